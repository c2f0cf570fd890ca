//! The fields at the head of a paper, and the form's own wording.

use baowen_lang::msg;

use super::labels::{
    Found, LABELS, Label, Title, find_labels, is_filler, label_at, label_of, title_of,
};
use super::{Copy, Field, Known, Line, split};
use crate::grade::{Rule, fold};

/// What a number or a count that has no digits is written with.
const NUMERALS: &str = "第〇零一二三四五六七八九十号组字?？";

/// The fields at the head of a paper, as they were written.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Header {
    /// 编号: the message's number.
    pub number: Option<String>,
    /// 字数: how many groups or characters it has.
    pub count: Option<String>,
    /// 姓名: who copied it.
    pub name: Option<String>,
    /// 队名.
    pub team: Option<String>,
    /// 组别: the age or entry class.
    pub class: Option<String>,
    /// 己方呼号: the copier's callsign.
    pub own_call: Option<String>,
    /// 对方呼号: the sender's callsign.
    pub their_call: Option<String>,
}

impl Header {
    fn slot(&mut self, label: Label) -> Option<&mut Option<String>> {
        Some(match label {
            Label::Number => &mut self.number,
            Label::Count => &mut self.count,
            Label::Name => &mut self.name,
            Label::Team => &mut self.team,
            Label::Class => &mut self.class,
            Label::OwnCall => &mut self.own_call,
            Label::TheirCall => &mut self.their_call,
            Label::Other => return None,
        })
    }

    /// Fills a field that is still empty. Returns the value it has, if that is another.
    pub(super) fn set(&mut self, label: Label, value: &str) -> Option<String> {
        let value = value.trim_matches(is_filler);
        let slot = self.slot(label).filter(|_| !value.is_empty())?;
        let held = slot.get_or_insert_with(|| value.to_owned());
        (fold::group(held) != fold::group(value)).then(|| held.clone())
    }

    /// The header with its blank fields taken out.
    pub(in crate::grade) fn tidied(&self) -> Self {
        let (mut given, mut tidy) = (self.clone(), Self::default());
        for (label, _) in LABELS {
            if let Some(value) = given.slot(label).and_then(Option::take) {
                tidy.set(label, &value);
            }
        }
        tidy
    }
}

/// Splits what follows a label into its value and whatever else is there.
fn value_of<'a>(label: Label, text: &'a str, rule: Rule, known: &Known) -> (&'a str, &'a str) {
    let text = text.trim_start_matches(is_filler);
    let cell_end = text.find(['\t', ',', '，', ';', '；']).unwrap_or(text.len());
    let cell = &text[..cell_end];
    let end = match label {
        Label::Number | Label::Count => {
            let is_digit = |ch: char| fold::fold(ch).is_ascii_digit();
            match cell.find(is_digit).filter(|&at| cell[..at].chars().count() <= 4) {
                Some(at) => {
                    let end = cell.len() - cell[at..].trim_start_matches(is_digit).len();
                    if cell[end..].trim().chars().count() <= 1 { cell.len() } else { end }
                }
                None if cell.trim().chars().all(|ch| NUMERALS.contains(ch)) => cell.len(),
                None => 0,
            }
        }
        // A message may follow a Chinese name on its line.
        _ if rule == Rule::Chars && !cell.is_ascii() => {
            let gap =
                cell.find(char::is_whitespace).filter(|&at| cell[at..].trim().chars().count() > 4);
            gap.unwrap_or(cell.len())
        }
        // So may a group or a callsign follow any value.
        _ => {
            let gaps = cell.match_indices(char::is_whitespace).map(|(at, gap)| at + gap.len());
            let starts = gaps.filter(|&at| !cell[at..].starts_with(char::is_whitespace));
            let mut starts = (label == Label::Other).then_some(0).into_iter().chain(starts);
            let is_sent = |&at: &usize| {
                cell[at..].split_whitespace().next().is_some_and(|word| known.is_sent(word))
            };
            starts.find(is_sent).unwrap_or(cell.len())
        }
    };
    text.split_at(end)
}

/// The fields of one line, and the rest of it. `None` if it is a line of the message.
fn fields_of(line: &Line, rule: Rule, known: &Known) -> Option<(Vec<(Label, String)>, String)> {
    let chars: Vec<char> =
        line.cells.iter().flat_map(|cell| cell.text.chars().chain(['\t'])).collect();
    let folded: Vec<char> = chars.iter().map(|&ch| fold::fold(ch)).collect();
    let text = |range: std::ops::Range<usize>| chars[range].iter().collect::<String>();
    // Under `chars` a header starts its line, which spares the search through every message.
    let indent = folded.iter().take_while(|&&ch| is_filler(ch)).count();
    if rule == Rule::Chars && label_at(&folded, indent).is_none() {
        return None;
    }
    let found = find_labels(&folded);
    let first = found.first()?;
    let lead = text(0..first.start);
    let ends = found.iter().skip(1).map(|next| next.start).chain([chars.len()]);
    let (mut fields, mut rest) = (Vec::new(), String::new());
    for (hit, end) in found.iter().zip(ends) {
        let after = text(hit.end..end);
        let (value, more) = value_of(hit.label, &after, rule, known);
        fields.push((hit.label, value.to_owned()));
        rest.push_str(more);
    }
    let rest = rest.trim_matches(is_filler).to_owned();
    let leads = lead.chars().all(is_filler) || title_of(&lead).is_some();
    let is_figure = |(label, value): &(Label, String)| {
        matches!(label, Label::Number | Label::Count) && !value.is_empty()
    };
    let is_header = if rule == Rule::Chars {
        let is_said = |(hit, (_, value)): (&Found, &(Label, String))| {
            let is_figure = matches!(hit.label, Label::Number | Label::Count);
            let next = value.chars().next().map(fold::fold).filter(|_| is_figure);
            known.labels.contains(&(hit.word, next))
        };
        let is_set_off = first.has_colon
            || is_figure(&fields[0])
            || !first.word.is_ascii() && first.label != Label::Other
            || line.cells.len() > 1;
        match known.is_key {
            true => leads && rest.is_empty() && fields.iter().all(is_figure),
            false => leads && is_set_off && !found.iter().zip(&fields).take(1).any(is_said),
        }
    } else if found.iter().any(|hit| hit.has_colon) {
        true
    } else {
        let is_group = |word: &&str| known.is_sent(word) && word.parse::<u32>().is_err();
        let is_row = found.len() == 1 && line.words().next().iter().any(is_group)
            || line.words().filter(is_group).count() > 1;
        let is_plain_form =
            found.len() > 1 || is_figure(&fields[0]) || first.word.ends_with("方呼号");
        leads && rest.is_empty() && !is_row && (!known.is_key || is_plain_form)
    };
    let rest = if leads { rest } else { format!("{lead}{rest}") };
    is_header.then_some((fields, rest))
}

/// Shanghai prints the paper to copy on and the message to send on one page. A copy is the first
/// of them, and a key the second.
fn wanted_part(mut lines: Vec<Line>, known: &Known, copy: &mut Copy) -> Vec<Line> {
    let find = |wanted| {
        lines.iter().position(|line| {
            line.filled().next().and_then(|cell| title_of(&cell.text)) == Some(wanted)
        })
    };
    let (received, to_send) = (find(Title::Received), find(Title::ToSend));
    copy.is_senders_card = to_send.is_some();
    if let (Some(received), Some(to_send)) = (received, to_send) {
        let (unwanted, wanted) =
            if known.is_key { (received, to_send) } else { (to_send, received) };
        let end = if wanted > unwanted { wanted } else { lines.len() };
        lines.drain(unwanted..end);
    }
    lines
}

/// Puts the header's fields in `copy.header`, and all other lines in `copy.lines`.
pub(super) fn separate(lines: Vec<Line>, rule: Rule, known: &Known, copy: &mut Copy) {
    let mut lines = wanted_part(lines, known, copy).into_iter().peekable();
    while let Some(line) = lines.next() {
        let is_title = line.filled().count() == 1
            && line
                .filled()
                .all(|cell| title_of(&cell.text).is_some() && !known.is_sent(&cell.text));
        let Some((mut fields, rest)) =
            fields_of(&line, rule, known).or_else(|| is_title.then(Default::default))
        else {
            copy.lines.push(line);
            continue;
        };
        let mut number = line.number;
        if let Some(values) = lines.next_if(|next| holds_values_for(&line, next, known)) {
            let labelled = line.cells.iter().zip(&values.cells);
            fields = labelled
                .filter_map(|(label, value)| Some((label_of(&label.text)?, value.text.clone())))
                .collect();
            number = values.number;
        }
        for (label, value) in fields {
            if let Some(held) = copy.header.set(label, &value) {
                copy.warnings.push(msg!("grade-field-twice", used = held, other = value));
            }
        }
        if copy.lines.iter().all(|line| line.filled().next().is_none()) {
            copy.lines.clear();
            copy.top = number;
        }
        if !rest.is_empty() {
            let cells = if rule == Rule::Chars { vec![rest[..].into()] } else { split(&rest) };
            copy.lines.push(Line::of_cells(number, cells));
        }
    }
}

/// Whether `labels` is a row of labels alone, and `next` has their values under them.
fn holds_values_for(labels: &Line, next: &Line, known: &Known) -> bool {
    let is_under_label = |(column, cell): (usize, &Field)| {
        cell.text.is_empty() || labels.cells.get(column).is_some_and(|label| !label.text.is_empty())
    };
    labels.filled().count() > 1
        && labels.filled().all(|cell| label_of(&cell.text).is_some())
        && next.filled().count() > 1
        && next.cells.iter().enumerate().all(is_under_label)
        && next.words().all(|word| {
            !known.is_sent(word) && label_of(word).is_none() && !word.contains([':', '：'])
        })
        && !next.words().eq(["1", "2", "3", "4", "5"])
}
