//! What all requests share.

use std::sync::Arc;

use axum::extract::State;
use baowen_lang::Lang;
use tokio::sync::watch;

use crate::class::Cache;
use crate::store::Store;
use crate::workers::Workers;
use crate::{Error, network};

/// How a route asks for the [`App`].
pub type Shared = State<Arc<App>>;

pub struct App {
    pub store: Store,
    pub workers: Workers,
    pub classes: Cache,
    /// Wakes the pupils who are waiting for news of a class exam.
    pub news: watch::Sender<()>,
    /// The judge's token. There is one exactly when other machines are let in.
    pub token: Option<String>,
    pub port: u16,
    pub lang: Lang,
}

impl App {
    pub fn new(store: Store, port: u16, lan: bool, lang: Lang) -> Result<Self, Error> {
        Ok(Self {
            store,
            workers: Workers::new()?,
            classes: Cache::default(),
            news: watch::Sender::new(()),
            token: lan.then(secret).transpose()?,
            port,
            lang,
        })
    }

    pub fn is_lan(&self) -> bool {
        self.token.is_some()
    }

    /// Looked up each time, because the judge may join the classroom's Wi-Fi after starting.
    pub fn lan_urls(&self) -> Vec<String> {
        let addresses = if self.is_lan() { network::lan_addresses() } else { Vec::new() };
        addresses.iter().map(|address| format!("http://{address}:{}/", self.port)).collect()
    }
}

/// 128 bits from the system, as hexadecimal.
pub fn secret() -> Result<String, Error> {
    let mut bytes = [0; 16];
    getrandom::fill(&mut bytes).map_err(Error::system)?;
    Ok(format!("{:032x}", u128::from_be_bytes(bytes)))
}

/// The server's clock, in milliseconds since 1970.
pub fn now_ms() -> i64 {
    jiff::Timestamp::now().as_millisecond()
}
