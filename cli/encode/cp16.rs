//! `baowen encode cp16`

use std::path::{Path, PathBuf};

use baowen_cp16::{EncodeOptions, Scan};
use baowen_fonts::{BUILT_IN, DotFont, MAX_FILE_BYTES};
use baowen_lang::msg;

use crate::context::Context;
use crate::failure::{Failure, InFile};
use crate::input::TextIn;
use crate::output::{AudioOut, Delivered};

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    text: TextIn,
    #[command(flatten)]
    out: AudioOut,
    #[command(flatten)]
    flags: Flags,
}

#[derive(Default, clap::Args)]
pub struct Flags {
    #[arg(long, value_name = "CPS")]
    speed: Option<f64>,
    #[arg(long, value_name = "HZ")]
    freq: Option<f64>,
    #[arg(long, value_name = "HZ")]
    spacing: Option<f64>,
    #[arg(long, value_name = "up|down|columns")]
    scan: Option<String>,
    #[arg(long, value_name = "NAME|FILE")]
    font: Option<PathBuf>,
}

impl Flags {
    pub fn options(&self, rate_hz: u32) -> Result<EncodeOptions, Failure> {
        let mut options = EncodeOptions::default();
        options.rate_hz = rate_hz;
        options.speed_cps = self.speed.unwrap_or(options.speed_cps);
        options.freq_hz = self.freq.unwrap_or(options.freq_hz);
        options.spacing_hz = self.spacing.unwrap_or(options.spacing_hz);
        options.scan = self.scan.as_deref().map_or(Ok(options.scan), str::parse::<Scan>)?;
        options.font = self.font.as_deref().map_or(Ok(options.font), font)?;
        options.check()?;
        Ok(options)
    }
}

/// The built-in font of this name, or else the font in this file.
pub fn font(name: &Path) -> Result<DotFont, Failure> {
    if let Some(font) = name.to_str().and_then(DotFont::built_in) {
        return Ok(font);
    }
    if name.extension().is_none() && name.components().count() <= 1 && !name.exists() {
        return Err(Failure::wrong_call(msg!("cp16-unknown-font", name = name, fonts = BUILT_IN)));
    }
    let bytes = baowen_files::read(name, MAX_FILE_BYTES)?;
    DotFont::from_bytes(&name.file_name().unwrap_or_default().to_string_lossy(), &bytes)
        .in_file(name)
}

pub fn run(args: Args, context: &Context) -> Result<(), Failure> {
    args.out.require()?;
    let options = args.flags.options(args.out.rate_hz())?;
    let outputs =
        args.flags.font.iter().fold(args.text.outputs(context), |all, font| all.protect(font));
    args.out.check(&outputs)?;
    let transmission = args.text.about(baowen_cp16::encode(&args.text.read()?, &options))?;
    let warnings = context.texts(transmission.warnings());
    transmission.warnings().iter().for_each(|warning| context.warn(warning));
    context.answer(&Answer { audio: args.out.deliver(context, &outputs, transmission)?, warnings })
}

#[derive(serde::Serialize)]
struct Answer {
    #[serde(flatten)]
    audio: Delivered,
    warnings: Vec<String>,
}
