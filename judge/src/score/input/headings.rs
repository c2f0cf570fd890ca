//! Finds the heading row of a sheet, and tells the rows of results from the rest.

use std::collections::HashMap;

use baowen_hanzi::fold_width;
use baowen_lang::{Message, msg};

use super::column::{Column, Form, Kind};
use super::duration::Habit;
use super::own;
use super::tables::{Heading, Layout, Table, Tables};
use crate::score::text::{at, is_one_of, key};
use crate::table::{Cell, Row, Sheet};

/// How far down the headings may be: enough for a title and a summary sheet's fields.
const TOP_ROWS: usize = 40;
/// Columns that are expected to mean nothing to us.
const IDLE: &str =
    "|序号|编号|号码|备注|说明|性别|no|nr|number|id|note|notes|remark|remarks|comment|comments";
/// How the lines under a table start.
const FOOTERS: &str = "合计|总计|小计|平均|total|sum|average|裁判|裁判员|裁判长|裁判签字|裁判长签字|签字|签名|备注|注|说明|日期|制表|制表人|记录员|note|notes|judge|signature|signed|date|source";

/// Knows every heading of one form.
pub(super) struct Finder {
    form: &'static Form,
    columns: HashMap<String, &'static Column>,
}

/// The heading row of a sheet.
pub(super) struct Found {
    form: usize,
    /// Its place among the sheet's rows.
    pub top: usize,
    headings: Vec<(Heading, Kind)>,
    unknown: Vec<String>,
    lacks_none: bool,
    /// The names in the template's example.
    example: &'static str,
}

impl Finder {
    pub fn new(form: &'static Form) -> Self {
        let headings = form.columns.iter().flat_map(|column| {
            column
                .headings()
                .into_iter()
                .filter(|key| !key.is_empty())
                .map(move |key| (key, column))
        });
        Self { form, columns: headings.collect() }
    }

    /// The column of a heading and its unit: `用时（秒）`, `用时/秒`, `Time [s]`, `队名 team`.
    fn column(&self, text: &str) -> Option<(&'static Column, String)> {
        let text = fold_width(text);
        let whole = self.columns.get(&key(&text)).map(|column| (*column, ""));
        let before_a_break = || {
            let breaks = text.rmatch_indices(['(', '[', '【', '/', '\n', ' ', '_', ',']);
            breaks.take(8).find_map(|(at, sign)| {
                let (column, rest) = (*self.columns.get(&key(&text[..at]))?, &text[at..]);
                let is_bracket = matches!(sign, "(" | "[" | "【");
                let translates = self.columns.get(&key(rest)).is_some_and(|it| it.id == column.id);
                let is_unit =
                    is_one_of(&key(rest), "s|sec|secs|秒|min|分|分钟|w|db|cm|m|wh|utc|local");
                (is_bracket || translates || is_unit).then_some((column, rest))
            })
        };
        let (column, rest) = whole.or_else(before_a_break)?;
        let unit = if key(&text).contains("utc") { "UTC" } else { rest };
        Some((column, unit.trim_matches(|ch: char| !ch.is_alphanumeric()).to_owned()))
    }

    fn read(&self, form: usize, top: usize, row: &Row) -> Found {
        let (mut headings, mut unknown) = (Vec::new(), Vec::new());
        for (index, cell) in row.cells.iter().enumerate().filter(|(_, cell)| !cell.is_empty()) {
            let text: String = cell.text().chars().take(80).collect();
            match self.column(&text) {
                Some((column, unit)) => {
                    let text = text.split_whitespace().collect::<Vec<_>>().join(" ");
                    headings.push((Heading::new(column.id, index, &text, &unit), column.kind));
                }
                None if is_one_of(&key(&text), IDLE) => {}
                None => unknown.push(text),
            }
        }
        let has = |column: &Column| headings.iter().any(|(heading, _)| heading.id == column.id);
        let lacks_none = self.form.columns.iter().all(|column| !column.required || has(column));
        Found { form, top, headings, unknown, lacks_none, example: self.form.columns[0].example }
    }
}

/// The row with the most headings of any one form, if it has two.
pub(super) fn find(sheet: &Sheet, forms: &[Finder]) -> Option<Found> {
    let mut candidates = Vec::new();
    for (top, row) in sheet.rows.iter().take(TOP_ROWS).enumerate() {
        candidates.extend(forms.iter().enumerate().map(|(form, it)| it.read(form, top, row)));
        // A row with all that the main form needs ends the search.
        if candidates.iter().any(|it| it.form == 0 && it.lacks_none && it.headings.len() >= 4) {
            break;
        }
    }
    let candidates = candidates.into_iter().filter(|found| found.headings.len() >= 2);
    candidates.min_by_key(|found| (std::cmp::Reverse(found.headings.len()), !found.lacks_none))
}

impl Found {
    pub fn has(&self, id: &str) -> bool {
        self.headings.iter().any(|(heading, _)| heading.id == id)
    }

    pub fn into_headings(self) -> Vec<Heading> {
        self.headings.into_iter().map(|(heading, _)| heading).collect()
    }

    pub fn take_rows(mut self, sheet: Sheet, origin: Message, tables: &Tables) -> Table {
        if !self.unknown.is_empty() {
            self.unknown.truncate(20);
            tables.warn(at(&origin, msg!("score-columns-unread", columns = self.unknown)));
        }
        for (index, (second, _)) in self.headings.iter().enumerate() {
            if let Some((first, _)) = self.headings[..index].iter().find(|it| it.0.id == second.id)
            {
                let cause = msg!("score-column-twice", first = first.text, second = second.text);
                tables.refuse(&origin, &cause);
                break;
            }
        }
        let mut rows = sheet.rows;
        let header = rows.drain(..=self.top).next_back().map(|row| row.cells).unwrap_or_default();
        let (number, layout) = (tables.tables.len(), Layout::Sheet { form: self.form });
        let mut table = Table { origin, number, layout, headings: Vec::new(), rows: Vec::new() };
        rows.retain(|row| {
            let mut filled = self.headings.iter().map(|(heading, _)| row.cell(heading.index));
            let Some(first) = filled.find(|cell| !cell.is_empty()) else { return false };
            if let Some(name) = row.cells.iter().take(3).find_map(own::example_name) {
                if !is_one_of(&name, self.example) {
                    let cause = msg!("score-example-skipped", name = name);
                    tables.warn(at(table.place(row.number, None), cause));
                }
                return false;
            }
            if row.cells == header {
                return false;
            }
            if is_footer(row) {
                let cause = msg!("score-row-skipped", text = first.text());
                tables.warn(at(table.place(row.number, None), cause));
                return false;
            }
            // A separator inside a value has moved every cell after it.
            if sheet.name.is_none() && row.cells.len() > header.len() {
                let cause =
                    msg!("score-row-too-long", cells = row.cells.len(), headings = header.len());
                tables.fault((number, row.number, 0), || at(table.place(row.number, None), cause));
            }
            true
        });
        for (heading, kind) in &mut self.headings {
            heading.is_used = rows.iter().any(|row| !row.cell(heading.index).is_empty());
            if matches!(kind, Kind::Duration) {
                heading.habit = Habit::of(rows.iter().map(|row| row.cell(heading.index)));
            }
        }
        (table.headings, table.rows) = (self.into_headings(), rows);
        table
    }
}

/// A total, a signature line or a remark. A team may have such a word in its name, but not as its
/// name.
fn is_footer(row: &Row) -> bool {
    let Some(Cell::Text(first)) = row.cells.iter().find(|cell| !cell.is_empty()) else {
        return false;
    };
    let word = first.split([':', '：']).next().unwrap_or_default();
    let is_remark = row.cells.len() == 1
        && (first.starts_with(['#', '*', '`']) || !first.contains(char::is_alphanumeric));
    // Callsigns are most of what is asked about, and have a digit.
    is_remark || !word.contains(|ch: char| ch.is_ascii_digit()) && is_one_of(&key(word), FOOTERS)
}
