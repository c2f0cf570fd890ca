//! What can go wrong.

use baowen_lang::msg;
use baowen_signal::RATES_HZ;

use crate::{MAX_PHOTO_BYTES, MAX_PHOTO_PIXELS, MAX_TEXT_CHARS};

baowen_lang::errors! {
    /// Why a picture could not be read, sent or received.
    #[derive(Debug)]
    pub enum Error {
        /// The bytes are no picture that we know of.
        NotAPhoto => msg!("sstv-not-a-photo"),
        /// The photo is in `format`, which is neither JPEG nor PNG.
        ForeignPhoto { format: &'static str } => msg!("sstv-foreign-photo", format = format),
        /// The photo is corrupt or cut off.
        DamagedPhoto => msg!("sstv-damaged-photo"),
        /// The file is longer than [`MAX_PHOTO_BYTES`].
        PhotoFileTooLarge => msg!("sstv-photo-file-too-large", most = MAX_PHOTO_BYTES >> 20),
        /// The photo has more than [`MAX_PHOTO_PIXELS`].
        PhotoTooLarge { width: u32, height: u32 } => {
            let most = MAX_PHOTO_PIXELS / 1_000_000;
            msg!("sstv-photo-too-large", width = width, height = height, most = most)
        },
        /// Raw pixels do not make a picture of this size.
        Pixels { width: u32, height: u32 } => msg!("sstv-pixels", width = width, height = height),
        /// The font lacks `ch`, the text's character number `place`, counted from 1.
        NoGlyph { ch: char, place: usize } => {
            let code = format!("U+{:04X}", u32::from(*ch));
            let shown = if ch.is_control() { char::REPLACEMENT_CHARACTER } else { *ch };
            msg!("sstv-no-glyph", ch = shown, code = code, place = place)
        },
        /// The text has `length` characters, more than [`MAX_TEXT_CHARS`].
        TextTooLong { length: usize } =>
            msg!("sstv-text-too-long", length = length, most = MAX_TEXT_CHARS),
        /// At the smallest readable size the frame holds only `lines` of `per_line` hanzi.
        TextDoesNotFit { lines: usize, per_line: usize } =>
            msg!("sstv-text-does-not-fit", lines = lines, hanzi = per_line),
        /// The sample rate is out of range.
        Rate { rate_hz: u32 } =>
            msg!("sstv-rate", rate = rate_hz, least = RATES_HZ.start(), most = RATES_HZ.end()),
        /// The audio holds no picture.
        NoSignal => msg!("sstv-no-signal"),
        /// The audio could not be read.
        Audio(error: baowen_signal::Error) => error.explain(),
    }
    wrong calls: Error::Rate { .. }
}

impl Error {
    pub(crate) fn check_rate(rate_hz: u32) -> Result<(), Error> {
        RATES_HZ.contains(&rate_hz).then_some(()).ok_or(Error::Rate { rate_hz })
    }
}

impl From<baowen_signal::Error> for Error {
    fn from(error: baowen_signal::Error) -> Self {
        Error::Audio(error)
    }
}
