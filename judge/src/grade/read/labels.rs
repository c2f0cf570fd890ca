//! The wording of the forms: their labels and titles, and how to find them in a line.

use std::sync::LazyLock;

use crate::grade::fold;

/// What a label on a form asks for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Label {
    Number,
    Count,
    Name,
    Team,
    Class,
    OwnCall,
    TheirCall,
    /// A field that has no bearing on the marks.
    Other,
}

/// Each word is folded, and written without its spaces.
pub(super) const LABELS: [(Label, &str); 8] = [
    (
        Label::Number,
        "编号 編號 报文编号 電文編號 电文编号 报文号 NUMBER NO. MESSAGE MESSAGENO. MESSAGENO MESSAGENUMBER",
    ),
    (Label::Count, "字数 字數 组数 COUNT GROUPS WORDS CHARACTERS LENGTH"),
    (Label::Name, "姓名 队员姓名 选手姓名 学生姓名 抄收人 NAME YOURNAME"),
    (Label::Team, "队名 隊名 代表队名 代表队 参赛队 队伍名称 团队名称 TEAM TEAMNAME"),
    (Label::Class, "组别 組別 CLASS CATEGORY DIVISION"),
    (
        Label::OwnCall,
        "己方呼号 己方呼號 本方呼号 我方呼号 本台呼号 OWNCALLSIGN OWNCALL MYCALLSIGN MYCALL",
    ),
    (
        Label::TheirCall,
        "对方呼号 對方呼號 THEIRCALLSIGN THEIRCALL OTHERCALLSIGN OTHERCALL PARTNER'SCALLSIGN",
    ),
    (
        Label::Other,
        "对方姓名 對方姓名 性别 号码 指卡号 持卡号 日期 频率 模式 得分 正确数 报文正确组数 队员呼号 队长签字 \
         裁判签字 成统裁判签字 THEIRNAME OTHERNAME PARTNER'SNAME SEX BIB CARD DATE FREQUENCY MODE SCORE \
         CORRECT JUDGE SIGNATURE OPERATOR'SCALLSIGN CAPTAIN'SSIGNATURE",
    ),
];

static WORDS: LazyLock<Vec<(Label, &str)>> = LazyLock::new(|| {
    LABELS
        .iter()
        .flat_map(|&(label, words)| words.split(' ').map(move |word| (label, word)))
        .collect()
});

const TITLES: [(Title, &str); 3] = [
    (Title::Received, "抄收报文 抄收報文 收报纸 MESSAGECOPIED RECEIVEDMESSAGE"),
    (Title::ToSend, "待发报文 待發報文 电文底稿 MESSAGETOSEND"),
    (
        Title::Caption,
        "对方联络数据 對方聯絡數據 参赛队资料 以下由裁判员填写 通联记录单 抄收记录纸 CONTACTDETAILS FORTHEJUDGE \
         RECORDOFCALLSIGNS RECORDOFCONTACTS",
    ),
];

/// What stands between a label and its value, or on the line where a value would go.
pub(super) fn is_filler(ch: char) -> bool {
    fold::is_blank(ch) || matches!(fold::fold(ch), ':' | '_' | ',' | ';' | '"' | '/')
}

/// The label that a whole cell is.
pub(super) fn label_of(cell: &str) -> Option<Label> {
    let chars: Vec<char> = cell.trim_matches(is_filler).chars().map(fold::fold).collect();
    label_at(&chars, 0).filter(|&(_, _, end)| end == chars.len()).map(|(label, ..)| label)
}

/// Each label in a folded text, with the character that follows it.
pub(super) fn labels_in(text: &str) -> Vec<(&'static str, Option<char>)> {
    let found = WORDS.iter().flat_map(|&(_, word)| {
        let bare = word.trim_end_matches('.');
        text.match_indices(bare)
            .flat_map(move |(at, _)| [(word, None), (word, text[at + bare.len()..].chars().next())])
    });
    found.collect()
}

/// The longest label that starts here, and where it ends. Forms space their labels out: `队 名`.
pub(super) fn label_at(folded: &[char], start: usize) -> Option<(Label, &'static str, usize)> {
    let first = *folded.get(start)?;
    let end_of = |word: &str| {
        word.chars().try_fold(start, |at, wanted| {
            let at = at + folded[at..].iter().take(3).take_while(|&&ch| ch == ' ').count();
            (folded.get(at) == Some(&wanted)).then_some(at + 1)
        })
    };
    let words = WORDS.iter().copied();
    let found = words
        .filter(|(_, word)| word.starts_with(first))
        .filter_map(|(label, word)| Some((label, word, end_of(word)?)));
    found.max_by_key(|&(.., end)| end)
}

pub(super) struct Found {
    pub label: Label,
    pub word: &'static str,
    pub start: usize,
    pub end: usize,
    pub has_colon: bool,
}

/// The labels of a line: those before a colon, and those that stand apart as words.
pub(super) fn find_labels(folded: &[char]) -> Vec<Found> {
    let (mut found, mut start) = (Vec::new(), 0);
    while start < folded.len() {
        let before = start.checked_sub(1).map(|at| folded[at]);
        let hit = label_at(folded, start).and_then(|(label, word, end)| {
            let has_colon = folded[end..].iter().find(|&&ch| ch != ' ') == Some(&':');
            let joins = |ch: char| match word.is_ascii() {
                true => ch.is_ascii_alphanumeric(),
                false => ch.is_alphabetic() && !ch.is_ascii(),
            };
            let runs_on = folded.get(end).is_some_and(|&ch| joins(ch) && !word.ends_with('.'));
            let stands = (has_colon && !word.is_ascii() || !before.is_some_and(joins)) && !runs_on;
            // "Team: Red Team" has one label, and "Team: Team 3" too.
            let is_value = word.is_ascii()
                && !has_colon
                && before == Some(' ')
                && found.last().is_some_and(|last: &Found| last.has_colon);
            (stands && !is_value).then_some(Found { label, word, start, end, has_colon })
        });
        start = hit.as_ref().map_or(start + 1, |hit| hit.end);
        found.extend(hit);
    }
    found
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Title {
    Received,
    ToSend,
    Caption,
}

pub(super) fn title_of(text: &str) -> Option<Title> {
    let text = fold::group(text.trim_matches(is_filler));
    TITLES
        .into_iter()
        .find(|(_, words)| words.split(' ').any(|word| word == text))
        .map(|(title, _)| title)
}
