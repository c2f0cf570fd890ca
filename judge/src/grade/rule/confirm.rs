//! Rule `confirm`: the monitor's string on each band (Chongqing §4 and §5(8)).

use baowen_lang::msg;

use super::callsigns::{distance, pieces};
use crate::grade::key::Sent;
use crate::grade::read::{Copy, Field, Line};
use crate::grade::step::Cause;
use crate::grade::{Grade, Mark, Step, fold};

pub(in crate::grade) const BAND_HEADINGS: [&str; 4] = ["波段", "频段", "频率", "BAND"];
pub(in crate::grade) const CODE_HEADINGS: [&str; 7] =
    ["确认码", "确认内容", "确认信息", "確認碼", "CODE", "CONFIRMATION", "CONFIRMATIONCODE"];

/// The band that a word names: `40m`, `40米波段`, `7.050`, `14MHz`.
pub(in crate::grade) fn band_named(word: &str) -> Option<&'static str> {
    let word = fold::group(word);
    let word = word.trim_end_matches([':']).trim_end_matches("波段").trim_end_matches("确认码");
    let number = word.trim_end_matches(|ch: char| !ch.is_ascii_digit());
    let (value, unit) =
        (number.parse::<f64>().ok().filter(|_| !number.contains('E'))?, &word[number.len()..]);
    let megahertz = match (unit, number) {
        ("M" | "米", "40") => return Some("40m"),
        ("M" | "米", "20") => return Some("20m"),
        ("M" | "米", "2") => return Some("2m"),
        ("KHZ", _) => value / 1000.0,
        ("MHZ" | "M" | "兆", _) => value,
        ("", _) if number.split_once('.').is_some_and(|(_, decimals)| decimals.len() == 3) => value,
        _ => return None,
    };
    let bands = [(7.0..=7.3, "40m"), (14.0..=14.35, "20m"), (144.0..=148.0, "2m")];
    bands.into_iter().find(|(range, _)| range.contains(&megahertz)).map(|(_, band)| band)
}

/// A string that was written down, and the band that it was written for.
struct Entry {
    band: Option<&'static str>,
    text: String,
    converted: bool,
}

fn entries(line: &Line, sent: &Sent, code_column: Option<usize>) -> Vec<Entry> {
    let pieces = pieces(line);
    // `40米` and `40 m` come apart into two pieces.
    let with_unit = |at: usize| band_named(&format!("{}{}", pieces[at], pieces.get(at + 1)?));
    let band_at = |at: usize| with_unit(at).or(band_named(pieces[at]));
    // Where a cell holds a bare `40`, it is under the heading for bands.
    let bare = line.filled().find_map(|cell| {
        band_named(&format!("{}m", cell.text))
            .filter(|_| code_column.is_some() || line.cells.len() == 2)
    });
    let mut band = (0..pieces.len()).find_map(band_at).or(bare);
    if let Some(column) = code_column.filter(|_| line.cells.len() > 1) {
        let Field { text, converted } = line.cells.get(column).cloned().unwrap_or_default();
        return Vec::from_iter(band.map(|_| Entry { band, text, converted }));
    }
    let mut found = Vec::new();
    for (at, piece) in pieces.iter().enumerate() {
        let folded = fold::group(piece);
        let is_near = sent.folded.iter().any(|code| distance(code, &folded) <= 2);
        let is_mixed = folded.chars().any(|ch| ch.is_ascii_digit())
            && folded.chars().any(|ch| ch.is_ascii_alphabetic());
        if let Some(named) = band_at(at).filter(|_| !is_near) {
            band = Some(named);
        } else if is_near
            || is_mixed
                && (4..=8).contains(&folded.len())
                && baowen_sheet::Callsign::parse(&folded).is_err()
        {
            found.push(Entry { band, text: (*piece).to_owned(), converted: false });
        }
    }
    // A code in a cell of its own may be spaced out, or be wrong beyond recognition.
    let last = line
        .filled()
        .last()
        .filter(|cell| band_named(&cell.text).is_none() && line.filled().count() > 1);
    if let Some(cell) = last.filter(|cell| {
        band.is_some() && (found.is_empty() || sent.folded.contains(&fold::group(&cell.text)))
    }) {
        found.retain(|entry| entry.band != band);
        found.push(Entry { band, text: cell.text.clone(), converted: cell.converted });
    }
    found
}

pub(super) fn mark(sent: &Sent, copy: &Copy, grade: &mut Grade) {
    let (mut written, mut code_column) = (Vec::new(), None);
    for line in &copy.lines {
        let is_heading = |cell: &Field| CODE_HEADINGS.contains(&&*fold::group(&cell.text));
        match line.cells.iter().position(is_heading) {
            Some(column) if line.words().all(|word| band_named(word).is_none()) => {
                code_column = Some(column).filter(|_| line.cells.len() > 1)
            }
            _ => written.extend(entries(line, sent, code_column)),
        }
    }
    written.retain(|entry| !entry.text.is_empty());

    let mut steps = Vec::new();
    for (index, band) in sent.bands.iter().enumerate() {
        let distance = |entry: &Entry| distance(&sent.folded[index], &fold::group(&entry.text));
        let is_for = |entry: &Entry| entry.band.map_or(distance(entry) <= 2, |named| named == band);
        let mut theirs: Vec<Entry> = written.extract_if(.., |entry| is_for(entry)).collect();
        theirs.sort_by_key(distance);
        theirs.dedup_by_key(|entry| fold::group(&entry.text));
        if theirs.len() > 1 {
            grade.warnings.push(msg!("grade-band-twice", band = band, count = theirs.len()));
        }
        let entry = theirs.first();
        let mut step =
            Step::group(&sent.groups[index], entry.map_or("", |entry| &entry.text), index, false);
        if let Some(entry) = entry {
            if entry.band.is_none() {
                grade.warnings.push(msg!("grade-band-unnamed", code = entry.text, band = band));
            }
            let home = sent.folded.iter().position(|code| *code == fold::group(&entry.text));
            if step.mark == Mark::Wrong
                && let Some(home) = home
            {
                step.cause = Some(Cause::OtherBand(sent.bands[home].clone()));
            } else if step.mark == Mark::Wrong && entry.converted {
                step.cause = Some(Cause::Converted);
            }
        }
        steps.push(step);
    }
    steps.extend(written.into_iter().map(|entry| Step::extra(entry.text)));
    grade.labels = sent.bands.clone();
    grade.header.team = grade.header.team.take().or(sent.team.clone());
    grade.tally(steps, |_| 1);
}
