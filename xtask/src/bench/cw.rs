//! Morse: errors, time and memory beside ditdah and multimon-ng.

use std::fs;

use anyhow::{Result, ensure};
use baowen_senders::add_noise;
use baowen_senders::cw::{POWER, Sender, error_rate, mix, random_groups};

use super::harness::{Bench, Run, measure};
use super::page::{Page, Plot, row};

const FILE: &str = "cw.wav";
const RATE_HZ: u32 = 8000;
const READERS: [&str; 3] = ["baowen", "ditdah", "multimon-ng"];

/// Writes `samples`, as often as it takes to fill `secs`, or else once.
fn write(bench: &Bench, samples: &[f32], rate_hz: u32, secs: Option<usize>) -> Result<()> {
    let scale =
        0.9 * f32::from(i16::MAX) / samples.iter().fold(0.0_f32, |peak, x| peak.max(x.abs()));
    let count = secs.map_or(samples.len(), |secs| secs * rate_hz as usize);
    bench.write_wav(FILE, rate_hz, samples.iter().cycle().take(count).map(|x| (x * scale) as i16))
}

fn ours(bench: &Bench, flags: &[&str]) -> Result<Run> {
    measure(bench.baowen().args(["decode", "cw", FILE]).args(flags))
}

fn everyone(bench: &Bench) -> Result<[Run; 3]> {
    Ok([
        ours(bench, &["--code", "plain"])?,
        measure(bench.peer("ditdah").arg(FILE))?,
        measure(bench.peer("multimon-ng").args(["-q", "-a", "MORSE_CW", "-t", "wav", FILE]))?,
    ])
}

fn percent(share: f64) -> String {
    format!("{:.1}%", 100.0 * share)
}

fn seeds(bench: &Bench) -> std::ops::Range<u64> {
    101..if bench.quick { 102 } else { 104 }
}

/// Each reader's mean error rate on the audio that `make` gives for a text and a seed.
fn errors(
    bench: &Bench,
    characters: usize,
    make: impl Fn(&str, u64) -> Result<Vec<f32>>,
) -> Result<[f64; 3]> {
    let mut means = [0.0; 3];
    for seed in seeds(bench) {
        let text = random_groups(characters, seed);
        write(bench, &make(&text, seed)?, RATE_HZ, None)?;
        for (mean, run) in means.iter_mut().zip(everyone(bench)?) {
            *mean += error_rate(&text, &run.stdout) / seeds(bench).count() as f64;
        }
    }
    Ok(means)
}

fn errors_of(bench: &Bench, sender: Sender) -> Result<[f64; 3]> {
    let characters = if sender.wpm < 10.0 || sender.spacing > 1.0 { 60 } else { 200 };
    errors(bench, characters, |text, seed| Ok(Sender { seed, ..sender }.send(text)))
}

fn errors_row(case: &str, target: &str, errors: [f64; 3]) -> Vec<String> {
    [row![case, target], errors.map(percent).into()].concat()
}

fn ebook2cw(
    bench: &Bench,
    text: &str,
    speed: &[&str],
    snr_db: Option<f64>,
    seed: u64,
) -> Result<Vec<f32>> {
    fs::write(bench.dir().join("book.txt"), format!("{text}\n"))?;
    let flags = ["-f", "700", "-s", "8000", "-b", "64", "-p", "-c", "-", "-o", "book", "book.txt"];
    ensure!(measure(bench.peer("ebook2cw").args(speed).args(flags))?.success, "ebook2cw failed");
    let convert = ["-v", "error", "-y", "-i", "book.mp3", "book.wav"];
    ensure!(measure(bench.peer("ffmpeg").args(convert))?.success, "ffmpeg failed");
    let mut reader = hound::WavReader::open(bench.dir().join("book.wav"))?;
    let mut samples =
        reader.samples::<i16>().map(|x| Ok(f32::from(x?))).collect::<Result<Vec<_>>>()?;
    // Nearly a third of the time the key is fully down, so this is the power then.
    let mut powers: Vec<f32> =
        samples.chunks(80).map(|block| block.iter().map(|x| x * x).sum::<f32>() / 80.0).collect();
    powers.sort_by(f32::total_cmp);
    if let Some(snr_db) = snr_db {
        add_noise(&mut samples, RATE_HZ, powers[powers.len() * 4 / 5].into(), snr_db, seed);
    }
    Ok(samples)
}

fn cases() -> Vec<(&'static str, &'static str, Sender)> {
    let clean = Sender::default();
    let at = |snr_db: f64| Sender { snr_db: Some(snr_db), ..clean };
    let hand = Sender { wpm: 15.0, jitter: 0.1, dash: 3.4, coherent: false, ..at(10.0) };
    vec![
        ("15 wpm, 15% jitter, 0 dB", "2%", Sender { wpm: 15.0, jitter: 0.15, ..at(0.0) }),
        ("clean, 5 wpm, 300 Hz", "0", Sender { wpm: 5.0, freq_hz: 300.0, ..clean }),
        ("clean, 20 wpm", "0", clean),
        ("clean, 45 wpm, 2700 Hz", "0", Sender { wpm: 45.0, freq_hz: 2700.0, ..clean }),
        ("clean, Farnsworth 20 at 10 wpm", "0", Sender { spacing: 3.63, ..clean }),
        ("hand, dashes of 4.5 dots", "", Sender { dash: 4.5, ..hand }),
        ("hand, dashes of 2.5 dots", "", Sender { dash: 2.5, ..hand }),
        ("hand, 20% jitter", "", Sender { jitter: 0.2, ..hand }),
        (
            "hand, 35 wpm and then 12",
            "",
            Sender { wpm: 35.0, speed_up: 0.34, abrupt: true, ..hand },
        ),
        ("hand, −8 dB", "", Sender { snr_db: Some(-8.0), ..hand }),
        ("hand, drifting 200 Hz", "", Sender { drift_hz: 200.0, ..hand }),
        (
            "hand, fading by 20 dB every 7 s, peaks at 15 dB",
            "",
            Sender { fade_db: 20.0, snr_db: Some(15.0), ..hand },
        ),
        ("20 wpm, Rayleigh fading of 0.5 Hz, 10 dB", "", Sender { doppler_hz: 0.5, ..at(10.0) }),
        ("20 wpm, two static crashes a second, 3 dB", "", Sender { crashes: 2.0, ..at(3.0) }),
        (
            "hand, an echo of 0.6 s as loud as the direct sound, 20 dB",
            "",
            Sender { echo_secs: 0.6, snr_db: Some(20.0), ..hand },
        ),
    ]
}

fn one_signal(bench: &Bench, page: &mut Page) -> Result<()> {
    let mut rows = Vec::new();
    let names = ["baowen", "ditdah", "multimon-ng", "baowen, phase restarting"];
    let mut series = names.map(|name| (name.to_owned(), Vec::new()));
    let levels = [
        (-8.0, "2%"),
        (20.0, ""),
        (0.0, ""),
        (-4.0, "0.5%"),
        (-6.0, ""),
        (-10.0, "8%"),
        (-12.0, ""),
    ];
    let mut levels = Vec::from_iter(bench.some(levels));
    levels.sort_by(|a: &(f64, _), b| b.0.total_cmp(&a.0));
    for (snr_db, target) in levels {
        let sender = Sender { snr_db: Some(snr_db), ..Sender::default() };
        let mut found = errors_of(bench, sender)?.to_vec();
        rows.push(errors_row(
            &format!("20 wpm, {snr_db} dB"),
            target,
            [found[0], found[1], found[2]],
        ));
        if snr_db < -6.0 {
            let restarting = errors_of(bench, Sender { coherent: false, ..sender })?;
            rows.push(errors_row(
                &format!("20 wpm, {snr_db} dB, phase restarting"),
                target,
                restarting,
            ));
            found.push(restarting[0]);
        }
        for ((_, points), share) in series.iter_mut().zip(found).filter(|_| snr_db <= 0.0) {
            points.push((snr_db, 100.0 * share.min(1.0)));
        }
    }
    for (case, target, sender) in bench.some(cases()) {
        rows.push(errors_row(case, target, errors_of(bench, sender)?));
    }
    let books: [(_, _, &[&str], _, _); 6] = [
        ("45 wpm, clean", "0", &["-w", "45"], 200, None),
        ("5 wpm, clean", "0", &["-w", "5"], 40, None),
        ("Farnsworth 20 at 10 wpm, clean", "0", &["-w", "20", "-e", "10"], 60, None),
        ("20 wpm, −4 dB", "0.5%", &["-w", "20"], 200, Some(-4.0)),
        ("20 wpm, −8 dB", "2%", &["-w", "20"], 200, Some(-8.0)),
        ("20 wpm, −10 dB", "8%", &["-w", "20"], 200, Some(-10.0)),
    ];
    for (case, target, speed, characters, snr_db) in bench.some(books) {
        let found =
            errors(bench, characters, |text, seed| ebook2cw(bench, text, speed, snr_db, seed))?;
        rows.push(errors_row(&format!("ebook2cw, {case}"), target, found));
    }
    page.text(format!(
        "## One signal\n\nErrors are the characters, spaces included, that must be changed, added or dropped to get the \
         text back, as a share of it: the mean of {} texts of 200 random letters and digits (40 to 60 at slow speeds), at \
         8 kHz, with nothing told to any reader. The sender is `xtask/senders`, or ebook2cw where named. SNR is key-down \
         power over white noise in 2500 Hz. Jitter is the standard deviation of each length. A \"hand\" is 15 wpm, 10% \
         jitter, dashes of 3.4 dots, a phase that restarts with each mark, and 10 dB.",
        seeds(bench).count()
    ))
    .table(&[&["case", "target"], &READERS[..]].concat(), rows)
    .plot(Plot { name: "cw-errors", title: "Morse at 20 wpm in white noise", x: "SNR in 2500 Hz (dB)", y: "errors (%), up to 100", series: series.into() });
    Ok(())
}

fn three_signals(bench: &Bench, page: &mut Page) -> Result<()> {
    const STATIONS: [(f64, f64, f32); 3] =
        [(600.0, 20.0, 15.0), (700.0, 17.0, 0.0), (800.0, 24.0, 15.0)];
    let mut means = [[0.0; 3]; 3];
    for seed in seeds(bench) {
        let texts = [0, 100, 200].map(|offset| random_groups(200, seed + offset));
        let mut samples = Vec::new();
        for (text, (freq_hz, wpm, gain_db)) in texts.iter().zip(STATIONS) {
            mix(&mut samples, &Sender { freq_hz, wpm, ..Sender::default() }.send(text), gain_db);
        }
        add_noise(&mut samples, RATE_HZ, POWER, 0.0, seed);
        write(bench, &samples, RATE_HZ, None)?;
        let (all, runs) = (ours(bench, &["--all", "--code", "plain"])?, everyone(bench)?);
        for (index, text) in texts.iter().enumerate() {
            let copies = [
                all.stdout.lines().nth(index).unwrap_or_default(),
                &runs[1].stdout,
                &runs[2].stdout,
            ];
            for (mean, copy) in means[index].iter_mut().zip(copies) {
                *mean += error_rate(text, copy) / seeds(bench).count() as f64;
            }
        }
    }
    let rows = STATIONS.iter().zip(means).map(|((hz, wpm, db), errors)| {
        errors_row(&format!("{hz} Hz, {wpm} wpm, {db} dB"), "2%", errors)
    });
    page.text("## Three signals at once\n\nbaowen has `--all`. The peers print one text, which is held against each.")
        .table(&[&["signal", "target"], &READERS[..]].concat(), rows.collect());
    Ok(())
}

fn chinese(bench: &Bench, page: &mut Page) -> Result<()> {
    let is_hanzi = |ch: &char| ('一'..='鿿').contains(ch) || *ch == '□';
    let prose = fs::read_to_string(crate::shell::root().join("testdata/chinese/held-out.txt"))?;
    let lines: Vec<&str> = prose.lines().filter(|line| !line.starts_with('#')).collect();
    let cases: [(&str, &str, &[&str], Option<f64>); 6] = [
        ("telegraph code, −8 dB", "3%", &[], Some(-8.0)),
        ("telegraph code, −12 dB", "", &[], Some(-12.0)),
        ("short digits, −8 dB", "3%", &["--short"], Some(-8.0)),
        (
            "toned pinyin, no explanatory words, typed",
            "3%",
            &["--code=pinyin", "--no-explain"],
            None,
        ),
        (
            "toned pinyin, no explanatory words, −8 dB",
            "",
            &["--code=pinyin", "--no-explain"],
            Some(-8.0),
        ),
        ("toned pinyin, typed", "0", &["--code=pinyin"], None),
    ];
    let mut rows = Vec::new();
    for (case, target, flags, snr_db) in cases {
        let (mut wrong, mut total, mut refused) = (0.0, 0, 0);
        for (seed, message) in (0..).zip(bench.some(lines.chunks(2))) {
            let message = message.concat();
            let sent =
                measure(bench.baowen().args(["encode", "cw", "--json", &message]).args(flags))?;
            if !sent.success {
                refused += 1;
                continue;
            }
            let sent: serde_json::Value = serde_json::from_str(&sent.stdout)?;
            let keyed = sent["keyed"].as_str().unwrap_or_default();
            let copy = if snr_db.is_some() {
                let signs = keyed.replace("<CH>", "%").replace("<AR>", "+");
                let sender = Sender { snr_db, seed, coherent: false, ..Sender::default() };
                write(bench, &sender.send(&signs), RATE_HZ, None)?;
                ours(bench, &[])?
            } else {
                fs::write(bench.dir().join("copy.txt"), keyed)?;
                measure(bench.baowen().args(["decode", "cw", "copy.txt"]))?
            };
            let [sent, copy] = [&message, &copy.stdout]
                .map(|text| text.chars().filter(is_hanzi).collect::<String>());
            wrong += error_rate(&sent, &copy) * sent.chars().count() as f64;
            total += sent.chars().count();
        }
        ensure!(total > 0, "nothing could be sent as {case}");
        rows.push(row![case, target, percent(wrong / total as f64), total, refused]);
    }
    page.text(
        "## Chinese\n\nThe prose is `testdata/chinese/held-out.txt`, two sentences a message, keyed at 20 wpm with a \
         restarting phase and read with no hint of the code. A message is refused if the book lacks one of its hanzi. \
         Neither peer reads Chinese.",
    )
    .table(&["case", "target", "hanzi wrong", "hanzi", "messages refused"], rows);
    Ok(())
}

fn cost(bench: &Bench, page: &mut Page) -> Result<()> {
    let mut rows = Vec::new();
    let sizes = [(RATE_HZ, 180), (RATE_HZ, 1800), (48_000, 180), (48_000, 3600)];
    for (rate_hz, secs) in bench.some(sizes) {
        let samples = Sender { rate_hz, snr_db: Some(10.0), ..Sender::default() }
            .send(&random_groups(200, 1));
        write(bench, &samples, rate_hz, Some(secs))?;
        let runs = everyone(bench)?;
        ensure!(runs[0].success, "baowen failed: {}", runs[0].stderr);
        let costs = runs
            .map(|run| run.cost())
            .map(|[wall, cpu, peak]| format!("{wall} s ({cpu} s), {peak} MB"));
        let audio = format!("{} minutes at {} kHz", secs / 60, rate_hz / 1000);
        rows.push([row![audio], costs.into()].concat());
    }
    page.text(
        "## Time and memory\n\nWall time, processor time and peak memory of the whole process, on 20 wpm at 10 dB. The \
         targets are to be as fast as ditdah, and to read an hour at 48 kHz in under 200 MB.",
    )
    .table(&[&["audio"], &READERS[..]].concat(), rows);
    Ok(())
}

pub fn run(bench: &Bench) -> Result<Page> {
    let mut page = Page::new("Morse");
    for section in [one_signal, three_signals, chinese, cost] {
        section(bench, &mut page)?;
    }
    Ok(page)
}
