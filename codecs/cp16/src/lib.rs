//! CP16: text painted onto a waterfall by 16 keyed carriers, and read back by machine.
//!
//! ```
//! use baowen_cp16::{DecodeOptions, EncodeOptions, decode, encode};
//!
//! let audio = encode("急需帐篷", &EncodeOptions::default())?;
//! assert_eq!(decode(audio, &DecodeOptions::default())?[0].text, "急需帐篷");
//! # Ok::<(), baowen_cp16::Error>(())
//! ```

mod decode;
mod encode;
mod error;
mod scan;

use std::ops::RangeInclusive;

pub use baowen_fonts::DotFont;
use baowen_signal::Complex32;
pub use decode::{
    Character, DecodeOptions, Decoder, Reception, Signal, UNREADABLE, decode, receive,
};
pub use encode::{EncodeOptions, Transmission, encode};
pub use error::{Error, Unsendable};
pub use scan::Scan;

/// The most characters in one message.
pub const MAX_CHARS: usize = 10_000;
/// The longest transmission.
pub const MAX_SECS: f64 = 3.0 * 3600.0;
/// The speeds that can be sent, in characters a second.
pub const SPEEDS_CPS: RangeInclusive<f64> = 0.1..=20.0;
/// The carrier spacings that can be sent.
pub const SPACINGS_HZ: RangeInclusive<f64> = 2.0..=200.0;
/// How low the lowest carrier may be.
pub const MIN_FREQ_HZ: f64 = 100.0;

/// The speeds that the receiver searches, in characters a second.
pub const READABLE_SPEEDS_CPS: RangeInclusive<f64> = 0.5..=6.0;
/// The carrier spacings that the receiver searches.
pub const READABLE_SPACINGS_HZ: RangeInclusive<f64> = 10.0..=30.0;
/// Where the receiver looks for carriers.
pub const READABLE_FREQS_HZ: RangeInclusive<f64> = 100.0..=4000.0;

/// The unit phasor at this many whole turns.
fn turn(turns: f64) -> Complex32 {
    Complex32::cis(((turns - turns.floor()) * std::f64::consts::TAU) as f32)
}
