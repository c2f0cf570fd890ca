//! Rule `callsigns`: catching (Shanghai §2.4.1) and the camp (§3.3).

use std::collections::HashSet;

use baowen_key::{Mode, points};
use baowen_lang::msg;

use super::layout::split_number;
use crate::grade::key::Sent;
use crate::grade::read::{Copy, Line};
use crate::grade::{Grade, Grader, Mark, Step, fold};

/// The mode that a word names.
pub(in crate::grade) fn mode_named(word: &str) -> Option<Mode> {
    match fold::group(word).trim_matches(|ch: char| !ch.is_alphanumeric()) {
        "CW" | "MORSE" | "电报" | "電報" | "报" | "电码" | "电报呼号" => Some(Mode::Cw),
        "VOICE" | "SSB" | "USB" | "LSB" | "FM" | "PHONE" | "语音" | "語音" | "话" | "话音"
        | "语音呼号" => Some(Mode::Voice),
        _ => None,
    }
}

/// The words of a line, parted wherever something that no callsign holds stands between them.
pub(super) fn pieces(line: &Line) -> Vec<&str> {
    let class = |ch: char| match fold::fold(ch) {
        ch if baowen_hanzi::is_hanzi(ch) => 1,
        '/' | '.' => 2,
        ch if ch.is_alphanumeric() || fold::is_placeholder(ch) || fold::is_invisible(ch) => 2,
        _ => 0,
    };
    let mut pieces = Vec::new();
    for word in line.words() {
        // The 7 of `7.050` numbers nothing.
        let is_decimal =
            |rest: &&str| rest.split(|ch| class(ch) != 2).next().is_some_and(is_figure);
        let mut rest = split_number(word)
            .map(|(_, rest)| rest)
            .filter(|rest| !is_decimal(rest))
            .unwrap_or(word);
        while let Some(kind) = rest.chars().next().map(class) {
            let (piece, tail) =
                rest.split_at(rest.find(|ch| class(ch) != kind).unwrap_or(rest.len()));
            pieces.extend(
                Some(piece.trim_matches('.')).filter(|piece| kind != 0 && !piece.is_empty()),
            );
            rest = tail;
        }
    }
    pieces
}

/// A number, a report or a frequency.
fn is_figure(word: &str) -> bool {
    let word = fold::group(word);
    let number = ["MHZ", "KHZ", "HZ", "WPM", "M"]
        .iter()
        .find_map(|unit| word.strip_suffix(unit))
        .unwrap_or(&word);
    !number.is_empty() && number.chars().all(|ch| ch.is_ascii_digit() || ".-/".contains(ch))
        || word == "5NN"
}

/// Whether a word is an attempt at a callsign, and not a number, a mode or the form's wording.
fn is_attempt(word: &str) -> bool {
    let folded = fold::group(word);
    let has = |test: fn(char) -> bool| folded.chars().any(test);
    let is_code = has(|ch| ch.is_ascii_digit() || ch == '?' || ch == '□')
        || word.chars().all(|ch| ch.is_ascii_uppercase());
    folded.chars().count() >= 3
        && has(|ch| ch.is_ascii_alphabetic())
        && is_code
        && !is_figure(word)
        && mode_named(word).is_none()
}

/// The callsigns of a typed key, and their modes if it gives every one: beside the callsign, or
/// over a list of them.
pub(in crate::grade) fn of_key(lines: &[Line]) -> (String, Vec<Mode>) {
    let (mut calls, mut modes, mut section) = (Vec::new(), Vec::new(), None);
    for line in lines {
        let pieces = pieces(line);
        let is_call = |piece: &&str| {
            is_attempt(piece) && piece.chars().map(fold::fold).any(|ch| ch.is_ascii_digit())
        };
        let leads = pieces
            .iter()
            .find(|piece| is_call(piece) || mode_named(piece).is_some())
            .is_some_and(|piece| !is_call(piece));
        let first = calls.len();
        for piece in &pieces {
            match mode_named(piece) {
                Some(mode) if leads => section = Some(mode),
                Some(mode) => modes[first..]
                    .iter_mut()
                    .for_each(|unset: &mut Option<Mode>| *unset = unset.or(Some(mode))),
                None if is_call(piece) => {
                    calls.push(fold::group(piece));
                    modes.push(section.filter(|_| leads));
                }
                None => {}
            }
        }
        modes[first..].iter_mut().for_each(|unset| *unset = unset.or(section));
    }
    (calls.join(" "), modes.into_iter().collect::<Option<_>>().unwrap_or_default())
}

pub(super) fn mark(grader: &Grader, sent: &Sent, copy: &Copy, grade: &mut Grade) {
    let is_sent = |word: &str| sent.folded.contains(&fold::group(word));
    let (mut seen, mut written, mut repeated) = (HashSet::new(), Vec::new(), Vec::new());
    for line in &copy.lines {
        let mut pieces = pieces(line).into_iter().peekable();
        while let Some(piece) = pieces.next() {
            // A space within a callsign is no error of the copier's.
            let rest = pieces.next_if(|next| {
                !is_sent(piece) && !is_sent(next) && is_sent(&format!("{piece}{next}"))
            });
            let word = format!("{piece}{}", rest.unwrap_or_default());
            let folded = fold::group(&word);
            let is_near =
                || folded.len() > 3 && sent.folded.iter().any(|call| distance(call, &folded) == 1);
            if !is_sent(&word) && !is_attempt(&word) && !is_near() {
                continue;
            } else if seen.insert(folded.clone()) {
                written.push((word, folded));
            } else if !repeated.contains(&folded) {
                repeated.push(folded);
            }
        }
    }
    let attempts = written.len();

    // A callsign sent twice is one callsign.
    let distinct: Vec<usize> = (0..sent.folded.len())
        .filter(|&index| !sent.folded[..index].contains(&sent.folded[index]))
        .collect();
    // Each attempt goes with the callsign it is nearest to, the nearest pairs first.
    let mut pairs: Vec<(usize, usize, usize)> = Vec::new();
    for &index in &distinct {
        let call = &sent.folded[index];
        let near = (0..written.len()).map(|at| (distance(call, &written[at].1), index, at));
        pairs.extend(near.filter(|&(distance, ..)| distance * 3 <= call.len() + 1));
    }
    pairs.sort_unstable();
    let mut written: Vec<Option<String>> =
        written.into_iter().map(|(word, _)| Some(word)).collect();
    let mut copied: Vec<Option<String>> = vec![None; sent.folded.len()];
    for (_, index, at) in pairs {
        if copied[index].is_none() {
            copied[index] = written[at].take();
        }
    }
    let step = |&index: &usize| {
        Step::group(&sent.groups[index], copied[index].as_deref().unwrap_or_default(), index, false)
    };
    let steps: Vec<Step> =
        distinct.iter().map(step).chain(written.into_iter().flatten().map(Step::extra)).collect();

    if !sent.modes.is_empty() {
        let caught = steps
            .iter()
            .filter(|step| step.mark == Mark::Correct)
            .filter_map(|step| sent.modes.get(step.index?));
        let count = |mode: Mode| Some(caught.clone().filter(|&&caught| caught == mode).count());
        (grade.voice_correct, grade.cw_correct) = (count(Mode::Voice), count(Mode::Cw));
        let label = |&mode: &Mode| if mode == Mode::Cw { "CW" } else { "SSB" }.to_owned();
        grade.labels = sent.modes.iter().map(label).collect();
    }
    grade.tally(steps, |index| match sent.modes.get(index) {
        _ if grader.options.camp => points::CAMP,
        Some(Mode::Cw) => points::CW,
        _ => points::VOICE,
    });
    if !repeated.is_empty() {
        grade.notes.push(msg!("grade-repeated", calls = repeated));
    }
    if attempts > grade.total + (grade.total / 4).max(3) {
        grade.warnings.push(msg!("grade-many-callsigns", written = attempts, total = grade.total));
    }
    if grade.score == 0 && !grader.options.camp {
        grade.invalidate(msg!("grade-zero-callsigns"));
    }
}

/// The edits between two callsigns; a swap is one. Lengths far apart are not worth the count.
pub(super) fn distance(a: &str, b: &str) -> usize {
    if a.len().abs_diff(b.len()) > 8 { a.len().max(b.len()) } else { strsim::osa_distance(a, b) }
}
