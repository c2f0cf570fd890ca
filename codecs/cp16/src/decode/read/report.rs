//! Summing up a finished reading: its extent, its noise, and how well its font fits.

use std::ops::Range;

use baowen_signal::Complex32;
use baowen_signal::dsp::{SNR_WIDTH_HZ, mean, median};

use super::{Pick, Reader};
use crate::decode::fit::Prior;
use crate::decode::grid::{DENSITY, Dots, LineFilter};
use crate::decode::piece::{Choice, Piece, Slot};
use crate::scan::{SIDE, keyed};

/// More cells than this that are loud and fit no glyph are some other transmission.
const MAX_SPOILT: usize = 3;
/// Beyond the first few, readings this many nats below the best are dropped.
const MARGIN: f32 = 30.0;

impl Reader<'_> {
    /// The noise power where the sender is silent: between the glyphs, or else beside them.
    fn silence(&self) -> f32 {
        let grid = &self.settings.grid;
        let level = |shift: f64, line: f64, carriers: Range<usize>| {
            let comb = grid.comb.shifted(shift);
            let power = |at: usize| {
                let secs = grid.middle(self.cell(at)) + line * grid.line_secs;
                let heard = LineFilter::new(self.band, &comb, secs, grid.line_secs).at(secs);
                (secs < self.band.secs())
                    .then(|| mean(heard[carriers.clone()].iter().map(|value| value.norm_sqr())))
            };
            mean(self.lessons().into_iter().filter_map(power))
        };
        let beside = |shift: f64, carriers: Range<usize>| {
            mean([-6.0, -2.0, 2.0, 6.0].map(|line| level(shift, line, carriers.clone())))
        };
        let (below, above) = (beside(-6.0, 0..4), beside(6.0, 12..SIDE));
        // One side may lie beyond the radio's filter, and a gap that is not where we think is loud.
        if grid.gap_lines() > 0.8 {
            level(0.0, 8.5, 0..SIDE).min(1.2 * below.max(above))
        } else {
            below.min(above)
        }
    }

    /// The power above `noise` in gaps long enough to hide strokes, as if it lay in the cells.
    fn skipped(&self, noise: f32) -> f32 {
        let grid = &self.settings.grid;
        // The lines each side of a gap's middle that are clear of the glyphs.
        let reach = ((grid.gap_lines() / 2.0 - 1.0) as usize).min(5);
        if reach == 0 {
            return 0.0;
        }
        let gaps = grid.delayed(grid.period_secs / 2.0);
        let power = |at: usize| {
            let heard = gaps.observe(self.band, self.cell(at)).heard;
            mean(
                heard[SIDE / 2 - reach..SIDE / 2 + reach]
                    .as_flattened()
                    .iter()
                    .map(Complex32::norm_sqr),
            )
        };
        (mean(self.lessons().into_iter().map(power)) - 1.2 * noise).max(0.0)
            * (grid.gap_lines() as f32 / 12.0).min(1.0)
    }

    /// How many times more power is left between the strokes than steady noise would leave at the
    /// same median. Strokes of another font, and speech, come in bursts.
    fn burstiness(&self, priors: &[Prior]) -> f32 {
        /// The mean over the median for Gaussian noise, with room for chance.
        const STEADY: f32 = 1.25 / std::f32::consts::LN_2;
        let mut left = Vec::new();
        for at in self.lessons() {
            let (sample, noise) =
                (&self.samples[at], self.model.account(&self.samples[at], &priors[at]).noise);
            for line in sample.cell.lines() {
                left.extend(
                    keyed(!sample.lines[line])
                        .map(|k| noise[line][k] / self.model.carrier_noise[k]),
                );
            }
        }
        (mean(&left) / (STEADY * median(left) + 1e-20)).max(1.0)
    }

    /// The first to the last trusted sample, with the spoilt cells at either end if silence follows.
    fn extent(&self) -> Range<usize> {
        let (first, last) =
            (self.trusted().next().unwrap_or(0), self.trusted().next_back().unwrap_or(0));
        let is_spoilt = |at: Option<usize>| {
            at.filter(|&at| at < self.samples.len()).is_some_and(|at| {
                let cell = &self.samples[at].cell;
                let is_loud = cell.mean_power() - self.model.noise
                    > 0.4 * DENSITY * self.model.dot_power * cell.spill();
                is_loud && self.excess(at, self.model.noise) > 0.3
            })
        };
        let spoilt = |place: &dyn Fn(usize) -> Option<usize>| {
            let count = (1..=MAX_SPOILT + 1).take_while(|&by| is_spoilt(place(by))).count();
            if count > MAX_SPOILT { 0 } else { count }
        };
        first - spoilt(&|by| first.checked_sub(by))..last + 1 + spoilt(&|by| Some(last + by))
    }

    /// The reading, and the amplitude of every dot in it.
    pub fn piece(&self) -> (Piece, Vec<Dots<Complex32>>) {
        let (grid, priors) = (&self.settings.grid, self.model.priors(&self.samples));
        let glyphs = || self.trusted().filter(|&at| self.samples[at].lines != [0; SIDE]);
        let usual = median(glyphs().map(|at| self.verdicts[at].residue)).max(self.model.noise);
        let residue = mean(glyphs().map(|at| self.verdicts[at].whole_residue));
        let power = mean(glyphs().map(|at| self.samples[at].cell.mean_power()));
        let chance =
            1.0 / (self.lessons().len() as f32 * self.samples[0].cell.freedom()).max(1.0).sqrt();
        let noise = (self.silence() * (1.0 + 2.0 * chance)).min(residue / self.burstiness(&priors));

        let fit = |at: usize| self.model.account(&self.samples[at], &priors[at]).fit;
        let amplitudes: Vec<_> = self.extent().map(|at| fit(at).amplitudes).collect();
        let evenness =
            mean(self.lessons().into_iter().map(|at| fit(at).evenness(&self.samples[at].lines)));
        let brightest =
            1.5 * (self.model.dot_power * self.samples[0].cell.spill() + 1.5 * noise).sqrt();
        let slots = self.extent().map(|at| {
            let (sample, verdict) = (&self.samples[at], &self.verdicts[at]);
            // A cell that fits worse than the rest is read as if it were that much noisier.
            let trust = (self.model.noise / verdict.residue).min(1.0);
            let choice = |pick: &Pick| Choice {
                ch: pick.entry.ch,
                class: pick.entry.class,
                evidence: (pick.evidence - verdict.picks[0].evidence) * trust,
            };
            let choices = verdict
                .picks
                .iter()
                .map(choice)
                .enumerate()
                .filter(|(rank, choice)| *rank < 4 || choice.evidence > -MARGIN);
            let shades = sample
                .cell
                .heard
                .map(|line| line.map(|value| (255.0 * value.norm() / brightest) as u8));
            Slot {
                start_secs: grid.start(self.cell(at)),
                lines: sample.lines,
                choices: choices.map(|(_, choice)| choice).collect(),
                excess: self.excess(at, usual),
                shades: Some(Box::new(shades)),
            }
        });
        let dots = mean(self.extent().map(|at| {
            let sample = &self.samples[at];
            sample.lines.iter().map(|line| line.count_ones()).sum::<u32>() as f32
                * sample.loudness.powi(2)
        }));
        let signal_power =
            f64::from(dots * self.model.dot_power) * grid.line_secs / grid.period_secs;
        let piece = Piece {
            settings: self.settings.clone(),
            lacks_top_row: self.lost != [0; SIDE],
            unexplained: residue / power,
            phases: self.model.phases,
            snr_db: 10.0
                * (signal_power / (f64::from(noise.max(1e-20)) * grid.line_secs * SNR_WIDTH_HZ))
                    .log10(),
            power: signal_power,
            misfit: (residue - noise + self.skipped(residue)) / (power - noise).max(1e-20),
            evenness,
            slots: slots.collect(),
        };
        (piece, amplitudes)
    }
}
