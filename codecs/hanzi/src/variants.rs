//! Simplified and traditional characters.

use std::sync::LazyLock;

use crate::table::{Column, Columns, equal_range};

struct Table {
    /// The characters that are only traditional, sorted, and the simplified form of each.
    traditional: Column<4>,
    simplified: Column<4>,
    /// Sorted lines: a simplified character and all its forms, the usual one first; or a phrase
    /// that does not take the usual forms, and its own.
    starts: Column<4>,
    lines: &'static [u8],
}

static TABLE: LazyLock<Table> = LazyLock::new(|| {
    let mut file = Columns(include_bytes!("../data/variants.bin"));
    Table {
        traditional: file.next(),
        simplified: file.next(),
        starts: file.next(),
        lines: file.next().bytes(),
    }
});

/// The longest phrase in the table.
pub(crate) const LONGEST_PHRASE: usize = 4;

/// The traditional forms of a character, or of a phrase that does not take the usual ones.
pub(crate) fn look_up(phrase: &str) -> Option<&'static str> {
    let line = |index| {
        let line = std::str::from_utf8(&TABLE.lines[TABLE.starts.row(index)]).ok();
        line.and_then(|line| line.split_once(' ')).unwrap_or_default()
    };
    equal_range(0..TABLE.starts.len() - 1, phrase, |index| line(index).0)
        .next()
        .map(|index| line(index).1)
}

/// The simplified form of a traditional character; any other character unchanged.
pub fn simplified(ch: char) -> char {
    /// Searches over glyphs ask this millions of times, so the main block is indexed.
    static MAIN_BLOCK: LazyLock<Vec<char>> = LazyLock::new(|| {
        let mut block: Vec<char> = ('\u{4E00}'..='\u{9FFF}').collect();
        for (from, to) in TABLE.traditional.iter().zip(TABLE.simplified.iter()) {
            if let (Some(slot), Some(to)) =
                (block.get_mut(from.wrapping_sub(0x4E00)), char::from_u32(to as u32))
            {
                *slot = to;
            }
        }
        block
    });
    MAIN_BLOCK.get((ch as usize).wrapping_sub(0x4E00)).copied().unwrap_or_else(|| {
        let index = TABLE.traditional.find(ch as usize);
        index.and_then(|index| char::from_u32(TABLE.simplified.get(index) as u32)).unwrap_or(ch)
    })
}

/// Applies [`simplified`] to every character.
pub fn to_simplified(text: &str) -> String {
    text.chars().map(simplified).collect()
}

/// The traditional forms of `ch` other than itself, Taiwan's usual one first.
pub fn traditional_forms(ch: char) -> Vec<char> {
    let forms = look_up(ch.encode_utf8(&mut [0; 4])).unwrap_or_default();
    forms.chars().filter(|&form| form != ch).collect()
}

/// Whether one of two different characters is a traditional form of the other.
pub fn are_variants(a: char, b: char) -> bool {
    let is_form = |a, b| simplified(a) == b || traditional_forms(b).contains(&a);
    a != b && (is_form(a, b) || is_form(b, a))
}
