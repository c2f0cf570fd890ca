//! Changing a stream's sample rate.

use rubato::audioadapter_buffers::direct::InterleavedSlice;
use rubato::{Fft, FixedSync, Resampler};

use crate::{Error, Source};

const CHUNK_SAMPLES: usize = 1024;

/// A stream at another rate. It is neither delayed nor lengthened.
pub struct Resampled<S> {
    source: S,
    rate_hz: u32,
    /// None when the rate is already right.
    resampler: Option<Fft<f32>>,
    pending: Vec<f32>,
    delay_samples: usize,
    samples_in: u64,
    samples_out: u64,
    ended: bool,
}

impl<S: Source> Resampled<S> {
    /// `source` at `rate_hz`.
    pub fn new(source: S, rate_hz: u32) -> Result<Self, Error> {
        let resampler = resampler(source.rate_hz(), rate_hz)?;
        let delay_samples = resampler.as_ref().map_or(0, Resampler::output_delay);
        Ok(Self {
            source,
            rate_hz,
            resampler,
            pending: Vec::new(),
            delay_samples,
            samples_in: 0,
            samples_out: 0,
            ended: false,
        })
    }

    fn converted(&self, samples: u64) -> u64 {
        samples.saturating_mul(self.rate_hz.into()).div_ceil(self.source.rate_hz().into())
    }
}

/// Not generic, and so compiled here alone: it brings with it every algorithm of the FFT planner.
fn resampler(from_hz: u32, to_hz: u32) -> Result<Option<Fft<f32>>, Error> {
    let (from, to) = (Error::check_rate(from_hz)? as usize, Error::check_rate(to_hz)? as usize);
    let resampler = (from != to).then(|| Fft::new(from, to, CHUNK_SAMPLES, 1, FixedSync::Both));
    resampler.transpose().map_err(|_| Error::Rate { rate_hz: to_hz })
}

/// Converts all the whole chunks in `pending`.
fn convert(resampler: &mut Fft<f32>, pending: &mut Vec<f32>, block: &mut Vec<f32>) {
    let (size_in, size_out) = (resampler.input_frames_next(), resampler.output_frames_next());
    block.resize(pending.len() / size_in * size_out, 0.0);
    for (input, output) in pending.chunks_exact(size_in).zip(block.chunks_exact_mut(size_out)) {
        const SIZED: &str = "the buffers have the sizes that the resampler asked for";
        let input = InterleavedSlice::new(input, 1, size_in).expect(SIZED);
        let mut output = InterleavedSlice::new_mut(output, 1, size_out).expect(SIZED);
        resampler.process_into_buffer(&input, &mut output, None).expect(SIZED);
    }
    pending.drain(..pending.len() / size_in * size_in);
}

impl<S: Source> Source for Resampled<S> {
    fn rate_hz(&self) -> u32 {
        self.rate_hz
    }

    fn read(&mut self, block: &mut Vec<f32>) -> Result<bool, Error> {
        loop {
            let Some(resampler) = &mut self.resampler else { return self.source.read(block) };
            self.ended = self.ended || !self.source.read(block)?;
            if self.ended {
                // Silence pushes out what the filter still holds.
                self.pending.resize(resampler.input_frames_next(), 0.0);
            } else {
                self.pending.extend_from_slice(block);
                self.samples_in += block.len() as u64;
            }
            convert(resampler, &mut self.pending, block);
            self.delay_samples -= block.drain(..self.delay_samples.min(block.len())).len();
            let due = self.converted(self.samples_in) - self.samples_out;
            block.truncate(usize::try_from(due).unwrap_or(usize::MAX));
            self.samples_out += block.len() as u64;
            if !block.is_empty() || (self.ended && due == 0) {
                return Ok(!block.is_empty());
            }
        }
    }

    fn total_samples(&self) -> Option<u64> {
        self.source.total_samples().map(|samples| self.converted(samples))
    }
}
