//! The page's files, its wording, and what it needs to know of this server.

use std::collections::BTreeMap;

use axum::Json;
use axum::http::Uri;
use axum::http::header::CONTENT_TYPE;
use axum::response::{IntoResponse, Response};
use baowen_sstv::Mode;
use rust_embed::Embed;
use serde::Serialize;

use crate::app::Shared;
use crate::http::{Caller, Failure, Reply};
use crate::limits;

#[derive(Embed)]
#[folder = "page"]
struct Page;

/// Only the ids are taken from here.
const WORDING: &str = include_str!("../../../locales/en/page.ftl");

pub async fn file(uri: Uri) -> Reply<Response> {
    let name = Some(&uri.path()[1..]).filter(|name| !name.is_empty()).unwrap_or("index.html");
    let mime = match name.rsplit_once('.') {
        // A development build reads the files from disk.
        _ if name.contains("..") => return Err(Failure::missing()),
        Some((_, "html")) => "text/html; charset=utf-8",
        Some((_, "js")) => "text/javascript; charset=utf-8",
        Some((_, "css")) => "text/css; charset=utf-8",
        Some((_, "svg")) => "image/svg+xml",
        _ => return Err(Failure::missing()),
    };
    let file = Page::get(name).ok_or_else(Failure::missing)?;
    Ok(([(CONTENT_TYPE, mime)], file.data).into_response())
}

/// Fluent leaves a variable that it isn't given as `{$name}`, which the page then fills in.
pub async fn words(caller: Caller) -> Json<BTreeMap<&'static str, Option<String>>> {
    let ids = WORDING.lines().filter_map(|line| line.split(' ').next());
    let ids = ids.filter(|id| id.starts_with("page-"));
    Json(ids.map(|id| (id, baowen_lang::lookup(caller.lang, id))).collect())
}

#[derive(Serialize)]
pub struct Session {
    judge: bool,
    lan: bool,
    lang: &'static str,
    version: &'static str,
    limits: BTreeMap<&'static str, usize>,
    sstv_modes: Vec<SstvMode>,
}

#[derive(Serialize)]
struct SstvMode {
    name: &'static str,
    title: &'static str,
    secs: f64,
}

pub async fn session(app: Shared, caller: Caller) -> Json<Session> {
    let mode = |mode: Mode| SstvMode { name: mode.name(), title: mode.title(), secs: mode.secs() };
    Json(Session {
        judge: caller.is_judge,
        lan: app.is_lan(),
        lang: app.lang.tag(),
        version: env!("CARGO_PKG_VERSION"),
        limits: BTreeMap::from([
            ("recording_bytes", limits::RECORDING_BYTES),
            ("photo_bytes", limits::PHOTO_BYTES),
            ("files_bytes", limits::FILES_BYTES),
            ("name_chars", limits::NAME_CHARS),
            ("reason_chars", limits::REASON_CHARS),
        ]),
        sstv_modes: Mode::all().map(mode).collect(),
    })
}
