//! Text to CRAC's pinyin procedure.

use std::collections::HashMap;
use std::ops::Range;

use baowen_hanzi::{Slot, Sound, explain, is_hanzi, misread_places, pinyin, simplified};
use baowen_lang::msg;

use super::procedure::{PAUSE, Punctuation, SIGNS, is_literal, settle_tones, sign_row, spelt};
use super::{Book, Code, CodeError, Script, SendOptions, capital};

/// What goes inside brackets only between letters or digits, as in `3.5` and `12:30`.
const JOINERS: &str = ".:,";

/// A character of the text, and how it goes on the air.
struct Unit {
    /// The character that the receiver should get.
    ch: char,
    place: usize,
    role: Role,
}

enum Role {
    Hanzi(Sound),
    Literal,
    Sign(usize),
    LineEnd,
}

/// Each character of the text with its index, and the reading that the sender gave it in braces.
fn take_overrides(
    text: &[char],
    span: Range<usize>,
) -> Result<Vec<(usize, char, Option<Sound>)>, CodeError> {
    let (mut chars, mut place) = (Vec::<(usize, char, Option<Sound>)>::new(), span.start);
    while place < span.end {
        if capital(text[place]) == '{' {
            let inside: String = text[place + 1..]
                .iter()
                .map(|&ch| capital(ch))
                .take_while(|&ch| ch != '}')
                .collect();
            let end = place + 1 + inside.chars().count();
            match (chars.last_mut(), Sound::parse(inside.trim())) {
                (Some((_, ch, given @ None)), Some(sound)) if is_hanzi(*ch) && end < span.end => {
                    *given = Some(sound)
                }
                _ => return Err(CodeError::BadReading { place: place + 1 }),
            }
            place = end;
        } else {
            chars.push((place, text[place], None));
        }
        place += 1;
    }
    Ok(chars)
}

fn units(
    text: &[char],
    span: Range<usize>,
    options: &SendOptions,
    script: &mut Script,
) -> Result<Vec<Unit>, CodeError> {
    let chars = take_overrides(text, span)?;
    let syllables = pinyin(&chars.iter().map(|&(_, ch, _)| ch).collect::<String>());
    let is_alphanumeric = |index: usize| {
        chars.get(index).is_some_and(|&(_, ch, _)| capital(ch).is_ascii_alphanumeric())
    };
    let (mut units, mut unsendable, mut traditional) = (Vec::<Unit>::new(), Vec::new(), Vec::new());
    let (mut punctuation, mut has_lost_spaces) = (Punctuation::default(), false);
    for (index, (&(place, ch, given), syllable)) in chars.iter().zip(syllables).enumerate() {
        // A full-width comma or colon between two numbers is the sentence's, not theirs.
        let is_joiner = JOINERS.contains(ch) || ch == '．';
        let (ch, role) = if let Some(sound) = given.or(syllable.map(Sound::from)) {
            if simplified(ch) != ch && !traditional.contains(&ch) {
                traditional.push(ch);
            }
            (
                simplified(ch),
                Role::Hanzi(
                    sound.with_tone(sound.tone().filter(|&tone| options.tones && tone != 0)),
                ),
            )
        } else if is_literal(ch)
            || is_joiner && is_alphanumeric(index.wrapping_sub(1)) && is_alphanumeric(index + 1)
        {
            (capital(ch), Role::Literal)
        } else if let Some(row) = sign_row(ch) {
            (punctuation.read(row), Role::Sign(row))
        } else if matches!(ch, '\r' | '\n') {
            if units.last().is_some_and(|unit| unit.ch == '\n') {
                continue;
            }
            ('\n', Role::LineEnd)
        } else if ch.is_whitespace() {
            // A run of white space between letters or digits is one word gap within the brackets.
            let follows_literal =
                units.last().is_some_and(|unit| matches!(unit.role, Role::Literal));
            if !(follows_literal
                && chars.get(index + 1).is_some_and(|&(_, next, _)| is_literal(next)))
            {
                has_lost_spaces = true;
                continue;
            }
            (' ', Role::Literal)
        } else {
            unsendable.push((place, ch));
            continue;
        };
        units.push(Unit { ch, place, role });
    }
    if !traditional.is_empty() {
        script.notes.push(msg!("chinese-pinyin-simplifies", chars = traditional));
    }
    if has_lost_spaces {
        script.notes.push(msg!("chinese-pinyin-spaces"));
    }
    CodeError::check(Code::Pinyin, unsendable).map(|()| units)
}

/// What goes between the slashes: a word if one fits, else the character's number in brackets.
fn explanation(ch: char, sound: Sound) -> Vec<String> {
    if let Some(word) = explain(ch, sound) {
        return word.into_iter().map(|sound| sound.map_or_else(|| "V".into(), spelt)).collect();
    }
    let number = Book::mainland()
        .group(ch)
        .map_or_else(|| format!("U{:X}", u32::from(ch)), |group| format!("{group:04}"));
    vec!["(".into(), number, ")".into()]
}

pub(super) fn send(
    text: &[char],
    span: Range<usize>,
    options: &SendOptions,
) -> Result<Script, CodeError> {
    let mut script = Script::default();
    let mut units = units(text, span.clone(), options, &mut script)?;
    settle_tones(units.iter_mut().filter_map(|unit| {
        if let Role::Hanzi(sound) = &mut unit.role { Some(sound) } else { None }
    }));
    let slot = |unit: &Unit| {
        if let Role::Hanzi(sound) = unit.role { Slot::heard(sound) } else { Slot::sign(unit.ch) }
    };
    let (slots, meant): (Vec<_>, Vec<_>) = units.iter().map(|unit| (slot(unit), unit.ch)).unzip();
    let misread = if options.explain { misread_places(&slots, &meant) } else { Vec::new() };
    let misread: Vec<usize> = misread.into_iter().map(|index| units[index].place).collect();

    let mut explanations = HashMap::new();
    let procedure = |script: &mut Script, words: &[&str], at: usize| {
        words.iter().for_each(|&word| script.push(word, at..at))
    };
    procedure(&mut script, &["<CH>", "="], span.start);
    for run in units.chunk_by(|a, b| matches!((&a.role, &b.role), (Role::Literal, Role::Literal))) {
        let Unit { ch, place, ref role } = run[0];
        let end = run[run.len() - 1].place + 1;
        match *role {
            Role::Hanzi(sound) => {
                script.push(spelt(sound), place..end);
                if misread.binary_search(&place).is_ok() {
                    procedure(&mut script, &["/"], end);
                    for word in
                        explanations.entry((ch, sound)).or_insert_with(|| explanation(ch, sound))
                    {
                        script.push(word.as_str(), end..end);
                    }
                    procedure(&mut script, &["/"], end);
                }
            }
            Role::Literal => {
                procedure(&mut script, &["("], place);
                for word in run.split(|unit| unit.ch == ' ') {
                    let source = word[0].place..word[word.len() - 1].place + 1;
                    script.push(word.iter().map(|unit| unit.ch).collect::<String>(), source);
                }
                procedure(&mut script, &[")"], end);
            }
            Role::Sign(row) => script.push(SIGNS[row].0, place..end),
            Role::LineEnd => {
                script.push(PAUSE, place..end);
                procedure(&mut script, &["="], end);
            }
        }
    }
    procedure(&mut script, &["<AR>"], span.end);
    // The procedure has one sign for both brackets.
    script
        .words
        .iter_mut()
        .filter(|word| word.keyed == "(")
        .for_each(|word| word.keyed = ")".into());
    Ok(script)
}
