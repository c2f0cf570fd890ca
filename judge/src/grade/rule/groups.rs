//! Rule `groups`: the 20-group sheet (Shanghai §1.4.1).

use baowen_key::points;
use baowen_lang::msg;

use super::layout;
use crate::grade::choose::first_number;
use crate::grade::key::Sent;
use crate::grade::read::{Copy, Field};
use crate::grade::step::Cause;
use crate::grade::{Grade, Grader, Mark, Step, fold};

/// So many right groups in wrong cells may well be a slip in typing the paper up.
const SUSPICIOUS_SHIFT: usize = 3;

pub(super) fn mark(grader: &Grader, sent: &Sent, copy: &Copy, grade: &mut Grade) {
    let variants = grader.options.accept_variants;
    let sheet = layout::fill(copy, &sent.folded, variants);
    grade.warnings.extend(sheet.warnings);
    grade.notes.extend(sheet.notes);

    let step = |(index, cell): (usize, &Field)| {
        let mut step = Step::group(&sent.groups[index], &cell.text, index, variants);
        if step.mark == Mark::Wrong {
            let copied = fold::group(&cell.text);
            let homes = (0..sent.folded.len())
                .filter(|&home| fold::same_group(&sent.folded[home], &copied, variants));
            if let Some(home) = homes.min_by_key(|home| home.abs_diff(index)) {
                step.cause = Some(Cause::BelongsIn(home + 1));
            } else if cell.converted {
                step.cause = Some(Cause::Converted);
            }
        }
        step
    };
    let extras = sheet.extras.iter().map(|cell| Step::extra(&cell.text));
    let steps: Vec<Step> = sheet.cells.iter().enumerate().map(step).chain(extras).collect();

    let converted: Vec<usize> =
        (1..=sheet.cells.len()).filter(|at| sheet.cells[at - 1].converted).collect();
    let shifted =
        steps.iter().filter(|step| matches!(step.cause, Some(Cause::BelongsIn(_)))).count();
    if !converted.is_empty() {
        grade.warnings.push(msg!("grade-converted", cells = converted));
    }
    if shifted >= SUSPICIOUS_SHIFT {
        grade.warnings.push(msg!("grade-shifted", count = shifted));
    }
    if !sheet.extras.is_empty() {
        grade.warnings.push(msg!("grade-no-cell", count = sheet.extras.len()));
    }
    grade.tally(steps, |_| points::GROUP);
    check_header(sent, grade);
    if grade.score == 0 {
        grade.invalidate(msg!("grade-zero-sheet"));
    }
}

/// Shanghai §1.4.1(6).
fn check_header(sent: &Sent, grade: &mut Grade) {
    let header = grade.header.clone();
    let differs = |written: &str, expected: &str| {
        let bare = |call: &str| fold::group(call).replace(['‐', '‑', '–', '—', '−'], "-");
        // A remark may follow the callsign, but no more of it.
        let call =
            written.split(|ch: char| baowen_hanzi::is_hanzi(ch) || "(（".contains(ch)).next();
        bare(written) != bare(expected) && call.is_none_or(|call| bare(call) != bare(expected))
    };
    match (&header.their_call, &sent.sender) {
        (Some(call), Some(sender)) if differs(call, sender) => {
            grade.invalidate(msg!("grade-their-call-wrong", written = call, expected = sender));
        }
        (Some(_), None) => grade.notes.push(msg!("grade-their-call-unchecked")),
        _ => {}
    }
    if let (Some(written), Some(expected)) = (&header.own_call, &sent.receiver)
        && differs(written, expected)
    {
        grade.notes.push(msg!("grade-own-call-wrong", written = written, expected = expected));
    }
    let total = u32::try_from(grade.total).ok();
    if let Some(written) = header.count.as_ref().filter(|&count| first_number(count) != total) {
        grade.notes.push(msg!("grade-count-wrong", written = written, total = grade.total));
    }
    let fields = [
        (&header.number, msg!("grade-field-number")),
        (&header.count, msg!("grade-field-count")),
        (&header.name, msg!("grade-field-name")),
        (&header.team, msg!("grade-field-team")),
        (&header.class, msg!("grade-field-class")),
        (&header.own_call, msg!("grade-field-own-call")),
        (&header.their_call, msg!("grade-field-their-call")),
    ];
    let missing: Vec<_> =
        fields.into_iter().filter(|(value, _)| value.is_none()).map(|(_, name)| name).collect();
    if !missing.is_empty() {
        grade.notes.push(msg!("grade-fields-missing", fields = missing));
    }
}
