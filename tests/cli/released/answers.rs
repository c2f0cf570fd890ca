//! The exit code and the fields of every command's `--json` answer.
//!
//! A case is known by its call, so a released one is never reworded: add another.

use serde_json::Value;

use super::snapshot::Snapshot;
use super::tables::TABLES;
use crate::common::*;
use crate::web::client::{SENT, Server};

const DEMO: &[&str] = &["demo --seed 1"];

const DRILLS: &[&str] = &[
    "drill sheet --count 1 --length 2 --seed 1 --rate 8000 -o sheet",
    "drill cp16 --file sent.txt --verify --seed 1 --rate 8000 -o cp16",
    "drill cp16 --file sent.txt --verify --snr -30 --seed 1 --rate 8000 -o faint",
    "drill cw --file sent.txt --wpm 30 --verify --seed 1 --rate 8000 -o cw",
    "drill sstv --count 1 --seed 1 --rate 8000 -o sstv",
    "drill callsigns --count 1 --length 2 --seed 1 --rate 8000 -o callsigns",
    "drill confirm --count 1 --seed 1 --rate 8000 -o confirm",
    "drill cw --count 0 -o none",
];

/// The later calls read what the earlier ones wrote.
const CODECS: &[&str] = &[
    "encode cp16 急需饮用水 --rate 8000 -o cp16.wav",
    "encode cp16 急需 --speed 8 --rate 8000 -o fast.wav",
    "channel cp16.wav --snr -3 --fading moderate --seed 1 --rate 8000 -o faded.wav",
    "channel cp16.wav --mistune 10 --rate 8000 -o mistuned.wav",
    "decode cp16 backwards.wav --waterfall waterfall.png",
    "decode cp16 silence.wav",
    "encode cw 急需饮用水",
    "encode cw --file sent.txt --code pinyin --wpm 30 --fist poor --rate 8000 -o cw.wav",
    "decode cw cw.wav",
    "decode cw groups.txt",
    "decode cw pinyin.txt",
    "decode cw silence.wav",
    "encode sstv waterfall.png --text 急需 --rate 8000 -o sstv.wav",
    "encode sstv waterfall.png --preview preview.png",
    "decode sstv sstv.wav -o received.png",
    "decode sstv sstv.wav --sheet sheet.html",
    "decode sstv silence.wav -o nothing.png",
    "encode voice B0TEST --rate 8000 -o voice.wav",
    "codebook 水 1838 shui3",
    "codebook 水 😀",
    "codebook 水 --code taiwan -o book.pdf",
    "completions bash",
    "play cp16.wav --device no-such-device",
    "decode cw --listen --device no-such-device",
];

const GRADES: &[&str] = &[
    "grade sent.txt copy.txt missing.txt",
    "grade sent.txt copy.txt --rule groups",
    "grade key-cp16.json cp16.txt",
    "grade key-cw.json cw.wav --message 1",
    "grade key-sstv.json sstv.txt",
    "grade key-sheet.json sheet.txt invalid.txt",
    "grade key-callsigns.json callsigns.txt",
    "grade key-confirm.json confirm.txt",
    "grade missing.json copy.txt",
];

const SCORES: &[&str] = &[
    "score crac crac.csv",
    "score shanghai-sheet shanghai-sheet.csv",
    "score shanghai-callsigns shanghai-callsigns.csv",
    "score shanghai-camp shanghai-camp.csv",
    "score shanghai-satellite shanghai-satellite.csv",
    "score chongqing chongqing.csv",
    "score ctarl ctarl.csv",
    "score thailand thailand.csv",
    "score crac --rules",
    "score crac --template -o empty.xlsx",
    "score crac thailand.csv",
    "score crac",
];

/// With a sound card, the answer depends on the machine.
const NO_CARD: &[&str] = &["devices"];

/// It never ends, so [`Server`] runs it.
const SERVE: &str = "serve --lan";

fn answers(dir: &Sandbox, calls: &[&str]) -> Snapshot {
    dir.write("sent.txt", SENT);
    let mut snapshot = Snapshot::default();
    for call in calls {
        let words: Vec<_> = call.split(' ').chain(["--json"]).collect();
        let run = dir.baowen(&words).output().unwrap();
        let json: Option<Value> = serde_json::from_slice(&run.stdout).ok();
        let printed = match &json {
            Some(_) => "json",
            None if run.stdout.is_empty() => "nothing",
            None => "text",
        };
        let facts = [("exit", run.status.code().unwrap().to_string()), ("prints", printed.into())];
        snapshot.add(call, &facts, json.as_ref());
    }
    snapshot
}

#[test]
fn demo() {
    answers(&Sandbox::new(), DEMO).check("demo");
}

#[test]
fn drills() {
    answers(&Sandbox::new(), DRILLS).check("drills");
}

#[test]
fn codecs() {
    let dir = Sandbox::new();
    let silence = baowen_signal::Audio::new(8000, vec![0.0; 8000]);
    dir.write("silence.wav", baowen_signal::wav_bytes(silence.source()).unwrap());
    // Backwards, so that there is something to remark on.
    dir.ok(&["encode", "cp16", "急需饮用水", "--rate", "8000", "-o", "backwards.wav"]);
    let reader = baowen_signal::AudioReader::open(&dir.path("backwards.wav")).unwrap();
    let mut audio = baowen_signal::Audio::collect(reader).unwrap();
    audio.samples.reverse();
    dir.write("backwards.wav", baowen_signal::wav_bytes(audio.source()).unwrap());
    dir.write("groups.txt", "1838 7194 30?5");
    dir.write("pinyin.txt", "<CH> JI XU TA SHI <AR>");
    answers(&dir, CODECS).check("codecs");
}

#[test]
fn grades() {
    let dir = Sandbox::new();
    for kind in ["cp16", "cw", "sstv", "sheet", "callsigns", "confirm"] {
        let name = format!("key-{kind}.json");
        let key = root().join("testdata/released/3fc487e").join(&name);
        dir.write(&name, std::fs::read(key).unwrap());
    }
    let grid =
        "冬天\t6SL3F27\t424FH\t?\t字母解释法\nRR7NYMWB8\tE6S/B3\t坐标\tY4NV9G8QY\tWKYU1/3FVH\n";
    let head = "队名：甲队\t姓名：甲\t组别：小学\t编号：001";
    dir.write("sheet.txt", format!("{head}\t对方呼号：0ER1F-014762\n{grid}"));
    dir.write("invalid.txt", format!("编号：001\t对方呼号：WRONG-1\n{grid}"));
    dir.write("copy.txt", "急须饮用水十箱了");
    dir.write("cp16.txt", "三坪乡发生地振现有29人受伤目前最缺食品");
    dir.write("sstv.txt", "凤坪路段中断3小时");
    dir.write("callsigns.txt", "PA3VKL BD8VQM BG6AWP BA2PWR BD5WYN B0TEST");
    dir.write("confirm.txt", "队名：1\n40m\tGKXA6W\n20m\tYND6A3\n");
    dir.ok(&["encode", "cw", "柳江镇遭到台风", "--wpm", "30", "--rate", "8000", "-o", "cw.wav"]);
    answers(&dir, GRADES).check("grades");
}

#[test]
fn scores() {
    let dir = Sandbox::new();
    for (rulebook, table, _) in TABLES {
        dir.write(&format!("{rulebook}.csv"), table);
    }
    answers(&dir, SCORES).check("scores");
}

#[test]
#[cfg(all(target_os = "linux", not(feature = "sound")))]
fn without_a_sound_card() {
    answers(&Sandbox::new(), NO_CARD).check("no-card");
}

#[test]
fn serve() {
    let (dir, mut snapshot) = (Sandbox::new(), Snapshot::default());
    snapshot.add(SERVE, &[], Some(&Server::start(&dir, &["--lan"]).printed));
    snapshot.check("serve");
}

/// The commands that do something, as the help lists them under this one.
fn commands(dir: &Sandbox, parent: &[&str]) -> Vec<String> {
    let help = dir.ok(&[parent, &["--help"]].concat());
    let Some((_, list)) = help.split_once("Commands:") else { return vec![parent.join(" ")] };
    let lines = list.lines().skip(1).take_while(|line| !line.is_empty());
    let names = lines.filter_map(|line| line.strip_prefix("  ")?.split(' ').next());
    let names = names.filter(|name| !name.is_empty());
    names.flat_map(|name| commands(dir, &[parent, &[name]].concat())).collect()
}

#[test]
fn every_command_has_a_case() {
    let calls = [DEMO, DRILLS, CODECS, GRADES, SCORES, NO_CARD, &[SERVE]].concat();
    let commands = commands(&Sandbox::new(), &[]);
    assert!(commands.iter().any(|command| command == "decode sstv"), "{commands:?}");
    for command in commands {
        let is_its = |call: &&str| format!("{call} ").starts_with(&format!("{command} "));
        assert!(calls.iter().any(is_its), "{command}");
    }
}
