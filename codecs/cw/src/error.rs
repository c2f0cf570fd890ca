//! What can go wrong, as data.

use std::ops::RangeInclusive;

use baowen_lang::{Explain, Message, msg};
use baowen_signal::RATES_HZ;

use crate::code::CodeError;

/// Why a text was not sent, or a signal not read.
#[derive(Debug)]
#[non_exhaustive]
pub enum Error {
    /// There is nothing to send or to read.
    EmptyText,
    /// The text has more than `limit` characters.
    TextTooLong {
        /// The most that is accepted.
        limit: usize,
    },
    /// The code cannot send some of the text.
    Code(CodeError),
    /// Morse has no sign for some of the text.
    NoMorseSign {
        /// Each such character, and its place counted from 1.
        characters: Vec<(char, usize)>,
    },
    /// An option has a value that makes no sense.
    OutOfRange {
        /// Which option.
        setting: Setting,
        /// Its value.
        value: f64,
        /// What it may be.
        range: RangeInclusive<f64>,
    },
    /// The audio holds no Morse.
    NoSignal,
    /// The key was never closed.
    NothingKeyed,
    /// Key times are not finite, or not in order.
    BadKeying {
        /// The first mark at fault, counted from 1.
        place: usize,
    },
    /// There are more than `limit` key closings.
    TooManyMarks {
        /// The most that is accepted.
        limit: usize,
    },
    /// The audio could not be read.
    Audio(baowen_signal::Error),
}

/// An option that takes a number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Setting {
    /// The speed of the characters.
    Speed,
    /// The overall speed with Farnsworth spacing.
    Farnsworth,
    /// The pitch.
    Pitch,
    /// The sample rate.
    Rate,
    /// A field of [`Fist`](crate::Fist).
    Fist,
}

impl Setting {
    pub(crate) fn check(self, value: f64, range: RangeInclusive<f64>) -> Result<(), Error> {
        if range.contains(&value) {
            return Ok(());
        }
        Err(Error::OutOfRange { setting: self, value, range })
    }

    pub(crate) fn check_rate(rate_hz: u32) -> Result<(), Error> {
        Self::Rate.check(rate_hz.into(), f64::from(*RATES_HZ.start())..=f64::from(*RATES_HZ.end()))
    }

    fn name(self) -> Message {
        match self {
            Self::Speed => msg!("cw-setting-speed"),
            Self::Farnsworth => msg!("cw-setting-farnsworth"),
            Self::Pitch => msg!("cw-setting-pitch"),
            Self::Rate => msg!("cw-setting-rate"),
            Self::Fist => msg!("cw-setting-fist"),
        }
    }
}

fn name_places(characters: &[(char, usize)]) -> Message {
    let shown =
        |ch: char| if ch.is_control() { ch.escape_unicode().to_string() } else { ch.to_string() };
    crate::listing::places(characters.iter().map(|&(ch, place)| (shown(ch), place)))
}

impl Explain for Error {
    fn explain(&self) -> Message {
        match self {
            Self::EmptyText => msg!("cw-empty-text"),
            Self::TextTooLong { limit } => msg!("cw-text-too-long", limit = *limit),
            Self::Code(error) => error.explain(),
            Self::NoMorseSign { characters } => {
                msg!("cw-no-morse-sign", characters = name_places(characters))
            }
            Self::OutOfRange { setting, value, range } => msg!(
                "cw-out-of-range",
                setting = setting.name(),
                value = value.to_string(),
                least = range.start().to_string(),
                most = range.end().to_string()
            ),
            Self::NoSignal => msg!("cw-no-signal"),
            Self::NothingKeyed => msg!("cw-nothing-keyed"),
            Self::BadKeying { place } => msg!("cw-bad-keying", place = *place),
            Self::TooManyMarks { limit } => msg!("cw-too-many-marks", limit = *limit),
            Self::Audio(error) => error.explain(),
        }
    }

    fn is_wrong_call(&self) -> bool {
        matches!(self, Self::OutOfRange { .. })
    }
}

baowen_lang::error!(Error);

impl From<baowen_signal::Error> for Error {
    fn from(error: baowen_signal::Error) -> Self {
        Self::Audio(error)
    }
}
