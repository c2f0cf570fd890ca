//! What counts as the same character, and which characters count at all.

use unicode_normalization::char::{compose, decompose_compatible};

/// The one form of a character in which it is compared.
pub(super) fn fold(ch: char) -> char {
    match baowen_hanzi::fold_char(ch) {
        ch if ch.is_ascii() => ch.to_ascii_uppercase(),
        ch @ '\u{4e00}'..='\u{9fff}' => ch,
        // A slashed zero, and what an input method offers that looks like one.
        'φ' | 'Φ' | 'Ø' | 'ø' | '∅' | 'ϕ' | '⌀' | 'ф' | 'Ф' => '0',
        // Text copied out of a PDF often has radicals and compatibility forms in place of hanzi.
        ch @ ('\u{2f00}'..='\u{2fd5}'
        | '\u{f900}'..='\u{faff}'
        | '\u{fe10}'..='\u{fe6b}'
        | '\u{ff61}'..='\u{ff65}') => {
            let mut parts = Vec::new();
            decompose_compatible(ch, |part| parts.push(part));
            if let [only] = parts[..] { only } else { ch }
        }
        ch => {
            let mut upper = ch.to_uppercase();
            if upper.len() == 1 { upper.next().unwrap_or(ch) } else { ch }
        }
    }
}

/// Whether a folded character says "I missed this one".
pub(super) fn is_placeholder(ch: char) -> bool {
    matches!(ch, '?' | '□' | '_' | '*' | '☐')
}

/// Spaces, and what comes along unseen with pasted text.
pub(super) fn is_blank(ch: char) -> bool {
    ch.is_whitespace() || is_invisible(ch)
}

pub(super) fn is_invisible(ch: char) -> bool {
    ch.is_control() && !ch.is_whitespace()
        || matches!(ch, '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}'..='\u{2069}')
        || matches!(ch, '\u{fe00}'..='\u{fe0f}' | '\u{feff}' | '\u{e0100}'..='\u{e01ef}')
}

fn is_punctuation(ch: char) -> bool {
    ch.is_ascii_punctuation()
        || matches!(ch, '¡' | '§' | '«' | '¶' | '·' | '»' | '¿' | '・' | '\u{2010}'..='\u{205e}' | '\u{2500}'..='\u{257f}')
        || matches!(ch, '\u{3001}'..='\u{303f}' | '\u{fe10}'..='\u{fe6b}') && !ch.is_alphanumeric()
}

/// The Chinese and the Western form of a sign differ only in width.
fn fold_sign(ch: char) -> char {
    match ch {
        '。' => '.',
        '“' | '”' => '"',
        '‘' | '’' => '\'',
        '–' | '—' => '-',
        ch => ch,
    }
}

/// A character that counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Unit {
    /// As it was written.
    pub shown: char,
    pub folded: char,
    /// Its place among all the characters of its text.
    pub index: usize,
    /// Whether it stands for a character that the copier missed.
    pub placeholder: bool,
}

/// Whose text is being counted.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Side {
    Key,
    Copy,
}

/// The characters of a text that count.
pub(super) fn units(text: &str, side: Side, punctuation: bool) -> Vec<Unit> {
    let mut all: Vec<Unit> = Vec::with_capacity(text.len() / 2);
    for (index, shown) in text.chars().enumerate().filter(|&(_, ch)| !is_invisible(ch)) {
        // An accent typed after its letter makes one character with it.
        if let ('\u{300}'..='\u{36f}', Some(last)) = (shown, all.last_mut())
            && let Some(joined) = compose(last.shown, shown)
        {
            (last.shown, last.folded) = (joined, fold(joined));
            continue;
        }
        let folded = fold(shown);
        let placeholder = side == Side::Copy && is_placeholder(folded);
        all.push(Unit { shown, folded, index, placeholder });
    }
    let joins = |at: Option<usize>| {
        at.and_then(|at| all.get(at))
            .is_some_and(|unit| unit.folded.is_ascii_alphanumeric() || unit.placeholder)
    };
    let counts = |at: usize, unit: &Unit| match unit.folded {
        ch if ch.is_whitespace() => false,
        ch if punctuation || unit.placeholder || !is_punctuation(ch) => true,
        '.' | '/' => joins(at.checked_sub(1)) && joins(Some(at + 1)),
        _ => false,
    };
    let counted = all.iter().enumerate().filter(|&(at, unit)| counts(at, unit));
    counted.map(|(_, unit)| Unit { folded: fold_sign(unit.folded), ..*unit }).collect()
}

/// A group or a callsign in the form in which it is compared.
pub(super) fn group(text: &str) -> String {
    let folded: String = text.chars().filter(|&ch| !is_blank(ch)).map(fold).collect();
    // A full stop after the last group of a line is the typist's habit.
    folded.trim_end_matches(['.', '。']).to_owned()
}

/// Whether two folded characters are one.
pub(super) fn same(sent: char, copied: char, accept_variants: bool) -> bool {
    sent == copied || accept_variants && baowen_hanzi::are_variants(sent, copied)
}

/// Whether two folded groups are one.
pub(super) fn same_group(sent: &str, copied: &str, accept_variants: bool) -> bool {
    sent == copied
        || accept_variants
            && sent.chars().count() == copied.chars().count()
            && sent.chars().zip(copied.chars()).all(|(sent, copied)| same(sent, copied, true))
}
