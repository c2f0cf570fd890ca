//! The sound card of a build without one.

use std::sync::Arc;
use std::sync::mpsc::{Receiver, SyncSender};

use super::device::{Device, Status};
use crate::error::SoundError;

pub(super) fn devices() -> Result<Vec<Device>, SoundError> {
    Err(SoundError::NotBuilt)
}

pub(super) struct Stream {
    pub(super) rate_hz: u32,
    pub(super) channels: usize,
}

impl Stream {
    pub(super) fn output(
        _: Option<&str>,
        _: Receiver<Vec<f32>>,
        _: Arc<Status>,
    ) -> Result<Self, SoundError> {
        Err(SoundError::NotBuilt)
    }

    pub(super) fn input(
        _: Option<&str>,
        _: SyncSender<Vec<f32>>,
        _: Arc<Status>,
    ) -> Result<Self, SoundError> {
        Err(SoundError::NotBuilt)
    }

    pub(super) fn start(&self) -> Result<(), SoundError> {
        Err(SoundError::NotBuilt)
    }
}
