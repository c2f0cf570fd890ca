//! From the signal to levels.
//!
//! A plain discriminator clicks once noise can swing the phase right round. So the phase is
//! measured against a reference that is too narrow to click, and what is left over is taken
//! linearly. Given a guess at the picture, the reference can be much narrower still.

use std::f32::consts::TAU;

use baowen_signal::Complex32;
use baowen_signal::dsp::{add_filtered, cis, hann, low_pass, mean, phase, sinc};
use multiversion::multiversion;

use super::band::WIDE;
use super::denoise::COLUMNS;

use crate::mode::LEVEL_HZ;

pub(super) const RATE_HZ: f32 = (1000 * WIDE) as f32;
/// The samples at each end that the reference filter uses up.
pub(super) const MARGIN: usize = 16;
/// The turns that [`Sampler::sample`] needs beyond each end of a scan.
pub(super) const SLACK: usize = 8;
/// The samples over which a radio's filter smears one tone into the next.
const SMEAR: f32 = 0.8;
/// The width of the sampler's skirt, as a share of its band. Narrower is sharper, and rings.
const ROLL_OFF: f32 = 0.3;
const TAPS: usize = 32;
/// The positions between two samples that a pixel can take.
const PHASES: usize = 32;
/// The response is worked out at this many frequencies.
const POINTS: usize = 96;

/// The turn from each sample to the next, less [`MARGIN`] at each end. `guide` is the turn that
/// is expected into each sample, and `width_hz` the width of the reference around it.
#[multiversion(targets("x86_64+avx2+fma"))]
pub(super) fn turns(samples: &[Complex32], guide: &[f32], width_hz: f32) -> Vec<f32> {
    let mut turns = vec![0.0; samples.len() - 2 * MARGIN - 1];
    if width_hz >= RATE_HZ {
        for (turn, (before, after)) in
            turns.iter_mut().zip(samples[MARGIN..].iter().zip(&samples[MARGIN + 1..]))
        {
            *turn = phase(after * before.conj());
        }
        return turns;
    }
    let mut sum = 0.0;
    let phases: Vec<f32> = guide
        .iter()
        .map(|step| {
            sum += step;
            sum
        })
        .collect();
    let mut rest = samples.to_vec();
    for (z, phase) in rest.iter_mut().zip(phases) {
        *z *= cis(-phase);
    }
    let mut reference = vec![Complex32::ZERO; rest.len() - 2 * MARGIN];
    add_filtered(&mut reference, &rest, &low_pass(width_hz / 2.0 / RATE_HZ, MARGIN));
    let usual = mean(reference.iter().step_by(5).map(|z| z.norm_sqr()));
    let mut across = vec![0.0; reference.len()];

    for ((across, z), reference) in across.iter_mut().zip(&rest[MARGIN..]).zip(&reference) {
        *across = (z * reference.conj()).im / (TAU * (reference.norm_sqr() * usual).sqrt() + 1e-20);
    }
    let pairs = reference.iter().zip(&reference[1..]).zip(across.iter().zip(&across[1..]));
    for ((turn, guide), ((before, after), (off_before, off_after))) in
        turns.iter_mut().zip(&guide[MARGIN + 1..]).zip(pairs)
    {
        *turn = guide + phase(after * before.conj()) + off_after - off_before;
    }
    turns
}

/// Reads a scan's turns at evenly spaced columns.
pub(super) struct Sampler {
    pub columns: usize,
    kernels: Vec<[f32; TAPS]>,

    /// Half the length of the soft join at each end, in samples.
    join: f32,
    /// The covariance of levels so many columns apart, for a noise density of 1.
    pub noise: [f32; COLUMNS],
}

impl Sampler {
    /// For a scan of `pixels` in `scan_ms`, keeping the detail up to about `detail_hz`.
    pub fn new(scan_ms: f64, pixels: usize, detail_hz: f32) -> Sampler {
        let scan_secs = scan_ms as f32 / 1000.0;
        let wanted = (2.0 * detail_hz * scan_secs) as usize;
        let columns = if 8 * wanted > 7 * pixels { pixels } else { wanted.max(2 * COLUMNS) };
        let (pixel_hz, column_hz) = (pixels as f32 / scan_secs, columns as f32 / scan_secs);
        // The roll-off is even about half the column rate, so no column bleeds into the next; the
        // droop of square pixels and of taking differences is made up.

        let response: [(f32, f32); POINTS] = std::array::from_fn(|point| {
            let hz = (point as f32 + 0.5) / POINTS as f32 * RATE_HZ / 2.0;
            let over = (hz / (column_hz / 2.0) - 1.0 + ROLL_OFF) / (2.0 * ROLL_OFF);
            let gain = if over < 1.0 { hann(over.max(0.0)) / sinc(hz / pixel_hz) } else { 0.0 };
            (hz, gain)
        });
        let pulse: Vec<f32> = (0..=TAPS / 2 * PHASES)
            .map(|step| {
                let away = step as f32 / PHASES as f32;
                let taper = hann(((away - 8.0) / 8.5).max(0.0));
                let terms = response.iter().take_while(|point| point.1 > 0.0).map(|&(hz, gain)| {
                    gain * (1.0 + 1.8 * (hz / RATE_HZ).powi(2)) * cis(hz / RATE_HZ * away).re
                });
                taper * terms.sum::<f32>()
            })
            .collect();
        let kernel = |phase: usize| {
            let taps: [f32; TAPS] = std::array::from_fn(|n| {
                pulse[(n * PHASES).abs_diff((TAPS / 2 - 1) * PHASES + phase)]
            });
            let sum: f32 = taps.iter().sum();
            taps.map(|tap| tap / sum)
        };
        // White noise disturbs a frequency in proportion to how fast it changes.
        let noise = std::array::from_fn(|lag| {
            let terms = response.iter().map(|&(hz, gain)| {
                (hz * gain / LEVEL_HZ as f32).powi(2) * cis(hz * lag as f32 / column_hz).re
            });
            terms.sum::<f32>() * RATE_HZ / 2.0 / POINTS as f32
        });
        Sampler {
            columns,

            join: (0.9 * RATE_HZ / detail_hz - 1.8).clamp(0.0, 6.0),
            kernels: (0..PHASES).map(kernel).collect(),
            noise,
        }
    }

    /// The turn at each column of the scan that runs from `from` to `to`, in places of `turns`.
    /// The next tone leaks into each end, so the scan is mirrored there instead. The join is
    /// soft, since a hard one would let in the noise of the whole band.
    pub fn sample(&self, turns: &[f32], from: f32, to: f32) -> Vec<f32> {
        let inset = SMEAR + self.join / 2.0;
        let (first, last) = ((from + inset).ceil() as usize, (to - inset) as usize);
        let mut padded = vec![0.0; last + 1 - first + 2 * TAPS];
        let end = padded.len() - 1;
        padded[TAPS..=end - TAPS].copy_from_slice(&turns[first..=last]);
        for away in 0..TAPS {
            (padded[TAPS - 1 - away], padded[end + 1 - TAPS + away]) =
                (turns[first + away], turns[last - away]);
        }
        for away in 0..(self.join + 0.5) as usize {
            let share = hann(0.5 + (away as f32 + 0.5) / self.join / 2.0);
            let (before, after) = (
                turns[first - 1 - away] - turns[first + away],
                turns[last + 1 + away] - turns[last - away],
            );
            padded[TAPS + away] += share * before;
            padded[TAPS - 1 - away] += share * before;
            padded[end - TAPS - away] += share * after;
            padded[end + 1 - TAPS + away] += share * after;
        }
        let pitch = (to - from) / self.columns as f32;
        let start = from - first as f32 + (TAPS / 2 + 1) as f32 + pitch / 2.0;
        interpolate(&padded, &self.kernels, start, pitch, self.columns)
    }
}

#[multiversion(targets("x86_64+avx2+fma"))]
fn interpolate(
    samples: &[f32],
    kernels: &[[f32; TAPS]],
    start: f32,
    pitch: f32,
    count: usize,
) -> Vec<f32> {
    let mut levels = vec![0.0; count];
    for (column, level) in levels.iter_mut().enumerate() {
        let place = ((start + pitch * column as i32 as f32) * PHASES as f32 + 0.5) as u32 as usize;
        let mut sums = [0.0; 8];
        let near = samples[place / PHASES..][..TAPS].as_chunks::<8>().0;
        for (near, taps) in near.iter().zip(kernels[place % PHASES].as_chunks::<8>().0) {
            for lane in 0..8 {
                sums[lane] += near[lane] * taps[lane];
            }
        }
        *level = ((sums[0] + sums[4]) + (sums[2] + sums[6]))
            + ((sums[1] + sums[5]) + (sums[3] + sums[7]));
    }
    levels
}
