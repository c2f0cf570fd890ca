//! What the Field Day rulebooks share: reading contacts, the contest period, repeats and the check
//! of one log against another.

mod band;
mod contact;
mod cross;
mod moment;

use std::collections::HashSet;

use baowen_lang::{Message, msg};

pub(super) use self::band::megahertz;
pub(super) use self::contact::{Contact, Detail, Log};
pub(super) use self::cross::CrossCheck;
pub(super) use self::moment::{Moment, Period, shown};
use super::callsign;
use super::input::{Column, Kind, Record, Tables, heading};
use super::standings::Entry;

pub(super) const STATION: Column = heading!(
    "station",
    Kind::Text,
    "my call|own call|station callsign|entrant|本台|本台呼号|己方呼号|我方呼号|电台|参赛呼号|参赛台|สถานี",
    "BV2ZZA"
)
.required();
pub(super) const DATE: Column = heading!("date", Kind::Moment, "qso date|วันที่", "");
pub(super) const TIME: Column =
    heading!("time" as "moment", Kind::Moment, "time on|utc|utc time|datetime|local time|通联时间|日期时间|本地时间|เวลา", "12:05").required();
pub(super) const CALL: Column = heading!(
    "call",
    Kind::Text,
    "callsign|worked|their call|呼号|对方|对方电台|สัญญาณเรียกขาน|นามเรียกขาน",
    "BV3ZZB"
)
.required();
pub(super) const CLAIMED: Column = heading!(
    "claimed",
    Kind::Count,
    "claimed score|自报分数|自报总分|申报分数|申报总分|自计总分|自计分数",
    ""
);
pub(super) const CHECKLOG: Column = heading!("checklog", Kind::Flag, "", "");

/// The forms of a rulebook that reads logs.
const CONTACTS: usize = 0;
const STATIONS: usize = 1;

/// Reads every station's contacts. `detail` gives a row's channel, its detail, and perhaps a reason
/// why it cannot score.
pub(super) fn gather<'a, D: Detail>(
    tables: &'a Tables,
    period: &Period,
    mut detail: impl FnMut(&Record<'a>) -> (u8, D, Option<Message>),
) -> Vec<Log<'a, D>> {
    let records = tables.group(tables.lines(CONTACTS).chain(tables.lines(STATIONS)), &[STATION]);
    let (mut all, mut outside) = (0, 0);
    let mut read_log = |record: Record<'a>| {
        let name = record.title(&STATION);
        let call = callsign::normal(&name);
        let mut contacts = Vec::new();
        for line in record.lines().filter(|line| line.is_of(CONTACTS)) {
            let row = tables.record(vec![line]);
            let (channel, detail, struck) = detail(&row);
            row.insist(&CALL);
            let worked =
                row.get(&CALL, |cell, _| Ok(callsign::normal(&cell.text()))).unwrap_or_default();
            let mut contact = Contact::new(moment(&row, period), worked, channel, detail);
            if !period.contains(contact.at) {
                outside += 1;
                contact.strike(msg!("score-outside-period"));
            } else if callsign::base(&contact.call).is_none() {
                contact.strike(msg!("score-not-a-callsign"));
            } else if contact.identity() == callsign::identity(&call) {
                contact.strike(msg!("score-own-callsign"));
            }
            contact.struck = contact.struck.or(struck);
            contacts.push(contact);
        }
        all += contacts.len();
        contacts.sort_by(|a, b| a.order().cmp(&b.order()));
        let station = if callsign::base(&call).is_some() { call.clone() } else { name };
        Log { station, call, record, contacts }
    };
    let logs: Vec<_> = records.into_iter().map(&mut read_log).collect();
    if outside * 2 > all {
        let [start, end] = [period.start, period.end].map(shown);
        tables.warn(msg!("score-period-doubt", start = start, end = end));
    }
    let mut seen = std::collections::HashMap::new();
    for log in &logs {
        if let Some(other) = seen.insert(callsign::identity(&log.call), &log.station) {
            tables.warn(msg!("score-stations-alike", name = log.station, other = other));
        }
    }
    logs
}

fn moment(row: &Record<'_>, period: &Period) -> Moment {
    row.insist(&TIME);
    let day = row.get(&DATE, |cell, _| period.day(cell).ok_or_else(|| msg!("score-not-a-date")));
    let at = row.get(&TIME, |cell, heading| {
        let time =
            period.time(cell, heading.unit == "UTC").ok_or_else(|| msg!("score-not-a-time"))?;
        period.resolve(time, day)
    });
    at.unwrap_or(period.start)
}

/// Checks the logs against each other, then strikes all but the first sound contact with each
/// station on each channel, or in the whole contest.
pub(super) fn check<D: Detail>(logs: &mut [Log<'_, D>], cross: &CrossCheck, per_channel: bool) {
    cross.run(logs);
    for log in logs {
        let mut seen = HashSet::new();
        let is_repeat = |it: &Contact<D>| {
            it.struck.is_none()
                && !seen.insert((it.identity().to_owned(), per_channel.then_some(it.channel)))
        };
        let repeats: Vec<bool> = log.contacts.iter().map(is_repeat).collect();
        for (contact, _) in log.contacts.iter_mut().zip(repeats).filter(|(_, is_repeat)| *is_repeat)
        {
            contact.strike(msg!("score-repeat"));
        }
    }
}

impl<D: Detail> Log<'_, D> {
    /// The contacts that score.
    pub fn sound(&self) -> impl Iterator<Item = &Contact<D>> {
        self.contacts.iter().filter(|contact| contact.struck.is_none())
    }

    /// An entry with a finding for each contact that was struck or is in doubt.
    pub fn entry(&self, cross: &CrossCheck) -> Entry {
        let mut entry = Entry { name: self.station.clone(), ..Entry::default() };
        for contact in &self.contacts {
            let verdict = match (&contact.struck, &contact.mismatch) {
                (Some(cause), _) => msg!("score-struck", cause = cause),
                (None, Some(cause)) => cause.clone(),
                (None, None) => continue,
            };
            let (time, channel, call) = (shown(contact.at), contact.channel_name(), &contact.call);
            entry.findings.push(msg!(
                "score-contact",
                time = time,
                channel = channel,
                call = call,
                verdict = verdict
            ));
        }
        let (all, sound) = (self.contacts.len(), self.sound().count());
        entry.notes.extend(
            (sound < all).then(|| msg!("score-some-struck", count = all - sound, all = all)),
        );
        entry.notes.extend(cross.note(self.sound().filter(|it| it.mismatch.is_some()).count()));
        entry.figures.push(Some(sound.into()));
        entry.invalid.extend(self.contacts.is_empty().then(|| msg!("score-no-log")));
        entry.invalid.extend(self.record.is_marked(&CHECKLOG).then(|| msg!("score-checklog")));
        entry.close(&self.record);
        entry
    }
}
