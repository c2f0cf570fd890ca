//! `baowen encode voice`

use std::fs;
use std::path::{Path, PathBuf};

use baowen_files::Outputs;
use baowen_lang::msg;
use baowen_signal::AudioReader;
use baowen_voice::{Call, Digits, EncodeOptions, MAX_REPEATS, Pace, Recordings, Voice};

use crate::arguments::one_of;
use crate::context::Context;
use crate::failure::{Failure, InFile};
use crate::input::TextIn;
use crate::output::{AudioOut, Delivered};

/// What may lie beside the recordings without being one.
const NOT_SOUND: [&str; 11] =
    ["txt", "md", "ini", "db", "doc", "docx", "pdf", "xls", "xlsx", "jpg", "png"];

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    text: TextIn,
    #[command(flatten)]
    out: AudioOut,
    #[command(flatten)]
    flags: Flags,
    #[arg(long, value_name = "CALL", requires = "to")]
    from: Option<String>,
    #[arg(long, value_name = "CALL", requires = "from")]
    to: Option<String>,
    #[arg(long, value_name = "N", requires = "from")]
    number: Option<u32>,
}

#[derive(clap::Args)]
#[group(id = "voice-flags")]
pub struct Flags {
    #[arg(long, default_value = Voice::default().name(), ignore_case = true)]
    #[arg(value_parser = one_of(Voice::ALL, Voice::name))]
    voice: Voice,
    #[arg(long, value_name = "STYLE", default_value = Digits::default().name(), ignore_case = true)]
    #[arg(value_parser = one_of(Digits::ALL, Digits::name))]
    digits: Digits,
    #[arg(long, default_value = Pace::default().name(), ignore_case = true)]
    #[arg(value_parser = one_of(Pace::ALL, Pace::name))]
    pace: Pace,
    #[arg(long, value_name = "N", default_value_t = 1)]
    #[arg(value_parser = clap::value_parser!(u8).range(1..=i64::from(MAX_REPEATS)))]
    repeats: u8,
    #[arg(long, value_name = "DIR")]
    recordings: Option<PathBuf>,
}

impl Flags {
    pub fn options(&self, rate_hz: u32) -> Result<EncodeOptions, Failure> {
        let mut options = EncodeOptions::default();
        options.rate_hz = rate_hz;
        options.voice = self.voice;
        options.digits = self.digits;
        options.pace = self.pace;
        options.repeats = self.repeats;
        for path in self.recording_files()? {
            let name = path.file_stem().unwrap_or_default().to_string_lossy();
            let source = AudioReader::open(&path).in_file(&path)?;
            let recordings = options.recordings.get_or_insert_with(Recordings::default);
            recordings.add(&name, source).in_file(&path)?;
        }
        Ok(options)
    }

    fn recording_files(&self) -> Result<Vec<PathBuf>, Failure> {
        let Some(folder) = &self.recordings else { return Ok(Vec::new()) };
        let mut files: Vec<PathBuf> = fs::read_dir(folder)
            .and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect())
            .map_err(|error| msg!("voice-no-folder", detail = error.to_string()))
            .in_file(folder)?;
        files.retain(|path| is_recording(path));
        files.sort();
        if files.is_empty() { Err(msg!("voice-no-recordings")).in_file(folder) } else { Ok(files) }
    }
}

fn is_recording(path: &Path) -> bool {
    let is_hidden = path.file_name().is_some_and(|name| name.to_string_lossy().starts_with('.'));
    let extension = path.extension().unwrap_or_default();
    path.is_file() && !is_hidden && !NOT_SOUND.iter().any(|not| extension.eq_ignore_ascii_case(not))
}

pub fn run(args: Args, context: &Context) -> Result<(), Failure> {
    args.out.require()?;
    let recordings = args.flags.recording_files()?;
    let outputs = recordings.iter().fold(args.text.outputs(context), Outputs::protect);
    args.out.check(&outputs)?;
    let (text, options) = (args.text.read()?, args.flags.options(args.out.rate_hz())?);
    let transmission = args.text.about(match args.from.zip(args.to) {
        Some((from, to)) => {
            let call = args.number.into_iter().fold(Call::new(&from, &to), Call::numbered);
            baowen_voice::encode_sheet(&text, &call, &options)
        }
        None => baowen_voice::encode(&text, &options),
    })?;
    let audio = args.out.deliver(context, &outputs, transmission.clone())?;
    context.answer(&Answer { audio, script: transmission.script(), cues: transmission.cues_secs() })
}

#[derive(serde::Serialize)]
struct Answer {
    #[serde(flatten)]
    audio: Delivered,
    script: String,
    cues: Vec<f64>,
}
