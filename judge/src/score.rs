//! Scores and ranks a whole event by one of the organizers' rulebooks.
//!
//! ```
//! use baowen_judge::score::{Input, Rulebook};
//! use baowen_lang::Lang;
//!
//! let table = "team,pair,name,correct,time\nA,A1,Li,18,9:30\nA,A1,Wu,20,10:05\n";
//! let rulebook = Rulebook::built_in("shanghai-sheet")?;
//! let standings = rulebook.score(&[Input::new("results.csv", table.as_bytes())])?;
//! assert_eq!(standings.to_json(Lang::En)["results"][0]["score"], 190);
//! # Ok::<(), baowen_judge::score::Error>(())
//! ```

// Each layer uses only those above it. Values and rulebook files:
mod callsign;
mod exact;
mod settings;
mod text;

// Reading tables and logs, and writing the table to fill in:
mod input;
mod template;

// Results, and what the contests share:
mod json;
mod log;
mod report;
mod standings;

// What a rulebook is, and the list of them:
mod books;
mod rules;

// The way in:
mod error;
mod rulebook;

#[cfg(test)]
mod tests;

pub use self::books::NAMES;
pub use self::error::Error;
pub use self::input::Input;
pub use self::rulebook::Rulebook;
pub use self::standings::Standings;

/// The largest table or log that is read.
pub const MAX_BYTES: u64 = crate::table::MAX_BYTES;

/// The largest rulebook file that is read.
pub const MAX_RULEBOOK_BYTES: u64 = 1 << 20;
