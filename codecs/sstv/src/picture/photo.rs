//! Reading a photo as a phone saves it.

use std::io::Cursor;

use image::metadata::Orientation;
use image::{DynamicImage, ImageDecoder, ImageFormat, ImageReader, RgbImage};
use rayon::prelude::*;

use crate::{Error, MAX_PHOTO_BYTES, MAX_PHOTO_PIXELS};

/// The longest side of a photo, which is all that JPEG allows.
pub(crate) const MAX_SIDE: u32 = 65_535;
/// A large photo's shorter side is reduced to no less than this, the width of the widest mode.
const KEPT_SIDE: u32 = 800;

/// Formats that people hand in and that we do not read: offset, signature, name.
const FOREIGN: [(usize, &[u8], &str); 17] = [
    (4, b"ftyphei", "HEIC"),
    (4, b"ftyphev", "HEIC"),
    (4, b"ftypmif1", "HEIC"),
    (4, b"ftypmsf1", "HEIC"),
    (4, b"ftypavi", "AVIF"),
    (4, b"ftyp", "MP4/MOV"),
    (8, b"WEBP", "WebP"),
    (8, b"WAVE", "WAV"),
    (0, b"GIF8", "GIF"),
    (0, b"BM", "BMP"),
    (0, b"II*\0", "TIFF/RAW"),
    (0, b"MM\0*", "TIFF/RAW"),
    (0, b"\xff\x0a", "JPEG XL"),
    (4, b"JXL ", "JPEG XL"),
    (0, b"8BPS", "PSD"),
    (0, b"%PDF", "PDF"),
    (0, b"<svg", "SVG"),
];

pub(super) fn read(bytes: &[u8]) -> Result<RgbImage, Error> {
    if bytes.len() as u64 > MAX_PHOTO_BYTES {
        return Err(Error::PhotoFileTooLarge);
    }
    let format = recognise(bytes)?;
    let reader = ImageReader::with_format(Cursor::new(bytes), format);
    let mut decoder = reader.into_decoder().map_err(|_| Error::DamagedPhoto)?;
    let (width, height) = decoder.dimensions();
    let pixels = u64::from(width) * u64::from(height);
    if pixels.max(decoder.total_bytes() / 3) > MAX_PHOTO_PIXELS || width.max(height) > MAX_SIDE {
        return Err(Error::PhotoTooLarge { width, height });
    }
    if pixels == 0 || (format == ImageFormat::Jpeg && !jpeg_is_whole(bytes)) {
        return Err(Error::DamagedPhoto);
    }
    let orientation = decoder.orientation().unwrap_or(Orientation::NoTransforms);
    let photo = DynamicImage::from_decoder(decoder).map_err(|_| Error::DamagedPhoto)?;
    let mut photo = DynamicImage::ImageRgb8(reduced(&opaque(photo)));
    photo.apply_orientation(orientation);
    Ok(photo.into_rgb8())
}

fn recognise(bytes: &[u8]) -> Result<ImageFormat, Error> {
    if let Ok(format @ (ImageFormat::Jpeg | ImageFormat::Png)) = image::guess_format(bytes) {
        return Ok(format);
    }
    let signed =
        |offset: usize, signature| bytes.get(offset..).is_some_and(|b| b.starts_with(signature));
    let foreign = FOREIGN.iter().find(|(offset, signature, _)| signed(*offset, signature));
    Err(foreign.map_or(Error::NotAPhoto, |&(.., format)| Error::ForeignPhoto { format }))
}

/// Whether an end-of-image marker follows the first scan. The JPEG decoder fills a cut-off photo
/// with grey and reports nothing. Segments are skipped whole, as a thumbnail has its own markers.
fn jpeg_is_whole(bytes: &[u8]) -> bool {
    const START_OF_SCAN: u8 = 0xda;
    let mut rest = &bytes[2..];
    loop {
        rest = match *rest {
            [0xff, START_OF_SCAN, ..] => return rest.windows(2).any(|pair| pair == [0xff, 0xd9]),
            [0xff, 0xc0..=0xfe, high, low, ..] => {
                let length = usize::from(u16::from_be_bytes([high, low]));
                rest.get(2 + length..).unwrap_or_default()
            }
            [_, ..] => &rest[1..],
            [] => return false,
        }
    }
}

/// The photo on white paper.
fn opaque(photo: DynamicImage) -> RgbImage {
    if !photo.color().has_alpha() {
        return photo.into_rgb8();
    }
    let photo = photo.into_rgba8();
    RgbImage::from_fn(photo.width(), photo.height(), |x, y| {
        let [r, g, b, alpha] = photo.get_pixel(x, y).0.map(u32::from);
        [r, g, b].map(|level| (255 - ((255 - level) * alpha + 127) / 255) as u8).into()
    })
}

/// Averages square blocks of pixels, which is many times quicker than the filter that frames it.
fn reduced(photo: &RgbImage) -> RgbImage {
    let factor = (photo.width().min(photo.height()) / KEPT_SIDE).max(1);
    let mut small = RgbImage::new(photo.width() / factor, photo.height() / factor);
    let (factor, stride) = (factor as usize, 3 * photo.width() as usize);
    let area = (factor * factor) as u32;
    let small_stride = 3 * small.width() as usize;
    let bands = photo.par_chunks_exact(stride * factor);
    small.par_chunks_exact_mut(small_stride).zip(bands).for_each(|(row, band)| {
        let mut columns = vec![0u32; stride];
        for line in band.chunks_exact(stride) {
            columns.iter_mut().zip(line).for_each(|(sum, &level)| *sum += u32::from(level));
        }
        for (pixel, block) in row.chunks_exact_mut(3).zip(columns.chunks_exact(3 * factor)) {
            for (channel, level) in pixel.iter_mut().enumerate() {
                let sum: u32 = block[channel..].iter().step_by(3).sum();
                *level = ((sum + area / 2) / area) as u8;
            }
        }
    });
    small
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;

    fn saved(image: impl Into<DynamicImage>, format: ImageFormat) -> Vec<u8> {
        let mut bytes = Cursor::new(Vec::new());
        image.into().write_to(&mut bytes, format).unwrap();
        bytes.into_inner()
    }

    /// 64 by 32, white in its top left quarter.
    fn corner(format: ImageFormat) -> Vec<u8> {
        saved(
            RgbImage::from_fn(64, 32, |x, y| [255 * u8::from(x < 32 && y < 16); 3].into()),
            format,
        )
    }

    #[test]
    fn every_exif_orientation_is_honoured() {
        // Where the stored top left corner is shown, by EXIF 2.3, tag 274: (right, bottom).
        let shown = [(0, 0), (1, 0), (1, 1), (0, 1), (0, 0), (1, 0), (1, 1), (0, 1)];
        for (tag, (right, bottom)) in (1..).zip(shown) {
            let mut jpeg = corner(ImageFormat::Jpeg);
            let mut exif =
                b"\xff\xe1\0\x22Exif\0\0MM\0*\0\0\0\x08\0\x01\x01\x12\0\x03\0\0\0\x01\0".to_vec();
            exif.extend([tag, 0, 0, 0, 0, 0, 0]);
            jpeg.splice(2..2, exif);
            let photo = read(&jpeg).unwrap();
            let (width, height) = photo.dimensions();
            assert_eq!(width < height, tag > 4);
            let pixel = photo.get_pixel(right * (width - 1), bottom * (height - 1));
            assert!(pixel[0] > 200, "orientation {tag}");
        }
    }

    #[test]
    fn transparency_shows_white() {
        let image = image::RgbaImage::from_fn(2, 1, |x, _| [0, 0, 200, 255 * x as u8].into());
        let photo = read(&saved(image, ImageFormat::Png)).unwrap();
        assert_eq!(photo.into_raw(), [255, 255, 255, 0, 0, 200]);
    }

    #[test]
    fn a_large_photo_is_averaged_down() {
        let photo =
            reduced(&RgbImage::from_fn(1601, 1600, |x, _| [100 * (x % 2) as u8, 7, 255].into()));
        assert_eq!(photo.dimensions(), (800, 800));
        assert!(photo.pixels().all(|pixel| pixel.0 == [50, 7, 255]));
    }

    #[test]
    fn other_formats_are_named() {
        let heic = read(b"\0\0\0\x18ftypheic\0\0\0\0mif1heic");
        assert!(matches!(heic, Err(Error::ForeignPhoto { format: "HEIC" })));
        assert!(matches!(read(b""), Err(Error::NotAPhoto)));
    }

    #[test]
    fn a_cut_off_photo_is_refused() {
        for format in [ImageFormat::Jpeg, ImageFormat::Png] {
            let bytes = corner(format);
            assert!(matches!(read(&bytes[..bytes.len() - 30]), Err(Error::DamagedPhoto)));
        }
    }

    #[test]
    fn absurd_dimensions_are_refused_before_decoding() {
        let mut jpeg = corner(ImageFormat::Jpeg);
        let frame = jpeg.windows(2).position(|pair| pair == [0xff, 0xc0]).unwrap();
        jpeg[frame + 5..frame + 9].fill(0xf0);
        assert!(matches!(read(&jpeg), Err(Error::PhotoTooLarge { width: 61680, .. })));
    }

    proptest! {
        #![proptest_config(crate::seeded(200))]
        #[test]
        fn a_mutated_photo_never_panics(png: bool, edits: [(u16, u8); 3]) {
            let mut bytes = corner(if png { ImageFormat::Png } else { ImageFormat::Jpeg });
            let length = bytes.len();
            edits.iter().for_each(|&(at, byte)| bytes[usize::from(at) % length] = byte);
            if let Ok(photo) = read(&bytes) {
                prop_assert!(!photo.is_empty());
            }
        }
    }
}
