//! Callsign catching (Shanghai §2), and the camp event's message (§3).

mod pileup;

use std::collections::HashSet;

use baowen_key::{Kind, Mode, points};
use baowen_lang::msg;
use baowen_sheet::{Callsign, MAX_GROUPS};
use baowen_signal::channel::{Link, Reference};
use rand::seq::SliceRandom;
use rand_chacha::ChaCha8Rng;

use super::definition::{Definition, Practice};
use crate::audio::sent::Band;
use crate::messages::own::{self, at, group_count};
use crate::messages::{Line, drawn};
use crate::papers::form::{Form, Grid};
use crate::papers::parts::{self, minutes};
use crate::{Drill, Error, Options, audio_name};

/// Ten by voice and ten by Morse, in §3.2.11.
const CAMP_CALLSIGNS: usize = 20;

const MAX_CALLSIGNS: usize = 100;

pub(super) const KIND: Definition = Definition {
    kind: Kind::Callsigns,
    usual_count: 1,
    messages_per_team: 0,
    check: |options| options.cw.check().map_err(Error::other),
    draw,
    read,
    marks: group_count,
    complete,
    send: pileup::send,
    // Its stations are one another's neighbours, and meaningless Morse would be a trap.
    band: |_, _| Band { has_neighbour: false, ..Band::new(Link::Ssb, Reference::Active, 0.0) },
    title: |key| if key.camp { msg!("form-event-camp") } else { msg!("form-event-callsigns") },
    settings: |_| None,
    answers,
    cards,
    blanks: |drill, form| if drill.key.camp { camp(drill, form) } else { catching(drill, form) },
    practice: Practice { length: |_| Some(6), wpm: |_| None, rate_hz: 16_000, replay },
};

fn draw(rng: &mut ChaCha8Rng, options: &Options, count: usize) -> Result<Vec<String>, Error> {
    let range = if options.camp { CAMP_CALLSIGNS..=CAMP_CALLSIGNS } else { 1..=MAX_CALLSIGNS };
    let (length, lean_on) = (drawn::length(options, CAMP_CALLSIGNS, range)?, &options.lean_on);
    drawn::different(count, || Ok(Some(baowen_sheet::callsigns(rng, length, lean_on).join(" "))))
}

fn read(lines: Vec<Line>, options: &Options) -> Result<Vec<Line>, Error> {
    let mut rows = Vec::new();
    for (line, text) in lines {
        let words = baowen_sheet::split(&text).map_err(|error| at(line, error))?;
        let parsed =
            words.iter().map(|word| Callsign::parse(word).map(|callsign| callsign.to_string()));
        rows.push((line, parsed.collect::<Result<Vec<_>, _>>().map_err(|error| at(line, error))?));
    }
    let all = rows.iter().map(|(_, callsigns)| callsigns.len()).sum();
    let length = if options.camp { CAMP_CALLSIGNS } else { options.length.unwrap_or(all) };
    let check = |(line, callsigns): (usize, Vec<String>)| {
        let mut seen = HashSet::new();
        if let Some(callsign) = callsigns.iter().find(|&callsign| !seen.insert(callsign)) {
            Err(at(line, msg!("drill-callsign-twice", callsign = callsign)))
        } else if options.camp && callsigns.len() != CAMP_CALLSIGNS {
            Err(at(line, msg!("drill-camp-count", found = callsigns.len())))
        } else if callsigns.len() > MAX_GROUPS {
            Err(at(line, msg!("drill-too-long", length = callsigns.len(), max = MAX_GROUPS)))
        } else {
            Ok((line, callsigns.join(" ")))
        }
    };
    own::gather(rows, length)?.into_iter().map(check).collect()
}

/// Half by voice and half by Morse, so that every message of an exam is worth the same.
fn complete(drill: &mut Drill, rng: &mut ChaCha8Rng) {
    drill.key.camp = drill.options.camp;
    for message in &mut drill.key.messages {
        let modes = [Mode::Voice, Mode::Cw].into_iter().cycle();
        message.modes = modes.take(group_count(&message.text)).collect();
        message.modes.shuffle(rng);
    }
}

fn answers(drill: &Drill, form: &mut Form) -> Result<(), Error> {
    for (index, message) in drill.key.messages.iter().enumerate() {
        let (number, time) = (parts::number(message), minutes(drill.durations_secs[index]));
        form.keep_together(30.0 + 8.5 * message.modes.len() as f32);
        form.heading(&msg!("form-answer-callsigns", number = number, time = time));
        list(drill, form, index)?;
    }
    Ok(())
}

fn cards(drill: &Drill, form: &mut Form) -> Result<(), Error> {
    for (index, message) in drill.key.messages.iter().enumerate() {
        let (number, audio) = (parts::number(message), audio_name(message.number));
        form.page(&msg!("form-send-title"));
        form.fields(&[(msg!("form-number"), &number), (msg!("form-audio"), &audio)]);
        form.space(3.0);
        list(drill, form, index)?;
    }
    Ok(())
}

fn list(drill: &Drill, form: &mut Form, index: usize) -> Result<(), Error> {
    let (message, cues_secs) = (&drill.key.messages[index], pileup::send(drill, index)?.cues_secs);
    let calls = message.text.split_whitespace().zip(&message.modes).zip(cues_secs);
    let rows = (1..).zip(calls).map(|(place, ((callsign, mode), secs))| {
        let mode = if *mode == Mode::Cw { msg!("form-cw") } else { msg!("form-voice") };
        vec![format!("{place}"), callsign.to_owned(), form.text(&mode), minutes(secs)]
    });
    let columns = [
        (msg!("form-place"), 1.0),
        (msg!("form-callsign"), 3.0),
        (msg!("form-mode"), 2.0),
        (msg!("form-first-heard"), 2.0),
    ];
    let rows: Vec<_> = rows.collect();
    form.table(&columns, &rows, 8.5);
    Ok(())
}

/// The form of §2.5.
fn catching(drill: &Drill, form: &mut Form) {
    let scoring = msg!("form-scoring-catching", voice = points::VOICE, cw = points::CW);
    for message in &drill.key.messages {
        parts::competitor(form, &msg!("form-catch-title"));
        let number = (msg!("form-number"), &*parts::number(message));
        form.fields(&[(msg!("form-sex"), ""), (msg!("form-bib"), ""), number]);
        form.space(3.0);
        for _ in 0..group_count(&message.text).div_ceil(20).max(2) {
            form.keep_together(Grid::GROUPS.height_of(20));
            form.blank_grid(Grid::GROUPS, 20);
        }
        parts::for_judge(form, &scoring);
    }
}

/// The forms of §3.5.2 and §3.5.3.
fn camp(drill: &Drill, form: &mut Form) {
    for message in &drill.key.messages {
        form.page(&msg!("form-receive-title"));
        form.lines([msg!("form-team"), msg!("form-class"), msg!("form-card")]);
        let number = (msg!("form-number"), &*parts::number(message));
        form.fields(&[(msg!("form-frequency"), ""), (msg!("form-mode"), ""), number]);
        form.space(3.0);
        form.blank_grid(Grid::GROUPS, group_count(&message.text));
        parts::for_judge(form, &msg!("form-scoring-camp", points = points::CAMP));
    }
}

/// Callsigns overlap, so the next cue doesn't say when one ends.
fn replay(cue: f64, _: Option<f64>) -> [f64; 2] {
    [cue - 0.3, cue + 7.0]
}
