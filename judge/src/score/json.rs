//! The standings as JSON.

use baowen_lang::{Lang, Message};
use rayon::prelude::*;
use serde::Serialize;
use serde_json::{Map, Value};

use super::exact::Exact;
use super::standings::{Entry, Ranking, Standings};

#[derive(Serialize)]
struct Document<'a> {
    rulebook: &'a str,
    title: &'a str,
    edited: bool,
    results: Vec<Scored<'a>>,
    teams: Vec<Scored<'a>>,
    events: Vec<Event<'a>>,
    awards: Vec<Award<'a>>,
    warnings: Vec<String>,
}

#[derive(Serialize)]
struct Scored<'a> {
    name: &'a str,
    score: Exact,
    rank: Option<u32>,
    valid: bool,
    notes: Vec<String>,
    team: Option<&'a str>,
    class: Option<&'a str>,
    task: Option<&'a str>,
    class_name: Option<String>,
    task_name: Option<String>,
    members: &'a [String],
    figures: Map<String, Value>,
    working: Vec<Step>,
}

#[derive(Serialize)]
struct Step {
    clause: String,
    text: String,
    value: Exact,
}

#[derive(Serialize)]
struct Event<'a> {
    id: &'a str,
    title: String,
    results: Vec<Placed<'a>>,
}

#[derive(Serialize)]
struct Placed<'a> {
    name: &'a str,
    class: Option<&'a str>,
    score: Option<Exact>,
    rank: Option<u32>,
}

#[derive(Serialize)]
struct Award<'a> {
    id: &'a str,
    title: String,
    name: &'a str,
    rank: u32,
}

impl Standings {
    /// The document that `baowen score --json` prints.
    pub fn to_json(&self, lang: Lang) -> Value {
        let outcome = &self.outcome;
        let events = outcome.events.iter().map(|Ranking { id, title, entries, .. }| Event {
            id,
            title: title.text(lang),
            results: entries.iter().map(placed).collect(),
        });
        let awards = outcome.awards.iter().map(|it| Award {
            id: it.id,
            title: it.title.text(lang),
            name: &it.name,
            rank: it.rank,
        });
        value(Document {
            rulebook: self.name,
            title: self.title.text(lang),
            edited: self.is_edited,
            results: scored(&outcome.results, lang),
            teams: outcome.teams.iter().flat_map(|teams| scored(teams, lang)).collect(),
            events: events.collect(),
            awards: awards.collect(),
            warnings: self.warnings.iter().map(|it| it.text(lang)).collect(),
        })
    }
}

fn placed(entry: &Entry) -> Placed<'_> {
    Placed { name: &entry.name, class: entry.division()[0], score: entry.score, rank: entry.rank }
}

fn scored(ranking: &Ranking, lang: Lang) -> Vec<Scored<'_>> {
    let say = |message: &Message| message.text(lang);
    let entries = ranking.entries.par_iter().map(|entry| {
        let figures = ranking.figures.iter().zip(&entry.figures);
        let steps = entry.working.iter();
        Scored {
            name: &entry.name,
            score: entry.score.unwrap_or_default(),
            rank: entry.rank,
            valid: entry.is_valid(),
            notes: entry
                .invalid
                .iter()
                .chain(&entry.notes)
                .chain(&entry.findings)
                .map(say)
                .collect(),
            team: entry.team.as_deref(),
            class: entry.division()[0],
            task: entry.division()[1],
            class_name: entry.class.as_ref().map(|label| say(&label.name)),
            task_name: entry.task.as_ref().map(|label| say(&label.name)),
            members: &entry.members,
            figures: figures.map(|(&(id, _), figure)| (id.to_owned(), value(figure))).collect(),
            working: steps
                .map(|it| Step { clause: it.clause(lang), text: say(&it.text), value: it.value })
                .collect(),
        }
    });
    entries.collect()
}

fn value(typed: impl Serialize) -> Value {
    serde_json::to_value(typed).expect("every key is a string")
}
