//! The spoken clips: runs the Python scripts of `xtask/voice` in an environment of their own.

use std::process::Command;

use anyhow::Result;

use crate::shell::{self, install_python, root};

pub fn run() -> Result<()> {
    let (scripts, venv) = (root().join("xtask/voice"), root().join("target/voice/venv"));
    install_python(&venv, &scripts.join("requirements.txt"))?;
    shell::run(Command::new(venv.join("bin/python")).arg(scripts.join("render.py")))
}
