//! What the receiver reports.

use baowen_lang::{Message, msg};

use super::piece::Track;
use super::text;
use crate::Scan;

/// What stands for a character that can't be read.
pub const UNREADABLE: char = '□';

/// One character of a signal.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Character {
    /// The reading, or [`UNREADABLE`].
    pub ch: char,
    /// The chance that it is right, from 0 to 1. It is 0 for one that can't be read.
    pub confidence: f32,
    /// When its first line starts.
    pub start_secs: f64,
    /// The next likeliest readings, each with its chance.
    pub runners_up: Vec<(char, f32)>,
}

impl Character {
    /// Whether it is unreadable, or likely enough to be wrong that a reader should be told.
    pub fn is_doubtful(&self) -> bool {
        self.confidence < 0.9
    }
}

/// One transmission, and how it was sent.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Signal {
    /// The message, in reading order.
    pub text: String,
    /// The characters of `text`.
    pub characters: Vec<Character>,
    /// The lowest carrier, at the start.
    pub freq_hz: f64,
    /// When the first character starts.
    pub start_secs: f64,
    /// When the last character ends.
    pub end_secs: f64,
    /// Mean signal power over the noise in 2500 Hz.
    pub snr_db: f64,
    /// From one carrier to the next.
    pub spacing_hz: f64,
    /// Characters a second.
    pub speed_cps: f64,
    /// Blank lines after each character.
    pub gap_lines: f64,
    /// The order of each glyph's dots.
    pub scan: Scan,
    /// The spectrum is upside down, as on the wrong sideband.
    pub mirrored: bool,
    /// The last character was sent first.
    pub backwards: bool,
    /// The font that fits best.
    pub font: String,
    /// Even that font fits badly, so any character may be wrong.
    pub unsure: bool,
}

impl Signal {
    pub(super) fn new(track: &Track) -> Self {
        let (piece, grid) = (&track.piece, &track.piece.settings.grid);
        let (mut characters, backwards) = text::read(piece);
        if backwards {
            characters.reverse();
        }
        let (orientation, secs) = (piece.settings.orientation, piece.secs());
        // A sender that loses the top row of its columns has moved them up by a carrier.
        let is_moved = piece.lacks_top_row
            && !piece.has_strange_font()
            && orientation.columns
            && !orientation.is_mirrored();
        Self {
            text: characters.iter().map(|character| character.ch).collect(),
            characters,
            freq_hz: track
                .first_grid
                .comb
                .shifted(if is_moved { -1.0 } else { 0.0 })
                .lowest_at(secs.start),
            start_secs: secs.start.max(0.0),
            end_secs: secs.end,
            snr_db: piece.snr_db,
            spacing_hz: grid.comb.spacing_hz,
            speed_cps: grid.period_secs.recip(),
            gap_lines: grid.gap_lines().max(0.0),
            scan: orientation.scan(),
            mirrored: orientation.is_mirrored(),
            backwards,
            font: piece.settings.face.font.name().to_owned(),
            unsure: piece.has_strange_font(),
        }
    }

    /// What a reader of the text should know.
    pub fn notes(&self) -> Vec<Message> {
        let freq = self.freq_hz.round();
        let unreadable =
            self.characters.iter().filter(|character| character.confidence == 0.0).count();
        let doubtful: Vec<_> = (1_usize..)
            .zip(&self.characters)
            .filter(|(_, character)| character.is_doubtful() && character.confidence > 0.0)
            .collect();
        let named: Vec<_> = doubtful
            .iter()
            .take(10)
            .map(|(place, it)| msg!("cp16-doubtful-char", place = place, char = it.ch))
            .collect();
        let notes = [
            (self.unsure, msg!("cp16-unsure", freq = freq, font = self.font)),
            (unreadable > 0, msg!("cp16-unreadable", freq = freq, count = unreadable)),
            (
                !self.unsure && !named.is_empty(),
                msg!("cp16-doubtful", freq = freq, count = doubtful.len(), chars = named),
            ),
            (self.mirrored, msg!("cp16-mirrored", freq = freq)),
            (self.backwards, msg!("cp16-backwards", freq = freq)),
        ];
        notes.into_iter().filter_map(|(applies, note)| applies.then_some(note)).collect()
    }
}
