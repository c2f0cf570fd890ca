//! The columns of a rulebook's tables. One description serves the reader and the template.

use baowen_lang::{Lang, Message, msg};

use super::quantity::Unit;
use crate::score::text::key;

/// One kind of table.
pub(in crate::score) struct Form {
    /// The id of its name, for the tab of the template.
    pub title: &'static str,
    pub columns: &'static [Column],
}

#[derive(Clone, Copy)]
pub(in crate::score) struct Column {
    /// The English heading.
    pub id: &'static str,
    /// The id of its name for people, which is accepted as a heading in either language.
    pub label: &'static str,
    /// Further headings, separated by `|`.
    pub aliases: &'static str,
    pub kind: Kind,
    pub required: bool,
    /// For the template. Where the languages differ: Chinese, `|`, English.
    pub example: &'static str,
}

#[derive(Clone, Copy)]
pub(in crate::score) enum Kind {
    Text,
    /// A whole number from 0.
    Count,
    Quantity(Unit),
    /// Time taken.
    Duration,
    /// When a contact was made.
    Moment,
    Flag,
    /// Each choice is its spellings, separated by `|`: English, Chinese, then any others.
    Choice(&'static [&'static str]),
}

/// `heading!("id", kind, "aliases", "example")` is an optional column labelled `score-column-id`.
macro_rules! heading {
    ($id:literal, $kind:expr, $aliases:literal, $example:literal) => {
        $crate::score::input::heading!($id as $id, $kind, $aliases, $example)
    };
    ($id:literal as $label:literal, $kind:expr, $aliases:literal, $example:literal) => {
        $crate::score::input::Column {
            id: $id,
            label: concat!("score-column-", $label),
            aliases: $aliases,
            kind: $kind,
            required: false,
            example: $example,
        }
    };
}

/// Declares a form and its columns at once, so that no column is declared and then never read.
/// After the id of the title, each is `NAME = column`, or the `NAME` of one from elsewhere.
macro_rules! form {
    ($shared:vis $form:ident, $title:literal: $($name:ident $(= $column:expr)?,)+) => {
        $($($shared const $name: $crate::score::input::Column = $column;)?)+
        $shared const $form: $crate::score::input::Form =
            $crate::score::input::Form { title: $title, columns: &[$($name),+] };
    };
}

pub(in crate::score) use {form, heading};

pub(in crate::score) const TEAM: Column = heading!(
    "team",
    Kind::Text,
    "team name|school|队名|队伍|队伍名称|代表队名|参赛队|参赛队名|参赛队伍|参演队|团队|团队名称|学校|单位|参赛单位",
    "第一中学|First School"
);
pub(in crate::score) const NAME: Column = heading!(
    "name",
    Kind::Text,
    "member|entrant|队员|队员姓名|选手|选手姓名|运动员|名字|学生姓名",
    "张三|Zhang San"
);
pub(in crate::score) const CLASS: Column = heading!(
    "class",
    Kind::Text,
    "category|division|age group|参赛组别|年龄组|学段",
    "初中组|Junior"
);
pub(in crate::score) const TIME: Column =
    heading!("time", Kind::Duration, "time used|seconds|时间|所用时间|比赛用时|耗时|秒数", "12:35");
pub(in crate::score) const DISQUALIFIED: Column =
    heading!("disqualified", Kind::Text, "dq|取消资格|取消成绩|丧失资格|犯规|无效原因", "");

impl Column {
    pub const fn required(mut self) -> Self {
        self.required = true;
        self
    }

    pub fn name(&self) -> Message {
        Message::new(self.label)
    }

    /// Its name and its English heading, for a judge who has left it out.
    pub(super) fn named(&self) -> Message {
        msg!("score-column-named", id = self.id, name = self.name())
    }

    /// Its unit, if it has one to show.
    pub fn symbol(&self) -> &'static str {
        if let Kind::Quantity(unit) = self.kind { unit.symbol() } else { "" }
    }

    /// The keys of every heading that means this column.
    pub(super) fn headings(&self) -> Vec<String> {
        let labels = [Lang::Zh, Lang::En].map(|lang| key(&self.name().text(lang)));
        self.aliases.split('|').chain([self.id]).map(key).chain(labels).collect()
    }
}

/// A choice as it is shown in a language.
pub(in crate::score) fn spelling(choice: &str, lang: Lang) -> &str {
    let mut spellings = choice.split('|');
    let english = spellings.next().unwrap_or_default();
    if lang == Lang::Zh { spellings.next().unwrap_or(english) } else { english }
}

/// The index of the choice that has this spelling.
pub(in crate::score) fn choose(choices: &[&str], text: &str) -> Result<usize, Message> {
    let has = |word: &str| {
        choices.iter().position(|it| it.split('|').any(|known| known.eq_ignore_ascii_case(word)))
    };
    let by_key = || {
        let word = key(text);
        choices.iter().position(|it| it.split('|').any(|known| key(known) == word))
    };
    has(text).or_else(by_key).ok_or_else(|| {
        let [zh, en] = [Lang::Zh, Lang::En]
            .map(|lang| choices.iter().map(|choice| spelling(choice, lang)).collect::<Vec<_>>());
        let all: Vec<_> = en.iter().chain(zh.iter().filter(|it| !en.contains(it))).collect();
        msg!("score-not-a-choice", choices = all)
    })
}
