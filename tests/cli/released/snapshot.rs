//! The fields of answers, without their values, held against those of every release.

use std::collections::{BTreeMap, BTreeSet};
use std::{env, fs};

use serde_json::Value;

use crate::common::{releases, root};

/// These lists are empty on a machine with no network.
const ADDRESSES: [&str; 2] = [".lan_urls[]", ".links[]"];

/// By case, the types at each path such as `.results[].rank`, and facts such as `status`.
#[derive(Default)]
pub struct Snapshot(BTreeMap<String, BTreeMap<String, String>>);

fn walk(value: &Value, path: String, found: &mut BTreeMap<String, BTreeSet<&'static str>>) {
    let kind = match value {
        Value::Null => "null",
        Value::Bool(_) => "boolean",
        Value::Number(number) if number.is_f64() => "float",
        Value::Number(_) => "integer",
        Value::String(_) => "string",
        Value::Array(items) => {
            items.iter().for_each(|item| walk(item, format!("{path}[]"), found));
            "array"
        }
        Value::Object(fields) => {
            fields.iter().for_each(|(name, field)| walk(field, format!("{path}.{name}"), found));
            "object"
        }
    };
    found.entry(if path.is_empty() { ".".into() } else { path }).or_default().insert(kind);
}

impl Snapshot {
    #[track_caller]
    pub fn add(&mut self, case: &str, facts: &[(&str, String)], json: Option<&Value>) {
        let mut types = BTreeMap::new();
        json.inspect(|json| walk(json, String::new(), &mut types));
        let fields = types.into_iter().map(|(path, types)| (path, Vec::from_iter(types).join("|")));
        let facts = facts.iter().map(|(name, fact)| (name.to_string(), fact.clone()));
        assert!(self.0.insert(case.into(), fields.chain(facts).collect()).is_none(), "{case}");
    }

    pub fn cases(&self) -> impl Iterator<Item = &str> {
        self.0.keys().map(String::as_str)
    }

    /// All that `released` has and this one has lost or changed.
    fn breaks(&self, released: &Self) -> Vec<String> {
        let mut breaks = Vec::new();
        for (case, fields) in &released.0 {
            let Some(now) = self.0.get(case) else {
                breaks.push(format!("{case}: no longer tried"));
                continue;
            };
            // An answer where there was none only adds fields.
            for (path, was) in fields.iter().filter(|(_, was)| *was != "nothing") {
                let is_offline = |list: &&str| path.starts_with(list) && !now.contains_key(*list);
                if now.get(path) != Some(was) && !ADDRESSES.iter().any(is_offline) {
                    let now = now.get(path).map_or("missing", String::as_str);
                    breaks.push(format!("{case}: {path} was {was}, and is {now}"));
                }
            }
        }
        breaks
    }

    /// Holds it against `fields/NAME.json` of each release, after writing that of `BAOWEN_RECORD`.
    #[track_caller]
    pub fn check(&self, name: &str) {
        if let Some(release) = env::var_os("BAOWEN_RECORD") {
            assert!(env::var_os("BAOWEN_BINARY").is_some(), "record from the release's binary");
            let folder = root().join("testdata/released").join(release).join("fields");
            fs::create_dir_all(&folder).unwrap();
            let json = serde_json::to_string_pretty(&self.0).unwrap() + "\n";
            fs::write(folder.join(format!("{name}.json")), json).unwrap();
        }
        for release in releases() {
            let path = release.join(format!("fields/{name}.json"));
            let released = Self(serde_json::from_slice(&fs::read(&path).unwrap()).unwrap());
            let breaks = self.breaks(&released);
            assert!(breaks.is_empty(), "{}:\n{}", path.display(), breaks.join("\n"));
        }
    }
}

#[test]
fn a_field_may_be_added_but_not_lost_or_changed() {
    let of = |case: &str, json: &str| {
        let mut snapshot = Snapshot::default();
        snapshot.add(case, &[], Some(&serde_json::from_str(json).unwrap()));
        snapshot
    };
    let released = of("a", r#"{"list": [{"rank": 1}]}"#);
    assert!(of("a", r#"{"list": [{"rank": 2, "new": 0}]}"#).breaks(&released).is_empty());
    for (case, json, said) in [
        ("a", r#"{"list": [{"rank": 1.0}]}"#, "a: .list[].rank was integer, and is float"),
        ("a", r#"{"list": [{"rank": 1}, {"rank": null}]}"#, "is integer|null"),
        ("a", r#"{"list": [{"place": 1}]}"#, "is missing"),
        ("b", r#"{"list": [{"rank": 1}]}"#, "no longer tried"),
    ] {
        assert!(of(case, json).breaks(&released).concat().contains(said), "{json}");
    }
}
