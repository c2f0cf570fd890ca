//! The word list: open-gram's words, jieba's, and every word whose reading a dictionary gives.

use std::collections::BTreeMap;

use anyhow::Result;

use super::ngram::{Model, NO_ID};
use super::packages::Packages;
use super::readings::{Dictionary, Syllable};
use super::table::Table;
use super::variants::is_gb2312;

const LONGEST_WORD: usize = 6;
/// Rarer entries of jieba's dictionary are mostly chance sequences.
const LEAST_JIEBA_COUNT: f64 = 5.0;
/// jieba's weight in a word's frequency. Its text is more formal than open-gram's, like a report's.
const JIEBA_SHARE: f64 = 0.3;
/// The frequency of a dictionary word that no corpus counted.
const UNCOUNTED_WORD: f64 = 2e-8;
const UNCOUNTED_CHAR: f64 = 5e-10;

#[derive(Default)]
pub struct Entry {
    pub reading: Vec<Syllable>,
    pub prob: f64,
    /// The word's row among the word pairs.
    id: Option<u16>,
    /// Whether 地 after this word makes an adverb of it.
    is_manner: bool,
}

pub struct Lexicon {
    pub words: BTreeMap<String, Entry>,
}

impl Lexicon {
    pub fn build(
        packages: &Packages,
        dictionary: &Dictionary,
        model: &Model,
        traditional: &BTreeMap<char, char>,
    ) -> Result<Self> {
        let mut words = BTreeMap::<String, Entry>::new();
        for (word, id, prob) in model.words() {
            words.insert(
                word.into(),
                Entry { id, prob: prob * (1.0 - JIEBA_SHARE), ..Entry::default() },
            );
        }
        let jieba = packages.text("usr/lib/python3/dist-packages/jieba/dict.txt")?;
        let mut counted = Vec::new();
        for line in jieba.lines() {
            if let [word, count, tag] = line.split(' ').collect::<Vec<_>>()[..] {
                counted.push((word, count.parse::<f64>()?, tag));
            }
        }
        let total: f64 = counted.iter().map(|(_, count, _)| count).sum();
        for (word, count, tag) in counted {
            if count >= LEAST_JIEBA_COUNT || dictionary.words.contains_key(word) {
                let entry = words.entry(word.into()).or_default();
                entry.prob += JIEBA_SHARE * count / total;
                entry.is_manner = ["a", "ad", "an", "d", "i", "l", "z"].contains(&tag)
                    && word.chars().count() > 1;
            }
        }
        for word in dictionary.words.keys().filter(|word| word.chars().count() <= 4) {
            let entry = words.entry(word.clone()).or_default();
            entry.prob = entry.prob.max(UNCOUNTED_WORD);
        }
        for &ch in dictionary.chars.keys().filter(|ch| ('一'..='龥').contains(ch)) {
            let entry = words.entry(ch.into()).or_default();
            entry.prob =
                entry.prob.max(if is_gb2312(ch) { UNCOUNTED_WORD } else { UNCOUNTED_CHAR });
        }
        words.retain(|word, entry| {
            let is_simplified = |ch| ('一'..='龥').contains(&ch) && !traditional.contains_key(&ch);
            let is_kept = word.chars().count() <= LONGEST_WORD && word.chars().all(is_simplified);
            entry.reading = dictionary.read(word).unwrap_or_default();
            is_kept && !entry.reading.is_empty()
        });
        Ok(Self { words })
    }

    /// How often each character is used with each of its readings.
    pub fn uses(&self) -> BTreeMap<(char, Syllable), f64> {
        let mut uses = BTreeMap::new();
        for (word, entry) in &self.words {
            for pair in word.chars().zip(entry.reading.iter().copied()) {
                *uses.entry(pair).or_default() += entry.prob;
            }
        }
        uses
    }

    /// The words in the order of their characters.
    pub fn table(&self) -> Table {
        let entries = || self.words.values();
        let mut by_sound: Vec<_> =
            entries().zip(0..).filter(|(entry, _)| entry.reading.len() > 1).collect();
        by_sound.sort_by_cached_key(|(entry, _)| {
            entry.reading.iter().map(|it| it / 5).collect::<Vec<_>>()
        });
        Table::default()
            .starts(entries().map(|entry| entry.reading.len()))
            .u16s(self.words.keys().flat_map(|word| word.encode_utf16()))
            .u16s(entries().flat_map(|entry| entry.reading.iter().copied()))
            .probs(entries().map(|entry| entry.prob))
            .u16s(entries().map(|entry| entry.id.unwrap_or(NO_ID)))
            .u32s(entries().zip(0..).filter(|(entry, _)| entry.is_manner).map(|(_, index)| index))
            .u32s(by_sound.into_iter().map(|(_, index)| index))
    }
}
