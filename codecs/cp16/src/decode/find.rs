//! Finding places in a window that may hold a signal.
//!
//! Vertical strokes keep a carrier on for many lines, so the mean spectrum of CP16 is a comb even
//! when a line is too short to part the carriers. A comb stands out against its own gaps, so the
//! search needs no noise floor, and works in a channel that is full of signals.

mod loudest;

use std::ops::Range;

use baowen_signal::dsp::{
    ShortTime, best_run, distinct, hann, mean, median, moving_mean, overlap, quantile,
};
use multiversion::multiversion;
use rayon::prelude::*;

use super::grid::{Comb, HALF};
use super::window::{WIDE_CENTRE_HZ, WIDE_RATE_HZ, Window};
use crate::scan::SIDE;
use crate::{READABLE_FREQS_HZ, READABLE_SPACINGS_HZ};

const FRAME: usize = 4096;
const HOP_SECS: f64 = (FRAME / 2) as f64 / WIDE_RATE_HZ;
const BIN_HZ: f64 = WIDE_RATE_HZ / FRAME as f64;
/// The bins kept, from 0 Hz.
const BINS: usize = 3392;
/// How many frames are averaged: few find a short or drifting signal, many a weak one.
const SEGMENTS: [usize; 3] = [8, 24, 72];
/// In standard deviations of noise, whose best comb in a window comes to about 5.
const MIN_CONTRAST: f32 = 5.0;
/// The longest span that the search for a signal's settings looks at.
const MAX_SPAN_FRAMES: usize = 40;

/// What every radio passes.
const VOICE_HZ: Range<f64> = 400.0..2600.0;

/// A rectangle of time and frequency.
#[derive(Clone, Debug)]
pub struct Area {
    pub secs: Range<f64>,
    pub hz: Range<f64>,
}

impl Area {
    pub fn of(comb: &Comb, secs: Range<f64>) -> Self {
        let (first, last) = (comb.centre_at(secs.start), comb.centre_at(secs.end));
        let half = 8.0 * comb.spacing_hz;
        Self { hz: first.min(last) - half..first.max(last) + half, secs }
    }

    pub fn shares_band(&self, other: &Self) -> bool {
        overlap(&self.hz, &other.hz) > 0.4
    }

    pub fn meets(&self, other: &Self) -> bool {
        self.shares_band(other) && overlap(&self.secs, &other.secs) > 0.5
    }
}

#[derive(Clone, Debug)]
pub struct Candidate {
    /// Perhaps some whole carriers off.
    pub comb: Comb,
    pub span: Range<f64>,
    /// How clearly it is a comb. `None` for a mere block of power, whose `comb` is a rough guess.
    pub contrast: Option<f32>,
    /// The mean power in a hertz.
    pub power: f32,
    /// That power over the median of the whole spectrum.
    pub prominence: f32,
}

impl Candidate {
    pub fn area(&self) -> Area {
        Area::of(&self.comb, self.span.clone())
    }
}

/// Power density by frame and bin. Frame `n` is centred on `n + 0.5` hops.
pub struct Spectrogram(Vec<Vec<f32>>);

fn bins(hz: &Range<f64>) -> Range<usize> {
    let bin = |hz: f64| ((hz / BIN_HZ).round().max(0.0) as usize).min(BINS);
    bin(hz.start)..bin(hz.end)
}

fn secs(frames: &Range<usize>) -> Range<f64> {
    frames.start as f64 * HOP_SECS..frames.end as f64 * HOP_SECS
}

impl Spectrogram {
    /// With the areas that are already explained made featureless.
    pub fn new(window: &Window, explained: &[Area]) -> Self {
        let taper: Vec<f32> =
            (0..FRAME).map(|n| hann(2.0 * n as f32 / FRAME as f32 - 1.0)).collect();
        let to_density =
            (taper.iter().map(|gain| gain * gain).sum::<f32>() * WIDE_RATE_HZ as f32).recip();
        let zero_bin = FRAME - (WIDE_CENTRE_HZ / BIN_HZ).round() as usize;
        let frames = (0..(window.secs() / HOP_SECS).round().max(1.0) as usize).into_par_iter();
        let frames = frames.map_with(ShortTime::new(FRAME, taper), |spectra, frame| {
            let spectrum = spectra.at(window.samples(), frame * FRAME / 2 + FRAME / 4);
            spectrum.rotate_left(zero_bin);
            let mut power: Vec<f32> =
                spectrum[..BINS].iter().map(|z| z.norm_sqr() * to_density + 1e-18).collect();
            let reach = frame as f64 - 0.2..frame as f64 + 1.2;
            for area in explained {
                if area.secs.start < reach.end * HOP_SECS && reach.start * HOP_SECS < area.secs.end
                {
                    let part = &mut power[bins(&area.hz)];
                    part.fill(quantile(&*part, 0.63));
                }
            }
            power
        });
        Self(frames.collect())
    }

    /// Stretches of `length` frames that cover the window.
    fn segments(&self, length: usize) -> impl Iterator<Item = Range<usize>> {
        let frames = self.0.len();
        let spare = frames.saturating_sub(length);
        let steps = (spare * 4).div_ceil(length * 3);
        (0..=steps)
            .map(move |step| spare * step / steps.max(1))
            .map(move |at| at..frames.min(at + length))
    }

    fn mean(&self, frames: &Range<usize>) -> Vec<f32> {
        let (mut mean, share) = (vec![0.0; BINS], 1.0 / frames.len() as f32);
        for frame in &self.0[frames.clone()] {
            mean.iter_mut().zip(frame).for_each(|(mean, power)| *mean += power * share);
        }
        mean
    }

    /// The combs, strongest first.
    pub fn combs(&self) -> Vec<Candidate> {
        let lengths = SEGMENTS
            .into_iter()
            .filter(|&length| length == SEGMENTS[0] || length / 2 < self.0.len());
        let segments: Vec<_> = lengths
            .flat_map(|length| self.segments(length))
            .filter(|frames| frames.len() > 1)
            .collect();
        let mut all: Vec<_> =
            segments.par_iter().flat_map_iter(|frames| self.combs_in(frames)).collect();
        all.sort_by(|a, b| b.contrast.unwrap_or(0.0).total_cmp(&a.contrast.unwrap_or(0.0)));
        ranked(all)
    }

    fn combs_in(&self, frames: &Range<usize>) -> Vec<Candidate> {
        let levels = self.mean(frames);
        let usual = median(&levels[bins(&VOICE_HZ)]);
        // What lies far below the usual level is the stop band of some filter.
        let logs: Vec<f32> = levels.iter().map(|power| (power + 0.02 * usual).ln()).collect();
        let deviation = (1.0 / frames.len() as f32 + 0.002).sqrt();
        // Limited, so that a few strong tones are no comb.
        let limited = |(log, around): (&f32, f32)| 6.0 * ((log - around) / deviation / 6.0).tanh();
        let relief: Vec<f32> = logs.iter().zip(moving_mean(&logs, 20)).map(limited).collect();
        let step_hz = if frames.len() > SEGMENTS[0] { 0.08 } else { 0.16 };
        let mut best = best_combs(&relief, step_hz);
        let mut found = Vec::new();
        while let Some((bin, &(sum, spacing_hz))) =
            best.iter().enumerate().max_by(|a, b| a.1.0.total_cmp(&b.1.0))
            && sum / 4.0 > MIN_CONTRAST
        {
            let spacing_hz = f64::from(spacing_hz);
            let centre_hz = bin as f64 * BIN_HZ + HALF * spacing_hz;
            let mut comb = Comb { centre_hz, spacing_hz, drift_hz_per_sec: 0.0, origin_secs: 0.0 };
            let span = secs(&self.extent(&comb, frames));
            comb.origin_secs = span.start.midpoint(span.end);
            let power = mean(&levels[bins(&Area::of(&comb, span.clone()).hz)]);
            // The shoulder of a filter stands above its surroundings too, but has no gaps.
            let gap = |k: usize| {
                relief.get(bin + ((k as f64 + 0.5) * spacing_hz / BIN_HZ).round() as usize)
            };
            if sum - (0..SIDE - 1).filter_map(gap).sum::<f32>() > 4.0 * MIN_CONTRAST
                && comb.lowest_at(0.0) > 60.0
                && centre_hz + 4.0 * spacing_hz < *READABLE_FREQS_HZ.end()
            {
                found.push(Candidate {
                    comb,
                    span,
                    contrast: Some(sum / 4.0),
                    power,
                    prominence: power / usual,
                });
            }
            for (other, entry) in best.iter_mut().enumerate() {
                let apart_hz = other as f64 * BIN_HZ + HALF * f64::from(entry.1) - centre_hz;
                if apart_hz.abs() < 10.0 * spacing_hz {
                    entry.0 = 0.0;
                }
            }
        }
        found
    }

    /// The frames in and around a segment where the comb's teeth stand above its gaps.
    fn extent(&self, comb: &Comb, segment: &Range<usize>) -> Range<usize> {
        let level = |frame: &[f32], offset: f64| -> f32 {
            let bin = |k: usize| {
                ((comb.lowest_at(0.0) + (k as f64 + offset) * comb.spacing_hz) / BIN_HZ).round()
                    as usize
            };
            (1..SIDE - 1).filter_map(|k| frame.get(bin(k) - 1..bin(k) + 2)).flatten().sum()
        };
        let margin = MAX_SPAN_FRAMES.saturating_sub(segment.len()) / 2;
        let near = segment.start.saturating_sub(margin)..self.0.len().min(segment.end + margin);
        let excess = |frame: &Vec<f32>| level(frame, 0.0) - level(frame, 0.5);
        let typical = mean(self.0[segment.clone()].iter().map(excess));
        let worth = self.0[near.clone()]
            .iter()
            .map(|frame| (excess(frame) / typical).clamp(-1.5, 2.0) - 0.3);
        let run = best_run(worth);
        if typical > 0.0 && run.len() > 1 {
            near.start + run.start..near.start + run.end
        } else {
            segment.clone()
        }
    }

    /// Blocks of power as wide as a signal, strongest first. A sender that starts each line with
    /// new phases makes no comb, or one with the wrong spacing.
    pub fn blocks(&self) -> Vec<Candidate> {
        let mut all = Vec::new();
        for frames in self.segments(SEGMENTS[0] * 2).filter(|frames| frames.len() > 1) {
            let mut smooth = moving_mean(&moving_mean(&self.mean(&frames), 12), 8);
            let floor = quantile(&smooth[bins(&VOICE_HZ)], 0.1);
            while let Some((peak, &power)) =
                smooth.iter().enumerate().max_by(|a, b| a.1.total_cmp(b.1))
                && power > 1.7 * floor
            {
                let high = |bin: &usize| smooth[*bin] - floor > 0.33 * (power - floor);
                let first = (0..peak).rev().take_while(high).last().unwrap_or(peak);
                let end = (peak..BINS).take_while(high).last().unwrap_or(peak) + 1;
                let spacing_hz = (end - first) as f64 * BIN_HZ / 15.0;
                if (9.0..34.0).contains(&spacing_hz)
                    && smooth[first.saturating_sub(1)] > 0.0
                    && smooth[end.min(BINS - 1)] > 0.0
                {
                    let worth = |frame: &Vec<f32>| {
                        let level = mean(&frame[first..end]);
                        ((level - floor) / (power - floor)).min(1.0) - 0.3
                    };
                    let run = best_run(self.0[frames.clone()].iter().map(worth));
                    let span = secs(&(frames.start + run.start..frames.start + run.end));
                    let centre_hz = (first + end) as f64 / 2.0 * BIN_HZ;
                    let comb = Comb {
                        centre_hz,
                        spacing_hz,
                        drift_hz_per_sec: 0.0,
                        origin_secs: span.start,
                    };
                    all.extend((run.len() > 2).then_some(Candidate {
                        comb,
                        span,
                        contrast: None,
                        power,
                        prominence: power / floor,
                    }));
                }
                smooth[first.saturating_sub(20)..BINS.min(end + 20)].fill(0.0);
            }
        }
        all.sort_by(|a, b| (b.span.end - b.span.start).total_cmp(&(a.span.end - a.span.start)));
        ranked(all)
    }
}

/// Keeps the first of those that lie in one place, and orders the rest by power and clarity.
fn ranked(all: Vec<Candidate>) -> Vec<Candidate> {
    let mut kept = distinct(all, |later, earlier| earlier.area().meets(&later.area()));
    let rank = |candidate: &Candidate| candidate.power * candidate.contrast.unwrap_or(1.0).powi(2);
    kept.sort_by(|a, b| rank(b).total_cmp(&rank(a)));
    kept
}

/// For each bin, the highest sum over 16 teeth that start there, and the spacing that gives it.
#[multiversion(targets("x86_64+avx2+fma"))]
fn best_combs(relief: &[f32], step_hz: f64) -> Vec<(f32, f32)> {
    const LANES: usize = 32;
    let mut padded = relief.to_vec();
    padded.resize(BINS + 512, 0.0);
    let (mut best, mut spacings) =
        (vec![[0.0_f32; LANES]; BINS / LANES], vec![[0.0_f32; LANES]; BINS / LANES]);
    let mut spacing_hz = READABLE_SPACINGS_HZ.start() - 0.2;
    while spacing_hz < READABLE_SPACINGS_HZ.end() + 0.4 {
        let teeth: [usize; SIDE] =
            std::array::from_fn(|k| (k as f64 * spacing_hz / BIN_HZ).round() as usize);
        for (block, (best, spacings)) in best.iter_mut().zip(&mut spacings).enumerate() {
            let mut sums = [0.0_f32; LANES];
            for tooth in teeth {
                let values = &padded[block * LANES + tooth..][..LANES];
                for lane in 0..LANES {
                    sums[lane] += values[lane];
                }
            }
            for lane in 0..LANES {
                spacings[lane] =
                    if sums[lane] > best[lane] { spacing_hz as f32 } else { spacings[lane] };
                best[lane] = if sums[lane] > best[lane] { sums[lane] } else { best[lane] };
            }
        }
        spacing_hz += step_hz;
    }
    best.into_flattened().into_iter().zip(spacings.into_flattened()).collect()
}
