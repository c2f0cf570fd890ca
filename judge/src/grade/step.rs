//! One character or group of a marked copy, and the reason for its mark.

use baowen_hanzi::{are_variants, simplified, sound_alike};
use baowen_lang::{Message, msg};
use baowen_paper::Mark;

use super::align::{Column, Places};
use super::fold::{self, Side, Unit};

/// What was sent beside what was copied for it: a character, a group or a callsign.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Step {
    /// The verdict.
    pub mark: Mark,
    /// Empty if nothing was sent for it.
    pub sent: String,
    /// As it was written. Empty if nothing was.
    pub copied: String,
    /// Its place in the message's text, from 0: among all its characters, or among its groups.
    pub index: Option<usize>,
    /// The characters of a group that was copied with a fault.
    pub parts: Vec<Step>,
    pub(super) cause: Option<Cause>,
}

/// What can be said of a fault beyond its kind.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum Cause {
    Traditional,
    Simplified,
    Homophone,
    ZeroAndO,
    OneAndI,
    Swapped,
    /// It is right for this cell, counted from 1.
    BelongsIn(usize),
    /// It is right for this band.
    OtherBand(String),
    /// A spreadsheet stored the cell as a number or a date.
    Converted,
}

impl Cause {
    fn between(sent: char, copied: char) -> Option<Self> {
        match (sent, copied) {
            ('0', 'O') | ('O', '0') => Some(Self::ZeroAndO),
            ('1', 'I') | ('I', '1') => Some(Self::OneAndI),
            _ if sent.is_ascii() || copied.is_ascii() => None,
            _ if !are_variants(sent, copied) => {
                sound_alike(sent, copied).then_some(Self::Homophone)
            }
            _ if simplified(sent) == copied => Some(Self::Simplified),
            _ => Some(Self::Traditional),
        }
    }

    fn explain(&self) -> Message {
        match self {
            Self::Traditional => msg!("grade-cause-traditional"),
            Self::Simplified => msg!("grade-cause-simplified"),
            Self::Homophone => msg!("grade-cause-homophone"),
            Self::ZeroAndO => msg!("grade-cause-zero"),
            Self::OneAndI => msg!("grade-cause-one"),
            Self::Swapped => msg!("grade-cause-swapped"),
            Self::BelongsIn(cell) => msg!("grade-cause-cell", cell = cell),
            Self::OtherBand(band) => msg!("grade-cause-band", band = band),
            Self::Converted => msg!("grade-cause-converted"),
        }
    }
}

impl Step {
    pub(super) fn new(
        mark: Mark,
        sent: impl Into<String>,
        copied: impl Into<String>,
        index: Option<usize>,
    ) -> Self {
        let (sent, copied) = (sent.into(), copied.into());
        Self { mark, sent, copied, index, parts: Vec::new(), cause: None }
    }

    pub(super) fn extra(copied: impl Into<String>) -> Self {
        Self::new(Mark::Extra, "", copied, None)
    }

    /// A step for each character, with the copy aligned to what was sent.
    pub(super) fn characters(
        sent: &[Unit],
        copy: &[Unit],
        places: &Places,
        accept_variants: bool,
    ) -> Vec<Self> {
        let step = |(row, column): Column| {
            let copied = column.map(|at| copy[at]);
            let Some(Unit { shown, folded, index, .. }) = row.map(|at| sent[at]) else {
                // A placeholder claims nothing, so a spare one is no fault.
                return copied.filter(|unit| !unit.placeholder).map(|unit| Self::extra(unit.shown));
            };
            let (mark, cause) = match copied {
                Some(it) if fold::same(folded, it.folded, accept_variants) => (Mark::Correct, None),
                Some(it) if !it.placeholder => (Mark::Wrong, Cause::between(folded, it.folded)),
                _ => (Mark::Missed, None),
            };
            let copied = String::from_iter(copied.map(|unit| unit.shown));
            Some(Self { cause, ..Self::new(mark, shown, copied, Some(index)) })
        };
        places.align(sent).into_iter().filter_map(step).collect()
    }

    /// A group or a callsign, which any fault loses whole.
    pub(super) fn group(sent: &str, copied: &str, index: usize, accept_variants: bool) -> Self {
        let step = |mark| Self::new(mark, sent, copied.trim(), Some(index));
        let (folded_sent, folded) = (fold::group(sent), fold::group(copied));
        if fold::same_group(&folded_sent, &folded, accept_variants) {
            return step(Mark::Correct);
        }
        if folded.chars().all(|ch| fold::is_placeholder(ch) || matches!(ch, '-' | '—' | '/' | '×'))
        {
            return step(Mark::Missed);
        }
        let (sent_units, copy) =
            (fold::units(sent, Side::Key, true), fold::units(copied, Side::Copy, true));
        let places = Places::of(&copy, accept_variants);
        let parts = Self::characters(&sent_units, &copy, &places, accept_variants);
        let faults: Vec<&Self> = parts.iter().filter(|part| part.mark != Mark::Correct).collect();
        let owned_up = copy.iter().any(|unit| unit.placeholder)
            && faults.iter().all(|part| part.mark == Mark::Missed);
        let sorted = |text: &str| {
            let mut chars: Vec<char> = text.chars().collect();
            chars.sort_unstable();
            chars
        };
        let cause = match faults.first() {
            Some(first) if faults.iter().all(|part| part.cause.is_some()) => first.cause.clone(),
            _ => (sorted(&folded_sent) == sorted(&folded)).then_some(Cause::Swapped),
        };
        Self { parts, cause, ..step(if owned_up { Mark::Missed } else { Mark::Wrong }) }
    }

    /// Why it is not simply right.
    pub fn reason(&self) -> Option<Message> {
        let (sent, copied) = (&self.sent, &self.copied);
        let fault = match self.mark {
            Mark::Wrong => msg!("grade-step-wrong", sent = sent, copied = copied),
            Mark::Missed => msg!("grade-step-missed", sent = sent),
            Mark::Extra => msg!("grade-step-extra", copied = copied),
            _ => return None,
        };
        Some(match self.details()[..] {
            [] => fault,
            ref details => msg!("grade-step-because", fault = fault, cause = details),
        })
    }

    /// What there is to add to the kind of fault: its cause, or the characters that differ.
    pub(super) fn details(&self) -> Vec<Message> {
        /// More faults than this in one group are not worth listing.
        const LISTED: usize = 4;
        let faults: Vec<&Self> =
            self.parts.iter().filter(|part| part.mark != Mark::Correct).collect();
        match &self.cause {
            Some(
                cause @ (Cause::Swapped
                | Cause::BelongsIn(_)
                | Cause::OtherBand(_)
                | Cause::Converted),
            ) => {
                vec![cause.explain()]
            }
            Some(cause) if self.parts.is_empty() => vec![cause.explain()],
            _ if faults.len() > LISTED => vec![msg!("grade-cause-many", count = faults.len())],
            _ => faults.iter().filter_map(|part| part.placed_reason()).collect(),
        }
    }

    fn placed_reason(&self) -> Option<Message> {
        let reason = self.reason()?;
        Some(match self.index {
            Some(index) => msg!("grade-step-part", place = index + 1, reason = reason),
            None => reason,
        })
    }

    /// Whether its reason holds something that the marks alone don't show.
    pub(super) fn is_remarkable(&self) -> bool {
        let is_of_hanzi = |part: &Self| {
            matches!(part.cause, Some(Cause::Traditional | Cause::Simplified | Cause::Homophone))
        };
        self.cause.is_some() || self.parts.iter().any(is_of_hanzi)
    }
}
