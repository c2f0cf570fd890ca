//! The whole passband: how its noise swells, and where in it there are tones.

use baowen_signal::Complex32;
use baowen_signal::dsp::{Curve, ShortTime, around, hann, parabola_top, quantile, smoothed};

use super::frame::{BAND_CENTRE_HZ, BAND_RATE_HZ, FRAME_SAMPLES, FRAME_SECS, PITCHES_HZ};

/// 80 ms: about a dot, and fine enough to part stations 50 Hz apart.
const SPECTRUM_SAMPLES: usize = 256;
const BIN_HZ: f32 = BAND_RATE_HZ as f32 / SPECTRUM_SAMPLES as f32;
/// Spectra are summed in blocks of this many, and a tone is sought in each two neighbouring blocks.
const BLOCK_SPECTRA: usize = 12;
const BLOCK_SECS: f32 = (BLOCK_SPECTRA * SPECTRUM_SAMPLES / 2) as f32 / BAND_RATE_HZ as f32;
/// A peak must be this far over the floor around it. Noise gets there about once a minute.
const PEAK_OVER_FLOOR: f32 = 2.3;
/// Keying sidebands stay under `(SIDEBAND_HZ / offset)²` of their carrier.
const SIDEBAND_HZ: f32 = 11.0;
/// A tone this much weaker than the strongest is an artefact of it, or of a codec.
const DYNAMIC_RANGE: f32 = 1e-5;

/// A tone, followed through time.
pub(super) struct Track {
    pub pitch_hz: Curve,
    /// Its power summed over time.
    pub energy: f32,
    /// The variance of the noise in a frame, where the swell is 1.
    pub noise: f32,
    /// Its energy as a share of the strongest track's.
    pub rank: f32,
    /// Its energy as a share of all the tracks'.
    pub prominence: f32,
}

#[derive(Clone, Copy)]
struct Peak {
    secs: f32,
    hz: f32,
    power: f32,
    floor: f32,
}

/// Calls `each` with the power spectrum, lowest frequency first, of half-overlapping windows. The
/// `n`th is centred on sample `n * size / 2`. White noise of variance 1 has power 1 in each bin.
fn spectra(band: &[Complex32], size: usize, mut each: impl FnMut(usize, &[f32])) {
    let scale = (0.375 * size as f32).sqrt().recip();
    // Alternating signs move the lowest frequency to the first bin.
    let sign = |n: usize| if n.is_multiple_of(2) { scale } else { -scale };
    let window = (0..size).map(|n| sign(n) * hann(2.0 * n as f32 / size as f32 - 1.0));
    let mut spectra = ShortTime::new(size, window.collect());
    let (mut power, hop) = (vec![0.0; size], size / 2);
    for index in 0..=band.len() / hop {
        let bins = spectra.at(band, index * hop);
        power.iter_mut().zip(bins).for_each(|(power, bin)| *power = bin.norm_sqr());
        each(index, &power);
    }
}

/// For each frame, the noise power as a multiple of that in the quieter parts of the recording.
///
/// Static, a slammed door and a receiver's automatic gain lift the whole band at once, which a tone
/// does not, so this is the median across the band.
pub(super) fn swell(band: &[Complex32]) -> Vec<f32> {
    const SIZE: usize = 4 * FRAME_SAMPLES;
    /// One spectrum's median is itself noisy: only a rise of this much is believed at once.
    const CRASH: f32 = 2.5;
    let (mut medians, mut loudest) = (Vec::new(), f32::MIN_POSITIVE);
    spectra(band, SIZE, |_, power| {
        let mut bins: [u32; 25] = std::array::from_fn(|n| power[6 + 2 * n].to_bits());
        medians.push(f32::from_bits(*bins.select_nth_unstable(12).1));
        loudest = loudest.max(power.iter().sum());
    });
    let quiet = quantile(&medians, 0.25).max(loudest * 1e-6);
    let logs: Vec<f32> = medians.iter().map(|median| (median / quiet).max(0.5).ln()).collect();
    let slow = smoothed(&logs, 12.0);
    let believed = |n: usize| {
        let is_crash = logs[n] > slow[n] + CRASH.ln();
        if is_crash { logs[n] } else { slow[n] }.exp()
    };
    let believed: Vec<f32> = (0..logs.len()).map(believed).collect();
    let at = |n: usize| believed[n.min(believed.len() - 1)];
    (0..band.len() / FRAME_SAMPLES).map(|frame| at(frame / 2).max(at(frame / 2 + 1))).collect()
}

fn peaks_in(power: &[f32], secs: f32) -> Vec<Peak> {
    let hz_of = |bin: f32| BAND_CENTRE_HZ + (bin - (SPECTRUM_SAMPLES / 2) as f32) * BIN_HZ;
    let mut peaks = Vec::new();
    for bin in 1..power.len() - 1 {
        let hz = hz_of(bin as f32);
        let in_band =
            hz > *PITCHES_HZ.start() as f32 - BIN_HZ && hz < *PITCHES_HZ.end() as f32 + BIN_HZ;
        if !in_band || power[bin] <= 0.0 || around(power, bin, 3).iter().any(|&x| x > power[bin]) {
            continue;
        }
        let floor = quantile(around(power, bin, 14), 0.45).max(power[bin] * 1e-7);
        if power[bin] > PEAK_OVER_FLOOR * floor {
            let logs = [bin - 1, bin, bin + 1].map(|n| (power[n] - floor).max(0.1 * floor).ln());
            let hz = hz_of(bin as f32 + parabola_top(logs, 1e-6));
            peaks.push(Peak { secs, hz, power: power[bin] - floor, floor });
        }
    }
    let all = peaks.clone();
    peaks.retain(|peak| {
        let masks =
            |other: &Peak| peak.power < other.power * (SIDEBAND_HZ / (other.hz - peak.hz)).powi(2);
        !all.iter().any(|other| other.power > peak.power && masks(other))
    });
    peaks.sort_by(|a, b| b.power.total_cmp(&a.power));
    peaks
}

/// Peaks that follow one another.
struct Chain {
    peaks: Vec<Peak>,
    /// Where the tone was last, steadied against a stray peak.
    hz: f32,
    power: f32,
}

impl Chain {
    /// How far off a peak is, as a share of what drift explains. A pause allows more.
    fn distance(&self, peak: &Peak) -> f32 {
        let silent_secs = self.peaks.last().map_or(0.0, |last| peak.secs - last.secs);
        if silent_secs <= 0.0 {
            return f32::INFINITY;
        }
        (peak.hz - self.hz).abs() / (24.0 + 4.0 * silent_secs).min(45.0)
    }

    fn extend(&mut self, peak: Peak) {
        self.power = 0.5 * self.power + peak.power;
        self.hz += (peak.hz - self.hz) * peak.power / self.power;
        self.peaks.push(peak);
    }

    fn into_track(self) -> Track {
        let column = |field: fn(&Peak) -> f32| self.peaks.iter().map(field).collect::<Vec<_>>();
        // Neighbouring peaks share half their spectra, so their errors look like drift. The
        // stronger the tone, the less there is to average away.
        let over_floor = quantile(column(|peak| peak.power / peak.floor), 0.7);
        let span_secs = (15.0 / over_floor).clamp(0.3, 2.5);
        let weights = column(|peak| peak.power);
        Track {
            pitch_hz: Curve::fit(
                column(|peak| peak.secs),
                &column(|peak| peak.hz),
                &weights,
                &[span_secs],
            )
            .0,
            energy: weights.iter().sum(),
            rank: 1.0,
            prominence: 1.0,
            noise: quantile(column(|peak| peak.floor), 0.4) / FRAME_SAMPLES as f32,
        }
    }
}

/// Every tone in the band, strongest first.
pub(super) fn tracks(band: &[Complex32], swell: &[f32]) -> Vec<Track> {
    let mut blocks: Vec<([f32; SPECTRUM_SAMPLES], f32)> = Vec::new();
    let hop_frames = SPECTRUM_SAMPLES / 2 / FRAME_SAMPLES;
    spectra(band, SPECTRUM_SAMPLES, |index, power| {
        let near =
            swell.iter().skip((index * hop_frames).saturating_sub(hop_frames / 2)).take(hop_frames);
        let weight = near.fold(1.0_f32, |most, &swell| most.max(swell)).recip();
        blocks.resize(index / BLOCK_SPECTRA + 1, ([0.0; SPECTRUM_SAMPLES], 0.0));
        let (sum, count) = &mut blocks[index / BLOCK_SPECTRA];
        sum.iter_mut().zip(power).for_each(|(sum, power)| *sum += weight * power);
        *count += 1.0;
    });
    blocks.resize(blocks.len().max(2), ([0.0; SPECTRUM_SAMPLES], 0.0));

    let mut chains: Vec<Chain> = Vec::new();
    for (index, pair) in blocks.windows(2).enumerate() {
        let count = pair[0].1 + pair[1].1;
        let power: Vec<f32> =
            pair[0].0.iter().zip(&pair[1].0).map(|(a, b)| (a + b) / count).collect();
        for peak in peaks_in(&power, (index + 1) as f32 * BLOCK_SECS - 4.0 * FRAME_SECS) {
            let reachable = chains.iter_mut().filter(|chain| chain.distance(&peak) < 1.0);
            match reachable.max_by(|a, b| a.power.total_cmp(&b.power)) {
                Some(chain) => chain.extend(peak),
                None => chains.push(Chain { peaks: vec![peak], hz: peak.hz, power: peak.power }),
            }
        }
    }
    let mut tracks: Vec<Track> = chains.into_iter().map(Chain::into_track).collect();
    tracks.sort_by(|a, b| b.energy.total_cmp(&a.energy));
    let most = tracks.first().map_or(1.0, |strongest| strongest.energy);
    let all: f32 = tracks.iter().map(|track| track.energy).sum();
    tracks.iter_mut().for_each(|track| {
        (track.rank, track.prominence) = (track.energy / most, track.energy / all)
    });
    tracks.retain(|track| track.rank > DYNAMIC_RANGE);
    tracks
}
