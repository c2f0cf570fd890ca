//! The marks as JSON.

use baowen_key::Kind;
use baowen_lang::{Explain, Lang, Message};
use rayon::prelude::*;
use serde::Serialize;
use serde_json::Value;

use super::{Batch, Grade, Grader, Mark, Rule, Step};

#[derive(Serialize)]
struct Results<'a> {
    results: Vec<Figures<'a>>,
    unread: Vec<Unread<'a>>,
    warnings: Vec<String>,
}

#[derive(Serialize)]
struct Unread<'a> {
    name: &'a str,
    error: String,
}

#[derive(Serialize)]
struct Figures<'a> {
    name: &'a str,
    correct: usize,
    wrong: usize,
    missed: usize,
    extra: usize,
    total: usize,
    score: u32,
    valid: bool,
    notes: Vec<String>,
    warnings: Vec<String>,
    max_score: u32,
    rule: &'a str,
    message: u32,
    machine_read: bool,
    team: Option<&'a str>,
    member: Option<&'a str>,
    class: Option<&'a str>,
    #[serde(flatten)]
    of_rule: Option<OfRule<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    time: Option<f64>,
    #[serde(flatten)]
    detail: Detail<'a>,
}

#[derive(Serialize)]
#[serde(untagged)]
enum OfRule<'a> {
    Callsigns { voice_correct: Option<usize>, cw_correct: Option<usize> },
    Confirm { band_factor: f64, bands: Vec<&'a String> },
}

#[derive(Serialize)]
#[serde(untagged)]
enum Detail<'a> {
    Alone { steps: Vec<Worded<'a>> },
    Ranked { kind: Option<Kind>, rank: Option<u32>, faults: Vec<Worded<'a>> },
}

#[derive(Serialize)]
struct Worded<'a> {
    mark: &'a str,
    sent: &'a str,
    copied: &'a str,
    index: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    reason: Option<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    parts: Vec<Worded<'a>>,
}

fn worded<'a>(steps: impl Iterator<Item = &'a Step>, lang: Lang) -> Vec<Worded<'a>> {
    let word = |step @ Step { mark, sent, copied, index, .. }: &'a Step| {
        let reason = step.reason().map(|reason| reason.text(lang));
        let parts = worded(step.parts.iter(), lang);
        Worded { mark: mark.name(), sent, copied, index: *index, reason, parts }
    };
    steps.map(word).collect()
}

fn words(messages: &[Message], lang: Lang) -> Vec<String> {
    messages.iter().map(|message| message.text(lang)).collect()
}

fn value(json: impl Serialize) -> Value {
    serde_json::to_value(json).expect("marks hold only strings, numbers and lists")
}

impl Grade {
    /// The result as JSON, with every step.
    pub fn to_json(&self, lang: Lang) -> Value {
        value(self.figures(Detail::Alone { steps: worded(self.steps.iter(), lang) }, lang))
    }

    fn figures<'a>(&'a self, detail: Detail<'a>, lang: Lang) -> Figures<'a> {
        let Self { voice_correct, cw_correct, .. } = *self;
        let right = self.steps.iter().filter(|step| step.mark == Mark::Correct);
        let bands = right.filter_map(|step| self.labels.get(step.index?));
        let of_rule = match self.band_factor() {
            Some(band_factor) => Some(OfRule::Confirm { band_factor, bands: bands.collect() }),
            None if self.rule == Rule::Callsigns => {
                Some(OfRule::Callsigns { voice_correct, cw_correct })
            }
            None => None,
        };
        Figures {
            name: &self.name,
            correct: self.correct,
            wrong: self.wrong,
            missed: self.missed,
            extra: self.extra,
            total: self.total,
            score: self.score,
            valid: self.valid,
            notes: words(&self.all_notes(), lang),
            warnings: words(&self.warnings, lang),
            max_score: self.max_score,
            rule: self.rule.name(),
            message: self.message,
            machine_read: self.machine_read,
            team: self.header.team.as_deref(),
            member: self.header.name.as_deref(),
            class: self.header.class.as_deref(),
            of_rule,
            time: self.time_secs,
            detail,
        }
    }
}

impl Grader {
    /// The results as JSON, in the order given, each with its rank and its faults.
    pub fn to_json(&self, batch: &Batch, lang: Lang) -> Value {
        let results = batch.grades.par_iter().zip(batch.ranks()).map(|(grade, rank)| {
            let faults = worded(grade.steps.iter().filter(|step| step.mark != Mark::Correct), lang);
            grade.figures(Detail::Ranked { kind: self.kind, rank, faults }, lang)
        });
        let unread = (batch.unread.iter())
            .map(|unread| Unread { name: &unread.name, error: unread.error.explain().text(lang) });
        let warnings = words(&self.warnings, lang);
        value(Results { results: results.collect(), unread: unread.collect(), warnings })
    }
}
