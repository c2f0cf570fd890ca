//! Chinese to the characters that are keyed, and back.
//!
//! This layer knows nothing of dots and dashes. It writes and reads plain Morse text: words
//! separated by spaces, with prosigns in angle brackets.
//!
//! ```
//! use baowen_cw::code::{Code, SendOptions, read, send};
//!
//! let script = send("急需水20箱", Code::Telegraph, &SendOptions::default())?;
//! assert_eq!(script.printed(), "1838 7194 3055 9962 9960 4630");
//! assert_eq!(read("CQ DE BG1ZZZ <CH> = JI2 XU1 SHUI3 <AR> K", None).text, "CQ DE BG1ZZZ 急需水 K");
//! # Ok::<(), baowen_cw::code::CodeError>(())
//! ```

mod book;
mod error;
mod pinyin;
mod prior;
mod procedure;
mod read;
mod send;
mod telegraph;
#[cfg(test)]
mod tests;

use std::ops::Range;

use baowen_hanzi::{fold_char, is_hanzi};
use baowen_lang::{Explain, Message, msg};

pub use book::Book;
pub use error::{CodeError, can_send};
pub use prior::{Prior, PriorState};
pub use read::{Piece, Reading, detect, read};
pub use send::send;

/// What stands for a character that could not be read.
const UNREADABLE: char = '□';

/// A way of keying text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Code {
    /// Four digits for each hanzi, by the mainland's standard book of 1983.
    Telegraph,
    /// Four digits for each hanzi, by Taiwan's book.
    Taiwan,
    /// CRAC's procedure: pinyin with tones.
    Pinyin,
    /// Letters and digits as they stand.
    Plain,
}

impl Code {
    /// Every code.
    pub const ALL: [Self; 4] = [Self::Telegraph, Self::Taiwan, Self::Pinyin, Self::Plain];

    /// The name on the command line and in JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::Telegraph => "telegraph",
            Self::Taiwan => "taiwan",
            Self::Pinyin => "pinyin",
            Self::Plain => "plain",
        }
    }

    /// The code with this [`name`](Self::name), in any letter case.
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|code| code.name().eq_ignore_ascii_case(name))
    }

    /// The mainland telegraph code if `text` has hanzi, else plain Morse.
    pub fn default_for(text: &str) -> Self {
        if text.chars().any(is_hanzi) { Self::Telegraph } else { Self::Plain }
    }
}

impl Explain for Code {
    fn explain(&self) -> Message {
        match self {
            Self::Telegraph => msg!("chinese-code-telegraph"),
            Self::Taiwan => msg!("chinese-code-taiwan"),
            Self::Pinyin => msg!("chinese-code-pinyin"),
            Self::Plain => msg!("chinese-code-plain"),
        }
    }
}

/// How to [`send()`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SendOptions {
    /// Key groups of digits with the shortened signs.
    pub short: bool,
    /// Send the tones of pinyin.
    pub tones: bool,
    /// Add an explanatory word wherever [`read()`] would choose another character.
    pub explain: bool,
}

impl Default for SendOptions {
    fn default() -> Self {
        Self { short: false, tones: true, explain: true }
    }
}

/// What an operator keys.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Script {
    /// The words, in order.
    pub words: Vec<Word>,
    /// Where the receiver will not get exactly the text.
    pub notes: Vec<Message>,
}

/// What is keyed between two word gaps.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Word {
    /// As the sender's card shows it.
    pub printed: String,
    /// As a receiver hears it: short digits are letters, and both brackets are `)`.
    pub keyed: String,
    /// The characters of the text that it stands for; none for prosigns and explanatory words.
    pub source: Range<usize>,
}

impl Script {
    /// The words as the sender's card shows them.
    pub fn printed(&self) -> String {
        self.words.iter().map(|word| word.printed.as_str()).collect::<Vec<_>>().join(" ")
    }

    /// The words as a receiver hears them.
    pub fn keyed(&self) -> String {
        self.words.iter().map(|word| word.keyed.as_str()).collect::<Vec<_>>().join(" ")
    }

    fn push(&mut self, printed: impl Into<String>, source: Range<usize>) {
        let printed = printed.into();
        self.words.push(Word { keyed: printed.clone(), printed, source });
    }
}

/// The half-width capital of a character: always one character, so that places stay the same.
fn capital(ch: char) -> char {
    let mut upper = fold_char(ch).to_uppercase();
    upper.next().filter(|_| upper.len() == 0).unwrap_or(ch)
}
