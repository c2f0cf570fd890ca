//! The report: a ranking to sign, then every copy beside what was sent, with the reason for each
//! lost mark.

use std::iter::once;

use baowen_key::{Kind, points};
use baowen_lang::{Explain, Lang, Message, lookup, msg};
use baowen_paper::{Cell, Mark, Pair, Report, Table};

use super::{Batch, Grade, Grader, Rule, Step};
use crate::rank;

/// The groups in a row of the sheet.
const ACROSS: usize = 5;

impl Grader {
    /// The report to print or save.
    pub fn report(&self, batch: &Batch, lang: Lang) -> Report {
        let mut out = Writer::new(self, lang, false);
        out.report.sheet(out.say(msg!("grade-sheet-ranking")));
        out.rule();
        let unread = batch.unread.iter().map(Explain::explain);
        for warning in self.warnings.iter().cloned().chain(unread) {
            out.report.warning(out.say(warning));
        }
        let order = out.ranking(batch);
        out.report.signatures(
            [msg!("grade-sign-judge"), msg!("grade-sign-chief"), msg!("grade-sign-date")]
                .map(|label| label.text(lang)),
        );
        if !order.is_empty() {
            out.report.sheet(out.say(msg!("grade-sheet-copies")));
            out.report.heading(out.say(msg!("grade-sheet-copies")));
        }
        order.into_iter().for_each(|index| out.copy(&batch.grades[index]));
        out.report
    }

    /// The same for a terminal, where what comes last is seen first: the copies in the order
    /// given, then their ranking. It leaves out the copies that were not marked.
    pub fn summary(&self, batch: &Batch, lang: Lang) -> Report {
        let mut out = Writer::new(self, lang, true);
        out.rule();
        batch.grades.iter().for_each(|grade| out.copy(grade));
        if batch.grades.len() > 1 {
            out.report.heading(out.say(msg!("grade-sheet-ranking")));
            out.ranking(batch);
        }
        out.report
    }
}

struct Writer<'a> {
    grader: &'a Grader,
    report: Report,
    lang: Lang,
    /// Whether it must fit a terminal.
    brief: bool,
}

/// The columns of the ranking: each one's heading, and its cell for each grade.
struct Columns<'a> {
    grades: &'a [Grade],
    all: Vec<(Message, Vec<Cell>)>,
}

impl<'a> Columns<'a> {
    fn add<T: Into<Cell>>(&mut self, wanted: bool, title: Message, cell: impl Fn(&'a Grade) -> T) {
        let cells = self.grades.iter().map(|grade| cell(grade).into());
        self.all.extend(wanted.then(|| (title, cells.collect())));
    }
}

impl<'a> Writer<'a> {
    fn new(grader: &'a Grader, lang: Lang, brief: bool) -> Self {
        let title = msg!("grade-title", kind = kind_name(grader, lang)).text(lang);
        Self { grader, report: Report::new(title, lang), lang, brief }
    }

    fn say(&self, message: Message) -> String {
        message.text(self.lang)
    }

    fn table(&self, headings: impl IntoIterator<Item = Message>) -> Table {
        Table::new(headings.into_iter().map(|heading| self.say(heading)))
    }

    fn rule(&mut self) {
        let options = &self.grader.options;
        self.report.paragraph(self.say(match self.grader.rule {
            Rule::Chars if options.punctuation => msg!("grade-rule-chars-punctuation"),
            Rule::Chars => msg!("grade-rule-chars"),
            Rule::Groups => msg!("grade-rule-groups", points = points::GROUP),
            Rule::Callsigns if options.camp => msg!("grade-rule-camp", points = points::CAMP),
            Rule::Callsigns => msg!("grade-rule-callsigns", voice = points::VOICE, cw = points::CW),
            Rule::Confirm => msg!("grade-rule-confirm"),
        }));
        if options.accept_variants {
            self.report.paragraph(self.say(msg!("grade-rule-variants")));
        }
    }

    /// Adds the ranking, and returns the order of its rows.
    fn ranking(&mut self, batch: &Batch) -> Vec<usize> {
        let (ranks, grades) = (batch.ranks(), &batch.grades);
        let mut order = rank::order(&ranks);
        if batch.ranks_by_class() {
            order.sort_by_cached_key(|&index| {
                grades.iter().position(|grade| grade.header.class == grades[index].header.class)
            });
        }
        let columns = self.columns(grades);
        let headings = columns.iter().map(|(heading, _)| heading.clone());
        let mut table = self.table(once(msg!("grade-column-rank")).chain(headings));
        for &index in &order {
            let cells = columns.iter().map(|(_, cells)| cells[index].clone());
            table.row(once(ranks[index].into()).chain(cells));
        }
        self.report.table(table);
        order
    }

    fn columns(&self, grades: &[Grade]) -> Vec<(Message, Vec<Cell>)> {
        let (full, is_confirm) = (!self.brief, self.grader.rule == Rule::Confirm);
        let any = |has: fn(&Grade) -> bool| grades.iter().any(has);
        let has_team = any(|it| it.header.team.as_ref().is_some_and(|team| *team != it.name));
        let has_member = any(|it| it.header.name.as_ref().is_some_and(|name| *name != it.name));
        let has_class = any(|grade| grade.header.class.is_some());
        let has_message = !is_confirm && (full || self.grader.sent.len() > 1);
        let has_modes = any(|grade| grade.cw_correct.is_some());
        let has_time = any(|grade| grade.time_secs.is_some());
        let has_notes = any(|grade| !grade.warnings.is_empty() || grade.machine_read);
        let kind = kind_name(self.grader, self.lang);
        let tenths = |value: Option<f64>| value.map(|value| Cell::number(format!("{value:.1}")));
        let word = |message| Cell::from(self.say(message));

        let mut columns = Columns { grades, all: Vec::new() };
        columns.add(true, msg!("grade-column-name"), |it| &it.name);
        columns.add(full && has_member, msg!("grade-column-member"), |it| it.header.name.as_ref());
        columns.add(full && has_team, msg!("grade-column-team"), |it| it.header.team.as_ref());
        columns.add(has_class, msg!("grade-column-class"), |it| it.header.class.as_ref());
        columns.add(full, msg!("grade-column-kind"), |_| &kind);
        columns.add(has_message, msg!("grade-column-message"), |it| it.message);
        columns.add(true, msg!("grade-column-correct"), |it| it.correct);
        columns.add(true, msg!("grade-column-wrong"), |it| it.wrong);
        columns.add(true, msg!("grade-column-missed"), |it| it.missed);
        columns.add(true, msg!("grade-column-extra"), |it| it.extra);
        columns.add(full, msg!("grade-column-total"), |it| it.total);
        columns.add(full && has_modes, msg!("grade-column-voice"), |it| it.voice_correct);
        columns.add(has_modes, msg!("grade-column-cw"), |it| it.cw_correct);
        columns.add(is_confirm, msg!("grade-column-factor"), |it| tenths(it.band_factor()));
        columns.add(has_time, msg!("grade-column-time"), |it| tenths(it.time_secs));
        columns.add(true, msg!("grade-column-score"), |it| Cell::from(it.score).bold());
        columns.add(full || any(|it| !it.valid), msg!("grade-column-valid"), |it| match it.valid {
            true => word(msg!("grade-yes")),
            false => word(msg!("grade-no")).mark(Mark::Wrong),
        });
        columns.add(has_notes, msg!("grade-column-notes"), |it| match it.machine_read {
            true => word(msg!("grade-see-machine")).mark(Mark::Missed),
            false if it.warnings.is_empty() => Cell::empty(),
            false => word(msg!("grade-see-warnings")).mark(Mark::Missed),
        });
        columns.all
    }

    fn copy(&mut self, grade: &Grade) {
        let Grade { name, score, max_score, correct, wrong, missed, extra, total, .. } = grade;
        self.report.subheading(self.say(match grade.band_factor() {
            Some(factor) => {
                msg!("grade-heading-factor", name = name, factor = format!("{factor:.1}"))
            }
            None if grade.valid => {
                msg!("grade-heading", name = name, score = score, max = max_score)
            }
            None => msg!("grade-heading-invalid", name = name, score = score, max = max_score),
        }));
        let counts = msg!(
            "grade-counts",
            correct = correct,
            wrong = wrong,
            missed = missed,
            extra = extra,
            total = total
        );
        let sent = self.grader.sent.iter().find(|it| it.numbered && it.number == grade.message);
        self.report.paragraph(self.say(match sent {
            Some(sent) => msg!("grade-counts-of", message = sent.title(), counts = counts),
            None => counts,
        }));
        grade.warnings.iter().for_each(|warning| self.report.warning(warning.text(self.lang)));
        grade.notes.iter().for_each(|note| self.report.note(note.text(self.lang)));
        match grade.rule {
            Rule::Chars => self.characters(grade),
            Rule::Groups => {
                self.grid(grade);
                self.list(grade, |step| step.mark != Mark::Correct);
            }
            Rule::Callsigns | Rule::Confirm => self.list(grade, |_| true),
        }
    }

    fn characters(&mut self, grade: &Grade) {
        self.report.comparison(
            grade.steps.iter().map(|step| Pair::new(&step.sent, &step.copied, step.mark)).collect(),
        );
        // A stretch of missed or extra characters has one reason. A terminal shows only those
        // reasons that the signs under the characters don't.
        let is_stretch =
            |a: &Step, b: &Step| a.mark == b.mark && !a.is_remarkable() && !b.is_remarkable();
        let mut table = self.fault_table();
        let (mut any, mut before) = (false, None);
        for run in grade.steps.chunk_by(is_stretch) {
            let (first, last) = (&run[0], &run[run.len() - 1]);
            if first.mark != Mark::Correct && (!self.brief || first.is_remarkable()) {
                let place = match (first.index, last.index, before) {
                    (Some(first), Some(last), _) if first < last => {
                        format!("{}–{}", first + 1, last + 1)
                    }
                    (Some(only), ..) => (only + 1).to_string(),
                    (None, _, Some(before)) => {
                        self.say(msg!("grade-after", place = before + 1_usize))
                    }
                    (None, _, None) => self.say(msg!("grade-at-start")),
                };
                let text = |side: fn(&Step) -> &String| {
                    run.iter().map(|step| side(step).as_str()).collect::<String>()
                };
                let whole = Step {
                    sent: text(|step| &step.sent),
                    copied: text(|step| &step.copied),
                    ..first.clone()
                };
                table.row(self.fault_row(place, &whole));
                any = true;
            }
            before = last.index.or(before);
        }
        if any {
            self.report.table(table);
        }
    }

    fn fault_table(&self) -> Table {
        self.table([
            msg!("grade-column-place"),
            msg!("paper-sent"),
            msg!("paper-copied"),
            msg!("grade-column-mark"),
            msg!("grade-column-reason"),
        ])
    }

    fn fault_row(&self, place: String, step: &Step) -> [Cell; 5] {
        let verdict = match step.mark {
            Mark::Correct => msg!("grade-mark-correct"),
            Mark::Wrong => msg!("grade-mark-wrong"),
            Mark::Missed => msg!("grade-mark-missed"),
            _ => msg!("grade-mark-extra"),
        };
        let reason = match (&step.details()[..], step.mark) {
            (_, Mark::Correct) => None,
            ([], Mark::Wrong) => Some(msg!("grade-why-wrong")),
            ([], Mark::Missed) if step.copied.is_empty() => Some(msg!("grade-why-missed")),
            ([], Mark::Missed) => Some(msg!("grade-why-placeholder")),
            ([], _) => Some(msg!("grade-why-extra")),
            (details, _) => Some(msg!("grade-why", details = details)),
        };
        let code = |text: &String| Cell::from(text).slashed();
        [
            place.into(),
            code(&step.sent),
            code(&step.copied).mark(step.mark),
            Cell::from(self.say(verdict)).mark(step.mark),
            reason.map(|reason| self.say(reason)).into(),
        ]
    }

    /// The sheet as it is printed, with what was copied under what was sent.
    fn grid(&mut self, grade: &Grade) {
        let cells = &grade.steps[..grade.total.min(grade.steps.len())];
        let numbers = (1..=ACROSS.min(cells.len())).map(|column| column.to_string());
        let mut table = Table::new(once(String::new()).chain(numbers));
        for row in cells.chunks(ACROSS) {
            let copied = |step: &Step| {
                let sign = match step.mark {
                    Mark::Correct => return Cell::from(&step.copied).slashed(),
                    Mark::Wrong => msg!("paper-sign-wrong"),
                    _ => msg!("paper-sign-missed"),
                };
                let text = format!("{} [{}]", step.copied, self.say(sign));
                Cell::from(text.trim()).slashed().mark(step.mark)
            };
            let sent = row.iter().map(|step| Cell::from(&step.sent).slashed().bold());
            table.row(once(Cell::from(self.say(msg!("paper-sent"))).bold()).chain(sent));
            table.row(once(self.say(msg!("paper-copied")).into()).chain(row.iter().map(copied)));
        }
        self.report.table(table);
    }

    fn list(&mut self, grade: &Grade, wanted: fn(&Step) -> bool) {
        let mut table = self.fault_table();
        for step in grade.steps.iter().filter(|step| wanted(step)) {
            let place = step.index.map(|index| match grade.labels.get(index) {
                Some(band) if grade.rule == Rule::Confirm => band.clone(),
                Some(mode) => format!("{} {mode}", index + 1),
                None => (index + 1).to_string(),
            });
            table.row(self.fault_row(place.unwrap_or_default(), step));
        }
        if grade.steps.iter().any(wanted) {
            self.report.table(table);
        }
    }
}

fn kind_name(grader: &Grader, lang: Lang) -> String {
    let id = format!("grade-kind-{}", grader.kind.map_or("text", Kind::name));
    lookup(lang, &id).unwrap_or(id)
}
