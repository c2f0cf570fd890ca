//! Reading one tone: marks are found, everything is measured again from them, and so on in turn.

use baowen_signal::Complex32;
use baowen_signal::dsp::{best_by, median};

use super::band::Track;
use super::channel::{Channel, mean_sample, short_secs};
use super::evidence::Evidence;
use super::frame::{FRAME_SECS, Span};
use super::lattice::{self, LONGEST_MARK_DOTS, Lattice};
use super::search::{AnyText, Choice, search};
use super::timing::{Timing, blur_dots};
use super::vet;
use crate::code::Prior;
use crate::keying::{ElementKind, Mark};
use crate::stroke::Stroke;

/// A dot is never assumed to have less energy than this over the noise density, nor more.
const DOT_SNR: (f32, f32) = (6.0, 60.0);
/// How many nats behind the best a path may be, while measuring and in the final search. The
/// second is thus the most by which a prior can overrule the signal.
const ROUGH_WIDTH: f32 = 1.5;
const FINAL_WIDTH: f32 = 11.0;
/// A reading that beat another by less than this, about seven to one, is doubtful.
const SURE_MARGIN: f32 = 2.0;

/// One pass of measuring.
struct Pass {
    timing: Timing,
    evidence: Evidence,
    steadied: Vec<Complex32>,
    /// A dot's energy over the noise density.
    dot_snr: f32,
}

fn spans(choices: &[Choice]) -> Vec<Span> {
    choices.iter().map(|choice| choice.span).collect()
}

/// Moves each edge to where the signal alone puts it, undoing the pull of the expected lengths.
fn sharpen(channel: &Channel, samples: &[Complex32], marks: &[Span]) -> Vec<Span> {
    let sharpen = |(index, &mark): (usize, &Span)| {
        let frames = channel.frames(mark);
        let mean = mean_sample(&samples[frames.clone()]);
        let over_half = |frame: usize| (samples[frame] * mean.conj()).re - 0.5 * mean.norm_sqr();
        let before = index.checked_sub(1).map_or(mark.secs(), |n| mark.start - marks[n].end);
        let after = marks.get(index + 1).map_or(mark.secs(), |next| next.start - mark.end);
        // `sign` is 1 where the tone lies after the edge, and -1 where it lies before.
        let edge = |frame: usize, gap_secs: f32, sign: f32| {
            let reach = (0.4 * gap_secs.min(mark.secs()) / FRAME_SECS) as usize;
            let (mut sum, mut best) = (0.0, (0.0, frame.saturating_sub(reach)));
            for frame in best.1..samples.len().min(frame + reach) {
                sum -= sign * over_half(frame);
                best = if sum > best.0 { (sum, frame + 1) } else { best };
            }
            let mut frames = best.1 as f32;
            if best.1 > 0 && best.1 < samples.len() {
                let (early, late) = (over_half(best.1 - 1), over_half(best.1));
                frames += if early * late < 0.0 { early / (early - late) - 0.5 } else { 0.0 };
            }
            frames * FRAME_SECS
        };
        let span =
            Span { start: edge(frames.start, before, 1.0), end: edge(frames.end, after, -1.0) };
        if span.secs() < FRAME_SECS { mark } else { span }
    };
    marks.iter().enumerate().map(sharpen).collect()
}

impl Pass {
    fn new(channel: &mut Channel, swell: &[f32], marks: &[Span]) -> Self {
        channel.learn_noise(marks, swell);
        channel.learn_pitch(marks);
        let snr = |&mark: &Span| {
            let (mean, variance) = channel.mean(mark);
            mean.norm_sqr() / variance / mark.secs()
        };
        let snr_per_sec = median(marks.iter().map(snr));
        let short_secs = short_secs(marks);
        if snr_per_sec * short_secs < DOT_SNR.1 {
            channel.learn_phase(marks);
        } else {
            channel.coherence = 0.0;
        }
        let mut steadied = channel.steadied();
        channel.learn_level(marks, &steadied);
        let marks = sharpen(channel, &steadied, marks);
        let timing = Timing::learn(&marks, blur_dots(snr_per_sec * short_secs));
        let dot_snr = snr_per_sec * timing.dot_secs(0.5);

        let dot_secs = |secs: f32| timing.mark_pace(timing.nearest(secs)).dot_secs;
        // A heavy dash is still one dash, and a tone for tuning is no character at all.
        for mark in marks.iter().filter(|_| dot_snr > DOT_SNR.1 / 2.0) {
            let dots = mark.secs() / dot_secs(mark.start);
            if dots > LONGEST_MARK_DOTS - 0.5 {
                let kept = if dots < 12.0 { 5.0 * dot_secs(mark.start) } else { -0.02 };
                steadied[channel.frames(Span { start: mark.start + kept, end: mark.end + 0.02 })]
                    .fill(Complex32::ZERO);
            }
        }
        let stride = ((timing.dot_secs(0.02) / FRAME_SECS / 8.0) as usize).max(1);
        let padding = lattice::padding(timing.dot_secs(1.0), stride as f32 * FRAME_SECS);
        let shares: Vec<f32> = (0..=steadied.len() / 16)
            .map(|n| FRAME_SECS / dot_secs((16 * n + 8) as f32 * FRAME_SECS))
            .collect();
        let limits =
            |frame: usize| (DOT_SNR.0 * shares[frame / 16], DOT_SNR.1 * shares[frame / 16]);
        let evidence = Evidence::new(channel, &steadied, stride, padding, limits);
        Self { timing, evidence, steadied, dot_snr }
    }

    fn lattice(&self, width: f32) -> Lattice {
        Lattice::new(&self.evidence, &self.timing, width)
    }

    fn strokes(&self, channel: &Channel, choices: &[Choice], offset_secs: f64) -> Vec<Stroke> {
        let stroke = |(choice, span): (&Choice, Span)| {
            let frames = channel.frames(choice.span);
            let mean = mean_sample(&self.steadied[frames.clone()]);
            let middle = (frames.start + frames.end) / 2;
            Stroke {
                mark: Mark::new(
                    offset_secs + f64::from(span.start),
                    offset_secs + f64::from(span.end),
                ),
                is_dash: choice.kind == ElementKind::Dash,
                gap_before: choice.gap_before,
                dot_secs: self.timing.mark_pace(self.timing.nearest(span.middle())).dot_secs,
                is_doubtful: false,
                pitch_hz: channel.pitch_hz[middle],
                power: (mean.norm_sqr() - channel.mean(choice.span).1).max(0.0),
                noise_density: channel.true_noise(middle) * FRAME_SECS,
            }
        };
        let marks = sharpen(channel, &self.steadied, &spans(choices));
        let mut strokes: Vec<Stroke> = choices.iter().zip(marks).map(stroke).collect();
        for index in (0..choices.len()).filter(|&index| choices[index].margin < SURE_MARGIN) {
            // Rival readings meet only once their characters have ended.
            let has_ended = index > 0 && choices[index].gap_before != ElementKind::ElementGap;
            strokes[index - usize::from(has_ended)].is_doubtful = true;
        }
        // Beside a mark that has faded into the noise, others may be gone without trace.
        let usual_power = median(strokes.iter().map(|stroke| stroke.power));
        for stroke in strokes.iter_mut().filter(|stroke| stroke.power < 0.06 * usual_power) {
            stroke.is_doubtful |= stroke.power * stroke.dot_secs < DOT_SNR.1 * stroke.noise_density;
        }
        strokes
    }
}

/// A tone read with no prior.
pub(super) struct Attempt {
    channel: Channel,
    pass: Pass,
    lattice: Lattice,
    choices: Vec<Choice>,
}

impl Attempt {
    fn new(mut channel: Channel, swell: &[f32], prominence: f32) -> Option<Self> {
        let evidence = Evidence::new(&channel, &channel.steadied(), 1, 0, |_| (0.25, 5.0));
        let kept = |channel: &Channel, marks| {
            Some(vet::without_strays(channel, marks, |&span| span)).filter(|m| !m.is_empty())
        };
        let first = kept(&channel, evidence.marks_at_any_speed())?;
        let mut pass = Pass::new(&mut channel, swell, &first);
        for _ in 0..if pass.dot_snr > 4.0 * DOT_SNR.1 { 1 } else { 2 } {
            let marks = kept(&channel, spans(&search(&pass.lattice(ROUGH_WIDTH), &AnyText)))?;
            pass = Pass::new(&mut channel, swell, &marks);
        }
        let lattice = pass.lattice(FINAL_WIDTH);
        let choices =
            vet::without_strays(&channel, search(&lattice, &AnyText), |choice| choice.span);
        vet::is_morse(&channel, &choices, &pass.timing, prominence, pass.dot_snr).then_some(Self {
            channel,
            pass,
            lattice,
            choices,
        })
    }

    fn merit(&self) -> f32 {
        self.pass.timing.regularity(0.0).min(2.2) - 3.0 * vet::oddness(&self.choices)
    }

    /// Reads a tone as it is and, if it echoes or cannot be read, as it may have been without a room.
    pub fn best(channel: Channel, swell: &[f32], track: &Track) -> Option<Self> {
        /// An echo of this share of a mark's power begins to fill the gaps.
        const ECHO: f32 = 0.015;
        // Echoes can be measured only in a tone that stands well out.
        let level = median(&channel.level);
        let spare =
            (track.rank > 0.3 && level * level > 8.0 * track.noise).then(|| channel.clone());
        let wet = Self::new(channel, swell, track.prominence);
        let is_dry =
            |wet: &Self| wet.channel.echo(&spans(&wet.choices)) < ECHO && wet.merit() > 0.75;
        let Some(spare) = spare.filter(|_| !wet.as_ref().is_some_and(is_dry)) else { return wet };
        let dried = spare
            .dried()
            .into_iter()
            .filter_map(|channel| Self::new(channel, swell, track.prominence));
        // A filter fitted to a few marks can make them regular whatever they were.
        let benefit =
            |wet: &Self| 0.1 + 25.0 / (wet.choices.len() as f32).max(swell.len() as f32 / 100.0);
        let wet = wet.map(|wet| (benefit(&wet), wet));
        let all = wet.into_iter().chain(dried.map(|dry| (0.0, dry)));
        best_by(all, |(benefit, attempt)| attempt.merit() + benefit).map(|((_, best), _)| best)
    }

    pub fn strokes(&self, offset_secs: f64) -> Vec<Stroke> {
        self.pass.strokes(&self.channel, &self.choices, offset_secs)
    }

    /// The same lattice, read with a prior on the text.
    pub fn guided_strokes(&self, prior: &Prior, offset_secs: f64) -> Vec<Stroke> {
        let choices =
            vet::without_strays(&self.channel, search(&self.lattice, prior), |choice| choice.span);
        self.pass.strokes(&self.channel, &choices, offset_secs)
    }
}
