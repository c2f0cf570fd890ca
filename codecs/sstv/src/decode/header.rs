//! Finding headers: a leader tone, then ten bits, at any tuning.

use std::collections::VecDeque;

use baowen_signal::dsp::{ShortTime, mean};

use super::band::{NARROW, Stream};
use crate::Mode;
use crate::mode::{BIT_MS, CENTRE_HZ, ONE_HZ, SYNC_HZ, ZERO_HZ};

/// Spectra are a bit long and half a bit apart, with bins 25 Hz apart.
const BINS: usize = 80;
const BIT_SAMPLES: usize = BIT_MS as usize * NARROW;
const HOP_MS: f64 = BIT_MS / 2.0;
/// Mistuning is tried to this many bins either way.
const TUNING_BINS: i32 = 9;
/// How many bits' worth of the leader must be there. Squelch may have cut off the rest.
const LEADER_BITS: usize = 4;
const SPECTRA: usize = 2 * (LEADER_BITS + 10) - 1;
/// The share of the power that the tones must have, on average and at least. Noise gives 0.02.
const MEAN_SHARE: f32 = 0.14;
const LEAST_SHARE: f32 = 0.04;

#[derive(Clone, Copy, Debug)]
pub(super) struct Header {
    /// When the stop bit ended, to half a bit.
    pub end_ms: f64,
    /// None if the code is damaged or not one of ours.
    pub mode: Option<Mode>,
    strength: f32,
}

pub(super) struct HeaderSearch {
    transform: ShortTime,
    /// Each bin's share of the power in the latest spectra.
    spectra: VecDeque<[f32; BINS]>,
    next_ms: f64,
}

impl HeaderSearch {
    pub fn new() -> HeaderSearch {
        let transform = ShortTime::new(BINS, vec![1.0; BIT_SAMPLES]);
        HeaderSearch { transform, spectra: vec![[0.0; BINS]; SPECTRA].into(), next_ms: 0.0 }
    }

    /// Appends the headers that end by `until_ms`.
    pub fn advance(&mut self, narrow: &Stream, until_ms: f64, headers: &mut Vec<Header>) {
        let bins = [CENTRE_HZ, SYNC_HZ, ZERO_HZ, ONE_HZ]
            .map(|hz| (narrow.step(hz) * BINS as f32).round() as i32);
        while self.next_ms + BIT_MS <= until_ms {
            let bit = narrow.window(narrow.index(self.next_ms), BIT_SAMPLES);
            let spectrum = self.transform.at(&bit, BIT_SAMPLES / 2);
            let powers: [f32; BINS] = std::array::from_fn(|bin| spectrum[bin].norm_sqr());
            let scale = (BINS as f32 / BIT_SAMPLES as f32) / (powers.iter().sum::<f32>() + 1e-20);
            self.spectra.pop_front();
            self.spectra.push_back(powers.map(|power| power * scale));

            for tuning in -TUNING_BINS..=TUNING_BINS {
                let Some(found) =
                    self.read(bins.map(|bin| (bin + tuning).rem_euclid(BINS as i32) as usize))
                else {
                    continue;
                };
                match headers.last_mut().filter(|last| found.end_ms - last.end_ms < 10.0 * BIT_MS) {
                    Some(last) if last.strength < found.strength => *last = found,
                    Some(_) => {}
                    None => headers.push(found),
                }
            }
            self.next_ms += HOP_MS;
        }
    }

    /// The header that ends with the latest spectrum, if its tones are in these bins.
    fn read(&self, [leader, sync, zero, one]: [usize; 4]) -> Option<Header> {
        let share = |bit: usize, bin: usize| self.spectra[2 * bit][bin];
        let ends = share(LEADER_BITS + 9, sync).min(share(LEADER_BITS, sync));
        if ends < LEAST_SHARE {
            return None;
        }
        let leader = mean((0..LEADER_BITS).map(|bit| share(bit, leader)));
        let bits: [_; 8] =
            std::array::from_fn(|n| [zero, one].map(|bin| share(LEADER_BITS + 1 + n, bin)));
        let tones = bits.map(|[zero, one]| zero.max(one));
        let strength = mean(tones.into_iter().chain([ends, ends, leader]));
        let least = tones.into_iter().fold(ends.min(leader / 2.0), f32::min);
        let byte: u8 = (0..).zip(bits).map(|(n, [zero, one])| u8::from(one > zero) << n).sum();
        // A sender that follows the rule gives B/W 12 even parity too.
        let mode = Mode::all().find(|mode| {
            [mode.header_byte(), mode.code() | ((mode.code().count_ones() as u8) << 7)]
                .contains(&byte)
        });
        // A code that we cannot check must be all the clearer.
        let doubt = if mode.is_some() { 1.0 } else { 3.0 };
        let is_clear =
            strength > doubt * MEAN_SHARE && least > LEAST_SHARE.max(doubt * 0.12 * strength);
        is_clear.then_some(Header { end_ms: self.next_ms + BIT_MS, mode, strength })
    }
}
