//! How noisy each part of a picture is.
//!
//! The syncs are known tones, so they give the level. Between them, the signal's envelope should
//! be steady: how far it is not shows fades, crashes and dropouts.

use baowen_signal::Complex32;
use baowen_signal::dsp::{around, hann, mean, median, mixed};
use multiversion::multiversion;
use rayon::prelude::*;

use super::band::{Stream, WIDE};
use super::timing::{Period, Timing};
use crate::mode::SYNC_HZ;

/// The envelope is judged in cells of this length.
pub(super) const CELL_MS: f64 = 8.0;
const CELL: usize = CELL_MS as usize * WIDE;
/// The cells either side that show a fade. More are steadier, and slower to follow.
const FADE_CELLS: usize = 12;
const SNR_WIDTH_HZ: f32 = baowen_signal::dsp::SNR_WIDTH_HZ as f32;
/// The width of the noise that the envelope sees, behind a wide filter.
const WIDEST_NOISE_HZ: f32 = 3100.0;
/// The roughness of pure noise over one cell.
const NOISE_ROUGHNESS: f32 = 0.92;
/// The SNRs between which the measurement means something.
const DENSITIES: (f32, f32) = (1e-6 / SNR_WIDTH_HZ, 10.0 / SNR_WIDTH_HZ);

/// Noise is held as a density: its power in one hertz over the signal's power.
pub(super) fn snr_db(density: f32) -> f32 {
    -10.0 * (density * SNR_WIDTH_HZ).log10()
}

pub(super) struct Noise {
    /// The density that is typical of the picture.
    pub usual: f32,
    /// The density during the syncs, which gives the SNR.
    pub of_syncs: f32,
    /// For each period, the density in each cell; infinite where nothing can be read.
    pub cells: Vec<Vec<f32>>,
}

impl Noise {
    pub fn measure(wide: &Stream, timing: &Timing) -> Noise {
        let heard: Vec<&Period> =
            timing.periods.iter().flatten().filter(|period| period.is_heard).collect();
        let syncs: Vec<(f32, f32)> =
            heard.par_iter().map(|period| in_sync(wide, timing, period)).collect();
        let groups = syncs.chunks(8).map(|group| {
            mean(group.iter().map(|sync| sync.0)) / mean(group.iter().map(|sync| sync.1)).max(1e-20)
        });
        let of_syncs = median(groups).clamp(DENSITIES.0, DENSITIES.1);

        let count = (timing.mode.period_ms() * timing.stretch / CELL_MS).ceil() as usize;
        let envelope =
            |period: &Period| envelope(&wide.window(wide.index(period.start_ms), count * CELL));
        let envelopes: Vec<_> =
            timing.periods.par_iter().map(|period| period.as_ref().map(envelope)).collect();
        let all: Vec<(f32, f32)> = envelopes.iter().flatten().flatten().copied().collect();
        let of_heard = timing
            .periods
            .iter()
            .zip(&envelopes)
            .filter(|(period, _)| period.is_some_and(|period| period.is_heard));
        let of_heard: Vec<(f32, f32)> =
            of_heard.flat_map(|(_, cells)| cells).flatten().copied().collect();
        let stretches = of_heard.chunks(2 * FADE_CELLS + 1);
        let usual_roughness = median(stretches.map(|cells| mean(cells.iter().map(|cell| cell.1))));
        // A receiver's filter, or an echo, may put more noise on the picture than on the syncs.
        let usual =
            of_syncs.max((noise_ratio(usual_roughness) - 0.004) / WIDEST_NOISE_HZ).min(DENSITIES.1);
        let usual_power = median(of_heard.iter().step_by(7).map(|cell| cell.0));

        let density = |at: usize| {
            let brief = mean(around(&all, at, 1).iter().map(|cell| cell.1)).max(all[at].1 - 0.1);
            let is_burst = brief > 2.0 * usual_roughness + 0.1;
            if all[at].0 < 1e-4 * usual_power || (is_burst && brief > 0.6) {
                return f32::INFINITY;
            }
            let roughness = if is_burst {
                brief
            } else {
                mean(around(&all, at, FADE_CELLS).iter().map(|cell| cell.1))
            };
            // The picture's own edges roughen the envelope a little, and chance does.
            let (here, typical) =
                (noise_ratio(roughness) + 0.01, noise_ratio(usual_roughness) + 0.01);
            let worse = (here - 1.4 * typical).max(0.0) / SNR_WIDTH_HZ;
            (usual * (1.4 * here / typical).min(1.0) + worse).min(DENSITIES.1)
        };
        let mut densities = (0..all.len()).map(density);
        let cells = envelopes.iter().map(|envelope| match envelope {
            Some(_) => densities.by_ref().take(count).collect(),
            None => vec![f32::INFINITY; count],
        });
        Noise { of_syncs, usual, cells: cells.collect() }
    }
}

/// Noise over signal, from the envelope's second and fourth moments.
fn noise_ratio(roughness: f32) -> f32 {
    1.0 / (1.0 - (roughness / NOISE_ROUGHNESS).min(0.95)).sqrt() - 1.0
}

/// Each cell's power, and its roughness: the variance of the power over its square.
#[multiversion(targets("x86_64+avx2+fma"))]
fn envelope(samples: &[Complex32]) -> Vec<(f32, f32)> {
    let mut cells = Vec::with_capacity(samples.len() / CELL);
    for cell in samples.as_chunks::<CELL>().0 {
        let (mut powers, mut squares) = ([0.0; 8], [0.0; 8]);
        for samples in cell.as_chunks::<8>().0 {
            for lane in 0..8 {
                let power = samples[lane].norm_sqr();
                powers[lane] += power;
                squares[lane] += power * power;
            }
        }
        let (power, square) =
            (powers.iter().sum::<f32>() / CELL as f32, squares.iter().sum::<f32>() / CELL as f32);
        cells.push((
            power,
            if power > 1e-15 { (square / (power * power) - 1.0).max(0.0) } else { 1.0 },
        ));
    }
    cells
}

/// The noise in one hertz during a sync, and the sync's power. Only what disturbs the phase is
/// counted, since clipping takes the rest away.
fn in_sync(wide: &Stream, timing: &Timing, period: &Period) -> (f32, f32) {
    const RATE_HZ: f32 = (1000 * WIDE) as f32;
    let sync_ms = timing.mode.sync_ms();
    let length = (sync_ms * WIDE as f64) as usize;
    let from = wide.index(period.start_ms + timing.mode.sync_start_ms() * timing.stretch);
    let samples = mixed(&wide.window(from, length + 1), wide.step(SYNC_HZ + period.tuning_hz));
    let window: Vec<f32> =
        (0..=length).map(|n| hann(2.0 * n as f32 / length as f32 - 1.0)).collect();
    let (sum, energy) = (length as f32 / 2.0, length as f32 * 3.0 / 8.0);
    let tone = samples.iter().zip(&window).map(|(z, weight)| z * weight).sum::<Complex32>() / sum;
    let along = tone.conj() / (tone.norm() + 1e-20);
    let across: Vec<Complex32> =
        samples.iter().zip(&window).map(|(z, weight)| ((z * along).im * weight).into()).collect();
    let offsets_hz = [350.0, 500.0, 650.0].into_iter().filter(|&hz| hz * sync_ms > 1650.0);
    let powers = offsets_hz
        .map(|hz| mixed(&across, hz as f32 / RATE_HZ).iter().sum::<Complex32>().norm_sqr());
    let density = 2.0 * mean(powers) / (energy * RATE_HZ);
    (density, tone.norm_sqr() - density * RATE_HZ * energy / (sum * sum))
}
