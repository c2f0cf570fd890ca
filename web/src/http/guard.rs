//! Decides who is calling, and keeps other sites out.
//!
//! Secrets travel in headers and never in cookies, so a browser adds none to a forged request.

use std::net::Ipv4Addr;

use axum::Json;
use axum::extract::{FromRequestParts, Request};
use axum::http::request::Parts;
use axum::http::{HeaderMap, HeaderValue, StatusCode};
use axum::middleware::Next;
use axum::response::{IntoResponse, Response};
use baowen_lang::{Lang, Message, msg};
use serde::Serialize;
use subtle::ConstantTimeEq;

use super::input::Unread;
use super::{Failure, Reply};
use crate::app::{App, Shared};

const HEADERS: [(&str, &str); 5] = [
    (
        "content-security-policy",
        "default-src 'self'; img-src 'self' data: blob:; media-src blob:; object-src 'none'; \
         base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
    ),
    ("cross-origin-resource-policy", "same-origin"),
    ("x-content-type-options", "nosniff"),
    ("referrer-policy", "same-origin"),
    ("cache-control", "no-store"),
];

/// Who a request is from.
#[derive(Clone)]
pub struct Caller {
    pub is_judge: bool,
    pub lang: Lang,
    device: Option<String>,
    /// The secret that a pupil's browser made to join a class exam.
    pub pupil: Option<String>,
}

impl Caller {
    fn new(app: &App, headers: &HeaderMap) -> Self {
        let offered =
            header(headers, "authorization").and_then(|value| value.strip_prefix("Bearer "));
        let is_token =
            |token: &String| token.as_bytes().ct_eq(offered.unwrap_or("").as_bytes()).into();
        let secret = |name| {
            let is_secret =
                |value: &&str| value.len() == 32 && value.bytes().all(|b| b.is_ascii_hexdigit());
            header(headers, name).filter(is_secret).map(str::to_owned)
        };
        let tags = header(headers, "accept-language").unwrap_or("").split([',', ';']);
        Self {
            is_judge: app.token.as_ref().is_none_or(is_token),
            lang: tags.filter_map(Lang::from_tag).next().unwrap_or(app.lang),
            device: secret("baowen-device"),
            pupil: secret("baowen-pupil"),
        }
    }

    /// Whose practice this is. The judge's follows the data folder, and a guest's the browser.
    pub fn owner(&self) -> Reply<String> {
        match &self.device {
            _ if self.is_judge => Ok("judge".into()),
            Some(device) => Ok(device.clone()),
            None => Err(Failure::malformed("Baowen-Device")),
        }
    }
}

impl<S: Sync> FromRequestParts<S> for Caller {
    type Rejection = Failure;

    async fn from_request_parts(parts: &mut Parts, _: &S) -> Reply<Self> {
        parts.extensions.get().cloned().ok_or_else(|| Failure::fault("no guard"))
    }
}

fn header<'a>(headers: &'a HeaderMap, name: &str) -> Option<&'a str> {
    headers.get(name)?.to_str().ok()
}

/// Another site can point its own name at this machine, but can't make a number its name.
fn is_our_host(host: &str, lan: bool) -> bool {
    let (name, port) = host.rsplit_once(':').unwrap_or((host, "80"));
    let is_ours = |address: Ipv4Addr| lan || address.is_loopback();
    port.parse::<u16>().is_ok()
        && (name.eq_ignore_ascii_case("localhost") || name.parse().is_ok_and(is_ours))
}

fn check_site(request: &Request, lan: bool) -> Reply<()> {
    let headers = request.headers();
    let Some(host) = header(headers, "host").filter(|host| is_our_host(host, lan)) else {
        return Err(Failure::forbidden(msg!("web-wrong-host")));
    };
    let is_own_origin =
        headers.get("origin").is_none_or(|origin| *origin == format!("http://{host}"));
    // A plain GET has no Origin. Other sites may link to the page, but not call the API.
    let is_own_fetch = !request.uri().path().starts_with("/api/")
        || headers.get("sec-fetch-site").is_none_or(|site| site == "same-origin" || site == "none");
    if is_own_origin && is_own_fetch {
        Ok(())
    } else {
        Err(Failure::forbidden(msg!("web-wrong-origin")))
    }
}

#[derive(Serialize)]
struct Refusal {
    error: String,
    id: &'static str,
}

/// Stands before every route.
pub async fn guard(app: Shared, request: Request, next: Next) -> Response {
    let (mut request, unread) = Unread::watch(request);
    let caller = Caller::new(&app, request.headers());
    let lang = caller.lang;
    let mut response = match check_site(&request, app.is_lan()) {
        Ok(()) => {
            request.extensions_mut().insert(caller);
            next.run(request).await
        }
        Err(failure) => failure.into_response(),
    };
    if let Some(message) = response.extensions().get::<Message>() {
        let body = Refusal { error: message.text(lang), id: message.id() };
        response = (response.status(), Json(body)).into_response();
    }
    if ![StatusCode::PAYLOAD_TOO_LARGE, StatusCode::REQUEST_TIMEOUT].contains(&response.status()) {
        unread.discard().await;
    }
    for (name, value) in HEADERS {
        response.headers_mut().entry(name).or_insert(HeaderValue::from_static(value));
    }
    response
}

/// Stands before every route that is the judge's.
pub async fn judges_only(caller: Caller, request: Request, next: Next) -> Reply<Response> {
    if !caller.is_judge {
        return Err(Failure::new(StatusCode::UNAUTHORIZED, msg!("web-judges-only")));
    }
    Ok(next.run(request).await)
}

#[cfg(test)]
mod tests {
    use super::is_our_host;

    #[test]
    fn only_numbers_and_localhost_are_our_names() {
        for host in ["127.0.0.1:7373", "localhost:7373", "LOCALHOST", "127.0.0.1"] {
            assert!(is_our_host(host, false) && is_our_host(host, true), "{host}");
        }
        assert!(is_our_host("192.168.1.9:7373", true) && !is_our_host("192.168.1.9:7373", false));
        for host in
            ["", "a.test", "127.0.0.1.a.test:7373", "localhost.a.test", "localhost:1@a.test"]
        {
            assert!(!is_our_host(host, false) && !is_our_host(host, true), "{host}");
        }
    }
}
