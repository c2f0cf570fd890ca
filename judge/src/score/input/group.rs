//! Gathers the rows that are about one thing, from tables and from grade reports.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use baowen_lang::msg;

use super::column::{CLASS, Column, Kind, choose};
use super::graded::{COPY, COPY_TEAM, MEMBER};
use super::record::Record;
use super::tables::{Layout, Line, Tables};
use crate::score::text::key;

impl Tables {
    /// A record for each name in the columns `by`, in the order of the names. A name
    /// may stand in several tables, but only once in each.
    pub(in crate::score) fn records(&self, by: &[Column]) -> Vec<Record<'_>> {
        let mut records = self.group(self.lines(0), by);
        self.attach_grades(&mut records, by);
        for record in &mut records {
            record.lines.sort_by_key(|line| (line.table.number, line.row.number));
            let twice =
                record.lines.windows(2).filter(|it| it[0].table.number == it[1].table.number);
            for pair in twice {
                let [first, second] = [pair[0], pair[1]].map(|line| {
                    let names = by.iter().filter_map(|column| Some(line.cell(column)?.0.text()));
                    names.collect::<Vec<_>>().join(" ")
                });
                let row = pair[0].row.number;
                let cause = match first == second {
                    true => msg!("score-listed-twice", name = second, row = row),
                    false => msg!("score-listed-alike", name = second, other = first, row = row),
                };
                self.fault_at(pair[1], None, &cause);
            }
        }
        records
    }

    /// The same, with any number of rows for a name.
    pub(in crate::score) fn group<'a>(
        &'a self,
        lines: impl Iterator<Item = Line<'a>>,
        by: &[Column],
    ) -> Vec<Record<'a>> {
        let (class, by): (Vec<&Column>, Vec<_>) = by.iter().partition(|it| it.id == CLASS.id);
        let mut groups = BTreeMap::<Vec<String>, BTreeMap<String, Vec<Line<'a>>>>::new();
        let mut records = Vec::new();
        for line in lines {
            if by.iter().any(|column| column.required && line.cell(column).is_none()) {
                records.push(self.record(vec![line]));
                continue;
            }
            let names = by.iter().map(|column| group_key(line, column)).collect();
            let class = class.first().map(|class| line.name_key(class)).unwrap_or_default();
            groups.entry(names).or_default().entry(class).or_default().push(line);
        }
        for classes in groups.into_values() {
            // A row without its class belongs to the only class that has its name.
            match classes.keys().filter(|class| !class.is_empty()).count() {
                0 | 1 => records.push(self.record(classes.into_values().flatten().collect())),
                _ => records.extend(classes.into_values().map(|lines| self.record(lines))),
            }
        }
        records
    }

    /// Joins the records to which `key` gives the same, such as the members of a pair. `each` gets
    /// all their rows as one record, and the records themselves.
    pub(in crate::score) fn join<'a, K: Ord, T>(
        &'a self,
        records: &[Record<'a>],
        key: impl Fn(&Record<'a>) -> K,
        each: impl Fn(&Record<'a>, &[&Record<'a>]) -> T,
    ) -> Vec<T> {
        let mut groups = BTreeMap::<K, Vec<_>>::new();
        records.iter().for_each(|record| groups.entry(key(record)).or_default().push(record));
        let whole =
            |parts: &[&Record<'a>]| self.record(parts.iter().flat_map(|it| it.lines()).collect());
        groups.values().map(|parts| each(&whole(parts), parts)).collect()
    }

    /// Adds each graded copy to the record that has its name: one of the record's names, or two of
    /// them joined, as in `第一中学-张三`.
    fn attach_grades<'a>(&'a self, records: &mut [Record<'a>], by: &[Column]) {
        let mut grades = self.lines_where(|layout| layout == Layout::Graded).peekable();
        if grades.peek().is_none() {
            return;
        }
        let mut owners = HashMap::<String, BTreeSet<usize>>::new();
        for (index, record) in records.iter().enumerate() {
            let names: Vec<_> = by.iter().flat_map(|it| spellings(record.lines[0], it)).collect();
            let pairs = names.iter().flat_map(|a| names.iter().map(move |b| format!("{a}{b}")));
            for name in pairs.chain(names.iter().cloned()) {
                owners.entry(name).or_default().insert(index);
            }
        }
        for line in grades {
            let [copy, team, member] =
                [COPY, COPY_TEAM, MEMBER].map(|it| spellings(line, &it).concat());
            let names = [team.clone() + &copy, copy, team + &member, member];
            let known: Vec<_> = names.iter().filter_map(|name| owners.get(name)).collect();
            match known.iter().find(|owners| owners.len() == 1).and_then(|it| it.first()) {
                Some(&owner) => records[owner].lines.push(line),
                None => {
                    let name = line.cell(&COPY).map(|(cell, _)| cell.text()).unwrap_or_default();
                    let cause = match known.is_empty() {
                        true => msg!("score-copy-unknown", name = name),
                        false => msg!("score-copy-ambiguous", name = name),
                    };
                    self.fault_at(line, None, &cause);
                }
            }
        }
    }
}

fn group_key(line: Line<'_>, column: &Column) -> String {
    let name = line.name_key(column);
    match column.kind {
        Kind::Choice(choices) => choose(choices, &name).map_or(name, |index| index.to_string()),
        _ => name,
    }
}

fn spellings(line: Line<'_>, column: &Column) -> Vec<String> {
    let Some((cell, _)) = line.cell(column) else { return Vec::new() };
    let all = match column.kind {
        Kind::Choice(choices) => choose(choices, &cell.text()).map_or("", |index| choices[index]),
        _ => return [key(&cell.text())].into_iter().filter(|name| !name.is_empty()).collect(),
    };
    all.split('|').map(key).filter(|name| !name.is_empty()).collect()
}
