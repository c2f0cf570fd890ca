//! Exams on paper: making one, and its folder as a zip.

use std::fs::File;
use std::io::{BufWriter, Write};

use axum::Json;
use axum::http::StatusCode;
use axum::response::Response;
use baowen_lang::Lang;
use rusqlite::{Connection, params};
use serde::{Deserialize, Serialize};
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use crate::app::{App, Shared, now_ms};
use crate::http::{Body, Caller, Failure, Path, Reply, line_of_text, stream_file, texts};
use crate::recipe::{Exam, Recipe};
use crate::{limits, store};

pub async fn load(app: &App, id: i64) -> Reply<Exam> {
    const ONE: &str = "SELECT recipe, key FROM exams WHERE id = ?";
    let exam = app.store.run(move |db| store::row(db, ONE, [id], Exam::from_row)).await?;
    exam.ok_or_else(Failure::missing)
}

#[derive(Serialize, Deserialize)]
pub struct Entry {
    id: i64,
    title: String,
    kind: String,
    messages: u32,
    made_ms: i64,
}

pub async fn list(app: Shared) -> Reply<Json<Vec<Entry>>> {
    const ALL: &str = "SELECT id, title, kind, messages, made_ms FROM exams ORDER BY id DESC";
    app.store.run(|db| store::rows(db, ALL, [], store::named)).await.map(Json)
}

#[derive(Deserialize)]
pub struct Order {
    #[serde(default)]
    title: String,
    recipe: Recipe,
}

#[derive(Serialize)]
pub struct Made {
    id: i64,
    warnings: Vec<String>,
}

pub async fn make(app: Shared, caller: Caller, Body(order): Body<Order>) -> Reply<Json<Made>> {
    const ADD: &str =
        "INSERT INTO exams (title, kind, messages, recipe, key, made_ms) VALUES (?, ?, ?, ?, ?, ?)";
    let title = line_of_text(&order.title, limits::TITLE_CHARS)?;
    let (Exam { recipe, key }, warnings) =
        app.workers.long(true).run(|| Exam::make(order.recipe)).await?;
    let add = move |db: &Connection| {
        let (recipe, count) = (store::to_json(&recipe)?, key.messages.len() as i64);
        db.execute(ADD, params![title, key.kind.name(), count, recipe, key.to_json(), now_ms()])?;
        Ok(db.last_insert_rowid())
    };
    Ok(Json(Made { id: app.store.run(add).await?, warnings: texts(&warnings, caller.lang) }))
}

pub async fn remove(app: Shared, Path(id): Path<i64>) -> Reply<StatusCode> {
    app.store.run(move |db| Ok(db.execute("DELETE FROM exams WHERE id = ?", [id])?)).await?;
    Ok(StatusCode::NO_CONTENT)
}

pub async fn folder(app: Shared, caller: Caller, Path(id): Path<i64>) -> Reply<Response> {
    let exam = load(&app, id).await?;
    let file = app.workers.long(true).run(move || zip_folder(&exam, caller.lang)).await?;
    stream_file("application/zip", file).await
}

/// The same files as `baowen drill` writes, in a temporary file: the audio can run to gigabytes.
fn zip_folder(exam: &Exam, lang: Lang) -> Reply<File> {
    let drill = exam.drill(baowen_signal::DEFAULT_RATE_HZ, lang)?;
    let mut zip = ZipWriter::new(BufWriter::new(tempfile::tempfile().map_err(Failure::fault)?));
    // Audio with noise in it doesn't shrink, and the PDFs are compressed already.
    let stored = SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored);
    let mut add = |name: &str, bytes: &[u8]| {
        zip.start_file(name, stored).map_err(Failure::fault)?;
        zip.write_all(bytes).map_err(Failure::fault)
    };
    for (name, bytes) in drill.papers().map_err(Failure::refused)? {
        add(name, &bytes)?;
    }
    for message in &exam.key.messages {
        let audio = drill.audio(message.number).map_err(Failure::refused)?;
        let wav = baowen_signal::wav_bytes(audio).map_err(Failure::refused)?;
        add(&baowen_drill::audio_name(message.number), &wav)?;
    }
    zip.finish().map_err(Failure::fault)?.into_inner().map_err(Failure::fault)
}
