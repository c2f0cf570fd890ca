//! A station's log and its contacts.

use baowen_lang::Message;

use super::moment::Moment;
use crate::score::callsign;
use crate::score::input::Record;

/// What one rulebook keeps of a contact.
pub(in crate::score) trait Detail: Ord {
    /// The bands or modes on each of which a station may be worked once.
    const CHANNELS: &'static [&'static str];

    /// How what we received differs from what the other station says it sent.
    fn differs(&self, theirs: &Self) -> Option<Message>;
}

pub(in crate::score) struct Contact<D> {
    pub at: Moment,
    pub call: String,
    /// Where the licensee's own part stands in it.
    identity: std::ops::Range<usize>,
    pub channel: u8,
    pub detail: D,
    /// Why it does not score.
    pub struck: Option<Message>,
    /// How the other station's log disagrees, though the contact still scores.
    pub(super) mismatch: Option<Message>,
}

impl<D: Detail> Contact<D> {
    pub(super) fn new(at: Moment, call: String, channel: u8, detail: D) -> Self {
        let base = callsign::identity(&call);
        let identity = call.find(base).map_or(0..call.len(), |start| start..start + base.len());
        Self { at, call, identity, channel, detail, struck: None, mismatch: None }
    }

    /// By time, and then so that the order of the rows decides nothing.
    pub(super) fn order(&self) -> impl Ord {
        (self.at, &self.call, self.channel, &self.detail, self.struck.is_some())
    }

    pub fn identity(&self) -> &str {
        &self.call[self.identity.clone()]
    }

    pub(super) fn channel_name(&self) -> &'static str {
        D::CHANNELS[usize::from(self.channel)]
    }

    /// Keeps the first reason.
    pub fn strike(&mut self, cause: Message) {
        self.struck.get_or_insert(cause);
    }
}

pub(in crate::score) struct Log<'a, D> {
    /// As it is shown.
    pub station: String,
    /// As other logs would have it.
    pub call: String,
    /// All of the station's rows, for what is said about the station itself.
    pub record: Record<'a>,
    /// In the order of time.
    pub contacts: Vec<Contact<D>>,
}
