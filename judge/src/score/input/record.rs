//! Typed access to rows. A cell that cannot be read is recorded as a fault and gives a stand-in, so
//! that scoring runs to its end and finds the other faults; its results are then thrown away.

use std::cell::{Cell as Flag, RefCell};
use std::collections::{BTreeMap, BTreeSet};

use baowen_lang::{Message, msg};

use super::column::{CLASS, Column, DISQUALIFIED, Kind, choose};
use super::quantity::{self, Unit};
use super::tables::{Heading, Layout, Line, Tables};
use super::{duration, graded};
use crate::score::exact::Exact;
use crate::score::text::{at, name_key};
use crate::table::Cell;

/// The rows that are about one thing: a member in several tables, a pair, a station. Where several
/// of them fill one column, they must agree.
pub(in crate::score) struct Record<'a> {
    tables: &'a Tables,
    /// Never empty.
    pub(super) lines: Vec<Line<'a>>,
    notes: RefCell<Vec<Message>>,
    has_no_result: Flag<bool>,
}

impl Tables {
    pub(in crate::score) fn record<'a>(&'a self, lines: Vec<Line<'a>>) -> Record<'a> {
        Record { tables: self, lines, notes: RefCell::default(), has_no_result: Flag::new(false) }
    }
}

impl<'a> Record<'a> {
    pub fn lines(&self) -> impl Iterator<Item = Line<'a>> {
        self.lines.iter().copied()
    }

    /// Each row that fills a column, for a column in which rows may differ.
    pub fn rows_with(&self, column: &Column) -> impl Iterator<Item = Record<'a>> {
        self.lines()
            .filter(|line| line.cell(column).is_some())
            .map(|line| self.tables.record(vec![line]))
    }

    /// The value in a column, or none if it is empty or at fault.
    pub fn get<T: PartialEq>(
        &self,
        column: &Column,
        parse: impl Fn(&Cell, &Heading) -> Result<T, Message>,
    ) -> Option<T> {
        let mut found: Option<(T, Line<'_>, &Cell)> = None;
        for line in self.lines() {
            let Some((cell, heading)) = line.cell(column) else { continue };
            if found.as_ref().is_some_and(|(_, _, first)| *first == cell) {
                continue;
            }
            let value = match cell {
                Cell::Error(_) => Err(msg!("score-formula-failed")),
                _ => parse(cell, heading),
            };
            let cause = match (value, &found) {
                (Err(cause), _) => cause,
                (Ok(value), None) => {
                    found = Some((value, line, cell));
                    continue;
                }
                (Ok(value), Some((first, ..))) if value == *first => continue,
                (Ok(_), Some((_, other, first))) => {
                    let place = other.table.place(other.row.number, None);
                    msg!("score-disagrees", other = excerpt(first), place = place)
                }
            };
            let cause = msg!("score-cell", text = excerpt(cell), cause = cause);
            self.tables.fault_at(line, Some(heading), &cause);
        }
        found.map(|(value, ..)| value)
    }

    /// Like [`Self::get`], but a word such as 弃权 stands for an empty cell.
    fn measure<T: PartialEq>(
        &self,
        column: &Column,
        parse: impl Fn(&Cell, &Heading) -> Result<T, Message>,
    ) -> Option<T> {
        self.get(column, |cell, heading| match quantity::means_no_result(&cell.text()) {
            true => Ok(None),
            false => parse(cell, heading).map(Some),
        })?
    }

    /// Insists on a value, unless the judge has said that there is no result.
    pub fn need<T: Default>(&self, column: &Column, value: Option<T>) -> T {
        if value.is_none() && self.is_filled(column) {
            self.has_no_result.set(true);
        } else if value.is_none() && !self.has_no_result.get() && self.disqualified().is_none() {
            self.insist(column);
        }
        value.unwrap_or_default()
    }

    /// Records a fault if the column is empty.
    pub fn insist(&self, column: &Column) {
        if self.is_filled(column) {
            return;
        }
        let with_column = self.lines().find_map(|line| Some((line, line.table.heading(column)?)));
        match with_column {
            Some((line, heading)) => {
                let cause = match column.kind {
                    Kind::Count | Kind::Quantity(_) => msg!("score-empty-number"),
                    _ => msg!("score-empty"),
                };
                self.tables.fault_at(line, Some(heading), &cause);
            }
            // A column that no table has is reported once, for all rows.
            None if !self.tables.has(column) && column.required => {}
            None => self.fault(column, &msg!("score-no-value", column = column.named())),
        }
    }

    pub fn is_filled(&self, column: &Column) -> bool {
        self.lines().any(|line| line.cell(column).is_some())
    }

    /// Whether it comes from a table in which someone filled this column.
    pub fn was_asked(&self, column: &Column) -> bool {
        let sheets: BTreeMap<_, _> = (self.lines().map(|line| (line.table.number, line.table)))
            .filter(|(_, table)| matches!(table.layout, Layout::Sheet { .. }))
            .collect();
        sheets.values().any(|table| table.uses(column))
    }

    /// Records a fault in a column's cell, or in the row if there is none.
    pub fn fault(&self, column: &Column, cause: &Message) {
        let line = self.lines().find(|line| line.cell(column).is_some()).unwrap_or(self.lines[0]);
        self.tables.fault_at(line, line.table.heading(column), cause);
    }

    /// A name, in one spelling whatever the order of the rows.
    pub fn name(&self, column: &Column) -> Option<String> {
        self.get(column, |cell, _| Ok(name_key(&cell.text())))?;
        let spellings: BTreeSet<_> =
            self.lines().filter_map(|line| Some(line.cell(column)?.0.text())).collect();
        if spellings.len() > 1 {
            self.tables.warn(msg!("score-names-alike", names = Vec::from_iter(&spellings)));
        }
        let tidiest = spellings.iter().min_by_key(|name| name.len())?;
        Some(tidiest.split_whitespace().collect::<Vec<_>>().join(" "))
    }

    /// A name that must be there.
    pub fn title(&self, column: &Column) -> String {
        self.insist(column);
        self.name(column).unwrap_or_default()
    }

    /// The class, which every row must have once one has it.
    pub fn class(&self) -> Option<String> {
        if self.tables.tables.iter().any(|table| table.uses(&CLASS)) {
            self.insist(&CLASS);
        }
        self.name(&CLASS)
    }

    pub fn text(&self, column: &Column) -> Option<String> {
        self.get(column, |cell, _| Ok(cell.text().into_owned()))
    }

    pub fn count(&self, column: &Column, most: u32) -> Option<u32> {
        self.measure(column, |cell, _| quantity::count(cell, most))
    }

    pub fn quantity(&self, column: &Column) -> Option<Exact> {
        let unit = if let Kind::Quantity(unit) = column.kind { unit } else { Unit::Points };
        let is_whole = matches!(column.kind, Kind::Count);
        self.measure(column, |cell, heading| quantity::number(cell, unit, &heading.unit, is_whole))
    }

    /// The size of something that a team may not have at all: 无 is 0.
    pub fn amount(&self, column: &Column) -> Exact {
        self.need(column, self.quantity(column).or(self.is_filled(column).then_some(Exact::ZERO)))
    }

    /// The same for a number of things.
    pub fn tally(&self, column: &Column, most: u32) -> u32 {
        self.need(column, self.count(column, most).or(self.is_filled(column).then_some(0)))
    }

    /// Time taken, in seconds.
    pub fn secs(&self, column: &Column, limit_secs: Option<Exact>) -> Option<Exact> {
        self.measure(column, |cell, heading| {
            let (secs, note) = duration::read(cell, &heading.unit, heading.habit, limit_secs)?;
            self.notes.borrow_mut().extend(note.map(|note| at(column.name(), note)));
            Ok(secs)
        })
    }

    pub fn flag(&self, column: &Column) -> Option<bool> {
        self.get(column, |cell, _| quantity::flag(&cell.text()))
    }

    /// Whether the judge marked something that is normally left empty.
    pub fn is_marked(&self, column: &Column) -> bool {
        self.flag(column) == Some(true)
    }

    /// The index of the column's choice.
    pub fn choice(&self, column: &Column) -> Option<usize> {
        let Kind::Choice(choices) = column.kind else { return None };
        self.get(column, |cell, _| choose(choices, &cell.text()))
    }

    /// The judge's reason, if the result is struck out.
    pub fn disqualified(&self) -> Option<Message> {
        let given = self.lines().filter_map(|line| Some(line.cell(&DISQUALIFIED)?.0.text()));
        let reasons: BTreeSet<_> = given.filter(|it| quantity::flag(it) != Ok(false)).collect();
        let worded: Vec<_> = reasons.iter().filter(|it| quantity::flag(it).is_err()).collect();
        match (reasons.is_empty(), worded.is_empty()) {
            (true, _) => None,
            (false, true) => Some(msg!("score-disqualified")),
            (false, false) => Some(msg!("score-disqualified-for", reason = worded)),
        }
    }

    /// Why the result is invalid whatever its figures. Ask when they have all been read.
    pub fn invalid(&self) -> Vec<Message> {
        let no_result = self.has_no_result.get().then(|| msg!("score-no-result"));
        let copy = self.lines().any(graded::is_invalid).then(|| msg!("score-copy-invalid"));
        self.disqualified().into_iter().chain(no_result).chain(copy).collect()
    }

    /// How cells were read, where that took a decision.
    pub fn take_notes(&self) -> Vec<Message> {
        self.notes.take()
    }
}

fn excerpt(cell: &Cell) -> String {
    cell.text().chars().map(|ch| if ch.is_control() { ' ' } else { ch }).take(40).collect()
}
