//! Taking a signal that has been read out of the audio, so that its keying sidebands no longer
//! cover a weaker neighbour.

use std::ops::Range;

use baowen_signal::Complex32;
use baowen_signal::dsp::best_by;

use super::grid::{Dots, Grid, Row, ramp};
use super::window::{WIDE_CENTRE_HZ, WIDE_RATE_HZ, Window};
use crate::scan::SIDE;
use crate::turn;

/// The lengths of keying edge that are tried, in lines.
const EDGES: [f64; 5] = [0.001, 0.15, 0.3, 0.6, 1.0];
/// The cells that they are tried on.
const TRIAL_CELLS: usize = 4;

/// Subtracts the dots of consecutive cells, from `first` on. The amplitudes are those in the band
/// around `band_hz`.
pub fn cancel(
    window: &mut Window,
    band_hz: f64,
    grid: &Grid,
    first: i32,
    cells: &[Dots<Complex32>],
) {
    let subtract = |samples: &mut [Complex32],
                    offset: usize,
                    cells: Range<usize>,
                    all: &[Dots<Complex32>],
                    edge: f64| {
        for at in cells {
            for (line, dots) in all[at].iter().enumerate() {
                let secs = grid.line_middle(first + at as i32, line);
                let shift = turn((band_hz - WIDE_CENTRE_HZ) * secs);
                subtract_line(samples, offset, grid, secs, &dots.map(|dot| dot * shift), edge);
            }
        }
    };
    let skipped = cells.len().saturating_sub(TRIAL_CELLS) / 2;
    let trial = skipped..cells.len().min(skipped + TRIAL_CELLS);
    let sample = |at: usize| {
        ((grid.start(first + at as i32) * WIDE_RATE_HZ).max(0.0) as usize)
            .min(window.samples().len())
    };
    let part = sample(trial.start)..sample(trial.end);
    let left = |&edge: &f64| {
        let mut samples = window.samples()[part.clone()].to_vec();
        subtract(&mut samples, part.start, trial.clone(), cells, edge);
        -samples.iter().map(|sample| f64::from(sample.norm_sqr())).sum::<f64>() as f32
    };
    let edge = best_by(EDGES, left).map_or(EDGES[0], |(edge, _)| edge);
    subtract(window.samples_mut(), 0, 0..cells.len(), cells, edge);
}

/// `samples` start at sample `offset` of the window.
fn subtract_line(
    samples: &mut [Complex32],
    offset: usize,
    grid: &Grid,
    secs: f64,
    dots: &Row,
    edge: f64,
) {
    let (middle, length) = (secs * WIDE_RATE_HZ - offset as f64, grid.line_secs * WIDE_RATE_HZ);
    let reach = length * (1.0 + edge) / 2.0;
    let index = |at: f64| (at.ceil().max(0.0) as usize).min(samples.len());
    let span = index(middle - reach)..index(middle + reach);
    let (lowest, spacing) = (
        (grid.comb.lowest_at(secs) - WIDE_CENTRE_HZ) / WIDE_RATE_HZ,
        grid.comb.spacing_hz / WIDE_RATE_HZ,
    );
    let lead = span.start as f64 - middle;
    let (starts, steps) = (ramp(lowest * lead, spacing * lead), ramp(lowest, spacing));
    // Real and imaginary parts apart, so that all carriers turn in one vector operation.
    let waves: Row = std::array::from_fn(|k| dots[k] * starts[k]);
    let (mut re, mut im) = (waves.map(|z| z.re), waves.map(|z| z.im));
    let (cos, sin) = (steps.map(|z| z.re), steps.map(|z| z.im));
    let total = |parts: &[f32; SIDE]| {
        let quarters: [f32; 4] =
            std::array::from_fn(|k| (parts[k] + parts[k + 4]) + (parts[k + 8] + parts[k + 12]));
        (quarters[0] + quarters[2]) + (quarters[1] + quarters[3])
    };
    let (mut from_middle, slope) = (lead as f32, (edge * length).recip() as f32);
    for sample in &mut samples[span] {
        let risen = ((reach as f32 - from_middle.abs()) * slope).clamp(0.0, 1.0);
        *sample -= Complex32::new(total(&re), total(&im)) * (risen * risen * (3.0 - 2.0 * risen));
        (re, im) = (
            std::array::from_fn(|k| re[k] * cos[k] - im[k] * sin[k]),
            std::array::from_fn(|k| re[k] * sin[k] + im[k] * cos[k]),
        );
        from_middle += 1.0;
    }
}
