//! One tone, mixed down to a complex sample a frame, and what is known of its noise, level and phase.

use std::f32::consts::TAU;
use std::ops::Range;

use baowen_signal::Complex32;
use baowen_signal::dsp::{
    Curve, boxcar, decays, mean, median, others, quantile, smoothed, windowed_sinc,
};
use multiversion::multiversion;

use super::band::Track;
use super::frame::{BAND_CENTRE_HZ, BAND_RATE_HZ, FRAME_SAMPLES, FRAME_SECS, Span};
use super::room;

/// The filter is 70 ms long, and so falls from pass to stop in about 45 Hz.
const FILTER_SAMPLES: usize = 14 * FRAME_SAMPLES + FRAME_SAMPLES;
/// Half the filter's width when no other tone is near: enough for dots at 60 words a minute.
pub(super) const WIDEST_CUTOFF_HZ: f32 = 62.0;
/// The share of the strongest level nearby under which a fade is not followed. Lower reads deeper
/// fades, and more echoes and room noises.
const DEEPEST_FADE: f32 = 0.12;

#[derive(Clone)]
pub(super) struct Channel {
    pub samples: Vec<Complex32>,
    pub pitch_hz: Vec<f32>,
    /// The variance that each sample would have, from noise alone, if the filter were flat.
    pub noise: Vec<f32>,
    /// The same for the band around the tone, which holds none of its echoes.
    pub band_noise: Vec<f32>,
    /// The amplitude that the tone would have in each frame if the key were down.
    pub level: Vec<f32>,
    /// The standard deviation of a mark's amplitude about `level`, as a share of it.
    pub level_spread: f32,
    /// How closely marks keep to zero phase, as a von Mises concentration. Zero if they do not.
    pub coherence: f32,
    /// The share of a frame's noise that the filter lets through.
    pub noise_share: f32,
}

#[multiversion(targets("x86_64+avx2+fma"))]
fn filter(parts: &[f32], taps: &[f32; FILTER_SAMPLES]) -> Vec<f32> {
    let mut out = Vec::with_capacity(parts.len() / FRAME_SAMPLES);
    for window in parts.windows(FILTER_SAMPLES).step_by(FRAME_SAMPLES) {
        let mut lanes = [0.0; 16];
        for (samples, taps) in window.as_chunks::<16>().0.iter().zip(taps.as_chunks::<16>().0) {
            (0..16).for_each(|lane| lanes[lane] += samples[lane] * taps[lane]);
        }
        out.push(lanes.iter().sum());
    }
    out
}

pub(super) fn mean_sample(samples: &[Complex32]) -> Complex32 {
    samples.iter().sum::<Complex32>() / samples.len().max(1) as f32
}

/// The samples with a receiver tuned higher by `offsets_hz`.
fn retuned(samples: &[Complex32], offsets_hz: &[f32]) -> Vec<Complex32> {
    let mut turns = 0.0;
    let turn = |(sample, offset_hz): (&Complex32, &f32)| {
        turns = (turns + offset_hz * FRAME_SECS).fract();
        sample * Complex32::cis(-TAU * turns)
    };
    samples.iter().zip(offsets_hz).map(turn).collect()
}

impl Channel {
    pub fn new(band: &[Complex32], swell: &[f32], track: &Track, cutoff_hz: f32) -> Self {
        let pitch_hz = track.pitch_hz.sample(swell.len(), FRAME_SECS);
        let margin = (FILTER_SAMPLES - FRAME_SAMPLES) / 2;
        let mut re = vec![0.0; swell.len() * FRAME_SAMPLES + 2 * margin];
        let mut im = re.clone();
        let mut phasor = Complex32::ONE;
        for (frame, (samples, hz)) in band.chunks_exact(FRAME_SAMPLES).zip(&pitch_hz).enumerate() {
            let step = Complex32::cis(TAU * (BAND_CENTRE_HZ - hz) / BAND_RATE_HZ as f32);
            let first = margin + frame * FRAME_SAMPLES;
            for ((sample, re), im) in samples.iter().zip(&mut re[first..]).zip(&mut im[first..]) {
                Complex32 { re: *re, im: *im } = sample * phasor;
                phasor *= step;
            }
            phasor *= 1.5 - 0.5 * phasor.norm_sqr();
        }
        let (cutoff, half) = (cutoff_hz / BAND_RATE_HZ as f32, FILTER_SAMPLES as f32 / 2.0);
        let taps: [f32; FILTER_SAMPLES] = std::array::from_fn(|n| {
            2.0 * cutoff * windowed_sinc(cutoff, half, n as f32 + 0.5 - half)
        });
        let samples = filter(&re, &taps).into_iter().zip(filter(&im, &taps));
        let mut channel = Self {
            samples: samples.map(|(re, im)| Complex32::new(re, im)).collect(),
            pitch_hz,
            noise: swell.iter().map(|swell| swell * track.noise).collect(),
            band_noise: swell.iter().map(|swell| swell * track.noise).collect(),
            level: Vec::new(),
            level_spread: 0.2,
            coherence: 0.0,
            noise_share: taps.iter().map(|tap| tap * tap).sum::<f32>() * FRAME_SAMPLES as f32,
        };
        channel.level = channel.blind_level();
        channel
    }

    /// What the tone may have been before a room added its echoes.
    pub fn dried(&self) -> Vec<Self> {
        // Echoes make the measured pitch waver, and following that would make the room seem to move.
        let calm_hz = smoothed(&self.pitch_hz, 6.0 / FRAME_SECS);
        let offsets_hz: Vec<f32> =
            calm_hz.iter().zip(&self.pitch_hz).map(|(calm, hz)| calm - hz).collect();
        let channel = |samples| {
            let mut channel = Self { samples, pitch_hz: calm_hz.clone(), ..self.clone() };
            channel.level = channel.blind_level();
            channel
        };
        room::dried(&retuned(&self.samples, &offsets_hz)).into_iter().map(channel).collect()
    }

    /// The power just after a mark and before a longer gap, as a share of the mark's.
    pub fn echo(&self, marks: &[Span]) -> f32 {
        let short_secs = short_secs(marks);
        let tails = marks.windows(2).filter(|pair| pair[1].start - pair[0].end > 2.0 * short_secs);
        let share = |pair: &[Span]| {
            let tail =
                Span { start: pair[0].end + 0.02, end: pair[0].end + 0.02 + short_secs.min(0.05) };
            let frame = self.frames(pair[0]).start;
            let noise = self.true_noise(frame) * FRAME_SECS / tail.secs();
            (self.mean(tail).0.norm_sqr() - 0.7 * noise) / self.level[frame].powi(2)
        };
        median(tails.map(share)).max(0.0)
    }

    /// The noise without the tone's echoes, which are between the marks, or its sidebands, which
    /// are in the band.
    pub fn true_noise(&self, frame: usize) -> f32 {
        self.noise[frame].min(1.5 * self.band_noise[frame])
    }

    pub fn frames(&self, span: Span) -> Range<usize> {
        let frame = |secs: f32| ((secs / FRAME_SECS).round() as usize).min(self.samples.len());
        frame(span.start)..frame(span.end).max(frame(span.start))
    }

    /// The mean sample of a span, and the variance of that mean from noise.
    pub fn mean(&self, span: Span) -> (Complex32, f32) {
        let (mut sum, mut weight) = (Complex32::ZERO, 1e-20);
        for frame in self.frames(span) {
            sum += self.samples[frame] / self.noise[frame];
            weight += self.noise[frame].recip();
        }
        (sum / weight, weight.recip())
    }

    /// The level before any mark is known. The second and fourth moments of an on-off tone in noise
    /// give its amplitude whatever share of the time it is on.
    fn blind_level(&self) -> Vec<f32> {
        const REACH: usize = 2;
        let scale = median(&self.noise);
        let power: Vec<f32> =
            boxcar(&self.samples, REACH).iter().map(|mean| mean.norm_sqr() / scale).collect();
        let moments = |(power, noise): (&f32, &f32)| {
            let noise = noise / scale / (2 * REACH + 1) as f32;
            let weight = (0.5 / noise).min(1.0).powi(2);
            (
                weight * (power - noise),
                weight * (power * power - 4.0 * noise * power + 2.0 * noise * noise),
            )
        };
        let (second, fourth): (Vec<f32>, Vec<f32>) =
            power.iter().zip(&self.noise).map(moments).unzip();
        // Each span falls back on the next longer one wherever it has seen too little of the tone.
        let overall = (fourth.iter().sum::<f32>() / second.iter().sum::<f32>().max(1e-9)).max(0.3);
        let mut levels = vec![overall; power.len()];
        for (span_secs, doubt, least) in [(2.0, 0.1, 0.02), (0.2, 0.5, DEEPEST_FADE.powi(2))] {
            let [second, fourth] =
                [&second, &fourth].map(|moment| smoothed(moment, span_secs / FRAME_SECS));
            for (frame, level) in levels.iter_mut().enumerate() {
                let doubt = doubt * self.noise[frame] / scale + 0.01 * least * *level;
                let local =
                    (fourth[frame].max(0.0) + doubt * *level) / (second[frame].max(0.0) + doubt);
                *level = local.max(least * *level);
            }
        }
        levels.iter().map(|level| (level * scale).sqrt()).collect()
    }

    /// Measures the noise again between the marks, where it may differ from the band's.
    pub fn learn_noise(&mut self, marks: &[Span], swell: &[f32]) {
        const GUARD_SECS: f32 = 0.02;
        const RUN: usize = 6;
        let ends = std::iter::once(0.0).chain(marks.iter().map(|mark| mark.end + GUARD_SECS));
        let starts = marks.iter().map(|mark| mark.start - GUARD_SECS).chain([f32::MAX]);
        let mut powers = Vec::new();
        for (start, end) in ends.zip(starts) {
            // Only near marks: a squelch or an editor may have silenced the pauses.
            let start = if start == 0.0 { (end - 1.0).max(0.0) } else { start };
            let frames = self.frames(Span { start, end: end.min(start + 1.0) });
            let runs =
                self.samples[frames.clone()].chunks_exact(RUN).zip(swell[frames].chunks_exact(RUN));
            powers.extend(runs.map(|(run, swell)| {
                run.iter().sum::<Complex32>().norm_sqr() / swell.iter().sum::<f32>()
            }));
        }
        if powers.len() >= 12 {
            let passed = 1.0 - 0.1 / (self.noise_share * self.noise_share * RUN as f32).max(0.2);
            let loudest = self.level.iter().fold(0.0_f32, |most, &level| most.max(level));
            let noise = (median(powers) / 2.0_f32.ln() / passed).max(loudest * loudest * 1e-7);
            self.noise = swell.iter().map(|swell| swell * noise).collect();
        }
    }

    /// Takes out what is left of the pitch, by how far the phase turns within each mark.
    pub fn learn_pitch(&mut self, marks: &[Span]) {
        let (mut offsets, mut weights) = (Vec::new(), Vec::new());
        for mark in marks {
            // Halves further apart than this would confuse the offsets that the search leaves.
            let half = (mark.secs() / 2.0).min(0.15);
            let (early, variance) =
                self.mean(Span { start: mark.middle() - half, end: mark.middle() });
            let (late, _) = self.mean(Span { start: mark.middle(), end: mark.middle() + half });
            offsets.push((late * early.conj()).arg() / (TAU * half));
            weights.push(half * half * (early.norm() * late.norm() / variance).min(100.0));
        }
        let (offset_hz, _) = Curve::fit(middles(marks), &offsets, &weights, &[30.0, 8.0, 2.0, 0.7]);
        let offsets_hz = offset_hz.sample(self.samples.len(), FRAME_SECS);
        self.samples = retuned(&self.samples, &offsets_hz);
        self.pitch_hz.iter_mut().zip(offsets_hz).for_each(|(hz, offset_hz)| *hz += offset_hz);
    }

    /// Turns the marks to zero phase, if each one's phase can be told from its neighbours'. A keyed
    /// oscillator starts anew with each mark; a transmitter's runs on, which is worth over a decibel.
    pub fn learn_phase(&mut self, marks: &[Span]) {
        const LEAST_AGREEMENT: f32 = 0.85;
        let times = middles(marks);
        let phasors: Vec<Complex32> =
            marks.iter().map(|&mark| self.mean(mark).0 * mark.secs()).collect();
        let unit = |z: Complex32| z / z.norm().max(1e-20);
        let predict = |span_secs: f32| {
            let decays = decays(&times, span_secs);
            let predicted = others(&phasors, |n| decays[n]);
            let agreement: f32 =
                predicted.iter().zip(&phasors).map(|(p, z)| (unit(*z) * unit(*p).conj()).re).sum();
            (agreement / (marks.len() + 2) as f32, predicted)
        };
        let best =
            [0.25, 0.6, 1.5, 4.0].map(predict).into_iter().max_by(|a, b| a.0.total_cmp(&b.0));
        self.coherence = 0.0;
        let Some((agreement, predicted)) = best.filter(|best| best.0 > LEAST_AGREEMENT) else {
            return;
        };
        self.coherence = (0.5 / (1.0 - agreement)).min(12.0);
        let reference: Vec<Complex32> =
            predicted.iter().zip(&phasors).map(|(p, z)| unit(p + z)).collect();
        let part = |part: fn(&Complex32) -> f32| {
            Curve::through(times.clone(), reference.iter().map(part).collect())
                .sample(self.samples.len(), FRAME_SECS)
        };
        let (re, im) = (part(|z| z.re), part(|z| z.im));
        for ((sample, re), im) in self.samples.iter_mut().zip(re).zip(im) {
            *sample *= Complex32::new(re, -im) / (re * re + im * im).sqrt().max(1e-6);
        }
    }

    /// Follows the level from mark to mark, as quickly as it is seen to change.
    pub fn learn_level(&mut self, marks: &[Span], steadied: &[Complex32]) {
        let measure = |&mark: &Span| {
            let mean = mean_sample(&steadied[self.frames(mark)]);
            let variance = self.mean(mark).1 / 2.0;
            ((mean.norm_sqr() - variance).max(0.1 * mean.norm_sqr()).sqrt().max(1e-12), variance)
        };
        let (amplitudes, variances): (Vec<f32>, Vec<f32>) = marks.iter().map(measure).unzip();
        let typical = median(&amplitudes);
        let weights: Vec<f32> =
            variances.iter().map(|variance| (variance / typical.powi(2) + 0.003).recip()).collect();
        let (level, predicted) =
            Curve::fit(middles(marks), &amplitudes, &weights, &[10.0, 2.5, 0.7, 0.25, 0.1]);
        let excess = |n: usize| {
            (((amplitudes[n] - predicted[n]).powi(2) - variances[n]) / predicted[n].powi(2))
                .min(0.5)
        };
        let excess = mean((0..marks.len()).map(excess));
        self.level_spread = excess.max(0.0).sqrt().clamp(0.04, 0.3);
        self.level = level.sample(self.samples.len(), FRAME_SECS);
        let levels = level.values();
        if quantile(levels, 0.03) < 0.6 * quantile(levels, 0.8) || self.level_spread > 0.15 {
            self.follow_fades(marks, steadied);
        }
    }

    /// Lowers the level wherever no tone nearby reaches it: marks that were lost in a fade could not
    /// say how deep it was.
    fn follow_fades(&mut self, marks: &[Span], steadied: &[Complex32]) {
        /// Lower finds more marks in a fade, and more in the noise between words.
        const FAINTEST_DOT_SNR: f32 = 18.0;
        let short_frames = short_secs(marks) / FRAME_SECS;
        let mut peaks: Vec<f32> = boxcar(steadied, (short_frames / 3.0) as usize)
            .iter()
            .map(|z| z.norm_sqr().sqrt())
            .collect();
        // An echo must not be taken for a faded mark.
        let deepest = (4.0 * self.echo(marks).sqrt()).clamp(0.06, 1.0);
        let decay = (-0.45 / short_frames).exp();
        let mut hold = |held: f32, peak: &mut f32| {
            *peak = peak.max(held * decay).max(1e-15);
            *peak
        };
        peaks.iter_mut().fold(0.0, &mut hold);
        peaks.iter_mut().rev().fold(0.0, &mut hold);

        for ((level, peak), noise) in self.level.iter_mut().zip(peaks).zip(&self.noise) {
            *level = level.min(
                peak.max(deepest * *level).max((FAINTEST_DOT_SNR * noise / short_frames).sqrt()),
            );
        }
    }

    /// The samples with the phase held still wherever the tone is well over the noise. There the
    /// envelope says all, and a chirp, a flutter or a room would only make a mark cancel itself.
    pub fn steadied(&self) -> Vec<Complex32> {
        const CLEAR: f32 = 12.0;
        if self.coherence > 0.0 {
            return self.samples.clone();
        }
        let means = boxcar(&self.samples, 1);
        let is_clear = |frame: usize| means[frame].norm_sqr() > CLEAR * self.true_noise(frame);
        let mut turn = Complex32::ONE;
        let steady = |frame: usize| {
            if frame > 0 && is_clear(frame) && is_clear(frame - 1) {
                turn *= means[frame - 1] / means[frame];
                turn /= turn.norm_sqr().sqrt();
            }
            self.samples[frame] * turn
        };
        (0..means.len()).map(steady).collect()
    }
}

/// About a dot.
pub(super) fn short_secs(marks: &[Span]) -> f32 {
    quantile(marks.iter().map(|mark| mark.secs()), 0.25).max(3.0 * FRAME_SECS)
}

fn middles(marks: &[Span]) -> Vec<f32> {
    marks.iter().map(|mark| mark.middle()).collect()
}
