use std::collections::BTreeSet;

use baowen_lang::lookup;
use baowen_paper::Format;

use super::super::{Error, NAMES, books};
use super::*;
use crate::table;

#[test]
fn every_name_is_a_rulebook_that_reads_back_from_its_text() {
    for name in NAMES {
        let text = format!("\u{feff}{}", book(name).toml().replace('\n', "\r\n"));
        assert_eq!(Rulebook::from_toml(&text).unwrap().name(), *name);
    }
    assert!(matches!(Rulebook::built_in("crack"), Err(Error::UnknownRulebook(_))));
}

#[test]
fn every_rulebook_file_is_in_the_list() {
    let folder = std::fs::read_dir("rulebooks").unwrap();
    let files: BTreeSet<_> =
        folder.map(|it| it.unwrap().file_name().into_string().unwrap()).collect();
    assert_eq!(files, NAMES.iter().map(|name| format!("{name}.toml")).collect());
    assert_eq!(files.len(), NAMES.len());
}

#[test]
fn every_rulebook_is_in_the_help_and_the_manual_and_has_its_wording() {
    let manual = std::fs::read_to_string("../docs/rulebooks.md").unwrap();
    for name in NAMES {
        assert!(manual.contains(&format!("| [`{name}`](#{name}) |")), "{name} has no row");
        assert!(manual.lines().any(|line| line == format!("### {name}")), "{name} has no section");
        let rulebook = book(name);
        assert!(
            !rulebook.title(Lang::Zh).is_ascii() && !rulebook.title(Lang::En).is_empty(),
            "{name}"
        );
        for lang in [Lang::Zh, Lang::En] {
            let help = lookup(lang, "help-score-rulebook").unwrap();
            assert!(
                help.split([',', '、', '，']).any(|word| word.trim() == *name),
                "{name}: {help}"
            );
            for form in books::find(name).unwrap().wanted.forms {
                for id in form.columns.iter().map(|column| column.label).chain([form.title]) {
                    assert!(lookup(lang, id).is_some(), "{name} lacks {id} in {lang:?}");
                }
            }
        }
    }
}

#[test]
fn any_mistyped_key_is_an_error_with_its_line() {
    for name in NAMES {
        let text = book(name).toml().to_owned();
        let lines: Vec<&str> = text.lines().collect();
        for (index, line) in
            lines.iter().enumerate().filter(|(_, it)| it.starts_with(char::is_lowercase))
        {
            let mut changed = lines.clone();
            let mistyped = format!("x{line}");
            changed[index] = &mistyped;
            let error = Rulebook::from_toml(&changed.join("\n")).unwrap_err();
            assert!(
                matches!(error, Error::Rulebook { line, .. } if line == index + 1),
                "{name} {mistyped}: {error}"
            );
        }
    }
}

#[test]
fn absurd_settings_and_newer_formats_are_refused() {
    let with =
        |from, to| Rulebook::from_toml(&book("chongqing").toml().replace(from, to)).unwrap_err();
    assert_eq!(with("format = 1", "format = 2\nnovelty = 1"), Error::NewerRulebook(2));
    for value in ["0", "-6", "nan", "inf", "1e30", "0.0001", "\"six\""] {
        let setting = format!("secs_per_point = {value}");
        let text = book("chongqing").toml().replace("secs_per_point = 6", &setting);
        assert!(matches!(Rulebook::from_toml(&text), Err(Error::Rulebook { .. })), "{value}");
    }
    assert_says(with("\"higher\"", "\"high\""), "one of higher, lower");
}

#[test]
fn an_edited_rulebook_scores_by_its_own_numbers_and_says_so() {
    let table = "name,voice_correct,cw_correct\na,1,1";
    let standings =
        scored(&edited("shanghai-callsigns", "cw_points = 13", "cw_points = 15.5"), table);
    assert_eq!(
        (standings["results"][0]["score"].as_f64(), standings["edited"].as_bool()),
        (Some(25.5), Some(true))
    );
    assert_eq!(scored(&book("shanghai-callsigns"), table)["edited"], false);
}

#[test]
fn a_template_scores_nothing_until_its_example_is_made_a_result() {
    for (name, lang) in NAMES.iter().flat_map(|name| [(name, Lang::Zh), (name, Lang::En)]) {
        let rulebook = book(name);
        let bytes = rulebook.template(lang).unwrap();
        assert_says(try_files(&rulebook, &[("t", &bytes)]).unwrap_err(), "nothing to score");

        let sheets = table::read(&bytes).unwrap();
        let as_text = |sheet: &table::Sheet| {
            let rows = sheet
                .rows
                .iter()
                .map(|row| row.cells.iter().map(|it| it.text()).collect::<Vec<_>>().join("\t"));
            rows.collect::<Vec<_>>().join("\n").replace("（示例）", "").replace("(example) ", "")
        };
        let texts: Vec<String> = sheets[..sheets.len() - 1].iter().map(as_text).collect();
        let inputs: Vec<_> = texts.iter().map(|text| Input::new("t", text.as_bytes())).collect();
        let standings = rulebook.score(&inputs).unwrap_or_else(|error| panic!("{name}: {error}"));
        let json = standings.to_json(lang);
        assert!(json["results"][0]["score"].as_f64() > Some(0.0), "{json}");
        assert!(
            !json["warnings"].to_string().contains("not read")
                && !json.to_string().contains("score-"),
            "{json}"
        );
        assert!(!texts.concat().contains("score-"));

        // A report that is left among the tables is not taken for one.
        for format in [Format::Xlsx, Format::Csv] {
            let report = standings.report(lang).render(format).unwrap();
            let again =
                rulebook.score(&[&inputs[..], &[Input::new("report", &report)]].concat()).unwrap();
            assert_eq!(again.to_json(lang)["results"], json["results"]);
        }
    }
}
