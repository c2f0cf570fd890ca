//! The likeliest characters along a lattice: a beam search of the Morse tree, with a prior on what
//! is sent.

use std::collections::BTreeMap;

use super::frame::Span;
use super::lattice::{Lattice, OPENING};
use super::timing::{GAPS, LN_SHARES};
use crate::code::{Prior, PriorState};
use crate::keying::ElementKind::{self, CharacterGap, Dash, ElementGap, WordGap};
use crate::morse::Pattern;

/// A gap is never read as a kind that its length makes this much less likely than another, so no
/// prior can regroup what was clearly keyed.
const CLEAR_GAP: f32 = 7.0;
/// Readings this far behind the best at the same moment are dropped.
const BEAM: f32 = 16.0;

/// What is expected of the text.
pub(super) trait Grammar {
    type State: Copy + PartialEq;
    /// How many readings are kept at each moment.
    const READINGS: usize;
    fn start(&self) -> Self::State;
    /// The state after a character, or after a word if there is none, and its log probability.
    fn after(&self, state: Self::State, pattern: Option<Pattern>) -> (Self::State, f32);
}

/// Any character may follow any other.
pub(super) struct AnyText;

impl Grammar for AnyText {
    type State = ();
    const READINGS: usize = 5;

    fn start(&self) {}

    fn after(&self, (): (), pattern: Option<Pattern>) -> ((), f32) {
        ((), pattern.map_or(-1.4, |pattern| pattern.ln_frequency() - 0.2))
    }
}

impl Grammar for Prior {
    type State = PriorState;
    const READINGS: usize = 20;

    fn start(&self) -> PriorState {
        Prior::start(self)
    }

    fn after(&self, state: PriorState, pattern: Option<Pattern>) -> (PriorState, f32) {
        let Some(pattern) = pattern else { return self.step(state, ' ') };
        match pattern.printed() {
            // The word will be sent again, from its start.
            crate::morse::ERROR_SIGN => (Prior::start(self), pattern.ln_frequency()),
            crate::morse::UNREADABLE => (self.step(state, '0').0, pattern.ln_frequency() - 4.0),
            "<AR>" => self.step(state, '+'),
            sign => self.step(state, sign.parse().unwrap_or('#')),
        }
    }
}

/// A mark on the path that was chosen.
#[derive(Clone, Copy, Debug)]
pub(super) struct Choice {
    pub span: Span,
    pub kind: ElementKind,
    pub gap_before: ElementKind,
    /// By how many nats it beat another reading that ended with it.
    pub margin: f32,
}

#[derive(Clone, Copy)]
struct Token<S> {
    score: f32,
    pattern: Pattern,
    state: S,
    /// A hash of all the elements so far: tokens that share it differ only in their timing.
    history: u32,
    /// The last finished mark in the trail.
    previous: u32,
    start: u32,
    gap_before: ElementKind,
    margin: f32,
}

impl<S: Copy + PartialEq> Token<S> {
    fn then(mut self, kind: ElementKind, score: f32) -> Self {
        self.history = (self.history.rotate_left(5) ^ (kind as u32 + 1)).wrapping_mul(0x9E37_79B1);
        self.score += score;
        self
    }

    /// Joins `tokens`. Timings of one reading add up; of two readings with one future, one wins.
    fn join(self, tokens: &mut Vec<Self>) {
        let Some(rival) =
            tokens.iter_mut().find(|t| t.pattern == self.pattern && t.state == self.state)
        else {
            return tokens.push(self);
        };
        let (lead, is_same) = ((self.score - rival.score).abs(), self.history == rival.history);
        let loser = if self.score > rival.score { std::mem::replace(rival, self) } else { self };
        if is_same {
            // Close to ln(1 + exp(-lead)).
            rival.score += 0.693 * (1.0 - lead / 4.5).max(0.0).powi(3);
            rival.margin = rival.margin.min(loser.margin + lead);
        } else {
            rival.margin = rival.margin.min(lead);
        }
    }
}

fn prune<S>(tokens: &mut Vec<Token<S>>, most: usize) {
    tokens.sort_unstable_by(|a, b| b.score.total_cmp(&a.score));
    tokens.truncate(most);
    let least = tokens.first().map_or(0.0, |best| best.score - BEAM);
    tokens.retain(|token| token.score >= least);
}

/// The readings whose last mark ends at one step, ready for each kind of gap.
struct Ending<S> {
    step: usize,
    by_gap: [Vec<Token<S>>; 3],
}

struct Search<'a, G: Grammar> {
    lattice: &'a Lattice,
    grammar: &'a G,
    /// Each mark that some token has finished, and the index of the one before it.
    trail: Vec<(Choice, u32)>,
    endings: Vec<Ending<G::State>>,
    /// The best score and mark at which the message could end.
    finish: (f32, u32),
}

impl<G: Grammar> Search<'_, G> {
    fn end_marks(&mut self, step: usize, mut tokens: Vec<Token<G::State>>) {
        prune(&mut tokens, G::READINGS);
        let mut by_gap: [Vec<_>; 3] = Default::default();
        for mut token in tokens {
            let secs = |step: usize| step as f32 * self.lattice.step_secs;
            let span = Span { start: secs(token.start as usize), end: secs(step) };
            let kind = if token.pattern.ends_in_dash() { Dash } else { ElementKind::Dot };
            self.trail.push((
                Choice { span, kind, gap_before: token.gap_before, margin: token.margin },
                token.previous,
            ));
            (token.previous, token.margin) = (self.trail.len() as u32 - 1, f32::INFINITY);
            by_gap[0].push(Token { gap_before: ElementGap, ..token.then(ElementGap, 0.0) });

            let (state, score) = self.grammar.after(token.state, Some(token.pattern));
            token.score += score - token.pattern.ln_frequency_as_prefix();
            token.pattern = Pattern::EMPTY;
            by_gap[1].push(Token {
                state,
                gap_before: CharacterGap,
                ..token.then(CharacterGap, 0.0)
            });
            let (state, score) = self.grammar.after(state, None);
            by_gap[2].push(Token { state, gap_before: WordGap, ..token.then(WordGap, score) });
            if token.score + score > self.finish.0 {
                self.finish = (token.score + score, token.previous);
            }
        }
        // An ending so far behind can start no mark that the lattice holds.
        let before = &self.lattice.before_end;
        self.endings.retain(|ending| before[ending.step] > before[step] - 45.0);
        self.endings.push(Ending { step, by_gap });
    }

    fn start_marks(&self, step: usize, tokens: &mut Vec<Token<G::State>>) {
        let needed = self.lattice.least - self.lattice.after_start[step] - 0.1;
        tokens.clear();
        if OPENING >= needed {
            tokens.push(Token {
                score: OPENING,
                pattern: Pattern::EMPTY,
                state: self.grammar.start(),
                history: 0,
                previous: u32::MAX,
                start: 0,
                gap_before: WordGap,
                margin: f32::INFINITY,
            });
        }
        for ending in self.endings.iter().filter(|ending| ending.step < step) {
            let (scores, as_any) = self.lattice.gap(ending.step, step);
            if self.lattice.before_end[ending.step] + as_any < needed {
                continue;
            }
            let likelihoods: [f32; 3] =
                std::array::from_fn(|n| scores[n] + LN_SHARES[GAPS[n] as usize]);
            let likeliest = likelihoods.into_iter().fold(f32::MIN, f32::max);
            for n in (0..3).filter(|&n| likelihoods[n] > likeliest - CLEAR_GAP) {
                ending.by_gap[n].iter().for_each(|token| {
                    Token { score: token.score + scores[n], ..*token }.join(tokens)
                });
            }
        }
        prune(tokens, G::READINGS);
    }
}

/// The marks of the likeliest reading.
pub(super) fn search<G: Grammar>(lattice: &Lattice, grammar: &G) -> Vec<Choice> {
    let mut search = Search {
        lattice,
        grammar,
        trail: Vec::new(),
        endings: Vec::new(),
        finish: (f32::MIN, u32::MAX),
    };
    let mut under_way: BTreeMap<usize, Vec<Token<G::State>>> = BTreeMap::new();
    let mut tokens = Vec::new();
    for edges in lattice.edges.chunk_by(|a, b| a.start == b.start) {
        let start = edges[0].start;
        while let Some(entry) = under_way.first_entry().filter(|entry| *entry.key() < start) {
            let (step, ended) = entry.remove_entry();
            search.end_marks(step, ended);
        }
        search.start_marks(start, &mut tokens);
        for edge in edges {
            let arrivals = under_way.entry(edge.end).or_default();
            for token in &tokens {
                let pattern = token.pattern.then(edge.kind == Dash);
                let score = edge.score + pattern.ln_frequency_as_prefix()
                    - token.pattern.ln_frequency_as_prefix();
                Token { pattern, start: start as u32, ..token.then(edge.kind, score) }
                    .join(arrivals);
            }
        }
    }
    under_way.into_iter().for_each(|(step, ended)| search.end_marks(step, ended));

    let trail = |index: u32| search.trail.get(index as usize);
    let mut path: Vec<Choice> =
        std::iter::successors(trail(search.finish.1), |mark| trail(mark.1)).map(|m| m.0).collect();
    path.reverse();
    path
}
