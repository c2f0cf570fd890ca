//! What was sent over what was copied.

use baowen_lang::{Lang, msg};
use unicode_width::UnicodeWidthStr;

use crate::Color;
use crate::font::clean;

/// The verdict on one character or group.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Mark {
    /// Copied as sent.
    Correct,
    /// Copied as something else.
    Wrong,
    /// Sent and not copied.
    Missed,
    /// Copied and not sent.
    Extra,
}

impl Mark {
    /// Its name in JSON and in style sheets.
    pub fn name(self) -> &'static str {
        match self {
            Self::Correct => "correct",
            Self::Wrong => "wrong",
            Self::Missed => "missed",
            Self::Extra => "extra",
        }
    }

    /// The ink and the background of a fault.
    pub(super) fn colors(self) -> Option<(Color, Color)> {
        match self {
            Self::Correct => None,
            Self::Wrong => Some((Color::rgb(0xb4, 0x23, 0x18), Color::rgb(0xfd, 0xe3, 0xe0))),
            Self::Missed => Some((Color::rgb(0x8a, 0x56, 0x00), Color::rgb(0xfd, 0xf0, 0xc8))),
            Self::Extra => Some((Color::rgb(0x17, 0x54, 0xb5), Color::rgb(0xdf, 0xea, 0xfc))),
        }
    }
}

/// One column of a comparison. A side that has nothing is empty.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Pair {
    sent: String,
    copied: String,
    pub(super) mark: Mark,
}

impl Pair {
    /// A column.
    pub fn new(sent: impl Into<String>, copied: impl Into<String>, mark: Mark) -> Self {
        Self { sent: clean(sent), copied: clean(copied), mark }
    }
}

/// The words of a comparison: a label for each row, and a sign for each kind of fault.
pub(super) struct Legend {
    pub labels: [String; 3],
    signs: [String; 3],
}

/// A row of a comparison in fixed-width type: its label, then runs of text with their marks.
pub(super) type Line<'a> = (&'a str, Vec<(Mark, String)>);

impl Legend {
    pub fn new(lang: Lang) -> Self {
        Self {
            labels: [msg!("paper-sent").text(lang), msg!("paper-copied").text(lang), String::new()],
            signs: [msg!("paper-sign-wrong"), msg!("paper-sign-missed"), msg!("paper-sign-extra")]
                .map(|sign| sign.text(lang)),
        }
    }

    /// A column from top to bottom: sent, copied, and the sign of its fault.
    pub fn column<'a>(&'a self, pair: &'a Pair) -> [&'a str; 3] {
        let sign = match pair.mark {
            Mark::Correct => "",
            Mark::Wrong => &self.signs[0],
            Mark::Missed => &self.signs[1],
            Mark::Extra => &self.signs[2],
        };
        [&pair.sent, &pair.copied, sign]
    }

    /// The comparison in fixed-width type, as bands of two or three lines of at most `room`
    /// columns.
    pub fn bands(&self, pairs: &[Pair], room: usize) -> Vec<Vec<Line<'_>>> {
        let width = |pair: &Pair| self.column(pair).map(str::width).into_iter().max().unwrap_or(0);
        let line = |band: &[Pair], row: usize| {
            let mut runs: Vec<(Mark, String)> = Vec::new();
            for pair in band {
                let text = self.column(pair)[row];
                let padded = format!("{text}{}", " ".repeat(width(pair) - text.width()));
                match runs.last_mut() {
                    Some((mark, run)) if *mark == pair.mark => run.push_str(&padded),
                    _ => runs.push((pair.mark, padded)),
                }
            }
            (self.labels[row].as_str(), runs)
        };
        split(pairs, room as f32, |pair| width(pair) as f32)
            .map(|band| {
                let faultless = band.iter().all(|pair| pair.mark == Mark::Correct);
                (0..if faultless { 2 } else { 3 }).map(|row| line(band, row)).collect()
            })
            .collect()
    }
}

/// The longest runs of columns that fit in `room`.
pub(super) fn split(
    mut pairs: &[Pair],
    room: f32,
    width: impl Fn(&Pair) -> f32,
) -> impl Iterator<Item = &[Pair]> {
    std::iter::from_fn(move || {
        let mut used = 0.0;
        let fitting = pairs.iter().take_while(|pair| {
            used += width(pair);
            used <= room
        });
        let (band, rest) = pairs.split_at_checked(fitting.count().max(1))?;
        pairs = rest;
        Some(band)
    })
}
