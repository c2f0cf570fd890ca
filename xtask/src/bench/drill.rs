//! Making exams, and the calibration of their noise.

use std::fs;
use std::path::Path;

use anyhow::Result;

use super::harness::Bench;
use super::page::{Page, row};

const KINDS: [&str; 6] = ["sheet", "cp16", "cw", "sstv", "callsigns", "confirm"];

pub fn run(bench: &Bench) -> Result<Page> {
    let mut page = Page::new("Drills and band conditions");
    let count = if bench.quick { 2 } else { 50 };
    page.text(format!(
        "## Making an exam\n\n`baowen drill KIND --count {count}`: the whole process, with its papers \
         and 48 kHz audio. The target is under 10 s and 200 MB. The last column has ten times the \
         messages, at `--rate 8000` to spare the disk; sheets and callsigns there have `--length 10`, \
         to stay under the limit of 24 hours of audio."
    ));
    let mut rows = Vec::new();
    for kind in KINDS {
        let make = |count: usize, more: &[&str]| {
            let arguments =
                ["drill", kind, "--seed", "1", "--count", &count.to_string(), "-o", "exam"];
            let run = bench.call(&[&arguments, more].concat())?;
            fs::remove_dir_all(bench.dir().join("exam"))?;
            anyhow::Ok(format!("{:.1} s, {:.0} MB", run.wall_secs, run.peak_mb))
        };
        let shorter: &[&str] =
            if matches!(kind, "sheet" | "callsigns") { &["--length", "10"] } else { &[] };
        let many = count * if bench.quick { 1 } else { 10 };
        let many = make(many, &[&["--rate", "8000"], shorter].concat())?;
        let (clean, noisy) = (make(count, &[])?, make(count, &["--snr", "10"])?);
        rows.push(row![kind, clean, noisy, make(count, &["--level", "hard"])?, many]);
    }
    page.table(&["kind", "clean", "`--snr 10`", "`--level hard`", "ten times"], rows);

    page.text(
        "## Signal-to-noise ratio\n\n`baowen channel --snr DB`, measured from the two files alone: the \
         clean one is fitted to the noisy one by least squares, and what is left is the noise. Signal \
         power is half the squared peak for CW, and the mean from the first sound to the last for the \
         others. The target is within 0.5 dB.",
    );
    image::RgbImage::from_fn(320, 240, |x, y| image::Rgb([x as u8, y as u8, 128]))
        .save(bench.dir().join("photo.png"))?;
    let mut rows = Vec::new();
    for (mode, what) in [
        ("cw", "东村急需饮用水五十箱"),
        ("cp16", "东村急需饮用水五十箱，请速派车运送"),
        ("sstv", "photo.png"),
    ] {
        bench.call(&["encode", mode, what, "--force", "-o", "clean.wav"])?;
        let mut row = vec![mode.to_owned()];
        for snr in ["-15", "0", "20"] {
            let arguments =
                ["channel", "clean.wav", "--force", "--seed", "1", "--snr", snr, "-o", "noisy.wav"];
            bench.call(&arguments)?;
            row.push(format!("{:.2} dB", measured_snr_db(bench.dir(), mode == "cw")?));
        }
        rows.push(row);
    }
    page.table(&["signal", "asked −15 dB", "asked 0 dB", "asked 20 dB"], rows);
    Ok(page)
}

fn measured_snr_db(folder: &Path, is_keyed: bool) -> Result<f64> {
    let read = |name| -> Result<Vec<f64>> {
        hound::WavReader::open(folder.join(name))?
            .samples::<i16>()
            .map(|sample| Ok(sample?.into()))
            .collect()
    };
    let (clean, noisy) = (read("clean.wav")?, read("noisy.wav")?);
    let energy: f64 = clean.iter().map(|sample| sample * sample).sum();
    let gain = clean.iter().zip(&noisy).map(|(a, b)| a * b).sum::<f64>() / energy;
    let noise = clean.iter().zip(&noisy).map(|(a, b)| (b - gain * a).powi(2)).sum::<f64>()
        / clean.len() as f64;
    let silent = |samples: &mut dyn Iterator<Item = &f64>| {
        samples.take_while(|&&sample| sample == 0.0).count()
    };
    let sounding = clean.len() - silent(&mut clean.iter()) - silent(&mut clean.iter().rev());
    let peak = clean.iter().copied().fold(0.0, f64::max);
    let power = if is_keyed { peak * peak / 2.0 } else { energy / sounding as f64 };
    Ok(10.0 * (gain * gain * power / (noise * 2500.0 / 24_000.0)).log10())
}
