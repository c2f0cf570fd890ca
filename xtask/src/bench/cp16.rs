//! The CP16 receiver, on random hanzi from the test sender.

use std::fs;

use anyhow::{Context, Result, ensure};
use baowen_fonts::DotFont;
use baowen_senders::add_noise;
use baowen_senders::cp16::{Order, POWER, Phases, Sender};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::harness::{Bench, Run, measure};
use super::page::{Page, Plot, row};

/// Characters in a message.
const LENGTH: usize = 40;

const METHOD: &str = "\
No other CP16 decoder exists, so there is no peer. Each message is 40 random GB2312 hanzi, which \
word frequencies can't help with. The test sender shares no code with ours: it keys hard, its \
carriers run free from random phases, and the seed picks its frequency, scan, sideband and start. \
`baowen decode cp16` gets no hints. SNR is mean signal power over the white noise in 2500 Hz. \
The share right is 1 less the edit distance over the length, so □, lost and extra characters all \
count against it.";

#[derive(Clone)]
struct Case {
    sender: Sender,
    font: &'static str,
    snr_db: f64,
    through_mp3: bool,
    /// Signals side by side. Every other one is 20 dB stronger.
    signals: u32,
    length: usize,
}

impl Case {
    fn new(speed_cps: f64, snr_db: f64) -> Self {
        let mut sender = Sender::default();
        sender.speed_cps = speed_cps;
        Self { sender, font: "unifont", snr_db, through_mp3: false, signals: 1, length: LENGTH }
    }

    fn with(mut self, change: impl FnOnce(&mut Self)) -> Self {
        change(&mut self);
        self
    }

    /// The audio and its text, lowest signal first.
    fn make(&self, seed: u64) -> Result<(Vec<f32>, Vec<char>)> {
        let mut rng = ChaCha8Rng::seed_from_u64(seed);
        let font = DotFont::built_in(self.font).context("no such font")?;
        let (mut samples, mut sent) = (Vec::new(), Vec::new());
        for place in 0..self.signals {
            let text: Vec<char> =
                std::iter::repeat_with(|| hanzi(&mut rng)).flatten().take(self.length).collect();
            let mut sender = self.sender.clone();
            sender.freq_hz = if self.signals > 1 {
                320.0 + 340.0 * f64::from(place)
            } else {
                rng.random_range(400.0..2200.0)
            };
            sender.order =
                [Order::Up, Order::Down, Order::Columns][rng.random_range(0..3_u8) as usize];
            (sender.mirrored, sender.seed) = (rng.random_bool(0.25), rng.random());
            let audio = sender.send(
                &text
                    .iter()
                    .map(|&ch| font.glyph(ch).unwrap_or_default().rows())
                    .collect::<Vec<_>>(),
            );
            let lead = rng.random_range(0..2 * sender.rate_hz) as usize;
            samples.resize(samples.len().max(audio.len() + 2 * lead), 0.0);
            let gain = if place % 2 == 1 { 10.0 } else { 1.0 };
            samples[lead..].iter_mut().zip(audio).for_each(|(sum, sample)| *sum += gain * sample);
            sent.extend(text);
        }
        add_noise(&mut samples, self.sender.rate_hz, POWER, self.snr_db, seed);
        Ok((samples, sent))
    }

    /// The share of characters right, the audio's length, and the run.
    fn once(&self, bench: &Bench, seed: u64) -> Result<(f64, f64, Run)> {
        let (samples, sent) = self.make(seed)?;
        let scale = 30_000.0 / samples.iter().fold(1e-9, |peak: f32, it| peak.max(it.abs()));
        let scaled = samples.iter().map(|sample| (sample * scale).round() as i16);
        bench.write_wav("a.wav", self.sender.rate_hz, scaled)?;
        if self.through_mp3 {
            let arguments = "-v error -y -i a.wav -ar 44100 -b:a 32k a.mp3".split(' ');
            ensure!(bench.peer("ffmpeg").args(arguments).status()?.success(), "ffmpeg failed");
        }
        let file = if self.through_mp3 { "a.mp3" } else { "a.wav" };
        let run = measure(bench.baowen().args(["decode", "cp16", file]))?;
        let secs = samples.len() as f64 / f64::from(self.sender.rate_hz);
        Ok((share_right(&sent, &run.stdout), secs, run))
    }

    fn percent(&self, bench: &Bench, messages: u64) -> Result<f64> {
        let shares = (0..messages).map(|seed| Ok(self.once(bench, 1000 + seed)?.0));
        Ok(100.0 * shares.sum::<Result<f64>>()? / messages as f64)
    }
}

fn hanzi(rng: &mut ChaCha8Rng) -> Option<char> {
    let code = [rng.random_range(0xb0..=0xf7), rng.random_range(0xa1..=0xfe)];
    encoding_rs::GBK
        .decode(&code)
        .0
        .chars()
        .next()
        .filter(|ch| ('\u{4e00}'..='\u{9fff}').contains(ch))
}

fn share_right(sent: &[char], printed: &str) -> f64 {
    let read: Vec<char> = printed.lines().flat_map(str::chars).collect();
    let errors = strsim::generic_levenshtein(&sent.to_vec(), &read);
    (1.0 - errors as f64 / sent.len() as f64).max(0.0)
}

pub fn run(bench: &Bench) -> Result<Page> {
    let mut page = Page::new("CP16");
    page.text(METHOD);
    accuracy(bench, &mut page)?;
    if !bench.quick {
        limits(bench, &mut page)?;
    }
    cost(bench, &mut page)?;
    Ok(page)
}

fn accuracy(bench: &Bench, page: &mut Page) -> Result<()> {
    let at_0_db = || Case::new(1.0, 0.0);
    let cases = [
        ("1 a second, −12 dB", "95%", Case::new(1.0, -12.0)),
        ("2 a second, −9 dB", "95%", Case::new(2.0, -9.0)),
        ("5 a second, −3 dB", "95%", Case::new(5.0, -3.0)),
        ("Song font, 1 a second, −9 dB", "95%", Case::new(1.0, -9.0).with(|it| it.font = "song")),
        (
            "0 dB, drift of 30 Hz a minute",
            "95%",
            at_0_db().with(|it| it.sender.drift_hz_per_min = 30.0),
        ),
        ("0 dB, clock 0.3% fast", "95%", at_0_db().with(|it| it.sender.clock_error = 0.003)),
        (
            "0 dB, slow fading (two paths 1 ms apart, 0.2 Hz)",
            "95%",
            at_0_db().with(|it| it.sender.fading_hz = 0.2),
        ),
        ("0 dB, through MP3 at 32 kbit/s", "95%", at_0_db().with(|it| it.through_mp3 = true)),
        ("0 dB, fast fading (1 Hz)", "", at_0_db().with(|it| it.sender.fading_hz = 1.0)),
        (
            "−9 dB, phases held while off",
            "",
            Case::new(1.0, -9.0).with(|it| it.sender.phases = Phases::Held),
        ),
        (
            "seven signals 340 Hz apart, at 0 and 20 dB in turn",
            "",
            at_0_db().with(|it| (it.signals, it.length) = (7, 12)),
        ),
    ];
    let messages = if bench.quick { 1 } else { 5 };
    let mut rows = Vec::from_iter(recordings(bench)?);
    for (name, target, case) in cases {
        rows.push(row![name, target, format!("{:.1}%", case.percent(bench, messages)?)]);
    }
    page.text(format!("## Characters right\n\nMessages for each case: {messages}."));
    page.table(&["case", "target", "right"], rows);
    Ok(())
}

/// The row for cp16-rs's recordings, if they are at hand.
fn recordings(bench: &Bench) -> Result<Option<Vec<String>>> {
    let folder = crate::shell::root().join("../shared/recordings/cp16");
    let Ok(manifest) = fs::read_to_string(folder.join("MANIFEST.tsv")) else { return Ok(None) };
    let (mut sent, mut printed) = (Vec::new(), String::new());
    for row in manifest.lines().skip(1) {
        let mut fields = row.split('\t');
        let (file, text) =
            fields.next().zip(fields.next()).context("a short row in the manifest")?;
        sent.extend(text.chars());
        printed += &measure(bench.baowen().args(["decode", "cp16"]).arg(folder.join(file)))?.stdout;
    }
    let right = format!("{:.1}%", 100.0 * share_right(&sent, &printed));
    Ok(Some(row!["recordings of cp16-rs", "100%", right]))
}

fn limits(bench: &Bench, page: &mut Page) -> Result<()> {
    const MESSAGES: u64 = 6;
    let (mut rows, mut series) = (Vec::new(), Vec::new());
    for (speed_cps, first_db) in [(1.0, -16), (2.0, -13), (5.0, -8)] {
        let point = |snr_db: i32| {
            Ok((snr_db.into(), Case::new(speed_cps, snr_db.into()).percent(bench, MESSAGES)?))
        };
        let points =
            (first_db - 4..=first_db).rev().map(point).collect::<Result<Vec<(f64, f64)>>>()?;
        let lowest = points.iter().take_while(|point| point.1 >= 95.0).last();
        let lowest = lowest.map_or(format!("above {first_db}"), |point| point.0.to_string());
        rows.push(row![speed_cps, lowest + " dB"]);
        series.push((format!("{speed_cps} a second"), points));
    }
    page.text(format!(
        "## How weak a signal can be\n\nIn steps of 1 dB, with {MESSAGES} messages at each."
    ));
    page.table(&["characters a second", "95% are right down to"], rows);
    page.plot(Plot {
        name: "cp16-snr",
        title: "CP16 in white noise",
        x: "SNR (dB)",
        y: "characters right (%)",
        series,
    });
    Ok(())
}

fn cost(bench: &Bench, page: &mut Page) -> Result<()> {
    let sizes = [(1.0, LENGTH), (5.0, LENGTH), (1.0, 10 * LENGTH), (5.0, 10 * LENGTH), (1.0, 3600)];
    let mut rows = Vec::new();
    for (speed_cps, length) in bench.some(sizes) {
        let case =
            Case::new(speed_cps, -3.0).with(|it| (it.sender.rate_hz, it.length) = (48_000, length));
        let (right, secs, run) = case.once(bench, 1)?;
        let sent = format!("{length} at {speed_cps} a second");
        let (audio, right) = (format!("{secs:.0} s"), format!("{:.1}%", 100.0 * right));
        let ([wall, cpu, peak], speed) = (run.cost(), format!("{:.0}", secs / run.wall_secs));
        rows.push(row![sent, audio, right, wall + " s", cpu + " s", speed, peak + " MB"]);
    }
    page.text(
        "## Time and memory\n\nThe whole process, search included, on 48 kHz WAV at −3 dB. The targets \
         are 20 times real time on two cores, with 50 as the aim, and under 300 MB for an hour.",
    );
    page.table(&["characters", "audio", "right", "wall", "CPU", "times real time", "memory"], rows);
    Ok(())
}
