//! Lays out the printed book: how to use it, the part for sending, and the part for receiving.

use std::collections::BTreeMap;

use baowen_cw::code::{Book, Code};
use baowen_hanzi::{Syllable, is_hanzi};
use baowen_lang::{Lang, Message, msg};
use baowen_paper::{A4_WIDTH_MM, Color, Document, Error, Page, Rect, Stroke, Style};

use super::{Entry, entries};

// Millimetres.
const MARGIN: f32 = 14.0;
const WIDTH: f32 = A4_WIDTH_MM - 2.0 * MARGIN;
const TOP: f32 = 26.0;
const HEIGHT: f32 = 250.0;
/// The part for sending: columns, and lines in each.
const COLUMNS: usize = 10;
const LINES: usize = 48;
const SIGNS_IN_ROW: usize = 13;

/// The whole book as an A4 PDF.
pub fn pdf(book: &Book, lang: Lang) -> Result<Vec<u8>, Error> {
    let [title, source] = match book.code() {
        Code::Taiwan => [msg!("chinese-book-title-taiwan"), msg!("chinese-book-source-taiwan")],
        _ => [msg!("chinese-book-title"), msg!("chinese-book-source")],
    };
    let (title, entries) = (title.text(lang), entries(book).collect());
    let mut printer = Printer { document: Document::new(title.clone()), lang, entries };
    printer.front(&title, source);
    printer.by_sound();
    printer.by_group();
    printer.document.number_pages(title);
    printer.document.finish()
}

struct Printer {
    document: Document,
    lang: Lang,
    entries: Vec<Entry>,
}

/// A line of the part for sending.
#[derive(Clone, Copy)]
enum Line<'a> {
    Heading(Syllable),
    Hanzi(Syllable, &'a Entry),
    Blank,
}

/// Starts a page with the name of its part, and what it holds where a thumb finds it.
fn start_page<'a>(document: &'a mut Document, part: &str, range: &str) -> &'a mut Page {
    let page = document.add_page();
    page.text(MARGIN, MARGIN, part, Style::new(11.0).color(Color::GREY));
    page.text(MARGIN + WIDTH, MARGIN - 2.0, range, Style::new(18.0).bold().right());
    page
}

impl Printer {
    fn front(&mut self, title: &str, source: Message) {
        let (page, lang) = (self.document.add_page(), self.lang);
        page.text(A4_WIDTH_MM / 2.0, MARGIN + 2.0, title, centred(24.0).bold());
        let mut y = TOP + 8.0;
        let uses = [msg!("chinese-book-sending"), msg!("chinese-book-receiving")];
        for paragraph in uses.into_iter().chain([msg!("chinese-book-short"), source]) {
            y = page.paragraph(MARGIN, y, WIDTH, &paragraph.text(lang), Style::new(10.0)) + 1.5;
        }
        page.text(MARGIN, y + 2.0, &msg!("chinese-book-signs").text(lang), Style::new(13.0).bold());

        // Zhuyin and Cyrillic are left to the part for receiving.
        let is_sign = |entry: &&Entry| {
            entry.group > 9700
                && !(9720..9800).contains(&entry.group)
                && !entry.text.starts_with(is_hanzi)
        };
        let mut signs: Vec<&Entry> = self.entries.iter().filter(is_sign).collect();
        signs.sort_by_key(|entry| entry.text.chars().count() > 1);
        let (width, height) = (WIDTH / SIGNS_IN_ROW as f32, 12.0);
        for (index, entry) in signs.into_iter().enumerate() {
            let (row, column) = ((index / SIGNS_IN_ROW) as f32, (index % SIGNS_IN_ROW) as f32);
            let (x, y) = (MARGIN + column * width, y + 10.0 + row * height);
            page.frame(Rect::new(x, y, width, height), Stroke::THIN.color(Color::RULE));
            page.cell(Rect::new(x, y + 0.5, width, 6.5), &label(entry, lang), centred(11.0));
            page.text(x + width / 2.0, y + 7.0, &code(entry), centred(9.0));
        }
    }

    fn by_sound(&mut self) {
        let mut syllables = BTreeMap::<Syllable, Vec<&Entry>>::new();
        for entry in &self.entries {
            for &reading in &entry.readings {
                syllables.entry(reading).or_default().push(entry);
            }
        }
        let mut lines = Vec::new();
        for (syllable, mut hanzi) in syllables {
            hanzi.sort_by(|a, b| a.precedence(b, |reading| reading == syllable));
            // No heading ends a column, and every column starts with one.
            if lines.len() % LINES == LINES - 1 {
                lines.push(Line::Blank);
            }
            for (index, entry) in hanzi.into_iter().enumerate() {
                if index == 0 || lines.len() % LINES == 0 {
                    lines.push(Line::Heading(syllable));
                }
                lines.push(Line::Hanzi(syllable, entry));
            }
        }

        let (width, height) = (WIDTH / COLUMNS as f32, HEIGHT / LINES as f32);
        let part = msg!("chinese-book-by-sound").text(self.lang);
        for lines in lines.chunks(COLUMNS * LINES) {
            let mut letters = lines.iter().filter_map(|line| match line {
                Line::Hanzi(syllable, _) => Some(syllable.letters().replace('v', "ü")),
                _ => None,
            });
            let [first, last] =
                [letters.next(), letters.next_back()].map(Option::unwrap_or_default);
            let page = start_page(&mut self.document, &part, &format!("{first} – {last}"));
            for (index, line) in lines.iter().enumerate() {
                let (column, row) = ((index / LINES) as f32, (index % LINES) as f32);
                let cell =
                    Rect::new(MARGIN + column * width, TOP + row * height, width - 1.5, height);
                match line {
                    Line::Heading(syllable) => {
                        page.fill(cell.inset(0.2), Color::SHADE);
                        page.cell(cell, &printed(*syllable), centred(10.0).bold());
                    }
                    Line::Hanzi(_, entry) => {
                        let beside = Rect::new(cell.x + 6.0, cell.y, cell.width - 6.0, height);
                        page.cell(
                            Rect::new(cell.x, cell.y, 7.0, height),
                            &entry.text,
                            centred(11.5),
                        );
                        page.cell(beside, &code(entry), centred(9.5));
                    }
                    Line::Blank => {}
                }
            }
        }
    }

    fn by_group(&mut self) {
        let (width, height) = (WIDTH / 10.0, HEIGHT / 10.0);
        let (lang, part) = (self.lang, msg!("chinese-book-by-group").text(self.lang));
        for entries in self.entries.chunk_by(|a, b| a.group / 100 == b.group / 100) {
            let range = format!("{0:02}00 – {0:02}99", entries[0].group / 100);
            let page = start_page(&mut self.document, &part, &range);
            for line in 0..=10 {
                let (x, y) = (MARGIN + line as f32 * width, TOP + line as f32 * height);
                let stroke =
                    if line % 5 == 0 { Stroke::THICK } else { Stroke::THIN.color(Color::RULE) };
                page.line((x, TOP), (x, TOP + HEIGHT), stroke);
                page.line((MARGIN, y), (MARGIN + WIDTH, y), stroke);
            }
            for entry in entries {
                let x = MARGIN + f32::from(entry.group % 10) * width;
                let y = TOP + f32::from(entry.group / 10 % 10) * height;
                page.text(x + width / 2.0, y + 1.5, &code(entry), centred(10.0));
                let is_single = entry.text.chars().count() == 1 && !entry.text.trim().is_empty();
                let style = centred(if is_single { 26.0 } else { 13.0 });
                page.cell(Rect::new(x, y + 5.5, width, 14.0), &label(entry, lang), style);
                if let Some(&reading) = entry.readings.first() {
                    let style = centred(9.0).color(Color::GREY);
                    page.text(x + width / 2.0, y + 19.5, &printed(reading), style);
                }
            }
        }
    }
}

fn centred(size_pt: f32) -> Style {
    Style::new(size_pt).centred()
}

fn code(entry: &Entry) -> String {
    format!("{:04}", entry.group)
}

/// A syllable with its tone as a digit, which is easier to tell than a mark in small print.
fn printed(syllable: Syllable) -> String {
    syllable.to_string().replace('v', "ü")
}

/// The font's glyphs for these two numerals are blank, and the letters look the same.
fn label(entry: &Entry, lang: Lang) -> String {
    entry.label().text(lang).replace('Ⅴ', "V").replace('Ⅹ', "X")
}
