//! Short tones that could be syncs.

use std::ops::Range;

use baowen_signal::Complex32;
use baowen_signal::dsp::{cis, mixed};
use multiversion::multiversion;

use super::band::{NARROW, Stream};
use crate::mode::SYNC_HZ;

/// Tones are measured over the length of the shortest sync.
pub(super) const PIECE_MS: usize = 5;
const PIECE: usize = PIECE_MS * NARROW;
/// How far past a pulse the audio is looked at.
pub(super) const LOOKAHEAD_MS: f64 = 40.0;
/// A tone that was already there this long before its end is too long for a sync.
const TOO_LONG_MS: usize = 28;
/// Tones 100 Hz apart around the sync. The outer ones only claim what is not a sync.
const LANES: usize = 8;
const SYNC_LANES: Range<usize> = 1..6;
const LOWEST_TUNING_HZ: f64 = -300.0;
/// Lower finds weaker pictures, and has more chance pulses to sift.
const LEAST_STRENGTH: f32 = 0.33;

#[derive(Clone, Copy, Debug)]
pub(super) struct Pulse {
    pub end_ms: f64,
    /// To the nearest 100 Hz.
    pub tuning_hz: f64,
    /// The tone's share of the power, less its share just afterwards.
    pub strength: f32,
}

/// The pulses that end in a span of milliseconds.
pub(super) fn pulses(narrow: &Stream, span: Range<i64>) -> Vec<Pulse> {
    let before = TOO_LONG_MS + 2 * PIECE_MS;
    let length = (span.end - span.start) as usize;
    let samples = narrow.window(
        (span.start - before as i64) * NARROW as i64,
        (before + length + 3 * PIECE_MS) * NARROW,
    );
    let tuning_hz = |lane: usize| LOWEST_TUNING_HZ + 100.0 * lane as f64;
    let shares = bank(&samples, std::array::from_fn(|lane| narrow.step(SYNC_HZ + tuning_hz(lane))));
    let fall = |ms: usize, lane: usize| shares[ms - PIECE_MS][lane] - shares[ms][lane];
    let mut pulses = Vec::new();
    for ms in before..before + length {
        for lane in SYNC_LANES {
            let (strength, tone) = (fall(ms, lane), &shares[ms - PIECE_MS]);
            if strength > LEAST_STRENGTH
                && tone[lane] >= tone[lane - 1].max(tone[lane + 1])
                && (1..=3).all(|away| {
                    fall(ms - away, lane) < strength && fall(ms + away, lane) <= strength
                })
                && shares[ms - TOO_LONG_MS][lane] < 0.6 * tone[lane]
            {
                pulses.push(Pulse {
                    end_ms: (span.start + (ms - before) as i64) as f64,
                    tuning_hz: tuning_hz(lane),
                    strength,
                });
            }
        }
    }
    pulses
}

/// Each tone's share of the power in the piece that starts at each millisecond.
#[multiversion(targets("x86_64+avx2+fma"))]
fn bank(samples: &[Complex32], steps: [f32; LANES]) -> Vec<[f32; LANES]> {
    let tones: [_; PIECE] = std::array::from_fn(|n| steps.map(|step| cis(-step * n as f32)));
    let (cos, sin) = (tones.map(|row| row.map(|z| z.re)), tones.map(|row| row.map(|z| z.im)));
    let mut shares = Vec::with_capacity(samples.len() / NARROW);
    for piece in samples.array_windows::<PIECE>().step_by(NARROW) {
        let (mut re, mut im, mut power) = ([0.0; LANES], [0.0; LANES], 1e-20);
        for (n, z) in piece.iter().enumerate() {
            power += z.norm_sqr();
            for lane in 0..LANES {
                re[lane] += z.re * cos[n][lane] - z.im * sin[n][lane];
                im[lane] += z.re * sin[n][lane] + z.im * cos[n][lane];
            }
        }
        let scale = 1.0 / (PIECE as f32 * power);
        for lane in 0..LANES {
            re[lane] = (re[lane] * re[lane] + im[lane] * im[lane]) * scale;
        }
        shares.push(re);
    }
    shares
}

/// One tone's share of the power in the piece that starts at each of `length` milliseconds.
pub(super) fn tone_shares(narrow: &Stream, hz: f64, from_ms: i64, length: usize) -> Vec<f32> {
    const BLOCK_MS: usize = 1000;
    let mut shares = Vec::with_capacity(length);
    while shares.len() < length {
        let count = BLOCK_MS.min(length - shares.len());
        let from = (from_ms + shares.len() as i64) * NARROW as i64;
        let samples = mixed(&narrow.window(from, (count + PIECE_MS - 1) * NARROW), narrow.step(hz));
        let each_ms = samples.as_chunks::<NARROW>().0.iter();
        let each_ms: Vec<_> = each_ms.map(|[a, b]| (a + b, a.norm_sqr() + b.norm_sqr())).collect();
        shares.extend(each_ms.array_windows::<PIECE_MS>().map(|piece| {
            let (tone, power) =
                piece.iter().fold((Complex32::ZERO, 1e-20), |sum, ms| (sum.0 + ms.0, sum.1 + ms.1));
            tone.norm_sqr() / (PIECE as f32 * power)
        }));
    }
    shares
}

/// A tone's share of the power over a span of milliseconds.
pub(super) fn tone_share(narrow: &Stream, hz: f64, span: Range<f64>) -> f32 {
    let (from, to) = (narrow.index(span.start), narrow.index(span.end));
    let samples = mixed(&narrow.window(from, (to - from).max(1) as usize), narrow.step(hz));
    let power: f32 = samples.iter().map(|z| z.norm_sqr()).sum();
    samples.iter().sum::<Complex32>().norm_sqr() / (samples.len() as f32 * power + 1e-20)
}
