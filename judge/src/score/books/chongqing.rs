//! Chongqing's station set-up race (§5): seven items make a base score, and each band on which the
//! monitor confirmed a contact raises it by a tenth.

mod form;
mod settings;

use baowen_lang::{Message, msg};

use self::form::*;
pub(super) use self::settings::Chongqing;
use self::settings::{Boundary, Each, Over, Voids};
use crate::rank::Ties;
use crate::score::exact::Exact;
use crate::score::input::{Column, Form, Graded, Record, Tables};
use crate::score::rules::Rules;
use crate::score::standings::{Entry, Outcome, Ranking, by_setting, place, terms};
use crate::score::text::at;

/// More of anything on one team's site is a slip of the pen. Fewer may already earn the maximum.
const MAX_COUNT: u32 = 20;

const FIGURES: [(&str, &str); 9] = [
    ("members", "score-chongqing-members"),
    ("tent", "score-chongqing-tent"),
    ("furniture", "score-chongqing-furniture"),
    ("antenna", "score-chongqing-antenna"),
    ("radio", "score-chongqing-radio"),
    ("power", "score-chongqing-power"),
    ("time", "score-chongqing-time"),
    ("base", "score-chongqing-base"),
    ("factor", "score-chongqing-factor"),
];

impl Rules for Chongqing {
    const FORMS: &[Form] = &[FORM];
    const GRADED: Graded = Graded::filling(&[("confirm", "correct", CONFIRMED)]);

    fn score(&self, tables: &Tables, ties: Ties) -> Outcome {
        let card = |record| Card { rules: self, record, entry: Entry::default() }.score();
        let records = tables.records(&[TEAM]);
        let mut teams: Vec<Entry> = records.iter().map(card).collect();
        place(&mut teams, ties, Some(&msg!("score-chongqing-tie-break")));
        Ranking::new(TEAM.name(), teams).with_figures(&FIGURES).into()
    }
}

/// One team's form while it is being scored.
struct Card<'a> {
    rules: &'a Chongqing,
    record: &'a Record<'a>,
    entry: Entry,
}

impl Card<'_> {
    fn score(mut self) -> Entry {
        let Self { rules, record, .. } = self;
        let secs = record.need(&TIME, record.secs(&TIME, Some(rules.time.limit_secs)));
        let items = [
            self.item("5(1)", &[NO_CLASS_B], Self::members),
            self.item("5(2)①②", &[TENT_VOID], Self::tent),
            self.item("5(3)①②", &[FURNITURE_VOID], Self::furniture),
            self.item("5(4)①②", &[ANTENNA_VOID, ANTENNA_FELL], Self::antenna),
            self.item("5(5)①", &[RADIO_VOID], Self::radio),
            self.item("5(6)①", &[POWER_VOID], Self::power),
            self.time(secs),
        ];
        self.disputed(&NO_CLASS_B, rules.no_class_b_voids, "5(1)", "no_class_b_voids");
        self.disputed(&ANTENNA_FELL, rules.fallen_antenna_voids, "4(3)④", "fallen_antenna_voids");

        let mut entry = self.entry;
        let text = msg!("score-chongqing-sum", items = terms(&items));
        let base = entry.step("5(8)①", text, items.into_iter().sum::<Exact>());
        let bands = record.tally(&CONFIRMED, rules.contacts.bands.into());
        let factor = entry.times("5(8)②", CONFIRMED.name(), bands, rules.contacts.factor);
        let text = msg!("score-chongqing-product", base = base, factor = factor);
        let score = entry.step("5(8)③", text, base * (factor + 1));
        entry.close(record);
        let figures = items.into_iter().chain([base, factor]).map(Some).collect();
        let (name, order) = (record.title(&TEAM), vec![-score, secs]);
        Entry { name, score: Some(score), order, figures, ..entry }
    }

    /// An item's points, or none if one of its faults is marked. Its cells may then be empty.
    fn item(
        &mut self,
        clause: &'static str,
        faults: &[Column],
        points: fn(&mut Self) -> Exact,
    ) -> Exact {
        let marked: Vec<Message> =
            faults.iter().filter(|it| self.record.is_marked(it)).map(Column::name).collect();
        match marked.is_empty() {
            true => points(self),
            false => self.entry.step(clause, msg!("score-chongqing-void", faults = marked), 0),
        }
    }

    /// A fault whose cost the text leaves open.
    fn disputed(&mut self, fault: &Column, voids: Voids, clause: &'static str, setting: &str) {
        match voids {
            _ if !self.record.is_marked(fault) => {}
            Voids::Item => self.entry.notes.push(msg!(
                "score-chongqing-item-only",
                fault = fault.name(),
                setting = setting
            )),
            Voids::Result => self.entry.void(clause, by_setting(fault.name(), setting)),
        }
    }

    fn members(&mut self) -> Exact {
        self.each("5(1)", &LICENSED, &self.rules.licensed)
    }

    fn tent(&mut self) -> Exact {
        let rules = &self.rules.tent;
        let sides = self.each("5(2)③", &TENT_SIDES, &rules.sides);
        let people = self.each("5(2)④", &TENT_PEOPLE, &rules.people);
        let (answer, points) = match self.record.need(&IN_TENT, self.record.flag(&IN_TENT)) {
            true => (msg!("score-yes"), rules.station_inside),
            false => (msg!("score-no"), Exact::ZERO),
        };
        sides + people + self.entry.step("5(2)⑤", at(IN_TENT.name(), answer), points)
    }

    fn furniture(&mut self) -> Exact {
        let rules = &self.rules.furniture;
        let height = self.over("5(3)③", &TABLE_HEIGHT, &rules.height_cm);
        let (a, b) = (self.record.amount(&TABLE_LENGTH), self.record.amount(&TABLE_WIDTH));
        let (length, width) = (a.max(b), a.min(b));
        let reached =
            rules.length_cm.iter().filter(|step| length > step.over && width > rules.width_over_cm);
        let points = reached.map(|step| step.points).max().unwrap_or_default();
        if width == rules.width_over_cm || rules.length_cm.iter().any(|step| step.over == length) {
            self.entry.notes.push(msg!("score-chongqing-table-strict"));
        }
        let top = self.entry.step(
            "5(3)④",
            msg!("score-chongqing-table", length = length, width = width),
            points,
        );
        height + top + self.each("5(3)⑤", &STOOLS, &rules.stools)
    }

    fn antenna(&mut self) -> Exact {
        let rules = &self.rules.antenna;
        let height = self.over("5(4)③", &ANTENNA_HEIGHT, &rules.height_m);
        let mast = self.record.amount(&MAST_HEIGHT);
        let guys = match mast > rules.guyed_over_m {
            true => self.each("5(4)④", &GUYS, &rules.guys),
            false => self.entry.step(
                "5(4)④",
                msg!("score-chongqing-mast-low", mast = mast, over = rules.guyed_over_m),
                0,
            ),
        };
        if mast > rules.mast_limit_m {
            self.entry.notes.push(msg!(
                "score-chongqing-mast-high",
                mast = mast,
                limit = rules.mast_limit_m
            ));
        }
        let (form, points) = match self.record.need(&HF_ANTENNA, self.record.choice(&HF_ANTENNA)) {
            0 | 1 => (msg!("score-chongqing-gp"), rules.gp_or_wire),
            2 | 3 => (msg!("score-chongqing-vee"), rules.vee),
            4 => (msg!("score-chongqing-yagi"), rules.yagi),
            _ => (msg!("score-chongqing-other"), Exact::ZERO),
        };
        height + guys + self.entry.step("5(4)⑤", at(HF_ANTENNA.name(), form), points)
    }

    fn radio(&mut self) -> Exact {
        let rules = &self.rules.radio;
        self.each("5(5)②", &RADIO_BANDS, &rules.bands)
            + self.scale("5(5)③", &HF_POWER, Some(self.record.amount(&HF_POWER)), &rules.hf_w)
            + self.scale("5(5)④", &VHF_POWER, Some(self.record.amount(&VHF_POWER)), &rules.vhf_w)
    }

    fn power(&mut self) -> Exact {
        let (rules, record) = (&self.rules.power, self.record);
        // A station has some power, so three empty cells are an oversight.
        if [BATTERY, GENERATOR, GREEN].iter().all(|column| !record.is_filled(column)) {
            record.need::<Exact>(&BATTERY, None);
        }
        let battery = self.scale("5(6)②", &BATTERY, record.quantity(&BATTERY), &rules.battery_wh);
        let generator =
            self.scale("5(6)③", &GENERATOR, record.quantity(&GENERATOR), &rules.generator_w);
        let green = match record.quantity(&GREEN) {
            Some(_) => self.over("5(6)④", &GREEN, &rules.green_w),
            None => self.unused("5(6)④", &GREEN),
        };
        let sources = [battery, generator, green];
        if sources.iter().filter(|&&points| points > Exact::ZERO).count() > 1 {
            if !rules.add_sources {
                let best = battery.max(generator).max(green);
                self.entry.notes.push(msg!("score-chongqing-best-source"));
                return self.entry.step("5(6)", msg!("score-chongqing-power"), best);
            }
            self.entry.notes.push(msg!("score-chongqing-sources-added"));
        }
        sources.into_iter().sum()
    }

    fn time(&mut self, secs: Exact) -> Exact {
        let rules = &self.rules.time;
        let starts = self.record.count(&FALSE_STARTS, MAX_COUNT).unwrap_or(0);
        if secs > rules.limit_secs {
            self.entry
                .void("5(7)④", msg!("score-over-time", secs = secs, limit = rules.limit_secs));
        }
        let (limit, each, divisor) =
            (rules.limit_secs, rules.false_start_secs, rules.secs_per_point);
        let text = msg!(
            "score-chongqing-time-step",
            limit = limit,
            secs = secs,
            starts = starts,
            each = each,
            divisor = divisor
        );
        self.entry.step("5(7)②③", text, (limit - secs - each * starts) / divisor)
    }

    fn unused(&mut self, clause: &'static str, column: &Column) -> Exact {
        self.entry.step(clause, msg!("score-chongqing-unused", what = column.name()), 0)
    }

    fn each(&mut self, clause: &'static str, column: &Column, rule: &Each) -> Exact {
        let count = self.record.tally(column, MAX_COUNT);
        let text = msg!(
            "score-chongqing-each",
            what = column.name(),
            count = count,
            each = rule.each,
            most = rule.most
        );
        self.entry.step(clause, text, (rule.each * count).min(rule.most))
    }

    /// "Greater than" where it is the only condition, and therefore strict.
    fn over(&mut self, clause: &'static str, column: &Column, rule: &Over) -> Exact {
        let value = self.record.amount(column);
        let measure = measure(column, value);
        if value == rule.over {
            self.entry.notes.push(msg!("score-chongqing-strict", measure = measure));
        }
        let text = msg!("score-chongqing-over", measure = measure, over = rule.over);
        self.entry.step(clause, text, if value > rule.over { rule.points } else { Exact::ZERO })
    }

    /// A scale whose text gives a boundary to neither side.
    fn scale(
        &mut self,
        clause: &'static str,
        column: &Column,
        value: Option<Exact>,
        steps: &[Over],
    ) -> Exact {
        let Some(value) = value.filter(|&value| value > Exact::ZERO) else {
            return self.unused(clause, column);
        };
        let (measure, is_higher) =
            (measure(column, value), self.rules.boundary == Boundary::Higher);
        if steps.iter().any(|step| step.over == value) {
            self.entry.notes.push(match is_higher {
                true => msg!("score-chongqing-higher", measure = measure),
                false => msg!("score-chongqing-lower", measure = measure),
            });
        }
        let reached =
            steps.iter().filter(|step| value > step.over || is_higher && value == step.over);
        let points = reached.max_by_key(|step| step.over).map(|step| step.points);
        self.entry.step(clause, measure, points.unwrap_or_default())
    }
}

fn measure(column: &Column, value: Exact) -> Message {
    msg!("score-measure", what = column.name(), value = value, unit = column.symbol())
}
