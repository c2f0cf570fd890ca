//! Text as people type it, made comparable; and the two messages that every layer is worded with.

use baowen_hanzi::{fold_char, fold_width, simplified};
use baowen_lang::{Argument, Message, msg};

/// What is left of a heading or a keyword without its case, width, script, spaces and signs.
pub(super) fn key(text: &str) -> String {
    let folded = text.chars().map(fold_char).filter(|ch| ch.is_alphanumeric());
    let simple = folded.map(|ch| if ch.is_ascii() { ch } else { simplified(ch) });
    simple.flat_map(char::to_lowercase).collect()
}

/// What is left of a name without its case, width and spaces.
pub(super) fn name_key(text: &str) -> String {
    let shows = |ch: &char| !ch.is_whitespace() && !matches!(ch, '\u{200b}'..='\u{200f}');
    text.chars().map(fold_char).filter(shows).flat_map(char::to_lowercase).collect()
}

pub(super) fn is_one_of(word: &str, words: &str) -> bool {
    words.split('|').any(|known| known == word)
}

/// Folds the widths, and the signs and digits that input methods and word processors put in.
pub(super) fn tidy(text: &str) -> String {
    if text.is_ascii() {
        return text.trim().trim_start_matches('\'').to_owned();
    }
    let plain = |ch| match ch {
        '−' | '–' | '—' | '‐' | '‑' => '-',
        '。' => '.',
        '′' | '‘' | '’' => '\'',
        '″' | '“' | '”' => '"',
        '∶' | '︰' | '﹕' => ':',
        '\u{202f}' | '\u{2009}' => ' ',
        '๐'..='๙' => char::from(b'0' + (u32::from(ch) - u32::from('๐')) as u8),
        _ => ch,
    };
    fold_width(text).trim().trim_start_matches('\'').chars().map(plain).collect()
}

/// What reads the same in every language.
pub(super) fn plain(text: impl Argument) -> Message {
    msg!("score-plain", text = text)
}

pub(super) fn at(place: impl Argument, cause: impl Argument) -> Message {
    msg!("score-at", place = place, cause = cause)
}
