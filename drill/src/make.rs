//! Making a drill, from options or from a stored key.

use std::collections::HashSet;

use baowen_cw::{Code, Fist};
use baowen_key::{Key, Kind, Message};
use baowen_lang::msg;
use baowen_signal::channel::Level;

use crate::messages::{own, within};
use crate::seed::{self, Purpose};
use crate::{Drill, Error, MAX_HOURS, MAX_MESSAGES, Options, kinds, random_seed};

const MAX_TEAM_CHARS: usize = 30;

impl Drill {
    /// Draws the messages, or reads the organizer's own, and checks that each can be sent.
    pub fn new(options: &Options) -> Result<Self, Error> {
        let seed = options.seed.map_or_else(random_seed, Ok)?;
        let (kind, options) = (kinds::of(options.kind), settled(options)?);
        let count = count(&options, kind.messages_per_team)?;
        // Otherwise a CP16 drill would give away the CW drill that has the same seed.
        let place = Kind::ALL.iter().take_while(|&&other| other != options.kind).count();
        let mut rng = seed::rng(seed, Purpose::Messages, place as u32);
        let mut warnings = Vec::new();
        let (lines, scripts) = match &options.messages {
            Some(text) => own::read(text, kind, &options, count, &mut warnings)?,
            None => (vec![], (kind.draw)(&mut rng, &options, count.unwrap_or(kind.usual_count))?),
        };
        let messages = (1..).zip(&scripts).map(|(number, script)| Message::new(number, script));
        let key = Key::new(options.kind, seed, messages.collect());
        let mut drill = Self { key, options, scripts, durations_secs: Vec::new(), warnings };
        (kind.complete)(&mut drill, &mut rng);
        drill.checked(&lines)
    }

    /// The drill of a stored key. With the options that made it, the audio is the same again.
    pub fn from_key(key: Key, options: &Options) -> Result<Self, Error> {
        let mut options = Options { kind: key.kind, camp: key.camp, ..options.clone() };
        options.cw.code = key.code.as_deref().and_then(Code::from_name).or(options.cw.code);
        let options = settled(&options)?;
        let scripts = key.messages.iter().map(|message| message.text.clone()).collect();
        Self { key, options, scripts, durations_secs: Vec::new(), warnings: Vec::new() }
            .checked(&[])
    }

    /// Tries each message on its sender. `lines` says where an organizer's own ones were written.
    fn checked(mut self, lines: &[usize]) -> Result<Self, Error> {
        let mut total_secs = 0.0;
        for index in 0..self.key.messages.len() {
            let sent = self.send(index).map_err(|error| match (error, lines.get(index)) {
                (Error::Other { cause, .. }, Some(&line)) => Error::Line { line, cause },
                (error, _) => error,
            })?;
            total_secs += sent.secs;
            if total_secs > f64::from(MAX_HOURS) * 3600.0 {
                return Err(Error::TooMuchAudio);
            }
            self.durations_secs.push(sent.secs);
            for warning in sent.warnings {
                if !self.warnings.contains(&warning) {
                    self.warnings.push(warning);
                }
            }
        }
        if self.loses_its_tones() {
            self.warnings.push(msg!("drill-outside-passband"));
        }
        Ok(self)
    }
}

/// The options with everything filled in that one of them implies for another.
fn settled(options: &Options) -> Result<Options, Error> {
    let mut options = options.clone();
    let rate_hz = options.rate_hz;
    (options.cp16.rate_hz, options.cw.rate_hz) = (rate_hz, rate_hz);
    (options.sstv.rate_hz, options.voice.rate_hz) = (rate_hz, rate_hz);
    let own = options.messages.as_deref();
    options.cw.code = options.cw.code.or(Some(own.map_or(Code::Telegraph, Code::default_for)));
    if !options.keep_fist && options.cw.fist == Fist::MACHINE {
        options.cw.fist = match options.level {
            Some(Level::Normal) => Fist::GOOD,
            Some(Level::Hard) => Fist::AVERAGE,
            _ => Fist::MACHINE,
        };
    }
    options.conditions.check().map_err(Error::other)?;
    (kinds::of(options.kind).check)(&options)?;
    Ok(options)
}

/// The number of messages that the options call for, if they say.
fn count(options: &Options, per_team: usize) -> Result<Option<usize>, Error> {
    let mut names = HashSet::new();
    for name in &options.teams {
        let is_fit = (1..=MAX_TEAM_CHARS).contains(&name.trim().chars().count());
        if !is_fit || name.contains(char::is_control) || !names.insert(name.trim()) {
            return Err(Error::Team { name: name.chars().take(MAX_TEAM_CHARS + 1).collect() });
        }
    }
    let count = match (options.count, options.teams.len() * per_team) {
        (count, 0) => count,
        (Some(messages), needed) if messages != needed => {
            return Err(Error::TeamCount { messages, needed });
        }
        (_, needed) => Some(needed),
    };
    count.map(|count| within("--count", count, 1..=MAX_MESSAGES)).transpose()
}
