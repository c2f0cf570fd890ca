//! The outline font: which characters it has, and how wide they are.

use std::borrow::Cow;
use std::sync::LazyLock;

use ab_glyph::{Font, FontRef};

static FACE: LazyLock<FontRef<'static>> = LazyLock::new(|| {
    FontRef::try_from_slice(baowen_fonts::outline()).expect("the built-in font is valid")
});

/// A character's glyph number, or `None` if the font lacks it.
pub(crate) fn glyph(ch: char) -> Option<u16> {
    Some(FACE.glyph_id(ch).0).filter(|&id| id != 0)
}

/// How far a glyph moves the pen, as a fraction of the type size.
pub(crate) fn advance_em(glyph: u16) -> f32 {
    FACE.h_advance_unscaled(ab_glyph::GlyphId(glyph)) / FACE.units_per_em().unwrap_or(1000.0)
}

/// What is shown in place of a character that cannot be shown.
pub(crate) fn stand_in(ch: char) -> String {
    format!("[U+{:04X}]", u32::from(ch))
}

/// Whether printing the character needs a stand-in. Any kind of space prints as a space.
pub(crate) fn lacks(ch: char) -> bool {
    !ch.is_whitespace() && (ch.is_control() || glyph(ch).is_none())
}

/// One line of text in which every character has a glyph.
pub(crate) fn printable(text: &str) -> Cow<'_, str> {
    let has = |ch: char| !ch.is_control() && glyph(ch).is_some();
    if text.chars().all(has) {
        return Cow::Borrowed(text);
    }
    let mut shown = String::with_capacity(text.len());
    for ch in text.chars() {
        if has(ch) {
            shown.push(ch);
        } else if ch.is_whitespace() {
            shown.push(' ');
        } else {
            shown.push_str(&stand_in(ch));
        }
    }
    Cow::Owned(shown)
}

/// Text with nothing in it that could steer a terminal, reorder a line or spoil XML.
pub(crate) fn clean(text: impl Into<String>) -> String {
    let steers = |ch: char| {
        ch != '\n' && ch.is_control()
            || matches!(ch, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}')
    };
    let text = text.into();
    if !text.contains(steers) {
        return text;
    }
    (text.chars())
        .map(|ch| match ch {
            '\r' => String::new(),
            '\t' => " ".to_owned(),
            _ if steers(ch) => stand_in(ch),
            _ => ch.to_string(),
        })
        .collect()
}
