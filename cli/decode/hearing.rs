//! What every `decode` does: hear the audio out, show what came, and only then say what failed.

use baowen_receive::{Heard, Listener, Mode, Options, Reception, receive};
use baowen_signal::Source;
use serde::Serialize;

use crate::context::Context;
use crate::failure::Failure;
use crate::input::{AudioIn, Input};

pub struct Hearing {
    pub reception: Reception,
    recorded: Result<(), Failure>,
}

/// Receives a file, or the sound card. While listening, `keep` is shown all that is final so far.
pub fn hear(
    input: Input,
    mode: Mode,
    options: &Options,
    context: &Context,
    mut keep: impl FnMut(&[Heard]) -> Result<(), Failure>,
) -> Result<Hearing, Failure> {
    let mut live = match input {
        Input::Live(live) => live,
        Input::File(file) => {
            return Ok(Hearing { reception: receive(file, &[mode], options)?, recorded: Ok(()) });
        }
    };
    let (mut listener, mut block) = (Listener::new(live.rate_hz(), &[mode], options)?, Vec::new());
    let cut_short = loop {
        match live.read(&mut block) {
            Ok(true) => listener.push(&block),
            ended => break ended.err(),
        }
        keep(listener.heard())?;
        live.show(&listener.so_far(context.lang));
    };
    let recorded = live.finish();
    let reception = listener.finish(cut_short);
    keep(&reception.heard)?;
    Ok(Hearing { reception, recorded })
}

impl Hearing {
    /// The command's outcome, once what was received has been shown.
    pub fn outcome(self, audio: &AudioIn) -> Result<(), Failure> {
        self.recorded.and(audio.about(self.reception.error.map_or(Ok(()), Err)))
    }
}

/// Prints the JSON answer, if that is what is wanted.
pub fn answer(signals: impl Iterator<Item: Serialize>, context: &Context) -> Result<(), Failure> {
    #[derive(Serialize)]
    struct Answer<T> {
        signals: Vec<T>,
    }
    context.answer(&Answer { signals: signals.collect() })
}
