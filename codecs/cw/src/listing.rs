//! Lists within a note or an error.

use baowen_lang::{Message, msg};

/// More than this many doubts would bury the note.
const MOST_NAMED: usize = 20;

pub(crate) fn some_of(items: Vec<Message>) -> Message {
    match items.len().saturating_sub(MOST_NAMED) {
        0 => msg!("cw-list", list = items),
        more => msg!("cw-list-more", list = items[..MOST_NAMED], more = more),
    }
}

/// Names each of some characters or words, and its place.
pub(crate) fn places(items: impl Iterator<Item = (String, usize)>) -> Message {
    some_of(items.map(|(text, place)| msg!("cw-character-at", ch = text, place = place)).collect())
}
