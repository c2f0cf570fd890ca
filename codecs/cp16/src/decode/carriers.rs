//! Locking onto free-running carriers, before anything is known of the timing.
//!
//! A dot is on about a third of the time, so such a carrier leaves a spectral line. The 16 lines
//! give the frequency, spacing and drift to a fraction of a turn over the span, and each carrier's
//! phase.

use std::ops::Range;

use baowen_signal::dsp::{best_by, mean, moving_mean, quantile};
use baowen_signal::{Complex32, fft};
use rayon::prelude::*;
use rustfft::FftDirection;

use super::grid::{Comb, HALF, LineFilter, Row};
use super::window::Band;
use crate::scan::SIDE;
use crate::turn;

/// Carriers watched on either side of the 16, in case the comb was found some places off.
const MARGIN: usize = SIDE / 2;
/// The fastest drift searched, and the farthest that the carriers may move within the span.
const MAX_DRIFT_HZ_PER_SEC: f64 = 1.0;
const MAX_DRIFT_HZ: f64 = 10.0;
/// How far off the first estimate may be.
const MAX_ERROR_HZ: f64 = 3.0;
const MAX_SPACING_ERROR_HZ: f64 = 0.2;
/// The lines' mean height over their surroundings. Noise comes to about 2.6.
const MIN_HEIGHT: f32 = 2.9;
/// How much of the time a carrier near the middle is on.
const DUTY: f32 = 0.35;

type Lanes<T> = [T; 2 * SIDE];

/// Each carrier's level and phase through a span, in steps that keep the carriers orthogonal.
pub struct Carriers {
    pub comb: Comb,
    start_secs: f64,
    step_secs: f64,
    steps: Vec<Lanes<Complex32>>,
    /// The local mean of `steps`, if the carriers run free.
    means: Option<Vec<Lanes<Complex32>>>,
}

impl Carriers {
    pub fn watch(band: &Band, comb: Comb, span: &Range<f64>) -> Self {
        let step_secs = 1.0 / comb.spacing_hz;
        let times: Vec<f64> = (0..((span.end - span.start) / step_secs).max(1.0) as usize)
            .map(|step| span.start + (step as f64 + 0.5) * step_secs)
            .collect();
        let mut steps = vec![Lanes::default(); times.len()];
        for (times, steps) in times.chunks(SIDE).zip(steps.chunks_mut(SIDE)) {
            for half in 0..2 {
                let comb = comb.shifted((half * SIDE) as f64 - MARGIN as f64);
                let filter = LineFilter::new(band, &comb, times[times.len() / 2], step_secs);
                for (&secs, step) in times.iter().zip(&mut *steps) {
                    let (heard, unit) = (filter.at(secs), comb.phasors(band, secs));
                    (0..SIDE).for_each(|k| step[half * SIDE + k] = heard[k] * unit[k].conj());
                }
            }
        }
        Self { comb, start_secs: times[0], step_secs, steps, means: None }
    }

    /// The same carriers tuned exactly, if they run free.
    pub fn lock(&self, band: &Band, span: &Range<f64>) -> Option<Self> {
        let secs = span.end - span.start;
        let step = 3.0 / (secs * secs);
        let count = (MAX_DRIFT_HZ_PER_SEC.min(MAX_DRIFT_HZ / secs) / step) as i32;
        let tried: Vec<_> =
            (-count..=count).into_par_iter().map(|n| self.tune(f64::from(n) * step)).collect();
        // No drift is by far the commonest case.
        let score = |(comb, height): &(Comb, f32)| {
            height * if comb.drift_hz_per_sec == 0.0 { 1.04 } else { 1.0 }
        };
        let ((comb, height), _) = best_by(tried, score)?;
        (height > MIN_HEIGHT).then(|| Self::watch(band, comb, span).steady())
    }

    /// The same carriers, taken to run free just as they are tuned.
    pub fn steady(self) -> Self {
        Self { means: Some(self.smooth()), ..self }
    }

    /// The comb that fits best with this drift, and how high its lines stand.
    fn tune(&self, drift_hz_per_sec: f64) -> (Comb, f32) {
        let size = (self.steps.len() * 2).next_power_of_two().max(128);
        let bin_hz = 1.0 / (self.step_secs * size as f64);
        let reach = (MAX_ERROR_HZ / bin_hz) as usize;
        let slopes = (MAX_SPACING_ERROR_HZ * HALF / bin_hz) as usize;
        let since =
            |step: usize| self.start_secs + step as f64 * self.step_secs - self.comb.origin_secs;
        let chirp: Vec<_> = (0..self.steps.len())
            .map(|n| turn(-drift_hz_per_sec / 2.0 * since(n).powi(2)))
            .collect();
        let mut spectra = vec![Complex32::ZERO; SIDE * size];
        for (k, spectrum) in spectra.chunks_mut(size).enumerate() {
            for ((value, step), chirp) in spectrum.iter_mut().zip(&self.steps).zip(&chirp) {
                *value = step[MARGIN + k] * chirp;
            }
        }
        fft(size, FftDirection::Forward).process(&mut spectra);
        let heights: Vec<Vec<f32>> = (spectra.chunks(size))
            .map(|spectrum| {
                let near =
                    spectrum[size - reach - slopes..].iter().chain(&spectrum[..=reach + slopes]);
                let around = mean(near.clone().map(Complex32::norm_sqr)) + 1e-30;
                near.map(|value| value.norm_sqr() / around).collect()
            })
            .collect();
        let (mut best, mut sums) = ((0.0, 0, 0), vec![0.0_f32; 2 * reach + 1]);
        for slope in -(slopes as i32)..=slopes as i32 {
            sums.fill(0.0);
            for (k, heights) in heights.iter().enumerate() {
                let from =
                    (slopes as f64 + f64::from(slope) * (k as f64 / HALF - 1.0) + 0.5) as usize;
                sums.iter_mut().zip(&heights[from..]).for_each(|(sum, height)| *sum += height);
            }
            for (bin, &sum) in sums.iter().enumerate() {
                if sum > best.0 {
                    best = (sum, bin, slope);
                }
            }
        }
        let comb = Comb {
            centre_hz: self.comb.centre_hz + (best.1 as f64 - reach as f64) * bin_hz,
            spacing_hz: self.comb.spacing_hz + f64::from(best.2) / HALF * bin_hz,
            drift_hz_per_sec,
            ..self.comb
        };
        (comb, best.0 / SIDE as f32)
    }

    /// Local means over the length that best foretells each step from the others: long for a
    /// steady path, short under fading.
    fn smooth(&self) -> Vec<Lanes<Complex32>> {
        let count = self.steps.len();
        let mut sums = vec![Lanes::<Complex32>::default()];
        for (n, step) in self.steps.iter().enumerate() {
            sums.push(std::array::from_fn(|lane| sums[n][lane] + step[lane]));
        }
        let around = |n: usize, reach: usize| (n.saturating_sub(reach), count.min(n + reach + 1));
        let foretold = |&reach: &usize| {
            let (mut agreement, mut power) = (0.0, 1e-30);
            for (n, step) in self.steps.iter().enumerate() {
                // A stroke holds its carrier on for a while, which must not count as foresight.
                let ((from, to), (skip_from, skip_to)) = (around(n, reach), around(n, 4));
                for lane in MARGIN..MARGIN + SIDE {
                    let others = sums[to][lane] - sums[skip_to][lane] + sums[skip_from][lane]
                        - sums[from][lane];
                    let others = others / (to - from) as f32;
                    agreement += (others.conj() * step[lane]).re;
                    power += others.norm_sqr();
                }
            }
            agreement / power.sqrt()
        };
        let reach = best_by([count, 100, 40, 16], foretold).map_or(count, |(reach, _)| reach);
        let local = |n: usize| {
            let (from, to) = around(n, reach);
            std::array::from_fn(|lane| (sums[to][lane] - sums[from][lane]) / (to - from) as f32)
        };
        (0..count).map(local).collect()
    }

    pub fn is_locked(&self) -> bool {
        self.means.is_some()
    }

    /// The gain of a dot on each of the 16 carriers that are centred on `centre_hz`.
    pub fn gains(&self, centre_hz: f64, secs: f64) -> Option<Row> {
        let means = self.means.as_ref()?;
        let step =
            (((secs - self.start_secs) / self.step_secs).max(0.0) as usize).min(means.len() - 1);
        let shift = ((centre_hz - self.comb.centre_hz) / self.comb.spacing_hz).round();
        let lines = &means[step][((MARGIN as f64 + shift).max(0.0) as usize).min(SIDE)..][..SIDE];
        // A line's height says mostly how often its dot is on, so only its phase is kept.
        let typical = quantile(lines.iter().map(|line| line.norm()), 0.7) + 1e-15;
        let gain = |line: Complex32| {
            line * typical / DUTY / (line.norm_sqr() + 0.1 * typical * typical).sqrt()
        };
        Some(std::array::from_fn(|k| gain(lines[k])))
    }

    /// By how many places the comb must move to cover the most power.
    pub fn shift(&self) -> i32 {
        let level = |lane: usize| match &self.means {
            Some(means) => mean(means.iter().map(|step| step[lane].norm())),
            None => mean(self.steps.iter().map(|step| step[lane].norm())),
        };
        let levels: Lanes<f32> = std::array::from_fn(level);
        // A stronger neighbour must not draw the comb over.
        let cap = quantile(&levels[MARGIN..][..SIDE], 0.75);
        let covered = |&shift: &i32| -> f32 {
            let weight = |k: usize| (1.0 - ((k as f32 - HALF as f32) / 8.5).powi(2)).sqrt();
            (0..SIDE)
                .map(|k| weight(k) * levels[(MARGIN as i32 + shift) as usize + k].min(cap))
                .sum()
        };
        best_by(-6..=6, covered).map_or(0, |(shift, _)| shift)
    }

    /// How many of the 16 carriers the power is spread over. Morse and whistles come to 1 or 2.
    pub fn breadth(&self) -> f32 {
        let powers = (MARGIN..MARGIN + SIDE)
            .map(|lane| mean(self.steps.iter().map(|step| step[lane].norm_sqr())));
        let total: f32 = powers.clone().sum();
        1.0 / powers.map(|power| (power / total).powi(2)).sum::<f32>()
    }

    /// The time of each step, and the level around it over about `secs`.
    pub fn levels(&self, secs: f64) -> impl Iterator<Item = (f64, f32)> {
        let level =
            |step: &Lanes<Complex32>| mean(step[MARGIN..][..SIDE].iter().map(|value| value.norm()));
        let levels: Vec<f32> = self.steps.iter().map(level).collect();
        let times = (0..).map(|step| self.start_secs + f64::from(step) * self.step_secs);
        times.zip(moving_mean(&levels, (secs / self.step_secs / 2.0) as usize))
    }
}
