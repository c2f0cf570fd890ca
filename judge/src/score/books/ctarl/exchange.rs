//! What stations tell each other, and how logs write it down.

use std::fmt;

use nom::branch::alt;
use nom::bytes::complete::{tag, take_while1};
use nom::character::complete::{digit1, one_of, satisfy};
use nom::combinator::{all_consuming, map_opt, opt, recognize, value};
use nom::sequence::{preceded, terminated};
use nom::{IResult, Parser};

use crate::score::exact::Exact;
use crate::score::input::{Contest, Draft, gap};
use crate::score::text::{is_one_of, tidy};

pub(super) const CONTEST: Contest = Contest { complete, bonuses: &["YL", "CLUB"], category };

/// What `M` stands for in an exchange.
const LETTER_M_MILLIWATTS: u32 = 20;

/// CTARL's exchange, `59001A5`: report, serial number, power source, power.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Exchange {
    serial: u32,
    report: u8,
    source: char,
    pub milliwatts: u32,
}

fn power(input: &str) -> IResult<&str, u32> {
    let number = take_while1(|ch: char| ch.is_ascii_digit() || ch == '.');
    let unit = alt((value(1, tag("MW")), value(1, tag("M")), value(1000, opt(tag("W")))));
    let given = map_opt((number, preceded(gap, unit)), |(number, unit): (&str, u32)| {
        let with_decimals = || u32::try_from((Exact::parse(number)? * unit).to_integer()?).ok();
        let power = number.parse().map_or_else(|_| with_decimals(), |it| unit.checked_mul(it));
        power.filter(|&power| power > 0)
    });
    alt((value(LETTER_M_MILLIWATTS, (tag("M"), opt(tag("W")))), given)).parse(input)
}

impl Exchange {
    pub fn parse(text: &str) -> Option<Self> {
        let text = tidy(text).to_ascii_uppercase();
        let report = || recognize((one_of("12345"), one_of("123456789")));
        // Run together, the serial number has its three digits; apart, it need not.
        let together = (
            report(),
            recognize((satisfy(|ch| ch.is_ascii_digit()), one_of("0123456789"), digit1)),
        );
        let apart =
            (terminated(report(), (opt(one_of("123456789")), one_of(" \t-/,_"), gap)), digit1);
        let parsed: IResult<&str, _> = all_consuming((
            alt((apart, together)),
            preceded(gap, one_of("AGBN")),
            preceded(gap, power),
        ))
        .parse(&text);
        let ((report, serial), source, milliwatts) = parsed.ok()?.1;
        Some(Self {
            report: report.parse().ok()?,
            serial: serial.parse().ok()?,
            source,
            milliwatts,
        })
    }

    /// The power as it is sent.
    pub fn power(self) -> String {
        match self.milliwatts {
            LETTER_M_MILLIWATTS => "M".to_owned(),
            power => (Exact::from(power) / 1000).to_string(),
        }
    }
}

impl fmt::Display for Exchange {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{:03}{}{}", self.report, self.serial, self.source, self.power())
    }
}

fn complete(draft: &mut Draft) {
    draft.set("sent", &whole_exchange(&draft.sent));
    draft.set("received", &whole_exchange(&draft.received));
    let remark = draft.remark.to_lowercase();
    if is_one_of(&remark, "yl|club|yl club|club yl") {
        draft.set("bonus", &remark);
    }
}

/// The first way of joining the parts that makes an exchange; failing that, all of them.
fn whole_exchange([report, serial, rest]: &[String; 3]) -> String {
    let is_whole = |text: &String| Exchange::parse(text).is_some();
    if is_whole(rest) {
        return rest.clone();
    }
    let joined = [
        format!("{report} {rest}"),
        format!("{report} {serial} {rest}"),
        format!("{report} {serial}"),
    ];
    joined.iter().find(|text| is_whole(text)).unwrap_or(&joined[1]).clone()
}

fn category(header: &[String]) -> String {
    let says =
        |words: &[&str]| header.iter().any(|it| words.iter().any(|word| it.starts_with(word)));
    let operators = match (says(&["SINGLE"]), says(&["MULTI"])) {
        _ if says(&["MOBILE", "ROVER"]) => return "mobile".to_owned(),
        (true, _) => "single",
        (_, true) => "multi",
        _ => return String::new(),
    };
    match (says(&["PORTABLE", "EXPEDITION", "OUTDOOR"]), says(&["FIXED", "INDOOR"])) {
        (true, _) => format!("{operators}-outdoor"),
        (_, true) => format!("{operators}-indoor"),
        _ => operators.to_owned(),
    }
}
