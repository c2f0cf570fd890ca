//! A copy typed into the page, and its mark as the page shows it.

use baowen_judge::grade::{self, Grade, Grader, Header, Rule};
use baowen_lang::{Lang, msg};
use serde::{Deserialize, Serialize};

use crate::http::{Failure, Reply, texts};
use crate::limits;
use crate::recipe::{Exam, Timing};

/// What was written on a paper: a sheet's cells and the other station's callsign, or else text.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Copy {
    pub text: String,
    cells: Vec<String>,
    sender: String,
}

impl Copy {
    pub fn from_text(text: String) -> Self {
        Self { text, ..Self::default() }
    }

    pub fn check(&self) -> Reply<()> {
        let fields = self.cells.iter().chain([&self.text, &self.sender]);
        let length = self.cells.len() + fields.map(|field| field.chars().count()).sum::<usize>();
        if length > limits::COPY_CHARS {
            return Err(Failure::refused(msg!("web-too-long", limit = limits::COPY_CHARS)));
        }
        Ok(())
    }
}

/// Marks copies of an exam's first message.
pub struct Marker {
    pub grader: Grader,
    message: baowen_key::Message,
}

impl Marker {
    pub fn new(exam: &Exam) -> Reply<Self> {
        let message = exam.message().clone();
        let mut options = grade::Options::default();
        options.message = Some(message.number);
        Ok(Self { grader: Grader::new(&exam.key, &options).map_err(Failure::refused)?, message })
    }

    pub fn grade(&self, name: &str, copy: &Copy) -> Reply<Grade> {
        let graded = if self.grader.rule() == Rule::Groups {
            // The page prints these on the paper itself, so the pupil can't have left them out.
            let mut header = Header::default();
            header.number = Some(self.message.number.to_string());
            header.count = Some(self.message.text.split_whitespace().count().to_string());
            header.name = Some("-".into());
            header.own_call.clone_from(&self.message.receiver);
            header.their_call = Some(copy.sender.clone()).filter(|call| !call.trim().is_empty());
            // And it has no place for these, so their absence is nothing to remark on.
            (header.team, header.class) = (Some("-".into()), Some("-".into()));
            self.grader.grade_cells(name, &copy.cells, &header).map(|mut grade| {
                (grade.header.name, grade.header.team, grade.header.class) = (None, None, None);
                grade
            })
        } else {
            self.grader.grade_text(name, &copy.text)
        };
        graded.map_err(Failure::refused)
    }
}

#[derive(Serialize)]
pub struct Mark {
    rule: &'static str,
    score: u32,
    best: u32,
    valid: bool,
    correct: usize,
    wrong: usize,
    missed: usize,
    extra: usize,
    steps: Vec<Step>,
    notes: Vec<String>,
}

#[derive(Serialize)]
struct Step {
    kind: &'static str,
    sent: String,
    copied: String,
    parts: Vec<Step>,
    heard: Option<[f64; 2]>,
}

impl Mark {
    /// With the timing, each step says where in the audio it can be heard.
    pub fn new(grade: &Grade, rule: Rule, timing: Option<&Timing>, lang: Lang) -> Self {
        let mut before = None;
        let steps = grade.steps.iter().map(|step| {
            // An extra character was never sent: what was is its neighbour. Callsigns have no order.
            before = step.index.or(before.or(Some(0)).filter(|_| rule != Rule::Callsigns));
            Step { heard: before.and_then(|index| timing?.around(index)), ..step.into() }
        });
        let Grade { score, max_score: best, valid, correct, wrong, missed, extra, .. } = *grade;
        let (steps, notes) = (steps.collect(), texts(&grade.all_notes(), lang));
        Self { rule: rule.name(), score, best, valid, correct, wrong, missed, extra, steps, notes }
    }
}

impl From<&grade::Step> for Step {
    fn from(step: &grade::Step) -> Self {
        let (sent, copied) = (step.sent.clone(), step.copied.clone());
        let parts = step.parts.iter().map(Self::from).collect();
        Self { kind: step.mark.name(), sent, copied, parts, heard: None }
    }
}
