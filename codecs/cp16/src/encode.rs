//! The sender: text to 16 keyed carriers.

use std::collections::HashSet;
use std::ops::RangeInclusive;
use std::sync::Arc;

use baowen_fonts::DotFont;
use baowen_lang::{Message, msg};
use baowen_signal::{Complex32, DEFAULT_RATE_HZ, RATES_HZ, Source};

use crate::scan::{Orientation, SIDE, keyed};
use crate::{
    Error, MAX_CHARS, MAX_SECS, MIN_FREQ_HZ, READABLE_FREQS_HZ, READABLE_SPACINGS_HZ,
    READABLE_SPEEDS_CPS, SPACINGS_HZ, SPEEDS_CPS, Scan, Unsendable, turn,
};

/// A glyph's lines and the blank one after it.
const CELL_LINES: usize = SIDE + 1;
/// The share of a line that a keying edge takes: longer is narrower on the air, and blurs more.
const EDGE_LINES: f64 = 0.3;
/// The highest sample, which leaves room for a resampler's overshoot.
const PEAK: f32 = 0.89;
/// What an SSB transmitter passes.
const SSB_HZ: RangeInclusive<f64> = 300.0..=2700.0;
/// Samples rendered from one exact phase.
const RUN: usize = 256;
const BLOCK: usize = 32 * RUN;

/// How to send.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct EncodeOptions {
    /// The audio's sample rate.
    pub rate_hz: u32,
    /// Characters a second, each of 16 lines and a blank one.
    pub speed_cps: f64,
    /// The lowest carrier.
    pub freq_hz: f64,
    /// From one carrier to the next.
    pub spacing_hz: f64,
    /// The order of each glyph's dots.
    pub scan: Scan,
    /// Where the glyphs come from.
    pub font: DotFont,
}

impl Default for EncodeOptions {
    fn default() -> Self {
        Self {
            rate_hz: DEFAULT_RATE_HZ,
            speed_cps: 1.0,
            freq_hz: 1000.0,
            spacing_hz: 17.0,
            scan: Scan::default(),
            font: DotFont::default(),
        }
    }
}

impl EncodeOptions {
    /// Whether anything can be sent with these options.
    pub fn check(&self) -> Result<(), Error> {
        let limit_hz = 0.47 * f64::from(self.rate_hz);
        if !RATES_HZ.contains(&self.rate_hz) {
            Err(Error::Rate(self.rate_hz))
        } else if !SPEEDS_CPS.contains(&self.speed_cps) {
            Err(Error::Speed)
        } else if !SPACINGS_HZ.contains(&self.spacing_hz) {
            Err(Error::Spacing)
        } else if self.freq_hz >= MIN_FREQ_HZ && self.highest_hz() <= limit_hz {
            Ok(())
        } else {
            Err(Error::Freq { limit_hz })
        }
    }

    /// Why a signal sent this way would be hard to receive.
    pub fn warnings(&self) -> Vec<Message> {
        let mut warnings = Vec::new();
        // A waterfall can part the carriers only if a line lasts about 1/spacing.
        let sharp_cps = self.spacing_hz / CELL_LINES as f64;
        let (speed, spacing) = (self.speed_cps, self.spacing_hz);
        let sharp = (sharp_cps * 10.0).floor().max(1.0) / 10.0;
        if speed > 2.5 * sharp_cps {
            warnings.push(msg!("cp16-illegible", speed = speed, spacing = spacing, sharp = sharp));
        } else if speed > 1.5 * sharp_cps {
            warnings.push(msg!("cp16-blurred", speed = speed, spacing = spacing, sharp = sharp));
        }
        let within = |range: RangeInclusive<f64>| {
            range.contains(&self.freq_hz) && range.contains(&self.highest_hz())
        };
        if !within(SSB_HZ) {
            warnings.push(msg!(
                "cp16-outside-ssb",
                low = self.freq_hz.round(),
                high = self.highest_hz().round()
            ));
        }
        if !(READABLE_SPEEDS_CPS.contains(&speed)
            && READABLE_SPACINGS_HZ.contains(&spacing)
            && within(READABLE_FREQS_HZ))
        {
            warnings.push(msg!("cp16-outside-search"));
        }
        warnings
    }

    fn highest_hz(&self) -> f64 {
        self.freq_hz + (SIDE - 1) as f64 * self.spacing_hz
    }
}

/// Checks the text and the options, and returns audio that is rendered as it is read.
///
/// White space around the text is not sent. Inside it, each white-space character is a blank cell.
pub fn encode(text: &str, options: &EncodeOptions) -> Result<Transmission, Error> {
    options.check()?;
    let count = text.trim().chars().count();
    if count == 0 {
        return Err(Error::Empty);
    } else if count > MAX_CHARS {
        return Err(Error::TooManyChars(count));
    } else if count as f64 / options.speed_cps > MAX_SECS {
        return Err(Error::TooLong);
    }
    let first_place = 1 + text.chars().take_while(|ch| ch.is_whitespace()).count();
    let mut lines = Vec::with_capacity(count * CELL_LINES);
    let (mut missing, mut seen) = (Vec::new(), HashSet::new());
    for (place, ch) in (first_place..).zip(text.trim().replace("\r\n", "\n").chars()) {
        match options.font.glyph(ch) {
            _ if ch.is_whitespace() => lines.extend([0; SIDE]),
            Some(glyph) => lines.extend(Orientation::from(options.scan).lines(glyph.rows())),
            None if seen.insert(ch) => missing.push(Unsendable { ch, place }),
            None => {}
        }
        lines.push(0);
    }
    if !missing.is_empty() {
        return Err(Error::Unsendable { font: options.font.name().to_owned(), chars: missing });
    }
    Ok(Transmission {
        lines: lines.into(),
        options: options.clone(),
        warnings: options.warnings(),
        carriers: None,
        position: 0,
    })
}

/// A message as audio.
#[derive(Clone, Debug)]
pub struct Transmission {
    lines: Arc<[u16]>,
    options: EncodeOptions,
    warnings: Vec<Message>,
    /// Made at the first read, so that checking a message costs next to nothing.
    carriers: Option<Arc<Carriers>>,
    position: u64,
}

impl Transmission {
    /// How long it lasts.
    pub fn secs(&self) -> f64 {
        (self.lines.len() / CELL_LINES) as f64 / self.options.speed_cps
    }

    /// When each character starts.
    pub fn cues_secs(&self) -> Vec<f64> {
        (0..self.lines.len() / CELL_LINES)
            .map(|cell| cell as f64 / self.options.speed_cps)
            .collect()
    }

    /// Why it would be hard to receive.
    pub fn warnings(&self) -> &[Message] {
        &self.warnings
    }

    fn samples(&self) -> u64 {
        (self.secs() * f64::from(self.options.rate_hz)).round() as u64
    }
}

impl Source for Transmission {
    fn rate_hz(&self) -> u32 {
        self.options.rate_hz
    }

    fn total_samples(&self) -> Option<u64> {
        Some(self.samples())
    }

    fn read(&mut self, block: &mut Vec<f32>) -> Result<bool, baowen_signal::Error> {
        block.clear();
        let end = self.samples().min(self.position + BLOCK as u64);
        let carriers = self
            .carriers
            .get_or_insert_with(|| Arc::new(Carriers::new(&self.options, &self.lines)));
        let line_samples =
            f64::from(self.options.rate_hz) / (self.options.speed_cps * CELL_LINES as f64);
        let dots =
            |line: Option<usize>| line.and_then(|line| self.lines.get(line)).copied().unwrap_or(0);
        while self.position < end {
            // Counted from where a line's edge starts, so that the edge is centred on its boundary.
            let at = self.position as f64 / line_samples + EDGE_LINES / 2.0;
            let line = at as usize;
            let next = ((((line + 1) as f64 - EDGE_LINES / 2.0) * line_samples).ceil() as u64)
                .max(self.position + 1);
            let count = (next.min(end) - self.position).min(RUN as u64) as usize;
            let mut run = carriers.sum(dots(Some(line)), self.position);
            if at.fract() < EDGE_LINES {
                let before = carriers.sum(dots(line.checked_sub(1)), self.position);
                for (n, (sample, old)) in run[..count].iter_mut().zip(before).enumerate() {
                    let done =
                        ((at.fract() + n as f64 / line_samples) / EDGE_LINES).min(1.0) as f32;
                    // The very first edge has only its second half to rise in.
                    let done = if line == 0 { 2.0 * done - 1.0 } else { done };
                    *sample = old + (*sample - old) * done * done * (3.0 - 2.0 * done);
                }
            }
            block.extend(&run[..count]);
            self.position += count as u64;
        }
        Ok(!block.is_empty())
    }
}

/// The 16 free-running oscillators.
#[derive(Debug)]
struct Carriers {
    turns_per_sample: [f64; SIDE],
    /// Each carrier's cosine and sine over one run, at the level of a dot.
    waves: Vec<[[f32; RUN]; 2]>,
}

impl Carriers {
    fn new(options: &EncodeOptions, lines: &[u16]) -> Self {
        let level = PEAK / peak_envelope(lines);
        let turns_per_sample = std::array::from_fn(|carrier| {
            (options.freq_hz + carrier as f64 * options.spacing_hz) / f64::from(options.rate_hz)
        });
        let waves = turns_per_sample.iter().map(|turns| {
            let wave: [Complex32; RUN] = std::array::from_fn(|n| level * turn(turns * n as f64));
            [wave.map(|z| z.re), wave.map(|z| z.im)]
        });
        Self { waves: waves.collect(), turns_per_sample }
    }

    /// One run of the keyed carriers, from a sample on.
    fn sum(&self, dots: u16, position: u64) -> [f32; RUN] {
        let mut run = [0.0; RUN];
        for carrier in keyed(dots) {
            let start =
                turn(self.turns_per_sample[carrier] * position as f64 + start_turns(carrier));
            let [cosines, sines] = &self.waves[carrier];
            for ((sample, cosine), sine) in run.iter_mut().zip(cosines).zip(sines) {
                *sample += start.re * cosine - start.im * sine;
            }
        }
        run
    }
}

/// Newman's phases, which turn any row of neighbouring carriers, such as a horizontal stroke, into
/// a sweep instead of a pulse. An SSB transmitter is limited by its peaks.
fn start_turns(carrier: usize) -> f64 {
    (carrier * carrier) as f64 / (2 * SIDE) as f64
}

/// The highest envelope that any of these lines reaches, with carriers of amplitude 1. A keying
/// edge mixes two lines, so it stays below the higher of them.
fn peak_envelope(lines: &[u16]) -> f32 {
    const POINTS: usize = 128;
    let waves: [[Complex32; POINTS]; SIDE] = std::array::from_fn(|carrier| {
        std::array::from_fn(|n| turn((carrier * n) as f64 / POINTS as f64 + start_turns(carrier)))
    });
    let waves = &waves;
    let patterns: HashSet<u16> = lines.iter().copied().collect();
    let powers = patterns.into_iter().flat_map(|dots| {
        (0..POINTS).map(move |n| {
            keyed(dots).map(|carrier| waves[carrier][n]).sum::<Complex32>().norm_sqr()
        })
    });
    powers.fold(1.0, f32::max).sqrt()
}
