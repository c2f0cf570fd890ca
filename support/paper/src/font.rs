//! Text that can be shown: stand-ins for what the font lacks, or a terminal would obey.

use std::borrow::Cow;

use baowen_fonts::face::glyph;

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
