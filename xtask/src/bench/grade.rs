//! Grading many copies, from a folder and from one table.

use std::fs;

use anyhow::{Result, ensure};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use serde_json::{Value, json};

use super::harness::Bench;
use super::page::{Page, row};

const LENGTH: usize = 200;
const MESSAGES: usize = 50;

/// What is sent comes from the first range and every slip from the second, so that the right
/// score is known without aligning anything.
const SENT: std::ops::Range<u32> = 0x4e00..0x5200;
const SLIPS: std::ops::Range<u32> = 0x6000..0x6400;

fn hanzi(rng: &mut ChaCha8Rng, range: std::ops::Range<u32>) -> char {
    char::from_u32(rng.random_range(range)).unwrap_or('字')
}

/// A copy in which about one character in ten is wrong, missed or followed by an extra one, and its score.
fn miscopy(rng: &mut ChaCha8Rng, message: &str) -> (String, u64) {
    let (mut copy, mut score) = (String::new(), 0);
    for ch in message.chars() {
        let fate = rng.random_range(0..30_u32);
        if fate >= 2 {
            copy.push(ch);
            score += 1;
        }
        if fate == 1 || fate == 2 {
            copy.push(hanzi(rng, SLIPS));
        }
    }
    (copy, score)
}

/// Writes a folder and a table of the same copies, and returns their scores.
fn write_copies(
    bench: &Bench,
    rng: &mut ChaCha8Rng,
    messages: &[String],
    count: usize,
) -> Result<Vec<u64>> {
    let folder = bench.dir().join(format!("copies{count}"));
    fs::create_dir(&folder)?;
    let (mut table, mut scores) = (String::from("name,text\n"), Vec::new());
    for (team, message) in messages.iter().cycle().take(count).enumerate() {
        let (copy, score) = miscopy(rng, message);
        fs::write(folder.join(format!("team{team}.txt")), &copy)?;
        table += &format!("team{team},{copy}\n");
        scores.push(score);
    }
    fs::write(folder.with_extension("csv"), table)?;
    Ok(scores)
}

pub fn run(bench: &Bench) -> Result<Page> {
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    let messages: Vec<String> =
        (0..MESSAGES).map(|_| (0..LENGTH).map(|_| hanzi(&mut rng, SENT)).collect()).collect();
    let listed: Vec<Value> = (1..)
        .zip(&messages)
        .map(|(number, text)| json!({"number": number, "text": text}))
        .collect();
    let key = json!({"format": 1, "kind": "cp16", "seed": 1, "messages": listed});
    fs::write(bench.dir().join("key.json"), key.to_string())?;

    let mut rows = Vec::new();
    for (index, &count) in if bench.quick { &[50][..] } else { &[1000, 10_000] }.iter().enumerate()
    {
        let scores = write_copies(bench, &mut rng, &messages, count)?;
        let (folder, table) = (format!("copies{count}"), format!("copies{count}.csv"));
        let mut cases = vec![
            ("folder", &folder, "--json"),
            ("table", &table, "--json"),
            ("folder", &folder, ""),
        ];
        if index == 0 {
            cases.extend(
                ["-o r.xlsx", "-o r.html", "-o r.pdf", "-o r.csv"]
                    .map(|flags| ("folder", &folder, flags)),
            );
        }
        for (source, path, flags) in cases {
            let call = format!("grade key.json {path} {flags}");
            let run = bench.call(&Vec::from_iter(call.split_whitespace()))?;
            if flags == "--json" {
                let json: Value = serde_json::from_str(&run.stdout)?;
                let given = json["results"]
                    .as_array()
                    .into_iter()
                    .flatten()
                    .map(|result| result["score"].as_u64());
                ensure!(given.eq(scores.iter().map(|&score| Some(score))), "a score is wrong");
            }
            let target = if count == 1000 && !flags.starts_with("-o") { "under 1 s" } else { "" };
            let output =
                if flags.is_empty() { "terminal".to_owned() } else { format!("`{flags}`") };
            let [wall, cpu, peak] = run.cost();
            rows.push(row![count, source, output, wall + " s", cpu + " s", peak + " MB", target]);
        }
    }
    let mut page = Page::new("Grading");
    page.text(format!(
        "`baowen grade` as a whole process, one run each. The key has {MESSAGES} messages of {LENGTH} random hanzi. \
         No copy says which it is of, so each is compared with all of them. A tenth of the characters \
         are wrong, missed or followed by an extra one, in such a way that the right score is known, and every \
         score in the JSON is checked against it. A run that writes a report prints the terminal output too."
    ));
    page.table(&["copies", "from a", "output", "time", "CPU time", "peak memory", "target"], rows);
    Ok(page)
}
