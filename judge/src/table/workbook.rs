//! XLSX, XLS and ODS, through `calamine`.

use std::collections::BTreeMap;
use std::io::Cursor;

use calamine::{
    Data, Dimensions, ExcelDateTime, Ods, OdsError, Range, Reader, SheetType, SheetVisible, Xls,
    XlsError, XlsOptions, Xlsx, XlsxError,
};
use jiff::SignedDuration;
use jiff::civil::DateTime;

use super::limits::MAX_CELLS;
use super::sheet::{Allowance, Merge, Row, Sheet};
use super::{Cell, Error, Time, archive, ods};

/// How an XLS file starts, and any Office file that has a password.
pub(super) const COMPOUND_FILE: &[u8] = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1";

/// A serial number below this many days is a duration, not a date in 1900.
const MAX_CLOCK_DAYS: f64 = 366.0;

#[derive(Clone, Copy)]
pub(super) enum Format {
    Xlsx,
    Xls,
    Ods,
}

impl Format {
    pub fn of(bytes: &[u8]) -> Option<Self> {
        if has_stream(bytes, "Workbook") || has_stream(bytes, "Book") {
            Some(Self::Xls)
        } else if archive::has_entry(bytes, "xl/workbook.xml") {
            Some(Self::Xlsx)
        } else if archive::is_zip(bytes) {
            let kind = archive::entry(bytes, "mimetype").ok()??;
            kind.starts_with(b"application/vnd.oasis.opendocument.spreadsheet").then_some(Self::Ods)
        } else {
            None
        }
    }
}

pub(super) fn is_encrypted(bytes: &[u8]) -> bool {
    has_stream(bytes, "EncryptedPackage")
}

/// Looks for a directory entry: 128 aligned bytes that start with the name in UTF-16 (MS-CFB 2.6).
fn has_stream(bytes: &[u8], name: &str) -> bool {
    let name: Vec<u8> = name.bytes().chain([0]).flat_map(|byte| [byte, 0]).collect();
    let is_named =
        |entry: &[u8]| entry.get(..name.len()).is_some_and(|it| it.eq_ignore_ascii_case(&name));
    bytes.starts_with(COMPOUND_FILE) && bytes.chunks(128).any(is_named)
}

pub(super) fn read(bytes: &[u8], format: Format) -> Result<Vec<Sheet>, Error> {
    // The library indexes by offsets that it finds in the file, so a damaged one can panic it.
    std::panic::catch_unwind(|| match format {
        Format::Xlsx => read_xlsx(bytes),
        Format::Xls => read_xls(bytes),
        Format::Ods => read_ods(bytes),
    })
    .unwrap_or_else(|_| Err(Error::damaged("?")))
}

/// Streams the cells, so that one value in a far corner costs one row and not the whole rectangle.
fn read_xlsx(bytes: &[u8]) -> Result<Vec<Sheet>, Error> {
    let failed = |error| match error {
        XlsxError::Password => Error::Password,
        other => Error::damaged(other),
    };
    archive::check(bytes)?;
    let mut book = Xlsx::new(Cursor::new(bytes)).map_err(failed)?;
    sheets(&mut book, |book, name, grid| {
        let mut reader = book.worksheet_cells_reader(name).map_err(failed)?;
        while let Some((cell, style)) = reader.next_cell_with_style_id().map_err(failed)? {
            let format = reader.styles().get(style).and_then(|style| style.number_format.as_ref());
            let format = format.map(|format| format.format_code.as_str());
            grid.put(cell.get_position(), convert(&cell.get_value().clone().into(), format))?;
        }
        drop(reader);
        Ok(book.merge_cells_by_sheet_name(name).map_err(failed)?.iter().map(merge).collect())
    })
}

fn read_xls(bytes: &[u8]) -> Result<Vec<Sheet>, Error> {
    let failed = |error| match error {
        XlsError::Password => Error::Password,
        other => Error::damaged(other),
    };
    let mut options = XlsOptions::default();
    options.max_cells = MAX_CELLS;
    let mut book = Xls::new_with_options(Cursor::new(bytes), options).map_err(failed)?;
    sheets(&mut book, |book, name, grid| {
        grid.put_range(&book.worksheet_range(name).map_err(failed)?)?;
        Ok(book.merge_cells_by_sheet_name(name).map_err(failed)?.iter().map(merge).collect())
    })
}

fn read_ods(bytes: &[u8]) -> Result<Vec<Sheet>, Error> {
    let failed = |error| match error {
        OdsError::Password => Error::Password,
        other => Error::damaged(other),
    };
    archive::check(bytes)?;
    let mut merges = ods::survey(bytes)?.into_iter();
    let mut book = Ods::new(Cursor::new(bytes)).map_err(failed)?;
    sheets(&mut book, |book, name, grid| {
        grid.put_range(&book.worksheet_range(name).map_err(failed)?)?;
        Ok(merges.next().unwrap_or_default())
    })
}

/// Every worksheet. `fill` puts the cells of the named one in the grid, and gives its merges.
fn sheets<'a, B: Reader<Cursor<&'a [u8]>>>(
    book: &mut B,
    mut fill: impl FnMut(&mut B, &str, &mut Grid) -> Result<Vec<Merge>, Error>,
) -> Result<Vec<Sheet>, Error> {
    let (mut grid, mut sheets) = (Grid::default(), Vec::new());
    let tabs = book.sheets_metadata().to_vec();
    for tab in tabs.into_iter().filter(|tab| tab.typ == SheetType::WorkSheet) {
        let merges = fill(book, &tab.name, &mut grid)?;
        let rows = std::mem::take(&mut grid.rows).into_iter();
        let rows = rows.map(|(number, cells)| Row { number, cells }).collect();
        let hidden = tab.visible != SheetVisible::Visible;
        sheets.push(Sheet { name: Some(tab.name), hidden, rows, merges, separator: None });
    }
    Ok(sheets)
}

fn merge(area: &Dimensions) -> Merge {
    Merge {
        first_row: area.start.0.saturating_add(1),
        last_row: area.end.0.saturating_add(1),
        column: area.start.1 as usize,
    }
}

/// Collects the cells of one sheet after another, in any order.
#[derive(Default)]
struct Grid {
    rows: BTreeMap<u32, Vec<Cell>>,
    allowance: Allowance,
}

impl Grid {
    fn put(&mut self, (row, column): (u32, u32), cell: Cell) -> Result<(), Error> {
        let text_bytes = match &cell {
            Cell::Empty => return Ok(()),
            Cell::Text(text) => text.len(),
            _ => 0,
        };
        let cells = self.rows.entry(row.saturating_add(1)).or_default();
        let added = (column as usize + 1).saturating_sub(cells.len());
        self.allowance.spend(added, text_bytes)?;
        cells.resize(cells.len() + added, Cell::Empty);
        cells[column as usize] = cell;
        Ok(())
    }

    /// A range counts its cells from its own corner, not from A1.
    fn put_range(&mut self, range: &Range<Data>) -> Result<(), Error> {
        let (top, left) = range.start().unwrap_or_default();
        range.used_cells().try_for_each(|(row, column, value)| {
            self.put((top + row as u32, left + column as u32), convert(value, None))
        })
    }
}

fn convert(value: &Data, format: Option<&str>) -> Cell {
    let padding = format.filter(|format| format.bytes().all(|byte| byte == b'0'));
    let min_digits = padding.map_or(0, |zeros| zeros.len().min(30) as u8);
    let time = match value {
        Data::Empty => return Cell::Empty,
        Data::String(text) => return Cell::from_text(text),
        Data::Bool(yes) => return Cell::from_text(if *yes { "TRUE" } else { "FALSE" }),
        Data::Int(value) => return Cell::Number { value: *value as f64, min_digits },
        Data::Float(value) if value.is_finite() => {
            return Cell::Number { value: *value, min_digits };
        }
        Data::Float(_) | Data::Error(_) => None,
        Data::DateTime(serial) => serial_time(serial, format),
        Data::DateTimeIso(text) | Data::DurationIso(text) => iso_time(text),
    };
    time.map_or_else(|| Cell::Error(value.to_string().into()), Cell::Time)
}

fn serial_time(serial: &ExcelDateTime, format: Option<&str>) -> Option<Time> {
    let days = serial.as_f64();
    if days.abs() < MAX_CLOCK_DAYS {
        let millis = (days * 86_400_000.0).round() as i64;
        let format = format.filter(|format| format.contains(['h', 'H', 'm', 'M']));
        let shows_seconds = format.map(|format| format.contains(['s', 'S']));
        return Some(Time::Clock { millis, shows_seconds });
    }
    // Spreadsheets end with the year 9999.
    if !(0.0..2_958_466.0).contains(&days) {
        return None;
    }
    let (year, month, day, hour, minute, second, milli) = serial.to_ymd_hms_milli();
    let midnight = DateTime::new(year as i16, month as i8, day as i8, 0, 0, 0, 0).ok()?;
    let secs = (i64::from(hour) * 60 + i64::from(minute)) * 60 + i64::from(second);
    let since = SignedDuration::from_secs(secs + i64::from(milli >= 500));
    midnight.checked_add(since).ok().map(Time::Date)
}

fn iso_time(text: &str) -> Option<Time> {
    if let Ok(date) = text.parse::<DateTime>() {
        return Some(Time::Date(date));
    }
    let duration = text.parse::<SignedDuration>().ok().or_else(|| {
        let time: jiff::civil::Time = text.parse().ok()?;
        Some(time.duration_since(jiff::civil::Time::midnight()))
    })?;
    let millis = (duration.as_secs_f64() * 1000.0).round() as i64;
    Some(Time::Clock { millis, shows_seconds: None })
}
