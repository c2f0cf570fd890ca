//! A picture with a set text (CRAC §5.2).

use baowen_key::{Kind, Message};
use baowen_lang::msg;
use baowen_paper::Style;
use baowen_signal::channel::{Link, Reference};
use baowen_sstv::{Picture, Transmission};
use image::codecs::jpeg::JpegEncoder;
use image::{ImageBuffer, Rgb, imageops};
use rand::RngExt;
use rand_chacha::ChaCha8Rng;

use super::definition::{Definition, Practice, until_next_cue};
use crate::audio::sent::{Band, Sent};
use crate::messages::{drawn, own, within};
use crate::papers::form::Form;
use crate::papers::parts::{number, team};
use crate::seed::Purpose;
use crate::{Drill, Error, Options, traffic};

/// The most characters that stay readable on the smallest SSTV picture.
const MAX_OVERLAY_LENGTH: usize = 40;

/// As wide as the usual modes, and no wider, so that a PDF of many pictures stays small.
const THUMBNAIL_WIDTH: u32 = 320;

pub(super) const KIND: Definition = Definition {
    kind: Kind::Sstv,
    usual_count: 4,
    messages_per_team: 1,
    check: |_| Ok(()),
    draw,
    read: own::prose,
    marks: own::character_count,
    complete: |drill, _| {
        for (message, team) in drill.key.messages.iter_mut().zip(&drill.options.teams) {
            message.team = Some(team.trim().to_owned());
        }
    },
    send: |drill, index| {
        let sent = transmission(drill, index)?;
        let secs = sent.secs();
        Ok(Sent::alone(sent, secs, Vec::new()))
    },
    band: |_, _| Band::new(Link::Fm, Reference::Mean, 5.0),
    title: |_| msg!("form-event-sstv"),
    settings: |options| Some(msg!("form-settings-sstv", mode = options.sstv.mode.title())),
    answers,
    cards,
    blanks,
    practice: Practice { length: |_| None, wpm: |_| None, rate_hz: 16_000, replay: until_next_cue },
};

fn draw(rng: &mut ChaCha8Rng, options: &Options, count: usize) -> Result<Vec<String>, Error> {
    let checked =
        |length| within("--length", length, *traffic::LENGTHS.start()..=MAX_OVERLAY_LENGTH);
    let length = options.length.map(checked).transpose()?;
    let compose = || match length {
        Some(length) => traffic::compose(rng, length, &options.lean_on),
        None => traffic::overlay(rng),
    };
    // Every team has as much to type.
    drawn::fair(count, compose, |text| Ok(text.chars().count() as f64))
}

fn transmission(drill: &Drill, index: usize) -> Result<Transmission, Error> {
    let mut options = drill.options.sstv.clone();
    options.text.clone_from(&drill.scripts[index]);
    let scene = drill.rng(Purpose::Sender, index).random();
    let sent = match &drill.options.picture {
        Some(picture) => baowen_sstv::encode(picture, &options),
        None => baowen_sstv::encode(&Picture::test_card(scene), &options),
    };
    sent.map_err(Error::other)
}

fn answers(drill: &Drill, form: &mut Form) -> Result<(), Error> {
    for (index, message) in drill.key.messages.iter().enumerate() {
        let caption = msg!("form-answer-picture", number = number(message), team = team(message));
        form.figure(&thumbnail(transmission(drill, index)?.picture())?, &caption, &message.text);
    }
    Ok(())
}

fn thumbnail(picture: &Picture) -> Result<baowen_paper::Picture, Error> {
    let (width, height) = (picture.width(), picture.height());
    let whole = ImageBuffer::<Rgb<u8>, _>::from_raw(width, height, picture.rgb())
        .expect("three bytes a pixel");
    let shown = width.min(THUMBNAIL_WIDTH);
    let small = imageops::thumbnail(&whole, shown, height * shown / width);
    let mut jpeg = Vec::new();
    let written = JpegEncoder::new_with_quality(&mut jpeg, 88).encode_image(&small);
    written.expect("a small picture can be written to memory");
    baowen_paper::Picture::new(jpeg).map_err(Error::other)
}

fn cards(drill: &Drill, form: &mut Form) -> Result<(), Error> {
    let mode = drill.options.sstv.mode.title();
    for message in &drill.key.messages {
        form.page(&msg!("form-task-title"));
        form.fields(&[(msg!("form-number"), &number(message)), (msg!("form-team"), team(message))]);
        form.fields(&[(msg!("form-mode"), mode), (msg!("form-frequency"), "")]);
        form.heading(&msg!("form-task-text"));
        form.banner(&message.text);
        form.paragraph(&form.text(&msg!("form-task-steps")), Style::new(11.0));
        form.space(6.0);
        form.heading(&msg!("form-for-judge"));
        form.lines([msg!("form-started"), msg!("form-ended"), msg!("form-time-used")]);
        form.lines([msg!("form-judge"), msg!("form-date")]);
    }
    Ok(())
}

/// The control station's log.
fn blanks(drill: &Drill, form: &mut Form) {
    form.page(&msg!("form-log-title"));
    let columns = [
        (msg!("form-number"), 1.1),
        (msg!("form-team"), 2.2),
        (msg!("form-started"), 1.3),
        (msg!("form-ended"), 1.3),
        (msg!("form-time-used"), 1.2),
        (msg!("form-complete"), 1.3),
        (msg!("form-text-received"), 3.6),
    ];
    let row = |message: &Message| vec![number(message), team(message).to_owned()];
    form.table(&columns, &Vec::from_iter(drill.key.messages.iter().map(row)), 14.0);
    form.lines([msg!("form-judge"), msg!("form-date")]);
}
