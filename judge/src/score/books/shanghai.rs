//! The four events of Shanghai's youth radio day, and the team ranking that three of them share.

mod callsigns;
mod camp;
mod satellite;
mod sheet;

use std::collections::BTreeMap;

use baowen_lang::msg;

pub(super) use self::callsigns::Callsigns;
pub(super) use self::camp::Camp;
pub(super) use self::satellite::Satellite;
pub(super) use self::sheet::Sheet;
use crate::rank::Ties;
use crate::score::exact::Exact;
use crate::score::input::TEAM;
use crate::score::standings::{Entry, Outcome, Ranking, place};
use crate::score::text::plain;

/// Adds the teams of each class. A team is ranked if it has `size` results and all are valid: by
/// the sum of their ranks, then by the sum of their scores, then by the best of them.
fn with_teams(results: Ranking, size: u16, clause: &'static str, ties: Ties) -> Outcome {
    let mut members = BTreeMap::<_, Vec<&Entry>>::new();
    for entry in &results.entries {
        if let Some(team) = &entry.team {
            members.entry((entry.division()[0], team)).or_default().push(entry);
        }
    }
    let mut teams: Vec<Entry> =
        members.into_iter().map(|((_, name), its)| team(name, &its, size, clause)).collect();
    place(&mut teams, ties, Some(&msg!("score-team-tie-break", clause = clause)));
    let teams = (size > 0 && !teams.is_empty()).then(|| {
        let (title, score_heading) = (msg!("score-teams"), msg!("score-rank-sum"));
        Ranking { id: "teams", title, score_heading, ..Ranking::new(TEAM.name(), teams) }
            .with_figures(&[("points", "score-team-points"), ("best_rank", "score-team-best")])
    });
    Outcome { teams, ..results.into() }
}

fn team(name: &str, members: &[&Entry], size: u16, clause: &'static str) -> Entry {
    let class = members[0].class.clone();
    let mut team = Entry { name: name.to_owned(), class, ..Entry::default() };
    if members.len() != usize::from(size) {
        team.void(clause, msg!("score-team-size", count = members.len(), size = size));
    }
    let mut ranks = Vec::new();
    for member in members {
        let name = member.task.as_ref().map_or_else(|| plain(&member.name), |it| it.name.clone());
        match member.rank.zip(member.score) {
            Some((rank, score)) => {
                let text = msg!("score-team-member", name = name, score = score);
                ranks.push(team.step(clause, text, rank));
            }
            None => team.void(clause, msg!("score-team-member-invalid", name = name)),
        }
    }
    if let (true, Some(&best)) = (team.is_valid(), ranks.iter().min()) {
        let sum = team.rank_sum(clause, &ranks);
        let points: Exact = members.iter().filter_map(|member| member.score).sum();
        team.score = Some(sum);
        (team.order, team.figures) = (vec![sum, -points, best], vec![Some(points), Some(best)]);
    }
    team
}
