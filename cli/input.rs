//! Where a command's text or audio comes from.

mod live;

use std::path::{Path, PathBuf};

use baowen_files::Outputs;
use baowen_signal::AudioReader;

use crate::context::Context;
use crate::failure::{Failure, InFile};
use crate::output::Watched;
use live::Live;

/// Far more than any sender accepts, so that the sender's own limit is the one that is met.
pub const MAX_TEXT_BYTES: u64 = 4 << 20;

#[derive(clap::Args)]
pub struct TextIn {
    #[arg(required_unless_present = "file", conflicts_with = "file")]
    text: Option<String>,
    #[arg(long, value_name = "PATH")]
    file: Option<PathBuf>,
}

/// All of a pipe, which cannot be read twice. Nothing for a file, which can.
pub fn read_if_piped(path: &Path) -> Result<Option<Vec<u8>>, Failure> {
    const MAX_BYTES: u64 = 1 << 30;
    let is_piped = path == Path::new("-") || (path.exists() && !path.is_file() && !path.is_dir());
    Ok(is_piped.then(|| baowen_files::read(path, MAX_BYTES)).transpose()?)
}

fn protecting(path: Option<&Path>, context: &Context) -> Outputs {
    path.into_iter().fold(context.outputs(), Outputs::protect)
}

impl TextIn {
    pub fn read(&self) -> Result<String, Failure> {
        match &self.file {
            Some(path) => Ok(baowen_files::read_text(path, MAX_TEXT_BYTES)?),
            None => Ok(self.text.clone().unwrap_or_default()),
        }
    }

    pub fn path(&self) -> Option<&Path> {
        self.file.as_deref()
    }

    /// The rules for output files, which must not overwrite this input.
    pub fn outputs(&self, context: &Context) -> Outputs {
        protecting(self.path(), context)
    }

    /// Names the file, if the text came from one.
    pub fn about<T>(&self, result: Result<T, impl Into<Failure>>) -> Result<T, Failure> {
        result.in_any_file(self.path())
    }
}

#[derive(clap::Args)]
pub struct AudioIn {
    #[arg(required_unless_present = "listen", conflicts_with_all = ["listen", "device", "record", "seconds"])]
    audio: Option<PathBuf>,
    #[command(flatten)]
    live: live::Flags,
}

impl AudioIn {
    pub fn path(&self) -> Option<&Path> {
        self.audio.as_deref()
    }

    /// The rules for output files, which must not overwrite this input or its recording.
    pub fn outputs(&self, context: &Context) -> Outputs {
        protecting(self.path().or(self.live.record.as_deref()), context)
    }

    /// Names the file, if the audio came from one.
    pub fn about<T>(&self, result: Result<T, impl Into<Failure>>) -> Result<T, Failure> {
        result.in_any_file(self.path())
    }

    pub fn open<'a>(&self, context: &'a Context) -> Result<Input<'a>, Failure> {
        Ok(match &self.audio {
            Some(path) => Input::from_reader(AudioReader::open(path).in_file(path)?, context),
            None => Input::Live(Box::new(Live::start(&self.live, context)?)),
        })
    }
}

/// A file being read, or the sound card being listened to.
pub enum Input<'a> {
    File(Box<Watched<AudioReader>>),
    Live(Box<Live<'a>>),
}

impl Input<'_> {
    pub fn from_reader(reader: AudioReader, context: &Context) -> Self {
        Self::File(Box::new(Watched::new(reader, context)))
    }
}
