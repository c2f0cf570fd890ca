//! Running receivers over a recording, or over audio that is still arriving.

use baowen_lang::Lang;
use baowen_signal::Source;

use crate::receiver::{self, Receiver};
use crate::{Error, Heard, Mode, Options, Reception};

/// Listens to all of `source` for each of `modes`. It fails only on a setting; whatever else goes
/// wrong is in the reception, beside what was heard until then.
pub fn receive(
    mut source: impl Source,
    modes: &[Mode],
    options: &Options,
) -> Result<Reception, Error> {
    let mut listener = Listener::new(source.rate_hz(), modes, options)?;
    let read = baowen_signal::pump(&mut source, &mut |block| listener.push(block));
    Ok(listener.finish(read.err()))
}

/// Receivers that are handed their audio block by block, as from a sound card.
pub struct Listener {
    receivers: Vec<Box<dyn Receiver>>,
    reception: Reception,
}

impl Listener {
    /// For audio at this sample rate.
    pub fn new(rate_hz: u32, modes: &[Mode], options: &Options) -> Result<Self, Error> {
        let receivers = modes.iter().map(|&mode| receiver::new(mode, rate_hz, options));
        Ok(Self { receivers: receivers.collect::<Result<_, _>>()?, reception: Default::default() })
    }

    /// Takes more audio.
    pub fn push(&mut self, samples: &[f32]) {
        self.receivers.iter_mut().for_each(|it| it.push(samples, &mut self.reception.heard));
    }

    /// What is final already. The reception will start with it.
    pub fn heard(&self) -> &[Heard] {
        &self.reception.heard
    }

    /// What is arriving, a line for each signal. It may still change.
    pub fn so_far(&mut self, lang: Lang) -> String {
        self.receivers.iter_mut().map(|it| it.so_far(lang)).collect::<Vec<_>>().join("\n")
    }

    /// Ends the audio, with the error that cut it short if one did.
    pub fn finish(self, cut_short: Option<baowen_signal::Error>) -> Reception {
        let Self { receivers, mut reception } = self;
        let mut if_silent: Vec<_> =
            receivers.into_iter().map(|it| it.finish(&mut reception)).collect();
        let silence = if_silent.pop().filter(|_| reception.heard.is_empty());
        reception.error = cut_short.map(Error::Audio).or(silence.map(Error::NoSignal));
        reception
    }
}
