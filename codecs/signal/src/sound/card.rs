//! The sound card through `cpal`.

use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::mpsc::{Receiver, SyncSender};

use cpal::traits::{DeviceTrait, HostTrait, StreamTrait};
use cpal::{
    BufferSize, ErrorKind, FromSample, Sample, SampleFormat, SizedSample, StreamConfig,
    SupportedBufferSize,
};

use super::device::{Device, Status};
use crate::error::SoundError;

/// About 20 ms: far less than anyone notices here, and long enough for a slow laptop.
const PERIOD_FRAMES: u32 = 1024;

fn describe(device: &cpal::Device) -> Device {
    let id = device.id().map(|id| id.id().to_owned()).unwrap_or_default();
    let name = device.description().map_or_else(|_| id.clone(), |about| about.name().to_owned());
    let (is_input, is_output) = (device.supports_input(), device.supports_output());
    Device { id, name, is_input, is_output, is_default: false }
}

fn all() -> Vec<(cpal::Device, Device)> {
    let devices = cpal::default_host().devices().into_iter().flatten();
    devices.map(|device| (device.clone(), describe(&device))).collect()
}

pub(super) fn devices() -> Result<Vec<Device>, SoundError> {
    let host = cpal::default_host();
    let defaults = [host.default_input_device(), host.default_output_device()];
    let defaults: Vec<_> = defaults.iter().flatten().map(|device| describe(device).id).collect();
    let listed = all()
        .into_iter()
        .map(|(_, about)| Device { is_default: defaults.contains(&about.id), ..about });
    Ok(listed.filter(|about| about.is_input || about.is_output).collect())
}

/// The device with this id or name or, failing that, the only one with it in its name.
fn find(name: &str, is_suited: fn(&Device) -> bool) -> Result<cpal::Device, SoundError> {
    let mut devices = all();
    let part = name.to_lowercase();
    devices.retain(|(_, about)| {
        is_suited(about) && (about.id == name || about.name.to_lowercase().contains(&part))
    });
    let is_exact = |about: &Device| about.id == name || about.name == name;
    if devices.iter().any(|(_, about)| is_exact(about)) {
        devices.retain(|(_, about)| is_exact(about));
    }
    let name = name.to_owned();
    match devices.as_slice() {
        [] => Err(SoundError::Unknown { name }),
        [(device, _)] => Ok(device.clone()),
        several => {
            let matches = several.iter().map(|(_, about)| format!("{} [{}]", about.name, about.id));
            Err(SoundError::Ambiguous { name, matches: matches.collect() })
        }
    }
}

fn on_error(status: Arc<Status>) -> impl FnMut(cpal::Error) + Send + 'static {
    move |error| match error.kind() {
        ErrorKind::Xrun => drop(status.dropouts.fetch_add(1, Relaxed)),
        ErrorKind::DeviceNotAvailable | ErrorKind::StreamInvalidated => {
            status.lost.store(true, Relaxed)
        }
        // The stream goes on; if it stops after all, its silence shows it.
        _ => {}
    }
}

/// Calls a generic function with the sample type that the device asks for.
macro_rules! in_format {
    ($format:expr, $function:ident $arguments:tt) => {
        match $format {
            SampleFormat::I8 => $function::<i8> $arguments,
            SampleFormat::U8 => $function::<u8> $arguments,
            SampleFormat::I16 => $function::<i16> $arguments,
            SampleFormat::U16 => $function::<u16> $arguments,
            SampleFormat::I24 => $function::<cpal::I24> $arguments,
            SampleFormat::I32 => $function::<i32> $arguments,
            SampleFormat::F64 => $function::<f64> $arguments,
            _ => $function::<f32> $arguments,
        }
    };
}

fn output<T: SizedSample + FromSample<f32>>(
    device: &cpal::Device,
    config: StreamConfig,
    blocks: Receiver<Vec<f32>>,
    status: Arc<Status>,
) -> Result<cpal::Stream, cpal::Error> {
    let channels = usize::from(config.channels);
    let errors = on_error(status.clone());
    // This waits only if the queue has run dry, when there is nothing else to play anyway.
    let mut samples = blocks.into_iter().flatten();
    let fill = move |buffer: &mut [T], _: &_| {
        for frame in buffer.chunks_mut(channels) {
            let sample = samples.next().unwrap_or_else(|| {
                status.drained.store(true, Relaxed);
                0.0
            });
            frame.fill(T::from_sample(sample.clamp(-1.0, 0.99999)));
        }
    };
    device.build_output_stream(config, fill, errors, None)
}

fn input<T: SizedSample>(
    device: &cpal::Device,
    config: StreamConfig,
    queue: SyncSender<Vec<f32>>,
    status: Arc<Status>,
) -> Result<cpal::Stream, cpal::Error>
where
    f32: FromSample<T>,
{
    let pass_on = move |buffer: &[T], _: &_| {
        // It fails only once the listener has stopped.
        let _ = queue.send(buffer.iter().map(|&sample| f32::from_sample(sample)).collect());
    };
    device.build_input_stream(config, pass_on, on_error(status), None)
}

pub(super) struct Stream {
    pub(super) rate_hz: u32,
    pub(super) channels: usize,
    name: String,
    stream: cpal::Stream,
}

impl Stream {
    pub(super) fn output(
        name: Option<&str>,
        blocks: Receiver<Vec<f32>>,
        status: Arc<Status>,
    ) -> Result<Self, SoundError> {
        let device = match name {
            Some(name) => find(name, |about| about.is_output)?,
            None => (cpal::default_host().default_output_device())
                .filter(|device| is_present(device.default_output_config()))
                .ok_or(SoundError::NoOutput)?,
        };
        Self::new(&device, device.default_output_config(), |format, config| {
            in_format!(format, output(&device, config, blocks, status))
        })
    }

    pub(super) fn input(
        name: Option<&str>,
        queue: SyncSender<Vec<f32>>,
        status: Arc<Status>,
    ) -> Result<Self, SoundError> {
        let device = match name {
            Some(name) => find(name, |about| about.is_input)?,
            None => (cpal::default_host().default_input_device())
                .filter(|device| is_present(device.default_input_config()))
                .ok_or(SoundError::NoInput)?,
        };
        Self::new(&device, device.default_input_config(), |format, config| {
            in_format!(format, input(&device, config, queue, status))
        })
    }

    fn new(
        device: &cpal::Device,
        config: Result<cpal::SupportedStreamConfig, cpal::Error>,
        build: impl FnOnce(SampleFormat, StreamConfig) -> Result<cpal::Stream, cpal::Error>,
    ) -> Result<Self, SoundError> {
        let name = device.to_string();
        let config = config.map_err(|error| refused(&name, &error))?;
        let stream = build(config.sample_format(), buffered(&config))
            .map_err(|error| refused(&name, &error))?;
        let channels = usize::from(config.channels()).max(1);
        Ok(Self { rate_hz: config.sample_rate(), channels, name, stream })
    }

    pub(super) fn start(&self) -> Result<(), SoundError> {
        self.stream.play().map_err(|error| refused(&self.name, &error))
    }
}

/// Left to itself, ALSA may take a device's shortest period, a few frames, and then drop audio.
fn buffered(supported: &cpal::SupportedStreamConfig) -> StreamConfig {
    let mut config = supported.config();
    if let SupportedBufferSize::Range { min, max } = *supported.buffer_size()
        && cfg!(target_os = "linux")
    {
        config.buffer_size = BufferSize::Fixed(PERIOD_FRAMES.min(max).max(min));
    }
    config
}

/// ALSA always names a default device, even with no card behind it.
fn is_present(config: Result<cpal::SupportedStreamConfig, cpal::Error>) -> bool {
    config.err().is_none_or(|error| {
        matches!(error.kind(), ErrorKind::DeviceBusy | ErrorKind::PermissionDenied)
    })
}

fn refused(name: &str, error: &cpal::Error) -> SoundError {
    SoundError::Refused { name: name.to_owned(), detail: error.to_string() }
}
