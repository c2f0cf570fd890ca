//! Lays an ADIF or Cabrillo log out as a table, so that one reader checks all values.

use baowen_lang::{Message, msg};
use nom::IResult;
use nom::bytes::complete::take_while;

use crate::score::callsign;
use crate::score::input::tables::{Heading, Layout, MAX_FAULTS};
use crate::table::{Cell, Row};

/// The most contacts in one ADIF or Cabrillo file.
const MAX_CONTACTS: usize = 1_000_000;

/// Each column that a log can fill, and the ADIF field that usually holds it.
const COLUMNS: [(&str, &str); 20] = [
    ("station", "STATION_CALLSIGN"),
    ("date", "QSO_DATE"),
    ("time", "TIME_ON"),
    ("call", "CALL"),
    ("band", "FREQ, BAND"),
    ("mode", "MODE"),
    ("sent", "STX_STRING"),
    ("received", "SRX_STRING"),
    ("category", "APP_BAOWEN_CATEGORY"),
    ("claimed", "APP_BAOWEN_CLAIMED"),
    ("bonus", "APP_BAOWEN_BONUS"),
    ("class", "CLASS"),
    ("province", "STATE"),
    ("station_province", "MY_STATE"),
    ("operators", "APP_BAOWEN_OPERATORS"),
    ("area", "APP_BAOWEN_AREA"),
    ("station_area", "APP_BAOWEN_STATION_AREA"),
    ("emergency_power", "APP_BAOWEN_EMERGENCY_POWER"),
    ("publicity", "APP_BAOWEN_PUBLICITY"),
    ("checklog", "APP_BAOWEN_CHECKLOG"),
];

/// What a log cannot be read without: the exchange and the categories are each contest's own.
#[derive(Clone, Copy)]
pub(in crate::score) struct Contest {
    /// Fills a contact's columns from its exchanges and its free text.
    pub complete: fn(&mut Draft),
    /// The words after a Cabrillo line's exchange that fill `bonus`.
    pub bonuses: &'static [&'static str],
    /// The `category` that the words of a Cabrillo header's category lines stand for.
    pub category: fn(&[String]) -> String,
}

/// What may stand between the parts of an exchange.
pub(in crate::score) fn gap(input: &str) -> IResult<&str, &str> {
    take_while(|ch| " \t-/,_".contains(ch))(input)
}

/// A log as a table.
pub(in crate::score::input) struct File {
    pub layout: Layout,
    pub headings: Vec<Heading>,
    pub rows: Vec<Row>,
    /// With the number of the record or line.
    pub faults: Vec<(u32, Message)>,
    pub warning: Option<Message>,
}

/// One contact while it is being put together.
#[derive(Default)]
pub(in crate::score) struct Draft {
    cells: [Cell; COLUMNS.len()],
    /// The report, the serial number and the rest. Programs split an exchange as they please.
    pub sent: [String; 3],
    pub received: [String; 3],
    pub remark: String,
    /// Where the other station is, in free text.
    pub place: String,
}

impl Draft {
    fn cell(&mut self, column: &str) -> Option<&mut Cell> {
        let index = COLUMNS.iter().position(|(id, _)| id.eq_ignore_ascii_case(column))?;
        Some(&mut self.cells[index])
    }

    /// Fills a column, if we have it and it is still empty.
    pub fn set(&mut self, column: &str, value: &str) {
        if let Some(cell @ Cell::Empty) = self.cell(column) {
            *cell = Cell::from_text(&value[..value.floor_char_boundary(200)]);
        }
    }

    pub fn replace(&mut self, column: &str, value: &str) {
        self.cell(column).map(std::mem::take);
        self.set(column, value);
    }

    /// Many programs leave the station out, and people name the file after it.
    pub fn set_station_from(&mut self, file_name: &str) {
        if self.cells[0].is_empty() {
            let name = file_name.rsplit(['/', '\\']).next().unwrap_or_default();
            let mut words = name.split(|ch: char| !ch.is_ascii_alphanumeric());
            let is_call =
                |word: &&str| word.ends_with(char::is_alphabetic) && callsign::stands_out(word);
            self.set("station", words.find(is_call).unwrap_or_default());
        }
    }
}

impl File {
    pub(super) fn new(layout: Layout) -> Self {
        let heading = |(index, (id, field)): (usize, (&'static str, &str))| {
            Heading::new(id, index, if layout == Layout::Adif { field } else { id }, "UTC")
        };
        let headings = COLUMNS.into_iter().enumerate().map(heading).collect();
        Self { layout, headings, rows: Vec::new(), faults: Vec::new(), warning: None }
    }

    pub(super) fn push(&mut self, number: u32, mut draft: Draft, contest: Contest) {
        // A record that is already at fault would only report its gaps as well.
        if self.faults.last().is_some_and(|(faulty, _)| *faulty == number)
            || self.faults.len() >= MAX_FAULTS
        {
            return;
        }
        if self.rows.len() >= MAX_CONTACTS {
            self.faults.push((number, msg!("score-log-too-long", limit = MAX_CONTACTS)));
            return;
        }
        (contest.complete)(&mut draft);
        let filled =
            draft.cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1);
        self.rows.push(Row { number, cells: draft.cells.into_iter().take(filled).collect() });
    }

    pub(super) fn fault(&mut self, number: u32, cause: Message) {
        if self.faults.len() < MAX_FAULTS {
            self.faults.push((number, cause));
        }
    }
}
