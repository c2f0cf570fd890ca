//! A rulebook from its file to the standings.

use baowen_lang::{Lang, msg};
use serde::de::IgnoredAny;

use super::books::{self, Book, NAMES, Scorer};
use super::error::Error;
use super::input::{Input, Tables};
use super::settings::{self, FORMAT, File, Head, Title};
use super::standings::Standings;
use super::template;

/// A rulebook: built in, or read from an edited copy of a built-in one.
pub struct Rulebook {
    book: &'static Book,
    toml: String,
    title: Title,
    scorer: Scorer,
}

impl Rulebook {
    /// The rulebook with one of the [`NAMES`].
    pub fn built_in(name: &str) -> Result<Self, Error> {
        let book = books::find(name).ok_or_else(|| Error::UnknownRulebook(name.to_owned()))?;
        Self::from_toml(book.toml)
    }

    /// Reads a rulebook file.
    pub fn from_toml(text: &str) -> Result<Self, Error> {
        let toml = text.trim_start_matches('\u{feff}').replace("\r\n", "\n").replace('\r', "\n");
        let book = book_of(&toml)?;
        let (title, scorer) = (book.read)(&toml).map_err(Error::in_rulebook)?;
        Ok(Self { book, toml, title, scorer })
    }

    /// The name of the built-in rulebook whose logic it follows.
    pub fn name(&self) -> &str {
        self.book.name
    }

    /// The name of the event.
    pub fn title(&self, lang: Lang) -> &str {
        self.title.text(lang)
    }

    /// The text of its file.
    pub fn toml(&self) -> &str {
        &self.toml
    }

    /// An XLSX workbook for the judges to fill in.
    pub fn template(&self, lang: Lang) -> Result<Vec<u8>, Error> {
        template::workbook(self.book.wanted.forms, self.name(), self.title(lang), lang)
            .map_err(|error| Error::Template(error.to_string()))
    }

    /// Scores one event from all of its files. Fails with every bad cell that they have.
    pub fn score(&self, inputs: &[Input<'_>]) -> Result<Standings, Error> {
        let tables = Tables::read(inputs, &self.book.wanted);
        let outcome = (self.scorer)(&tables);
        let is_edited = !settings::same(self.book.toml, &self.toml);
        let warnings =
            tables.finish().map_err(|(listed, unlisted)| Error::Faults { listed, unlisted })?;
        Ok(Standings {
            name: self.book.name,
            title: self.title.clone(),
            is_edited,
            outcome,
            warnings,
        })
    }
}

impl std::fmt::Debug for Rulebook {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Rulebook").field("name", &self.book.name).finish_non_exhaustive()
    }
}

/// The book that a file names, if this release reads its format.
fn book_of(text: &str) -> Result<&'static Book, Error> {
    let at = |span, cause| Error::in_rulebook(settings::at(text, span, cause));
    // A mistyped first key is named as such, with its line, and not as a missing one.
    let mistyped = || settings::parse::<File<IgnoredAny>>(text).err();
    let head: Head =
        settings::parse(text).map_err(|it| Error::in_rulebook(mistyped().unwrap_or(it)))?;
    match *head.format.get_ref() {
        FORMAT => {}
        newer if newer > FORMAT => return Err(Error::NewerRulebook(newer)),
        _ => return Err(at(head.format.span(), msg!("score-rules-format", known = FORMAT))),
    }
    let Some(name) = head.rulebook else {
        return Err(mistyped().map_or(Error::UnknownRulebook(String::new()), Error::in_rulebook));
    };
    books::find(name.get_ref())
        .ok_or_else(|| at(name.span(), msg!("score-rules-choice", choices = NAMES)))
}
