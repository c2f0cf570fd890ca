//! §4.3: a design for a satellite experiment, marked on four counts by one judge or several.

use baowen_lang::msg;
use serde::Deserialize;

use crate::rank::Ties;
use crate::score::exact::Exact;
use crate::score::input::{
    CLASS, Column, DISQUALIFIED, Form, Kind, NAME, Record, TEAM, Tables, Unit, form, heading,
};
use crate::score::rules::Rules;
use crate::score::standings::{Entry, Outcome, Ranking, place, unify_names};
use crate::score::text::name_key;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(in crate::score::books) struct Satellite {
    science: Exact,
    innovation: Exact,
    completeness: Exact,
    feasibility: Exact,
    panel: Panel,
}

/// How the marks of several judges become one.
#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "kebab-case")]
enum Panel {
    Mean,
    Sum,
}

const MARK: Kind = Kind::Quantity(Unit::Points);

form! {
    FORM, "score-form-results":
    AUTHOR = NAME.required(),
    TEAM,
    CLASS,
    JUDGE = heading!("judge", Kind::Text, "裁判|评审|评审人", ""),
    SCIENCE = heading!("science", MARK, "科学性", "26").required(),
    INNOVATION = heading!("innovation", MARK, "originality|创新性", "24").required(),
    COMPLETENESS = heading!("completeness", MARK, "完整性", "17").required(),
    FEASIBILITY = heading!("feasibility", MARK, "implementation|可行性|可实施性", "15").required(),
    DISQUALIFIED,
}

const COUNTS: [Column; 4] = [SCIENCE, INNOVATION, COMPLETENESS, FEASIBILITY];

impl Rules for Satellite {
    const FORMS: &[Form] = &[FORM];

    fn score(&self, tables: &Tables, ties: Ties) -> Outcome {
        let cards = tables.records(&[CLASS, TEAM, AUTHOR, JUDGE]);
        let key = |it: &Record<'_>| {
            [it.class(), it.name(&TEAM), it.name(&AUTHOR)].map(|name| name.map(|it| name_key(&it)))
        };
        let mut designs = tables.join(&cards, key, |all, cards| self.design(all, cards));
        unify_names(&mut designs, tables);
        place(&mut designs, ties, None);
        Ranking::new(NAME.name(), designs).with_figures(&COUNTS.map(|it| (it.id, it.label))).into()
    }
}

impl Satellite {
    fn design(&self, all: &Record<'_>, cards: &[&Record<'_>]) -> Entry {
        let class = all.name(&CLASS).map(Into::into);
        let mut entry =
            Entry { name: all.title(&AUTHOR), team: all.name(&TEAM), class, ..Entry::default() };
        let (divisor, note) = match self.panel {
            Panel::Mean => (cards.len(), msg!("score-satellite-mean", count = cards.len())),
            Panel::Sum => (1, msg!("score-satellite-sum", count = cards.len())),
        };
        entry.notes.extend((cards.len() > 1).then_some(note));
        let maxima = [self.science, self.innovation, self.completeness, self.feasibility];
        for (column, most) in COUNTS.iter().zip(maxima) {
            let marks = cards.iter().map(|card| {
                let mark = card.need(column, card.quantity(column));
                if mark > most {
                    card.fault(column, &msg!("score-satellite-over", mark = mark, most = most));
                }
                mark
            });
            let marks: Vec<Exact> = marks.collect();
            let text =
                msg!("score-satellite-marks", what = column.name(), marks = marks, most = most);
            let value = entry.step("4.3", text, marks.into_iter().sum::<Exact>() / divisor);
            entry.figures.push(Some(value));
        }
        let sum: Exact = entry.figures.iter().flatten().copied().sum();
        entry.step("4.3", msg!("score-total"), sum);
        cards.iter().for_each(|card| entry.close(card));
        entry.invalid.dedup();
        Entry { score: Some(sum), order: vec![-sum], ..entry }
    }
}
