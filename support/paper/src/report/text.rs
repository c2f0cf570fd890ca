//! A report in fixed-width type.

use std::fmt::Write;

use anstyle::{AnsiColor, Style};
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use super::comparison::Legend;
use super::model::{Block, Report, Role, signature_line};
use super::table::fit;
use super::{Cell, Mark, Pair, Table};
use crate::wrap;

/// The room between columns.
const GUTTER: &str = "  ";

pub(super) fn render(report: &Report, columns: usize, terminal: bool) -> String {
    // A line that fills the last column makes some Windows consoles add an empty one.
    let mut out = Writer { text: String::new(), room: columns.max(30) - 1, colored: terminal };
    let legend = Legend::new(report.lang);
    for (apart, block) in report.spaced_blocks() {
        if apart && !out.text.ends_with("\n\n") {
            out.text.push('\n');
        }
        match block {
            Block::Text(role, text) => out.prose(*role, text),
            Block::Table(table) => out.table(table),
            Block::Comparison(pairs) => out.comparison(&legend, pairs),
            Block::Pictures(figures) => {
                figures.iter().for_each(|figure| out.prose(Role::Note, &figure.caption));
            }
            Block::Signatures(labels) if !terminal => {
                out.prose(Role::Paragraph, &signature_line(labels))
            }
            Block::Signatures(_) | Block::Sheet(_) => {}
        }
    }
    format!("{}\n", out.text.trim_end())
}

/// `text` in lines of at most `room` columns.
pub(super) fn wrap(text: &str, room: usize) -> Vec<String> {
    if text.width() <= room && !text.contains('\n') {
        return vec![text.to_owned()];
    }
    wrap::lines(text, room as f32, |ch| ch.width().unwrap_or(0) as f32)
}

fn style_of(mark: Option<Mark>) -> Style {
    match mark {
        None | Some(Mark::Correct) => Style::new(),
        Some(Mark::Wrong) => AnsiColor::Red.on_default().bold(),
        Some(Mark::Missed) => AnsiColor::Yellow.on_default().bold(),
        Some(Mark::Extra) => AnsiColor::Cyan.on_default().bold(),
    }
}

struct Writer {
    text: String,
    room: usize,
    colored: bool,
}

impl Writer {
    fn put(&mut self, text: &str, style: Style) {
        if self.colored && !style.is_plain() && !text.trim().is_empty() {
            let _ = write!(self.text, "{style}{text}{style:#}");
        } else {
            self.text.push_str(text);
        }
    }

    fn pad(&mut self, columns: usize) {
        self.text.push_str(&" ".repeat(columns));
    }

    fn end_line(&mut self) {
        self.text.truncate(self.text.trim_end_matches(' ').len());
        self.text.push('\n');
    }

    fn prose(&mut self, role: Role, text: &str) {
        let style = match role {
            Role::Warning => style_of(Some(Mark::Wrong)),
            _ if role.is_heading() => Style::new().bold(),
            _ => Style::new(),
        };
        let bullet = role.bullet();
        let lines = wrap(text, self.room - bullet.len());
        for (index, line) in lines.iter().enumerate() {
            if index == 0 {
                self.put(bullet, style);
            } else {
                self.pad(bullet.len());
            }
            self.put(line, style);
            self.end_line();
        }
        if role == Role::Title {
            self.text.push_str(&"=".repeat(text.width().min(self.room)));
            self.end_line();
        }
    }

    fn table(&mut self, table: &Table) {
        let gutters = GUTTER.len() * table.headings.len().saturating_sub(1);
        let room = self.room.saturating_sub(gutters) as f32;
        let widths = fit(&table.spans(|text| text.width() as f32), room);
        let widths: Vec<usize> = widths.into_iter().map(|width| (width + 0.01) as usize).collect();
        self.row(&table.headings, &widths);
        let rules: Vec<String> = widths.iter().map(|&width| "-".repeat(width)).collect();
        self.put(&rules.join(GUTTER), Style::new().dimmed());
        self.end_line();
        for row in &table.rows {
            self.row(row, &widths);
        }
    }

    fn row(&mut self, cells: &[Cell], widths: &[usize]) {
        let wrapped: Vec<_> =
            cells.iter().zip(widths).map(|(cell, &width)| wrap(&cell.text, width)).collect();
        for index in 0..wrapped.iter().map(Vec::len).max().unwrap_or(0) {
            for ((cell, lines), width) in cells.iter().zip(&wrapped).zip(widths) {
                let line = lines.get(index).map_or("", String::as_str);
                let spare = width.saturating_sub(line.width());
                let before = if cell.numeric { spare } else { 0 };
                let style = style_of(cell.mark);
                self.pad(before);
                self.put(line, if cell.bold { style.bold() } else { style });
                self.pad(spare - before + GUTTER.len());
            }
            self.end_line();
        }
    }

    fn comparison(&mut self, legend: &Legend, pairs: &[Pair]) {
        let margin =
            legend.labels.iter().map(|label| label.width()).max().unwrap_or(0) + GUTTER.len();
        for (index, band) in legend.bands(pairs, self.room - margin).into_iter().enumerate() {
            if index > 0 {
                self.end_line();
            }
            for (label, runs) in band {
                self.put(label, Style::new().dimmed());
                self.pad(margin - label.width());
                for (mark, run) in runs {
                    self.put(&run, style_of(Some(mark)));
                }
                self.end_line();
            }
        }
    }
}
