//! The Thailand Field Day Contest: points by the other station's class, times provinces, plus
//! bonuses. The text has no section numbers but for its closing notes, so clauses go by name.

mod exchange;
mod form;
mod provinces;

use std::collections::{BTreeMap, BTreeSet};

use baowen_lang::{Message, msg};
use serde::Deserialize;

use self::form::*;
use self::provinces::{Province, Provinces};
use crate::rank::Ties;
use crate::score::callsign;
use crate::score::exact::Exact;
use crate::score::input::{Column, Contest, Form, Record, Tables, choose};
use crate::score::log::{self, CLAIMED, CrossCheck, Detail, Log, Period, STATION};
use crate::score::rules::Rules;
use crate::score::standings::{Entry, Label, Outcome, Ranking, award, place};

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Thailand {
    once_per_mode: bool,
    lowest_mhz: Exact,
    highest_mhz: Exact,
    award_places: u16,
    period: Period,
    cross_check: CrossCheck,
    points: ByClass,
    operators: ByClass,
    bonus: Bonus,
    provinces: Vec<Vec<String>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename_all = "UPPERCASE")]
struct ByClass {
    a: u16,
    b: u16,
    c: u16,
    d: u16,
    e: u16,
    f: u16,
    g: u16,
    r: u16,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Bonus {
    cw: u16,
    digital: u16,
    satellite: u16,
    emergency_power: u16,
    publicity: u16,
}

const LETTERS: [char; 8] = ['A', 'B', 'C', 'D', 'E', 'F', 'G', 'R'];
const ROVER: usize = 7;

impl ByClass {
    fn of(&self, class: usize) -> u16 {
        [self.a, self.b, self.c, self.d, self.e, self.f, self.g, self.r][class]
    }
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Qso {
    class: usize,
    province: Province,
    /// What this station gave, where its log says.
    own_class: Option<usize>,
    own_province: Option<Province>,
}

impl Detail for Qso {
    const CHANNELS: &'static [&'static str] =
        &["FM", "SSB", "CW", "MCW", "Digital", "Satellite", "-"];

    fn differs(&self, theirs: &Self) -> Option<Message> {
        let class = theirs.own_class.unwrap_or(self.class);
        let province = theirs.own_province.as_ref().unwrap_or(&self.province);
        let [ours, theirs] = [(self.class, &self.province), (class, province)];
        let shown =
            |(class, province): (usize, &Province)| format!("{} {}", LETTERS[class], province.name);
        (ours != theirs)
            .then(|| msg!("score-cross-exchange", ours = shown(ours), theirs = shown(theirs)))
    }
}

impl Rules for Thailand {
    const FORMS: &[Form] = &[CONTACTS, STATIONS];
    const CONTEST: Option<Contest> = Some(exchange::CONTEST);

    fn score(&self, tables: &Tables, ties: Ties) -> Outcome {
        let provinces = Provinces::new(&self.provinces);
        let mut logs = log::gather(tables, &self.period, |row| self.read(row, &provinces));
        let teams: Vec<_> = logs.iter_mut().map(|log| prepare(log, &provinces)).collect();
        log::check(&mut logs, &self.cross_check, self.once_per_mode);
        let mut stations: Vec<Entry> =
            logs.iter().zip(teams).map(|(log, team)| self.station(log, team)).collect();
        place(&mut stations, ties, None);

        let mut awards = Vec::new();
        for class in stations.chunk_by(|a, b| a.division() == b.division()) {
            let title = match &class[0].class {
                Some(class) => msg!("score-thailand-winners-of", class = class.name),
                None if class.len() == stations.len() => {
                    tables.warn(msg!("score-thailand-no-classes"));
                    msg!("score-thailand-winners")
                }
                None => {
                    tables.warn(msg!("score-thailand-some-classless", count = class.len()));
                    continue;
                }
            };
            awards.extend(award(class, self.award_places.into(), "class", &title));
        }
        let figures = [
            ("contacts", "score-contacts"),
            ("points", "score-thailand-points"),
            ("provinces", "score-thailand-provinces"),
            ("bonus", "score-thailand-bonus"),
        ];
        Outcome { awards, ..Ranking::new(STATION.name(), stations).with_figures(&figures).into() }
    }
}

/// Gives each contact what is said of its station, and strikes those with the station's own
/// operators (note 8). Gives the number of operators.
fn prepare(log: &mut Log<'_, Qso>, provinces: &Provinces) -> usize {
    let class = log.record.choice(&CATEGORY);
    let stated = log
        .record
        .lines()
        .filter_map(|line| Some(provinces.find(&line.cell(&OWN_PROVINCE)?.0.text())));
    let mut stated: BTreeSet<Province> = stated.collect();
    let home = stated.pop_first().filter(|_| stated.is_empty());
    let lists: BTreeSet<_> =
        log.record.lines().filter_map(|line| Some(line.cell(&OPERATORS)?.0.text())).collect();
    let words = lists
        .iter()
        .flat_map(|list| list.split([' ', ',', ';', '，', '、', '；', '\n', '\u{3000}']));
    let words: Vec<String> = words.map(callsign::normal).collect();
    let operators: BTreeSet<&str> = words.iter().filter_map(|word| callsign::base(word)).collect();
    for contact in &mut log.contacts {
        contact.detail.own_class = class;
        contact.detail.own_province = contact.detail.own_province.take().or_else(|| home.clone());
        if operators.contains(contact.identity()) {
            contact.strike(msg!("score-thailand-own-operator"));
        }
    }
    words.iter().filter_map(|word| word.parse().ok()).fold(operators.len(), usize::max)
}

impl Thailand {
    fn read(&self, row: &Record<'_>, provinces: &Provinces) -> (u8, Qso, Option<Message>) {
        [MODE, CLASS, PROVINCE].iter().for_each(|column| row.insist(column));
        let province = |column| row.get(column, |cell, _| Ok(provinces.find(&cell.text())));
        let qso = Qso {
            class: row.choice(&CLASS).unwrap_or_default(),
            province: province(&PROVINCE).unwrap_or_default(),
            own_class: None,
            own_province: province(&OWN_PROVINCE),
        };
        let mode = row.get(&MODE, |cell, _| choose(MODES, &cell.text())).unwrap_or_default();
        let is_off_band = log::megahertz(row, &BAND)
            .is_some_and(|mhz| mhz < self.lowest_mhz || mhz > self.highest_mhz);
        let struck = match Qso::CHANNELS[mode] {
            "-" => Some(msg!("score-thailand-not-direct")),
            "Satellite" => None,
            _ => is_off_band.then(|| msg!("score-other-band")),
        };
        (mode as u8, qso, struck)
    }

    fn station(&self, log: &Log<'_, Qso>, operators: usize) -> Entry {
        let mut entry = log.entry(&self.cross_check);
        let mut classes = BTreeMap::<usize, u64>::new();
        log.sound().for_each(|contact| *classes.entry(contact.detail.class).or_default() += 1);
        let points: Exact = (classes.into_iter())
            .map(|(class, count)| {
                entry.times("points", class_name(class), count, self.points.of(class))
            })
            .sum();
        let in_modes = |modes: &[&str]| {
            log.sound().filter(|it| modes.contains(&Qso::CHANNELS[usize::from(it.channel)])).count()
        };
        let (powered, unpowered) = answers(&log.record, &EMERGENCY_POWER);
        let bonuses = [
            (msg!("score-thailand-cw"), in_modes(&["CW", "MCW"]), self.bonus.cw),
            (msg!("score-thailand-digital"), in_modes(&["Digital"]), self.bonus.digital),
            (msg!("score-thailand-satellite"), in_modes(&["Satellite"]), self.bonus.satellite),
            (EMERGENCY_POWER.name(), (powered && !unpowered).into(), self.bonus.emergency_power),
            (PUBLICITY.name(), answers(&log.record, &PUBLICITY).0.into(), self.bonus.publicity),
        ];
        let earned = bonuses.into_iter().filter(|(_, count, _)| *count > 0);
        let bonus: Exact =
            earned.map(|(what, count, each)| entry.times("bonus", what, count, each)).sum();
        entry.notes.extend((powered && unpowered).then(|| msg!("score-thailand-not-throughout")));

        let provinces: BTreeSet<&Province> =
            log.sound().map(|contact| &contact.detail.province).collect();
        let names = |all: bool| {
            provinces
                .iter()
                .filter(|it| all || !it.is_known)
                .take(100)
                .map(|it| &*it.name)
                .collect::<Vec<_>>()
        };
        let multiplier = entry.step(
            "multiplier",
            msg!("score-thailand-worked", provinces = names(true)),
            provinces.len(),
        );
        if !names(false).is_empty() {
            entry.notes.push(msg!("score-thailand-unknown", provinces = names(false)));
        }
        let text =
            msg!("score-thailand-total", points = points, provinces = multiplier, bonus = bonus);
        let score = entry.step("total", text, points * multiplier + bonus);
        entry.figures.extend([points, multiplier, bonus].map(Some));
        if let Some(claimed) = log.record.quantity(&CLAIMED).filter(|&claimed| claimed != score) {
            entry.notes.push(msg!("score-claim-differs", claimed = claimed, score = score));
        }
        self.check_class(log, operators, &mut entry);
        Entry { score: Some(score), order: vec![-score], ..entry }
    }

    fn check_class(&self, log: &Log<'_, Qso>, operators: usize, entry: &mut Entry) {
        let Some(class) = log.record.choice(&CATEGORY) else { return };
        entry.class = Some(Label { id: LETTERS[class].into(), name: class_name(class) });
        let most = self.operators.of(class);
        if operators > most.into() {
            entry.invalid.push(msg!("score-thailand-crowded", count = operators, most = most));
        }
        let visited: BTreeSet<_> =
            log.contacts.iter().filter_map(|it| it.detail.own_province.as_ref()).collect();
        let is_stated_by_row =
            log.record.lines().filter(|line| line.cell(&OWN_PROVINCE).is_some()).count() > 1;
        match visited.len() {
            _ if class != ROVER => {}
            1 if is_stated_by_row => entry.invalid.push(msg!("score-thailand-stayed")),
            0 | 1 => entry.notes.push(msg!("score-thailand-rover-unchecked")),
            _ => {}
        }
    }
}

/// Whether any of a station's rows says yes, and whether any says no.
fn answers(record: &Record<'_>, column: &Column) -> (bool, bool) {
    let answers: BTreeSet<bool> =
        record.rows_with(column).filter_map(|row| row.flag(column)).collect();
    (answers.contains(&true), answers.contains(&false))
}

fn class_name(class: usize) -> Message {
    msg!("score-thailand-class", letter = LETTERS[class])
}
