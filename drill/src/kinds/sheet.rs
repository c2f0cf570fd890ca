//! The 20-group walkie-talkie sheet (Shanghai §1).

use std::collections::HashSet;

use baowen_key::{Kind, points};
use baowen_lang::msg;
use baowen_sheet::{GROUPS, MAX_GROUPS, SheetOptions};
use baowen_signal::channel::{Link, Reference};
use baowen_voice::Call;
use rand_chacha::ChaCha8Rng;

use super::definition::{Definition, Practice, until_next_cue};
use crate::audio::sent::{Band, Sent};
use crate::messages::own::{self, ROW, at, group_count};
use crate::messages::{Line, drawn, marked};
use crate::papers::form::{Form, Grid};
use crate::papers::parts;
use crate::{Drill, Error, Options};

pub(super) const KIND: Definition = Definition {
    kind: Kind::Sheet,
    usual_count: 2,
    messages_per_team: 0,
    check: |_| Ok(()),
    draw,
    read,
    marks: group_count,
    complete,
    send,
    band: |_, _| Band::new(Link::Fm, Reference::Active, 0.0),
    title: |_| msg!("form-event-sheet"),
    settings: |_| None,
    answers,
    cards,
    blanks,
    practice: Practice { length: |_| None, wpm: |_| None, rate_hz: 16_000, replay: until_next_cue },
};

fn draw(rng: &mut ChaCha8Rng, options: &Options, count: usize) -> Result<Vec<String>, Error> {
    let mut sheet = SheetOptions::default();
    sheet.groups = drawn::length(options, GROUPS, 1..=MAX_GROUPS)?;
    sheet.lean_on.clone_from(&options.lean_on);
    let next = || Ok(Some(baowen_sheet::sheet(rng, &sheet).map_err(Error::other)?.join(" ")));
    drawn::different(count, next)
}

fn read(lines: Vec<Line>, options: &Options) -> Result<Vec<Line>, Error> {
    let is_heading = |text: &str| marked(text).eq("12345".chars()) && text.len() > ROW;
    let is_caption = |text: &str| {
        ["待发报文", "编号:", "编号："].iter().any(|caption| text.starts_with(caption))
    };
    // Whatever stands above the grid's own heading is a title.
    let start = lines.iter().take(4).position(|(_, text)| is_heading(text)).unwrap_or(0);
    let mut rows = Vec::new();
    for (line, text) in
        lines.into_iter().skip(start).filter(|(_, text)| !is_heading(text) && !is_caption(text))
    {
        let mut groups = baowen_sheet::split(&text).map_err(|error| at(line, error))?;
        let is_margin = |last: &String| {
            last.len() <= 3 && last.parse().is_ok_and(|total: usize| total.is_multiple_of(ROW))
        };
        if groups.len() == ROW + 1 && groups.last().is_some_and(is_margin) {
            groups.pop();
        }
        rows.push((line, groups));
    }
    let sheets = own::gather(rows, options.length.unwrap_or(GROUPS))?;
    Ok(sheets.into_iter().map(|(line, groups)| (line, groups.join(" "))).collect())
}

/// Sheets 1 and 2 belong to the members of one pair, 3 and 4 to the next, and so on.
fn complete(drill: &mut Drill, rng: &mut ChaCha8Rng) {
    let mut used = HashSet::new();
    let mut callsigns = std::iter::repeat_with(|| baowen_sheet::exam_callsign(rng))
        .filter(|callsign| used.insert(callsign.clone()));
    for pair in drill.key.messages.chunks_mut(2) {
        let (mut sender, mut receiver) = (callsigns.next(), callsigns.next());
        for message in pair {
            (message.sender, message.receiver) = (sender.clone(), receiver.clone());
            std::mem::swap(&mut sender, &mut receiver);
        }
    }
    let found = group_count(&drill.scripts[0]);
    let are_equal = drill.scripts.iter().all(|script| group_count(script) == found);
    if are_equal && found != drill.options.length.unwrap_or(GROUPS) {
        drill.warnings.push(msg!("drill-not-twenty", found = found));
    }
}

fn send(drill: &Drill, index: usize) -> Result<Sent, Error> {
    let (message, voice) = (&drill.key.messages[index], &drill.options.voice);
    Sent::spoken(match (&message.sender, &message.receiver) {
        (Some(from), Some(to)) => {
            let call = Call::new(from, to).numbered(message.number);
            baowen_voice::encode_sheet(&message.text, &call, voice)
        }
        _ => baowen_voice::encode(&message.text, voice),
    })
}

fn answers(drill: &Drill, form: &mut Form) -> Result<(), Error> {
    let grid = Grid::GROUPS.compact();
    for message in &drill.key.messages {
        let (number, cells) = (parts::number(message), grid.cells(&message.text));
        let [from, to] =
            [&message.sender, &message.receiver].map(|call| call.as_deref().unwrap_or_default());
        form.keep_together(9.0 + grid.height_of(cells.len()));
        form.heading(&msg!("form-answer-sheet", number = number, from = from, to = to));
        form.grid(grid, &cells, &[]);
    }
    Ok(())
}

fn cards(drill: &Drill, form: &mut Form) -> Result<(), Error> {
    for message in &drill.key.messages {
        parts::card(form, message, Grid::GROUPS);
        form.note(&msg!("form-send-sheet"));
    }
    Ok(())
}

/// §1.1.2, in the order of the senders' cards: whoever sends the first of a pair copies the second.
fn blanks(drill: &Drill, form: &mut Form) {
    for message in drill.key.messages.chunks(2).flat_map(|pair| pair.iter().rev()) {
        parts::competitor(form, &msg!("form-receive-title"));
        form.heading(&msg!("form-contact"));
        let own_call = message.receiver.as_deref().unwrap_or_default();
        form.fields(&[(msg!("form-own-call"), own_call), (msg!("form-their-call"), "")]);
        form.lines([msg!("form-their-name"), msg!("form-number"), msg!("form-count")]);
        form.space(3.0);
        form.blank_grid(Grid::GROUPS, group_count(&message.text));
        form.note(&msg!("form-receive-sheet"));
        parts::for_judge(form, &msg!("form-scoring-sheet", points = points::GROUP));
    }
}
