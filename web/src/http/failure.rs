//! A request that can't be met.

use std::fmt::Display;

use axum::http::StatusCode;
use axum::response::{IntoResponse, Response};
use baowen_lang::{Explain, Message, msg};

pub type Reply<T> = Result<T, Failure>;

/// It stays data until the guard, which knows the caller's language, words it.
#[derive(Clone, Debug)]
pub struct Failure {
    status: StatusCode,
    pub message: Message,
}

impl Failure {
    pub fn new(status: StatusCode, message: Message) -> Self {
        Self { status, message }
    }

    /// The request is at fault, for a reason that a library gives.
    pub fn refused(reason: impl Explain) -> Self {
        Self::new(StatusCode::BAD_REQUEST, reason.explain())
    }

    /// Like [`refused`](Self::refused), naming the file.
    pub fn in_file(name: &str, reason: impl Explain) -> Self {
        Self::refused(msg!("files-about", path = name, what = reason.explain()))
    }

    /// The request isn't in the shape that the page sends.
    pub fn malformed(detail: impl Display) -> Self {
        Self::refused(msg!("web-malformed", detail = detail.to_string()))
    }

    /// The request is sound, but things don't stand as it needs.
    pub fn conflict(message: Message) -> Self {
        Self::new(StatusCode::CONFLICT, message)
    }

    pub fn forbidden(message: Message) -> Self {
        Self::new(StatusCode::FORBIDDEN, message)
    }

    pub fn missing() -> Self {
        Self::new(StatusCode::NOT_FOUND, msg!("web-missing"))
    }

    pub fn too_big(limit_bytes: usize) -> Self {
        Self::new(StatusCode::PAYLOAD_TOO_LARGE, msg!("web-too-big", limit = limit_bytes >> 20))
    }

    /// The server is at fault.
    pub fn fault(detail: impl Display) -> Self {
        Self::new(StatusCode::INTERNAL_SERVER_ERROR, msg!("web-fault", detail = detail.to_string()))
    }
}

impl From<rusqlite::Error> for Failure {
    fn from(cause: rusqlite::Error) -> Self {
        let message = msg!("web-not-stored", detail = cause.to_string());
        Self::new(StatusCode::INTERNAL_SERVER_ERROR, message)
    }
}

impl IntoResponse for Failure {
    fn into_response(self) -> Response {
        let mut response = self.status.into_response();
        response.extensions_mut().insert(self.message);
        response
    }
}
