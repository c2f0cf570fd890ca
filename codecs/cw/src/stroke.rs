//! Marks as they were read, and the characters that they make.

use crate::keying::{ElementKind, Mark};
use crate::morse::{ERROR_SIGN, Pattern, UNREADABLE};

/// A mark, and what it was read as.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Stroke {
    pub mark: Mark,
    pub is_dash: bool,
    pub gap_before: ElementKind,
    /// The sender's speed at the time.
    pub dot_secs: f32,
    pub is_doubtful: bool,
    pub pitch_hz: f32,
    pub power: f32,
    /// The noise power in one hertz.
    pub noise_density: f32,
}

/// A Morse character that was received.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Character {
    /// A letter, digit or sign, a prosign such as `<AR>`, or `*` for what is no character.
    pub sign: String,
    /// When its first mark starts.
    pub start_secs: f64,
    /// When its last mark ends.
    pub end_secs: f64,
    /// Whether a word gap comes before it.
    pub starts_word: bool,
    /// Whether the signal left it in doubt, so that likelihood or the code's own rules decided it.
    pub guessed: bool,
}

pub(crate) fn characters(strokes: &[Stroke]) -> Vec<Character> {
    let runs: Vec<&[Stroke]> =
        strokes.chunk_by(|_, next| next.gap_before == ElementKind::ElementGap).collect();
    let character = |(index, run): (usize, &&[Stroke])| {
        let pattern =
            run.iter().fold(Pattern::EMPTY, |pattern, stroke| pattern.then(stroke.is_dash));
        let ends_word =
            runs.get(index + 1).is_none_or(|next| next[0].gap_before == ElementKind::WordGap);
        // Six dots inside a word are more likely a 5 that ran over, and must not withdraw the word.
        let is_slip = pattern.printed() == ERROR_SIGN && pattern.len() == 6 && !ends_word;
        Character {
            sign: if is_slip { UNREADABLE } else { pattern.printed() }.to_owned(),
            start_secs: run[0].mark.down_secs,
            end_secs: run[run.len() - 1].mark.up_secs,
            starts_word: index == 0 || run[0].gap_before == ElementKind::WordGap,
            guessed: run.iter().any(|stroke| stroke.is_doubtful),
        }
    };
    runs.iter().enumerate().map(character).collect()
}
