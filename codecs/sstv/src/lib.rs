//! Slow-scan television: a photo and its text overlay to audio, and back.

mod colour;
mod decode;
mod encode;
mod error;
mod mode;
mod picture;

pub use decode::{DecodeOptions, Decoder, Progress, Signal, decode};
pub use encode::{EncodeOptions, Transmission, encode};
pub use error::Error;
pub use mode::Mode;
pub use picture::{Fit, Picture, Place};

/// The largest photo file that is read.
pub const MAX_PHOTO_BYTES: u64 = 64 << 20;
/// The most pixels in a photo. One with more than three bytes a pixel may have fewer in proportion.
pub const MAX_PHOTO_PIXELS: u64 = 120_000_000;
/// The longest overlay. A mode's frame may hold less at a size that stays readable.
pub const MAX_TEXT_CHARS: usize = 200;

/// A property test that tries the same `cases` on every run.
#[cfg(test)]
fn seeded(cases: u32) -> proptest::test_runner::Config {
    use proptest::test_runner::{Config, RngSeed};
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}
