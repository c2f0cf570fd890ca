//! From text to the clips that say it.

use baowen_hanzi::{Syllable, is_hanzi};
use baowen_sheet::{fold, phonetic, radio_digit};

use crate::{Digits, EncodeOptions, Error, LONGEST_WORD, MAX_CHARS, clips::Clip};

/// Punctuation is not read out: it ends a group, as a space does.
const PAUSES: &str = ",.;:!?|_'\"()[]、。…·“”‘’《》「」『』【】\u{feff}";

/// One clip, and what it says.
#[derive(Clone)]
pub struct Utterance {
    pub text: String,
    pub clip: Clip,
    /// Whether it stands for a letter, a digit or a sign, rather than for hanzi.
    pub is_spelled: bool,
}

/// What is said without a long pause.
pub type Group = Vec<Utterance>;

/// The groups of a text.
pub fn groups(text: &str, options: &EncodeOptions) -> Result<Vec<Group>, Error> {
    let typed: Vec<char> = text.chars().take(MAX_CHARS + 1).collect();
    if typed.len() > MAX_CHARS {
        return Err(Error::TooLong);
    }
    let folded: Vec<char> = typed.iter().copied().map(fold).collect();
    let unspeakable = |at: usize| Error::Character { character: typed[at], place: at + 1 };
    let is_digit = |at: usize| folded.get(at).is_some_and(char::is_ascii_digit);

    let mut groups = vec![Group::new()];
    let mut at = 0;
    while let Some(&c) = folded.get(at) {
        let group = groups.last_mut().expect("there is always an open group");
        let hanzi = folded[at..].iter().take_while(|&&c| is_hanzi(c)).count();
        let is_decimal_point = c == '.' && at > 0 && is_digit(at - 1) && is_digit(at + 1);
        if hanzi > 0 {
            let said = mandarin(&folded[at..][..hanzi], options);
            group.extend(said.map_err(|offset| unspeakable(at + offset))?);
        } else if !is_decimal_point && (c.is_whitespace() || PAUSES.contains(c)) {
            groups.push(Group::new());
        } else {
            group.push(spelled(c, options).ok_or_else(|| unspeakable(at))?);
        }
        at += hanzi.max(1);
    }
    groups.retain(|group| !group.is_empty());
    if groups.is_empty() { Err(Error::Empty) } else { Ok(groups) }
}

fn recorded(name: &str, options: &EncodeOptions) -> Option<Clip> {
    options.recordings.as_ref()?.get(name)
}

/// A letter, a digit or a sign.
fn spelled(c: char, options: &EncodeOptions) -> Option<Utterance> {
    let text = match (options.digits, c) {
        (Digits::Chinese, '0'..='9') => radio_digit(c)?.to_string(),
        (Digits::Chinese, '/') => "斜杠".to_owned(),
        (Digits::Chinese, '-') => "横杠".to_owned(),
        (Digits::Chinese, '.') => "点".to_owned(),
        _ => phonetic(c)?.to_owned(),
    };
    let clip = recorded(&text, options)
        .or_else(|| recorded(&c.to_string(), options))
        .or_else(|| Clip::built_in(options.voice.name(), &text))?;
    Some(Utterance { text, clip, is_spelled: true })
}

/// Words of the calling procedure, in the voice that says the callsigns.
pub fn procedure(text: &str, options: &EncodeOptions) -> Utterance {
    let clip = recorded(text, options).or_else(|| Clip::built_in(options.voice.name(), text));
    let clip = clip.expect("every voice has the procedure words");
    Utterance { text: text.to_owned(), clip, is_spelled: false }
}

/// A run of hanzi: whole words where there is a clip, else syllable by syllable. The error is the
/// offset of a character that has no reading.
fn mandarin(run: &[char], options: &EncodeOptions) -> Result<Group, usize> {
    let readings = baowen_hanzi::pinyin(&String::from_iter(run));
    let mut said = Group::new();
    let mut at = 0;
    while at < run.len() {
        let word = (1..=LONGEST_WORD.min(run.len() - at)).rev().find_map(|length| {
            let word = baowen_hanzi::to_simplified(&String::from_iter(&run[at..][..length]));
            // 会长江水 holds the characters of 长江, but not its sounds.
            let fits = || length == run.len() || sounds_so(&word, &readings[at..][..length]);
            let clip = recorded(&word, options).or_else(|| Clip::built_in("word", &word));
            Some((length, clip.filter(|_| fits())?))
        });
        let syllable = || {
            let name = syllable_name(run[at], &readings[at..])?;
            Some((1, recorded(&name, options).or_else(|| Clip::built_in("syllable", &name))?))
        };
        let (length, clip) = word.or_else(syllable).ok_or(at)?;
        let text = String::from_iter(&run[at..][..length]);
        said.push(Utterance { text, clip, is_spelled: false });
        at += length;
    }
    Ok(said)
}

/// Whether a word, said by itself, has these readings.
fn sounds_so(word: &str, readings: &[Option<Syllable>]) -> bool {
    baowen_hanzi::pinyin(word) == readings
}

/// The first of the readings as it is said before the second: a third tone rises before another,
/// and 不 before a fourth.
fn syllable_name(character: char, readings: &[Option<Syllable>]) -> Option<String> {
    let syllable = readings[0]?;
    let next = readings.get(1).copied().flatten().map(|next| next.tone());
    let tone = match (syllable.tone(), next) {
        (3, Some(3)) => 2,
        (4, Some(4)) if character == '不' => 2,
        (0, _) => 5,
        (tone, _) => tone,
    };
    Some(format!("{}{tone}", syllable.letters()))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn keys(text: &str) -> String {
        let key = |utterance: &Utterance| match utterance.clip {
            Clip::Packed { key, .. } => key.split_once('/').unwrap().1,
            Clip::Recorded(_) => unreachable!(),
        };
        let groups = groups(text, &EncodeOptions::default()).unwrap();
        groups.concat().iter().map(key).collect::<Vec<_>>().join(" ")
    }

    #[test]
    fn other_words_are_built_from_syllables_read_in_context() {
        assert_eq!(keys("重要 重新 绿色 桌子"), "zhong4 yao4 chong2 xin1 lv4 se4 zhuo1 zi5");
    }

    #[test]
    fn tones_change_before_their_neighbours() {
        assert_eq!(keys("你好 不要 不来"), "ni2 hao3 bu2 yao4 bu4 lai2");
    }

    #[test]
    fn listed_words_keep_their_clips_in_either_script_and_inside_a_phrase() {
        assert_eq!(keys("擔架 急需饮用水"), "担架 ji2 xu1 饮用水");
        assert_eq!(keys("市长江河"), "shi4 zhang3 jiang1 he2");
    }

    #[test]
    fn every_hanzi_with_a_reading_can_be_said() {
        let options = EncodeOptions::default();
        let silent: String = ('\u{4e00}'..='\u{9fa5}')
            .filter(|&c| !baowen_hanzi::readings(c).is_empty() && mandarin(&[c], &options).is_err())
            .collect();
        assert_eq!(silent, "");
    }
}
