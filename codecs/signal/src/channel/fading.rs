//! The way from sender to receiver: Watterson's two fading paths (ITU-R F.1487), and mistuning.

use std::collections::VecDeque;
use std::f32::consts::PI;

use rand_chacha::ChaCha8Rng;
use rand_distr::{Distribution, StandardNormal};

use super::conditions::{Conditions, Link, Stream};
use crate::{Complex32, Downconverter};

/// Gains are drawn this many times a second for each hertz of spread, and joined by straight lines.
const OVERSAMPLING: f32 = 32.0;

/// The Gaussian filter has fallen by 86 dB this many draws from its middle.
const HALF_TAPS: i16 = 32;

/// Two independent gains with a Gaussian Doppler spectrum, each of half the power.
pub(super) struct Watterson {
    rng: ChaCha8Rng,
    delay_samples: usize,
    samples_per_draw: u32,
    filter: Vec<f32>,
    draws: VecDeque<[Complex32; 2]>,
    from: [Complex32; 2],
    to: [Complex32; 2],
    position: u32,
}

impl Watterson {
    pub(super) fn new(rate_hz: u32, conditions: &Conditions) -> Option<Self> {
        let (delay_ms, spread_hz) = conditions.fading?.delay_and_spread()?;
        // The spread is two standard deviations of the power spectrum.
        let shape = (-HALF_TAPS..=HALF_TAPS)
            .map(|tap| (-(PI * f32::from(tap) / OVERSAMPLING).powi(2)).exp());
        let scale = (4.0 * shape.clone().map(|tap| tap * tap).sum::<f32>()).sqrt();
        let mut gains = Self {
            rng: Stream::Fading.rng(conditions),
            delay_samples: (delay_ms / 1000.0 * f64::from(rate_hz)).round() as usize,
            samples_per_draw: (rate_hz as f32 / OVERSAMPLING / spread_hz as f32).round() as u32,
            filter: shape.map(|tap| tap / scale).collect(),
            draws: VecDeque::new(),
            from: [Complex32::ZERO; 2],
            to: [Complex32::ZERO; 2],
            position: 0,
        };
        gains.draw();
        gains.draw();
        Some(gains)
    }

    fn draw(&mut self) {
        self.draws.pop_front();
        while self.draws.len() < self.filter.len() {
            let mut normal = || StandardNormal.sample(&mut self.rng);
            self.draws.push_back([(); 2].map(|()| Complex32::new(normal(), normal())));
        }
        let filtered = |path: usize| {
            self.draws.iter().zip(&self.filter).map(|(draw, tap)| draw[path] * tap).sum()
        };
        (self.from, self.to) = (self.to, [filtered(0), filtered(1)]);
        self.position = 0;
    }

    /// The gains for one more sample.
    pub(super) fn next_gains(&mut self) -> [Complex32; 2] {
        if self.position == self.samples_per_draw {
            self.draw();
        }
        let share = self.position as f32 / self.samples_per_draw as f32;
        self.position += 1;
        [0, 1].map(|path| self.from[path] + (self.to[path] - self.from[path]) * share)
    }
}

pub(super) struct Path {
    /// Makes the analytic signal, moved by the mistuning. None if the path changes nothing.
    shifter: Option<Downconverter>,
    gains: Option<Watterson>,
    /// Begins with the samples that the later path has yet to deliver.
    analytic: Vec<Complex32>,
}

impl Path {
    pub(super) fn new(rate_hz: u32, conditions: &Conditions) -> Self {
        let gains =
            Watterson::new(rate_hz, conditions).filter(|_| conditions.link != Some(Link::Fm));
        let shift_hz = conditions.mistuning_hz.unwrap_or(0.0);
        // Leaves out what the shift would fold back over either end of the spectrum.
        let (low_hz, high_hz) =
            ((-shift_hz).max(0.0), f64::from(rate_hz) / 2.0 - shift_hz.max(0.0));
        let corners_hz = [low_hz, low_hz + 150.0, high_hz - 150.0, high_hz];
        let shifter = (gains.is_some() || shift_hz != 0.0)
            .then(|| Downconverter::with_corners(rate_hz, -shift_hz, corners_hz, rate_hz));
        let analytic = vec![Complex32::ZERO; gains.as_ref().map_or(0, |gains| gains.delay_samples)];
        Self { shifter, gains, analytic }
    }

    /// Replaces `block` with as much of the arriving signal as is ready.
    pub(super) fn pass(&mut self, block: &mut Vec<f32>, is_last: bool) {
        let Some(shifter) = &mut self.shifter else { return };
        shifter.push(block, &mut self.analytic);
        if is_last {
            shifter.finish(&mut self.analytic);
        }
        block.clear();
        match &mut self.gains {
            None => block.extend(self.analytic.iter().map(|sample| sample.re)),
            Some(gains) => {
                let paths = self.analytic[gains.delay_samples..].iter().zip(&self.analytic);
                block.extend(paths.map(|(early, late)| {
                    let [first, second] = gains.next_gains();
                    (early * first + late * second).re
                }));
            }
        }
        self.analytic.drain(..block.len());
    }
}
