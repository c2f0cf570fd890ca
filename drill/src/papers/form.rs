//! The parts that the rulebooks' forms are made of, laid down the page one after another.

use baowen_lang::{Lang, Message};
use baowen_paper::{A4_HEIGHT_MM, A4_WIDTH_MM, Color, Document, Picture, Rect, Stroke, Style};

use crate::Error;

const MARGIN: f32 = 18.0;
const WIDTH: f32 = A4_WIDTH_MM - 2.0 * MARGIN;
const BOTTOM: f32 = A4_HEIGHT_MM - 20.0;

/// The running count to the right of a grid.
const COUNT_WIDTH: f32 = 11.0;
const HEADING_HEIGHT: f32 = 6.5;

const LABEL: Style = Style::new(10.5);
const SMALL: Style = Style::new(9.0).color(Color::GREY);
const HEADING: Style = Style::new(12.0).bold().slashed();
const VALUE: Style = Style::new(13.0).bold().slashed();

/// The shape of a grid's cells.
#[derive(Clone, Copy)]
pub(crate) struct Grid {
    columns: usize,
    height: f32,
    size_pt: f32,
    /// The height of a second box under each cell, for its code.
    code_height: f32,
    /// Whether a cell holds a group, or a character.
    holds_groups: bool,
}

impl Grid {
    pub const GROUPS: Self =
        Self { columns: 5, height: 17.0, size_pt: 13.0, code_height: 0.0, holds_groups: true };
    pub const CHARACTERS: Self =
        Self { columns: 10, height: 16.0, size_pt: 22.0, code_height: 0.0, holds_groups: false };

    pub const fn with_codes(self) -> Self {
        Self { code_height: 9.0, ..self }
    }

    /// For a list of answers, which nobody writes in.
    pub fn compact(self) -> Self {
        Self {
            height: 9.0,
            size_pt: self.size_pt.min(14.0),
            code_height: self.code_height * 0.6,
            ..self
        }
    }

    pub fn height_of(self, cells: usize) -> f32 {
        HEADING_HEIGHT + cells.div_ceil(self.columns) as f32 * (self.height + self.code_height)
    }

    /// What goes in each cell.
    pub fn cells(self, text: &str) -> Vec<String> {
        match self.holds_groups {
            true => text.split_whitespace().map(String::from).collect(),
            false => text.chars().map(String::from).collect(),
        }
    }
}

pub(crate) struct Form {
    document: Document,
    event: String,
    lang: Lang,
    y: f32,
}

impl Form {
    pub fn new(event: &Message, lang: Lang) -> Self {
        let event = event.text(lang);
        Self { document: Document::new(event.clone()), event, lang, y: BOTTOM }
    }

    pub fn text(&self, message: &Message) -> String {
        message.text(self.lang)
    }

    pub fn finish(self) -> Result<Vec<u8>, Error> {
        self.document.finish().map_err(Error::other)
    }

    pub fn number_pages(&mut self, footer: &Message) {
        self.document.number_pages(self.text(footer));
    }

    /// Starts a page, under the event's name and a title.
    pub fn page(&mut self, title: &Message) {
        let title = self.text(title);
        let (page, middle) = (self.document.add_page(), A4_WIDTH_MM / 2.0);
        page.text(middle, MARGIN, &self.event, Style::new(11.0).color(Color::GREY).centred());
        page.text(middle, MARGIN + 6.5, &title, Style::new(20.0).bold().centred());
        self.y = MARGIN + 21.0;
    }

    /// Goes on to a new page unless `height` fits on this one, or could fit on none.
    pub fn keep_together(&mut self, height: f32) {
        if self.y + height > BOTTOM && height < BOTTOM - MARGIN {
            self.document.add_page();
            self.y = MARGIN;
        }
    }

    /// Takes the next `height` of the page.
    fn take(&mut self, height: f32) -> Rect {
        self.keep_together(height);
        self.y += height;
        Rect::new(MARGIN, self.y - height, WIDTH, height)
    }

    pub fn space(&mut self, height: f32) {
        self.y += height;
    }

    pub fn heading(&mut self, heading: &Message) {
        let (row, text) = (self.take(9.0), self.text(heading));
        self.document.last_page().cell(Rect::new(row.x - 1.0, row.y, WIDTH, 9.0), &text, HEADING);
    }

    pub fn note(&mut self, note: &Message) {
        self.paragraph(&self.text(note), SMALL);
    }

    pub fn paragraph(&mut self, text: &str, style: Style) {
        for line in style.wrap(text, WIDTH) {
            let row = self.take(style.line_mm());
            self.document.last_page().text(row.x, row.y, &line, style);
        }
        self.space(1.5);
    }

    /// A row of labels, each with its value on a line; an empty value leaves the line to write on.
    pub fn fields(&mut self, fields: &[(Message, &str)]) {
        let row = self.take(12.0);
        let width = (WIDTH + 4.0) / fields.len() as f32;
        for (index, (label, value)) in fields.iter().enumerate() {
            let label = self.text(label) + if self.lang == Lang::Zh { "：" } else { ": " };
            let x = row.x + index as f32 * width;
            let start = x + LABEL.width_mm(&label);
            let line = Rect::new(start, row.y + 1.5, x + width - 4.0 - start, 8.0);
            let page = self.document.last_page();
            page.text(x, row.y + 3.5, &label, LABEL);
            page.cell(line, value, VALUE.centred());
            page.line((line.x, line.bottom()), (line.right(), line.bottom()), Stroke::THIN);
        }
    }

    /// A row of labels, each with a line to write on.
    pub fn lines<const N: usize>(&mut self, labels: [Message; N]) {
        self.fields(&labels.map(|label| (label, "")));
    }

    /// Cells in rows, under the numbers of their columns, with a running count in the margin.
    pub fn grid(&mut self, grid: Grid, cells: &[String], codes: &[String]) {
        let width = (WIDTH - COUNT_WIDTH) / grid.columns as f32;
        let column = |row: Rect, index: usize| {
            Rect::new(row.x + index as f32 * width, row.y, width, row.height)
        };
        self.keep_together(grid.height_of(1));
        let heading = self.take(HEADING_HEIGHT);
        for index in 0..grid.columns {
            let (page, cell) = (self.document.last_page(), column(heading, index));
            page.fill(cell, Color::SHADE);
            page.frame(cell, Stroke::THIN);
            page.cell(cell, &(index + 1).to_string(), SMALL.centred());
        }
        for (row_index, texts) in cells.chunks(grid.columns).enumerate() {
            let row = self.take(grid.height + grid.code_height);
            let page = self.document.last_page();
            for (index, text) in texts.iter().enumerate() {
                let whole = column(row, index);
                page.frame(whole, Stroke::THIN);
                let style = Style::new(grid.size_pt).centred().slashed();
                page.cell(Rect::new(whole.x, whole.y, width, grid.height), text, style);
                if grid.code_height > 0.0 {
                    let under = Rect::new(whole.x, whole.y + grid.height, width, grid.code_height);
                    let dashed = Stroke::THIN.color(Color::RULE).dashed();
                    page.line((under.x, under.y), (under.right(), under.y), dashed);
                    let code =
                        codes.get(row_index * grid.columns + index).map_or("", String::as_str);
                    page.cell(under, code, Style::new(9.0).centred().slashed());
                }
            }
            let count = (row_index * grid.columns + texts.len()).to_string();
            let margin = Rect::new(row.right() - COUNT_WIDTH, row.y, COUNT_WIDTH, row.height);
            page.cell(margin, &count, SMALL.centred());
        }
        self.space(4.0);
    }

    /// Empty cells for `count` items, in whole rows.
    pub fn blank_grid(&mut self, grid: Grid, count: usize) {
        self.grid(grid, &vec![String::new(); count.next_multiple_of(grid.columns)], &[]);
    }

    /// A table whose columns have these headings and shares of the width.
    pub fn table(&mut self, columns: &[(Message, f32)], rows: &[Vec<String>], row_height: f32) {
        let headings: Vec<String> = columns.iter().map(|(heading, _)| self.text(heading)).collect();
        let unit = WIDTH / columns.iter().map(|(_, share)| share).sum::<f32>();
        let draw = |form: &mut Self, texts: &[String], is_heading: bool| {
            let row = form.take(if is_heading { 9.0 } else { row_height });
            let (page, mut x) = (form.document.last_page(), row.x);
            for (index, (_, share)) in columns.iter().enumerate() {
                let cell = Rect::new(x, row.y, share * unit, row.height);
                if is_heading {
                    page.fill(cell, Color::SHADE);
                }
                page.frame(cell, Stroke::THIN);
                let style = if is_heading { LABEL } else { Style::new(12.0).slashed() };
                page.cell(cell, texts.get(index).map_or("", String::as_str), style.centred());
                x = cell.right();
            }
        };
        for (index, row) in rows.iter().enumerate() {
            if index == 0 || self.y + row_height > BOTTOM {
                self.keep_together(9.0 + row_height);
                draw(self, &headings, true);
            }
            draw(self, row, false);
        }
        self.space(4.0);
    }

    /// Large text in a frame.
    pub fn banner(&mut self, text: &str) {
        let frame = self.take(48.0);
        let page = self.document.last_page();
        page.frame(frame, Stroke::THICK);
        page.cell(frame.inset(4.0), text, Style::new(28.0).bold().centred().slashed());
        self.space(5.0);
    }

    /// A picture, with a caption and a text beside it.
    pub fn figure(&mut self, picture: &Picture, caption: &Message, text: &str) {
        let (row, caption) = (self.take(48.0), self.text(caption));
        let page = self.document.last_page();
        page.image(Rect::new(row.x, row.y, 58.0, 44.0), picture);
        let beside = |y, height| Rect::new(row.x + 62.0, y, WIDTH - 62.0, height);
        page.cell(beside(row.y, 9.0), &caption, HEADING);
        page.cell(beside(row.y + 9.0, 35.0), text, Style::new(16.0).slashed());
    }
}
