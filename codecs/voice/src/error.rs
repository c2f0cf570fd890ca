use baowen_lang::msg;

use crate::{MAX_CHARS, MAX_RECORDING_SECS, MAX_RECORDINGS_MINUTES, MAX_REPEATS};

baowen_lang::errors! {
    /// Why something can't be spoken, or a recording can't be used.
    #[derive(Clone, Debug, PartialEq)]
    pub enum Error {
        /// There is nothing to say.
        Empty => msg!("voice-empty"),
        /// The text has more than [`MAX_CHARS`] characters.
        TooLong => msg!("voice-too-long", most = MAX_CHARS),
        /// A character that has no spoken form. Places count from 1.
        Character { character: char, place: usize } =>
            msg!("voice-character", character = character.escape_debug().to_string(),
                place = place),
        /// A callsign or a team's name can't be spoken.
        Name { name: String, cause: Box<Error> } =>
            msg!("voice-name", name = name, cause = cause.explain()),
        /// The text is not a sheet.
        Sheet(error: baowen_sheet::Error) => error.explain(),
        /// A sample rate outside [`baowen_signal::RATES_HZ`].
        Rate { rate_hz: u32 } => baowen_signal::Error::Rate { rate_hz: *rate_hz }.explain(),
        /// Repeats outside 1 to [`MAX_REPEATS`].
        Repeats { repeats: u8 } => msg!("voice-repeats", repeats = repeats, most = MAX_REPEATS),
        /// A recording's name doesn't tell what it says.
        RecordingName => msg!("voice-recording-name"),
        /// Two recordings say the same.
        RecordedTwice { name: String } => msg!("voice-recorded-twice", name = name),
        /// A recording holds no sound.
        SilentRecording => msg!("voice-silent-recording"),
        /// A recording is longer than [`MAX_RECORDING_SECS`].
        LongRecording => msg!("voice-long-recording", secs = MAX_RECORDING_SECS),
        /// The recordings together are longer than [`MAX_RECORDINGS_MINUTES`].
        TooManyRecordings => msg!("voice-too-many-recordings", minutes = MAX_RECORDINGS_MINUTES),
        /// A recording can't be read.
        Audio(error: baowen_signal::Error) => error.explain(),
    }
    wrong calls: Self::Rate { .. } | Self::Repeats { .. }
}

impl Error {
    pub(crate) fn in_name(self, name: &str) -> Self {
        Self::Name { name: name.chars().take(40).collect(), cause: Box::new(self) }
    }
}
