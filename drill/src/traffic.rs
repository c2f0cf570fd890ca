//! Emergency traffic for CP16 and CW drills, and the text on an SSTV picture.
//!
//! A message is a report of one disaster in one place. Several sentences are drawn on each topic,
//! and a knapsack search picks at most one of each so that the length is exact.

mod grammar;

use std::ops::RangeInclusive;

use baowen_cw::code::{Code, can_send};
use baowen_hanzi::{to_traditional, traditional_forms};
use rand::RngExt;
use rand_chacha::ChaCha8Rng;

use grammar::{Writer, list, weighted_index};

/// The lengths that a message can have, in characters.
pub const LENGTHS: RangeInclusive<usize> = 8..=500;

/// How many sentences are drawn on each topic.
const DRAFTS: usize = 6;
/// The most that chance adds to how much a topic matters. More makes reports more varied, and
/// likelier to leave out the casualties or the request.
const WHIM: u32 = 70;
/// What a character to lean on adds to its sentence: as much as twelve of the most important ones.
const LEAN_WORTH: u32 = 1200;

struct Draft {
    text: String,
    length: usize,
    worth: u32,
}

/// A message of exactly `length` characters, punctuation included; a length outside [`LENGTHS`] is
/// brought within it. It uses the characters of `lean_on` where they fit.
///
/// The script is simplified, and everything can be sent in CP16, telegraph code and pinyin.
pub fn compose(rng: &mut ChaCha8Rng, length: usize, lean_on: &[char]) -> String {
    let length = length.clamp(*LENGTHS.start(), *LENGTHS.end());
    let topics: Vec<(&str, u32)> = list("topics")
        .filter_map(|topic| topic.split_once('/'))
        .map(|(name, rank)| (name, rank.parse().unwrap_or(1)))
        .collect();
    let hazards: Vec<_> = list("hazards").collect();
    let leaning_topics = |hazard| {
        let mut writer = Writer::new(hazard, lean_on);
        topics.iter().filter(|(topic, _)| writer.rule_leans(topic)).count() as u32
    };
    let counts: Vec<u32> = hazards.iter().copied().map(leaning_topics).collect();
    let fewest = counts.iter().copied().min().unwrap_or(0);
    let weights: Vec<u32> = counts.iter().map(|count| 1 + 4 * (count - fewest)).collect();
    loop {
        let mut writer = Writer::new(hazards[weighted_index(rng, &weights)], lean_on);
        let mut drafts_on = |&(topic, rank): &(&'static str, u32)| {
            let rate = rank * 10 + rng.random_range(0..=WHIM);
            let draft = |_| {
                let text = writer.sentence(rng, topic) + "。";
                let length = text.chars().count();
                let leaned_on =
                    lean_on.iter().filter(|&&ch| text.contains(ch)).take(4).count() as u32;
                // A long sentence counts for no more than a usual one, or it would always win.
                let worth = rate * length.min(14) as u32 + rng.random_range(0..=2 * WHIM);
                Draft { text, length, worth: worth + LEAN_WORTH * leaned_on }
            };
            (0..DRAFTS).map(draft).collect()
        };
        let drafts: Vec<Vec<Draft>> = topics.iter().map(&mut drafts_on).collect();
        if let Some(message) = fit(&drafts, length) {
            return message;
        }
    }
}

/// The worthiest message of exactly `length`, with a draft on the first topic and at most one on each other.
fn fit(topics: &[Vec<Draft>], length: usize) -> Option<String> {
    // For each number of topics and each length: the best worth, and the draft last taken.
    let mut best = vec![vec![None::<(u32, Option<&Draft>)>; length + 1]; topics.len() + 1];
    best[0][0] = Some((0, None));
    for (index, drafts) in topics.iter().enumerate() {
        for used in 0..=length {
            let Some((so_far, _)) = best[index][used] else { continue };
            for draft in drafts.iter().map(Some).chain((index > 0).then_some(None)) {
                let (more, worth) =
                    draft.map_or((0, so_far), |draft| (draft.length, so_far + draft.worth));
                if let Some(rival) = best[index + 1]
                    .get_mut(used + more)
                    .filter(|rival| rival.is_none_or(|(other, _)| worth > other))
                {
                    *rival = Some((worth, draft));
                }
            }
        }
    }
    let (mut sentences, mut left) = (Vec::new(), length);
    for row in best[1..].iter().rev() {
        if let (_, Some(draft)) = row[left]? {
            sentences.push(draft.text.as_str());
            left -= draft.length;
        }
    }
    Some(sentences.into_iter().rev().collect())
}

/// A composed message as Taiwan would word it: as long, and in the traditional forms that its
/// telegraph code has.
pub fn for_taiwan(text: &str) -> String {
    let wordings = list("taiwan").filter_map(|pair| pair.split_once('/'));
    let text =
        &wordings.fold(text.to_owned(), |text, (mainland, taiwan)| text.replace(mainland, taiwan));
    let in_book = |(usual, original): (char, char)| {
        let mut forms = [usual].into_iter().chain(traditional_forms(original)).chain([original]);
        forms.find(|&form| can_send(form, Code::Taiwan)).unwrap_or(usual)
    };
    to_traditional(text).chars().zip(text.chars()).map(in_book).collect()
}

/// A place and a figure, in 8 to 16 characters, to lay over an SSTV picture.
pub fn overlay(rng: &mut ChaCha8Rng) -> String {
    Writer::new("", &[]).sentence(rng, "overlay")
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use baowen_cw::code::{SendOptions, read, send};
    use rand::SeedableRng;

    use super::*;

    fn rng(seed: u64) -> ChaCha8Rng {
        ChaCha8Rng::seed_from_u64(seed)
    }

    #[test]
    fn the_length_is_exact() {
        for length in (8..=70).chain((71..500).step_by(33)).chain([499, 500]) {
            let message = compose(&mut rng(length as u64), length, &[]);
            assert_eq!(message.chars().count(), length, "{message}");
        }
        assert_eq!(compose(&mut rng(1), 0, &[]).chars().count(), 8);
    }

    #[test]
    fn every_character_of_the_grammar_can_be_sent() {
        let rules =
            include_str!("../data/traffic.txt").lines().filter(|line| !line.starts_with('#'));
        let text: String =
            rules.flat_map(str::chars).map(|ch| if ch.is_ascii() { '，' } else { ch }).collect();
        for (text, code) in
            [(&text, Code::Telegraph), (&text, Code::Pinyin), (&for_taiwan(&text), Code::Taiwan)]
        {
            let missing: BTreeSet<char> = text.chars().filter(|&ch| !can_send(ch, code)).collect();
            assert!(missing.is_empty(), "{code:?} lacks {missing:?}");
        }
    }

    #[test]
    fn taiwan_gets_the_forms_that_it_writes() {
        assert_eq!(
            for_taiwan("台风后，群众急需面粉，积雪30厘米。"),
            "颱風後，民眾急需麵粉，積雪30公分。"
        );
        for seed in 0..20 {
            let message = for_taiwan(&compose(&mut rng(seed), 500, &[]));
            let (_, _, is_outside_big5) = encoding_rs::BIG5.encode(&message);
            let notes = send(&message, Code::Taiwan, &SendOptions::default()).unwrap().notes;
            assert!(!is_outside_big5 && notes.is_empty(), "{message} {notes:?}");
            assert_eq!(message.chars().count(), 500);
        }
    }

    #[test]
    fn messages_survive_every_code() {
        for seed in 0..12 {
            let message = compose(&mut rng(seed), 120, &[]);
            for (text, code) in [
                (&message, Code::Telegraph),
                (&message, Code::Pinyin),
                (&for_taiwan(&message), Code::Taiwan),
            ] {
                let keyed = send(text, code, &SendOptions::default()).unwrap().keyed();
                assert_eq!(&read(&keyed, Some(code)).text, text);
            }
        }
    }

    #[test]
    fn sentences_seldom_come_twice() {
        let mut rng = rng(7);
        let messages: Vec<_> = (0..100).map(|_| compose(&mut rng, 50, &[])).collect();
        let sentences: Vec<_> =
            messages.iter().flat_map(|message| message.split_terminator('。')).collect();
        let distinct: BTreeSet<_> = sentences.iter().collect();
        assert!(
            distinct.len() * 10 >= sentences.len() * 9,
            "{} of {}",
            distinct.len(),
            sentences.len()
        );
    }

    #[test]
    fn a_learners_weak_characters_come_up_more() {
        let count = |lean_on: &[char]| {
            (0..20)
                .filter(|&seed| compose(&mut rng(seed), 50, lean_on).contains(['锹', '泻']))
                .count()
        };
        assert!(
            count(&[]) <= 4 && count(&['锹', '泻', '鑫']) >= 15,
            "{}",
            count(&['锹', '泻', '鑫'])
        );
    }

    #[test]
    fn overlays_are_short() {
        let mut rng = rng(3);
        assert!((0..500).all(|_| (8..=16).contains(&overlay(&mut rng).chars().count())));
    }

    #[test]
    fn a_seed_gives_the_same_message_everywhere() {
        assert_eq!(
            compose(&mut rng(1), 50, &[]),
            "三岭乡发生大面积滑坡。29栋民房被压垮。现已疏散居民382人。现急需大米7吨。现场需要铁锹100把。"
        );
    }
}
