//! Following the syncs through a whole picture, to the millisecond.
//!
//! The best path through all the lines is found at once (the Viterbi algorithm), so that a burst
//! of interference cannot lead the tracking astray for good.

use std::ops::Range;

use baowen_signal::dsp::mean;
use rayon::prelude::*;

use super::band::Stream;
use super::fit::{Line, Sums};
use super::pulse::{PIECE_MS, tone_shares};
use super::rhythm::Rhythm;
use crate::mode::SYNC_HZ;

/// A sync of one piece counts for a picture above this contrast, and against it below.
const BAR: f32 = 0.17;
/// No single line counts for more than this, or a crash of static could pass for a picture.
const MOST_GAIN: f32 = 0.35;
const MOST_LOSS: f32 = 0.2;
/// The costs of moving by a millisecond, and of starting at a new place.
const SLIP_COST: f32 = 0.22;
const START_COST: f32 = 0.9;

/// Syncs at a steady pace: periods since the first, and when each ended.
#[derive(Clone, Debug, Default)]
pub(super) struct Run {
    pub syncs: Vec<(f64, f64)>,
    /// How much each speaks for a picture.
    pub gains: Vec<f32>,
}

impl Run {
    /// Drops the few lines at either end that are far weaker than those inside them: the path
    /// runs on into noise wherever chance pays a little.
    fn trim(&mut self) {
        let weak = |gains: &[f32]| {
            let is_weak = |&count: &usize| {
                let inside = mean(gains[count..].iter().take(8));
                let bar = 0.6 * inside - 0.1;
                inside > MOST_GAIN && gains[count - 1] < bar && mean(&gains[..count]) < bar
            };
            (1..=(gains.len() / 2).min(5)).rfind(is_weak).unwrap_or(0)
        };
        let backwards: Vec<f32> = self.gains.iter().rev().copied().collect();
        let kept = weak(&self.gains)..self.gains.len() - weak(&backwards);
        if !kept.is_empty() {
            self.syncs = self.syncs[kept.clone()]
                .iter()
                .map(|&(own, ms)| (own - kept.start as f64, ms))
                .collect();
            self.gains = self.gains[kept].to_vec();
        }
    }

    pub fn first_ms(&self) -> f64 {
        self.syncs[0].1
    }

    pub fn last(&self) -> (f64, f64) {
        self.syncs[self.syncs.len() - 1]
    }

    /// When the sync of a period ends, going by the nearest few.
    pub fn end_ms(&self, period: f64, period_ms: f64) -> f64 {
        let at = self.syncs.partition_point(|sync| sync.0 < period);
        let near = self.syncs[at.saturating_sub(4)..].iter().take(8);
        Line::through(near.map(|&(own, ms)| (0.0, ms + (period - own) * period_ms))).at(0.0)
    }
}

/// The rhythm moved to the lowest tone that beats with it, wherever in the period that is. The
/// pulses that were found may be the picture's own, or the slope from the sync up to it.
pub(super) fn settled(narrow: &Stream, rhythm: &Rhythm) -> Rhythm {
    let period_ms = rhythm.period_ms;
    let found = ((rhythm.last_ms - rhythm.first_ms) / period_ms).round() as usize;
    let from_ms = (rhythm.first_ms - period_ms / 2.0) as i64;
    let places = period_ms as usize;
    let starts: Vec<usize> =
        (0..=found).map(|line| (line as f64 * period_ms).round() as usize).collect();
    let tried: Vec<(f32, Rhythm)> = (-4..=4)
        .into_par_iter()
        .map(|step| {
            let tried = Rhythm { tuning_hz: 55.0 * f64::from(step), ..*rhythm };
            let gains = gains(narrow, &tried, from_ms, starts[found] + places);
            let folded = (0..places)
                .map(|place| (mean(starts.iter().map(|start| gains[start + place])) + BAR, place));
            let (height, place) = folded.max_by(|a, b| a.0.total_cmp(&b.0)).unwrap_or_default();
            let late_ms = (from_ms + place as i64) as f64 - rhythm.first_ms;
            (
                height,
                Rhythm {
                    first_ms: tried.first_ms + late_ms,
                    last_ms: tried.last_ms + late_ms,
                    ..tried
                },
            )
        })
        .collect();
    let bar = 0.75 * tried.iter().map(|tried| tried.0).fold(0.0, f32::max);
    let is_peak = |&at: &usize| {
        tried[at].0 >= bar && tried.get(at + 1).is_none_or(|next| next.0 <= tried[at].0)
    };
    let mut settled = (0..tried.len()).find(is_peak).map_or(*rhythm, |at| tried[at].1);
    settled.tune(narrow);
    settled
}

/// The runs of syncs in a span, in order, and their period.
pub(super) fn runs(narrow: &Stream, rhythm: &Rhythm, span: &Range<f64>) -> (Vec<Run>, f64) {
    let from_ms = span.start as i64 - 2 * PIECE_MS as i64;
    let gains = gains(narrow, rhythm, from_ms, (span.end as i64 - from_ms).max(0) as usize);
    let middle = ((rhythm.last_ms - rhythm.first_ms) / rhythm.period_ms / 2.0).round();
    let anchor_ms = rhythm.last_ms - middle * rhythm.period_ms - from_ms as f64;
    let (anchor_ms, period_ms) = pace(&gains, anchor_ms, rhythm.period_ms);
    let mut runs = best_path(&gains, anchor_ms, period_ms);
    for run in &mut runs {
        run.trim();
        run.syncs.iter_mut().for_each(|sync| sync.1 += from_ms as f64);
    }
    let sums = runs.iter().map(|run| run.syncs.iter().copied().fold(Sums::default(), Sums::with));
    let (xy, xx) =
        sums.fold((100.0 * period_ms, 100.0), |(xy, xx), sums| (xy + sums.xy, xx + sums.xx));
    (runs, xy / xx)
}

/// Sharpens the time of one sync and the period, over ever more lines either side.
fn pace(gains: &[f32], mut anchor_ms: f64, mut period_ms: f64) -> (f64, f64) {
    for reach in [10, 30, 90, 270] {
        let total = |&(anchor_ms, period_ms): &(f64, f64)| -> f32 {
            let times = (-reach..=reach).map(|line| anchor_ms + f64::from(line) * period_ms + 0.5);
            times.filter_map(|ms| gains.get(ms as isize as usize)).map(|gain| gain.max(0.0)).sum()
        };
        let tried = [0.0, -0.7, 0.7, -1.4, 1.4].into_iter().flat_map(|late| {
            (-10..=10).map(move |step| {
                (anchor_ms + late, period_ms + f64::from(step) * 0.6 / f64::from(reach))
            })
        });
        let held = (total(&(anchor_ms, period_ms)) * 1.01, (anchor_ms, period_ms));
        (anchor_ms, period_ms) = tried
            .map(|pace| (total(&pace), pace))
            .fold(held, |best, next| if next.0 > best.0 { next } else { best })
            .1;
    }
    (anchor_ms, period_ms)
}

/// How much a sync that ends at each millisecond speaks for a picture.
fn gains(narrow: &Stream, rhythm: &Rhythm, from_ms: i64, length: usize) -> Vec<f32> {
    let sync_ms = (rhythm.mode.sync_ms().round() as usize).max(PIECE_MS);
    let pieces = sync_ms.div_ceil(PIECE_MS);
    let shares =
        tone_shares(narrow, SYNC_HZ + rhythm.tuning_hz, from_ms - sync_ms as i64, length + sync_ms);
    let bar = BAR / (sync_ms as f32 / PIECE_MS as f32).powf(0.3);
    let mut gains: Vec<f32> = shares[sync_ms..].iter().map(|after| -after - bar).collect();
    for piece in 0..pieces {
        let start = piece * (sync_ms - PIECE_MS) / (pieces - 1).max(1);
        gains
            .iter_mut()
            .zip(&shares[start..])
            .for_each(|(gain, share)| *gain += share / pieces as f32);
    }
    // The cap is soft, so that the peak of a strong sync still shows where it is.
    gains
        .iter_mut()
        .for_each(|gain| *gain = gain.min(MOST_GAIN + 0.4 * (*gain - MOST_GAIN)).max(-MOST_LOSS));
    gains
}

fn best_path(gains: &[f32], anchor_ms: f64, period_ms: f64) -> Vec<Run> {
    const START: u8 = 3;
    let places = period_ms.ceil() as usize;
    let origin_ms = (anchor_ms - period_ms / 2.0).rem_euclid(period_ms) - period_ms;
    let rows = ((gains.len() as f64 - origin_ms) / period_ms).ceil() as usize;
    let row_ms = |row: usize| (origin_ms + row as f64 * period_ms).round() as isize;
    let gain = |ms: isize| gains.get(ms as usize).copied().unwrap_or(-MOST_LOSS);

    // For each place, how it was reached; for each row, the place from which to leave, if any.
    let mut moves = vec![START; rows * places];
    let mut exits = Vec::with_capacity(rows);
    let mut scores = vec![f32::NEG_INFINITY; places + 2];
    let mut next = scores.clone();
    let mut idle = 0.0;
    for (row, moves) in moves.chunks_mut(places).enumerate() {
        let (first_ms, mut exit, start) = (row_ms(row), None, idle - START_COST);
        for (place, ((before, how), score)) in
            scores.array_windows::<3>().zip(moves).zip(&mut next[1..]).enumerate()
        {
            let mut best = (start, START);
            for way in [(before[0] - SLIP_COST, 0), (before[2] - SLIP_COST, 2), (before[1], 1)] {
                best = if way.0 > best.0 { way } else { best };
            }
            (*score, *how) = (best.0 + gain(first_ms + place as isize), best.1);
            if *score > idle {
                (idle, exit) = (*score, Some(place));
            }
        }
        exits.push(exit);
        std::mem::swap(&mut scores, &mut next);
    }

    let mut runs: Vec<Run> = Vec::new();
    let (mut run, mut place) = (Run::default(), None);
    for row in (0..rows).rev() {
        let Some(at) = place.or(exits[row]) else { continue };
        let ms = row_ms(row) + at as isize;
        run.syncs.push((row as f64, ms as f64));
        run.gains.push(gain(ms));
        let how = moves[row * places + at];
        place = (how != START).then(|| at + usize::from(how) - 1);
        if place.is_none() {
            run.syncs.reverse();
            run.gains.reverse();
            run.syncs.iter_mut().for_each(|sync| sync.0 -= row as f64);
            runs.push(std::mem::take(&mut run));
        }
    }
    runs.reverse();
    runs
}
