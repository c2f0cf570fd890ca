//! A scratch folder to run the real binary in.

use std::fs;
use std::path::{Path, PathBuf};

use assert_cmd::Command;
use serde_json::Value;
use tempfile::TempDir;

pub const BINARY: &str = env!("CARGO_BIN_EXE_baowen");

/// This build's binary, unless `BAOWEN_BINARY` names another, such as a release's.
pub fn binary() -> PathBuf {
    std::env::var_os("BAOWEN_BINARY").map_or(BINARY.into(), PathBuf::from)
}

pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

/// What a folder holds, in the order of the names.
pub fn listed(folder: &Path) -> Vec<PathBuf> {
    let mut paths: Vec<_> = fs::read_dir(folder).unwrap().map(|it| it.unwrap().path()).collect();
    paths.sort();
    paths
}

/// A folder for each release, with what it stored and answered.
pub fn releases() -> Vec<PathBuf> {
    let mut folders = listed(&root().join("testdata/released"));
    folders.retain(|path| path.is_dir());
    assert!(!folders.is_empty());
    folders
}

pub struct Sandbox(TempDir);

impl Sandbox {
    /// The folder's name has Chinese and a space in it, as users' folders do.
    pub fn new() -> Self {
        Self(TempDir::with_prefix("报文 test ").unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), bytes).unwrap();
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap_or_else(|error| panic!("{name}: {error}"))
    }

    /// The binary, in this folder, and in English unless the arguments say otherwise.
    pub fn baowen(&self, arguments: &[&str]) -> Command {
        let mut command = Command::new(binary());
        if !arguments.iter().any(|argument| argument.starts_with("--lang")) {
            command.arg("--lang=en");
        }
        command.current_dir(self.0.path()).env("NO_COLOR", "1").args(arguments);
        command
    }

    /// Standard output of a call that must succeed.
    #[track_caller]
    pub fn ok(&self, arguments: &[&str]) -> String {
        let run = self.baowen(arguments).assert().success();
        String::from_utf8(run.get_output().stdout.clone()).unwrap()
    }

    #[track_caller]
    pub fn json(&self, arguments: &[&str]) -> Value {
        serde_json::from_str(&self.ok(&[arguments, &["--json"]].concat())).unwrap()
    }

    /// Standard error of a call that must exit with `code`.
    #[track_caller]
    pub fn fails(&self, code: i32, arguments: &[&str]) -> String {
        let run = self.baowen(arguments).assert().code(code);
        String::from_utf8(run.get_output().stderr.clone()).unwrap()
    }
}
