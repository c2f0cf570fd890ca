//! How a text is to be spoken.

use crate::Recordings;

baowen_lang::named! {
    /// Who says the letters, the digits and the procedure words. Words have one speaker, a woman.
    #[derive(Default)]
    Voice {
        /// A woman.
        #[default]
        Female = "female",
        /// A man.
        Male = "male",
    }
}

baowen_lang::named! {
    /// How digits and signs are said.
    #[derive(Default)]
    Digits {
        /// Zero, one, two.
        #[default]
        English = "english",
        /// 洞, 幺, 两.
        Chinese = "chinese",
    }
}

baowen_lang::named! {
    /// How fast the speaker talks, and how long the listener gets to write.
    #[derive(Default)]
    Pace {
        /// For a beginner.
        Slow = "slow",
        /// For a team in training.
        #[default]
        Normal = "normal",
        /// Like a contest station.
        Fast = "fast",
    }
}

/// What a [`Pace`] means.
pub(crate) struct Timing {
    /// How much faster than recorded a clip is played.
    pub tempo: f64,
    /// The pause between the characters of a spelled group.
    pub letter_secs: f64,
    /// The pause between groups.
    pub group_secs: f64,
    /// More pause for each hanzi of a group: letters are written as they come, a word only after.
    pub hanzi_secs: f64,
}

impl Pace {
    pub(crate) fn timing(self) -> Timing {
        let (tempo, letter_secs, group_secs, hanzi_secs) = match self {
            Self::Slow => (0.9, 0.5, 2.0, 1.5),
            Self::Normal => (1.0, 0.15, 1.2, 0.8),
            Self::Fast => (1.2, 0.04, 0.7, 0.4),
        };
        Timing { tempo, letter_secs, group_secs, hanzi_secs }
    }
}

/// How a text is to be spoken.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct EncodeOptions {
    /// The sample rate of the audio.
    pub rate_hz: u32,
    /// The speaker.
    pub voice: Voice,
    /// The style of the digits.
    pub digits: Digits,
    /// The speed.
    pub pace: Pace,
    /// How many times each group is said, from 1 to [`MAX_REPEATS`](crate::MAX_REPEATS).
    pub repeats: u8,
    /// Clips to use in place of the built-in ones.
    pub recordings: Option<Recordings>,
}

impl Default for EncodeOptions {
    fn default() -> Self {
        Self {
            rate_hz: baowen_signal::DEFAULT_RATE_HZ,
            voice: Voice::default(),
            digits: Digits::default(),
            pace: Pace::default(),
            repeats: 1,
            recordings: None,
        }
    }
}
