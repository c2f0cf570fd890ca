//! Reading an organizer's own messages, as people type them.

use std::collections::HashSet;

use baowen_lang::{Explain, Message, msg};
use nom::branch::alt;
use nom::bytes::complete::tag;
use nom::character::complete::{one_of, space0, u32 as number};
use nom::combinator::{opt, recognize};
use nom::sequence::delimited;
use nom::{IResult, Parser};

use super::{Line, marked, without_readings};
use crate::kinds::Definition;
use crate::{Error, MAX_LENGTH, MAX_MESSAGES, Options};

/// The groups in a row of the rulebook's grid. Its margin adds one.
pub(crate) const ROW: usize = 5;

/// The most groups that a file of the most, and longest, sheets can hold.
const MAX_LINES: usize = MAX_MESSAGES * baowen_sheet::GROUPS;

pub(crate) fn at(line: usize, cause: impl Explain) -> Error {
    Error::Line { line, cause: cause.explain() }
}

/// The line of each message, and its script.
pub(crate) fn read(
    text: &str,
    kind: &Definition,
    options: &Options,
    count: Option<usize>,
    warnings: &mut Vec<Message>,
) -> Result<(Vec<usize>, Vec<String>), Error> {
    let mut lines = lines(text);
    if let Some((line, _)) = lines.get(MAX_LINES) {
        return Err(at(*line, msg!("drill-too-many-own", max = MAX_MESSAGES)));
    }
    warnings.extend(strip_numbering(&mut lines));
    let mut messages = (kind.read)(lines, options)?;
    let (found, needed) = (messages.len(), count.unwrap_or(1));
    if found < needed {
        return Err(Error::TooFewOwn { found, needed });
    } else if count.is_some() && found > needed {
        warnings.push(msg!("drill-unused-own", found = found, used = needed));
        messages.truncate(needed);
    } else if let Some((line, _)) = messages.get(MAX_MESSAGES) {
        return Err(at(*line, msg!("drill-too-many-own", max = MAX_MESSAGES)));
    }
    // Whatever makes one team's draw luckier than another's gets a warning.
    let mut seen = HashSet::new();
    if let Some((line, _)) = messages.iter().find(|(_, text)| !seen.insert(text)) {
        warnings.push(msg!("drill-repeated-own", line = line));
    }
    let marks = messages.iter().map(|(line, script)| ((kind.marks)(script), *line));
    if let (Some((least, short)), Some((most, long))) = (marks.clone().min(), marks.max())
        && least != most
    {
        let warning = msg!("drill-unequal", least = least, short = short, most = most, long = long);
        warnings.push(warning);
    }
    Ok(messages.into_iter().unzip())
}

/// The lines that hold something, with letters and digits at their usual width.
fn lines(text: &str) -> Vec<Line> {
    let narrow = |character| match baowen_hanzi::fold_char(character) {
        narrow if narrow.is_ascii_alphanumeric() || "/-{}#".contains(narrow) => narrow,
        _ => character,
    };
    let tidy = |line: &str| {
        let line: String =
            line.chars().filter(|c| !matches!(c, '\u{feff}' | '\u{200b}')).map(narrow).collect();
        // A spreadsheet saved as text quotes some cells, and pads rows with separators.
        let line = line.trim().trim_end_matches([',', ';']);
        let unquoted = line.strip_prefix('"').and_then(|line| line.strip_suffix('"'));
        let line = unquoted.filter(|inner| !inner.contains('"')).unwrap_or(line);
        line.split_whitespace().collect::<Vec<_>>().join(" ")
    };
    let text = text.replace("\r\n", "\n");
    let lines = (1..).zip(text.split(['\n', '\r']).map(tidy));
    lines
        .filter(|(_, line)| !line.is_empty() && !line.starts_with('#'))
        .take(MAX_LINES + 1)
        .collect()
}

/// The number and the rest of a line such as `1. …`, `(2)…`, `003：…` or `报文4 …`.
fn numbered(line: &str) -> Option<(u32, &str)> {
    let opening = opt(alt((recognize(one_of("(（")), tag("报文"))));
    let parsed: IResult<_, _> =
        delimited((opening, space0), number, one_of(".．、:：)）, ")).parse(line);
    let (rest, number) = parsed.ok()?;
    let is_decimal = line[..line.len() - rest.len()].ends_with(['.', ':'])
        && rest.starts_with(|c: char| c.is_ascii_digit());
    (!is_decimal).then_some((number, rest.trim_start()))
}

/// If the lines are numbered from 1 to the last, drops the numbers, and any title above them.
fn strip_numbering(lines: &mut Vec<Line>) -> Option<Message> {
    let first = lines.iter().position(|(_, line)| numbered(line).is_some())?;
    let is_next = |(wanted, (_, line)): (u32, &Line)| {
        numbered(line).is_some_and(|(number, _)| number == wanted)
    };
    // One line that begins "1 " is more likely a message that begins with a figure.
    let is_figure = lines.len() - first == 1 && (first > 0 || lines[first].1.starts_with("1 "));
    if is_figure || !(1..).zip(&lines[first..]).all(is_next) {
        return None;
    }
    let titles: Vec<String> = lines.drain(..first).map(|(_, title)| title).collect();
    for (_, line) in lines.iter_mut() {
        *line = numbered(line)?.1.to_owned();
    }
    (!titles.is_empty()).then(|| msg!("drill-title-skipped", title = titles))
}

/// A message of running text on each line.
pub(crate) fn prose(lines: Vec<Line>, _: &Options) -> Result<Vec<Line>, Error> {
    for (line, text) in &lines {
        let length = without_readings(text).count();
        if length > MAX_LENGTH {
            return Err(at(*line, msg!("drill-too-long", length = length, max = MAX_LENGTH)));
        } else if marked(text).next().is_none() {
            return Err(at(*line, msg!("drill-nothing-to-mark")));
        }
    }
    Ok(lines)
}

pub(crate) fn character_count(script: &str) -> usize {
    without_readings(script).filter(|(_, character)| character.is_alphanumeric()).count()
}

pub(crate) fn group_count(script: &str) -> usize {
    script.split_whitespace().count()
}

/// A line's number, and its groups.
type Row = (usize, Vec<String>);

/// A message a line or, where all the lines are short, `length` groups a message over many lines.
pub(crate) fn gather(rows: Vec<Row>, length: usize) -> Result<Vec<Row>, Error> {
    if rows.len() < 2 || rows.iter().any(|(_, groups)| groups.len() > ROW || groups.len() == length)
    {
        return Ok(rows);
    }
    let (lines, groups): (Vec<usize>, Vec<String>) =
        rows.into_iter().flat_map(|(line, groups)| std::iter::repeat(line).zip(groups)).unzip();
    let (total, step) = (groups.len(), length.max(1));
    let message = |(lines, groups): (&[usize], &[String])| match groups.len() {
        found if found != length && total > length => {
            Err(at(lines[0], msg!("drill-groups-left-over", total = total, length = length)))
        }
        _ => Ok((lines[0], groups.to_vec())),
    };
    lines.chunks(step).zip(groups.chunks(step)).map(message).collect()
}
