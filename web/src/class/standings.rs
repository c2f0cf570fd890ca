//! A class exam's marks and ranking. Only copies and corrections are stored: marks follow from them.

use baowen_judge::grade::{Batch, Grade};
use baowen_lang::{Lang, msg};
use baowen_paper::Report;
use rusqlite::Connection;
use serde::{Deserialize, Serialize};

use super::{Class, Pupil};
use crate::http::{Failure, Reply};
use crate::mark::{Copy, Mark, Marker};
use crate::recipe::Timing;
use crate::store;

#[derive(Clone, Serialize, Deserialize)]
pub struct Correction {
    at_ms: i64,
    score: u32,
    valid: bool,
    reason: String,
}

/// A line of the judge's board.
#[derive(Serialize)]
pub struct Standing {
    #[serde(flatten)]
    pupil: Pupil,
    rank: Option<u32>,
    score: Option<u32>,
    valid: bool,
    secs: Option<f64>,
    late: bool,
    corrected: bool,
    /// Oldest first. The last one stands.
    #[serde(skip)]
    corrections: Vec<Correction>,
    #[serde(skip)]
    grade: Option<Grade>,
}

impl Standing {
    fn new(pupil: Pupil, corrections: Vec<Correction>, grade: Option<Grade>, late: bool) -> Self {
        let (score, valid, secs) = (grade.as_ref())
            .map_or((None, false, None), |it| (Some(it.score), it.valid, it.time_secs));
        let corrected = !corrections.is_empty();
        Self { pupil, rank: None, score, valid, secs, late, corrected, corrections, grade }
    }
}

/// One copy in full. It shows the key.
#[derive(Serialize)]
pub struct Marked {
    mark: Mark,
    corrections: Vec<Correction>,
    rank: Option<u32>,
    copies: usize,
}

pub struct Standings {
    pub class: Class,
    /// Best first, then invalid copies, then those who haven't handed in.
    pub pupils: Vec<Standing>,
    marker: Marker,
}

impl Standings {
    pub(super) fn new(class: Class, records: Vec<Record>) -> Reply<Self> {
        let (marker, mut pupils) = (Marker::new(&class.exam)?, Vec::new());
        for (corrections, pupil) in records {
            let (Some(copy), Some(handed_ms)) = (&pupil.copy, pupil.handed_ms) else {
                pupils.push(Standing::new(pupil, corrections, None, false));
                continue;
            };
            let mut grade = marker.grade(&pupil.name, copy).or_else(|failure| {
                // One copy that can't be marked must not take the ranking down with it.
                let mut blank = marker.grade(&pupil.name, &Copy::default())?;
                let why = msg!("web-unmarked", reason = failure.message, copy = copy.text);
                blank.valid = false;
                blank.warnings.push(why);
                Ok::<_, Failure>(blank)
            })?;
            // Whole seconds, as they are shown: a rank must follow from what can be seen.
            grade.time_secs = class.used_ms(handed_ms).map(|ms| (ms / 1000) as f64);
            let is_late = class.is_late(handed_ms);
            if is_late {
                grade.valid = false;
                let secs = (handed_ms - class.ends_ms.unwrap_or(handed_ms)) / 1000;
                grade.warnings.push(msg!("web-late", secs = secs));
            }
            for Correction { score, valid, reason, .. } in &corrections {
                grade.overrule(*score, *valid, reason);
            }
            pupils.push(Standing::new(pupil, corrections, Some(grade), is_late));
        }
        let ranks = batch(&pupils).ranks();
        for (pupil, rank) in pupils.iter_mut().filter(|pupil| pupil.grade.is_some()).zip(ranks) {
            pupil.rank = rank;
        }
        pupils.sort_by_key(|pupil| (pupil.grade.is_none(), pupil.rank.is_none(), pupil.rank));
        Ok(Self { class, pupils, marker })
    }

    /// A pupil who has handed in.
    pub fn graded(&self, id: i64) -> Reply<(&Standing, &Grade)> {
        let pupil = self.pupils.iter().find(|standing| standing.pupil.id == id);
        pupil.and_then(|pupil| Some((pupil, pupil.grade.as_ref()?))).ok_or_else(Failure::missing)
    }

    pub(super) fn marked(&self, id: i64, timing: &Timing, lang: Lang) -> Reply<Marked> {
        let (pupil, grade) = self.graded(id)?;
        let mark = Mark::new(grade, self.marker.grader.rule(), Some(timing), lang);
        let copies = self.pupils.iter().filter(|pupil| pupil.grade.is_some()).count();
        Ok(Marked { mark, corrections: pupil.corrections.clone(), rank: pupil.rank, copies })
    }

    pub fn report(&self, lang: Lang) -> Report {
        self.marker.grader.report(&batch(&self.pupils), lang)
    }
}

fn batch(pupils: &[Standing]) -> Batch {
    pupils.iter().filter_map(|pupil| pupil.grade.clone()).collect::<Vec<_>>().into()
}

type Record = (Vec<Correction>, Pupil);

pub(super) fn read(db: &Connection, code: &str) -> Reply<(Class, Vec<Record>)> {
    const PUPILS: &str = "SELECT * FROM pupils WHERE class = ? ORDER BY handed_ms, id";
    const CORRECTIONS: &str = "SELECT * FROM corrections WHERE pupil = ? ORDER BY id";
    let (class, mut records) = (Class::find(db, code)?, Vec::new());
    for pupil in store::rows(db, PUPILS, [class.id], store::named::<Pupil>)? {
        records.push((store::rows(db, CORRECTIONS, [pupil.id], store::named)?, pupil));
    }
    Ok((class, records))
}
