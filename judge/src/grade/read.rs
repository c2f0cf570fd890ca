//! From a file to its copies: header fields, and lines of cells.

mod docx;
mod header;
mod labels;
mod roster;

use std::collections::HashSet;

use baowen_lang::{Message, msg};

pub use header::Header;

use super::key::Sent;
use super::rule::Reading;
use super::{Error, Grader, MAX_COPY_CHARS, Rule, fold};
use crate::table::{self, Cell, Row, Sheet};

/// The most copies in one file, and the most characters or groups to mark in all of them.
const MAX_COPIES: usize = 20_000;
const MAX_MARKED: usize = 4_000_000;

/// What the key holds, which tells a message's own words from the wording of the form.
#[derive(Debug, Default)]
pub(super) struct Known {
    /// Every group of every message, folded.
    groups: HashSet<String>,
    /// Rule `chars`: the form's labels that a message holds, each with the character after it.
    labels: HashSet<(&'static str, Option<char>)>,
    /// Whether it is the key itself that is being read.
    pub is_key: bool,
}

impl Known {
    pub fn new(rule: Rule, sent: &[Sent]) -> Self {
        let groups = sent.iter().flat_map(|sent| sent.folded.iter().cloned()).collect();
        let texts = sent
            .iter()
            .filter(|_| rule == Rule::Chars)
            .map(|sent| sent.units.iter().map(|unit| unit.folded).collect::<String>());
        let labels = texts.flat_map(|text| labels::labels_in(&text)).collect();
        Self { groups, labels, is_key: false }
    }

    pub fn key() -> Self {
        Self { is_key: true, ..Self::default() }
    }

    pub fn is_sent(&self, text: &str) -> bool {
        self.groups.contains(&fold::group(text))
    }
}

/// One cell, or one word of a line.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Field {
    pub text: String,
    /// Whether a spreadsheet stored it as a number or a date, and so may have changed it.
    pub converted: bool,
}

impl From<&str> for Field {
    fn from(text: &str) -> Self {
        Self { text: text.trim_matches(fold::is_blank).to_owned(), converted: false }
    }
}

impl From<&Cell> for Field {
    fn from(cell: &Cell) -> Self {
        let converted = !matches!(cell, Cell::Empty | Cell::Text(_));
        Self { converted, ..cell.text().as_ref().into() }
    }
}

/// A line of text or a row of a table.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Line {
    /// From 1. Empty lines are left out, and show as gaps in the numbers.
    pub number: u32,
    /// A line without separators is one cell.
    pub cells: Vec<Field>,
}

impl Line {
    pub fn of_cells(number: u32, cells: Vec<Field>) -> Self {
        Self { number, cells }
    }

    pub fn filled(&self) -> impl Iterator<Item = &Field> {
        self.cells.iter().filter(|cell| !cell.text.is_empty())
    }

    pub fn words(&self) -> impl Iterator<Item = &str> {
        self.cells.iter().flat_map(|cell| cell.text.split_whitespace())
    }

    pub fn text(&self) -> String {
        self.filled().map(|cell| cell.text.as_str()).collect::<Vec<_>>().join(" ")
    }

    /// Its characters, without spaces.
    pub fn length(&self) -> usize {
        self.words().map(|word| word.chars().count()).sum()
    }
}

/// One entrant's paper.
#[derive(Clone, Debug, Default)]
pub(super) struct Copy {
    pub name: String,
    /// The name of its file or worksheet, which may hold the message's number.
    pub file_stem: String,
    pub header: Header,
    /// All but the header.
    pub lines: Vec<Line>,
    /// The number of the last line of the header, or 0.
    pub top: u32,
    /// Whether its one line has a cell for each group, so that no layout is to be worked out.
    pub in_place: bool,
    /// Whether it is headed as the message to send.
    pub is_senders_card: bool,
    pub warnings: Vec<Message>,
    pub notes: Vec<Message>,
}

impl Copy {
    pub fn named(name: &str) -> Self {
        Self { name: name.to_owned(), ..Self::default() }
    }

    pub fn new(name: &str, lines: Vec<Line>, rule: Rule, known: &Known) -> Self {
        let mut copy = Self { file_stem: name.to_owned(), ..Self::named(name) };
        header::separate(lines, rule, known, &mut copy);
        copy
    }

    pub fn text(&self) -> String {
        self.lines.iter().map(Line::text).collect::<Vec<_>>().join("\n")
    }
}

/// Refuses a text that no copy could fill, before any work is done on it.
pub(super) fn check_size(bytes: usize) -> Result<(), Error> {
    // The rest is room for the header, separators and padding.
    if bytes > 16 * MAX_COPY_CHARS { Err(Error::copy_too_long()) } else { Ok(()) }
}

/// The lines of a text. Each has its own separator, since a header is typed unlike a grid.
pub(super) fn lines(text: &str, rule: Rule) -> Vec<Line> {
    let text = text.replace("\r\n", "\n");
    let numbered = (1..).zip(text.split(['\n', '\r', '\u{b}', '\u{c}', '\u{2028}', '\u{2029}']));
    let is_ruling =
        |line: &str| line.contains("---") && line.chars().all(|ch| "-|:+ \t".contains(ch));
    let mut dropped = 0;
    let mut lines = Vec::new();
    for (number, line) in numbered {
        if is_ruling(line)
            || number == 1 && line.trim_start_matches(['\u{feff}', '"']).starts_with("sep=")
        {
            dropped += 1;
        } else if line.contains('\t') || !line.chars().all(fold::is_blank) {
            let cells = if rule == Rule::Chars {
                line.split('\t').map(Field::from).collect()
            } else {
                split(line)
            };
            lines.push(Line::of_cells(number - dropped, cells));
        }
    }
    lines
}

fn split(line: &str) -> Vec<Field> {
    const BARS: [char; 3] = ['|', '｜', '│'];
    let trimmed = line.trim_matches(fold::is_blank);
    let cells: Vec<&str> = if line.trim_end().contains('\t') || trimmed.is_empty() {
        line.split('\t').collect()
    } else if trimmed.contains(BARS) {
        let inner = trimmed.strip_prefix(BARS).map(|rest| rest.strip_suffix(BARS).unwrap_or(rest));
        inner.unwrap_or(trimmed).split(BARS).collect()
    } else if trimmed.contains([',', '，', ';', '；', '、']) {
        trimmed.split([',', '，', ';', '；', '、']).collect()
    } else {
        line.split('\t').collect()
    };
    // Quotes, and the wrappings that keep Excel from changing a value: `="00731"`, `'00731`.
    let bare = |cell: &str| {
        let cell = cell.trim_matches(fold::is_blank).trim_start_matches('"');
        let cell = cell.strip_prefix("=\"").unwrap_or(cell);
        Field::from(cell.trim_matches(['"', '“', '”']).trim_start_matches('\''))
    };
    cells.into_iter().map(bare).collect()
}

fn sheet_lines(sheet: &Sheet) -> Vec<Line> {
    let line = |row: &Row| Line::of_cells(row.number, row.cells.iter().map(Field::from).collect());
    sheet.rows.iter().map(line).collect()
}

/// The lines of a table. One that has a single column holds typed lines, with their own separators.
fn typed_out(lines: Vec<Line>, rule: Rule) -> Vec<Line> {
    let mut typed = Vec::new();
    let mut added = 0;
    for line in lines {
        let number = line.number + added;
        let only =
            line.filled().next().filter(|cell| line.filled().count() == 1 && !cell.converted);
        match only.filter(|cell| cell.text.contains(['\n', '\t', ',', '，', ';', '；', '、'])) {
            Some(cell) => {
                let inner = self::lines(&cell.text, rule);
                added += inner.last().map_or(0, |last| last.number.saturating_sub(1));
                typed.extend(
                    inner.into_iter().map(|line| Line { number: number + line.number - 1, ..line }),
                );
            }
            None => typed.push(Line { number, ..line }),
        }
    }
    typed
}

/// A worksheet, a Word file or a text file.
enum Page {
    Table { name: Option<String>, lines: Vec<Line> },
    Text(String),
}

impl Page {
    /// Whether it has the ranking of one of our reports.
    fn is_report(&self) -> bool {
        const HEADINGS: [[&str; 4]; 2] =
            [["Rank", "Name", "Missed", "Valid"], ["名次", "名称", "漏", "有效"]];
        let heads = |line: &str| {
            HEADINGS.iter().any(|words| {
                line.starts_with(words[0]) && words.iter().all(|word| line.contains(word))
            })
        };
        match self {
            Self::Table { lines, .. } => lines.iter().any(|line| heads(&line.text())),
            Self::Text(text) => text.lines().any(|line| heads(line.trim_start())),
        }
    }

    fn into_lines(self, rule: Rule) -> Result<Vec<Line>, Error> {
        match self {
            Self::Table { lines, .. } => {
                check_size(
                    lines.iter().flat_map(|line| &line.cells).map(|cell| cell.text.len() + 1).sum(),
                )?;
                Ok(typed_out(lines, rule))
            }
            Self::Text(text) => check_size(text.len()).map(|()| lines(&text, rule)),
        }
    }
}

fn pages(bytes: &[u8], warnings: &mut Vec<Message>) -> Result<Vec<Page>, Error> {
    const PICTURES: [&[u8]; 3] = [b"\x89PNG", b"\xff\xd8\xff", b"GIF8"];
    if docx::is_docx(bytes) {
        return Ok(vec![Page::Table { name: None, lines: docx::lines(bytes, warnings)? }]);
    }
    if table::is_workbook(bytes) {
        let (hidden, shown): (Vec<Sheet>, _) = table::read(bytes)?
            .into_iter()
            .filter(|sheet| !sheet.rows.is_empty())
            .partition(|sheet| sheet.hidden);
        warnings.extend(hidden.iter().map(|sheet| {
            msg!("grade-hidden-sheet", sheet = sheet.name.clone().unwrap_or_default())
        }));
        let page = |sheet: Sheet| Page::Table { lines: sheet_lines(&sheet), name: sheet.name };
        let pages: Vec<Page> = shown.into_iter().map(page).collect();
        return Ok(if pages.is_empty() { vec![Page::Text(String::new())] } else { pages });
    }
    if PICTURES.iter().any(|magic| bytes.starts_with(magic)) {
        return Err(Error::new(msg!("grade-picture")));
    }
    let text = table::decode(bytes)?;
    let start = text.trim_start().chars().take(9).collect::<String>().to_ascii_lowercase();
    if ["<?xml", "<html", "<!doctype"].iter().any(|tag| start.starts_with(tag)) {
        return Err(Error::new(msg!("grade-not-a-copy")));
    }
    // Text that was passed on through a chat program may come in a code fence.
    let is_fence = |line: &&str| line.trim_start().starts_with("```");
    Ok(vec![Page::Text(text.split_inclusive('\n').filter(|line| !is_fence(line)).collect())])
}

/// Every copy in a file.
pub(super) fn copies(
    file_name: &str,
    name: &str,
    bytes: &[u8],
    grader: &Grader,
) -> Result<Vec<Copy>, Error> {
    const NEVER_EMPTY: [&str; 13] = [
        "csv", "tsv", "xlsx", "xls", "ods", "docx", "doc", "wav", "mp3", "m4a", "flac", "ogg",
        "mp4",
    ];
    let extension = file_name.rsplit('.').next().unwrap_or_default().to_ascii_lowercase();
    if bytes.is_empty() && NEVER_EMPTY.contains(&extension.as_str()) {
        return Err(Error::new(msg!("grade-empty-file")));
    }
    let mut warnings = Vec::new();
    let pages =
        if baowen_paper::is_printed(bytes) { Vec::new() } else { pages(bytes, &mut warnings)? };
    if pages.first().is_none_or(Page::is_report) {
        return Err(Error::new(msg!("grade-is-report")));
    }
    let several = pages.len() > 1;
    let (mut copies, mut strangers, mut has_table) = (Vec::new(), Vec::new(), false);
    for page in pages {
        let (name, rows) = match &page {
            Page::Table { name: tab, lines } => {
                let name = match tab.as_deref().filter(|_| several) {
                    Some(tab) if is_default_tab(tab) => format!("{name} {tab}"),
                    tab => tab.unwrap_or(name).to_owned(),
                };
                let rows = roster::copies(&name, lines, None, grader);
                (name, rows)
            }
            Page::Text(text) => (name.to_owned(), roster::of_text(name, text, grader)?),
        };
        match rows {
            Some(rows) if rows.is_empty() => return Err(Error::new(msg!("grade-no-copies"))),
            Some(rows) => {
                has_table = true;
                copies.extend(rows);
            }
            None => {
                let copy =
                    Copy::new(&name, page.into_lines(grader.rule)?, grader.rule, &grader.known);
                if roster::lacks_headings(&copy, grader) {
                    return Err(Error::new(msg!("grade-no-headings")));
                }
                if several && is_unrelated(&copy, grader) {
                    strangers.push(copies.len());
                }
                copies.push(copy);
            }
        }
    }
    // Beside a table of copies, a sheet with nothing of any message on it holds remarks.
    let remarks =
        strangers.into_iter().rev().filter(|_| has_table).map(|at| copies.remove(at).name);
    let notes: Vec<Message> =
        remarks.map(|sheet| msg!("grade-sheet-skipped", sheet = sheet)).collect();
    if copies.len() > max_copies(grader) {
        return Err(Error::new(msg!("grade-too-many", max = max_copies(grader))));
    }
    for copy in &mut copies {
        copy.warnings.extend(warnings.iter().cloned());
        copy.notes.extend(notes.iter().cloned());
    }
    Ok(copies)
}

/// The most copies in one file. Each keeps a step for all that was sent, however little it holds.
fn max_copies(grader: &Grader) -> usize {
    let longest = grader.sent.iter().map(|sent| sent.units.len() + sent.groups.len()).max();
    MAX_MARKED / longest.unwrap_or(0).max(MAX_MARKED / MAX_COPIES)
}

fn is_unrelated(copy: &Copy, grader: &Grader) -> bool {
    let reading = Reading::of(grader, copy);
    !grader.sent.iter().any(|sent| reading.likeness(sent).is_fair())
}

fn is_default_tab(name: &str) -> bool {
    let word = name.trim_end_matches(|ch: char| ch.is_ascii_digit()).trim().to_lowercase();
    ["sheet", "工作表"].contains(&word.as_str())
}

/// A typed key, which is laid out like a copy.
pub(super) fn key(bytes: &[u8], rule: Rule) -> Result<Copy, Error> {
    let Ok([page]) = <[Page; 1]>::try_from(pages(bytes, &mut Vec::new())?) else {
        return Err(Error::new(msg!("grade-key-not-one-message")));
    };
    let lines = page.into_lines(rule).map_err(|_| Error::key_too_long(1))?;
    if lines.iter().map(Line::length).sum::<usize>() > MAX_COPY_CHARS {
        return Err(Error::key_too_long(1));
    }
    Ok(Copy::new("", lines, rule, &Known::key()))
}
