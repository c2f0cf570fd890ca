//! All that each release stored opens, whole.

use std::fs;
use std::path::{Path, PathBuf};

use baowen_drill::{Drill, Options};
use baowen_judge::grade::{self, Grader, Header};
use baowen_key::{Key, Kind};
use serde_json::{Value, json};

use super::tables::TABLES;
use crate::common::*;
use crate::web::client::{SENT, Server};

/// How the name of each file that some test opens starts.
const OPENED: [&str; 6] = ["key-", "rules-", "report-", "baowen.sqlite", "flags.json", "fields"];

fn name(path: &Path) -> &str {
    path.file_name().unwrap().to_str().unwrap()
}

/// The files of all releases whose names start so.
fn stored(start: &str) -> Vec<PathBuf> {
    let all = releases().into_iter().flat_map(|release| listed(&release));
    let files: Vec<_> = all.filter(|path| name(path).starts_with(start)).collect();
    assert!(!files.is_empty(), "{start}");
    files
}

fn column(list: &Value, pointer: &str) -> Value {
    list.as_array().unwrap().iter().map(|item| item.pointer(pointer).cloned()).collect()
}

#[test]
fn nothing_stored_is_left_unopened() {
    for path in stored("") {
        assert!(OPENED.iter().any(|start| name(&path).starts_with(start)), "{path:?}");
    }
}

/// Every field of the file is in the key, with its value.
fn whole_key(path: &Path) -> Key {
    let text = fs::read_to_string(path).unwrap();
    let key = Key::from_json(&text).unwrap();
    let [was, now] = [text, key.to_json()].map(|it| serde_json::from_str::<Value>(&it).unwrap());
    for (field, value) in was.as_object().unwrap().iter().filter(|(field, _)| *field != "format") {
        assert_eq!(&now[field], value, "{path:?}: {field}");
    }
    assert_eq!(name(path), format!("key-{}.json", key.kind.name()));
    key
}

#[test]
fn every_key_becomes_a_drill_again() {
    for path in stored("key-") {
        let key = whole_key(&path);
        let mut options = Options::new(key.kind);
        options.rate_hz = 8000;
        let drill = Drill::from_key(key.clone(), &options).unwrap();
        assert_eq!((drill.key(), drill.durations_secs().len()), (&key, key.messages.len()));
        for (message, secs) in key.messages.iter().zip(drill.durations_secs()) {
            let mut block = Vec::new();
            assert!(*secs > 1.0 && drill.audio(message.number).unwrap().read(&mut block).unwrap());
        }
    }
}

#[test]
fn every_key_gives_a_perfect_copy_full_marks() {
    for path in stored("key-") {
        let key = whole_key(&path);
        for message in &key.messages {
            let mut options = grade::Options::default();
            options.message = Some(message.number).filter(|_| key.kind != Kind::Confirm);
            let grader = Grader::open(&path, &options).unwrap();
            let groups: Vec<_> = message.text.split(' ').map(str::to_owned).collect();
            let characters = message.text.chars().filter(|ch| ch.is_alphanumeric()).count();
            let (grade, best) = match key.kind {
                Kind::Sheet => {
                    let mut header = Header::default();
                    header.their_call.clone_from(&message.sender);
                    (grader.grade_cells("1", &groups, &header), 100)
                }
                Kind::Callsigns => {
                    let keyed = message.modes.iter().filter(|it| **it == baowen_key::Mode::Cw);
                    (grader.grade_text("1", &message.text), 10 * groups.len() + 3 * keyed.count())
                }
                Kind::Confirm => {
                    let row = |it: &baowen_key::Message| {
                        format!("{}\t{}\n", it.band.as_ref().unwrap(), it.text)
                    };
                    let copy: String = key.messages.iter().map(row).collect();
                    (grader.grade_text("1", &copy), key.messages.len())
                }
                _ => (grader.grade_text("1", &message.text), characters),
            };
            let grade = grade.unwrap();
            assert_eq!(
                (grade.score as usize, grade.max_score as usize, grade.correct, grade.valid),
                (best, best, grade.total, true),
                "{path:?}, message {}",
                message.number
            );
        }
    }
}

#[test]
fn every_rules_file_scores_a_table() {
    let dir = Sandbox::new();
    for path in stored("rules-") {
        let is_its = |(book, ..): &&(&str, _, _)| name(&path) == format!("rules-{book}.toml");
        let (book, table, score) = TABLES.iter().find(is_its).expect("a table for each rulebook");
        dir.write("table.csv", table);
        let json = dir.json(&["score", path.to_str().unwrap(), "table.csv"]);
        assert_eq!(
            (json["rulebook"].as_str(), json["results"][0]["score"].as_f64()),
            (Some(*book), Some(*score))
        );
    }
}

#[test]
fn every_report_feeds_score() {
    let dir = Sandbox::new();
    dir.write(
        "table.csv",
        "team,setup_time,hf_field_db,hf_power_w,vhf_field_db,vhf_power_w,sstv_time,cw_correct\n\
         甲队,10:00,60,100,60,10,95,10\n",
    );
    for path in stored("report-") {
        let json = dir.json(&["score", "crac", "table.csv", path.to_str().unwrap()]);
        let event = json["events"].as_array().unwrap().iter().find(|it| it["id"] == "cp16");
        let result = &event.unwrap()["results"][0];
        assert_eq!((&result["name"], &result["score"]), (&json!("甲队"), &json!(42)), "{path:?}");
    }
}

#[test]
fn the_database_of_schema_1_is_served_whole() {
    const CLASS: &str = "/api/classes/494753";
    const PRACTICE: &str = "/api/practice/46e398f6e5c8f2d8ca1ac7b78d9d80aa";
    let dir = Sandbox::new();
    let database = root().join("testdata/released/3fc487e/baowen.sqlite");
    assert_eq!(stored("baowen.sqlite"), [&*database], "each database needs a test of its values");
    dir.write("data/baowen.sqlite", fs::read(database).unwrap());
    let server = Server::start(&dir, &[]);
    let get = |path: &str| server.judge().get(path).json();
    let pick = |json: &Value, fields: &[&str]| -> Value {
        fields.iter().map(|field| json.pointer(field).cloned()).collect()
    };

    let exam = pick(&get("/api/exams"), &["/0/title", "/0/kind", "/0/messages", "/1"]);
    assert_eq!(exam, json!(["初赛", "cw", 2, null]));
    let copy = json!([{ "name": "甲", "text": "五泉乡暴发山洪。沿河的商铺全部进水。现在最缺照明器材和帐篷。" }]);
    let copy = copy.to_string();
    let graded =
        server.judge().form("/api/grade", &[("exam", "", b"1"), ("typed", "", copy.as_bytes())]);
    assert_eq!(pick(&graded.json()["results"][0], &["/message", "/mark/score"]), json!([2, 27]));

    let class = pick(&get("/api/classes"), &["/0/title", "/0/code", "/0/phase", "/1"]);
    assert_eq!(class, json!(["一班", "494753", "released", null]));
    assert_eq!(pick(&get(CLASS), &["/text", "/own_audio"]), json!([SENT, true]));
    let pupils = &get(&format!("{CLASS}/board"))["pupils"];
    assert_eq!(
        ["/name", "/score", "/rank", "/corrected"].map(|field| column(pupils, field)),
        [
            json!(["甲", "丙", "乙"]),
            json!([8, 7, 6]),
            json!([1, 2, 3]),
            json!([false, true, false])
        ]
    );
    let corrected = server.pupil(3).get("/api/join/494753").json();
    assert_eq!(
        pick(&corrected["result"], &["/mark/correct", "/mark/score", "/corrections/0/reason"]),
        json!([2, 7, "纸质答卷"])
    );

    let mark = &get(PRACTICE)["mark"];
    let [sent, copied] = ["/sent", "/copied"].map(|field| -> String {
        let steps = column(&mark["steps"], field);
        steps.as_array().unwrap().iter().filter_map(Value::as_str).collect()
    });
    assert_eq!((&*sent, &*copied), ("兴山村遭台风袭击损失严重目前最缺燃油和棉被", "急需"));
    let progress = get("/api/progress?learner=%E7%94%B2");
    let attempt = pick(&progress["attempts"][0], &["/kind", "/level", "/correct", "/total"]);
    assert_eq!((attempt, &progress["learners"]), (json!(["cp16", "easy", 0, 21]), &json!(["甲"])));
    assert_eq!(column(&progress["confused"], "/copied/0"), json!(["急", "需"]));

    for (path, start) in [
        ("/api/exams/1/folder".into(), "PK"),
        (format!("{CLASS}/audio"), "RIFF"),
        (format!("{PRACTICE}/audio"), "RIFF"),
    ] {
        assert!(server.judge().get(&path).ok().starts_with(start.as_bytes()), "{path}");
    }
}
