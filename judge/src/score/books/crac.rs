//! CRAC's emergency drill: seven rankings, their sum (§5) and the awards (§7).

use baowen_lang::{Message, msg};
use serde::Deserialize;

use crate::rank::{self, Ties};
use crate::score::exact::Exact;
use crate::score::input::{
    Column, DISQUALIFIED, Form, Graded, Kind, Record, TEAM, Tables, Unit, form, heading,
};
use crate::score::rules::Rules;
use crate::score::standings::{Entry, Outcome, Ranking, award, place, terms};

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Crac {
    no_result: NoResult,
    combined: Combined,
    awards: Vec<Awards>,
}

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "kebab-case")]
enum NoResult {
    AfterAll,
    Last,
}

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "kebab-case")]
enum Combined {
    RankSum,
    BestRank,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Awards {
    teams: u16,
    places: u16,
}

const DB: Kind = Kind::Quantity(Unit::Decibels);
const WATTS: Kind = Kind::Quantity(Unit::Watts);

form! {
    FORM, "score-form-results":
    CREW = TEAM.required(),
    SETUP = heading!(
        "setup_time",
        Kind::Duration,
        "架设时间|设台用时|设台时间|架台用时|架台时间|应急架设电台用时",
        "12:35"
    )
    .required(),
    HF_FIELD = heading!("hf_field_db", DB, "hf field|短波场强", "52.5").required(),
    HF_POWER =
        heading!("hf_power_w", WATTS, "hf功率|短波功率|短波发射功率|hf实测功率", "100").required(),
    VHF_FIELD =
        heading!("vhf_field_db", DB, "vhf field|vhf场强|uhf场强|vu场强|uv场强|超短波场强", "61")
            .required(),
    VHF_POWER = heading!(
        "vhf_power_w",
        WATTS,
        "vhf power|vhf功率|vhf发射功率|vhf/uhf功率|uhf功率|vu功率|uv功率|超短波功率",
        "25"
    )
    .required(),
    SSTV = heading!("sstv_time", Kind::Duration, "sstv时间|图像发送用时|sstv", "3:10").required(),
    CP16 = heading!("cp16_correct", Kind::Count, "cp16正确|cp16字数|cp16", "46").required(),
    CW = heading!("cw_correct", Kind::Count, "cw正确|cw字数|cw", "18").required(),
    DISQUALIFIED,
}

/// No message in a drill comes near this many characters.
const MAX_CHARACTERS: u32 = 100_000;
/// No limit of the rulebook's: it only tells that `1:35:00` for a picture is not meant as hours.
const LONGEST_SSTV_SECS: u32 = 3000;
/// The rulebook gives no number of awards for exactly this many teams.
const UNSTATED_TEAMS: usize = 10;
/// The three set-up events come first, and then the one that combines them.
const COMBINED: usize = 3;

/// Each event's id and clause, and the ids of its name and of what is measured in it.
const EVENTS: [(&str, &str, &str, &str); 7] = [
    ("setup", "5.1", "score-crac-setup", "score-secs"),
    ("hf_antenna", "5.1", "score-crac-hf", "score-crac-figure"),
    ("vhf_antenna", "5.1", "score-crac-vhf", "score-crac-figure"),
    ("combined", "5.1", "score-crac-combined", "score-crac-rank-figure"),
    ("sstv", "5.2", "score-crac-sstv", "score-secs"),
    ("cp16", "5.3", "score-crac-cp16", "score-crac-characters"),
    ("cw", "5.4", "score-crac-cw", "score-crac-characters"),
];

/// A team's result in one event.
#[derive(Clone)]
struct Mark {
    /// The smallest is best.
    order: Vec<Exact>,
    shown: Exact,
    text: Message,
}

impl Rules for Crac {
    const FORMS: &[Form] = &[FORM];
    const GRADED: Graded = Graded::filling(&[("cp16", "correct", CP16), ("cw", "correct", CW)]);

    fn score(&self, tables: &Tables, ties: Ties) -> Outcome {
        let (mut teams, mut marks): (Vec<Entry>, Vec<_>) =
            tables.records(&[CREW]).iter().map(read).unzip();
        let places = self.places(teams.len());
        // A remark under the table looks just like this.
        for (team, marks) in teams.iter().zip(&marks) {
            if team.is_valid() && marks.iter().all(Option::is_none) {
                tables.warn(msg!("score-crac-nothing", name = team.name));
            }
        }
        let (mut events, mut awards) = (Vec::new(), Vec::new());
        for (index, (id, clause, title, measure)) in EVENTS.into_iter().enumerate() {
            if index == COMBINED {
                for (team, marks) in teams.iter().zip(&mut marks) {
                    marks[COMBINED] = self.combine(team, marks);
                }
            }
            let title = Message::new(title);
            let marks: Vec<_> = marks.iter().map(|marks| marks[index].as_ref()).collect();
            let entries = self.rank_event(&mut teams, &marks, (clause, &title), ties);
            awards.extend(award(&entries, places, id, &title));
            let score_heading = Message::new(measure);
            events.push(Ranking { id, title, score_heading, ..Ranking::new(TEAM.name(), entries) });
        }
        for team in teams.iter_mut().filter(|team| team.is_valid()) {
            let ranks: Vec<Exact> = team.figures.iter().flatten().copied().collect();
            let sum = team.rank_sum("5.5", &ranks);
            (team.score, team.order) = (Some(sum), vec![sum]);
            team.notes.push(match self.combined {
                Combined::RankSum => msg!("score-crac-combined-by-sum"),
                Combined::BestRank => msg!("score-crac-combined-by-best"),
            });
        }
        place(&mut teams, ties, None);
        if teams.len() == UNSTATED_TEAMS {
            let note = msg!("score-crac-ten-teams", places = places);
            teams.iter_mut().for_each(|team| team.notes.push(note.clone()));
        }
        awards.splice(..0, award(&teams, places, "overall", &msg!("score-crac-overall")));
        let results = Ranking {
            title: msg!("score-crac-results"),
            score_heading: msg!("score-rank-sum"),
            ..Ranking::new(TEAM.name(), teams)
        }
        .with_figures(&EVENTS.map(|(id, _, title, _)| (id, title)));
        Outcome { results, events, teams: None, awards }
    }
}

impl Crac {
    /// §7.2: how many places get an award.
    fn places(&self, teams: usize) -> u32 {
        let reached = self.awards.iter().filter(|row| usize::from(row.teams) <= teams);
        reached.max_by_key(|row| row.teams).map_or(0, |row| row.places.into())
    }

    /// §5.1: the fourth ranking, from the first three.
    fn combine(&self, team: &Entry, marks: &[Option<Mark>]) -> Option<Mark> {
        marks[..COMBINED].iter().flatten().next()?;
        let mut ranks: Vec<Exact> = team.figures.iter().flatten().copied().collect();
        Some(match self.combined {
            Combined::RankSum => {
                let sum: Exact = ranks.iter().copied().sum();
                let text = msg!("score-crac-sum", ranks = terms(&ranks), sum = sum);
                Mark { order: vec![sum], shown: sum, text }
            }
            Combined::BestRank => {
                let text = msg!("score-crac-ranks", ranks = ranks);
                ranks.sort();
                Mark { shown: *ranks.first()?, order: ranks, text }
            }
        })
    }

    /// Adds each team's rank to its figures, and gives the event's own ranking.
    fn rank_event(
        &self,
        teams: &mut [Entry],
        marks: &[Option<&Mark>],
        (clause, event): (&'static str, &Message),
        ties: Ties,
    ) -> Vec<Entry> {
        let mut taking_part: Vec<_> =
            teams.iter_mut().zip(marks).filter(|it| it.0.is_valid()).collect();
        let keys: Vec<_> = (taking_part.iter())
            .map(|(_, mark)| Some((mark.is_none(), mark.map(|mark| &mark.order))))
            .collect();
        let ranks = rank::ranks(&keys, ties);
        let mut sharing = vec![0; ranks.len() + 1];
        ranks.iter().flatten().for_each(|&rank| sharing[rank as usize] += 1);

        let mut entries = Vec::new();
        for ((team, mark), rank) in taking_part.iter_mut().zip(ranks.iter().flatten()) {
            let (rank, note) = match (*mark, self.no_result) {
                (Some(_), _) if sharing[*rank as usize] == 1 => (*rank, None),
                (Some(_), _) => {
                    (*rank, Some(msg!("score-crac-shared", event = event, rank = rank)))
                }
                (None, NoResult::AfterAll) => {
                    (*rank, Some(msg!("score-crac-after-all", event = event)))
                }
                (None, NoResult::Last) => {
                    (ranks.len() as u32, Some(msg!("score-crac-last", event = event)))
                }
            };
            team.notes.extend(note);
            let result = mark.map_or_else(|| msg!("score-no-result"), |mark| mark.text.clone());
            let rank_figure =
                team.step(clause, msg!("score-crac-step", event = event, result = result), rank);
            team.figures.push(Some(rank_figure));
            let (name, score) = (team.name.clone(), mark.map(|mark| mark.shown));
            entries.push(Entry { name, score, rank: Some(rank), ..Entry::default() });
        }
        entries.sort_by_key(|entry| entry.rank);
        entries
    }
}

fn read(record: &Record<'_>) -> (Entry, [Option<Mark>; 7]) {
    let time = |column, longest_secs| {
        let secs = record.secs(column, longest_secs)?;
        Some(Mark { order: vec![secs], shown: secs, text: msg!("score-seconds", secs = secs) })
    };
    let characters = |column| {
        let count = Exact::from(record.count(column, MAX_CHARACTERS)?);
        Some(Mark {
            order: vec![-count],
            shown: count,
            text: msg!("score-crac-correct", count = count),
        })
    };
    let marks = [
        time(&SETUP, None),
        antenna(record, &HF_FIELD, &HF_POWER),
        antenna(record, &VHF_FIELD, &VHF_POWER),
        None,
        time(&SSTV, Some(LONGEST_SSTV_SECS.into())),
        characters(&CP16),
        characters(&CW),
    ];
    let mut team = Entry { name: record.title(&CREW), ..Entry::default() };
    team.close(record);
    (team, marks)
}

/// §5.1: the field less the power, both in dB.
///
/// Two figures are equal only if their powers differ by a power of ten. So the whole decades are
/// taken off exactly, and equal figures then take the logarithm of the very same number.
fn antenna(record: &Record<'_>, field: &Column, power: &Column) -> Option<Mark> {
    let (field_db, watts) = (record.quantity(field), record.quantity(power));
    let field_db = field_db?;
    let Some(watts) = watts.filter(|&watts| watts > Exact::ZERO) else {
        record.insist(power);
        record.fault(power, &msg!("score-crac-no-power"));
        return None;
    };
    let (mut rest_db, mut mantissa) = (field_db, watts);
    while mantissa >= 10.into() {
        (rest_db, mantissa) = (rest_db - 10, mantissa / 10);
    }
    while mantissa < Exact::ONE {
        (rest_db, mantissa) = (rest_db + 10, mantissa * 10);
    }
    let femto_db = (10.0 * mantissa.to_f64().log10() * 1e15) as i128;
    let figure = rest_db - Exact::fraction(femto_db, 1_000_000_000_000_000);
    let shown = Exact::parse(&figure.rounded()).unwrap_or_default();
    let text = msg!("score-crac-antenna", field = field_db, watts = watts, figure = shown);
    Some(Mark { order: vec![-figure], shown, text })
}
