//! What the papers of several kinds share.

use baowen_key::Message;
use baowen_lang::{Message as Wording, msg};
use baowen_paper::Style;

use super::form::{Form, Grid};
use crate::Drill;
use crate::messages::marked;

pub(crate) fn number(message: &Message) -> String {
    format!("{:03}", message.number)
}

pub(crate) fn team(message: &Message) -> &str {
    message.team.as_deref().unwrap_or_default()
}

pub(crate) fn minutes(secs: f64) -> String {
    let secs = secs.round() as u64;
    format!("{}:{:02}", secs / 60, secs % 60)
}

/// A sender's card, down to the end of its grid.
pub(crate) fn card(form: &mut Form, message: &Message, grid: Grid) {
    let (number, cells) = (number(message), grid.cells(&message.text));
    form.page(&msg!("form-send-title"));
    let count = cells.len().to_string();
    let mut fields = vec![(msg!("form-number"), &*number), (msg!("form-count"), &count)];
    fields.extend(message.sender.as_deref().map(|callsign| (msg!("form-own-call"), callsign)));
    form.fields(&fields);
    form.space(3.0);
    // The operator must find each code unaided, so any boxes for them are empty.
    form.grid(grid, &cells, &[]);
}

/// The message as running text, which is easier to read through and can be copied from the PDF.
pub(crate) fn whole_text(form: &mut Form, message: &Message) {
    form.paragraph(&message.text, Style::new(9.5).slashed());
}

/// The answer to a message that is marked by characters, with any code under each.
pub(crate) fn answer(drill: &Drill, form: &mut Form, index: usize, grid: Grid, codes: &[String]) {
    let (message, time) = (&drill.key.messages[index], minutes(drill.durations_secs[index]));
    let (grid, cells) = (grid.compact(), grid.cells(&message.text));
    let text_height = if codes.is_empty() { 10.0 } else { 25.0 };
    form.keep_together(9.0 + grid.height_of(cells.len()) + text_height);
    let (number, marks) = (number(message), marked(&message.text).count());
    form.heading(&msg!("form-answer-characters", number = number, marks = marks, time = time));
    form.grid(grid, &cells, codes);
    whole_text(form, message);
}

/// A blank paper for each message that is marked by characters, all as long as the longest.
pub(crate) fn blanks(drill: &Drill, form: &mut Form, grid: Grid, note: &Wording) {
    let lengths = drill.key.messages.iter().map(|message| grid.cells(&message.text).len());
    let longest = lengths.max().unwrap_or(0);
    for _ in &drill.key.messages {
        competitor(form, &msg!("form-receive-title"));
        form.lines([msg!("form-number"), msg!("form-count"), msg!("form-date")]);
        form.space(3.0);
        // Room to spare, for a slip that is struck out.
        form.blank_grid(grid, longest + 5);
        form.note(note);
        for_judge(form, &msg!("form-scoring-characters"));
    }
}

/// Starts the page of one competitor.
pub(crate) fn competitor(form: &mut Form, title: &Wording) {
    form.page(title);
    form.lines([msg!("form-team"), msg!("form-name"), msg!("form-class")]);
}

pub(crate) fn for_judge(form: &mut Form, scoring: &Wording) {
    form.keep_together(45.0);
    form.space(4.0);
    form.heading(&msg!("form-for-judge"));
    form.note(scoring);
    form.lines([msg!("form-correct"), msg!("form-score"), msg!("form-judge")]);
}
