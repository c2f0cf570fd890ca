//! Guessing the character clock from the signal's envelope, which dips between glyphs.

use std::ops::Range;

use baowen_signal::Complex32;
use baowen_signal::dsp::{mean, moving_mean, spectrum};

use super::carriers::Carriers;
use super::grid::{Comb, DENSITY, Grid, LineFilter};
use super::window::Band;
use crate::scan::SIDE;

const STEP_SECS: f64 = 0.005;
/// A little wider than what is promised, for clock errors and for speeds that leave out the gap.
const SPEEDS_CPS: Range<f64> = 0.4..6.5;
const HARMONICS: usize = 10;
/// The gaps tried, in lines. Those between are reached by refinement.
const GAPS: [f64; 10] = [1.0, 0.0, 2.0, 3.0, 4.0, 6.0, 8.0, 10.0, 13.0, 16.0];
/// How full each line of a hanzi is, roughly, in any scan.
const PROFILE: [f32; SIDE] =
    [0.35, 0.75, 0.9, 1.0, 1.0, 1.0, 1.0, 1.0, 1.0, 1.0, 1.0, 1.0, 0.95, 0.9, 0.75, 0.35];

/// How many dots are on, more or less, at each step of a span.
pub struct Envelope {
    start_secs: f64,
    values: Vec<f32>,
}

impl Envelope {
    pub fn new(band: &Band, carriers: &Carriers, comb: &Comb, span: &Range<f64>) -> Self {
        let times: Vec<f64> = (0..((span.end - span.start) / STEP_SECS) as usize)
            .map(|n| span.start + n as f64 * STEP_SECS)
            .collect();
        let leak = comb.leak(STEP_SECS);
        let mut values = Vec::with_capacity(times.len());
        for times in times.chunks(64) {
            let secs = times[times.len() / 2];
            let filter = LineFilter::new(band, comb, secs, STEP_SECS);
            let gains = carriers.gains(comb.centre_hz, secs);
            values.extend(times.iter().map(|&secs| {
                let heard = filter.at(secs);
                let Some(gains) = gains else {
                    return mean(heard.map(|value| value.norm_sqr())).sqrt();
                };
                let unit = comb.phasors(band, secs);
                let dots: [Complex32; SIDE] = std::array::from_fn(|k| gains[k] * unit[k]);
                // The carriers beat with each other, which is no part of the glyphs' rhythm.
                let usual = |k: usize| {
                    (0..SIDE).map(|j| dots[j] * leak[k.abs_diff(j)]).sum::<Complex32>() * DENSITY
                };
                (0..SIDE).map(|k| (dots[k].conj() * (heard[k] - usual(k))).re).sum()
            }));
        }
        let around = moving_mean(&values, (2.5 / STEP_SECS) as usize);
        values.iter_mut().zip(around).for_each(|(value, around)| *value -= around);
        Self { start_secs: span.start, values }
    }

    /// The likeliest times from one character to the next, best first.
    pub fn periods(&self, count: usize) -> Vec<f64> {
        let secs = self.values.len() as f64 * STEP_SECS;
        let size = (self.values.len() * 4).next_power_of_two().max(4096);
        let bin_hz = 1.0 / (STEP_SECS * size as f64);
        let spectrum = spectrum(self.values.iter().map(Complex32::from).collect(), size);
        let levels: Vec<f32> = spectrum[..size / 2].iter().map(|value| value.norm()).collect();
        let around = moving_mean(&levels, ((8.0 / secs).max(2.0) / bin_hz) as usize);
        // Compressed, so that many harmonics count for more than one high line.
        let heights: Vec<f32> = levels
            .iter()
            .zip(around)
            .map(|(level, around)| (0.4 * (level / (around + 1e-30)).powi(2)).ln_1p())
            .collect();
        let step_hz = bin_hz / 6.0;
        let speeds = (0..)
            .map(|n| SPEEDS_CPS.start + f64::from(n) * step_hz)
            .take_while(|speed| *speed < SPEEDS_CPS.end);
        let score = |speed: f64| -> f32 {
            let height =
                |harmonic: usize| heights[(speed * harmonic as f64 / bin_hz + 0.5) as usize];
            (1..=HARMONICS).map(|harmonic| height(harmonic) * (1.0 - 0.05 * harmonic as f32)).sum()
        };
        let mut scored: Vec<_> = speeds.map(|speed| (speed, score(speed))).collect();
        scored.sort_by(|a, b| b.1.total_cmp(&a.1));
        let mut kept: Vec<f64> = Vec::new();
        for (speed, _) in scored {
            if kept.len() < count
                && kept.iter().all(|other| {
                    (speed - other).abs() > (0.2 / secs).max(0.01 * speed).min(0.05 * speed)
                })
            {
                kept.push(speed);
            }
        }
        kept.into_iter().map(f64::recip).collect()
    }

    /// Every gap and phase at one period, each with how well it fits the envelope, best first.
    pub fn grids(&self, comb: Comb, period_secs: f64) -> Vec<(Grid, f32)> {
        let centre_secs = self.start_secs + self.values.len() as f64 * STEP_SECS / 2.0;
        let mut grids = Vec::new();
        for gap in GAPS {
            // The envelope folded onto half lines.
            let halves = 2 * (SIDE + gap as usize);
            let mut folded = vec![0.0; halves];
            for (n, value) in self.values.iter().enumerate() {
                let turns = (self.start_secs + n as f64 * STEP_SECS - centre_secs) / period_secs;
                folded[((turns + 1000.0) * halves as f64) as usize % halves] += value;
            }
            let shape = |half: usize| PROFILE.get(half / 2).copied().unwrap_or(0.0);
            let level = mean((0..halves).map(shape));
            let norm = mean((0..halves).map(|half| (shape(half) - level).powi(2))).sqrt();
            let line_secs = period_secs / (SIDE as f64 + gap);
            grids.extend((0..halves).map(|first| {
                let fit: f32 = (0..halves)
                    .map(|half| (shape(half) - level) * folded[(first + half) % halves])
                    .sum();
                let middle_secs = centre_secs + (first as f64 / 2.0 + 8.0) * line_secs;
                (Grid { comb, middle_secs, period_secs, line_secs }, fit / norm)
            }));
        }
        grids.sort_by(|a, b| b.1.total_cmp(&a.1));
        grids
    }
}
