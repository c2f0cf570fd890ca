//! A stretch of the audio under analysis, and the narrow bands that are cut from it.

use std::sync::OnceLock;

use baowen_signal::dsp::spectrum;
use baowen_signal::{Complex32, fft};
use rustfft::FftDirection;

/// The audio is kept as complex samples at this rate, around this frequency.
pub const WIDE_RATE_HZ: f64 = 5000.0;
pub const WIDE_CENTRE_HZ: f64 = 2100.0;
/// The rate of one signal's band. It holds the widest signal with its keying sidebands.
pub const BAND_RATE_HZ: f64 = 1000.0;
const DECIMATION: usize = 5;

/// Times inside a window count from its first sample.
pub struct Window {
    samples: Vec<Complex32>,
    spectrum: OnceLock<Vec<Complex32>>,
}

/// The part of a window around one frequency.
pub struct Band {
    pub centre_hz: f64,
    pub samples: Vec<Complex32>,
}

impl Band {
    pub fn secs(&self) -> f64 {
        self.samples.len() as f64 / BAND_RATE_HZ
    }
}

impl Window {
    pub fn new(samples: Vec<Complex32>) -> Self {
        Self { samples, spectrum: OnceLock::new() }
    }

    pub fn secs(&self) -> f64 {
        self.samples.len() as f64 / WIDE_RATE_HZ
    }

    pub fn samples(&self) -> &[Complex32] {
        &self.samples
    }

    pub fn samples_mut(&mut self) -> &mut [Complex32] {
        self.spectrum.take();
        &mut self.samples
    }

    pub fn band(&self, near_hz: f64) -> Band {
        let length = self.samples.len() / DECIMATION;
        // Few distinct sizes, so that the cache of transforms stays small.
        let size = (length + 64).next_power_of_two();
        let spectrum =
            self.spectrum.get_or_init(|| spectrum(self.samples.clone(), size * DECIMATION));
        let bin_hz = BAND_RATE_HZ / size as f64;
        let centre = ((near_hz - WIDE_CENTRE_HZ) / bin_hz).round() as isize;
        let half = size as isize / 2;
        let mut samples: Vec<_> = (0..half)
            .chain(-half..0)
            .map(|bin| {
                let edge = (5.0 * (1.0 - bin.abs() as f32 / half as f32)).min(1.0);
                let gain = edge * edge * (3.0 - 2.0 * edge) / spectrum.len() as f32;
                spectrum[(centre + bin).rem_euclid(spectrum.len() as isize) as usize] * gain
            })
            .collect();
        fft(size, FftDirection::Inverse).process(&mut samples);
        samples.truncate(length);
        Band { centre_hz: WIDE_CENTRE_HZ + centre as f64 * bin_hz, samples }
    }
}
