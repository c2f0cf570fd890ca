//! What every codec needs of audio: files, streams, resampling and band conditions.
//!
//! Audio flows through the [`Source`] trait in blocks of mono samples, so a file, the sound card
//! and a sender all take the same path and none has to fit in memory.

pub mod channel;
mod downconvert;
#[doc(hidden)]
pub mod dsp;
mod error;
mod fft;
mod read;
mod resample;
pub mod sound;
mod source;
mod wav;

use std::ops::RangeInclusive;

pub use downconvert::Downconverter;
pub use error::Error;
pub use fft::fft;
pub use read::AudioReader;
pub use resample::Resampled;
pub use rustfft::num_complex::Complex32;
pub use source::{Audio, Source, pump};
pub use wav::{wav_bytes, write_wav};

/// The sample rates that are read and written.
pub const RATES_HZ: RangeInclusive<u32> = 6_000..=192_000;

/// The sample rate of what we write, unless another is asked for.
pub const DEFAULT_RATE_HZ: u32 = 48_000;

/// The longest recording that is read.
pub const MAX_HOURS: u32 = 12;

/// Large enough that the cost of a call vanishes, small enough to stay in the processor's cache.
const BLOCK_SAMPLES: usize = 16_384;
