//! Listening to the sound card: the level meter, the reading so far, Ctrl-C and the recording.

use std::io::Write;
use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::mpsc::{Receiver, Sender, channel};
use std::thread::{self, JoinHandle};

use baowen_lang::msg;
use baowen_signal::sound::Microphone;
use baowen_signal::{Error, MAX_HOURS, Source, write_wav};
use indicatif::ProgressBar;

use crate::context::Context;
use crate::failure::{Failure, InFile};

static INTERRUPTED: AtomicBool = AtomicBool::new(false);

/// The meter spans 60 dB below full scale.
const METER_STEPS: usize = 20;
const METER_STEP_DB: f32 = 3.0;

/// So many of the newest characters fit beside the meter in 80 columns.
const SHOWN_CHARS: usize = 22;

#[derive(clap::Args)]
pub struct Flags {
    #[arg(long)]
    listen: bool,
    #[arg(long, value_name = "NAME")]
    device: Option<String>,
    #[arg(long, value_name = "F.wav")]
    pub record: Option<PathBuf>,
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..=i64::from(MAX_HOURS * 3600)))]
    seconds: Option<u32>,
}

pub struct Live<'a> {
    context: &'a Context,
    /// None once listening has stopped.
    microphone: Option<Microphone>,
    rate_hz: u32,
    samples_left: u64,
    peak: f32,
    meter: ProgressBar,
    shown: String,
    recording: Option<Recording>,
}

impl<'a> Live<'a> {
    pub fn start(args: &Flags, context: &'a Context) -> Result<Self, Failure> {
        if let Some(path) = &args.record {
            crate::output::check_wav(path, &context.outputs())?;
        }
        let microphone = Microphone::open(args.device.as_deref())?;
        let rate_hz = microphone.rate_hz();
        // The first Ctrl-C ends the audio, so that the work finishes; a second one gives up.
        let _ = ctrlc::set_handler(|| {
            if INTERRUPTED.swap(true, Relaxed) {
                std::process::exit(130);
            }
        });
        context.note(&msg!("cli-listening"));
        let samples = u64::from(args.seconds.unwrap_or(MAX_HOURS * 3600)) * u64::from(rate_hz);
        Ok(Self {
            context,
            microphone: Some(microphone),
            rate_hz,
            // A WAV file holds no more.
            samples_left: samples.min(2_100_000_000),
            peak: 0.0,
            meter: context.progress(None),
            shown: String::new(),
            recording: args.record.clone().map(|path| Recording::start(path, rate_hz, context)),
        })
    }

    pub fn show(&mut self, reading: &str) {
        if reading == self.shown {
            return;
        }
        reading.clone_into(&mut self.shown);
        let line = reading.replace('\n', " | ");
        let newest = line.char_indices().rev().nth(SHOWN_CHARS - 1).map_or(0, |(at, _)| at);
        if self.meter.is_hidden() {
            let _ = writeln!(std::io::stderr(), "{}", &line[newest..]);
        } else {
            self.meter.set_message(line[newest..].to_owned());
        }
    }

    fn show_level(&mut self, block: &[f32]) {
        let peak = block.iter().fold(0.0_f32, |peak, sample| peak.max(sample.abs()));
        self.peak = self.peak.max(peak);
        let level_db = (20.0 * peak.log10()).max(-99.0);
        let steps = ((METER_STEPS as f32 + level_db / METER_STEP_DB) as usize).min(METER_STEPS);
        let overload = if peak > 0.99 { '!' } else { ' ' };
        self.meter.set_prefix(format!(
            "[{:<METER_STEPS$}]{overload}{level_db:>4.0} dB",
            "#".repeat(steps)
        ));
    }

    fn stop(&mut self) {
        let Some(microphone) = self.microphone.take() else { return };
        self.meter.finish_and_clear();
        if microphone.dropouts() > 0 {
            self.context.warn(&msg!("cli-dropouts", count = microphone.dropouts()));
        }
        if self.peak > 0.99 {
            self.context.warn(&msg!("cli-too-loud"));
        } else if self.peak < 0.001 {
            self.context.warn(&msg!("cli-too-quiet"));
        }
    }

    pub fn finish(&mut self) -> Result<(), Failure> {
        self.stop();
        let Some(Recording { path, blocks, writer }) = self.recording.take() else { return Ok(()) };
        drop(blocks);
        writer.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))?;
        self.context.wrote(&path);
        Ok(())
    }
}

impl Drop for Live<'_> {
    /// A decoder's failure must not cost the recording.
    fn drop(&mut self) {
        if let Err(failure) = self.finish() {
            self.context.report(&failure);
        }
    }
}

impl Source for Live<'_> {
    fn rate_hz(&self) -> u32 {
        self.rate_hz
    }

    fn read(&mut self, block: &mut Vec<f32>) -> Result<bool, Error> {
        block.clear();
        let Some(microphone) = &mut self.microphone else { return Ok(false) };
        let is_interrupted = INTERRUPTED.load(Relaxed);
        if is_interrupted {
            microphone.drain(block);
        } else if !microphone.read(block)? {
            self.meter.finish_and_clear();
            self.context.warn(&msg!("cli-unplugged"));
        }
        block.truncate(self.samples_left.try_into().unwrap_or(usize::MAX));
        self.samples_left -= block.len() as u64;
        self.show_level(block);
        if let Some(recording) = &self.recording {
            // If the writer has failed, `finish` says why.
            let _ = recording.blocks.send(block.clone());
        }
        if is_interrupted || block.is_empty() || self.samples_left == 0 {
            self.stop();
        }
        Ok(!block.is_empty())
    }
}

/// A WAV file that a thread of its own writes as the audio arrives.
struct Recording {
    path: PathBuf,
    blocks: Sender<Vec<f32>>,
    writer: JoinHandle<Result<(), Failure>>,
}

impl Recording {
    fn start(path: PathBuf, rate_hz: u32, context: &Context) -> Self {
        let (blocks, queue) = channel();
        let (outputs, target) = (context.outputs(), path.clone());
        let writer = thread::spawn(move || {
            // What was written before the disk filled is kept: our reader needs no finished header.
            let mut written = Ok(0);
            let staged = outputs.stage(&target, |file| {
                written = write_wav(Queued { queue, rate_hz }, file);
                Ok::<_, Failure>(())
            });
            staged?.commit()?;
            written.map(drop).in_file(&target)
        });
        Self { path, blocks, writer }
    }
}

struct Queued {
    queue: Receiver<Vec<f32>>,
    rate_hz: u32,
}

impl Source for Queued {
    fn rate_hz(&self) -> u32 {
        self.rate_hz
    }

    fn read(&mut self, block: &mut Vec<f32>) -> Result<bool, Error> {
        *block = self.queue.recv().unwrap_or_default();
        Ok(!block.is_empty())
    }
}
