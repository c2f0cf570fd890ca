//! Reads requests within their limits, and fails in words that the page can show.

use std::str::FromStr;
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

use axum::body::{BodyDataStream, Bytes};
use axum::extract::{DefaultBodyLimit, FromRequest, FromRequestParts, Multipart, Request};
use axum::http::StatusCode;
use axum::http::request::Parts;
use baowen_lang::msg;
use futures_util::{Stream, StreamExt, stream};
use serde::de::DeserializeOwned;
use tempfile::TempPath;
use tokio::io::AsyncWriteExt;
use tokio::time::timeout;

use super::{Failure, Reply};
use crate::limits;

/// A phone that leaves the Wi-Fi in mid-upload must not keep its place in the queue for ever.
const SILENCE: Duration = Duration::from_secs(60);

pub struct Path<T>(pub T);

impl<S: Send + Sync, T: DeserializeOwned + Send> FromRequestParts<S> for Path<T> {
    type Rejection = Failure;

    async fn from_request_parts(parts: &mut Parts, state: &S) -> Reply<Self> {
        let path = axum::extract::Path::from_request_parts(parts, state).await;
        Ok(Self(path.map_err(|_| Failure::missing())?.0))
    }
}

pub struct Query<T>(pub T);

impl<S: Sync, T: DeserializeOwned> FromRequestParts<S> for Query<T> {
    type Rejection = Failure;

    async fn from_request_parts(parts: &mut Parts, _: &S) -> Reply<Self> {
        Ok(Self(axum::extract::Query::try_from_uri(&parts.uri).map_err(Failure::malformed)?.0))
    }
}

/// A JSON body.
pub struct Body<T>(pub T);

impl<S: Send + Sync, T: DeserializeOwned> FromRequest<S> for Body<T> {
    type Rejection = Failure;

    async fn from_request(mut request: Request, state: &S) -> Reply<Self> {
        limit(&mut request, limits::JSON_BYTES)?;
        match axum::Json::from_request(request, state).await {
            Ok(json) => Ok(Self(json.0)),
            Err(cause) => Err(unread(cause.status(), cause.body_text(), limits::JSON_BYTES)),
        }
    }
}

/// Refuses a body that says it is too long, and cuts off one that doesn't say.
fn limit(request: &mut Request, limit_bytes: usize) -> Reply<()> {
    let length = request.headers().get("content-length").and_then(|value| value.to_str().ok());
    if length.and_then(|length| length.parse::<u64>().ok()) > Some(limit_bytes as u64) {
        return Err(Failure::too_big(limit_bytes));
    }
    DefaultBodyLimit::max(limit_bytes).apply(request);
    Ok(())
}

fn unread(status: StatusCode, detail: String, limit_bytes: usize) -> Failure {
    match status {
        StatusCode::PAYLOAD_TOO_LARGE => Failure::too_big(limit_bytes),
        _ => Failure::malformed(detail),
    }
}

async fn unless_silent<T>(reading: impl Future<Output = T>) -> Reply<T> {
    let silent = |_| Failure::new(StatusCode::REQUEST_TIMEOUT, msg!("web-upload-stalled"));
    timeout(SILENCE, reading).await.map_err(silent)
}

/// Whatever a route leaves of a body.
///
/// Closing a connection with data unread resets it, and the caller would be told that the network
/// failed instead of why the request was refused.
pub struct Unread(Arc<Mutex<BodyDataStream>>);

impl Unread {
    pub fn watch(request: Request) -> (Request, Self) {
        let (parts, body) = request.into_parts();
        let unread = Self(Arc::new(Mutex::new(body.into_data_stream())));
        (Request::from_parts(parts, axum::body::Body::from_stream(unread.chunks())), unread)
    }

    fn chunks(&self) -> impl Stream<Item = Result<Bytes, axum::Error>> + use<> {
        let body = self.0.clone();
        stream::poll_fn(move |context| {
            body.lock().unwrap_or_else(PoisonError::into_inner).poll_next_unpin(context)
        })
    }

    pub async fn discard(self) {
        let mut chunks = self.chunks();
        drop(timeout(SILENCE, async { while let Some(Ok(_)) = chunks.next().await {} }).await);
    }
}

/// Writes a body to a temporary file, which goes when the path is dropped.
pub async fn spool(mut request: Request, limit_bytes: usize) -> Reply<TempPath> {
    limit(&mut request, limit_bytes)?;
    let (file, path) = tempfile::NamedTempFile::new().map_err(Failure::fault)?.into_parts();
    let mut file = tokio::fs::File::from_std(file);
    let mut chunks = request.into_body().into_data_stream();
    let mut length = 0;
    while let Some(chunk) = unless_silent(chunks.next()).await? {
        let chunk = chunk.map_err(Failure::malformed)?;
        length += chunk.len();
        if length > limit_bytes {
            return Err(Failure::too_big(limit_bytes));
        }
        file.write_all(&chunk).await.map_err(Failure::fault)?;
    }
    file.flush().await.map_err(Failure::fault)?;
    Ok(path)
}

/// One field or file of a form.
pub struct Upload {
    field: String,
    /// The file's name. It is only ever shown, and never made into a path.
    pub name: String,
    pub bytes: Bytes,
}

/// A multipart form, held in memory.
pub struct Form(Vec<Upload>);

impl Form {
    pub async fn read(mut request: Request, limit_bytes: usize) -> Reply<Self> {
        // The limit is on the files: this leaves room for the fields and the framing.
        limit(&mut request, limit_bytes + (1 << 20) - 1)?;
        let failed = |cause: axum::extract::multipart::MultipartError| {
            unread(cause.status(), cause.body_text(), limit_bytes)
        };
        let mut parts = Multipart::from_request(request, &()).await.map_err(Failure::malformed)?;
        let mut uploads = Vec::new();
        while let Some(mut part) = unless_silent(parts.next_field()).await?.map_err(failed)? {
            if uploads.len() == limits::FORM_PARTS {
                return Err(Failure::refused(msg!("web-too-many-files", limit = uploads.len())));
            }
            let [field, name] =
                [part.name(), part.file_name()].map(|text| text.unwrap_or("").to_owned());
            let mut bytes = Vec::new();
            while let Some(chunk) = unless_silent(part.chunk()).await?.map_err(failed)? {
                bytes.extend_from_slice(&chunk);
            }
            uploads.push(Upload { field, name, bytes: bytes.into() });
        }
        Ok(Self(uploads))
    }

    pub fn all<'a>(&'a self, field: &'a str) -> impl Iterator<Item = &'a Upload> {
        self.0.iter().filter(move |upload| upload.field == field)
    }

    pub fn first(&self, field: &str) -> Option<&Upload> {
        self.0.iter().find(|upload| upload.field == field)
    }

    pub fn has(&self, field: &str) -> bool {
        self.first(field).is_some()
    }

    pub fn text(&self, field: &str) -> Reply<Option<&str>> {
        let text = self.first(field).map(|upload| str::from_utf8(&upload.bytes));
        text.transpose().map_err(Failure::malformed)
    }

    /// A field that names one of several things.
    pub fn choice<T>(&self, field: &str, named: impl Fn(&str) -> Option<T>) -> Reply<Option<T>> {
        let choose = |name| named(name).ok_or_else(|| Failure::malformed(field));
        self.text(field)?.map(choose).transpose()
    }

    pub fn whole_number<T: FromStr>(&self, field: &str) -> Reply<Option<T>> {
        let parse = |text: &str| {
            let number = baowen_hanzi::fold_width(text).trim().parse();
            number.map_err(|_| Failure::refused(msg!("web-whole-number", text = text)))
        };
        self.text(field)?.map(parse).transpose()
    }
}

/// A name, title or reason, on one line and without the characters that hide or reorder text.
pub fn line_of_text(text: &str, max_chars: usize) -> Reply<String> {
    let is_hidden = |c: char| {
        c.is_control()
            || matches!(c, '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}'..='\u{206f}' | '\u{feff}')
    };
    let words = text.split_whitespace().map(|word| word.replace(is_hidden, ""));
    let line = words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join(" ");
    if line.chars().count() > max_chars {
        return Err(Failure::refused(msg!("web-too-long", limit = max_chars)));
    }
    Ok(line)
}

/// Such a line, which must not be empty.
pub fn line_of_name(text: &str, max_chars: usize) -> Reply<String> {
    let name = line_of_text(text, max_chars)?;
    if name.is_empty() { Err(Failure::refused(msg!("web-no-name"))) } else { Ok(name) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_line_keeps_only_what_can_be_seen() {
        assert_eq!(line_of_text(" 王\u{200b}小明\u{3000}\n\u{202e} A\0 ", 5).unwrap(), "王小明 A");
        assert!(line_of_text("一二三四五六", 5).is_err());
    }

    #[tokio::test]
    async fn a_body_that_states_no_length_is_still_cut_off() {
        let request = |length| Request::new(vec![b' '; length].into());
        let kept = spool(request(100), 100).await.unwrap();
        assert_eq!(std::fs::read(&kept).unwrap().len(), 100);
        assert_eq!(spool(request(101), 100).await.unwrap_err().message.id(), "web-too-big");
    }
}
