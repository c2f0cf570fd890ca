//! Readings of characters (Unihan) and of words (pypinyin and CC-CEDICT), with our corrections.

use std::collections::{BTreeMap, BTreeSet};

use anyhow::{Context, Result};

use super::packages::Packages;
use super::table::Table;

/// Letters, with `v` for ü, and the tone; 0 is the neutral tone.
type Spelt = (String, u16);
/// Five times the index of the letters, plus the tone.
pub type Syllable = u16;

/// The least share of a character's uses that its first reading gets, a usual second one, and any.
const FIRST_SHARE: f64 = 0.6;
const SECOND_SHARE: f64 = 0.35;
const RAREST_SHARE: f64 = 0.01;

pub struct Dictionary {
    letters: Vec<String>,
    /// The reading that the character has on its own comes first.
    pub chars: BTreeMap<char, Vec<Syllable>>,
    pub words: BTreeMap<String, Vec<Syllable>>,
    /// The further readings that characters often have on their own.
    second_readings: BTreeSet<(char, Syllable)>,
}

impl Dictionary {
    pub fn load(
        packages: &Packages,
        corrections: &str,
        traditional: &BTreeMap<char, char>,
    ) -> Result<Self> {
        let spelt = char_readings(packages)?;
        let letters: BTreeSet<_> = spelt.values().flatten().map(|(text, _)| text.clone()).collect();
        let mut this = Self {
            letters: letters.into_iter().collect(),
            chars: BTreeMap::new(),
            words: BTreeMap::new(),
            second_readings: BTreeSet::new(),
        };
        for (ch, list) in spelt {
            this.chars.insert(ch, list.iter().filter_map(|spelt| this.syllable(spelt)).collect());
        }

        let mut corrected = Vec::new();
        for line in corrections.lines().filter(|line| !line.starts_with('#')) {
            let Some((word, reading)) = line.split_once(' ') else { continue };
            let reading: Option<Vec<_>> =
                reading.split(' ').map(|text| this.syllable(&spell(text)?)).collect();
            let reading = reading.with_context(|| format!("not pinyin: {line}"))?;
            match word.parse::<char>() {
                Ok(ch) => {
                    this.second_readings
                        .extend(reading[1..].iter().map(|&syllable| (ch, syllable)));
                    let list = this.chars.entry(ch).or_default();
                    list.retain(|syllable| !reading.contains(syllable));
                    list.splice(..0, reading);
                }
                Err(_) => corrected.push((word.to_owned(), reading)),
            }
        }
        for (word, options) in word_readings(packages)? {
            if word.chars().count() == options.len()
                && !word.chars().any(|ch| traditional.contains_key(&ch))
                && let Some(reading) = word
                    .chars()
                    .zip(&options)
                    .map(|(ch, options)| this.choose(ch, options))
                    .collect()
            {
                this.words.insert(word, reading);
            }
        }
        this.words.extend(corrected);
        Ok(this)
    }

    fn syllable(&self, (letters, tone): &Spelt) -> Option<Syllable> {
        Some(self.letters.binary_search(letters).ok()? as u16 * 5 + tone)
    }

    /// The best of the readings that a source gives for `ch` in some word.
    fn choose(&self, ch: char, options: &[String]) -> Option<Syllable> {
        let own = self.chars.get(&ch)?;
        // The sources write the sandhi of these two.
        if "一不".contains(ch) {
            return Some(own[0]);
        }
        let options: Vec<_> =
            options.iter().filter_map(|text| self.syllable(&spell(text)?)).collect();
        let listed = own.iter().find(|syllable| options.contains(syllable));
        let neutral = options
            .iter()
            .find(|&&option| option % 5 == 0 && own.iter().any(|own| own / 5 == option / 5));
        let other_tone =
            own.iter().find(|&&own| options.iter().any(|option| own / 5 == option / 5));
        Some(*listed.or(neutral).or(other_tone).unwrap_or(&own[0]))
    }

    /// The reading of any word: its own, or that of the longest words within it.
    pub fn read(&self, word: &str) -> Option<Vec<Syllable>> {
        if let Ok(ch) = word.parse() {
            return Some(vec![self.chars.get(&ch)?[0]]);
        }
        if let Some(reading) = self.words.get(word) {
            return Some(reading.clone());
        }
        let cuts: Vec<usize> = word.char_indices().skip(1).map(|(at, _)| at).collect();
        let known = |part: &str| if self.words.contains_key(part) { part.len() } else { 0 };
        let cut = cuts.into_iter().max_by_key(|&cut| known(&word[..cut]) + known(&word[cut..]))?;
        Some([self.read(&word[..cut])?, self.read(&word[cut..])?].concat())
    }

    /// Each character's readings, with the share of its uses that each has.
    pub fn table(&self, uses: &BTreeMap<(char, Syllable), f64>) -> Table {
        let shares = self.chars.iter().flat_map(|(&ch, list)| {
            let counts: Vec<f64> =
                list.iter().map(|&reading| *uses.get(&(ch, reading)).unwrap_or(&1e-12)).collect();
            let total: f64 = counts.iter().sum();
            let floors = list.iter().map(move |&reading| match reading {
                _ if reading == list[0] => FIRST_SHARE,
                _ if self.second_readings.contains(&(ch, reading)) => SECOND_SHARE,
                _ => RAREST_SHARE,
            });
            counts.into_iter().zip(floors).map(move |(count, floor)| (count / total).max(floor))
        });
        let mut frequencies = vec![1e-9; self.letters.len() * 5];
        for (&(_, syllable), count) in uses {
            frequencies[usize::from(syllable)] += count;
        }
        let total: f64 = frequencies.iter().sum();
        Table::default()
            .bytes(self.letters.join(" ").bytes())
            .probs(frequencies.iter().map(|count| count / total))
            .u32s(self.chars.keys().map(|&ch| u32::from(ch)))
            .starts(self.chars.values().map(Vec::len))
            .u16s(self.chars.values().flatten().copied())
            .probs(shares)
    }
}

fn char_readings(packages: &Packages) -> Result<BTreeMap<char, Vec<Spelt>>> {
    let [customary, standard, modern] =
        packages.unihan("Readings", ["kMandarin", "kTGHZ2013", "kXHC1983"])?;
    let mut chars = BTreeMap::<char, Vec<Spelt>>::new();
    for (ch, value) in &customary {
        // A second customary reading is Taiwan's.
        let first = value.split(' ').take(1);
        let listed = [&standard, &modern].into_iter().filter_map(|field| field.get(ch));
        let listed =
            listed.flat_map(|value| value.split(' ').filter_map(|entry| entry.rsplit(':').next()));
        for spelt in first.chain(listed).filter_map(spell) {
            let list = chars.entry(*ch).or_default();
            if !list.contains(&spelt) {
                list.push(spelt);
            }
        }
    }
    Ok(chars)
}

/// For each word, the readings offered for each of its characters. Later entries are better.
fn word_readings(packages: &Packages) -> Result<Vec<(String, Vec<Vec<String>>)>> {
    let mut words = Vec::new();
    for part in 0..4 {
        let text =
            packages.text(&format!("pypinyin_dict/phrase_pinyin_data/cc_cedict_{part}.py"))?;
        for line in text.lines().filter(|line| line.ends_with("]],")) {
            let json =
                format!("[{}]", line.trim_end_matches(',').replace('\'', "\"").replace(':', ","));
            words.push(serde_json::from_str(&json)?);
        }
    }
    let curated: BTreeMap<_, _> =
        serde_json::from_str(&packages.text("pypinyin/phrases_dict.json")?)?;
    words.extend(curated);
    Ok(words)
}

/// Reads `zhòng` or `zhong4`. Syllables without a vowel, which only interjections have, are left out.
fn spell(text: &str) -> Option<Spelt> {
    const MARKED: [(char, &str); 6] =
        [('a', "āáǎà"), ('e', "ēéěè"), ('i', "īíǐì"), ('o', "ōóǒò"), ('u', "ūúǔù"), ('v', "ǖǘǚǜ")];
    let (mut letters, mut tone) = (String::new(), 0);
    for ch in text.chars() {
        match ch {
            'a'..='z' => letters.push(ch),
            'ü' => letters.push('v'),
            '1'..='4' => tone = ch.to_digit(10)? as u16,
            _ => {
                let (plain, marks) = MARKED.iter().find(|(_, marks)| marks.contains(ch))?;
                letters.push(*plain);
                tone = marks.chars().position(|mark| mark == ch)? as u16 + 1;
            }
        }
    }
    letters.contains(['a', 'e', 'i', 'o', 'u', 'v']).then_some((letters, tone))
}
