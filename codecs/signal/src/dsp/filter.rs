//! Windows and low-pass filters. Cut-offs are in cycles a sample.

use std::f32::consts::PI;

use multiversion::multiversion;

use super::phase::cis;
use crate::Complex32;

/// A Hann window over -1 to 1.
#[inline(always)]
pub fn hann(x: f32) -> f32 {
    if x.abs() < 1.0 { 0.5 + 0.5 * cis(x / 2.0).re } else { 0.0 }
}

/// sin(πx) / πx.
#[inline]
pub fn sinc(x: f32) -> f32 {
    let angle = PI * x;
    if angle.abs() < 1e-4 { 1.0 } else { angle.sin() / angle }
}

/// A low-pass filter's tap `offset` samples from its middle, where it is 1. The filter ends
/// `half_width` samples either way, and has a gain of about `0.5 / cutoff`.
#[inline]
pub fn windowed_sinc(cutoff: f32, half_width: f32, offset: f32) -> f32 {
    sinc(2.0 * cutoff * offset) * hann(offset / half_width)
}

/// A low-pass filter of `2 * reach + 1` taps, with a gain of 1.
pub fn low_pass(cutoff: f32, reach: usize) -> Vec<f32> {
    let tap = |n: usize| windowed_sinc(cutoff, (reach + 1) as f32, n as f32 - reach as f32);
    let taps: Vec<f32> = (0..=2 * reach).map(tap).collect();
    let sum: f32 = taps.iter().sum();
    taps.iter().map(|tap| tap / sum).collect()
}

/// Adds to each sum the taps times the input from that place on.
#[multiversion(targets("x86_64+avx2+fma"))]
pub fn add_filtered(sums: &mut [Complex32], input: &[Complex32], taps: &[f32]) {
    for (delay, &tap) in taps.iter().enumerate() {
        for (sum, sample) in sums.iter_mut().zip(&input[delay..]) {
            *sum += sample * tap;
        }
    }
}
