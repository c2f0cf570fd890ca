//! Splits text into words, for its readings, its likelihood and its traditional forms.

use crate::lattice::{Edge, End, Lattice};
use crate::lexicon::Word;
use crate::syllable::weighted_readings;
use crate::table::{Cost, log_prob};
use crate::variants::{LONGEST_PHRASE, look_up};
use crate::{Syllable, simplified};

/// Long text is split this many characters at a time, at a sign if there is one, to bound memory.
const STRETCH: usize = 2000;
const NUMERALS: &str = "0123456789一二两三四五六七八九十百千万几数每这那半";

/// The likeliest words of `text`, in simplified characters, and their cost.
pub(crate) fn segment(text: &[char]) -> (Vec<Edge>, Cost) {
    let text: Vec<char> = text.iter().map(|&ch| simplified(ch)).collect();
    let (mut words, mut total, mut rest) = (Vec::<Edge>::new(), 0, &text[..]);
    while !rest.is_empty() {
        let sign =
            rest.get(..STRETCH).map(|start| start.iter().rposition(|&ch| !crate::is_hanzi(ch)));
        let stretch;
        (stretch, rest) =
            rest.split_at(sign.map_or(rest.len(), |sign| sign.map_or(STRETCH, |at| at + 1)));
        let starting = |place: usize| {
            let longer = Word::starting(&stretch[place..]).filter(|word| word.len() > 1);
            longer.map(Edge::word).chain([Edge::char(stretch[place])]).collect()
        };
        let edges: Vec<Vec<Edge>> = (0..stretch.len()).map(starting).collect();
        let before = words.last().map_or(End::outside('。'), |word| word.tail);
        let (path, cost) = Lattice::new(&edges, before, End::outside('，')).best();
        words.extend(path.into_iter().cloned());
        total = cost.saturating_add(total);
    }
    (words, total)
}

/// The natural log of the chance of `text`, by its words and their pairs; always finite.
pub fn text_log_prob(text: &str) -> f32 {
    log_prob(segment(&text.chars().collect::<Vec<_>>()).1)
}

/// The natural log of a word's share of running text, if the word list has it in either script.
pub fn word_log_prob(word: &str) -> Option<f32> {
    Word::find(&word.chars().map(simplified).collect::<Vec<_>>()).map(|word| log_prob(word.cost()))
}

/// The reading of each character of `text`, taken from the word that it stands in.
///
/// Tones are the dictionary's, without sandhi. Whatever is not a hanzi has `None`.
pub fn pinyin(text: &str) -> Vec<Option<Syllable>> {
    let chars: Vec<char> = text.chars().collect();
    let words = segment(&chars).0;
    let mut result = Vec::with_capacity(chars.len());
    for (index, edge) in words.iter().enumerate() {
        match edge.word {
            Some(word) if word.len() > 1 => result.extend(word.syllables().map(Some)),
            _ => {
                let written = chars[result.len()];
                let usual = [edge.chars[0], written].into_iter().flat_map(weighted_readings).next();
                let special =
                    in_context(words[..index].last(), edge.chars[0], words.get(index + 1));
                result.push(special.or(usual.map(|(syllable, _)| syllable)));
            }
        }
    }
    // A traditional form may have only some of its simplified form's tones: 髮 is always fà.
    for (&ch, syllable) in chars.iter().zip(&mut result).filter(|(ch, _)| simplified(**ch) != **ch)
    {
        let own = crate::readings(ch);
        if let Some(read) = syllable.filter(|read| read.tone() != 0 && !own.contains(read)) {
            *syllable = own.into_iter().find(|own| own.base() == read.base()).or(Some(read));
        }
    }
    result
}

/// The reading of a word of one character, where its neighbours call for other than the usual one.
fn in_context(previous: Option<&Edge>, ch: char, next: Option<&Edge>) -> Option<Syllable> {
    let after_number =
        previous.is_some_and(|edge| edge.chars.iter().all(|&ch| NUMERALS.contains(ch)));
    let after = |ends: &str| {
        previous.and_then(|edge| edge.chars.last()).is_some_and(|&ch| ends.contains(ch))
    };
    let before = |starts: &str| next.is_some_and(|edge| starts.contains(edge.chars[0]));
    let before_word = next.is_some_and(|edge| crate::is_hanzi(edge.chars[0]));
    let (letters, tone) = match ch {
        '地' if before_word && previous.and_then(|edge| edge.word).is_some_and(Word::is_manner) => {
            ("de", 0)
        }
        '只' if after_number => ("zhi", 1),
        '行' if after_number => ("hang", 2),
        '卷' if after_number => ("juan", 3),
        '为' if before("受灾伤群村居老防保确避") => ("wei", 4),
        '长' if after("村乡镇县市区队组站台校院所局科班连排营团船机") => {
            ("zhang", 3)
        }
        '重' if before("发传报拍抄连设启试装测开建修做写来") => ("chong", 2),
        '得' if before_word && after("还就可也都总们我你") => ("dei", 3),
        '得' if before("0123456789") || after("不未所获") => ("de", 2),
        _ => return None,
    };
    Syllable::new(letters, tone)
}

/// The text as Taiwan writes it, character for character; the word decides between 發 and 髮.
pub fn to_traditional(text: &str) -> String {
    let chars: Vec<char> = text.chars().collect();
    let mut result = String::with_capacity(text.len());
    let mut rest = &chars[..];
    // A phrase across the end of a word, such as 面包 in 里面包括, would mislead.
    for edge in segment(&chars).0 {
        let mut word;
        (word, rest) = rest.split_at(edge.chars.len());
        while let [first, ..] = word {
            let mut lengths = (1..=word.len().min(LONGEST_PHRASE)).rev();
            let found = lengths
                .find_map(|length| Some((length, look_up(&String::from_iter(&word[..length]))?)));
            match found {
                Some((length, forms)) => result.extend(forms.chars().take(length)),
                None => result.push(*first),
            }
            word = &word[found.map_or(1, |(length, _)| length)..];
        }
    }
    result
}
