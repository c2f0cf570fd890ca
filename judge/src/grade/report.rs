//! The report: a ranking to sign, then every copy beside what was sent, with the reason for each
//! lost mark.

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
        for warning in
            self.warnings.iter().cloned().chain(batch.unread.iter().map(Explain::explain))
        {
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

/// A column of the ranking.
type Column<'a> = (Message, Box<dyn Fn(&Grade) -> Cell + 'a>);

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
        let mut table = self.table(
            [msg!("grade-column-rank")]
                .into_iter()
                .chain(columns.iter().map(|(heading, _)| heading.clone())),
        );
        for &index in &order {
            table.row(
                [Cell::from(ranks[index])]
                    .into_iter()
                    .chain(columns.iter().map(|(_, cell)| cell(&grades[index]))),
            );
        }
        self.report.table(table);
        order
    }

    fn columns(&self, grades: &[Grade]) -> Vec<Column<'a>> {
        let (lang, full, rule) = (self.lang, !self.brief, self.grader.rule);
        let any = |has: fn(&Grade) -> bool| grades.iter().any(has);
        let kind = kind_name(self.grader, lang);
        let mut columns: Vec<Column> = Vec::new();
        let mut add = |wanted: bool, heading: Message, cell: Box<dyn Fn(&Grade) -> Cell>| {
            columns.extend(wanted.then_some((heading, cell)))
        };
        let has_team =
            any(|grade| grade.header.team.as_ref().is_some_and(|team| *team != grade.name));
        let has_member =
            any(|grade| grade.header.name.as_ref().is_some_and(|name| *name != grade.name));
        let has_modes = any(|grade| grade.cw_correct.is_some());
        add(true, msg!("grade-column-name"), Box::new(|grade| Cell::from(&grade.name)));
        add(
            full && has_member,
            msg!("grade-column-member"),
            Box::new(|grade| grade.header.name.as_ref().into()),
        );
        add(
            full && has_team,
            msg!("grade-column-team"),
            Box::new(|grade| grade.header.team.as_ref().into()),
        );
        add(
            any(|grade| grade.header.class.is_some()),
            msg!("grade-column-class"),
            Box::new(|grade| grade.header.class.as_ref().into()),
        );
        add(full, msg!("grade-column-kind"), Box::new(move |_| Cell::from(&kind)));
        add(
            rule != Rule::Confirm && (full || self.grader.sent.len() > 1),
            msg!("grade-column-message"),
            Box::new(|grade| grade.message.into()),
        );
        add(true, msg!("grade-column-correct"), Box::new(|grade| grade.correct.into()));
        add(true, msg!("grade-column-wrong"), Box::new(|grade| grade.wrong.into()));
        add(true, msg!("grade-column-missed"), Box::new(|grade| grade.missed.into()));
        add(true, msg!("grade-column-extra"), Box::new(|grade| grade.extra.into()));
        add(full, msg!("grade-column-total"), Box::new(|grade| grade.total.into()));
        add(
            full && has_modes,
            msg!("grade-column-voice"),
            Box::new(|grade| grade.voice_correct.into()),
        );
        add(has_modes, msg!("grade-column-cw"), Box::new(|grade| grade.cw_correct.into()));
        add(
            rule == Rule::Confirm,
            msg!("grade-column-factor"),
            Box::new(|grade| {
                grade.band_factor().map(|factor| Cell::number(format!("{factor:.1}"))).into()
            }),
        );
        add(
            any(|grade| grade.time_secs.is_some()),
            msg!("grade-column-time"),
            Box::new(|grade| grade.time_secs.map(|secs| Cell::number(format!("{secs:.1}"))).into()),
        );
        add(true, msg!("grade-column-score"), Box::new(|grade| Cell::from(grade.score).bold()));
        let valid = move |grade: &Grade| match grade.valid {
            true => Cell::from(msg!("grade-yes").text(lang)),
            false => Cell::from(msg!("grade-no").text(lang)).mark(Mark::Wrong),
        };
        add(full || any(|grade| !grade.valid), msg!("grade-column-valid"), Box::new(valid));
        let remark = move |grade: &Grade| match (grade.warnings.is_empty(), grade.machine_read) {
            (true, false) => Cell::empty(),
            (_, true) => Cell::from(msg!("grade-see-machine").text(lang)).mark(Mark::Missed),
            (false, _) => Cell::from(msg!("grade-see-warnings").text(lang)).mark(Mark::Missed),
        };
        add(
            any(|grade| !grade.warnings.is_empty() || grade.machine_read),
            msg!("grade-column-notes"),
            Box::new(remark),
        );
        columns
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
        let sent = self
            .grader
            .sent
            .iter()
            .find(|sent| sent.number == grade.message)
            .filter(|sent| sent.numbered);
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
            _ => self.list(grade, |_| true),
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
        let mut table = Table::new(
            [String::new()]
                .into_iter()
                .chain((1..=ACROSS.min(cells.len())).map(|column| column.to_string())),
        );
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
            table.row([Cell::from(self.say(msg!("paper-sent"))).bold()].into_iter().chain(sent));
            table.row(
                [Cell::from(self.say(msg!("paper-copied")))]
                    .into_iter()
                    .chain(row.iter().map(copied)),
            );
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
