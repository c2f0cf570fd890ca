//! Why audio could not be read, made or written.

use std::io::{self, ErrorKind};

use baowen_lang::msg;

use crate::{MAX_HOURS, RATES_HZ};

baowen_lang::errors! {
    /// Why audio could not be read, made or written.
    #[derive(Clone, Debug, PartialEq)]
    pub enum Error {
        /// The system could not read the file.
        Read { kind: ErrorKind, detail: String } => match kind {
            ErrorKind::NotFound => msg!("signal-missing"),
            ErrorKind::IsADirectory => msg!("signal-folder"),
            _ => msg!("signal-unreadable", detail = detail),
        },
        /// The system could not write the file.
        Write { kind: ErrorKind, detail: String } => match kind {
            ErrorKind::StorageFull | ErrorKind::QuotaExceeded | ErrorKind::FileTooLarge =>
                msg!("signal-disk-full"),
            _ => msg!("signal-unwritable", detail = detail),
        },
        /// The content is in no audio format.
        NotAudio => msg!("signal-not-audio"),
        /// A format that is recognised but can't be decoded.
        Unsupported { format: &'static str } => match *format {
            "SILK" => msg!("signal-silk"),
            "" => msg!("signal-unknown-codec"),
            _ => msg!("signal-unsupported", format = format),
        },
        /// A video without sound.
        NoTrack => msg!("signal-no-track"),
        /// There is not one sample.
        Empty => msg!("signal-empty"),
        /// The file's structure is broken.
        Damaged { detail: String } => msg!("signal-damaged", detail = detail),
        /// A sample rate outside [`RATES_HZ`].
        Rate { rate_hz: u32 } =>
            msg!("signal-rate", rate = rate_hz, min = RATES_HZ.start(), max = RATES_HZ.end()),
        /// Recordings at different rates were joined into one file.
        RateChanges { secs: u64 } => msg!("signal-rate-changes", secs = secs),
        /// Longer than [`MAX_HOURS`].
        TooLong => msg!("signal-too-long", hours = MAX_HOURS),
        /// More than the 4 GB that a WAV file can hold.
        TooLongForWav => msg!("signal-too-long-for-wav"),
        /// A band condition is outside its range.
        Condition { flag: &'static str, min: f64, max: f64 } =>
            msg!("signal-condition", flag = flag, min = min, max = max),
        /// There is no signal to set a signal-to-noise ratio against.
        Silent => msg!("signal-silent"),
        /// The sound card failed.
        Sound(error: SoundError) => error.explain(),
    }
    wrong calls: Self::Condition { .. }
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

baowen_lang::errors! {
    /// Why the sound card could not be used.
    #[derive(Clone, Debug, PartialEq)]
    pub enum SoundError {
        /// This build has no sound card support.
        NotBuilt => msg!("sound-not-built"),
        /// There is nothing to play through.
        NoOutput => msg!("sound-no-output"),
        /// There is nothing to listen through.
        NoInput => msg!("sound-no-input"),
        /// No device has this name.
        Unknown { name: String } => msg!("sound-unknown", name = name),
        /// Several devices have this in their names.
        Ambiguous { name: String, matches: Vec<String> } =>
            msg!("sound-ambiguous", name = name, matches = matches),
        /// The device would not start.
        Refused { name: String, detail: String } =>
            msg!("sound-refused", name = name, detail = detail),
        /// The device went away while playing.
        Lost => msg!("sound-lost"),
    }
}
