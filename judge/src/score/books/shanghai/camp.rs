//! §3.3 and §3.5: one group of a team pitches a tent, the other raises an antenna, and both copy
//! callsigns. The text and the score form disagree, so the rulebook file holds both.

use std::collections::BTreeMap;

use baowen_lang::{Message, msg};
use serde::Deserialize;

use crate::rank::Ties;
use crate::score::exact::Exact;
use crate::score::input::{
    CLASS, Column, DISQUALIFIED, Form, Graded, Kind, Record, TEAM, TIME, Tables, Unit, heading,
};
use crate::score::rules::Rules;
use crate::score::standings::{Entry, Label, Outcome, Ranking, place, unify_names};

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(in crate::score::books) struct Camp {
    method: Method,
    limit_secs: Exact,
    callsigns: u16,
    points_per_callsign: Exact,
    rank_teams: bool,
    form: Scheme,
    text: Scheme,
}

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "kebab-case")]
enum Method {
    Form,
    Text,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Scheme {
    /// The share of the time limit that the seconds used are taken from.
    time_factor: Exact,
    /// Whether a mast that is both low and unsteady costs one deduction and not two.
    mast_once: bool,
    /// From this wind speed up, the mast costs nothing.
    mast_waived_from_wind: Option<Exact>,
    tent: BTreeMap<Fault, Exact>,
    antenna: BTreeMap<Fault, Exact>,
}

/// Declares each fault once: its key in the rulebook file, which is also its column.
macro_rules! faults {
    ($($name:ident $id:literal $kind:ident,)+) => {
        #[derive(Clone, Copy, Deserialize, PartialEq, Eq, PartialOrd, Ord)]
        enum Fault { $(#[serde(rename = $id)] $name,)+ }

        const FAULTS: &[(Fault, Column)] = &[$((Fault::$name, heading!($id, Kind::$kind, "", "")),)+];

        const FORMS: &[Form] = &[Form {
            title: "score-form-results",
            columns: &[CREW, CLASS, TASK, USED, CORRECT, $(heading!($id, Kind::$kind, "", ""),)+ WIND, DISQUALIFIED],
        }];
    };
}

faults! {
    Guys "guys_missing" Count,
    Anchors "anchors_missing" Count,
    Weights "weights_missing" Count,
    NotCopied "not_copied" Flag,
    TentUnsupported "tent_unsupported" Flag,
    Door "door_wrong" Flag,
    NotInTent "not_in_tent" Flag,
    MastLow "mast_low" Flag,
    MastUnsteady "mast_unsteady" Flag,
    Headphones "no_headphones" Flag,
    PowerLoose "power_unconnected" Flag,
    AntennaLoose "antenna_unconnected" Flag,
    PowerOff "power_off" Flag,
    Swr "swr_high" Flag,
}

/// A tent and an antenna each have four guys and four anchors.
const FIXINGS: u32 = 4;
const TASKS: [(&str, &str); 2] = [("tent", "score-camp-tent"), ("antenna", "score-camp-antenna")];

const CREW: Column = TEAM.required();
const USED: Column = TIME.required();
const TASK: Column = heading!(
    "task",
    Kind::Choice(&[
        "tent|帐篷|帐篷搭建|女子组|女子|女|girls",
        "antenna|天线|天线架设|男子组|男子|男|boys"
    ]),
    "group|event|任务|小组",
    "帐篷|tent"
)
.required();
const CORRECT: Column =
    heading!("correct" as "correct_callsigns", Kind::Count, "callsigns|正确|正确数|正确组数|报文正确组数", "16").required();
const WIND: Column = heading!("wind", Kind::Quantity(Unit::MetresPerSecond), "", "");

impl Rules for Camp {
    const FORMS: &[Form] = FORMS;
    const GRADED: Graded = Graded::filling(&[("callsigns", "correct", CORRECT)]);

    fn score(&self, tables: &Tables, ties: Ties) -> Outcome {
        let records = tables.records(&[CLASS, CREW, TASK]);
        let mut groups: Vec<Entry> = records.iter().map(|record| self.group(record)).collect();
        unify_names(&mut groups, tables);
        groups.iter_mut().for_each(|group| group.name = group.team.clone().unwrap_or_default());
        place(&mut groups, ties, Some(&msg!("score-camp-tie-break")));
        let figures = [
            ("secs", "score-secs"),
            ("deduction", "score-column-deduction"),
            ("correct", CORRECT.label),
        ];
        let results = Ranking::new(TEAM.name(), groups).with_figures(&figures);
        let size = if self.rank_teams { TASKS.len() as u16 } else { 0 };
        super::with_teams(results, size, "3.3.3", ties)
    }
}

impl Camp {
    fn group(&self, record: &Record<'_>) -> Entry {
        record.insist(&TASK);
        let task = record.choice(&TASK).unwrap_or_default();
        let (id, name) = TASKS[task];
        let mut entry = Entry {
            team: Some(record.title(&CREW)),
            class: record.class().map(Into::into),
            task: Some(Label { id: id.to_owned(), name: Message::new(name) }),
            ..Entry::default()
        };
        let (scheme, clauses, note) = match self.method {
            Method::Form => (&self.form, ["3.5.1"; 2], msg!("score-camp-by-form")),
            Method::Text => (&self.text, ["3.3.1", "3.3.2"], msg!("score-camp-by-text")),
        };
        entry.notes.push(note);

        let secs = record.secs(&USED, Some(self.limit_secs));
        let correct = record.count(&CORRECT, self.callsigns.into());
        let (secs, correct) = (record.need(&USED, secs), record.need(&CORRECT, correct));
        let (from, each) = (self.limit_secs * scheme.time_factor, self.points_per_callsign);
        let time =
            entry.step(clauses[0], msg!("score-camp-time", from = from, secs = secs), from - secs);
        let deduction = scheme.deduct(record, task, clauses[1], &mut entry);
        let copied = entry.times(clauses[1], CORRECT.name(), correct, each);
        let score = entry.step(clauses[1], msg!("score-total"), time - deduction + copied);

        if secs > self.limit_secs {
            entry.void("3.2.10", msg!("score-over-time", secs = secs, limit = self.limit_secs));
        }
        if score < Exact::ZERO {
            entry.void(clauses[1], msg!("score-camp-negative"));
        }
        entry.close(record);
        let figures = vec![Some(secs), Some(deduction), Some(correct.into())];
        Entry { score: Some(score), order: vec![-score, secs], figures, ..entry }
    }
}

impl Scheme {
    fn deduct(
        &self,
        record: &Record<'_>,
        task: usize,
        clause: &'static str,
        entry: &mut Entry,
    ) -> Exact {
        let prices = [&self.tent, &self.antenna][task];
        let wind = record.quantity(&WIND);
        let waiving_wind =
            wind.filter(|&wind| self.mast_waived_from_wind.is_some_and(|from| wind >= from));
        let (mut sum, mut mast_is_paid) = (Exact::ZERO, false);
        for (fault, column) in FAULTS {
            let count = match column.kind {
                Kind::Count => record.count(column, FIXINGS).unwrap_or(0),
                _ => record.is_marked(column).into(),
            };
            let (what, is_mast) =
                (column.name(), matches!(fault, Fault::MastLow | Fault::MastUnsteady));
            let clause = if *fault == Fault::Weights { "3.2.6" } else { clause };
            match (prices.get(fault), waiving_wind) {
                _ if count == 0 => {}
                (None, _) => entry.notes.push(msg!("score-camp-not-deducted", what = what)),
                (_, Some(wind)) if is_mast => {
                    entry.step(clause, msg!("score-camp-waived", what = what, wind = wind), 0);
                }
                _ if is_mast && mast_is_paid => {
                    entry.step(clause, msg!("score-camp-once", what = what), 0);
                }
                (Some(&each), _) => {
                    sum = sum - entry.times(clause, what, count, -each);
                    mast_is_paid |= is_mast && self.mast_once;
                }
            }
        }
        if FAULTS.iter().all(|(_, column)| !record.is_filled(column)) {
            entry.step(clause, msg!("score-camp-no-faults"), 0);
        }
        sum
    }
}
