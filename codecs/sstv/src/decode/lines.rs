//! Deciding which syncs belong to one picture, and which of its lines each one is.

use std::ops::Range;

use baowen_signal::Complex32;
use baowen_signal::dsp::{mean, median, mixed, phase};

use super::band::{NARROW, Stream};
use super::header::Header;
use super::pulse::tone_share;
use super::rhythm::Rhythm;
use super::track::{Run, runs, settled};
use crate::Mode;
use crate::mode::{BLACK_HZ, CENTRE_HZ, SYNC_HZ, Step, WHITE_HZ};

/// A picture is given up once its syncs have been gone for this long. Shorter would cut pictures
/// in two at a deep fade; longer keeps a listener waiting.
pub(super) const PATIENCE_MS: f64 = 16_000.0;
/// Syncs that come back out of step within this time are the same picture after a dropout.
/// Later than that they are another station.
const LONGEST_DROPOUT_MS: f64 = 2_000.0;
/// The evidence of about eight clear lines, or four after a header.
const LEAST_EVIDENCE: f32 = 3.0;
const LEAST_EVIDENCE_AFTER_HEADER: f32 = 1.6;
/// How far off its pace the first sync may be after a header. Not all senders open Scottie with
/// its extra sync.
const HEADER_SLACK_MS: f64 = 22.0;
/// After a fade, a signal may come by a path that is this much longer or shorter.
const PATH_CHANGE_MS: f64 = 4.0;
/// Silence is measured in pieces of this length.
const SILENCE_MS: f64 = 4.0;
/// So many syncs may be missed in noise without their lines counting as lost.
const MISSED_SYNCS: i64 = 3;

/// A run of syncs, the first of which is that of period `first`.
#[derive(Debug)]
pub(super) struct Stretch {
    pub first: i64,
    pub run: Run,
    /// The periods that its timing holds for.
    pub covers: Range<i64>,
    /// Whether it is known how many lines lie between it and the one before.
    is_sure: bool,
}

impl Stretch {
    fn new(first: i64, run: &Run, is_sure: bool) -> Stretch {
        Stretch { first, run: run.clone(), covers: 0..0, is_sure }
    }

    fn last(&self) -> i64 {
        self.first + self.run.last().0 as i64
    }

    /// Whether the period's sync, or one close to it, was heard.
    pub fn is_heard(&self, period: i64) -> bool {
        let own = (period - self.first) as f64;
        self.run.syncs.iter().any(|sync| (sync.0 - own).abs() <= MISSED_SYNCS as f64)
    }
}

/// Where the lines of one picture are, to about a millisecond.
#[derive(Debug)]
pub(super) struct Lines {
    pub mode: Mode,
    pub period_ms: f64,
    pub tuning_hz: f64,
    /// The timing jumps between one and the next.
    pub stretches: Vec<Stretch>,
    pub header: Option<Header>,
    pub heard_ms: Range<f64>,
    /// Whether the first line and the last were both sent.
    pub is_whole: bool,
}

impl Lines {
    /// The picture that a rhythm is part of, unless it proves to be none.
    pub fn find(
        narrow: &Stream,
        rhythm: &Rhythm,
        header: Option<Header>,
        span: Range<f64>,
    ) -> Option<Lines> {
        let rhythm = &settled(narrow, rhythm);
        let (runs, period_ms) = runs(narrow, rhythm, &span);
        let Rhythm { mode, tuning_hz, .. } = *rhythm;
        let mut lines = Lines {
            mode,
            period_ms,
            tuning_hz,
            stretches: Vec::new(),
            header: None,
            heard_ms: span,
            is_whole: false,
        };
        for (at, run) in runs.iter().enumerate() {
            // What is out of step between two runs that are in step is interference.
            let is_in_step = |later: &Run| {
                lines.stretches.last().is_some_and(|last| lines.periods_between(&last.run, later).1)
            };
            if !is_in_step(run)
                && runs[at + 1..]
                    .iter()
                    .any(|later| is_in_step(later) && later.syncs.len() > run.syncs.len())
            {
                continue;
            }
            if !lines.take(narrow, run) {
                if lines.stretches.last().is_some_and(|last| last.run.last().1 > rhythm.first_ms) {
                    break;
                }
                lines.stretches = vec![Stretch::new(0, run, true)];
            }
        }
        let first = lines.stretches.first()?;
        if first.run.first_ms() > rhythm.last_ms
            || lines.stretches.last()?.run.last().1 < rhythm.first_ms
        {
            return None;
        }
        let opening = header.and_then(|header| lines.periods_after(header));
        lines.header = header.filter(|_| opening.is_some());
        let evidence: f32 = lines.stretches.iter().flat_map(|stretch| &stretch.run.gains).sum();
        let needed = if opening.is_some() { LEAST_EVIDENCE_AFTER_HEADER } else { LEAST_EVIDENCE };
        if evidence < needed || !lines.has_picture_tones(narrow) {
            return None;
        }
        lines.number(narrow, opening);
        lines.cover(narrow, opening.is_some_and(|(_, is_in_step)| is_in_step)).then_some(lines)
    }

    /// From the start of a period to the end of its sync.
    pub fn lead_ms(&self) -> f64 {
        (self.mode.sync_start_ms() + self.mode.sync_ms()) * self.period_ms / self.mode.period_ms()
    }

    fn start_ms(&self, stretch: &Stretch, period: i64) -> f64 {
        stretch.run.end_ms((period - stretch.first) as f64, self.period_ms) - self.lead_ms()
    }

    /// The periods from the end of one run to the start of another, and whether they keep step.
    fn periods_between(&self, before: &Run, after: &Run) -> (f64, bool) {
        let gap_ms =
            after.end_ms(0.0, self.period_ms) - before.end_ms(before.last().0, self.period_ms);
        let periods = gap_ms / self.period_ms;
        let is_in_step =
            (periods - periods.round()).abs() * self.period_ms < PATH_CHANGE_MS + 0.02 * periods;
        (periods, is_in_step && periods > 0.5 && gap_ms < PATIENCE_MS)
    }

    /// Adds a run if it goes on from the last one.
    fn take(&mut self, narrow: &Stream, run: &Run) -> bool {
        let Some(last) = self.stretches.last() else { return false };
        let (last_own, last_ms) = last.run.last();
        let (periods, is_in_step) = self.periods_between(&last.run, run);
        let turn = self.parity(narrow, &last.run).zip(self.parity(narrow, run));
        let is_in_turn = |step: i64| {
            turn.is_none_or(|(before, after)| (before + last_own as i64 + step - after) % 2 == 0)
        };
        if is_in_step && is_in_turn(periods.round() as i64) {
            let last = self.stretches.len() - 1;
            let joined = &mut self.stretches[last].run;
            joined
                .syncs
                .extend(run.syncs.iter().map(|&(own, ms)| (own + last_own + periods.round(), ms)));
            joined.gains.extend(&run.gains);
            return true;
        }
        if run.first_ms() - last_ms > LONGEST_DROPOUT_MS + 2.0 * self.period_ms {
            return false;
        }
        // Either a silence was put in, which accounts for the jump, or else audio was lost.
        let sounding = periods - self.silence_ms(narrow, last_ms..run.first_ms()) / self.period_ms;
        let is_sure = sounding < periods
            && (sounding - sounding.round()).abs() * self.period_ms < 2.0 * SILENCE_MS;
        let step = if is_sure { sounding.round() } else { (periods - 0.25).ceil() }.max(1.0) as i64;
        let first = last.last() + step + i64::from(!is_in_turn(step));
        self.stretches.push(Stretch::new(first, run, is_sure));
        true
    }

    /// How much of a span is far quieter than the sync that ends where it starts.
    fn silence_ms(&self, narrow: &Stream, span: Range<f64>) -> f64 {
        let power = |from_ms: f64| self.sound(narrow, from_ms..from_ms + SILENCE_MS).0;
        let bar = 0.2 * power(span.start - SILENCE_MS);
        let pieces = (0..((span.end - span.start) / SILENCE_MS) as u32)
            .map(|piece| span.start + f64::from(piece) * SILENCE_MS);
        pieces.filter(|&from_ms| power(from_ms) < bar).count() as f64 * SILENCE_MS
    }

    /// Whether a run starts on an odd line, in a mode whose lines say so.
    fn parity(&self, narrow: &Stream, run: &Run) -> Option<i64> {
        let (offset_ms, step) =
            self.mode.timed_steps().find(|(_, step)| matches!(step, Step::Parity(_)))?;
        let whiteness = mean(run.syncs.iter().take(40).map(|&(own, end_ms)| {
            let from = end_ms - self.lead_ms() + offset_ms * self.period_ms / self.mode.period_ms();
            let [black, white] = [BLACK_HZ, WHITE_HZ]
                .map(|hz| tone_share(narrow, hz + self.tuning_hz, from..from + step.ms()));
            if own % 2.0 == 0.0 { white - black } else { black - white }
        }));
        (whiteness.abs() > 0.1).then_some(i64::from(whiteness > 0.0))
    }

    /// How many periods lie between the header and the first sync, and whether that is exact.
    fn periods_after(&self, header: Header) -> Option<(i64, bool)> {
        let gap_ms = self.start_ms(&self.stretches[0], 0)
            - header.end_ms
            - self.mode.opening_sync_ms() / 2.0;
        let periods = (gap_ms / self.period_ms).round().max(0.0);
        let is_in_step = (gap_ms - periods * self.period_ms).abs() < HEADER_SLACK_MS;
        let is_ours = match header.mode == Some(self.mode) {
            true => {
                gap_ms < LONGEST_DROPOUT_MS + self.period_ms
                    || (is_in_step && periods < self.mode.periods() as f64)
            }
            false => is_in_step && periods < 2.0,
        };
        is_ours.then_some((periods as i64, is_in_step))
    }

    /// The power over a span, and the sum that gives its mean tone.
    fn sound(&self, narrow: &Stream, span: Range<f64>) -> (f32, Complex32) {
        let length = ((span.end - span.start) as usize * NARROW).max(2);
        let samples = mixed(
            &narrow.window(narrow.index(span.start), length),
            narrow.step(CENTRE_HZ + self.tuning_hz),
        );
        let turn: Complex32 = samples.windows(2).map(|pair| pair[1] * pair[0].conj()).sum();
        (mean(samples.iter().map(|z| z.norm_sqr())), turn / length as f32)
    }

    /// Whether what lies between the syncs sounds like scans: about as loud, and higher.
    fn has_picture_tones(&self, narrow: &Stream) -> bool {
        let ends: Vec<f64> = self
            .stretches
            .iter()
            .flat_map(|stretch| &stretch.run.syncs)
            .map(|sync| sync.1)
            .collect();
        let looks = ends.iter().step_by(ends.len() / 24 + 1).map(|&end_ms| {
            let (sync, _) = self.sound(narrow, end_ms - self.mode.sync_ms()..end_ms);
            let (scan, turn) = self.sound(narrow, end_ms + 5.0..end_ms + 55.0);
            let hz = CENTRE_HZ + f64::from(phase(turn)) * (1000 * NARROW) as f64;
            f32::from(scan > 0.1 * sync && scan < 10.0 * sync && hz > SYNC_HZ + 150.0)
        });
        mean(looks) > 0.5
    }

    /// Whether the signal lasts to the end of the last line, and so was not cut off.
    fn ends_with_a_line(&self, narrow: &Stream) -> bool {
        let last = &self.stretches[self.stretches.len() - 1];
        let end_ms = |back: i64| self.start_ms(last, last.last() + 1 - back);
        let tail = |back| self.sound(narrow, end_ms(back) - 16.0..end_ms(back) - 4.0).0;
        end_ms(0) < self.heard_ms.end + 4.0 && tail(0) > 0.3 * median((1..6).map(tail))
    }

    /// How much the picture changes across a jump, over its change in as many lines either side.
    fn change_across(&self, narrow: &Stream, before: &Stretch, after: &Stretch) -> f32 {
        const PARTS: usize = 12;
        let profile = |stretch: &Stretch, period: i64| -> [f32; PARTS] {
            let from_ms = self.start_ms(stretch, period) + self.lead_ms();
            let at_ms = |part: usize| from_ms + 0.55 * self.period_ms * part as f64 / PARTS as f64;
            std::array::from_fn(|part| phase(self.sound(narrow, at_ms(part)..at_ms(part + 1)).1))
        };
        let distance =
            |a: [f32; PARTS], b: [f32; PARTS]| mean(a.iter().zip(b).map(|(a, b)| (a - b).abs()));
        let (last, first) = (before.last() - 1, after.first);
        let (above, below) = (profile(before, last), profile(after, first));
        let usual = distance(above, profile(before, 2 * last - first))
            + distance(below, profile(after, 2 * first - last));
        (distance(above, below) + 1e-3) / (usual + 1e-3)
    }

    /// Gives each stretch its place in the picture.
    fn number(&mut self, narrow: &Stream, opening: Option<(i64, bool)>) {
        let periods = self.mode.periods() as i64;
        let parity = self.parity(narrow, &self.stretches[0].run);
        let pair = if parity.is_some() { 2 } else { 1 };
        let in_turn = |first: i64| first + parity.map_or(0, |odd| (first + odd).rem_euclid(2));
        let count = self.stretches[self.stretches.len() - 1].last() + 1;
        let is_ended = self.ends_with_a_line(narrow);
        let first = match opening {
            Some((first, _)) => in_turn(first),
            // A few lines too many are chance syncs at the ends: keep the strongest of them.
            None if (periods..periods + 6).contains(&count) => {
                let kept = |first: i64| -> f32 {
                    let syncs = self.stretches.iter().flat_map(|stretch| {
                        let periods = stretch
                            .run
                            .syncs
                            .iter()
                            .map(move |sync| first + stretch.first + sync.0 as i64);
                        periods.zip(&stretch.run.gains)
                    });
                    syncs
                        .filter(|(period, _)| (0..periods).contains(period))
                        .map(|(_, gain)| gain)
                        .sum()
                };
                let firsts = (periods - count - 1..=1).filter(|&first| in_turn(first) == first);
                firsts.max_by(|&a, &b| kept(a).total_cmp(&kept(b))).unwrap_or(0)
            }
            // Whatever cut off the header may have taken the top too, so count from the end.
            None if is_ended && count < periods => in_turn(periods - count - pair + 1),
            None => in_turn(0),
        };
        self.stretches.iter_mut().for_each(|stretch| stretch.first += first);

        // A jump hides how many whole lines it took or added. The count at the end tells.
        let short = periods - first - count;
        if opening.is_some()
            && is_ended
            && short % pair == 0
            && (short.abs() as f64) * self.period_ms <= LONGEST_DROPOUT_MS
        {
            let mut left = short / pair;
            while left != 0 {
                let change = pair * left.signum();
                let surprise = |at: usize| {
                    let (before, after) = (&self.stretches[at - 1], &self.stretches[at]);
                    let step = after.first + change - before.last();
                    // Lines were lost where the picture changes most, or added where it changes least.
                    // And a long dropout is likelier than a short one to be longer by a line.
                    let gap = (after.run.first_ms() - before.run.last().1) / self.period_ms;
                    let lost = |step: i64| (step as f64 - gap).abs() as f32 + 0.05;
                    let seen = self.change_across(narrow, before, after).ln();
                    let fit = 0.5 * (lost(step) / lost(step - change)).ln()
                        - seen * change.signum() as f32;
                    (step > 0).then_some((fit + if after.is_sure { 1e6 } else { 0.0 }, at))
                };
                let likeliest = (1..self.stretches.len())
                    .filter_map(surprise)
                    .min_by(|a, b| a.0.total_cmp(&b.0));
                let Some((_, at)) = likeliest else { break };
                self.stretches[at..].iter_mut().for_each(|stretch| stretch.first += change);
                left -= left.signum();
            }
        }
    }

    /// Settles which periods each stretch gives. False if none is left.
    fn cover(&mut self, narrow: &Stream, starts_in_step: bool) -> bool {
        let periods = self.mode.periods() as i64;
        self.stretches.retain(|stretch| stretch.first < periods && stretch.last() >= 0);
        let Some(final_at) = self.stretches.len().checked_sub(1) else { return false };
        // The line that a jump falls in is spoilt; with the sync in mid-line, either of two may be.
        let after_jump = i64::from(self.mode.sync_start_ms() > 0.0);
        for (at, stretch) in self.stretches.iter_mut().enumerate() {
            let end = stretch.last() + i64::from(at == final_at);
            stretch.covers =
                (stretch.first + if at > 0 { after_jump } else { 0 }).max(0)..end.min(periods);
        }

        // Lines at either end count even if their syncs were missed, so long as something is there.
        let (first, last) = (&self.stretches[0], &self.stretches[final_at]);
        let power = |stretch, period| {
            self.sound(narrow, self.start_ms(stretch, period)..self.start_ms(stretch, period + 1)).0
        };
        let is_there = |stretch, period, like| {
            let middle_ms = self.start_ms(stretch, period) + self.period_ms / 2.0;
            self.heard_ms.contains(&middle_ms)
                && (0.5..2.0).contains(&(power(stretch, period) / power(stretch, like)))
        };
        let (start, end) = (first.covers.start, last.covers.end);
        let has_top = starts_in_step
            || (start <= MISSED_SYNCS && (0..start).all(|period| is_there(first, period, start)));
        let has_foot = end + MISSED_SYNCS >= periods
            && (end..periods).all(|period| is_there(last, period, end - 1));
        let (start, end) = (if has_top { 0 } else { start }, if has_foot { periods } else { end });
        let heard_ms = self.start_ms(first, start)..self.start_ms(last, end);

        let is_cut = heard_ms.end - self.period_ms / 2.0 > self.heard_ms.end;
        self.is_whole = (has_top || self.header.is_some()) && has_foot && !is_cut;
        self.heard_ms = heard_ms;
        self.stretches[0].covers.start = start;
        self.stretches[final_at].covers.end = end;
        true
    }
}
