//! `baowen decode cw`

use std::path::{Path, PathBuf};

use baowen_cw::{Coaching, Code, Doubt, MAX_TRANSCRIPT_CHARS, Reading};
use baowen_lang::{Explain, msg};
use baowen_receive::{Heard, Mode, Options, read_transcript, rounded};
use baowen_signal::AudioReader;
use clap::builder::PossibleValuesParser;
use serde::Serialize;

use super::hearing::{answer, hear};
use crate::context::Context;
use crate::failure::{Failure, InFile};
use crate::input::{AudioIn, Input, read_if_piped};
use crate::output::has_extension;

const MAX_TRANSCRIPT_BYTES: u64 = 4 * MAX_TRANSCRIPT_CHARS as u64;

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    audio: AudioIn,
    #[arg(long, default_value = "auto", ignore_case = true, value_parser = code_names())]
    code: String,
    #[arg(long)]
    all: bool,
    #[arg(long, value_name = "HZ")]
    freq: Option<f64>,
    #[arg(long)]
    report: bool,
    #[arg(long, value_name = "F.png", conflicts_with = "all")]
    picture: Option<PathBuf>,
}

fn code_names() -> PossibleValuesParser {
    PossibleValuesParser::new(std::iter::once("auto").chain(Code::ALL.map(Code::name)))
}

enum Content<'a> {
    Audio(Input<'a>),
    Transcript(String),
}

fn open<'a>(audio: &AudioIn, context: &'a Context) -> Result<Content<'a>, Failure> {
    let Some(path) = audio.path() else { return audio.open(context).map(Content::Audio) };
    let piped = read_if_piped(path)?;
    let small = piped
        .as_ref()
        .map(|bytes| (bytes.len() as u64 <= MAX_TRANSCRIPT_BYTES).then(|| bytes.clone()));
    match piped.map_or_else(|| AudioReader::open(path), AudioReader::from_bytes) {
        Err(error) if error.is_not_audio() => {
            let bytes =
                small.unwrap_or_else(|| baowen_files::read(path, MAX_TRANSCRIPT_BYTES).ok());
            let text = bytes.and_then(|bytes| baowen_hanzi::decode_text(&bytes).ok());
            text.map(Content::Transcript)
                .ok_or(msg!("cw-neither", limit = MAX_TRANSCRIPT_CHARS))
                .in_file(path)
        }
        reader => Ok(Content::Audio(Input::from_reader(reader.in_file(path)?, context))),
    }
}

pub fn run(args: Args, context: &Context) -> Result<(), Failure> {
    let mut options = Options::default();
    options.cw.code = Code::from_name(&args.code);
    (options.cw.all, options.cw.freq_hz) = (args.all, args.freq);
    let outputs = args.audio.outputs(context);
    if let Some(path) = &args.picture {
        if !has_extension(path, &["png", "svg"]) {
            return Err(Failure::wrong_call(msg!("cw-picture-format", path = path)));
        }
        outputs.check(path)?;
    }
    let hearing = match open(&args.audio, context)? {
        Content::Audio(input) => hear(input, Mode::Cw, &options, context, |_| Ok(()))?,
        Content::Transcript(_) if args.report || args.picture.is_some() => {
            return Err(Failure::wrong_call(msg!("cw-transcript-has-no-keying")));
        }
        Content::Transcript(text) => {
            return show_transcript(
                args.audio.about(read_transcript(&text, options.cw.code))?,
                context,
            );
        }
    };

    let all = &hearing.reception.heard;
    answer(all.iter().filter_map(|heard| describe(heard, context)), context)?;
    for signal in all.iter().filter_map(Heard::cw).filter(|_| !context.json) {
        let (freq, snr) = (signal.freq_hz.round(), signal.snr_db.round() as i32);
        let (wpm, code) = (signal.coaching.wpm.round(), signal.code.explain());
        context.note(&msg!("cw-heard", freq = freq, wpm = wpm, snr = snr, code = code));
        context.print(&signal.text)?;
        signal.notes.iter().for_each(|note| context.note(note));
        for line in signal.coaching.report().iter().filter(|_| args.report) {
            context.print(&format!("  {}", context.text(line)))?;
        }
    }
    if let Some((path, signal)) = args.picture.as_deref().zip(all.iter().find_map(Heard::cw)) {
        outputs.write(path, &draw(&signal.coaching, path, context))?;
        context.wrote(path);
    }
    hearing.outcome(&args.audio)
}

fn draw(fist: &Coaching, path: &Path, context: &Context) -> Vec<u8> {
    if has_extension(path, &["svg"]) {
        fist.svg(context.lang).into()
    } else {
        fist.png(context.lang)
    }
}

fn show_transcript(reading: Reading, context: &Context) -> Result<(), Failure> {
    #[derive(Serialize)]
    struct Transcript<'a> {
        text: &'a str,
        /// These are null, so that a script needs no second shape for a transcript.
        freq: (),
        start: (),
        snr: (),
        #[serde(flatten)]
        read: Read<'a>,
    }
    let Reading { text, message, keyed, code, doubts, notes, .. } = &reading;
    if context.json {
        let read = Read { code: code.name(), message, keyed, doubts, notes: context.texts(notes) };
        let transcript = Transcript { text, freq: (), start: (), snr: (), read };
        return answer([transcript].into_iter(), context);
    }
    context.note(&msg!("cw-read-as", code = code.explain()));
    context.print(text)?;
    notes.iter().for_each(|note| context.note(note));
    Ok(())
}

/// What a recording and a transcript both give.
#[derive(Serialize)]
struct Read<'a> {
    code: &'static str,
    message: &'a str,
    keyed: &'a str,
    doubts: &'a [Doubt],
    notes: Vec<String>,
}

#[derive(Serialize)]
struct Signal<'a> {
    #[serde(flatten)]
    heard: &'a Heard,
    #[serde(flatten)]
    read: Read<'a>,
    wpm: f64,
    report: Vec<String>,
    characters: Vec<Character<'a>>,
    coaching: &'a Coaching,
}

#[derive(Serialize)]
struct Character<'a> {
    sign: &'a str,
    #[serde(serialize_with = "rounded::<3, _>")]
    start: f64,
    #[serde(serialize_with = "rounded::<3, _>")]
    end: f64,
    guessed: bool,
}

fn describe<'a>(heard: &'a Heard, context: &Context) -> Option<Signal<'a>> {
    let baowen_cw::Signal { message, keyed, code, doubts, notes, coaching, characters, .. } =
        heard.cw()?;
    let character = |it: &'a baowen_cw::Character| Character {
        sign: &it.sign,
        start: it.start_secs,
        end: it.end_secs,
        guessed: it.guessed,
    };
    Some(Signal {
        heard,
        read: Read { code: code.name(), message, keyed, doubts, notes: context.texts(notes) },
        wpm: coaching.wpm,
        report: context.texts(&coaching.report()),
        characters: characters.iter().map(character).collect(),
        coaching,
    })
}
