//! Why text can't be sent, or audio can't be read.

use baowen_lang::{Explain, Message, msg};

use crate::{MAX_CHARS, MAX_SECS, MIN_FREQ_HZ, SPACINGS_HZ, SPEEDS_CPS};

/// A character that the font has no glyph for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Unsendable {
    /// The character.
    pub ch: char,
    /// Its place in the text, from 1.
    pub place: usize,
}

baowen_lang::errors! {
    /// Why text can't be sent, or audio can't be read.
    #[derive(Debug)]
    pub enum Error {
        /// The text has nothing but white space.
        Empty => msg!("cp16-empty"),
        /// The text has this many characters, more than [`MAX_CHARS`].
        TooManyChars(count: usize) => msg!("cp16-too-many-chars", count = count, limit = MAX_CHARS),
        /// The audio would last longer than [`MAX_SECS`].
        TooLong => msg!("cp16-too-long", hours = MAX_SECS / 3600.0),
        /// The font lacks some characters.
        Unsendable {
            /// The font's name.
            font: String,
            /// Each character where it first stands.
            chars: Vec<Unsendable>,
        } => {
            let mut named: Vec<_> =
                chars.iter().take(MAX_NAMED).map(Unsendable::explain).collect();
            if chars.len() > MAX_NAMED {
                named.push(msg!("cp16-more-chars", count = chars.len() - MAX_NAMED));
            }
            msg!("cp16-unsendable", font = font, chars = named)
        },
        /// The speed is outside [`SPEEDS_CPS`].
        Speed => msg!("cp16-bad-speed", low = SPEEDS_CPS.start(), high = SPEEDS_CPS.end()),
        /// The spacing is outside [`SPACINGS_HZ`].
        Spacing => msg!("cp16-bad-spacing", low = SPACINGS_HZ.start(), high = SPACINGS_HZ.end()),
        /// The lowest carrier is below [`MIN_FREQ_HZ`], or the highest too high for the sample rate.
        Freq {
            /// How high the highest carrier may be.
            limit_hz: f64,
        } => msg!("cp16-bad-freq", low = MIN_FREQ_HZ, high = limit_hz.floor()),
        /// The sample rate is outside [`baowen_signal::RATES_HZ`].
        Rate(rate_hz: u32) => {
            let rates = baowen_signal::RATES_HZ;
            msg!("cp16-bad-rate", rate = rate_hz, low = rates.start(), high = rates.end())
        },
        /// This is not the name of a [`Scan`](crate::Scan).
        UnknownScan(name: String) => msg!("cp16-unknown-scan", name = name),
        /// The audio holds no CP16.
        NoSignal => msg!("cp16-no-signal"),
        /// The audio could not be read.
        Audio(error: baowen_signal::Error) => error.explain(),
    }
    wrong calls:
        Self::Speed | Self::Spacing | Self::Freq { .. } | Self::Rate(_) | Self::UnknownScan(_)
}

/// How many characters a message names before it only counts the rest.
const MAX_NAMED: usize = 10;

impl Explain for Unsendable {
    fn explain(&self) -> Message {
        // A control character would act on the terminal instead of showing.
        let shown = if self.ch.is_control() { char::REPLACEMENT_CHARACTER } else { self.ch };
        let code = format!("U+{:04X}", u32::from(self.ch));
        msg!("cp16-char-at", char = shown, code = code, place = self.place)
    }
}

impl From<baowen_signal::Error> for Error {
    fn from(error: baowen_signal::Error) -> Self {
        Self::Audio(error)
    }
}
