//! Small sums over lists of numbers.

use std::borrow::Borrow;
use std::ops::Range;

/// Zero for no values.
#[inline]
pub fn mean(values: impl IntoIterator<Item: Borrow<f32>>) -> f32 {
    let (sum, count) =
        values.into_iter().fold((0.0, 0.0), |(sum, count), x| (sum + *x.borrow(), count + 1.0));
    sum / f32::max(count, 1.0)
}

/// The value that `share` of them lie below. Zero for no values.
pub fn quantile(values: impl IntoIterator<Item: Borrow<f32>>, share: f32) -> f32 {
    let mut values: Vec<f32> = values.into_iter().map(|value| *value.borrow()).collect();
    let Some(last) = values.len().checked_sub(1) else { return 0.0 };
    *values.select_nth_unstable_by((last as f32 * share).round() as usize, f32::total_cmp).1
}

/// The middle value, or the higher of the middle two. Zero for no values.
pub fn median(values: impl IntoIterator<Item: Borrow<f32>>) -> f32 {
    quantile(values, 0.5)
}

/// Where the parabola through three evenly spaced values peaks, in steps from the middle one.
/// It is taken to bend down by `least_bend` or more, so that level values give an answer too.
pub fn parabola_top([before, middle, after]: [f32; 3], least_bend: f32) -> f32 {
    0.5 * (after - before) / (2.0 * middle - before - after).max(least_bend)
}

/// The run of values with the highest sum. It is empty if none is positive.
pub fn best_run(values: impl IntoIterator<Item = f32>) -> Range<usize> {
    let (mut best, mut best_sum, mut start, mut sum) = (0..0, 0.0, 0, 0.0);
    for (at, value) in values.into_iter().enumerate() {
        sum += value;
        if sum > best_sum {
            (best, best_sum) = (start..at + 1, sum);
        } else if sum <= 0.0 {
            (start, sum) = (at + 1, 0.0);
        }
    }
    best
}

/// The share of the shorter range that lies in the other. It is negative if they are apart.
pub fn overlap(a: &Range<f64>, b: &Range<f64>) -> f64 {
    (a.end.min(b.end) - a.start.max(b.start)) / (a.end - a.start).min(b.end - b.start)
}

/// The logarithm of the sum of what these are the logarithms of.
pub fn log_sum(logs: impl Iterator<Item = f32> + Clone) -> f32 {
    let top = logs.clone().fold(f32::MIN, f32::max);
    top + logs.map(|log| (log - top).exp()).sum::<f32>().ln()
}

/// The first of the items with the highest score.
pub fn best_by<T>(
    items: impl IntoIterator<Item = T>,
    mut score: impl FnMut(&T) -> f32,
) -> Option<(T, f32)> {
    let scored = items.into_iter().map(|item| {
        let score = score(&item);
        (item, score)
    });
    scored.reduce(|best, next| if next.1 > best.1 { next } else { best })
}

/// The items in order, without those that are like one kept before. `is_like` gets the later first.
pub fn distinct<T>(items: impl IntoIterator<Item = T>, is_like: impl Fn(&T, &T) -> bool) -> Vec<T> {
    let mut kept = Vec::new();
    for item in items {
        if !kept.iter().any(|earlier| is_like(&item, earlier)) {
            kept.push(item);
        }
    }
    kept
}
