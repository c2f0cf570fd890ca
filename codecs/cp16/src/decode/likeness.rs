//! Reading a font that we do not carry.
//!
//! An exact model punishes a stroke that lies one dot off as if it were another stroke. So the
//! levels heard and the glyphs of every font are blurred a little, and then correlated.

use baowen_signal::dsp::{best_by, mean};
use rayon::prelude::*;

use super::bank::{Bank, Faces};
use super::grid::Dots;
use super::piece::{Choice, Piece, Slot};
use crate::scan::{Lines, SIDE};

/// How much of a dot goes to each neighbour. More forgives more, and parts fewer glyphs.
const BLUR: f32 = 0.3;
/// What the blur makes of two dots that lie so far apart along one axis.
const KERNEL: [f32; 3] = [1.0 + 2.0 * BLUR * BLUR, 2.0 * BLUR, BLUR * BLUR];
/// Nats for a unit of correlation.
const SCALE: f32 = 70.0;
const CHOICES: usize = 24;
/// Below this sharpness the levels are too blurred already, and the exact reading stands, with
/// its evidence discounted by this much for each unit of misfit.
const MIN_SHARPNESS: f64 = 0.45;
const DISCOUNT: f32 = 12.0;

/// Lines, then carriers.
type Offset = (i32, i32);

fn offsets(reach: i32) -> impl Iterator<Item = Offset> {
    (-reach..=reach).flat_map(move |lines| (-reach..=reach).map(move |carriers| (lines, carriers)))
}

fn weight((lines, carriers): Offset) -> f32 {
    KERNEL[lines.unsigned_abs() as usize] * KERNEL[carriers.unsigned_abs() as usize]
}

/// A font's glyphs, each with the length of its blurred image about its mean.
struct Templates<'a> {
    bank: &'a Bank,
    glyphs: &'a [Lines],
    norms: Vec<f32>,
}

fn norm(lines: &Lines) -> f32 {
    let pairs = |(down, across): Offset| -> u32 {
        let pair = |(a, b): (&u16, &u16)| {
            (u32::from(*a) << 2 & u32::from(*b) << (2 + across)).count_ones()
        };
        lines.iter().zip(&lines[down as usize..]).map(pair).sum()
    };
    let half = offsets(2).filter(|&offset| offset > (0, 0));
    let energy = weight((0, 0)) * pairs((0, 0)) as f32
        + 2.0 * half.map(|offset| weight(offset) * pairs(offset) as f32).sum::<f32>();
    let sum = pairs((0, 0)) as f32 * (1.0 + 2.0 * BLUR).powi(2);
    // The blur spreads a glyph over a cell one dot larger on every side.
    (energy - sum * sum / 300.0).max(1.0).sqrt()
}

impl Templates<'_> {
    /// Each glyph's correlation with the levels, when moved by `offset`.
    fn correlations(&self, shades: &Dots<u8>, offset: Offset) -> Vec<f32> {
        let level = mean(shades.as_flattened().iter().map(|&shade| f32::from(shade)));
        let at = |line: i32, carrier: i32| {
            let shade = usize::try_from(line)
                .ok()
                .and_then(|line| shades.get(line)?.get(usize::try_from(carrier).ok()?));
            shade.map_or(0.0, |&shade| f32::from(shade) - level)
        };
        let blurred = |line: i32, carrier: i32| {
            offsets(2).map(|by| weight(by) * at(line + by.0, carrier + by.1)).sum::<f32>()
        };
        let dots =
            (0..SIDE as i32).flat_map(|line| (0..SIDE as i32).map(move |carrier| (line, carrier)));
        let length = dots
            .map(|(line, carrier)| at(line, carrier) * blurred(line, carrier))
            .sum::<f32>()
            .max(1.0)
            .sqrt();
        // The sum over the dots of each byte of each line.
        let mut tables = vec![[0.0_f32; 256]; 2 * SIDE];
        for (byte, table) in (0..).zip(&mut tables) {
            for bit in 0..8 {
                let value = blurred(byte / 2 + offset.0, byte % 2 * 8 + bit + offset.1) / length;
                (0..1 << bit).for_each(|rest| table[1 << bit | rest] = table[rest] + value);
            }
        }
        let sum = |lines: &Lines| -> f32 {
            let bytes = |(&dots, [low, high]): (&u16, &[[f32; 256]; 2])| {
                low[usize::from(dots as u8)] + high[usize::from(dots >> 8)]
            };
            lines.iter().zip(tables.as_chunks().0).map(bytes).sum()
        };
        self.glyphs.iter().zip(&self.norms).map(|(lines, norm)| sum(lines) / norm).collect()
    }
}

/// Replaces the readings of each cell that holds a glyph.
pub fn reread(piece: &mut Piece, faces: &Faces) {
    if piece.settings.grid.sharpness() < MIN_SHARPNESS {
        let choices = piece.slots.iter_mut().flat_map(|slot| &mut slot.choices);
        return choices.for_each(|choice| choice.evidence /= 1.0 + DISCOUNT * piece.misfit);
    }
    let shades = |slot: &Slot| slot.shades.as_deref().copied().filter(|_| slot.lines != [0; SIDE]);
    let some: Vec<_> = piece.slots.iter().filter_map(shades).take(6).collect();
    let fonts: Vec<_> = (faces.all.par_iter())
        .map(|face| {
            let (bank, glyphs) = (face.common(), face.common().lines(piece.settings.orientation));
            let templates = Templates { bank, glyphs, norms: glyphs.iter().map(norm).collect() };
            let best = |shades, offset| {
                templates.correlations(shades, offset).into_iter().fold(0.0, f32::max)
            };
            let offset =
                best_by(offsets(1), |&offset| some.iter().map(|shades| best(shades, offset)).sum());
            (offset.map_or((0, 0), |best| best.0), templates)
        })
        .collect();
    piece.slots.par_iter_mut().for_each(|slot| {
        let Some(shades) = shades(slot) else { return };
        let mut all: Vec<_> = (fonts.iter())
            .flat_map(|(offset, font)| {
                font.correlations(&shades, *offset).into_iter().zip(&font.bank.entries)
            })
            .collect();
        let top = all.iter().map(|found| found.0).fold(f32::MIN, f32::max);
        all.retain(|found| found.0 > top - 0.15);
        all.sort_by(|a, b| b.0.total_cmp(&a.0));
        let mut choices: Vec<Choice> = Vec::new();
        for (correlation, entry) in all {
            if choices.len() < CHOICES && choices.iter().all(|choice| choice.ch != entry.ch) {
                choices.push(Choice {
                    ch: entry.ch,
                    class: entry.class,
                    evidence: SCALE * (correlation - top),
                });
            }
        }
        if !choices.is_empty() {
            slot.choices = choices;
        }
    });
}
