//! Finding the loudest sound by its power alone.

use std::ops::Range;

use baowen_signal::dsp::{best_by, mean, moving_mean, overlap, quantile};

use super::{Area, BIN_HZ, BINS, Spectrogram, VOICE_HZ, bins, secs};

/// Half the width of a usual signal, in bins.
const REACH: usize = 100;
/// A sound goes on across fewer quiet frames than this, which may be a blank cell.
const PAUSE_FRAMES: usize = 5;
/// From more than one tone to the widest signal.
const WIDTHS_HZ: Range<f64> = 25.0..520.0;

impl Spectrogram {
    /// The loudest sound outside some areas, if it is as wide as a signal and stands well above the
    /// noise; and the noise's power in a hertz.
    pub fn loudest(&self, outside: &[Area]) -> Option<(Area, f32)> {
        let spectrum = moving_mean(&self.mean(&(0..self.0.len())), 20);
        let noise = 1.1 * quantile(&spectrum[bins(&VOICE_HZ)], 0.3);
        let peaks = self.0.iter().enumerate().filter_map(|(frame, powers)| {
            let (mut smooth, when) = (moving_mean(powers, REACH), secs(&(frame..frame + 1)));
            for area in outside.iter().filter(|area| overlap(&area.secs, &when) > -1.5) {
                smooth[bins(&(area.hz.start - 250.0..area.hz.end + 250.0))].fill(0.0);
            }
            let (bin, power) = best_by(0..BINS, |&bin| smooth[bin])?;
            Some((frame, bin, power))
        });
        let ((peak, bin, _), power) = best_by(peaks, |peak| peak.2)?;
        let around = |reach: usize| bin.saturating_sub(reach)..BINS.min(bin + reach);
        let is_loud =
            |frame: &usize| mean(&self.0[*frame][around(REACH)]) > 1.5 * noise + 0.02 * power;
        let follow = |last: usize, frame: usize| {
            if frame.abs_diff(last) < PAUSE_FRAMES { frame } else { last }
        };
        let first = (0..peak).rev().filter(is_loud).fold(peak, follow);
        let frames = first..(peak..self.0.len()).filter(is_loud).fold(peak, follow) + 1;
        let hz = self.breadth(&frames, around(4 * REACH), noise);
        (power > 4.0 * noise && WIDTHS_HZ.contains(&(hz.end - hz.start)))
            .then(|| (Area { secs: secs(&frames), hz }, noise))
    }

    /// The frequencies, of these bins, that hold nearly all the power above the noise.
    fn breadth(&self, frames: &Range<usize>, bins: Range<usize>, noise: f32) -> Range<f64> {
        let mut sums = moving_mean(&self.mean(frames)[bins.clone()], 4);
        let mut total = 0.0;
        for sum in &mut sums {
            total += (*sum - 2.0 * noise).max(0.0);
            *sum = total;
        }
        let hz = |share: f32| {
            (bins.start + sums.partition_point(|sum| *sum < share * total)) as f64 * BIN_HZ
        };
        hz(0.03)..hz(0.97)
    }
}
