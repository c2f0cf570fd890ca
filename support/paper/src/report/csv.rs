//! A report as comma-separated rows, one block under the other.

use std::borrow::Cow;

use csv::{QuoteStyle, Terminator, WriterBuilder};

use super::Cell;
use super::comparison::Legend;
use super::model::{Block, Report, signature_line};

/// The width of a comparison's lines, in columns.
const COMPARISON_COLUMNS: usize = 80;

pub(super) fn render(report: &Report) -> csv::Result<Vec<u8>> {
    let legend = Legend::new(report.lang);
    let mut rows: Vec<Vec<Cow<str>>> = Vec::new();
    for (apart, block) in report.spaced_blocks() {
        if apart {
            rows.push(Vec::new());
        }
        match block {
            Block::Text(_, text) => rows.push(vec![inert(text)]),
            Block::Table(table) => {
                let all = std::iter::once(&table.headings).chain(&table.rows);
                rows.extend(all.map(|row| row.iter().map(field).collect()));
            }
            Block::Comparison(pairs) => {
                for (label, runs) in legend.bands(pairs, COMPARISON_COLUMNS).into_iter().flatten() {
                    let line: String = runs.into_iter().map(|(_, run)| run).collect();
                    rows.push(vec![label.into(), inert(line.trim_end()).into_owned().into()]);
                }
            }
            Block::Pictures(figures) => {
                rows.extend(figures.iter().map(|figure| vec![inert(&figure.caption)]))
            }
            Block::Signatures(labels) => {
                rows.push(vec![inert(&signature_line(labels)).into_owned().into()])
            }
            Block::Sheet(_) => {}
        }
    }
    // Every row is as long as the longest, as when a spreadsheet saves it.
    let width = rows.iter().map(Vec::len).max().unwrap_or(0).max(2);
    let mut bytes = "\u{feff}".as_bytes().to_vec();
    let mut writer = WriterBuilder::new()
        .terminator(Terminator::CRLF)
        .quote_style(QuoteStyle::Necessary)
        .from_writer(&mut bytes);
    for mut row in rows {
        row.resize(width, Cow::Borrowed(""));
        writer.write_record(row.iter().map(|field| field.as_bytes()))?;
    }
    writer.flush()?;
    drop(writer);
    Ok(bytes)
}

fn field(cell: &Cell) -> Cow<'_, str> {
    if cell.value().is_some() { Cow::Borrowed(&cell.text) } else { inert(&cell.text) }
}

/// Text that a spreadsheet will not run as a formula.
fn inert(text: &str) -> Cow<'_, str> {
    if text.trim_start().starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠']) {
        Cow::Owned(format!("'{text}"))
    } else {
        Cow::Borrowed(text)
    }
}
