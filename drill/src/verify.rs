//! Proving that an exam can be received, by decoding its own audio.

use baowen_lang::{Message, msg};
use baowen_receive::Mode;
use rayon::prelude::*;

use crate::messages::marked;
use crate::{Drill, Error};

/// What our own receiver made of one message.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Reception {
    /// The message's number.
    pub number: u32,
    /// What was read; empty if no signal was found.
    pub text: String,
    /// The characters that were wrong, missed or extra.
    pub errors: usize,
    /// The characters that earn a mark.
    pub total: usize,
}

impl Reception {
    /// A warning, unless the message came through whole.
    pub fn warning(&self) -> Option<Message> {
        match self.errors {
            0 => None,
            _ if self.text.is_empty() => Some(msg!("drill-not-received", number = self.number)),
            errors => Some(msg!(
                "drill-received-with-errors",
                number = self.number,
                errors = errors,
                total = self.total
            )),
        }
    }
}

impl Drill {
    /// Decodes every message of a CP16 or CW drill. Other kinds give an empty list.
    pub fn verify(&self) -> Result<Vec<Reception>, Error> {
        let Some(mode) = Mode::of(self.key.kind).filter(|mode| Mode::TEXT.contains(mode)) else {
            return Ok(Vec::new());
        };
        let mut options = baowen_receive::Options::default();
        options.cp16.font = Some(self.options.cp16.font.clone());
        // A neighbouring station may be the strongest.
        (options.cw.code, options.cw.all) = (self.options.cw.code, true);
        let receive = |message: &baowen_key::Message| {
            let plain = |text: &str| {
                baowen_hanzi::fold_width(&String::from_iter(marked(text))).to_uppercase()
            };
            let sent = plain(&message.text);
            let reception = baowen_receive::receive(self.audio(message.number)?, &[mode], &options);
            let reception = reception.map_err(Error::other)?;
            if let Some(baowen_receive::Error::Audio(error)) = reception.error {
                return Err(Error::other(error));
            }
            let compared = (reception.heard.into_iter())
                .map(|heard| (strsim::levenshtein(&sent, &plain(&heard.message)), heard.message));
            let total = sent.chars().count();
            let (errors, text) = compared.min().unwrap_or((total, String::new()));
            Ok(Reception { number: message.number, text, errors, total })
        };
        self.key.messages.par_iter().map(receive).collect()
    }
}
