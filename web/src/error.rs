//! Why the server can't start.

use std::fmt::Display;
use std::path::PathBuf;

use baowen_lang::msg;

baowen_lang::errors! {
    /// Why the server can't start or go on.
    #[derive(Clone, Debug, PartialEq, Eq)]
    pub enum Error {
        /// The system names no data folder for this user.
        NoDataFolder => msg!("web-no-data-folder"),
        /// The database can't be created, read or written.
        Database { path: PathBuf, detail: String } =>
            msg!("web-database", path = path, detail = detail),
        /// The file is some other program's database.
        ForeignDatabase { path: PathBuf } => msg!("web-foreign-database", path = path),
        /// A later release wrote the database.
        NewerDatabase { path: PathBuf, version: u32 } =>
            msg!("web-newer-database", path = path, version = version),
        /// The port is taken or forbidden.
        Port { port: u16, detail: String } => msg!("web-port", port = port, detail = detail),
        /// The system refused threads, sockets or random numbers.
        System { detail: String } => msg!("web-system", detail = detail),
    }
}

impl Error {
    pub(crate) fn system(cause: impl Display) -> Self {
        Self::System { detail: cause.to_string() }
    }
}
