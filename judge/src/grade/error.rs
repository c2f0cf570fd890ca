//! Why a key or a copy can't be used.

use std::path::Path;

use baowen_lang::{Explain, Message, msg};

use super::{MAX_COPY_CHARS, MAX_KEY_CHARS};

/// Why a key can't be used, or a copy can't be marked.
#[derive(Clone, Debug, PartialEq)]
pub struct Error {
    message: Message,
    wrong_call: bool,
}

impl Error {
    /// A message of ours, or another reader's error in its own words.
    pub(super) fn new(cause: impl Explain) -> Self {
        Self { message: cause.explain(), wrong_call: false }
    }

    pub(super) fn wrong_call(message: Message) -> Self {
        Self { message, wrong_call: true }
    }

    pub(super) fn copy_too_long() -> Self {
        Self::new(msg!("grade-copy-too-long", max = MAX_COPY_CHARS))
    }

    pub(super) fn key_too_long(number: u32) -> Self {
        Self::new(msg!("grade-key-too-long", number = number, max = MAX_KEY_CHARS))
    }

    pub(super) fn in_key(self, path: &Path) -> Self {
        Self { message: msg!("grade-in-key", path = path, problem = self.message), ..self }
    }
}

impl From<crate::table::Error> for Error {
    fn from(error: crate::table::Error) -> Self {
        match error {
            crate::table::Error::NotATable | crate::table::Error::Markup => {
                Error::new(msg!("grade-not-a-copy"))
            }
            other => Self::new(other),
        }
    }
}

impl Explain for Error {
    fn explain(&self) -> Message {
        self.message.clone()
    }

    fn is_wrong_call(&self) -> bool {
        self.wrong_call
    }
}

baowen_lang::error!(Error);
