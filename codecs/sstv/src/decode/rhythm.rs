//! Finding a picture, and its mode, from pulses that come at a mode's steady pace.

use std::collections::VecDeque;

use baowen_signal::dsp::mean;

use super::band::Stream;
use super::fit::Line;
use super::header::Header;
use super::pulse::{PIECE_MS, Pulse, pulses, tone_share};
use crate::Mode;
use crate::mode::SYNC_HZ;

/// The clock error that is looked for, a little over the 1% that is promised.
const CLOCK_SHARE: f64 = 0.012;
/// How far from its place a pulse may be.
const JITTER_MS: f64 = 2.0;
/// A rhythm is this many pulses among the last `SLOTS` periods.
const PULSES: usize = 8;
const PULSES_AFTER_HEADER: usize = 6;
const SLOTS: usize = 12;
/// Enough of a rhythm to be weighed against the one that was found first.
const PULSES_OF_RIVAL: usize = 4;
/// The slowest mode's `SLOTS` periods.
const MEMORY_MS: f64 = 13_000.0;

#[derive(Clone, Copy, Debug)]
pub(super) struct Rhythm {
    pub mode: Mode,
    pub period_ms: f64,
    pub tuning_hz: f64,
    /// When the first and the last of its syncs so far ended.
    pub first_ms: f64,
    pub last_ms: f64,
    pub pulses: usize,
    pub strength: f32,
}

impl Rhythm {
    pub fn picture_ms(&self) -> f64 {
        self.period_ms * self.mode.periods() as f64
    }

    /// The mean share of the sync tone in the `length_ms` before each sync's end since `from_ms`.
    fn share(&self, narrow: &Stream, tuning_hz: f64, length_ms: f64, from_ms: f64) -> (f32, usize) {
        let ends = (0..).map(|back| self.last_ms - f64::from(back) * self.period_ms);
        let ends: Vec<f64> = ends.take_while(|&end| end > from_ms - JITTER_MS).collect();
        (
            mean(
                ends.iter()
                    .map(|&end| tone_share(narrow, SYNC_HZ + tuning_hz, end - length_ms..end)),
            ),
            ends.len(),
        )
    }

    /// Finds the tuning to about 10 Hz.
    pub fn tune(&mut self, narrow: &Stream) {
        let tried = (-8..=8).map(|step| self.tuning_hz + 12.0 * f64::from(step));
        let tried =
            tried.map(|hz| (hz, self.share(narrow, hz, self.mode.sync_ms(), self.first_ms).0));
        self.tuning_hz = tried.max_by(|a, b| a.1.total_cmp(&b.1)).map_or(0.0, |(hz, _)| hz);
    }
}

fn is_in_time(mode: Mode, period_ms: f64) -> bool {
    (period_ms - mode.period_ms()).abs() < CLOCK_SHARE * mode.period_ms() + 0.2
}

pub(super) struct RhythmSearch {
    only: Option<Mode>,
    /// The recent pulses, of which the last `waiting` have not been looked at.
    pulses: VecDeque<Pulse>,
    waiting: usize,
    next_ms: i64,
}

impl RhythmSearch {
    pub fn new(from_ms: f64, only: Option<Mode>) -> RhythmSearch {
        RhythmSearch { only, pulses: VecDeque::new(), waiting: 0, next_ms: from_ms as i64 }
    }

    /// The next rhythm that shows by `until_ms`.
    pub fn advance(
        &mut self,
        narrow: &Stream,
        until_ms: f64,
        headers: &[Header],
    ) -> Option<Rhythm> {
        loop {
            while self.waiting > 0 {
                let latest = self.pulses.len() - self.waiting;
                self.waiting -= 1;
                let now_ms = self.pulses[latest].end_ms;
                let header = headers.iter().rfind(|header| header.end_ms < now_ms);
                // No rhythm runs through a header, whose own tones can look like pulses.
                let stale = header.map_or(0, |header| {
                    self.pulses.partition_point(|pulse| pulse.end_ms < header.end_ms)
                });
                self.pulses.drain(..stale);
                let latest = latest - stale;
                let announced = header
                    .filter(|header| now_ms - header.end_ms < MEMORY_MS)
                    .and_then(|header| header.mode);
                let needed =
                    |mode| if Some(mode) == announced { PULSES_AFTER_HEADER } else { PULSES };
                let found = self.rhythms(latest).find(|found| found.pulses >= needed(found.mode));
                if let Some(found) = found {
                    // What proves not to be a picture must be found afresh before it is tried again.
                    let best = self.best(narrow, found, latest, announced);
                    self.pulses.drain(..=latest);
                    if self.only.is_none_or(|only| only == best.mode) {
                        return Some(best);
                    }
                }
            }
            let end_ms = (until_ms as i64).min(self.next_ms + 250);
            if end_ms <= self.next_ms {
                return None;
            }
            let stale =
                self.pulses.partition_point(|pulse| pulse.end_ms < end_ms as f64 - MEMORY_MS);
            self.pulses.drain(..stale);
            let fresh = pulses(narrow, self.next_ms..end_ms);
            (self.waiting, self.next_ms) = (fresh.len(), end_ms);
            self.pulses.extend(fresh);
        }
    }

    fn modes(&self) -> impl Iterator<Item = Mode> {
        Mode::all().filter(|&mode| self.only.is_none_or(|only| only == mode))
    }

    /// The pulses near a time that could have the same tone as `like`.
    fn near(&self, ms: f64, reach_ms: f64, like: Pulse) -> impl Iterator<Item = &Pulse> {
        let first = self.pulses.partition_point(|pulse| pulse.end_ms < ms - reach_ms);
        let near =
            self.pulses.range(first..).take_while(move |pulse| pulse.end_ms <= ms + reach_ms);
        near.filter(move |pulse| (pulse.tuning_hz - like.tuning_hz).abs() < 150.0)
    }

    /// Every mode's rhythm that ends with this pulse and the one a period before it.
    fn rhythms(&self, latest: usize) -> impl Iterator<Item = Rhythm> {
        let last = self.pulses[latest];
        self.modes().flat_map(move |mode| {
            let period_ms = mode.period_ms();
            let before =
                self.near(last.end_ms - period_ms, CLOCK_SHARE * period_ms + JITTER_MS, last);
            before.filter_map(move |&before| self.follow_back(mode, last, before))
        })
    }

    fn follow_back(&self, mode: Mode, last: Pulse, before: Pulse) -> Option<Rhythm> {
        let mut found = vec![(0.0, last), (-1.0, before)];
        let fit = |found: &[(f64, Pulse)]| {
            Line::through(found.iter().map(|&(slot, pulse)| (slot, pulse.end_ms)))
        };
        let mut line = fit(&found);
        for back in 2..SLOTS {
            let slot = -(back as f64);
            let near = self.near(line.at(slot), JITTER_MS + 1.0 / found.len() as f64, last);
            if let Some(&pulse) = near.max_by(|a, b| a.strength.total_cmp(&b.strength)) {
                found.push((slot, pulse));
                line = fit(&found);
            }
        }
        (is_in_time(mode, line.slope) && found.len() >= PULSES_OF_RIVAL).then(|| Rhythm {
            mode,
            period_ms: line.slope,
            tuning_hz: mean(found.iter().map(|(_, pulse)| pulse.tuning_hz as f32)).into(),
            first_ms: line.at(found[found.len() - 1].0),
            last_ms: line.at(0.0),
            pulses: found.len(),
            strength: mean(found.iter().map(|(_, pulse)| pulse.strength)),
        })
    }

    /// Weighs a rhythm against the others of the moment. Some modes' periods are multiples of
    /// others, or differ by less than a clock may; and a dark upright stripe beats like a sync.
    fn best(
        &self,
        narrow: &Stream,
        found: Rhythm,
        latest: usize,
        announced: Option<Mode>,
    ) -> Rhythm {
        let is_recent =
            |&at: &usize| found.last_ms - self.pulses[at].end_ms < 3.0 * found.period_ms;
        let rivals = (0..=latest).rev().take_while(is_recent).flat_map(|at| self.rhythms(at));
        let mut rivals: Vec<Rhythm> =
            rivals.filter(|rival| rival.strength > 0.6 * found.strength).collect();
        // The pulses between those that were found may have been too weak to be picked out, or be
        // those of a mode that is not looked for.
        let shorter =
            Mode::all().flat_map(|mode| (2..=7).map(move |parts| (mode, f64::from(parts))));
        for (mode, parts) in self.modes().map(|mode| (mode, 1.0)).chain(shorter) {
            let period_ms = found.period_ms / parts;
            rivals.extend(is_in_time(mode, period_ms).then_some(Rhythm {
                mode,
                period_ms,
                ..found
            }));
        }
        let steady = rivals.iter().filter(|rival| rival.pulses + 2 > found.pulses);
        let lowest_hz = steady.map(|rival| rival.tuning_hz).fold(found.tuning_hz, f64::min);
        rivals.retain(|rival| rival.tuning_hz < lowest_hz + 190.0);
        rivals.sort_by_key(|rival| (rival.mode.name(), std::cmp::Reverse(rival.pulses)));
        rivals.dedup_by_key(|rival| rival.mode);
        rivals.iter_mut().for_each(|rival| rival.tune(narrow));

        // The best explains the most time as sync, and pays for sync that it expects in vain.
        let piece = |rival: &Rhythm| {
            rival.share(narrow, rival.tuning_hz, PIECE_MS as f64, found.first_ms).0
        };
        let bar = 0.6 * rivals.iter().map(piece).fold(0.0, f32::max);
        let scored = rivals.into_iter().map(|rival| {
            let sync_ms = rival.mode.sync_ms();
            let (share, count) = rival.share(narrow, rival.tuning_hz, sync_ms, found.first_ms);
            let favour = if Some(rival.mode) == announced { 0.25 * bar } else { 0.0 };
            ((share + favour - bar) * sync_ms as f32 * count as f32, rival)
        });
        scored.max_by(|a, b| a.0.total_cmp(&b.0)).map_or(found, |(_, best)| best)
    }
}
