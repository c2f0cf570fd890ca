//! Drawing messages that are all different and all equally hard.

use std::collections::HashSet;
use std::ops::RangeInclusive;

use super::{marked, within};
use crate::{Error, Options};

/// A drawn exam keeps its longest message within this share of its shortest.
pub(crate) const FAIR_TIME: f64 = 0.05;

/// The typical message is taken from this many, and the rest must match it.
const PILOTS: usize = 15;

/// After this many draws in a row that are no use, there are no more to be had.
const MAX_MISSES: usize = 5000;

/// The length that was asked for, or the usual one.
pub(crate) fn length(
    options: &Options,
    usual: usize,
    range: RangeInclusive<usize>,
) -> Result<usize, Error> {
    within("--length", options.length.unwrap_or(usual), range)
}

pub(crate) fn different(
    count: usize,
    mut next: impl FnMut() -> Result<Option<String>, Error>,
) -> Result<Vec<String>, Error> {
    let (mut texts, mut seen, mut misses) = (Vec::new(), HashSet::new(), 0);
    while texts.len() < count {
        match next()?.filter(|text| seen.insert(text.clone())) {
            Some(text) => {
                texts.push(text);
                misses = 0;
            }
            None if misses == MAX_MISSES => {
                return Err(Error::TooFewDifferent { found: texts.len() });
            }
            None => misses += 1,
        }
    }
    Ok(texts)
}

/// Messages worth the same marks, whose `cost` is nearly the same.
pub(crate) fn fair(
    count: usize,
    mut compose: impl FnMut() -> String,
    cost: impl Fn(&str) -> Result<f64, Error>,
) -> Result<Vec<String>, Error> {
    // A user's own font may lack some characters; only if it fits no message is that an error.
    let (mut pilots, mut refusal) = (Vec::new(), None);
    for text in std::iter::repeat_with(&mut compose).take(PILOTS) {
        match cost(&text) {
            Ok(cost) => pilots.push((marked(&text).count(), cost)),
            Err(error) => refusal = Some(error),
        }
    }
    pilots.sort_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
    let Some(commonest) = pilots.chunk_by(|a, b| a.0 == b.0).max_by_key(|alike| alike.len()) else {
        return Err(refusal.unwrap_or(Error::TooFewDifferent { found: 0 }));
    };
    let (marks, typical) = commonest[commonest.len() / 2];
    let is_typical = |cost: f64| (cost / typical - 1.0).abs() <= 0.4 * FAIR_TIME;
    different(count, || {
        Ok(Some(compose())
            .filter(|text| marked(text).count() == marks && cost(text).is_ok_and(is_typical)))
    })
}
