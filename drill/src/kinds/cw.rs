//! Emergency traffic in Chinese over Morse (CRAC §5.4), or plain letters and digits.

use baowen_cw::Code;
use baowen_cw::code::{self, SendOptions};
use baowen_key::Kind;
use baowen_lang::{Explain, Message, msg};
use baowen_paper::Style;
use baowen_signal::channel::{Link, Reference};
use rand::RngExt;
use rand::seq::IndexedRandom;
use rand_chacha::ChaCha8Rng;

use super::definition::{Definition, Practice, until_next_cue};
use crate::audio::sent::{Band, Sent};
use crate::messages::{drawn, own, without_readings};
use crate::papers::form::{Form, Grid};
use crate::papers::parts;
use crate::seed::Purpose;
use crate::{Drill, Error, MAX_LENGTH, Options, traffic};

const CODED: Grid = Grid::CHARACTERS.with_codes();

pub(super) const KIND: Definition = Definition {
    kind: Kind::Cw,
    usual_count: 4,
    messages_per_team: 0,
    check: |options| options.cw.check().map_err(Error::other),
    draw,
    read: own::prose,
    marks: own::character_count,
    complete,
    send,
    band: |options, _| Band {
        tones_hz: Some([options.cw.freq_hz; 2]),
        ..Band::new(Link::Ssb, Reference::KeyDown, -6.0)
    },
    title: |_| msg!("form-event-cw"),
    settings,
    answers,
    cards,
    blanks: |drill, form| match hanzi_code(drill) {
        Some(_) => parts::blanks(drill, form, CODED, &msg!("form-receive-cw")),
        None => parts::blanks(drill, form, Grid::GROUPS, &msg!("form-receive-characters")),
    },
    practice: Practice {
        length: |is_sending| Some(if is_sending { 8 } else { 14 }),
        wpm: |level| match level {
            "easy" => Some(12.0),
            "normal" => Some(16.0),
            _ => Some(20.0),
        },
        rate_hz: 8_000,
        replay: until_next_cue,
    },
};

/// The code that stands for the characters, unless the messages are in plain Morse.
fn hanzi_code(drill: &Drill) -> Option<Code> {
    drill.options.cw.code.filter(|&code| code != Code::Plain)
}

fn draw(rng: &mut ChaCha8Rng, options: &Options, count: usize) -> Result<Vec<String>, Error> {
    let Options { cw, lean_on, .. } = options;
    let shortest = if cw.code == Some(Code::Plain) { 1 } else { *traffic::LENGTHS.start() };
    let length = drawn::length(options, 30, shortest..=MAX_LENGTH)?;
    let compose = || match cw.code {
        Some(Code::Plain) => five_letter_groups(rng, length, lean_on),
        Some(Code::Taiwan) => traffic::for_taiwan(&traffic::compose(rng, length, lean_on)),
        _ => traffic::compose(rng, length, lean_on),
    };
    drawn::fair(count, compose, |text| baowen_cw::keying_secs(text, cw).map_err(Error::other))
}

/// The classic Morse exercise: `length` letters and digits, in fives.
fn five_letter_groups(rng: &mut ChaCha8Rng, length: usize, lean_on: &[char]) -> String {
    let mut signs: Vec<char> = ('A'..='Z').chain('0'..='9').collect();
    let weak = lean_on.iter().map(char::to_ascii_uppercase).filter(char::is_ascii_alphanumeric);
    signs.extend(weak.flat_map(|sign| [sign; 4]));
    let drawn: Vec<char> = (0..length).filter_map(|_| signs.choose(rng).copied()).collect();
    drawn.chunks(5).map(String::from_iter).collect::<Vec<_>>().join(" ")
}

fn complete(Drill { key, options, scripts, warnings, .. }: &mut Drill, _: &mut ChaCha8Rng) {
    key.code = options.cw.code.map(|code| code.name().to_owned());
    for message in &mut key.messages {
        message.text = without_readings(&message.text).map(|(_, character)| character).collect();
    }
    let times = scripts.iter().filter_map(|text| baowen_cw::keying_secs(text, &options.cw).ok());
    let (least, most) =
        times.fold((f64::MAX, 0.0_f64), |(least, most), secs| (least.min(secs), most.max(secs)));
    if most > least * (1.0 + drawn::FAIR_TIME) {
        warnings.push(msg!("drill-unequal-time", least = least.round(), most = most.round()));
    }
}

fn send(drill: &Drill, index: usize) -> Result<Sent, Error> {
    let (script, mut keying) = (&drill.scripts[index], drill.options.cw.clone());
    keying.seed = drill.rng(Purpose::Sender, index).random();
    let sent = baowen_cw::encode(script, &keying).map_err(Error::other)?;
    let (secs, all_cues, warnings) = (sent.secs(), sent.cues_secs(), sent.notes().to_vec());
    let cues_secs = without_readings(script).filter_map(|(at, _)| all_cues.get(at).copied());
    Ok(Sent { warnings, ..Sent::alone(sent, secs, cues_secs.collect()) })
}

fn settings(options: &Options) -> Option<Message> {
    let digits = if options.cw.short_digits { "short" } else { "long" };
    Some(msg!("form-settings-cw", code = options.cw.code?.explain(), digits = digits))
}

/// With each character's code, and the whole message as it is keyed.
fn answers(drill: &Drill, form: &mut Form) -> Result<(), Error> {
    let (mut options, cw) = (SendOptions::default(), &drill.options.cw);
    (options.short, options.tones, options.explain) = (cw.short_digits, cw.tones, cw.explain);
    for (index, script) in drill.scripts.iter().enumerate() {
        let Some(code) = hanzi_code(drill) else {
            parts::answer(drill, form, index, Grid::GROUPS, &[]);
            continue;
        };
        let keyed = code::send(script, code, &options).map_err(Error::other)?;
        let code_at = |(at, _)| {
            let words = keyed
                .words
                .iter()
                .filter(|word| word.source.start == at && !word.source.is_empty());
            words.map(|word| word.printed.as_str()).collect::<Vec<_>>().join(" ")
        };
        let codes: Vec<_> = without_readings(script).map(code_at).collect();
        parts::answer(drill, form, index, CODED, &codes);
        form.paragraph(&keyed.printed(), Style::new(9.0).slashed());
    }
    Ok(())
}

fn cards(drill: &Drill, form: &mut Form) -> Result<(), Error> {
    for message in &drill.key.messages {
        parts::card(form, message, hanzi_code(drill).map_or(Grid::GROUPS, |_| CODED));
        parts::whole_text(form, message);
        settings(&drill.options).iter().for_each(|settings| form.note(settings));
        form.note(&msg!("form-send-cw"));
    }
    Ok(())
}
