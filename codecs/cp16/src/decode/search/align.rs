//! Setting right a period that is slightly off.

use baowen_signal::dsp::best_by;

use super::{Guess, Probes, Search};
use crate::decode::bank::Bank;
use crate::decode::grid::Grid;

/// Each of up to so many cells is tried at so many steps either side of its place.
const MAX_CELLS: usize = 24;
const STEPS: i32 = 16;
const STEP_LINES: f64 = 0.25;

impl Search<'_> {
    /// The timing that suits cells all along the span, if it is not this one. Climbing can't find
    /// it: a glyph that is a line early or late still fits some other glyph fairly well.
    pub(super) fn align(&self, guess: Guess, bank: &Bank) -> Option<Guess> {
        let (grid, inside) = (guess.grid, guess.grid.cells_in(&self.span));
        let cells: Vec<i32> =
            inside.clone().step_by(inside.len().div_ceil(MAX_CELLS).max(1)).collect();
        let (&first, &last) = cells.first().zip(cells.last()).filter(|_| cells.len() > 2)?;
        let secs = |steps: f64| steps * STEP_LINES * grid.line_secs;
        let grids: Vec<Grid> = (cells.iter().map(|&cell| grid.middle(cell)))
            .flat_map(|middle| {
                (-STEPS..=STEPS)
                    .map(move |by| Grid { middle_secs: middle + secs(by.into()), ..grid })
            })
            .collect();
        let merits = self.merits(&grids, Probes::Cell(0), bank, &[guess.orientation]);
        // How far the first cell and the last are moved; those between move in proportion.
        let total = |&(early, late): &(i32, i32)| {
            let merit = |(cell, merits): (&i32, &[Vec<[f32; 8]>])| {
                let slip = f64::from((late - early) * (cell - first)) / f64::from(last - first);
                merits[(STEPS + early + slip.round() as i32) as usize][0][0]
            };
            cells.iter().zip(merits.chunks(2 * STEPS as usize + 1)).map(merit).sum::<f32>()
        };
        let moves =
            (-STEPS..=STEPS).flat_map(|early| (-STEPS..=STEPS).map(move |late| (early, late)));
        let ((early, late), _) = best_by(moves, total)?;
        let grid = Grid {
            middle_secs: grid.middle(first) + secs(early.into()),
            period_secs: grid.period_secs + secs(f64::from(late - early) / f64::from(last - first)),
            ..grid
        };
        let line_secs = grid.line_secs.min(grid.period_secs / 16.0);
        (early.abs().max(late.abs()) > 1)
            .then_some(Guess { grid: Grid { line_secs, ..grid }, ..guess })
    }
}
