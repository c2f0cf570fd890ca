//! Cabrillo, versions 2 and 3: header lines, and a `QSO:` line for each contact.

use baowen_lang::msg;
use nom::bytes::complete::{take_till1, take_while1};
use nom::character::complete::{char, space0, space1};
use nom::combinator::rest;
use nom::multi::separated_list1;
use nom::sequence::{delimited, separated_pair};
use nom::{IResult, Parser};

use super::file::{Contest, Draft, File};
use crate::score::callsign;
use crate::score::input::tables::Layout;
use crate::score::text::tidy;

fn tagged(line: &str) -> IResult<&str, (&str, &str)> {
    let name = take_while1(|ch: char| ch.is_ascii_alphanumeric() || ch == '-');
    separated_pair(name, delimited(space0, char(':'), space0), rest).parse(line)
}

fn words(value: &str) -> Vec<&str> {
    let parsed: IResult<&str, _> =
        separated_list1(space1, take_till1(char::is_whitespace)).parse(value);
    parsed.map(|(_, words)| words).unwrap_or_default()
}

pub(super) fn is_cabrillo(text: &str) -> bool {
    text.split(['\n', '\r']).take(200).any(|line| {
        let line = tidy(&line[..line.floor_char_boundary(100)]).to_ascii_uppercase();
        matches!(tagged(&line), Ok((_, ("START-OF-LOG" | "QSO", _))))
    })
}

/// What the header says about the station.
#[derive(Default)]
struct Header {
    callsign: String,
    claimed: String,
    operators: String,
    category: Vec<String>,
}

pub(super) fn read(text: &str, contest: Contest) -> File {
    let mut file = File::new(Layout::Cabrillo);
    let (mut header, mut is_open) = (Header::default(), false);
    let text = text.replace("\r\n", "\n");
    for (number, line) in (1..).zip(text.split(['\n', '\r'])) {
        let line = tidy(line);
        let Ok((_, (name, value))) = tagged(&line) else {
            // Logs come inside letters, but a contact that has lost its colon must not vanish.
            if line.get(..4).is_some_and(|start| start.eq_ignore_ascii_case("QSO ")) {
                file.fault(number, msg!("score-cabrillo-contact"));
            }
            continue;
        };
        let value = value.trim();
        match &*name.to_ascii_uppercase() {
            "START-OF-LOG" => (header, is_open) = (Header::default(), true),
            "END-OF-LOG" => is_open = false,
            "CALLSIGN" => header.callsign = excerpt(value),
            "CLAIMED-SCORE" => header.claimed = excerpt(value),
            "OPERATORS" => header.operators = excerpt(&format!("{} {value}", header.operators)),
            "QSO" => match contact(&words(value), contest) {
                Some(draft) => file.push(number, header.complete(draft, contest), contest),
                None => file.fault(number, msg!("score-cabrillo-contact")),
            },
            name if name.contains("CATEGORY") && header.category.len() < 30 => {
                header
                    .category
                    .extend(words(&value.to_ascii_uppercase()).into_iter().take(10).map(excerpt));
            }
            _ => {}
        }
    }
    file.warning = is_open.then(|| msg!("score-cabrillo-open"));
    file
}

/// A header value is repeated for every contact, so it must be short.
fn excerpt(value: &str) -> String {
    value.chars().take(200).collect()
}

/// Frequency, mode, date, time, then each station's callsign and exchange, which may be in any
/// number of words.
fn contact(words: &[&str], contest: Contest) -> Option<Draft> {
    let [frequency, mode, date, time, station, rest @ ..] = words else { return None };
    let callsigns = (1..rest.len()).filter(|&at| callsign::stands_out(&callsign::normal(rest[at])));
    let at = callsigns.min_by_key(|&at| (2 * at + 1).abs_diff(rest.len()))?;
    let mut received = &rest[at + 1..];
    let mut draft = Draft::default();
    if let [before @ .., last] = received
        && contest.bonuses.iter().any(|bonus| last.eq_ignore_ascii_case(bonus))
    {
        draft.set("bonus", last);
        received = before;
    }
    // A station with two transmitters says which one it used.
    if let [before @ .., "0" | "1"] = received
        && before.len() >= at
    {
        received = before;
    }
    let columns = ["band", "mode", "date", "time", "station", "call"];
    for (column, value) in
        columns.into_iter().zip([frequency, mode, date, time, station, &rest[at]])
    {
        draft.set(column, value);
    }
    (draft.sent[2], draft.received[2]) = (rest[..at].join(" "), received.join(" "));
    Some(draft)
}

impl Header {
    fn complete(&self, mut draft: Draft, contest: Contest) -> Draft {
        let is_checklog = self.category.iter().any(|word| word.starts_with("CHECKLOG"));
        draft.set("category", &(contest.category)(&self.category));
        draft.set("claimed", &self.claimed);
        draft.set("operators", &self.operators);
        draft.set("checklog", if is_checklog { "yes" } else { "" });
        if !self.callsign.is_empty() {
            draft.replace("station", &self.callsign);
        }
        draft
    }
}
