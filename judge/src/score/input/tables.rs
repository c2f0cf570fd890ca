//! Tables with known columns, and all that is wrong with them.

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};

use baowen_lang::{Message, msg};

use super::column::Column;
use super::duration::Habit;
use crate::score::text::{at, name_key};
use crate::table::{Cell, Row, column_name};

/// The most faults that are listed. Beyond this many, they have one cause.
pub(super) const MAX_FAULTS: usize = 500;

/// The rows of one sheet, log or grade report.
pub(super) struct Table {
    /// Its file, and its sheet if it has one.
    pub(super) origin: Message,
    /// Counts the tables, so that faults are listed in order.
    pub(super) number: usize,
    pub(super) layout: Layout,
    pub(super) headings: Vec<Heading>,
    pub(super) rows: Vec<Row>,
}

/// Decides what the rows are, and how a place is put into words.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Layout {
    /// Under the headings of one of the rulebook's forms.
    Sheet {
        form: usize,
    },
    Adif,
    Cabrillo,
    Graded,
}

impl Layout {
    pub(super) fn form(self) -> Option<usize> {
        match self {
            Self::Sheet { form } => Some(form),
            Self::Adif | Self::Cabrillo => Some(0),
            Self::Graded => None,
        }
    }

    pub(super) fn row(self, origin: &Message, row: u32) -> Message {
        match self {
            Self::Sheet { .. } | Self::Graded => msg!("score-at-row", origin = origin, row = row),
            Self::Adif => msg!("score-at-record", origin = origin, row = row),
            Self::Cabrillo => msg!("score-at-line", origin = origin, row = row),
        }
    }
}

/// Where a column stands in a table.
pub(in crate::score) struct Heading {
    pub(super) id: &'static str,
    pub(super) index: usize,
    pub(super) text: String,
    /// What stands in its brackets, or `UTC`.
    pub unit: String,
    pub(super) habit: Habit,
    /// Whether any row of a sheet fills it.
    pub(super) is_used: bool,
}

impl Heading {
    pub fn new(id: &'static str, index: usize, text: &str, unit: &str) -> Self {
        let habit = Habit::default();
        Self { id, index, text: text.to_owned(), unit: unit.to_owned(), habit, is_used: false }
    }
}

impl Table {
    pub(super) fn heading(&self, column: &Column) -> Option<&Heading> {
        self.headings.iter().find(|heading| heading.id == column.id)
    }

    /// Whether any of its rows fills the column.
    pub(super) fn uses(&self, column: &Column) -> bool {
        self.heading(column).is_some_and(|heading| heading.is_used)
    }

    pub(super) fn place(&self, row: u32, heading: Option<&Heading>) -> Message {
        let row = self.layout.row(&self.origin, row);
        match (heading, self.layout) {
            (None, _) => row,
            (Some(Heading { index, text, .. }), Layout::Sheet { .. }) => {
                msg!("score-at-column", row = row, column = column_name(*index), heading = text)
            }
            (Some(Heading { text, .. }), _) => msg!("score-at-field", row = row, field = text),
        }
    }
}

/// One row of one table.
#[derive(Clone, Copy)]
pub(in crate::score) struct Line<'a> {
    pub(super) table: &'a Table,
    pub(super) row: &'a Row,
}

impl<'a> Line<'a> {
    /// The cell in a column, if the table has that column and the cell holds something.
    pub fn cell(self, column: &Column) -> Option<(&'a Cell, &'a Heading)> {
        let heading = self.table.heading(column)?;
        Some((self.row.cell(heading.index), heading)).filter(|(cell, _)| !cell.is_empty())
    }

    /// Whether it is a row of one of the rulebook's forms. Logs are of the first.
    pub fn is_of(self, form: usize) -> bool {
        self.table.layout.form() == Some(form)
    }

    pub fn name_key(self, column: &Column) -> String {
        self.cell(column).map(|(cell, _)| name_key(&cell.text())).unwrap_or_default()
    }
}

/// The table, row and column of a fault.
type Order = (usize, u32, usize);

/// Everything that was handed in.
#[derive(Default)]
pub(in crate::score) struct Tables {
    pub(super) tables: Vec<Table>,
    /// A cell has one fault at most, however often it is asked for.
    faults: RefCell<BTreeMap<Order, Message>>,
    unlisted: RefCell<BTreeSet<Order>>,
    /// What is wrong with a file or a sheet as a whole.
    pub(super) refusals: RefCell<Vec<Message>>,
    warnings: RefCell<Vec<Message>>,
}

impl Tables {
    pub(super) fn add(
        &mut self,
        origin: Message,
        layout: Layout,
        headings: Vec<Heading>,
        rows: Vec<Row>,
    ) {
        self.tables.push(Table { origin, number: self.tables.len(), layout, headings, rows });
    }

    /// Whether any table has the column.
    pub fn has(&self, column: &Column) -> bool {
        self.tables.iter().any(|table| table.heading(column).is_some())
    }

    /// The rows of every table of one form. Logs are of the first.
    pub fn lines(&self, form: usize) -> impl Iterator<Item = Line<'_>> {
        self.lines_where(move |layout| layout.form() == Some(form))
    }

    pub(super) fn lines_where(
        &self,
        wanted: impl Fn(Layout) -> bool,
    ) -> impl Iterator<Item = Line<'_>> {
        let tables = self.tables.iter().filter(move |table| wanted(table.layout));
        tables.flat_map(|table| table.rows.iter().map(move |row| Line { table, row }))
    }

    pub(super) fn fault(&self, order: Order, fault: impl FnOnce() -> Message) {
        let mut faults = self.faults.borrow_mut();
        if faults.len() < MAX_FAULTS {
            faults.entry(order).or_insert_with(fault);
        } else if !faults.contains_key(&order) {
            self.unlisted.borrow_mut().insert(order);
        }
    }

    pub(super) fn fault_at(&self, line: Line<'_>, heading: Option<&Heading>, cause: &Message) {
        let Line { table, row } = line;
        let order = (table.number, row.number, heading.map_or(0, |heading| heading.index + 1));
        self.fault(order, || at(table.place(row.number, heading), cause));
    }

    pub(super) fn refuse(&self, origin: &Message, cause: &Message) {
        add_once(&self.refusals, at(origin, cause));
    }

    /// Something that the judge should know, and that belongs to no one result.
    pub fn warn(&self, warning: Message) {
        add_once(&self.warnings, warning);
    }

    /// The warnings if nothing was wrong; otherwise the faults, and how many more there are.
    pub fn finish(self) -> Result<Vec<Message>, (Vec<Message>, usize)> {
        let mut listed = self.refusals.into_inner();
        listed.extend(self.faults.into_inner().into_values());
        match listed.is_empty() {
            true => Ok(self.warnings.into_inner()),
            false => Err((listed, self.unlisted.into_inner().len())),
        }
    }
}

fn add_once(list: &RefCell<Vec<Message>>, message: Message) {
    let mut list = list.borrow_mut();
    if list.len() < MAX_FAULTS && !list.contains(&message) {
        list.push(message);
    }
}
