//! Band conditions: what the ionosphere and a receiver do to a clean signal.
//!
//! The signal is read twice. [`Calibration::measure`] finds its strength and how much of it the
//! fading leaves, so that the signal-to-noise ratio holds for this very recording and nothing is
//! clipped. [`Calibration::apply`] then streams the result.

mod conditions;
mod fading;
mod interference;
mod strength;

use rand_chacha::ChaCha8Rng;
use rand_distr::{Distribution, StandardNormal};

use crate::dsp::SNR_WIDTH_HZ;
use crate::{Complex32, Downconverter, Error, Source};
use conditions::Stream;
pub use conditions::{Conditions, Fading, Level, Link, Reference};
use fading::{Path, Watterson};
use interference::{Crashes, Neighbour};
use strength::Meter;

/// After the carrier drops, an FM receiver hisses until its squelch closes, and is then silent.
const SQUELCH_TAIL_SECS: f64 = 0.18;
const AFTER_SQUELCH_SECS: f64 = 0.3;

/// The tail's power over the signal's, in the same bandwidth as the noise.
const SQUELCH_TAIL_POWER: f64 = 1.0;

/// The level is set so that peaks stay under this; the rare one above it is rounded off.
const HEADROOM: f32 = 0.9;

/// A signal's measured strength under some conditions.
#[derive(Clone, Debug)]
pub struct Calibration {
    conditions: Conditions,
    reference: Reference,
    /// As it arrives, after fading and the receiver's filter.
    power: f64,
    peak: f32,
    centre_hz: f64,
}

impl Calibration {
    /// Reads `source` to its end.
    pub fn measure(mut source: impl Source, conditions: &Conditions) -> Result<Self, Error> {
        conditions.check()?;
        let rate_hz = Error::check_rate(source.rate_hz())?;
        let (mut meter, mut path) = (Meter::new(rate_hz), Path::new(rate_hz, conditions));
        let mut filter = Passband::new(rate_hz, conditions.link);
        let (mut block, mut peak, mut energy) = (Vec::new(), 0.0_f32, 0.0);
        let mut has_more = true;
        while has_more {
            has_more = source.read(&mut block)?;
            meter.push(&block);
            path.pass(&mut block, !has_more);
            filter.pass(&mut block, !has_more);
            peak = block
                .iter()
                .fold(peak, |peak, sample| if sample.abs() > peak { sample.abs() } else { peak });
            energy += strength::energy(&block);
        }
        let strength =
            meter.finish(conditions.reference).filter(|_| energy > 0.0).ok_or(Error::Silent)?;
        Ok(Self {
            conditions: conditions.clone(),
            reference: strength.reference,
            power: strength.power * energy / strength.energy,
            peak,
            centre_hz: strength.centre_hz,
        })
    }

    /// Which power of the signal the noise is set against.
    pub fn reference(&self) -> Reference {
        self.reference
    }

    /// The signal under the conditions. `source` must give the same audio as the one measured.
    pub fn apply<S: Source>(&self, source: S) -> Channel<S> {
        let (conditions, rate_hz) = (&self.conditions, source.rate_hz());
        let filter = Passband::new(rate_hz, conditions.link);
        let half_rate_hz = f64::from(rate_hz) / 2.0;
        // The deviation of white noise that has this many times the signal's power in 2500 Hz.
        let deviation =
            |ratio: f64| (self.power * ratio * half_rate_hz / SNR_WIDTH_HZ).sqrt() as f32;
        let noise = conditions.snr_db.map_or(0.0, |snr_db| deviation(10_f64.powf(-snr_db / 10.0)));
        let is_fm = conditions.link == Some(Link::Fm);
        let tail = if is_fm { deviation(SQUELCH_TAIL_POWER).max(noise) } else { 0.0 };
        let crashes = (conditions.crashes_per_min.filter(|rate| *rate > 0.0)).map(|per_min| {
            Crashes::new(rate_hz, per_min, deviation(1.0), Stream::Crashes.rng(conditions))
        });
        let neighbour = conditions.neighbour_db.map(|level_db| {
            let power = self.power * 10_f64.powf(level_db / 10.0);
            Neighbour::new(rate_hz, self.centre_hz, power, Stream::Neighbour.rng(conditions))
        });
        let carrier = Watterson::new(rate_hz, conditions).filter(|_| is_fm);

        let loudest_noise = (noise * if carrier.is_some() { 3.0 } else { 1.0 })
            .max(tail)
            .max(crashes.as_ref().map_or(0.0, Crashes::strongest));
        let passed_share =
            if filter.0.is_some() { (3000.0 / half_rate_hz).sqrt() as f32 } else { 1.0 };
        let peak = self.peak
            + neighbour.as_ref().map_or(0.0, Neighbour::amplitude)
            + 4.5 * loudest_noise * passed_share;
        Channel {
            source,
            path: Path::new(rate_hz, conditions),
            noise,
            rng: Stream::Noise.rng(conditions),
            carrier,
            crashes,
            neighbour,
            tail,
            filter,
            gain: (HEADROOM / peak).min(1.0),
            ended: false,
        }
    }
}

/// A receiver's audio filter.
struct Passband(Option<(Downconverter, Vec<Complex32>)>);

impl Passband {
    fn new(rate_hz: u32, link: Option<Link>) -> Self {
        let top_hz = f64::from(rate_hz) / 2.0;
        let corners_hz = match link {
            // As wide as the bandwidth of the signal-to-noise ratio.
            Some(Link::Ssb) => [150.0, 300.0, 2700.0, 2850.0],
            Some(Link::Fm) => [150.0, 300.0, (top_hz - 200.0).min(3000.0), top_hz.min(3400.0)],
            _ => return Self(None),
        };
        Self(Some((Downconverter::with_corners(rate_hz, 0.0, corners_hz, rate_hz), Vec::new())))
    }

    fn pass(&mut self, block: &mut Vec<f32>, is_last: bool) {
        let Some((filter, analytic)) = &mut self.0 else { return };
        filter.push(block, analytic);
        if is_last {
            filter.finish(analytic);
        }
        block.clear();
        block.extend(analytic.drain(..).map(|sample| sample.re));
    }
}

/// A stream under band conditions. It keeps its timing; an FM link only adds to its end.
pub struct Channel<S> {
    source: S,
    path: Path,
    /// The deviation of the noise.
    noise: f32,
    rng: ChaCha8Rng,
    /// On FM the audio does not fade with the carrier: the noise rises instead.
    carrier: Option<Watterson>,
    crashes: Option<Crashes>,
    neighbour: Option<Neighbour>,
    /// The deviation of the squelch tail, or 0.
    tail: f32,
    filter: Passband,
    gain: f32,
    ended: bool,
}

impl<S: Source> Channel<S> {
    /// The factor by which the signal was turned down, to leave room for the noise.
    pub fn gain(&self) -> f32 {
        self.gain
    }

    fn squelch_samples(&self) -> [usize; 2] {
        let rate_hz = if self.tail > 0.0 { f64::from(self.rate_hz()) } else { 0.0 };
        [SQUELCH_TAIL_SECS, AFTER_SQUELCH_SECS].map(|secs| (secs * rate_hz) as usize)
    }

    fn disturb(&mut self, block: &mut Vec<f32>) {
        let [tail, silence] = self.squelch_samples();
        let mut normal = || -> f32 { StandardNormal.sample(&mut self.rng) };
        if self.noise > 0.0 {
            for sample in block.iter_mut() {
                let rise = self.carrier.as_mut().map_or(1.0, |carrier| {
                    let [first, second] = carrier.next_gains();
                    1.0 / (first + second).norm_sqr().sqrt().clamp(0.25, 1.0)
                });
                *sample += normal() * self.noise * rise;
            }
        }
        self.crashes.iter_mut().for_each(|crashes| crashes.add_to(block));
        self.neighbour.iter_mut().for_each(|neighbour| neighbour.add_to(block));
        if self.ended {
            block.extend((0..tail).map(|_| normal() * self.tail));
            block.resize(block.len() + silence, 0.0);
        }
    }
}

impl<S: Source> Source for Channel<S> {
    fn rate_hz(&self) -> u32 {
        self.source.rate_hz()
    }

    fn read(&mut self, block: &mut Vec<f32>) -> Result<bool, Error> {
        block.clear();
        while block.is_empty() && !self.ended {
            self.ended = !self.source.read(block)?;
            self.path.pass(block, self.ended);
            self.disturb(block);
            self.filter.pass(block, self.ended);
        }
        for sample in block.iter_mut() {
            *sample *= self.gain;
            if sample.abs() > HEADROOM {
                const KNEE: f32 = 0.99 - HEADROOM;
                *sample =
                    (HEADROOM + KNEE * ((sample.abs() - HEADROOM) / KNEE).tanh()).copysign(*sample);
            }
        }
        Ok(!block.is_empty())
    }

    fn total_samples(&self) -> Option<u64> {
        Some(self.source.total_samples()? + self.squelch_samples().iter().sum::<usize>() as u64)
    }
}
