//! Every parser of ours, on seeded mutations of good input. `FUZZ_CASES` sets how many each gets.

use std::panic::{AssertUnwindSafe, catch_unwind};

use baowen_drill::{Drill, Options};
use baowen_judge::grade::Grader;
use baowen_judge::score::{Input, NAMES, Rulebook};
use baowen_key::{Key, Kind};
use baowen_lang::Lang;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

/// What tends to find the edges of a parser.
#[rustfmt::skip]
const PIECES: &[&str] = &[
    "\n", "\r", "\t", ",", "，", ";", "\"", " ", "　", "\0", "\u{feff}", "\u{301}", "-", ".", ":", "：", "/", "<", ">",
    "{", "}", "(", ")", "=", "?", "□", "φ", "ß", "İ", "𠮷", "水", "０", "0", "-1", "1e308", "NaN", "255", "65536",
    "4294967296", "9223372036854775807", "99999999999999999999999999999999999999999", "0.000000000000000000001",
];

fn mutated(seed: &[u8], rng: &mut ChaCha8Rng) -> Vec<u8> {
    let mut bytes = seed.to_vec();
    for _ in 0..rng.random_range(1..4) {
        let mut at = rng.random_range(0..=bytes.len());
        // Mostly between characters, so that the text gets past the decoding and into the parser.
        while bytes.get(at).is_some_and(|byte| byte & 0xc0 == 0x80) && rng.random_bool(0.95) {
            at += 1;
        }
        let run = bytes[at..].iter().take_while(|byte| byte.is_ascii_alphanumeric()).count();
        let piece = PIECES.choose(rng).unwrap().as_bytes();
        let (removed, inserted) = match rng.random_range(0..12) {
            0 => (bytes.len() - at, Vec::new()),
            1 => (1.min(bytes.len() - at), vec![rng.random()]),
            2 | 3 => (run, Vec::new()),
            4 => (
                0,
                bytes[at..]
                    .split_inclusive(|&byte| byte == b'\n')
                    .next()
                    .unwrap_or_default()
                    .repeat(2),
            ),
            5..8 => (0, piece.to_vec()),
            _ => (run, piece.to_vec()),
        };
        bytes.splice(at..at + removed, inserted);
    }
    bytes
}

/// `parse` must accept each seed, and panic on no mutation of it.
#[track_caller]
fn fuzz(seeds: &[impl AsRef<[u8]>], parse: impl Fn(&[u8]) -> bool) {
    let cases: usize = std::env::var("FUZZ_CASES").map_or(400, |cases| cases.parse().unwrap());
    let mut rng = ChaCha8Rng::seed_from_u64(cases as u64);
    for seed in seeds.iter().map(AsRef::as_ref) {
        assert!(parse(seed), "not a good seed: {}", String::from_utf8_lossy(seed));
        for _ in 0..cases / seeds.len() {
            let bytes = mutated(seed, &mut rng);
            let outcome = catch_unwind(AssertUnwindSafe(|| parse(&bytes)));
            assert!(outcome.is_ok(), "{:?}", String::from_utf8_lossy(&bytes));
        }
    }
}

fn fuzz_text(seeds: &[&str], parse: impl Fn(&str) -> bool) {
    fuzz(seeds, |bytes| parse(&String::from_utf8_lossy(bytes)));
}

fn key(kind: Kind) -> Key {
    let mut options = Options::new(kind);
    options.seed = Some(1);
    Drill::new(&options).unwrap().key().clone()
}

fn testdata(name: &str) -> Vec<u8> {
    std::fs::read(format!("{}/testdata/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

#[test]
fn text_encodings() {
    let text = "急需飲用水五十箱\r\n";
    let utf16: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let seeds = [
        encoding_rs::GBK.encode(text).0.to_vec(),
        encoding_rs::BIG5.encode(text).0.to_vec(),
        utf16,
    ];
    fuzz(&seeds, |bytes| baowen_hanzi::decode_text(bytes).is_ok());
}

#[test]
fn fonts() {
    let bdf = "STARTFONT 2.1\nCHARSET_REGISTRY \"ISO10646\"\nFONTBOUNDINGBOX 16 16 0 -2\nFONT_ASCENT 14\nSTARTCHAR x\n\
        ENCODING 19968\nDWIDTH 16 0\nBBX 12 2 2 5\nBITMAP\nFFF0\n8010\nENDCHAR\nENDFONT\n";
    let hex = "0041:0000000018242442427E424242420000\n";
    fuzz(&[bdf, hex], |bytes| baowen_fonts::DotFont::from_bytes("font", bytes).is_ok());
}

#[test]
fn morse_transcripts_and_texts_to_send() {
    let transcripts = [
        "CQ DE B0TEST = 1838 7194 3055 <AR> K",
        "<CH> JI2 XU1 (XU1 YAO4) SHUI3 50 <AR>",
        "-.-. --.- / -.. .",
    ];
    fuzz_text(&transcripts, |text| baowen_cw::read_transcript(text, None).is_ok());
    for code in [baowen_cw::Code::Telegraph, baowen_cw::Code::Pinyin] {
        let mut options = baowen_cw::EncodeOptions::default();
        options.code = Some(code);
        fuzz_text(&["CQ 重庆急需水50箱（3.5吨）。"], |text| {
            baowen_cw::encode(text, &options).is_ok()
        });
    }
    fuzz_text(&["急需 ＡB 50箱。\n"], |text| {
        baowen_cp16::encode(text, &Default::default()).is_ok()
    });
    fuzz_text(&["BY1PK/4 担架 DFS69"], |text| {
        baowen_voice::encode(text, &Default::default()).is_ok()
    });
    fuzz_text(&["B3/BG1AAA", "BY1PK/4", "JA1ZZZ"], |text| {
        baowen_sheet::Callsign::parse(text).is_ok()
    });
}

#[test]
fn keys_and_copies() {
    for kind in [Kind::Sheet, Kind::Cw, Kind::Callsigns, Kind::Confirm] {
        let key = key(kind);
        let first = &key.messages[0];
        let groups: Vec<_> = first.text.split(' ').collect();
        let rows: Vec<_> = groups.chunks(5).map(|row| row.join("\t")).collect();
        let copies = match kind {
            Kind::Confirm => vec![format!("队名：1\n波段,确认码\n40m,{}\n", first.text)],
            _ => vec![
                format!("队名：甲\t编号：001\n{}\n", rows.join("\n")),
                format!("name,text\n甲,{0}\n乙,\"{0}\"\n", first.text),
            ],
        };
        let grader = Grader::new(&key, &Default::default()).unwrap();
        fuzz(&copies, |bytes| {
            let batch = grader.grade_file("copy.txt", bytes);
            assert!(batch.grades.iter().all(|grade| grade.correct <= grade.total));
            !batch.grades.is_empty() && !grader.summary(&batch, Lang::Zh).terminal(80).is_empty()
        });
        fuzz(&[key.to_json()], |bytes| {
            let grader = Grader::from_bytes(bytes, &Default::default());
            grader.is_ok_and(|grader| {
                !grader.grade_file("copy.txt", copies[0].as_bytes()).grades.is_empty()
            })
        });
    }
}

#[test]
fn documents_and_workbooks() {
    let grader = Grader::from_bytes(&testdata("grade/key.txt"), &Default::default()).unwrap();
    for name in ["paper.docx", "paper.ods", "paper.xls", "rows.xlsx"] {
        let good = testdata(&format!("grade/{name}"));
        fuzz(&[&good], |bytes| {
            // Back at its old length, so that the container's offsets still mostly hold.
            let mut same_length = good.clone();
            let changed = good.iter().zip(bytes).position(|(a, b)| a != b).unwrap_or(0);
            same_length[changed..]
                .iter_mut()
                .zip(&bytes[changed..])
                .take(4)
                .for_each(|(to, from)| *to = *from);
            !grader.grade_file(name, &same_length).grades.is_empty()
        });
    }
}

#[test]
fn tables_logs_and_rulebooks() {
    let crac = "team,setup_time,hf_field_db,hf_power_w,vhf_field_db,vhf_power_w,sstv_time,cp16_correct,cw_correct\n\
        甲,12:30,62.5,20,71,5,95,46,27\n乙,11:05,60,20,74,10,1分20秒,48,25\n";
    let cabrillo = "START-OF-LOG: 3.0\nCALLSIGN: BV2ZZ\nCLAIMED-SCORE: 30\n\
        QSO: 144 FM 2005-06-04 0400 BV2ZZ 59001A5 BV3AA 59001B5\nEND-OF-LOG:\n";
    let adif = "log<EOH>\n<STATION_CALLSIGN:5>BV2ZZ<CALL:5>BV3AA<BAND:2>2m<QSO_DATE:8>20050604<TIME_ON:4>0400\
        <STX_STRING:7>59001A5<SRX_STRING:7>59001B5<EOR>\n";
    for (name, table) in [
        ("crac", crac),
        ("shanghai-sheet", "team,pair,name,correct,time\n甲,1,A,18,5:10\n甲,1,B,20,6:00\n"),
        (
            "ctarl",
            "station,band,time,call,sent,received,bonus,area\nBV2ZZ,VHF,2005-06-04 12:00,BV3AA,59001A5,59001B5,YL,\n",
        ),
        ("ctarl", cabrillo),
        ("ctarl", adif),
    ] {
        let score = |rulebook: &Rulebook, bytes: &[u8]| {
            rulebook
                .score(&[Input::new("table", bytes)])
                .is_ok_and(|standings| standings.to_json(Lang::En).is_object())
        };
        let rulebook = Rulebook::built_in(name).unwrap();
        fuzz(&[table], |bytes| score(&rulebook, bytes));
        let numbers: Vec<_> =
            rulebook.toml().lines().filter(|line| !line.starts_with('#')).collect();
        fuzz_text(&[&numbers.join("\n")], |toml| {
            Rulebook::from_toml(toml).is_ok_and(|edited| score(&edited, table.as_bytes()))
        });
    }
    let rulebooks: Vec<_> =
        NAMES.iter().map(|name| Rulebook::built_in(name).unwrap().toml().to_owned()).collect();
    fuzz(&rulebooks, |bytes| Rulebook::from_toml(&String::from_utf8_lossy(bytes)).is_ok());
}
