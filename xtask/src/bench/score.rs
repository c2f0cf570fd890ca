//! Scoring and cross-checking Field Day logs.

use std::fmt::Write;
use std::fs;

use anyhow::{Context, Result, ensure};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use serde_json::Value;

use super::harness::{Bench, repeat};
use super::page::{Page, row};

/// Each station works the next so many, and is worked by as many before it.
const NEIGHBOURS: u32 = 100;
/// One contact in this many has its serial number miscopied.
const SLIP_ODDS: u32 = 50;

/// One station's record of a contact, at a minute of the contest.
struct Contact {
    minute: u32,
    call: String,
    sent: String,
    received: String,
}

pub fn run(bench: &Bench) -> Result<Page> {
    let (sizes, runs): (&[u32], _) = if bench.quick { (&[250], 1) } else { (&[500, 5000], 3) };
    let mut rows = Vec::new();
    for &stations in sizes {
        let (logs, slips) = contest(stations);
        let contacts = logs.iter().map(Vec::len).sum::<usize>();
        for format in ["CSV", "ADIF", "Cabrillo"] {
            let folder = bench.dir().join(format!("{format}-{stations}"));
            fs::create_dir(&folder)?;
            for (station, log) in (0..).map(callsign).zip(&logs) {
                fs::write(folder.join(format!("{station}.txt")), written(format, &station, log)?)?;
            }
            let call = ["score", "ctarl", "--json", "--lang", "en"];
            let mut all = repeat(runs, bench.baowen().args(call).arg(&folder))?;
            let median = all.remove(runs / 2).succeeded()?;
            let standings: Value = serde_json::from_str(&median.stdout)?;
            let results = standings["results"].as_array().context("no results")?;
            let scored: u64 =
                results.iter().filter_map(|it| it["figures"]["contacts"].as_u64()).sum();
            ensure!(scored == contacts as u64, "{scored} of {contacts} contacts were scored");
            let found =
                format!("{} of {slips}", median.stdout.matches("exchange mismatch").count());
            let target = if contacts == 100_000 { "under 2 s" } else { "" };
            let [wall, cpu, peak] = median.cost();
            rows.push(row![contacts, format, wall, cpu, peak, found, target]);
        }
    }
    let mut page = Page::new("Scoring logs");
    page.text(format!(
        "`baowen score ctarl FOLDER --json`, the whole process, the median of {runs} runs. Each \
         station hands in a file of {} contacts. Every contact stands in both stations' logs, so \
         all are cross-checked, and one in {SLIP_ODDS} has its serial number miscopied. No peer \
         in the registries scores by this rulebook.",
        2 * NEIGHBOURS
    ));
    page.table(
        &["contacts", "format", "wall s", "CPU s", "peak MB", "slips found", "target"],
        rows,
    );
    Ok(page)
}

fn callsign(station: u32) -> String {
    let letter = |place: u32| char::from(b'A' + (station / 9 / place % 26) as u8);
    format!("BV{}{}{}{}", 1 + station % 9, letter(676), letter(26), letter(1))
}

/// Every station's log, and how many of their contacts were miscopied.
fn contest(stations: u32) -> (Vec<Vec<Contact>>, usize) {
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    let mut logs: Vec<Vec<Contact>> = (0..stations).map(|_| Vec::new()).collect();
    let mut slips = 0;
    let exchange = |station: u32, serial: usize| {
        format!("59{serial:03}B{}", ["M", "1", "5", "10", "25", "50"][station as usize % 6])
    };
    for (step, a) in (1..=NEIGHBOURS).flat_map(|step| (0..stations).map(move |a| (step, a))) {
        let (pair, minute) = ([a, (a + step) % stations], step * 14 + rng.random_range(0..14));
        let serials = pair.map(|station| logs[station as usize].len() + 1);
        for (us, them) in [(0, 1), (1, 0)] {
            let slip = usize::from(rng.random_ratio(1, SLIP_ODDS));
            slips += slip;
            logs[pair[us] as usize].push(Contact {
                minute,
                call: callsign(pair[them]),
                sent: exchange(pair[us], serials[us]),
                received: exchange(pair[them], serials[them] + slip),
            });
        }
    }
    (logs, slips)
}

fn written(format: &str, station: &str, log: &[Contact]) -> Result<String> {
    let (head, foot) = match format {
        "CSV" => ("station,band,time,call,sent,received\n", ""),
        "ADIF" => ("<EOH>\n", ""),
        _ => ("START-OF-LOG: 3.0\n", "END-OF-LOG:\n"),
    };
    let mut text = head.to_owned();
    for Contact { minute, call, sent, received } in log {
        // The contest starts at noon, which is 04:00 UTC.
        let since_midnight = minute + if format == "CSV" { 12 * 60 } else { 4 * 60 };
        let day = 4 + since_midnight / 1440;
        let time = format!("{:02}{:02}", since_midnight / 60 % 24, since_midnight % 60);
        match format {
            "CSV" => {
                writeln!(text, "{station},VHF,2005-06-0{day} {time},{call},{sent},{received}")?
            }
            "ADIF" => {
                let date = format!("2005060{day}");
                let fields = [
                    ("OPERATOR", station),
                    ("CALL", call),
                    ("QSO_DATE", &date),
                    ("TIME_ON", &time),
                    ("BAND", "2m"),
                    ("MODE", "FM"),
                    ("STX_STRING", sent),
                    ("SRX_STRING", received),
                ];
                for (name, value) in fields {
                    write!(text, "<{name}:{}>{value} ", value.len())?;
                }
                text += "<EOR>\n";
            }
            _ => writeln!(
                text,
                "QSO: 144 FM 2005-06-0{day} {time} {station} {sent} {call} {received}"
            )?,
        }
    }
    Ok(text + foot)
}
