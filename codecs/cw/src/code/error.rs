//! What can't be spelt in a code, and why.

use baowen_hanzi::{is_hanzi, simplified, traditional_forms};
use baowen_lang::{Explain, Message, msg};

use super::{Code, procedure};

/// Why a text can't be sent. Places count characters, from 1.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum CodeError {
    /// There is nothing but white space.
    Empty,
    /// The code has no way of sending these characters.
    #[non_exhaustive]
    Unsendable {
        /// The code that was asked for.
        code: Code,
        /// Every such character, after its place.
        chars: Vec<(usize, char)>,
    },
    /// What stands in braces is not one syllable after a hanzi.
    #[non_exhaustive]
    BadReading {
        /// The place of the opening brace.
        place: usize,
    },
}

impl CodeError {
    /// Refuses `chars`, each after its index, if there are any.
    pub(super) fn check(code: Code, chars: Vec<(usize, char)>) -> Result<(), Self> {
        let chars: Vec<_> = chars.into_iter().map(|(index, ch)| (index + 1, ch)).collect();
        if chars.is_empty() { Ok(()) } else { Err(Self::Unsendable { code, chars }) }
    }
}

/// Whether `code` can carry `ch`.
pub fn can_send(ch: char, code: Code) -> bool {
    match (code, code.book()) {
        _ if ch.is_whitespace() => true,
        (_, Some(book)) => book.group(ch).is_some(),
        (Code::Pinyin, _) => procedure::can_send(ch),
        _ => !is_hanzi(ch),
    }
}

/// Names a character and its place, with its form in the other script if the code has that.
fn name(code: Code, place: usize, ch: char) -> Message {
    let mut forms = [simplified(ch)].into_iter().chain(traditional_forms(simplified(ch)));
    match forms.find(|&form| form != ch && can_send(form, code)) {
        Some(form) => msg!("chinese-char-with-form", char = ch, place = place, form = form),
        None if ch.is_alphanumeric() || ch.is_ascii_graphic() => {
            msg!("chinese-char", char = ch, place = place)
        }
        None => {
            let shown =
                format!("{} U+{:04X}", if ch.is_control() { ' ' } else { ch }, u32::from(ch));
            msg!("chinese-char", char = shown.trim_start(), place = place)
        }
    }
}

impl Explain for CodeError {
    fn explain(&self) -> Message {
        match self {
            Self::Empty => msg!("chinese-empty"),
            Self::BadReading { place } => msg!("chinese-bad-reading", place = *place),
            Self::Unsendable { code, chars } => {
                let advice = match code {
                    Code::Plain => msg!("chinese-advice-code"),
                    Code::Pinyin => msg!("chinese-advice-reword"),
                    _ if chars.iter().any(|&(_, ch)| is_hanzi(ch)) => msg!("chinese-advice-pinyin"),
                    _ => msg!("chinese-advice-reword"),
                };
                let names: Vec<_> =
                    chars.iter().map(|&(place, ch)| name(*code, place, ch)).collect();
                msg!("chinese-unsendable", code = code.explain(), chars = names, advice = advice)
            }
        }
    }
}

baowen_lang::error!(CodeError);
