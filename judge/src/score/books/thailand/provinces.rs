//! Tells provinces apart however they are spelt, so that none is counted twice.

use std::collections::HashMap;
use std::sync::Arc;

use crate::score::text::key;

#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Province {
    /// Its first name in the rulebook file or, if it is not there, its letters as capitals.
    pub name: Arc<str>,
    pub is_known: bool,
}

pub(super) struct Provinces(HashMap<String, Province>);

impl Provinces {
    /// Each province is given by its names.
    pub fn new(all: &[Vec<String>]) -> Self {
        let names = all.iter().filter(|names| !names.is_empty()).flat_map(|names| {
            let province = Province { name: names[0].as_str().into(), is_known: true };
            names.iter().map(move |name| (bare(name), province.clone()))
        });
        Self(names.collect())
    }

    pub fn find(&self, text: &str) -> Province {
        let word = bare(text);
        let known = self.0.get(&word).cloned();
        known.unwrap_or_else(|| Province { name: word.to_uppercase().into(), is_known: false })
    }
}

/// Without the word for a province.
fn bare(name: &str) -> String {
    let word = key(name.trim_start_matches("จังหวัด").trim_start_matches("จ."));
    let short = word.trim_end_matches("province").trim_end_matches('府');
    if short.is_empty() { word } else { short.to_owned() }
}
