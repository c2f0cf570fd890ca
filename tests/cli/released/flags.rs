//! Every released command and flag still parses.
//!
//! Each call ends in `--help`, so nothing is run, but all that stands before it is parsed first.

use std::collections::BTreeMap;
use std::fs;

use crate::common::*;

/// The values to try. A flag that takes none has none.
fn values(command: &str, flag: &str) -> Vec<&'static str> {
    let values = match flag.strip_prefix("--").unwrap() {
        "accept-variants" | "all" | "camp" | "dots" | "force" | "json" | "lan" | "listen"
        | "no-explain" | "no-open" | "no-tones" | "play" | "punctuation" | "report" | "rules"
        | "short" | "template" | "verify" | "vox" => "",
        "count" | "length" | "message" | "number" | "port" | "repeats" | "seconds" => "2",
        "farnsworth" | "freq" | "spacing" | "speed" | "static" | "wpm" => "12 12.5",
        "mistune" | "neighbour" | "snr" => "3 -1.5",
        "data" | "drill" | "file" | "output" | "picture" | "preview" | "record" | "recordings"
        | "sheet" | "waterfall" => "路径",
        "device" | "font" | "from" | "ident" | "teams" | "text" | "to" => "B0TEST",
        "code" if command == "codebook" => "telegraph taiwan",
        "code" if command == "decode cw" => "auto telegraph taiwan pinyin plain",
        "code" => "telegraph taiwan pinyin plain",
        "digits" => "english chinese",
        "fading" => {
            "none quiet moderate disturbed nvis low-quiet low-moderate low-disturbed high-quiet \
            high-moderate high-disturbed good poor mid-quiet mid-moderate mid-disturbed mid-nvis"
        }
        "fist" => "machine good average poor",
        "fit" => "crop pad",
        "lang" => "en zh",
        "level" => "easy normal hard",
        "link" => "direct ssb fm",
        "mode" => "robot36",
        "pace" => "slow normal fast",
        "place" => "top middle bottom",
        "rate" => "8000 48000",
        "reference" => "mean key-down active",
        "rule" => "chars groups callsigns confirm",
        "scan" => "up down columns",
        "seed" => "0 18446744073709551615",
        "voice" => "female male",
        _ => panic!("{command} {flag}: say here which values it takes"),
    };
    values.split_whitespace().collect()
}

#[track_caller]
fn parses(dir: &Sandbox, command: &str, flags: &[&str]) {
    let call: Vec<_> = command.split_whitespace().chain(flags.iter().copied()).collect();
    let help = dir.ok(&call);
    assert!(help.contains(&format!("baowen {command}")), "{call:?}: {help}");
}

#[test]
fn every_released_command_takes_its_flags_and_their_values() {
    let dir = Sandbox::new();
    for release in releases() {
        let commands: BTreeMap<String, Vec<String>> =
            serde_json::from_slice(&fs::read(release.join("flags.json")).unwrap()).unwrap();
        for (command, flags) in &commands {
            let flags: Vec<_> = (flags.iter().map(String::as_str))
                .filter(|flag| !["--help", "--version"].contains(flag))
                .map(|flag| (flag, values(command, flag)))
                .collect();
            // The first round has every flag, and the others try further values and other names.
            for round in 0..flags.iter().map(|(_, values)| values.len()).max().unwrap() {
                let mut call = Vec::new();
                for (flag, values) in &flags {
                    call.push(match (round, *flag) {
                        (1, "--output") => "-o",
                        (1, "--neighbour") => "--neighbor",
                        _ => flag,
                    });
                    call.extend(values.iter().cycle().nth(round));
                }
                call.push(if round == 1 { "-h" } else { "--help" });
                parses(&dir, command, &call);
            }
        }
    }
    for flag in ["--version", "-V"] {
        assert!(dir.ok(&[flag]).starts_with("baowen "));
    }
}

#[test]
fn asking_for_help_hides_no_wrong_flag() {
    let dir = Sandbox::new();
    for wrong in [&["--sed", "1"][..], &["--seed", "x"], &["--seed"], &["--verify", "1"]] {
        dir.fails(2, &[&["drill", "cw"], wrong, &["--help"]].concat());
    }
}
