//! The band and the clock that every stage works in.

use std::ops::RangeInclusive;

pub(super) const PITCHES_HZ: RangeInclusive<f64> = 200.0..=3000.0;
pub(super) const BAND_CENTRE_HZ: f32 = 1600.0;
pub(super) const BAND_RATE_HZ: u32 = 3200;
/// A tone is cut down to one complex sample for each frame of 5 ms.
pub(super) const FRAME_SAMPLES: usize = 16;
pub(super) const FRAME_SECS: f32 = FRAME_SAMPLES as f32 / BAND_RATE_HZ as f32;

/// A time from the start of the audio in hand.
#[derive(Clone, Copy, Debug)]
pub(super) struct Span {
    pub start: f32,
    pub end: f32,
}

impl Span {
    pub fn secs(self) -> f32 {
        self.end - self.start
    }

    pub fn middle(self) -> f32 {
        (self.start + self.end) / 2.0
    }
}
