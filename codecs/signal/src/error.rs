//! Why audio could not be read, made or written.

use std::io::{self, ErrorKind};

use baowen_lang::{Explain, Message, msg};

use crate::{MAX_HOURS, RATES_HZ};

/// Why audio could not be read, made or written.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the fields are named for what they hold")]
pub enum Error {
    /// The system could not read the file.
    Read { kind: ErrorKind, detail: String },
    /// The system could not write the file.
    Write { kind: ErrorKind, detail: String },
    /// The content is in no audio format.
    NotAudio,
    /// A format that is recognised but can't be decoded.
    Unsupported { format: &'static str },
    /// A video without sound.
    NoTrack,
    /// There is not one sample.
    Empty,
    /// The file's structure is broken.
    Damaged { detail: String },
    /// A sample rate outside [`RATES_HZ`].
    Rate { rate_hz: u32 },
    /// Recordings at different rates were joined into one file.
    RateChanges { secs: u64 },
    /// Longer than [`MAX_HOURS`].
    TooLong,
    /// More than the 4 GB that a WAV file can hold.
    TooLongForWav,
    /// A band condition is outside its range.
    Condition { flag: &'static str, min: f64, max: f64 },
    /// There is no signal to set a signal-to-noise ratio against.
    Silent,
    /// The sound card failed.
    Sound(SoundError),
}

impl From<SoundError> for Error {
    fn from(error: SoundError) -> Self {
        Self::Sound(error)
    }
}

impl Error {
    /// Whether the content is no audio format at all, and so may be text.
    pub fn is_not_audio(&self) -> bool {
        *self == Self::NotAudio
    }

    pub(crate) fn reading(error: io::Error) -> Self {
        Self::Read { kind: error.kind(), detail: error.to_string() }
    }

    pub(crate) fn writing(error: io::Error) -> Self {
        Self::Write { kind: error.kind(), detail: error.to_string() }
    }

    pub(crate) fn check_rate(rate_hz: u32) -> Result<u32, Self> {
        if RATES_HZ.contains(&rate_hz) { Ok(rate_hz) } else { Err(Self::Rate { rate_hz }) }
    }
}

impl Explain for Error {
    fn explain(&self) -> Message {
        match self {
            Self::Read { kind: ErrorKind::NotFound, .. } => msg!("signal-missing"),
            Self::Read { kind: ErrorKind::IsADirectory, .. } => msg!("signal-folder"),
            Self::Read { detail, .. } => msg!("signal-unreadable", detail = detail),
            Self::Write {
                kind: ErrorKind::StorageFull | ErrorKind::QuotaExceeded | ErrorKind::FileTooLarge,
                ..
            } => msg!("signal-disk-full"),
            Self::Write { detail, .. } => msg!("signal-unwritable", detail = detail),
            Self::NotAudio => msg!("signal-not-audio"),
            Self::Unsupported { format: "SILK" } => msg!("signal-silk"),
            Self::Unsupported { format: "" } => msg!("signal-unknown-codec"),
            Self::Unsupported { format } => msg!("signal-unsupported", format = format),
            Self::NoTrack => msg!("signal-no-track"),
            Self::Empty => msg!("signal-empty"),
            Self::Damaged { detail } => msg!("signal-damaged", detail = detail),
            Self::Rate { rate_hz } => {
                msg!("signal-rate", rate = rate_hz, min = RATES_HZ.start(), max = RATES_HZ.end())
            }
            Self::RateChanges { secs } => msg!("signal-rate-changes", secs = secs),
            Self::TooLong => msg!("signal-too-long", hours = MAX_HOURS),
            Self::TooLongForWav => msg!("signal-too-long-for-wav"),
            Self::Condition { flag, min, max } => {
                msg!("signal-condition", flag = flag, min = min, max = max)
            }
            Self::Silent => msg!("signal-silent"),
            Self::Sound(error) => error.explain(),
        }
    }

    fn is_wrong_call(&self) -> bool {
        matches!(self, Self::Condition { .. })
    }
}

baowen_lang::error!(Error);

/// Why the sound card could not be used.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the fields are named for what they hold")]
pub enum SoundError {
    /// This build has no sound card support.
    NotBuilt,
    /// There is nothing to play through.
    NoOutput,
    /// There is nothing to listen through.
    NoInput,
    /// No device has this name.
    Unknown { name: String },
    /// Several devices have this in their names.
    Ambiguous { name: String, matches: Vec<String> },
    /// The device would not start.
    Refused { name: String, detail: String },
    /// The device went away while playing.
    Lost,
}

impl Explain for SoundError {
    fn explain(&self) -> Message {
        match self {
            Self::NotBuilt => msg!("sound-not-built"),
            Self::NoOutput => msg!("sound-no-output"),
            Self::NoInput => msg!("sound-no-input"),
            Self::Unknown { name } => msg!("sound-unknown", name = name),
            Self::Ambiguous { name, matches } => {
                msg!("sound-ambiguous", name = name, matches = matches)
            }
            Self::Refused { name, detail } => msg!("sound-refused", name = name, detail = detail),
            Self::Lost => msg!("sound-lost"),
        }
    }
}
