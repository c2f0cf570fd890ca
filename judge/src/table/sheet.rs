//! A table as it was read, whatever its format.

use super::cell::Cell;
use super::error::Error;
use super::limits::{MAX_CELLS, MAX_TEXT_BYTES};

/// One sheet of a workbook, or a whole text file.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Sheet {
    /// The name on its tab; a text file has none.
    pub name: Option<String>,
    pub hidden: bool,
    /// The rows that hold something, from the top down.
    pub rows: Vec<Row>,
    pub merges: Vec<Merge>,
    /// What separates the cells of a text file that has more than one column.
    pub separator: Option<char>,
}

/// A row that holds something.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Row {
    /// As a spreadsheet shows it, from 1.
    pub number: u32,
    /// From column A to the last value.
    pub cells: Vec<Cell>,
}

/// A block of merged cells. Its value stands in its top left cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Merge {
    pub first_row: u32,
    pub last_row: u32,
    pub column: usize,
}

impl Row {
    /// The cell in a column, counted from 0.
    pub fn cell(&self, column: usize) -> &Cell {
        self.cells.get(column).unwrap_or(&Cell::Empty)
    }
}

impl Sheet {
    /// Repeats the value of a cell that is merged over several rows in each of them, as a reader
    /// of the sheet would: a team's name beside its four members.
    pub fn fill_merged_down(&mut self) {
        // Real merges never overlap, so they cannot use up either allowance.
        let mut allowance = Allowance::default();
        for merge in &self.merges {
            let Ok(top) = self.rows.binary_search_by_key(&merge.first_row, |row| row.number) else {
                continue;
            };
            let value = self.rows[top].cell(merge.column).clone();
            let below = self.rows[top + 1..].iter_mut();
            for row in below.take_while(|row| !value.is_empty() && row.number <= merge.last_row) {
                let added = (merge.column + 1).saturating_sub(row.cells.len());
                if allowance.spend(added.max(1), value.text().len()).is_err() {
                    return;
                }
                row.cells.resize(row.cells.len() + added, Cell::Empty);
                row.cells[merge.column] = value.clone();
            }
        }
    }
}

/// Counts what a file has put in memory, and stops it at the limits.
#[derive(Default)]
pub(super) struct Allowance {
    cells: usize,
    text_bytes: usize,
}

impl Allowance {
    pub fn spend(&mut self, cells: usize, text_bytes: usize) -> Result<(), Error> {
        self.cells = self.cells.saturating_add(cells);
        self.text_bytes = self.text_bytes.saturating_add(text_bytes);
        if self.cells > MAX_CELLS || self.text_bytes > MAX_TEXT_BYTES {
            return Err(Error::TooManyCells);
        }
        Ok(())
    }
}
