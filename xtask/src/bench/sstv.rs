//! SSTV beside slowrx and the `sstv` crate.

use std::fs;
use std::io::Write;
use std::process::Command;

use anyhow::Result;
use hound::WavReader;
use serde_json::Value;

use super::harness::{Bench, Run, repeat};
use super::page::{Page, Plot, row};
use crate::shell::{self, root};

/// Title, VIS code, width, height, and the photograph that is sent.
type Mode = (&'static str, &'static str, &'static str, &'static str, &'static str);

const MODES: [Mode; 3] = [
    ("Robot 36", "8", "320", "240", "astronaut"),
    ("Martin 1", "44", "320", "256", "coffee"),
    ("PD 120", "95", "640", "496", "chelsea"),
];
const SENDERS: [&str; 2] = ["pySSTV", "the `sstv` crate"];
const RECEIVERS: [&str; 3] = ["baowen", "slowrx", "sstv crate"];

/// Each case's name in `sstv_cases.py`, and its title.
const CASES: [(&str, &str); 12] = [
    ("clean", "clean"),
    ("20", "20 dB"),
    ("10", "10 dB"),
    ("5", "5 dB"),
    ("0", "0 dB"),
    ("20-clock", "20 dB, clock 0.3% off"),
    ("20-tuning", "20 dB, 120 Hz off"),
    ("20-headless", "20 dB, no header"),
    ("20-dull", "20 dB, de-emphasis from 300 Hz"),
    ("20-clipped", "20 dB, clipped to a quarter"),
    ("20-room", "20 dB, 0.3 s of room echo at -6 dB"),
    ("20-dropouts", "20 dB, three dropouts"),
];
const UNDISTURBED: usize = 1;
const DISTURBED: std::ops::Range<usize> = 5..8;

/// What one receiver made of one file.
struct Outcome {
    psnr_db: Option<f64>,
    run: Run,
}

pub fn run(bench: &Bench) -> Result<Page> {
    let mut page = Page::new("SSTV");
    page.text(
        "Photographs from scikit-image (astronaut, coffee, chelsea) are sent at 48 kHz by pySSTV 0.5.10 \
         and by the `sstv` crate 0.3.1. White noise is added, at an SNR stated in 2500 Hz, and the sum \
         goes through a fourth-order Butterworth filter of 300 to 3000 Hz. The peers are slowrx 0.8.1, \
         with its analytic demodulator, and the `sstv` crate. No receiver is told the mode.\n\n\
         PSNR is in dB, over red, green and blue, against the picture sent; a dash means no picture. \
         Each case has one draw of noise. Times are of the whole process, the best of three (of one for \
         slowrx); the share is ours over that of the faster peer that gave a picture.",
    );
    let (mut margins, mut losses, mut shares) = (Vec::new(), Vec::new(), Vec::new());
    let mut curves = RECEIVERS.map(|name| (name.to_owned(), Vec::new()));
    let mut tables = Vec::new();
    for sender in SENDERS {
        let mut rows = Vec::new();
        for mode in bench.some(&MODES) {
            // The faults of the audio path are tried in the drill's own mode.
            let is_main = sender == SENDERS[0] && *mode == MODES[0];
            let count = if is_main { CASES.len() } else { DISTURBED.end };
            let cases = &CASES[..if bench.quick { 2 } else { count }];
            send(bench, sender, mode, cases)?;
            let mut ours = Vec::new();
            for (at, (case, title)) in cases.iter().enumerate() {
                let outcomes = RECEIVERS.iter().map(|name| receive(bench, name, case));
                let outcomes = outcomes.collect::<Result<Vec<_>>>()?;
                let Some(psnr_db) = outcomes[0].psnr_db else {
                    anyhow::bail!("no picture: {title}")
                };
                let peers = outcomes[1..]
                    .iter()
                    .filter_map(|peer| Some((peer.psnr_db?, peer.run.wall_secs)));
                let best = peers.reduce(|a, b| (a.0.max(b.0), a.1.min(b.1)));
                let against =
                    best.map(|(db, secs)| (psnr_db - db, outcomes[0].run.wall_secs / secs));
                if at < DISTURBED.end {
                    margins.extend(against.map(|against| against.0));
                    shares.extend(against.map(|against| against.1));
                }
                ours.push(psnr_db);
                losses.extend(DISTURBED.contains(&at).then(|| ours[UNDISTURBED] - psnr_db));
                for ((_, curve), outcome) in curves.iter_mut().zip(&outcomes).filter(|_| is_main) {
                    curve.extend(case.parse::<f64>().ok().zip(outcome.psnr_db));
                }
                let each = |cell: fn(&Outcome) -> String| {
                    outcomes.iter().map(cell).collect::<Vec<_>>().join(" / ")
                };
                rows.push(vec![
                    mode.0.to_owned(),
                    (*title).to_owned(),
                    each(|outcome| shown(outcome.psnr_db, 1)),
                    shown(against.map(|against| against.0), 1),
                    each(|outcome| format!("{:.3}", outcome.run.wall_secs)),
                    shown(against.map(|against| against.1), 2),
                    each(|outcome| format!("{:.0}", outcome.run.peak_mb)),
                ]);
            }
            if is_main {
                fs::copy(bench.dir().join("20.wav"), bench.dir().join("usual.wav"))?;
            }
        }
        tables.push((sender, rows));
    }

    let (length_rows, longest_mb) = lengths(bench)?;
    let most = |values: &[f64]| values.iter().copied().reduce(f64::max);
    let least_margin = margins.iter().copied().reduce(f64::min);
    let lead = shown(least_margin, 1) + " dB";
    let loss = shown(most(&losses), 1) + " dB";
    let (memory, sending) =
        (format!("{longest_mb:.0} MB"), format!("{:.2} s", sending_secs(bench)?));
    let targets = vec![
        row!["Least lead in PSNR over the better peer", "at least 1 dB", lead],
        row!["Most lost to clock error, mistuning or no header", "at most 1 dB", loss],
        row!["Largest share of the faster peer's time", "at most 0.5", shown(most(&shares), 2)],
        row!["Memory for the longest recording below", "under 300 MB", memory],
        row!["A 12-megapixel JPEG with text to Robot 36", "under 1 s", sending],
    ];
    page.table(&["Measure", "Target", "Result"], targets);
    page.plot(Plot {
        name: "sstv-psnr",
        title: "Robot 36 from pySSTV",
        x: "SNR (dB)",
        y: "PSNR (dB)",
        series: curves.into(),
    });
    for (sender, rows) in tables {
        page.text(format!("## Sent by {sender}\n\nEach triple is {}.", RECEIVERS.join(" / ")));
        page.table(&["Mode", "Case", "PSNR", "Lead", "Seconds", "Share", "Peak MB"], rows);
    }
    page.text("## Long recordings\n\nThe Robot 36 file at 20 dB, over and over.");
    page.table(&["Minutes", "Complete pictures", "Seconds", "CPU seconds", "Peak MB"], length_rows);
    Ok(page)
}

fn shown(value: Option<f64>, decimals: usize) -> String {
    value.map_or("–".to_owned(), |value| format!("{value:.decimals$}"))
}

/// Runs one of the Python scripts in `xtask/peers`.
fn script(bench: &Bench, name: &str, arguments: &[&str]) -> Result<()> {
    shell::run(bench.python().arg(root().join("xtask/peers").join(name)).args(arguments))
}

/// Leaves the picture as `sent.png`, and each case's audio under its name.
fn send(
    bench: &Bench,
    sender: &str,
    &(_, vis, width, height, photo): &Mode,
    cases: &[(&str, &str)],
) -> Result<()> {
    script(bench, "sstv_cases.py", &["photo", photo, width, height, "sent.png"])?;
    match sender == SENDERS[0] {
        true => script(bench, "pysstv_send.py", &[vis, "48000", "sent.png", "sent.wav"])?,
        false => {
            shell::run(bench.peer("sstv-crate").args(["encode", vis, "sent.png", "sent.wav"]))?
        }
    }
    let arguments = ["channel", "sent.wav"].into_iter().chain(cases.iter().map(|case| case.0));
    script(bench, "sstv_cases.py", &Vec::from_iter(arguments))
}

fn best_of(tries: usize, command: &mut Command) -> Result<Run> {
    Ok(repeat(tries, command)?.remove(0))
}

fn receive(bench: &Bench, receiver: &str, case: &str) -> Result<Outcome> {
    let audio = format!("{case}.wav");
    let run = match receiver {
        "baowen" => {
            best_of(3, bench.baowen().args(["decode", "sstv", &audio, "-o", "got.png", "--force"]))?
        }
        "slowrx" => best_of(1, bench.peer("slowrx").args([&audio, "got.png"]))?,
        _ => best_of(3, bench.peer("sstv-crate").args(["decode", &audio, "got.png"]))?,
    };
    let open = |name| Ok::<_, anyhow::Error>(image::open(bench.dir().join(name))?.into_rgb8());
    let (sent, got) = (open("sent.png")?, run.success.then(|| open("got.png")).transpose()?);
    let psnr_db = got.filter(|got| got.dimensions() == sent.dimensions()).map(|got| {
        let errors = sent.iter().zip(got.iter()).map(|(&a, &b)| f64::from(a.abs_diff(b)).powi(2));
        10.0 * (255.0 * 255.0 * sent.len() as f64 / errors.sum::<f64>()).log10()
    });
    Ok(Outcome { psnr_db, run })
}

/// A row for each length of recording, and the memory that the longest took.
fn lengths(bench: &Bench) -> Result<(Vec<Vec<String>>, f64)> {
    let reader = WavReader::open(bench.dir().join("usual.wav"))?;
    let (spec, samples) = (reader.spec(), reader.duration());
    let usual = fs::read(bench.dir().join("usual.wav"))?;
    let data = &usual[usual.len() - 2 * samples as usize..];
    let minutes = f64::from(samples) / f64::from(spec.sample_rate) / 60.0;
    let (mut rows, mut peak_mb) = (Vec::new(), 0.0);
    for copies in
        if bench.quick { vec![1, 3] } else { vec![1, 10, (60.0 / minutes).ceil() as usize] }
    {
        let mut file = fs::File::create(bench.dir().join("long.wav"))?;
        file.write_all(&spec.into_header_for_infinite_file())?;
        (0..copies).try_for_each(|_| file.write_all(data))?;
        let run =
            bench.call(&["decode", "sstv", "long.wav", "-o", "long/a.png", "--force", "--json"])?;
        let report: Value = serde_json::from_str(&run.stdout)?;
        let signals = report["signals"].as_array().into_iter().flatten();
        let complete = signals.filter(|signal| signal["complete"] == true).count();
        let (length, [wall, cpu, peak]) = (format!("{:.1}", minutes * copies as f64), run.cost());
        rows.push(row![length, format!("{complete} of {copies}"), wall, cpu, peak]);
        peak_mb = run.peak_mb;
    }
    Ok((rows, peak_mb))
}

fn sending_secs(bench: &Bench) -> Result<f64> {
    script(bench, "sstv_cases.py", &["photo", "coffee", "4032", "3024", "phone.jpg"])?;
    let call =
        ["encode", "sstv", "phone.jpg", "--text", "B0TEST 3号安置点", "-o", "phone.wav", "--force"];
    Ok(best_of(3, bench.baowen().args(call))?.succeeded()?.wall_secs)
}
