//! A class exam, as a pupil takes it.
//!
//! A pupil is whoever holds the secret that was joined with. No route here takes a pupil's name or
//! number, so there is no way to ask for another's copy. Nothing that depends on the key, not even
//! a score, goes out before the results are released.

use std::time::Duration;

use axum::Json;
use axum::response::Response;
use baowen_key::Kind;
use baowen_lang::msg;
use rusqlite::{Connection, params};
use serde::{Deserialize, Serialize};
use tokio::time::{Instant, timeout_at};

use crate::app::{App, Shared, now_ms};
use crate::class::{Class, Marked, Phase, Pupil};
use crate::http::{Body, Caller, Failure, Path, Query, Reply, bytes, line_of_name};
use crate::mark::Copy;
use crate::recipe::Paper;
use crate::{limits, store};

/// How long a request for news is held when there is none.
const HOLD: Duration = Duration::from_secs(25);

/// All that a pupil is told.
#[derive(Serialize)]
pub struct View {
    stamp: String,
    title: String,
    kind: Kind,
    phase: Phase,
    left_ms: Option<i64>,
    name: Option<String>,
    paper: Option<Paper>,
    has_audio: bool,
    handed_ms: Option<i64>,
    result: Option<Marked>,
}

/// A class exam, and the caller's place in it if they have one.
struct Seat {
    class: Class,
    pupil: Option<Pupil>,
}

impl Seat {
    fn find(db: &Connection, code: &str, secret: Option<&str>) -> Reply<Self> {
        const PUPIL: &str = "SELECT * FROM pupils WHERE class = ? AND secret = ?";
        let class = Class::find(db, code)?;
        let pupil = store::row(db, PUPIL, params![class.id, secret], store::named)?;
        Ok(Self { class, pupil })
    }

    async fn load(app: &App, code: &str, caller: &Caller) -> Reply<Self> {
        let (code, secret) = (code.to_owned(), caller.pupil.clone());
        app.store.run(move |db| Self::find(db, &code, secret.as_deref())).await
    }

    fn joined(&self) -> Reply<&Pupil> {
        self.pupil.as_ref().ok_or_else(|| Failure::forbidden(msg!("web-not-joined")))
    }

    fn has_audio(&self, phase: Phase) -> bool {
        phase == Phase::Released || (phase > Phase::Waiting && self.class.own_audio)
    }

    /// Changes exactly when the pupil has something new to see.
    fn stamp(&self, now_ms: i64) -> String {
        let phase = self.class.phase(now_ms);
        let progress = self.pupil.as_ref().map_or(0, |pupil| 1 + u8::from(pupil.copy.is_some()));
        let revision = if phase == Phase::Released { self.class.revision } else { 0 };
        format!("{}.{progress}.{revision}", phase as u8)
    }

    async fn view(&self, app: &App, caller: &Caller) -> Reply<Json<View>> {
        let (class, pupil, now_ms) = (&self.class, self.pupil.as_ref(), now_ms());
        let phase = class.phase(now_ms);
        let result = match pupil {
            Some(pupil) if phase == Phase::Released && pupil.copy.is_some() => {
                Some(class.marked(app, pupil.id, caller.lang).await?)
            }
            _ => None,
        };
        let has_paper = pupil.is_some() && phase > Phase::Waiting;
        Ok(Json(View {
            stamp: self.stamp(now_ms),
            title: class.title.clone(),
            kind: class.exam.key.kind,
            phase,
            left_ms: class.left_ms(now_ms).filter(|_| phase == Phase::Running),
            name: pupil.map(|pupil| pupil.name.clone()),
            paper: has_paper.then(|| class.exam.paper()).transpose()?,
            has_audio: self.has_audio(phase),
            handed_ms: pupil.and_then(|pupil| pupil.handed_ms),
            result,
        }))
    }
}

#[derive(Deserialize)]
pub struct Seen {
    seen: Option<String>,
}

/// With the stamp last seen, the answer waits until there is news.
pub async fn show(
    app: Shared,
    caller: Caller,
    Path(code): Path<String>,
    Query(Seen { seen }): Query<Seen>,
) -> Reply<Json<View>> {
    let until = Instant::now() + HOLD;
    let mut news = app.news.subscribe();
    loop {
        let seat = Seat::load(&app, &code, &caller).await?;
        let now_ms = now_ms();
        if seen != Some(seat.stamp(now_ms)) || Instant::now() >= until {
            return seat.view(&app, &caller).await;
        }
        // The end of the time limit is news that nobody sends.
        let left =
            seat.class.left_ms(now_ms).map_or(HOLD, |ms| Duration::from_millis(ms.unsigned_abs()));
        drop(timeout_at(until.min(Instant::now() + left), news.changed()).await);
    }
}

#[derive(Deserialize)]
pub struct Joining {
    name: String,
}

/// Joining again with the same secret changes nothing.
pub async fn join(
    app: Shared,
    caller: Caller,
    Path(code): Path<String>,
    Body(joining): Body<Joining>,
) -> Reply<Json<View>> {
    const ADD: &str =
        "INSERT OR IGNORE INTO pupils (class, secret, name, folded_name) VALUES (?, ?, ?, ?)";
    const COUNT: &str = "SELECT count(*) FROM pupils WHERE class = ?";
    let secret = caller.pupil.clone().ok_or_else(|| Failure::malformed("Baowen-Pupil"))?;
    let name = line_of_name(&joining.name, limits::NAME_CHARS)?;
    // Names that a judge couldn't tell apart on a list are one name.
    let folded = baowen_hanzi::fold_width(&name).to_lowercase().replace(' ', "");
    let enter = move |db: &Connection| {
        let seat = Seat::find(db, &code, Some(&secret))?;
        if seat.pupil.is_some() {
            return Ok(seat);
        }
        let class = seat.class;
        let count: u32 = db.query_row(COUNT, [class.id], |row| row.get(0))?;
        if class.phase(now_ms()) > Phase::Running {
            return Err(Failure::conflict(msg!("web-class-over")));
        } else if count >= limits::PUPILS {
            return Err(Failure::conflict(msg!("web-class-full", limit = limits::PUPILS)));
        } else if db.execute(ADD, params![class.id, secret, name, folded])? == 0 {
            return Err(Failure::conflict(msg!("web-name-taken", name = name)));
        }
        class.touch(db)?;
        Seat::find(db, &code, Some(&secret))
    };
    app.store.run(enter).await?.view(&app, &caller).await
}

pub async fn audio(app: Shared, caller: Caller, Path(code): Path<String>) -> Reply<Response> {
    let seat = Seat::load(&app, &code, &caller).await?;
    seat.joined()?;
    if !seat.has_audio(seat.class.phase(now_ms())) {
        return Err(Failure::forbidden(msg!("web-no-audio-yet")));
    }
    Ok(bytes("audio/wav", seat.class.rendering(&app).await?.wav.clone()))
}

/// The first copy counts, and the same one sent again gets the same receipt. A late copy is kept,
/// for the judge to rule on.
pub async fn hand_in(
    app: Shared,
    caller: Caller,
    Path(code): Path<String>,
    Body(copy): Body<Copy>,
) -> Reply<Json<View>> {
    const KEEP: &str = "UPDATE pupils SET copy = ?, handed_ms = ? WHERE id = ?";
    copy.check()?;
    let (secret, handed_ms) = (caller.pupil.clone(), now_ms());
    let keep = move |db: &Connection| {
        let seat = Seat::find(db, &code, secret.as_deref())?;
        let pupil = seat.joined()?;
        match &pupil.copy {
            Some(first) if *first == copy => return Ok(seat),
            Some(_) => return Err(Failure::conflict(msg!("web-already-in"))),
            None if seat.class.phase(handed_ms) == Phase::Waiting => {
                return Err(Failure::conflict(msg!("web-not-started")));
            }
            None => {}
        }
        db.prepare_cached(KEEP)?.execute(params![store::to_json(&copy)?, handed_ms, pupil.id])?;
        seat.class.touch(db)?;
        Seat::find(db, &code, secret.as_deref())
    };
    app.store.run(keep).await?.view(&app, &caller).await
}
