//! One station's keying: read, read again with the prior of its code, and compared with others.

use baowen_signal::dsp::median;

use super::attempt::Attempt;
use super::band::Track;
use super::channel::Channel;
use crate::code::{self, Code, Prior};
use crate::reading::keyed_text;
use crate::stroke::Stroke;

/// A station's keying over some stretch of time.
#[derive(Clone, Debug)]
pub(super) struct Station {
    pub strokes: Vec<Stroke>,
}

/// Marks the strokes of `guided` at which it departs from `plain`.
fn mark_departures(guided: &mut [Stroke], plain: &[Stroke]) {
    let middle = |stroke: &Stroke| (stroke.mark.down_secs + stroke.mark.up_secs) / 2.0;
    let mut expected = 0;
    for index in 0..guided.len() {
        let place = plain.partition_point(|other| other.mark.up_secs < middle(&guided[index]));
        let same = plain.get(place).filter(|other| other.mark.down_secs < middle(&guided[index]));
        let same = same.filter(|other| other.is_dash == guided[index].is_dash);
        if same
            .is_none_or(|other| other.gap_before != guided[index].gap_before || place != expected)
        {
            guided[index].is_doubtful = true;
            guided[index.saturating_sub(1)].is_doubtful |= same.is_some();
        }
        expected = place + usize::from(same.is_some());
    }
}

impl Station {
    /// Reads the tone of a track, whose audio starts at `offset_secs`. `None` if it is not Morse.
    pub fn read(
        channel: Channel,
        swell: &[f32],
        track: &Track,
        offset_secs: f64,
        code: Option<Code>,
    ) -> Option<Self> {
        let attempt = Attempt::best(channel, swell, track)?;
        let plain = attempt.strokes(offset_secs);
        let (found, is_short) = code::detect(&keyed_text(&plain));
        let code = code.unwrap_or(found);
        if code == Code::Plain {
            return Some(Self { strokes: plain });
        }
        let mut strokes = attempt.guided_strokes(&Prior::new(code, is_short), offset_secs);
        mark_departures(&mut strokes, &plain);
        Some(Self { strokes: if strokes.is_empty() { plain } else { strokes } })
    }

    pub fn energy(&self) -> f64 {
        self.strokes.iter().map(|stroke| f64::from(stroke.power) * stroke.mark.secs()).sum()
    }

    pub fn median(&self, field: fn(&Stroke) -> f32) -> f32 {
        median(self.strokes.iter().map(field))
    }

    /// Whether this is only a harmonic, an image or the key clicks of a stronger station.
    pub fn is_ghost_of(&self, other: &Self) -> bool {
        let (pitch, other_pitch) = (self.median(|s| s.pitch_hz), other.median(|s| s.pitch_hz));
        let (low, high) = (pitch.min(other_pitch), pitch.max(other_pitch));
        let is_harmonic = (high - low * (high / low).round()).abs() < 20.0
            || (2.0 * high - 3.0 * low).abs() < 10.0;
        let is_faint = self.median(|s| s.power) < 0.02 * other.median(|s| s.power);
        (is_harmonic || is_faint) && self.lies_within(other)
            || is_harmonic && other.lies_within(self)
    }

    /// Whether nearly all the marks of this station fall in marks of another.
    fn lies_within(&self, other: &Self) -> bool {
        let is_within = |stroke: &&Stroke| {
            let middle = (stroke.mark.down_secs + stroke.mark.up_secs) / 2.0;
            let next = other
                .strokes
                .get(other.strokes.partition_point(|o| o.mark.up_secs + 0.01 < middle));
            next.is_some_and(|next| next.mark.down_secs - 0.01 < middle)
        };
        self.strokes.iter().filter(is_within).count() * 100 > self.strokes.len() * 85
    }
}
