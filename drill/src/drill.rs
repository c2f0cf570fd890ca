//! A drill: its key, and the settings from which its papers and audio are made.

use baowen_key::Key;
use baowen_lang::Message;
use rand_chacha::ChaCha8Rng;

use crate::Options;
use crate::seed::{self, Purpose};

/// Where a message's audio lies in the drill's folder.
pub fn audio_name(number: u32) -> String {
    format!("audio/{number:03}.wav")
}

/// An exam. Making one is quick: papers and audio are rendered only when asked for.
#[derive(Clone)]
pub struct Drill {
    pub(crate) key: Key,
    pub(crate) options: Options,
    /// What each message's sender is given: its text, with any pinyin readings that were set.
    pub(crate) scripts: Vec<String>,
    pub(crate) durations_secs: Vec<f64>,
    pub(crate) warnings: Vec<Message>,
}

impl Drill {
    /// The answers.
    pub fn key(&self) -> &Key {
        &self.key
    }

    /// What the organizer should know before using it.
    pub fn warnings(&self) -> &[Message] {
        &self.warnings
    }

    /// How long each message's audio lasts, in the key's order.
    pub fn durations_secs(&self) -> &[f64] {
        &self.durations_secs
    }

    pub(crate) fn rng(&self, purpose: Purpose, index: usize) -> ChaCha8Rng {
        seed::rng(self.key.seed, purpose, self.key.messages[index].number)
    }
}
