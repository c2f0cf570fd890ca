//! Chinese over CW: text to telegraph code or pinyin to Morse audio, and back.
//!
//! ```
//! use baowen_cw::{DecodeOptions, EncodeOptions, decode, encode};
//!
//! let transmission = encode("中文", &EncodeOptions::default())?;
//! assert_eq!(transmission.printed(), "0022 2429");
//! assert_eq!(decode(transmission, &DecodeOptions::default())?[0].text, "中文");
//! # Ok::<(), baowen_cw::Error>(())
//! ```

mod coaching;
pub mod code;
mod decode;
mod encode;
mod error;
mod keying;
mod listing;
mod morse;
mod reading;
mod stroke;

pub use coaching::{Coaching, Element, Fault};
pub use code::Code;
pub use decode::{DecodeOptions, Decoder, MAX_MARKS, Signal, decode, read_keying};
pub use encode::{EncodeOptions, MAX_TEXT_CHARS, Transmission, encode, keying_secs};
pub use error::{Error, Setting};
pub use keying::{ElementKind, Fist, Mark};
pub use morse::dots_and_dashes;
pub use reading::{Doubt, MAX_TRANSCRIPT_CHARS, Reading, read_transcript};
pub use stroke::Character;
