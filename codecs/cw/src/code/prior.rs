//! What is likely to be keyed next, for a receiver to weigh against a weak signal.
//!
//! Every word is either traffic (a group of the book, or a syllable) or anything else, and the two
//! chances are summed as its characters arrive. So a callsign or a sender's mistake is never ruled out.

use baowen_hanzi::Sound;

use super::Code;
use super::book::{Book, GROUPS};
use super::procedure::{PAUSE, SIGNS, spelt};
use super::telegraph::{Form, digit};

/// The chances of each character, and of the end, of a word that is not traffic.
const OTHER_CHAR: f32 = -3.8;
const OTHER_END: f32 = -1.4;
/// The log chance that a word gap was too short to be heard.
const MISSING_GAP: f32 = -4.0;
/// The share of syllables that are sent without their tone.
const TONELESS_SHARE: f32 = 0.15;
/// Whole words that are no syllables, and their shares of pinyin traffic.
const PROCEDURE: [(&str, f32); 10] = [
    (")", 0.06),
    ("(", 0.01),
    ("/", 0.02),
    ("V", 0.01),
    (",", 0.05),
    (".", 0.03),
    ("=", 0.01),
    ("+", 0.01),
    ("#", 0.01),
    (PAUSE, 0.002),
];
const ROOT: u16 = 0;
const NO_NODE: u16 = u16::MAX;

/// What the word before was.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Context {
    Traffic,
    Other,
    /// The start, a prosign or a bracket.
    Open,
}

/// All that a [`Prior`] remembers of what was keyed so far.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct PriorState {
    node: u16,
    /// The group before, if the context is traffic.
    previous: u16,
    /// The characters of this word, while it may still be traffic.
    length: u8,
    /// What the forms of its digits have cost, in nats.
    oddness: u8,
    context: Context,
}

#[derive(Default)]
struct Node {
    children: Vec<(char, u16)>,
    /// The share of the words that start so, and of the one that ends here.
    onward: f32,
    ending: f32,
    group: Option<u16>,
}

/// A model of one code's traffic, a keyed character at a time.
pub struct Prior {
    book: Option<&'static Book>,
    short: bool,
    /// A tree of the words of traffic.
    nodes: Vec<Node>,
}

impl Prior {
    /// The model of `code`, keyed with shortened digits or not.
    pub fn new(code: Code, short: bool) -> Self {
        let mut prior = Self { book: code.book(), short, nodes: vec![Node::default()] };
        if let Some(book) = prior.book {
            for group in 0..GROUPS as u16 {
                prior.add(&format!("{group:04}"), book.log_prob(None, group).exp()).group =
                    Some(group);
            }
        } else if code == Code::Pinyin {
            for sound in
                Sound::all().flat_map(|sound| (0..=4).map(move |tone| sound.with_tone(Some(tone))))
            {
                let share = sound.log_prob().exp() + 2e-6;
                prior.add(&spelt(sound), share * (1.0 - TONELESS_SHARE));
                prior.add(&spelt(sound.with_tone(None)), share * TONELESS_SHARE);
            }
            for (word, share) in
                PROCEDURE.into_iter().chain(SIGNS.map(|(keyed, ..)| (keyed, 0.001)))
            {
                prior.add(word, share);
            }
        }
        let total = prior.nodes[usize::from(ROOT)].onward.max(f32::MIN_POSITIVE);
        for node in &mut prior.nodes {
            (node.onward, node.ending) = ((node.onward / total).ln(), (node.ending / total).ln());
        }
        prior
    }

    fn add(&mut self, word: &str, share: f32) -> &mut Node {
        let mut at = ROOT;
        for ch in word.chars() {
            self.nodes[usize::from(at)].onward += share;
            at = self.child(at, ch).unwrap_or_else(|| {
                let new = self.nodes.len() as u16;
                self.nodes[usize::from(at)].children.push((ch, new));
                self.nodes.push(Node::default());
                new
            });
        }
        let node = &mut self.nodes[usize::from(at)];
        node.onward += share;
        node.ending += share;
        node
    }

    fn child(&self, node: u16, ch: char) -> Option<u16> {
        self.nodes
            .get(usize::from(node))?
            .children
            .iter()
            .find(|&&(own, _)| own == ch)
            .map(|&(_, child)| child)
    }

    /// The state before anything is keyed.
    pub fn start(&self) -> PriorState {
        PriorState { node: ROOT, previous: NO_NODE, length: 0, oddness: 0, context: Context::Open }
    }

    /// The log chances of the word so far, or of the whole word, as traffic and as anything else.
    fn chances(&self, state: PriorState, is_whole: bool) -> (f32, f32) {
        let (traffic, other) = match state.context {
            Context::Traffic => (-0.01, -4.6),
            Context::Other => (-2.3, -0.1),
            Context::Open => (-0.7, -0.7),
        };
        let share =
            self.nodes.get(usize::from(state.node)).map_or(f32::NEG_INFINITY, |node| {
                match (node.group, self.book) {
                    (Some(group), Some(book)) if state.previous != NO_NODE => {
                        book.log_prob(book.ends(state.previous).map(|ends| ends.1), group)
                    }
                    _ if is_whole => node.ending,
                    _ => node.onward,
                }
            });
        let end = if is_whole { OTHER_END } else { 0.0 };
        (
            traffic + share - f32::from(state.oddness),
            other + OTHER_CHAR * f32::from(state.length) + end,
        )
    }

    fn total(&self, state: PriorState, is_whole: bool) -> f32 {
        let (traffic, other) = self.chances(state, is_whole);
        traffic.max(other) + (-(traffic - other).abs()).exp().ln_1p()
    }

    /// The state after `ch`, and the natural log of its chance, which is always finite.
    ///
    /// A space ends a word, and a second one costs nothing. `+` is AR, and `#` any other prosign.
    /// The last digit of a group brings in the hanzi before it, and so may score above zero.
    pub fn step(&self, state: PriorState, ch: char) -> (PriorState, f32) {
        let node = self.nodes.get(usize::from(state.node));
        let is_traffic =
            || matches!(self.chances(state, true), (traffic, other) if traffic > other);
        if ch == ' ' {
            let Some(node) = node else {
                return (PriorState { context: state.context, ..self.start() }, OTHER_END);
            };
            if state.length == 0 {
                return (state, 0.0);
            }
            let is_bracket =
                ['(', ')'].iter().any(|&bracket| self.child(ROOT, bracket) == Some(state.node));
            let next = match is_traffic() {
                _ if is_bracket => self.start(),
                true => PriorState {
                    context: Context::Traffic,
                    previous: node.group.unwrap_or(NO_NODE),
                    ..self.start()
                },
                false => self.off_traffic(state, ROOT),
            };
            return (next, self.total(state, true) - self.total(state, false));
        }
        let Some(node) = node else { return (state, OTHER_CHAR) };
        if node.children.is_empty() && state.length > 1 && is_traffic() {
            let (between, end) = self.step(state, ' ');
            let (next, log_prob) = self.step(between, ch);
            return (next, end + MISSING_GAP + log_prob);
        }
        let (key, oddness) = match (self.book, digit(ch)) {
            (Some(_), Some((digit, form))) => (char::from(b'0' + digit), self.oddness(form)),
            _ => (ch, 0),
        };
        let child = self.child(state.node, key).unwrap_or(NO_NODE);
        let next = PriorState {
            node: child,
            length: state.length + 1,
            oddness: state.oddness + oddness,
            ..state
        };
        let log_prob = self.total(next, false) - self.total(state, false);
        (if child == NO_NODE { self.off_traffic(state, NO_NODE) } else { next }, log_prob)
    }

    /// The state in or after a word that is not traffic. One such word may be only a slip.
    fn off_traffic(&self, state: PriorState, node: u16) -> PriorState {
        let context =
            if state.context == Context::Traffic { Context::Open } else { Context::Other };
        PriorState { node, context, ..self.start() }
    }

    fn oddness(&self, form: Form) -> u8 {
        match (form, self.short) {
            (Form::Either, _) | (Form::Long, false) | (Form::Short, true) => 0,
            (Form::OtherCut, true) => 3,
            (Form::Long, true) | (Form::Short, false) => 5,
            (Form::OtherCut, false) => 8,
        }
    }
}
