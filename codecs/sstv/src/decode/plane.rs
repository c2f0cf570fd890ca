//! One channel of a picture, at as much detail as the signal carries.

use baowen_signal::dsp::sinc;
use rayon::prelude::*;

/// The columns that share one measure of noise.
pub(super) const NOISE_COLUMNS: usize = 8;
/// The level shown where nothing was received: grey, in RGB and YCbCr alike.
const BLANK: f32 = 128.0;
/// A hole up to this many rows high is filled from the rows either side. A higher one is left
/// blank, so that nobody takes guesswork for what was sent.
const HIGHEST_HOLE: usize = 8;

#[derive(Clone)]
pub(super) struct Plane {
    pub width: usize,
    pub levels: Vec<f32>,
}

impl Plane {
    pub fn height(&self) -> usize {
        self.levels.len() / self.width
    }

    pub fn row(&self, y: usize) -> &[f32] {
        &self.levels[y * self.width..][..self.width]
    }

    /// Fills the parts whose noise is infinite, and gives them the noise `usual`.
    pub fn mend(&mut self, noise: &mut Plane, usual: f32) {
        let height = self.height();
        for cell in 0..noise.width {
            let is_lost = |y: usize| noise.levels[y * noise.width + cell].is_infinite();
            let mut top = 0;
            while let Some(first) = (top..height).find(|&y| is_lost(y)) {
                top = (first..height).find(|&y| !is_lost(y)).unwrap_or(height);
                let (above, below) = (first.checked_sub(1), (top < height).then_some(top));
                let sides =
                    above.or(below).zip(below.or(above)).filter(|_| top - first <= HIGHEST_HOLE);
                for y in first..top {
                    let share = (y + 1 - first) as f32 / (top + 1 - first) as f32;
                    for x in cell * NOISE_COLUMNS..self.width.min((cell + 1) * NOISE_COLUMNS) {
                        let level = |y: usize| self.levels[y * self.width + x];
                        self.levels[y * self.width + x] = sides.map_or(BLANK, |(above, below)| {
                            level(above) + share * (level(below) - level(above))
                        });
                    }
                }
            }
        }
        noise
            .levels
            .iter_mut()
            .filter(|level| level.is_infinite())
            .for_each(|level| *level = usual);
    }

    /// Each level replaced by the median of the five in its column. A click spoils one row only.
    pub fn without_streaks(&self) -> Plane {
        let mut levels = Vec::with_capacity(self.levels.len());

        let least = |a: f32, b: f32| if a < b { a } else { b };
        let most = |a: f32, b: f32| if a < b { b } else { a };
        let middle = |a, b, c| most(least(a, b), least(most(a, b), c));
        for y in 0..self.height() as isize {
            let [a, b, c, d, e] =
                [-2, -1, 0, 1, 2].map(|away| self.row(mirrored(y + away, self.height())));
            levels.extend((0..self.width).map(|x| {
                middle(
                    most(least(a[x], b[x]), least(d[x], e[x])),
                    least(most(a[x], b[x]), most(d[x], e[x])),
                    c[x],
                )
            }));
        }
        Plane { width: self.width, levels }
    }

    /// The plane enlarged to `width` by `height`.
    pub fn enlarged(self, width: usize, height: usize) -> Plane {
        let mut plane = self;
        if width != plane.width {
            let taps = lanczos(plane.width, width);
            let mut levels = vec![0.0; width * plane.height()];
            levels.par_chunks_mut(width).zip(plane.levels.par_chunks(plane.width)).for_each(
                |(wide, row)| {
                    for (level, taps) in wide.iter_mut().zip(&taps) {
                        *level = taps.iter().map(|&(x, tap)| row[x] * tap).sum();
                    }
                },
            );
            plane = Plane { width, levels };
        }
        if height != plane.height() {
            let mut levels = vec![0.0; width * height];
            for (row, taps) in levels.chunks_mut(width).zip(lanczos(plane.height(), height)) {
                for (y, tap) in taps {
                    row.iter_mut().zip(plane.row(y)).for_each(|(sum, level)| *sum += level * tap);
                }
            }
            plane = Plane { width, levels };
        }
        plane
    }
}

/// For each of `to` places, the six of `from` places that make it and their weights.
fn lanczos(from: usize, to: usize) -> Vec<[(usize, f32); 6]> {
    let taps = |place: usize| {
        let centre = (place as f32 + 0.5) * from as f32 / to as f32 - 0.5;
        let taps: [_; 6] = std::array::from_fn(|n| {
            let at = centre.floor() + n as f32 - 2.0;
            (mirrored(at as isize, from), sinc(at - centre) * sinc((at - centre) / 3.0))
        });
        let sum: f32 = taps.iter().map(|tap| tap.1).sum();
        taps.map(|(at, tap)| (at, tap / sum))
    };
    (0..to).map(taps).collect()
}

/// The index that `at` has when a row of `length` is mirrored at both ends.
#[inline(always)]
pub(super) fn mirrored(at: isize, length: usize) -> usize {
    let last = length as isize - 1;
    let at = if at < 0 { -1 - at } else { at };
    (if at > last { 2 * last + 1 - at } else { at }).max(0) as usize
}
