//! A report as an Excel workbook.

use rust_xlsxwriter::{Format, FormatAlign, FormatBorder, Image, Workbook, Worksheet, XlsxError};
use unicode_width::UnicodeWidthStr;

use super::comparison::Legend;
use super::model::{ACCENT, Block, Figure, Report, Role, signature_line};
use super::text::wrap;
use super::{Cell, Mark, Pair, Table};
use crate::Color;

/// Column widths, in digits. Longer text wraps.
const NARROWEST: usize = 7;
const WIDEST: usize = 60;
/// Running text is given at least this width, in digits.
const TEXT_WIDTH: usize = 90;
const LINE_PT: f64 = 16.0;
/// Excel allows no taller row.
const TALLEST_ROW_PT: f64 = 409.0;
const PICTURE_PX: f32 = 320.0;
/// On every Chinese Windows, and its Latin letters are exactly half as wide as its hanzi.
const FIXED_WIDTH_FONT: &str = "NSimSun";

pub(super) fn render(report: &Report) -> Result<Vec<u8>, XlsxError> {
    let legend = Legend::new(report.lang);
    let blocks: Vec<_> = report.spaced_blocks().collect();
    let (mut workbook, mut names) = (Workbook::new(), Vec::new());
    for blocks in blocks.chunk_by(|_, (_, next)| !matches!(next, Block::Sheet(_))) {
        let name = match blocks[0].1 {
            Block::Sheet(name) => name,
            _ => report.first_sheet.as_ref().unwrap_or(&report.title),
        };
        let sheet = workbook.add_worksheet().set_name(sheet_name(name, &mut names))?;
        let mut out = Writer::new(sheet, blocks)?;
        for &(apart, block) in blocks {
            out.row += u32::from(apart && out.row > 0);
            match block {
                Block::Text(role, text) => out.prose(*role, text)?,
                Block::Table(table) => out.table(table)?,
                Block::Comparison(pairs) => out.comparison(&legend, pairs)?,
                Block::Pictures(figures) => {
                    figures.iter().try_for_each(|figure| out.figure(figure))?
                }
                Block::Signatures(labels) => {
                    out.row += 1;
                    out.prose(Role::Paragraph, &signature_line(labels))?;
                }
                Block::Sheet(_) => {}
            }
        }
    }
    workbook.save_to_buffer()
}

/// A name that Excel takes: short, unlike those in `taken`, and without its reserved characters.
fn sheet_name(wanted: &str, taken: &mut Vec<String>) -> String {
    let allowed = wanted.chars().map(|ch| if "[]:*?/\\'\n".contains(ch) { ' ' } else { ch });
    let mut units = 0;
    let stem: String = allowed
        .take_while(|ch| {
            units += ch.len_utf16();
            units <= 26
        })
        .collect();
    let mut name = stem.trim().to_owned();
    let mut number = 1;
    while name.is_empty()
        || name.eq_ignore_ascii_case("history")
        || taken.contains(&name.to_lowercase())
    {
        number += 1;
        name = format!("{} {number}", stem.trim()).trim().to_owned();
    }
    taken.push(name.to_lowercase());
    name
}

fn rgb(Color([red, green, blue]): Color) -> rust_xlsxwriter::Color {
    u32::from_be_bytes([0, red, green, blue]).into()
}

fn marked(format: Format, mark: Option<Mark>) -> Format {
    match mark.and_then(Mark::colors) {
        Some((ink, paper)) => format.set_font_color(rgb(ink)).set_background_color(rgb(paper)),
        None => format,
    }
}

struct Writer<'a> {
    sheet: &'a mut Worksheet,
    widths: Vec<usize>,
    row: u32,
}

impl<'a> Writer<'a> {
    /// Sets up a sheet whose columns suit all the tables in `blocks`.
    fn new(sheet: &'a mut Worksheet, blocks: &[(bool, &Block)]) -> Result<Self, XlsxError> {
        let mut widths = vec![NARROWEST + 2; 2];
        for (_, block) in blocks {
            let Block::Table(table) = block else { continue };
            widths.resize(widths.len().max(table.headings.len()), NARROWEST);
            for (width, (_, full)) in widths.iter_mut().zip(table.spans(|text| text.width() as f32))
            {
                *width = (full as usize + 3).clamp(*width, WIDEST);
            }
        }
        // A spare column gives running text its room; the first may be too wide for a label.
        let used: usize = widths.iter().sum();
        if used < TEXT_WIDTH || widths.len() < 3 {
            widths.push(TEXT_WIDTH.saturating_sub(used).max(NARROWEST));
        }
        for (column, &width) in (0..).zip(&widths) {
            sheet.set_column_width(column, width as f64)?;
        }
        if used > TEXT_WIDTH + 20 {
            sheet.set_landscape();
        }
        // Paper size 9 is A4.
        sheet
            .set_paper_size(9)
            .set_print_fit_to_pages(1, 0)
            .set_footer("&C&P / &N")
            .set_screen_gridlines(false);
        Ok(Self { sheet, widths, row: 0 })
    }

    /// Joins the cells of this row from column `first` on.
    fn merge(&mut self, first: u16, text: &str, format: &Format) -> Result<(), XlsxError> {
        let last = u16::try_from(self.widths.len() - 1).unwrap_or(u16::MAX);
        self.sheet.merge_range(self.row, first, self.row, last, text, format).map(drop)
    }

    fn end_row(&mut self, height_pt: f64) -> Result<(), XlsxError> {
        self.sheet.set_row_height(self.row, height_pt.min(TALLEST_ROW_PT))?;
        self.row += 1;
        Ok(())
    }

    fn prose(&mut self, role: Role, text: &str) -> Result<(), XlsxError> {
        let format = Format::new().set_text_wrap().set_align(FormatAlign::VerticalCenter);
        let (format, scale) = match role {
            Role::Title => (format.set_bold().set_font_color(rgb(ACCENT)), 1.6),
            Role::Heading => (format.set_bold().set_font_color(rgb(ACCENT)), 1.25),
            Role::Subheading => (format.set_bold(), 1.1),
            Role::Warning => (marked(format.set_bold(), Some(Mark::Wrong)), 1.0),
            Role::Paragraph | Role::Note => (format, 1.0),
        };
        let text = format!("{}{text}", role.bullet());
        self.merge(0, &text, &format.set_font_size((11.0_f64 * scale).round()))?;
        // Excel does not fit a row's height to merged cells.
        let room = self.widths.iter().sum::<usize>() as f64 / scale / 1.05;
        self.end_row(wrap(&text, room as usize).len() as f64 * LINE_PT * scale + 2.0)
    }

    fn table(&mut self, table: &Table) -> Result<(), XlsxError> {
        let plain = Format::new()
            .set_border(FormatBorder::Thin)
            .set_border_color(rgb(Color::RULE))
            .set_align(FormatAlign::VerticalCenter)
            .set_text_wrap();
        self.cells(&table.headings, &plain.clone().set_background_color(rgb(Color::SHADE)), false)?;
        table.rows.iter().try_for_each(|row| self.cells(row, &plain, true))
    }

    fn cells(&mut self, cells: &[Cell], base: &Format, numbers: bool) -> Result<(), XlsxError> {
        let mut lines = 1;
        for ((column, cell), width) in (0..).zip(cells).zip(&self.widths) {
            let align = if cell.numeric { FormatAlign::Right } else { FormatAlign::Left };
            let format = marked(base.clone().set_align(align), cell.mark);
            let format = if cell.bold { format.set_bold() } else { format };
            if let Some(value) = cell.value().filter(|_| numbers) {
                let decimals = cell.text.split_once('.').map_or(0, |(_, decimals)| decimals.len());
                let format = format.set_num_format(format!("{:.decimals$}", 0.0));
                self.sheet.write_number_with_format(self.row, column, value, &format)?;
            } else {
                // The text format keeps it text even after someone edits the cell, but old
                // versions of Excel show longer text in that format as `###`.
                let format =
                    if cell.text.len() < 256 { format.set_num_format("@") } else { format };
                self.sheet.write_string_with_format(self.row, column, &cell.text, &format)?;
                lines = lines.max(wrap(&cell.text, width - 3).len());
            }
        }
        self.end_row(lines as f64 * LINE_PT + 3.0)
    }

    fn comparison(&mut self, legend: &Legend, pairs: &[Pair]) -> Result<(), XlsxError> {
        let fixed = Format::new().set_font_name(FIXED_WIDTH_FONT).set_font_size(12);
        let line_format = fixed.clone().set_align(FormatAlign::Top);
        let label_format = Format::new().set_font_color(rgb(Color::GREY));
        let room = self.widths[1..].iter().sum::<usize>() * 3 / 4;
        for band in legend.bands(pairs, room) {
            let gap_pt = if band.len() == 2 { 0.0 } else { 8.0 };
            for (index, (label, runs)) in band.into_iter().enumerate() {
                self.sheet.write_string_with_format(self.row, 0, label, &label_format)?;
                self.merge(1, "", &line_format)?;
                // An ideographic space is as wide as a hanzi in any font that stands in.
                let runs: Vec<_> = (runs.into_iter().filter(|(_, run)| !run.is_empty()))
                    .map(|(mark, run)| {
                        (marked(fixed.clone(), Some(mark)), run.replace("  ", "\u{3000}"))
                    })
                    .collect();
                let runs: Vec<_> =
                    runs.iter().map(|(format, run)| (format, run.as_str())).collect();
                if !runs.is_empty() {
                    self.sheet.write_rich_string_with_format(self.row, 1, &runs, &line_format)?;
                }
                self.end_row(LINE_PT + 1.0 + if index == 2 { gap_pt } else { 0.0 })?;
            }
        }
        Ok(())
    }

    fn figure(&mut self, figure: &Figure) -> Result<(), XlsxError> {
        let height_px = (PICTURE_PX * figure.picture.aspect()).min(500.0);
        let image = Image::new_from_buffer(&figure.picture.bytes)?
            .set_scale_to_size(PICTURE_PX, height_px, true)
            .set_alt_text(figure.caption.chars().take(250).collect::<String>());
        self.sheet.insert_image(self.row, 0, &image)?;
        self.end_row(f64::from(height_px) * 0.75 + 4.0)?;
        self.prose(Role::Paragraph, &figure.caption)?;
        self.row += 1;
        Ok(())
    }
}
