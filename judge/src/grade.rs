//! Marking copies against what was sent.
//!
//! A [`Grader`] holds a key and a rule. It reads a copy however it was typed or saved, settles
//! which message it is a copy of, and gives a [`Grade`] whose steps account for every mark.
//!
//! ```
//! use baowen_judge::grade::{Grader, Options};
//!
//! let grader = Grader::from_bytes("急需饮用水五十箱".as_bytes(), &Options::default())?;
//! let grade = grader.grade_text("红星队", "急须饮用水十箱了")?;
//! assert_eq!((grade.correct, grade.wrong, grade.missed, grade.extra), (6, 1, 1, 1));
//! # Ok::<(), baowen_judge::grade::Error>(())
//! ```

mod align;
mod batch;
mod choose;
mod error;
mod fold;
mod json;
mod key;
mod read;
mod recording;
mod report;
mod result;
mod rule;
mod step;
#[cfg(test)]
mod tests;

use std::path::Path;

use baowen_key::{Key, Kind};
use baowen_lang::{Message, msg};

pub use baowen_paper::Mark;
pub use batch::{Batch, Unread};
pub use error::Error;
pub use read::Header;
pub use result::Grade;
pub use rule::Rule;
pub use step::Step;

use key::Sent;
use read::{Copy, Known, Line};

/// The most characters in a message of a key, not counting spaces.
pub const MAX_KEY_CHARS: usize = 10_000;
/// The most characters in one copy, not counting spaces.
pub const MAX_COPY_CHARS: usize = 20_000;
/// The largest key, text file, table or Word file. Recordings on disk are streamed, at any size.
pub const MAX_BYTES: u64 = crate::table::MAX_BYTES;

/// How to mark.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// By default, the rule that suits the key.
    pub rule: Option<Rule>,
    /// The message that all copies are of. By default it is settled for each copy.
    pub message: Option<u32>,
    /// Whether punctuation counts under [`Rule::Chars`].
    pub punctuation: bool,
    /// Whether a traditional and a simplified form count as one character.
    pub accept_variants: bool,
    /// Whether callsigns score as in the camp event, whatever the key says.
    pub camp: bool,
}

/// Marks copies against one key.
#[derive(Debug)]
pub struct Grader {
    rule: Rule,
    options: Options,
    /// A text key doesn't say what kind of drill it is from.
    kind: Option<Kind>,
    /// How the key's CW messages were coded.
    code: Option<baowen_cw::Code>,
    sent: Vec<Sent>,
    known: Known,
    warnings: Vec<Message>,
}

impl Grader {
    /// A grader for a drill's key.
    pub fn new(key: &Key, options: &Options) -> Result<Self, Error> {
        key::from_drill(key, options)
    }

    /// A grader for the contents of `key.json`, or of a text, table or Word file that holds one
    /// message as it was sent.
    pub fn from_bytes(bytes: &[u8], options: &Options) -> Result<Self, Error> {
        key::from_bytes(bytes, options)
    }

    /// A grader for a drill folder, or for a file as [`Grader::from_bytes`] takes it.
    pub fn open(path: &Path, options: &Options) -> Result<Self, Error> {
        let path = if path.is_dir() { &path.join(baowen_key::FILE_NAME) } else { path };
        let bytes = baowen_files::read(path, MAX_BYTES).map_err(Error::new)?;
        Self::from_bytes(&bytes, options).map_err(|error| error.in_key(path))
    }

    /// The rule in use.
    pub fn rule(&self) -> Rule {
        self.rule
    }

    /// What the judge should know about how the key was read.
    pub fn warnings(&self) -> &[Message] {
        &self.warnings
    }

    /// Marks one copy, typed in any layout that the rule reads.
    pub fn grade_text(&self, name: &str, text: &str) -> Result<Grade, Error> {
        read::check_size(text.len())?;
        self.grade(Copy::new(name, read::lines(text, self.rule), self.rule, &self.known))
    }

    /// Marks a sheet given cell by cell, read across. An empty string is an empty cell.
    pub fn grade_cells(
        &self,
        name: &str,
        cells: &[impl AsRef<str>],
        header: &Header,
    ) -> Result<Grade, Error> {
        let line = Line::of_cells(1, cells.iter().map(|cell| cell.as_ref().into()).collect());
        self.grade(Copy {
            header: header.tidied(),
            lines: vec![line],
            in_place: true,
            ..Copy::named(name)
        })
    }

    fn grade(&self, copy: Copy) -> Result<Grade, Error> {
        if copy.lines.iter().map(Line::length).sum::<usize>() > MAX_COPY_CHARS {
            return Err(Error::copy_too_long());
        }
        let reading = rule::Reading::of(self, &copy);
        let choice = choose::message(self, &copy, &reading)?;
        let sent = &self.sent[choice.index];
        let mut grade = Grade::blank(&copy.name, sent.number, self.rule, copy.header.clone());
        grade.warnings = [copy.warnings.clone(), choice.warnings].concat();
        grade.notes = [copy.notes.clone(), choice.notes].concat();
        reading.mark(self, sent, &mut grade);
        if grade.steps.iter().all(|step| step.copied.is_empty()) && grade.warnings.is_empty() {
            grade.warnings.push(msg!("grade-empty"));
        }
        Ok(grade)
    }
}
