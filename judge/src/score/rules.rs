//! What each rulebook must say for itself.

use serde::de::DeserializeOwned;

use super::input::{Contest, Form, Graded, Tables};
use super::standings::Outcome;
use crate::rank::Ties;

/// The logic of one rulebook. Its fields are the numbers under `[rules]` in its file.
pub(super) trait Rules: DeserializeOwned + Send + Sync + 'static {
    /// The tables it reads. The first is the main one.
    const FORMS: &[Form];
    /// What it takes from grade reports.
    const GRADED: Graded = Graded::filling(&[]);
    /// How it reads ADIF and Cabrillo logs, if it does.
    const CONTEST: Option<Contest> = None;

    fn score(&self, tables: &Tables, ties: Ties) -> Outcome;
}
