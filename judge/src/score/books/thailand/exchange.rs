//! What stations tell each other, and how logs write it down.

use nom::character::complete::{digit0, one_of, satisfy};
use nom::combinator::{not, opt, recognize};
use nom::sequence::{preceded, terminated};
use nom::{IResult, Parser};

use crate::score::input::{Contest, Draft, gap};

/// A station's class is part of its exchange, so a header has no say in it.
pub(super) const CONTEST: Contest = Contest { complete, bonuses: &[], category: |_| String::new() };

fn complete(draft: &mut Draft) {
    let exchanges = [&mut draft.sent, &mut draft.received].map(|it| std::mem::take(&mut it[2]));
    let columns = [["category", "station_province"], ["class", "province"]];
    for ([class_column, province_column], text) in columns.into_iter().zip(exchanges) {
        let (class, province) = class_and_province(&text);
        draft.set(class_column, class);
        draft.set(province_column, province);
    }
    let place = std::mem::take(&mut draft.place);
    draft.set("province", &place);
}

/// Splits Thailand's exchange, `59 A Chiang Mai`. The report may be missing, and so may the class.
fn class_and_province(text: &str) -> (&str, &str) {
    let report = (opt(one_of("+-")), digit0, gap);
    let class = terminated(
        recognize(satisfy(|ch| ch.is_ascii_alphabetic())),
        not(satisfy(|ch| ch.is_ascii_alphanumeric())),
    );
    let parsed: IResult<&str, _> = preceded(report, terminated(opt(class), gap)).parse(text);
    parsed.map_or(("", text), |(province, class)| (class.unwrap_or_default(), province))
}
