//! The recent past of the SSTV band, as complex samples around one centre.

use std::borrow::Cow;
use std::sync::LazyLock;

use baowen_signal::dsp::{add_filtered, low_pass};
use baowen_signal::{Complex32, Downconverter};

const MIX_HZ: f64 = 1750.0;
/// Flat from 300 Hz, which keeps out hum and sub-audible squelch tones.
const FLAT_HZ: f64 = 2900.0;
/// Samples a millisecond in the stream that pictures are made from.
pub(super) const WIDE: usize = 6;
/// Samples a millisecond in the stream that is searched: 850 to 2650 Hz.
pub(super) const NARROW: usize = 2;
const RATIO: usize = WIDE / NARROW;
const NARROW_CUTOFF_HZ: f32 = 950.0;
const NARROW_REACH: usize = 16;

/// Samples at a steady rate, of which the oldest may have been dropped.
pub(super) struct Stream {
    per_ms: usize,
    first: i64,
    samples: Vec<Complex32>,
}

impl Stream {
    pub fn new(per_ms: usize, first: i64, samples: Vec<Complex32>) -> Stream {
        Stream { per_ms, first, samples }
    }

    fn end(&self) -> i64 {
        self.first + self.samples.len() as i64
    }

    /// The sample nearest to a time.
    pub fn index(&self, ms: f64) -> i64 {
        (ms * self.per_ms as f64).round() as i64
    }

    /// How far a tone of the audio turns from one sample to the next.
    pub fn step(&self, hz: f64) -> f32 {
        ((hz - MIX_HZ) / (1000 * self.per_ms) as f64) as f32
    }

    /// `length` samples from number `from` on, with silence for those that are not held.
    pub fn window(&self, from: i64, length: usize) -> Cow<'_, [Complex32]> {
        let held = from.max(self.first)..(from + length as i64).min(self.end());
        let mut padded = Vec::new();
        if !held.is_empty() {
            let samples =
                &self.samples[(held.start - self.first) as usize..(held.end - self.first) as usize];
            if samples.len() == length {
                return Cow::Borrowed(samples);
            }
            padded.resize((held.start - from) as usize, Complex32::ZERO);
            padded.extend(samples);
        }
        padded.resize(length, Complex32::ZERO);
        Cow::Owned(padded)
    }

    fn forget_before(&mut self, ms: f64) {
        let stale = (self.index(ms).min(self.end()) - self.first).max(0) as usize;
        // Waiting for a fifth keeps the copying in proportion to the audio.
        if stale > self.samples.len() / 5 {
            self.samples.drain(..stale);
            self.first += stale as i64;
        }
    }

    /// The narrow stream that goes with this wide one.
    pub fn narrowed(&self) -> Stream {
        let mut narrow = Stream::new(NARROW, self.first.div_euclid(RATIO as i64), Vec::new());
        narrow.follow(self, 0);
        narrow
    }

    /// Catches up with the wide stream, but for its last `lookahead` samples.
    fn follow(&mut self, wide: &Stream, lookahead: i64) {
        // Each third of the taps meets every third sample, so three plain filters add up to it.
        static TAPS: LazyLock<[Vec<f32>; RATIO]> = LazyLock::new(|| {
            let taps = low_pass(NARROW_CUTOFF_HZ / (1000 * WIDE) as f32, NARROW_REACH);
            std::array::from_fn(|first| taps[first..].iter().step_by(RATIO).copied().collect())
        });
        let end = (wide.end() - lookahead) / RATIO as i64;
        while self.end() < end {
            let mut sums = vec![Complex32::ZERO; (end - self.end()).min(1024) as usize];
            let samples = wide.window(
                self.end() * RATIO as i64 - NARROW_REACH as i64,
                sums.len() * RATIO + 2 * NARROW_REACH,
            );
            for (first, taps) in TAPS.iter().enumerate() {
                let third: Vec<_> = samples[first..].iter().step_by(RATIO).copied().collect();
                add_filtered(&mut sums, &third, taps);
            }
            self.samples.append(&mut sums);
        }
    }
}

pub(super) struct Band {
    downconverter: Downconverter,
    pub wide: Stream,
    pub narrow: Stream,
}

impl Band {
    pub fn new(rate_hz: u32) -> Band {
        Band {
            downconverter: Downconverter::new(rate_hz, MIX_HZ, FLAT_HZ, 1000 * WIDE as u32),
            wide: Stream::new(WIDE, 0, Vec::new()),
            narrow: Stream::new(NARROW, 0, Vec::new()),
        }
    }

    pub fn push(&mut self, audio: &[f32]) {
        let old = self.wide.samples.len();
        self.downconverter.push(audio, &mut self.wide.samples);
        self.take_in(old, NARROW_REACH as i64);
    }

    pub fn finish(&mut self) {
        let old = self.wide.samples.len();
        self.downconverter.finish(&mut self.wide.samples);
        self.take_in(old, 0);
    }

    fn take_in(&mut self, old: usize, lookahead: i64) {
        // What is not a number, or so large that its powers would overflow, becomes a dropout.
        for sample in &mut self.wide.samples[old..] {
            *sample = if sample.norm_sqr() < 1e12 { *sample } else { Complex32::ZERO };
        }
        self.narrow.follow(&self.wide, lookahead);
    }

    pub fn end_ms(&self) -> f64 {
        self.narrow.end() as f64 / NARROW as f64
    }

    pub fn forget_before(&mut self, ms: f64) {
        self.wide.forget_before(ms);
        self.narrow.forget_before(ms);
    }
}
