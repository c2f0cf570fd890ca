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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn averages_of_a_few_values_and_of_none() {
        let values = [9.0, 1.0, 4.0, 2.0];
        assert_eq!((mean(values), median(values), median(&values[1..])), (4.0, 4.0, 2.0));
        assert_eq!([0.0, 0.3, 1.0].map(|share| quantile(values, share)), [1.0, 2.0, 9.0]);
        assert_eq!((mean(&values[..0]), median(&values[..0])), (0.0, 0.0));
    }

    #[test]
    fn a_parabola_peaks_between_its_samples() {
        let values = [-1.0_f32, 0.0, 1.0].map(|x| 3.0 - (x - 0.25).powi(2));
        assert_eq!(parabola_top(values, 1e-6), 0.25);
        assert_eq!(parabola_top([1.0; 3], 1e-6), 0.0);
    }

    #[test]
    fn the_best_run_bridges_a_shallow_dip_only() {
        assert_eq!(best_run([1.0, -2.0, 3.0, -1.0, 2.0, -5.0, 1.0]), 2..5);
        assert!(best_run([-1.0, 0.0]).is_empty());
    }

    #[test]
    fn overlap_is_a_share_of_the_shorter_range() {
        assert_eq!(overlap(&(0.0..10.0), &(9.0..13.0)), 0.25);
        assert_eq!(overlap(&(0.0..1.0), &(3.0..5.0)), -2.0);
    }

    #[test]
    fn logarithms_are_summed_without_overflow() {
        let logs = [1.0_f32, 3.0].map(|x| 200.0 + x.ln());
        assert!((log_sum(logs.into_iter()) - 200.0 - 4.0_f32.ln()).abs() < 1e-4);
    }

    #[test]
    fn only_a_kept_item_rules_out_another() {
        assert_eq!(distinct([5_i32, 6, 7, 4, 1], |a, b| (a - b).abs() < 2), [5, 7, 1]);
    }

    #[test]
    fn the_first_of_equals_is_the_best() {
        assert_eq!(best_by([1.0_f32, -3.0, 3.0], |x| x.abs()), Some((-3.0, 3.0)));
    }
}
