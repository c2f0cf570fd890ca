//! Rulebook files: a versioned TOML document with one rulebook's numbers and choices.

use std::ops::Range;

use baowen_lang::{Lang, Message, msg};
use serde::de::{DeserializeOwned, IgnoredAny};
use serde::{Deserialize, Deserializer, de};
use toml::Spanned;

use super::exact::Exact;
use crate::rank::Ties;

/// The version of rulebook files that this release reads and prints.
pub(super) const FORMAT: i64 = 1;

/// The name of an event.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Title {
    zh: String,
    en: String,
}

impl Title {
    pub fn text(&self, lang: Lang) -> &str {
        if lang == Lang::Zh { &self.zh } else { &self.en }
    }
}

/// What is read first, since it decides how the rest is read.
#[derive(Deserialize)]
pub(super) struct Head {
    pub format: Spanned<i64>,
    pub rulebook: Option<Spanned<String>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct File<R> {
    #[serde(rename = "format")]
    _format: IgnoredAny,
    #[serde(rename = "rulebook")]
    _rulebook: IgnoredAny,
    pub ties: Ties,
    pub title: Title,
    pub rules: R,
}

/// What is wrong in a file, and on which line, from 1.
pub(super) struct Mistake {
    pub line: usize,
    pub cause: Message,
}

/// Whether two files score alike, whatever their comments and titles.
pub(super) fn same(a: &str, b: &str) -> bool {
    let [a, b] = [a, b].map(|text| {
        let mut table = text.parse::<toml::Table>().unwrap_or_default();
        table.remove("title");
        table.remove("rulebook");
        table
    });
    a == b
}

pub(super) fn parse<T: DeserializeOwned>(text: &str) -> Result<T, Mistake> {
    toml::from_str(text).map_err(|error| {
        // Serde's words are English only, so the usual mistakes are worded again.
        let said = error.message();
        let quoted: Vec<&str> = said.split('`').skip(1).step_by(2).collect();
        let cause = match &quoted[..] {
            [key, keys @ ..] if said.starts_with("unknown field") => {
                msg!("score-rules-unknown-key", key = key, keys = keys)
            }
            [key] if said.starts_with("missing field") => {
                msg!("score-rules-missing-key", key = key)
            }
            [_, choices @ ..] if said.starts_with("unknown variant") => {
                msg!("score-rules-choice", choices = choices)
            }
            _ => msg!("score-rules-other", cause = said),
        };
        at(text, error.span().unwrap_or_default(), cause)
    })
}

pub(super) fn at(text: &str, span: Range<usize>, cause: Message) -> Mistake {
    let line = text.bytes().take(span.start).filter(|&byte| byte == b'\n').count() + 1;
    Mistake { line, cause }
}

/// For a setting that something is divided by.
pub(super) fn positive<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Exact, D::Error> {
    let value = Exact::deserialize(deserializer)?;
    (value > Exact::ZERO).then_some(value).ok_or_else(|| de::Error::custom("expected more than 0"))
}
