//! What is kept of one contact.

use baowen_lang::{Message, msg};

use super::area::Area;
use super::exchange::Exchange;
use super::form::{AREA, BAND, BONUS, BONUSES, MODE, RECEIVED, SENT};
use crate::score::input::{Column, Record, choose};
use crate::score::log::{self, Detail};
use crate::score::text::{is_one_of, key};

const BANDS_MHZ: [(i32, i32); 2] = [(144, 148), (420, 450)];

#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Qso {
    pub sent: Exchange,
    pub received: Exchange,
    pub area: Option<Area>,
    pub is_doubled: bool,
}

impl Detail for Qso {
    const CHANNELS: &'static [&'static str] = &["VHF", "UHF", "-"];

    fn differs(&self, theirs: &Self) -> Option<Message> {
        let (ours, theirs) = (self.received, theirs.sent);
        (ours != theirs).then(|| {
            msg!("score-cross-exchange", ours = ours.to_string(), theirs = theirs.to_string())
        })
    }
}

pub(super) fn read(row: &Record<'_>) -> (u8, Qso, Option<Message>) {
    let exchange = |column: &Column| {
        row.insist(column);
        let parse =
            |text: &str| Exchange::parse(text).ok_or_else(|| msg!("score-ctarl-not-an-exchange"));
        row.get(column, |cell, _| parse(&cell.text())).unwrap_or_default()
    };
    let bonus = row.get(&BONUS, |cell, _| choose(BONUSES, &cell.text()));
    let qso = Qso {
        sent: exchange(&SENT),
        received: exchange(&RECEIVED),
        area: row.get(&AREA, |cell, _| Area::parse(&cell.text())),
        is_doubled: bonus.is_some_and(|bonus| bonus + 1 < BONUSES.len()),
    };
    row.insist(&BAND);
    let mhz = log::megahertz(row, &BAND).unwrap_or_default();
    let band = BANDS_MHZ.iter().position(|&(low, high)| mhz >= low.into() && mhz <= high.into());
    // Cabrillo's word for any speech is PH.
    let mode =
        row.text(&MODE).filter(|mode| !is_one_of(&key(mode), "fm|nfm|fmn|ph|phone|f3e|调频"));
    let struck = match band {
        None => Some(msg!("score-other-band")),
        Some(_) => mode.map(|mode| msg!("score-ctarl-not-fm", mode = mode)),
    };
    (band.unwrap_or(BANDS_MHZ.len()) as u8, qso, struck)
}
