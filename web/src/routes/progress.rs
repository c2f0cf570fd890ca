//! A learner's marks over time, and the characters that they confuse.

use axum::Json;
use baowen_judge::grade::{Grade, Step};
use baowen_paper::Mark;
use rusqlite::{Connection, params};
use serde::{Deserialize, Serialize};

use crate::app::{Shared, now_ms};
use crate::http::{Caller, Query, Reply, line_of_text};
use crate::mark::Copy;
use crate::{limits, store};

/// How many drills the chart shows.
const CHARTED_DRILLS: u32 = 100;
/// How many drills of a kind the confusions are counted over: a fault that is mended drops out.
const RECENT_DRILLS: u32 = 20;
/// How many confusions of a kind are shown and leant on.
const WORST: u32 = 8;

#[derive(Clone)]
pub struct Learner {
    pub owner: String,
    pub name: String,
}

#[derive(Serialize, Deserialize)]
struct Confusion {
    kind: String,
    sent: String,
    /// What it was taken for. Empty if it was only ever missed.
    copied: Vec<String>,
    count: u32,
}

impl Learner {
    pub fn new(caller: &Caller, name: &str) -> Reply<Self> {
        Ok(Self { owner: caller.owner()?, name: line_of_text(name, limits::NAME_CHARS)? })
    }

    fn confusions(&self, db: &Connection, kind: &str) -> Reply<Vec<Confusion>> {
        const WORST_FIRST: &str = "
            SELECT ?3 AS kind, sent, json_group_array(DISTINCT copied) FILTER (WHERE copied != '') AS copied, count(*) AS count
            FROM slips WHERE practice IN (
                SELECT id FROM practice WHERE owner = ?1 AND learner = ?2 AND kind = ?3 AND marked_ms NOT NULL
                ORDER BY marked_ms DESC LIMIT ?4)
            GROUP BY sent ORDER BY count DESC, sum(slips.copied != '') DESC, sent LIMIT ?5";
        let asked = params![self.owner, self.name, kind, RECENT_DRILLS, WORST];
        store::rows(db, WORST_FIRST, asked, store::named)
    }

    /// The characters for the next drill of this kind to lean on.
    pub fn weakest(&self, db: &Connection, kind: &str) -> Reply<Vec<char>> {
        let confusions = self.confusions(db, kind)?;
        Ok(confusions.iter().filter_map(|confusion| confusion.sent.chars().next()).collect())
    }
}

/// The mistakes in single characters, also those inside a wrong group.
fn slips(grade: &Grade) -> impl Iterator<Item = &Step> {
    // Someone who gave up half-way has not thereby confused all the rest.
    let was_finished = 2 * grade.missed < grade.total;
    (grade.steps.iter())
        .flat_map(
            |step| if step.parts.is_empty() { std::slice::from_ref(step) } else { &step.parts },
        )
        .filter(|step| step.sent.chars().count() == 1)
        .filter(move |step| step.mark == Mark::Wrong || (step.mark == Mark::Missed && was_finished))
}

/// Puts a drill's result on record, unless it has one already.
pub fn record(db: &Connection, id: &str, copy: &Copy, grade: &Grade) -> Reply<()> {
    const KEEP: &str = "UPDATE practice SET copy = ?, marked_ms = ?, correct = ?, total = ? WHERE id = ? AND copy IS NULL";
    let (copy, correct, total) = (store::to_json(copy)?, grade.correct as i64, grade.total as i64);
    if db.execute(KEEP, params![copy, now_ms(), correct, total, id])? == 1 {
        for slip in slips(grade) {
            let copied = if slip.mark == Mark::Wrong { &slip.copied } else { "" };
            db.prepare_cached("INSERT INTO slips VALUES (?, ?, ?)")?
                .execute([id, &slip.sent, copied])?;
        }
    }
    Ok(())
}

#[derive(Deserialize)]
pub struct Who {
    #[serde(default)]
    learner: String,
}

#[derive(Serialize, Deserialize)]
struct Attempt {
    at_ms: i64,
    kind: String,
    level: String,
    correct: u32,
    total: u32,
}

#[derive(Serialize)]
pub struct Progress {
    attempts: Vec<Attempt>,
    confused: Vec<Confusion>,
    learners: Vec<String>,
}

pub async fn show(app: Shared, caller: Caller, Query(who): Query<Who>) -> Reply<Json<Progress>> {
    const LATEST: &str = "SELECT marked_ms AS at_ms, kind, level, correct, total FROM practice
        WHERE owner = ? AND learner = ? AND marked_ms NOT NULL ORDER BY marked_ms DESC LIMIT ?";
    const KINDS: &str = "SELECT DISTINCT kind FROM practice WHERE owner = ? AND learner = ?";
    const NAMES: &str = "SELECT DISTINCT learner FROM practice WHERE owner = ? AND learner != ''";
    let learner = Learner::new(&caller, &who.learner)?;
    let read = move |db: &Connection| {
        let Learner { owner, name } = &learner;
        let mut attempts =
            store::rows(db, LATEST, params![owner, name, CHARTED_DRILLS], store::named)?;
        attempts.reverse();
        let mut confused = Vec::new();
        for kind in store::rows(db, KINDS, [owner, name], |row| row.get::<_, String>(0))? {
            confused.extend(learner.confusions(db, &kind)?);
        }
        let learners = store::rows(db, NAMES, [owner], |row| row.get(0))?;
        Ok(Json(Progress { attempts, confused, learners }))
    };
    app.store.run(read).await
}
