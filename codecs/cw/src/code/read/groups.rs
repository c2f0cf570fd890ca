//! The grammar of four-digit groups.

use std::ops::Range;

use baowen_hanzi::{char_log_prob, is_hanzi, pair_log_prob};
use baowen_lang::{Message, msg};

use super::business;
use super::piece::{Piece, abridged};
use super::search::{Grammar, Step, cut};
use super::token::{Kind, Token, is_missed, joined, span};
use crate::code::UNREADABLE;
use crate::code::book::{Book, POINT};
use crate::code::telegraph::{Form, digit};

// The log chances of the faults that a group can have.
const DAMAGE: f32 = -8.0;
const MISSING_GAP: f32 = -1.5;
const FALSE_GAP: f32 = -6.0;
/// Two groups keyed without a gap, less a digit, are the shortest word that is cut around damage.
const SHORTEST_RUN: usize = 7;
/// The most tokens that plain figures in brackets may have.
const LONGEST_BRACKET: usize = 12;
/// How many guesses are offered for a damaged group, and how far below the best they may be.
const GUESSES: usize = 3;
const GUESS_RANGE: f32 = 2.5;

pub(super) struct Groups {
    book: &'static Book,
    /// Whether the gaps tell nothing, because there is one after every digit.
    is_spaced_out: bool,
    /// Whether the typist put a sign between the groups.
    has_separators: bool,
}

pub(super) struct Item {
    source: Range<usize>,
    content: Content,
}

enum Content {
    /// A group, and how many of its digits were keyed as letters.
    Group(u16, usize),
    /// The digits that were heard; `None` is a character that is no digit.
    Damaged(Vec<Option<u8>>),
    Literal(String),
}

/// Whether a message is in shortened digits, as against having a stray letter or two.
pub(super) fn is_short<'a>(items: impl Iterator<Item = &'a Item>) -> bool {
    let letters = items.filter_map(|item| {
        if let Content::Group(_, letters) = item.content { Some(letters) } else { None }
    });
    let (groups, with_letters) =
        letters.fold((0, 0), |(all, some), letters| (all + 1, some + letters.min(1)));
    with_letters * 4 > groups
}

impl Groups {
    pub fn new(book: &'static Book, tokens: &[Token]) -> Self {
        let count = |test: fn(&Token) -> bool| tokens.iter().filter(|token| test(token)).count();
        let words = count(|token| token.kind == Kind::Word);
        Self {
            book,
            is_spaced_out: words >= 8
                && count(|token| {
                    token.source.len() == 1 && token.text.chars().all(|ch| digit(ch).is_some())
                }) * 10
                    >= words * 7,
            has_separators: count(|token| token.kind == Kind::Sign && !token.is_bracket()) * 3
                >= words,
        }
    }

    fn last_char(&self, item: Option<&Item>) -> Option<char> {
        match item?.content {
            Content::Group(group, _) => self.book.ends(group).map(|(_, last)| last),
            _ => None,
        }
    }

    /// Four characters as a group, or any number as a damaged one.
    fn item(&self, chars: &[(usize, char)], previous: Option<&Item>) -> (f32, Item) {
        let digits: Vec<_> = chars.iter().map(|&(_, ch)| digit(ch)).collect();
        let forms = digits.iter().flatten().map(|&(_, form)| form);
        let oddness: f32 = forms
            .clone()
            .map(|form| {
                [(Form::Short, -0.2), (Form::OtherCut, -1.5)]
                    .iter()
                    .find(|it| it.0 == form)
                    .map_or(0.0, |it| it.1)
            })
            .sum();
        let (log_prob, content) = if digits.len() == 4 && digits.iter().all(Option::is_some) {
            let group =
                digits.iter().flatten().fold(0, |group, &(digit, _)| group * 10 + u16::from(digit));
            let letters = forms.filter(|form| matches!(form, Form::Short | Form::OtherCut)).count();
            (self.book.log_prob(self.last_char(previous), group), Content::Group(group, letters))
        } else {
            let each = chars
                .iter()
                .map(|&(_, ch)| if digit(ch).is_some() || is_missed(ch) { -2.3 } else { -4.5 });
            (
                DAMAGE + each.sum::<f32>(),
                Content::Damaged(digits.iter().map(|it| it.map(|(digit, _)| digit)).collect()),
            )
        };
        (log_prob + oddness, Item { source: chars[0].0..chars[chars.len() - 1].0 + 1, content })
    }

    /// The groups of one word, or of several if the gaps between them are false.
    fn word(&self, words: &[Token], previous: Option<&Item>) -> Option<Step<Item>> {
        let chars: Vec<_> =
            words.iter().flat_map(|word| (word.source.start..).zip(word.text.chars())).collect();
        // A question mark at the edge of a group is a missed digit too.
        let is_clean =
            |part: &[(usize, char)]| part.iter().all(|&(_, ch)| digit(ch).is_some() || ch == '?');
        let lengths: &[usize] = match chars.len() {
            _ if words.len() > 1 && (chars.len() % 4 != 0 || !is_clean(&chars)) => return None,
            _ if words.len() > 1 => &[4],
            length if length < SHORTEST_RUN => &[length],
            _ => &[3, 4, 5],
        };
        let (log_prob, items) = cut(chars.len(), |start, before| {
            let parts = lengths.iter().filter_map(|&length| chars.get(start..start + length));
            let gap = if start == 0 { 0.0 } else { MISSING_GAP };
            let piece = |part: &[_]| (part.len(), self.item(part, before.or(previous)));
            parts
                .map(piece)
                .map(|(length, (log_prob, item))| (length, log_prob + gap, item))
                .collect()
        })?;
        let false_gaps =
            words[1..].iter().filter(|word| !word.is_glued && !self.is_spaced_out).count();
        Some(Step::new(words.len(), log_prob + FALSE_GAP * false_gaps as f32, items))
    }

    /// The likeliest hanzi that differ from a damaged group by one digit.
    fn guesses(
        &self,
        digits: &[Option<u8>],
        before: Option<char>,
        after: Option<char>,
    ) -> Vec<char> {
        let patterns: Vec<Vec<Option<u8>>> = match digits.len() {
            3 => (0..4).map(|at| [&digits[..at], &[None], &digits[at..]].concat()).collect(),
            5 => (0..5).map(|at| [&digits[..at], &digits[at + 1..]].concat()).collect(),
            _ => vec![digits.to_vec()],
        };
        let patterns = patterns
            .iter()
            .filter(|pattern| pattern.len() == 4 && pattern.iter().flatten().count() >= 3);
        let filled = |pattern: &[Option<u8>], guess| {
            pattern.iter().fold(0, |group, digit| group * 10 + u16::from(digit.unwrap_or(guess)))
        };
        let mut guesses = Vec::new();
        for group in patterns.flat_map(|pattern| (0..10).map(move |guess| filled(pattern, guess))) {
            if let Some((ch, _)) =
                self.book.ends(group).filter(|(first, last)| first == last && is_hanzi(*first))
            {
                let own =
                    before.map_or_else(|| char_log_prob(ch), |before| pair_log_prob(before, ch));
                guesses.push((own + after.map_or(0.0, |after| pair_log_prob(ch, after)), ch));
            }
        }
        guesses.sort_by(|a, b| b.0.total_cmp(&a.0).then(a.1.cmp(&b.1)));
        guesses.dedup();
        guesses
            .iter()
            .take(GUESSES)
            .filter(|guess| guess.0 >= guesses[0].0 - GUESS_RANGE)
            .map(|&(_, ch)| ch)
            .collect()
    }
}

impl Grammar for Groups {
    type Item = Item;

    fn steps(&self, tokens: &[Token], at: usize, previous: Option<&Item>) -> Vec<Step<Item>> {
        let (token, rest) = (&tokens[at], &tokens[at..]);
        let literal = |length, log_prob, text| {
            Step::new(
                length,
                log_prob,
                vec![Item { source: span(&rest[..length]), content: Content::Literal(text) }],
            )
        };
        let is_part = |token: &&Token| {
            token.kind == Kind::Word && !token.text.contains(is_hanzi) || token.text == "?"
        };
        let mut steps = Vec::new();
        if token.kind == Kind::LineEnd {
            steps.push(Step::new(1, -0.1, Vec::new()));
        } else if token.is_bracket() {
            if let Some(length @ 1..) =
                rest[1..].iter().take(LONGEST_BRACKET).position(Token::is_bracket)
            {
                let inside = &rest[1..=length];
                steps.push(literal(
                    length + 2,
                    rest[..length + 2].iter().map(business::log_prob).sum(),
                    joined(inside),
                ));
            }
        } else if token.kind == Kind::Sign && !token.is_break() && !token.is_end() {
            let sign = token
                .text
                .chars()
                .filter_map(|ch| self.book.text(self.book.group(ch)?))
                .collect::<String>();
            steps.push(if self.has_separators || sign.is_empty() {
                Step::new(1, -2.0, Vec::new())
            } else {
                literal(1, -6.0, sign)
            });
        }
        let mut length = 0;
        for (count, part) in rest.iter().take_while(is_part).take(4).enumerate() {
            length += part.source.len();
            if count > 0 && part.source.len() == 4
                || part.text == "?" && count > 0 && !part.is_glued
            {
                break;
            }
            steps.extend(self.word(&rest[..=count], previous));
            if length % 4 == 0 {
                break;
            }
        }
        steps
    }

    fn resembles(&self, word: &str) -> bool {
        let (length, digits) = (
            word.chars().count(),
            word.chars().filter(|&ch| digit(ch).is_some() || is_missed(ch)).count(),
        );
        digits * 4 >= length * 3
            && (length <= 4 || !business::is_callsign(word))
            && (length > 2 || !word.contains(char::is_alphabetic))
    }

    fn pieces(&self, items: Vec<Item>, notes: &mut Vec<Message>) -> Vec<Piece> {
        let is_short = is_short(items.iter());
        let text = |item: &Item| match &item.content {
            Content::Group(group, _) => self.book.text(*group).unwrap_or(UNREADABLE.into()),
            Content::Damaged(_) => UNREADABLE.into(),
            Content::Literal(text) => {
                let figure = |ch| {
                    digit(ch)
                        .filter(|&(_, form)| form != Form::OtherCut)
                        .map(|(digit, _)| char::from(b'0' + digit))
                };
                let figures: Option<String> =
                    text.chars().map(|ch| figure(ch).or((ch == '.').then_some(ch))).collect();
                figures.filter(|_| is_short).unwrap_or_else(|| text.clone())
            }
        };
        let mut pieces: Vec<_> =
            items.iter().map(|item| Piece::new(text(item), item.source.clone())).collect();
        let mut stray_letters = Vec::new();
        for (index, item) in items.iter().enumerate() {
            let before = pieces[..index].last().and_then(|piece| piece.text.chars().next_back());
            let after = pieces.get(index + 1).and_then(|piece| piece.text.chars().next());
            match &item.content {
                Content::Group(POINT, _)
                    if [before, after]
                        .iter()
                        .all(|ch| ch.is_some_and(|ch| ch.is_ascii_digit())) =>
                {
                    pieces[index].text = ".".into()
                }
                Content::Group(group, 1..) if !is_short => stray_letters.push(msg!(
                    "chinese-group",
                    group = format!("{group:04}"),
                    text = pieces[index].text
                )),
                Content::Damaged(digits) => {
                    pieces[index].alternatives = self.guesses(digits, before, after)
                }
                _ => {}
            }
        }
        if !stray_letters.is_empty() {
            notes.push(msg!("chinese-stray-letters", groups = abridged(stray_letters)));
        }
        pieces
    }
}
