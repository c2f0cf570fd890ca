//! Word files: a line for each paragraph, and for each row of a table.

use baowen_lang::{Message, msg};
use quick_xml::Reader;
use quick_xml::escape::resolve_predefined_entity;
use quick_xml::events::{BytesStart, Event};

use super::{Field, Line};
use crate::grade::Error;
use crate::table::archive;

const BODY: &str = "word/document.xml";

/// Word's own limit.
const MAX_COLUMNS: usize = 63;

/// Far more than a table of copies has, and little enough to hold in memory.
const MAX_CELLS: usize = 1_000_000;

pub(super) fn is_docx(bytes: &[u8]) -> bool {
    archive::has_entry(bytes, BODY)
}

fn damaged(detail: impl ToString) -> Error {
    Error::new(msg!("grade-damaged", detail = detail.to_string()))
}

pub(super) fn lines(bytes: &[u8], warnings: &mut Vec<Message>) -> Result<Vec<Line>, Error> {
    let xml = archive::entry(bytes, BODY)?.unwrap_or_default();
    let mut reader = Reader::from_str(std::str::from_utf8(&xml).map_err(damaged)?);
    reader.config_mut().expand_empty_elements = true;
    let mut body = Body::default();
    let mut depth = 0_usize;
    loop {
        match reader.read_event().map_err(damaged)? {
            // Deleted text, tab stops, pinyin guides, and the second copy of a text box.
            Event::Start(tag)
                if matches!(
                    tag.local_name().as_ref(),
                    "del" | "moveFrom" | "tabs" | "rt" | "Fallback"
                ) =>
            {
                reader.read_to_end(tag.name()).map_err(damaged)?;
            }
            Event::Start(tag) => {
                depth += 1;
                body.open(&tag);
            }
            Event::End(tag) => {
                depth = depth.saturating_sub(1);
                body.close(tag.local_name().as_ref());
            }
            Event::Text(text) => body.write(&text.xml10_content()),
            Event::CData(text) => body.write(&text.xml10_content()),
            Event::GeneralRef(name) => match name.resolve_char_ref().map_err(damaged)? {
                Some(ch) => body.write(ch.encode_utf8(&mut [0; 4])),
                None => {
                    body.write(resolve_predefined_entity(&name.xml10_content()).unwrap_or_default())
                }
            },
            Event::Eof if depth > 0 => return Err(damaged(BODY)),
            Event::Eof => break,
            _ => {}
        }
        if body.cell_count > MAX_CELLS {
            return Err(Error::copy_too_long());
        }
    }
    if body.has_struck_text {
        warnings.push(msg!("grade-struck-out"));
    }
    if body.has_picture && body.lines.is_empty() {
        return Err(Error::new(msg!("grade-picture")));
    }
    Ok(body.lines)
}

#[derive(Default)]
struct Body {
    lines: Vec<Line>,
    number: u32,
    /// The paragraph or cell so far.
    text: String,
    /// The row so far. A table within a cell gives rows of its own.
    row: Vec<Field>,
    /// How many columns the open cell covers.
    span: usize,
    cell_depth: usize,
    cell_count: usize,
    in_text: bool,
    /// Whether the open run is struck out or hidden, which a reader of the page would not count.
    unseen: bool,
    has_struck_text: bool,
    has_picture: bool,
}

fn attribute(tag: &BytesStart, name: &str) -> Option<String> {
    let mut attributes = tag.attributes().map_while(Result::ok);
    attributes
        .find(|attribute| attribute.key.local_name().as_ref() == name)
        .map(|attribute| attribute.value.into_owned())
}

impl Body {
    fn open(&mut self, tag: &BytesStart) {
        let value = || attribute(tag, "val");
        let columns = || value().and_then(|it| it.parse().ok()).unwrap_or(1_usize).min(MAX_COLUMNS);
        match tag.local_name().as_ref() {
            "t" => self.in_text = true,
            "r" => self.unseen = false,
            "strike" | "dstrike" | "vanish" => {
                self.unseen |= !matches!(value().as_deref(), Some("0" | "false" | "off"));
            }
            "tab" => self.text.push('\t'),
            "br" | "cr" => self.text.push('\n'),
            "noBreakHyphen" => self.text.push('-'),
            // From Insert > Symbol: the Symbol font's phi and empty set, or else something unknown.
            "sym" => self.text.push(
                match attribute(tag, "char").unwrap_or_default().to_uppercase().as_str() {
                    "F046" | "F066" | "F06A" | "F0C6" => 'φ',
                    _ => char::REPLACEMENT_CHARACTER,
                },
            ),
            "tbl" if !self.text.trim().is_empty() => self.end_paragraph(),
            "tc" => (self.span, self.cell_depth) = (1, self.cell_depth + 1),
            "gridSpan" => self.span = columns(),
            "gridBefore" => self.row.resize(columns(), Field::default()),
            "drawing" | "pict" => self.has_picture = true,
            _ => {}
        }
    }

    fn close(&mut self, name: &str) {
        match name {
            "t" => self.in_text = false,
            "p" if self.cell_depth == 0 => self.end_paragraph(),
            "p" => self.text.push('\n'),
            "tc" => {
                self.cell_depth = self.cell_depth.saturating_sub(1);
                self.cell_count += self.span.max(1);
                self.row.push(std::mem::take(&mut self.text).as_str().into());
                self.row.resize(self.row.len() + self.span.saturating_sub(1), Field::default());
            }
            "tr" => {
                let cells = std::mem::take(&mut self.row);
                self.end_line(cells);
            }
            _ => {}
        }
    }

    fn write(&mut self, text: &str) {
        if self.in_text && self.unseen {
            self.has_struck_text = true;
        } else if self.in_text {
            self.text.push_str(text);
        }
    }

    fn end_paragraph(&mut self) {
        for line in std::mem::take(&mut self.text).split('\n') {
            let cells = line.split('\t').take(MAX_CELLS).map(Field::from);
            self.end_line(if line.trim().is_empty() { Vec::new() } else { cells.collect() });
        }
    }

    fn end_line(&mut self, cells: Vec<Field>) {
        self.number = self.number.saturating_add(1);
        self.cell_count += cells.len();
        if cells.len() > 1 || cells.iter().any(|cell| !cell.text.is_empty()) {
            self.lines.push(Line::of_cells(self.number, cells));
        }
    }
}
