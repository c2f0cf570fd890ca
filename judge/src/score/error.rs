//! Why an event could not be scored.

use baowen_lang::{Explain, Message, msg};

use super::books::NAMES;
use super::settings::{FORMAT, Mistake};
use super::text::plain;

/// Why a rulebook could not be read or an event could not be scored.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Error {
    /// No built-in rulebook has this name.
    UnknownRulebook(String),
    /// A rulebook file that only a later release can read, with its format.
    NewerRulebook(i64),
    /// A mistake in a rulebook file.
    #[non_exhaustive]
    Rulebook {
        /// From 1.
        line: usize,
        /// What is wrong there.
        cause: Message,
    },
    /// All that is wrong with the tables and logs.
    #[non_exhaustive]
    Faults {
        /// Each fault with its place, in the order of the files.
        listed: Vec<Message>,
        /// How many more there are.
        unlisted: usize,
    },
    /// The template could not be built, with the library's own words.
    Template(String),
}

impl Error {
    pub(super) fn in_rulebook(Mistake { line, cause }: Mistake) -> Self {
        Self::Rulebook { line, cause }
    }
}

impl Explain for Error {
    fn explain(&self) -> Message {
        match self {
            Self::UnknownRulebook(name) => {
                msg!("score-unknown-rulebook", name = name, names = NAMES)
            }
            Self::NewerRulebook(format) => {
                msg!("score-newer-rulebook", format = format, known = FORMAT)
            }
            Self::Rulebook { line, cause } => msg!("score-rules-line", line = line, cause = cause),
            Self::Faults { listed, unlisted: 0 } if listed.len() == 1 => lines(listed),
            Self::Faults { listed, unlisted } => {
                let mut all = vec![msg!("score-faults", count = listed.len() + unlisted)];
                all.extend_from_slice(listed);
                all.extend((*unlisted > 0).then(|| msg!("score-and-more", count = unlisted)));
                lines(&all)
            }
            Self::Template(cause) => msg!("score-template-failed", cause = cause),
        }
    }

    fn is_wrong_call(&self) -> bool {
        matches!(self, Self::UnknownRulebook(_))
    }
}

baowen_lang::error!(Error);

/// Joins by halves, so that a long list makes a shallow message.
fn lines(messages: &[Message]) -> Message {
    match messages {
        [] => plain(""),
        [only] => only.clone(),
        _ => {
            let (above, below) = messages.split_at(messages.len() / 2);
            msg!("score-lines", above = lines(above), end = '\n', below = lines(below))
        }
    }
}
