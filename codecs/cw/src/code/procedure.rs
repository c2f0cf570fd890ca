//! The signs and spellings of CRAC's pinyin procedure, which its sender and its reader share.

use baowen_hanzi::{Sound, readings, simplified};

use super::capital;

/// The pause sign that ends a segment: `.. .. ..`.
pub(super) const PAUSE: &str = "III";
/// Punctuation: what is keyed, how it may be typed (after width folding), and how it is read. Of
/// two readings, the first opens and the second closes. Signs that Morse lacks double another.
pub(super) const SIGNS: [(&str, &str, &str); 11] = [
    (",,", "、", "、"),
    ("\"\"", "《》", "《》"),
    ("''", "()", "（）"),
    (",", ",", "，"),
    (".", ".。", "。"),
    ("?", "?", "？"),
    (":", ":", "："),
    (";", ";", "；"),
    ("!", "!", "！"),
    ("\"", "\"“”「」", "“”"),
    ("'", "'‘’『』", "‘’"),
];
/// What always goes inside brackets, beside letters and digits.
const LITERALS: &str = "/-+=@";

/// Reads the signs of one message, keeping track of which pairs are open.
#[derive(Default)]
pub(super) struct Punctuation([usize; SIGNS.len()]);

impl Punctuation {
    /// The character for this row of [`SIGNS`].
    pub fn read(&mut self, row: usize) -> char {
        let forms = SIGNS[row].2;
        self.0[row] += 1;
        forms.chars().nth((self.0[row] - 1) % forms.chars().count()).unwrap_or_default()
    }
}

/// Where most syllables have tones, one without is neutral; elsewhere its tone is unknown.
pub(super) fn settle_tones<'a>(sounds: impl Iterator<Item = &'a mut Sound>) {
    let (toned, bare): (Vec<_>, Vec<_>) = sounds.partition(|sound| sound.tone().is_some());
    if toned.len() >= bare.len() {
        bare.into_iter().for_each(|sound| *sound = sound.with_tone(Some(0)));
    }
}

pub(super) fn spelt(sound: Sound) -> String {
    let tone = sound.tone().filter(|&tone| tone != 0).map(|tone| tone.to_string());
    sound.letters().to_ascii_uppercase() + &tone.unwrap_or_default()
}

pub(super) fn sign_row(ch: char) -> Option<usize> {
    SIGNS.iter().position(|(_, typed, _)| typed.contains(capital(ch)))
}

pub(super) fn is_literal(ch: char) -> bool {
    capital(ch).is_ascii_alphanumeric() || LITERALS.contains(capital(ch))
}

pub(super) fn can_send(ch: char) -> bool {
    is_literal(ch)
        || sign_row(ch).is_some()
        || !readings(ch).is_empty()
        || !readings(simplified(ch)).is_empty()
}
