//! Reading the times of a key itself, with no audio in between.

use super::frame::Span;
use super::timing::Timing;
use crate::coaching::Coaching;
use crate::code::Code;
use crate::error::Error;
use crate::keying::{ElementKind, Mark};
use crate::reading::Reading;
use crate::stroke::{Stroke, characters};

/// The most key closings that [`read_keying`] takes.
pub const MAX_MARKS: usize = 100_000;
/// A contact that opens or closes for less than this has bounced.
const BOUNCE_SECS: f64 = 0.006;
/// No element is told from another beyond this length, and times stay small enough to be exact.
const LONGEST_SECS: f64 = 30.0;

/// Reads what was keyed from the times of the key, at any speed. No prior is used: this is what the
/// sender did, mistakes included.
///
/// ```
/// use baowen_cw::{Mark, read_keying};
///
/// let marks = [(0.0, 0.3), (0.4, 0.5), (0.6, 0.9)].map(|(down, up)| Mark::new(down, up));
/// assert_eq!(read_keying(&marks, None).unwrap().text, "K");
/// ```
///
/// # Errors
/// There are no marks or more than [`MAX_MARKS`], or their times are not finite and in order.
pub fn read_keying(marks: &[Mark], code: Option<Code>) -> Result<Reading, Error> {
    if marks.len() > MAX_MARKS {
        return Err(Error::TooManyMarks { limit: MAX_MARKS });
    }
    let mut clean: Vec<Mark> = Vec::new();
    for (index, &mark) in marks.iter().enumerate() {
        let gap_secs = clean.last().map_or(LONGEST_SECS, |last| mark.down_secs - last.up_secs);
        if !(mark.down_secs.abs() < 1e12
            && mark.up_secs < 1e12
            && mark.secs() >= 0.0
            && gap_secs >= 0.0)
        {
            return Err(Error::BadKeying { place: index + 1 });
        }
        match clean.last_mut() {
            Some(last) if gap_secs < BOUNCE_SECS => last.up_secs = mark.up_secs,
            _ => clean.push(mark),
        }
    }
    clean.retain(|mark| mark.secs() >= BOUNCE_SECS);
    let (mut now, mut last_up) = (0.0, clean.first().ok_or(Error::NothingKeyed)?.down_secs);
    let span = |mark: &Mark| {
        let start = now + (mark.down_secs - last_up).min(LONGEST_SECS);
        (now, last_up) = (start + mark.secs().min(LONGEST_SECS), mark.up_secs);
        Span { start: start as f32, end: now as f32 }
    };
    let timing = Timing::learn(&clean.iter().map(span).collect::<Vec<_>>(), 0.0);

    let (mut strokes, mut gap_before) = (Vec::new(), ElementKind::WordGap);
    for (index, kind, _) in timing.elements() {
        if !kind.is_mark() {
            gap_before = kind;
            continue;
        }
        strokes.push(Stroke {
            mark: clean[index],
            is_dash: kind == ElementKind::Dash,
            gap_before,
            dot_secs: timing.mark_pace(index).dot_secs,
            is_doubtful: false,
            pitch_hz: 0.0,
            power: 0.0,
            noise_density: 0.0,
        });
    }
    let characters = characters(&strokes);
    let coaching = Some(Coaching::new(&strokes, &characters, None));
    Ok(Reading { coaching, ..Reading::of(&characters, code) })
}
