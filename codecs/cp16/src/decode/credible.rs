//! Telling CP16 from other sounds.
//!
//! Among thousands of glyphs, some fit any sound a little. But they fit it just as well upside
//! down or on their sides, they leave much of it unexplained, and they make no text.

use baowen_signal::dsp::mean;

use super::bank::Class;
use super::model::Phases;
use super::piece::{Piece, Slot};
use super::search::Found;
use crate::scan::SIDE;

/// A grid that has been refined to beyond these has wandered off on some other sound.
const SPACINGS_HZ: std::ops::Range<f64> = 9.0..34.0;
const MIN_GAP_LINES: f64 = -0.6;
const MAX_DRIFT_HZ_PER_SEC: f64 = 4.0;
const MIN_SNR_DB: f64 = -26.0;
/// Even noise is more even than this. The sidebands of a keyed tone are not.
const MIN_EVENNESS: f32 = 0.65;

/// Whether the best orientation beats the next by so many nats in all, and by this factor.
fn leads(found: &Found, nats: f32, factor: f32) -> bool {
    let (merit, rival) = (mean(&found.merits), mean(&found.rivals).max(0.0));
    (merit - rival) * found.merits.len() as f32 > nats && merit > factor * rival
}

/// Whether a full reading is worth its cost.
pub fn is_promising(found: &Found) -> bool {
    // Text may be symmetric, and then only an exact reading tells.
    let striking = 45.0 * found.settings.grid.sharpness().clamp(0.75, 1.0) as f32;
    leads(found, if found.settings.is_locked { 25.0 } else { 45.0 }, 1.35)
        || mean(&found.merits) > striking
}

/// Whether it could be text on a grid that a sender might use.
fn is_possible(piece: &Piece) -> bool {
    let glyphs = glyphs(piece);
    let share =
        |test: &dyn Fn(&Slot) -> bool| mean(glyphs.iter().map(|slot| f32::from(test(slot))));
    // A keyed tone reads as upright bars, and clicks as dashes and odd signs.
    let is_bar = |slot: &Slot| {
        let dots_on =
            |mask: u16| slot.lines.iter().map(|dots| (dots & mask).count_ones()).sum::<u32>();
        (0..SIDE - 1).any(|carrier| 10 * dots_on(3 << carrier) > 6 * dots_on(u16::MAX))
    };
    let grid = &piece.settings.grid;
    !glyphs.is_empty()
        && SPACINGS_HZ.contains(&grid.comb.spacing_hz)
        && grid.gap_lines() > MIN_GAP_LINES
        && grid.comb.drift_hz_per_sec.abs() < MAX_DRIFT_HZ_PER_SEC
        && piece.snr_db > MIN_SNR_DB
        && piece.evenness > MIN_EVENNESS
        && share(&is_bar) <= 0.7
        && share(&|slot| slot.choices[0].class == Class::Sign) <= 0.7
}

fn glyphs(piece: &Piece) -> Vec<&Slot> {
    piece.slots.iter().filter(|slot| slot.lines != [0; SIDE]).collect()
}

fn is_steady(piece: &Piece) -> bool {
    matches!(piece.phases, Phases::Steady { spread, .. } if spread < 0.05)
}

/// Whether the glyphs explain the sound too well for chance.
pub fn is_exact(piece: &Piece) -> bool {
    let sharpness = piece.settings.grid.sharpness();
    let most_unexplained = match piece.phases {
        _ if is_steady(piece) && sharpness > 0.4 => 0.35,
        _ if is_steady(piece) => 0.15,
        // Many gains for blurred dots fit nearly anything.
        Phases::Dots if sharpness < 0.7 => 0.0,
        Phases::Runs | Phases::Dots if sharpness < 0.4 => 0.0,
        _ if sharpness < 0.4 && piece.evenness < 0.95 => 0.0,
        _ => 0.1,
    };
    is_possible(piece) && piece.unexplained < most_unexplained && piece.misfit < 0.08
}

pub fn is_credible(found: &Found, piece: &Piece) -> bool {
    let glyphs = glyphs(piece);
    // The lines of an SSTV picture read as one glyph, or a few, over and over.
    let repeats = |apart: usize| {
        mean(
            glyphs
                .iter()
                .zip(glyphs.iter().skip(apart))
                .map(|(a, b)| f32::from(a.lines == b.lines)),
        )
    };
    let is_varied = (1..=if glyphs.len() < 24 { 1 } else { 6 }).all(|apart| repeats(apart) < 0.35);
    let has_lead = match (is_steady(piece), piece.has_strange_font()) {
        (true, false) => leads(found, 25.0, 1.35),
        (false, false) => leads(found, 55.0, 1.5),
        (_, true) => leads(found, 70.0, 1.5) && piece.misfit < 0.65,
    };
    // Dense glyphs soak up a keyed tone, with uneven dots and as well one way up as another. Only
    // a short text does that by chance.
    let is_keyed_tone = glyphs.len() > 12 && piece.evenness < 0.9 && !leads(found, 0.0, 1.05);
    (is_exact(piece) && !is_keyed_tone)
        || (is_possible(piece) && has_lead && glyphs.len() > 1 && is_varied)
}
