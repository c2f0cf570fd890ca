//! Text over a picture: white, outlined in black, and as large as leaves the scene in view.
//!
//! It is all brightness and no colour, because most modes send colour at half the detail.

use baowen_fonts::face;
use image::RgbImage;

use crate::colour::to_byte;
use crate::{Error, MAX_TEXT_CHARS};

/// The largest type, as a share of the picture's height.
const LARGEST_EM: f32 = 1.0 / 6.0;
/// The smallest type, as a share of the picture's width: 20 pixels in Robot 36. Below it the
/// strokes of a dense hanzi run together on a noisy channel.
const SMALLEST_EM: f32 = 1.0 / 16.0;
const SMALLEST_EM_PIXELS: f32 = 16.0;
/// Type shrinks to keep the text within this share of the height. The smallest may cover it all.
const COVERED_SHARE: f32 = 0.42;
const LINE_EMS: f32 = 1.18;
const BASELINE_EMS: f32 = 0.95;
/// Space between characters, so that one's outline stays off the next.
const TRACKING_EMS: f32 = 0.05;
const OUTLINE_EMS: f32 = 0.1;
/// Upright strokes are widened by this much: the channel blurs along the line, not across it.
const BOLD_EMS: f32 = 0.025;
/// Receivers that are a little out of step lose the edges.
const MARGIN_SHARE: f32 = 0.025;

const NEVER_STARTS_A_LINE: &str = "，。、；：？！）》」』】”’％…,.;:?!)]%";
const NEVER_ENDS_A_LINE: &str = "（《「『【“‘([";

baowen_lang::named! {
    /// Where the text goes.
    #[derive(Default)]
    Place {
        /// At the top, which is sent first and so survives a transmission that is cut short.
        #[default]
        Top = "top",
        /// Across the middle.
        Middle = "middle",
        /// At the foot.
        Bottom = "bottom",
    }
}

pub(super) fn draw(image: &mut RgbImage, text: &str, place: Place) -> Result<(), Error> {
    if text.trim().is_empty() {
        return Ok(());
    }
    check(text)?;
    let (width, height) = (image.width() as f32, image.height() as f32);
    let margin = MARGIN_SHARE * width;
    let (em, lines) = lay_out(text, width, height)?;
    let spare = height - em * LINE_EMS * lines.len() as f32;
    let top = match place {
        Place::Top => margin.min(spare / 2.0),
        Place::Middle => spare / 2.0,
        Place::Bottom => spare - margin.min(spare / 2.0),
    };
    let mut ink = Mask::new(image);
    for (number, line) in lines.iter().enumerate() {
        let left = (width - em * width_ems(line)) / 2.0;
        let baseline = top + em * (LINE_EMS * number as f32 + BASELINE_EMS);
        write(&mut ink, line, em, left, baseline.round());
    }
    let outline = ink.spread(OUTLINE_EMS * em);
    for ((pixel, ink), outline) in image.pixels_mut().zip(ink.cover).zip(outline.cover) {
        pixel.0 = pixel
            .0
            .map(|level| to_byte(f32::from(level) * (1.0 - outline) * (1.0 - ink) + 255.0 * ink));
    }
    Ok(())
}

fn check(text: &str) -> Result<(), Error> {
    let length = text.chars().count();
    if length > MAX_TEXT_CHARS {
        return Err(Error::TextTooLong { length });
    }
    match text.chars().zip(1..).find(|&(ch, _)| !ch.is_whitespace() && !face::shows(ch)) {
        Some((ch, place)) => Err(Error::NoGlyph { ch, place }),
        None => Ok(()),
    }
}

fn advance_ems(ch: char) -> f32 {
    face::advance_em(if ch.is_whitespace() { ' ' } else { ch }) + TRACKING_EMS
}

fn width_ems(text: &str) -> f32 {
    text.chars().map(advance_ems).sum()
}

/// The size of the type in pixels, and the lines.
fn lay_out(text: &str, width: f32, height: f32) -> Result<(f32, Vec<String>), Error> {
    let room = width * (1.0 - 2.0 * MARGIN_SHARE);
    let smallest = (SMALLEST_EM * width).max(SMALLEST_EM_PIXELS);
    let text = text.trim();
    let words = text.lines().flat_map(words);
    let widest_word = words.map(width_ems).fold(0.0, f32::max);
    let mut em = (LARGEST_EM * height).min(room / widest_word).floor().max(smallest);
    loop {
        let lines: Vec<_> = text.lines().flat_map(|line| wrap_evenly(line, room / em)).collect();
        let most = (height / (em * LINE_EMS)) as usize;
        if em > smallest && em * LINE_EMS * lines.len() as f32 > COVERED_SHARE * height {
            em -= 1.0;
        } else if lines.len() <= most {
            return Ok((em, lines));
        } else {
            let per_line = (room / em / (1.0 + TRACKING_EMS)) as usize;
            return Err(Error::TextDoesNotFit { lines: most, per_line });
        }
    }
}

/// Wraps as narrowly as gives no extra line, so that no character is left alone on the last.
fn wrap_evenly(text: &str, room_ems: f32) -> Vec<String> {
    let mut lines = wrap(text, room_ems);
    let widest_word = words(text).map(width_ems).fold(1.0, f32::max);
    let mut room_ems = room_ems - 0.5;
    while lines.len() > 1 && room_ems > widest_word {
        match wrap(text, room_ems) {
            narrower if narrower.len() == lines.len() => lines = narrower,
            _ => break,
        }
        room_ems -= 0.5;
    }
    lines
}

fn wrap(text: &str, room_ems: f32) -> Vec<String> {
    let mut lines = Vec::new();
    let mut line = String::new();
    for word in words(text) {
        let whole = width_ems(word) <= room_ems;
        for piece in word.split_inclusive(|_| !whole) {
            let overflows = width_ems(&line) + width_ems(piece) > room_ems;
            if overflows && !piece.trim().is_empty() && !line.trim().is_empty() {
                lines.push(std::mem::take(&mut line));
            }
            line.push_str(piece);
        }
    }
    lines.push(line);
    lines.iter().map(|line| line.trim().to_owned()).collect()
}

fn write(ink: &mut Mask, line: &str, em: f32, mut left: f32, baseline: f32) {
    for ch in line.chars() {
        for shift in [0.0, BOLD_EMS * em].into_iter().filter(|_| !ch.is_whitespace()) {
            face::draw(ch, em, (left + shift, baseline), |x, y, cover| ink.paint(x, y, cover));
        }
        left += em * advance_ems(ch);
    }
}

/// The pieces between which a line may break: a hanzi with its punctuation, a space, or a run of
/// Latin such as a callsign.
fn words(text: &str) -> impl Iterator<Item = &str> {
    let stands_alone = |ch: char| ch.is_whitespace() || ch >= '\u{2e80}';
    let mut rest = text;
    std::iter::from_fn(move || {
        let mut pairs = rest.chars().zip(rest.char_indices().skip(1));
        let end = pairs.find(|&(before, (_, after))| {
            (stands_alone(before) || stands_alone(after))
                && !NEVER_ENDS_A_LINE.contains(before)
                && !NEVER_STARTS_A_LINE.contains(after)
        });
        let word;
        (word, rest) = rest.split_at(end.map_or(rest.len(), |(_, (at, _))| at));
        (!word.is_empty()).then_some(word)
    })
}

/// How much of each pixel is covered, from 0 to 1.
struct Mask {
    width: i32,
    cover: Vec<f32>,
}

impl Mask {
    fn new(image: &RgbImage) -> Mask {
        Mask { width: image.width() as i32, cover: vec![0.0; image.len() / 3] }
    }

    fn paint(&mut self, x: i32, y: i32, cover: f32) {
        if (0..self.width).contains(&x)
            && y >= 0
            && let Some(pixel) = self.cover.get_mut((y * self.width + x) as usize)
        {
            *pixel = pixel.max(cover.min(1.0));
        }
    }

    /// The mask grown by `radius` pixels all round.
    fn spread(&self, radius: f32) -> Mask {
        let reach = radius.ceil() as i32;
        let square = (-reach..=reach).flat_map(|dy| (-reach..=reach).map(move |dx| (dx, dy)));
        let pen: Vec<_> = square
            .map(|(dx, dy)| (dx, dy, (radius + 0.5 - (dx as f32).hypot(dy as f32)).min(1.0)))
            .filter(|&(.., weight)| weight > 0.0)
            .collect();
        let mut grown = Mask { width: self.width, cover: vec![0.0; self.cover.len()] };
        for (at, &cover) in (0..).zip(&self.cover).filter(|(_, cover)| **cover > 0.1) {
            for &(dx, dy, weight) in &pen {
                grown.paint(
                    at % self.width + dx,
                    at / self.width + dy,
                    weight * (2.0 * cover).min(1.0),
                );
            }
        }
        grown
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;

    fn drawn(text: &str, place: Place) -> Result<RgbImage, Error> {
        let mut image = RgbImage::from_pixel(320, 240, [90; 3].into());
        draw(&mut image, text, place).map(|()| image)
    }

    #[test]
    fn text_is_white_in_black_where_it_was_put() {
        for (place, rows) in
            [(Place::Top, 0..60), (Place::Middle, 90..150), (Place::Bottom, 180..240)]
        {
            let image = drawn("应急 B0TEST", place).unwrap();
            let count = |level| image.pixels().filter(|pixel| pixel[0] == level).count();
            assert!(count(255) > 800 && count(0) > 800);
            assert!(
                image.enumerate_pixels().all(|(_, y, pixel)| rows.contains(&y) || pixel[0] == 90)
            );
        }
    }

    #[test]
    fn callsigns_and_punctuation_are_kept_together() {
        let words: Vec<_> = words("台B0TEST/7，（急） 14:30").collect();
        assert_eq!(words, ["台", "B0TEST/7，", "（急）", " ", "14:30"]);
    }

    #[test]
    fn a_character_with_no_glyph_is_named_with_its_place() {
        assert!(matches!(drawn("平安🙂", Place::Top), Err(Error::NoGlyph { ch: '🙂', place: 3 })));
        assert!(matches!(drawn("a\u{200b}", Place::Top), Err(Error::NoGlyph { place: 2, .. })));
    }

    #[test]
    fn text_is_refused_rather_than_made_too_small() {
        assert!(drawn(&"急".repeat(140), Place::Top).is_ok());
        let crowded = drawn(&"急".repeat(141), Place::Top);
        assert!(matches!(crowded, Err(Error::TextDoesNotFit { lines: 10, per_line: 14 })));
        assert!(matches!(
            drawn(&"i".repeat(201), Place::Top),
            Err(Error::TextTooLong { length: 201 })
        ));
    }

    proptest! {
        #![proptest_config(crate::seeded(64))]
        #[test]
        fn wrapping_loses_nothing_and_stays_in_the_frame(text in "[灾情W0，（ \n]{1,40}[A-Z]{1,40}") {
            if let Ok((em, lines)) = lay_out(&text, 320.0, 240.0) {
                let bare = |text: &str| text.replace(char::is_whitespace, "");
                prop_assert_eq!(bare(&lines.concat()), bare(&text));
                prop_assert!(lines.iter().all(|line| em * width_ems(line) <= 305.0));
            }
        }
    }
}
