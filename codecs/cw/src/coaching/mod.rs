//! A sender's timing, measured against ITU-R M.1677-1 §2.

mod picture;

use std::ops::RangeInclusive;

use baowen_lang::{Message, msg};
use baowen_signal::dsp::{SNR_WIDTH_HZ, median, quantile};
use serde::Serialize;

use crate::keying::DOT_SECS_AT_1_WPM;
use crate::keying::ElementKind::{self, CharacterGap, Dash, Dot, ElementGap, WordGap};
use crate::morse::{ERROR_SIGN, UNREADABLE};
use crate::stroke::{Character, Stroke};

/// A gap of more than this many word gaps is a rest between transmissions, not an element.
const REST_WORD_GAPS: f64 = 8.0;
/// Under this much energy in a dot, over the noise density, noise moves edges by a tenth of a dot.
const CLEAR_DOT_SNR: f64 = 30.0;

/// Which way a length is wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Fault {
    /// Too short.
    Short,
    /// Too long.
    Long,
}

/// A mark or a gap.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Element {
    /// What it was read as.
    pub kind: ElementKind,
    /// When it starts.
    pub start_secs: f64,
    /// Its length.
    pub secs: f64,
    /// Its length in dots, at the speed of the moment.
    pub dots: f64,
    /// Set if it is far enough from the standard for a listener to notice.
    pub fault: Option<Fault>,
}

/// How well a message was keyed. Lengths are medians; `None` means that there was no such element.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Coaching {
    /// The speed of the characters, in words a minute.
    pub wpm: f64,
    /// The speed with the gaps counted as they were.
    pub overall_wpm: f64,
    /// The speed that nine tenths of the marks were above.
    pub slowest_wpm: f64,
    /// The speed that nine tenths of the marks were below.
    pub fastest_wpm: f64,
    /// A dash over a dot. The standard is 3.
    pub dash_dots: Option<f64>,
    /// The gap inside a character. The standard is 1.
    pub element_gap_dots: Option<f64>,
    /// The gap between characters. The standard is 3.
    pub character_gap_dots: Option<f64>,
    /// The gap between words. The standard is 7.
    pub word_gap_dots: Option<f64>,
    /// Whether both longer gaps are stretched alike, which is then not counted as a fault.
    pub farnsworth: bool,
    /// The standard deviation of lengths within characters, as a share of each kind's own median.
    pub jitter: f64,
    /// The percentage of elements without a fault.
    pub score: f64,
    /// How often the error sign was sent.
    pub corrections: usize,
    /// How many runs of elements were no Morse character.
    pub unreadable: usize,
    /// Whether noise has moved the edges so far that the faults may not be the sender's.
    pub noisy: bool,
    /// Every mark and gap, in order.
    pub elements: Vec<Element>,
    /// For the picture: each character, and when it starts.
    #[serde(skip)]
    labels: Vec<(String, f64)>,
}

/// The lengths that pass, as a share of the standard. Listeners forgive more in a short element, and
/// in a long gap.
fn tolerance(kind: ElementKind) -> RangeInclusive<f64> {
    match kind {
        Dot | ElementGap => 0.65..=1.4,
        Dash => 0.8..=1.25,
        CharacterGap => 0.75..=1.45,
        WordGap => 0.72..=1.6,
    }
}

fn rounded(value: f64, places: i32) -> f64 {
    (value * 10_f64.powi(places)).round() / 10_f64.powi(places)
}

fn measure(strokes: &[Stroke]) -> Vec<Element> {
    let element = |kind, start_secs: f64, end_secs: f64, dot_secs: f32| Element {
        kind,
        start_secs: rounded(start_secs, 4),
        secs: rounded(end_secs - start_secs, 4),
        dots: rounded((end_secs - start_secs) / f64::from(dot_secs), 2),
        fault: None,
    };
    let mut elements = Vec::with_capacity(2 * strokes.len());
    for (index, stroke) in strokes.iter().enumerate() {
        let Stroke { mark, dot_secs, .. } = *stroke;
        if let Some(before) = strokes[..index].last() {
            elements.push(element(
                stroke.gap_before,
                before.mark.up_secs,
                mark.down_secs,
                before.dot_secs,
            ));
        }
        elements.push(element(
            if stroke.is_dash { Dash } else { Dot },
            mark.down_secs,
            mark.up_secs,
            dot_secs,
        ));
    }
    elements
}

impl Coaching {
    /// `strokes` is not empty.
    pub(crate) fn new(strokes: &[Stroke], characters: &[Character], snr_db: Option<f64>) -> Self {
        let mut elements = measure(strokes);
        let usual = [Dot, Dash, ElementGap, CharacterGap, WordGap].map(|kind| {
            let of_kind = elements.iter().filter(|element| element.kind == kind);
            let mut dots = of_kind.map(|element| element.dots as f32).peekable();
            dots.peek().is_some().then(|| rounded(median(dots).into(), 2))
        });
        let [dot, dash, element_gap_dots, character_gap_dots, word_gap_dots] = usual;
        let farnsworth = character_gap_dots.zip(word_gap_dots).is_some_and(|(character, word)| {
            character > 3.9 && (2.15..2.55).contains(&(word / character))
        });
        let stretch = character_gap_dots.filter(|_| farnsworth).map_or(1.0, |dots| dots / 3.0);
        elements.retain(|element| {
            element.kind != WordGap || element.dots < REST_WORD_GAPS * 7.0 * stretch
        });
        for element in &mut elements {
            let stretch =
                if matches!(element.kind, CharacterGap | WordGap) { stretch } else { 1.0 };
            let (share, allowed) =
                (element.dots / element.kind.standard_dots() / stretch, tolerance(element.kind));
            element.fault = (share < *allowed.start()).then_some(Fault::Short);
            element.fault = element.fault.or((share > *allowed.end()).then_some(Fault::Long));
        }

        let inner =
            || elements.iter().filter(|element| !matches!(element.kind, CharacterGap | WordGap));
        let error = |element: &Element| {
            element.dots / usual[element.kind as usize].unwrap_or(1.0).max(0.01) - 1.0
        };
        let variance = inner().map(|element| error(element).min(1.0).powi(2)).sum::<f64>()
            / inner().count() as f64;
        let dots_secs: Vec<f32> = strokes.iter().map(|stroke| stroke.dot_secs).collect();
        let [fastest_wpm, wpm, slowest_wpm] = [0.1, 0.5, 0.9]
            .map(|share| rounded(DOT_SECS_AT_1_WPM / f64::from(quantile(&dots_secs, share)), 1));
        let standard_dots: f64 = elements.iter().map(|element| element.kind.standard_dots()).sum();
        let secs: f64 = elements.iter().map(|element| element.secs).sum();
        let sound = elements.iter().filter(|element| element.fault.is_none()).count();
        let count =
            |sign: &str| characters.iter().filter(|character| character.sign == sign).count();
        let dot_snr =
            |snr_db: f64| 10_f64.powf(snr_db / 10.0) * SNR_WIDTH_HZ * DOT_SECS_AT_1_WPM / wpm;
        Self {
            wpm,
            overall_wpm: rounded(DOT_SECS_AT_1_WPM * standard_dots / secs, 1),
            slowest_wpm,
            fastest_wpm,
            dash_dots: dash.map(|dash| rounded(dash / dot.unwrap_or(1.0).max(0.01), 2)),
            element_gap_dots,
            character_gap_dots,
            word_gap_dots,
            farnsworth,
            jitter: rounded(variance.sqrt(), 3),
            // Rounded down, so that 100 means no fault at all.
            score: (1000.0 * sound as f64 / elements.len() as f64).floor() / 10.0,
            corrections: count(ERROR_SIGN),
            unreadable: count(UNREADABLE),
            noisy: snr_db.is_some_and(|snr_db| dot_snr(snr_db) < CLEAR_DOT_SNR),
            labels: characters.iter().map(|c| (c.sign.clone(), rounded(c.start_secs, 4))).collect(),
            elements,
        }
    }

    /// The figures beside the standard's, a line each, and then advice, the most pressing first.
    pub fn report(&self) -> Vec<Message> {
        let faults = self.elements.iter().filter(|element| element.fault.is_some()).count();
        let mut lines = vec![msg!("cw-report-speed", wpm = self.wpm, overall = self.overall_wpm)];
        let dots = |dots: f64| format!("{dots:.1}");
        lines.extend(self.dash_dots.map(|value| msg!("cw-report-dash", dots = dots(value))));
        lines.extend(
            self.element_gap_dots.map(|value| msg!("cw-report-element-gap", dots = dots(value))),
        );
        lines.extend(
            self.character_gap_dots
                .map(|value| msg!("cw-report-character-gap", dots = dots(value))),
        );
        lines
            .extend(self.word_gap_dots.map(|value| msg!("cw-report-word-gap", dots = dots(value))));
        lines.push(msg!("cw-report-jitter", percent = (100.0 * self.jitter).round()));
        lines.push(msg!(
            "cw-report-score",
            score = self.score,
            faults = faults,
            total = self.elements.len()
        ));
        lines.extend(
            (self.corrections > 0).then(|| msg!("cw-report-corrections", count = self.corrections)),
        );
        lines.extend(self.farnsworth.then(|| msg!("cw-report-farnsworth")));
        lines.extend(self.advice());
        lines
    }

    fn advice(&self) -> Vec<Message> {
        /// A fault is a habit once it spoils this share of its kind of element.
        const HABIT: f64 = 0.15;
        if self.noisy {
            return vec![msg!("cw-advice-noisy")];
        }
        let share = |kind, fault| {
            let of_kind = || self.elements.iter().filter(move |element| element.kind == kind);
            of_kind().filter(|element| element.fault == Some(fault)).count() as f64
                / of_kind().count().max(1) as f64
        };
        let mut habits = [
            (share(Dot, Fault::Short), msg!("cw-advice-dots-short")),
            (share(Dot, Fault::Long), msg!("cw-advice-dots-long")),
            (share(Dash, Fault::Short), msg!("cw-advice-dashes-short")),
            (share(Dash, Fault::Long), msg!("cw-advice-dashes-long")),
            (share(ElementGap, Fault::Short), msg!("cw-advice-elements-crowded")),
            (share(ElementGap, Fault::Long), msg!("cw-advice-elements-apart")),
            (share(CharacterGap, Fault::Short), msg!("cw-advice-characters-crowded")),
            (share(CharacterGap, Fault::Long), msg!("cw-advice-characters-apart")),
            (share(WordGap, Fault::Short), msg!("cw-advice-words-crowded")),
            (share(WordGap, Fault::Long), msg!("cw-advice-words-apart")),
        ];
        habits.sort_by(|a, b| b.0.total_cmp(&a.0));
        let mut advice: Vec<Message> =
            habits.into_iter().filter(|habit| habit.0 > HABIT).map(|h| h.1).take(3).collect();
        advice.extend(
            (self.unreadable > 0).then(|| msg!("cw-advice-unreadable", count = self.unreadable)),
        );
        advice.extend((self.jitter > 0.13).then(|| msg!("cw-advice-uneven")));
        if self.fastest_wpm > 1.2 * self.slowest_wpm {
            advice.push(msg!(
                "cw-advice-speed",
                slowest = self.slowest_wpm.round(),
                fastest = self.fastest_wpm.round()
            ));
        }
        if advice.is_empty() {
            advice.push(msg!("cw-advice-none"));
        }
        advice
    }
}
