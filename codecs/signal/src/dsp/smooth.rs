//! Averages over each value's neighbours.

use std::ops::{Add, Mul};

use crate::Complex32;

/// The value at `at` and the `reach` on either side, as far as there are any.
#[inline]
pub fn around<T>(values: &[T], at: usize, reach: usize) -> &[T] {
    &values[at.saturating_sub(reach)..values.len().min(at + reach + 1)]
}

/// The mean of each value and the `reach` values on either side.
pub fn moving_mean(values: &[f32], reach: usize) -> Vec<f32> {
    let mut sums = vec![0.0_f64];
    for &value in values {
        sums.push(sums[sums.len() - 1] + f64::from(value));
    }
    let mean = |at: usize| {
        let (from, to) = (at.saturating_sub(reach), values.len().min(at + reach + 1));
        ((sums[to] - sums[from]) / (to - from) as f64) as f32
    };
    (0..values.len()).map(mean).collect()
}

/// The mean of each sample and the `reach` on either side, with silence beyond the ends.
#[inline]
pub fn boxcar(samples: &[Complex32], reach: usize) -> Vec<Complex32> {
    let sum = |n: usize| around(samples, n, reach).iter().sum::<Complex32>();
    (0..samples.len()).map(|n| sum(n) / (2 * reach + 1) as f32).collect()
}

/// For each value, the sum of all the others, each decayed by `decay` of every step between them.
pub fn others<T>(values: &[T], decay: impl Fn(usize) -> f32) -> Vec<T>
where
    T: Copy + Default + Add<Output = T> + Mul<f32, Output = T>,
{
    let mut sums = vec![T::default(); values.len()];
    for n in 1..values.len() {
        sums[n] = (sums[n - 1] + values[n - 1]) * decay(n - 1);
    }
    let mut later = T::default();
    for n in (1..values.len()).rev() {
        later = (later + values[n]) * decay(n - 1);
        sums[n - 1] = sums[n - 1] + later;
    }
    sums
}

/// The decay of each step between `times`. It stays above zero, so that even after a long pause a
/// point has neighbours.
pub fn decays(times: &[f32], span: f32) -> Vec<f32> {
    times.windows(2).map(|pair| ((pair[0] - pair[1]) / span).clamp(-12.0, 0.0).exp()).collect()
}

/// A two-sided exponential average of evenly spaced values.
pub fn smoothed(values: &[f32], span: f32) -> Vec<f32> {
    /// Keeps sums over silence from decaying into subnormal numbers, which are slow.
    const TRACE: f32 = 1e-30;
    let decay = (-span.recip()).exp();
    let lifted: Vec<f32> = values.iter().map(|value| value + TRACE).collect();
    let (sums, counts) =
        (others(&lifted, |_| decay), others(&vec![1.0_f32; values.len()], |_| decay));
    sums.iter()
        .zip(counts)
        .zip(lifted)
        .map(|((sum, count), own)| (sum + own) / (count + 1.0))
        .collect()
}

/// A slowly changing quantity, known at some moments.
#[derive(Clone, Debug)]
pub struct Curve {
    times: Vec<f32>,
    values: Vec<f32>,
}

impl Curve {
    pub fn through(times: Vec<f32>, values: Vec<f32>) -> Self {
        Self { times, values }
    }

    /// Smooths over whichever of `spans` best predicts each value from the others, the earlier span
    /// winning a near tie. Also returns those predictions.
    pub fn fit(
        times: Vec<f32>,
        values: &[f32],
        weights: &[f32],
        spans: &[f32],
    ) -> (Self, Vec<f32>) {
        let most = weights.iter().fold(f32::MIN_POSITIVE, |most, &weight| most.max(weight));
        let weights: Vec<f32> = weights.iter().map(|weight| (weight / most).max(1e-9)).collect();
        let weighted: Vec<f32> =
            values.iter().zip(&weights).map(|(value, weight)| value * weight).collect();
        let (mut least, mut smooth, mut predicted) =
            (f32::INFINITY, values.to_vec(), values.to_vec());
        for &span in spans.iter().filter(|_| values.len() > 1) {
            let decays = decays(&times, span);
            let (sums, totals) =
                (others(&weighted, |n| decays[n]), others(&weights, |n| decays[n]));
            let points = 0..values.len();
            let error: f32 = points
                .clone()
                .map(|n| weights[n].sqrt() * (values[n] - sums[n] / totals[n]).abs())
                .sum();
            if error < 0.98 * least {
                least = error;
                smooth = points
                    .clone()
                    .map(|n| (sums[n] + weighted[n]) / (totals[n] + weights[n]))
                    .collect();
                predicted = points.map(|n| sums[n] / totals[n]).collect();
            }
        }
        (Self { times, values: smooth }, predicted)
    }

    pub fn earlier_by(&self, shift: f32) -> Self {
        Self {
            times: self.times.iter().map(|time| time - shift).collect(),
            values: self.values.clone(),
        }
    }

    pub fn values(&self) -> &[f32] {
        &self.values
    }

    /// The first and last moments at which it is known.
    pub fn extent(&self) -> (f32, f32) {
        (
            self.times.first().copied().unwrap_or_default(),
            self.times.last().copied().unwrap_or_default(),
        )
    }

    fn before(&self, next: usize, time: f32) -> f32 {
        if next == 0 || next == self.times.len() {
            return self.values.get(next.saturating_sub(1)).copied().unwrap_or_default();
        }
        let share = (time - self.times[next - 1]) / (self.times[next] - self.times[next - 1]);
        self.values[next - 1] + share * (self.values[next] - self.values[next - 1])
    }

    /// Its values in the middle of each of `count` steps from time zero.
    pub fn sample(&self, count: usize, step: f32) -> Vec<f32> {
        let mut next = 0;
        let at = |n: usize| {
            let time = (n as f32 + 0.5) * step;
            next += self.times[next..].iter().take_while(|&&known| known <= time).count();
            self.before(next, time)
        };
        (0..count).map(at).collect()
    }
}
