//! An organizer's own clips.

use std::{collections::BTreeMap, fmt, sync::Arc};

use baowen_hanzi::is_hanzi;
use baowen_sheet::{fold, phonetic};
use baowen_signal::dsp::mean;
use baowen_signal::{Resampled, Source};

use crate::{
    CLIP_RATE_HZ, Error, LONGEST_WORD, MAX_RECORDING_SECS, MAX_RECORDINGS_MINUTES, clips::Clip,
};

/// 10 ms.
const FRAME: usize = CLIP_RATE_HZ as usize / 100;
/// The loudness and the highest peak of the built-in clips.
const SPEECH_RMS: f32 = 0.16;
const PEAK: f32 = 0.8;
/// A recording that never reaches this level (−60 dB) holds no speech.
const SILENT_RMS: f32 = 0.001;
/// Frames kept on each side of what is clearly speech, for consonants as weak as the room's noise.
const MARGIN_FRAMES: usize = 5;

/// Recordings to use in place of the built-in clips, which still say whatever these lack.
/// Cloning is cheap.
#[derive(Clone, Default)]
pub struct Recordings {
    clips: Arc<BTreeMap<String, Arc<[f32]>>>,
    samples: usize,
}

impl Recordings {
    /// Adds a recording, trimmed of silence and brought to the common loudness.
    ///
    /// `name` is what it says: a letter or its word (`A`, `Alfa`), a digit in either style (`7`)
    /// or in one (`Seven`, `拐`), `Stroke`, `Dash`, `Decimal`, a word in hanzi, or a syllable with
    /// its tone (`zhong4`).
    pub fn add(&mut self, name: &str, source: impl Source) -> Result<(), Error> {
        let name = usual_name(name).ok_or(Error::RecordingName)?;
        if self.clips.contains_key(&name) {
            return Err(Error::RecordedTwice { name });
        }
        let clip = shape(&read(source)?).ok_or(Error::SilentRecording)?;
        if self.samples + clip.len() > (MAX_RECORDINGS_MINUTES * 60 * CLIP_RATE_HZ) as usize {
            return Err(Error::TooManyRecordings);
        }
        self.samples += clip.len();
        Arc::make_mut(&mut self.clips).insert(name, clip);
        Ok(())
    }

    pub(crate) fn get(&self, name: &str) -> Option<Clip> {
        self.clips.get(name).cloned().map(Clip::Recorded)
    }
}

impl fmt::Debug for Recordings {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self.clips.keys()).finish()
    }
}

/// The name under which the script will ask for a recording.
fn usual_name(typed: &str) -> Option<String> {
    let name: String = typed.trim().chars().map(fold).collect();
    if (1..=LONGEST_WORD).contains(&name.chars().count()) && name.chars().all(is_hanzi) {
        return Some(baowen_hanzi::to_simplified(&name));
    }
    if name.len() == 1 && name.starts_with(|c: char| c.is_ascii_digit()) {
        return Some(name);
    }
    let name = match name.as_str() {
        "ALPHA" => "A",
        "JULIET" => "J",
        "WHISKY" => "W",
        "XRAY" | "X RAY" => "X",
        "NINER" => "NINE",
        "SLASH" => "STROKE",
        "POINT" => "DECIMAL",
        other => other,
    };
    let word = ('-'..='Z').find_map(|c| {
        phonetic(c).filter(|word| word.eq_ignore_ascii_case(name) || name == c.to_string())
    });
    let syllable = name.to_lowercase().replace('ü', "v").replace('0', "5");
    word.map(str::to_owned).or(Clip::built_in("syllable", &syllable).map(|_| syllable))
}

fn read(source: impl Source) -> Result<Vec<f32>, Error> {
    let mut source = Resampled::new(source, CLIP_RATE_HZ).map_err(Error::Audio)?;
    let (mut samples, mut block) = (Vec::new(), Vec::new());
    while source.read(&mut block).map_err(Error::Audio)? {
        samples.extend_from_slice(&block);
        if samples.len() > (MAX_RECORDING_SECS * CLIP_RATE_HZ) as usize {
            return Err(Error::LongRecording);
        }
    }
    Ok(samples)
}

/// The speech in a recording, if there is any.
fn shape(samples: &[f32]) -> Option<Arc<[f32]>> {
    let offset = mean(samples);
    let samples: Vec<f32> = samples.iter().map(|sample| sample - offset).collect();
    let levels: Vec<f32> = samples.chunks_exact(FRAME).map(rms).collect();
    let mut sorted = levels.clone();
    sorted.sort_by(f32::total_cmp);
    let loudest = *sorted.last().filter(|&&level| level > SILENT_RMS && level.is_finite())?;
    let edge = (3.0 * sorted[sorted.len() / 10]).clamp(loudest / 60.0, loudest / 6.0);
    let first = levels.iter().position(|&level| level > edge)?.saturating_sub(MARGIN_FRAMES);
    let last = levels.iter().rposition(|&level| level > edge)? + 1 + MARGIN_FRAMES;
    let clip = &samples[first * FRAME..samples.len().min(last * FRAME)];

    sorted.retain(|&level| level > loudest / 10.0);
    let peak = clip.iter().fold(0.0, |peak, sample| sample.abs().max(peak));
    let gain = (SPEECH_RMS / rms(&sorted)).min(PEAK / peak);
    let fade = |at: usize| (at.min(clip.len() - 1 - at) as f32 * 2.0 / FRAME as f32).min(1.0);
    Some(clip.iter().enumerate().map(|(at, sample)| sample * gain * fade(at)).collect())
}

fn rms(values: &[f32]) -> f32 {
    mean(values.iter().map(|value| value * value)).sqrt()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_are_taken_as_people_write_them() {
        for (typed, name) in [
            ("a", "Alfa"),
            ("Alpha", "Alfa"),
            ("ｘ", "X-ray"),
            ("xray", "X-ray"),
            ("7", "7"),
            ("SEVEN ", "Seven"),
            ("slash", "Stroke"),
            ("擔架", "担架"),
            ("Lü4", "lv4"),
            ("zi0", "zi5"),
        ] {
            assert_eq!(usual_name(typed).as_deref(), Some(name), "{typed}");
        }
        for typed in ["", "录音 1", "AB", "12", "zhong", "zhong7", "A (1)"] {
            assert_eq!(usual_name(typed), None, "{typed}");
        }
    }
}
