//! The practice and judging page, and the server behind it.
//!
//! The server holds no rule and no signal processing: each route reads its request, calls the
//! library function that the command line calls, and words the result.
//!
//! ```no_run
//! let server = baowen_web::Server::bind(&baowen_web::Options::default())?;
//! println!("{}", server.url());
//! server.run()?;
//! # Ok::<(), baowen_web::Error>(())
//! ```

mod app;
mod class;
mod error;
mod http;
mod limits;
mod mark;
mod network;
mod recipe;
mod routes;
mod store;
mod workers;

use std::path::{Path, PathBuf};
use std::sync::Arc;

use axum::serve::ListenerExt;
use baowen_lang::Lang;
use tokio::net::TcpListener;
use tokio::runtime::Runtime;

use crate::app::App;
pub use crate::error::Error;
use crate::store::Store;

/// How to serve.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// `Some(0)` takes any free port. `None` takes the usual one, or any if that is in use.
    pub port: Option<u16>,
    /// Lets other machines in. All that is the judge's then needs the token in [`Server::url`].
    pub lan: bool,
    /// The folder of the database. `None` is the user's data folder.
    pub data: Option<PathBuf>,
    /// The language that the page starts in.
    pub lang: Lang,
}

/// A server that has its port and its database, and is ready to run.
pub struct Server {
    listener: TcpListener,
    app: Arc<App>,
    database: PathBuf,
    runtime: Runtime,
}

impl Server {
    /// Opens the database and the port. Connections wait from now until [`run`](Self::run).
    pub fn bind(options: &Options) -> Result<Self, Error> {
        let folder = options.data.clone().or_else(|| Some(dirs::data_local_dir()?.join("baowen")));
        let database = folder.ok_or(Error::NoDataFolder)?.join(store::FILE_NAME);
        let store = Store::open(&database)?;
        let runtime = Runtime::new().map_err(Error::system)?;
        let listener = runtime.block_on(async { network::listen(options.port, options.lan) })?;
        let port = listener.local_addr().map_err(Error::system)?.port();
        let app = Arc::new(App::new(store, port, options.lan, options.lang)?);
        Ok(Self { listener, app, database, runtime })
    }

    /// The address to open on this machine. It holds the judge's token, if there is one.
    pub fn url(&self) -> String {
        let token = self.app.token.as_ref().map(|token| format!("#token={token}"));
        format!("http://127.0.0.1:{}/{}", self.app.port, token.unwrap_or_default())
    }

    /// The addresses that other machines can open, the likeliest first.
    pub fn lan_urls(&self) -> Vec<String> {
        self.app.lan_urls()
    }

    /// The database's file.
    pub fn database(&self) -> &Path {
        &self.database
    }

    /// Serves until Ctrl-C. Whatever was acknowledged is on disk already, so nothing is waited for.
    pub fn run(self) -> Result<(), Error> {
        let Self { listener, app, runtime, .. } = self;
        // Without this, a small answer can wait 40 ms for the acknowledgement of its headers.
        let listener = listener.tap_io(|stream| drop(stream.set_nodelay(true)));
        let outcome = runtime.block_on(async {
            tokio::select! {
                served = axum::serve(listener, routes::router(app)) => served,
                Ok(()) = tokio::signal::ctrl_c() => Ok(()),
            }
        });
        runtime.shutdown_background();
        outcome.map_err(Error::system)
    }
}
