//! A first pass over an ODS file for what `calamine` leaves out: the merged cells, and a tight
//! limit on repeats, by which a few bytes can ask for a billion cells.

use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};

use super::sheet::{Allowance, Merge};
use super::{Error, archive};

/// The merged cells of each sheet, if the sheets are within the limits.
pub(super) fn survey(bytes: &[u8]) -> Result<Vec<Vec<Merge>>, Error> {
    let manifest = archive::entry(bytes, "META-INF/manifest.xml")?.unwrap_or_default();
    if String::from_utf8_lossy(&manifest).contains("manifest:encryption-data") {
        return Err(Error::Password);
    }
    let content = archive::entry(bytes, "content.xml")?.ok_or(Error::NotATable)?;
    let mut reader = Reader::from_reader(content.as_slice());
    reader.config_mut().expand_empty_elements = true;

    let mut sheets: Vec<Vec<Merge>> = Vec::new();
    let mut allowance = Allowance::default();
    // The library fills the whole rectangle from A1 to the last value.
    let (mut height, mut width) = (0usize, 0usize);
    let (mut row, mut row_repeats, mut column) = (0usize, 1usize, 0usize);
    let mut open_tables = 0usize;
    loop {
        match reader.read_event().map_err(Error::damaged)? {
            Event::Start(tag) => match tag.name().as_ref() {
                "table:table" => {
                    sheets.push(Vec::new());
                    (height, width, row) = (0, 0, 0);
                    open_tables += 1;
                }
                "table:table-row" => {
                    (row_repeats, column) = (count(&tag, "table:number-rows-repeated"), 0);
                }
                "table:table-cell" | "table:covered-table-cell" => {
                    let repeats = count(&tag, "table:number-columns-repeated");
                    let spanned = count(&tag, "table:number-rows-spanned");
                    if let (Some(merges), 2..) = (sheets.last_mut(), spanned) {
                        let number = |row| u32::try_from(row).unwrap_or(u32::MAX);
                        let first_row = number(row.saturating_add(1));
                        let last_row = number(row.saturating_add(spanned));
                        merges.push(Merge { first_row, last_row, column });
                    }
                    column = column.saturating_add(repeats);
                    let inside = reader.read_to_end(tag.name()).map_err(Error::damaged)?;
                    if has_value(&tag) {
                        (height, width) = (row.saturating_add(row_repeats), width.max(column));
                        let text_bytes = (inside.end - inside.start) as usize + tag.len();
                        let copies = repeats.saturating_mul(row_repeats).saturating_sub(1);
                        allowance.spend(0, text_bytes.saturating_mul(copies))?;
                    }
                }
                _ => {}
            },
            Event::End(tag) => match tag.name().as_ref() {
                "table:table-row" => row = row.saturating_add(row_repeats),
                "table:table" => {
                    allowance.spend(height.saturating_mul(width), 0)?;
                    open_tables = open_tables.saturating_sub(1);
                }
                _ => {}
            },
            Event::Eof if open_tables > 0 => return Err(Error::damaged("content.xml")),
            Event::Eof => return Ok(sheets),
            _ => {}
        }
    }
}

fn has_value(tag: &BytesStart) -> bool {
    tag.attributes().flatten().any(|attribute| {
        let key: &str = attribute.key.as_ref();
        key.starts_with("office:") || key == "table:formula"
    })
}

fn count(tag: &BytesStart, attribute: &str) -> usize {
    let found = tag.try_get_attribute(attribute).ok().flatten();
    found.and_then(|attribute| attribute.value.parse().ok()).unwrap_or(1)
}
