//! §2.4: each member catches callsigns on the air, spoken and in CW.

use baowen_lang::msg;
use serde::Deserialize;

use crate::rank::Ties;
use crate::score::exact::Exact;
use crate::score::input::{
    CLASS, Column, DISQUALIFIED, Form, Graded, Kind, NAME, Record, TEAM, Tables, heading,
};
use crate::score::rules::Rules;
use crate::score::standings::{Entry, Outcome, Ranking, place, unify_names};

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(in crate::score::books) struct Callsigns {
    voice_points: Exact,
    cw_points: Exact,
    members_per_team: u16,
}

/// Far more than anyone can write down in a session.
const MAX_CALLSIGNS: u32 = 1000;

const MEMBER: Column = NAME.required();
const VOICE: Column = heading!(
    "voice_correct",
    Kind::Count,
    "voice|ssb|语音|语音正确|语音正确数|语音呼号|语音呼号数|话",
    "12"
)
.required();
const CW: Column =
    heading!("cw_correct" as "cw_callsigns", Kind::Count, "cw|cw正确|电报|电报正确|电报正确数|电报呼号|电报呼号数|报", "5").required();

impl Rules for Callsigns {
    const FORMS: &[Form] = &[Form {
        title: "score-form-results",
        columns: &[TEAM, CLASS, MEMBER, VOICE, CW, DISQUALIFIED],
    }];
    const GRADED: Graded = Graded {
        cells: &[("callsigns", "voice_correct", VOICE), ("callsigns", "cw_correct", CW)],
        stands_alone: true,
    };

    fn score(&self, tables: &Tables, ties: Ties) -> Outcome {
        let records = tables.records(&[CLASS, TEAM, MEMBER]);
        let mut members: Vec<Entry> = records.iter().map(|record| self.member(record)).collect();
        unify_names(&mut members, tables);
        place(&mut members, ties, Some(&msg!("score-callsigns-tie-break")));
        let figures = [(VOICE.id, VOICE.label), (CW.id, CW.label)];
        let results = Ranking::new(NAME.name(), members).with_figures(&figures);
        super::with_teams(results, self.members_per_team, "2.4.2(2)", ties)
    }
}

impl Callsigns {
    fn member(&self, record: &Record<'_>) -> Entry {
        let (name, class) = (record.title(&MEMBER), record.class().map(Into::into));
        let mut entry = Entry { name, team: record.name(&TEAM), class, ..Entry::default() };
        if entry.team.is_none() && record.was_asked(&TEAM) {
            entry.notes.push(msg!("score-callsigns-no-team"));
        }
        let [voice, cw] =
            [(VOICE, self.voice_points), (CW, self.cw_points)].map(|(column, each)| {
                let count = record.tally(&column, MAX_CALLSIGNS);
                entry.figures.push(Some(count.into()));
                entry.times("2.4.1(1)", column.name(), count, each)
            });
        let score = entry.step("2.4.1(1)", msg!("score-total"), voice + cw);
        if score == Exact::ZERO {
            entry.void("2.4.1(3)", msg!("score-not-positive"));
        }
        entry.close(record);
        Entry { score: Some(score), order: vec![-score, -cw, -voice], ..entry }
    }
}
