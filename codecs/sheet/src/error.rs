use baowen_lang::msg;

use crate::{MAX_GROUP_CHARS, MAX_GROUPS};

baowen_lang::errors! {
    /// Why a sheet or a callsign was refused. Groups and places count from 1.
    #[derive(Clone, Debug, PartialEq, Eq)]
    pub enum Error {
        /// A sheet of no groups, or of too many, was asked for.
        GroupCount { groups: usize } =>
            msg!("sheet-group-count", groups = groups, most = MAX_GROUPS),
        /// An organizer's own sheet has no groups, or too many.
        OwnGroupCount { groups: usize } =>
            msg!("sheet-group-count", groups = groups, most = MAX_GROUPS),
        /// A group has more than [`MAX_GROUP_CHARS`] characters.
        LongGroup { group: usize, length: usize } =>
            msg!("sheet-long-group", group = group, length = length, most = MAX_GROUP_CHARS),
        /// A group holds a character that has no place on a sheet.
        Character { character: char, group: usize, place: usize } =>
            msg!("sheet-character", character = character.escape_debug().to_string(),
                group = group, place = place),
        /// The text does not have the form of a callsign.
        NotACallsign { text: String } => msg!("sheet-not-a-callsign", text = text),
        /// The callsign ends in letters that are never issued.
        ReservedSuffix { text: String, suffix: String } =>
            msg!("sheet-reserved-suffix", text = text, suffix = suffix),
    }
    wrong calls: Self::GroupCount { .. }
}
