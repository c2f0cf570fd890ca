//! Where a command's audio and pictures go: a file, the sound card, or both.

use std::path::{Path, PathBuf};

use baowen_files::Outputs;
use baowen_lang::msg;
use baowen_signal::{DEFAULT_RATE_HZ, Error, RATES_HZ, Source, sound, write_wav};
use indicatif::ProgressBar;
use serde::Serialize;

use crate::context::Context;
use crate::failure::{Failure, InFile};

#[derive(clap::Args)]
pub struct AudioOut {
    #[arg(short, long, value_name = "F.wav")]
    output: Option<PathBuf>,
    #[arg(long, value_name = "HZ", default_value_t = DEFAULT_RATE_HZ, value_parser = rate_parser())]
    rate: u32,
    #[arg(long)]
    play: bool,
    #[arg(long, value_name = "NAME", requires = "play")]
    device: Option<String>,
}

pub fn rate_parser() -> impl clap::builder::TypedValueParser<Value = u32> {
    clap::value_parser!(u32).range(i64::from(*RATES_HZ.start())..=i64::from(*RATES_HZ.end()))
}

impl AudioOut {
    pub fn rate_hz(&self) -> u32 {
        self.rate
    }

    pub fn is_wanted(&self) -> bool {
        self.output.is_some() || self.play
    }

    pub fn require(&self) -> Result<(), Failure> {
        if self.is_wanted() { Ok(()) } else { Err(Failure::wrong_call(msg!("cli-no-audio-out"))) }
    }

    /// Refuses at once what `deliver` would refuse after the work.
    pub fn check(&self, outputs: &Outputs) -> Result<(), Failure> {
        self.output.as_deref().map_or(Ok(()), |path| check_wav(path, outputs))
    }

    /// Writes and plays, as asked, and describes the audio for `--json`.
    pub fn deliver(
        &self,
        context: &Context,
        outputs: &Outputs,
        source: impl Source + Clone,
    ) -> Result<Delivered, Failure> {
        self.deliver_with(context, outputs, || Ok(source.clone()))
    }

    /// Like `deliver`, for a stream that can be made again but not cloned.
    pub fn deliver_with<S: Source>(
        &self,
        context: &Context,
        outputs: &Outputs,
        make: impl Fn() -> Result<S, Failure>,
    ) -> Result<Delivered, Failure> {
        self.check(outputs)?;
        let mut secs = None;
        if let Some(path) = &self.output {
            let mut source = Watched::new(make()?, context);
            outputs
                .stage(path, |file| write_wav(&mut source, file).map(drop).in_file(path))?
                .commit()?;
            secs = Some(source.finish());
            context.wrote(path);
        }
        if self.play {
            secs = Some(play(context, make()?, self.device.as_deref())?);
        }
        let file = self.output.as_ref().map(|path| path.display().to_string());
        Ok(Delivered { file, secs, rate: self.rate })
    }
}

#[derive(Serialize)]
pub struct Delivered {
    pub file: Option<String>,
    pub secs: Option<f64>,
    pub rate: u32,
}

pub fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    path.extension().is_some_and(|it| extensions.iter().any(|known| it.eq_ignore_ascii_case(known)))
}

pub fn check_wav(path: &Path, outputs: &Outputs) -> Result<(), Failure> {
    if !has_extension(path, &["wav"]) {
        return Err(Failure::wrong_call(msg!("cli-not-wav", path = path)));
    }
    Ok(outputs.check(path)?)
}

pub fn check_png(path: &Path, outputs: &Outputs) -> Result<(), Failure> {
    if !has_extension(path, &["png"]) {
        return Err(Failure::wrong_call(msg!("cli-not-png", path = path)));
    }
    Ok(outputs.check(path)?)
}

/// Plays `source` with a progress bar, and returns its length in seconds.
pub fn play(context: &Context, source: impl Source, device: Option<&str>) -> Result<f64, Failure> {
    let mut source = Watched::new(source, context);
    let dropouts = sound::play(&mut source, device)?;
    let secs = source.finish();
    if dropouts > 0 {
        context.warn(&msg!("cli-dropouts", count = dropouts));
    }
    Ok(secs)
}

/// A stream that moves a progress bar as it is read.
pub struct Watched<S> {
    source: S,
    bar: ProgressBar,
}

impl<S: Source> Watched<S> {
    pub fn new(source: S, context: &Context) -> Self {
        Self { bar: context.progress(source.total_samples()), source }
    }

    /// Clears the bar, and returns the seconds that were read.
    fn finish(self) -> f64 {
        (self.bar.position() as f64 * 1000.0 / f64::from(self.rate_hz())).round() / 1000.0
    }
}

impl<S: Source> Source for Watched<S> {
    fn rate_hz(&self) -> u32 {
        self.source.rate_hz()
    }

    fn read(&mut self, block: &mut Vec<f32>) -> Result<bool, Error> {
        let has_more = self.source.read(block)?;
        self.bar.inc(block.len() as u64);
        if !has_more {
            // Finishing would move the position to the length that the header claimed.
            self.bar.set_length(self.bar.position());
            self.bar.finish_and_clear();
        }
        Ok(has_more)
    }

    fn total_samples(&self) -> Option<u64> {
        self.source.total_samples()
    }
}
