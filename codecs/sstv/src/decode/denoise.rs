//! Taking noise out of a plane, and leaving its edges.
//!
//! Overlapping blocks go through a cosine transform, where a picture is a few large terms and
//! noise is many small ones. The noise in each term is known: it grows with the term's frequency
//! along the line, and is the same at every frequency down the picture. A first pass drops the
//! small terms; a second weighs each term by its size in that first result (a Wiener filter).

use std::f32::consts::PI;

use multiversion::multiversion;
use rayon::prelude::*;

use super::plane::{NOISE_COLUMNS, Plane, mirrored};

/// The size of a block.
pub(super) const COLUMNS: usize = 16;
const ROWS: usize = 8;
/// The rows that one thread takes at a time.
const BAND: usize = 64;

/// How far apart blocks are, across and down, in each pass. Closer is smoother and slower.
const ROUGH_STRIDES: (usize, usize) = (8, 2);
const FINE_STRIDES: (usize, usize) = (4, 2);
/// The first pass keeps a term of this many variances. Lower keeps more detail and more specks.
const BAR: f32 = 5.8;
/// The first pass has shrunk the terms already, so the second counts the noise at this share.
const WIENER_SHARE: f32 = 0.7;

type Lanes = [f32; COLUMNS];
type Block = [Lanes; ROWS];

pub(super) struct Denoiser {
    /// Row n holds what column n adds to each term, and `back` what term n adds to each column.
    across: [Lanes; COLUMNS],
    back: [Lanes; COLUMNS],

    down: [[f32; ROWS / 2]; ROWS],
    /// The variance of each term for a noise density of 1.
    variances: Lanes,
}

fn cosine(term: usize, place: usize, size: usize) -> f32 {
    let scale = if term == 0 { 1.0 } else { 2.0 } / size as f32;
    scale.sqrt() * (PI * term as f32 * (place as f32 + 0.5) / size as f32).cos()
}

impl Denoiser {
    /// For noise with this covariance between columns. `strength` scales it.
    pub fn new(covariance: &Lanes, strength: f32) -> Denoiser {
        use std::array::from_fn;
        let back: [Lanes; COLUMNS] = from_fn(|term| from_fn(|x| cosine(term, x, COLUMNS)));
        let across = from_fn(|x| from_fn(|term| back[term][x]));
        let variances = back.map(|basis| {
            let pairs = (0..COLUMNS).flat_map(|a| (0..COLUMNS).map(move |b| (a, b)));
            strength
                * pairs.map(|(a, b)| basis[a] * basis[b] * covariance[a.abs_diff(b)]).sum::<f32>()
        });
        Denoiser {
            across,
            back,
            down: from_fn(|term| from_fn(|y| cosine(term, y, ROWS))),
            variances,
        }
    }

    /// The first pass alone.
    pub fn rough(&self, plane: &Plane, noise: &Plane) -> Plane {
        self.pass(plane, noise, None)
    }

    /// Both passes.
    pub fn fine(&self, plane: &Plane, noise: &Plane) -> Plane {
        self.pass(plane, noise, Some(&self.rough(plane, noise)))
    }

    fn pass(&self, plane: &Plane, noise: &Plane, pilot: Option<&Plane>) -> Plane {
        let mut levels = vec![0.0; plane.levels.len()];
        levels.par_chunks_mut(BAND * plane.width).enumerate().for_each(|(band, output)| {
            denoise_band(self, plane, noise, pilot, band * BAND, output);
        });
        Plane { width: plane.width, levels }
    }

    /// Even terms are the same from either end, and odd ones opposite, which halves the work.
    #[inline(always)]
    fn transform_down(&self, rows: &Block) -> Block {
        let mut terms = [[0.0; COLUMNS]; ROWS];
        for y in 0..ROWS / 2 {
            let halves =
                [plus(rows[y], &rows[ROWS - 1 - y], 1.0), plus(rows[y], &rows[ROWS - 1 - y], -1.0)];
            for term in 0..ROWS {
                terms[term] = plus(terms[term], &halves[term % 2], self.down[term][y]);
            }
        }
        terms
    }

    #[inline(always)]
    fn add_back_down(&self, terms: &Block, weight: f32, rows: &mut [Lanes]) {
        for y in 0..ROWS / 2 {
            let (mut even, mut odd) = ([0.0; COLUMNS], [0.0; COLUMNS]);
            for term in 0..ROWS / 2 {
                even = plus(even, &terms[2 * term], self.down[2 * term][y]);
                odd = plus(odd, &terms[2 * term + 1], self.down[2 * term + 1][y]);
            }
            rows[y] = plus(rows[y], &plus(even, &odd, 1.0), weight);
            rows[ROWS - 1 - y] = plus(rows[ROWS - 1 - y], &plus(even, &odd, -1.0), weight);
        }
    }
}

#[inline(always)]
fn plus(mut sum: Lanes, lanes: &Lanes, scale: f32) -> Lanes {
    for lane in 0..COLUMNS {
        sum[lane] += lanes[lane] * scale;
    }
    sum
}

#[inline(always)]
fn product(lanes: &[f32], matrix: &[Lanes; COLUMNS]) -> Lanes {
    let (mut even, mut odd) = ([0.0; COLUMNS], [0.0; COLUMNS]);
    for (pair, rows) in lanes[..COLUMNS].as_chunks::<2>().0.iter().zip(matrix.as_chunks::<2>().0) {
        even = plus(even, &rows[0], pair[0]);
        odd = plus(odd, &rows[1], pair[1]);
    }
    plus(even, &odd, 1.0)
}

/// Some rows of a plane, mirrored for a block's width beyond each side.
fn padded(plane: &Plane, rows: &[usize]) -> Vec<f32> {
    let (width, pad) = (plane.width as isize, COLUMNS as isize);
    let mut levels = Vec::with_capacity(rows.len() * (plane.width + 2 * COLUMNS));
    for row in rows.iter().map(|&y| plane.row(y)) {
        levels.extend((-pad..0).map(|x| row[mirrored(x, row.len())]));
        levels.extend(row);
        levels.extend((width..width + pad).map(|x| row[mirrored(x, row.len())]));
    }
    levels
}

#[multiversion(targets("x86_64+avx512f+avx512vl", "x86_64+avx2+fma"))]
fn denoise_band(
    with: &Denoiser,
    plane: &Plane,
    noise: &Plane,
    pilot: Option<&Plane>,

    top: usize,
    output: &mut [f32],
) {
    let (across, down) = if pilot.is_some() { FINE_STRIDES } else { ROUGH_STRIDES };
    let (height, pad) = (output.len() / plane.width, ROWS - down);
    let rows = (0..height.next_multiple_of(down) + 2 * pad)
        .map(|y| mirrored((top + y) as isize - pad as isize, plane.height()));
    let rows: Vec<usize> = rows.collect();
    let stride = plane.width + 2 * COLUMNS;
    let (levels, pilot) = (padded(plane, &rows), pilot.map(|pilot| padded(pilot, &rows)));
    let (mut sums, mut weights) = (vec![0.0; stride * height], vec![0.0; stride * height]);
    let [mut strip, mut pilot_strip, mut cleaned] =
        [(); 3].map(|()| vec![[0.0; COLUMNS]; rows.len()]);
    let (mut densities, mut row_weights) = (vec![0.0; rows.len()], vec![0.0; rows.len()]);

    for left in (COLUMNS / 2..plane.width + COLUMNS * 3 / 4).step_by(across) {
        let cell = |x: usize| (x.saturating_sub(COLUMNS) / NOISE_COLUMNS).min(noise.width - 1);
        let cells = [cell(left + COLUMNS / 4), cell(left + COLUMNS * 3 / 4)];
        for (at, &y) in rows.iter().enumerate() {
            densities[at] = (noise.row(y)[cells[0]] + noise.row(y)[cells[1]]) / (2 * ROWS) as f32;
            strip[at] = product(&levels[at * stride + left..], &with.across);
            if let Some(pilot) = &pilot {
                pilot_strip[at] = product(&pilot[at * stride + left..], &with.across);
            }
        }
        cleaned.fill([0.0; COLUMNS]);
        row_weights.fill(0.0);
        for (y, (block, pilot_block)) in
            strip.array_windows().zip(pilot_strip.array_windows()).enumerate().step_by(down)
        {
            let variances =
                plus([0.0; COLUMNS], &with.variances, densities[y..y + ROWS].iter().sum());
            let mut terms = with.transform_down(block);
            let (mean, mut passed) = (terms[0][0], [0.0; COLUMNS]);
            if pilot.is_some() {
                for (terms, sizes) in terms.iter_mut().zip(with.transform_down(pilot_block)) {
                    for lane in 0..COLUMNS {
                        let power = sizes[lane] * sizes[lane];
                        let gain = power / (power + WIENER_SHARE * variances[lane]);
                        terms[lane] *= gain;
                        passed[lane] += gain * gain * variances[lane];
                    }
                }
            } else {
                for terms in &mut terms {
                    for lane in 0..COLUMNS {
                        let gain = if terms[lane] * terms[lane] > BAR * variances[lane] {
                            1.0
                        } else {
                            0.0
                        };
                        terms[lane] *= gain;
                        passed[lane] += gain * variances[lane];
                    }
                }
            }
            terms[0][0] = mean;
            // A block that lets less noise through has more say.
            let halves: [f32; 4] = std::array::from_fn(|n| {
                (passed[n] + passed[n + 8]) + (passed[n + 4] + passed[n + 12])
            });
            let weight = 1.0 / (variances[0] + halves.iter().sum::<f32>());
            with.add_back_down(&terms, weight, &mut cleaned[y..y + ROWS]);
            row_weights[y..y + ROWS].iter_mut().for_each(|sum| *sum += weight);
        }
        for y in 0..height {
            let (at, row) = (y * stride + left, product(&cleaned[y + pad], &with.back));
            let (sums, weights) = (&mut sums[at..at + COLUMNS], &mut weights[at..at + COLUMNS]);
            for lane in 0..COLUMNS {
                sums[lane] += row[lane];
                weights[lane] += row_weights[y + pad];
            }
        }
    }
    for (output, (sums, weights)) in
        output.chunks_mut(plane.width).zip(sums.chunks(stride).zip(weights.chunks(stride)))
    {
        for (level, (sum, weight)) in
            output.iter_mut().zip(sums[COLUMNS..].iter().zip(&weights[COLUMNS..]))
        {
            *level = sum / weight;
        }
    }
}
