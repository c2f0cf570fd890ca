//! Telling Morse from noise, speech and other sounds that a search will also find marks in.

use std::collections::BTreeSet;
use std::f32::consts::TAU;

use baowen_signal::Complex32;
use baowen_signal::dsp::{mean, median, quantile};

use super::channel::Channel;
use super::frame::{FRAME_SECS, Span};
use super::search::Choice;
use super::timing::{Timing, blur_dots};
use crate::keying::ElementKind;
use crate::morse::Pattern;

/// Whether a mark is a steady tone at the track's pitch, as far as noise lets one tell.
fn is_pure(channel: &Channel, mark: Span) -> bool {
    /// 50 ms: a tone more than 6 Hz off, or dying away, does not fill such pieces evenly.
    const PIECE: usize = 10;
    let frames = channel.frames(mark);
    let frames = if frames.len() > 4 { frames.start + 1..frames.end - 1 } else { frames };
    let (samples, count) = (&channel.samples[frames.clone()], frames.len().max(1));
    let pieces = samples.chunks(count.div_ceil(count.div_ceil(PIECE)));
    let free = (count as f32 * channel.noise_share - pieces.len() as f32).max(0.5);
    let steady: f32 =
        pieces.map(|piece| piece.iter().sum::<Complex32>().norm_sqr() / piece.len() as f32).sum();
    let total: f32 = samples.iter().map(Complex32::norm_sqr).sum();
    let noise = mean(&channel.noise[frames]);
    total - steady - noise * (free + 2.0 * free.sqrt()) < 0.2 * total
}

/// A mark's amplitude, and its energy over the noise density.
fn strength(channel: &Channel, mark: Span) -> (f32, f32) {
    let first = Span { start: mark.middle() - 0.1, end: mark.middle() + 0.1 };
    let (mean, variance) =
        channel.mean(if mark.secs() > 0.2 && channel.coherence == 0.0 { first } else { mark });
    (mean.norm(), mean.norm_sqr() / variance)
}

/// Drops the bursts between pauses that are not the station: too faint beside the rest of it, too
/// little over the noise, or no steady tone.
pub(super) fn without_strays<T: Copy>(
    channel: &Channel,
    marks: Vec<T>,
    span: impl Fn(&T) -> Span,
) -> Vec<T> {
    /// What noise alone reaches now and then, for one mark and for each further one.
    const NOISE: (f32, f32) = (14.0, 4.0);
    let pause_secs = (5.0 * median(marks.iter().map(|mark| span(mark).secs()))).max(0.7);
    let mut by_energy: Vec<(f32, f32)> =
        marks.iter().map(|m| (strength(channel, span(m)).0, span(m).secs())).collect();
    by_energy.sort_by(|a, b| b.0.total_cmp(&a.0));
    let usual = by_energy.get((by_energy.len() / 4).min(20)).map_or(0.0, |mark| mark.0);
    let is_station = |burst: &&[T]| {
        let (amplitudes, snrs): (Vec<f32>, Vec<f32>) =
            burst.iter().map(|m| strength(channel, span(m))).unzip();
        let pure = burst.iter().filter(|mark| is_pure(channel, span(mark))).count();
        // The more there is of a burst, the further it may have faded.
        let faintest = (0.4 / burst.len() as f32).max(0.02);
        snrs.iter().sum::<f32>() > NOISE.0 + NOISE.1 * (burst.len() - 1) as f32
            && quantile(&amplitudes, 0.75) > faintest * usual
            && pure * 3 > burst.len()
    };
    marks
        .chunk_by(|a, b| span(b).start - span(a).end < pause_secs)
        .filter(is_station)
        .flatten()
        .copied()
        .collect()
}

/// How far a mark's pitch is from the track's.
fn offset_hz(channel: &Channel, mark: Span) -> f32 {
    let samples = &channel.samples[channel.frames(mark)];
    let lag = (samples.len() / 2).clamp(1, 4);
    let turn: Complex32 =
        samples.iter().zip(samples.iter().skip(lag)).map(|(early, late)| late * early.conj()).sum();
    turn.arg().abs() / (TAU * FRAME_SECS * lag as f32)
}

/// The power left in a gap, as a share of the marks beside it.
fn leak(channel: &Channel, before: Span, after: Span) -> f32 {
    let trim = 0.25 * (after.start - before.end);
    let (mean, variance) = channel.mean(Span { start: before.end + trim, end: after.start - trim });
    (mean.norm_sqr() - 0.7 * variance)
        / strength(channel, before).0.min(strength(channel, after).0).powi(2)
}

fn patterns(choices: &[Choice]) -> Vec<Pattern> {
    let pattern = |marks: &[Choice]| {
        marks.iter().fold(Pattern::EMPTY, |p, mark| p.then(mark.kind == ElementKind::Dash))
    };
    choices.chunk_by(|_, next| next.gap_before == ElementKind::ElementGap).map(pattern).collect()
}

fn share(patterns: &[Pattern], test: fn(Pattern) -> bool) -> f32 {
    patterns.iter().filter(|&&pattern| test(pattern)).count() as f32 / patterns.len() as f32
}

/// Whether the characters look like any language or code. Chance gives rows of E, T and I.
fn is_varied(choices: &[Choice]) -> bool {
    let patterns = patterns(choices);
    share(&patterns, |pattern| pattern.len() == 1) < 0.55
        && share(&patterns, |pattern| pattern.dashes().any(|dash| dash != pattern.ends_in_dash()))
            >= 0.2
        && patterns.iter().collect::<BTreeSet<_>>().len() >= 3
}

/// The share of the characters that real traffic would not have: rare signs, and too many E and T.
pub(super) fn oddness(choices: &[Choice]) -> f32 {
    let patterns = patterns(choices);
    share(&patterns, |pattern| pattern.ln_frequency() < -6.5)
        + (share(&patterns, |pattern| pattern.len() == 1) - 0.3).max(0.0)
}

/// Whether what the search found was keyed. `prominence` is the tone's share of all the tones in
/// the recording, and `dot_snr` a dot's energy over the noise density.
pub(super) fn is_morse(
    channel: &Channel,
    choices: &[Choice],
    timing: &Timing,
    prominence: f32,
    dot_snr: f32,
) -> bool {
    let marks = || choices.iter().map(|choice| choice.span);
    let pairs = || marks().zip(marks().skip(1));
    let snr = median(marks().map(|mark| strength(channel, mark).1));
    let pure = marks().filter(|&mark| is_pure(channel, mark)).count();
    // The search cuts a carrier or a band of noise into marks too, but faint ones, with no real gaps.
    let is_keyed = snr > 13.0
        && dot_snr > 7.0
        && median(pairs().map(|(before, after)| leak(channel, before, after))) < 0.45
        && choices.iter().filter(|choice| choice.kind == ElementKind::Dash).count() * 4
            <= choices.len() * if snr < 40.0 { 3 } else { 4 }
        && pure * 10 > choices.len() * 6
        && (0.018..0.6).contains(&timing.dot_secs(0.5));
    // No voice holds its pitch from one syllable to the next as an oscillator does.
    let wobble_hz = median(marks().map(|mark| offset_hz(channel, mark))) - 4.0 / snr.sqrt();
    let step =
        |(before, after)| (strength(channel, before).0 / strength(channel, after).0).ln().abs();
    let unevenness = median(pairs().map(step)) - 1.0 / snr.sqrt();
    let regularity = timing.regularity(blur_dots(dot_snr));
    // The fainter a tone, the longer chance can keep it up.
    let is_text = choices.len() >= if snr < 25.0 { 30 } else { 8 } && is_varied(choices);
    is_keyed
        && match (prominence > 0.75, is_text) {
            (true, true) => wobble_hz < 2.5 && regularity > 0.0,
            (false, true) => wobble_hz < 1.6 && regularity > 0.3 && oddness(choices) < 0.3,
            // SOS, or a lone K, is believed only where it is perfect and there is nothing else.
            (true, false) => {
                wobble_hz < 1.3
                    && unevenness < 0.16
                    && regularity > 0.3
                    && snr * choices.len() as f32 > 70.0
            }
            (false, false) => false,
        }
}
