//! What the kinds share in drawing messages and in reading an organizer's own.

pub(crate) mod drawn;
pub(crate) mod own;

use std::ops::RangeInclusive;

use crate::Error;

/// A line's number in an organizer's file, and its text.
pub(crate) type Line = (usize, String);

/// The characters that earn a mark.
pub(crate) fn marked(text: &str) -> impl Iterator<Item = char> {
    text.chars().filter(|character| character.is_alphanumeric())
}

/// Each character of a script that is not inside a `{reading}`, with its place.
pub(crate) fn without_readings(script: &str) -> impl Iterator<Item = (usize, char)> {
    let mut is_inside = false;
    script.chars().enumerate().filter(move |&(_, character)| {
        let is_reading = is_inside || character == '{';
        is_inside = is_reading && character != '}';
        !is_reading
    })
}

pub(crate) fn within(
    flag: &'static str,
    value: usize,
    range: RangeInclusive<usize>,
) -> Result<usize, Error> {
    let error = Error::Range { flag, min: *range.start(), max: *range.end() };
    if range.contains(&value) { Ok(value) } else { Err(error) }
}
