//! The receiver: audio to text, with no hints.
//!
//! Audio is taken in overlapping windows. In each, `find` spots combs in the spectrum, `carriers`
//! and `timing` guess how they were sent, `search` tests the guesses against glyphs, `read` follows
//! the winner with an exact model of its waveform, and `cancel` takes it out. A strong signal goes
//! a shorter way first: `burst` guesses from its edges, and `trial` tests those guesses. Then
//! `piece` joins the windows, and `text` weighs each cell's glyphs with word frequencies.

mod analyse;
mod bank;
mod burst;
mod cancel;
mod carriers;
mod credible;
mod find;
mod fit;
mod grid;
mod likeness;
mod model;
mod piece;
mod read;
mod refine;
mod rough;
mod search;
mod signal;
mod text;
mod timing;
mod trial;
mod waterfall;
mod window;

use std::sync::Arc;

use baowen_fonts::DotFont;
use baowen_signal::{Complex32, Downconverter, RATES_HZ, Source, pump};
use image::RgbImage;

use crate::Error;
use analyse::Analysis;
use bank::Faces;
use piece::{Piece, Track};
pub use signal::{Character, Signal, UNREADABLE};
use window::{WIDE_CENTRE_HZ, WIDE_RATE_HZ, Window};

const SECOND: usize = WIDE_RATE_HZ as usize;
/// A window is long enough to average a weak signal's carriers, and short enough for its drift
/// and clock error to be straight lines. What one window's end cuts short, the next holds whole.
const WINDOW: usize = 60 * SECOND;
const OVERLAP: usize = 14 * SECOND;
/// What the reading so far looks back over, and how much new audio makes it look again.
const RECENT: usize = 12 * SECOND;
const FRESH: usize = SECOND * 2 / 5;
/// How many searches may fail in a window, and in a look at the recent audio.
const PATIENCE: usize = 6;
const RECENT_PATIENCE: usize = 2;

/// How to receive.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct DecodeOptions {
    /// The sender's font. Without one, every built-in font is tried.
    pub font: Option<DotFont>,
}

/// Every signal in the audio, lowest frequency first, or [`Error::NoSignal`].
pub fn decode(source: impl Source, options: &DecodeOptions) -> Result<Vec<Signal>, Error> {
    let signals = receive(source, options)?.signals;
    if signals.is_empty() { Err(Error::NoSignal) } else { Ok(signals) }
}

/// Like [`decode`], with the means to draw the waterfall, and with no signal being no error.
pub fn receive(mut source: impl Source, options: &DecodeOptions) -> Result<Reception, Error> {
    let mut decoder = Decoder::new(source.rate_hz(), options)?;
    pump(&mut source, &mut |block| decoder.push(block))?;
    Ok(decoder.finish())
}

/// All that was received.
pub struct Reception {
    signals: Vec<Signal>,
    tracks: Vec<Track>,
    loudest: Excerpt,
}

impl Reception {
    /// Lowest frequency first. Transmissions on one frequency are in order of time.
    pub fn signals(&self) -> &[Signal] {
        &self.signals
    }

    /// Each signal's dots, upright, beside its reading. With no signal, a plain waterfall of the
    /// loudest minute.
    pub fn waterfall(&self) -> RgbImage {
        if self.signals.is_empty() {
            waterfall::of_audio(&self.loudest.samples, secs(self.loudest.start))
        } else {
            waterfall::of_signals(&self.signals, &self.tracks)
        }
    }
}

/// Wide-band samples, from sample `start` of the audio.
#[derive(Clone, Default)]
struct Excerpt {
    start: usize,
    samples: Vec<Complex32>,
}

impl Excerpt {
    fn end(&self) -> usize {
        self.start + self.samples.len()
    }

    fn energy(&self) -> f32 {
        self.samples.iter().map(Complex32::norm_sqr).sum()
    }
}

fn secs(samples: usize) -> f64 {
    samples as f64 / WIDE_RATE_HZ
}

/// A receiver that is handed its audio block by block. Its memory does not grow with the audio.
pub struct Decoder {
    converter: Downconverter,
    faces: Arc<Faces>,
    held: Excerpt,
    loudest: Excerpt,
    tracks: Vec<Track>,
    /// The reading so far, from short looks at the recent audio, and where the last one ended.
    preview: Vec<Track>,
    previewed: usize,
    reading: Vec<Signal>,
}

impl Decoder {
    /// For audio at this sample rate.
    pub fn new(rate_hz: u32, options: &DecodeOptions) -> Result<Self, Error> {
        if !RATES_HZ.contains(&rate_hz) {
            return Err(Error::Rate(rate_hz));
        }
        Ok(Self {
            converter: Downconverter::new(rate_hz, WIDE_CENTRE_HZ, 4000.0, WIDE_RATE_HZ as u32),
            faces: Faces::new(options.font.as_ref()),
            held: Excerpt::default(),
            loudest: Excerpt::default(),
            tracks: Vec::new(),
            preview: Vec::new(),
            previewed: 0,
            reading: Vec::new(),
        })
    }

    /// Takes more audio.
    pub fn push(&mut self, samples: &[f32]) {
        for block in samples.chunks(1 << 15) {
            let sound: Vec<f32> = block
                .iter()
                .map(|&sample| if sample.is_finite() { sample.clamp(-1e3, 1e3) } else { 0.0 })
                .collect();
            self.converter.push(&sound, &mut self.held.samples);
            // Waits for a little more than a window, so that the last one is never a sliver.
            while self.held.samples.len() >= WINDOW + 4 * SECOND {
                self.settle(WINDOW, false);
                self.held.samples.drain(..WINDOW - OVERLAP);
                self.held.start += WINDOW - OVERLAP;
            }
        }
    }

    /// The reading so far, which [`Decoder::finish`] may still improve. Ask after every block: it
    /// does its work, on the last few seconds, only about twice for each second of audio.
    pub fn reading(&mut self) -> &[Signal] {
        if self.held.end() >= self.previewed + FRESH {
            self.previewed = self.held.end();
            let skipped = self.held.samples.len().saturating_sub(RECENT);
            let recent = Excerpt {
                start: self.held.start + skipped,
                samples: self.held.samples[skipped..].to_vec(),
            };
            analyse(recent, false, &self.faces, &mut self.preview, RECENT_PATIENCE);
            self.reading = in_order(&mut self.preview);
        }
        &self.reading
    }

    /// Ends the audio.
    pub fn finish(mut self) -> Reception {
        self.converter.finish(&mut self.held.samples);
        self.settle(self.held.samples.len(), true);
        Reception {
            signals: in_order(&mut self.tracks),
            tracks: self.tracks,
            loudest: self.loudest,
        }
    }

    /// Reads the first `length` samples held, for good.
    fn settle(&mut self, length: usize, is_last: bool) {
        let excerpt =
            Excerpt { start: self.held.start, samples: self.held.samples[..length].to_vec() };
        if self.tracks.is_empty() && excerpt.energy() >= self.loudest.energy() {
            self.loudest = excerpt.clone();
        }
        analyse(excerpt, is_last, &self.faces, &mut self.tracks, PATIENCE);
    }
}

/// Adds what an excerpt holds to the tracks.
fn analyse(
    excerpt: Excerpt,
    is_last: bool,
    faces: &Faces,
    tracks: &mut Vec<Track>,
    patience: usize,
) {
    let (start_secs, is_first) = (secs(excerpt.start), excerpt.start == 0);
    let window = Window::new(excerpt.samples);
    let length_secs = window.secs();
    let mut analysis = Analysis::new(window, faces, patience);
    let mut earlier: Vec<Piece> =
        tracks.iter().filter_map(|track| track.piece.since(start_secs)).collect();
    earlier.sort_by(|a, b| b.power.total_cmp(&a.power));
    for piece in earlier {
        analysis.resume(&piece.delayed(-start_secs));
    }
    for mut piece in analysis.run() {
        // A cell that the window cuts is left to the window that holds it whole.
        let line_secs = piece.settings.grid.line_secs;
        piece.slots.retain(|slot| {
            (is_first || slot.start_secs > -line_secs)
                && (is_last || slot.start_secs + 15.0 * line_secs < length_secs)
        });
        if piece.has_strange_font() {
            likeness::reread(&mut piece, faces);
        }
        if !piece.slots.is_empty() {
            piece::add(tracks, piece.delayed(start_secs));
        }
    }
}

/// Sorts the tracks by channel, then by time, and reads them.
fn in_order(tracks: &mut [Track]) -> Vec<Signal> {
    let centre_hz = |track: &Track| track.first_grid.comb.centre_at(track.piece.secs().start);
    tracks.sort_by(|a, b| centre_hz(a).total_cmp(&centre_hz(b)));
    for channel in tracks.chunk_by_mut(|a, b| centre_hz(b) - centre_hz(a) < 30.0) {
        channel.sort_by(|a, b| a.piece.secs().start.total_cmp(&b.piece.secs().start));
    }
    tracks.iter().map(Signal::new).collect()
}
