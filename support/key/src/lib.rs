//! The answer key of a drill, as stored in `key.json`.
//!
//! A key holds the messages themselves and not just their seed, so any later release can grade it.

use std::collections::HashSet;

use baowen_lang::msg;
use serde::{Deserialize, Serialize};

/// The key's name in a drill folder.
pub const FILE_NAME: &str = "key.json";

/// The newest version of the format, which is the one we write.
const FORMAT: u64 = 1;

baowen_lang::named! {
    /// A kind of drill. A new one goes last, since its place here picks its random numbers.
    #[derive(Serialize, Deserialize)]
    #[serde(rename_all = "lowercase")]
    Kind {
        /// The 20-group walkie-talkie sheet.
        Sheet = "sheet",
        /// Dot-matrix Chinese.
        Cp16 = "cp16",
        /// Chinese over Morse.
        Cw = "cw",
        /// A picture with a set text.
        Sstv = "sstv",
        /// Callsign catching.
        Callsigns = "callsigns",
        /// The monitor's confirmation strings.
        Confirm = "confirm",
    }
}

impl Kind {
    /// The names of the rule that marks a copy, and of the receiver if a machine can copy it.
    #[doc(hidden)]
    pub fn rule_and_receiver(self) -> (&'static str, Option<&'static str>) {
        match self {
            Self::Sheet => ("groups", None),
            Self::Cp16 => ("chars", Some("cp16")),
            Self::Cw => ("chars", Some("cw")),
            Self::Sstv => ("chars", Some("sstv")),
            Self::Callsigns => ("callsigns", None),
            Self::Confirm => ("confirm", None),
        }
    }
}

/// What a correct group or callsign earns, on the papers and in marking.
#[doc(hidden)]
pub mod points {
    /// A group of a sheet (Shanghai §1.4.1).
    pub const GROUP: u32 = 5;
    /// A spoken callsign (Shanghai §2.4.1).
    pub const VOICE: u32 = 10;
    /// A callsign in Morse (Shanghai §2.4.1).
    pub const CW: u32 = 13;
    /// A callsign of the camp event, in either mode (Shanghai §3.2.11).
    pub const CAMP: u32 = 20;
}

/// How a callsign was sent, which sets its points.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Mode {
    /// Spoken in the phonetic alphabet.
    Voice,
    /// Keyed in Morse.
    Cw,
}

/// One message of a drill.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Message {
    /// The number on its papers and its audio file.
    pub number: u32,
    /// What is sent. Groups and callsigns are separated by single spaces.
    pub text: String,
    /// Sheets: the callsign of whoever sends it, which is the copy's 对方呼号.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub sender: Option<String>,
    /// Sheets: the callsign of whoever copies it, which is the copy's 己方呼号.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub receiver: Option<String>,
    /// Callsign drills: the mode of each callsign in `text`.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub modes: Vec<Mode>,
    /// The team that the message is for, if it is for one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub team: Option<String>,
    /// Confirmation drills: `40m`, `20m` or `2m`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub band: Option<String>,
}

impl Message {
    /// A message with only its number and text.
    pub fn new(number: u32, text: impl Into<String>) -> Self {
        Self { number, text: text.into(), ..Self::default() }
    }
}

/// What a drill sent.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Key {
    /// The kind of drill.
    pub kind: Kind,
    /// The seed that made it.
    #[serde(default)]
    pub seed: u64,
    /// CW drills: `telegraph`, `taiwan`, `pinyin` or `plain`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub code: Option<String>,
    /// Callsign drills: scored as in the camp event, the same points for either mode.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub camp: bool,
    /// The messages, in order.
    pub messages: Vec<Message>,
}

impl Key {
    /// A key with these messages.
    pub fn new(kind: Kind, seed: u64, messages: Vec<Message>) -> Self {
        Self { kind, seed, code: None, camp: false, messages }
    }

    /// Reads a key that this or an earlier release wrote.
    pub fn from_json(json: &str) -> Result<Self, Error> {
        #[derive(Deserialize)]
        struct Version {
            format: u64,
        }
        let json = json.trim_start_matches('\u{feff}');
        match serde_json::from_str::<Version>(json)?.format {
            FORMAT => {}
            format => return Err(Error::Format { format }),
        }
        let key: Self = serde_json::from_str(json)?;
        key.check()?;
        Ok(key)
    }

    fn check(&self) -> Result<(), Error> {
        if self.messages.is_empty() {
            return Err(Error::NoMessages);
        }
        let mut numbers = HashSet::new();
        for &Message { number, ref text, ref modes, .. } in &self.messages {
            let groups = text.split_whitespace().count();
            if !numbers.insert(number) {
                return Err(Error::RepeatedNumber { number });
            } else if groups == 0 {
                return Err(Error::EmptyMessage { number });
            } else if !modes.is_empty() && modes.len() != groups {
                return Err(Error::Modes { number });
            }
        }
        Ok(())
    }

    /// The contents of `key.json`.
    pub fn to_json(&self) -> String {
        #[derive(Serialize)]
        struct Stored<'a> {
            format: u64,
            #[serde(flatten)]
            key: &'a Key,
        }
        serde_json::to_string_pretty(&Stored { format: FORMAT, key: self })
            .expect("a key holds only strings, numbers and lists")
            + "\n"
    }

    /// The message with this number.
    pub fn message(&self, number: u32) -> Option<&Message> {
        self.messages.iter().find(|message| message.number == number)
    }
}

baowen_lang::errors! {
    /// Why a key can't be used.
    #[derive(Clone, Debug, PartialEq, Eq)]
    pub enum Error {
        /// Not JSON, or not a key.
        Damaged { line: usize, column: usize, detail: String } =>
            msg!("key-damaged", line = line, column = column, detail = detail),
        /// A version of the format that this release doesn't know.
        Format { format: u64 } => msg!("key-format", format = format, known = FORMAT),
        /// The list of messages is empty.
        NoMessages => msg!("key-no-messages"),
        /// Two messages have the same number.
        RepeatedNumber { number: u32 } => msg!("key-repeated-number", number = number),
        /// A message has no text.
        EmptyMessage { number: u32 } => msg!("key-empty-message", number = number),
        /// A message doesn't have one mode for each callsign.
        Modes { number: u32 } => msg!("key-modes", number = number),
    }
}

impl From<serde_json::Error> for Error {
    fn from(error: serde_json::Error) -> Self {
        let text = error.to_string();
        let detail = text.rsplit_once(" at line ").map_or(&*text, |(detail, _)| detail).to_owned();
        Self::Damaged { line: error.line(), column: error.column(), detail }
    }
}
