//! Choosing among the grids of a burst, by how much of its waveform their glyphs explain.

use std::sync::Arc;

use baowen_signal::dsp::best_by;
use rayon::prelude::*;

use super::bank::{Bank, Face, Faces};
use super::burst::Burst;
use super::carriers::Carriers;
use super::fit::Prior;
use super::grid::{Cell, Grid, Row};
use super::rough::{Form, LANES, with_scorer};
use super::search::{Effort, Settings};
use super::window::Band;
use crate::scan::{Lines, Orientation, SIDE};

/// The most cells that a grid is tried on.
const PROBES: usize = 5;
/// The noise that is assumed, as the hertz of it that equal the burst's power. It sets how dearly
/// a grid pays for the freedom of its gains.
const NOISE_HZ: f32 = 2500.0;

#[derive(Clone)]
struct Guess {
    grid: Grid,
    orientation: Orientation,
    /// Which of the trial's combs the grid is on.
    comb: usize,
    /// About the share of the energy that is explained.
    share: f32,
    reading: Vec<(i32, Lines)>,
}

pub struct Trial<'a> {
    band: &'a Band,
    burst: &'a Burst,
    faces: &'a Faces,
    effort: Effort,
    combs: Vec<Carriers>,
    /// The assumed noise power in a hertz.
    noise: f32,
}

impl<'a> Trial<'a> {
    pub fn new(band: &'a Band, burst: &'a Burst, faces: &'a Faces, effort: Effort) -> Self {
        let steady = |comb| Carriers::watch(band, comb, &burst.secs).steady();
        let combs = burst.combs(effort).into_iter().map(steady).collect();
        let power = burst.energy(burst.secs.clone()) / (burst.secs.end - burst.secs.start) as f32;
        Self { band, burst, faces, effort, combs, noise: power / NOISE_HZ }
    }

    /// The best two guesses, each with a reading of consecutive cells.
    pub fn run(&self) -> Vec<(Settings, Vec<(i32, Lines)>)> {
        let mut guesses = Vec::new();
        for (comb, carriers) in self.combs.iter().enumerate() {
            let guess = |grid| Guess {
                grid,
                orientation: Orientation::default(),
                comb,
                share: 0.0,
                reading: Vec::new(),
            };
            guesses.extend(self.burst.grids(carriers.comb, self.effort).into_iter().map(guess));
        }
        let sieve = self.faces.sieve();
        for (probes, keep) in [(1, 48), (PROBES, 6)] {
            guesses = self.tried(&guesses, probes, sieve, &Orientation::ALL);
            guesses.sort_by(|a, b| b.share.total_cmp(&a.share));
            guesses.truncate(keep);
        }
        let mut finals: Vec<_> = (guesses.iter().take(3))
            .filter(|guess| guess.share > 0.55)
            .filter_map(|guess| self.choose_face(&self.polish(guess.clone())))
            .collect();
        finals.sort_by(|a, b| b.0.share.total_cmp(&a.0.share));
        let settled = |(guess, face): (Guess, Arc<Face>)| {
            let Guess { grid, orientation, .. } = guess;
            let all = self.tried(&[guess], usize::MAX, face.common(), &[orientation]).pop()?;
            Some((Settings { grid, orientation, face, is_locked: false }, all.reading))
        };
        finals.into_iter().take(2).filter_map(settled).collect()
    }

    fn best_of(&self, guess: &Guess, grids: &[Grid], bank: &Bank) -> Option<Guess> {
        let guesses: Vec<_> = grids.iter().map(|&grid| Guess { grid, ..guess.clone() }).collect();
        let tried = self.tried(&guesses, PROBES, bank, &[guess.orientation]);
        best_by(tried, |guess| guess.share).map(|(guess, _)| guess)
    }

    fn polish(&self, mut guess: Guess) -> Guess {
        for _ in 0..3 {
            let (grid, mut grids) = (guess.grid, Vec::new());
            for sign in [-1.0, 1.0] {
                let lines = |lines: f64| sign * lines * grid.line_secs;
                let later = |by| Grid { middle_secs: grid.middle_secs + lines(by), ..grid };
                let slower = |by| Grid { period_secs: grid.period_secs + lines(by), ..grid };
                grids.extend([later(0.25), later(1.0), slower(0.15), slower(1.0)]);
                grids.push(Grid { line_secs: grid.line_secs + lines(0.03), ..grid });
                grids.push(Grid { comb: grid.comb.shifted(sign), ..grid });
            }
            grids.retain(|grid| grid.gap_lines() > -0.3);
            match self.best_of(&guess, &grids, self.faces.sieve()) {
                Some(better) if better.share > guess.share + 0.003 => guess = better,
                _ => break,
            }
        }
        guess
    }

    fn choose_face(&self, guess: &Guess) -> Option<(Guess, Arc<Face>)> {
        let grids: Vec<_> = guess.grid.neighbours().collect();
        let tried = (self.faces.all.iter())
            .filter_map(|face| Some((self.best_of(guess, &grids, face.common())?, face.clone())));
        best_by(tried, |(guess, _)| guess.share).map(|(best, _)| best)
    }

    /// The energy that a cell must explain. Between them, the cells answer for the whole burst.
    fn energy(&self, grid: &Grid, cell: i32) -> f32 {
        let edge = |cell: i32| grid.middle(cell) - grid.period_secs / 2.0;
        let start = if cell == 0 { edge(0).min(self.burst.secs.start) } else { edge(cell) };
        self.burst.energy(start..edge(cell + 1))
    }

    /// The loudest cells, in order of time.
    fn cells(&self, grid: &Grid, count: usize) -> Vec<i32> {
        let mut cells: Vec<_> = (0..=grid.cell_at(self.burst.secs.end).max(0))
            .map(|cell| (cell, self.energy(grid, cell)))
            .collect();
        cells.sort_by(|a, b| b.1.total_cmp(&a.1));
        let mut cells: Vec<i32> = cells.into_iter().take(count).map(|(cell, _)| cell).collect();
        cells.sort_unstable();
        cells
    }

    /// Each guess, in the orientation that explains the most.
    fn tried(
        &self,
        guesses: &[Guess],
        probes: usize,
        bank: &Bank,
        orientations: &[Orientation],
    ) -> Vec<Guess> {
        let cells: Vec<_> = guesses.iter().map(|guess| self.cells(&guess.grid, probes)).collect();
        let jobs: Vec<_> = (guesses.iter().zip(&cells))
            .flat_map(|(guess, cells)| cells.iter().map(move |&cell| (guess, cell)))
            .collect();
        let glyphs: Vec<_> = orientations.iter().map(|&it| bank.lines(it)).collect();
        let read: Vec<_> = jobs
            .par_chunks(LANES / 2)
            .flat_map_iter(|jobs| self.read(jobs, &glyphs, probes > 1))
            .collect();
        let mut read = read.into_iter();
        let best = |(guess, cells): (&Guess, &Vec<i32>)| {
            let read: Vec<_> = read.by_ref().take(cells.len()).collect();
            let evidence = |&n: &usize| {
                read.iter().map(|cell| cell[n].1).sum::<f32>() + orientations[n].log_prior()
            };
            let (n, evidence) = best_by(0..orientations.len(), evidence)?;
            let energy: f32 = cells.iter().map(|&cell| self.energy(&guess.grid, cell)).sum();
            Some(Guess {
                orientation: orientations[n],
                share: evidence * self.noise / (energy + 1e-30),
                reading: cells.iter().zip(&read).map(|(&cell, read)| (cell, read[n].0)).collect(),
                ..*guess
            })
        };
        guesses.iter().zip(&cells).filter_map(best).collect()
    }

    /// For each cell and each orientation, the best glyph and the evidence for it.
    fn read(
        &self,
        jobs: &[(&Guess, i32)],
        glyphs: &[&[Lines]],
        is_close: bool,
    ) -> Vec<Vec<(Lines, f32)>> {
        let (mut forms, mut cells) = (Vec::new(), Vec::new());
        for &(Guess { grid, comb, .. }, cell) in jobs {
            let mut seen = grid.observe(self.band, cell);
            // Beyond the audio is silence, or strokes could be hidden there for nothing.
            seen.unit = std::array::from_fn(|line| {
                grid.comb.phasors(self.band, grid.line_middle(cell, line))
            });
            let gains = self.combs[*comb].gains(grid.comb.centre_hz, grid.middle(cell));
            forms.extend([
                Form::blind(&seen),
                Form::coherent(&seen, &gains.unwrap_or_default(), 1.0, None),
            ]);
            let scale = (grid.line_secs as f32 / self.noise).sqrt();
            let values = seen.heard.as_flattened_mut().iter_mut();
            values.chain(seen.unit.as_flattened_mut()).for_each(|value| *value *= scale);
            cells.push((seen, self.energy(grid, cell) / grid.line_secs as f32));
        }
        let mut read = vec![Vec::new(); jobs.len()];
        with_scorer(|scorer| {
            scorer.load(&forms);
            for glyphs in glyphs {
                scorer.score(glyphs);
                for (at, (cell, power)) in cells.iter().enumerate() {
                    let picks = [2 * at, 2 * at + 1].map(|lane| glyphs[scorer.best(lane)]);
                    read[at]
                        .extend(best_by(picks, |lines| evidence(cell, lines, *power, is_close)));
                }
            }
        });
        read
    }
}

/// The evidence for a glyph whose dots share this power, with phases that hold or that don't. A
/// close look also asks that the dots be equally loud.
fn evidence(cell: &Cell, lines: &Lines, power: f32, is_close: bool) -> f32 {
    let dots = lines.iter().map(|line| line.count_ones()).sum::<u32>().max(1);
    let variance = power / dots as f32 + 1e-30;
    let steady =
        Prior::Carriers { mean: Row::default(), variance: [variance; SIDE], common_variance: 1.0 };
    let best = best_by([steady, Prior::Runs { variance }], |it| it.evidence(cell, lines, 1.0));
    best.map_or(0.0, |(prior, evidence)| {
        evidence * if is_close { prior.fit(cell, lines, 1.0).evenness(lines) } else { 1.0 }
    })
}
