//! What was sent, from a drill's key or from a typed message.

use baowen_key::{Key, Kind, Mode, points};
use baowen_lang::{Message, msg};

use super::choose::first_number;
use super::fold::{self, Side, Unit};
use super::read::{self, Copy, Known};
use super::rule::{callsigns, layout};
use super::{Error, Grader, MAX_KEY_CHARS, Options, Rule};

/// One message, ready to be compared. For confirmations, all the codes of one team.
#[derive(Debug, Default)]
pub(super) struct Sent {
    pub number: u32,
    /// The numbers of a team's further confirmations.
    further_numbers: Vec<u32>,
    /// Whether the key gave the number.
    pub numbered: bool,
    /// Rule `chars`: the characters that count.
    pub units: Vec<Unit>,
    /// The other rules: the groups as written, and folded.
    pub groups: Vec<String>,
    pub folded: Vec<String>,
    /// For each group, or empty.
    pub modes: Vec<Mode>,
    /// For each group, or empty.
    pub bands: Vec<String>,
    pub sender: Option<String>,
    pub receiver: Option<String>,
    pub team: Option<String>,
}

impl Sent {
    fn new(message: &baowen_key::Message, rule: Rule, options: &Options) -> Result<Self, Error> {
        let baowen_key::Message { number, ref text, .. } = *message;
        if text.chars().filter(|ch| !ch.is_whitespace()).count() > MAX_KEY_CHARS {
            return Err(Error::key_too_long(number));
        }
        let mut sent = Self {
            number,
            numbered: true,
            modes: message.modes.clone(),
            bands: message.band.iter().cloned().collect(),
            sender: message.sender.clone(),
            receiver: message.receiver.clone(),
            team: message.team.clone(),
            ..Self::default()
        };
        match rule {
            Rule::Chars => sent.units = fold::units(text, Side::Key, options.punctuation),
            Rule::Confirm => sent.groups = vec![text.clone()],
            _ => sent.groups = text.split_whitespace().map(str::to_owned).collect(),
        }
        sent.folded = sent.groups.iter().map(|group| fold::group(group)).collect();
        if sent.units.is_empty() && sent.groups.is_empty() {
            return Err(Error::new(msg!("grade-key-empty", number = number)));
        }
        Ok(sent)
    }

    pub fn has_number(&self, number: u32) -> bool {
        self.number == number || self.further_numbers.contains(&number)
    }

    /// Whether a copy gets the same marks against either.
    pub fn is_like(&self, other: &Self) -> bool {
        self.units == other.units && self.folded == other.folded && self.sender == other.sender
    }

    /// Whether the two are the sheets that the members of one pair send each other.
    pub fn is_reply_to(&self, other: &Self) -> bool {
        self.sender.is_some() && (&self.sender, &self.receiver) == (&other.receiver, &other.sender)
    }

    /// Its name in a note.
    pub fn title(&self) -> Message {
        match &self.team {
            Some(team) if !self.bands.is_empty() => msg!("grade-codes-of", team = team),
            _ => msg!("grade-message", number = self.number),
        }
    }
}

pub(super) fn from_drill(key: &Key, options: &Options) -> Result<Grader, Error> {
    let usual = Rule::of(key.kind);
    let rule = options.rule.unwrap_or(usual);
    let options = Options { camp: options.camp || key.camp, ..options.clone() };
    let mut grader = build(&key.messages, rule, options)?;
    grader.kind = Some(key.kind);
    grader.code = key.code.as_deref().and_then(baowen_cw::Code::from_name);
    if rule != usual {
        grader.warnings.push(msg!("grade-unusual-rule", rule = rule.name(), usual = usual.name()));
    }
    Ok(grader)
}

fn build(messages: &[baowen_key::Message], rule: Rule, options: Options) -> Result<Grader, Error> {
    let mut all: Vec<Sent> = Vec::new();
    for message in messages {
        let sent = Sent::new(message, rule, &options)?;
        if rule == Rule::Confirm && sent.bands.is_empty() {
            return Err(Error::wrong_call(msg!("grade-key-not-confirm")));
        }
        let is_team = |earlier: &&mut Sent| rule == Rule::Confirm && earlier.team == sent.team;
        match all.iter_mut().rfind(is_team) {
            Some(team) => {
                team.further_numbers.push(sent.number);
                team.groups.extend(sent.groups);
                team.folded.extend(sent.folded);
                team.bands.extend(sent.bands);
            }
            None => all.push(sent),
        }
    }
    let numbers = || messages.iter().map(|message| message.number);
    let (Some(first), Some(last)) = (numbers().min(), numbers().max()) else {
        return Err(Error::new(msg!("grade-key-empty", number = 1)));
    };
    if let Some(number) =
        options.message.filter(|&number| !all.iter().any(|sent| sent.has_number(number)))
    {
        let known = match messages.len() {
            ..=10 => msg!("grade-numbers", numbers = numbers().collect::<Vec<_>>()),
            _ => msg!("grade-number-range", first = first, last = last),
        };
        return Err(Error::wrong_call(msg!(
            "grade-no-such-message",
            number = number,
            known = known
        )));
    }
    let mut warnings = Vec::new();
    if rule == Rule::Callsigns && !options.camp && all.iter().any(|sent| sent.modes.is_empty()) {
        warnings.push(msg!("grade-no-modes", voice = points::VOICE, camp = points::CAMP));
    }
    let known = Known::new(rule, &all);
    Ok(Grader { rule, options, kind: None, code: None, sent: all, known, warnings })
}

pub(super) fn from_bytes(bytes: &[u8], options: &Options) -> Result<Grader, Error> {
    let text = crate::table::decode(bytes).unwrap_or_default();
    if text.trim_start().starts_with('{') || text.contains("\"messages\"") {
        return from_drill(&Key::from_json(&text).map_err(Error::new)?, options);
    }
    let typed = |rule| read::key(bytes, rule);
    let rule = match options.rule {
        Some(rule) => rule,
        None => likely_rule(&typed(Rule::Groups)?),
    };
    let copy = typed(rule)?;
    let written = copy.header.number.as_deref().and_then(first_number);
    let mut message = baowen_key::Message::new(written.or(options.message).unwrap_or(1), "");
    match rule {
        Rule::Groups => {
            message.text = layout::in_order(&copy.lines)
                .map_err(|cell| Error::new(msg!("grade-key-gap", cell = cell)))?
                .join(" ")
        }
        Rule::Callsigns => (message.text, message.modes) = callsigns::of_key(&copy.lines),
        _ => message.text = copy.text(),
    }
    // The sender's card names the sender as its own station; a model copy names the receiver so.
    let (own, their) = (copy.header.own_call.clone(), copy.header.their_call.clone());
    let is_card = own.is_some() && (copy.is_senders_card || their.is_none());
    (message.sender, message.receiver) = if is_card { (own, their) } else { (their, own) };

    let mut grader = build(&[message], rule, options.clone())?;
    grader.sent[0].numbered = written.is_some();
    grader.kind = match rule {
        Rule::Groups => Some(Kind::Sheet),
        Rule::Callsigns => Some(Kind::Callsigns),
        Rule::Chars | Rule::Confirm => None,
    };
    if options.rule.is_none() && rule != Rule::Chars {
        grader.warnings.push(msg!("grade-rule-guessed", rule = rule.name()));
    }
    let count = grader.sent[0].groups.len();
    let stated = copy.header.count.as_deref().and_then(first_number);
    let expected = stated.map_or(baowen_sheet::GROUPS, |count| count as usize);
    if rule == Rule::Groups && count != expected {
        grader.warnings.push(msg!("grade-key-count", count = count, expected = expected));
    }
    Ok(grader)
}

/// The rule for a typed key: `chars`, unless it is plainly a sheet or a list of callsigns.
fn likely_rule(key: &Copy) -> Rule {
    let (calls, _) = callsigns::of_key(&key.lines);
    let is_callsign = |call: &str| baowen_sheet::Callsign::parse(call).is_ok();
    let groups = layout::in_order(&key.lines).unwrap_or_default();
    let is_code = |group: &&String| {
        let group = fold::group(group);
        group.bytes().any(|byte| byte.is_ascii_digit())
            && group.bytes().any(|byte| byte.is_ascii_uppercase())
            && group.is_ascii()
    };
    let is_pinyin = |group: &&String| {
        let group = fold::group(group).to_lowercase();
        let (letters, tone) =
            group.split_at_checked(group.len().saturating_sub(1)).unwrap_or_default();
        tone.parse().is_ok_and(|tone| baowen_hanzi::Syllable::new(letters, tone).is_some())
    };
    let codes = groups.iter().filter(is_code).filter(|group| !is_pinyin(group)).count();
    let has_words = groups
        .iter()
        .any(|group| !fold::group(group).is_ascii() && callsigns::mode_named(group).is_none());
    if calls.split(' ').count() >= 3 && calls.split(' ').all(is_callsign) && !has_words {
        Rule::Callsigns
    } else if groups.len() == baowen_sheet::GROUPS && codes >= 5 {
        Rule::Groups
    } else {
        Rule::Chars
    }
}
