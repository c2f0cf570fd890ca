//! Spectra, unscaled and with 0 Hz in the first bin.

use std::sync::Arc;

use rustfft::{Fft, FftDirection};

use crate::{Complex32, fft};

/// The spectrum of the samples, followed by as much silence as makes `size`.
pub fn spectrum(mut samples: Vec<Complex32>, size: usize) -> Vec<Complex32> {
    samples.resize(size, Complex32::ZERO);
    fft(size, FftDirection::Forward).process(&mut samples);
    samples
}

/// Takes the spectra of one short stretch after another, without allocating.
#[derive(Clone)]
pub struct ShortTime {
    fft: Arc<dyn Fft<f32>>,
    window: Vec<f32>,
    bins: Vec<Complex32>,
    scratch: Vec<Complex32>,
}

impl ShortTime {
    /// For `size` bins, from stretches as long as `window`, which is no longer than that.
    pub fn new(size: usize, window: Vec<f32>) -> Self {
        let fft = fft(size, FftDirection::Forward);
        let scratch = vec![Complex32::ZERO; fft.get_inplace_scratch_len()];
        Self { fft, window, bins: vec![Complex32::ZERO; size], scratch }
    }

    /// The spectrum of the stretch around sample `middle`, with silence beyond the samples' ends.
    pub fn at(&mut self, samples: &[Complex32], middle: usize) -> &mut [Complex32] {
        let half = self.window.len() / 2;
        let samples = samples.get(middle.saturating_sub(half)..).unwrap_or_default();
        let silent = half.saturating_sub(middle);
        self.bins.fill(Complex32::ZERO);
        let weighted = samples.iter().zip(&self.window[silent..]).map(|(z, weight)| z * weight);
        self.bins[silent..].iter_mut().zip(weighted).for_each(|(bin, z)| *bin = z);
        self.fft.process_with_scratch(&mut self.bins, &mut self.scratch);
        &mut self.bins
    }
}
