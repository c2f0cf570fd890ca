//! HZK16: the glyphs of GB2312 in order, 94 to a zone and 32 bytes each, with no header.

use crate::glyph::Glyphs;
use crate::{Glyph, legacy};

const GLYPH_BYTES: usize = 32;
const ZONE: usize = 94;

/// With no header to go by, the test is the size, and that 一 (zone 50, place 27) is one bar.
pub(crate) fn recognises(bytes: &[u8]) -> bool {
    if !(55 * ZONE..=95 * ZONE).contains(&(bytes.len() / GLYPH_BYTES)) {
        return false;
    }
    let dots =
        Glyph::from_bytes(&bytes[(49 * ZONE + 26) * GLYPH_BYTES..]).rows().map(u16::count_ones);
    dots.iter().any(|&count| count >= 10) && dots.iter().filter(|&&count| count == 0).count() >= 10
}

pub(crate) fn read(bytes: &[u8]) -> Glyphs {
    let codes = (0xa1..=0xf7).flat_map(|zone| (0xa1..=0xfe).map(move |place| [zone, place]));
    codes
        .zip(bytes.chunks_exact(GLYPH_BYTES))
        .filter_map(|(code, dots)| {
            Some((legacy::character(encoding_rs::GBK, code)?, Glyph::from_bytes(dots)))
        })
        .collect()
}
