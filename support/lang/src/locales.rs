//! The Fluent files in the checkout.

use std::{fs, io};

pub const PATH: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../locales");

/// All of a language's files, one after another.
pub fn read(tag: &str) -> io::Result<String> {
    let mut paths = Vec::new();
    for entry in fs::read_dir(format!("{PATH}/{tag}"))? {
        paths.extend(Some(entry?.path()).filter(|path| path.extension() == Some("ftl".as_ref())));
    }
    paths.sort();
    paths.iter().map(|path| Ok(fs::read_to_string(path)? + "\n")).collect()
}
