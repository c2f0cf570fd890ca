//! Aligning a copy with what was sent: the most matches, and among those the fewest edits.

use std::collections::HashMap;

use super::fold::{Unit, same};

/// One column of an alignment: a place in what was sent, a place in the copy, or both.
pub(super) type Column = (Option<usize>, Option<usize>);

/// For each character, the places in a copy that match it, one bit a place.
pub(super) struct Places {
    words: usize,
    rows: HashMap<char, usize>,
    /// Row 0 is empty, for characters that the copy lacks.
    bits: Vec<u64>,
    placeholders: Vec<bool>,
}

impl Places {
    pub fn of(copy: &[Unit], accept_variants: bool) -> Self {
        let words = copy.len().div_ceil(64);
        let placeholders = copy.iter().map(|unit| unit.placeholder).collect();
        let rows = HashMap::with_capacity(copy.len());
        let mut places = Self { words, rows, bits: vec![0; words], placeholders };
        for (at, &Unit { folded, .. }) in copy.iter().enumerate() {
            places.set(folded, at);
            if accept_variants {
                let forms = baowen_hanzi::traditional_forms(folded).into_iter();
                for form in forms
                    .chain([baowen_hanzi::simplified(folded)])
                    .filter(|&form| same(form, folded, true))
                {
                    places.set(form, at);
                }
            }
        }
        places
    }

    fn set(&mut self, ch: char, at: usize) {
        let next = self.rows.len() + 1;
        let row = *self.rows.entry(ch).or_insert(next);
        if row == next {
            self.bits.resize((row + 1) * self.words, 0);
        }
        self.bits[row * self.words + at / 64] |= 1 << (at % 64);
    }

    fn row(&self, ch: char) -> &[u64] {
        &self.bits[self.rows.get(&ch).unwrap_or(&0) * self.words..][..self.words]
    }

    /// The length of the longest common subsequence, 64 places at a time (Allison and Dix).
    pub fn common(&self, sent: &[Unit]) -> usize {
        let mut state = vec![u64::MAX; self.words];
        for unit in sent {
            let mut carry = false;
            for (word, &matches) in state.iter_mut().zip(self.row(unit.folded)) {
                let sum;
                (sum, carry) = word.carrying_add(*word & matches, carry);
                *word = sum | (*word & !matches);
            }
        }
        state.iter().map(|word| word.count_zeros() as usize).sum()
    }

    /// The alignment. One match outweighs any number of substitutions, each of which saves an
    /// edit; one substitution outweighs setting any number of placeholders under a character.
    pub fn align(&self, sent: &[Unit]) -> Vec<Column> {
        const MATCH: u64 = 1 << 40;
        const SUBSTITUTION: u64 = 1 << 20;
        let (rows, columns, common) = (sent.len(), self.placeholders.len(), self.common(sent));
        // A path with that many matches strays only so far from the diagonal.
        let band = |row: usize| {
            row.saturating_sub(rows - common)..(row + columns - common + 1).min(columns)
        };
        let mut moves = Moves::new(rows, (rows + columns - 2 * common + 1).min(columns));
        let gains: Vec<u64> =
            self.placeholders.iter().map(|&blank| if blank { 1 } else { SUBSTITUTION }).collect();
        // Filled from the end, so that a tie pairs characters as early as it can.
        let mut best = vec![0_u64; columns + 1];
        for (row, unit) in sent.iter().enumerate().rev() {
            let (matches, band) = (self.row(unit.folded), band(row));
            let (mut diagonal, mut right) = (best[band.end], 0);
            for column in band.clone().rev() {
                let is_match = matches[column / 64] >> (column % 64) & 1 == 1;
                let (paired, below) =
                    (diagonal + if is_match { MATCH } else { gains[column] }, best[column]);
                let step = match () {
                    () if paired >= below && paired >= right => Move::Pair,
                    () if below >= right => Move::Miss,
                    () => Move::Skip,
                };
                moves.set(row, column - band.start, step);
                (diagonal, right) = (below, paired.max(below).max(right));
                best[column] = right;
            }
        }
        let (mut row, mut column, mut path) = (0, 0, Vec::with_capacity(rows + 8));
        while row < rows || column < columns {
            let step = match band(row) {
                band if row == rows || column < band.start => Move::Skip,
                band if column >= band.end => Move::Miss,
                band => moves.get(row, column - band.start),
            };
            let (down, across) = (step != Move::Skip, step != Move::Miss);
            path.push((down.then_some(row), across.then_some(column)));
            (row, column) = (row + usize::from(down), column + usize::from(across));
        }
        path
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Move {
    Pair,
    Miss,
    Skip,
}

/// The best move from each place, four to a byte.
struct Moves {
    width: usize,
    bytes: Vec<u8>,
}

impl Moves {
    fn new(rows: usize, width: usize) -> Self {
        Self { width, bytes: vec![0; (rows * width).div_ceil(4)] }
    }

    fn set(&mut self, row: usize, column: usize, step: Move) {
        let at = row * self.width + column;
        self.bytes[at / 4] |= (step as u8) << (at % 4 * 2);
    }

    fn get(&self, row: usize, column: usize) -> Move {
        let at = row * self.width + column;
        match self.bytes[at / 4] >> (at % 4 * 2) & 3 {
            0 => Move::Pair,
            1 => Move::Miss,
            _ => Move::Skip,
        }
    }
}

/// Puts `count` things into `room` places, keeping their order, so that their `fit` adds up to the
/// most. Among equals, each goes as early as it can. There must be room for all.
pub(super) fn spread(count: usize, room: usize, fit: impl Fn(usize, usize) -> usize) -> Vec<usize> {
    let slack = room - count;
    // The most that things from this one on can add, with this many places skipped before it.
    let mut best = vec![vec![0; slack + 2]; count + 1];
    for thing in (0..count).rev() {
        for skipped in (0..=slack).rev() {
            let here = fit(thing, thing + skipped) + best[thing + 1][skipped];
            best[thing][skipped] = here.max(best[thing][skipped + 1]);
        }
    }
    let mut skipped = 0;
    let place = |thing: usize| {
        while fit(thing, thing + skipped) + best[thing + 1][skipped] < best[thing][skipped] {
            skipped += 1;
        }
        thing + skipped
    };
    (0..count).map(place).collect()
}
