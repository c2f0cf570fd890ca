use baowen_lang::msg;

baowen_lang::errors! {
    /// Why a page or a report could not be made.
    #[derive(Debug, Clone, PartialEq, Eq)]
    pub enum Error {
        /// The file name ends in no extension that names a report format.
        UnknownFormat {
            /// The file name.
            name: String,
        } => msg!("paper-unknown-format", name = name.as_str()),
        /// The bytes are not a PNG or JPEG picture.
        Picture => msg!("paper-picture"),
        /// The writer of the format refused the content.
        Write {
            /// The format's extension.
            format: &'static str,
            /// The writer's own words.
            detail: String,
        } => msg!("paper-write", format = format.to_uppercase(), detail = detail.as_str()),
    }
}

impl Error {
    pub(crate) fn write(format: &'static str, detail: impl ToString) -> Self {
        Self::Write { format, detail: detail.to_string() }
    }
}
