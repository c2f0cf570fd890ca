//! When a contact was made, in any of the ways that logs write it.
//!
//! The contest period settles what a date alone cannot: the order of day and month, and whether
//! the year is Gregorian, of the Republic of China or Buddhist.

use baowen_lang::{Message, msg};
use jiff::SignedDuration;
use jiff::civil::{Date, DateTime, date};
use serde::{Deserialize, Deserializer, de};

use crate::score::text::tidy;
use crate::table::{Cell, Time};

const DAY_SECS: i64 = 86_400;
const EPOCH: DateTime = date(1970, 1, 1).at(0, 0, 0, 0);
/// A spreadsheet's number for the first day of 1970.
const EPOCH_SERIAL: f64 = 25_569.0;
const MONTHS: [&str; 12] =
    ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];
const THAI_MONTHS: [&str; 12] = [
    "ม.ค.",
    "ก.พ.",
    "มี.ค.",
    "เม.ย.",
    "พ.ค.",
    "มิ.ย.",
    "ก.ค.",
    "ส.ค.",
    "ก.ย.",
    "ต.ค.",
    "พ.ย.",
    "ธ.ค.",
];

/// Seconds from the start of 1970, in the contest's local time.
pub(in crate::score) type Moment = i64;

/// When a contest runs, in its local time. Both ends belong to it.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(in crate::score) struct Period {
    #[serde(deserialize_with = "moment")]
    pub start: Moment,
    #[serde(deserialize_with = "moment")]
    pub end: Moment,
    utc_offset_hours: i8,
}

fn moment<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Moment, D::Error> {
    let text = match toml::Value::deserialize(deserializer)? {
        toml::Value::String(text) => text,
        other => other.to_string(),
    };
    text.parse()
        .map(since_epoch)
        .map_err(|_| de::Error::custom("expected a time like \"2005-06-04 12:00\""))
}

fn since_epoch(at: DateTime) -> Moment {
    at.duration_since(EPOCH).as_secs()
}

/// As `2005-06-04 12:05`.
pub(in crate::score) fn shown(at: Moment) -> String {
    EPOCH.saturating_add(SignedDuration::from_secs(at)).strftime("%Y-%m-%d %H:%M").to_string()
}

/// A time as it was written.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Written {
    /// The midnight before it.
    day: Option<Moment>,
    secs: i64,
    /// How far its clock is ahead of UTC, if it says.
    offset_secs: Option<i64>,
}

impl Period {
    pub fn contains(&self, at: Moment) -> bool {
        (self.start..=self.end).contains(&at)
    }

    /// A time without a date falls in the first 24 hours, so a longer contest needs dates.
    pub(super) fn resolve(&self, time: Written, day: Option<Moment>) -> Result<Moment, Message> {
        let shift = time.offset_secs.map_or(0, |its| i64::from(self.utc_offset_hours) * 3600 - its);
        match time.day.or(day) {
            Some(day) => Ok(day + time.secs + shift),
            None if self.end - self.start > DAY_SECS => Err(msg!("score-date-needed")),
            None => Ok(self.start + (time.secs + shift - self.start).rem_euclid(DAY_SECS)),
        }
    }

    pub(super) fn time(&self, cell: &Cell, is_utc: bool) -> Option<Written> {
        let clock = |secs| Some(Written { secs, ..Written::default() });
        let dated = |at: Moment| {
            let secs = at.rem_euclid(DAY_SECS);
            Some(Written { day: Some(at - secs), secs, offset_secs: None })
        };
        let written = match *as_serial(cell).as_ref().unwrap_or(cell) {
            Cell::Time(Time::Date(at)) => dated(since_epoch(gregorian(at))),
            Cell::Time(Time::Clock { millis, .. }) => {
                clock((millis + 500) / 1000).filter(|it| (0..=DAY_SECS).contains(&it.secs))
            }
            Cell::Number { value, .. } if value.fract() != 0.0 => {
                // `12.30` is how some write the time; a spreadsheet drops the zero.
                let is_typed = (value * 100.0 - (value * 100.0).round()).abs() < 1e-9;
                match value {
                    0.0..1.0 if is_typed => None,
                    0.0..1.0 => clock((value * DAY_SECS as f64).round() as i64),
                    1.0..24.0 if is_typed => self.typed(&format!("{value:.2}")),
                    EPOCH_SERIAL..100_000.0 => {
                        dated(((value - EPOCH_SERIAL) * DAY_SECS as f64).round() as i64)
                    }
                    _ => None,
                }
            }
            _ => self.typed(&cell.text()),
        }?;
        Some(Written { offset_secs: written.offset_secs.or(is_utc.then_some(0)), ..written })
    }

    pub(super) fn day(&self, cell: &Cell) -> Option<Moment> {
        match *as_serial(cell).as_ref().unwrap_or(cell) {
            Cell::Time(Time::Date(at)) => Some(since_epoch(gregorian(at).start_of_day())),
            Cell::Number { value: value @ EPOCH_SERIAL..50_000.0, .. } => {
                Some((value - EPOCH_SERIAL) as i64 * DAY_SECS)
            }
            _ => {
                let text = tidy(&cell.text()).to_lowercase();
                self.date(&text).or_else(|| self.typed(&text)?.day)
            }
        }
    }

    fn typed(&self, text: &str) -> Option<Written> {
        let mut text = tidy(text).to_lowercase();
        // Most logs have only figures, and searching them for words would be most of the work.
        let has_words = text.contains(char::is_alphabetic);
        let mut take = |words: &[&str]| {
            has_words.then_some(())?;
            let (at, word) = words.iter().find_map(|word| Some((text.rfind(word)?, word)))?;
            text.replace_range(at..at + word.len(), " ");
            Some(())
        };
        take(&["น.", "秒"]);
        let is_utc = take(&["utc", "gmt", "z"]).is_some();
        let is_pm = take(&["p.m.", "pm", "下午", "晚上", "中午"]).is_some();
        let is_am = take(&["a.m.", "am", "上午", "凌晨", "早上"]).is_some();
        let text = text.replace(['时', '時', '点', '點', '分'], ":");
        let text = text.trim_end_matches([':', ' ']);
        let (text, offset_secs) = match text.rsplit_once('+') {
            Some((before, zone)) => (before.trim_end(), Some(offset(zone)?)),
            None => (text, is_utc.then_some(0)),
        };

        let is_clock = |ch: char| ch.is_ascii_digit() || ch == ':' || ch == '.';
        let (day, clock) = text.split_at(text.trim_end_matches(is_clock).len());
        let (day, clock) = match (day, clock.len()) {
            ("", 12 | 14) if !clock.contains([':', '.']) => clock.split_at(8),
            // The end of a date such as `2005-06-04` is no time.
            _ if day.ends_with(['-', '/']) => return None,
            _ => (day, clock),
        };
        let [mut hour, minute, second] = clock_parts(clock)?;
        if is_am || is_pm {
            hour = hour % 12 + if is_pm { 12 } else { 0 };
        }
        let secs = (hour * 60 + minute) * 60 + second;
        let day = if day.trim().is_empty() { None } else { Some(self.date(day)?) };
        (minute < 60 && second < 60 && secs <= DAY_SECS).then_some(Written {
            day,
            secs,
            offset_secs,
        })
    }

    /// The reading of a date that is nearest to the contest.
    fn date(&self, text: &str) -> Option<Moment> {
        let mut months = (1..).zip(MONTHS.into_iter().zip(THAI_MONTHS));
        let named = (text.contains(char::is_alphabetic))
            .then(|| months.find(|(_, (en, th))| text.contains(en) || text.contains(th)))
            .and_then(|month| Some(month?.0));
        let words: Vec<&str> =
            text.split(|ch: char| !ch.is_ascii_digit()).filter(|it| !it.is_empty()).collect();
        let numbers: Vec<i32> =
            words.iter().map(|word| word.parse().ok()).collect::<Option<_>>()?;
        let year = i32::from(EPOCH.saturating_add(SignedDuration::from_secs(self.start)).year());
        let readings = match (&numbers[..], named) {
            (&[all], None) if words[0].len() >= 6 => {
                vec![(all / 10_000, all / 100 % 100, all % 100)]
            }
            (&[a, b, c], None) if a > 31 => vec![(a, b, c)],
            (&[a, b, c], None) => vec![(a, b, c), (c, a, b), (c, b, a)],
            (&[a, b], None) => vec![(year, a, b), (year, b, a)],
            (&[a, b], Some(month)) => vec![(a, month, b), (b, month, a)],
            (&[day], Some(month)) => vec![(year, month, day)],
            _ => return None,
        };
        let days = readings.into_iter().flat_map(|(year, month, day)| {
            let years = match year {
                0..100 => vec![2000 + year, 1911 + year, 1957 + year],
                100..200 => vec![1911 + year],
                1900..2400 => vec![year],
                2400..2900 => vec![year - 543],
                _ => Vec::new(),
            };
            years.into_iter().filter_map(move |year| {
                Date::new(year as i16, month.try_into().ok()?, day.try_into().ok()?).ok()
            })
        });
        days.map(|day| since_epoch(day.into())).min_by_key(|day| (day - self.start).abs())
    }
}

/// A spreadsheet's own number for a date or a time, which a text file has if the cell lost its
/// format: `38507`, `38507.5`, `0.503472`.
fn as_serial(cell: &Cell) -> Option<Cell> {
    let Cell::Text(text) = cell else { return None };
    let (days, decimals) = text.split_once('.').unwrap_or((text, ""));
    let is_serial = days.len() == 5 || days == "0" && decimals.len() > 2;
    Some(Cell::Number { value: text.parse().ok().filter(|_| is_serial)?, min_digits: 0 })
}

/// A spreadsheet takes a typed Buddhist year at its word.
fn gregorian(at: DateTime) -> DateTime {
    if at.year() < 2400 { at } else { at.with().year(at.year() - 543).build().unwrap_or(at) }
}

/// `12:05`, `12.05`, `12:05:30`, `1205`, `120530`, or `905` from a spreadsheet.
fn clock_parts(clock: &str) -> Option<[i64; 3]> {
    let number = |text: &str| text.parse::<i64>().ok().filter(|_| text.len() <= 2);
    match clock.split([':', '.']).collect::<Vec<_>>()[..] {
        [digits] => {
            let all = digits.parse::<i64>().ok().filter(|_| digits.len() <= 6)?;
            let all = if digits.len() <= 4 { all * 100 } else { all };
            Some([all / 10_000, all / 100 % 100, all % 100])
        }
        [hour, minute] if minute.len() == 2 || clock.contains(':') => {
            Some([number(hour)?, number(minute)?, 0])
        }
        [hour, minute, second] | [hour, minute, second, _] if clock.contains(':') => {
            Some([number(hour)?, number(minute)?, number(second)?])
        }
        _ => None,
    }
}

/// What follows the plus of `+08:00`, `+0800` or `+8`.
fn offset(zone: &str) -> Option<i64> {
    let (hours, minutes) = match zone.len() {
        1 | 2 => (zone.parse::<u8>().ok()?.into(), 0),
        _ => clock_parts(zone).map(|[hours, minutes, _]| (hours, minutes))?,
    };
    (hours <= 14).then_some((hours * 60 + minutes) * 60)
}
