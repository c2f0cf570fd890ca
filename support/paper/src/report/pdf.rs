//! A report flowed down A4 pages.

use super::comparison::{Legend, split};
use super::model::{ACCENT, Block, Figure, Report, Role};
use super::table::fit;
use super::{Cell, Mark, Pair, Table};
use crate::document::MARGIN_MM;
use crate::{A4_WIDTH_MM, Color, Document, Page, Rect, Stroke, Style};

const TOP_MM: f32 = 18.0;
const BOTTOM_MM: f32 = 19.0;
const TABLE_PT: f32 = 9.5;
/// A table is set smaller down to this fraction before the page is turned on its side.
const UPRIGHT_SHRINK: f32 = 0.85;
const CELL_PAD_MM: (f32, f32) = (1.6, 1.0);
const GAP_MM: f32 = 3.0;
/// What must fit under a heading for it to stay on this page.
const KEEP_MM: f32 = 24.0;
const RULE: Stroke = Stroke::THIN.color(Color::RULE);

pub(super) fn lay_out(report: &Report) -> Document {
    let upright_room = A4_WIDTH_MM - 2.0 * MARGIN_MM;
    let too_wide = |block: &Block| matches!(block, Block::Table(table) if least_width(&spans(table)) * UPRIGHT_SHRINK > upright_room);
    let mut document = if report.blocks.iter().any(too_wide) {
        Document::landscape(&report.title)
    } else {
        Document::new(&report.title)
    };
    document.number_pages(&report.title);
    let (width, height) = document.size_mm;
    let mut flow =
        Flow { document, width: width - 2.0 * MARGIN_MM, bottom: height - BOTTOM_MM, y: TOP_MM };
    let legend = Legend::new(report.lang);
    for block in &report.blocks {
        match block {
            Block::Text(role, text) => flow.prose(*role, text),
            Block::Sheet(_) => flow.need(f32::INFINITY),
            Block::Table(table) => flow.table(table),
            Block::Comparison(pairs) => flow.comparison(&legend, pairs),
            Block::Pictures(figures) => flow.pictures(figures),
            Block::Signatures(labels) => flow.signatures(labels),
        }
    }
    flow.document
}

/// The least and the full width of each column, with its padding.
fn spans(table: &Table) -> Vec<(f32, f32)> {
    let pad = 2.0 * CELL_PAD_MM.0;
    let spans = table.spans(|text| Style::new(TABLE_PT).width_mm(text));
    spans.into_iter().map(|(least, full)| (least + pad, full + pad)).collect()
}

fn least_width(spans: &[(f32, f32)]) -> f32 {
    spans.iter().map(|span| span.0).sum()
}

/// A table's columns on the page. `scale` shrinks type and padding alike.
struct Grid {
    widths: Vec<f32>,
    scale: f32,
}

impl Grid {
    fn style(&self) -> Style {
        Style::new(TABLE_PT * self.scale)
    }

    fn wrap(&self, cells: &[Cell]) -> Vec<Vec<String>> {
        let room = |width: &f32| width - 2.0 * CELL_PAD_MM.0 * self.scale;
        cells
            .iter()
            .zip(&self.widths)
            .map(|(cell, width)| self.style().wrap(&cell.text, room(width)))
            .collect()
    }

    fn height(&self, lines: usize) -> f32 {
        lines as f32 * self.style().line_mm() + 2.0 * CELL_PAD_MM.1
    }
}

fn line_count(wrapped: &[Vec<String>]) -> usize {
    wrapped.iter().map(Vec::len).max().unwrap_or(1)
}

/// Fills a cell with the background of its mark, or else with `shade`, and gives the ink for it.
fn paint(page: &mut Page, rect: Rect, mark: Option<Mark>, shade: Option<Color>) -> Color {
    let (ink, paper) = mark.and_then(Mark::colors).unzip();
    if let Some(paper) = paper.or(shade) {
        page.fill(rect, paper);
    }
    ink.unwrap_or(Color::BLACK)
}

struct Flow {
    document: Document,
    width: f32,
    bottom: f32,
    y: f32,
}

impl Flow {
    /// Turns the page unless `height` fits on this one, or this one is still empty.
    fn need(&mut self, height: f32) {
        if self.y + height > self.bottom && self.y > TOP_MM {
            self.document.add_page();
            self.y = TOP_MM;
        }
    }

    fn skip(&mut self, height: f32) {
        if self.y > TOP_MM {
            self.y += height;
        }
    }

    fn prose(&mut self, role: Role, text: &str) {
        let (alarm, alarm_paper) = Mark::Wrong.colors().unwrap_or((Color::BLACK, Color::WHITE));
        let (style, above, indent) = match role {
            Role::Title => (Style::new(18.0).bold().color(ACCENT), 0.0, 0.0),
            Role::Heading => (Style::new(13.0).bold().color(ACCENT), 4.0, 0.0),
            Role::Subheading => (Style::new(11.0).bold(), 3.0, 0.0),
            Role::Paragraph => (Style::new(9.5), 0.0, 0.0),
            Role::Note => (Style::new(9.5), 0.0, 4.0),
            Role::Warning => (Style::new(9.5).bold().color(alarm), 0.0, 4.0),
        };
        self.skip(above);
        if role.is_heading() {
            self.need(style.line_mm() + KEEP_MM);
        }
        for (index, line) in style.wrap(text, self.width - indent).iter().enumerate() {
            self.need(style.line_mm());
            let page = self.document.last_page();
            if role == Role::Warning {
                let band = Rect::new(MARGIN_MM, self.y, self.width, style.line_mm() + 0.05);
                page.fill(band, alarm_paper);
            }
            if index == 0 && indent > 0.0 {
                let bullet = if role == Role::Note { "•" } else { "!" };
                page.text(MARGIN_MM + indent / 2.0, self.y, bullet, style.centred());
            }
            page.text(MARGIN_MM + indent, self.y, line, style);
            self.y += style.line_mm();
        }
        self.y += 1.2;
        if role == Role::Title {
            let (from, to) = ((MARGIN_MM, self.y), (MARGIN_MM + self.width, self.y));
            self.document.last_page().line(from, to, Stroke::THICK.color(ACCENT));
            self.y += GAP_MM;
        }
    }

    fn table(&mut self, table: &Table) {
        let spans = spans(table);
        let scale = (self.width / least_width(&spans)).min(1.0);
        let widths = fit(&spans, self.width / scale);
        // Whatever room is left is shared out, so that all tables end at the margin.
        let stretch = self.width / widths.iter().sum::<f32>();
        let grid = Grid { widths: widths.iter().map(|width| width * stretch).collect(), scale };
        let headings = grid.wrap(&table.headings);
        let heading_lines = line_count(&headings);
        let page_room = self.bottom - TOP_MM - grid.height(heading_lines);
        let head = |flow: &mut Self| {
            flow.row(&grid, &table.headings, &headings, 0..heading_lines, Some(Color::SHADE));
        };
        self.skip(1.0);
        if table.rows.is_empty() {
            self.need(grid.height(heading_lines));
            head(self);
        }
        for (index, cells) in table.rows.iter().enumerate() {
            let wrapped = grid.wrap(cells);
            let (mut done, count) = (0, line_count(&wrapped));
            // A row is cut only if no page could hold it.
            let whole = grid.height(count) <= page_room;
            while done < count {
                let first = index == 0 && done == 0;
                let above = if first { grid.height(heading_lines) } else { 0.0 };
                self.need(above + grid.height(if whole { count } else { 1 }));
                if first || self.y <= TOP_MM {
                    head(self);
                }
                let fitting = (self.bottom - self.y - grid.height(0)) / grid.style().line_mm();
                let end = if whole { count } else { count.min(done + (fitting as usize).max(1)) };
                self.row(&grid, cells, &wrapped, done..end, None);
                done = end;
            }
        }
        self.y += GAP_MM;
    }

    fn row(
        &mut self,
        grid: &Grid,
        cells: &[Cell],
        wrapped: &[Vec<String>],
        lines: std::ops::Range<usize>,
        shade: Option<Color>,
    ) {
        let page = self.document.last_page();
        let mut rect = Rect::new(MARGIN_MM, self.y, 0.0, grid.height(lines.len()));
        for ((cell, text), &width) in cells.iter().zip(wrapped).zip(&grid.widths) {
            rect = Rect { x: rect.right(), width, ..rect };
            let ink = paint(page, rect, cell.mark, shade);
            page.frame(rect, RULE);
            let style = Style { bold: cell.bold, slashed: cell.slashed, ..grid.style().color(ink) };
            let style = if cell.numeric { style.right() } else { style };
            let text = &text[lines.start.min(text.len())..lines.end.min(text.len())];
            let pad = CELL_PAD_MM.0 * grid.scale;
            page.lines(rect.x + pad, rect.y + CELL_PAD_MM.1, width - 2.0 * pad, text, style);
        }
        self.y = rect.bottom();
    }

    fn comparison(&mut self, legend: &Legend, pairs: &[Pair]) {
        const LABEL_MM: f32 = 13.0;
        const ROW_MM: [f32; 3] = [6.0, 6.0, 4.0];
        let styles =
            [Style::new(11.0).slashed(), Style::new(11.0).slashed(), Style::new(7.5).bold()];
        let width = |pair: &Pair| {
            legend
                .column(pair)
                .iter()
                .map(|text| styles[0].width_mm(text) + 1.0)
                .fold(5.4, f32::max)
        };
        for band in split(pairs, self.width - LABEL_MM, width) {
            let height: f32 = ROW_MM.iter().sum();
            self.need(height);
            let page = self.document.last_page();
            let mut columns = Vec::new();
            let mut rect = Rect::new(MARGIN_MM, self.y, LABEL_MM, height);
            for pair in band {
                rect = Rect { x: rect.right(), width: width(pair), ..rect };
                columns.push((rect, legend.column(pair), paint(page, rect, Some(pair.mark), None)));
            }
            page.line((MARGIN_MM, self.y + ROW_MM[0]), (rect.right(), self.y + ROW_MM[0]), RULE);
            // Row by row, so that text copied from the page reads in order.
            for (row, height) in ROW_MM.into_iter().enumerate() {
                let label = Rect::new(MARGIN_MM, self.y, LABEL_MM, height);
                page.cell(label, &legend.labels[row], Style::new(8.0).color(Color::GREY));
                for (rect, texts, ink) in &columns {
                    let top = self.y + (height - styles[row].line_mm()) / 2.0;
                    let style = styles[row].centred().color(*ink);
                    page.text(rect.x + rect.width / 2.0, top, texts[row], style);
                }
                self.y += height;
            }
            self.y += 1.5;
        }
    }

    fn pictures(&mut self, figures: &[Figure]) {
        const GUTTER_MM: f32 = 6.0;
        let across = if figures.len() > 4 || self.width > A4_WIDTH_MM { 3 } else { 2 };
        let width = (self.width + GUTTER_MM) / across as f32 - GUTTER_MM;
        let style = Style::new(8.5);
        for row in figures.chunks(across) {
            let tallest = row.iter().map(|figure| figure.picture.aspect()).fold(0.0, f32::max);
            let picture_mm = width * tallest.min(1.25);
            let captions: Vec<_> =
                row.iter().map(|figure| style.wrap(&figure.caption, width)).collect();
            let caption_mm = (line_count(&captions) as f32 * style.line_mm()).min(60.0);
            self.need(picture_mm + 1.0 + caption_mm);
            let page = self.document.last_page();
            for (index, (figure, lines)) in row.iter().zip(&captions).enumerate() {
                let x = MARGIN_MM + index as f32 * (width + GUTTER_MM);
                let rect = Rect::new(x, self.y, width, picture_mm);
                page.image(rect, &figure.picture);
                page.frame(rect, RULE);
                let height = caption_mm.min(lines.len() as f32 * style.line_mm());
                page.cell(Rect::new(x, rect.bottom() + 1.0, width, height), &figure.caption, style);
            }
            self.y += picture_mm + caption_mm + GUTTER_MM;
        }
    }

    fn signatures(&mut self, labels: &[String]) {
        const ABOVE_MM: f32 = 9.0;
        let style = Style::new(10.0);
        for row in labels.chunks(3) {
            self.need(ABOVE_MM + style.line_mm());
            self.y += ABOVE_MM;
            let width = self.width / row.len().max(2) as f32;
            let page = self.document.last_page();
            for (index, label) in row.iter().enumerate() {
                let (x, line_y) = (MARGIN_MM + index as f32 * width, self.y + style.line_mm());
                page.text(x, self.y, label, style);
                page.line(
                    (x + style.width_mm(label) + 2.0, line_y),
                    (x + width - 5.0, line_y),
                    Stroke::THIN,
                );
            }
            self.y += style.line_mm();
        }
        self.y += GAP_MM;
    }
}
