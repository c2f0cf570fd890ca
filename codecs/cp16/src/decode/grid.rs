//! Where a signal's dots lie in time and frequency, and what the audio holds at each.

use std::ops::Range;

use baowen_signal::Complex32;
use baowen_signal::dsp::sinc;
use multiversion::multiversion;

use super::window::{BAND_RATE_HZ, Band};
use crate::scan::SIDE;
use crate::turn;

/// One value for each carrier.
pub type Row = [Complex32; SIDE];
/// One value for each dot: by line, then by carrier.
pub type Dots<T> = [[T; SIDE]; SIDE];

/// The share of a hanzi's dots that are set.
pub const DENSITY: f32 = 0.3;
/// From the first line or carrier to the middle of the 16.
pub const HALF: f64 = 7.5;

/// The 16 carriers.
#[derive(Clone, Copy, Debug)]
pub struct Comb {
    /// Midway between the lowest and the highest, at `origin_secs`.
    pub centre_hz: f64,
    pub spacing_hz: f64,
    pub drift_hz_per_sec: f64,
    /// Phases count from here.
    pub origin_secs: f64,
}

/// Phasors that start at `first` turns and go on by `step` turns.
pub fn ramp(first: f64, step: f64) -> Row {
    let (mut row, step) = ([turn(first); SIDE], turn(step));
    for carrier in 1..SIDE {
        row[carrier] = row[carrier - 1] * step;
    }
    row
}

impl Comb {
    pub fn centre_at(&self, secs: f64) -> f64 {
        self.centre_hz + self.drift_hz_per_sec * (secs - self.origin_secs)
    }

    pub fn lowest_at(&self, secs: f64) -> f64 {
        self.centre_at(secs) - HALF * self.spacing_hz
    }

    pub fn shifted(self, carriers: f64) -> Self {
        Self { centre_hz: self.centre_hz + carriers * self.spacing_hz, ..self }
    }

    /// The phases that free-running carriers have in the band at a time.
    pub fn phasors(&self, band: &Band, secs: f64) -> Row {
        let since = secs - self.origin_secs;
        let mean_hz = self.lowest_at(self.origin_secs + since / 2.0) - band.centre_hz;
        ramp(mean_hz * since, self.spacing_hz * since)
    }

    /// How much of a dot that lasts `secs` shows on a carrier so many places away.
    pub fn leak(&self, secs: f64) -> [f32; SIDE] {
        std::array::from_fn(|apart| sinc((self.spacing_hz * secs * apart as f64) as f32))
    }
}

/// Matched filters for one line on all carriers.
pub struct LineFilter<'a> {
    band: &'a Band,
    lowest_hz: f64,
    spacing_hz: f64,
    line_secs: f64,
    /// For each sample of a line, the carriers' cosines and sines.
    taps: Vec<[[f32; SIDE]; 2]>,
}

impl<'a> LineFilter<'a> {
    /// Tuned to where the carriers are at `secs`.
    pub fn new(band: &'a Band, comb: &Comb, secs: f64, line_secs: f64) -> Self {
        let lowest_hz = comb.lowest_at(secs) - band.centre_hz;
        let step = ramp(-lowest_hz / BAND_RATE_HZ, -comb.spacing_hz / BAND_RATE_HZ);
        let mut tap = [Complex32::ONE; SIDE];
        let taps = (0..(line_secs * BAND_RATE_HZ) as usize + 3).map(|_| {
            let parts = [tap.map(|z| z.re), tap.map(|z| z.im)];
            tap = std::array::from_fn(|carrier| tap[carrier] * step[carrier]);
            parts
        });
        Self { band, lowest_hz, spacing_hz: comb.spacing_hz, line_secs, taps: taps.collect() }
    }

    /// Each carrier's mean over the line centred on `secs`, with its phase at that time.
    pub fn at(&self, secs: f64) -> Row {
        let length = self.line_secs * BAND_RATE_HZ;
        // Sample n stands for the time from n to n + 1 on this scale.
        let from = secs * BAND_RATE_HZ - length / 2.0 + 0.5;
        let first = (from.max(0.0) as usize).min(self.band.samples.len());
        let end = ((from + length).ceil().max(0.0) as usize).clamp(first, self.band.samples.len());
        let edges = (from - first as f64) as f32..(from + length - first as f64) as f32;
        let [re, im] = correlate(&self.band.samples[first..end], &self.taps, edges);
        let lead = secs - first as f64 / BAND_RATE_HZ;
        let turns = ramp(self.lowest_hz * lead, self.spacing_hz * lead);
        std::array::from_fn(|k| Complex32::new(re[k], im[k]) * turns[k] / length as f32)
    }
}

#[multiversion(targets("x86_64+avx2+fma"))]
fn correlate(
    samples: &[Complex32],
    taps: &[[[f32; SIDE]; 2]],
    edges: Range<f32>,
) -> [[f32; SIDE]; 2] {
    let (mut re, mut im) = ([0.0; SIDE], [0.0; SIDE]);
    let mut at = 0.0_f32;
    for (sample, [cos, sin]) in samples.iter().zip(taps) {
        let sample = sample * ((at + 1.0).min(edges.end) - at.max(edges.start));
        for k in 0..SIDE {
            re[k] += sample.re * cos[k] - sample.im * sin[k];
        }
        for k in 0..SIDE {
            im[k] += sample.re * sin[k] + sample.im * cos[k];
        }
        at += 1.0;
    }
    [re, im]
}

/// The carriers and the timing. A cell is the place of one character.
#[derive(Clone, Copy, Debug)]
pub struct Grid {
    pub comb: Comb,
    /// The middle of the glyph in cell 0.
    pub middle_secs: f64,
    pub period_secs: f64,
    pub line_secs: f64,
}

/// What the audio holds in one cell.
#[derive(Clone)]
pub struct Cell {
    pub heard: Dots<Complex32>,
    /// What a free-running carrier with a gain of 1 would give. Zero outside the audio.
    pub unit: Dots<Complex32>,
    /// How much of a dot shows on a carrier so many places away.
    pub leak: [f32; SIDE],
}

impl Grid {
    pub fn middle(&self, cell: i32) -> f64 {
        self.middle_secs + f64::from(cell) * self.period_secs
    }

    pub fn start(&self, cell: i32) -> f64 {
        self.middle(cell) - 8.0 * self.line_secs
    }

    pub fn line_middle(&self, cell: i32, line: usize) -> f64 {
        self.middle(cell) + (line as f64 - HALF) * self.line_secs
    }

    pub fn cell_at(&self, secs: f64) -> i32 {
        ((secs - self.middle_secs) / self.period_secs).round() as i32
    }

    /// The cell whose glyph starts at about this time.
    pub fn cell_starting(&self, secs: f64) -> i32 {
        self.cell_at(secs + 8.0 * self.line_secs)
    }

    /// The cells whose middles lie in a span.
    pub fn cells_in(&self, span: &Range<f64>) -> Range<i32> {
        let from = |secs: f64| ((secs - self.middle_secs) / self.period_secs).ceil() as i32;
        from(span.start)..from(span.end).max(from(span.start))
    }

    pub fn gap_lines(&self) -> f64 {
        self.period_secs / self.line_secs - SIDE as f64
    }

    /// 1 when the carriers are orthogonal over a line, and less the more they run together.
    pub fn sharpness(&self) -> f64 {
        self.comb.spacing_hz * self.line_secs
    }

    /// This grid, and those a dot off in every direction: fonts sit differently in their cells.
    pub fn neighbours(self) -> impl Iterator<Item = Self> {
        let moved = move |lines: f64, carriers: f64| Self {
            comb: self.comb.shifted(carriers),
            middle_secs: self.middle_secs + lines * self.line_secs,
            ..self
        };
        let steps = [0.0, -1.0, 1.0];
        steps.into_iter().flat_map(move |lines| steps.map(|carriers| moved(lines, carriers)))
    }

    /// The same grid on a clock that starts `secs` earlier.
    pub fn delayed(mut self, secs: f64) -> Self {
        self.middle_secs += secs;
        self.comb.origin_secs += secs;
        self
    }

    /// The same dots, with cell numbers and phases counted from this cell.
    pub fn centred_on(self, cell: i32) -> Self {
        let secs = self.middle(cell);
        let comb = Comb { centre_hz: self.comb.centre_at(secs), origin_secs: secs, ..self.comb };
        Self { comb, middle_secs: secs, ..self }
    }

    pub fn observe(&self, band: &Band, cell: i32) -> Cell {
        let filter = LineFilter::new(band, &self.comb, self.middle(cell), self.line_secs);
        let leak = self.comb.leak(self.line_secs);
        let mut seen = Cell { heard: Dots::default(), unit: Dots::default(), leak };
        for line in 0..SIDE {
            let secs = self.line_middle(cell, line);
            if (0.0..band.secs()).contains(&secs) {
                seen.heard[line] = filter.at(secs);
                seen.unit[line] = self.comb.phasors(band, secs);
            }
        }
        seen
    }
}

impl Cell {
    /// The lines that lie inside the audio.
    pub fn lines(&self) -> impl Iterator<Item = usize> {
        (0..SIDE).filter(|&line| self.unit[line][0] != Complex32::ZERO)
    }

    pub fn mean_power(&self) -> f32 {
        let sum: f32 = self.heard.as_flattened().iter().map(Complex32::norm_sqr).sum();
        sum / (self.lines().count().max(1) * SIDE) as f32
    }

    /// How many carriers' worth of one dot's power the filters take in.
    pub fn spill(&self) -> f32 {
        1.0 + 2.0 * self.leak[1..8].iter().map(|leak| leak * leak).sum::<f32>()
    }

    /// How many independent values a line holds.
    pub fn freedom(&self) -> f32 {
        (15.0 / self.spill() + 1.0).min(SIDE as f32)
    }
}
