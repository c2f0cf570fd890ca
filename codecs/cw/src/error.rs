//! What can go wrong, as data.

use std::ops::RangeInclusive;

use baowen_lang::{Message, msg};
use baowen_signal::RATES_HZ;

use crate::code::CodeError;

baowen_lang::errors! {
    /// Why a text was not sent, or a signal not read.
    #[derive(Debug)]
    pub enum Error {
        /// There is nothing to send or to read.
        EmptyText => msg!("cw-empty-text"),
        /// The text has more than `limit` characters.
        TextTooLong {
            /// The most that is accepted.
            limit: usize,
        } => msg!("cw-text-too-long", limit = limit),
        /// The code cannot send some of the text.
        Code(error: CodeError) => error.explain(),
        /// Morse has no sign for some of the text.
        NoMorseSign {
            /// Each such character, and its place counted from 1.
            characters: Vec<(char, usize)>,
        } => msg!("cw-no-morse-sign", characters = name_places(characters)),
        /// An option has a value that makes no sense.
        OutOfRange {
            /// Which option.
            setting: Setting,
            /// Its value.
            value: f64,
            /// What it may be.
            range: RangeInclusive<f64>,
        } => {
            let [value, least, most] = [value, range.start(), range.end()].map(f64::to_string);
            let setting = setting.name();
            msg!("cw-out-of-range", setting = setting, value = value, least = least, most = most)
        },
        /// The audio holds no Morse.
        NoSignal => msg!("cw-no-signal"),
        /// The key was never closed.
        NothingKeyed => msg!("cw-nothing-keyed"),
        /// Key times are not finite, or not in order.
        BadKeying {
            /// The first mark at fault, counted from 1.
            place: usize,
        } => msg!("cw-bad-keying", place = place),
        /// There are more than `limit` key closings.
        TooManyMarks {
            /// The most that is accepted.
            limit: usize,
        } => msg!("cw-too-many-marks", limit = limit),
        /// The audio could not be read.
        Audio(error: baowen_signal::Error) => error.explain(),
    }
    wrong calls: Self::OutOfRange { .. }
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

impl From<baowen_signal::Error> for Error {
    fn from(error: baowen_signal::Error) -> Self {
        Self::Audio(error)
    }
}
