//! CTARL's V/UHF Field Day: points times multipliers on each band, and what disqualifies a log.
//! The text has no numbered sections, so a clause is named by its own heading.

mod area;
mod exchange;
mod form;
mod points;
mod qso;
mod settings;

use std::collections::{BTreeMap, BTreeSet};

use baowen_lang::{Message, msg};

use self::area::Area;
use self::form::*;
use self::qso::Qso;
pub(super) use self::settings::Ctarl;
use crate::rank::Ties;
use crate::score::exact::Exact;
use crate::score::input::{Contest, Form, Record, Tables, choose};
use crate::score::log::{self, CLAIMED, Log, STATION};
use crate::score::rules::Rules;
use crate::score::standings::{Award, Entry, Label, Outcome, Ranking, award, by_setting, place};

/// The text gives no number of awards for an area with exactly this many entrants.
const UNSTATED_ENTRANTS: usize = 10;
/// In the order of [`CATEGORIES`].
const CATEGORY_NAMES: [&str; 7] = [
    "score-ctarl-single-outdoor",
    "score-ctarl-single-indoor",
    "score-ctarl-multi-outdoor",
    "score-ctarl-multi-indoor",
    "score-ctarl-single",
    "score-ctarl-multi",
    "score-ctarl-mobile",
];

impl Rules for Ctarl {
    const FORMS: &[Form] = &[CONTACTS, STATIONS];
    const CONTEST: Option<Contest> = Some(exchange::CONTEST);

    fn score(&self, tables: &Tables, ties: Ties) -> Outcome {
        let mut logs = log::gather(tables, &self.period, qso::read);
        for log in logs.iter_mut().filter(|log| self.areas.is_home(&log.call)) {
            let abroad =
                log.contacts.iter_mut().filter(|contact| !self.areas.is_home(&contact.call));
            abroad.for_each(|contact| contact.strike(msg!("score-ctarl-abroad")));
        }
        log::check(&mut logs, &self.cross_check, self.once_per_band);
        let (mut stations, homes): (Vec<Entry>, Vec<Area>) =
            logs.iter_mut().map(|log| self.station(log)).unzip();
        if !logs.iter().any(|log| log.record.is_filled(&CLAIMED)) {
            tables.warn(msg!("score-ctarl-no-claims"));
        }
        if !logs.iter().any(|log| log.record.is_filled(&CATEGORY)) {
            tables.warn(msg!("score-ctarl-no-categories"));
        }

        let (areas, area_awards) = self.areas_ranking(&mut stations, &homes, ties);
        place(&mut stations, ties, None);
        let mut awards = Vec::new();
        for category in stations.chunk_by(|a, b| a.division() == b.division()) {
            let title = match &category[0].class {
                Some(class) => msg!("score-ctarl-champion-of", category = class.name),
                None if category.len() == stations.len() => msg!("score-ctarl-champion"),
                None => continue,
            };
            awards.extend(award(category, self.awards.category_places.into(), "category", &title));
        }
        awards.extend(area_awards);
        let figures = [
            ("contacts", "score-contacts"),
            ("vhf", "score-ctarl-vhf"),
            ("uhf", "score-ctarl-uhf"),
            ("claimed", CLAIMED.label),
        ];
        let results = Ranking::new(STATION.name(), stations).with_figures(&figures);
        Outcome { results, events: vec![areas], teams: None, awards }
    }
}

impl Ctarl {
    fn station(&self, log: &mut Log<'_, Qso>) -> (Entry, Area) {
        let mut entry = log.entry(&self.cross_check);
        let mut guessed = BTreeSet::new();
        let mut shown_by = |call: &str| {
            let (area, is_guess) = self.areas.of(call)?;
            guessed.extend(is_guess.then(|| (call.to_owned(), area)));
            Some(area)
        };
        let home = log
            .record
            .get(&OWN_AREA, |cell, _| Area::parse(&cell.text()))
            .or_else(|| shown_by(&log.call));
        if home.is_none() && log.record.is_filled(&STATION) {
            log.record.fault(&STATION, &msg!("score-ctarl-no-area", station = log.station));
        }
        let home = home.unwrap_or(Area::Digit('0'));
        for contact in
            log.contacts.iter_mut().filter(|it| it.struck.is_none() && it.detail.area.is_none())
        {
            contact.detail.area = shown_by(&contact.call);
        }
        if !guessed.is_empty() {
            let calls: Vec<_> = guessed
                .iter()
                .take(10)
                .map(|(call, area)| msg!("score-ctarl-call-in", call = call, area = area.name()))
                .collect();
            entry.notes.push(msg!("score-ctarl-guessed", count = guessed.len(), calls = calls));
        }
        if !self.areas.is_home(&log.call) {
            entry.notes.push(msg!("score-ctarl-station-abroad"));
        }

        let [vhf, uhf] = [0, 1].map(|band| self.band(band, log, home, &mut entry));
        let score = entry.step("總分", msg!("score-ctarl-total", vhf = vhf, uhf = uhf), vhf + uhf);
        entry.figures.extend([Some(vhf), Some(uhf)]);
        self.check_category(log, &mut entry);
        self.check_claim(&log.record, score, &mut entry);
        check_power(log, &mut entry);
        (Entry { score: Some(score), order: vec![-score], ..entry }, home)
    }

    /// 喪失資格 一, 五 and 六, and 注意事項 六.
    fn check_category(&self, log: &Log<'_, Qso>, entry: &mut Entry) {
        let category = log.record.get(&CATEGORY, |cell, _| choose(CATEGORIES, &cell.text()));
        let id = category.and_then(|index| CATEGORIES[index].split('|').next());
        entry.class = category
            .zip(id)
            .map(|(index, id)| Label { id: id.into(), name: Message::new(CATEGORY_NAMES[index]) });
        match id {
            None if log.record.was_asked(&CATEGORY) => {
                entry.void("喪失資格一", msg!("score-ctarl-no-category"))
            }
            Some("mobile") => entry.void("喪失資格六", msg!("score-ctarl-moved")),
            Some("single" | "multi") => entry.notes.push(msg!("score-ctarl-no-site")),
            _ => {}
        }
        if log.call.ends_with("/M") {
            entry.notes.push(msg!("score-ctarl-signs-mobile"));
        }
        let (inside, outside): (Vec<_>, Vec<_>) =
            log.contacts.iter().map(|it| it.at).partition(|&at| self.period.contains(at));
        if self.outside_period_disqualifies && !outside.is_empty() {
            let cause = msg!("score-outside-period");
            entry.void("喪失資格五", by_setting(cause, "outside_period_disqualifies"));
        }
        let gaps = inside.windows(2).map(|pair| pair[1] - pair[0]);
        let secs: i64 = gaps.filter(|&gap| gap < i64::from(self.rest_minutes) * 60).sum();
        if Exact::from(secs) > self.single_hours * 3600 {
            let minutes = (secs + 59) / 60;
            let cause = msg!(
                "score-ctarl-hours",
                hours = minutes / 60,
                minutes = minutes % 60,
                limit = self.single_hours,
                rest = self.rest_minutes
            );
            match id {
                Some(id) if id.starts_with("single") => entry.void("喪失資格五", cause),
                None => entry.notes.push(msg!("score-ctarl-if-single", cause = cause)),
                Some(_) => {}
            }
        }
    }

    /// 喪失資格 二.
    fn check_claim(&self, record: &Record<'_>, score: Exact, entry: &mut Entry) {
        let claimed = record.quantity(&CLAIMED);
        entry.figures.push(claimed);
        let (percent, limit) = (self.claim_percent, score * self.claim_percent / 100);
        match claimed.map(|claimed| (claimed, (claimed - score).abs())) {
            None if record.was_asked(&CLAIMED) => {
                entry.void("喪失資格二", msg!("score-ctarl-no-claim"))
            }
            None => entry.notes.push(msg!("score-ctarl-claim-unchecked")),
            Some((claimed, _)) if claimed == score => {}
            Some((claimed, gap)) if gap < limit => {
                entry.notes.push(msg!("score-claim-differs", claimed = claimed, score = score))
            }
            Some((claimed, gap)) => {
                let cause = msg!(
                    "score-ctarl-claim-off",
                    claimed = claimed,
                    score = score,
                    gap = gap,
                    percent = percent,
                    limit = limit
                );
                entry.void("喪失資格二", cause);
            }
        }
    }

    /// 獎勵方式 三: the best of each call area, whatever their category.
    fn areas_ranking(
        &self,
        stations: &mut [Entry],
        homes: &[Area],
        ties: Ties,
    ) -> (Ranking, Vec<Award>) {
        let mut areas = BTreeMap::<Area, Vec<&mut Entry>>::new();
        stations
            .iter_mut()
            .zip(homes)
            .for_each(|(station, home)| areas.entry(*home).or_default().push(station));
        let (mut all, mut awards) = (Vec::new(), Vec::new());
        for (area, mut stations) in areas {
            let is_large = stations.len() >= self.awards.large_area_from.into();
            let places =
                if is_large { self.awards.large_area_places } else { self.awards.area_places };
            if stations.len() == UNSTATED_ENTRANTS {
                stations
                    .iter_mut()
                    .for_each(|it| it.notes.push(msg!("score-ctarl-ten", places = places)));
            }
            let class = Some(Label { id: area.id(), name: area.name() });
            let bare = |it: &Entry| Entry {
                name: it.name.clone(),
                class: class.clone(),
                score: it.score,
                order: it.order.clone(),
                ..Entry::default()
            };
            let mut entries: Vec<Entry> =
                stations.iter().filter(|it| it.is_valid()).map(|it| bare(it)).collect();
            place(&mut entries, ties, None);
            let title = msg!("score-ctarl-area-award", area = area.name());
            awards.extend(award(&entries, places.into(), "area", &title));
            all.extend(entries);
        }
        let title = msg!("score-ctarl-areas");
        (Ranking { id: "areas", title, ..Ranking::new(STATION.name(), all) }, awards)
    }
}

/// 喪失資格 八: the same power on both bands.
fn check_power(log: &Log<'_, Qso>, entry: &mut Entry) {
    let [vhf, uhf] = [0, 1].map(|band: u8| {
        let sent =
            log.contacts.iter().filter(|it| it.channel == band).map(|it| it.detail.sent.milliwatts);
        let milliwatts: BTreeSet<u32> = sent.collect();
        milliwatts.into_iter().map(|power| Exact::from(power) / 1000).collect::<Vec<_>>()
    });
    if vhf != uhf && !vhf.is_empty() && !uhf.is_empty() {
        entry.void("喪失資格八", msg!("score-ctarl-two-powers", vhf = vhf, uhf = uhf));
    } else if vhf.len().max(uhf.len()) > 1 {
        entry.notes.push(msg!("score-ctarl-power-varies", watts = vhf.max(uhf)));
    }
}
