//! The score of one band: the points of its contacts times the sum of its multipliers.

use std::collections::{BTreeMap, BTreeSet};

use baowen_lang::msg;

use super::area::Area;
use super::qso::Qso;
use super::settings::{Ctarl, Power};
use crate::score::exact::Exact;
use crate::score::log::{Detail, Log};
use crate::score::standings::Entry;

/// Kinmen and Matsu.
const ISLANDS: usize = 2;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Level {
    Lowest,
    Low,
    Medium,
    High,
}

/// The line of the rulebook that a contact's points come from.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Case {
    Own(Level),
    Worked { is_other_area: bool, level: Level },
}

impl Power {
    fn level(&self, milliwatts: u32) -> Level {
        let watts = Exact::fraction(milliwatts.into(), 1000);
        let ends = [
            (self.lowest_w, Level::Lowest),
            (self.low_w, Level::Low),
            (self.medium_w, Level::Medium),
        ];
        ends.into_iter().find(|&(end, _)| watts <= end).map_or(Level::High, |(_, level)| level)
    }

    fn name(&self, level: Level) -> baowen_lang::Message {
        match level {
            Level::Lowest => msg!("score-ctarl-up-to", watts = self.lowest_w),
            Level::Low => msg!("score-ctarl-up-to", watts = self.low_w),
            Level::Medium => msg!("score-ctarl-up-to", watts = self.medium_w),
            Level::High => msg!("score-ctarl-above", watts = self.medium_w),
        }
    }
}

impl Ctarl {
    /// Scores the sound contacts of one band, which come in the order of time.
    pub(super) fn band(
        &self,
        channel: u8,
        log: &Log<'_, Qso>,
        home: Area,
        entry: &mut Entry,
    ) -> Exact {
        let band = Qso::CHANNELS[usize::from(channel)];
        let mut cases = BTreeMap::<(Case, bool), u64>::new();
        let (mut areas, mut multipliers) = (BTreeSet::new(), BTreeMap::<_, Vec<Area>>::new());
        for qso in log.sound().filter(|it| it.channel == channel).map(|it| &it.detail) {
            let (own, area) = (self.power.level(qso.sent.milliwatts), qso.area.unwrap_or(home));
            let case = match own {
                Level::Lowest | Level::Low => Case::Own(own),
                _ => Case::Worked {
                    is_other_area: area != home,
                    level: self.power.level(qso.received.milliwatts),
                },
            };
            *cases.entry((case, qso.is_doubled)).or_default() += 1;
            if area != home && areas.insert(area) {
                let islands = areas.iter().chain([&home]).filter(|area| area.is_island()).count();
                if !area.is_island() || islands <= ISLANDS {
                    multipliers
                        .entry((own.min(Level::Medium), area.is_island()))
                        .or_default()
                        .push(area);
                }
            }
        }
        if cases.is_empty() {
            return Exact::ZERO;
        }
        let points: Exact = (cases.into_iter())
            .map(|((case, is_doubled), count)| {
                self.points_step(band, case, is_doubled, count, entry)
            })
            .sum();
        let multiplier: Exact = (multipliers.into_iter())
            .map(|((own, is_island), areas)| {
                self.multiplier_step(band, own, is_island, areas, entry)
            })
            .sum();
        if multiplier == Exact::ZERO {
            entry.notes.push(msg!(
                "score-ctarl-no-multiplier",
                band = band,
                least = self.least_multiplier
            ));
        }
        let multiplier = multiplier.max(self.least_multiplier.into());
        let text = msg!("score-ctarl-band", band = band, points = points, multiplier = multiplier);
        entry.step("計分", text, points * multiplier)
    }

    fn points_step(
        &self,
        band: &str,
        case: Case,
        is_doubled: bool,
        count: u64,
        entry: &mut Entry,
    ) -> Exact {
        let points = &self.points;
        let (clause, who, each) = match case {
            Case::Own(level) => {
                let each = if level == Level::Lowest { points.own_lowest } else { points.own_low };
                ("分數一", msg!("score-ctarl-own-power", power = self.power.name(level)), each)
            }
            Case::Worked { is_other_area, level } => {
                let (clause, by_area) = match level {
                    Level::Lowest => ("分數二1", &points.worked_lowest),
                    Level::Low => ("分數二2", &points.worked_low),
                    Level::Medium => ("分數二3", &points.worked_medium),
                    Level::High => ("分數二4", &points.worked_high),
                };
                let power = self.power.name(level);
                match is_other_area {
                    true => {
                        (clause, msg!("score-ctarl-other-area", power = power), by_area.other_area)
                    }
                    false => {
                        (clause, msg!("score-ctarl-same-area", power = power), by_area.same_area)
                    }
                }
            }
        };
        let (what, sum) =
            (msg!("score-ctarl-on-band", band = band, what = who), Exact::from(count) * each);
        let text = msg!("score-times", what = what, count = count, each = each);
        match is_doubled {
            true => {
                let text = msg!("score-ctarl-doubled", points = text, factor = points.bonus_factor);
                entry.step("分數三", text, sum * points.bonus_factor)
            }
            false => entry.step(clause, text, sum),
        }
    }

    fn multiplier_step(
        &self,
        band: &str,
        own: Level,
        is_island: bool,
        mut areas: Vec<Area>,
        entry: &mut Entry,
    ) -> Exact {
        let (clause, multiplier) = match own {
            Level::Lowest => ("乘數值二", &self.multipliers.own_lowest),
            Level::Low => ("乘數值三", &self.multipliers.own_low),
            _ => ("乘數值四", &self.multipliers.own_higher),
        };
        let each = if is_island { multiplier.island } else { multiplier.area };
        areas.sort();
        let names: Vec<_> = areas.iter().map(|area| area.name()).collect();
        let what = msg!("score-ctarl-multipliers", band = band, areas = names);
        entry.times(clause, what, areas.len(), each)
    }
}
