//! The two books of the telegraph code.

use std::sync::LazyLock;

use baowen_hanzi::{char_log_prob, is_hanzi, pair_log_prob, simplified};

use super::{Code, UNREADABLE, capital};

/// How many four-digit groups there are.
pub(super) const GROUPS: usize = 10_000;
/// The middle dot, which is the decimal point between digits.
pub(super) const POINT: u16 = 9978;

/// The mainland book's other signs, each run from its first group, after NJStar's table.
const SIGNS: [(u16, &str); 8] = [
    (9720, "ㄅㄆㄇㄈㄉㄊㄋㄌㄍㄎㄏㄐㄑㄒㄓㄔㄕㄖㄗㄘㄙㄧㄨㄩㄚㄛㄜㄝㄞㄟㄠㄡㄢㄣㄤㄥㄦ"),
    (9768, "АБВГДЕЖЗИКЛМНОПРСТУФХЦЧШЩЭЮЯЪЫЬЙ"),
    (9874, "ABCDEFGHIJKLMNOPQRSTUVWXYZ"),
    (9941, "ⅠⅡⅢⅣⅤⅥⅦⅧⅨⅩ"),
    (9959, "Ω0123456789/+−×÷。，、·；：？！=‘’“”（）—…"),
    (9994, "-"),
    (9996, "《》"),
    (9998, " \n"),
];
/// Other ways of typing a sign, after width folding, and the sign in the book.
const TYPED_FORMS: [(&str, char); 16] = [
    (",﹐", '，'),
    (".｡", '。'),
    (";", '；'),
    (":", '：'),
    ("?", '？'),
    ("!", '！'),
    ("(", '（'),
    (")", '）'),
    ("\"「", '“'),
    ("」", '”'),
    ("'『", '‘'),
    ("』", '’'),
    ("‧・•", '·'),
    ("–―", '—'),
    ("⋯", '…'),
    ("\u{2126}", 'Ω'),
];
/// Characters as Taiwan writes them, and below, the older shapes under which Unihan lists them.
const TAIWAN_SHAPES: [&str; 2] = [
    "戶為瓶群即衛啟說研峰絕脫稅麼橫汙污冊刊刪丟吞吶妍屏既悅搖遙瑤謠概粵銳頹躲蛻剎并朵弒慍駢皋犁窯鏽尷廄暨濂蘊髡",
    "戸爲甁羣卽衞啓説硏峯絶脱税麽横汚汚册刋删丢呑呐姸屛旣悦摇遥瑶謡槪粤鋭頽躱蜕刹幷朶弑愠騈皐犂窰銹尲廏曁濓藴髠",
];
/// Months, hours and days: the unit, its numbers, and the group that the number is added to.
const DATES: [(char, std::ops::RangeInclusive<u16>, u16); 3] =
    [('月', 1..=12, 9700), ('点', 0..=24, 9800), ('日', 1..=31, 9900)];

/// The share of traffic that is taken to be any group of the book, however rare its hanzi.
const ANY_GROUP_SHARE: f32 = 0.3;
const NO_SUCH_GROUP: f32 = -13.0;

/// A table of four-digit groups.
pub struct Book {
    code: Code,
    /// The character of each group, or `UNREADABLE`.
    chars: Vec<char>,
    /// Sorted by character; of two groups for one character, the lower comes first.
    groups: Vec<(char, u16)>,
}

impl Code {
    /// The book of four-digit groups, for the two codes that have one.
    pub fn book(self) -> Option<&'static Book> {
        match self {
            Self::Telegraph => Some(Book::mainland()),
            Self::Taiwan => Some(Book::taiwan()),
            Self::Pinyin | Self::Plain => None,
        }
    }
}

impl Book {
    /// The mainland's 标准电码本 of 1983.
    pub fn mainland() -> &'static Self {
        static BOOK: LazyLock<Book> =
            LazyLock::new(|| Book::new(Code::Telegraph, include_str!("../../data/mainland.txt")));
        &BOOK
    }

    /// Taiwan's book, with the mainland's other signs wherever it has no hanzi.
    pub fn taiwan() -> &'static Self {
        static BOOK: LazyLock<Book> =
            LazyLock::new(|| Book::new(Code::Taiwan, include_str!("../../data/taiwan.txt")));
        &BOOK
    }

    fn new(code: Code, pages: &str) -> Self {
        let mut chars: Vec<char> = pages.lines().flat_map(str::chars).collect();
        for (group, sign) in
            SIGNS.iter().flat_map(|(first, signs)| (usize::from(*first)..).zip(signs.chars()))
        {
            if chars[group] == UNREADABLE {
                chars[group] = sign;
            }
        }
        let mut groups: Vec<_> =
            chars.iter().copied().zip(0..).filter(|&(ch, _)| ch != UNREADABLE).collect();
        groups.sort_unstable();
        Self { code, chars, groups }
    }

    /// The code that this is the book of.
    pub fn code(&self) -> Code {
        self.code
    }

    /// The group of a hanzi, letter, digit or sign, in either width and letter case.
    ///
    /// Taiwan's book lists a few characters in an older shape, such as 爲 for 為; both have the group.
    pub fn group(&self, ch: char) -> Option<u16> {
        let exact = |ch| {
            let found = self.groups.get(self.groups.partition_point(|&(other, _)| other < ch));
            found.filter(|&&(other, _)| other == ch).map(|&(_, group)| group)
        };
        let typed = |ch| {
            TYPED_FORMS.iter().find(|(forms, _)| forms.contains(ch)).map_or(ch, |&(_, sign)| sign)
        };
        let older = || {
            let mut shapes = TAIWAN_SHAPES[0].chars().zip(TAIWAN_SHAPES[1].chars());
            exact(shapes.find(|&(modern, _)| self.code == Code::Taiwan && modern == ch)?.1)
        };
        exact(ch).or_else(|| exact(typed(capital(ch)))).or_else(older)
    }

    /// What a group stands for: one character, or a month, day or hour such as `5月`.
    pub fn text(&self, group: u16) -> Option<String> {
        match *self.chars.get(usize::from(group))? {
            UNREADABLE => DATES.iter().find_map(|(unit, numbers, base)| {
                let number = group.checked_sub(*base).filter(|number| numbers.contains(number))?;
                Some(format!("{number}{}", self.in_script(*unit)))
            }),
            ch => Some(ch.into()),
        }
    }

    /// The one group for a month, day or hour such as `5月`, if the book has it.
    pub fn date_group(&self, text: &str) -> Option<u16> {
        let groups = DATES.iter().filter_map(|(unit, _, base)| {
            base.checked_add(text.strip_suffix(self.in_script(*unit))?.parse().ok()?)
        });
        groups.into_iter().find(|&group| self.text(group).is_some_and(|found| found == text))
    }

    fn in_script(&self, unit: char) -> char {
        if self.code == Code::Taiwan && unit == '点' { '點' } else { unit }
    }

    /// The first and the last character of a group's text.
    pub(super) fn ends(&self, group: u16) -> Option<(char, char)> {
        match *self.chars.get(usize::from(group))? {
            UNREADABLE => {
                self.text(group).and_then(|text| text.chars().next().zip(text.chars().next_back()))
            }
            ch => Some((ch, ch)),
        }
    }

    /// The natural log of the chance of `group` in traffic, after the character `previous` if known.
    pub(super) fn log_prob(&self, previous: Option<char>, group: u16) -> f32 {
        let Some((first, last)) = self.ends(group) else { return NO_SUCH_GROUP };
        // The frequencies know both scripts as one, and all letters, digits and rare signs as one.
        let share = match first {
            _ if self.code == Code::Telegraph && simplified(first) != first => -6.0,
            _ if is_hanzi(first) || "，。、；：？！“”…".contains(first) => 0.0,
            '0'..='9' if first == last => -2.6,
            'А'..='Я' | 'ㄅ'..='ㄩ' | 'Ⅰ'..='Ⅹ' => -10.0,
            _ => -6.0,
        };
        let in_text = share
            + previous
                .map_or_else(|| char_log_prob(first), |previous| pair_log_prob(previous, first));
        ((1.0 - ANY_GROUP_SHARE) * in_text.exp() + ANY_GROUP_SHARE / self.groups.len() as f32).ln()
    }
}
