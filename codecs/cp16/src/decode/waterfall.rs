//! The picture that a person would read.

use baowen_fonts::DotFont;
use baowen_signal::Complex32;
use baowen_signal::dsp::{ShortTime, median, quantile};
use image::{Rgb, RgbImage};

use super::piece::{MAX_PICTURED, Track};
use super::signal::Signal;
use super::window::{WIDE_CENTRE_HZ, WIDE_RATE_HZ};
use crate::scan::SIDE;
use crate::turn;

const PAPER: Rgb<u8> = Rgb([255, 255, 255]);
const INK: Rgb<u8> = Rgb([0, 0, 0]);
const AXIS: Rgb<u8> = Rgb([90, 90, 90]);
/// The side of a dot, and of a glyph with its gap, in pixels.
const DOT: u32 = 4;
const CELL: u32 = DOT * (SIDE as u32 + 1);
/// The room for the time axis, and for the frequency axis.
const LEFT: u32 = 72;
const TOP: u32 = 52;
/// A strip of glyphs with its axis and its reading.
const STRIP: u32 = LEFT + 2 * CELL;
const STRIP_CELLS: usize = 12;
const STRIPS_ACROSS: usize = 8;
const MAX_STRIPS: usize = 96;

struct Canvas {
    image: RgbImage,
    font: DotFont,
}

impl Canvas {
    fn new(width: u32, height: u32) -> Self {
        Self { image: RgbImage::from_pixel(width, height, PAPER), font: DotFont::default() }
    }

    fn fill(&mut self, (x, y): (u32, u32), (width, height): (u32, u32), colour: Rgb<u8>) {
        for y in y..self.image.height().min(y + height) {
            for x in x..self.image.width().min(x + width) {
                self.image.put_pixel(x, y, colour);
            }
        }
    }

    fn glyph(&mut self, (x, y): (u32, u32), rows: [u16; SIDE], dot: u32, colour: Rgb<u8>) {
        for (row, dots) in (0..).zip(rows) {
            for column in (0..SIDE as u32).filter(|column| dots << column & 0x8000 != 0) {
                self.fill((x + column * dot, y + row * dot), (dot, dot), colour);
            }
        }
    }

    /// ASCII text, 8 pixels to a character.
    fn label(&mut self, (x, y): (u32, u32), text: &str) {
        for (place, ch) in (0..).zip(text.chars()) {
            let rows = self.font.glyph(ch).unwrap_or_default().rows().map(|row| row << 4);
            self.glyph((x + 8 * place, y), rows, 1, AXIS);
        }
    }

    /// A tick that ends at `x`, with its label on the left.
    fn tick_left(&mut self, (x, y): (u32, u32), text: &str) {
        self.fill((x - 5, y), (5, 1), AXIS);
        self.label(((x - 7).saturating_sub(8 * text.len() as u32), y.saturating_sub(8)), text);
    }

    /// A tick that ends at `y`, with its label above.
    fn tick_above(&mut self, (x, y): (u32, u32), text: &str) {
        self.fill((x, y - 5), (1, 5), AXIS);
        self.label((x.saturating_sub(4 * text.len() as u32), y - 22), text);
    }
}

/// From dark blue to pale yellow, rising evenly in lightness, for a level from 0 to 1.
fn shade(level: f32) -> Rgb<u8> {
    let level = level.clamp(0.0, 1.0);
    let lit = level * level * (3.0 - 2.0 * level);
    Rgb([(8.0, 255.0), (12.0, 245.0), (48.0, 170.0)]
        .map(|(dark, light)| (dark + lit * (light - dark)) as u8))
}

/// Each signal as strips of the dots that were heard, turned upright and in reading order.
pub fn of_signals(signals: &[Signal], tracks: &[Track]) -> RgbImage {
    let mut strips = Vec::new();
    for (signal, track) in signals.iter().zip(tracks) {
        let count = track.piece.slots.len();
        let sent = |place: usize| if signal.backwards { count - 1 - place } else { place };
        let places: Vec<_> = (0..count)
            .map(|place| (place, sent(place)))
            .filter(|(_, sent)| *sent < MAX_PICTURED)
            .collect();
        strips.extend(places.chunks(STRIP_CELLS).map(|places| (signal, track, places.to_vec())));
    }
    strips.truncate(MAX_STRIPS);
    let height =
        TOP + CELL * strips.iter().map(|strip| strip.2.len()).max().unwrap_or(0) as u32 + 12;
    let (across, down) =
        (strips.len().min(STRIPS_ACROSS) as u32, strips.len().div_ceil(STRIPS_ACROSS) as u32);
    let mut canvas = Canvas::new(STRIP * across, height * down);
    for (strip, (signal, track, places)) in (0..).zip(strips) {
        let (x, top) = (strip % across * STRIP + LEFT, strip / across * height + TOP);
        let orientation = track.piece.settings.orientation;
        let (low_hz, high_hz) = (signal.freq_hz, signal.freq_hz + 15.0 * signal.spacing_hz);
        let (first_hz, last_hz) =
            if orientation.flip_freq { (high_hz, low_hz) } else { (low_hz, high_hz) };
        if orientation.columns {
            // Frequency runs down each glyph, so the axis is given in words.
            canvas.label((x - 40, top - 40), &format!("top {first_hz:.0} Hz"));
            canvas.label((x - 40, top - 22), &format!("bottom {last_hz:.0} Hz"));
        } else {
            canvas.tick_above((x + DOT / 2, top), &format!("{first_hz:.0}"));
            canvas.tick_above((x + 15 * DOT + DOT / 2, top), &format!("{last_hz:.0}"));
            canvas.label((x + CELL + 16, top - 22), "Hz");
        }
        for (y, (place, sent)) in (top..).step_by(CELL as usize).zip(places) {
            let character = &signal.characters[place];
            canvas.fill((x, y), (CELL - DOT, CELL - DOT), shade(0.0));
            for (line, shades) in
                track.piece.slots[sent].shades.iter().flat_map(|shades| shades.iter().enumerate())
            {
                for (carrier, &level) in shades.iter().enumerate() {
                    let (row, column) = orientation.place(line, carrier);
                    canvas.fill(
                        (x + column as u32 * DOT, y + row as u32 * DOT),
                        (DOT, DOT),
                        shade(f32::from(level) / 200.0),
                    );
                }
            }
            let starts_below = orientation.flip_time && !orientation.columns;
            canvas.tick_left(
                (x, if starts_below { y + CELL - DOT - 1 } else { y }),
                &format!("{:.1} s", character.start_secs),
            );
            let glyph = track
                .piece
                .settings
                .face
                .font
                .glyph(character.ch)
                .or_else(|| canvas.font.glyph(character.ch));
            canvas.glyph((x + CELL + 4, y + 8), glyph.unwrap_or_default().rows(), 3, INK);
        }
    }
    canvas.image
}

/// A plain waterfall of wide-band samples, newest line at the top, on which the dots of the usual
/// CP16 are square.
pub fn of_audio(samples: &[Complex32], start_secs: f64) -> RgbImage {
    const PIXEL_HZ: f64 = 17.0 / 3.0;
    const WIDTH: u32 = 600;
    let size = (WIDE_RATE_HZ / PIXEL_HZ).round() as usize;
    let (length, hop) = (size / 2, size / 9);
    let bin_hz = WIDE_RATE_HZ / size as f64;
    let zero_bin = size - (WIDE_CENTRE_HZ / bin_hz).round() as usize;
    let taper: Vec<f32> = (0..length).map(|n| turn(n as f64 / length as f64 / 2.0).im).collect();
    let mut spectra = ShortTime::new(size, taper);
    let line = |middle: usize| -> Vec<f32> {
        let spectrum = spectra.at(samples, middle);
        spectrum.rotate_left(zero_bin);
        spectrum[..WIDTH as usize].iter().map(|value| value.norm()).collect()
    };
    let lines: Vec<_> = (0..samples.len().max(1)).step_by(hop).map(line).collect();
    let levels = || lines.iter().flatten();
    let brightest = quantile(levels(), 0.995).max(3.5 * median(levels())) + 1e-12;

    let height = lines.len() as u32;
    let mut canvas = Canvas::new(LEFT + WIDTH + 40, TOP + height + 16);
    for (y, line) in (TOP..).zip(lines.iter().rev()) {
        (LEFT..)
            .zip(line)
            .for_each(|(x, level)| canvas.image.put_pixel(x, y, shade(level / brightest)));
    }
    for hz in (0..=3000).step_by(500) {
        canvas.tick_above((LEFT + (f64::from(hz) / bin_hz).round() as u32, TOP), &hz.to_string());
    }
    canvas.label((LEFT + WIDTH, TOP - 22), "Hz");
    let lines_to =
        |secs: u32| ((f64::from(secs) - start_secs) * WIDE_RATE_HZ / hop as f64).round() as u32;
    for secs in (start_secs.ceil() as u32..).take_while(|&secs| lines_to(secs) < height) {
        canvas.tick_left((LEFT, TOP + height - 1 - lines_to(secs)), &format!("{secs} s"));
    }
    canvas.image
}
