//! Tells what we wrote ourselves from what judges typed: a template's example and guide, and a
//! report of standings.

use baowen_lang::{Lang, msg};

use crate::score::text::tidy;
use crate::table::{Cell, Sheet};

/// How the example's first cell starts. Typing a real name over it takes the mark away with it, so
/// a real result is never skipped.
const EXAMPLE_MARKS: [&str; 2] = ["(示例)", "(example)"];

/// The name after the example's mark, if the cell has that mark.
pub(super) fn example_name(cell: &Cell) -> Option<String> {
    let text = match cell {
        Cell::Text(text) if text.starts_with(['(', '（']) => tidy(text),
        _ => return None,
    };
    EXAMPLE_MARKS.iter().find_map(|mark| Some(text.strip_prefix(mark)?.trim().to_owned()))
}

pub(super) fn is_guide(sheet_name: &str) -> bool {
    [Lang::Zh, Lang::En].into_iter().any(|lang| msg!("score-guide").text(lang) == sheet_name)
}

/// Whether a sheet is part of a report that we wrote.
pub(super) fn is_report(sheet: &Sheet) -> bool {
    let heading = msg!("score-working-of", ranking = "");
    let headings = [Lang::Zh, Lang::En].map(|lang| heading.text(lang));
    sheet
        .rows
        .iter()
        .any(|row| matches!(&row.cells[..], [only] if headings.iter().any(|it| only.text().starts_with(it))))
}
