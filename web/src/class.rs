//! A class exam: one message, copied by many pupils at once.

mod cache;
mod requests;
mod standings;

use axum::http::StatusCode;
use baowen_lang::msg;
use rusqlite::{Connection, Row};
use serde::{Deserialize, Serialize};

pub use self::cache::Cache;
pub use self::requests::refuse_during_exams;
pub use self::standings::{Marked, Standing};
use crate::http::{Failure, Reply};
use crate::mark::Copy;
use crate::recipe::Exam;
use crate::store;

/// How long after the end a copy is still on time. Pages hand in by themselves at the end, and
/// this is for their copies to cross a crowded Wi-Fi.
const GRACE_MS: i64 = 10_000;

/// An exam goes through these in order, and never back.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Phase {
    Waiting,
    Running,
    Ended,
    Released,
}

/// It holds the key, so it is not `Serialize`: each route names the fields that it gives out.
#[derive(Clone)]
pub struct Class {
    pub id: i64,
    pub code: String,
    pub title: String,
    pub exam: Exam,
    /// Whether pupils play the audio on their own devices, or hear it from the judge's.
    pub own_audio: bool,
    pub limit_ms: Option<i64>,
    pub made_ms: i64,
    pub started_ms: Option<i64>,
    pub ends_ms: Option<i64>,
    pub released_ms: Option<i64>,
    pub revision: i64,
}

impl Class {
    pub fn from_row(row: &Row) -> rusqlite::Result<Self> {
        Ok(Self {
            id: row.get("id")?,
            code: row.get("code")?,
            title: row.get("title")?,
            exam: Exam::from_row(row)?,
            own_audio: row.get("own_audio")?,
            limit_ms: row.get("limit_ms")?,
            made_ms: row.get("made_ms")?,
            started_ms: row.get("started_ms")?,
            ends_ms: row.get("ends_ms")?,
            released_ms: row.get("released_ms")?,
            revision: row.get("revision")?,
        })
    }

    pub fn find(db: &Connection, code: &str) -> Reply<Self> {
        store::row(db, "SELECT * FROM classes WHERE code = ?", [code], Self::from_row)?
            .ok_or_else(|| Failure::new(StatusCode::NOT_FOUND, msg!("web-no-such-class")))
    }

    /// Records that it, or one of its pupils, has changed.
    pub fn touch(&self, db: &Connection) -> Reply<()> {
        db.prepare_cached("UPDATE classes SET revision = revision + 1 WHERE id = ?")?
            .execute([self.id])?;
        Ok(())
    }

    pub fn phase(&self, now_ms: i64) -> Phase {
        match (self.started_ms, self.ends_ms, self.released_ms) {
            (_, _, Some(_)) => Phase::Released,
            (None, ..) => Phase::Waiting,
            (_, Some(ends_ms), _) if now_ms >= ends_ms => Phase::Ended,
            _ => Phase::Running,
        }
    }

    /// The time left, if there is a limit and it isn't over.
    pub fn left_ms(&self, now_ms: i64) -> Option<i64> {
        match self.phase(now_ms) {
            Phase::Waiting => self.limit_ms,
            Phase::Running => self.ends_ms.map(|ends_ms| ends_ms - now_ms),
            Phase::Ended | Phase::Released => None,
        }
    }

    /// The time from the start until a moment, or until the end if that came first.
    pub fn used_ms(&self, at_ms: i64) -> Option<i64> {
        Some((at_ms.min(self.ends_ms.unwrap_or(at_ms)) - self.started_ms?).max(0))
    }

    /// Once the key is out there is no grace.
    fn is_late(&self, handed_ms: i64) -> bool {
        self.ends_ms.is_some_and(|ends_ms| handed_ms > ends_ms + GRACE_MS)
            || self.released_ms.is_some_and(|released_ms| handed_ms >= released_ms)
    }
}

#[derive(Serialize, Deserialize)]
pub struct Pupil {
    pub id: i64,
    pub name: String,
    pub handed_ms: Option<i64>,
    #[serde(skip_serializing)]
    pub copy: Option<Copy>,
}
