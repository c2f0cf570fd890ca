//! The rules, and what they have in common.

pub(super) mod callsigns;
pub(super) mod chars;
pub(super) mod confirm;
mod groups;
pub(super) mod layout;

use std::collections::HashSet;

use baowen_key::Kind;

use super::key::Sent;
use super::read::Copy;
use super::{Grade, Grader, fold};

baowen_lang::named! {
    /// How a copy is marked.
    Rule {
        /// A point for each correct character (CRAC §5.3 and §5.4).
        Chars = "chars",
        /// Points for each group that is right and in its cell (Shanghai §1.4.1).
        Groups = "groups",
        /// Points for each callsign caught, in any order (Shanghai §2.4.1 and §3.3).
        Callsigns = "callsigns",
        /// A tenth of band factor for each band's confirmation (Chongqing §5(8)).
        Confirm = "confirm",
    }
}

impl Rule {
    /// The rule that marks this kind of drill.
    #[doc(hidden)]
    pub fn of(kind: Kind) -> Self {
        Self::from_name(kind.rule_and_receiver().0).expect("every kind names a rule")
    }
}

/// A copy, prepared once for comparison with any number of messages.
pub(super) enum Reading<'a> {
    Chars(chars::Reading),
    /// With its distinct words, folded.
    Words(&'a Copy, HashSet<String>),
}

impl<'a> Reading<'a> {
    pub fn of(grader: &Grader, copy: &'a Copy) -> Self {
        if grader.rule == Rule::Chars {
            return Self::Chars(chars::Reading::of(grader, &copy.text()));
        }
        let words = copy.lines.iter().flat_map(|line| {
            let words = if grader.rule == Rule::Groups {
                line.words().collect()
            } else {
                callsigns::pieces(line)
            };
            words.into_iter().chain(
                line.filled()
                    .map(|cell| cell.text.as_str())
                    .filter(|text| grader.known.is_sent(text)),
            )
        });
        let unnumbered =
            words.map(|word| layout::split_number(word).map_or(word, |(_, rest)| rest));
        let words = unnumbered
            .map(fold::group)
            .filter(|word| word.chars().count() > 2 || grader.known.is_sent(word));
        Self::Words(copy, words.collect())
    }

    pub fn likeness(&self, sent: &Sent) -> Likeness {
        match self {
            Self::Chars(reading) => reading.likeness(sent),
            Self::Words(_, words) => {
                let mut shared = sent.folded.iter().filter(|&group| words.contains(group));
                let (common, total) = (shared.clone().count(), sent.folded.len());
                let has_code = shared.any(|group| group.is_ascii() && group.len() > 3);
                let possible = words.len().min(total);
                Likeness { common, possible, exact: common == total, by_chance: false, has_code }
            }
        }
    }

    pub fn mark(&self, grader: &Grader, sent: &Sent, grade: &mut Grade) {
        match (self, grader.rule) {
            (Self::Chars(reading), _) => reading.mark(grader, sent, grade),
            (Self::Words(copy, _), Rule::Callsigns) => callsigns::mark(grader, sent, copy, grade),
            (Self::Words(copy, _), Rule::Confirm) => confirm::mark(sent, copy, grade),
            (Self::Words(copy, _), _) => groups::mark(grader, sent, copy, grade),
        }
    }
}

/// How much a copy and a message have in common.
#[derive(Clone, Copy)]
pub(super) struct Likeness {
    pub common: usize,
    /// The most that they could have: the length of the shorter.
    possible: usize,
    pub exact: bool,
    /// Whether unrelated texts have much in common, as they do by characters but not by groups.
    by_chance: bool,
    /// Whether they share a code or a callsign, which two messages never do by chance.
    has_code: bool,
}

impl Likeness {
    /// Whether it is more than chance would give.
    pub fn is_fair(self) -> bool {
        let enough = if self.by_chance {
            self.common * 2 >= self.possible
        } else {
            self.has_code || self.common > 1 || self.possible <= 3
        };
        enough && self.common > 0
    }

    /// Whether a copy of some other message could have done as well. Messages of one exam are
    /// built of the same phrases, so two of them can share half their characters.
    pub fn is_doubtful(self) -> bool {
        self.possible > 0
            && (!self.is_fair() || self.by_chance && self.common * 5 < self.possible * 3)
    }

    pub fn clearly_beats(self, rival: Self) -> bool {
        let margin = if self.by_chance { (self.possible / 5).max(3) } else { rival.common + 1 };
        self.common >= rival.common + margin || self.exact && !rival.exact
    }
}
