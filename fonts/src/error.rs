//! Why a font file can't be used.

use baowen_lang::msg;

use crate::MAX_FILE_BYTES;

baowen_lang::errors! {
    /// Why a font file can't be used.
    #[derive(Clone, Debug, PartialEq, Eq)]
    pub enum Error {
        /// Not HZK16, BDF or `.hex`.
        UnknownFormat => msg!("fonts-unknown-format"),
        /// A TrueType or OpenType font, which has no dots.
        Outline => msg!("fonts-outline"),
        /// Larger than [`MAX_FILE_BYTES`].
        TooLarge => msg!("fonts-too-large", megabytes = MAX_FILE_BYTES >> 20),
        /// The line with this number, from 1, makes no sense.
        BadLine(line: usize) => msg!("fonts-bad-line", line = line),
        /// A BDF file stops before `ENDFONT`.
        CutOff => msg!("fonts-cut-off"),
        /// A BDF file numbers its characters by this character set, which we can't map to Unicode.
        UnknownCharset(charset: String) => msg!("fonts-unknown-charset", charset = charset),
        /// Most glyphs do not fit 16 by 16 dots.
        WrongSize => msg!("fonts-wrong-size"),
        /// There is no glyph with a dot in it.
        Empty => msg!("fonts-empty"),
    }
}
