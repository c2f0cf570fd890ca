//! `baowen encode sstv`

use std::path::{Path, PathBuf};

use baowen_lang::msg;
use baowen_signal::{Error, Source};
use baowen_sstv::{EncodeOptions, Fit, MAX_PHOTO_BYTES, Mode, Picture, Place, encode};

use crate::arguments::one_of;
use crate::context::Context;
use crate::failure::{Failure, InFile};
use crate::output::{AudioOut, Delivered, check_png};

/// The silence between the picture and the ident.
const PAUSE_SECS: f64 = 0.3;

#[derive(clap::Args)]
pub struct Args {
    image: PathBuf,
    #[arg(long, allow_hyphen_values = true)]
    text: Option<String>,
    #[arg(long, value_name = "F.png")]
    preview: Option<PathBuf>,
    #[arg(long, value_name = "CALLSIGN")]
    ident: Option<String>,
    #[command(flatten)]
    flags: Flags,
    #[command(flatten)]
    out: AudioOut,
}

#[derive(clap::Args)]
pub struct Flags {
    #[arg(long, value_name = "M", default_value = Mode::default().name())]
    mode: String,
    #[arg(long, default_value = Fit::default().name(), ignore_case = true)]
    #[arg(value_parser = one_of(Fit::ALL, Fit::name))]
    fit: Fit,
    #[arg(long, default_value = Place::default().name(), ignore_case = true)]
    #[arg(value_parser = one_of(Place::ALL, Place::name))]
    place: Place,
    #[arg(long)]
    vox: bool,
}

impl Flags {
    pub fn options(&self, rate_hz: u32) -> Result<EncodeOptions, Failure> {
        let mut options = EncodeOptions::default();
        options.mode = mode(&self.mode)?;
        (options.fit, options.place) = (self.fit, self.place);
        options.vox = self.vox;
        options.rate_hz = rate_hz;
        Ok(options)
    }
}

pub fn mode(name: &str) -> Result<Mode, Failure> {
    Mode::from_name(name).ok_or_else(|| {
        let modes: Vec<_> = Mode::all().map(Mode::name).collect();
        Failure::wrong_call(msg!("sstv-unknown-mode", name = name, modes = modes.join(" ")))
    })
}

pub fn run(args: Args, context: &Context) -> Result<(), Failure> {
    let mut options = args.flags.options(args.out.rate_hz())?;
    options.text = args.text.unwrap_or_default();
    let outputs = context.outputs().protect(&args.image);
    match &args.preview {
        Some(path) => check_png(path, &outputs)?,
        None => args.out.require()?,
    }
    args.out.check(&outputs)?;
    let ident = args.ident.map(|callsign| ident(&callsign, options.rate_hz)).transpose()?;

    let photo = baowen_files::read(&args.image, MAX_PHOTO_BYTES)?;
    let picture = encode(&Picture::from_bytes(&photo).in_file(&args.image)?, &options)?;
    if let Some(path) = &args.preview {
        outputs.write(path, &picture.picture().to_png())?;
        context.wrote(path);
    }
    let secs = picture.secs() + ident.as_ref().map_or(0.0, |ident| PAUSE_SECS + ident.secs());
    let pause = ident.as_ref().map_or(0, |_| (PAUSE_SECS * f64::from(options.rate_hz)) as usize);
    let audio = args.out.deliver(context, &outputs, Identified { picture, pause, ident })?;

    let (mode, width, height) = (options.mode, options.mode.width(), options.mode.height());
    if context.json {
        let preview = args.preview.map(|path| path.display().to_string());
        return context.print_json(&Answer { audio, mode: mode.name(), width, height, preview });
    }
    let secs = format!("{secs:.1}");
    context.note(&msg!(
        "sstv-sent",
        mode = mode.title(),
        width = width,
        height = height,
        secs = secs
    ));
    Ok(())
}

#[derive(serde::Serialize)]
struct Answer {
    #[serde(flatten)]
    audio: Delivered,
    mode: &'static str,
    width: u32,
    height: u32,
    preview: Option<String>,
}

fn ident(callsign: &str, rate_hz: u32) -> Result<baowen_cw::Transmission, Failure> {
    let mut options = baowen_cw::EncodeOptions::default();
    options.code = Some(baowen_cw::Code::Plain);
    options.rate_hz = rate_hz;
    baowen_cw::encode(callsign, &options).in_file(Path::new("--ident"))
}

/// The picture, a pause, and the Morse ident.
#[derive(Clone)]
struct Identified {
    picture: baowen_sstv::Transmission,
    pause: usize,
    ident: Option<baowen_cw::Transmission>,
}

impl Source for Identified {
    fn rate_hz(&self) -> u32 {
        self.picture.rate_hz()
    }

    fn read(&mut self, block: &mut Vec<f32>) -> Result<bool, Error> {
        if self.picture.read(block)? {
            return Ok(true);
        }
        block.resize(std::mem::take(&mut self.pause), 0.0);
        match &mut self.ident {
            Some(ident) if block.is_empty() => ident.read(block),
            _ => Ok(!block.is_empty()),
        }
    }

    fn total_samples(&self) -> Option<u64> {
        let ident = self.ident.as_ref().map_or(Some(0), Source::total_samples)?;
        Some(self.picture.total_samples()? + self.pause as u64 + ident)
    }
}
