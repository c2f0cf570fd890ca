use baowen_key::Mode::{Cw, Voice};

use super::*;

fn catching(camp: bool) -> Grader {
    let mut key = key(Kind::Callsigns, &["BG4XQA JA1ZZW B3/BD7QRS BY9ZK/4"]);
    (key.messages[0].modes, key.camp) = (vec![Voice, Voice, Cw, Cw], camp);
    Grader::new(&key, &Options::default()).unwrap()
}

#[test]
fn points_follow_the_keys_modes() {
    let copy = "by9zk/4, BG4XQA\nBG4XQA B3/BD7QR5 VK2ZZZ";
    let grade = catching(false).grade_text("a", copy).unwrap();
    assert_eq!((counts(&grade), grade.score, grade.max_score), ([2, 1, 1, 1], 23, 46));
    assert_eq!((grade.voice_correct, grade.cw_correct), (Some(1), Some(1)));
    assert_eq!(grade.steps[2].copied, "B3/BD7QR5");
    assert_eq!(catching(true).grade_text("a", copy).unwrap().score, 40);
}

#[test]
fn the_forms_wording_is_no_callsign() {
    let copy = "短波抓抄通信项目试卷(第一面)\n代表队名: 红星 姓名: 张三 性别: 男 组别: 小学 号码: A101\nNo.,Callsign,Mode\n\
                1\t2\t3\t4\t5\n1.BG4XQA(SSB) 14.200MHz 59\n2、JA1 ZZW 语音\n3 B3/BD7QRS-CW\n④BY9ZK/4电报 5NN";
    let grade = catching(false).grade_text("a", copy).unwrap();
    assert_eq!((counts(&grade), grade.header.class.as_deref()), ([4, 0, 0, 0], Some("小学")));
}

#[test]
fn a_callsign_beside_a_field_is_not_lost() {
    let copy =
        "编号,呼号\n姓名：张三 BG4XQA\nJA1ZZW 频率: 14.200\n模式：CW B3/BD7QRS\nMode: BY9ZK/4";
    let grade = catching(false).grade_text("a", copy).unwrap();
    assert_eq!((counts(&grade), warnings(&grade)), ([4, 0, 0, 0], vec![]));
    assert_eq!(grade.header.name.as_deref(), Some("张三"));
}

#[test]
fn a_portable_prefix_or_suffix_is_part_of_the_callsign() {
    let grade = catching(false).grade_text("a", "BD7QRS BY9ZK BG4XQA/4").unwrap();
    assert_eq!((counts(&grade), grade.valid), ([0, 3, 1, 0], false));
    assert!(catching(true).grade_text("a", "").unwrap().valid);
}

#[test]
fn equal_scores_rank_by_cw() {
    let calls: Vec<String> = ('A'..='W').map(|letter| format!("BG4X{letter}")).collect();
    let mut key = key(Kind::Callsigns, &[&calls.join(" ")]);
    key.messages[0].modes = [vec![Voice; 13], vec![Cw; 10]].concat();
    let grader = Grader::new(&key, &Options::default()).unwrap();
    let grades: Vec<Grade> = [&calls[..13], &calls[13..], &[]]
        .map(|calls| grader.grade_text("a", &calls.join(" ")).unwrap())
        .into();
    assert_eq!((grades[0].score, grades[1].score), (130, 130));
    assert_eq!(Batch::from(grades).ranks(), [Some(2), Some(1), None]);
}

#[test]
fn a_typed_key_may_give_the_modes() {
    let score = |key: &str| {
        let grader = Grader::from_bytes(key.as_bytes(), &Options::default()).unwrap();
        (grader.grade_text("a", "BG4XQA JA1ZZW BY9ZK").unwrap().score, grader.warnings().len())
    };
    assert_eq!(score("BG4XQA SSB\nJA1ZZW,CW\nBY9ZK(cw)"), (36, 1));
    assert_eq!(score("语音：\nBG4XQA JA1ZZW\nCW: BY9ZK"), (33, 1));
    assert_eq!(score("BG4XQA JA1ZZW BY9ZK BG4XQA"), (30, 2));
}

pub(super) fn confirmations() -> Grader {
    let mut key = key(Kind::Confirm, &["K7Q2XM", "3HW9TB", "P5D8ZR", "V4N6JC", "8YF2LS", "E9G3UA"]);
    for (index, message) in key.messages.iter_mut().enumerate() {
        message.team = Some(["红星队", "蓝天队"][index / 3].into());
        message.band = Some(["40m", "20m", "2m"][index % 3].into());
    }
    Grader::new(&key, &Options::default()).unwrap()
}

#[test]
fn each_confirmed_band_adds_a_tenth() {
    for copy in [
        "40m K7Q2XM\n20m 3HW9T8\n2m p5d8zr",
        "队名：红星\n波段,时间,确认码\n2米,10:05,P5D8ZR\n40,10:02,K7Q2XM\n20米,10:03,3HW9T8",
        "7.050 10:02 BG4XQA K7Q2XM\n14.270MHz 3HW9T8\n145.650：P5D8ZR",
        "40m:K7Q2XM 20m:3HW9T8 2m:P5D8ZR",
        "40米波段\tK7Q 2XM\n20 m\t3HW9T8\n2M\tP5D8ZR",
    ] {
        let grade = confirmations().grade_text("a", copy).unwrap();
        assert_eq!(
            (counts(&grade), grade.band_factor(), warnings(&grade)),
            ([2, 1, 0, 0], Some(0.2), vec![]),
            "{copy}"
        );
        assert_eq!(grade.to_json(baowen_lang::Lang::En)["bands"], serde_json::json!(["40m", "2m"]));
    }
}

#[test]
fn a_code_counts_only_for_its_band_and_team() {
    let grade = confirmations().grade_text("蓝天", "40m 8YF2LS\n20m V4N6JC\nE9G3UA").unwrap();
    assert_eq!(
        (counts(&grade), grade.message, warnings(&grade)),
        ([1, 2, 0, 0], 4, vec!["grade-band-unnamed"])
    );
    let error = confirmations().grade_text("蓝天队", "40m K7Q2XM\n20m 3HW9TB").unwrap_err();
    assert!(error.to_string().contains("reads like the codes of 红星队"), "{error}");
}

#[test]
fn a_table_may_hold_all_teams_codes() {
    for table in [
        "队名,波段,时间,确认码\n红星队,40m,10:02,K7Q2XM\n蓝天队,2m,10:03,E9G3UA\n红星队,20m,10:04,3HW9TB",
        "Team,40m,20m,2m\n红星队,K7Q2XM,3HW9TB,\n蓝天队,,,E9G3UA",
    ] {
        let batch = confirmations().grade_file("all.csv", table.as_bytes());
        let scores: Vec<_> =
            batch.grades.iter().map(|grade| (grade.name.as_str(), counts(grade))).collect();
        assert_eq!(scores, [("红星队", [2, 0, 1, 0]), ("蓝天队", [1, 0, 2, 0])], "{table}");
    }
}

/// Users edit copies of the rulebooks, and help takes no arguments, so both spell the points out.
#[test]
fn the_rulebooks_and_the_help_give_the_points_that_marking_does() {
    use baowen_key::points;
    use baowen_lang::{Lang, lookup};

    let catching = include_str!("../../../rulebooks/shanghai-callsigns.toml");
    for (book, name, points) in [
        (include_str!("../../../rulebooks/shanghai-sheet.toml"), "points_per_group", points::GROUP),
        (
            include_str!("../../../rulebooks/shanghai-camp.toml"),
            "points_per_callsign",
            points::CAMP,
        ),
        (catching, "voice_points", points::VOICE),
        (catching, "cw_points", points::CW),
    ] {
        let book: toml::Table = toml::from_str(book).unwrap();
        assert_eq!(book["rules"][name].as_integer(), Some(points.into()), "{name}");
    }
    for lang in [Lang::Zh, Lang::En] {
        let help = lookup(lang, "help-grade-camp").unwrap();
        assert!(help.contains(&format!(" {} ", points::CAMP)), "{help}");
    }
}
