//! Reports of `baowen grade`, as JSON, XLSX or CSV. Each of their rows fills cells of the team or
//! member that it names.

use std::collections::BTreeSet;
use std::sync::LazyLock;

use baowen_key::points;
use baowen_lang::{Message, msg};
use serde_json::Value;

use super::column::{CLASS, Column, Kind, NAME, TEAM, form, heading};
use super::headings::{self, Finder, Found};
use super::quantity;
use super::tables::{Heading, Layout, Line, Table};
use crate::score::text::key;
use crate::table::{Cell, Row, Sheet};

/// What a rulebook takes from grade reports.
#[derive(Clone, Copy)]
pub(in crate::score) struct Graded {
    pub cells: &'static [Filled],
    /// Whether reports can be scored without a table.
    pub stands_alone: bool,
}

/// The kind of drill, the report's column, and the column that it fills.
type Filled = (&'static str, &'static str, Column);

impl Graded {
    /// For reports that fill cells of a table.
    pub const fn filling(cells: &'static [Filled]) -> Self {
        Self { cells, stands_alone: false }
    }
}

form! {
    pub(super) REPORT, "score-form-results":
    COPY = heading!("copy", Kind::Text, "name|名称|姓名", ""),
    COPY_TEAM = heading!("copy_team" as "team", Kind::Text, "", ""),
    COPY_CLASS = heading!("copy_class" as "class", Kind::Text, "", ""),
    MEMBER = heading!("member", Kind::Text, "", ""),
    KIND = heading!("kind", Kind::Text, "", ""),
    CORRECT = heading!("correct", Kind::Count, "正确", ""),
    VALID = heading!("valid", Kind::Flag, "", ""),
    MISSED = heading!("missed", Kind::Count, "", ""),
    SCORE = heading!("score", Kind::Count, "", ""),
    VOICE = heading!("voice_correct", Kind::Count, "语音正确", ""),
    CW = heading!("cw_correct" as "cw_callsigns", Kind::Count, "电报正确", ""),
}

/// What a JSON report calls one of these columns.
fn json_field(column: &Column) -> &'static str {
    if column.id == COPY.id { "name" } else { column.id.trim_start_matches("copy_") }
}

/// A JSON report as the sheet that the other formats have.
pub(super) fn from_json(text: &str) -> Result<Option<Sheet>, Message> {
    if !text.trim_start().starts_with('{') {
        return Ok(None);
    }
    let report: Value = serde_json::from_str(text)
        .map_err(|error| msg!("score-json-damaged", line = error.line()))?;
    let results = report["results"].as_array().filter(|results| {
        results.iter().all(|result| result["name"].is_string() && result["correct"].is_number())
    });
    let cell = |value: &Value| match value {
        Value::Null => Cell::Empty,
        Value::String(text) => Cell::from_text(text),
        other => Cell::from_text(&other.to_string()),
    };
    let results = results.ok_or_else(|| msg!("score-json-foreign"))?.iter();
    let fields = || REPORT.columns.iter().map(json_field);
    let rows = results.map(|result| {
        let value = |field| match field {
            "kind" if result[field].is_null() => cell(&result["rule"]),
            _ => cell(&result[field]),
        };
        fields().map(value).collect()
    });
    let rows = [fields().map(Cell::from_text).collect()].into_iter().chain(rows).zip(0..);
    let rows = rows.map(|(cells, number)| Row { number, cells }).collect();
    Ok(Some(Sheet { rows, ..Sheet::default() }))
}

type Report = (Vec<Heading>, Vec<Row>);

/// The headings and rows of a grade report, if the file is one.
pub(super) fn find(
    sheets: &[Sheet],
    file: &str,
    wanted: Graded,
) -> Result<Option<Report>, Message> {
    static FINDER: LazyLock<[Finder; 1]> = LazyLock::new(|| [Finder::new(&REPORT)]);
    let Some(sheet) = sheets.first().filter(|_| !wanted.cells.is_empty()) else { return Ok(None) };
    let found = headings::find(sheet, &*FINDER);
    let is_report = |it: &Found| [COPY, CORRECT, MISSED, VALID].iter().all(|of| it.has(of.id));
    let Some(found) = found.filter(is_report) else { return Ok(None) };
    // The table ends at the first empty row.
    let pairs = sheet.rows[found.top..].windows(2);
    let rows: Vec<Row> =
        pairs.take_while(|it| it[1].number == it[0].number + 1).map(|it| it[1].clone()).collect();
    let mut headings = found.into_headings();

    let stated = headings.iter().find(|heading| heading.id == KIND.id).zip(rows.first());
    let stated = stated.map(|(heading, row)| row.cell(heading.index).text()).unwrap_or_default();
    let kind = kind(&stated, file, wanted)?;
    if let Some(row) = rows.iter().find(|row| is_overruled(row, &headings, kind)) {
        return Err(msg!("score-report-overruled", row = row.number));
    }
    let mut filled = Vec::new();
    for (_, from, to) in wanted.cells.iter().filter(|(its_kind, ..)| *its_kind == kind) {
        let from = headings.iter().find(|heading| heading.id == *from);
        let from = from.ok_or_else(|| msg!("score-report-unwanted"))?;
        filled.push(Heading::new(to.id, from.index, &from.text, ""));
    }
    let kept = [COPY, COPY_TEAM, COPY_CLASS, MEMBER, VALID];
    headings.retain(|heading| kept.iter().any(|column| column.id == heading.id));
    for heading in headings.iter_mut().chain(&mut filled) {
        heading.is_used = rows.iter().any(|row| !row.cell(heading.index).is_empty());
    }
    headings.extend(filled);
    Ok(Some((headings, rows)))
}

/// Whether a judge has changed a score, so that the counts beside it no longer hold.
fn is_overruled(row: &Row, headings: &[Heading], kind: &str) -> bool {
    let count = |column: Column| {
        let heading = headings.iter().find(|heading| heading.id == column.id)?;
        row.cell(heading.index).text().parse::<u32>().ok().map(u64::from)
    };
    let (Some(score), Some(correct)) = (count(SCORE), count(CORRECT)) else { return false };
    let worth = |points: u32, count: u64| u64::from(points) * count;
    match (kind, count(VOICE).zip(count(CW))) {
        ("sheet", _) => score != worth(points::GROUP, correct),
        ("callsigns", Some((voice, cw))) => {
            score != worth(points::VOICE, voice) + worth(points::CW, cw)
                && score != worth(points::CAMP, correct)
        }
        ("callsigns", None) => false,
        _ => score != correct,
    }
}

/// The kind of drill that was graded. A key that was plain text has none; the file's name may tell.
fn kind(stated: &str, file: &str, wanted: Graded) -> Result<&'static str, Message> {
    const KINDS: [(&str, &[&str]); 6] = [
        ("callsigns", &["callsign", "呼号"]),
        ("confirm", &["confirm", "确认"]),
        ("cp16", &["cp16"]),
        ("cw", &["cw"]),
        ("sstv", &["sstv"]),
        ("sheet", &["sheet", "groups", "对讲机"]),
    ];
    let named_in = |text: &str| {
        let text = key(text);
        KINDS.into_iter().filter(move |(_, words)| words.iter().any(|word| text.contains(word)))
    };
    let kinds: BTreeSet<&str> = wanted.cells.iter().map(|(kind, ..)| *kind).collect();
    let file = file.rsplit(['/', '\\']).next().unwrap_or(file);
    let fitting: Vec<&str> = match named_in(stated).next() {
        Some((kind, _)) => kinds.get(kind).copied().into_iter().collect(),
        None if kinds.len() < 2 => kinds.into_iter().filter(|_| stated.is_empty()).collect(),
        None => {
            match named_in(file).map(|it| it.0).filter(|it| kinds.contains(it)).collect::<Vec<_>>()
            {
                one if one.len() == 1 => one,
                _ => return Err(msg!("score-report-kind")),
            }
        }
    };
    fitting.first().copied().ok_or_else(|| msg!("score-report-unwanted"))
}

/// Makes a report the table of its own results.
pub(super) fn promote(table: &mut Table) {
    if table.layout != Layout::Graded {
        return;
    }
    table.layout = Layout::Sheet { form: 0 };
    for (from, to) in [(COPY, NAME), (COPY_TEAM, TEAM), (COPY_CLASS, CLASS)] {
        table.headings.iter_mut().filter(|it| it.id == from.id).for_each(|it| it.id = to.id);
    }
}

/// Whether grading found a copy invalid. A copy with nothing right is invalid there too, but what
/// that means is for each rulebook to say.
pub(super) fn is_invalid(line: Line<'_>) -> bool {
    let valid = line.cell(&VALID).map(|(cell, _)| quantity::flag(&cell.text()));
    valid == Some(Ok(false)) && line.cell(&CORRECT).is_some_and(|it| it.0.text() != "0")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_report_is_taken_for_the_kind_of_drill_that_it_states() {
        let cells = baowen_key::Kind::ALL.iter().map(|kind| (kind.name(), "correct", CORRECT));
        let wanted = Graded::filling(cells.collect::<Vec<_>>().leak());
        for (name, ..) in wanted.cells {
            assert_eq!(kind(name, "report.json", wanted), Ok(*name));
        }
    }
}
