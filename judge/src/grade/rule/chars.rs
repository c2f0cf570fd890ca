//! Rule `chars`: the most correct characters wins.

use baowen_cw::code::Code;
use baowen_lang::{Explain, msg};

use super::Likeness;
use crate::grade::align::Places;
use crate::grade::fold::{self, Side, Unit};
use crate::grade::key::Sent;
use crate::grade::{Grade, Grader, Step, recording};

pub(in crate::grade) struct Reading {
    units: Vec<Unit>,
    places: Places,
    /// How many characters were written, placeholders apart.
    written: usize,
    /// If the copy is still in code: how, and what it would say.
    coded: Option<(Code, Box<Reading>)>,
}

fn hanzi_count(units: &[Unit]) -> usize {
    units.iter().filter(|unit| baowen_hanzi::is_hanzi(unit.folded)).count()
}

impl Reading {
    pub fn of(grader: &Grader, text: &str) -> Self {
        let mut reading = Self::plain(grader, text);
        let is_chinese = |units: &[Unit]| hanzi_count(units) * 3 > units.len();
        if !is_chinese(&reading.units) && is_chinese(&grader.sent[0].units) {
            let coded = recording::translate(grader, text);
            reading.coded =
                coded.map(|(coded, text)| (coded, Box::new(Self::plain(grader, &text))));
        }
        reading
    }

    pub fn plain(grader: &Grader, text: &str) -> Self {
        let units = fold::units(text, Side::Copy, grader.options.punctuation);
        let places = Places::of(&units, grader.options.accept_variants);
        let written = units.iter().filter(|unit| !unit.placeholder).count();
        Self { units, places, written, coded: None }
    }

    pub fn likeness(&self, sent: &Sent) -> Likeness {
        if let Some((_, translation)) = &self.coded {
            return translation.likeness(sent);
        }
        let (common, total) = (self.places.common(&sent.units), sent.units.len());
        Likeness {
            common,
            possible: self.written.min(total),
            exact: common == total && self.written == total,
            by_chance: true,
            has_code: false,
        }
    }

    pub fn mark(&self, grader: &Grader, sent: &Sent, grade: &mut Grade) {
        let (variants, written) = (grader.options.accept_variants, self.written);
        grade.tally(Step::characters(&sent.units, &self.units, &self.places, variants), |_| 1);
        let latin = |units: &[Unit]| {
            units.iter().filter(|unit| unit.folded.is_ascii_alphanumeric()).count()
        };
        if let Some((coded, _)) = &self.coded {
            let worth = self.likeness(sent).common;
            grade.warnings.push(msg!("grade-coded", code = coded.explain(), worth = worth));
        } else if hanzi_count(&sent.units) > 0
            && latin(&self.units) >= latin(&sent.units) + 6
            && grade.correct < grade.total
        {
            grade.warnings.push(msg!("grade-partly-coded"));
        } else if written > grade.total + (grade.total / 4).max(3) {
            grade.warnings.push(msg!("grade-much-longer", written = written, total = grade.total));
        }
    }
}
