//! Scoring every glyph of a bank against many cells at once.
//!
//! A glyph's log-likelihood is nearly a sum over its dots and over pairs of neighbouring dots in a
//! line. So it is tabulated for each byte of each line, with one vector lane for each cell.

use baowen_signal::Complex32;
use baowen_signal::dsp::mean;
use multiversion::multiversion;

use super::grid::{Cell, DENSITY, Dots, Row};
use crate::scan::{Lines, SIDE, keyed};

/// Cells scored at once.
pub const LANES: usize = 32;
/// How far apart two dots of a line may be for their overlap to count.
const REACH: usize = 4;
/// Glyphs that share one maximum, so that the best are found without a look at each.
const BLOCK: usize = 32;

/// The log-likelihood of dots `b` as `2 drive·b − b·overlap·b`.
pub struct Form {
    drive: Dots<f32>,
    /// By distance, from 0: the overlap of a dot with the one so many carriers above it.
    overlap: [Dots<f32>; REACH + 1],
}

impl Form {
    /// For carriers of known gain and phase. Dots too far apart for the tables are taken from
    /// `guess`, or else as on for their usual share.
    pub fn coherent(cell: &Cell, gains: &Row, noise: f32, guess: Option<&Lines>) -> Self {
        let mut form = Self { drive: Dots::default(), overlap: Default::default() };
        for line in cell.lines() {
            let dots: Row = std::array::from_fn(|k| gains[k] * cell.unit[line][k]);
            let on = |k: usize| guess.map_or(DENSITY, |lines| f32::from(lines[line] >> k & 1));
            let likely: Row = std::array::from_fn(|k| dots[k] * on(k));
            let mut near = cell.heard[line];
            for apart in REACH + 1..SIDE {
                for k in 0..SIDE - apart {
                    near[k] -= likely[k + apart] * cell.leak[apart];
                    near[k + apart] -= likely[k] * cell.leak[apart];
                }
            }
            let agreement = |a: Complex32, b: Complex32| (a.re * b.re + a.im * b.im) / noise;
            form.drive[line] = std::array::from_fn(|k| agreement(dots[k], near[k]));
            for (apart, overlap) in form.overlap.iter_mut().enumerate() {
                for k in 0..SIDE - apart {
                    overlap[line][k] = cell.leak[apart] * agreement(dots[k], dots[k + apart]);
                }
            }
        }
        form
    }

    /// For any phases: a match of the magnitudes against the glyph as a spectrogram blurs it.
    pub fn blind(cell: &Cell) -> Self {
        /// The correlation that the right glyph is expected to reach.
        const LIKENESS: f32 = 0.7;
        let mut form = Self { drive: Dots::default(), overlap: Default::default() };
        let levels = cell.heard.map(|line| line.map(|value| value.norm_sqr().sqrt()));
        let heard = || cell.lines().flat_map(|line| levels[line]);
        let level = mean(heard());
        let deviation = mean(heard().map(|value| (value - level).powi(2))).sqrt() + 1e-15;
        let blur = cell.leak.map(|leak| leak * leak);
        let blurred = 1.0 + 2.0 * blur[1..=REACH].iter().map(|blur| blur * blur).sum::<f32>();
        let scale = LIKENESS / (DENSITY * (1.0 - DENSITY) * blurred).sqrt();
        let overlap = blur.map(|blur| blur * scale * scale / 2.0);
        let usual: [f32; SIDE] = std::array::from_fn(|k| {
            (k.saturating_sub(REACH)..SIDE.min(k + REACH + 1))
                .map(|j| overlap[k.abs_diff(j)] * DENSITY)
                .sum()
        });
        for line in cell.lines() {
            form.drive[line] = std::array::from_fn(|k| {
                scale * (levels[line][k] - level) / deviation / 2.0 + usual[k]
            });
            for (apart, dots) in form.overlap.iter_mut().enumerate() {
                dots[line][..SIDE - apart].fill(overlap[apart]);
            }
        }
        form
    }

    /// Makes the dots that are set in `mask` count for nothing.
    pub fn ignore(&mut self, mask: &Lines) {
        for (line, k) in (0..SIDE).flat_map(|line| keyed(mask[line]).map(move |k| (line, k))) {
            self.drive[line][k] = 0.0;
            for (apart, overlap) in self.overlap.iter_mut().enumerate() {
                overlap[line][k] = 0.0;
                overlap[line][k.checked_sub(apart).unwrap_or(k)] = 0.0;
            }
        }
    }

    /// How much better this glyph, at its best strength, explains the cell than an even grey
    /// does, in nats. It can be compared between grids.
    pub fn merit(&self, lines: &Lines) -> f32 {
        let (mut agreement, mut own, mut shared) = (0.0, 0.0, 0.0);
        for (line, dots) in lines.iter().enumerate() {
            let excess: [f32; SIDE] = std::array::from_fn(|k| f32::from(dots >> k & 1) - DENSITY);
            for (k, excess) in excess.iter().enumerate() {
                agreement += excess * (self.drive[line][k] - DENSITY * self.overlap[0][line][k]);
                own += excess * excess * self.overlap[0][line][k];
            }
            for apart in 1..=REACH {
                for k in 0..SIDE - apart {
                    let overlap = self.overlap[apart][line][k];
                    agreement -= DENSITY * overlap * (excess[k] + excess[k + apart]);
                    shared += 2.0 * overlap * excess[k] * excess[k + apart];
                }
            }
        }
        f32::max(agreement, 0.0).powi(2) / (own + f32::max(shared, -0.6 * own) + 1e-20)
    }
}

#[derive(Clone, Copy)]
#[repr(align(64))]
struct Lanes([i16; LANES]);

const ZERO: Lanes = Lanes([0; LANES]);

impl Lanes {
    #[inline(always)]
    fn plus(mut self, other: &Self) -> Self {
        for (sum, term) in self.0.iter_mut().zip(&other.0) {
            *sum = sum.wrapping_add(*term);
        }
        self
    }
}

/// For one line: its low byte, its high byte, and its middle byte for the pairs that span the two.
type LineTables = [[Lanes; 256]; 3];

/// Tables and scores, kept from one batch of cells to the next to spare the allocator.
#[derive(Default)]
pub struct Scorer {
    tables: Vec<LineTables>,
    scores: Vec<Lanes>,
    maxima: Vec<Lanes>,
}

impl Scorer {
    /// Takes up to [`LANES`] cells.
    pub fn load(&mut self, forms: &[Form]) {
        let mut terms = vec![[[ZERO; SIDE]; REACH + 1]; SIDE];
        for (lane, form) in forms.iter().enumerate() {
            let term = |line: usize, apart: usize, k: usize| match apart {
                0 => 2.0 * form.drive[line][k] - form.overlap[0][line][k],
                _ => -2.0 * form.overlap[apart][line][k],
            };
            let values: [[[f32; SIDE]; REACH + 1]; SIDE] = std::array::from_fn(|line| {
                std::array::from_fn(|apart| std::array::from_fn(|k| term(line, apart, k)))
            });
            let values = values.as_flattened().as_flattened();
            // No glyph's sum can leave the range of a lane.
            let scale = 31_000.0 / (values.iter().map(|value| value.abs()).sum::<f32>() + 1e-20);
            for (term, value) in terms.as_flattened_mut().as_flattened_mut().iter_mut().zip(values)
            {
                term.0[lane] = (value * scale + 0.5_f32.copysign(*value)) as i16;
            }
        }
        self.tables.resize(SIDE, [[ZERO; 256]; 3]);
        tabulate(&terms, &mut self.tables);
    }

    pub fn score(&mut self, glyphs: &[Lines]) {
        self.scores.resize(glyphs.len(), ZERO);
        self.maxima.resize(glyphs.len().div_ceil(BLOCK), ZERO);
        if let Some(tables) = self.tables.first_chunk() {
            sum_tables(tables, glyphs, &mut self.scores, &mut self.maxima);
        }
    }

    /// The glyph that fits a cell best.
    pub fn best(&self, lane: usize) -> usize {
        let top = |scores: &[Lanes]| {
            (0..scores.len()).rev().max_by_key(|&at| scores[at].0[lane]).unwrap_or(0)
        };
        let first = top(&self.maxima) * BLOCK;
        first + top(&self.scores[first..self.scores.len().min(first + BLOCK)])
    }

    /// The `count` glyphs that fit a cell best, of the first `among`.
    pub fn shortlist(&self, lane: usize, among: usize, count: usize) -> Vec<usize> {
        let mut maxima: Vec<i16> =
            self.maxima[..among / BLOCK].iter().map(|block| block.0[lane]).collect();
        let floor = maxima
            .len()
            .checked_sub(count)
            .map_or(i16::MIN, |at| *maxima.select_nth_unstable(at).1);
        let blocks =
            (0..among.div_ceil(BLOCK)).filter(|&block| self.maxima[block].0[lane] >= floor);
        let mut found: Vec<(i16, usize)> = blocks
            .flat_map(|block| block * BLOCK..among.min((block + 1) * BLOCK))
            .map(|glyph| (self.scores[glyph].0[lane], glyph))
            .filter(|(score, _)| *score >= floor)
            .collect();
        found.sort_unstable_by_key(|&(score, glyph)| (std::cmp::Reverse(score), glyph));
        found.into_iter().take(count).map(|(_, glyph)| glyph).collect()
    }
}

/// Each entry is the one without its highest dot, plus what that dot adds.
#[multiversion(targets("x86_64+avx512bw", "x86_64+avx2"))]
fn tabulate(terms: &[[[Lanes; SIDE]; REACH + 1]], tables: &mut [LineTables]) {
    let mut added = [ZERO; 1 << REACH];
    for (terms, tables) in terms.iter().zip(tables) {
        for (table, first) in tables.iter_mut().zip([0, 8, 4]) {
            let is_middle = first == 4;
            for bit in 0..8_usize {
                // What the dot adds, for each pattern of the dots just below it.
                let lowest = bit.saturating_sub(REACH);
                added[0] = if is_middle { ZERO } else { terms[0][first + bit] };
                for below in lowest..bit {
                    let counts = !is_middle || (below < 4 && bit >= 4);
                    let pair = if counts { terms[bit - below][first + below] } else { ZERO };
                    let size = 1 << (below - lowest);
                    for pattern in 0..size {
                        added[size + pattern] = added[pattern].plus(&pair);
                    }
                }
                for rest in 0..1 << bit {
                    table[1 << bit | rest] = table[rest].plus(&added[rest >> lowest]);
                }
            }
        }
    }
}

#[multiversion(targets("x86_64+avx512bw", "x86_64+avx2"))]
fn sum_tables(
    tables: &[LineTables; SIDE],
    glyphs: &[Lines],
    scores: &mut [Lanes],
    maxima: &mut [Lanes],
) {
    for ((glyphs, scores), maximum) in
        glyphs.chunks(BLOCK).zip(scores.chunks_mut(BLOCK)).zip(maxima)
    {
        let mut top = [i16::MIN; LANES];
        for (glyph, score) in glyphs.iter().zip(scores) {
            let mut sum = ZERO;
            for (&dots, [low, high, middle]) in glyph.iter().zip(tables) {
                sum = sum.plus(&low[usize::from(dots as u8)]).plus(&high[usize::from(dots >> 8)]);
                sum = sum.plus(&middle[usize::from((dots >> 4) as u8)]);
            }
            for (top, sum) in top.iter_mut().zip(sum.0) {
                *top = sum.max(*top);
            }
            *score = sum;
        }
        maximum.0 = top;
    }
}

/// Runs `work` with this thread's scorer. It must not start parallel work of its own.
pub fn with_scorer<T>(work: impl FnOnce(&mut Scorer) -> T) -> T {
    thread_local!(static SCORER: std::cell::RefCell<Scorer> = Default::default());
    SCORER.with_borrow_mut(work)
}
