//! Start-up time and the size of the binary.

use anyhow::Result;

use super::harness::{Bench, repeat};
use super::page::{Page, row};

pub fn run(bench: &Bench) -> Result<Page> {
    let count = if bench.quick { 3 } else { 51 };
    let mut rows = Vec::new();
    for lang in ["zh", "en"] {
        let mut runs = repeat(count, bench.baowen().args(["--help", "--lang", lang]))?;
        let median = runs.remove(count / 2).succeeded()?;
        let measured = format!("{:.1} ms, {:.0} MB", median.wall_secs * 1000.0, median.peak_mb);
        rows.push(row![format!("`baowen --help --lang {lang}`"), measured, "under 20 ms"]);
    }
    let size = format!("{:.1} MB", bench.binary.metadata()?.len() as f64 / 1e6);
    rows.push(row!["size of the binary", size, "under 50 MB"]);
    let mut page = Page::new("Start-up and size");
    page.text(format!("The whole process, the median of {count} runs, with its peak memory."));
    page.table(&["", "measured", "target"], rows);
    Ok(page)
}
