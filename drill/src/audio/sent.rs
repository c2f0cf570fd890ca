//! What a kind hands to the band: a message as it was sent, and the link that carries it.

use baowen_lang::Message;
use baowen_signal::Source;
use baowen_signal::channel::{Link, Reference};

use super::mix::Mix;
use crate::Error;

/// A listener hears the band before the message begins, and a player that wakes late clips nothing.
pub(crate) const LEAD_SECS: f64 = 0.5;

/// A message as it leaves the sender.
pub(crate) struct Sent {
    pub mix: Mix,
    pub secs: f64,
    pub cues_secs: Vec<f64>,
    pub warnings: Vec<Message>,
}

impl Sent {
    pub fn alone(source: impl Source + Send + 'static, secs: f64, cues_secs: Vec<f64>) -> Self {
        let mut mix = Mix::new(source.rate_hz());
        mix.add(LEAD_SECS, 1.0, source);
        Self::mixed(mix, LEAD_SECS + secs, cues_secs.iter().map(|cue| cue + LEAD_SECS).collect())
    }

    pub fn mixed(mut mix: Mix, end_secs: f64, cues_secs: Vec<f64>) -> Self {
        let secs = end_secs + LEAD_SECS;
        mix.end_at(secs);
        Self { mix, secs, cues_secs, warnings: Vec::new() }
    }

    pub fn spoken(
        speech: Result<baowen_voice::Transmission, baowen_voice::Error>,
    ) -> Result<Self, Error> {
        let speech = speech.map_err(Error::other)?;
        let (secs, cues_secs) = (speech.secs(), speech.cues_secs());
        Ok(Self::alone(speech, secs, cues_secs))
    }
}

/// How a level's band conditions apply to a message.
pub(crate) struct Band {
    /// The link that the event uses.
    pub link: Link,
    pub reference: Reference,
    /// The levels are set for speech. Narrow modes are copied further down, and pictures need more.
    pub offset_db: f64,
    pub has_neighbour: bool,
    /// The lowest and the highest tone, where the organizer sets them.
    pub tones_hz: Option<[f64; 2]>,
}

impl Band {
    pub fn new(link: Link, reference: Reference, offset_db: f64) -> Self {
        Self { link, reference, offset_db, has_neighbour: true, tones_hz: None }
    }
}
