//! Practice drills, for copying and for sending.

use axum::Json;
use axum::response::Response;
use baowen_cw::Code;
use baowen_cw::code::SendOptions;
use baowen_key::Kind;
use baowen_lang::{Lang, msg};
use baowen_receive::Mode;
use rusqlite::{Connection, params};
use serde::{Deserialize, Serialize};

use super::decode::{Fist, fist_json};
use super::progress::{self, Learner};
use crate::app::{App, Shared, now_ms, secret};
use crate::http::{Body, Caller, Failure, Path, Reply, bytes, line_of_text, texts};
use crate::mark::{Copy, Mark, Marker};
use crate::recipe::{Exam, Paper, Recipe};
use crate::{class, limits, store};

/// How long a drill that was never handed in is kept.
const ABANDONED_MS: i64 = 7 * 24 * 3600 * 1000;
/// The `kind` under which sending practice is recorded.
const SENDING: &str = "send";

/// There is no seed here: nobody can have a class exam made again as practice.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Wish {
    kind: Kind,
    level: String,
    code: Option<String>,
    wpm: Option<f64>,
    #[serde(default)]
    learner: String,
    /// Lean on the characters that this learner confuses.
    #[serde(default)]
    lean: bool,
    #[serde(default)]
    sending: bool,
    /// One's own message to send.
    message: Option<String>,
}

#[derive(Serialize)]
pub struct View {
    id: String,
    paper: Paper,
    lean_on: Vec<char>,
    card: Option<Card>,
    mark: Option<Mark>,
}

/// What to key, word by word.
#[derive(Serialize)]
struct Card {
    text: String,
    words: Vec<Word>,
}

#[derive(Serialize)]
struct Word {
    /// Empty if it is as printed.
    text: String,
    printed: String,
    morse: String,
}

struct Practice {
    id: String,
    is_sending: bool,
    exam: Exam,
    copy: Option<Copy>,
}

impl Practice {
    fn find(db: &Connection, id: &str) -> Reply<Self> {
        let found = store::row(db, "SELECT * FROM practice WHERE id = ?", [id], |row| {
            Ok(Self {
                id: row.get("id")?,
                is_sending: row.get::<_, String>("kind")? == SENDING,
                exam: Exam::from_row(row)?,
                copy: store::json_column(row, "copy")?,
            })
        });
        found?.ok_or_else(Failure::missing)
    }

    async fn load(app: &App, id: String) -> Reply<Self> {
        app.store.run(move |db| Self::find(db, &id)).await
    }

    fn code(&self) -> Code {
        self.exam.key.code.as_deref().and_then(Code::from_name).unwrap_or(Code::Telegraph)
    }

    fn card(&self) -> Reply<Card> {
        let text = &self.exam.message().text;
        let script = baowen_cw::code::send(text, self.code(), &SendOptions::default());
        let words = script.map_err(Failure::refused)?.words.into_iter().map(|word| {
            let source: String =
                text.chars().skip(word.source.start).take(word.source.len()).collect();
            let text = if source == word.printed { String::new() } else { source };
            let morse = baowen_cw::dots_and_dashes(&word.keyed).unwrap_or_default();
            Word { text, printed: word.printed, morse }
        });
        Ok(Card { text: text.clone(), words: words.collect() })
    }

    fn mark(&self, lang: Lang) -> Reply<Option<Mark>> {
        let Some(copy) = &self.copy else { return Ok(None) };
        let (marker, timing) = (Marker::new(&self.exam)?, self.exam.timing()?);
        Ok(Some(Mark::new(&marker.grade("", copy)?, marker.grader.rule(), Some(&timing), lang)))
    }

    fn view(self, lang: Lang) -> Reply<Json<View>> {
        let (paper, mark) = (self.exam.paper()?, self.mark(lang)?);
        let card = self.is_sending.then(|| self.card()).transpose()?;
        Ok(Json(View { id: self.id, paper, lean_on: self.exam.recipe.lean_on, card, mark }))
    }
}

pub async fn make(app: Shared, caller: Caller, Body(wish): Body<Wish>) -> Reply<Json<View>> {
    const ADD: &str = "INSERT INTO practice (id, owner, learner, kind, level, recipe, key, made_ms)
                       VALUES (?, ?, ?, ?, ?, ?, ?, ?)";
    const CLEAR: &str = "DELETE FROM practice WHERE marked_ms IS NULL AND made_ms < ?";
    let Wish { kind, level, code, wpm, learner, lean, sending, message } = wish;
    // Nobody copies a picture, and only Morse is keyed.
    if Mode::of(kind) == Some(Mode::Sstv) || (sending && Mode::of(kind) != Some(Mode::Cw)) {
        return Err(Failure::malformed("kind"));
    }
    let learner = Learner::new(&caller, &learner)?;
    let mut recipe = Recipe::practice(kind, level.clone(), code, sending);
    recipe.messages = message.map(|text| line_of_text(&text, limits::SENDING_CHARS)).transpose()?;
    recipe.wpm = wpm.or(recipe.wpm);
    if lean {
        let learner = learner.clone();
        recipe.lean_on = app.store.run(move |db| learner.weakest(db, kind.name())).await?;
    }
    let exam = app.workers.short.run(|| Exam::make_one(recipe)).await?;

    let id = secret().map_err(Failure::fault)?;
    let add = move |db: &Connection| {
        let kind = if sending { SENDING } else { kind.name() };
        let (recipe, key) = (store::to_json(&exam.recipe)?, exam.key.to_json());
        db.execute(CLEAR, [now_ms() - ABANDONED_MS])?;
        let row = params![id, learner.owner, learner.name, kind, level, recipe, key, now_ms()];
        db.execute(ADD, row)?;
        Practice::find(db, &id)
    };
    let practice = app.store.run(add).await?;
    app.workers.short.run(move || practice.view(caller.lang)).await
}

pub async fn show(app: Shared, caller: Caller, Path(id): Path<String>) -> Reply<Json<View>> {
    let practice = Practice::load(&app, id).await?;
    app.workers.short.run(move || practice.view(caller.lang)).await
}

pub async fn audio(app: Shared, Path(id): Path<String>) -> Reply<Response> {
    let practice = Practice::load(&app, id).await?;
    Ok(bytes("audio/wav", app.workers.short.run(move || practice.exam.render()).await?.wav))
}

/// The first copy counts: after it the key has been seen. Any later one gets the first one's mark.
pub async fn hand_in(
    app: Shared,
    caller: Caller,
    Path(id): Path<String>,
    Body(copy): Body<Copy>,
) -> Reply<Json<Option<Mark>>> {
    copy.check()?;
    let exam = Practice::load(&app, id.clone()).await?.exam;
    let (grade, copy) =
        app.workers.short.run(move || Ok((Marker::new(&exam)?.grade("", &copy)?, copy))).await?;
    let keep = move |db: &Connection| {
        progress::record(db, &id, &copy, &grade)?;
        Practice::find(db, &id)
    };
    let practice = app.store.run(keep).await?;
    app.workers.short.run(move || practice.mark(caller.lang).map(Json)).await
}

#[derive(Deserialize)]
pub struct Keying {
    /// Key down and key up in turn, in seconds.
    times: Vec<f64>,
}

#[derive(Serialize)]
pub struct Keyed {
    mark: Mark,
    keyed: String,
    notes: Vec<String>,
    fist: Option<Fist>,
}

/// Every try is marked, and the first goes on record.
pub async fn mark_keying(
    app: Shared,
    caller: Caller,
    Path(id): Path<String>,
    Body(Keying { times }): Body<Keying>,
) -> Reply<Json<Keyed>> {
    class::refuse_during_exams(&app, &caller).await?;
    let practice = Practice::load(&app, id.clone()).await?;
    if !practice.is_sending {
        return Err(Failure::missing());
    } else if times.len() < 2 {
        return Err(Failure::refused(msg!("web-nothing-keyed")));
    }
    let read = move || {
        let marks: Vec<_> =
            times.chunks_exact(2).map(|pair| baowen_cw::Mark::new(pair[0], pair[1])).collect();
        let reading =
            baowen_cw::read_keying(&marks, Some(practice.code())).map_err(Failure::refused)?;
        let copy = Copy::from_text(reading.message);
        copy.check()?;
        let marker = Marker::new(&practice.exam)?;
        let grade = marker.grade("", &copy)?;
        let answer = Keyed {
            mark: Mark::new(&grade, marker.grader.rule(), None, caller.lang),
            keyed: reading.keyed,
            notes: texts(&reading.notes, caller.lang),
            fist: reading.coaching.map(|coaching| fist_json(&coaching, caller.lang)),
        };
        Ok((answer, copy, grade))
    };
    let (answer, copy, grade) = app.workers.short.run(read).await?;
    app.store.run(move |db| progress::record(db, &id, &copy, &grade)).await?;
    Ok(Json(answer))
}
