//! Undoing de-emphasis and echo, with no knowledge of the picture.
//!
//! What was sent had a steady envelope. So the signal with its envelope flattened is a guess at
//! what was sent; the filter is moved toward whatever would give that guess, and so on round.

use std::ops::Range;
use std::sync::Arc;

use baowen_signal::dsp::{hann, mean, median};
use baowen_signal::{Complex32, fft};
use multiversion::multiversion;
use rayon::prelude::*;
use rustfft::{Fft, FftDirection};

use super::band::{Stream, WIDE};

const SIZE: usize = 4096;
/// How far the filter reaches into the past and into the future.
const PAST: usize = 200 * WIDE;
const FUTURE: usize = 30 * WIDE;
const VALID: Range<usize> = PAST..SIZE - FUTURE;
/// The blocks that are learnt from: a few for the tilt and a trial, then more for an echo.
const TRIAL_BLOCKS: usize = 10;
const ECHO_BLOCKS: usize = 64;
/// A filter is used only if it takes away this share of the envelope's variance, and this much.
const LEAST_SHARE: f32 = 0.12;
const LEAST_VARIANCE: f32 = 0.0004;
/// The envelope is judged over this many samples. Quicker changes are mostly noise from outside
/// the picture's band, which a filter could cut only at the cost of detail.
const SMOOTHING: usize = 12;
/// The envelope shows half of each error, so steps overshoot, and carry on from the last.
/// More of either is quicker, until it rings.
const STEP: f32 = 1.3;
const INERTIA: f32 = 0.5;
/// The tilt is fitted between these tones, and held level beyond them.
const TILT_HZ: [f64; 2] = [700.0, 2900.0];

#[derive(Clone, Copy, PartialEq)]
enum Shape {
    /// A smooth slope of gain across the band.
    Tilt,
    /// Any gain and phase at each frequency.
    Echo,
}

/// `span_ms` with the channel that was heard in `heard_ms` undone, unless that would gain nothing.
pub(super) fn equalised(
    wide: &Stream,
    heard_ms: &Range<f64>,
    span_ms: &Range<f64>,
) -> Option<Stream> {
    let work = Work {
        forward: fft(SIZE, FftDirection::Forward),
        inverse: fft(SIZE, FftDirection::Inverse),
        taper: (0..SIZE)
            .map(|n| {
                1.0 - hann(n.saturating_sub(PAST).min(VALID.end.saturating_sub(n)) as f32 / 200.0)
            })
            .collect(),
        tilt_steps: TILT_HZ.map(|hz| wide.step(hz)),
    };
    let flat = vec![Complex32::ONE; SIZE];
    let few = work.spectra(wide, heard_ms, TRIAL_BLOCKS)?;
    let tilt = work
        .learn(&few, &flat, Shape::Tilt, 1)
        .and_then(|first| work.learn(&few, &first, Shape::Tilt, 4).or(Some(first)));
    let start = tilt.as_ref().unwrap_or(&flat);
    let echo = work.learn(&few, start, Shape::Echo, 1);
    let echo = echo.and_then(|_| {
        work.learn(&work.spectra(wide, heard_ms, ECHO_BLOCKS)?, start, Shape::Echo, 40)
    });
    let response = echo.or(tilt)?;

    let first = wide.index(span_ms.start.max(heard_ms.start - 3000.0)) - PAST as i64;
    let end = wide.index(span_ms.end.min(heard_ms.end + 3000.0)) + FUTURE as i64;
    let mut samples = vec![Complex32::ZERO; (end - first).max(0) as usize];
    samples.par_chunks_mut(VALID.len()).enumerate().for_each(|(block, output)| {
        let spectrum = work.spectrum(wide, first + (block * VALID.len()) as i64);
        output.copy_from_slice(&work.through(&spectrum, &response)[PAST..][..output.len()]);
    });
    Some(Stream::new(WIDE, first, samples))
}

struct Work {
    forward: Arc<dyn Fft<f32>>,
    inverse: Arc<dyn Fft<f32>>,
    /// Rises and falls inside the valid part of a block.
    taper: Vec<f32>,
    tilt_steps: [f32; 2],
}

/// What one block says about the filter.
struct Lesson {
    variance: f32,
    error: Vec<Complex32>,
    guess: Vec<Complex32>,
}

impl Work {
    /// The spectrum of the block whose valid part starts at sample `first`.
    fn spectrum(&self, wide: &Stream, first: i64) -> Vec<Complex32> {
        let mut block = wide.window(first - PAST as i64, SIZE).into_owned();
        self.forward.process(&mut block);
        block
    }

    fn through(&self, spectrum: &[Complex32], response: &[Complex32]) -> Vec<Complex32> {
        let mut block: Vec<_> =
            spectrum.iter().zip(response).map(|(bin, gain)| bin * gain / SIZE as f32).collect();
        self.inverse.process(&mut block);
        block
    }

    /// Up to `most` blocks spread over a span, unless it is too short to learn from.
    fn spectra(
        &self,
        wide: &Stream,
        span_ms: &Range<f64>,
        most: usize,
    ) -> Option<Vec<Vec<Complex32>>> {
        let start = wide.index(span_ms.start);
        let room = (wide.index(span_ms.end) - start).max(0) as usize / VALID.len();
        let count = room.min(most);
        let firsts = (0..count)
            .into_par_iter()
            .map(|block| start + (block * room / count * VALID.len()) as i64);
        (count >= 4).then(|| firsts.map(|first| self.spectrum(wide, first)).collect())
    }

    /// A better response than `start`, if one is found within so many rounds.
    fn learn(
        &self,
        spectra: &[Vec<Complex32>],
        start: &[Complex32],
        shape: Shape,
        rounds: usize,
    ) -> Option<Vec<Complex32>> {
        let mut response = start.to_vec();
        let mut last_step = vec![Complex32::ZERO; SIZE];
        let (mut before, mut best, mut stalled) = (0.0, (f32::INFINITY, Vec::new()), 0);
        for round in 0..=rounds {
            let mut lessons: Vec<_> = spectra
                .par_iter()
                .map(|spectrum| flatten(self.through(spectrum, &response), &self.taper))
                .collect();
            let usual = median(lessons.iter().map(|lesson| lesson.variance));
            // A block with a dropout or a crash in it would teach the wrong thing.
            lessons.retain(|lesson| lesson.variance <= 4.0 * usual);
            let variance = mean(lessons.iter().map(|lesson| lesson.variance));
            before = if round == 0 { variance } else { before };
            stalled = if variance < 0.985 * best.0 { 0 } else { stalled + 1 };
            if variance < best.0 {
                best = (variance, response.clone());
            }
            if round == rounds || stalled == 4 || variance < LEAST_VARIANCE {
                break;
            }
            lessons.par_iter_mut().for_each(|lesson| {
                self.forward.process(&mut lesson.error);
                self.forward.process(&mut lesson.guess);
            });
            let (cross, power) = pooled(&lessons);
            if shape == Shape::Tilt {
                self.tilt(&mut response, &cross, &power);
                continue;
            }
            // Bins that the picture hardly reaches are left nearly alone.
            let floor = mean(&power) * (0.03 + 4.0 * variance) + 1e-20;
            let previous = response.clone();
            let inertia = if stalled == 0 && round > 1 { INERTIA } else { 0.0 };

            for (bin, gain) in response.iter_mut().enumerate() {
                *gain +=
                    *gain * cross[bin] * STEP / (power[bin] + floor) + last_step[bin] * inertia;
            }
            self.prune(&mut response);
            last_step =
                response.iter().zip(previous).map(|(now, previous)| now - previous).collect();
        }
        let gained = before - best.0;
        // Where much is left, it is noise, which a filter can flatter without doing any good.
        (gained > LEAST_VARIANCE && gained > (LEAST_SHARE + 6.0 * best.0) * before)
            .then_some(best.1)
    }

    /// Changes the logarithm of the gain by the parabola that best fits what each bin asks for.
    fn tilt(&self, response: &mut [Complex32], cross: &[Complex32], power: &[f32]) {
        let [low, high] = self.tilt_steps;
        let x = |bin: usize| {
            let step = ((bin + SIZE / 2) % SIZE) as f32 / SIZE as f32 - 0.5;
            (step.clamp(low, high) - low) / (high - low) * 2.0 - 1.0
        };
        let total: f32 = power.iter().sum::<f32>() + 1e-20;
        let inner = |a: &[f32], b: &[f32]| {
            (0..SIZE).map(|bin| power[bin] * a[bin] * b[bin]).sum::<f32>() / total
        };
        let mut shapes = vec![vec![1.0; SIZE]];
        for degree in 1..=2 {
            let mut shape: Vec<f32> = (0..SIZE).map(|bin| x(bin).powi(degree)).collect();
            for earlier in &shapes {
                let part = inner(&shape, earlier) / (inner(earlier, earlier) + 1e-9);
                shape.iter_mut().zip(earlier).for_each(|(own, earlier)| *own -= part * earlier);
            }
            let asked =
                cross.iter().zip(&shape).map(|(cross, shape)| cross.re * shape).sum::<f32>()
                    / total;
            let amount = (asked / (inner(&shape, &shape) + 0.003)).clamp(-1.5, 1.5);
            response
                .iter_mut()
                .zip(&shape)
                .for_each(|(gain, shape)| *gain *= (amount * shape).exp());
            shapes.push(shape);
        }
    }

    /// Shrinks the taps that are no larger than chance makes those outside the filter's reach.
    fn prune(&self, response: &mut [Complex32]) {
        self.inverse.process(response);
        let powers: Vec<f32> = response.iter().map(|tap| tap.norm_sqr()).collect();
        let chance = 2.0 * mean(&powers[PAST..PAST + 300]);
        for (n, tap) in response.iter_mut().enumerate() {
            let near = mean((0..7).map(|away| powers[(n + SIZE + away - 3) % SIZE]));
            let kept = if VALID.contains(&n) {
                0.0
            } else {
                near * near / (near * near + chance * chance + 1e-30)
            };
            *tap *= kept / SIZE as f32;
        }
        self.forward.process(response);
    }
}

/// The block at unit envelope, and how it differs from that.
#[multiversion(targets("x86_64+avx2+fma"))]
fn flatten(mut block: Vec<Complex32>, taper: &[f32]) -> Lesson {
    let mut sizes = vec![0.0; SIZE];
    for (size, z) in sizes.iter_mut().zip(&block) {
        *size = z.norm_sqr().sqrt() + 1e-15;
    }
    let smooth: Vec<f32> = sizes[VALID]
        .as_chunks::<SMOOTHING>()
        .0
        .iter()
        .map(|sizes| sizes.iter().sum::<f32>() / SMOOTHING as f32)
        .collect();
    let level = mean(&smooth);
    let variance = mean(smooth.iter().map(|size| (size / level - 1.0).powi(2)));
    let mut error = vec![Complex32::ZERO; SIZE];
    for (((z, error), size), weight) in block.iter_mut().zip(&mut error).zip(&sizes).zip(taper) {
        *z *= weight / size;
        *error = *z * (1.0 - size / level);
    }
    Lesson { variance, error, guess: block }
}

/// For each bin, the error that goes with the guess, and the guess's power.
fn pooled(lessons: &[Lesson]) -> (Vec<Complex32>, Vec<f32>) {
    let (mut cross, mut power) = (vec![Complex32::ZERO; SIZE], vec![0.0; SIZE]);
    for lesson in lessons {
        for (((cross, power), error), guess) in
            cross.iter_mut().zip(&mut power).zip(&lesson.error).zip(&lesson.guess)
        {
            *cross += error * guess.conj();
            *power += guess.norm_sqr();
        }
    }
    (cross, power)
}
