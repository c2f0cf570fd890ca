//! One character's dots.

use std::collections::BTreeMap;

pub(crate) type Glyphs = BTreeMap<char, Glyph>;

/// A character in a cell of 16 by 16 dots. A half-width one stands in the middle of the cell.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Glyph {
    rows: [u16; 16],
}

impl Glyph {
    pub(crate) fn new(rows: [u16; 16]) -> Self {
        Self { rows }
    }

    /// From 32 bytes: the rows from the top, each with its left half first.
    pub(crate) fn from_bytes(bytes: &[u8]) -> Self {
        Self::new(std::array::from_fn(|row| {
            u16::from_be_bytes([bytes[2 * row], bytes[2 * row + 1]])
        }))
    }

    /// The rows from the top. The highest bit of each is its leftmost dot.
    pub fn rows(&self) -> [u16; 16] {
        self.rows
    }

    /// Whether no dot is set.
    pub fn is_blank(&self) -> bool {
        self.rows == [0; 16]
    }
}
