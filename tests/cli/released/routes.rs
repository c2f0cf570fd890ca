//! The status, the content type and the fields of every route's answer.
//!
//! A case is a method, a route as web/src/routes.rs spells it, and perhaps a remark. It is known by
//! those words, so a released one is never reworded: add another.

use std::collections::{BTreeMap, BTreeSet};

use serde_json::{Value, json};

use super::snapshot::Snapshot;
use super::tables::TABLES;
use crate::common::*;
use crate::web::client::{Answer, Client, SENT, Server};

const COPIED: &str = "急须饮用水十箱了";

struct Tour {
    client: Client,
    /// What stands for each `{name}` in a route.
    names: BTreeMap<&'static str, String>,
    snapshot: Snapshot,
}

impl Tour {
    fn set(&mut self, name: &'static str, value: &Value) {
        self.names.insert(name, value.as_str().map_or_else(|| value.to_string(), Into::into));
    }

    fn visit(&mut self, case: &str, send: impl Fn(&Client, &str, &str) -> Answer) -> Answer {
        let words: Vec<_> = case.split(' ').collect();
        let fill =
            |path: String, (name, value): (_, &String)| path.replace(&format!("{{{name}}}"), value);
        let answer = send(&self.client, words[0], &self.names.iter().fold(words[1].into(), fill));
        let mime = answer.headers.get("content-type").map_or("none", |it| it.to_str().unwrap());
        let mut json: Option<Value> =
            (mime == "application/json").then(|| serde_json::from_slice(&answer.bytes).unwrap());
        let mut facts = vec![("status", answer.status.to_string()), ("type", mime.into())];
        match &mut json {
            Some(json) if answer.status >= 400 => {
                facts.push(("id", json["id"].as_str().unwrap().into()));
            }
            // Its names are the page's own, and come and go with the page.
            Some(Value::Object(words)) if case == "GET /api/words" => {
                *words = words.values().map(|text| ("*".into(), text.clone())).collect();
            }
            _ => {}
        }
        self.snapshot.add(case, &facts, json.as_ref());
        answer
    }

    fn call(&mut self, case: &str) -> Answer {
        self.upload(case, b"")
    }

    fn upload(&mut self, case: &str, body: &[u8]) -> Answer {
        self.visit(case, |client, method, path| client.send(method, path, body))
    }

    fn post(&mut self, case: &str, body: Value) -> Answer {
        self.upload(case, body.to_string().as_bytes())
    }

    fn form(&mut self, case: &str, parts: &[(&str, &str, &[u8])]) -> Answer {
        self.visit(case, |client, _, path| client.form(path, parts))
    }
}

fn page(tour: &mut Tour) {
    for path in ["/", "/main.js", "/icon.svg", "/missing", "/api/session", "/api/words"] {
        tour.call(&format!("GET {path}"));
    }
}

fn practice(tour: &mut Tour) {
    for (kind, message, copy) in [
        ("cp16", SENT, json!({ "text": COPIED })),
        ("sheet", "AB12C 担架", json!({ "cells": ["AB21C", "担架"], "sender": "B0TEST" })),
        ("callsigns", "BY1ZZZ BG2ZZZ", json!({ "text": "BY1ZZZ JA7QRM" })),
    ] {
        let wish = json!({ "kind": kind, "level": "easy", "message": message, "learner": "A" });
        let drill = tour.post(&format!("POST /api/practice {kind}"), wish).json();
        tour.set("id", &drill["id"]);
        tour.post(&format!("POST /api/practice/{{id}}/copy {kind}"), copy);
        tour.call(&format!("GET /api/practice/{{id}} {kind}"));
    }
    tour.call("GET /api/progress?learner=A");
    let wish = json!({ "kind": "cp16", "level": "easy", "learner": "A", "lean": true });
    tour.post("POST /api/practice leaning", wish);
    tour.post("POST /api/practice malformed", json!({ "kind": "sstv", "level": "easy" }));

    let wish = json!({ "kind": "cw", "level": "easy", "sending": true, "message": "中文" });
    let drill = tour.post("POST /api/practice sending", wish).json();
    tour.set("id", &drill["id"]);
    tour.call("GET /api/practice/{id}/audio");
    let (mut now, mut times) = (0.0, Vec::new());
    for sign in "----- ----- ..--- ..---   ..--- ....- ..---".chars() {
        let dots = if sign == '-' { 3.0 } else { 1.0 };
        if sign != ' ' {
            times.extend([now, now + 0.1 * dots]);
        }
        now += 0.1 * (dots + 1.0);
    }
    tour.post("POST /api/practice/{id}/keying", json!({ "times": times }));
    tour.post("POST /api/practice/{id}/keying nothing", json!({ "times": [] }));
}

fn codecs(tour: &mut Tour, dir: &Sandbox) {
    tour.post("POST /api/translate", json!({ "text": "1838 7194" }));
    for (what, name) in [("preview", "photo.png"), ("audio", "sent.wav")] {
        tour.set("what", &json!(what));
        let parts = [("text", "", SENT.as_bytes())];
        dir.write(name, tour.form(&format!("POST /api/sstv/{{what}} {what}"), &parts).ok());
    }
    let silence = baowen_signal::Audio::new(8000, vec![0.0; 8000]);
    let silence = baowen_signal::wav_bytes(silence.source()).unwrap();
    for (mode, what) in [("cp16", SENT), ("cw", SENT), ("sstv", "photo.png")] {
        dir.ok(&["encode", mode, what, "--rate=8000", "-o", "sent.wav", "--force"]);
        let wav = dir.read("sent.wav");
        tour.set("mode", &json!(mode));
        // Cut short, so that there is something to remark on.
        tour.upload(&format!("POST /api/decode/{{mode}} {mode}"), &wav[..wav.len() / 10 * 6]);
        tour.upload(&format!("POST /api/decode/{{mode}} {mode}, silence"), &silence);
    }
    tour.upload("POST /api/decode/{mode} no audio", b"text");
}

fn judging(tour: &mut Tour) {
    let recipe = json!({ "kind": "cp16", "messages": "急需\n急需", "speed": 8, "seed": "1" });
    let exam = tour.post("POST /api/exams", json!({ "title": "A", "recipe": recipe })).json();
    tour.set("id", &exam["id"]);
    for case in ["GET /api/exams", "GET /api/exams/{id}/folder", "DELETE /api/exams/{id}"] {
        tour.call(case);
    }
    tour.call("GET /api/exams/{id}/folder deleted");

    let copy = format!("组别：小学\n{COPIED}");
    let copies = [
        ("sent", "", SENT.as_bytes()),
        ("typed", "", r#"[{ "name": "A", "text": "急需" }]"#.as_bytes()),
        ("copies", "B.txt", copy.as_bytes()),
        ("copies", "C.docx", b"PK\x03\x04 cut off"),
    ];
    let (rulebook, table, _) = TABLES[0];
    let tables = [("rulebook", "", rulebook.as_bytes()), ("tables", "t.csv", table.as_bytes())];
    for query in ["", "?format=csv", "?format=html", "?format=xlsx", "?format=pdf", "?format=doc"] {
        tour.form(&format!("POST /api/grade{query}"), &copies);
        tour.form(&format!("POST /api/score{query}"), &tables);
    }
    tour.set("name", &json!(rulebook));
    for path in ["", "/{name}/template", "/{name}/rules"] {
        tour.call(&format!("GET /api/rulebooks{path}"));
    }
}

fn class(tour: &mut Tour, server: &Server) {
    let recipe = json!({ "kind": "sheet", "length": 2, "seed": "1" });
    let sheet = tour.post("POST /api/classes sheet", json!({ "recipe": recipe })).json();
    tour.set("code", &sheet["code"]);
    tour.call("GET /api/classes/{code} sheet");

    let recipe = json!({ "kind": "cp16", "messages": SENT, "speed": 8, "seed": "1" });
    let order = json!({ "title": "A", "recipe": recipe, "limit_secs": 600, "own_audio": true });
    let class = tour.post("POST /api/classes", order).json();
    tour.set("code", &class["code"]);
    for path in ["", "/{code}", "/{code}/audio"] {
        tour.call(&format!("GET /api/classes{path}"));
    }
    tour.client = server.pupil(1);
    tour.call("GET /api/classes guest");
    tour.call("GET /api/join/{code} stranger");
    tour.post("POST /api/join/{code}", json!({ "name": "A" }));
    tour.call("GET /api/join/{code}/audio early");
    tour.client = server.pupil(2);
    tour.post("POST /api/join/{code} name taken", json!({ "name": "A" }));
    tour.post("POST /api/join/{code} second", json!({ "name": "B" }));

    tour.client = server.judge();
    tour.call("GET /api/classes/{code}/board waiting");
    tour.post("POST /api/classes/{code}/phase running", json!({ "phase": "running" }));
    tour.client = server.pupil(1);
    tour.call("GET /api/join/{code}/audio");
    tour.post("POST /api/translate locked", json!({ "text": "1838" }));
    tour.post("POST /api/join/{code}/copy", json!({ "text": COPIED }));

    tour.client = server.judge();
    let board = tour.call("GET /api/classes/{code}/board").json();
    tour.set("id", &board["pupils"][1]["id"]);
    tour.call("DELETE /api/classes/{code}/pupils/{id}");
    tour.set("id", &board["pupils"][0]["id"]);
    let correction = json!({ "score": 7, "valid": true, "reason": "noise" });
    tour.post("POST /api/classes/{code}/pupils/{id}/corrections", correction);
    tour.call("GET /api/classes/{code}/pupils/{id}");
    for phase in ["ended", "released"] {
        tour.post(&format!("POST /api/classes/{{code}}/phase {phase}"), json!({ "phase": phase }));
    }
    tour.call("GET /api/classes/{code}/report?format=csv");
    tour.client = server.pupil(1);
    tour.call("GET /api/join/{code} released");
    tour.client = server.judge();
    tour.call("DELETE /api/classes/{code}");
    tour.call("GET /api/classes/{code} deleted");
}

/// Each method and route in the router's source.
fn routed() -> BTreeSet<String> {
    let mut routes = BTreeSet::new();
    for route in include_str!("../../../web/src/routes.rs").split(".route(").skip(1) {
        let (path, rest) = route.split_once('"').unwrap().1.split_once('"').unwrap();
        let handlers = rest.split(';').next().unwrap();
        let methods = ["get", "post", "put", "patch", "delete"].into_iter();
        let methods: Vec<_> = methods.filter(|it| handlers.contains(&format!("{it}("))).collect();
        assert!(!methods.is_empty(), "{path}");
        routes.extend(methods.iter().map(|it| format!("{} /api{path}", it.to_uppercase())));
    }
    routes
}

#[test]
fn every_route_keeps_its_fields() {
    let dir = Sandbox::new();
    let server = Server::start(&dir, &["--lan"]);
    let mut tour =
        Tour { client: server.judge(), names: BTreeMap::new(), snapshot: Snapshot::default() };
    page(&mut tour);
    practice(&mut tour);
    codecs(&mut tour, &dir);
    judging(&mut tour);
    class(&mut tour, &server);
    tour.snapshot.check("routes");

    let route = |case: &str| Vec::from_iter(case.split([' ', '?']).take(2)).join(" ");
    let (routed, tried) = (routed(), tour.snapshot.cases().map(route).collect::<BTreeSet<_>>());
    let api: BTreeSet<_> = tried.into_iter().filter(|route| route.contains(" /api/")).collect();
    assert_eq!(routed, api, "each route needs a case");
}
