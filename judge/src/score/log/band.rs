//! The band that a contact was made on.

use baowen_lang::msg;

use crate::score::exact::Exact;
use crate::score::input::{Column, Record};
use crate::score::text::{is_one_of, tidy};

/// A row's frequency in MHz, from a frequency or the name of a band.
pub(in crate::score) fn megahertz(row: &Record<'_>, column: &Column) -> Option<Exact> {
    row.get(column, |cell, _| parse(&cell.text()).ok_or_else(|| msg!("score-not-a-band")))
}

/// A frequency in MHz. A band's name stands for a frequency well inside it.
fn parse(text: &str) -> Option<Exact> {
    let text = tidy(text).to_lowercase().replace(' ', "");
    let text = text.trim_end_matches(['波', '段', '频', '頻', '道']);
    if is_one_of(text, "vhf|v|2m|2米|144m|甚高") {
        return Some(145.into());
    } else if is_one_of(text, "uhf|u|70cm|70厘米|70公分|0.7m|430m|特高") {
        return Some(431.into());
    } else if text == "hf" {
        return Some(14.into());
    }
    let digits = text.trim_end_matches(|ch: char| ch.is_ascii_alphabetic());
    let number = Exact::parse(&digits.replace(',', ".")).filter(|&it| it > Exact::ZERO)?;
    match &text[digits.len()..] {
        "" if number >= 1800.into() => Some(number / 1000),
        "" | "mhz" => Some(number),
        "khz" => Some(number / 1000),
        "g" | "ghz" => Some(number * 1000),
        "m" => Some(Exact::from(300) / number),
        "cm" => Some(Exact::from(30_000) / number),
        _ => None,
    }
}
