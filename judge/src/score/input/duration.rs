//! Time taken: `95`, `1:35`, `1分35秒`, or what a spreadsheet made of one of them.
//!
//! A spreadsheet stores a typed `1:35` as an hour and 35 minutes, and writes `25:10` to a CSV file
//! as `25:10:00`. Such a time is read as minutes and seconds when it makes no sense as hours, and
//! is refused when both readings fit.

use baowen_lang::{Message, msg};
use nom::bytes::complete::{take_till, take_while1};
use nom::combinator::all_consuming;
use nom::multi::many1;
use nom::{IResult, Parser};

use super::quantity::{Unit, decimal};
use crate::score::exact::Exact;
use crate::score::text::tidy;
use crate::table::{Cell, Time};

const MINUTE_MS: i64 = 60_000;
const HOUR_MS: i64 = 60 * MINUTE_MS;
const DAY_MS: i64 = 24 * HOUR_MS;
/// In an event with no time limit, a time written in full with this many hours may be meant.
const LONGEST_EVENT_MS: i64 = 3 * HOUR_MS;

/// A time in hours, minutes and seconds.
#[derive(Clone, Copy)]
struct Clock {
    millis: i64,
    shows_seconds: Option<bool>,
}

/// What the other cells of a column tell about how its author types times.
#[derive(Clone, Copy, Default)]
pub(super) struct Habit {
    /// Some time has seconds, so the author knows to type the hours.
    seconds: bool,
    /// Some time is hours long, in a format that shows seconds and in one that may not.
    hours_in_full: bool,
    hours_in_short: bool,
    /// Some time is longer than any event, so it can only be minutes and seconds.
    impossible: bool,
}

impl Habit {
    pub fn of<'a>(cells: impl Iterator<Item = &'a Cell>) -> Self {
        let mut habit = Self::default();
        for Clock { millis, shows_seconds } in cells.filter_map(clock) {
            if millis % MINUTE_MS != 0 {
                habit.seconds = true;
            } else if millis >= HOUR_MS {
                habit.impossible |= millis > LONGEST_EVENT_MS;
                // From a day up, a spreadsheet shows seconds whatever was typed.
                let in_full = shows_seconds == Some(true) && millis < DAY_MS;
                *if in_full { &mut habit.hours_in_full } else { &mut habit.hours_in_short } = true;
            }
        }
        habit
    }
}

/// The seconds, and a note if they took a decision.
pub(super) fn read(
    cell: &Cell,
    heading_unit: &str,
    habit: Habit,
    limit_secs: Option<Exact>,
) -> Result<(Exact, Option<Message>), Message> {
    let text = tidy(&cell.text());
    let (secs, note) = match (clock(cell), cell) {
        (Some(clock), _) => clock.read(&text, habit, limit_secs)?,
        (None, Cell::Time(_)) => return Err(msg!("score-not-a-duration")),
        (None, _) => {
            let secs = typed(&text, heading_unit).ok_or_else(|| msg!("score-not-a-duration"))?;
            // `12.35` may be a stopwatch's 12 minutes 35.
            let is_doubtful = secs < 60.into() && secs.to_integer().is_none();
            (secs, is_doubtful.then(|| msg!("score-read-as-seconds", text = text)))
        }
    };
    match secs >= Exact::ONE && secs <= (DAY_MS / 1000).into() {
        true => Ok((secs, note)),
        false => Err(msg!("score-duration-range")),
    }
}

impl Clock {
    fn read(
        self,
        text: &str,
        habit: Habit,
        limit_secs: Option<Exact>,
    ) -> Result<(Exact, Option<Message>), Message> {
        let stored = Exact::from(self.millis) / 1000;
        if self.millis % MINUTE_MS != 0 || self.millis <= 0 {
            return Ok((stored, None));
        }
        let in_full = self.shows_seconds == Some(true) && self.millis < DAY_MS;
        let fits_limit = limit_secs.is_some_and(|limit| stored <= limit);
        let as_minutes = if self.millis >= HOUR_MS {
            let may_be_hours = limit_secs.is_none() && in_full && !habit.impossible;
            match fits_limit {
                true => in_full.then_some(false),
                false => (!may_be_hours).then_some(true),
            }
        } else {
            match self.shows_seconds {
                Some(true) => (!habit.hours_in_full).then_some(false),
                Some(false) => habit.hours_in_short.then_some(true),
                None if habit.hours_in_short == habit.seconds => None,
                None => Some(habit.hours_in_short),
            }
        };
        let short = stored / 60;
        match as_minutes {
            Some(true) => {
                Ok((short, Some(msg!("score-read-as-minutes", text = text, secs = short))))
            }
            Some(false) => Ok((stored, None)),
            None => Err(msg!("score-duration-ambiguous", short = short, long = stored)),
        }
    }
}

fn clock(cell: &Cell) -> Option<Clock> {
    match cell {
        &Cell::Time(Time::Clock { millis, shows_seconds }) => Some(Clock { millis, shows_seconds }),
        Cell::Text(text) => {
            let text = tidy(text);
            let secs = (text.matches(':').count() == 2).then(|| with_colons(&text))??;
            Some(Clock { millis: (secs * 1000).to_integer()?, shows_seconds: Some(true) })
        }
        _ => None,
    }
}

fn typed(text: &str, heading_unit: &str) -> Option<Exact> {
    if text.contains(':') {
        return with_colons(text);
    }
    let text = text.replace("''", "s").replace('"', "s").replace('\'', "m");
    let is_numeral = |ch: char| ch.is_ascii_digit() || ch == '.' || ch == ',';
    let parsed: IResult<&str, Vec<(&str, &str)>> =
        all_consuming(many1((take_while1(is_numeral), take_till(is_numeral)))).parse(&text);
    let (mut secs, mut last_unit) = (Exact::ZERO, None);
    for (digits, unit) in parsed.ok()?.1 {
        let value = decimal(digits, false).ok()?;
        let unit = match (unit, last_unit) {
            // `1分35` ends in seconds, but the 35 of `1分20秒35` is anyone's guess.
            ("", Some(last)) => (last == 60.into()).then_some(Exact::ONE)?,
            _ => Unit::Seconds.scale(unit, heading_unit).ok()?,
        };
        if last_unit.is_some_and(|last| value * unit >= last || unit >= last) {
            return None;
        }
        (secs, last_unit) = (secs + value * unit, Some(unit));
    }
    Some(secs)
}

/// `m:ss` or `h:mm:ss`, with or without decimals.
fn with_colons(text: &str) -> Option<Exact> {
    let parts: Vec<&str> = text.split(':').map(str::trim).collect();
    if parts.len() > 3 || text.contains(['-', '+']) {
        return None;
    }
    parts.iter().enumerate().try_fold(Exact::ZERO, |before, (index, part)| {
        let value = Exact::parse(&part.replace(',', "."))?;
        let is_sound = (index == 0 || value < 60.into())
            && (index + 1 == parts.len() || value.to_integer().is_some());
        is_sound.then(|| before * 60 + value)
    })
}
