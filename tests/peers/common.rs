//! Where the peers and the shared files are.

#[path = "../common/mod.rs"]
#[allow(dead_code, reason = "the other suite uses the rest")]
mod sandbox;

use std::path::PathBuf;
use std::process::Command;

pub use sandbox::*;

#[track_caller]
pub fn shared(name: &str) -> PathBuf {
    let path = root().join("../shared").join(name);
    assert!(path.exists(), "{} is missing", path.display());
    path
}

/// A program that `cargo xtask peers` built, or else one on the search path.
pub fn peer(name: &str) -> Command {
    let built = root().join("target/peers/bin").join(name);
    Command::new(if built.exists() { built } else { name.into() })
}

pub fn python() -> Command {
    Command::new(root().join("target/peers/venv/bin/python"))
}
