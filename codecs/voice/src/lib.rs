//! Groups and words to speech: letters in the ITU phonetic alphabet, digits in English or in
//! Chinese radio style, and words in Mandarin.
//!
//! The speech is put together from clips that are built in, or from an organizer's
//! [`Recordings`].
//!
//! ```
//! let transmission = baowen_voice::encode("BY1PK/4 担架", &Default::default())?;
//! assert_eq!(transmission.script(), "Bravo Yankee One Papa Kilo Stroke Four, 担架");
//! # Ok::<(), baowen_voice::Error>(())
//! ```

mod clips;
mod encode;
mod error;
mod options;
mod recordings;
mod script;
mod tempo;
mod transmission;

pub use encode::{Call, encode, encode_confirmation, encode_sheet};
pub use error::Error;
pub use options::{Digits, EncodeOptions, Pace, Voice};
pub use recordings::Recordings;
pub use transmission::Transmission;

/// The most characters in a text.
pub const MAX_CHARS: usize = 5_000;
/// The most times that each group can be said.
pub const MAX_REPEATS: u8 = 5;
/// The longest that one of an organizer's recordings can be.
pub const MAX_RECORDING_SECS: u32 = 20;
/// The most speech that an organizer's recordings can hold together.
pub const MAX_RECORDINGS_MINUTES: u32 = 30;

/// The most hanzi in a word that has a clip of its own.
const LONGEST_WORD: usize = 12;
/// The sample rate of every clip: twice what any radio passes.
const CLIP_RATE_HZ: u32 = 16_000;
