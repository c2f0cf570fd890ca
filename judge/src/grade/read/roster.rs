//! Tables that hold one copy a row.

use baowen_lang::msg;

use super::labels::{Label, label_of};
use super::{Copy, Field, Line, check_size, lines, sheet_lines};
use crate::grade::align::Places;
use crate::grade::fold::{self, Side};
use crate::grade::rule::confirm;
use crate::grade::{Error, Grader, MAX_COPY_CHARS, Rule};
use crate::table;

/// How far down a title and remarks may push the headings.
const HEADING_ROWS: usize = 20;

// The headings of columns, folded, with a space between them.
const NAMES: &str =
    "名称 名字 选手 队员 学生 参赛者 STUDENT PUPIL MEMBER ENTRANT PARTICIPANT PLAYER OPERATOR";
const TEAMS: &str = "队伍 队 队别 团队 参赛队伍 隊伍";
const TEXTS: &str = "报文 報文 电文 抄收 抄收报文 抄收内容 抄收结果 抄收文本 报文内容 内容 內容 正文 文本 抄件 \
    答案 答卷 作答 TEXT COPY COPIED ANSWER CONTENT RECEIVED COPYTEXT";
const CALLSIGNS: &str = "呼号 抄收呼号 CALLSIGNS CALLSIGN CALLS CALL";

const TOTALS: [&str; 5] = ["合计", "总计", "总数", "TOTAL", "SUM"];

/// What a column holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Column {
    Field(Label),
    Text,
    /// A group, numbered from 1.
    Group(usize),
    /// Confirmations: the band of the row.
    Band,
    /// Confirmations: the code for this band.
    CodeFor(&'static str),
    Unknown,
}

impl Column {
    fn is_group(self) -> bool {
        matches!(self, Self::Group(_))
    }
}

fn column_of(heading: &str, rule: Rule) -> Column {
    // Forms number their questions and add remarks: "2、姓名（必填）".
    let folded = fold::group(heading);
    let word = folded.split('(').next().unwrap_or_default().trim_matches([':', '*', '_']);
    let word = word
        .split_once(['、', '.'])
        .filter(|(number, _)| number.parse::<u8>().is_ok())
        .map_or(word, |(_, word)| word);
    let word = &word.replace('_', "");
    let is = |headings: &str| headings.split(' ').any(|heading| heading == word);
    let digits = ["第", "GROUP", "CELL", "CALL", "G", "组", "呼号", "#"]
        .iter()
        .fold(word.as_str(), |rest, mark| rest.strip_prefix(mark).unwrap_or(rest));
    match digits.trim_end_matches(['组', '組', '格']).parse() {
        _ if is(NAMES) => Column::Field(Label::Name),
        _ if is(TEAMS) => Column::Field(Label::Team),
        _ if is(TEXTS) || rule == Rule::Callsigns && is(CALLSIGNS) => Column::Text,
        _ if rule == Rule::Confirm && confirm::CODE_HEADINGS.contains(&&**word) => Column::Text,
        _ if rule == Rule::Confirm && confirm::BAND_HEADINGS.contains(&&**word) => Column::Band,
        _ if rule == Rule::Confirm
            && let Some(band) = confirm::band_named(word) =>
        {
            Column::CodeFor(band)
        }
        Ok(number @ 1..=baowen_sheet::MAX_GROUPS) => Column::Group(number),
        _ => label_of(word).map_or(Column::Unknown, Column::Field),
    }
}

/// The columns, if the line is a row of headings with a name and something to mark.
fn columns_of(line: &Line, rule: Rule) -> Option<Vec<Column>> {
    let is_heading = |cell: &Field| cell.text.len() <= 80;
    if line.filled().count() < 2 {
        return None;
    }
    let column =
        |cell: &Field| if is_heading(cell) { column_of(&cell.text, rule) } else { Column::Unknown };
    let mut columns: Vec<Column> = line.cells.iter().map(column).collect();
    let groups = columns.iter().filter(|column| column.is_group()).count();
    if groups < 5 {
        columns.iter_mut().filter(|it| it.is_group()).for_each(|it| *it = Column::Unknown);
    }
    let is_copy = |it: &Column| matches!(it, Column::Text | Column::Group(_) | Column::CodeFor(_));
    // "Message" and "Groups" head the text, unless another column does.
    if !columns.iter().any(is_copy) {
        let heads = |cell: &Field| ["MESSAGE", "GROUPS"].contains(&&*fold::group(&cell.text));
        columns[line.cells.iter().position(heads)?] = Column::Text;
    }
    let is_name = |column: &Column| matches!(column, Column::Field(Label::Name | Label::Team));
    columns.iter().any(is_name).then_some(columns)
}

/// The copies of a text file, if it is such a table.
pub(super) fn of_text(name: &str, text: &str, grader: &Grader) -> Result<Option<Vec<Copy>>, Error> {
    let start = text.lines().filter(|line| !line.trim().is_empty()).take(HEADING_ROWS);
    let start: Vec<&str> = start.map(|line| &line[..line.floor_char_boundary(4096)]).collect();
    let is_table = lines(&start.join("\n"), Rule::Groups)
        .iter()
        .any(|line| columns_of(line, grader.rule).is_some());
    if !is_table {
        return Ok(None);
    }
    let sheet = table::from_text(text)?;
    Ok(copies(name, &sheet_lines(&sheet), sheet.separator, grader))
}

/// The copies of a table, if it holds one a row. `separator` is that of a text file.
pub(super) fn copies(
    file_stem: &str,
    rows: &[Line],
    separator: Option<char>,
    grader: &Grader,
) -> Option<Vec<Copy>> {
    let rule = grader.rule;
    let mut top = rows.iter().take(HEADING_ROWS).enumerate();
    let (at, columns) = top.find_map(|(at, row)| Some((at, columns_of(row, rule)?)))?;
    // Fields above the headings, such as the message's number, hold for every row.
    let shared = Copy::new("", rows[..at].to_vec(), Rule::Groups, &grader.known).header;
    let groups = columns.iter().filter(|column| column.is_group()).count();
    let is_whole =
        rule == Rule::Groups && grader.sent.iter().all(|sent| groups * 2 > sent.groups.len());
    let mut copies: Vec<Copy> = Vec::new();
    for row in rows[at + 1..]
        .iter()
        .filter(|row| row.filled().next().is_some() && row.cells != rows[at].cells)
    {
        let mut copy = row_copy(row, &columns, separator, grader);
        let is_blank = copy.lines.iter().all(|line| line.filled().next().is_none());
        let name = copy.header.name.clone().or(copy.header.team.clone());
        // A list of callsigns or bands, or a sheet five groups wide, takes several rows.
        let reach = match rule {
            Rule::Chars => 0,
            Rule::Groups => usize::from(groups > 0 && !is_whole),
            Rule::Callsigns => 1,
            Rule::Confirm => 1000,
        };
        let is_theirs = |earlier: &&mut Copy| {
            name.is_none()
                || Some(&earlier.name) == name.as_ref()
                    && earlier.header.team == copy.header.team.clone().or(shared.team.clone())
                    && (copy.header.number.is_none() || earlier.header.number == copy.header.number)
        };

        if let Some(earlier) = copies.iter_mut().rev().take(reach).find(is_theirs) {
            earlier.lines.append(&mut copy.lines);
            continue;
        }
        let is_total = |name: &String| TOTALS.contains(&fold::group(name).trim_end_matches(':'));
        if name.as_ref().is_some_and(is_total)
            && copy.lines.iter().flat_map(Line::words).all(|word| word.parse::<f64>().is_ok())
        {
            continue;
        } else if name.is_none() {
            if is_blank {
                continue;
            }
            copy.warnings.push(msg!("grade-no-name", row = row.number));
        }
        copy.name = name.unwrap_or_else(|| format!("{file_stem} #{}", row.number));
        copy.file_stem = file_stem.to_owned();
        copy.in_place = is_whole;
        copy.header.set(Label::Number, shared.number.as_deref().unwrap_or_default());
        copy.header.set(Label::Class, shared.class.as_deref().unwrap_or_default());
        copy.header.set(Label::Team, shared.team.as_deref().unwrap_or_default());
        copies.push(copy);
        if copies.len() > super::MAX_COPIES {
            break;
        }
    }
    Some(copies)
}

fn row_copy(row: &Line, columns: &[Column], separator: Option<char>, grader: &Grader) -> Copy {
    let rule = grader.rule;
    let cells = || columns.iter().copied().zip(&row.cells);
    let under = |wanted| cells().filter(move |it| it.0 == wanted).map(|(_, cell)| cell.clone());
    let mut texts: Vec<Field> = under(Column::Text).collect();
    let overflow = row.cells.get(columns.len()..).unwrap_or_default();
    let has_groups = columns.iter().any(|column| column.is_group());
    let mut copy = Copy::default();
    if has_groups {
        let mut groups: Vec<Field> = Vec::new();
        for (column, cell) in cells() {
            if let Column::Group(number) = column {
                groups.resize(groups.len().max(number), Field::default());
                groups[number - 1] = cell.clone();
            }
        }
        groups.extend(overflow.iter().cloned());
        copy.lines.push(Line::of_cells(row.number, groups));
    } else if rule == Rule::Confirm {
        let cells_of = |code| under(Column::Band).take(1).chain([code]).collect();
        copy.lines.extend(texts.into_iter().map(|code| Line::of_cells(row.number, cells_of(code))));
        for (column, cell) in cells() {
            if let Column::CodeFor(band) = column {
                copy.lines.push(Line::of_cells(row.number, vec![band.into(), cell.clone()]));
            }
        }
    } else {
        // Someone who types a table by hand does not quote the commas in its last column.
        if let (Some(Column::Text), Some(last)) = (columns.last(), texts.last_mut()) {
            for cell in overflow {
                last.text = format!("{}{}{}", last.text, separator.unwrap_or('\t'), cell.text);
            }
        } else if overflow.iter().any(|cell| !cell.text.is_empty()) {
            copy.warnings.push(msg!("grade-row-overflows", row = row.number));
        }
        let text = texts.iter().map(|cell| cell.text.as_str()).collect::<Vec<_>>().join("\n");
        // An overlong one is left whole, to be refused by its name.
        let typed = match check_size(text.len()) {
            Ok(()) => Copy::new("", lines(&text, rule), rule, &grader.known),
            Err(_) => Copy {
                lines: vec![Line::of_cells(1, vec![text.as_str().into()])],
                ..Copy::default()
            },
        };
        copy = Copy { warnings: [copy.warnings, typed.warnings.clone()].concat(), ..typed };
        if let ([only], [line]) = (&texts[..], &mut copy.lines[..]) {
            line.cells.iter_mut().for_each(|cell| cell.converted = only.converted);
        }
    }
    for (column, cell) in cells() {
        if let Column::Field(label) = column {
            copy.header.set(label, &cell.text);
        }
    }
    copy
}

/// Whether a file that was read as one copy holds one on each of several lines.
pub(super) fn lacks_headings(copy: &Copy, grader: &Grader) -> bool {
    let is_whole_copy = |line: &&Line| match grader.rule {
        Rule::Groups | Rule::Callsigns => grader.sent.iter().any(|sent| {
            let found =
                line.words().filter(|word| sent.folded.contains(&fold::group(word))).count();
            found > 5 && found * 3 > sent.folded.len() * 2
        }),
        Rule::Chars => {
            let (text, length) = (line.text(), line.length());
            let named = line.filled().count() > 1
                || text.chars().take(20).any(|ch| matches!(ch, ',' | ';'));
            named && {
                let places = Places::of(&fold::units(&text, Side::Copy, false), false);
                grader.sent.iter().any(|sent| {
                    sent.units.len() > 4
                        && length * 3 > sent.units.len() * 2
                        && places.common(&sent.units) * 3 > sent.units.len() * 2
                })
            }
        }
        Rule::Confirm => false,
    };
    let top = copy.lines.iter().take(HEADING_ROWS);
    let lines = top.filter(|line| line.length() <= MAX_COPY_CHARS);
    lines.clone().count() > 1 && lines.filter(is_whole_copy).count() > 1
}
