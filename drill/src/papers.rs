//! The three PDFs of a drill.

pub(crate) mod form;
pub(crate) mod parts;

use baowen_key::FILE_NAME;
use baowen_lang::msg;

use crate::{Drill, Error, kinds};
use form::Form;

#[derive(Clone, Copy)]
pub(crate) enum Paper {
    Answers,
    Send,
    Receive,
}

pub(crate) const PAPERS: [(&str, Paper); 3] =
    [("answers.pdf", Paper::Answers), ("send.pdf", Paper::Send), ("receive.pdf", Paper::Receive)];

impl Drill {
    /// The name and contents of the key and of each PDF.
    pub fn papers(&self) -> Result<Vec<(&'static str, Vec<u8>)>, Error> {
        let printed = PAPERS.iter().map(|&(name, paper)| Ok((name, self.print(paper)?)));
        [Ok((FILE_NAME, self.key.to_json().into_bytes()))].into_iter().chain(printed).collect()
    }

    pub(crate) fn print(&self, paper: Paper) -> Result<Vec<u8>, Error> {
        let (kind, key) = (kinds::of(self.key.kind), &self.key);
        let mut form = Form::new(&(kind.title)(key), self.options.lang);
        match paper {
            Paper::Answers => {
                form.page(&msg!("form-answers-title"));
                form.note(&msg!("form-answers-seed", seed = key.seed, count = key.messages.len()));
                (kind.settings)(&self.options).iter().for_each(|settings| form.note(settings));
                if let Some(snr_db) = key.messages.first().and_then(|_| self.conditions(0).snr_db) {
                    form.note(&msg!("form-answers-snr", snr = snr_db));
                }
                form.space(2.0);
                (kind.answers)(self, &mut form)?;
                form.number_pages(&msg!("form-answers-title"));
            }
            Paper::Send => (kind.cards)(self, &mut form)?,
            Paper::Receive => (kind.blanks)(self, &mut form),
        }
        form.finish()
    }
}
