//! The start of each line to a small part of a sample, and the tuning to about a hertz.

use baowen_signal::Complex32;
use baowen_signal::dsp::{cis, hann, mean, mixed, parabola_top, phase};
use multiversion::multiversion;
use rayon::prelude::*;

use super::band::{Stream, WIDE};
use super::fit::{Pieces, Sums};
use super::lines::{Lines, Stretch};
use crate::Mode;
use crate::mode::{BLACK_HZ, SYNC_HZ, Step};

/// The picture beside a sync pulls its measurement by about this much, which is no drift.
const LEAST_SCATTER_MS: f64 = 0.04;
const LEAST_SCATTER_HZ: f64 = 4.0;
/// The coarse search looks this many samples either way.
const REACH: usize = 15;
/// The fine search compares the match at this distance either side.
const PROBE_MS: f64 = 0.1;
/// More of a sync than this adds nothing to its edge, and makes tuning errors count for more.
const MATCHED_MS: f64 = 9.0;
/// A filter smears this much of a tone into the next.
const SMEAR_MS: f64 = 0.4;

#[derive(Clone, Copy, Debug)]
pub(super) struct Period {
    pub start_ms: f64,
    pub tuning_hz: f64,
    /// False in a long gap between syncs, which may hold a faded picture or nothing.
    pub is_heard: bool,
}

pub(super) struct Timing {
    pub mode: Mode,
    /// How much longer than the mode's the received times are.
    pub stretch: f64,
    /// Each of the mode's periods, if its time is known.
    pub periods: Vec<Option<Period>>,
}

impl Timing {
    pub fn measure(wide: &Stream, lines: &Lines) -> Timing {
        let mode = lines.mode;
        let mut periods = vec![None; mode.periods()];
        let (mut xy, mut xx) = (lines.period_ms * 1e-3, 1e-3);
        for stretch in &lines.stretches {
            let fitted = Fitted::new(wide, lines, stretch);
            let mut sums = Sums::default();
            for period in stretch.covers.clone() {
                let own = (period - stretch.first) as f64;
                let start_ms = fitted.end_ms(own) - lines.lead_ms();
                sums = sums.with((own, start_ms));
                periods[period as usize] = Some(Period {
                    start_ms,
                    tuning_hz: fitted.tuning_hz(own),
                    is_heard: stretch.is_heard(period),
                });
            }
            (xy, xx) = (xy + sums.xy, xx + sums.xx);
        }
        Timing { mode, stretch: xy / xx / mode.period_ms(), periods }
    }

    /// What a tone that was sent becomes, given the sync's tuning. A slow clock narrows the band.
    pub fn heard_hz(&self, sent_hz: f64, tuning_hz: f64) -> f64 {
        SYNC_HZ + tuning_hz + (sent_hz - SYNC_HZ) / self.stretch
    }

    pub fn mean_tuning_hz(&self) -> f64 {
        mean(self.periods.iter().flatten().map(|period| period.tuning_hz as f32)).into()
    }
}

/// The timing and tuning of one stretch, as departures from the first guess.
struct Fitted<'a> {
    lines: &'a Lines,
    first_ms: f64,
    late_ms: Pieces,
    high_hz: Pieces,
}

impl<'a> Fitted<'a> {
    fn new(wide: &Stream, lines: &'a Lines, stretch: &Stretch) -> Fitted<'a> {
        let (run, pattern) = (&stretch.run, Pattern::new(lines.mode));
        let level = || Pieces::through(&[], 0.0);
        let mut fitted =
            Fitted { lines, first_ms: run.first_ms(), late_ms: level(), high_hz: level() };
        let owns: Vec<f64> = run.syncs.iter().map(|sync| sync.0).collect();

        let peaks = owns.par_iter().map(|&own| {
            let peak_ms = pattern.peak_ms(wide, run.end_ms(own, lines.period_ms), lines.tuning_hz);
            (own, peak_ms - fitted.end_ms(own))
        });
        fitted.late_ms = Pieces::through(&peaks.collect::<Vec<_>>(), 2.0 * LEAST_SCATTER_MS);

        let tones = owns.iter().map(|&own| (own, sync_offset_hz(wide, lines, fitted.end_ms(own))));
        fitted.high_hz = Pieces::through(&tones.collect::<Vec<_>>(), LEAST_SCATTER_HZ);

        // Newton's method with the curvature of all the lines: unlike a peak, it has no outliers.
        for _ in 0..2 {
            let probe = |&own: &f64| {
                [-PROBE_MS, 0.0, PROBE_MS].map(|away| {
                    pattern.match_at(wide, fitted.end_ms(own) + away, fitted.tuning_hz(own))
                })
            };
            let probes: Vec<[f32; 3]> = owns.par_iter().map(probe).collect();
            let curvature = mean(probes.iter().map(|[early, on, late]| 2.0 * on - early - late));
            let least = pattern.curvature * mean(probes.iter().map(|probe| probe[1]));
            let moved = owns.iter().zip(&probes).map(|(&own, [early, _, late])| {
                let step = (late - early) / (2.0 * curvature.max(least).max(1e-6));
                (own, fitted.late_ms.at(own) + PROBE_MS * f64::from(step))
            });
            fitted.late_ms = Pieces::through(&moved.collect::<Vec<_>>(), LEAST_SCATTER_MS);
        }
        fitted
    }

    fn end_ms(&self, own: f64) -> f64 {
        self.first_ms + own * self.lines.period_ms + self.late_ms.at(own)
    }

    fn tuning_hz(&self, own: f64) -> f64 {
        self.lines.tuning_hz + self.high_hz.at(own)
    }
}

/// How far a sync's tone is above the first guess, from its turn between its two halves.
fn sync_offset_hz(wide: &Stream, lines: &Lines, end_ms: f64) -> f64 {
    let length = (lines.mode.sync_ms() - SMEAR_MS) * WIDE as f64;
    let first = (end_ms - SMEAR_MS / 2.0) * WIDE as f64 - length;
    let samples = mixed(
        &wide.window(first as i64, length as usize + 2),
        wide.step(SYNC_HZ + lines.tuning_hz),
    );
    let [early, late] = [0.3, 0.7].map(|centre| {
        let weight =
            |n: usize| hann(((n as f64 - first.fract() - centre * length) / (0.3 * length)) as f32);
        samples.iter().enumerate().map(|(n, z)| z * weight(n)).sum::<Complex32>()
    });
    f64::from(phase(late * early.conj())) / (0.4 * length) * (1000 * WIDE) as f64
}

/// The known tones around the end of a sync. Times count from that end.
struct Pattern {
    from_ms: f64,
    sync_from_ms: f64,
    to_ms: f64,
    /// What the black either side alone adds to the curvature of the match.
    curvature: f32,
}

impl Pattern {
    fn new(mode: Mode) -> Pattern {
        let steps = mode.steps();
        let at = steps.iter().position(|step| matches!(step, Step::Sync(_))).unwrap_or(0);
        let black_ms = |at: usize| {
            if let Step::Gap(BLACK_HZ, ms) = steps[at % steps.len()] { ms } else { 0.0 }
        };
        let (before_ms, after_ms) = (black_ms(at + steps.len() - 1), black_ms(at + 1));
        let sync_from_ms = -mode.sync_ms();
        let (from_ms, to_ms) = match before_ms == 0.0 && after_ms > 2.0 * SMEAR_MS {
            true => (sync_from_ms.max(-MATCHED_MS) + SMEAR_MS, after_ms - SMEAR_MS),
            false => (sync_from_ms - before_ms, after_ms),
        };
        let black_share = (before_ms + to_ms).max(0.3) / (to_ms - from_ms);
        let turn = std::f64::consts::TAU * (BLACK_HZ - SYNC_HZ) * PROBE_MS / 1000.0;
        Pattern {
            from_ms,
            sync_from_ms,
            to_ms,
            curvature: (2.0 * black_share * (1.0 - black_share) * turn * turn) as f32,
        }
    }

    /// The number of the pattern's first sample if the sync ends at `end_ms`, and the pattern.
    fn at(&self, wide: &Stream, end_ms: f64, tuning_hz: f64) -> (i64, Vec<Complex32>) {
        let first = wide.index(end_ms + self.from_ms) - 1;
        let length = ((self.to_ms - self.from_ms) * WIDE as f64) as usize + 4;
        let edges = [self.from_ms, self.sync_from_ms, 0.0, self.to_ms]
            .map(|ms| ((end_ms + ms) * WIDE as f64 - first as f64) as f32);
        (
            first,
            pattern(length, edges, wide.step(SYNC_HZ + tuning_hz), wide.step(BLACK_HZ + tuning_hz)),
        )
    }

    fn match_at(&self, wide: &Stream, end_ms: f64, tuning_hz: f64) -> f32 {
        let (first, pattern) = self.at(wide, end_ms, tuning_hz);
        let samples = wide.window(first - 3, pattern.len() + 6);
        let power: f32 =
            wide.window(wide.index(end_ms) - 64, 128).iter().map(|z| z.norm_sqr()).sum();
        correlation(&samples[3..], &pattern)
            / (power / 128.0 * (pattern.len() * pattern.len()) as f32 + 1e-20)
    }

    /// When the sync near `end_ms` ends, going by this line alone.
    fn peak_ms(&self, wide: &Stream, end_ms: f64, tuning_hz: f64) -> f64 {
        let (first, pattern) = self.at(wide, end_ms, tuning_hz);
        let samples = wide.window(first - REACH as i64, pattern.len() + 2 * REACH);
        let matches: [f32; 2 * REACH + 1] =
            std::array::from_fn(|shift| correlation(&samples[shift..], &pattern));
        let best =
            (1..2 * REACH).max_by(|&a, &b| matches[a].total_cmp(&matches[b])).unwrap_or(REACH);
        let near = [matches[best - 1], matches[best], matches[best + 1]];
        let between = parabola_top(near, 0.5e-20).clamp(-1.0, 1.0);
        end_ms + (best as f64 - REACH as f64 + f64::from(between)) / WIDE as f64
    }
}

/// Black, sync, black, with soft ends, turning backwards. The edges are in samples.
#[multiversion(targets("x86_64+avx2+fma"))]
fn pattern(
    length: usize,
    [from, sync_from, sync_to, to]: [f32; 4],
    sync_step: f32,
    black_step: f32,
) -> Vec<Complex32> {
    let mut pattern = vec![Complex32::ZERO; length];
    for (n, z) in pattern.iter_mut().enumerate() {
        let n = n as i32 as f32;
        let in_sync = n.max(sync_from).min(sync_to);
        let weight = (0.5 + 0.5 * (n - from).min(to - n)).clamp(0.0, 1.0);
        *z = cis(-(sync_step * in_sync + black_step * (n - in_sync))) * weight;
    }
    pattern
}

#[multiversion(targets("x86_64+avx2+fma"))]
fn correlation(samples: &[Complex32], pattern: &[Complex32]) -> f32 {
    let (whole, rest) = pattern.as_chunks::<4>();
    let mut sums = [Complex32::ZERO; 4];
    for (samples, pattern) in samples.as_chunks::<4>().0.iter().zip(whole) {
        for lane in 0..4 {
            sums[lane] += samples[lane] * pattern[lane];
        }
    }
    let rest = samples[4 * whole.len()..].iter().zip(rest).map(|(a, b)| a * b);
    rest.chain(sums).sum::<Complex32>().norm_sqr()
}
