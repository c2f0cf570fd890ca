//! ADIF's tagged text form (ADI): `<CALL:5>BV2AA`, and `<EOR>` after each contact.

use baowen_lang::msg;
use nom::bytes::complete::take_while_m_n;
use nom::character::complete::{alpha0, char, space0, usize as length};
use nom::combinator::{opt, verify};
use nom::sequence::{delimited, preceded};
use nom::{IResult, Parser};

use super::file::{Contest, Draft, File};
use crate::score::input::tables::Layout;

/// Fields whose text may hold anything, so that their stated length is all there is to go by.
const FREE_TEXT: [&str; 5] = ["COMMENT", "NOTES", "QSLMSG", "NAME", "ADDRESS"];
const MAX_FREE_BYTES: usize = 10_000;

/// A field's name and length, or `EOR` or `EOH`.
fn tag(input: &str) -> IResult<&str, (&str, Option<usize>)> {
    let name = take_while_m_n(1, 60, |ch: char| ch.is_ascii_alphanumeric() || "_-".contains(ch));
    let size = delimited((char(':'), space0), length, opt(preceded(char(':'), alpha0)));
    let is_known = |(name, size): &(&str, Option<usize>)| {
        size.is_some() || ["EOR", "EOH"].iter().any(|end| name.eq_ignore_ascii_case(end))
    };
    delimited(char('<'), verify((name, opt(size)), is_known), char('>')).parse(input)
}

fn next_tag(text: &str) -> usize {
    let mut openings = text.match_indices('<').map(|(at, _)| at);
    openings.find(|&at| tag(&text[at..]).is_ok()).unwrap_or(text.len())
}

pub(super) fn is_adif(text: &str) -> bool {
    let start = text[..text.floor_char_boundary(1 << 16)].to_ascii_uppercase();
    ["<EOR>", "<EOH>", "<CALL:"].iter().any(|tag| start.contains(tag))
}

pub(super) fn read(text: &str, file_name: &str, contest: Contest) -> File {
    let mut file = File::new(Layout::Adif);
    let (mut rest, mut number) = (text, 1);
    let mut fields: Vec<(String, &str)> = Vec::new();
    let mut header = Vec::new();
    while let Ok((after, (name, size))) = tag(&rest[next_tag(rest)..]) {
        let name = name.to_ascii_uppercase();
        rest = after;
        if let Some(size) = size {
            let (value, used) = value(after, size, FREE_TEXT.contains(&&*name));
            let is_repeat = name == "CALL" && fields.iter().rev().take(200).any(|it| it.0 == name);
            match value {
                Some(_) if is_repeat => file.fault(number, msg!("score-adif-no-end")),
                Some("") => {}
                Some(value) => fields.push((name, value)),
                None => file.fault(number, msg!("score-adif-length", field = name, size = size)),
            }
            rest = &after[used..];
        } else if name == "EOH" {
            header = std::mem::take(&mut fields);
            header.truncate(100);
        } else if !fields.is_empty() {
            file.push(number, draft(&fields, &header, file_name), contest);
            (number, fields) = (number + 1, Vec::new());
        }
    }
    if fields.iter().any(|(name, _)| !name.starts_with("APP_")) {
        file.fault(number, msg!("score-adif-no-end"));
    }
    file
}

/// A field's text, or none if it is not as long as stated; and how much of the input it takes.
fn value(input: &str, size: usize, is_free: bool) -> (Option<&str>, usize) {
    let until_tag = &input[..next_tag(input)];
    let first_line = until_tag.lines().next().unwrap_or_default().trim();
    // Programs count characters, or bytes in one encoding or another, so the next tag decides.
    if !until_tag.is_ascii() {
        return (Some(first_line), until_tag.len());
    }
    let ends_there =
        |after: &str| !after.starts_with(|ch: char| ch.is_ascii_graphic() && ch != '<');
    match input.split_at_checked(size) {
        Some((value, after)) if size <= until_tag.len() && ends_there(after) => {
            (Some(value.trim()), size)
        }
        Some((value, after))
            if is_free
                && size <= MAX_FREE_BYTES
                && ends_there(after)
                && !value.to_ascii_uppercase().contains("<EOR>") =>
        {
            (Some(value.trim()), size)
        }
        _ => (is_free.then_some(first_line), until_tag.len()),
    }
}

fn draft(fields: &[(String, &str)], header: &[(String, &str)], file_name: &str) -> Draft {
    let all = || fields.iter().chain(header);
    let get = |names: &[&str]| {
        let found = names.iter().find_map(|name| all().find(|(its, _)| its == name));
        found.map_or("", |(_, value)| *value)
    };
    let mut draft = Draft::default();
    for (column, names) in [
        ("station", &["STATION_CALLSIGN", "OPERATOR", "OWNER_CALLSIGN"][..]),
        ("date", &["QSO_DATE"]),
        ("time", &["TIME_ON", "TIME_OFF"]),
        ("call", &["CALL"]),
        ("band", &["FREQ", "BAND"]),
        ("class", &["CLASS"]),
        ("province", &["STATE"]),
        ("station_province", &["MY_STATE"]),
    ] {
        draft.set(column, get(names));
    }
    // A field of the logging program's own, or the user's, that is named after one of our columns.
    for (name, value) in all() {
        let own = name
            .strip_prefix("APP_")
            .and_then(|rest| rest.split_once('_'))
            .map_or(&**name, |it| it.1);
        if own.len() < name.len() && own.eq_ignore_ascii_case("mode") {
            continue;
        }
        draft.set(own, value);
    }
    let route = get(&["PROP_MODE"]).to_ascii_uppercase();
    if route == "SAT" || !get(&["SAT_NAME"]).is_empty() {
        draft.replace("mode", "Satellite");
    } else if ["RPT", "ECH", "IRL", "INTERNET"].contains(&&*route) {
        draft.replace("mode", "Repeater");
    }
    draft.set_station_from(file_name);
    draft.sent = [get(&["RST_SENT"]), get(&["STX"]), get(&["STX_STRING"])].map(str::to_owned);
    draft.received = [get(&["RST_RCVD"]), get(&["SRX"]), get(&["SRX_STRING"])].map(str::to_owned);
    draft.remark = get(&["COMMENT", "NOTES"]).to_owned();
    draft.place = get(&["QTH"]).to_owned();
    draft
}
