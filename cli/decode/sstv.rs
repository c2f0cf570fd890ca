//! `baowen decode sstv`

use std::path::{Path, PathBuf};

use baowen_files::Outputs;
use baowen_judge::pictures;
use baowen_key::{Key, Kind};
use baowen_lang::msg;
use baowen_paper::Format;
use baowen_receive::{Heard, Mode, Options, rounded};
use serde::Serialize;

use super::hearing::{answer, hear};
use crate::context::Context;
use crate::encode::sstv::mode;
use crate::failure::{Failure, InFile};
use crate::input::{AudioIn, MAX_TEXT_BYTES};
use crate::output::check_png;

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    audio: AudioIn,
    #[arg(short, long, value_name = "F.png", required_unless_present = "sheet")]
    output: Option<PathBuf>,
    #[arg(long, value_name = "M")]
    mode: Option<String>,
    #[arg(long, value_name = "F.html|F.pdf")]
    sheet: Option<PathBuf>,
    #[arg(long, value_name = "DIR", requires = "sheet")]
    drill: Option<PathBuf>,
}

pub fn run(args: Args, context: &Context) -> Result<(), Failure> {
    let mut options = Options::default();
    options.sstv.mode = args.mode.as_deref().map(mode).transpose()?;
    let outputs = args.audio.outputs(context);
    args.output.as_deref().map(|path| check_png(path, &outputs)).transpose()?;
    let format = args.sheet.as_deref().map(|path| check_sheet(path, &outputs)).transpose()?;
    let key = args.drill.as_deref().map(read_key).transpose()?;

    let output = args.output.as_deref();
    let mut album = Album { context, outputs: &outputs, output, files: Vec::new() };
    let input = args.audio.open(context)?;
    let hearing = hear(input, Mode::Sstv, &options, context, |all| album.save(all))?;
    let all = &hearing.reception.heard;
    album.check(all)?;
    album.save(all)?;
    if let Some((path, format)) = args.sheet.as_deref().zip(format).filter(|_| !all.is_empty()) {
        let signals: Vec<_> = all.iter().filter_map(Heard::sstv).cloned().collect();
        let recording =
            args.audio.path().and_then(Path::file_name).map(|name| name.to_string_lossy());
        let sheet = pictures::sheet(&signals, key.as_ref(), recording.as_deref(), context.lang)?;
        outputs.write(path, &sheet.render(format)?)?;
        context.wrote(path);
    }
    answer(all.iter().zip(album.files).filter_map(describe), context)?;
    hearing.outcome(&args.audio)
}

/// Saves pictures, and keeps the file of each.
struct Album<'a> {
    context: &'a Context,
    outputs: &'a Outputs,
    output: Option<&'a Path>,
    files: Vec<Option<String>>,
}

impl Album<'_> {
    /// Refuses before any is saved if the name of one is taken.
    fn check(&self, all: &[Heard]) -> Result<(), Failure> {
        let mut paths =
            (self.files.len()..all.len()).filter_map(|at| Some(numbered(self.output?, at + 1)));
        Ok(paths.try_for_each(|path| self.outputs.check(&path))?)
    }

    /// Saves those that it has not saved yet.
    fn save(&mut self, all: &[Heard]) -> Result<(), Failure> {
        while let Some(signal) = all.get(self.files.len()).and_then(Heard::sstv) {
            let number = self.files.len() + 1;
            let path = self.output.map(|first| self.free_name(numbered(first, number)));
            if let Some(path) = &path {
                self.outputs.write(path, &signal.picture.to_png())?;
            }
            let file = path.map(|path| path.display().to_string());
            let name = file.clone().unwrap_or(number.to_string());
            self.files.push(file);
            if !self.context.json {
                let summary = self.context.text(&pictures::summary(signal)).replace('\n', "  ");
                self.context.print(&format!("{name}  {summary}"))?;
            }
        }
        Ok(())
    }

    /// A picture heard live cannot be had again, so it takes another name rather than be refused.
    fn free_name(&self, wanted: PathBuf) -> PathBuf {
        let mut names = (1..1000).map(|number| numbered(&wanted, number));
        match names.find(|name| self.outputs.check(name).is_ok()) {
            Some(other) if other != wanted => {
                self.context.warn(&msg!("sstv-kept-as", path = wanted, other = other));
                other
            }
            _ => wanted,
        }
    }
}

/// `F.png`, then `F-2.png` and so on.
fn numbered(first: &Path, number: usize) -> PathBuf {
    if number == 1 {
        return first.to_owned();
    }
    let mut name = first.file_stem().unwrap_or_default().to_owned();
    name.push(format!("-{number}."));
    name.push(first.extension().unwrap_or_default());
    first.with_file_name(name)
}

#[derive(Serialize)]
struct Signal<'a> {
    mode: &'static str,
    file: Option<String>,
    #[serde(flatten)]
    heard: &'a Heard,
    #[serde(serialize_with = "rounded::<3, _>")]
    received: f64,
    complete: bool,
    header: bool,
    #[serde(serialize_with = "rounded::<6, _>")]
    clock_error: f64,
    width: u32,
    height: u32,
}

fn describe((heard, file): (&Heard, Option<String>)) -> Option<Signal<'_>> {
    heard.sstv().map(|signal| Signal {
        mode: signal.mode.name(),
        file,
        heard,
        received: signal.received,
        complete: signal.is_complete,
        header: signal.has_header,
        clock_error: signal.clock_error,
        width: signal.picture.width(),
        height: signal.picture.height(),
    })
}

fn check_sheet(path: &Path, outputs: &Outputs) -> Result<Format, Failure> {
    let Ok(format @ (Format::Html | Format::Pdf)) = Format::from_path(path) else {
        return Err(Failure::wrong_call(msg!("sstv-sheet-format", path = path)));
    };
    outputs.check(path)?;
    Ok(format)
}

fn read_key(drill: &Path) -> Result<Key, Failure> {
    let path = if drill.is_dir() { drill.join(baowen_key::FILE_NAME) } else { drill.to_owned() };
    let key = Key::from_json(&baowen_files::read_text(&path, MAX_TEXT_BYTES)?).in_file(&path)?;
    if key.kind != Kind::Sstv {
        return Err(msg!("sstv-sheet-other-drill", kind = key.kind.name())).in_file(&path);
    }
    Ok(key)
}
