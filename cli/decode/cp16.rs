//! `baowen decode cp16`

use std::path::PathBuf;

use baowen_files::Outputs;
use baowen_receive::{Heard, Mode, Options, rounded};
use serde::Serialize;

use super::hearing::{answer, hear};
use crate::context::Context;
use crate::encode::cp16::font;
use crate::failure::Failure;
use crate::input::AudioIn;
use crate::output::check_png;

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    audio: AudioIn,
    #[arg(long, value_name = "F.png")]
    waterfall: Option<PathBuf>,
    #[arg(long, value_name = "NAME|FILE")]
    font: Option<PathBuf>,
}

pub fn run(args: Args, context: &Context) -> Result<(), Failure> {
    let mut options = Options::default();
    options.cp16.font = args.font.as_deref().map(font).transpose()?;
    let outputs = args.font.iter().fold(args.audio.outputs(context), Outputs::protect);
    args.waterfall.as_deref().map(|path| check_png(path, &outputs)).transpose()?;
    let hearing = hear(args.audio.open(context)?, Mode::Cp16, &options, context, |_| Ok(()))?;

    let all = &hearing.reception.heard;
    answer(all.iter().filter_map(|heard| describe(heard, context)), context)?;
    for heard in all.iter().filter(|_| !context.json) {
        context.print(&heard.message)?;
        heard.notes.iter().for_each(|note| context.note(note));
    }
    if let Some(path) = &args.waterfall {
        outputs.write(path, &hearing.reception.waterfall().unwrap_or_default())?;
        context.wrote(path);
    }
    hearing.outcome(&args.audio)
}

#[derive(Serialize)]
struct Signal<'a> {
    #[serde(flatten)]
    heard: &'a Heard,
    #[serde(serialize_with = "rounded::<2, _>")]
    spacing: f64,
    #[serde(serialize_with = "rounded::<3, _>")]
    speed: f64,
    #[serde(serialize_with = "rounded::<1, _>")]
    gap: f64,
    scan: &'static str,
    mirrored: bool,
    backwards: bool,
    font: &'a str,
    unsure: bool,
    notes: Vec<String>,
    characters: Vec<Character>,
}

#[derive(Serialize)]
struct Character {
    #[serde(flatten)]
    reading: Reading,
    #[serde(serialize_with = "rounded::<3, _>")]
    start: f64,
    runners_up: Vec<Reading>,
}

#[derive(Serialize)]
struct Reading {
    char: char,
    #[serde(serialize_with = "rounded::<3, _>")]
    confidence: f32,
}

fn describe<'a>(heard: &'a Heard, context: &Context) -> Option<Signal<'a>> {
    let reading = |&(char, confidence): &(char, f32)| Reading { char, confidence };
    let character = |character: &baowen_cp16::Character| Character {
        reading: reading(&(character.ch, character.confidence)),
        start: character.start_secs,
        runners_up: character.runners_up.iter().map(reading).collect(),
    };
    heard.cp16().map(|signal| Signal {
        heard,
        spacing: signal.spacing_hz,
        speed: signal.speed_cps,
        gap: signal.gap_lines,
        scan: signal.scan.name(),
        mirrored: signal.mirrored,
        backwards: signal.backwards,
        font: &signal.font,
        unsure: signal.unsure,
        notes: context.texts(&heard.notes),
        characters: signal.characters.iter().map(character).collect(),
    })
}
