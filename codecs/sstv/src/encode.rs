//! A picture to audio.

use std::sync::Arc;

use baowen_signal::Source;
use baowen_signal::dsp::sine;

use crate::colour::{to_byte, to_ycbcr};
use crate::mode::{
    BIT_MS, BLACK_HZ, BREAK_MS, CENTRE_HZ, Channel, LEADER_MS, LEVEL_HZ, SYNC_HZ, Step,
};
use crate::{Error, Fit, Mode, Picture, Place};

const PEAK: f32 = 0.89;
/// The tones that most programs send ahead of the header to key a transmitter.
const VOX_HZ: [f64; 8] = [1900.0, 1500.0, 1900.0, 1500.0, 2300.0, 1500.0, 2300.0, 1500.0];
const VOX_TONE_MS: f64 = 100.0;
/// The start fades in, and a tail after the last pixel fades out, so that neither clicks.
const FADE_MS: f64 = 5.0;

/// How to send a picture.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct EncodeOptions {
    /// The mode.
    pub mode: Mode,
    /// The text to lay over the picture, if not empty. A line break in it is kept.
    pub text: String,
    /// Where the text goes.
    pub place: Place,
    /// What to do with a photo of another shape than the mode's.
    pub fit: Fit,
    /// Whether to send 0.8 s of tones first, for a transmitter that is keyed by sound.
    pub vox: bool,
    /// Samples a second.
    pub rate_hz: u32,
}

impl Default for EncodeOptions {
    fn default() -> Self {
        EncodeOptions {
            mode: Mode::default(),
            text: String::new(),
            place: Place::default(),
            fit: Fit::default(),
            vox: false,
            rate_hz: baowen_signal::DEFAULT_RATE_HZ,
        }
    }
}

/// Frames the photo and writes the text on it. The samples are made as they are read.
pub fn encode(photo: &Picture, options: &EncodeOptions) -> Result<Transmission, Error> {
    let EncodeOptions { mode, vox, rate_hz, .. } = *options;
    Error::check_rate(rate_hz)?;
    let mut picture = photo.framed(mode.width(), mode.height(), options.fit);
    picture.write_text(&options.text, options.place)?;
    if mode.is_grey() {
        for pixel in picture.0.pixels_mut() {
            pixel.0 = [to_byte(to_ycbcr(pixel.0.map(f32::from))[0]); 3];
        }
    }
    let oscillator = Oscillator { rate_hz, next_sample: 0, time: 0.0, turns: 0.0 };
    Ok(Transmission { picture: Arc::new(picture), mode, vox, next_period: 0, oscillator })
}

/// A picture on its way out, as a source of audio.
#[derive(Clone, Debug)]
pub struct Transmission {
    picture: Arc<Picture>,
    mode: Mode,
    vox: bool,
    next_period: usize,
    oscillator: Oscillator,
}

impl Transmission {
    /// The picture as it is sent: at the mode's size, with its text.
    pub fn picture(&self) -> &Picture {
        &self.picture
    }

    /// The mode.
    pub fn mode(&self) -> Mode {
        self.mode
    }

    /// The length of the audio.
    pub fn secs(&self) -> f64 {
        let vox_ms = if self.vox { VOX_HZ.len() as f64 * VOX_TONE_MS } else { 0.0 };
        self.mode.secs() + (vox_ms + FADE_MS) / 1000.0
    }

    fn samples(&self) -> u64 {
        (self.secs() * f64::from(self.oscillator.rate_hz)) as u64
    }

    /// Each tone before the first period, in hertz and milliseconds.
    fn header(&self) -> Vec<(f64, f64)> {
        let vox = VOX_HZ.iter().filter(|_| self.vox).map(|&hz| (hz, VOX_TONE_MS));
        vox.chain([(CENTRE_HZ, LEADER_MS), (SYNC_HZ, BREAK_MS), (CENTRE_HZ, LEADER_MS)])
            .chain(self.mode.header_bits_hz().map(|hz| (hz, BIT_MS)))
            .chain([(SYNC_HZ, self.mode.opening_sync_ms())])
            .collect()
    }

    fn tones(&self, period: usize) -> Vec<(f64, f64)> {
        let mut tones = if period == 0 { self.header() } else { Vec::new() };
        let width = self.mode.width();
        for &step in self.mode.steps() {
            tones.extend(step.tone_hz(period).map(|hz| (hz, step.ms())));
            if let Step::Scan(channel, ms) = step {
                let hz =
                    |x| BLACK_HZ + LEVEL_HZ * f64::from(self.level(channel, period, x).min(255.0));
                tones.extend((0..width).map(|x| (hz(x), ms / f64::from(width))));
            }
        }
        if period + 1 == self.mode.periods() {
            tones.extend(tones.last().map(|&(hz, _)| (hz, FADE_MS + 1.0)));
        }
        tones
    }

    fn level(&self, channel: Channel, period: usize, x: u32) -> f32 {
        let row = (period * self.mode.rows_per_period()) as u32;
        let rgb = |row| self.picture.0.get_pixel(x, row).0.map(f32::from);
        let of_pair =
            |part: usize| (to_ycbcr(rgb(row & !1))[part] + to_ycbcr(rgb(row | 1))[part]) / 2.0;
        let paired = self.mode.rows_per_period() == 2;
        match channel {
            Channel::Red => rgb(row)[0],
            Channel::Green => rgb(row)[1],
            Channel::Blue => rgb(row)[2],
            Channel::Luma => to_ycbcr(rgb(row))[0],
            Channel::NextLuma => to_ycbcr(rgb(row + 1))[0],
            Channel::Cb if paired => of_pair(1),
            Channel::Cr if paired => of_pair(2),
            Channel::Cb => to_ycbcr(rgb(row))[1],
            Channel::Cr => to_ycbcr(rgb(row))[2],
            Channel::CrThenCb => of_pair(2 - period % 2),
        }
    }
}

impl Source for Transmission {
    fn rate_hz(&self) -> u32 {
        self.oscillator.rate_hz
    }

    fn read(&mut self, block: &mut Vec<f32>) -> Result<bool, baowen_signal::Error> {
        block.clear();
        if self.next_period == self.mode.periods() {
            return Ok(false);
        }
        let first = self.oscillator.next_sample;
        for (hz, ms) in self.tones(self.next_period) {
            self.oscillator.hold(hz, ms, block);
        }
        block.iter_mut().for_each(|sample| *sample = PEAK * sine(*sample));

        let fade = (FADE_MS * f64::from(self.rate_hz()) / 1000.0) as usize;
        let ramp = |(n, sample): (usize, &mut f32)| *sample *= n as f32 / fade as f32;
        if self.next_period == 0 {
            block.iter_mut().take(fade).enumerate().for_each(ramp);
        }
        self.next_period += 1;
        if self.next_period == self.mode.periods() {
            block.truncate((self.samples() - first) as usize);
            block.iter_mut().rev().take(fade).enumerate().for_each(ramp);
        }
        Ok(true)
    }

    fn total_samples(&self) -> Option<u64> {
        Some(self.samples())
    }
}

/// Keeps the exact phase of a tone that changes between samples, so that timing never drifts.
#[derive(Clone, Debug)]
struct Oscillator {
    rate_hz: u32,
    next_sample: u64,
    /// When the last tone ended, in samples, and the phase then.
    time: f64,
    turns: f64,
}

impl Oscillator {
    /// Appends the phase, in turns, of each sample that falls within the tone.
    fn hold(&mut self, hz: f64, ms: f64, phases: &mut Vec<f32>) {
        let step = hz / f64::from(self.rate_hz);
        let length = ms * f64::from(self.rate_hz) / 1000.0;
        let wrap = |turns: f64| turns - f64::from(turns as i32);
        while (self.next_sample as f64) < self.time + length {
            phases.push(wrap(self.turns + step * (self.next_sample as f64 - self.time)) as f32);
            self.next_sample += 1;
        }
        self.time += length;
        self.turns = wrap(self.turns + step * length);
    }
}

#[cfg(test)]
mod tests {
    use std::f32::consts::TAU;

    use super::*;

    fn samples(colour: [u8; 3], options: &EncodeOptions) -> Vec<f32> {
        let photo = Picture::from_rgb(1, 1, colour.to_vec()).unwrap();
        let mut transmission = encode(&photo, options).unwrap();
        let (mut all, mut block) = (Vec::new(), Vec::new());
        while transmission.read(&mut block).unwrap() {
            all.extend(&block);
        }
        assert_eq!(Some(all.len() as u64), transmission.total_samples());
        all
    }

    /// The tone at a moment of 48 kHz audio, from x[n-4] + x[n+4] = 2 cos(4w) x[n].
    fn tone_hz(samples: &[f32], ms: f64) -> f32 {
        let around = (ms * 48.0) as usize - 12..(ms * 48.0) as usize + 12;
        let cross: f32 =
            around.clone().map(|n| samples[n] * (samples[n - 4] + samples[n + 4])).sum();
        let power: f32 = around.map(|n| 2.0 * samples[n] * samples[n]).sum();
        ((cross / power).acos() / 4.0 / TAU * 48_000.0).round()
    }

    #[test]
    fn robot_36_sends_red_as_the_paper_says() {
        let audio = samples([255, 0, 0], &EncodeOptions::default());
        let last_pair = 910.0 + 238.0 * 150.0;
        let expected = [
            (4.0, 1200.0),
            (10.5, 1500.0),
            (50.0, 1739.0),
            (102.0, 1500.0),
            (105.2, 1900.0),
            (130.0, 2300.0),
            (252.0, 2300.0),
            (280.0, 1767.0),
        ];
        for (ms, hz) in expected {
            assert_eq!(tone_hz(&audio, last_pair + ms), hz, "at {ms} ms");
        }
    }

    #[test]
    fn vox_tones_come_before_the_header() {
        let audio = samples([0; 3], &EncodeOptions { vox: true, ..Default::default() });
        let tones = [150.0, 450.0, 900.0, 1105.0].map(|ms| tone_hz(&audio, ms));
        assert_eq!(tones, [1500.0, 2300.0, 1900.0, 1200.0]);
    }

    #[test]
    fn the_phase_never_jumps_and_nothing_clips() {
        let mode = Mode::from_name("bw8").unwrap();
        let audio = samples([255; 3], &EncodeOptions { mode, ..Default::default() });
        let steepest = PEAK * TAU * 2300.0 / 48_000.0;
        assert!(audio.windows(2).all(|pair| (pair[1] - pair[0]).abs() <= steepest + 0.005));
        assert!(audio.iter().all(|sample| sample.abs() <= 0.9));
    }

    #[test]
    fn a_rate_too_low_for_the_tones_is_refused() {
        let options = EncodeOptions { rate_hz: 4000, ..Default::default() };
        assert!(matches!(
            encode(&Picture::test_card(0), &options),
            Err(Error::Rate { rate_hz: 4000 })
        ));
    }
}
