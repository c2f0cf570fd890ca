//! Why a table could not be read. The caller names the file.

use baowen_lang::msg;

use super::limits::{MAX_BYTES, MAX_CELLS, MAX_UNPACKED_BYTES};

baowen_lang::errors! {
    #[derive(Debug)]
    pub(crate) enum Error {
        TooLarge => msg!("table-too-large", limit = MAX_BYTES >> 20),
        /// A small archive that unpacks to far more than any real table.
        UnpacksTooLarge => msg!("table-unpacks-too-large", limit = MAX_UNPACKED_BYTES >> 20),
        TooManyCells => msg!("table-too-many-cells", limit = MAX_CELLS),
        Password => msg!("table-password"),
        /// With the reading library's own words.
        Damaged(cause: String) => msg!("table-damaged", cause = cause.as_str()),
        NotATable => msg!("table-not-a-table"),
        /// HTML or XML, as some programs export under the name of a workbook.
        Markup => msg!("table-markup"),
        UnclosedQuote { row: u32 } => msg!("table-unclosed-quote", row = row),
        Text(error: baowen_hanzi::TextError) => error.explain(),
    }
}

impl Error {
    pub(super) fn damaged(cause: impl std::fmt::Display) -> Self {
        Self::Damaged(cause.to_string().chars().take(120).collect())
    }
}
