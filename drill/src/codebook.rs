//! The telegraph code book: looked up, or printed for teams that may use no machine.

mod pages;

use std::cmp::Ordering;

use baowen_cw::code::Book;
use baowen_hanzi::{
    Sound, Syllable, char_log_prob, fold_width, is_hanzi, readings, simplified, traditional_forms,
};
use baowen_lang::{Explain, Message, msg};

pub use pages::pdf;

/// A line of the book.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Entry {
    /// A hanzi, a sign, or a date such as `5月`.
    pub text: String,
    /// Its four-digit group.
    pub group: u16,
    /// A hanzi's readings, the usual one first.
    pub readings: Vec<Syllable>,
}

impl Entry {
    fn new(book: &Book, group: u16) -> Option<Self> {
        let text = book.text(group)?;
        let mut syllables = Vec::new();
        // A traditional form may be read in any of the ways of its simplified one.
        for syllable in
            text.parse().into_iter().flat_map(|ch| [simplified(ch), ch]).flat_map(readings)
        {
            if !syllables.contains(&syllable) {
                syllables.push(syllable);
            }
        }
        Some(Self { text, group, readings: syllables })
    }

    /// The text, or the name of a space or a line end.
    pub fn label(&self) -> Message {
        match self.text.as_str() {
            " " => msg!("chinese-book-space"),
            "\n" => msg!("chinese-book-line-end"),
            text => msg!("chinese-book-text", text = text),
        }
    }

    /// Of two hanzi, one that is usually read so comes first, and then the commoner.
    fn precedence(&self, other: &Self, is_wanted: impl Fn(Syllable) -> bool) -> Ordering {
        let is_usual = |entry: &Self| is_wanted(entry.readings[0]);
        let log_prob = |entry: &Self| entry.text.chars().map(char_log_prob).sum::<f32>();
        is_usual(other).cmp(&is_usual(self)).then(log_prob(other).total_cmp(&log_prob(self)))
    }
}

/// A part of a query that the book has nothing for.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Miss {
    /// A character without a group, and its forms in the other script that have one.
    Char(char, Vec<Entry>),
    /// A group that stands for nothing.
    Group(u16),
    /// A syllable that no hanzi of the book has.
    Sound(String),
    /// Letters or digits that are neither groups nor a syllable.
    Query(String),
}

impl Explain for Miss {
    fn explain(&self) -> Message {
        match self {
            Self::Char(ch, forms) if forms.is_empty() => msg!("chinese-book-no-char", char = *ch),
            Self::Char(ch, forms) => {
                let forms: Vec<_> =
                    forms.iter().map(|form| format!("{} {:04}", form.text, form.group)).collect();
                msg!("chinese-book-other-form", char = *ch, forms = forms)
            }
            Self::Group(group) => msg!("chinese-book-no-group", group = format!("{group:04}")),
            Self::Sound(query) => msg!("chinese-book-no-sound", query = query),
            Self::Query(query) => msg!("chinese-book-bad-query", query = query),
        }
    }
}

baowen_lang::error!(Miss);

fn entries(book: &Book) -> impl Iterator<Item = Entry> {
    (0..10_000).filter_map(|group| Entry::new(book, group))
}

/// Looks up each word of `query`: characters, four-digit groups, or a syllable with or without its
/// tone. The hanzi of a syllable come commonest first.
pub fn look_up(book: &Book, query: &str) -> Vec<Result<Entry, Miss>> {
    let by_char = |ch: char| book.group(ch).and_then(|group| Entry::new(book, group));
    let mut found = Vec::new();
    for word in fold_width(query).split_whitespace() {
        let digits: Vec<u16> =
            word.chars().filter_map(|ch| Some(ch.to_digit(10)? as u16)).collect();
        if let Some(group) = book.date_group(word) {
            found.extend(Entry::new(book, group).map(Ok));
        } else if !digits.is_empty()
            && digits.len().is_multiple_of(4)
            && word.chars().all(|ch| ch.is_ascii_digit() || ",、;-".contains(ch))
        {
            let groups = digits
                .chunks(4)
                .map(|digits| digits.iter().fold(0, |group, digit| group * 10 + digit));
            found.extend(groups.map(|group| Entry::new(book, group).ok_or(Miss::Group(group))));
        } else if let Some(sound) = Sound::parse(word) {
            let is_wanted = |reading| sound.matches(reading);
            let mut hanzi: Vec<_> = entries(book).collect();
            hanzi.retain(|entry| entry.readings.iter().copied().any(is_wanted));
            hanzi.sort_by(|a, b| a.precedence(b, is_wanted));
            found.extend(hanzi.is_empty().then(|| Err(Miss::Sound(word.into()))));
            found.extend(hanzi.into_iter().map(Ok));
        } else if word.len() > 1
            && word.contains(|ch: char| ch.is_ascii_alphanumeric())
            && !word.contains(is_hanzi)
        {
            found.push(Err(Miss::Query(word.into())));
        } else {
            for ch in word.chars() {
                let forms =
                    || [simplified(ch)].into_iter().chain(traditional_forms(simplified(ch)));
                let miss = || Miss::Char(ch, forms().filter_map(by_char).collect());
                found.push(by_char(ch).ok_or_else(miss));
            }
        }
    }
    found
}

#[cfg(test)]
mod tests {
    use super::*;

    fn found(query: &str) -> Vec<String> {
        let line = |entry: Entry| format!("{}{:04}", entry.text, entry.group);
        look_up(Book::mainland(), query)
            .into_iter()
            .map(|it| it.map_or_else(|miss| miss.explain().id().into(), line))
            .collect()
    }

    #[test]
    fn characters_groups_and_dates_are_found() {
        assert_eq!(found("中文 ０２０７，1873"), ["中0022", "文2429", "信0207", "息1873"]);
        assert_eq!(found("5月 7 b ，"), ["5月9705", "79967", "B9875", "，9976"]);
    }

    #[test]
    fn a_syllable_gives_its_commonest_hanzi_first() {
        assert_eq!(found("shui3")[0], "水3055");
        assert_eq!(found("Shuǐ"), found("shui3"));
        assert!(found("shui").len() > found("shui3").len());
        assert!(
            found("chong2").contains(&"重6850".into())
                && found("zhong4").contains(&"重6850".into())
        );
    }

    #[test]
    fn each_miss_has_its_reason() {
        let reasons = ["no-char", "other-form", "no-group", "no-sound", "bad-query", "bad-query"];
        assert_eq!(
            found("趴電 0000 gei1 183 xyz"),
            reasons.map(|reason| format!("chinese-book-{reason}"))
        );
    }
}
