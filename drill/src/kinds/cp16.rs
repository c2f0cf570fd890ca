//! Emergency traffic in dot-matrix Chinese (CRAC §5.3).

use baowen_key::Kind;
use baowen_lang::{Message, msg};
use baowen_signal::channel::{Link, Reference};
use rand_chacha::ChaCha8Rng;

use super::definition::{Definition, Practice};
use crate::audio::sent::{Band, Sent};
use crate::messages::{drawn, own};
use crate::papers::form::{Form, Grid};
use crate::papers::parts;
use crate::{Drill, Error, Options, audio_name, traffic};

const GRID: Grid = Grid::CHARACTERS;

pub(super) const KIND: Definition = Definition {
    kind: Kind::Cp16,
    usual_count: 4,
    messages_per_team: 0,
    check: |options| options.cp16.check().map_err(Error::other),
    draw,
    read: own::prose,
    marks: own::character_count,
    complete: |_, _| {},
    send,
    band: |Options { cp16, .. }, _| Band {
        tones_hz: Some([cp16.freq_hz, cp16.freq_hz + 15.0 * cp16.spacing_hz]),
        ..Band::new(Link::Ssb, Reference::Mean, -6.0)
    },
    title: |_| msg!("form-event-cp16"),
    settings: |options| Some(settings(&options.cp16)),
    answers,
    cards,
    blanks: |drill, form| parts::blanks(drill, form, GRID, &msg!("form-receive-characters")),
    practice: Practice { length: |_| Some(24), wpm: |_| None, rate_hz: 8_000, replay },
};

fn draw(rng: &mut ChaCha8Rng, options: &Options, count: usize) -> Result<Vec<String>, Error> {
    let length = drawn::length(options, 50, traffic::LENGTHS)?;
    let secs =
        |text: &str| Ok(baowen_cp16::encode(text, &options.cp16).map_err(Error::other)?.secs());
    drawn::fair(count, || traffic::compose(rng, length, &options.lean_on), secs)
}

fn send(drill: &Drill, index: usize) -> Result<Sent, Error> {
    let sent =
        baowen_cp16::encode(&drill.scripts[index], &drill.options.cp16).map_err(Error::other)?;
    let (secs, cues_secs, warnings) = (sent.secs(), sent.cues_secs(), sent.warnings().to_vec());
    Ok(Sent { warnings, ..Sent::alone(sent, secs, cues_secs) })
}

fn settings(cp16: &baowen_cp16::EncodeOptions) -> Message {
    msg!(
        "form-settings-cp16",
        speed = cp16.speed_cps,
        freq = cp16.freq_hz,
        spacing = cp16.spacing_hz,
        scan = cp16.scan.name(),
        font = cp16.font.name(),
    )
}

fn answers(drill: &Drill, form: &mut Form) -> Result<(), Error> {
    (0..drill.scripts.len()).for_each(|index| parts::answer(drill, form, index, GRID, &[]));
    Ok(())
}

fn cards(drill: &Drill, form: &mut Form) -> Result<(), Error> {
    for message in &drill.key.messages {
        parts::card(form, message, GRID);
        parts::whole_text(form, message);
        form.note(&settings(&drill.options.cp16));
        form.note(&msg!("form-send-cp16", audio = audio_name(message.number)));
    }
    Ok(())
}

/// A little past the next cue, so that the character comes clear of the top of the waterfall.
fn replay(cue: f64, next_cue: Option<f64>) -> [f64; 2] {
    [cue - 0.3, next_cue.map_or(f64::INFINITY, |next| next + 0.1 * (next - cue))]
}
