//! All the signals in one window: strongest first, each taken out of the audio once it is read.

use std::ops::Range;

use baowen_signal::Complex32;
use baowen_signal::dsp::overlap;

use super::bank::{Class, Faces};
use super::burst::{Burst, MAX_BURST_SECS};
use super::cancel::cancel;
use super::carriers::Carriers;
use super::credible::{is_credible, is_exact, is_promising};
use super::find::{Area, Candidate, Spectrogram};
use super::grid::{Comb, Dots};
use super::model::Phases;
use super::piece::{Piece, Slot};
use super::read::Reader;
use super::search::{Effort, Search};
use super::trial::Trial;
use super::window::{Band, Window};
use crate::scan::SIDE;

/// How often a window is searched again for what the signals taken out have uncovered.
const PASSES: usize = 6;
/// What may be left of a signal's keying sidebands once it is taken out, as a share of its power
/// density: in the next channel, and from there on falling with the square of the distance.
const SIDEBANDS: f64 = 2.5e-3;
const CHANNEL_HZ: f64 = 400.0;
/// After this many failures in a row, searches are only quick.
const THOROUGH_FAILURES: usize = 2;
/// The fewest carriers that the power of a signal is spread over.
const MIN_BREADTH: f32 = 2.5;
/// The most that a burst's reading may leave unexplained, leave out, and lack in evenness, in all.
const MAX_BURST_FLAW: f32 = 0.12;

/// A piece, and the amplitudes of its dots in the band around a frequency.
struct Attempt {
    piece: Piece,
    amplitudes: Vec<Dots<Complex32>>,
    band_hz: f64,
}

pub struct Analysis<'a> {
    window: Window,
    faces: &'a Faces,

    pieces: Vec<Piece>,
    /// Where a search has failed.
    tried: Vec<Candidate>,
    /// How many searches have failed since the last success, and how many may. That bounds the
    /// work on speech and other rich sounds.
    failures: usize,
    patience: usize,
}

impl<'a> Analysis<'a> {
    pub fn new(window: Window, faces: &'a Faces, patience: usize) -> Self {
        Self { window, faces, pieces: Vec::new(), tried: Vec::new(), failures: 0, patience }
    }

    /// Reads on from what an earlier window held of a signal, which needs no search.
    pub fn resume(&mut self, earlier: &Piece) {
        let grid = &earlier.settings.grid;
        let cell = |slot: &Slot| (grid.cell_starting(slot.start_secs), slot.lines);
        let known: Vec<_> = earlier.slots.iter().map(cell).collect();
        let band = self.window.band(grid.comb.centre_at(self.window.secs() / 2.0));
        let reader =
            Reader::new(&band, earlier.settings.clone(), self.free_around(&earlier.area()), &known);
        let attempt = reader.and_then(|reader| finish(reader, &band));
        if let Some(attempt) = attempt.filter(|attempt| attempt.piece.misfit < earlier.misfit + 0.1)
        {
            self.accept(attempt);
        }
    }

    pub fn run(mut self) -> Vec<Piece> {
        // The loud sounds that could not be read from their edges.
        let mut bursts = Vec::new();
        for _ in 0..PASSES {
            let explained: Vec<_> = self.pieces.iter().map(Piece::area).collect();
            let spectrogram = Spectrogram::new(&self.window, &explained);
            let before = self.pieces.len();
            if bursts.len() < self.patience / 2
                && let Some((area, noise)) =
                    spectrogram.loudest(&[&explained[..], &bursts].concat())
            {
                let by_rhythm = self.attempt_rhythm(&area, &spectrogram);
                match by_rhythm.or_else(|| self.attempt_burst(&area, noise)) {
                    Some(attempt) => {
                        self.accept(attempt);
                        continue;
                    }
                    None => bursts.push(area),
                }
            }
            let blocks = std::iter::once_with(|| spectrogram.blocks()).flatten();

            for candidate in spectrogram.combs().into_iter().chain(blocks) {
                let shadow = |pieces: &[Piece]| {
                    pieces.iter().map(|piece| shadow(piece, &candidate)).fold(0.0, f32::max)
                };
                // Keying sidebands make faint combs of their own.
                let most = if candidate.contrast.is_some_and(|contrast| contrast > 9.0) {
                    1.0
                } else {
                    0.08
                };
                if self.failures >= self.patience || shadow(&self.pieces) > most {
                    continue;
                }
                // What a signal just taken out lay over is looked at afresh in the next pass.
                let has_changed = self.pieces.len() > before;
                if has_changed
                    && (shadow(&self.pieces[before..]) > 0.01 || candidate.contrast.is_none())
                {
                    continue;
                }
                if !self.has_seen(&candidate) {
                    let is_overshadowed = shadow(&self.pieces) > 0.03;
                    match self
                        .attempt(&candidate, is_overshadowed)
                        .map(|first| self.second_opinion(first, &candidate, &spectrogram))
                    {
                        Some(attempt) => self.accept(attempt),
                        None => self.tried.push(candidate),
                    }
                }
            }
            if self.pieces.len() == before {
                break;
            }
        }
        self.pieces
    }

    fn has_seen(&self, candidate: &Candidate) -> bool {
        let area = candidate.area();
        let is_read = |piece: &Piece| {
            let read = piece.area();
            let shared = read.secs.end.min(area.secs.end) - read.secs.start.max(area.secs.start);
            overlap(&read.hz, &area.hz) > 0.2 && shared > 0.4 * (area.secs.end - area.secs.start)
        };
        // A place that failed is worth another try once a stronger neighbour is gone.
        let is_same = |other: &Candidate| {
            other.contrast.is_some() == candidate.contrast.is_some()
                && overlap(&other.area().hz, &area.hz) > 0.8
                && overlap(&other.span, &area.secs) > 0.7
                && other.power < 1.3 * candidate.power
        };
        self.pieces.iter().any(is_read) || self.tried.iter().any(is_same)
    }

    /// The time around an area's middle in which no signal was read on its frequency.
    fn free_around(&self, area: &Area) -> Range<f64> {
        let middle = area.secs.start.midpoint(area.secs.end);
        let taken = self.pieces.iter().map(Piece::area).filter(|other| other.shares_band(area));
        taken.fold(0.0..self.window.secs(), |free, other| {
            if other.secs.start.midpoint(other.secs.end) < middle {
                free.start.max(other.secs.end)..free.end
            } else {
                free.start..free.end.min(other.secs.start)
            }
        })
    }

    fn attempt(&mut self, candidate: &Candidate, is_overshadowed: bool) -> Option<Attempt> {
        let is_plain = candidate.contrast.is_none_or(|contrast| contrast > 11.0);
        let efforts: &[Effort] =
            if (is_plain || !is_overshadowed) && self.failures < THOROUGH_FAILURES {
                &[Effort::Quick, Effort::Thorough]
            } else {
                &[Effort::Quick]
            };
        let outcome = self.search(candidate, is_overshadowed, efforts)?;
        self.failures += usize::from(outcome.is_none());
        outcome
    }

    /// The outcome of a search, if the candidate is worth one.
    fn search(
        &self,
        candidate: &Candidate,
        is_overshadowed: bool,
        efforts: &[Effort],
    ) -> Option<Option<Attempt>> {
        let free = self.free_around(&candidate.area());
        let span = candidate.span.start.max(free.start)..candidate.span.end.min(free.end);
        if span.end - span.start < 0.3 {
            return None;
        }
        let band = self.window.band(candidate.comb.centre_hz);
        let loose = Carriers::watch(&band, candidate.comb, &span);
        if loose.breadth() < MIN_BREADTH {
            return None;
        }
        let locked = candidate.contrast.and_then(|_| loose.lock(&band, &span));
        // Without its carriers' phases, only a clear signal can be read at all.
        let is_clear = candidate.contrast.is_none_or(|contrast| contrast > 6.5)
            || (candidate.prominence > 1.5 && !is_overshadowed);
        let search = |carriers| {
            Search::new(&band, carriers, self.faces, span.clone(), candidate.contrast.is_none())
        };
        let searches: Vec<_> =
            locked.iter().chain(is_clear.then_some(&loose)).map(search).collect();
        let mut best: Option<Attempt> = None;
        for (effort, search) in
            efforts.iter().flat_map(|&effort| searches.iter().map(move |search| (effort, search)))
        {
            let Some(found) = search.run(effort) else { continue };
            if !is_promising(&found)
                || self.is_taken(&Area::of(&found.settings.grid.comb, span.clone()))
            {
                continue;
            }
            let reading = search.first_reading(&found.settings);
            let reader = Reader::new(&band, found.settings.clone(), free.clone(), &reading);
            let attempt = reader.and_then(|reader| finish(reader, &band)).filter(|attempt| {
                is_credible(&found, &attempt.piece) && !self.is_taken(&attempt.piece.area())
            });
            best = best
                .into_iter()
                .chain(attempt)
                .max_by(|a, b| a.piece.worth().total_cmp(&b.piece.worth()));
            if best.as_ref().is_some_and(|best| !best.piece.has_strange_font()) {
                break;
            }
        }
        (!searches.is_empty()).then_some(best)
    }

    /// Reads a long, strong run of hanzi from its comb and rhythm, which is far quicker than from
    /// its edges.
    fn attempt_rhythm(&self, area: &Area, spectrogram: &Spectrogram) -> Option<Attempt> {
        if area.secs.end - area.secs.start < MAX_BURST_SECS {
            return None;
        }
        let candidate = spectrogram.combs().into_iter().find(|comb| comb.area().meets(area))?;
        let attempt = self.search(&candidate, false, &[Effort::Quick])??;
        let piece = &attempt.piece;
        let is_hanzi =
            |slot: &&Slot| (Class::Shared..=Class::Traditional).contains(&slot.choices[0].class);
        let is_sound = 2 * piece.slots.iter().filter(is_hanzi).count() > piece.slots.len()
            && piece.slots.len() > 4
            && piece.misfit < 0.05
            && piece.secs().start < area.secs.start + 1.0
            && piece.secs().end > area.secs.end - 1.0;
        is_sound.then_some(attempt)
    }

    /// Reads a strong sound from its edges, if glyphs explain all of it.
    fn attempt_burst(&self, area: &Area, noise: f32) -> Option<Attempt> {
        let band = self.window.band(area.hz.start.midpoint(area.hz.end));
        let burst = Burst::new(&band, area, noise)?;
        let energy = burst.energy(burst.secs.clone());
        let is_remnant = |piece: &Piece| {
            let power = f64::from(energy) / (burst.secs.end - burst.secs.start);
            overlap(&piece.secs(), &burst.secs) > 0.0 && power < 0.1 * piece.power
        };
        if self.pieces.iter().any(is_remnant) {
            return None;
        }
        let thorough = (self.patience > THOROUGH_FAILURES).then_some(Effort::Thorough);
        let guesses = ([Effort::Quick].into_iter().chain(thorough))
            .flat_map(|effort| Trial::new(&band, &burst, self.faces, effort).run());
        let mut best = (None, MAX_BURST_FLAW);
        for (settings, reading) in guesses {
            let reader = Reader::new(&band, settings, self.free_around(area), &reading);
            let Some(attempt) = reader.and_then(|reader| finish(reader, &band)) else { continue };
            let piece = &attempt.piece;
            let left_out = (1.0 - burst.energy(piece.secs()) / energy).max(0.0);
            let flaw = piece.misfit + left_out + (1.0 - piece.evenness);
            if piece.has_gaps_as_cells() {
                return None;
            } else if flaw < best.1 && is_exact(piece) && !self.is_taken(&piece.area()) {
                best = (Some(attempt), flaw);
            }
            if best.1 < MAX_BURST_FLAW / 3.0 {
                break;
            }
        }
        best.0
    }

    /// A poor reading may rest on a wrong period, which a longer span would show, or on a wrong
    /// comb, which the width of the block of power would.
    fn second_opinion(
        &mut self,
        first: Attempt,
        candidate: &Candidate,
        spectrogram: &Spectrogram,
    ) -> Attempt {
        if !first.piece.has_strange_font() {
            return first;
        }
        let (secs, span) = (first.piece.secs(), &candidate.span);
        let wider = secs.start.max(span.start - 10.0)..secs.end.min(span.end + 10.0);
        let other = if span.end - span.start < 0.5 * (wider.end - wider.start) {
            let comb = Comb { origin_secs: wider.start.midpoint(wider.end), ..candidate.comb };
            Some(Candidate { comb, span: wider, ..*candidate })
        } else if candidate.contrast.is_some_and(|contrast| contrast < 12.0)
            || first.piece.phases == Phases::Dots
        {
            spectrogram.blocks().into_iter().find(|block| {
                candidate.contrast.is_some() && block.area().meets(&first.piece.area())
            })
        } else {
            None
        };
        let second = other.and_then(|other| self.attempt(&other, false));
        second.filter(|second| second.piece.worth() > first.piece.worth()).unwrap_or(first)
    }

    fn is_taken(&self, area: &Area) -> bool {
        let covers = |other: Area| {
            overlap(&other.hz, &area.hz) > 0.2 && overlap(&other.secs, &area.secs) > 0.5
        };
        self.pieces.iter().map(Piece::area).any(covers)
    }

    fn accept(&mut self, Attempt { piece, amplitudes, band_hz }: Attempt) {
        // A weaker signal's sidebands are lost in the noise.
        if piece.snr_db > -6.0 {
            let grid = &piece.settings.grid;
            let first = grid.cell_starting(piece.secs().start);
            cancel(&mut self.window, band_hz, grid, first, &amplitudes);
        }
        self.pieces.push(piece);
        self.failures = self.failures.min(1);
    }
}

fn finish(mut reader: Reader, band: &Band) -> Option<Attempt> {
    reader.follow()?;
    let (piece, amplitudes) = reader.piece();
    Some(Attempt { piece, amplitudes, band_hz: band.centre_hz })
}

/// How strong the remains of a piece may be where a candidate lies, relative to the candidate.
fn shadow(piece: &Piece, candidate: &Candidate) -> f32 {
    let (area, comb) = (piece.area(), &piece.settings.grid.comb);
    if overlap(&area.secs, &candidate.span) < 0.3 {
        return 0.0;
    }
    let apart_hz = (comb.centre_at(candidate.comb.origin_secs) - candidate.comb.centre_hz).abs();
    let density = piece.power / (SIDE as f64 * comb.spacing_hz);
    (density * SIDEBANDS * (CHANNEL_HZ / apart_hz).powi(2).clamp(0.2, 1.0)) as f32 / candidate.power
}
