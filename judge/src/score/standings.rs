//! The results of an event, and the placing that all rulebooks share.

use std::collections::BTreeMap;

use baowen_lang::{Lang, Message, lookup, msg};

use super::exact::Exact;
use super::input::{Record, Tables};
use super::settings::Title;
use super::text::{at, name_key, plain};
use crate::rank::{self, Ties};

/// The scored and ranked results of one event.
#[derive(Clone, Debug)]
pub struct Standings {
    pub(super) name: &'static str,
    pub(super) title: Title,
    /// Whether the rulebook's numbers or choices differ from the built-in ones.
    pub(super) is_edited: bool,
    pub(super) outcome: Outcome,
    pub(super) warnings: Vec<Message>,
}

impl Standings {
    /// What the judge should look at before signing, such as names that were taken as one.
    pub fn warnings(&self) -> &[Message] {
        &self.warnings
    }
}

#[derive(Clone, Debug)]
pub(super) struct Outcome {
    pub results: Ranking,
    /// The rankings that the results are made from.
    pub events: Vec<Ranking>,
    /// The ranking that is made from the results.
    pub teams: Option<Ranking>,
    pub awards: Vec<Award>,
}

impl From<Ranking> for Outcome {
    fn from(results: Ranking) -> Self {
        Self { results, events: Vec::new(), teams: None, awards: Vec::new() }
    }
}

#[derive(Clone, Debug)]
pub(super) struct Ranking {
    pub id: &'static str,
    pub title: Message,
    /// What an entry is, and what its score is.
    pub name_heading: Message,
    pub score_heading: Message,
    /// Of each entry's figures: the JSON field, and the id of the heading.
    pub figures: Vec<(&'static str, &'static str)>,
    /// Class by class, best first.
    pub entries: Vec<Entry>,
}

impl Ranking {
    /// The main ranking.
    pub fn new(name_heading: Message, entries: Vec<Entry>) -> Self {
        let (title, score_heading) = (msg!("score-results"), msg!("score-score"));
        Self { id: "results", title, name_heading, score_heading, figures: Vec::new(), entries }
    }

    pub fn with_figures(self, figures: &[(&'static str, &'static str)]) -> Self {
        Self { figures: figures.to_vec(), ..self }
    }
}

#[derive(Clone, Debug, Default)]
pub(super) struct Entry {
    pub name: String,
    pub team: Option<String>,
    pub members: Vec<String>,
    pub class: Option<Label>,
    /// A part of its class that is ranked apart.
    pub task: Option<Label>,
    /// None if there is no result to show.
    pub score: Option<Exact>,
    pub figures: Vec<Option<Exact>>,
    /// What it is ranked by, then each tie-break; the smallest comes first.
    pub order: Vec<Exact>,
    pub rank: Option<u32>,
    /// Why it is invalid, if it is.
    pub invalid: Vec<Message>,
    pub working: Vec<Step>,
    pub notes: Vec<Message>,
    /// Notes on single contacts, of which there may be thousands.
    pub findings: Vec<Message>,
}

/// A class or the like: what the JSON calls it, and what people do.
#[derive(Clone, Debug)]
pub(super) struct Label {
    pub id: String,
    pub name: Message,
}

impl From<String> for Label {
    fn from(id: String) -> Self {
        Self { name: plain(&id), id }
    }
}

/// One line of the working.
#[derive(Clone, Debug)]
pub(super) struct Step {
    pub clause: &'static str,
    pub text: Message,
    pub value: Exact,
}

impl Step {
    /// The clause's number or heading, or its name if the rulebook's own is in Thai.
    pub fn clause(&self, lang: Lang) -> String {
        lookup(lang, &format!("score-clause-{}", self.clause)).unwrap_or_else(|| self.clause.into())
    }
}

#[derive(Clone, Debug)]
pub(super) struct Award {
    pub id: &'static str,
    pub title: Message,
    pub name: String,
    pub rank: u32,
}

impl Entry {
    /// Adds a line to the working, and gives back its value.
    pub fn step(&mut self, clause: &'static str, text: Message, value: impl Into<Exact>) -> Exact {
        let value = value.into();
        self.working.push(Step { clause, text, value });
        value
    }

    /// A step of so many points for each of something.
    pub fn times(
        &mut self,
        clause: &'static str,
        what: Message,
        count: impl Into<Exact>,
        each: impl Into<Exact>,
    ) -> Exact {
        let (count, each) = (count.into(), each.into());
        self.step(
            clause,
            msg!("score-times", what = what, count = count, each = each),
            count * each,
        )
    }

    /// A step that adds up ranks.
    pub fn rank_sum(&mut self, clause: &'static str, ranks: &[Exact]) -> Exact {
        let text = msg!("score-rank-sum-of", ranks = terms(ranks));
        self.step(clause, text, ranks.iter().copied().sum::<Exact>())
    }

    /// Makes it invalid under a clause.
    pub fn void(&mut self, clause: &'static str, reason: Message) {
        self.invalid.push(msg!("score-under-clause", reason = reason, clause = clause));
    }

    /// Takes over what the judge and the reader said about a record.
    pub fn close(&mut self, record: &Record<'_>) {
        self.invalid.extend(record.invalid());
        self.notes.extend(record.take_notes());
    }

    /// The same for one of several people.
    pub fn close_for(&mut self, name: &str, record: &Record<'_>) {
        let about = |cause: Message| at(name, cause);
        self.invalid.extend(record.invalid().into_iter().map(about));
        self.notes.extend(record.take_notes().into_iter().map(about));
    }

    pub fn is_valid(&self) -> bool {
        self.invalid.is_empty()
    }

    /// Entries are ranked against those with the same.
    pub fn division(&self) -> [Option<&str>; 2] {
        [&self.class, &self.task].map(|label| label.as_ref().map(|label| label.id.as_str()))
    }
}

/// A cause that counts only because a setting says so.
pub(super) fn by_setting(cause: Message, setting: &str) -> Message {
    msg!("score-by-setting", cause = cause, setting = setting)
}

/// A sum as it is written out: `1 + 2 + 3`.
pub(super) fn terms(values: &[Exact]) -> String {
    values.iter().map(Exact::to_string).collect::<Vec<_>>().join(" + ")
}

/// Gives teams and classes that differ only in spacing, width or case one spelling, and says so.
pub(super) fn unify_names(entries: &mut [Entry], tables: &Tables) {
    let unify = |names: Vec<&mut String>| {
        let mut alike = BTreeMap::<String, Vec<&mut String>>::new();
        names.into_iter().for_each(|name| alike.entry(name_key(name)).or_default().push(name));
        for mut names in alike.into_values() {
            let mut spellings: Vec<String> = names.iter().map(|name| (*name).clone()).collect();
            spellings.sort();
            spellings.dedup();
            if let (Some(tidiest), 2..) =
                (spellings.iter().min_by_key(|it| it.len()), spellings.len())
            {
                tables.warn(msg!("score-names-alike", names = spellings));
                names.iter_mut().for_each(|name| name.clone_from(tidiest));
            }
        }
    };
    unify(entries.iter_mut().filter_map(|entry| entry.team.as_mut()).collect());
    unify(entries.iter_mut().filter_map(|entry| Some(&mut entry.class.as_mut()?.id)).collect());
    for entry in entries {
        entry.class = entry.class.take().map(|class| class.id.into());
    }
}

/// Ranks the valid entries within their divisions and sorts them all. `tie_break` says what
/// separates entries that are level at first.
pub(super) fn place(entries: &mut [Entry], ties: Ties, tie_break: Option<&Message>) {
    fn sort_key(entry: &Entry) -> impl Ord {
        let order = entry.is_valid().then_some(&entry.order);
        let division = entry.division();
        (division[0].is_none(), division, order.is_none(), order, &entry.name, &entry.team)
    }
    entries.sort_by(|a, b| sort_key(a).cmp(&sort_key(b)));
    for division in entries.chunk_by_mut(|a, b| a.division() == b.division()) {
        let keys: Vec<_> = division.iter().map(|it| it.is_valid().then_some(&it.order)).collect();
        let ranks = rank::ranks(&keys, ties);
        division.iter_mut().zip(ranks).for_each(|(entry, rank)| entry.rank = rank);

        let valid = division.partition_point(Entry::is_valid);
        for level in division[..valid].chunk_by_mut(|a, b| a.order.first() == b.order.first()) {
            let is_broken = level[0].rank != level[level.len() - 1].rank;
            for equals in level.chunk_by_mut(|a, b| a.rank == b.rank) {
                let shared = match ties {
                    _ if equals.len() == 1 => None,
                    Ties::Skip => Some(msg!("score-tie-skip", count = equals.len())),
                    Ties::Dense => Some(msg!("score-tie-dense", count = equals.len())),
                };
                for entry in equals {
                    entry.notes.extend(tie_break.filter(|_| is_broken).cloned());
                    entry.notes.extend(shared.clone());
                }
            }
        }
    }
}

/// An award for each entry down to a rank.
pub(super) fn award<'a>(
    entries: impl IntoIterator<Item = &'a Entry>,
    places: u32,
    id: &'static str,
    title: &Message,
) -> Vec<Award> {
    let winner = |entry: &Entry| {
        let rank = entry.rank.filter(|&rank| rank <= places && entry.score.is_some())?;
        Some(Award { id, title: title.clone(), name: entry.name.clone(), rank })
    };
    entries.into_iter().filter_map(winner).collect()
}
