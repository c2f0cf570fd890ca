//! The one reader of tables: CSV, TSV, XLSX, XLS and ODS, recognised by content.
//!
//! Every cell keeps its real place, so that a message can name the sheet, row and column that the
//! user sees.

pub(crate) mod archive;
mod cell;
mod delimited;
mod error;
mod limits;
mod ods;
mod sheet;
#[cfg(test)]
mod tests;
mod workbook;

pub(crate) use cell::{Cell, Time};
pub(crate) use delimited::from_text;
pub(crate) use error::Error;
pub(crate) use limits::MAX_BYTES;
pub(crate) use sheet::{Row, Sheet};

/// Whether the bytes are an XLSX, XLS or ODS workbook.
pub(crate) fn is_workbook(bytes: &[u8]) -> bool {
    workbook::Format::of(bytes).is_some()
}

/// Reads every sheet of a workbook, or a text file in any encoding as one sheet.
pub(crate) fn read(bytes: &[u8]) -> Result<Vec<Sheet>, Error> {
    if bytes.len() as u64 > MAX_BYTES {
        return Err(Error::TooLarge);
    }
    match workbook::Format::of(bytes) {
        Some(format) => workbook::read(bytes, format),
        None => Ok(vec![from_text(&decode(bytes)?)?]),
    }
}

/// The text of a file that is no workbook, or the reason why it is not text either.
pub(crate) fn decode(bytes: &[u8]) -> Result<String, Error> {
    if bytes.len() as u64 > MAX_BYTES {
        return Err(Error::TooLarge);
    }
    if archive::is_zip(bytes) {
        archive::check(bytes)?;
        return Err(Error::NotATable);
    }
    if workbook::is_encrypted(bytes) {
        return Err(Error::Password);
    }
    if bytes.starts_with(workbook::COMPOUND_FILE) || bytes.starts_with(b"%PDF-") {
        return Err(Error::NotATable);
    }
    baowen_hanzi::decode_text(bytes).map_err(Error::Text)
}

/// A column's letters: 0 is `A`, 26 is `AA`.
pub(crate) fn column_name(column: usize) -> String {
    let letter = char::from(b'A' + (column % 26) as u8);
    match column / 26 {
        0 => letter.to_string(),
        before => format!("{}{letter}", column_name(before - 1)),
    }
}
