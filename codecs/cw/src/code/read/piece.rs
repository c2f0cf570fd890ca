//! What a grammar makes of a message: its pieces, and notes that list places in it.

use std::ops::Range;

use baowen_lang::{Message, msg};

/// How many places a note lists.
const LISTED: usize = 20;

/// A hanzi, a sign, or a word left as it was keyed.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Piece {
    /// What it reads as; `□` if it can't be read.
    pub text: String,
    /// Which characters of the keyed text it comes from.
    pub source: Range<usize>,
    /// What else it may well be, likeliest first.
    pub alternatives: Vec<char>,
}

impl Piece {
    pub(super) fn new(text: impl Into<String>, source: Range<usize>) -> Self {
        Self { text: text.into(), source, alternatives: Vec::new() }
    }
}

pub(super) fn abridged(mut places: Vec<Message>) -> Vec<Message> {
    if places.len() > LISTED {
        let rest = places.split_off(LISTED).len();
        places.push(msg!("chinese-and-more", count = rest));
    }
    places
}
