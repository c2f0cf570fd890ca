//! Keyed characters back to Chinese.
//!
//! The text is cut into tokens. For each code, a search then finds the likeliest way of dividing
//! them between the message and the radio business around it. The best of these wins, unless all
//! of it is likelier as plain Morse.

mod business;
mod groups;
mod piece;
mod search;
mod syllables;
mod token;

use baowen_lang::{Message, msg};

use super::{Book, Code, UNREADABLE, capital};
use groups::Groups;
pub use piece::Piece;
use piece::abridged;
use search::{Grammar, Parse, Part};
use syllables::Syllables;
use token::{Kind, Token};

/// The lead, in nats, that a Chinese code needs over plain Morse.
const CHINESE_LEAD: f32 = 2.0;
/// The further lead for each word that is neither message nor radio business: in a long plain text,
/// a few words look like pinyin or short digits by chance.
const LEAD_PER_STRANGE_WORD: f32 = 1.5;
const MOST_LEAD: f32 = 30.0;
/// The further lead for a very short message among other words.
const FRAGMENT_LEAD: f32 = 12.0;
/// The lead that Taiwan's book needs over the mainland's. Most groups mean the same in both.
const TAIWAN_LEAD: f32 = 4.0;

/// What was keyed, in Chinese.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Reading {
    /// The code that was asked for or found.
    pub code: Code,
    /// Whether the groups were keyed with shortened digits.
    pub short: bool,
    /// The message, with the calls and Q codes around it as they were.
    pub text: String,
    /// The message alone; for plain Morse, the same as `text`.
    pub message: String,
    /// The parts of `text`, without the white space that sets off the radio business.
    pub pieces: Vec<Piece>,
    /// What a person should check.
    pub notes: Vec<Message>,
}

/// Tells which code `keyed` is in, and whether its digits are shortened.
pub fn detect(keyed: &str) -> (Code, bool) {
    let keyed: String = keyed.chars().map(capital).collect();
    let tokens = token::split(&keyed);
    let code = likeliest_code(&tokens);
    let is_short =
        |book| groups::is_short(search::parse(&tokens, &Groups::new(book, &tokens), true).items());
    (code, code.book().is_some_and(is_short))
}

fn likeliest_code(tokens: &[Token]) -> Code {
    fn merit<G: Grammar>(tokens: &[Token], grammar: &G) -> f32 {
        let parse = search::parse(tokens, grammar, false);
        let strange = parse
            .parts
            .iter()
            .filter(|part| matches!(part, Part::Business(token) if business::is_strange(token)));
        let is_fragment = parse.parts.len() > 1 && parse.items().count() < grammar.least_items();
        parse.log_prob
            - if is_fragment { FRAGMENT_LEAD } else { 0.0 }
            - (CHINESE_LEAD + LEAD_PER_STRANGE_WORD * strange.count() as f32).min(MOST_LEAD)
    }
    let merits = [
        (Code::Plain, tokens.iter().map(business::log_prob).sum()),
        (Code::Telegraph, merit(tokens, &Groups::new(Book::mainland(), tokens))),
        (Code::Taiwan, merit(tokens, &Groups::new(Book::taiwan(), tokens)) - TAIWAN_LEAD),
        (Code::Pinyin, merit(tokens, &Syllables::new(tokens))),
    ];
    merits.into_iter().max_by(|a, b| a.1.total_cmp(&b.1)).map_or(Code::Plain, |(code, _)| code)
}

/// Reads Morse text, received or typed, in `code` or else in the one that it seems to be in.
///
/// What can't be read is `□`, with a note. A clear mistake of the sender's is read as it stands.
pub fn read(keyed: &str, code: Option<Code>) -> Reading {
    let keyed: String = keyed.chars().map(capital).collect();
    let tokens = token::split(&keyed);
    let code = code.unwrap_or_else(|| likeliest_code(&tokens));
    let mut reading = Reading {
        code,
        short: false,
        text: String::new(),
        message: String::new(),
        pieces: Vec::new(),
        notes: Vec::new(),
    };
    if let Some(book) = code.book() {
        let grammar = Groups::new(book, &tokens);
        let parse = search::parse(&tokens, &grammar, true);
        reading.short = groups::is_short(parse.items());
        reading.fill(&keyed, &grammar, parse);
    } else if code == Code::Pinyin {
        let grammar = Syllables::new(&tokens);
        reading.fill(&keyed, &grammar, search::parse(&tokens, &grammar, true));
    } else {
        tokens.iter().for_each(|token| reading.push_business(token, false));
        reading.text.truncate(reading.text.trim_end().len());
        reading.message.clone_from(&reading.text);
    }
    reading
}

impl Reading {
    fn fill<G: Grammar>(&mut self, keyed: &str, grammar: &G, parse: Parse<G::Item>) {
        let keyed: Vec<char> = keyed.chars().collect();
        let (mut unreadable, mut doubtful) = (Vec::new(), Vec::new());
        let (mut follows_message, mut place) = (false, 1);
        for part in parse.parts {
            let pieces = match part {
                Part::Message(items) => grammar.pieces(items, &mut self.notes),
                Part::Business(token) => {
                    self.push_business(token, std::mem::take(&mut follows_message));
                    continue;
                }
            };
            if pieces.is_empty() {
                follows_message = true;
                continue;
            }
            if !self.text.is_empty() && !self.text.ends_with('\n') {
                self.text.push(if follows_message { '\n' } else { ' ' });
            }
            if !self.message.is_empty() {
                self.message.push('\n');
                place += 1;
            }
            for piece in pieces {
                let choices =
                    piece.alternatives.iter().map(char::to_string).collect::<Vec<_>>().join("/");
                if piece.text.starts_with(UNREADABLE) {
                    let heard: String = keyed[piece.source.clone()].iter().take(12).collect();
                    unreadable.push(match choices.is_empty() {
                        true => msg!("chinese-heard", place = place, keyed = heard),
                        false => msg!(
                            "chinese-heard-perhaps",
                            place = place,
                            keyed = heard,
                            choices = choices
                        ),
                    });
                } else if !choices.is_empty() {
                    doubtful.push(msg!(
                        "chinese-choice",
                        place = place,
                        char = piece.text,
                        choices = choices
                    ));
                }
                place += piece.text.chars().count();
                self.text += &piece.text;
                self.message += &piece.text;
                self.pieces.push(piece);
            }
            follows_message = true;
        }
        self.text.truncate(self.text.trim_end().len());
        if self.message.is_empty() {
            self.notes
                .push(msg!("chinese-no-message", code = baowen_lang::Explain::explain(&self.code)));
        }
        if !unreadable.is_empty() {
            self.notes.push(msg!("chinese-unreadable", places = abridged(unreadable)));
        }
        if !doubtful.is_empty() {
            self.notes.push(msg!("chinese-doubtful", places = abridged(doubtful)));
        }
    }

    fn push_business(&mut self, token: &Token, follows_message: bool) {
        let is_line_start = self.text.is_empty() || self.text.ends_with('\n');
        if token.kind == Kind::LineEnd {
            self.text.extend((!is_line_start).then_some('\n'));
            return;
        }
        match self.pieces.last_mut() {
            Some(word) if token.is_glued && !follows_message && !is_line_start => {
                word.text += token.text;
                word.source.end = token.source.end;
            }
            _ => {
                self.text.extend((!is_line_start).then_some(' '));
                self.pieces.push(Piece::new(token.text, token.source.clone()));
            }
        }
        self.text += token.text;
    }
}
