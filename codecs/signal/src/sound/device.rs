//! What is known of a sound device.

use std::sync::atomic::{AtomicBool, AtomicU32};

/// A sound device.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Device {
    /// The system's own identifier, which tells apart devices of the same name.
    pub id: String,
    /// The name for people. Any part of it that fits no other device selects this one.
    pub name: String,
    /// Whether it can listen.
    pub is_input: bool,
    /// Whether it can play.
    pub is_output: bool,
    /// Whether it is used when no device is named.
    pub is_default: bool,
}

/// What the card's own thread has to tell.
#[derive(Default)]
pub(super) struct Status {
    pub lost: AtomicBool,
    pub drained: AtomicBool,
    pub dropouts: AtomicU32,
}
