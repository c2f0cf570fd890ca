//! The audio of a callsign drill: many stations, each with its own strength, pitch and speed.

use baowen_cw::Code;
use baowen_key::Mode;
use baowen_signal::channel::Level;
use baowen_signal::{RATES_HZ, Source};
use baowen_voice::{Pace, Voice};
use rand::RngExt;
use rand::seq::{IndexedRandom, SliceRandom};
use rand_chacha::ChaCha8Rng;

use crate::audio::mix::Mix;
use crate::audio::sent::{LEAD_SECS, Sent};
use crate::seed::Purpose;
use crate::{Drill, Error, Options};

/// At most two stations are on at once, so at this gain their sum can't clip.
const GAIN: f32 = 0.5;

/// Two Morse stations that are on together are at least this far apart.
const PITCH_APART_HZ: f64 = 200.0;

struct Band {
    /// How much weaker than the strongest a station may be.
    spread_db: f32,
    /// Of every so many calls, one begins while another is on; of every so many, one comes again.
    overlap_every: Option<usize>,
    repeat_every: usize,
    /// The time to write a callsign down.
    pause_secs: f64,
    paces: &'static [Pace],
    speed: f64,
}

impl Band {
    fn new(options: &Options) -> Self {
        let usual = Self {
            spread_db: 10.0,
            overlap_every: Some(5),
            repeat_every: 3,
            pause_secs: 3.0,
            paces: Pace::ALL,
            speed: 1.0,
        };
        let band = match options.level {
            Some(Level::Easy) => Self {
                spread_db: 5.0,
                overlap_every: Some(10),
                repeat_every: 1,
                pause_secs: 4.0,
                paces: &[Pace::Slow, Pace::Normal],
                speed: 0.75,
            },
            Some(Level::Hard) => Self {
                spread_db: 12.0,
                overlap_every: Some(3),
                repeat_every: 4,
                pause_secs: 1.5,
                paces: &[Pace::Normal, Pace::Fast],
                speed: 1.2,
            },
            _ => usual,
        };
        // The camp's message is read out in order by one control station, each callsign twice.
        if options.camp { Self { spread_db: 0.0, overlap_every: None, ..band } } else { band }
    }
}

#[derive(Clone)]
enum Signal {
    Voice(baowen_voice::Transmission),
    Cw(baowen_cw::Transmission, f64),
}

struct Station {
    signal: Signal,
    secs: f64,
    gain: f32,
}

impl Station {
    fn new(
        callsign: &str,
        mode: Mode,
        band: &Band,
        options: &Options,
        rng: &mut ChaCha8Rng,
    ) -> Result<Self, Error> {
        let gain = GAIN * 10_f32.powf(-band.spread_db * rng.random::<f32>() / 20.0);
        let mut vary =
            |spread: f64| if options.camp { 1.0 } else { 1.0 + rng.random_range(-spread..spread) };
        let (pitch, speed) = (vary(0.4), vary(0.25));
        if mode == Mode::Cw {
            let mut keying = options.cw.clone();
            keying.code = Some(Code::Plain);
            keying.freq_hz *= pitch;
            keying.wpm = (keying.wpm * band.speed * speed).clamp(5.0, 50.0);
            keying.farnsworth_wpm = keying.farnsworth_wpm.filter(|overall| *overall < keying.wpm);
            keying.seed = rng.random();
            let sent = baowen_cw::encode(callsign, &keying).map_err(Error::other)?;
            // A steady tone sounds far louder than speech with the same peaks.
            let (secs, gain) = (sent.secs(), gain * 0.4);
            return Ok(Self { signal: Signal::Cw(sent, keying.freq_hz), secs, gain });
        }
        let mut speech = options.voice.clone();
        if !options.camp {
            speech.voice = *Voice::ALL.choose(rng).unwrap_or(&speech.voice);
            speech.pace = *band.paces.choose(rng).unwrap_or(&speech.pace);
            // Made at a rate a few per cent off, a voice plays back as another speaker's.
            let step = options.rate_hz / 25;
            speech.rate_hz = (options.rate_hz - 2 * step + step * rng.random_range(0..5))
                .clamp(*RATES_HZ.start(), *RATES_HZ.end());
        }
        let sent = baowen_voice::encode(callsign, &speech).map_err(Error::other)?;
        let secs = sent.secs() * f64::from(sent.rate_hz()) / f64::from(options.rate_hz);
        Ok(Self { signal: Signal::Voice(sent), secs, gain })
    }

    /// Whether a good operator could copy both at once.
    fn stands_out_from(&self, other: &Self) -> bool {
        match (&self.signal, &other.signal) {
            (Signal::Voice(_), Signal::Voice(_)) => false,
            (Signal::Cw(_, a_hz), Signal::Cw(_, b_hz)) => (a_hz - b_hz).abs() >= PITCH_APART_HZ,
            _ => true,
        }
    }
}

/// The stations in the order they call. Each first calls in the key's order.
fn running_order(count: usize, band: &Band, is_camp: bool, rng: &mut ChaCha8Rng) -> Vec<usize> {
    if is_camp {
        return (0..count).flat_map(|station| [station; 2]).collect();
    }
    let mut order: Vec<usize> = (0..count).collect();
    let mut repeated = order.clone();
    repeated.shuffle(rng);
    for &station in &repeated[..count.div_ceil(band.repeat_every)] {
        let first = order.iter().position(|&caller| caller == station).unwrap_or(0);
        order.insert((first + rng.random_range(1..6_u32) as usize).min(order.len()), station);
    }
    order
}

pub(super) fn send(drill: &Drill, index: usize) -> Result<Sent, Error> {
    let (message, options) = (&drill.key.messages[index], &drill.options);
    let rng = &mut drill.rng(Purpose::Sender, index);
    let band = Band::new(options);
    let modes = message.modes.iter().copied().chain(std::iter::repeat(Mode::Voice));
    let stations = message.text.split_whitespace().zip(modes);
    let stations =
        stations.map(|(callsign, mode)| Station::new(callsign, mode, &band, options, rng));
    let stations = stations.collect::<Result<Vec<_>, _>>()?;

    let (mut mix, mut cues_secs) = (Mix::new(options.rate_hz), Vec::new());
    let (mut end_secs, mut calls_alone) = (LEAD_SECS, 0);
    let mut previous: Option<(usize, f64)> = None;
    for caller in running_order(stations.len(), &band, options.camp, rng) {
        let station = &stations[caller];
        let is_due = band.overlap_every.is_some_and(|every| calls_alone + 1 >= every);
        let start_secs = match previous {
            None => end_secs,
            Some((last, _)) if last == caller => end_secs + 1.0,
            Some((last, began_secs)) if is_due && station.stands_out_from(&stations[last]) => {
                began_secs + stations[last].secs * rng.random_range(0.2..0.6)
            }
            Some(_) => end_secs + band.pause_secs * rng.random_range(0.8..1.3),
        };
        calls_alone = if start_secs < end_secs { 0 } else { calls_alone + 1 };
        match station.signal.clone() {
            Signal::Voice(sent) => mix.add(start_secs, station.gain, sent),
            Signal::Cw(sent, _) => mix.add(start_secs, station.gain, sent),
        }
        if caller == cues_secs.len() {
            cues_secs.push(start_secs);
        }
        end_secs = end_secs.max(start_secs + station.secs);
        previous = Some((caller, start_secs));
    }
    Ok(Sent::mixed(mix, end_secs, cues_secs))
}
