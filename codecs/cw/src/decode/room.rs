//! Taking a room's echoes out of a tone, with nothing known but that it is either on or off.
//!
//! A filter is fitted by least squares to turn the tone into the nearest on-off signal, which is
//! then found again from the result, and so on: Bussgang's blind equaliser.

use std::ops::Range;

use baowen_signal::Complex32;
use baowen_signal::dsp::{boxcar, mean};
use multiversion::multiversion;
use rustfft::num_complex::Complex64;

/// The filter reaches this many frames ahead, for rooms whose echo is louder than the direct sound,
/// and this many back: 0.4 s, in which the echo of a classroom has fallen by 30 dB.
const AHEAD: usize = 16;
const BACK: usize = 80;
const TAPS: usize = AHEAD + BACK + 1;
/// The filter is fitted to the loudest 25 s, and not at all to under 3 s, which it would learn by heart.
const FITTED_FRAMES: Range<usize> = 600..5000;
/// A tone whose misfit is under this needs no filter. The edges of clean dots give about 0.02.
const DRY: f32 = 0.045;

/// The sum of `a` times the conjugate of `b`.
#[multiversion(targets("x86_64+avx2+fma"))]
fn dot(a: &[Complex32], b: &[Complex32]) -> Complex32 {
    let (mut straight, mut crossed) = ([Complex32::ZERO; 8], [Complex32::ZERO; 8]);
    let ((a, a_rest), (b, b_rest)) = (a.as_chunks::<8>(), b[..a.len()].as_chunks::<8>());
    for (a, b) in a.iter().zip(b) {
        for lane in 0..8 {
            straight[lane] += Complex32::new(a[lane].re * b[lane].re, a[lane].im * b[lane].im);
            crossed[lane] += Complex32::new(a[lane].re * b[lane].im, a[lane].im * b[lane].re);
        }
    }
    let (straight, crossed): (Complex32, Complex32) = (straight.iter().sum(), crossed.iter().sum());
    let rest: Complex32 = a_rest.iter().zip(b_rest).map(|(a, b)| a * b.conj()).sum();
    Complex32::new(straight.re + straight.im, crossed.im - crossed.re) + rest
}

/// Output `n` is the sum of `taps[k] * padded[n + k]`.
fn filtered(padded: &[Complex32], taps: &[Complex32]) -> Vec<Complex32> {
    let conjugates: Vec<Complex32> = taps.iter().map(Complex32::conj).collect();
    padded.windows(taps.len()).map(|window| dot(window, &conjugates)).collect()
}

/// Fits filters on one input by weighted least squares, through Cholesky's factor.
struct Fitter<'a> {
    padded: &'a [Complex32],
    weights: Vec<f32>,
    factor: Vec<Vec<Complex64>>,
}

fn widened(z: Complex32) -> Complex64 {
    Complex64::new(z.re.into(), z.im.into())
}

impl<'a> Fitter<'a> {
    /// `ridge` holds back taps that would only amplify noise.
    fn new(padded: &'a [Complex32], weights: Vec<f32>, taps: usize, ridge: f64) -> Self {
        let mut factor: Vec<Vec<Complex64>> = Vec::new();
        for row in 0..taps {
            let weighted: Vec<Complex32> =
                padded[row..].iter().zip(&weights).map(|(z, weight)| z * weight).collect();
            let product = |column: usize| widened(dot(&weighted, &padded[column..])).conj();
            let mut own: Vec<Complex64> = Vec::new();
            for (column, other) in factor.iter().enumerate() {
                let known: Complex64 = own.iter().zip(other).map(|(a, b)| a * b.conj()).sum();
                own.push((product(column) - known) / other[column].re);
            }
            let power = product(row).re;
            let left = power * (1.0 + ridge) - own.iter().map(Complex64::norm_sqr).sum::<f64>();
            own.push(left.max(0.5 * ridge * power + 1e-30).sqrt().into());
            factor.push(own);
        }
        Self { padded, weights, factor }
    }

    fn taps_for(&self, target: &[Complex32]) -> Vec<Complex32> {
        let weighted: Vec<Complex32> =
            target.iter().zip(&self.weights).map(|(z, weight)| z * weight).collect();
        let mut taps: Vec<Complex64> = Vec::new();
        for (index, row) in self.factor.iter().enumerate() {
            let known: Complex64 = row.iter().zip(&taps).map(|(a, b)| a * b).sum();
            taps.push((widened(dot(&weighted, &self.padded[index..])) - known) / row[index].re);
        }
        for (index, row) in self.factor.iter().enumerate().rev() {
            let tap = taps[index] / row[index].re;
            taps[index] = tap;
            taps[..index]
                .iter_mut()
                .zip(row)
                .for_each(|(earlier, factor)| *earlier -= factor.conj() * tap);
        }
        taps.iter().map(|tap| Complex32::new(tap.re as f32, tap.im as f32)).collect()
    }
}

/// The on-off signal of amplitude 1 that is nearest to a tone.
struct Nearest {
    samples: Vec<Complex32>,
    /// The tone's amplitude when on.
    level: f32,
    /// The mean square difference of the two envelopes, over the power.
    misfit: f32,
    /// The share of the time that the tone is on.
    duty: f32,
}

impl Nearest {
    fn new(tone: &[Complex32]) -> Self {
        let means = boxcar(tone, 1);
        let sizes: Vec<f32> = means.iter().map(|mean| mean.norm_sqr().sqrt()).collect();
        let (mut threshold, mut level) = (mean(&sizes), 1.0);
        for _ in 0..5 {
            let mean = |is_on: bool| {
                let side = sizes.iter().filter(|&&size| (size > threshold) == is_on);
                let (sum, count) =
                    side.fold((1e-20, 1e-3), |(sum, count), size| (sum + size, count + 1.0));
                sum / count
            };
            level = mean(true);
            threshold = (level + mean(false)) / 2.0;
        }
        let on = |n: usize| f32::from(sizes[n] > threshold);
        let phases = boxcar(&(0..means.len()).map(|n| means[n] * on(n)).collect::<Vec<_>>(), 4);
        let count = (0..means.len()).map(on).sum::<f32>().max(1.0);
        Self {
            samples: (0..means.len())
                .map(|n| phases[n] * on(n) / phases[n].norm_sqr().sqrt().max(1e-15))
                .collect(),
            level,
            misfit: (0..means.len()).map(|n| (sizes[n] / level - on(n)).powi(2)).sum::<f32>()
                / count,
            duty: count / means.len() as f32,
        }
    }
}

/// A start from which the equaliser gets further when the echo nearly cancels the tone: what can be
/// predicted of each edge from earlier ones is echo, as keying itself has few edges.
fn without_predictable_edges(padded: &[Complex32]) -> Vec<Complex32> {
    /// An edge lasts this many frames, and must not be predicted from itself.
    const EDGE: usize = 3;
    let edges: Vec<Complex32> =
        (0..padded.len()).map(|n| padded[n] - padded[n.saturating_sub(2)]).collect();
    let count = padded.len() + 1 - TAPS;
    let (present, past) = (BACK..BACK + count, ..count + BACK - EDGE);
    let without = |signal: &[Complex32], taps: &[Complex32]| -> Vec<Complex32> {
        signal[present.clone()]
            .iter()
            .zip(filtered(&signal[past], taps))
            .map(|(z, echo)| z - echo)
            .collect()
    };
    let floor = 0.02 * dot(&edges, &edges).re / edges.len() as f32 + 1e-20;
    let mut taps = vec![Complex32::ZERO; BACK - EDGE + 1];
    for _ in 0..4 {
        let powers: Vec<Complex32> =
            without(&edges, &taps).iter().map(|z| z.norm_sqr().into()).collect();
        let weights = boxcar(&powers, 1).iter().map(|power| floor / (power.re + floor)).collect();
        taps = Fitter::new(&edges, weights, taps.len(), 1e-3).taps_for(&edges[present.clone()]);
    }
    without(padded, &taps)
}

/// The tone through each filter that brings it much nearer to on and off, at its own level.
pub(super) fn dried(tone: &[Complex32]) -> Vec<Vec<Complex32>> {
    if tone.len() < FITTED_FRAMES.start {
        return Vec::new();
    }
    let count = tone.len().min(FITTED_FRAMES.end);
    let energy = |&start: &usize| dot(&tone[start..start + count], &tone[start..]).re.to_bits();
    let start = (0..=tone.len() - count).step_by(count / 8).max_by_key(energy).unwrap_or_default();
    let wet = Nearest::new(&tone[start..start + count]);
    if wet.misfit < 0.6 * DRY {
        return Vec::new();
    }
    let scaled = tone.iter().map(|z| z / wet.level);
    let padded: Vec<Complex32> =
        [Complex32::ZERO; BACK].into_iter().chain(scaled).chain([Complex32::ZERO; AHEAD]).collect();
    let excerpt = &padded[start..start + count + TAPS - 1];
    let fitter = Fitter::new(excerpt, vec![1.0; count], TAPS, 3e-4);
    let equalise = |first: &[Complex32]| {
        let (mut nearest, mut taps) = (Nearest::new(first), Vec::new());
        for round in 0..40 {
            let before = nearest.misfit;
            taps = fitter.taps_for(&nearest.samples);
            nearest = Nearest::new(&filtered(excerpt, &taps));
            // What a filter does not help at all is noise or fading.
            let is_hopeless = round > 4 && (nearest.misfit / wet.misfit - 1.0).abs() < 0.1;
            if (nearest.misfit < DRY || is_hopeless)
                && (nearest.misfit / before - 1.0).abs() < 0.005
            {
                break;
            }
        }
        // A tone that is always on fits well too, and is no Morse.
        (if nearest.duty < 0.8 { nearest.misfit } else { f32::MAX }, taps)
    };
    let present = &excerpt[BACK..BACK + count];
    let mut fits = vec![equalise(present)];
    if fits[0].0 > 0.5 * DRY {
        // Where the room cancels the steady tone, only its edges are left, and summing restores it.
        let summed = |edges: &[Complex32]| {
            let mut sum = Complex32::ZERO;
            let add = |z: &Complex32| {
                sum = sum * 0.96 + z;
                sum
            };
            edges.iter().map(add).collect()
        };
        // A loud echo passes for the tone itself, unless the contrast is raised.
        let contrasted = present.iter().map(|z| z * z.norm_sqr().min(1.3)).collect();
        let firsts = [
            contrasted,
            without_predictable_edges(excerpt),
            summed(present),
            summed(&filtered(excerpt, &fits[0].1)),
        ];
        fits.extend(firsts.map(|first| equalise(&first)));
    }
    fits.retain(|fit| fit.0 < (0.75 * wet.misfit).min(0.15));
    fits.sort_by(|a, b| a.0.total_cmp(&b.0));
    fits.dedup_by(|a, b| a.0 < 1.03 * b.0);
    let apply = |(_, taps): (f32, Vec<Complex32>)| {
        filtered(&padded, &taps.iter().map(|tap| tap * wet.level).collect::<Vec<_>>())
    };
    fits.into_iter().map(apply).collect()
}
