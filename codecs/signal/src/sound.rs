//! The sound card: playing a stream, and listening as one.
//!
//! It is always built on Windows and macOS. Elsewhere it needs the `sound` feature; without that
//! every function here fails with [`SoundError::NotBuilt`].

#[cfg_attr(any(windows, target_os = "macos", feature = "sound"), path = "sound/card.rs")]
#[cfg_attr(not(any(windows, target_os = "macos", feature = "sound")), path = "sound/absent.rs")]
mod card;
mod device;

use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::mpsc::{Receiver, TrySendError, sync_channel};
use std::time::{Duration, Instant};

pub use crate::error::SoundError;
use crate::read::downmix::Downmix;
use crate::{Error, Resampled, Source};
pub use device::Device;
use device::Status;

/// Some drivers say nothing when a device is pulled out; this long without audio means the same.
const STALL: Duration = Duration::from_secs(5);

const POLL: Duration = Duration::from_millis(10);

/// The devices that can be used now.
pub fn devices() -> Result<Vec<Device>, Error> {
    Ok(card::devices()?)
}

/// Plays `source` to its end on the named device, or the default one.
///
/// Returns how many times the card ran dry, each of which left a gap in the sound.
pub fn play(source: impl Source, device: Option<&str>) -> Result<u32, Error> {
    let status = Arc::new(Status::default());
    let (queue, blocks) = sync_channel(8);
    let stream = card::Stream::output(device, blocks, status.clone())?;
    // Declared after the stream, so dropped before it: the card's thread may be waiting on it.
    let queue = queue;
    let mut source = Resampled::new(source, stream.rate_hz)?;
    let wait = |since: Instant| {
        std::thread::sleep(POLL);
        let lost = status.lost.load(Relaxed) || since.elapsed() > STALL * 4;
        if lost { Err(SoundError::Lost) } else { Ok(()) }
    };
    let enqueue = |mut block| {
        let since = Instant::now();
        while let Err(TrySendError::Full(unsent)) = queue.try_send(block) {
            block = unsent;
            wait(since)?;
        }
        Ok::<_, SoundError>(())
    };
    // Silence first, for a card that wakes slowly, and last, to push the end through its buffer.
    let silence = vec![0.0; stream.rate_hz as usize / 4];
    enqueue(silence.clone())?;
    let (mut block, mut is_started) = (Vec::new(), false);
    while source.read(&mut block)? {
        enqueue(std::mem::take(&mut block))?;
        if !std::mem::replace(&mut is_started, true) {
            stream.start()?;
        }
    }
    if is_started {
        enqueue(silence)?;
        drop(queue);
        let since = Instant::now();
        while !status.drained.load(Relaxed) {
            wait(since)?;
        }
    }
    Ok(status.dropouts.load(Relaxed))
}

/// What a sound card hears, as a stream that ends only if the device goes away.
pub struct Microphone {
    // Before the stream, so dropped before it: the card's thread may be waiting to send.
    buffers: Receiver<Vec<f32>>,
    stream: card::Stream,
    status: Arc<Status>,
    downmix: Downmix,
}

impl Microphone {
    /// Starts listening on the named device, or the default one.
    pub fn open(device: Option<&str>) -> Result<Self, Error> {
        let status = Arc::new(Status::default());
        // At the usual 10 ms a buffer, a decoder may fall 40 s behind before anything is lost.
        let (queue, buffers) = sync_channel(4096);
        let stream = card::Stream::input(device, queue, status.clone())?;
        let microphone = Self { buffers, stream, status, downmix: Downmix::default() };
        Error::check_rate(microphone.stream.rate_hz)?;
        microphone.stream.start()?;
        Ok(microphone)
    }

    /// How many times the card has dropped audio.
    pub fn dropouts(&self) -> u32 {
        self.status.dropouts.load(Relaxed)
    }

    /// Replaces `block` with all that has been heard and not yet read, without waiting for more.
    pub fn drain(&mut self, block: &mut Vec<f32>) {
        let frames: Vec<f32> = self.buffers.try_iter().take(4096).flatten().collect();
        self.mix(&frames, block);
    }

    fn mix(&mut self, frames: &[f32], block: &mut Vec<f32>) {
        let count = self.stream.channels;
        let mut channels: Vec<Vec<f32>> = (0..count)
            .map(|channel| frames.chunks_exact(count).map(|frame| frame[channel]).collect())
            .collect();
        self.downmix.mix(&mut channels, block);
    }
}

impl Source for Microphone {
    fn rate_hz(&self) -> u32 {
        self.stream.rate_hz
    }

    /// Gives about a tenth of a second at a time.
    fn read(&mut self, block: &mut Vec<f32>) -> Result<bool, Error> {
        let mut frames = Vec::new();
        let mut heard = Instant::now();
        while frames.len() < self.stream.rate_hz as usize / 10 * self.stream.channels {
            if let Ok(buffer) = self.buffers.recv_timeout(POLL) {
                frames.extend(buffer);
                heard = Instant::now();
            } else if self.status.lost.load(Relaxed) || heard.elapsed() > STALL {
                self.status.lost.store(true, Relaxed);
                break;
            }
        }
        self.mix(&frames, block);
        Ok(!block.is_empty())
    }
}
