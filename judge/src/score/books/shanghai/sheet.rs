//! §1.4: two members pass each other a sheet of groups by handheld radio.

use baowen_lang::msg;
use serde::Deserialize;

use crate::rank::Ties;
use crate::score::exact::Exact;
use crate::score::input::{
    CLASS, DISQUALIFIED, Form, Graded, Kind, NAME, Record, TEAM, TIME, Tables, Unit, form, heading,
};
use crate::score::rules::Rules;
use crate::score::standings::{Entry, Outcome, Ranking, place, unify_names};
use crate::score::text::name_key;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(in crate::score::books) struct Sheet {
    groups: u16,
    points_per_group: Exact,
    limit_secs: Exact,
    zero_invalidates: Zero,
    pairs_per_team: u16,
}

/// Whose score of nothing makes a pair's result invalid.
#[derive(Clone, Copy, Deserialize, PartialEq)]
#[serde(rename_all = "kebab-case")]
enum Zero {
    Pair,
    Member,
}

const MEMBERS: usize = 2;

form! {
    FORM, "score-form-results":
    CREW = TEAM.required(),
    CLASS,
    PAIR =
        heading!("pair", Kind::Text, "小组名|小组名称|小组编号|小组号|组号|搭档", "一中1组|First 1")
            .required(),
    MEMBER = NAME.required(),
    CORRECT = heading!("correct" as "correct_groups", Kind::Count, "正确|正确数|正确报文|报文正确组数|抄收正确组数", "18").required(),
    USED = TIME.required(),
    WRONG_CALL = heading!("wrong_callsign", Kind::Flag, "呼号错误", ""),
    PAPERS_MISSING = heading!("papers_missing", Kind::Flag, "文件未交齐", ""),
    RADIO_KEPT = heading!("radio_kept", Kind::Flag, "", ""),
    DEDUCTION = heading!("deduction", Kind::Quantity(Unit::Points), "penalty|罚分", ""),
    DISQUALIFIED,
}

impl Rules for Sheet {
    const FORMS: &[Form] = &[FORM];
    const GRADED: Graded = Graded::filling(&[("sheet", "correct", CORRECT)]);

    fn score(&self, tables: &Tables, ties: Ties) -> Outcome {
        let members = tables.records(&[CLASS, CREW, PAIR, MEMBER]);
        let key = |it: &Record<'_>| {
            [it.class().unwrap_or_default(), it.title(&CREW), it.title(&PAIR)]
                .map(|name| name_key(&name))
        };
        let mut pairs = tables.join(&members, key, |both, members| self.pair(both, members));
        unify_names(&mut pairs, tables);
        place(&mut pairs, ties, Some(&msg!("score-sheet-tie-break")));
        let figures = [("correct", CORRECT.label), ("secs", "score-sheet-secs")];
        let results = Ranking::new(PAIR.name(), pairs).with_figures(&figures);
        super::with_teams(results, self.pairs_per_team, "1.4.2(2)", ties)
    }
}

impl Sheet {
    fn pair(&self, both: &Record<'_>, members: &[&Record<'_>]) -> Entry {
        let class = both.name(&CLASS).map(Into::into);
        let mut pair =
            Entry { name: both.title(&PAIR), team: both.name(&CREW), class, ..Entry::default() };
        if members.len() > MEMBERS && both.is_filled(&PAIR) {
            members[MEMBERS].fault(
                &PAIR,
                &msg!("score-sheet-crowded", pair = pair.name, count = members.len()),
            );
        } else if members.len() < MEMBERS {
            pair.void("1.4.1(2)", msg!("score-sheet-alone"));
        }

        let (mut score, mut groups, mut secs) = (Exact::ZERO, 0, Exact::ZERO);
        let mut with_nothing = Vec::new();
        for member in members {
            let name = member.title(&MEMBER);
            let correct = member.count(&CORRECT, self.groups.into());
            let used = member.secs(&USED, Some(self.limit_secs));
            let (correct, used) = (member.need(&CORRECT, correct), member.need(&USED, used));
            let each = self.points_per_group;
            let text =
                msg!("score-sheet-groups", name = name, count = correct, each = each, secs = used);
            let mut own = pair.step("1.4.1(1)", text, each * correct);
            if let Some(deduction) = member.quantity(&DEDUCTION).filter(|&it| it > Exact::ZERO) {
                own = own
                    + pair.step("1.4.1(8)", msg!("score-sheet-deduction", name = name), -deduction);
            }
            if member.is_marked(&WRONG_CALL) {
                pair.void("1.4.1(6)", msg!("score-sheet-wrong-callsign", name = name));
            }
            if member.is_marked(&RADIO_KEPT) {
                pair.void("1.4.1(9)", msg!("score-sheet-radio-kept", name = name));
            }
            pair.close_for(&name, member);
            with_nothing.extend((own <= Exact::ZERO).then(|| name.clone()));
            pair.members.push(name);
            (score, groups, secs) = (score + own, groups + u64::from(correct), secs + used);
        }
        pair.step("1.4.1(2)", msg!("score-sheet-sum"), score);
        if members.iter().filter(|member| member.is_marked(&PAPERS_MISSING)).count() > 0 {
            score = pair.step("1.4.1(7)", msg!("score-sheet-papers-missing"), 0);
        }

        let mean_secs = secs / members.len();
        if mean_secs > self.limit_secs {
            pair.void(
                "1.4.1(3)",
                msg!("score-sheet-over-time", secs = mean_secs, limit = self.limit_secs),
            );
        }
        match (with_nothing.first(), self.zero_invalidates) {
            _ if score <= Exact::ZERO => pair.void("1.4.2(1)", msg!("score-not-positive")),
            (Some(name), Zero::Member) => {
                pair.void("1.4.2(1)", msg!("score-sheet-zero-member", name = name))
            }
            (Some(name), Zero::Pair) => pair.notes.push(msg!("score-sheet-zero-pair", name = name)),
            (None, _) => {}
        }
        let figures = vec![Some(groups.into()), Some(secs)];
        Entry { score: Some(score), order: vec![-score, secs], figures, ..pair }
    }
}
