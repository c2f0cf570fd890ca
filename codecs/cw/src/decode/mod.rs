//! Audio to Morse. `docs/cw.md` gives the method and the reasons for it.

mod attempt;
mod band;
mod channel;
mod evidence;
mod frame;
mod keyer;
mod lattice;
mod log;
mod room;
mod search;
mod station;
mod timing;
mod vet;

use baowen_lang::{Message, msg};
use baowen_signal::dsp::SNR_WIDTH_HZ;
use baowen_signal::{Complex32, Downconverter, Source, pump};

use crate::coaching::Coaching;
use crate::code::Code;
use crate::error::{Error, Setting};
use crate::reading::{Doubt, Reading};
use crate::stroke::{Character, characters};
use frame::{BAND_CENTRE_HZ, BAND_RATE_HZ, PITCHES_HZ};
pub use keyer::{MAX_MARKS, read_keying};
use log::{Log, OVERLAP_SECS};
use station::Station;

/// Audio is read in stretches of this length, so that memory does not grow with a recording.
const STRETCH_SECS: usize = 240;
/// A live reading is made anew after this much audio.
const REFRESH_SECS: f64 = 0.5;
/// No SNR above this is stated: beyond it, one measures the filters.
const MOST_SNR_DB: f64 = 60.0;

/// How to read a recording. The defaults need no hint of any kind.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct DecodeOptions {
    /// `None` tells the codes apart.
    pub code: Option<Code>,
    /// Read every signal, not just the strongest.
    pub all: bool,
    /// Read only within 50 Hz of this pitch.
    pub freq_hz: Option<f64>,
}

/// One station's message.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Signal {
    /// The message, with any calls around it, and with words withdrawn by the error sign left out.
    pub text: String,
    /// The Chinese of `text` alone, or all of a plain text.
    pub message: String,
    /// The Morse characters as they were keyed, error signs included.
    pub keyed: String,
    /// The code that it was read in.
    pub code: Code,
    /// Its usual pitch.
    pub freq_hz: f64,
    /// When its first mark starts.
    pub start_secs: f64,
    /// Key-down power over the noise in 2500 Hz.
    pub snr_db: f64,
    /// Each character of `keyed`, but for spaces.
    pub characters: Vec<Character>,
    /// The parts of `text` that may be something else.
    pub doubts: Vec<Doubt>,
    /// What the reader should be told.
    pub notes: Vec<Message>,
    /// How well it was keyed.
    pub coaching: Coaching,
}

impl Signal {
    fn new(station: &Station, code: Option<Code>) -> Self {
        let characters = characters(&station.strokes);
        let Reading { text, message, keyed, code, doubts, mut notes, .. } =
            Reading::of(&characters, code);
        let secs: f64 = station.strokes.iter().map(|stroke| stroke.mark.secs()).sum();
        let noise = f64::from(station.median(|stroke| stroke.noise_density)) * SNR_WIDTH_HZ;
        let snr_db =
            (10.0 * (station.energy() / secs / noise).log10()).clamp(-MOST_SNR_DB, MOST_SNR_DB);
        let coaching = Coaching::new(&station.strokes, &characters, Some(snr_db));
        let troubled =
            characters.iter().filter(|character| character.guessed).count() + coaching.unreadable;
        // An echo that fills the gaps leaves rows of T and M, which can be as regular as any text.
        let dots = station.strokes.iter().filter(|stroke| !stroke.is_dash).count();
        let is_smeared = characters.len() >= 10 && dots * 8 < station.strokes.len();
        if troubled * 10 > characters.len()
            || is_smeared
            || coaching.jitter > 0.22 && !coaching.noisy
        {
            notes.push(msg!("cw-unreliable"));
        }
        let freq_hz = station.median(|stroke| stroke.pitch_hz).into();
        let start_secs = station.strokes[0].mark.down_secs.max(0.0);
        Self {
            text,
            message,
            keyed,
            code,
            freq_hz,
            start_secs,
            snr_db,
            characters,
            doubts,
            notes,
            coaching,
        }
    }
}

/// Reads audio as it arrives. What [`finish`](Self::finish) gives is what [`decode`] would.
pub struct Decoder {
    options: DecodeOptions,
    converter: Downconverter,
    /// The stretch in hand, and when it starts.
    band: Vec<Complex32>,
    offset_secs: f64,
    log: Log,
    /// The live reading, how much audio it covers, and its text.
    live: Log,
    live_secs: f64,
    live_text: String,
}

fn band_samples(secs: usize) -> usize {
    secs * BAND_RATE_HZ as usize
}

impl Decoder {
    /// A decoder for audio of `rate_hz` samples a second.
    ///
    /// # Errors
    /// The rate or the pitch is out of range.
    pub fn new(rate_hz: u32, options: &DecodeOptions) -> Result<Self, Error> {
        Setting::check_rate(rate_hz)?;
        options.freq_hz.map_or(Ok(()), |freq_hz| Setting::Pitch.check(freq_hz, PITCHES_HZ))?;
        let log = Log {
            stations: Vec::new(),
            code: options.code,
            all: options.all,
            freq_hz: options.freq_hz,
        };
        Ok(Self {
            options: options.clone(),
            converter: Downconverter::new(rate_hz, BAND_CENTRE_HZ.into(), 2900.0, BAND_RATE_HZ),
            band: Vec::new(),
            offset_secs: 0.0,
            log: log.clone(),
            live: log,
            live_secs: 0.0,
            live_text: String::new(),
        })
    }

    /// Takes more samples.
    pub fn push(&mut self, samples: &[f32]) {
        /// Far above full scale, and low enough that no sum of fourth powers overflows.
        const LOUDEST: f32 = 1e5;
        for block in samples.chunks(1 << 16) {
            if block.iter().fold(true, |is_sane, sample| is_sane & (sample.abs() <= LOUDEST)) {
                self.converter.push(block, &mut self.band);
            } else {
                let sane: Vec<f32> =
                    block.iter().map(|&x| if x.abs() <= LOUDEST { x } else { 0.0 }).collect();
                self.converter.push(&sane, &mut self.band);
            }
            if self.band.len() > band_samples(STRETCH_SECS) {
                let stretch = &self.band[..band_samples(STRETCH_SECS)];
                self.log.read(stretch, self.offset_secs);
                self.band.drain(..band_samples(STRETCH_SECS - OVERLAP_SECS));
                self.offset_secs += (STRETCH_SECS - OVERLAP_SECS) as f64;
            }
        }
    }

    /// The text so far, a line for each signal. Its end may change as more arrives.
    pub fn reading(&mut self) -> String {
        let now_secs = self.offset_secs + self.band.len() as f64 / f64::from(BAND_RATE_HZ);
        if now_secs >= self.live_secs + REFRESH_SECS {
            let skipped_secs =
                (self.live_secs - OVERLAP_SECS as f64 - self.offset_secs).max(0.0) as usize;
            if skipped_secs == 0 {
                self.live = self.log.clone();
            }
            let offset_secs = self.offset_secs + skipped_secs as f64;
            self.live.read(&self.band[band_samples(skipped_secs)..], offset_secs);
            let text = |station: &Station| {
                Reading::of(&characters(&station.strokes), self.options.code).text
            };
            self.live_text =
                self.chosen(&self.live).into_iter().map(text).collect::<Vec<_>>().join("\n");
            self.live_secs = now_secs;
        }
        self.live_text.clone()
    }

    /// The stations that were asked for, lowest first.
    fn chosen<'a>(&self, log: &'a Log) -> Vec<&'a Station> {
        let mut stations: Vec<&Station> = log.stations.iter().collect();
        if !self.options.all {
            return stations
                .into_iter()
                .max_by(|a, b| a.energy().total_cmp(&b.energy()))
                .into_iter()
                .collect();
        }
        stations.sort_by_cached_key(|station| station.median(|stroke| stroke.pitch_hz).to_bits());
        stations
    }

    /// Ends the audio, and gives the signals, lowest first.
    ///
    /// # Errors
    /// There was no Morse in it.
    pub fn finish(mut self) -> Result<Vec<Signal>, Error> {
        self.converter.finish(&mut self.band);
        self.log.read(&self.band, self.offset_secs);
        let chosen = self.chosen(&self.log);
        let mut signals: Vec<Signal> =
            chosen.iter().map(|station| Signal::new(station, self.options.code)).collect();
        let others = self
            .log
            .stations
            .iter()
            .filter(|&station| !chosen.iter().any(|&c| std::ptr::eq(c, station)));
        let pitches: Vec<f32> =
            others.map(|station| station.median(|stroke| stroke.pitch_hz).round()).collect();
        let first = signals.first_mut().ok_or(Error::NoSignal)?;
        if !pitches.is_empty() {
            first.notes.push(msg!(
                "cw-other-signals",
                freq = first.freq_hz.round(),
                others = pitches
            ));
        }
        Ok(signals)
    }
}

/// Reads the strongest Morse signal in `source`, or with [`DecodeOptions::all`] each one, lowest
/// first. The result is never empty.
///
/// # Errors
/// The audio cannot be read or holds no Morse, or an option is out of range.
pub fn decode(mut source: impl Source, options: &DecodeOptions) -> Result<Vec<Signal>, Error> {
    let mut decoder = Decoder::new(source.rate_hz(), options)?;
    pump(&mut source, &mut |block| decoder.push(block))?;
    decoder.finish()
}
