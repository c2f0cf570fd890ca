//! Straight lines through measurements.

use baowen_signal::dsp::median;

/// What a break must save, in variances. Lower follows smaller jumps, and more chance ones.
const BREAK_COST: f64 = 30.0;
const SHORTEST_PIECE: usize = 3;

#[derive(Clone, Copy, Debug)]
pub(super) struct Line {
    pub slope: f64,
    intercept: f64,
}

impl Line {
    /// By least squares. A single point gives a level line.
    pub fn through(points: impl Iterator<Item = (f64, f64)>) -> Line {
        points.fold(Sums::default(), Sums::with).line()
    }

    pub fn at(self, x: f64) -> f64 {
        self.intercept + self.slope * x
    }
}

/// Running means, and sums of products about them.
#[derive(Clone, Copy, Default)]
pub(super) struct Sums {
    count: f64,
    x: f64,
    y: f64,
    pub xx: f64,
    pub xy: f64,
    yy: f64,
}

impl Sums {
    pub fn with(mut self, (x, y): (f64, f64)) -> Sums {
        let (dx, dy) = (x - self.x, y - self.y);
        self.count += 1.0;
        self.x += dx / self.count;
        self.y += dy / self.count;
        self.xx += dx * (x - self.x);
        self.xy += dx * (y - self.y);
        self.yy += dy * (y - self.y);
        self
    }

    fn line(self) -> Line {
        let slope = self.xy / self.xx.max(1e-9);
        Line { slope, intercept: self.y - slope * self.x }
    }

    fn misfit(self) -> f64 {
        self.yy - self.xy * self.xy / self.xx.max(1e-9)
    }
}

/// Straight pieces, each with its first and last x. The last piece comes first.
pub(super) struct Pieces(Vec<(f64, f64, Line)>);

impl Pieces {
    /// As few pieces as the points call for, by optimal partitioning. The points are in order of
    /// x and nearly level. A scatter below `least_scatter` is taken as no reason for a break.
    pub fn through(points: &[(f64, f64)], least_scatter: f64) -> Pieces {
        let steps = points.windows(2).map(|pair| (pair[1].1 - pair[0].1).abs() as f32);
        let scatter = (1.05 * f64::from(median(steps))).max(least_scatter);
        let tamed = points.iter().enumerate().map(|(at, &(x, y))| {
            let from = at.saturating_sub(3).min(points.len().saturating_sub(7));
            let usual =
                f64::from(median(points[from..].iter().take(7).map(|point| point.1 as f32)));
            (x, y.max(usual - 2.5 * scatter).min(usual + 2.5 * scatter))
        });
        let points: Vec<_> = tamed.collect();

        // The cost of the best partition of each prefix, and its last piece.
        let mut best = vec![(0.0, 0, Sums::default())];
        let mut open: Vec<(usize, Sums)> = Vec::new();
        let break_cost = BREAK_COST * scatter * scatter;
        for (at, &point) in points.iter().enumerate() {
            if at == 0 || at >= SHORTEST_PIECE {
                open.push((at, Sums::default()));
            }
            open.iter_mut().for_each(|(_, sums)| *sums = sums.with(point));
            let whole =
                open.iter().filter(|(from, _)| *from == 0 || at + 1 - from >= SHORTEST_PIECE);
            let costed =
                whole.map(|&(from, sums)| (best[from].0 + sums.misfit() + break_cost, from, sums));
            best.extend(costed.min_by(|a, b| a.0.total_cmp(&b.0)));
        }
        let (mut pieces, mut end) = (Vec::new(), points.len());
        while end > 0 {
            let (_, from, sums) = best[end];
            pieces.push((points[from].0, points[end - 1].0, sums.line()));
            end = from;
        }
        Pieces(pieces)
    }

    /// Where there were no points it is level: the slope of a short piece is mostly chance.
    pub fn at(&self, x: f64) -> f64 {
        let piece = self.0.iter().find(|(from, ..)| *from <= x).or(self.0.last());
        piece.map_or(0.0, |&(from, to, line)| line.at(x.clamp(from, to)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_jump_is_followed_and_an_outlier_is_not() {
        let truth = |x: f64| 0.002 * x + if x >= 60.0 { 0.8 } else { 0.0 };
        let mut points: Vec<_> =
            (0..100).map(f64::from).map(|x| (x, truth(x) + 0.05 * (x * x).sin())).collect();
        points[20].1 += 3.0;
        let pieces = Pieces::through(&points, 0.01);
        assert_eq!(pieces.0.len(), 2);
        assert!((0..100).map(f64::from).all(|x| (pieces.at(x) - truth(x)).abs() < 0.03));
    }
}
