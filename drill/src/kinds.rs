//! The kinds of drill. Each is one [`Definition`], in a file of its own.

mod callsigns;
mod confirm;
mod cp16;
mod cw;
mod definition;
mod sheet;
mod sstv;

use baowen_key::Kind;

pub(crate) use definition::Definition;
pub use definition::Practice;

const KINDS: &[Definition] =
    &[sheet::KIND, cp16::KIND, cw::KIND, sstv::KIND, callsigns::KIND, confirm::KIND];

pub(crate) fn of(kind: Kind) -> &'static Definition {
    KINDS.iter().find(|definition| definition.kind == kind).expect("every kind is in `KINDS`")
}

/// How this kind is practised.
pub fn practice(kind: Kind) -> &'static Practice {
    &of(kind).practice
}
