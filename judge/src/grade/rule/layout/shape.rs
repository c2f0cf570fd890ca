//! The shape of a typed sheet, with the form's own heading, margin and titles taken off.

mod grid;
mod titles;

use std::collections::HashSet;

use baowen_sheet::{GROUPS, MAX_GROUPS};

use crate::grade::fold;
use crate::grade::read::{Field, Line};

/// The columns of the printed sheet.
const WIDTH: usize = 5;

/// A group, with its number, its line or its column.
#[derive(Clone, Debug)]
pub(super) struct Item {
    pub place: usize,
    pub field: Field,
    pub folded: String,
}

impl Item {
    fn new(place: usize, field: Field) -> Self {
        Self { place, folded: fold::group(&field.text), field }
    }

    fn number(&self) -> Option<usize> {
        small_number(&self.folded)
    }
}

#[derive(Debug)]
pub(super) struct Row {
    pub number: usize,
    pub items: Vec<Item>,
    /// Whether separators show each item's column; spaces don't.
    pub has_columns: bool,
    /// Which row of the sheet it is, from 0, if a margin or a label tells.
    pub index: Option<usize>,
}

impl Row {
    fn text(&self) -> String {
        Vec::from_iter(self.items.iter().map(|item| item.field.text.as_str())).join(" ")
    }
}

pub(super) struct Grid {
    pub rows: Vec<Row>,
    pub width: usize,
    pub first_column: usize,
    pub has_heading: bool,
    /// The number of the line before the first row.
    pub top: usize,
}

pub(super) enum Shape {
    /// Each group has its number, from 1.
    Numbered(Vec<Item>),
    /// Each group has a line, or a column, of its own; `top` is the one before the first.
    List {
        items: Vec<Item>,
        top: usize,
    },
    /// Groups with only spaces and line ends between them.
    Run(Vec<Item>),
    Grid(Grid),
}

pub(super) struct Parsed {
    pub shape: Shape,
    /// The lines taken for titles or remarks, and whether that could change the marks.
    pub skipped: Vec<(String, bool)>,
}

fn small_number(folded: &str) -> Option<usize> {
    let is_plain = folded.len() <= 3 && folded.bytes().all(|byte| byte.is_ascii_digit());
    folded.parse().ok().filter(|number| is_plain && (1..=MAX_GROUPS).contains(number))
}

/// The number and the rest of a word such as `3.ABC`, `(3)`, `第3组` or `③地震`.
pub(in crate::grade) fn split_number(word: &str) -> Option<(usize, &str)> {
    let is = |marks: &'static str| move |ch: char| marks.contains(baowen_hanzi::fold_char(ch));
    if let Some(first @ '①'..='⑳') = word.chars().next() {
        return Some((first as usize - '①' as usize + 1, &word[first.len_utf8()..]));
    }
    let digits = word.strip_prefix(is("([第#")).unwrap_or(word);
    let rest = digits.trim_start_matches(is("0123456789"));
    let number = small_number(&baowen_hanzi::fold_width(&digits[..digits.len() - rest.len()]))?;
    let rest = rest.strip_prefix(is(".)]:。组行"))?.trim_start_matches(is(".:"));
    Some((number, rest))
}

/// Works out the shape. `sent` is empty when it is the key that is being read.
pub(super) fn of(lines: &[Line], top: u32, sent: &[String]) -> Parsed {
    let all = sent.iter().map(String::as_str).collect();
    let mut reader = Reader { sent, all, top: top as usize, skipped: Vec::new() };
    let shape = reader.numbered(lines).unwrap_or_else(|| reader.unnumbered(lines));
    Parsed { shape, skipped: reader.skipped }
}

struct Reader<'a> {
    sent: &'a [String],
    all: HashSet<&'a str>,
    top: usize,
    skipped: Vec<(String, bool)>,
}

impl Reader<'_> {
    fn total(&self) -> usize {
        if self.sent.is_empty() { GROUPS } else { self.sent.len() }
    }

    fn is_sent(&self, item: &Item) -> bool {
        self.all.contains(item.folded.as_str())
    }

    /// Each word of a line. Two that make one group only when joined are joined.
    fn words(&self, line: &Line) -> Vec<Item> {
        let mut items: Vec<Item> = Vec::new();
        for cell in &line.cells {
            let whole = Item::new(items.len(), cell.clone());
            if self.is_sent(&whole) {
                items.push(whole);
                continue;
            }
            let first = items.len();
            for word in cell.text.split_whitespace() {
                let item =
                    Item::new(items.len(), Field { converted: cell.converted, ..word.into() });
                let joins = |last: &&mut Item| {
                    !self.is_sent(last)
                        && last.number().is_none()
                        && self.all.contains(format!("{}{}", last.folded, item.folded).as_str())
                };
                match items[first..].last_mut().filter(joins) {
                    Some(last) => {
                        let joined = format!("{}{word}", last.field.text);
                        *last = Item::new(last.place, joined.as_str().into());
                    }
                    None if item.folded.is_empty() => {}
                    None => items.push(item),
                }
            }
        }
        items
    }

    /// The groups by their numbers, if most have one.
    fn numbered(&mut self, lines: &[Line]) -> Option<Shape> {
        let (mut entries, mut loose, mut words) =
            (Vec::<(usize, Vec<Field>)>::new(), Vec::new(), 0);
        for line in lines {
            let (items, before) = (self.words(line), entries.len());
            let mut is_loose = false;
            for item in &items {
                let is_sent = self.is_sent(item);
                let marked = split_number(&item.field.text).filter(|_| !is_sent);
                let awaited = entries[before..].last().is_some_and(|(_, groups)| groups.is_empty());
                let is_group = is_sent && (item.place > 0 || items.len() == 1)
                    || awaited && self.sent.is_empty() && items.len() == 2;
                if let Some((number, rest)) =
                    marked.or(item.number().filter(|_| !is_group).map(|number| (number, "")))
                {
                    entries.push((number, Vec::from_iter((!rest.is_empty()).then(|| rest.into()))));
                    words += usize::from(!rest.is_empty());
                } else {
                    words += usize::from(!entries.is_empty() || is_sent || self.sent.is_empty());
                    match entries[before..].last_mut() {
                        Some((_, groups)) => groups.push(item.field.clone()),
                        None => is_loose = true,
                    }
                }
            }
            if is_loose {
                loose
                    .push((line.text(), items.iter().any(|item| self.is_sent(item)) || before > 0));
            }
        }
        let labelled = entries.iter().filter(|(_, groups)| groups.len() == 1).count();
        let fullest = entries.iter().map(|(_, groups)| groups.len()).max().unwrap_or(0);
        let ordinals = entries.windows(2).filter(|pair| pair[1].0 == pair[0].0 + WIDTH).count();
        // The margin of a sheet typed on one line is no numbering.
        if labelled * 2 <= words || fullest >= WIDTH && ordinals > 1 {
            return None;
        }
        self.skipped = loose;
        let is_automatic = entries.iter().all(|(number, _)| *number == 1);
        let item = |(at, (number, groups)): (usize, (usize, Vec<Field>))| {
            let text = groups.iter().map(|field| field.text.as_str()).collect::<Vec<_>>().join(" ");
            let field = Field { text, converted: groups.iter().any(|field| field.converted) };
            (!groups.is_empty())
                .then(|| Item::new(if is_automatic { at + 1 } else { number }, field))
        };
        Some(Shape::Numbered(entries.into_iter().enumerate().filter_map(item).collect()))
    }

    fn row(&self, line: &Line) -> Row {
        let cells =
            line.cells.iter().cloned().enumerate().map(|(column, cell)| Item::new(column, cell));
        let (cells, words): (Vec<Item>, _) =
            (cells.filter(|item| !item.folded.is_empty()).collect(), self.words(line));
        // A space within a cell is a slip, unless spaces are what really separates the groups.
        let has_columns = line.cells.len() > 1
            && (words.len() == cells.len() || line.cells.len() >= WIDTH && cells.len() > 1);
        let items = if has_columns { cells } else { words };
        Row { number: line.number as usize, items, has_columns, index: None }
    }

    /// The numbers of a heading such as `1 2 3 4 5`, which may follow a caption.
    fn heading<'r>(&self, row: &'r Row) -> Option<&'r [Item]> {
        let items = &row.items[usize::from(row.items.first()?.number().is_none())..];
        let first = items.first()?.number()?;
        let counts = items.iter().zip(first..).all(|(item, number)| item.number() == Some(number));
        (items.len() >= 4 && counts && !items.iter().all(|item| self.is_sent(item)))
            .then_some(items)
    }

    fn unnumbered(&mut self, lines: &[Line]) -> Shape {
        let mut rows: Vec<Row> = Vec::new();
        let (mut heading, mut next_index) = (None, None);
        for line in lines {
            let mut row = self.row(line);
            let Some(numbers) = self.heading(&row) else {
                row.index = next_index.take();
                rows.push(row);
                continue;
            };
            let first = numbers[0].number().unwrap_or(1);
            if heading.is_none() && first == 1 {
                heading = Some((numbers.len(), row.has_columns.then_some(numbers[0].place)));
                std::mem::take(&mut rows).iter().for_each(|title| self.skip(title, false));
                self.top = row.number;
            } else if first > 1 {
                rows.iter_mut().take(1).for_each(|row| row.index = row.index.or(Some(0)));
                next_index = Some((first - 1) / numbers.len());
            }
        }
        self.drop_prose(&mut rows);

        let filled = || rows.iter().filter(|row| !row.items.is_empty());
        let (count, height) = (filled().count(), self.total().div_ceil(WIDTH));
        let singles: Vec<usize> =
            filled().filter(|row| row.items.len() == 1).map(|row| row.items[0].place).collect();
        let is_column =
            singles.len() * 3 > count * 2 && singles.iter().all(|&column| column == singles[0]);
        let has_margin = filled().all(|row| row.items.last().and_then(Item::number).is_some());
        if count == 1
            && heading.is_none_or(|(width, _)| {
                width < filled().map(|row| row.items.len()).sum::<usize>() / 2
            })
        {
            let row = rows.into_iter().find(|row| !row.items.is_empty());
            let (items, has_columns) =
                row.map(|row| (row.items, row.has_columns)).unwrap_or_default();
            let items =
                items.into_iter().map(|item| Item { place: item.place + 1, ..item }).collect();
            let items = self.without_form(items);
            return if has_columns { Shape::List { items, top: 0 } } else { Shape::Run(items) };
        }
        let is_spread_out =
            heading.is_some() || has_margin || lines.iter().any(|line| line.cells.len() >= WIDTH);
        if is_column && (count > height + 1 || !is_spread_out) {
            let item = |row: &Row| {
                let converted = row.items[0].field.converted;
                Item::new(row.number, Field { text: row.text(), converted })
            };
            let items = self.without_form(filled().map(item).collect());
            return Shape::List { items, top: self.top };
        }
        self.grid(rows, heading)
    }
}
