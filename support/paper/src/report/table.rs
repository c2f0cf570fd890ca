//! Tables, and the widths of their columns.

use super::comparison::Mark;
use crate::font::clean;
use crate::wrap;

/// One cell: text, or a number.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Cell {
    pub(super) text: String,
    pub(super) numeric: bool,
    pub(super) bold: bool,
    pub(super) slashed: bool,
    pub(super) mark: Option<Mark>,
}

impl Cell {
    /// A cell with nothing in it.
    pub fn empty() -> Self {
        Self::default()
    }

    /// A number as it is to be shown, such as `12.50`. It is aligned right, and a spreadsheet
    /// gets it as a number if it is a plain decimal.
    pub fn number(shown: impl ToString) -> Self {
        Self { numeric: true, ..Self::from(shown.to_string()) }
    }

    /// In heavier type.
    pub fn bold(self) -> Self {
        Self { bold: true, ..self }
    }

    /// With slashed zeros, in print and in HTML.
    pub fn slashed(self) -> Self {
        Self { slashed: true, ..self }
    }

    /// In the colours of a mark. Its text should say the same.
    pub fn mark(self, mark: Mark) -> Self {
        Self { mark: Some(mark), ..self }
    }

    /// The value, if the cell is a plain decimal.
    pub(super) fn value(&self) -> Option<f64> {
        let plain = self.text.bytes().all(|byte| byte.is_ascii_digit() || b"+-.".contains(&byte));
        (self.numeric && plain).then(|| self.text.parse().ok()).flatten()
    }
}

impl From<String> for Cell {
    fn from(text: String) -> Self {
        Self { text: clean(text), ..Self::default() }
    }
}

impl From<&str> for Cell {
    fn from(text: &str) -> Self {
        text.to_owned().into()
    }
}

impl From<&String> for Cell {
    fn from(text: &String) -> Self {
        text.clone().into()
    }
}

impl<T: Into<Cell>> From<Option<T>> for Cell {
    fn from(value: Option<T>) -> Self {
        value.map(Into::into).unwrap_or_default()
    }
}

macro_rules! cell_from_integer {
    ($($integer:ty),*) => {$(
        impl From<$integer> for Cell {
            fn from(value: $integer) -> Self {
                Self::number(value)
            }
        }
    )*};
}
cell_from_integer!(usize, u32, u64, i32, i64);

/// Rows of cells under one row of headings.
#[derive(Debug, Clone, PartialEq)]
pub struct Table {
    pub(super) headings: Vec<Cell>,
    /// Each is as long as `headings`.
    pub(super) rows: Vec<Vec<Cell>>,
}

impl Table {
    /// A table with no rows yet.
    pub fn new(headings: impl IntoIterator<Item = impl Into<String>>) -> Self {
        let headings = headings.into_iter().map(|text| Cell::from(text.into()).bold()).collect();
        Self { headings, rows: Vec::new() }
    }

    /// Adds a row. A short one is filled with empty cells; a long one widens the table.
    pub fn row(&mut self, cells: impl IntoIterator<Item = Cell>) {
        let mut row: Vec<Cell> = cells.into_iter().collect();
        if row.len() > self.headings.len() {
            for earlier in self.rows.iter_mut().chain([&mut self.headings]) {
                earlier.resize(row.len(), Cell::empty());
            }
        }
        row.resize(self.headings.len(), Cell::empty());
        // A heading is aligned like the numbers under it.
        for (heading, cell) in self.headings.iter_mut().zip(&row) {
            heading.numeric |= cell.numeric;
        }
        self.rows.push(row);
    }

    /// Each column's least width, which cuts no word and keeps short text on one line, and the
    /// width at which nothing wraps.
    pub(super) fn spans(&self, measure: impl Fn(&str) -> f32) -> Vec<(f32, f32)> {
        // Names and short phrases stay whole; text longer than this is expected to wrap.
        let phrase = measure("国") * 8.0;
        let short_heading = measure("国") * 2.0;
        let span = |cell: &Cell, whole_up_to: f32| {
            let full = cell.text.lines().map(&measure).fold(0.0, f32::max);
            if full <= whole_up_to || cell.value().is_some() {
                return (full, full);
            }
            let words = cell.text.lines().flat_map(wrap::words);
            let word = words.map(|word| measure(word.trim_end())).fold(whole_up_to, f32::max);
            (word.min(2.0 * phrase), full)
        };
        (self.headings.iter().enumerate())
            .map(|(column, heading)| {
                (self.rows.iter().map(|row| span(&row[column], phrase)))
                    .fold(span(heading, short_heading), |a, b| (a.0.max(b.0), a.1.max(b.1)))
            })
            .collect()
    }
}

/// Widths that add up to at most `room`, taken from the widest columns first. If the least widths
/// do not fit, they are returned all the same.
pub(super) fn fit(spans: &[(f32, f32)], room: f32) -> Vec<f32> {
    let capped = |cap: f32| spans.iter().map(move |&(least, full)| full.min(cap).max(least));
    let (mut fitting, mut too_wide) = (0.0, room.max(0.0) + 1.0);
    for _ in 0..24 {
        let cap = (fitting + too_wide) / 2.0;
        if capped(cap).sum::<f32>() <= room {
            fitting = cap;
        } else {
            too_wide = cap;
        }
    }
    capped(fitting).collect()
}
