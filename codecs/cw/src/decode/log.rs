//! The stations heard so far, joined up from overlapping stretches of audio.

use baowen_signal::Complex32;
use baowen_signal::dsp::{distinct, median};
use rayon::prelude::*;

use super::band::{self, Track};
use super::channel::{Channel, WIDEST_CUTOFF_HZ};
use super::frame::{FRAME_SAMPLES, FRAME_SECS};
use super::station::Station;
use crate::code::Code;
use crate::keying::ElementKind;

/// Each stretch repeats this much of the one before, and a live reading looks this far back.
pub(super) const OVERLAP_SECS: usize = 30;
/// The most tones that are tried in one stretch, strongest first.
const MOST_TRACKS: usize = 32;
/// A station may come back this far from where it left off. Further off, it is another.
const SAME_STATION_HZ: f32 = 45.0;
/// How far from [`Log::freq_hz`] a signal may be.
const HINT_HZ: f32 = 50.0;
/// Audio read on either side of a track, in which it may have been too weak to see.
const MARGIN_SECS: f32 = 8.0;

fn usual_hz(track: &Track) -> f32 {
    median(track.pitch_hz.values())
}

fn read_track(
    band: &[Complex32],
    swell: &[f32],
    (tracks, index): (&[Track], usize),
    offset_secs: f64,
    code: Option<Code>,
) -> Option<Station> {
    let track = &tracks[index];
    let (first, last) = track.pitch_hz.extent();
    let neighbours = tracks.iter().enumerate().filter(|&(other, neighbour)| {
        let (from, to) = neighbour.pitch_hz.extent();
        other != index && neighbour.energy > 0.2 * track.energy && from < last && to > first
    });
    let distances = neighbours.map(|(_, neighbour)| (usual_hz(neighbour) - usual_hz(track)).abs());
    let cutoff_hz = (0.5 * distances.fold(f32::MAX, f32::min)).clamp(25.0, WIDEST_CUTOFF_HZ);

    let frame = |secs: f32| ((secs / FRAME_SECS) as usize).min(swell.len());
    let frames = frame(first - MARGIN_SECS)..frame(last + MARGIN_SECS);
    let skipped_secs = frames.start as f32 * FRAME_SECS;
    let track = Track { pitch_hz: track.pitch_hz.earlier_by(skipped_secs), ..*track };
    let band = &band[frames.start * FRAME_SAMPLES..frames.end * FRAME_SAMPLES];
    let channel = Channel::new(band, &swell[frames.clone()], &track, cutoff_hz);
    Station::read(channel, &swell[frames], &track, offset_secs + f64::from(skipped_secs), code)
}

#[derive(Clone)]
pub(super) struct Log {
    pub stations: Vec<Station>,
    /// What is listened for, as in `DecodeOptions`.
    pub code: Option<Code>,
    pub all: bool,
    pub freq_hz: Option<f64>,
}

impl Log {
    /// The stations in a stretch of the band that starts at `offset_secs`.
    fn survey(&self, band: &[Complex32], offset_secs: f64) -> Vec<Station> {
        let swell = band::swell(band);
        if swell.is_empty() {
            return Vec::new();
        }
        let tracks = band::tracks(band, &swell);
        let is_wanted = |&index: &usize| {
            self.freq_hz.is_none_or(|hz| (usual_hz(&tracks[index]) - hz as f32).abs() < HINT_HZ)
        };
        let wanted: Vec<usize> = (0..tracks.len()).filter(is_wanted).take(MOST_TRACKS).collect();
        let read =
            |&index: &usize| read_track(band, &swell, (&tracks, index), offset_secs, self.code);
        let mut stations: Vec<Station> = Vec::new();
        let mut rest = &wanted[..];
        while let Some((first, others)) =
            rest.split_first().filter(|_| stations.is_empty() && !self.all)
        {
            stations.extend(read(first));
            // Once there is a signal, only rivals to it need be known of.
            let is_rival = |&index: &usize| {
                stations.is_empty() || tracks[index].energy > 0.02 * tracks[*first].energy
            };
            rest = &others[..others.partition_point(is_rival)];
        }
        if !rest.is_empty() {
            stations.par_extend(rest.par_iter().filter_map(read));
        }
        stations.sort_by(|a, b| b.energy().total_cmp(&a.energy()));
        distinct(stations, Station::is_ghost_of)
    }

    /// Reads a stretch of the band that starts at `offset_secs`. Where a station is already known,
    /// the new reading takes over at the longest gap in the middle of the overlap, where both
    /// readings have seen enough of either side.
    pub fn read(&mut self, band: &[Complex32], offset_secs: f64) {
        let overlap = |share: f64| offset_secs + share * OVERLAP_SECS as f64;
        let seam_secs = overlap(0.25)..overlap(0.75);
        let known = self.stations.len();
        let mut is_continued = vec![false; known];
        let mut heard = self.survey(band, offset_secs);
        heard.sort_by(|a, b| a.strokes[0].mark.down_secs.total_cmp(&b.strokes[0].mark.down_secs));
        for mut new in heard {
            let first = new.strokes[0];
            let distance = |(index, old): (usize, &Station)| {
                let later = old
                    .strokes
                    .partition_point(|stroke| stroke.mark.up_secs < first.mark.down_secs);
                let is_free = later == old.strokes.len() || is_continued.get(index) == Some(&false);
                let distance =
                    (old.strokes[later.min(old.strokes.len() - 1)].pitch_hz - first.pitch_hz).abs();
                (is_free && distance < SAME_STATION_HZ).then_some((index, distance))
            };
            let nearest = self
                .stations
                .iter()
                .enumerate()
                .filter_map(distance)
                .min_by(|a, b| a.1.total_cmp(&b.1));
            let Some((index, _)) = nearest else {
                self.stations.push(new);
                continue;
            };
            let old = &mut self.stations[index].strokes;
            if is_continued.get(index) == Some(&false) {
                is_continued[index] = true;
                let from = seam_secs.start.max(first.mark.down_secs - 1.0);
                let inside = &old[old.partition_point(|stroke| stroke.mark.up_secs < from)..];
                let ups =
                    std::iter::once(from).chain(inside.iter().map(|stroke| stroke.mark.up_secs));
                let downs = inside.iter().map(|stroke| stroke.mark.down_secs).chain([f64::MAX]);
                let gaps = ups.zip(downs).map(|(up, down)| (up, down.min(seam_secs.end.max(from))));
                let longest = gaps.max_by(|a, b| (a.1 - a.0).total_cmp(&(b.1 - b.0)));
                let seam = longest.map_or(from, |(up, down)| (up + down) / 2.0);
                old.truncate(old.partition_point(|stroke| stroke.mark.down_secs < seam));
                new.strokes.retain(|stroke| stroke.mark.down_secs >= seam);
            } else {
                new.strokes[0].gap_before = ElementKind::WordGap;
            }
            old.append(&mut new.strokes);
            if old.is_empty() {
                old.push(first);
            }
        }
    }
}
