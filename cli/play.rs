//! `baowen play`

use std::path::PathBuf;

use baowen_signal::AudioReader;

use crate::context::Context;
use crate::failure::{Failure, InFile};

#[derive(clap::Args)]
pub struct Args {
    audio: PathBuf,
    #[arg(long, value_name = "NAME")]
    device: Option<String>,
}

pub fn run(args: Args, context: &Context) -> Result<(), Failure> {
    let reader = AudioReader::open(&args.audio).in_file(&args.audio)?;
    let secs = crate::output::play(context, reader, args.device.as_deref())?;
    context.answer(&Answer { secs })
}

#[derive(serde::Serialize)]
struct Answer {
    secs: f64,
}
