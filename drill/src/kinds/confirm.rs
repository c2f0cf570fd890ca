//! The monitor's confirmation strings (Chongqing §4).

use baowen_key::{Kind, Message};
use baowen_lang::msg;
use baowen_signal::channel::{Link, Reference};
use rand_chacha::ChaCha8Rng;

use super::definition::{Definition, Practice, until_next_cue};
use crate::audio::sent::{Band, Sent};
use crate::messages::own::{self, at};
use crate::messages::{Line, drawn};
use crate::papers::form::Form;
use crate::papers::parts::{number, team};
use crate::{Drill, Error, Options};

const BANDS: [&str; 3] = ["40m", "20m", "2m"];

const LENGTH: usize = 6;

pub(super) const KIND: Definition = Definition {
    kind: Kind::Confirm,
    usual_count: 4 * BANDS.len(),
    messages_per_team: BANDS.len(),
    check: |_| Ok(()),
    draw: |rng, options, count| {
        drawn::length(options, LENGTH, LENGTH..=LENGTH)?;
        drawn::different(count, || Ok(Some(baowen_sheet::confirmation(rng))))
    },
    read,
    marks: own::group_count,
    complete,
    send: |drill, index| {
        let (message, voice) = (&drill.key.messages[index], &drill.options.voice);
        Sent::spoken(baowen_voice::encode_confirmation(team(message), &message.text, voice))
    },
    band: |_, message| {
        let link = if message.band.as_deref() == Some("2m") { Link::Fm } else { Link::Ssb };
        Band::new(link, Reference::Active, 0.0)
    },
    title: |_| msg!("form-event-confirm"),
    settings: |_| None,
    answers: list,
    cards: |drill, form| {
        form.page(&msg!("form-monitor-title"));
        form.note(&msg!("form-monitor-note"));
        list(drill, form)
    },
    blanks,
    practice: Practice { length: |_| None, wpm: |_| None, rate_hz: 16_000, replay: until_next_cue },
};

fn read(lines: Vec<Line>, _: &Options) -> Result<Vec<Line>, Error> {
    let mut strings = Vec::new();
    for (line, text) in lines {
        for string in baowen_sheet::split(&text).map_err(|error| at(line, error))? {
            if string.len() != LENGTH || !string.bytes().all(|byte| byte.is_ascii_alphanumeric()) {
                return Err(at(line, msg!("drill-not-confirmation", text = string)));
            }
            strings.push((line, string));
        }
    }
    Ok(strings)
}

fn complete(Drill { key, options, warnings, .. }: &mut Drill, _: &mut ChaCha8Rng) {
    for (index, message) in key.messages.iter_mut().enumerate() {
        let (team, band) = (index / BANDS.len(), BANDS[index % BANDS.len()]);
        let name = options.teams.get(team).map(|name| name.trim().to_owned());
        message.team = name.or_else(|| Some((team + 1).to_string()));
        message.band = Some(band.to_owned());
    }
    if !key.messages.len().is_multiple_of(BANDS.len()) {
        warnings.push(msg!("drill-missing-bands"));
    }
}

fn list(drill: &Drill, form: &mut Form) -> Result<(), Error> {
    let row = |message: &Message| {
        let spelt: Vec<_> = message.text.chars().filter_map(baowen_sheet::phonetic).collect();
        let band = message.band.clone().unwrap_or_default();
        vec![number(message), team(message).to_owned(), band, message.text.clone(), spelt.join(" ")]
    };
    let columns = [
        (msg!("form-number"), 1.2),
        (msg!("form-team"), 2.2),
        (msg!("form-band"), 1.0),
        (msg!("form-confirmation"), 1.9),
        (msg!("form-spelt"), 5.5),
    ];
    form.table(&columns, &Vec::from_iter(drill.key.messages.iter().map(row)), 10.0);
    Ok(())
}

/// A record of contacts for each team.
fn blanks(drill: &Drill, form: &mut Form) {
    for messages in drill.key.messages.chunk_by(|a, b| a.team == b.team) {
        form.page(&msg!("form-record-title"));
        form.fields(&[(msg!("form-team"), team(&messages[0])), (msg!("form-date"), "")]);
        form.space(3.0);
        let columns = [
            (msg!("form-band"), 1.0),
            (msg!("form-operator"), 2.0),
            (msg!("form-time"), 1.5),
            (msg!("form-confirmation"), 3.0),
        ];
        form.table(&columns, &BANDS.map(|band| vec![band.to_owned()]), 20.0);
        form.note(&msg!("form-record-note"));
        form.space(6.0);
        form.lines([msg!("form-captain"), msg!("form-judge")]);
    }
}
