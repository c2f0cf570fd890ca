//! The standings as a report for people.

use baowen_lang::{Lang, Message, msg};
use baowen_paper::{Cell, Report, Table};

use super::exact::Exact;
use super::standings::{Award, Entry, Ranking, Standings};
use super::text::plain;

/// How many of a log's findings the summary shows.
const SUMMARY_FINDINGS: usize = 10;

impl Standings {
    /// The results sheet: rankings, awards, invalid results and a signature line; then the working
    /// of every score, and every contact that was struck or is in doubt.
    pub fn report(&self, lang: Lang) -> Report {
        let mut writer = Writer::new(self, lang);
        writer.report.sheet(writer.text(&msg!("score-results")));
        self.warnings.iter().for_each(|warning| writer.report.warning(warning.text(lang)));
        writer.results();
        writer.report.signatures(
            [msg!("score-sign-chief"), msg!("score-sign-scorer"), msg!("score-sign-date")]
                .map(|it| it.text(lang)),
        );
        writer.report.sheet(writer.text(&msg!("score-working")));
        writer.working(0);
        writer.findings();
        writer.report
    }

    /// The same for a terminal: without the warnings and the signature line, and with only the
    /// first few findings of each log.
    pub fn summary(&self, lang: Lang) -> Report {
        let mut writer = Writer::new(self, lang);
        writer.results();
        writer.working(SUMMARY_FINDINGS);
        writer.report
    }
}

fn cell(value: Option<Exact>) -> Cell {
    value.map_or_else(Cell::empty, |value| Cell::number(value.rounded()))
}

struct Writer<'a> {
    standings: &'a Standings,
    lang: Lang,
    report: Report,
}

impl<'a> Writer<'a> {
    fn new(standings: &'a Standings, lang: Lang) -> Self {
        Self { standings, lang, report: Report::new(standings.title.text(lang), lang) }
    }

    fn text(&self, message: &Message) -> String {
        message.text(self.lang)
    }

    /// A table under its heading, if it has any rows.
    fn section(&mut self, heading: &Message, columns: &[Message], rows: Vec<Vec<Cell>>) {
        if !rows.is_empty() {
            self.report.heading(self.text(heading));
            self.table(columns, rows);
        }
    }

    fn table(&mut self, columns: &[Message], rows: impl IntoIterator<Item = Vec<Cell>>) {
        let mut table = Table::new(columns.iter().map(|heading| self.text(heading)));
        rows.into_iter().for_each(|row| table.row(row));
        self.report.table(table);
    }

    /// The rankings whose entries have working.
    fn worked(&self) -> impl Iterator<Item = &'a Ranking> + use<'a> {
        [&self.standings.outcome.results].into_iter().chain(&self.standings.outcome.teams)
    }

    fn results(&mut self) {
        let (outcome, lang) = (&self.standings.outcome, self.lang);
        if self.standings.is_edited {
            self.report.note(self.text(&msg!("score-edited", name = self.standings.name)));
        }
        self.worked().chain(&outcome.events).for_each(|ranking| self.ranking(ranking));
        let columns =
            [msg!("score-award"), msg!("score-rank"), outcome.results.name_heading.clone()];
        let row = |it: &Award| vec![it.title.text(lang).into(), it.rank.into(), (&it.name).into()];
        self.section(&msg!("score-awards"), &columns, outcome.awards.iter().map(row).collect());

        let mut rows = Vec::new();
        for ranking in self.worked() {
            for entry in &ranking.entries {
                rows.extend(entry.invalid.iter().map(|reason| {
                    let texts =
                        [ranking.title.text(lang), full_name(entry, lang), reason.text(lang)];
                    Vec::from(texts.map(Cell::from))
                }));
            }
        }
        let columns = [msg!("score-ranking"), msg!("score-column-copy"), msg!("score-reason")];
        self.section(&msg!("score-invalid-results"), &columns, rows);
    }

    fn ranking(&mut self, ranking: &Ranking) {
        let (all, lang) = (&ranking.entries, self.lang);
        let has_teams = all.iter().any(|it| it.team.as_ref().is_some_and(|team| *team != it.name));
        let has_members = all.iter().any(|it| !it.members.is_empty());
        let has_classes = all.iter().any(|it| it.class.is_some());
        if !all.is_empty() {
            self.report.heading(self.text(&ranking.title));
        }
        for entries in all.chunk_by(|a, b| a.division() == b.division()) {
            match division(&entries[0], lang) {
                names if !names.is_empty() => self.report.subheading(names.join(" · ")),
                _ if has_classes => self.report.subheading(self.text(&msg!("score-no-class"))),
                _ => {}
            }
            let mut headings = vec![msg!("score-rank"), ranking.name_heading.clone()];
            headings.extend(has_teams.then(|| msg!("score-column-team")));
            headings.extend(has_members.then(|| msg!("score-members")));
            headings.extend(ranking.figures.iter().map(|(_, heading)| Message::new(heading)));
            headings.push(ranking.score_heading.clone());
            let row = |entry: &Entry| {
                let rank =
                    entry.rank.map_or_else(|| msg!("score-invalid").text(lang).into(), Cell::from);
                let mut row = vec![rank, (&entry.name).into()];
                row.extend(has_teams.then(|| entry.team.as_ref().into()));
                row.extend(has_members.then(|| plain(&entry.members).text(lang).into()));
                let figure = |index| cell(entry.figures.get(index).copied().flatten());
                row.extend((0..ranking.figures.len()).map(figure));
                let score = cell(entry.score);
                row.push(if entry.is_valid() { score.bold() } else { score });
                row
            };
            self.table(&headings, entries.iter().map(row));
        }
    }

    fn working(&mut self, findings: usize) {
        let lang = self.lang;
        let columns = [msg!("score-clause"), msg!("score-calculation"), msg!("score-value")];
        for ranking in self.worked() {
            self.report.heading(self.text(&msg!("score-working-of", ranking = ranking.title)));
            for entry in &ranking.entries {
                self.report.subheading(full_name(entry, lang));
                if !entry.working.is_empty() {
                    let rows = entry.working.iter().map(|it| {
                        vec![
                            it.clause(lang).into(),
                            it.text.text(lang).into(),
                            cell(Some(it.value)),
                        ]
                    });
                    self.table(&columns, rows);
                }
                for reason in &entry.invalid {
                    self.report.warning(self.text(&msg!("score-invalid-for", reason = reason)));
                }
                for note in entry.notes.iter().chain(entry.findings.iter().take(findings)) {
                    self.report.note(note.text(lang));
                }
                if findings > 0 && entry.findings.len() > findings {
                    let count = entry.findings.len() - findings;
                    self.report.note(self.text(&msg!("score-more-findings", count = count)));
                }
            }
        }
    }

    fn findings(&mut self) {
        let (results, lang) = (&self.standings.outcome.results, self.lang);
        if results.entries.iter().any(|entry| !entry.findings.is_empty()) {
            self.report.sheet(self.text(&msg!("score-findings")));
            self.report.heading(self.text(&msg!("score-findings")));
            let rows = (results.entries.iter()).flat_map(|entry| {
                entry
                    .findings
                    .iter()
                    .map(move |it| vec![(&entry.name).into(), it.text(lang).into()])
            });
            self.table(&[results.name_heading.clone(), msg!("score-finding")], rows);
        }
    }
}

fn division(entry: &Entry, lang: Lang) -> Vec<String> {
    [&entry.class, &entry.task].into_iter().flatten().map(|label| label.name.text(lang)).collect()
}

/// Enough to tell an entry from all others.
fn full_name(entry: &Entry, lang: Lang) -> String {
    let team = entry.team.iter().filter(|team| **team != entry.name).cloned();
    [vec![entry.name.clone()], team.collect(), division(entry, lang)].concat().join(" · ")
}
