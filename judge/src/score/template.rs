//! The workbook that judges fill in: a sheet for each form, and a guide to the columns.

use baowen_lang::{Lang, Message, lookup, msg};
use rust_xlsxwriter::{
    DataValidation, DataValidationErrorStyle, DataValidationRule, Format, FormatAlign,
    FormatBorder, Workbook, Worksheet, XlsxError,
};

use super::input::{Column, Form, Kind, Unit, spelling};

/// The rows that have drop-downs and hints.
const LAST_ROW: u32 = 20_000;
/// Excel's limit for a hint.
const MAX_HINT_CHARS: usize = 255;

/// `name` and `title` are the rulebook's.
pub(super) fn workbook(
    forms: &[Form],
    name: &str,
    title: &str,
    lang: Lang,
) -> Result<Vec<u8>, XlsxError> {
    let mut book = Workbook::new();
    let mut sheets = Vec::new();
    for (index, form) in forms.iter().enumerate() {
        // What a later form asks for is read from the first too, but is typed once.
        let is_asked_later = |column: &Column| {
            !column.required
                && forms[index + 1..]
                    .iter()
                    .any(|it| it.columns.iter().any(|it| it.id == column.id))
        };
        let columns: Vec<&Column> =
            form.columns.iter().filter(|column| !is_asked_later(column)).collect();
        fill(book.add_worksheet(), form, &columns, lang)?;
        sheets.push((form, columns));
    }
    guide(book.add_worksheet(), name, title, &sheets, lang)?;
    book.save_to_buffer()
}

fn heading_format(column: &Column) -> Format {
    let format = Format::new().set_bold().set_text_wrap().set_border(FormatBorder::Thin);
    let format = format.set_align(FormatAlign::Center).set_align(FormatAlign::VerticalCenter);
    format.set_background_color(if column.required { 0xBD_D7_EE } else { 0xF2_F2_F2 })
}

fn fill(
    sheet: &mut Worksheet,
    form: &Form,
    columns: &[&Column],
    lang: Lang,
) -> Result<(), XlsxError> {
    sheet.set_name(Message::new(form.title).text(lang))?;
    sheet
        .set_freeze_panes(1, 1)?
        .set_row_height(0, 48)?
        .set_landscape()
        .set_paper_size(9)
        .set_repeat_rows(0, 0)?;
    for (index, column) in (0..).zip(columns) {
        // As text, `1:35` stays what was typed, and so does a name such as `3-1`.
        let format = match column.kind {
            Kind::Count | Kind::Quantity(_) => Format::new(),
            _ => Format::new().set_num_format("@"),
        };
        let width = match column.kind {
            _ if index == 0 => 26,
            Kind::Text => 17,
            _ => 14,
        };
        sheet.set_column_format(index, &format)?.set_column_width(index, width)?;
        sheet.write_with_format(0, index, heading(column, lang), &heading_format(column))?;

        let (zh, en) = column.example.split_once('|').unwrap_or((column.example, column.example));
        let (mark, example) =
            if lang == Lang::Zh { ("（示例）", zh) } else { ("(example) ", en) };
        let format = format.set_italic().set_font_color(0x7F_7F_7F);
        match (example.parse::<f64>(), column.kind) {
            _ if index == 0 => {
                sheet.write_with_format(1, index, format!("{mark}{example}"), &format)?
            }
            (Ok(number), Kind::Count | Kind::Quantity(_)) => {
                sheet.write_with_format(1, index, number, &format)?
            }
            _ => sheet.write_with_format(1, index, example, &format)?,
        };
        let hint: String = hint(column, lang).chars().take(MAX_HINT_CHARS).collect();
        let validation = validation(column, lang)?.set_input_message(hint)?;
        sheet.add_data_validation(1, index, LAST_ROW, index, &validation)?;
    }
    Ok(())
}

fn heading(column: &Column, lang: Lang) -> String {
    let unit = match column.kind {
        Kind::Duration => msg!("score-unit-duration").text(lang),
        _ => column.symbol().to_owned(),
    };
    match unit.is_empty() {
        true => column.name().text(lang),
        false => msg!("score-heading-unit", name = column.name(), unit = unit).text(lang),
    }
}

/// A number only warns, since a word such as 弃权 may stand in its place.
fn validation(column: &Column, lang: Lang) -> Result<DataValidation, XlsxError> {
    let (any, from_zero) = (DataValidation::new(), DataValidationErrorStyle::Warning);
    match column.kind {
        Kind::Flag => {
            any.allow_list_strings(&[msg!("score-yes"), msg!("score-no")].map(|it| it.text(lang)))
        }
        Kind::Choice(choices) => {
            any.allow_list_strings(&choices.iter().map(|it| spelling(it, lang)).collect::<Vec<_>>())
        }
        Kind::Count => Ok(any
            .allow_whole_number(DataValidationRule::GreaterThanOrEqualTo(0))
            .set_error_style(from_zero)),
        Kind::Quantity(unit) if unit != Unit::Decibels => Ok(any
            .allow_decimal_number(DataValidationRule::GreaterThanOrEqualTo(0.0))
            .set_error_style(from_zero)),
        _ => Ok(any.allow_any_value()),
    }
}

/// The column's own hint, or else that of its kind.
fn hint(column: &Column, lang: Lang) -> String {
    let own = lookup(lang, &column.label.replacen("score-column-", "score-hint-", 1));
    own.unwrap_or_else(|| {
        let hint = match column.kind {
            Kind::Text | Kind::Moment => msg!("score-kind-text"),
            Kind::Count => msg!("score-kind-count"),
            Kind::Quantity(_) => msg!("score-kind-number"),
            Kind::Duration => msg!("score-kind-duration"),
            Kind::Flag => msg!("score-kind-flag"),
            Kind::Choice(_) => msg!("score-kind-choice"),
        };
        hint.text(lang)
    })
}

fn guide(
    sheet: &mut Worksheet,
    name: &str,
    title: &str,
    sheets: &[(&Form, Vec<&Column>)],
    lang: Lang,
) -> Result<(), XlsxError> {
    let (bold, wrapped) =
        (Format::new().set_bold(), Format::new().set_text_wrap().set_align(FormatAlign::Top));
    sheet
        .set_name(msg!("score-guide").text(lang))?
        .set_landscape()
        .set_paper_size(9)
        .set_print_fit_to_pages(1, 0);
    sheet.set_column_width(0, 34)?.set_column_width(1, 10)?.set_column_width(2, 90)?;
    sheet.write_with_format(0, 0, title, &bold.clone().set_font_size(14))?;
    let mut row = 1;
    for line in msg!("score-guide-text", name = name).text(lang).lines() {
        sheet.write(row, 0, line)?;
        row += 1;
    }
    for (form, columns) in sheets {
        let headings =
            [Message::new(form.title), msg!("score-guide-required"), msg!("score-guide-how")];
        sheet.write_row_with_format(row + 1, 0, headings.map(|it| it.text(lang)), &bold)?;
        row += 2;
        for column in columns {
            let required =
                if column.required { msg!("score-yes").text(lang) } else { String::new() };
            let cells = [heading(column, lang), required, hint(column, lang)];
            sheet.write_row_with_format(row, 0, cells, &wrapped)?;
            row += 1;
        }
    }
    Ok(())
}
