//! Callsigns as they stand in a log: a base, and perhaps parts after or before a stroke.

use nom::bytes::complete::{tag, take_while_m_n};
use nom::combinator::all_consuming;
use nom::multi::separated_list1;
use nom::{IResult, Parser};

use super::text::tidy;

/// Upper case, without spaces, and with a slashed zero as the digit.
pub(super) fn normal(text: &str) -> String {
    let plain = |ch: char| if "φΦØø∅".contains(ch) { '0' } else { ch.to_ascii_uppercase() };
    tidy(text).chars().filter(|ch| !ch.is_whitespace()).map(plain).collect()
}

/// The part that names the licensee, if the text is a callsign: `BV2AA` of `BV2AA/3`.
pub(super) fn base(call: &str) -> Option<&str> {
    let part = take_while_m_n(1, 12, |ch: char| ch.is_ascii_alphanumeric());
    let parts: IResult<&str, Vec<&str>> =
        all_consuming(separated_list1(tag("/"), part)).parse(call);
    let is_base = |part: &&str| {
        let bytes = part.as_bytes();
        bytes.len() >= 3
            && bytes[..2].iter().any(u8::is_ascii_alphabetic)
            && bytes[1..].iter().any(u8::is_ascii_digit)
    };
    let rank = |part: &&str| (part.ends_with(|ch: char| ch.is_ascii_alphabetic()), part.len());
    parts.ok()?.1.into_iter().rev().filter(is_base).max_by_key(rank)
}

/// What tells one station from another.
pub(super) fn identity(call: &str) -> &str {
    base(call).unwrap_or(call)
}

/// Whether a word among others is a callsign, and no report, class or power.
pub(super) fn stands_out(word: &str) -> bool {
    base(word)
        .is_some_and(|base| base.len() > 3 || base.ends_with(|ch: char| ch.is_ascii_alphabetic()))
}
