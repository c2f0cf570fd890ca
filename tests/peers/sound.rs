//! The real sound card path, with ALSA's `file` plugin in the place of a card.

#![cfg(feature = "sound")]

use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, Command, Stdio};

use baowen_signal::{Audio, AudioReader};

use crate::common::*;

/// A card that plays mono 16-bit into `played.raw` and hears stereo floats from `heard.raw`,
/// both as fast as it can. Behind a `plug`, the `file` plugin would skip a third of what it hears.
const CARD: &str = r#"
    pcm.tape {
        type plug
        slave { pcm { type file slave.pcm { type null } file "played.raw" format raw } format S16_LE rate 48000 channels 1 }
        hint { show on description "Test Tape" }
    }
    pcm.radio {
        type file slave.pcm { type null } file "/dev/null" infile "heard.raw"
        hint { show on description "Test Radio" }
    }
    pcm.default { type asym playback.pcm "tape" capture.pcm "radio" }
"#;

fn with_card(dir: &Sandbox, card: &str, arguments: &[&str]) -> Command {
    dir.write("asound.conf", card);
    let mut command = Command::new(BINARY);
    command
        .current_dir(dir.path(""))
        .env("ALSA_CONFIG_PATH", "./asound.conf")
        .arg("--lang=en")
        .args(arguments);
    command
}

fn ok(mut command: Command) -> String {
    let output = command.output().unwrap();
    assert!(output.status.success(), "{output:?}");
    String::from_utf8(output.stdout).unwrap()
}

fn audio(dir: &Sandbox, name: &str) -> Audio {
    Audio::collect(AudioReader::open(&dir.path(name)).unwrap()).unwrap()
}

/// The samples of one of our WAV files, and then silence, as a radio would give them.
fn on_air(dir: &Sandbox, name: &str, silent_secs: usize) -> Vec<u8> {
    let samples = audio(dir, name).samples.into_iter().chain(vec![0.0; 48_000 * silent_secs]);
    samples.flat_map(|sample| [sample.to_le_bytes(); 2]).flatten().collect()
}

#[test]
fn devices_are_listed_and_a_missing_one_is_explained() {
    let dir = Sandbox::new();
    assert!(ok(with_card(&dir, CARD, &["devices"])).contains("Test Tape"));
    let refusal = |card, arguments: &[&str]| {
        let output = with_card(&dir, card, arguments).output().unwrap();
        assert_eq!(output.status.code(), Some(1));
        String::from_utf8(output.stderr).unwrap()
    };
    assert!(
        refusal(CARD, &["encode", "cw", "E", "--play", "--device", "test"]).contains("several")
    );
    assert!(
        refusal(CARD, &["encode", "cw", "E", "--play", "--device", "USB"])
            .contains("named \"USB\"")
    );
    assert!(refusal("", &["encode", "cw", "E", "--play"]).contains("no sound device"));
    assert!(refusal("", &["decode", "cw", "--listen"]).contains("no microphone"));
}

#[test]
fn what_is_played_reaches_the_card_whole() {
    let dir = Sandbox::new();
    dir.ok(&["encode", "cw", "CQ DE TEST 73", "--rate", "22050", "-o", "cq.wav"]);
    for call in
        [&["play", "cq.wav", "--device", "tape"][..], &["encode", "cw", "CQ DE TEST 73", "--play"]]
    {
        ok(with_card(&dir, CARD, call));
        let played = dir.read("played.raw");
        let samples = played
            .as_chunks()
            .0
            .iter()
            .take(48_000 * 20)
            .map(|&pair| f32::from(i16::from_le_bytes(pair)) / 32768.0);
        dir.write(
            "played.wav",
            baowen_signal::wav_bytes(Audio::new(48_000, samples.collect()).source()).unwrap(),
        );
        assert_eq!(dir.ok(&["decode", "cw", "played.wav"]).trim(), "CQ DE TEST 73");
    }
}

#[test]
fn all_three_modes_are_received_live_and_recorded() {
    let dir = Sandbox::new();
    dir.ok(&["drill", "sstv", "--count", "1", "-o", "sstv"]);
    dir.ok(&["encode", "cp16", "急需饮用水", "-o", "cp16.wav"]);
    dir.ok(&["encode", "cw", "急需饮用水", "-o", "cw.wav"]);
    for (mode, name, more, wanted) in [
        ("cp16", "cp16.wav", &["--seconds", "9"][..], "急需饮用水"),
        ("cw", "cw.wav", &["--seconds", "30"], "急需饮用水"),
        ("sstv", "sstv/audio/001.wav", &["--seconds", "42", "-o", "live.png"], "robot36"),
    ] {
        dir.write("heard.raw", on_air(&dir, name, 30));
        let call = ["decode", mode, "--listen", "--json", "--record", "kept.wav", "--force"];
        assert!(ok(with_card(&dir, CARD, &[&call[..], more].concat())).contains(wanted), "{mode}");
        let [sent, kept] = [name, "kept.wav"].map(|name| audio(&dir, name));
        assert!(kept.samples.len() > sent.samples.len());
        let worst = sent.samples.iter().zip(&kept.samples).map(|(a, b)| (a - b).abs());
        let (at, worst) = worst.enumerate().max_by(|a, b| a.1.total_cmp(&b.1)).unwrap();
        assert!(worst < 1e-3, "{mode}: sample {at} is {worst} off");
    }
}

/// Listens to a card that hears `heard` and then waits, and returns once `shown` has appeared.
fn listen_until(dir: &Sandbox, mode: &str, heard: &[u8], shown: &str) -> (Child, std::fs::File) {
    assert!(peer("mkfifo").arg(dir.path("heard.raw")).status().unwrap().success());
    // Opened both ways, so that it neither waits for the card nor ends when the card is probed.
    let mut air =
        std::fs::File::options().read(true).write(true).open(dir.path("heard.raw")).unwrap();
    let mut listener = with_card(dir, CARD, &["decode", mode, "--listen", "--record", "kept.wav"]);
    let mut child = listener.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    // The card takes what the pipe holds for a whole period, so it is given whole periods.
    heard.as_chunks::<8192>().0.iter().for_each(|period| air.write_all(period).unwrap());
    let mut lines = BufReader::new(child.stderr.as_mut().unwrap()).lines().map(Result::unwrap);
    let line = lines.find(|line| line.contains(shown) || line.contains("stopped"));
    assert!(line.as_ref().is_some_and(|line| line.contains(shown)), "{mode}: {line:?}");
    (child, air)
}

#[test]
fn text_shows_within_three_seconds_of_audio_and_stopping_keeps_it_all() {
    for (mode, text, is_interrupted) in
        [("cw", "CQ CQ DE TEST", true), ("cp16", "东村急需饮用水", false)]
    {
        let dir = Sandbox::new();
        dir.ok(&["encode", mode, text, "-o", "sent.wav"]);
        let heard = &on_air(&dir, "sent.wav", 3);
        let (mut child, air) = listen_until(&dir, mode, heard, text);
        // Otherwise the card just falls silent, as one does that is pulled out.
        if is_interrupted {
            assert!(
                peer("kill").args(["-INT", &child.id().to_string()]).status().unwrap().success()
            );
        } else {
            std::thread::sleep(std::time::Duration::from_secs(7));
        }
        drop(air);
        let mut printed = String::new();
        child.stdout.take().unwrap().read_to_string(&mut printed).unwrap();
        assert!(child.wait().unwrap().success() && printed.trim() == text, "{mode}: {printed}");
        assert_eq!(dir.ok(&["decode", mode, "kept.wav"]).trim(), text);
    }
}
