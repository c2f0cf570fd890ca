//! Why a table could not be read. The caller names the file.

use baowen_lang::{Explain, Message, msg};

use super::limits::{MAX_BYTES, MAX_CELLS, MAX_UNPACKED_BYTES};

#[derive(Debug)]
pub(crate) enum Error {
    TooLarge,
    /// A small archive that unpacks to far more than any real table.
    UnpacksTooLarge,
    TooManyCells,
    Password,
    /// With the reading library's own words.
    Damaged(String),
    NotATable,
    /// HTML or XML, as some programs export under the name of a workbook.
    Markup,
    UnclosedQuote {
        row: u32,
    },
    Text(baowen_hanzi::TextError),
}

impl Error {
    pub(super) fn damaged(cause: impl std::fmt::Display) -> Self {
        Self::Damaged(cause.to_string().chars().take(120).collect())
    }
}

impl Explain for Error {
    fn explain(&self) -> Message {
        match self {
            Self::TooLarge => msg!("table-too-large", limit = MAX_BYTES >> 20),
            Self::UnpacksTooLarge => {
                msg!("table-unpacks-too-large", limit = MAX_UNPACKED_BYTES >> 20)
            }
            Self::TooManyCells => msg!("table-too-many-cells", limit = MAX_CELLS),
            Self::Password => msg!("table-password"),
            Self::Damaged(cause) => msg!("table-damaged", cause = cause.as_str()),
            Self::NotATable => msg!("table-not-a-table"),
            Self::Markup => msg!("table-markup"),
            Self::UnclosedQuote { row } => msg!("table-unclosed-quote", row = *row),
            Self::Text(error) => error.explain(),
        }
    }
}

baowen_lang::error!(Error);
