//! Tells a table from a log and from a grade report, and reads each as what it is.

use baowen_lang::{Explain, Message, msg};

use super::column::{CLASS, Column, Form};
use super::graded::{self, Graded};
use super::log::{self, Contest};
use super::tables::{Layout, Tables};
use super::{headings, own};
use crate::score::text::{at, plain};
use crate::table::{self, Sheet};

/// A file to score: a table, an ADIF or Cabrillo log, or a report from grading.
#[derive(Clone, Copy, Debug)]
pub struct Input<'a> {
    name: &'a str,
    bytes: &'a [u8],
}

impl<'a> Input<'a> {
    /// `name` is what messages call the file. Its format is recognised by content.
    pub fn new(name: &'a str, bytes: &'a [u8]) -> Self {
        Self { name, bytes }
    }
}

/// What a rulebook reads.
pub(in crate::score) struct Wanted {
    pub forms: &'static [Form],
    pub graded: Graded,
    pub contest: Option<Contest>,
}

impl Tables {
    pub fn read(inputs: &[Input<'_>], wanted: &Wanted) -> Self {
        let mut tables = Self::default();
        let forms: Vec<_> = wanted.forms.iter().map(headings::Finder::new).collect();
        for input in inputs {
            if let Err(cause) = tables.read_file(input, wanted, &forms) {
                tables.refuse(&plain(input.name), &cause);
            }
        }
        if wanted.graded.stands_alone && tables.lines(0).next().is_none() {
            tables.tables.iter_mut().for_each(graded::promote);
        }
        tables.check_columns(&wanted.forms[0]);
        tables
    }

    fn read_file(
        &mut self,
        input: &Input<'_>,
        wanted: &Wanted,
        forms: &[headings::Finder],
    ) -> Result<(), Message> {
        let origin = plain(input.name);
        let explain = |error: table::Error| error.explain();
        let sheets = if table::is_workbook(input.bytes) {
            table::read(input.bytes).map_err(explain)?
        } else {
            let text = table::decode(input.bytes).map_err(explain)?;
            if let Some(file) = log::read(&text, input.name, wanted.contest)? {
                for (line, cause) in &file.faults {
                    let place = file.layout.row(&origin, *line);
                    self.fault((self.tables.len(), *line, 0), || at(&place, cause));
                }
                if let Some(warning) = &file.warning {
                    self.warn(at(&origin, warning));
                }
                self.add(origin, file.layout, file.headings, file.rows);
                return Ok(());
            }
            match graded::from_json(&text)? {
                Some(sheet) => vec![sheet],
                None => vec![table::from_text(&text).map_err(explain)?],
            }
        };
        // Its columns of ranks have the headings of columns of results.
        if sheets.iter().any(own::is_report) {
            self.warn(at(&origin, msg!("score-own-report")));
            return Ok(());
        }
        if let Some((headings, rows)) = graded::find(&sheets, input.name, wanted.graded)? {
            self.add(origin, Layout::Graded, headings, rows);
            return Ok(());
        }
        let before = self.tables.len();
        sheets.into_iter().for_each(|sheet| self.read_sheet(input.name, sheet, forms));
        let found = &self.tables[before..];
        // Judges often keep a sheet for each class, and a tab's name is too loose to go by.
        let classless = found.iter().filter(|it| !it.rows.is_empty() && !it.uses(&CLASS));
        if classless.count() > 1 && wanted.forms[0].columns.iter().any(|it| it.label == CLASS.label)
        {
            self.warn(at(&origin, msg!("score-sheets-together")));
        }
        (!found.is_empty()).then_some(()).ok_or_else(|| {
            let required = wanted.forms[0].columns.iter().filter(|column| column.required);
            msg!("score-no-headings", columns = required.map(Column::named).collect::<Vec<_>>())
        })
    }

    fn read_sheet(&mut self, file: &str, mut sheet: Sheet, forms: &[headings::Finder]) {
        if sheet.rows.is_empty() || sheet.name.as_deref().is_some_and(own::is_guide) {
            return;
        }
        let origin = match &sheet.name {
            Some(name) => msg!("score-at-sheet", file = file, sheet = name),
            None => plain(file),
        };
        if sheet.hidden {
            self.warn(at(&origin, msg!("score-sheet-hidden")));
            return;
        }
        sheet.fill_merged_down();
        let Some(found) = headings::find(&sheet, forms) else {
            self.warn(at(&origin, msg!("score-sheet-skipped")));
            return;
        };
        let table = found.take_rows(sheet, origin, self);
        self.tables.push(table);
    }

    fn check_columns(&self, form: &Form) {
        if !self.refusals.borrow().is_empty() {
            return;
        }
        let Some(first) = self.lines(0).next() else {
            let only_reports = self.tables.iter().any(|table| table.layout == Layout::Graded);
            let cause =
                if only_reports { msg!("score-only-reports") } else { msg!("score-no-rows") };
            return self.refusals.borrow_mut().push(cause);
        };
        let absent = form.columns.iter().filter(|column| column.required && !self.has(column));
        let absent: Vec<_> = absent.map(Column::named).collect();
        if !absent.is_empty() {
            self.refuse(&first.table.origin, &msg!("score-columns-absent", columns = absent));
        }
    }
}
