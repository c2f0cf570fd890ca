//! Sines and phases, in forms that vectorise.

use std::f32::consts::TAU;

use multiversion::multiversion;

use crate::Complex32;

/// The sine of a phase from 0 to 1, to 4 parts in a million.
#[inline(always)]
pub fn sine(turns: f32) -> f32 {
    let centred = 0.5 - turns;
    let x = TAU * (0.25 - (centred.abs() - 0.25).abs()).copysign(centred);
    let x2 = x * x;
    x * (1.0 + x2 * (-1.0 / 6.0 + x2 * (1.0 / 120.0 + x2 * (-1.0 / 5040.0 + x2 / 362_880.0))))
}

/// The point on the unit circle, for a phase of less than a million turns either way.
#[inline(always)]
pub fn cis(turns: f32) -> Complex32 {
    // Adding this rounds to a whole number, with no call on processors that lack the instruction.
    const ROUNDER: f32 = 12_582_912.0;
    let wrapped = |turns: f32| turns - ((turns - 0.5 + ROUNDER) - ROUNDER);
    Complex32::new(sine(wrapped(turns + 0.25)), sine(wrapped(turns)))
}

/// The phase, to 2 parts in a million of a turn (Abramowitz and Stegun, 4.4.47).
#[inline(always)]
pub fn phase(z: Complex32) -> f32 {
    let (x, y) = (z.re.abs(), z.im.abs());
    let (small, large) = if x < y { (x, y) } else { (y, x) };
    let t = small / (large + f32::MIN_POSITIVE);
    let t2 = t * t;
    let series =
        0.999_866 + t2 * (-0.330_299_5 + t2 * (0.180_141 + t2 * (-0.085_133 + t2 * 0.020_835_1)));
    let eighth = t * series / TAU;
    let quarter = if x < y { 0.25 - eighth } else { eighth };
    (if z.re < 0.0 { 0.5 - quarter } else { quarter }).copysign(z.im)
}

/// The samples moved down by `step` turns a sample, starting from no turn.
#[multiversion(targets("x86_64+avx2+fma"))]
pub fn mixed(samples: &[Complex32], step: f32) -> Vec<Complex32> {
    let mut output = samples.to_vec();
    for (n, sample) in output.iter_mut().enumerate() {
        *sample *= cis(-step * n as i32 as f32);
    }
    output
}
