//! CSV, TSV and their relatives.

use std::borrow::Cow;
use std::cmp::Reverse;

use super::sheet::{Allowance, Row, Sheet};
use super::{Cell, Error};

/// In order of preference. The full-width ones come last, since Chinese text is full of them.
const SEPARATORS: [char; 6] = ['\t', ',', ';', '|', '，', '；'];

/// How much of a file decides its separator: enough to outvote a title and a few notes.
const SAMPLE_ROWS: usize = 50;
const SAMPLE_BYTES: usize = 1 << 16;

/// Stands in for a full-width separator, because the parser splits on one byte.
const STAND_IN: &str = "\u{1f}";

/// Reads decoded text as a table, finding its separator.
pub(crate) fn from_text(text: &str) -> Result<Sheet, Error> {
    let text = text.trim_start_matches('\u{feff}').trim_end_matches(['\u{1a}', '\0']);
    if is_markup(text) {
        return Err(Error::Markup);
    }
    let text = match text.contains('\r') {
        true => Cow::Owned(text.replace("\r\n", "\n").replace('\r', "\n")),
        false => Cow::Borrowed(text),
    };
    let (separator, text) = match declared_separator(&text) {
        Some((separator, rest)) => (Some(separator), rest),
        None => (likeliest_separator(&text), &*text),
    };
    let mut rows = Vec::new();
    split(text, separator.unwrap_or(','), &mut rows)?;
    Ok(Sheet { rows, separator, ..Sheet::default() })
}

fn is_markup(text: &str) -> bool {
    let start = text.trim_start().chars().take(9).collect::<String>().to_ascii_lowercase();
    ["<?xml", "<html", "<!doctype", "<table", "<meta"].iter().any(|tag| start.starts_with(tag))
}

/// Excel's `sep=;` on the first line, and the text after it. Excel does not count it as a row.
fn declared_separator(text: &str) -> Option<(char, &str)> {
    let (line, rest) = text.split_once('\n')?;
    let declared = line.trim_matches('"').strip_prefix("sep=")?.parse().ok()?;
    Some((declared, rest))
}

/// The separator that splits the most rows; among equals, an ASCII one, then the one that gives
/// the most rows of one width.
fn likeliest_separator(text: &str) -> Option<char> {
    let text = text.trim_start_matches('\n');
    let sample = &text[..text.floor_char_boundary(SAMPLE_BYTES)];
    let candidates = SEPARATORS.into_iter().filter(|&separator| sample.contains(separator));
    let fits = candidates.filter_map(|separator| {
        let (prepared, delimiter) = prepare(sample, separator);
        let widths: Vec<usize> = parser(&prepared, delimiter)
            .into_records()
            .map_while(Result::ok)
            .filter(|record| record.iter().any(|field| !field.trim().is_empty()))
            .take(SAMPLE_ROWS)
            .map(|record| record.len())
            .filter(|&width| width > 1)
            .collect();
        let alike = widths.iter().map(|a| widths.iter().filter(|&b| a == b).count()).max()?;
        Some((Reverse((widths.len(), separator.is_ascii(), alike)), separator))
    });
    fits.min_by_key(|&(fit, _)| fit).map(|(_, separator)| separator)
}

fn prepare(text: &str, separator: char) -> (Cow<'_, str>, u8) {
    match separator.is_ascii() {
        true => (text.into(), separator as u8),
        false => (text.replace(separator, STAND_IN).into(), STAND_IN.as_bytes()[0]),
    }
}

fn parser(text: &str, delimiter: u8) -> csv::Reader<&[u8]> {
    csv::ReaderBuilder::new()
        .has_headers(false)
        .flexible(true)
        .delimiter(delimiter)
        .from_reader(text.as_bytes())
}

fn split(text: &str, separator: char, rows: &mut Vec<Row>) -> Result<(), Error> {
    let (text, delimiter) = prepare(text, separator);
    let mut reader = parser(&text, delimiter);
    let mut record = csv::StringRecord::new();
    let mut allowance = Allowance::default();
    let (mut number, mut start) = (0, 0);
    while reader.read_record(&mut record).map_err(Error::damaged)? {
        // The parser skips empty lines, but a spreadsheet numbers them.
        let end = reader.position().byte() as usize;
        let raw = text.get(start..end).unwrap_or_default();
        start = end;
        number += 1 + raw.bytes().take_while(|&byte| byte == b'\n').count() as u32;
        // A quote that is never closed swallows every row after it.
        if record.as_slice().contains('\n') && raw.matches('"').count() % 2 == 1 {
            return Err(Error::UnclosedQuote { row: number });
        }
        allowance.spend(record.len(), 0)?;
        let mut cells = Vec::with_capacity(record.len());
        cells.extend(record.iter().map(|field| match separator.is_ascii() {
            true => cell(field),
            false => cell(&field.replace(STAND_IN, &separator.to_string())),
        }));
        while cells.pop_if(|cell| cell.is_empty()).is_some() {}
        if !cells.is_empty() {
            rows.push(Row { number, cells });
        }
    }
    Ok(())
}

/// Takes off the wrappings that keep Excel from changing a value (`="00731"`, `'=x`), and the
/// quotes that the parser leaves when a space comes before them.
fn cell(field: &str) -> Cell {
    let trimmed = field.trim_start();
    let quoted = match trimmed.len() < field.len() {
        true => trimmed.strip_prefix('"'),
        false => trimmed.strip_prefix("=\""),
    };
    let guarded = trimmed.strip_prefix('\'').filter(|rest| rest.starts_with(['=', '+', '-', '@']));
    let unquoted = quoted.and_then(|rest| rest.trim_end().strip_suffix('"'));
    Cell::from_text(unquoted.or(guarded).unwrap_or(trimmed))
}
