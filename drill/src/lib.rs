//! For organizers: messages, keys, papers and audio.
//!
//! ```
//! use baowen_drill::{Drill, Options};
//! use baowen_key::Kind;
//!
//! let mut options = Options::new(Kind::Cp16);
//! options.length = Some(20);
//! let drill = Drill::new(&options)?;
//! assert_eq!(drill.key().messages[0].text.chars().count(), 20);
//! # Ok::<(), baowen_drill::Error>(())
//! ```

mod audio;
pub mod codebook;
mod drill;
mod error;
mod folder;
mod kinds;
mod make;
mod messages;
mod options;
mod papers;
mod seed;
pub mod traffic;
mod verify;

pub use baowen_signal::channel::Level;
pub use drill::{Drill, audio_name};
pub use error::Error;
#[doc(hidden)]
pub use kinds::{Practice, practice};
pub use options::Options;
pub use seed::random_seed;
pub use verify::Reception;

/// The most messages in one drill.
pub const MAX_MESSAGES: usize = 999;

/// The most characters in one message.
pub const MAX_LENGTH: usize = 500;

/// The most audio in one drill, which is 8 GB at the usual rate.
pub const MAX_HOURS: u32 = 24;
