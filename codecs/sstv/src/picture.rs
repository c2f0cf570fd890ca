//! Pictures, and framing one to a mode's size.

mod card;
mod overlay;
mod photo;

use image::RgbImage;
use image::codecs::png::{CompressionType, FilterType as PngFilter, PngEncoder};
use image::imageops::{self, FilterType};

use crate::Error;
pub use overlay::Place;

baowen_lang::named! {
    /// What to do with a photo whose shape is not the mode's. It is never squashed.
    #[derive(Default)]
    Fit {
        /// Fill the frame with the middle of the photo.
        #[default]
        Crop = "crop",
        /// Show the whole photo between black bars.
        Pad = "pad",
    }
}

/// An 8-bit RGB picture with at least one pixel.
#[derive(Clone, PartialEq, Eq)]
pub struct Picture(pub(crate) RgbImage);

impl Picture {
    /// Reads a JPEG or PNG photo, turned as its EXIF data says, with white behind what is
    /// transparent. A photo far larger than any mode is reduced.
    pub fn from_bytes(bytes: &[u8]) -> Result<Picture, Error> {
        photo::read(bytes).map(Picture)
    }

    /// Takes three bytes a pixel, row by row from the top left.
    pub fn from_rgb(width: u32, height: u32, rgb: Vec<u8>) -> Result<Picture, Error> {
        let pixels = u64::from(width) * u64::from(height);
        let fits = pixels > 0 && pixels.checked_mul(3) == Some(rgb.len() as u64);
        let image = RgbImage::from_raw(width, height, rgb).filter(|_| fits);
        image.map(Picture).ok_or(Error::Pixels { width, height })
    }

    /// Draws a landscape over colour bars, for a drill that has no photo. Each seed gives another.
    pub fn test_card(seed: u64) -> Picture {
        Picture(card::draw(seed))
    }

    /// The width in pixels.
    pub fn width(&self) -> u32 {
        self.0.width()
    }

    /// The height in pixels.
    pub fn height(&self) -> u32 {
        self.0.height()
    }

    /// Three bytes a pixel, row by row from the top left.
    pub fn rgb(&self) -> &[u8] {
        self.0.as_raw()
    }

    /// The picture as a PNG file.
    pub fn to_png(&self) -> Vec<u8> {
        let mut png = Vec::new();
        let encoder =
            PngEncoder::new_with_quality(&mut png, CompressionType::Fast, PngFilter::Paeth);
        self.0
            .write_with_encoder(encoder)
            .expect("a picture has pixels, and memory takes every write");
        png
    }

    /// The picture at exactly this size, in its own proportions.
    pub(crate) fn framed(&self, width: u32, height: u32, fit: Fit) -> Picture {
        let (own_width, own_height) = self.0.dimensions();
        let across = f64::from(width) / f64::from(own_width);
        let down = f64::from(height) / f64::from(own_height);
        let scaled = |side: u32, scale: f64, most: u32| {
            ((f64::from(side) * scale).round() as u32).clamp(1, most)
        };
        Picture(match fit {
            Fit::Crop => {
                let scale = 1.0 / across.max(down);
                let (w, h) = (scaled(width, scale, own_width), scaled(height, scale, own_height));
                let middle =
                    imageops::crop_imm(&self.0, (own_width - w) / 2, (own_height - h) / 2, w, h);
                imageops::resize(&middle.to_image(), width, height, FilterType::Lanczos3)
            }
            Fit::Pad => {
                let scale = across.min(down);
                let (w, h) = (scaled(own_width, scale, width), scaled(own_height, scale, height));
                let whole = imageops::resize(&self.0, w, h, FilterType::Lanczos3);
                let mut frame = RgbImage::new(width, height);
                let (left, top) = ((width - w) / 2, (height - h) / 2);
                imageops::replace(&mut frame, &whole, left.into(), top.into());
                frame
            }
        })
    }

    pub(crate) fn write_text(&mut self, text: &str, place: Place) -> Result<(), Error> {
        overlay::draw(&mut self.0, text, place)
    }
}

impl std::fmt::Debug for Picture {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(f, "Picture({}x{})", self.width(), self.height())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;

    /// The width and height of the white part.
    fn white_box(picture: &Picture) -> (usize, usize) {
        let (width, height) = picture.0.dimensions();
        let white = |x, y| picture.0.get_pixel(x, y)[0] > 127;
        (
            (0..width).filter(|&x| white(x, height / 2)).count(),
            (0..height).filter(|&y| white(width / 2, y)).count(),
        )
    }

    #[test]
    fn a_square_stays_square() {
        let square = |x: u32, y: u32| (150..250).contains(&x) && (350..450).contains(&y);
        let tall =
            Picture(RgbImage::from_fn(400, 800, |x, y| [255 * u8::from(square(x, y)); 3].into()));
        assert_eq!(white_box(&tall.framed(320, 240, Fit::Crop)), (80, 80));
        assert_eq!(white_box(&tall.framed(320, 240, Fit::Pad)), (30, 30));
    }

    #[test]
    fn pixels_must_match_the_size() {
        assert!(Picture::from_rgb(2, 1, vec![0; 6]).is_ok());
        assert!(Picture::from_rgb(2, 1, vec![0; 7]).is_err());
        assert!(Picture::from_rgb(0, 0, vec![]).is_err());
        assert!(Picture::from_rgb(u32::MAX, u32::MAX, vec![]).is_err());
    }

    proptest! {
        #![proptest_config(crate::seeded(24))]
        #[test]
        fn any_shape_fills_the_frame(long in 1..3000u32, short in 1..9u32, tall: bool, pad: bool) {
            let (width, height) = if tall { (short, long) } else { (long, short) };
            let fit = if pad { Fit::Pad } else { Fit::Crop };
            let framed = Picture(RgbImage::new(width, height)).framed(160, 120, fit);
            prop_assert_eq!(framed.0.dimensions(), (160, 120));
        }
    }
}
