//! Finding a signal's timing, orientation and font, by how well glyphs fit under each guess.
//!
//! One cell is nearly enough to tell the right guess from a wrong one. So many guesses are tried
//! on a cell or two, and ever fewer on ever more.

mod align;

use std::ops::Range;
use std::sync::Arc;

use baowen_signal::dsp::{best_by, distinct, mean};
use rayon::prelude::*;

use super::bank::{Bank, Face, Faces};
use super::carriers::Carriers;
use super::grid::{Comb, Grid};
use super::rough::{Form, LANES, with_scorer};
use super::timing::Envelope;
use super::window::Band;
use crate::scan::{Lines, Orientation};

/// What the best guess must earn in all for a closer look.
const MIN_MERIT: f32 = 12.0;
/// The most cells that a guess is tried on.
const PROBES: usize = 8;

/// How many guesses to make.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effort {
    /// Enough for most signals.
    Quick,
    /// For weak or short signals and for Latin text, whose envelopes say less.
    Thorough,
}

/// All that must be known to read a signal.
#[derive(Clone)]
pub struct Settings {
    pub grid: Grid,
    pub orientation: Orientation,
    pub face: Arc<Face>,
    /// Whether the comb was taken from the spectral lines of free-running carriers.
    pub is_locked: bool,
}

pub struct Found {
    pub settings: Settings,
    /// The merit above chance of each cell tried.
    pub merits: Vec<f32>,
    /// The same for the best of the other orientations.
    pub rivals: Vec<f32>,
}

/// Which cells to try a guess on.
#[derive(Clone)]
enum Probes {
    /// By their rank in nearness to the strongest moment, where an error in the period is small.
    Near(Range<usize>),
    /// All over the span.
    Spread,
    /// Just this one.
    Cell(i32),
}

#[derive(Clone, Copy)]
struct Guess {
    grid: Grid,
    orientation: Orientation,
    merit: f32,
}

pub struct Search<'a> {
    band: &'a Band,
    carriers: &'a Carriers,
    faces: &'a Faces,
    span: Range<f64>,
    /// Whether the carriers are only roughly known.
    is_vague: bool,
    comb: Comb,
    envelope: Envelope,
    /// Times at which the signal is strong, best first and well spread.
    strong_secs: Vec<f64>,
}

impl<'a> Search<'a> {
    pub fn new(
        band: &'a Band,
        carriers: &'a Carriers,
        faces: &'a Faces,
        span: Range<f64>,
        is_vague: bool,
    ) -> Self {
        let comb = carriers.comb.shifted(if is_vague { 0.0 } else { carriers.shift().into() });
        let envelope = Envelope::new(band, carriers, &comb, &span);
        // The middle is preferred, because an error in the period matters least there.
        let (middle, secs) = (span.start.midpoint(span.end), span.end - span.start);
        let central = |(at, level): (f64, f32)| {
            (at, level * (1.0 - 0.3 * ((at - middle) / secs).abs() as f32))
        };
        let mut levels: Vec<_> = carriers.levels(0.7).map(central).collect();
        levels.sort_by(|a, b| b.1.total_cmp(&a.1));
        let times = levels.into_iter().map(|(at, _)| at);
        let strong_secs = distinct(times, |a, b| (a - b).abs() <= secs / 30.0);
        Self { band, carriers, faces, span, is_vague, comb, envelope, strong_secs }
    }

    pub fn run(&self, effort: Effort) -> Option<Found> {
        let sieve = self.faces.sieve();
        let grids = self.grids(effort);
        let first = if effort == Effort::Quick { 0..2 } else { 0..1 };
        let merits = self.merits(&grids, Probes::Near(first.clone()), sieve, &Orientation::ALL);
        let mut guesses: Vec<Guess> = (grids.iter().zip(merits))
            .flat_map(|(&grid, merits)| {
                let total = move |n: usize| merits.iter().map(|cell| cell[n]).sum();
                Orientation::ALL.into_iter().enumerate().map(move |(n, orientation)| Guess {
                    grid,
                    orientation,
                    merit: total(n),
                })
            })
            .collect();
        let rounds = [(grids.len().clamp(48, 250), first.end..3), (24, 3..PROBES)];
        for (keep, probes) in rounds {
            guesses.sort_by(|a, b| b.merit.total_cmp(&a.merit));
            guesses.truncate(keep);
            self.add_merits(&mut guesses, Probes::Near(probes), sieve);
        }
        guesses.sort_by(|a, b| b.merit.total_cmp(&a.merit));
        let best = *guesses.first()?;
        if best.merit < MIN_MERIT {
            return None;
        }
        // Text that is nearly symmetric fits two orientations until the grid is exact.
        let other = guesses
            .iter()
            .find(|other| other.orientation != best.orientation && other.merit > 0.75 * best.merit);
        let finals = [best].into_iter().chain(other.copied()).map(|guess| {
            let near = self.polish(self.unskip(guess, sieve), sieve);
            let aligned = self.align(near, sieve).map(|guess| self.polish(guess, sieve));
            let (guess, face) = self.choose_face(aligned.unwrap_or(near));
            (
                if Arc::ptr_eq(&face, &self.faces.all[0]) {
                    guess
                } else {
                    self.polish(guess, face.common())
                },
                face,
            )
        });
        let ((guess, face), _) =
            best_by(finals, |(guess, _)| guess.merit + guess.orientation.log_prior())?;

        let merits =
            self.merits(&[guess.grid], Probes::Spread, face.common(), &Orientation::ALL).pop()?;
        let of = |n: usize| -> Vec<f32> { merits.iter().map(|cell| cell[n]).collect() };
        let total = |&n: &usize| of(n).iter().sum::<f32>() + Orientation::ALL[n].log_prior();
        let (winner, _) = best_by(0..Orientation::ALL.len(), total)?;
        let (rival, _) = best_by((0..Orientation::ALL.len()).filter(|&n| n != winner), total)?;
        let settings = Settings {
            grid: guess.grid,
            orientation: Orientation::ALL[winner],
            face,
            is_locked: self.carriers.is_locked(),
        };
        Some(Found { settings, merits: of(winner), rivals: of(rival) })
    }

    /// A first reading of the cells in the span.
    pub fn first_reading(&self, settings: &Settings) -> Vec<(i32, Lines)> {
        let cells: Vec<i32> = settings.grid.cells_in(&self.span).collect();
        let glyphs = settings.face.common().lines(settings.orientation);
        let batches = cells.par_chunks(LANES).flat_map_iter(|cells| {
            let forms: Vec<_> = cells.iter().map(|&cell| self.form(&settings.grid, cell)).collect();
            with_scorer(|scorer| {
                scorer.load(&forms);
                scorer.score(glyphs);
                cells
                    .iter()
                    .enumerate()
                    .map(|(lane, &cell)| (cell, glyphs[scorer.best(lane)]))
                    .collect::<Vec<_>>()
            })
        });
        batches.collect()
    }

    fn grids(&self, effort: Effort) -> Vec<Grid> {
        let secs = self.span.end - self.span.start;
        let mut periods = self.envelope.periods(8);
        // How many gaps and starts to try at each period.
        let mut counts = match effort {
            Effort::Quick => vec![14, 5, 3],
            Effort::Thorough if self.is_vague => vec![36, 12, 8, 6],
            Effort::Thorough => vec![110, 50, 30, 20, 14, 10, 10, 10],
        };
        if effort == Effort::Thorough && secs < 5.0 && !self.is_vague {
            // Too few characters for a rhythm: try the usual speeds, and the span as one or two.
            periods.extend(
                [1.0, 0.5, 1.59375, 2.0, secs, secs / 2.0, secs * 0.85]
                    .into_iter()
                    .filter(|period| (0.15..2.5).contains(period)),
            );
            counts.resize(periods.len(), 24);
        }
        let timings = periods.into_iter().zip(counts).flat_map(|(period, count)| {
            let mut grids = self.envelope.grids(self.comb, period);
            // Half-width glyphs look like a long gap, so the usual gap keeps places of its own.
            let usual = grids
                .extract_if(.., |(grid, _)| (grid.gap_lines() - 1.0).abs() < 0.1)
                .take(count / 3)
                .collect::<Vec<_>>();
            grids.truncate(count - usual.len());
            usual.into_iter().chain(grids).map(|(grid, _)| grid)
        });
        let combs: Vec<Comb> = if self.is_vague {
            let scaled = [0.88, 0.94, 1.0, 1.06]
                .map(|scale| Comb { spacing_hz: self.comb.spacing_hz * scale, ..self.comb });
            scaled
                .iter()
                .flat_map(|comb| [-0.6, 0.0, 0.6].map(|shift| comb.shifted(shift)))
                .collect()
        } else {
            [0.0, -1.0, 1.0].map(|shift| self.comb.shifted(shift)).into()
        };
        timings.flat_map(|grid| combs.iter().map(move |&comb| Grid { comb, ..grid })).collect()
    }

    fn form(&self, grid: &Grid, cell: i32) -> Form {
        let seen = grid.observe(self.band, cell);
        match self.carriers.gains(grid.comb.centre_hz, grid.middle(cell)) {
            Some(gains) => {
                let own = mean(gains.iter().map(|gain| gain.norm_sqr())) * 0.2 * seen.spill();
                Form::coherent(&seen, &gains, seen.mean_power().max(own) + 1e-30, None)
            }
            None => Form::blind(&seen),
        }
    }

    fn cells(&self, grid: &Grid, probes: &Probes) -> Vec<i32> {
        let (inside, best) = (grid.cells_in(&self.span), grid.cell_at(self.strong_secs[0]));
        let near =
            (0..4 * PROBES as i32).map(|n| best + if n % 2 == 0 { -n / 2 } else { (n + 1) / 2 });
        let (order, ranks): (Vec<i32>, _) = match probes {
            Probes::Cell(cell) => return vec![*cell],
            Probes::Near(ranks) => (near.collect(), ranks.clone()),
            Probes::Spread => {
                (self.strong_secs.iter().map(|&secs| grid.cell_at(secs)).collect(), 0..PROBES)
            }
        };
        let mut cells: Vec<i32> = Vec::new();
        for cell in order {
            if !cells.contains(&cell) && (cells.is_empty() || inside.contains(&cell)) {
                cells.push(cell);
            }
        }
        // A short cell holds less evidence.
        let times = if grid.period_secs < 0.3 { 2 } else { 1 };
        cells.into_iter().take(ranks.end * times).skip(ranks.start * times).collect()
    }

    /// By grid, then cell, then orientation: what the best glyph earns above chance.
    fn merits(
        &self,
        grids: &[Grid],
        probes: Probes,
        bank: &Bank,
        orientations: &[Orientation],
    ) -> Vec<Vec<[f32; 8]>> {
        let cells = grids.iter().enumerate().flat_map(|(index, grid)| {
            self.cells(grid, &probes).into_iter().map(move |cell| (index, cell))
        });
        let jobs: Vec<_> = cells.collect();
        let glyphs: Vec<&[Lines]> =
            orientations.iter().map(|&orientation| bank.lines(orientation)).collect();
        let batches = jobs.par_chunks(LANES).flat_map_iter(|jobs| {
            let forms: Vec<_> =
                jobs.iter().map(|&(index, cell)| self.form(&grids[index], cell)).collect();
            let mut merits = vec![[0.0; 8]; forms.len()];
            with_scorer(|scorer| {
                scorer.load(&forms);
                for (n, glyphs) in glyphs.iter().enumerate() {
                    scorer.score(glyphs);
                    for (lane, form) in forms.iter().enumerate() {
                        merits[lane][n] =
                            form.merit(&glyphs[scorer.best(lane)]) - chance(&grids[jobs[lane].0]);
                    }
                }
            });
            merits
        });
        let mut by_grid = vec![Vec::new(); grids.len()];
        for (&(index, _), merits) in jobs.iter().zip(batches.collect::<Vec<_>>()) {
            by_grid[index].push(merits);
        }
        by_grid
    }

    fn add_merits(&self, guesses: &mut [Guess], probes: Probes, bank: &Bank) {
        guesses.sort_by_key(|guess| guess.orientation.index());
        for group in guesses.chunk_by_mut(|a, b| a.orientation == b.orientation) {
            let grids: Vec<Grid> = group.iter().map(|guess| guess.grid).collect();
            let merits = self.merits(&grids, probes.clone(), bank, &[group[0].orientation]);
            for (guess, merits) in group.iter_mut().zip(merits) {
                guess.merit += merits.iter().map(|cell| cell[0]).sum::<f32>();
            }
        }
    }

    fn best_of(&self, guess: Guess, grids: impl IntoIterator<Item = Grid>, bank: &Bank) -> Guess {
        let mut guesses: Vec<_> =
            grids.into_iter().map(|grid| Guess { grid, merit: 0.0, ..guess }).collect();
        self.add_merits(&mut guesses, Probes::Spread, bank);
        best_by(guesses, |guess| guess.merit).map_or(guess, |(guess, _)| guess)
    }

    /// A gap as long as a glyph may hide every other character.
    fn unskip(&self, guess: Guess, bank: &Bank) -> Guess {
        let grid = guess.grid;
        if grid.gap_lines() < 12.0 {
            return guess;
        }
        let period_secs = grid.period_secs / 2.0;
        let merit =
            |middle_secs: f64| self.best_of(guess, [Grid { middle_secs, ..grid }], bank).merit;
        let power = |by: f64, shift: f64| {
            let grid = Grid { comb: grid.comb.shifted(shift), ..grid };
            mean(
                grid.cells_in(&self.span)
                    .map(|cell| grid.delayed(by).observe(self.band, cell).mean_power()),
            )
        };
        let (between, beside) = (power(period_secs, 0.0), power(0.0, -16.0).max(power(0.0, 16.0)));
        // Silence has merit too, as a faint full stop, but it has less power.
        let is_skipping = merit(grid.middle_secs + period_secs) > 0.3 * merit(grid.middle_secs)
            && between > (0.7 * power(0.0, 0.0)).min(0.25 * power(0.0, 0.0) + 1.3 * beside);
        let line_secs = grid.line_secs.min(period_secs / 16.0);
        if is_skipping {
            Guess { grid: Grid { period_secs, line_secs, ..grid }, ..guess }
        } else {
            guess
        }
    }

    /// Climbs to the best grid nearby.
    fn polish(&self, mut guess: Guess, bank: &Bank) -> Guess {
        guess.grid.middle_secs = guess.grid.middle(guess.grid.cell_at(self.strong_secs[0]));
        for round in 0..if self.is_vague { 8 } else { 4 } {
            let grid = guess.grid;
            let cells = ((self.span.end - self.span.start) / grid.period_secs).max(2.0);
            let mut grids = vec![grid];
            for sign in [-1.0, 1.0] {
                let lines = |lines: f64| sign * lines * grid.line_secs;
                grids.extend(
                    [0.25, 1.0]
                        .map(|by| Grid { middle_secs: grid.middle_secs + lines(by), ..grid }),
                );
                let slips: &[f64] = if round == 0 { &[0.8, 2.0, 4.0] } else { &[0.7] };
                grids.extend(
                    slips.iter().map(|&by| Grid {
                        period_secs: grid.period_secs + lines(by) / cells,
                        ..grid
                    }),
                );
                grids.push(Grid { line_secs: grid.line_secs + lines(0.035), ..grid });
                grids.push(Grid { comb: grid.comb.shifted(sign), ..grid });
                if self.is_vague {
                    let spacing_hz = grid.comb.spacing_hz * (1.0 + sign * 0.025);
                    grids.extend(
                        [grid.comb.shifted(sign * 0.25), Comb { spacing_hz, ..grid.comb }]
                            .map(|comb| Grid { comb, ..grid }),
                    );
                }
            }
            grids.retain(|grid| grid.gap_lines() > -0.3);
            let before = guess.merit;
            guess = self.best_of(guess, grids, bank);
            if round > 0 && guess.merit < before * 1.01 {
                break;
            }
        }
        guess
    }

    fn choose_face(&self, guess: Guess) -> (Guess, Arc<Face>) {
        let grids = || guess.grid.neighbours();
        let tried = self
            .faces
            .all
            .iter()
            .map(|face| (self.best_of(guess, grids(), face.common()), face.clone()));
        best_by(tried, |(guess, _)| guess.merit)
            .map_or((guess, self.faces.all[0].clone()), |(best, _)| best)
    }
}

/// What the best of a bank's glyphs earns by chance, in nats. Blurred glyphs are more alike.
fn chance(grid: &Grid) -> f32 {
    9.0 * grid.sharpness().min(1.0).powf(0.25) as f32
}
