//! Audio to pictures.
//!
//! The audio is cut down to its band as it arrives, and searched for headers and for the rhythm
//! of line syncs. A picture is worked out once it has ended, from all of its lines at once.

mod band;
mod demodulate;
mod denoise;
mod equalise;
mod fit;
mod header;
mod lines;
mod noise;
mod plane;
mod pulse;
mod render;
mod rhythm;
mod timing;
mod track;

use baowen_signal::{Source, pump};

use crate::mode::{CENTRE_HZ, HEADER_MS};
use crate::{Error, Mode, Picture};
use band::Band;
use header::{Header, HeaderSearch};
use lines::{Lines, PATIENCE_MS};
use rhythm::{Rhythm, RhythmSearch};
use timing::Timing;

/// The samples that are searched at a time, which fit in the processor's cache.
const BATCH: usize = 1 << 15;
/// The search moves on in steps of this length, so the size of the blocks changes nothing.
const STEP_MS: f64 = 250.0;
/// How long past its due end a picture may run, because of gaps in the recording.
const OVERRUN_MS: f64 = 2_000.0;
/// The most audio that is kept: the longest mode, from a slow clock, and some to spare.
const KEPT_MS: f64 = 430_000.0;
/// A picture that lost more lines than this on the way is not complete.
const MOST_LOST_SHARE: f64 = 0.1;

/// How to receive.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct DecodeOptions {
    /// The only mode to look for. Without one, each picture's mode is found from the signal.
    pub mode: Option<Mode>,
}

/// A picture that was received.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Signal {
    /// The picture, at the mode's size. Lines that never came are grey.
    pub picture: Picture,
    /// The mode.
    pub mode: Mode,
    /// When the header began, or else the first line heard.
    pub start_secs: f64,
    /// When the last line heard ended.
    pub end_secs: f64,
    /// The tone of mid-grey: 1900 Hz plus any mistuning.
    pub freq_hz: f64,
    /// Signal over noise in 2500 Hz.
    pub snr_db: f64,
    /// The share of the mode's lines that were received, from 0 to 1.
    pub received: f64,
    /// Whether the picture ran from its first line to its last, and lost a tenth of them at most.
    pub is_complete: bool,
    /// Whether the header was heard.
    pub has_header: bool,
    /// By what share the lines were longer than the mode's. It has been corrected.
    pub clock_error: f64,
}

/// How far a picture has come.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Progress {
    /// The mode.
    pub mode: Mode,
    /// The share of the picture's time that has passed, from 0 to 1.
    pub share: f64,
}

/// Receives every picture in the audio, in order. Finding none is an error.
pub fn decode(mut source: impl Source, options: &DecodeOptions) -> Result<Vec<Signal>, Error> {
    let (mut decoder, mut signals) = (Decoder::new(source.rate_hz(), options)?, Vec::new());
    pump(&mut source, &mut |block| signals.extend(decoder.push(block)))?;
    signals.extend(decoder.finish());
    if signals.is_empty() { Err(Error::NoSignal) } else { Ok(signals) }
}

/// Receives pictures from audio that is still arriving, in memory that does not grow with time.
pub struct Decoder {
    only: Option<Mode>,
    band: Band,
    header_search: HeaderSearch,
    /// The headers heard since the last picture.
    headers: Vec<Header>,
    search: RhythmSearch,
    arriving: Option<Arriving>,
    /// Everything before this time has been dealt with.
    done_ms: f64,
    now_ms: f64,
}

/// A picture whose rhythm has been found, and whose end has not come.
struct Arriving {
    rhythm: Rhythm,
    /// When its first line is thought to have begun.
    start_ms: f64,
    heard_ms: f64,
    /// Looks for its syncs again when they have not been checked for a while.
    watch: RhythmSearch,
}

impl Decoder {
    /// A decoder for mono audio at this rate.
    pub fn new(rate_hz: u32, options: &DecodeOptions) -> Result<Decoder, Error> {
        Error::check_rate(rate_hz)?;
        Ok(Decoder {
            only: options.mode,
            band: Band::new(rate_hz),
            header_search: HeaderSearch::new(),
            headers: Vec::new(),
            search: RhythmSearch::new(0.0, options.mode),
            arriving: None,
            done_ms: 0.0,
            now_ms: 0.0,
        })
    }

    /// Takes more audio, and gives the pictures that have ended.
    pub fn push(&mut self, samples: &[f32]) -> Vec<Signal> {
        let mut signals = Vec::new();
        for block in samples.chunks(BATCH) {
            self.band.push(block);
            while self.now_ms + STEP_MS + pulse::LOOKAHEAD_MS <= self.band.end_ms() {
                self.now_ms += STEP_MS;
                self.step(false, &mut signals);
            }
        }
        signals
    }

    /// The picture that is arriving, if there is one.
    pub fn progress(&self) -> Option<Progress> {
        self.arriving.as_ref().map(|Arriving { rhythm, start_ms, .. }| Progress {
            mode: rhythm.mode,
            share: ((self.now_ms - start_ms) / rhythm.picture_ms()).clamp(0.0, 1.0),
        })
    }

    /// Ends the audio, and gives the pictures that are left.
    pub fn finish(mut self) -> Vec<Signal> {
        let mut signals = Vec::new();
        self.band.finish();
        self.now_ms = self.band.end_ms();
        self.step(true, &mut signals);
        signals
    }

    fn step(&mut self, is_last: bool, signals: &mut Vec<Signal>) {
        self.header_search.advance(&self.band.narrow, self.now_ms, &mut self.headers);
        loop {
            if self.arriving.is_none() {
                self.arriving = self.look_for_picture();
            }
            let Some(end_ms) = self.end_of_picture(is_last) else { break };
            let Some(Arriving { rhythm, .. }) = self.arriving.take() else { break };
            signals.extend(self.receive(&rhythm, end_ms));
        }
        self.done_ms = self.done_ms.max(self.now_ms - KEPT_MS);
        self.headers.retain(|header| header.end_ms > self.done_ms);
        self.band.forget_before(self.done_ms - 2_000.0);
    }

    fn header_before(&self, ms: f64) -> Option<Header> {
        self.headers.iter().rfind(|header| (self.done_ms..ms).contains(&header.end_ms)).copied()
    }

    fn look_for_picture(&mut self) -> Option<Arriving> {
        let rhythm = self.search.advance(&self.band.narrow, self.now_ms, &self.headers)?;
        let header = self.header_before(rhythm.last_ms);
        let header =
            header.filter(|header| rhythm.first_ms - header.end_ms < 2.0 * rhythm.period_ms);
        Some(Arriving {
            start_ms: header.map_or(rhythm.first_ms, |header| header.end_ms),
            heard_ms: rhythm.last_ms,
            watch: RhythmSearch::new(rhythm.last_ms + PATIENCE_MS / 2.0, Some(rhythm.mode)),
            rhythm,
        })
    }

    /// The latest that the arriving picture can have ended, once that time has come.
    fn end_of_picture(&mut self, is_last: bool) -> Option<f64> {
        let Arriving { rhythm, start_ms, heard_ms, watch } = self.arriving.as_mut()?;
        let next = self.headers.iter().find(|header| header.end_ms > rhythm.last_ms);
        let next_ms = next.map_or(f64::INFINITY, |header| header.end_ms - HEADER_MS + 20.0);
        let due_ms = *start_ms + rhythm.picture_ms() + OVERRUN_MS;
        while let Some(again) = watch.advance(&self.band.narrow, self.now_ms, &[]) {
            *heard_ms = again.last_ms;
            *watch = RhythmSearch::new(again.last_ms + PATIENCE_MS / 2.0, Some(rhythm.mode));
        }
        let given_up_ms = *heard_ms + 1.5 * PATIENCE_MS + 12.0 * rhythm.period_ms;
        let end_ms = next_ms.min(due_ms).min(given_up_ms);
        (is_last || end_ms <= self.now_ms).then_some(end_ms.min(self.now_ms))
    }

    fn receive(&mut self, rhythm: &Rhythm, end_ms: f64) -> Option<Signal> {
        let header = self.header_before(rhythm.last_ms);
        let earliest_ms = self.done_ms.max(rhythm.last_ms - rhythm.picture_ms());
        let span = header.map_or(earliest_ms, |header| header.end_ms.max(earliest_ms))..end_ms;
        let mut lines = Lines::find(&self.band.narrow, rhythm, header, span.clone())?;
        let equalised = equalise::equalised(&self.band.wide, &lines.heard_ms, &span);
        if let Some(wide) = &equalised {
            // An echo blurs the ends of the syncs, so they are followed again without it.
            lines = Lines::find(&wide.narrowed(), rhythm, header, span).unwrap_or(lines);
        }
        let (mode, heard) = (rhythm.mode, lines.heard_ms.clone());
        let wide = equalised.as_ref().unwrap_or(&self.band.wide);
        let timing = Timing::measure(wide, &lines);
        let rendered = render::render(wide, &timing);

        self.done_ms = heard.end.max(rhythm.last_ms).min(self.now_ms) - 15.0;
        self.search = RhythmSearch::new(self.done_ms.max(rhythm.last_ms + 10.0), self.only);
        let received = rendered.received as f64 / mode.periods() as f64;
        let start_ms = lines.header.map_or(heard.start, |header| header.end_ms - HEADER_MS);
        Some(Signal {
            picture: rendered.picture,
            mode,
            start_secs: start_ms.max(0.0) / 1000.0,
            end_secs: heard.end.min(end_ms) / 1000.0,
            freq_hz: timing.heard_hz(CENTRE_HZ, timing.mean_tuning_hz()),
            snr_db: rendered.snr_db,
            received,
            is_complete: lines.is_whole && received >= 1.0 - MOST_LOST_SHARE,
            has_header: lines.header.is_some(),
            clock_error: timing.stretch - 1.0,
        })
    }
}
