//! Measuring and drawing the outline font.

use std::sync::LazyLock;

use ab_glyph::{Font, FontRef, PxScale};

static FACE: LazyLock<FontRef<'static>> = LazyLock::new(|| {
    FontRef::try_from_slice(crate::outline()).expect("the built-in font is valid")
});

fn units_per_em() -> f32 {
    FACE.units_per_em().expect("the built-in font states its em")
}

/// A character's glyph number, or `None` if the font lacks it.
pub fn glyph(ch: char) -> Option<u16> {
    Some(FACE.glyph_id(ch).0).filter(|&id| id != 0)
}

/// Whether the font has a glyph with ink for the character.
pub fn shows(ch: char) -> bool {
    glyph(ch).is_some() && FACE.outline(FACE.glyph_id(ch)).is_some()
}

/// How far a character moves the pen, as a fraction of the type size.
pub fn advance_em(ch: char) -> f32 {
    FACE.h_advance_unscaled(FACE.glyph_id(ch)) / units_per_em()
}

/// Calls `paint` with each pixel of a character whose baseline starts at `pen`, and its cover.
pub fn draw(ch: char, em_pixels: f32, pen: (f32, f32), mut paint: impl FnMut(i32, i32, f32)) {
    let scale = PxScale::from(em_pixels * FACE.height_unscaled() / units_per_em());
    if let Some(glyph) = FACE.outline_glyph(FACE.glyph_id(ch).with_scale_and_position(scale, pen)) {
        let corner = glyph.px_bounds().min;
        glyph.draw(|x, y, cover| {
            paint(corner.x as i32 + x as i32, corner.y as i32 + y as i32, cover)
        });
    }
}
