//! The grammar of CRAC's pinyin procedure.

use std::ops::Range;

use baowen_hanzi::{Explanation, Slot, Sound, explained, is_hanzi, transcribe};
use baowen_lang::{Message, msg};

use super::business;
use super::piece::{Piece, abridged};
use super::search::{Effect, Grammar, Step, cut};
use super::token::{Kind, Token, is_missed, joined, span};
use crate::code::procedure::{PAUSE, Punctuation, SIGNS, settle_tones, spelt};
use crate::code::{Book, UNREADABLE};

// The log chances of the faults that traffic can have.
const DAMAGE: f32 = -6.0;
/// Below the chance of a letter of plain Morse, or any long word would pass for damaged pinyin.
const DAMAGED_CHAR: f32 = -3.4;
const MISSING_GAP: f32 = -2.0;
const FALSE_GAP: f32 = -5.0;
const LOST_SIGN: f32 = -12.0;
const TONE_LEFT_OUT: f32 = -3.5;
/// No syllable is taken as rarer than this, so that rare hanzi are still told from plain Morse.
const RAREST: f32 = -9.0;
/// `ZHUANG4`, or the same with a combining tone mark.
const LONGEST_SYLLABLE: usize = 7;
/// A word at least this long is cut around what can't be read in it.
const SHORTEST_RUN: usize = 9;
/// The most tokens between the slashes of an explanatory word.
const LONGEST_EXPLANATION: usize = 8;

pub(super) struct Syllables {
    is_toned: bool,
    /// For each token, whether it is within brackets or closes them; `None` if a bracket was lost.
    bracketed: Option<Vec<bool>>,
}

pub(super) struct Item {
    source: Range<usize>,
    content: Content,
}

enum Content {
    Sound(Sound),
    /// The `V` of an explanatory word.
    Stand,
    /// Explanatory words. One that is garbled is empty.
    Words(Vec<Explanation>),
    /// A character named by its number.
    Named(char),
    /// A row of `SIGNS`.
    Sign(usize),
    Literal(String),
}

/// Takes all of `tokens` as one item.
fn step(tokens: &[Token], log_prob: f32, content: Content) -> Step<Item> {
    Step::new(tokens.len(), log_prob, vec![Item { source: span(tokens), content }])
}

fn is_toned_syllable(token: &Token) -> bool {
    token.source.len() > 2 && Sound::parse(token.text).is_some_and(|sound| sound.tone().is_some())
}

/// The character that a sender names by its telegraph group or, after `U`, by its code point.
fn named(number: &str) -> Option<char> {
    let ch = match number.strip_prefix('U') {
        Some(hex) => char::from_u32(u32::from_str_radix(hex, 16).ok()?),
        None => Book::mainland()
            .ends(number.parse().ok().filter(|_| number.len() == 4)?)
            .map(|(ch, _)| ch),
    };
    ch.filter(|&ch| is_hanzi(ch))
}

impl Syllables {
    pub fn new(tokens: &[Token]) -> Self {
        let tones = tokens
            .iter()
            .filter_map(|token| Self::split_word(token, None))
            .flat_map(|(_, items)| items);
        let tones: Vec<_> = tones
            .filter_map(|item| {
                if let Content::Sound(sound) = item.content { Some(sound.tone()) } else { None }
            })
            .collect();
        let brackets: Vec<usize> =
            (0..tokens.len()).filter(|&at| tokens[at].is_bracket()).collect();
        let (pairs, odd) = brackets.as_chunks::<2>();
        let is_sound = |&[open, close]: &[usize; 2]| {
            tokens[open..close].iter().filter(|token| is_toned_syllable(token)).count() < 3
        };
        let bracketed = (odd.is_empty() && pairs.iter().all(is_sound)).then(|| {
            let mut bracketed = vec![false; tokens.len()];
            pairs.iter().for_each(|&[open, close]| bracketed[open + 1..=close].fill(true));
            bracketed
        });
        Self { is_toned: tones.iter().flatten().count() * 2 >= tones.len(), bracketed }
    }

    fn log_prob(sound: Sound, is_toned: Option<bool>) -> f32 {
        let usual = sound.log_prob().max(RAREST);
        match (sound.tone(), is_toned) {
            (None, Some(true)) => sound.with_tone(Some(0)).log_prob().max(usual + TONE_LEFT_OUT),
            (Some(_), Some(false)) => usual + TONE_LEFT_OUT,
            _ => usual,
        }
    }

    /// The syllables of a word, which are several if they were run together.
    fn split_word(word: &Token, is_toned: Option<bool>) -> Option<(f32, Vec<Item>)> {
        if let Some(sound) = Sound::parse(word.text) {
            return Some((
                Self::log_prob(sound, is_toned),
                vec![Item { source: word.source.clone(), content: Content::Sound(sound) }],
            ));
        }
        let chars: Vec<char> = word.text.chars().filter(|_| word.kind == Kind::Word).collect();
        cut(chars.len(), |start, previous: Option<&Item>| {
            let mut pieces = Vec::new();
            for part in (1..=LONGEST_SYLLABLE).filter_map(|length| chars.get(start..start + length))
            {
                let (text, end) = (String::from_iter(part), start + part.len());
                let is_after_tone = previous.is_none_or(
                    |item| matches!(item.content, Content::Sound(sound) if sound.tone().is_some()),
                );
                let is_number = part.iter().all(char::is_ascii_digit)
                    && chars.get(end).is_some_and(|ch| ch.is_alphabetic());
                let (log_prob, content) = match Sound::parse(&text) {
                    Some(sound) => (Self::log_prob(sound, is_toned), Content::Sound(sound)),
                    None if text == "V" => (-4.0, Content::Stand),
                    None if is_number && is_after_tone && chars.len() >= LONGEST_SYLLABLE => {
                        (DAMAGE - 2.7 * part.len() as f32, Content::Literal(text))
                    }
                    None if chars.len() >= SHORTEST_RUN => (
                        2.0 * DAMAGE + DAMAGED_CHAR * part.len() as f32,
                        Content::Literal(UNREADABLE.into()),
                    ),
                    None => continue,
                };
                let source = word.source.start + start..word.source.start + end;
                pieces.push((
                    part.len(),
                    log_prob + if start == 0 { 0.0 } else { MISSING_GAP },
                    Item { source, content },
                ));
            }
            pieces
        })
    }

    fn word_steps(&self, rest: &[Token]) -> Vec<Step<Item>> {
        let (word, next) = (&rest[0], rest.get(1).filter(|next| next.kind == Kind::Word));
        let is_call = |token: &Token| {
            business::is_callsign(token.text) && Self::split_word(token, None).is_none()
        };
        if word.text == "DE" && next.is_some_and(is_call) {
            return Vec::new();
        }
        let mut steps = Vec::new();
        let split = Self::split_word(word, Some(self.is_toned));
        let split = split
            .filter(|(_, items)| !items.iter().any(|item| matches!(item.content, Content::Stand)));
        let is_whole = split.as_ref().is_some_and(|(_, items)| items.len() == 1);
        steps.extend(split.map(|(log_prob, items)| Step::new(1, log_prob, items)));
        if let Some(next) = next
            && let Some(sound) = Sound::parse(&format!("{}{}", word.text, next.text))
            && !(is_whole && Sound::parse(next.text).is_some())
        {
            let log_prob = Self::log_prob(sound, Some(self.is_toned)) + FALSE_GAP;
            steps.push(step(&rest[..2], log_prob, Content::Sound(sound)));
        }
        // Senders forget the brackets round figures and calls.
        if word.text.chars().all(|ch| ch.is_ascii_digit() || is_hanzi(ch)) {
            let has_point = matches!(rest, [_, point, tail, ..] if matches!(point.text, "." | ":") && point.is_glued && tail.is_glued && tail.text.parse::<u32>().is_ok());
            let figure = &rest[..if has_point { 3 } else { 1 }];
            let log_prob = figure.iter().map(business::log_prob).sum::<f32>() - 1.0;
            steps.push(step(figure, log_prob, Content::Literal(joined(figure))));
        } else if !is_whole && (is_call(word) || business::is_abbreviation(word.text)) {
            let log_prob = business::log_prob(word) + DAMAGE - 2.0;
            steps.push(step(&rest[..1], log_prob, Content::Literal(word.text.into())));
        } else if !is_whole {
            let log_prob = DAMAGE + DAMAGED_CHAR * word.source.len() as f32;
            steps.push(step(&rest[..1], log_prob, Content::Literal(UNREADABLE.into())));
        }
        steps
    }

    /// The explanatory word in some tokens, if they hold a `V`.
    fn explanatory_word(tokens: &[Token]) -> Option<Explanation> {
        let (mut word, mut is_garbled) = (Explanation::new(), false);
        for token in tokens.iter().filter(|token| token.kind != Kind::LineEnd) {
            let items = Self::split_word(token, None).map_or_else(Vec::new, |(_, items)| items);
            is_garbled |= items.is_empty();
            for item in items {
                match item.content {
                    Content::Sound(sound) => word.push(Some(sound)),
                    Content::Stand => word.push(None),
                    _ => is_garbled = true,
                }
            }
        }
        // A V in brackets is the letter itself.
        let is_word = word.contains(&None) && !tokens.iter().any(Token::is_bracket);
        is_word.then(|| if is_garbled { Explanation::new() } else { word })
    }

    fn slash_steps(rest: &[Token]) -> Vec<Step<Item>> {
        if let [_, open, number, close, slash, ..] = rest
            && open.is_bracket()
            && close.is_bracket()
            && slash.text == "/"
            && let Some(ch) = named(number.text)
        {
            return vec![step(&rest[..5], -5.0, Content::Named(ch))];
        }
        let (mut words, mut length) = (Vec::new(), 1);
        while let Some(count) =
            rest[length..].iter().take(LONGEST_EXPLANATION + 1).position(|token| token.text == "/")
            && words.len() < LONGEST_EXPLANATION
            && let Some(word) =
                Self::explanatory_word(&rest[length..length + count]).filter(|word| word.len() <= 4)
        {
            words.push(word);
            length += count + 1;
        }
        if !words.is_empty() {
            return vec![step(&rest[..length], -2.0 * length as f32, Content::Words(words))];
        }
        let unclosed = rest.get(1..3).and_then(Self::explanatory_word);
        vec![unclosed.map_or_else(
            || step(&rest[..1], LOST_SIGN, Content::Literal("/".into())),
            |word| step(&rest[..3], LOST_SIGN, Content::Words(vec![word])),
        )]
    }

    fn bracket_steps(&self, tokens: &[Token], at: usize) -> Vec<Step<Item>> {
        let mut steps = Vec::new();
        if let Some(length) = tokens[at + 1..].iter().position(Token::is_bracket) {
            let whole = &tokens[at..at + length + 2];
            let log_prob = whole.iter().map(business::log_prob).sum();
            steps.push(step(whole, log_prob, Content::Literal(joined(&whole[1..=length]))));
        }
        if self.bracketed.is_none() {
            steps.push(Step::new(1, LOST_SIGN, Vec::new()));
        }
        steps
    }
}

impl Grammar for Syllables {
    type Item = Item;

    fn steps(&self, tokens: &[Token], at: usize, _previous: Option<&Item>) -> Vec<Step<Item>> {
        let (token, rest) = (&tokens[at], &tokens[at..]);
        let one = |length, log_prob, content| vec![step(&rest[..length], log_prob, content)];
        let nothing = |length, log_prob, effect| {
            vec![Step { effect, ..Step::new(length, log_prob, Vec::new()) }]
        };
        let is_next = |test: fn(&Token) -> bool| rest.get(1).is_some_and(test);
        let is_spaced_pause =
            rest.get(..3).is_some_and(|three| three.iter().all(|token| token.text == "I"));
        match token.text {
            // Between brackets that pair up, nothing is pinyin, however much it looks like it.
            _ if self.bracketed.as_ref().is_some_and(|bracketed| bracketed[at]) => Vec::new(),
            "<CH>" | "CH" | "Ĥ" | "Š" if is_next(|next| next.is_break()) => {
                nothing(2, 0.0, Effect::Opens)
            }
            "<CH>" | "Ĥ" | "Š" => nothing(1, -2.0, Effect::Opens),
            _ if token.is_end() => nothing(1, -0.5, Effect::Closes),
            _ if token.is_break() => nothing(1, -2.0, Effect::Continues),
            PAUSE => one(1, -4.0, Content::Literal("\n".into())),
            _ if is_spaced_pause => one(3, -4.0, Content::Literal("\n".into())),
            _ if token.is_bracket() => self.bracket_steps(tokens, at),
            "/" => Self::slash_steps(rest),
            // xi'an and ji2-xu1
            "'" | "-" | "’"
                if token.is_glued && is_next(|next| next.is_glued && next.kind == Kind::Word) =>
            {
                nothing(1, -2.0, Effect::Continues)
            }
            _ => match token.kind {
                Kind::LineEnd => nothing(1, -0.1, Effect::Continues),
                // In QTH BEIJING NAME WANG, the pinyin is part of an ordinary contact.
                Kind::Word
                    if !is_toned_syllable(token)
                        && tokens[at.saturating_sub(1)..=at]
                            .iter()
                            .any(|token| matches!(token.text, "QTH" | "NAME" | "OP")) =>
                {
                    Vec::new()
                }
                Kind::Word => self.word_steps(rest),
                Kind::Prosign => Vec::new(),
                Kind::Sign => {
                    let is_doubled =
                        rest.get(1).is_some_and(|next| next.is_glued && next.text == token.text);
                    let doubled = SIGNS
                        .iter()
                        .position(|(keyed, ..)| is_doubled && *keyed == token.text.repeat(2));
                    let single = SIGNS.iter().position(|(keyed, ..)| *keyed == token.text);
                    match doubled.map(|row| (2, row)).or(single.map(|row| (1, row))) {
                        Some((length, row)) => {
                            one(length, -3.5 * length as f32, Content::Sign(row))
                        }
                        None => one(1, -4.0, Content::Literal(token.text.into())),
                    }
                }
            },
        }
    }

    fn least_items(&self) -> usize {
        if self.is_toned { 2 } else { 5 }
    }

    fn resembles(&self, word: &str) -> bool {
        let letters = word.strip_suffix(['1', '2', '3', '4']).filter(|letters| letters.len() > 1);
        word.contains(is_missed)
            || letters.is_some_and(|letters| letters.chars().all(char::is_alphabetic))
            || Sound::parse(word).is_some()
    }

    fn pieces(&self, mut items: Vec<Item>, notes: &mut Vec<Message>) -> Vec<Piece> {
        settle_tones(items.iter_mut().filter_map(|item| {
            if let Content::Sound(sound) = &mut item.content { Some(sound) } else { None }
        }));
        let (mut slots, mut pieces, mut unused) = (Vec::new(), Vec::<Piece>::new(), Vec::new());
        let (mut punctuation, mut last_sound) = (Punctuation::default(), None);
        // For each piece that is a hanzi, its slot.
        let mut places = Vec::new();
        for Item { source, content } in items {
            let explains = last_sound.take();
            let text = match content {
                Content::Sound(sound) => {
                    places.push((pieces.len(), slots.len()));
                    slots.push(Slot::heard(sound));
                    last_sound = Some(sound);
                    String::new()
                }
                Content::Sign(row) => punctuation.read(row).into(),
                Content::Literal(text) if !text.is_empty() => {
                    let is_latin = |ch: char| ch.is_ascii_alphanumeric();
                    let touches = text.starts_with(is_latin)
                        && pieces.last().is_some_and(|last| last.text.ends_with(is_latin));
                    if touches { format!(" {text}") } else { text }
                }
                Content::Literal(_) | Content::Stand => continue,
                Content::Words(_) | Content::Named(_) => {
                    let (Some(sound), Some(slot)) = (explains, slots.last_mut()) else { continue };
                    match meaning(sound, content) {
                        Some(ch) => *slot = Slot::explained(sound, ch),
                        None => unused.push(msg!(
                            "chinese-syllable",
                            syllable = spelt(sound),
                            place = slots.len()
                        )),
                    }
                    continue;
                }
            };
            slots.extend(text.chars().map(Slot::sign));
            pieces.push(Piece::new(text, source));
        }
        let choices = transcribe(&slots);
        for (piece, slot) in places {
            pieces[piece].text = choices[slot][0].into();
            pieces[piece].alternatives =
                choices[slot][1..].iter().copied().filter(|&ch| ch != UNREADABLE).collect();
        }
        if !unused.is_empty() {
            notes.push(msg!("chinese-unknown-explanation", places = abridged(unused)));
        }
        pieces
    }
}

/// The character that an explanation of `sound` points to.
fn meaning(sound: Sound, explanation: Content) -> Option<char> {
    match explanation {
        Content::Named(ch) => Some(ch),
        Content::Words(mut words) => {
            for other in words.iter_mut().flatten().flatten().filter(|other| other.tone().is_none())
            {
                *other = other.with_tone(sound.tone().map(|_| 0));
            }
            explained(sound, &words)
        }
        _ => None,
    }
}
