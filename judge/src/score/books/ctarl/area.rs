//! Call areas: 0 to 9, Kinmen and Matsu.

use baowen_lang::{Message, msg};
use serde::Deserialize;

use crate::score::callsign;
use crate::score::text::{is_one_of, key};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Area {
    Digit(char),
    Kinmen,
    Matsu,
    /// One of those two, from a callsign that does not say which. With the callsign's digit.
    Island(char),
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Areas {
    /// Only stations with one of these score. Empty lets all in.
    prefixes: Vec<String>,
    islands: Vec<String>,
    kinmen: Vec<String>,
    matsu: Vec<String>,
    /// Whether `/3` after a callsign moves it to area 3.
    suffix_moves: bool,
}

impl Area {
    pub fn parse(text: &str) -> Result<Self, Message> {
        let word = key(text);
        let digit =
            word.trim_start_matches("area").trim_start_matches("bv").trim_start_matches('第');
        match digit.trim_end_matches('区').parse::<char>() {
            Ok(digit @ '0'..='9') => Ok(Self::Digit(digit)),
            _ if is_one_of(&word, "kinmen|quemoy|jinmen|km|k|金门|金门县|金") => {
                Ok(Self::Kinmen)
            }
            _ if is_one_of(&word, "matsu|mazu|lienchiang|mt|m|马祖|连江|连江县|马") => {
                Ok(Self::Matsu)
            }
            _ if is_one_of(&word, "bo|金马") => Ok(Self::Island('?')),
            _ => Err(msg!("score-ctarl-not-an-area")),
        }
    }

    pub fn is_island(self) -> bool {
        !matches!(self, Self::Digit(_))
    }

    pub fn id(self) -> String {
        match self {
            Self::Digit(digit) => digit.into(),
            Self::Kinmen => "kinmen".into(),
            Self::Matsu => "matsu".into(),
            Self::Island(digit) => format!("island-{digit}"),
        }
    }

    pub fn name(self) -> Message {
        match self {
            Self::Digit(digit) => msg!("score-ctarl-area", digit = digit),
            Self::Kinmen => msg!("score-ctarl-kinmen"),
            Self::Matsu => msg!("score-ctarl-matsu"),
            Self::Island(_) => msg!("score-ctarl-island"),
        }
    }
}

impl Areas {
    pub fn is_home(&self, call: &str) -> bool {
        self.prefixes.is_empty()
            || call.split('/').any(|part| starts_with_any(part, &self.prefixes))
    }

    /// The area that a callsign shows, and whether it is by more than the callsign's own digit.
    pub fn of(&self, call: &str) -> Option<(Area, bool)> {
        let base = callsign::base(call)?;
        let digit =
            |part: &str| part.chars().skip(usize::from(part.len() > 1)).find(char::is_ascii_digit);
        let says_where = |part: &&str| {
            *part != base && (digit(part).is_some() || starts_with_any(part, &self.islands))
        };
        let moved = call.split('/').rev().find(says_where).filter(|_| self.suffix_moves);
        let part = moved.unwrap_or(base);
        let area = if starts_with_any(part, &self.kinmen) {
            Area::Kinmen
        } else if starts_with_any(part, &self.matsu) {
            Area::Matsu
        } else if starts_with_any(part, &self.islands) {
            Area::Island(digit(part).unwrap_or('?'))
        } else {
            Area::Digit(digit(part)?)
        };
        Some((area, moved.is_some() || area.is_island()))
    }
}

fn starts_with_any(call: &str, prefixes: &[String]) -> bool {
    prefixes
        .iter()
        .any(|it| call.get(..it.len()).is_some_and(|start| start.eq_ignore_ascii_case(it)))
}
