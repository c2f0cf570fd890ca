//! A class exam, as the judge runs it.

use axum::Json;
use axum::http::StatusCode;
use axum::response::{IntoResponse, Response};
use baowen_key::Kind;
use baowen_lang::msg;
use baowen_receive::Mode;
use qrcode::QrCode;
use qrcode::render::svg;
use rusqlite::{Connection, params};
use serde::{Deserialize, Serialize};

use crate::app::{App, Shared, now_ms};
use crate::class::{Class, Marked, Phase, Standing};
use crate::http::{Body, Caller, Failure, Path, Query, Reply, Wanted, bytes, line_of_text, texts};
use crate::recipe::{Exam, Paper, Recipe};
use crate::{limits, store};

async fn load(app: &App, code: String) -> Reply<Class> {
    app.store.run(move |db| Class::find(db, &code)).await
}

/// Changes a class exam and tells its pupils.
async fn change(
    app: &App,
    code: &str,
    job: impl FnOnce(&Connection, &Class) -> Reply<()> + Send + 'static,
) -> Reply<()> {
    let code = code.to_owned();
    let change = move |db: &Connection| {
        let class = Class::find(db, &code)?;
        job(db, &class)?;
        class.touch(db)
    };
    app.store.run(change).await?;
    app.news.send_replace(());
    Ok(())
}

#[derive(Serialize)]
pub struct Entry {
    code: String,
    title: String,
    kind: Kind,
    phase: Phase,
    made_ms: i64,
}

pub async fn list(app: Shared) -> Reply<Json<Vec<Entry>>> {
    const ALL: &str = "SELECT * FROM classes ORDER BY id DESC";
    let classes = app.store.run(|db| store::rows(db, ALL, [], Class::from_row)).await?;
    let entry = |class: Class| {
        let (kind, phase) = (class.exam.key.kind, class.phase(now_ms()));
        Entry { code: class.code, title: class.title, kind, phase, made_ms: class.made_ms }
    };
    Ok(Json(classes.into_iter().map(entry).collect()))
}

#[derive(Deserialize)]
pub struct Order {
    #[serde(default)]
    title: String,
    recipe: Recipe,
    limit_secs: Option<i64>,
    #[serde(default)]
    own_audio: bool,
}

#[derive(Serialize)]
pub struct Made {
    code: String,
}

pub async fn make(app: Shared, Body(order): Body<Order>) -> Reply<Json<Made>> {
    const ADD: &str =
        "INSERT OR IGNORE INTO classes (code, title, recipe, key, own_audio, limit_ms, made_ms)
                       VALUES (?, ?, ?, ?, ?, ?, ?)";
    let Order { title, recipe, limit_secs, own_audio } = order;
    let title = line_of_text(&title, limits::TITLE_CHARS)?;
    let allowed_secs = 1..=60 * i64::from(limits::EXAM_MINUTES);
    if Mode::of(recipe.kind) == Some(Mode::Sstv) {
        return Err(Failure::malformed("kind"));
    } else if limit_secs.is_some_and(|secs| !allowed_secs.contains(&secs)) {
        return Err(Failure::refused(msg!("web-time-limit", limit = limits::EXAM_MINUTES)));
    }
    let exam = app.workers.short.run(|| Exam::make_one(recipe)).await?;
    let add = move |db: &Connection| {
        let (recipe, key) = (store::to_json(&exam.recipe)?, exam.key.to_json());
        let limit_ms = limit_secs.map(|secs| 1000 * secs);
        loop {
            let code = (100_000 + getrandom::u32().map_err(Failure::fault)? % 900_000).to_string();
            let row = params![code, title, recipe, key, own_audio, limit_ms, now_ms()];
            if db.execute(ADD, row)? == 1 {
                return Ok(Json(Made { code }));
            }
        }
    };
    app.store.run(add).await
}

#[derive(Serialize)]
pub struct Details {
    title: String,
    text: String,
    sender: Option<String>,
    paper: Paper,
    own_audio: bool,
    warnings: Vec<String>,
    links: Vec<Link>,
}

#[derive(Serialize)]
struct Link {
    url: String,
    qr: String,
}

pub async fn show(app: Shared, caller: Caller, Path(code): Path<String>) -> Reply<Json<Details>> {
    let class = load(&app, code).await?;
    let link = |base| {
        let url = format!("{base}#/join/{}", class.code);
        let qr = QrCode::new(&url).map_err(Failure::fault)?.render::<svg::Color>().build();
        Ok(Link { url, qr })
    };
    Ok(Json(Details {
        text: class.exam.message().text.clone(),
        sender: class.exam.message().sender.clone(),
        paper: class.exam.paper()?,
        own_audio: class.own_audio,
        warnings: texts(&class.rendering(&app).await?.warnings, caller.lang),
        links: app.lan_urls().into_iter().map(link).collect::<Reply<_>>()?,
        title: class.title,
    }))
}

pub async fn remove(app: Shared, Path(code): Path<String>) -> Reply<StatusCode> {
    const REMOVE: &str = "DELETE FROM classes WHERE id = ?";
    change(&app, &code, |db, class| Ok(db.execute(REMOVE, [class.id]).map(drop)?)).await?;
    Ok(StatusCode::NO_CONTENT)
}

pub async fn audio(app: Shared, Path(code): Path<String>) -> Reply<Response> {
    Ok(bytes("audio/wav", load(&app, code).await?.rendering(&app).await?.wav.clone()))
}

#[derive(Serialize)]
struct Board<'a> {
    phase: Phase,
    left_ms: Option<i64>,
    used_ms: Option<i64>,
    pupils: &'a [Standing],
}

pub async fn board(app: Shared, Path(code): Path<String>) -> Reply<Response> {
    let standings = load(&app, code).await?.standings(&app).await?;
    let (class, pupils, now_ms) = (&standings.class, &standings.pupils, now_ms());
    let (left_ms, used_ms) = (class.left_ms(now_ms), class.used_ms(now_ms));
    Ok(Json(Board { phase: class.phase(now_ms), left_ms, used_ms, pupils }).into_response())
}

#[derive(Deserialize)]
pub struct Step {
    phase: Phase,
}

/// Asking for a phase that has been reached changes nothing, so a double click is harmless.
pub async fn advance(app: Shared, code: Path<String>, step: Body<Step>) -> Reply<Response> {
    let advance = move |db: &Connection, class: &Class| {
        let now_ms = now_ms();
        let update = match (class.phase(now_ms), step.0.phase) {
            (reached, wanted) if reached >= wanted => return Ok(()),
            (Phase::Waiting, Phase::Running) => "started_ms = ?1, ends_ms = ?1 + limit_ms",
            (Phase::Running, Phase::Ended) => "ends_ms = ?1",
            (Phase::Ended, Phase::Released) => "released_ms = ?1",
            _ => return Err(Failure::conflict(msg!("web-phase-order"))),
        };
        db.execute(&format!("UPDATE classes SET {update} WHERE id = ?2"), [now_ms, class.id])?;
        Ok(())
    };
    change(&app, &code.0, advance).await?;
    board(app, code).await
}

pub async fn report(
    app: Shared,
    caller: Caller,
    Path(code): Path<String>,
    Query(wanted): Query<Wanted>,
) -> Reply<Response> {
    let standings = load(&app, code).await?.standings(&app).await?;
    app.workers.long(true).run(move || wanted.render(&standings.report(caller.lang))).await
}

pub async fn pupil(
    app: Shared,
    caller: Caller,
    Path((code, id)): Path<(String, i64)>,
) -> Reply<Json<Marked>> {
    load(&app, code).await?.marked(&app, id, caller.lang).await.map(Json)
}

/// Frees a name, for a pupil who mistyped it or changed phones. A copy is never deleted this way.
pub async fn turn_away(app: Shared, Path((code, id)): Path<(String, i64)>) -> Reply<StatusCode> {
    const REMOVE: &str = "DELETE FROM pupils WHERE class = ? AND id = ? AND copy IS NULL";
    let remove = move |db: &Connection, class: &Class| match db.execute(REMOVE, [class.id, id])? {
        0 => Err(Failure::conflict(msg!("web-not-removed"))),
        _ => Ok(()),
    };
    change(&app, &code, remove).await?;
    Ok(StatusCode::NO_CONTENT)
}

#[derive(Deserialize)]
pub struct Correction {
    score: f64,
    valid: bool,
    reason: String,
}

/// Corrections are only ever added, so each earlier one and its reason stay on record.
pub async fn correct(
    app: Shared,
    caller: Caller,
    Path((code, id)): Path<(String, i64)>,
    Body(Correction { score, valid, reason }): Body<Correction>,
) -> Reply<Json<Marked>> {
    const ADD: &str =
        "INSERT INTO corrections (pupil, at_ms, score, valid, reason) VALUES (?, ?, ?, ?, ?)";
    let best = load(&app, code.clone()).await?.standings(&app).await?.graded(id)?.1.max_score;
    let reason = line_of_text(&reason, limits::REASON_CHARS)?;
    if reason.is_empty() {
        return Err(Failure::refused(msg!("web-no-reason")));
    } else if score.fract() != 0.0 || !(0.0..=f64::from(best)).contains(&score) {
        return Err(Failure::refused(msg!("web-score-range", best = best)));
    }
    change(&app, &code, move |db, _| {
        Ok(db.execute(ADD, params![id, now_ms(), score as u32, valid, reason]).map(drop)?)
    })
    .await?;
    pupil(app, caller, Path((code, id))).await
}
