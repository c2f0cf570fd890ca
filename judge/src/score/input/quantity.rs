//! Numbers, units and yes or no, as people type them.

use baowen_lang::{Message, msg};

use crate::score::exact::Exact;
use crate::score::text::{is_one_of, key, tidy};
use crate::table::Cell;

/// The unit that a column is counted in.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::score) enum Unit {
    Points,
    /// The only one that can be negative.
    Decibels,
    Watts,
    WattHours,
    Metres,
    Centimetres,
    MetresPerSecond,
    Seconds,
}

/// Units that a heading may name but that no factor turns into ours.
const FOREIGN_UNITS: &str = "dbm|dbw|ah|mah|v|a|va|kva|ft|in|kmh|级|mvm|uvm|μvm|%";

impl Unit {
    pub fn symbol(self) -> &'static str {
        match self {
            Self::Points | Self::Seconds => "",
            Self::Decibels => "dB",
            Self::Watts => "W",
            Self::WattHours => "Wh",
            Self::Metres => "m",
            Self::Centimetres => "cm",
            Self::MetresPerSecond => "m/s",
        }
    }

    /// What one of the written unit is in this one.
    fn factor(self, written: &str) -> Option<Exact> {
        let known: &[(&str, i128, i128)] = match self {
            Self::Points => &[("分|pt|pts|point|points|คะแนน|个|组|字|人|处|根|面|张|条|次", 1, 1)],
            Self::Decibels => &[("db|dbm|dbuv|dbµv|dbμv|dbuvm|dbµvm|dbμvm|分贝", 1, 1)],
            Self::Watts => {
                &[("w|watt|watts|瓦|瓦特", 1, 1), ("mw|毫瓦", 1, 1000), ("kw|千瓦", 1000, 1)]
            }
            Self::WattHours => &[("wh|瓦时", 1, 1), ("kwh|千瓦时|度", 1000, 1)],
            Self::Metres => &[("m|米", 1, 1), ("cm|厘米|公分", 1, 100), ("mm|毫米", 1, 1000)],
            Self::Centimetres => &[("cm|厘米|公分", 1, 1), ("m|米", 100, 1), ("mm|毫米", 1, 10)],
            Self::MetresPerSecond => &[("ms|米秒|米每秒", 1, 1)],
            Self::Seconds => &[
                ("s|sec|secs|second|seconds|秒|秒钟", 1, 1),
                ("m|min|mins|minute|minutes|分|分钟", 60, 1),
                ("h|hr|hour|hours|时|小时", 3600, 1),
            ],
        };
        let written = key(written);
        let (_, over, under) = known.iter().find(|(names, ..)| is_one_of(&written, names))?;
        Some(Exact::fraction(*over, *under))
    }

    /// The factor of the unit in a cell or, failing that, in its heading's brackets.
    pub(super) fn scale(self, in_cell: &str, in_heading: &str) -> Result<Exact, Message> {
        let wrong = |unit: &str| match self.symbol() {
            "" => msg!("score-not-a-number"),
            symbol => msg!("score-wrong-unit", unit = unit, wanted = symbol),
        };
        if !in_cell.is_empty() {
            return self.factor(in_cell).ok_or_else(|| wrong(in_cell));
        }
        match self.factor(in_heading) {
            None if is_one_of(&key(in_heading), FOREIGN_UNITS) => Err(wrong(in_heading)),
            factor => Ok(factor.unwrap_or(Exact::ONE)),
        }
    }
}

/// Reads a number with or without a unit. `whole` settles that `13,480` is not a decimal.
pub(super) fn number(
    cell: &Cell,
    unit: Unit,
    heading: &str,
    whole: bool,
) -> Result<Exact, Message> {
    if matches!(cell, Cell::Time(_)) {
        return Err(msg!("score-date-for-number"));
    }
    let mut text = tidy(&cell.text());
    // A narrow column is exported as `4.8E+01`.
    if let (true, Ok(value)) = (text.contains(['e', 'E']), text.parse::<f64>()) {
        text = value.to_string();
    }
    let end = text.find(|ch: char| !ch.is_ascii_digit() && !"+-., ".contains(ch));
    let (digits, written_unit) = text.split_at(end.unwrap_or(text.len()));
    let value = decimal(digits.trim(), whole)? * unit.scale(written_unit, heading)?;
    match value < Exact::ZERO && unit != Unit::Decibels {
        true => Err(msg!("score-negative")),
        false => Ok(value),
    }
}

/// Reads a decimal with a point or a comma, and with or without marks between the thousands.
pub(super) fn decimal(text: &str, whole: bool) -> Result<Exact, Message> {
    let before_point = text.split('.').next().unwrap_or_default().trim_start_matches(['-', '+']);
    let groups: Vec<&str> = before_point.split([',', ' ']).collect();
    let in_thousands = groups.len() > 1
        && (1..=3).contains(&groups[0].len())
        && !groups[0].starts_with('0')
        && groups[1..].iter().all(|group| group.len() == 3);
    let plain = match in_thousands {
        true if !whole && groups.len() == 2 && text.contains(',') && !text.contains('.') => {
            return Err(msg!("score-comma-ambiguous"));
        }
        true => text.replace([',', ' '], ""),
        false => text.replace(',', "."),
    };
    Exact::parse(&plain).ok_or_else(|| msg!("score-not-a-number"))
}

pub(super) fn count(cell: &Cell, most: u32) -> Result<u32, Message> {
    let value = number(cell, Unit::Points, "", true)?.to_integer();
    let count = value.and_then(|value| u32::try_from(value).ok()).filter(|&count| count <= most);
    count.ok_or_else(|| msg!("score-not-a-count", most = most))
}

/// A cross is left out on purpose: on a form it means yes to some people and no to others.
pub(super) fn flag(text: &str) -> Result<bool, Message> {
    let text = tidy(text).to_lowercase();
    if is_one_of(&text, "yes|y|true|1|是|有|有效|valid|√|✓|✔|☑|ใช่|มี") {
        Ok(true)
    } else if is_one_of(
        &text,
        "no|n|false|0|否|不是|无|無|没有|沒有|无效|invalid|none|-|ไม่|ไม่ใช่|ไม่มี",
    ) {
        Ok(false)
    } else {
        Err(msg!("score-not-a-flag"))
    }
}

/// Whether a judge wrote that there is no result.
pub(super) fn means_no_result(text: &str) -> bool {
    const WORDS: &str = "-|--|/|dnf|dns|dsq|dq|n/a|na|none|absent|无|無|无成绩|弃权|棄權|缺席|缺考|未完成|未参加|取消";
    is_one_of(&tidy(text).to_lowercase(), WORDS)
}
