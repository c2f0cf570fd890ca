//! All that a kind of drill decides. Nothing has a default, so nothing can be left out.

use baowen_key::{Key, Kind, Message};
use baowen_lang::Message as Wording;
use rand_chacha::ChaCha8Rng;

use crate::audio::sent::{Band, Sent};
use crate::messages::Line;
use crate::papers::form::Form;
use crate::{Drill, Error, Options};

type Made<T> = Result<T, Error>;

pub(crate) struct Definition {
    pub kind: Kind,
    pub usual_count: usize,
    /// 0 if the messages are not for named teams.
    pub messages_per_team: usize,
    /// Refuses a sender's options before any message is blamed for them.
    pub check: fn(&Options) -> Made<()>,
    /// Draws so many scripts.
    pub draw: fn(&mut ChaCha8Rng, &Options, usize) -> Made<Vec<String>>,
    /// The scripts in an organizer's own lines.
    pub read: fn(Vec<Line>, &Options) -> Made<Vec<Line>>,
    /// How many things in a script earn a mark.
    pub marks: fn(&str) -> usize,
    /// Adds to the key what it holds besides numbers and scripts, and warns of what is amiss.
    pub complete: fn(&mut Drill, &mut ChaCha8Rng),
    /// Speaks or sends the message with this index.
    pub send: fn(&Drill, usize) -> Made<Sent>,
    pub band: fn(&Options, &Message) -> Band,
    /// The event's name, at the top of each page.
    pub title: fn(&Key) -> Wording,
    /// How the messages are sent, where the operator has to know.
    pub settings: fn(&Options) -> Option<Wording>,
    /// `answers.pdf`, below its heading.
    pub answers: fn(&Drill, &mut Form) -> Made<()>,
    /// `send.pdf`.
    pub cards: fn(&Drill, &mut Form) -> Made<()>,
    /// `receive.pdf`. Nothing on it may come from a message's text but its length.
    pub blanks: fn(&Drill, &mut Form),
    pub practice: Practice,
}

/// How one message is played and copied on a screen.
#[non_exhaustive]
pub struct Practice {
    /// Shorter than an exam's, so that it takes a minute or two; `None` is the exam's.
    pub length: fn(is_sending: bool) -> Option<usize>,
    /// The Morse speed at a level, if the level sets it.
    pub wpm: fn(level: &str) -> Option<f64>,
    /// The lowest rate that loses nothing, since a whole class fetches the audio over one Wi-Fi.
    pub rate_hz: u32,
    /// The stretch to replay for the character or group at a cue, in seconds.
    pub replay: fn(cue: f64, next_cue: Option<f64>) -> [f64; 2],
}

pub(super) fn until_next_cue(cue: f64, next_cue: Option<f64>) -> [f64; 2] {
    /// The last group is followed by the closing calls, and not by another cue.
    const LONGEST_SECS: f64 = 15.0;
    [cue - 0.1, next_cue.unwrap_or(cue + LONGEST_SECS)]
}
