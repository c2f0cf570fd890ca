//! Why a drill could not be made.

use std::path::PathBuf;

use baowen_lang::{Explain, Message, msg};

baowen_lang::errors! {
    /// Why a drill could not be made.
    #[derive(Debug)]
    pub enum Error {
        /// An option is outside its range.
        Range { flag: &'static str, min: usize, max: usize } => match min == max {
            true => msg!("drill-fixed", flag = flag, value = min),
            false => msg!("drill-range", flag = flag, min = min, max = max),
        },
        /// A team's name is empty, too long or given twice.
        Team { name: String } => msg!("drill-team", name = name),
        /// The count doesn't fit the list of teams.
        TeamCount { messages: usize, needed: usize } =>
            msg!("drill-team-count", messages = messages, needed = needed),
        /// There aren't that many different, equally hard messages of this length.
        TooFewDifferent { found: usize } => msg!("drill-too-few-different", found = found),
        /// The organizer's file has fewer messages than were asked for, or none.
        TooFewOwn { found: usize, needed: usize } => match found {
            0 => msg!("drill-no-own"),
            _ => msg!("drill-too-few-own", found = found, needed = needed),
        },
        /// Something is wrong on this line of the organizer's file.
        Line { line: usize, cause: Message } => msg!("drill-line", line = line, cause = cause),
        /// The audio would be longer than [`MAX_HOURS`](crate::MAX_HOURS).
        TooMuchAudio => msg!("drill-too-much-audio", hours = crate::MAX_HOURS),
        /// The key has no message with this number.
        NoSuchMessage { number: u32 } => msg!("drill-no-such-message", number = number),
        /// The folder holds a drill already.
        FolderInUse { path: PathBuf } => msg!("drill-folder-in-use", path = path),
        /// The system gave no random numbers.
        NoRandomness { detail: String } => msg!("drill-no-randomness", detail = detail),
        /// A sender, a paper or a file failed.
        Other { cause: Message, is_wrong_call: bool } => cause.clone(),
    }
    wrong calls: Self::Range { .. } | Self::Team { .. } | Self::TeamCount { .. }
        | Self::TooMuchAudio | Self::Other { is_wrong_call: true, .. }
}

impl Error {
    pub(crate) fn other(error: impl Explain) -> Self {
        Self::Other { cause: error.explain(), is_wrong_call: error.is_wrong_call() }
    }

    /// Whether the fault lies in the organizer's own messages.
    pub fn is_in_own_messages(&self) -> bool {
        matches!(self, Self::Line { .. } | Self::TooFewOwn { .. })
    }
}

impl From<baowen_files::Error> for Error {
    fn from(error: baowen_files::Error) -> Self {
        Self::other(error)
    }
}
