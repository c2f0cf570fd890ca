//! Checks each contact against the other station's log.

use std::collections::HashMap;

use baowen_lang::{Message, msg};
use serde::Deserialize;

use super::contact::{Contact, Detail, Log};
use super::moment::{Moment, shown};
use crate::score::callsign;
use crate::score::standings::by_setting;

/// How many contacts around a time are searched for a miscopied callsign.
const NEIGHBOURS: usize = 200;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(in crate::score) struct CrossCheck {
    /// How far two stations' clocks may differ.
    minutes: u16,
    mismatch: Mismatch,
}

#[derive(Clone, Copy, Deserialize, PartialEq)]
#[serde(rename_all = "kebab-case")]
enum Mismatch {
    Report,
    Strike,
}

/// A log's contacts by callsign, channel and time.
struct Index<'a, D> {
    contacts: &'a [Contact<D>],
    sorted: Vec<(&'a str, u8, Moment, usize)>,
}

impl<'a, D: Detail> Index<'a, D> {
    fn new(contacts: &'a [Contact<D>]) -> Self {
        let key = |(index, it): (usize, &'a Contact<D>)| (it.identity(), it.channel, it.at, index);
        let mut sorted: Vec<_> = contacts.iter().enumerate().map(key).collect();
        sorted.sort_unstable();
        Self { contacts, sorted }
    }

    /// The contacts with a station on a channel just before and just after a time, nearest first.
    fn around(&self, call: &str, channel: u8, at: Moment) -> Vec<&'a Contact<D>> {
        let next = self.sorted.partition_point(|it| (it.0, it.1, it.2) < (call, channel, at));
        let near = self.sorted[next.saturating_sub(2)..].iter().take(4);
        let mut near: Vec<_> = near
            .filter(|it| (it.0, it.1) == (call, channel))
            .map(|it| &self.contacts[it.3])
            .collect();
        near.sort_by_key(|contact| contact.at.abs_diff(at));
        near
    }
}

/// What was found about one contact of one log.
struct Finding {
    log: usize,
    contact: usize,
    cause: Message,
    /// Whether the mistake may be this log's own.
    is_own: bool,
}

impl CrossCheck {
    pub(super) fn run<D: Detail>(&self, logs: &mut [Log<'_, D>]) {
        for Finding { log, contact, cause, is_own } in self.findings(logs) {
            let contact = &mut logs[log].contacts[contact];
            if contact.struck.is_none() && contact.mismatch.is_none() {
                match is_own && self.mismatch == Mismatch::Strike {
                    true => contact.struck = Some(by_setting(cause, "mismatch")),
                    false => contact.mismatch = Some(cause),
                }
            }
        }
    }

    /// Says what became of the mismatches that were left in a score.
    pub fn note(&self, count: usize) -> Option<Message> {
        (count > 0).then(|| match self.mismatch {
            Mismatch::Report => msg!("score-cross-reported", count = count),
            Mismatch::Strike => msg!("score-cross-theirs", count = count),
        })
    }

    fn findings<D: Detail>(&self, logs: &[Log<'_, D>]) -> Vec<Finding> {
        let owners: HashMap<&str, usize> =
            logs.iter().map(|log| callsign::identity(&log.call)).zip(0..).collect();
        let indexes: Vec<_> = logs.iter().map(|log| Index::new(&log.contacts)).collect();
        let tolerance = u64::from(self.minutes) * 60;
        let mut findings = Vec::new();
        for (ours, log) in logs.iter().enumerate() {
            let us = callsign::identity(&log.call);
            for (index, contact) in log.contacts.iter().enumerate() {
                let Some(&theirs) = owners.get(contact.identity()).filter(|&&it| it != ours) else {
                    continue;
                };
                let mut found = |cause, is_own| {
                    findings.push(Finding { log: ours, contact: index, cause, is_own })
                };
                let is_near = |other: &&&Contact<D>| other.at.abs_diff(contact.at) <= tolerance;
                let same_channel = indexes[theirs].around(us, contact.channel, contact.at);
                let mut differences = same_channel
                    .iter()
                    .filter(is_near)
                    .map(|it| contact.detail.differs(&it.detail));
                if let Some(nearest) = differences.next() {
                    if let Some(cause) =
                        nearest.filter(|_| differences.all(|other| other.is_some()))
                    {
                        found(cause, true);
                    }
                    continue;
                }
                let elsewhere = (0..D::CHANNELS.len() as u8)
                    .flat_map(|it| indexes[theirs].around(us, it, contact.at));
                let elsewhere =
                    elsewhere.collect::<Vec<_>>().iter().find(is_near).map(|it| it.channel_name());
                let others = &logs[theirs].contacts;
                let first = others.partition_point(|it| it.at < contact.at - tolerance as i64);
                let window =
                    (first..others.len()).take(NEIGHBOURS).take_while(|&it| is_near(&&&others[it]));
                let miscopied = window.into_iter().find(|&it| {
                    let call = others[it].identity();
                    others[it].channel == contact.channel
                        && !owners.contains_key(call)
                        && is_one_slip(call, us)
                        && contact.detail.differs(&others[it].detail).is_none()
                });
                match (miscopied, same_channel.first(), elsewhere) {
                    (Some(other), ..) => {
                        found(msg!("score-cross-they-miscopied", call = others[other].call), false);
                        let cause = msg!("score-cross-miscopied", call = log.station);
                        findings.push(Finding { log: theirs, contact: other, cause, is_own: true });
                    }
                    (None, Some(other), _) => {
                        found(msg!("score-cross-time", time = shown(other.at)), true)
                    }
                    (None, None, Some(channel)) => {
                        found(msg!("score-cross-channel", channel = channel), true)
                    }
                    (None, None, None) => found(msg!("score-cross-absent"), true),
                }
            }
        }
        findings
    }
}

/// One character wrong, missing or extra, or two of them swapped.
fn is_one_slip(a: &str, b: &str) -> bool {
    let differing = a.bytes().zip(b.bytes()).filter(|(a, b)| a != b).count();
    match a.len().abs_diff(b.len()) {
        0 if differing > 2 => false,
        0 | 1 => strsim::osa_distance(a, b) == 1,
        _ => false,
    }
}
