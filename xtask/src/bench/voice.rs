//! The time and memory that speech takes.

use std::fs;

use anyhow::Result;

use super::harness::Bench;
use super::page::{Page, row};

const ROW: &str = "K7Q2M 担架 W4XJ9/B6 ZN83TDFH5 帐篷里 ";

pub fn run(bench: &Bench) -> Result<Page> {
    let mut rows = Vec::new();
    let mut row = |job: String, arguments: &[&str], target: &str| {
        let [wall, cpu, peak] = bench.call(&[arguments, &["--force"]].concat())?.cost();
        rows.push(row![job, format!("{wall} s ({cpu} s of CPU)"), format!("{peak} MB"), target]);
        anyhow::Ok(())
    };
    for groups in [20, 200] {
        fs::write(bench.dir().join("sheet.txt"), ROW.repeat(groups / 5))?;
        let arguments = ["encode", "voice", "--file", "sheet.txt", "-o", "sheet.wav"];
        row(format!("`encode voice`, {groups} groups"), &arguments, "")?;
    }
    for count in bench.some(["5", "50"]) {
        let arguments = ["drill", "sheet", "--seed", "1", "--count", count, "-o", count];
        let target = if count == "50" { "under 10 s and 200 MB" } else { "" };
        row(format!("`drill sheet --count {count}`"), &arguments, target)?;
    }
    let mut page = Page::new("Speech");
    page.text(
        "One run of the whole process with default options, writing to disk. \
         How well the speech is understood is in [the manual](../voice.md#intelligibility).",
    );
    page.table(&["", "time", "peak memory", "target"], rows);
    Ok(page)
}
