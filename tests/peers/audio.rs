//! Recordings in every format, as ffmpeg writes them.

use std::f32::consts::TAU;

use baowen_signal::{Audio, AudioReader, Error, wav_bytes};

use crate::common::*;

/// One second of silence, two of 1000 Hz, one of silence.
fn converted(dir: &Sandbox, name: &str, options: &str) -> Vec<u8> {
    let tone = |n: i32| {
        if (48_000..144_000).contains(&n) {
            0.5 * (TAU * (n % 48) as f32 / 48.0).sin()
        } else {
            0.0
        }
    };
    dir.write(
        "tone.wav",
        wav_bytes(Audio::new(48_000, (0..192_000).map(tone).collect()).source()).unwrap(),
    );
    let mut ffmpeg = peer("ffmpeg");
    ffmpeg.current_dir(dir.path("")).args(["-v", "error", "-y", "-i", "tone.wav"]);
    assert!(
        ffmpeg.args(options.split_whitespace()).arg(name).status().unwrap().success(),
        "{name}"
    );
    dir.read(name)
}

fn read(bytes: Vec<u8>) -> Result<Audio, Error> {
    Audio::collect(AudioReader::from_bytes(bytes)?)
}

#[track_caller]
fn assert_is_the_tone(audio: &Audio, what: &str) {
    let secs = |at: Option<usize>| at.unwrap() as f64 / f64::from(audio.rate_hz);
    let is_loud = |sample: &f32| sample.abs() > 0.2;
    let start = secs(audio.samples.iter().position(is_loud));
    let end = secs(audio.samples.iter().rposition(is_loud));
    assert!(
        (start - 1.0).abs() < 0.08 && (end - start - 2.0).abs() < 0.005,
        "{what}: {start} to {end}"
    );
    let part = &audio.samples[audio.rate_hz as usize * 11 / 10..][..audio.rate_hz as usize / 5];
    let cycles = part.windows(2).filter(|pair| pair[0] < 0.0 && pair[1] >= 0.0).count();
    assert!(cycles.abs_diff(200) <= 1, "{what}: {cycles} cycles");
}

#[test]
fn every_format_gives_the_same_tone_at_the_same_time() {
    let dir = Sandbox::new();
    for (name, options) in [
        ("u8.wav", "-c:a pcm_u8 -ar 6000"),
        ("s24.wav", "-c:a pcm_s24le -ar 192000 -ac 2"),
        ("s32.wav", "-c:a pcm_s32le -ar 11025"),
        ("f32.wav", "-c:a pcm_f32le -ar 44100"),
        ("f64.wav", "-c:a pcm_f64le"),
        ("alaw.wav", "-c:a pcm_alaw -ar 8000"),
        ("adpcm.wav", "-c:a adpcm_ima_wav -ar 16000"),
        ("rf64.wav", "-rf64 always"),
        ("six.wav", "-ac 6"),
        ("inverted.wav", "-af pan=stereo|c0=c0|c1=-1*c0"),
        ("dead.wav", "-af pan=stereo|c1=c0"),
        ("a.flac", "-ar 22050"),
        ("a.aiff", ""),
        ("a.mp3", "-b:a 32k -ar 22050"),
        ("bare.mp3", "-write_xing 0 -id3v2_version 0 -q:a 5"),
        ("a.ogg", "-c:a libvorbis -ac 2"),
        ("a.m4a", "-ar 44100"),
        ("alac.m4a", "-c:a alac"),
        ("fragments.m4a", "-movflags frag_keyframe+empty_moov"),
        ("a.aac", ""),
        ("a.mkv", "-c:a libvorbis"),
        ("video.mp4", "-f lavfi -i color=d=4:s=32x32 -c:v mpeg4"),
        ("video.mov", "-f lavfi -i color=d=4:s=32x32 -c:v mpeg4"),
    ] {
        let audio =
            read(converted(&dir, name, options)).unwrap_or_else(|error| panic!("{name}: {error}"));
        assert_is_the_tone(&audio, name);
    }
}

#[test]
fn a_damaged_packet_shifts_nothing() {
    let dir = Sandbox::new();
    for name in ["a.m4a", "a.flac"] {
        let mut bytes = converted(&dir, name, "");
        let middle = bytes.len() * if name == "a.flac" { 6 } else { 5 } / 10;
        bytes[middle..middle + 600].fill(0x55);
        assert_is_the_tone(&read(bytes).unwrap(), name);
    }
}

#[test]
fn a_codec_that_we_lack_is_named() {
    let dir = Sandbox::new();
    for (name, format) in [("a.opus", "Opus"), ("a.webm", "Opus"), ("a.wma", "WMA")] {
        assert_eq!(read(converted(&dir, name, "")).err(), Some(Error::Unsupported { format }));
    }
    let mut unfinished = converted(&dir, "a.m4a", "");
    unfinished.truncate(unfinished.len() / 2);
    assert!(matches!(read(unfinished), Err(Error::Damaged { .. })));
}

#[test]
fn damage_anywhere_in_any_format_gives_audio_or_an_error() {
    let dir = Sandbox::new();
    let mut state = 1_u64;
    let mut next = || {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (state >> 33) as usize
    };
    for name in ["a.wav", "a.flac", "a.mp3", "a.ogg", "a.m4a", "a.mkv", "a.aiff"] {
        let clean = converted(&dir, name, "-ar 8000 -ss 1 -t 0.5");
        let mut readable = 0;
        for _ in 0..300 {
            let mut bytes = clean.clone();
            for reach in [64, 1000, bytes.len()] {
                let at = next() % reach.min(bytes.len());
                bytes[at] = next() as u8;
            }
            if let Ok(audio) = read(bytes) {
                assert!(audio.samples.iter().all(|sample| sample.is_finite()), "{name}");
                readable += 1;
            }
        }
        assert!(readable > 0 || name == "a.ogg", "{name}");
    }
}

/// Two Ogg files joined end to end can't be read past the join if their rates differ.
#[test]
fn what_came_before_a_read_error_is_shown_and_marked() {
    let dir = Sandbox::new();
    dir.write("key.txt", "急需饮用水");
    for mode in ["cp16", "cw"] {
        dir.ok(&["encode", mode, "急需饮用水", "-o", "a.wav", "--force"]);
        let ogg = |rate: &str| {
            let mut ffmpeg = peer("ffmpeg");
            ffmpeg.arg("-i").arg(dir.path("a.wav")).args(["-af", "apad=pad_dur=3", "-ar", rate]);
            ffmpeg.args(["-f", "ogg", "-"]).output().unwrap().stdout
        };
        dir.write("joined.ogg", [ogg("44100"), ogg("32000")].concat());
        let run = dir.baowen(&["decode", mode, "joined.ogg"]).assert().code(1);
        let said = String::from_utf8_lossy(&run.get_output().stderr).into_owned();
        run.stdout("急需饮用水\n");
        assert!(said.contains("joined.ogg") && said.contains("rate"), "{said}");
        let run = dir.baowen(&["grade", "key.txt", "joined.ogg", "--json"]).assert().code(1);
        let answer: serde_json::Value = serde_json::from_slice(&run.get_output().stdout).unwrap();
        let result = &answer["results"][0];
        assert_eq!(answer["unread"][0]["name"], "joined.ogg");
        assert_eq!(result["correct"], 5);
        assert!(result["warnings"][1].as_str().unwrap().contains("could not be read to its end"));
    }
}
