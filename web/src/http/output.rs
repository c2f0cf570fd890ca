//! Answers other than plain JSON.

use axum::Json;
use axum::body::{Body, Bytes};
use axum::http::header::{CONTENT_DISPOSITION, CONTENT_LENGTH, CONTENT_TYPE};
use axum::response::{IntoResponse, Response};
use baowen_lang::{Lang, Message};
use baowen_paper::{Format, Report};
use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use serde::{Deserialize, Serialize};
use tokio::io::{AsyncReadExt, AsyncSeekExt};

use super::{Failure, Reply};

const CHUNK_BYTES: usize = 1 << 18;

/// A file. The page names it, so no user's text goes into a header.
pub fn bytes(mime: &str, bytes: impl Into<Bytes>) -> Response {
    ([(CONTENT_TYPE, mime), (CONTENT_DISPOSITION, "attachment")], bytes.into()).into_response()
}

/// A file too large to hold in memory.
pub async fn stream_file(mime: &str, file: std::fs::File) -> Reply<Response> {
    let length = file.metadata().map_err(Failure::fault)?.len().to_string();
    let mut file = tokio::fs::File::from_std(file);
    file.rewind().await.map_err(Failure::fault)?;
    let chunks = futures_util::stream::try_unfold(file, |mut file| async {
        let mut chunk = Vec::with_capacity(CHUNK_BYTES);
        let read = file.read_buf(&mut chunk).await?;
        std::io::Result::Ok((read > 0).then_some((chunk, file)))
    });
    let headers =
        [(CONTENT_TYPE, mime), (CONTENT_DISPOSITION, "attachment"), (CONTENT_LENGTH, &length)];
    Ok((headers, Body::from_stream(chunks)).into_response())
}

/// A picture as an address that can stand in JSON.
pub fn png_address(png: &[u8]) -> String {
    format!("data:image/png;base64,{}", STANDARD.encode(png))
}

pub fn texts(messages: &[Message], lang: Lang) -> Vec<String> {
    messages.iter().map(|message| message.text(lang)).collect()
}

/// The query that asks for results as a report.
#[derive(Deserialize)]
pub struct Wanted {
    format: Option<String>,
}

impl Wanted {
    /// The report if one is asked for, and else JSON.
    pub fn answer<T: Serialize>(
        &self,
        report: impl FnOnce() -> Report,
        json: impl FnOnce() -> T,
    ) -> Reply<Response> {
        if self.format.is_some() {
            self.render(&report())
        } else {
            Ok(Json(json()).into_response())
        }
    }

    pub fn render(&self, report: &Report) -> Reply<Response> {
        let format = self.format.as_deref().and_then(Format::from_name);
        let format = format.ok_or_else(|| Failure::malformed("format"))?;
        Ok(bytes(format.mime(), report.render(format).map_err(Failure::refused)?))
    }
}
