//! From timed lines to a picture.

use baowen_signal::dsp::{cis, mean, median, phase};
use image::RgbImage;
use rayon::prelude::*;

use super::band::{Stream, WIDE};
use super::demodulate::{MARGIN, RATE_HZ, SLACK, Sampler, turns};
use super::denoise::Denoiser;

use super::noise::{CELL_MS, Noise, snr_db};
use super::plane::{NOISE_COLUMNS, Plane};
use super::timing::{Period, Timing};
use crate::Picture;
use crate::colour::{to_byte, to_rgb};
use crate::mode::{BLACK_HZ, CENTRE_HZ, Channel, LEVEL_HZ, Step};

/// Three orthonormal mixes of red, green and blue: brightness, and two of colour.
const OPPONENTS: [[f32; 3]; 3] = [
    [0.577_350_3, 0.577_350_3, 0.577_350_3],
    [std::f32::consts::FRAC_1_SQRT_2, 0.0, -std::f32::consts::FRAC_1_SQRT_2],
    [0.408_248_3, -0.816_496_6, 0.408_248_3],
];

/// Below each of these SNRs the signal is read once more, guided by the reading before.
const GUIDED_BELOW_DB: [f32; 2] = [7.0, 2.5];
/// The reference is as wide as leaves it this far above its noise. Lower clicks; higher lags.
const REFERENCE_SNR: f32 = 6.5;
/// With no guide, the reference must hold every tone of the picture.
const NARROWEST_HZ: f32 = 1200.0;
const NARROWEST_GUIDED_HZ: f32 = 450.0;
/// Colour has less detail than brightness: it is read more narrowly, and smoothed more.
const COLOUR_DETAIL: f32 = 0.65;
const COLOUR_SMOOTHING: f32 = 1.5;

/// The detail that is worth reading: above this, even an overlay is lost in the noise.
fn detail_hz(snr_db: f32) -> f32 {
    (800.0 * 10f32.powf(snr_db / 75.0)).min(2300.0)
}

pub(super) struct Rendered {
    pub picture: Picture,
    /// How many periods were received.
    pub received: usize,
    pub snr_db: f64,
}

pub(super) fn render(wide: &Stream, timing: &Timing) -> Rendered {
    let noise = Noise::measure(wide, timing);
    let snr_db = snr_db(noise.usual);
    let mut scanner =
        Scanner { wide, timing, noise: &noise, padding_ms: (0.0, 0.0), channels: Vec::new() };
    scanner.padding_ms = scanner.padding_ms();
    scanner.channels = scanner.channels(snr_db);

    let mut guide: Option<Vec<Plane>> = None;
    for _ in GUIDED_BELOW_DB.iter().filter(|&&bar| snr_db < bar) {
        let planes = scanner.scan(guide.as_deref());
        guide = Some(scanner.clean(planes, |denoiser, plane, noise| {
            denoiser.rough(&plane.without_streaks(), noise)
        }));
    }
    let planes = scanner.clean(scanner.scan(guide.as_deref()), Denoiser::fine);

    let is_received = |(period, cells): &(&Option<Period>, &Vec<f32>)| {
        let typical = median(*cells);
        period.is_some_and(|period| {
            if period.is_heard {
                typical.is_finite()
            } else {
                typical < 2.0 * noise.usual && snr_db > 3.0
            }
        })
    };
    let received = timing.periods.iter().zip(&noise.cells).filter(is_received).count();
    Rendered {
        picture: assemble(timing, planes),
        received,
        snr_db: super::noise::snr_db(noise.of_syncs).into(),
    }
}

/// What one plane is read with.
struct Reader {
    rows: usize,
    sampler: Sampler,
    denoiser: Denoiser,
    /// The noise density in each part of the plane.
    noise: Plane,
}

/// One scan of a period: its plane and row, and its span in received milliseconds.
struct Scan {
    plane: usize,
    row: usize,
    from_ms: f64,
    to_ms: f64,
}

struct Scanner<'a> {
    wide: &'a Stream,
    timing: &'a Timing,
    noise: &'a Noise,
    /// The black that this sender puts inside each scan, at its start and its end.
    padding_ms: (f64, f64),
    channels: Vec<Reader>,
}

impl Scanner<'_> {
    fn scans(&self, period: usize) -> impl Iterator<Item = Scan> {
        let Timing { mode, stretch, .. } = *self.timing;
        mode.timed_steps().filter_map(move |(from_ms, step)| {
            let Step::Scan(channel, ms) = step else { return None };
            let (plane, row) = match channel {
                Channel::Luma => (0, period * mode.rows_per_period()),
                Channel::NextLuma => (0, 2 * period + 1),
                Channel::Red => (0, period),
                Channel::Green | Channel::Cb => (1, period),
                Channel::Blue | Channel::Cr => (2, period),
                Channel::CrThenCb => (2 - period % 2, period / 2),
            };
            let (from_ms, to_ms) = (from_ms + self.padding_ms.0, from_ms + ms - self.padding_ms.1);
            Some(Scan { plane, row, from_ms: from_ms * stretch, to_ms: to_ms * stretch })
        })
    }

    /// The mode's known padding if the scans are black there and not just inside it.
    fn padding_ms(&self) -> (f64, f64) {
        let Some((start_ms, end_ms)) = self.timing.mode.padding_ms() else { return (0.0, 0.0) };
        let blackness = |inward: f64| {
            let heard = self
                .timing
                .periods
                .iter()
                .enumerate()
                .filter_map(|(at, period)| Some((at, (*period)?)));
            let turn = heard
                .flat_map(|(at, period)| self.scans(at).map(move |scan| (period, scan)))
                .map(|(period, scan)| {
                    let ms = if start_ms > 0.0 {
                        scan.from_ms + start_ms * inward
                    } else {
                        scan.to_ms - end_ms * inward
                    };
                    let pair = self.wide.window(self.wide.index(period.start_ms + ms) - 1, 3);
                    pair[2]
                        * pair[0].conj()
                        * cis(-2.0 * self.wide.step(BLACK_HZ + period.tuning_hz))
                });
            phase(turn.sum()) / 2.0 * RATE_HZ
        };
        let (within, beyond) = (blackness(0.5), blackness(2.0));
        if beyond > 50.0 && within < 0.6 * beyond { (start_ms, end_ms) } else { (0.0, 0.0) }
    }

    fn channels(&self, snr_db: f32) -> Vec<Reader> {
        let mode = self.timing.mode;
        let scans: Vec<(usize, Scan)> =
            (0..mode.periods()).flat_map(|at| self.scans(at).map(move |scan| (at, scan))).collect();
        let reader = |plane: usize| {
            let own: Vec<_> = scans.iter().filter(|(_, scan)| scan.plane == plane).collect();
            let scan_ms = own.first().map(|(_, scan)| scan.to_ms - scan.from_ms)?;
            let is_colour = plane > 0 && !mode.sends(Channel::Red);
            let detail_hz = detail_hz(snr_db) * if is_colour { COLOUR_DETAIL } else { 1.0 };
            let sampler = Sampler::new(scan_ms, mode.width() as usize, detail_hz);
            let width = sampler.columns.div_ceil(NOISE_COLUMNS);
            let part_ms = scan_ms * NOISE_COLUMNS as f64 / sampler.columns as f64;
            let levels = own.iter().flat_map(|(at, scan)| {
                (0..width).map(move |part| {
                    let cell = |part: f64| {
                        ((scan.from_ms + part * part_ms).min(scan.to_ms - 1.0) / CELL_MS) as usize
                    };
                    mean(&self.noise.cells[*at][cell(part as f64 + 0.2)..=cell(part as f64 + 0.8)])
                })
            });
            let denoiser =
                Denoiser::new(&sampler.noise, if plane > 0 { COLOUR_SMOOTHING } else { 1.0 });
            Some(Reader {
                rows: own.len(),
                denoiser,
                noise: Plane { width, levels: levels.collect() },
                sampler,
            })
        };
        (0..3).into_par_iter().filter_map(reader).collect()
    }

    /// Every plane as it was received, noise and all.
    fn scan(&self, guide: Option<&[Plane]>) -> Vec<Plane> {
        let blank = |reader: &Reader| Plane {
            width: reader.sampler.columns,
            levels: vec![0.0; reader.sampler.columns * reader.rows],
        };
        let mut planes: Vec<Plane> = self.channels.iter().map(blank).collect();
        let periods = self.timing.periods.par_iter().enumerate();
        let rows: Vec<_> = periods
            .filter_map(|(at, period)| Some(self.scan_period(at, (*period)?, guide)))
            .collect();
        for (scan, levels) in rows.into_iter().flatten() {
            planes[scan.plane].levels[scan.row * levels.len()..][..levels.len()]
                .copy_from_slice(&levels);
        }
        planes
    }

    fn scan_period(
        &self,
        at: usize,
        period: Period,
        guide: Option<&[Plane]>,
    ) -> Vec<(Scan, Vec<f32>)> {
        let Timing { mode, stretch, .. } = *self.timing;
        let first = self.wide.index(period.start_ms) - SLACK as i64;
        let length = (mode.period_ms() * stretch * WIDE as f64) as usize + 2 * SLACK + 2;
        let samples = self.wide.window(first - MARGIN as i64, length + 2 * MARGIN);
        // A turn belongs to the moment midway between its two samples.
        let place = |ms: f64| ((period.start_ms + ms) * WIDE as f64 - first as f64 - 0.5) as f32;
        let step = |hz: f64| self.wide.step(self.timing.heard_hz(hz, period.tuning_hz));
        let (black, per_level) = (step(BLACK_HZ), (LEVEL_HZ / stretch) as f32 / RATE_HZ);

        let mut expected = vec![step(CENTRE_HZ); samples.len()];
        let index = |ms: f64| {
            ((place(ms) + MARGIN as f32 + 1.0).ceil().max(0.0) as usize).min(samples.len())
        };
        for (from_ms, tone) in mode.timed_steps() {
            for shift_ms in [-mode.period_ms(), 0.0, mode.period_ms()] {
                let span = index((from_ms + shift_ms) * stretch)
                    ..index((from_ms + shift_ms + tone.ms()) * stretch);
                tone.tone_hz(at).inspect(|&hz| expected[span].fill(step(hz)));
            }
        }
        for (scan, planes) in self.scans(at).filter_map(|scan| Some((scan, guide?))) {
            let (row, span) =
                (planes[scan.plane].row(scan.row), index(scan.from_ms)..index(scan.to_ms));
            let pitch = row.len() as f32 / span.len() as f32;
            for (n, expected) in expected[span].iter_mut().enumerate() {
                let x =
                    ((n as i32 as f32 + 0.5) * pitch - 0.5).clamp(0.0, row.len() as f32 - 1.001);
                let left = x as u32;
                let (here, next) = (row[left as usize], row[left as usize + 1]);
                *expected = black
                    + per_level * (here + (x - left as f32) * (next - here)).clamp(0.0, 255.0);
            }
        }
        let density = median(&self.noise.cells[at]);
        let narrowest_hz = if guide.is_some() { NARROWEST_GUIDED_HZ } else { NARROWEST_HZ };
        let turns = turns(&samples, &expected, (1.0 / (density * REFERENCE_SNR)).max(narrowest_hz));

        let read = |scan: Scan| {
            let mut levels = self.channels[scan.plane].sampler.sample(
                &turns,
                place(scan.from_ms),
                place(scan.to_ms),
            );
            levels.iter_mut().for_each(|turn| *turn = (*turn - black) / per_level);
            (scan, levels)
        };
        self.scans(at).map(read).collect()
    }

    fn clean(
        &self,
        mut planes: Vec<Plane>,
        denoise: fn(&Denoiser, &Plane, &Plane) -> Plane,
    ) -> Vec<Plane> {
        let mut noises: Vec<Plane> =
            self.channels.iter().map(|reader| reader.noise.clone()).collect();
        planes
            .iter_mut()
            .zip(&mut noises)
            .for_each(|(plane, noise)| plane.mend(noise, self.noise.usual));
        let is_rgb = self.timing.mode.sends(Channel::Red);
        if is_rgb {
            mix(&mut planes, OPPONENTS);
            mix(&mut noises, OPPONENTS.map(|row| row.map(|share| share * share)));
        }
        let each = planes.par_iter().zip(&noises).zip(&self.channels);
        let mut planes: Vec<Plane> =
            each.map(|((plane, noise), reader)| denoise(&reader.denoiser, plane, noise)).collect();
        if is_rgb {
            mix(&mut planes, std::array::from_fn(|column| OPPONENTS.map(|row| row[column])));
        }
        planes
    }
}

/// Replaces three planes with three mixes of them.
fn mix(planes: &mut [Plane], mixes: [[f32; 3]; 3]) {
    let [first, second, third] = planes else { return };
    for ((a, b), c) in first.levels.iter_mut().zip(&mut second.levels).zip(&mut third.levels) {
        [*a, *b, *c] = mixes.map(|mix| mix[0] * *a + mix[1] * *b + mix[2] * *c);
    }
}

fn assemble(timing: &Timing, planes: Vec<Plane>) -> Picture {
    let mode = timing.mode;
    let (width, height) = (mode.width() as usize, mode.height() as usize);
    let planes: Vec<Plane> =
        planes.into_par_iter().map(|plane| plane.enlarged(width, height)).collect();
    let is_ycbcr = planes.len() == 3 && !mode.sends(Channel::Red);
    let mut image = RgbImage::new(mode.width(), mode.height());
    image.par_chunks_mut(3 * width).enumerate().for_each(|(y, row)| {
        let [a, b, c] = [0, 1, 2].map(|plane| planes[plane % planes.len()].row(y));
        for (pixel, ((&a, &b), &c)) in row.as_chunks_mut().0.iter_mut().zip(a.iter().zip(b).zip(c))
        {
            *pixel = if is_ycbcr { to_rgb([a, b, c]) } else { [a, b, c] }.map(to_byte);
        }
    });
    Picture(image)
}
