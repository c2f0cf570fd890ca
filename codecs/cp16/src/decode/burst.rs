//! Guessing the grid of a strong signal from its edges.
//!
//! A few characters have no rhythm, and Latin letters use too few carriers to make a comb. But
//! well above the noise it is plain where a sound starts and ends, and little is left to try.

use std::ops::Range;

use baowen_signal::dsp::{best_by, mean, spectrum};
use baowen_signal::{Complex32, fft};
use rustfft::FftDirection;

use super::find::Area;
use super::grid::{Comb, Grid};
use super::search::Effort;
use super::window::{BAND_RATE_HZ, Band};
use crate::scan::SIDE;
use crate::{READABLE_SPACINGS_HZ, READABLE_SPEEDS_CPS};

/// The times from one character to the next that people choose, with one blank line in each.
const USUAL_PERIODS_SECS: [f64; 10] =
    [1.0, 0.5, 2.0, 1.59375, 1.0 / 1.5, 0.4, 1.0 / 3.0, 0.25, 0.2, 1.0 / 6.0];
const USUAL_SPACING_HZ: f64 = 17.0;
/// The most blank lines at either end of a glyph.
const MARGIN_LINES: f64 = 9.0;
/// How much of a burst is looked at. A longer one is followed from there.
pub const MAX_BURST_SECS: f64 = 5.0;

/// The beginning of a sound that stands well above the noise.
pub struct Burst {
    pub secs: Range<f64>,
    /// Whether the sound ends where `secs` does.
    is_whole: bool,
    middle_hz: f64,
    /// The power in the burst's own frequencies, for each sample of the band.
    powers: Vec<f32>,
    /// The level in each bin of the band, from its lowest frequency, less that of the noise.
    levels: Vec<f32>,
    band_hz: f64,
}

impl Burst {
    /// Finds the edges of the sound in an area, over noise of this power in a hertz.
    pub fn new(band: &Band, area: &Area, noise: f32) -> Option<Self> {
        let sample = |secs: f64| ((secs * BAND_RATE_HZ).max(0.0) as usize).min(band.samples.len());
        let end_secs = area.secs.end.min(area.secs.start + MAX_BURST_SECS);
        let near = sample(area.secs.start - 0.5)..sample(end_secs + 0.5);
        let size = (4 * near.len()).next_power_of_two().max(8192);
        let mut spectrum = spectrum(band.samples[near.clone()].to_vec(), size);
        spectrum.rotate_left(size / 2);
        let kept_hz = area.hz.start - 30.0..area.hz.end + 30.0;
        for (bin, value) in spectrum.iter_mut().enumerate() {
            let hz = band.centre_hz + (bin as f64 / size as f64 - 0.5) * BAND_RATE_HZ;
            *value *= f32::from(kept_hz.contains(&hz)) / size as f32;
        }
        let floor = noise * (BAND_RATE_HZ * near.len() as f64) as f32 / (size as f32).powi(2);
        let levels = spectrum.iter().map(|value| (value.norm_sqr() - floor).max(0.0).sqrt());
        let levels = levels.collect();
        fft(size, FftDirection::Inverse).process(&mut spectrum);
        let mut powers = vec![0.0; near.start];
        powers.extend(spectrum[..near.len()].iter().map(Complex32::norm_sqr));

        let noise = noise * (kept_hz.end - kept_hz.start) as f32;
        let level = 1.8 * noise + 0.08 * mean(&powers[near.clone()]);
        // From outside, the sum of what lies below the level climbs as far as the edge, then falls.
        let edge = |samples: &mut dyn Iterator<Item = usize>| {
            let (mut sum, mut top) = (0.0, (f32::MIN, 0));
            for at in samples {
                top = if sum > top.0 { (sum, at) } else { top };
                sum += (level - powers[at]).max(-4.0 * level);
                if sum < top.0 - 30.0 * level {
                    return Some(top.1 as f64 / BAND_RATE_HZ);
                }
            }
            None
        };
        let secs = edge(&mut near.clone())?..edge(&mut near.rev())?;
        (secs.end - secs.start > 0.08).then(|| Self {
            is_whole: area.secs.end == end_secs && secs.end < band.secs() - 0.005,
            secs,
            middle_hz: area.hz.start.midpoint(area.hz.end),
            powers,
            levels,
            band_hz: band.centre_hz,
        })
    }

    /// The mean power between two times, multiplied by the time between them.
    pub fn energy(&self, secs: Range<f64>) -> f32 {
        let sample = |secs: f64| ((secs * BAND_RATE_HZ).max(0.0) as usize).min(self.powers.len());
        self.powers[sample(secs.start)..sample(secs.end)].iter().sum::<f32>() / BAND_RATE_HZ as f32
    }

    /// The combs whose teeth hold the most, and the usual one, each centred on the burst.
    pub fn combs(&self, effort: Effort) -> Vec<Comb> {
        let bin_hz = BAND_RATE_HZ / self.levels.len() as f64;
        let level = |hz: f64| {
            let bin = (hz - self.band_hz + BAND_RATE_HZ / 2.0) / bin_hz;
            self.levels.get((bin + 0.5) as usize).copied().unwrap_or(0.0)
        };
        let step_hz = 0.12 / (self.secs.end - self.secs.start).max(1.0);
        let tuned = |spacing_hz: f64| {
            let centres = (0..(spacing_hz / step_hz) as u32)
                .map(|n| self.middle_hz - spacing_hz / 2.0 + f64::from(n) * step_hz);
            let teeth = |centre_hz: &f64| {
                let tooth = |k: i32| centre_hz + (f64::from(k) + 0.5) * spacing_hz;
                let gaps = (-8..8).map(|k| level(tooth(k) + spacing_hz / 2.0)).sum::<f32>();
                (-8..8).map(|k| level(tooth(k))).sum::<f32>() - 0.5 * gaps
            };
            let (centre_hz, sum) = best_by(centres, teeth).unwrap_or_default();
            let origin_secs = self.secs.start.midpoint(self.secs.end);
            (Comb { centre_hz, spacing_hz, drift_hz_per_sec: 0.0, origin_secs }, sum)
        };
        let spacings = (0..).map(|n| READABLE_SPACINGS_HZ.start() + f64::from(n) * step_hz / 2.0);
        let mut all: Vec<_> =
            spacings.take_while(|hz| READABLE_SPACINGS_HZ.contains(hz)).map(tuned).collect();
        all.sort_by(|a, b| b.1.total_cmp(&a.1));
        let mut combs: Vec<Comb> = Vec::new();
        let is_new = |combs: &[Comb], comb: &Comb, apart_hz: f64| {
            combs.iter().all(|other| (other.spacing_hz - comb.spacing_hz).abs() > apart_hz)
        };
        for (comb, _) in all {
            if combs.len() < 2 && is_new(&combs, &comb, 0.6) {
                combs.push(comb);
            }
        }
        let (usual, _) = tuned(USUAL_SPACING_HZ);
        if effort == Effort::Quick && is_new(&combs, &usual, 0.05) {
            combs.push(usual);
        }
        combs
    }

    /// The grids that fit between the burst's edges. Cell 0 is its first.
    pub fn grids(&self, comb: Comb, effort: Effort) -> Vec<Grid> {
        let secs = self.secs.end - self.secs.start;
        let grid = |period_secs: f64, line_secs: f64, lead: f64| Grid {
            comb,
            middle_secs: self.secs.start + (8.0 - lead) * line_secs,
            period_secs,
            line_secs,
        };
        let mut grids = Vec::new();
        if effort == Effort::Quick {
            for period_secs in USUAL_PERIODS_SECS {
                let leads = (-1..2 * MARGIN_LINES as i32).map(|halves| f64::from(halves) / 2.0);
                grids.extend(leads.map(|lead| grid(period_secs, period_secs / 17.0, lead)));
            }
            grids.retain(|grid| {
                let last = grid.cell_at(self.secs.end - 2.0 * grid.line_secs);
                let trail = 16.0 - (self.secs.end - grid.start(last)) / grid.line_secs;
                !self.is_whole || (-1.5..MARGIN_LINES + 2.0).contains(&trail)
            });
        } else if self.is_whole {
            let margins = || (0..6).flat_map(|lead| (0..6).map(move |trail| (lead, trail)));
            for (count, (lead, trail)) in (1..=5).flat_map(|n| margins().map(move |it| (n, it))) {
                let gaps: &[f64] = if count == 1 { &[1.0] } else { &[1.0, 3.0] };
                grids.extend(gaps.iter().map(|gap| {
                    let pitch = SIDE as f64 + gap;
                    let line_secs =
                        secs / (f64::from(count) * pitch - gap - f64::from(lead + trail));
                    grid(pitch * line_secs, line_secs, lead.into())
                }));
            }
            let speeds = READABLE_SPEEDS_CPS.start() * 0.9..READABLE_SPEEDS_CPS.end() * 1.1;
            grids.retain(|grid| speeds.contains(&grid.period_secs.recip()));
        }
        let shifted =
            |grid: Grid| [0.0, -1.0, 1.0].map(|shift| Grid { comb: comb.shifted(shift), ..grid });
        grids.into_iter().flat_map(shifted).collect()
    }
}
