//! From marks, or from a typed transcript, to the message.

use std::ops::Range;

use baowen_lang::{Message, msg};

use crate::coaching::Coaching;
use crate::code::{self, Code};
use crate::error::Error;
use crate::listing::{places, some_of};
use crate::morse::{self, ERROR_SIGN, Pattern};
use crate::stroke::{Character, Stroke, characters};

/// The longest transcript that is read, in characters: about an hour in dots and dashes, many
/// times over.
pub const MAX_TRANSCRIPT_CHARS: usize = 1_000_000;

/// A part of a text that may be something else.
#[derive(Clone, Debug, PartialEq, serde::Serialize)]
#[non_exhaustive]
pub struct Doubt {
    /// Where it starts in the text, in characters counted from 1.
    pub place: usize,
    /// What was chosen.
    pub text: String,
    /// Other hanzi that are keyed the same, likeliest first.
    pub alternatives: Vec<char>,
    /// Whether one of its Morse characters was [`guessed`](Character::guessed).
    pub guessed: bool,
}

/// The message in a transcript, or in the times of a key.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Reading {
    /// The message, with any calls around it, and with words withdrawn by the error sign left out.
    pub text: String,
    /// The Chinese of `text` alone, or all of a plain text.
    pub message: String,
    /// The Morse characters as they were keyed, error signs included.
    pub keyed: String,
    /// The code that it was read in.
    pub code: Code,
    /// The parts of `text` that may be something else.
    pub doubts: Vec<Doubt>,
    /// What the reader should be told.
    pub notes: Vec<Message>,
    /// How well it was keyed, unless it was typed.
    pub coaching: Option<Coaching>,
}

/// The characters of the printed text, each with whether it was guessed.
fn printed(characters: &[Character]) -> Vec<(char, bool)> {
    let mut text = Vec::new();
    for character in characters {
        text.extend((character.starts_word && !text.is_empty()).then_some((' ', false)));
        text.extend(character.sign.chars().map(|ch| (ch, character.guessed)));
    }
    text
}

/// What the sender meant to key: the characters, with the error sign obeyed.
pub(crate) fn keyed_text(strokes: &[Stroke]) -> String {
    string(&corrected(&printed(&characters(strokes))).0)
}

fn string(text: &[(char, bool)]) -> String {
    text.iter().map(|ch| ch.0).collect()
}

/// Obeys each error sign: the word that it ends, or else the word before it, is withdrawn. Also
/// returns those words.
fn corrected(keyed: &[(char, bool)]) -> (Vec<(char, bool)>, Vec<String>) {
    let (mut text, mut withdrawn) = (Vec::<(char, bool)>::new(), Vec::new());
    let mut follows_error = false;
    for (place, sign) in morse::signs(&string(keyed)) {
        if sign.eq_ignore_ascii_case(ERROR_SIGN) {
            // A flustered sender repeats the sign, and still means one word.
            if !follows_error {
                let end =
                    text.iter().rposition(|ch| !ch.0.is_whitespace()).map_or(0, |last| last + 1);
                let start = text[..end]
                    .iter()
                    .rposition(|ch| ch.0.is_whitespace())
                    .map_or(0, |space| space + 1);
                withdrawn.extend((start < end).then(|| string(&text[start..end])));
                text.truncate(start);
            }
            follows_error = true;
        } else if !(follows_error && sign.trim().is_empty()) {
            follows_error = false;
            text.extend(&keyed[place]);
        }
    }
    text.truncate(text.iter().rposition(|ch| !ch.0.is_whitespace()).map_or(0, |last| last + 1));
    (text, withdrawn)
}

impl Reading {
    pub(crate) fn of(characters: &[Character], code: Option<Code>) -> Self {
        Self::new(&printed(characters), code)
    }

    fn new(keyed: &[(char, bool)], code: Option<Code>) -> Self {
        let (meant, withdrawn) = corrected(keyed);
        let code::Reading { code, text, message, pieces, mut notes, .. } =
            code::read(&string(&meant), code);
        let is_guessed =
            |source: Range<usize>| meant.get(source).unwrap_or_default().iter().any(|ch| ch.1);
        let (mut doubts, mut rest, mut place) = (Vec::new(), &text[..], 1);
        for piece in pieces {
            let Some(skipped) = rest.find(&piece.text) else { continue };
            place += rest[..skipped].chars().count();
            rest = &rest[skipped + piece.text.len()..];
            let (guessed, length) = (is_guessed(piece.source), piece.text.chars().count());
            if guessed || !piece.alternatives.is_empty() {
                doubts.push(Doubt {
                    place,
                    text: piece.text,
                    alternatives: piece.alternatives,
                    guessed,
                });
            }
            place += length;
        }
        if !withdrawn.is_empty() {
            let words = withdrawn.iter().map(|word| msg!("cw-quoted", text = word));
            notes.push(msg!("cw-withdrawn", words = some_of(words.collect())));
        }
        let guessed = || {
            doubts
                .iter()
                .filter(|doubt| doubt.guessed)
                .map(|doubt| (doubt.text.clone(), doubt.place))
        };
        if guessed().next().is_some() {
            notes.push(msg!("cw-guessed", places = places(guessed())));
        }
        Self { text, message, keyed: string(keyed), code, doubts, notes, coaching: None }
    }
}

/// The element that a character of a transcript stands for, as people type and paste them.
fn element(ch: char) -> Option<char> {
    match ch {
        '.' | '·' | '•' | '・' | '･' | '∙' | '⋅' | '‧' | '●' | '。' | '*' | '嘀' | '滴' => {
            Some('.')
        }
        '-' | '_' | '−' | '‐' | '‑' | '–' | '—' | '―' | 'ー' | '─' | '━' | '嗒' | '答' => {
            Some('-')
        }
        _ => None,
    }
}

/// The characters of a transcript in dots and dashes, or `None` if it is not one.
///
/// `/`, `|` or a line end parts words, and so does a run of spaces clearly longer than the shortest.
/// Where there are no spaces at all, `/` parts characters and `//` words.
fn from_dots(transcript: &str) -> Option<String> {
    // Word processors turn three dots into an ellipsis.
    let transcript = baowen_hanzi::fold_width(&transcript.trim().replace('…', "..."));
    let is_bar = |ch: char| matches!(ch, '/' | '|' | '\\' | '、');
    if !transcript.chars().all(|ch| element(ch).is_some() || is_bar(ch) || ch.is_whitespace()) {
        return None;
    }
    let chars: Vec<char> = transcript.chars().collect();
    let runs: Vec<&[char]> =
        chars.chunk_by(|&a, &b| element(a).is_some() == element(b).is_some()).collect();
    let gaps = || runs.iter().filter(|run| element(run[0]).is_none());
    let width = |run: &[char]| run.iter().map(|&ch| if ch == '\t' { 4 } else { 1 }).sum::<usize>();
    let narrowest = gaps()
        .filter(|run| run.iter().all(|&ch| ch == ' ' || ch == '\t'))
        .map(|run| width(run))
        .min();
    let bars = |run: &[char]| run.iter().filter(|&&ch| is_bar(ch)).count();
    let mut text = String::new();
    for run in &runs {
        if element(run[0]).is_some() {
            text += Pattern::from_elements(
                &run.iter().filter_map(|&ch| element(ch)).collect::<String>(),
            )
            .printed();
            continue;
        }
        let parts_words = match narrowest {
            Some(narrowest) => bars(run) > 0 || width(run) >= 2 * narrowest,
            None => bars(run) > 1,
        };
        text.extend((parts_words || run.contains(&'\n')).then_some(' '));
    }
    Some(text.trim().to_owned()).filter(|text| !text.is_empty())
}

/// Reads a typed copy: groups, pinyin or plain text, or dots and dashes.
///
/// ```
/// let reading = baowen_cw::read_transcript("0022 2428 <HH> 2429", None).unwrap();
/// assert_eq!(reading.text, "中文");
/// ```
///
/// # Errors
/// The transcript is empty, or longer than [`MAX_TRANSCRIPT_CHARS`].
pub fn read_transcript(transcript: &str, code: Option<Code>) -> Result<Reading, Error> {
    if transcript.chars().nth(MAX_TRANSCRIPT_CHARS).is_some() {
        return Err(Error::TextTooLong { limit: MAX_TRANSCRIPT_CHARS });
    }
    if transcript.trim().is_empty() {
        return Err(Error::EmptyText);
    }
    let keyed = from_dots(transcript).unwrap_or_else(|| {
        // Copyists write the error sign as they hear it.
        let is_error = |word: &str| {
            word.len() >= 7 && word.trim().len() >= 7 && word.trim().chars().all(|ch| ch == '.')
        };
        let folded = baowen_hanzi::fold_width(transcript.trim());
        let word =
            |word: &str| if is_error(word) { format!("{ERROR_SIGN} ") } else { word.to_owned() };
        folded.split_inclusive(char::is_whitespace).map(word).collect()
    });
    Ok(Reading::new(&keyed.chars().map(|ch| (ch, false)).collect::<Vec<_>>(), code))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn plain(transcript: &str) -> String {
        read_transcript(transcript, Some(Code::Plain)).unwrap().text
    }

    #[test]
    fn dots_and_dashes_are_read_however_they_are_typed() {
        for transcript in [
            "-.-. --.- / -.. .",
            "-.-. --.-   -.. .\r\n",
            "-.-.  --.-     -..  .",
            "—·—· ——·— | —·· ·",
            "－．－．　－－．－／－．．　．",
            "_._. __._\n_.. .",
            "-.-./--.-//-../.",
        ] {
            assert_eq!(plain(transcript), "CQ DE", "{transcript}");
        }
        assert_eq!(plain("… --- …"), "SOS");
    }

    #[test]
    fn the_error_sign_withdraws_one_word() {
        for transcript in [
            "CQ TEX<HH> TEST",
            "CQ TEXT <HH> TEST",
            "CQ TE <HH> <hh>TEST",
            "CQ TEX ........ TEST",
            "<HH> CQ TEST X <HH>",
        ] {
            assert_eq!(plain(transcript), "CQ TEST", "{transcript}");
        }
        let reading = read_transcript("CQ TEX <HH> TEST", None).unwrap();
        assert_eq!(reading.keyed, "CQ TEX <HH> TEST");
        assert!(reading.notes.iter().any(|note| note.id() == "cw-withdrawn"));
    }
}
