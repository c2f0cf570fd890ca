//! Keys that were stored must keep opening.

use baowen_key::{Error, Key, Kind, Message, Mode};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

/// Every field of format 1. Never edit this text: later releases must read it as it is.
const FORMAT_1: &str = r#"{
  "format": 1, "kind": "callsigns", "seed": 7, "code": "plain", "camp": true,
  "messages": [{"number": 34, "text": "BG1AAA BD4XYZ", "sender": "A", "receiver": "B",
                "modes": ["voice", "cw"], "team": "一队", "band": "40m"}]
}"#;

#[test]
fn format_1_opens_whole() {
    let key = Key::from_json(FORMAT_1).unwrap();
    assert_eq!((key.kind, key.seed, key.camp), (Kind::Callsigns, 7, true));
    assert_eq!(key.message(34).unwrap().modes, [Mode::Voice, Mode::Cw]);
    let value = |json: &str| serde_json::from_str::<serde_json::Value>(json).unwrap();
    assert_eq!(value(&key.to_json()), value(FORMAT_1));
}

#[test]
fn a_newer_format_is_named_even_if_its_shape_changed() {
    assert_eq!(Key::from_json(r#"{"format": 2, "kind": 5}"#), Err(Error::Format { format: 2 }));
}

#[test]
fn keys_that_would_grade_wrongly_are_refused() {
    let with = |messages| Key::from_json(&Key::new(Kind::Cw, 1, messages).to_json());
    assert_eq!(with(vec![]), Err(Error::NoMessages));
    assert_eq!(with(vec![Message::new(1, " ")]), Err(Error::EmptyMessage { number: 1 }));
    assert_eq!(with(vec![Message::new(2, "水"); 2]), Err(Error::RepeatedNumber { number: 2 }));
    let one_mode = FORMAT_1.replace(r#""voice", "#, "");
    assert_eq!(Key::from_json(&one_mode), Err(Error::Modes { number: 34 }));
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn any_text_and_seed_survive_storage(text in "水\\PC{0,40}", seed: u64) {
        let key = Key::new(Kind::Cp16, seed, vec![Message::new(1, text)]);
        prop_assert_eq!(Key::from_json(&key.to_json()), Ok(key));
    }

    #[test]
    fn a_cut_off_key_is_damaged(length in 0..FORMAT_1.chars().count()) {
        let cut: String = FORMAT_1.chars().take(length).collect();
        let is_damaged = matches!(Key::from_json(&cut), Err(Error::Damaged { .. }));
        prop_assert!(is_damaged);
    }
}

#[test]
fn the_list_of_kinds_has_every_one_that_a_key_can_name() {
    let refusal = serde_json::from_str::<Kind>("\"?\"").unwrap_err().to_string();
    let known: Vec<_> = refusal.split('`').skip(3).step_by(2).collect();
    assert_eq!(known, Vec::from_iter(Kind::ALL.iter().map(|kind| kind.name())));
}
