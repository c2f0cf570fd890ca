//! The shared arithmetic, against values worked out by hand and a naive DFT.

use std::f32::consts::{PI, TAU};

use baowen_signal::Complex32;
use baowen_signal::dsp::*;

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

#[test]
fn at_the_ends_a_moving_mean_narrows_and_a_boxcar_fades() {
    let values = [3.0, 6.0, 0.0, 9.0];
    assert_eq!(moving_mean(&values, 1), [4.5, 3.0, 5.0, 4.5]);
    assert_eq!(boxcar(&values.map(Complex32::from), 1), [3.0, 3.0, 5.0, 3.0].map(Complex32::from));
}

#[test]
fn neighbours_count_for_less_with_each_step() {
    assert_eq!(others(&[4.0_f32, 8.0, 16.0], |_| 0.5), [8.0, 10.0, 5.0]);
    let halving = 2.0_f32.ln().recip();
    assert!((smoothed(&[4.0, 8.0, 16.0], halving)[1] - 9.0).abs() < 1e-5);
    assert!((decays(&[1.0, 3.0], halving)[0] - 0.25).abs() < 1e-6);
}

#[test]
fn a_fit_averages_noise_but_follows_a_trend() {
    let times: Vec<f32> = (0..100).map(|n| n as f32).collect();
    let fit = |values: Vec<f32>| Curve::fit(times.clone(), &values, &[1.0; 100], &[50.0, 1.0]).0;
    assert!(
        fit((0..100).map(|n| (n % 2) as f32).collect())
            .values()
            .iter()
            .all(|v| (v - 0.5).abs() < 0.02)
    );
    assert!((fit(times.clone()).sample(100, 1.0)[20] - 20.5).abs() < 0.01);
}

#[test]
fn the_shapes_have_their_known_values() {
    for (x, window, pulse) in
        [(0.0, 1.0, 1.0), (-0.5, 0.5, 2.0 / PI), (1.0, 0.0, 0.0), (1.5, 0.0, -2.0 / (3.0 * PI))]
    {
        assert!((hann(x) - window).abs() < 1e-5 && (sinc(x) - pulse).abs() < 1e-6, "{x}");
    }
    assert!((windowed_sinc(0.125, 4.0, 2.0) - 1.0 / PI).abs() < 1e-5);
}

#[test]
fn a_low_pass_halves_its_cutoff_and_stops_what_is_beyond() {
    let taps = low_pass(0.2, 16);
    for (cycles, gain) in [(0.0, 1.0), (0.1, 1.0), (0.2, 0.5), (0.3, 0.0), (0.5, 0.0)] {
        let tone: Vec<_> = (0..34).map(|n| Complex32::cis(2.0 * PI * cycles * n as f32)).collect();
        let mut sums = [Complex32::ZERO; 2];
        add_filtered(&mut sums, &tone, &taps);
        assert!(sums.iter().all(|sum| (sum.norm() - gain).abs() < 0.005), "{cycles}: {sums:?}");
    }
}

#[test]
fn the_quick_forms_agree_with_the_library() {
    for step in -2000..2000 {
        let turns = step as f32 / 731.0;
        let exact = Complex32::cis(TAU * turns);
        assert!((cis(turns) - exact).norm() < 2e-5, "{turns}");
        assert!((phase(exact * 3.0) - exact.arg() / TAU).abs() < 3e-6, "{turns}");
    }
    assert_eq!(phase(Complex32::ZERO), 0.0);
}

#[test]
fn mixing_brings_a_tone_to_rest() {
    let tone = [Complex32::ONE, Complex32::I, -Complex32::ONE, -Complex32::I];
    assert!(mixed(&tone, 0.25).iter().all(|z| (z - 1.0).norm() < 1e-5));
}

#[track_caller]
fn assert_is_dft(bins: &[Complex32], samples: &[f32]) {
    assert_eq!(bins.len(), 6);
    for (k, bin) in bins.iter().enumerate() {
        let term = |(n, x): (usize, &f32)| Complex32::cis(-TAU * (k * n) as f32 / 6.0) * x;
        let naive: Complex32 = samples.iter().enumerate().map(term).sum();
        assert!((bin - naive).norm() < 1e-4, "bin {k} of {samples:?}");
    }
}

#[test]
fn spectra_agree_with_a_naive_transform_up_to_the_ends_and_beyond() {
    let values = [1.0, -2.0, 3.0, 5.0, 7.0];
    let samples = values.map(Complex32::from);
    assert_is_dft(&spectrum(samples.to_vec(), 6), &values);
    let mut short = ShortTime::new(6, vec![0.5, 1.0, 2.0, 1.0]);
    assert_is_dft(short.at(&samples, 0), &[0.0, 0.0, 2.0, -2.0]);
    assert_is_dft(short.at(&samples, 3), &[-1.0, 3.0, 10.0, 7.0]);
    assert_is_dft(short.at(&samples, 5), &[2.5, 7.0]);
    assert_is_dft(short.at(&samples, 9), &[]);
}
