//! What was read of a signal in one window, and joining such pieces into whole signals.

use std::ops::Range;

use baowen_signal::dsp::overlap;

use super::bank::Class;
use super::find::Area;
use super::grid::{Dots, Grid};
use super::model::Phases;
use super::read::PAUSE_SECS;
use super::search::Settings;
use crate::scan::{Lines, SIDE};

/// How many characters of a signal keep their dots for the waterfall picture.
pub const MAX_PICTURED: usize = 480;
/// The misfit from which the sender's font is taken to be none of ours.
const STRANGE_FONT: f32 = 0.14;

/// One reading of a cell.
#[derive(Clone, Copy, Debug)]
pub struct Choice {
    pub ch: char,
    pub class: Class,
    /// The log-likelihood, from that of the best reading.
    pub evidence: f32,
}

/// One character's place in a signal.
#[derive(Clone)]
pub struct Slot {
    pub start_secs: f64,
    /// The likeliest glyph.
    pub lines: Lines,
    /// Best first, and never empty.
    pub choices: Vec<Choice>,
    /// How much worse it fits than the signal's other glyphs, as a share of its power.
    pub excess: f32,
    /// The level at each dot.
    pub shades: Option<Box<Dots<u8>>>,
}

#[derive(Clone)]
pub struct Piece {
    pub settings: Settings,
    pub lacks_top_row: bool,

    pub phases: Phases,
    pub snr_db: f64,
    pub power: f64,
    /// The share of the power in its band, noise and all, that the glyphs do not explain.
    pub unexplained: f32,
    /// The share of the signal's power that the glyphs do not explain.
    pub misfit: f32,
    /// 1 if the dots of each glyph are equally loud.
    pub evenness: f32,
    /// Consecutive, and never empty.
    pub slots: Vec<Slot>,
}

impl Piece {
    pub fn secs(&self) -> Range<f64> {
        let last = &self.slots[self.slots.len() - 1];
        self.slots[0].start_secs..last.start_secs + SIDE as f64 * self.settings.grid.line_secs
    }

    pub fn area(&self) -> Area {
        Area::of(&self.settings.grid.comb, self.secs())
    }

    pub fn has_strange_font(&self) -> bool {
        // A grid can be bent to make a few wrong glyphs fit nearly as well as the right ones.
        let is_bent = match self.slots.len() {
            ..=4 => self.misfit > 0.05 || self.evenness < 0.85,
            // A long gap lets it pass over what does not suit it.
            5..=12 if self.settings.grid.gap_lines() > 4.0 => self.misfit > 0.04,
            5..=12 => self.misfit > 0.09,
            _ => false,
        };
        self.misfit > STRANGE_FONT || is_bent
    }

    /// Whether every other cell is blank and there is no gap, so that those cells are the gaps.
    pub fn has_gaps_as_cells(&self) -> bool {
        self.slots.len() > 2
            && self.settings.grid.gap_lines() < 0.5
            && self.slots.iter().skip(1).step_by(2).all(|slot| slot.lines == [0; SIDE])
    }

    /// How much of the audio it explains, in seconds.
    pub fn worth(&self) -> f64 {
        let glyphs =
            self.slots.iter().filter(|slot| slot.lines != [0; SIDE] && slot.excess < 0.4).count();
        glyphs as f64
            * self.settings.grid.period_secs
            * f64::from(1.0 - 2.0 * self.misfit.min(0.45))
    }

    /// The part from a time on, if it is long and sure enough to read on from.
    pub fn since(&self, secs: f64) -> Option<Self> {
        let slots = &self.slots[self.slots.partition_point(|slot| slot.start_secs < secs)..];
        let is_sound = self.slots.len() >= if self.has_strange_font() { 12 } else { 6 };
        (is_sound && slots.len() >= 3).then(|| Self {
            settings: self.settings.clone(),
            slots: slots.to_vec(),
            ..*self
        })
    }

    pub fn delayed(mut self, secs: f64) -> Self {
        self.settings.grid = self.settings.grid.delayed(secs);
        self.slots.iter_mut().for_each(|slot| slot.start_secs += secs);
        self
    }
}

/// A signal, as far as it has been followed.
#[derive(Clone)]
pub struct Track {
    /// The whole reading, with the settings of its latest part.
    pub piece: Piece,
    /// The grid that it began with.
    pub first_grid: Grid,
}

impl Track {
    fn shares_band(&self, piece: &Piece) -> bool {
        let secs = piece.secs().start.max(self.piece.secs().start);
        let area = |piece: &Piece| Area::of(&piece.settings.grid.comb, secs..secs);
        area(&self.piece).shares_band(&area(piece))
    }

    /// Whether the piece lies on this signal's grid, with at most a pause between them.
    fn goes_on_in(&self, piece: &Piece) -> bool {
        let (ours, theirs) = (&self.piece.settings, &piece.settings);
        let (before, now) = (self.piece.secs(), piece.secs());
        let secs = theirs.grid.middle(
            theirs.grid.cell_at(before.end.min(now.end).midpoint(now.start.max(before.start))),
        );
        let slip_secs = (secs - ours.grid.middle(ours.grid.cell_at(secs))).abs();
        ours.orientation == theirs.orientation
            && (now.start - before.end).max(before.start - now.end) < PAUSE_SECS
            && (ours.grid.period_secs / theirs.grid.period_secs - 1.0).abs() < 0.02
            && slip_secs < 1.5 * ours.grid.line_secs
            && (ours.grid.comb.centre_at(secs) - theirs.grid.comb.centre_at(secs)).abs()
                < 2.0 * ours.grid.comb.spacing_hz
    }

    /// Where both have a cell, the later piece's reading stands, except near its start: there the
    /// window may have cut it short.
    fn join(&mut self, mut piece: Piece) {
        if piece.secs().end < self.piece.secs().end - piece.settings.grid.period_secs / 2.0 {
            std::mem::swap(&mut piece, &mut self.piece);
        }
        let (grid, old) = (piece.settings.grid, &mut self.piece);
        let place = |slot: &Slot| grid.cell_starting(slot.start_secs);
        let (first, last_old) = (place(&piece.slots[0]), place(&old.slots[old.slots.len() - 1]));
        if first <= place(&old.slots[0]) && old.secs().end - old.secs().start < 60.0 {
            *self = Self { piece, first_grid: grid };
            return;
        }
        let shared =
            (last_old + 1 - first).clamp(0, old.slots.len().min(piece.slots.len()) as i32) as usize;
        let mut slots = std::mem::take(&mut old.slots);
        slots.truncate(slots.len() - (shared - shared / 2));
        slots.extend((last_old + 1..first).map(|cell| Slot {
            start_secs: grid.start(cell),
            lines: [0; SIDE],
            choices: vec![Choice { ch: ' ', class: Class::Space, evidence: 0.0 }],
            excess: 0.0,
            shades: None,
        }));
        let kept = slots.len();
        slots.extend(piece.slots.drain(shared / 2..));
        slots.iter_mut().skip(kept.max(MAX_PICTURED)).for_each(|slot| slot.shades = None);
        let share = (slots.len() - kept) as f64 / slots.len() as f64;
        *old = Piece {
            slots,
            snr_db: old.snr_db + share * (piece.snr_db - old.snr_db),
            misfit: old.misfit + share as f32 * (piece.misfit - old.misfit),
            ..piece
        };
    }
}

/// Adds a piece to the signal that it continues, or as a signal of its own. Of two readings of the
/// same audio that disagree on the grid, the one that explains more stays.
pub fn add(tracks: &mut Vec<Track>, piece: Piece) {
    let clashes = |track: &Track| {
        track.shares_band(&piece)
            && !track.goes_on_in(&piece)
            && overlap(&track.piece.secs(), &piece.secs()) > 0.5
    };
    if tracks.iter().any(|track| clashes(track) && track.piece.worth() > piece.worth()) {
        return;
    }
    tracks.retain(|track| !clashes(track));
    match tracks.iter_mut().find(|track| track.goes_on_in(&piece)) {
        Some(track) => track.join(piece),
        None => tracks.push(Track { first_grid: piece.settings.grid, piece }),
    }
}
