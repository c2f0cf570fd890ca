//! Installing the programs that we are tested and measured against.

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use anyhow::Result;

use crate::shell::{cargo, install_python, root, run};

fn folder() -> PathBuf {
    root().join("target/peers")
}

/// A program that [`install`] built, or else one on the search path.
pub fn program(name: &str) -> Command {
    let built = folder().join("bin").join(name);
    Command::new(if built.exists() { built } else { name.into() })
}

pub fn python() -> Command {
    Command::new(folder().join("venv/bin/python"))
}

/// Builds each package in `xtask/peers`, and makes a Python environment from its requirements.
pub fn install() -> Result<()> {
    let sources = root().join("xtask/peers");
    for entry in fs::read_dir(&sources)? {
        let package = entry?.path();
        if package.join("Cargo.toml").exists() {
            let mut install = cargo();
            install.args(["install", "--quiet", "--force", "--locked", "--path"]).arg(&package);
            install.arg("--root").arg(folder());
            run(install.arg("--target-dir").arg(folder().join("build")))?;
        }
    }
    install_python(&folder().join("venv"), &sources.join("requirements.txt"))
}
