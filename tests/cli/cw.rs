//! `baowen encode cw` and `baowen decode cw`.

use baowen_senders::add_noise;
use baowen_senders::cw::{Sender, mix};

use crate::common::*;
use crate::web::client::Server;

fn write_wav(dir: &Sandbox, name: &str, samples: Vec<f32>) {
    dir.write(
        name,
        baowen_signal::wav_bytes(baowen_signal::Audio::new(8000, samples).source()).unwrap(),
    );
}

#[test]
fn encode_prints_what_to_key() {
    let dir = Sandbox::new();
    assert_eq!(dir.ok(&["encode", "cw", "急需水20箱"]), "1838 7194 3055 9962 9960 4630\n");
    assert_eq!(dir.ok(&["encode", "cw", "重庆", "--code", "PINYIN"]), "<CH> = CHONG2 QING4 <AR>\n");
    assert_eq!(dir.ok(&["encode", "cw", "ｃｑ <ar>", "--dots"]), "-.-. --.- / .-.-.\n");
    assert_eq!(dir.json(&["encode", "cw", "中文", "--short"])["keyed"], "TTUU U4UN");
}

#[test]
fn encode_refuses_what_it_cannot_send() {
    let dir = Sandbox::new();
    assert!(dir.fails(1, &["encode", "cw", "AB#"]).contains("“#” (character 3)"));
    assert!(dir.fails(1, &["encode", "cw", "他趴下", "-o", "a.wav"]).contains('趴'));
    assert!(!dir.path("a.wav").exists());
    for flag in ["--wpm=0", "--wpm=NaN", "--freq=9000", "--farnsworth=21", "--fist=none"] {
        dir.fails(2, &["encode", "cw", "E", flag]);
    }
}

#[test]
fn a_message_survives_the_round_trip_in_every_code() {
    let dir = Sandbox::new();
    for (text, flag, code) in [
        ("石家庄急需水20箱。", "--code=telegraph", "telegraph"),
        ("石家庄急需水20箱。", "--short", "telegraph"),
        ("石家庄急需水20箱。", "--code=pinyin", "pinyin"),
        ("臺灣醫院需要發電機", "--code=taiwan", "taiwan"),
        ("CQ DE BG1ZZZ/4 <SK>", "--farnsworth=10", "plain"),
    ] {
        dir.ok(&[
            "encode",
            "cw",
            text,
            flag,
            "--fist=average",
            "--rate=8000",
            "--force",
            "-o",
            "a.wav",
        ]);
        let signal = &dir.json(&["decode", "cw", "a.wav"])["signals"][0];
        assert_eq!((signal["text"].as_str(), signal["code"].as_str()), (Some(text), Some(code)));
    }
}

#[test]
fn a_transcript_is_read_in_any_encoding_and_from_a_pipe() {
    let dir = Sandbox::new();
    let utf16: Vec<u8> =
        "\u{feff}0022 2429\r\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
    let gbk = |text| encoding_rs::GBK.encode(text).0.into_owned();
    for bytes in [
        utf16,
        gbk("００２２　２４２９"),
        gbk("zhōng wén"),
        b"- - ..- ..- / ..- ....- ..- -.".to_vec(),
    ] {
        dir.write("copy.txt", &bytes);
        assert_eq!(dir.ok(&["decode", "cw", "copy.txt"]), "中文\n");
        dir.baowen(&["decode", "cw", "-"]).write_stdin(bytes).assert().success().stdout("中文\n");
    }
    dir.fails(2, &["decode", "cw", "copy.txt", "--report"]);
    dir.write("junk.wav", (0..4000_u32).map(|n| (n * n % 7) as u8).collect::<Vec<_>>());
    assert!(dir.fails(1, &["decode", "cw", "junk.wav"]).contains("junk.wav"));
}

#[test]
fn all_prints_a_line_for_each_signal_and_noise_is_none() {
    let dir = Sandbox::new();
    let mut samples = Sender { freq_hz: 900.0, ..Sender::default() }.send("CQ DE BG1ZZZ");
    mix(
        &mut samples,
        &Sender { freq_hz: 500.0, wpm: 26.0, ..Sender::default() }.send("QRZ DE BY1ZZ K"),
        -6.0,
    );
    write_wav(&dir, "two.wav", samples);
    assert_eq!(dir.ok(&["decode", "cw", "two.wav"]), "CQ DE BG1ZZZ\n");
    assert_eq!(dir.ok(&["decode", "cw", "two.wav", "--all"]), "QRZ DE BY1ZZ K\nCQ DE BG1ZZZ\n");

    let mut noise = vec![0.0; 80_000];
    add_noise(&mut noise, 8000, 0.01, 0.0, 1);
    write_wav(&dir, "noise.wav", noise);
    assert!(dir.fails(1, &["decode", "cw", "noise.wav"]).contains("No signal"));
}

#[test]
fn a_sender_is_coached_and_plain_shows_what_was_keyed() {
    let dir = Sandbox::new();
    write_wav(&dir, "a.wav", Sender { dash: 4.2, ..Sender::default() }.send("0022 243# 2429"));
    assert_eq!(dir.ok(&["decode", "cw", "a.wav", "--code", "plain"]), "0022 243<HH> 2429\n");
    let report = dir.ok(&["decode", "cw", "a.wav", "--report", "--picture", "a.png"]);
    assert!(
        report.starts_with("中文\n")
            && report.contains("Dash: 4.2 dots")
            && report.contains("Dashes drag"),
        "{report}"
    );
    assert!(dir.read("a.png").starts_with(b"\x89PNG"));
    dir.fails(1, &["decode", "cw", "a.wav", "--picture", "a.png"]);
    dir.fails(2, &["decode", "cw", "a.wav", "--picture", "a.gif"]);
    assert_eq!(dir.json(&["decode", "cw", "a.wav"])["signals"][0]["coaching"]["corrections"], 1);
}

#[test]
fn the_page_too_keeps_the_error_sign_in_plain_morse() {
    let dir = Sandbox::new();
    write_wav(&dir, "a.wav", Sender::default().send("CQ TEX# TEST"));
    let server = Server::start(&dir, &[]);
    for (code, text) in [("plain", "CQ TEX<HH> TEST"), ("auto", "CQ TEST")] {
        let path = format!("/api/decode/cw?code={code}");
        let answer = server.guest().send("POST", &path, &dir.read("a.wav")).json();
        assert_eq!(answer["signals"][0]["text"], text);
    }
}

#[cfg(all(target_os = "linux", not(feature = "sound")))]
#[test]
fn a_build_without_a_sound_card_says_how_to_get_one() {
    let dir = Sandbox::new();
    for call in [&["devices"][..], &["encode", "cw", "CQ", "--play"], &["decode", "cw", "--listen"]]
    {
        assert!(dir.fails(1, call).contains("--features sound"));
    }
}
