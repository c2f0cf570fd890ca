//! The rulebooks: one module of logic and one file of numbers for each.

mod chongqing;
mod crac;
mod ctarl;
mod shanghai;
mod thailand;

use super::input::{Tables, Wanted};
use super::rules::Rules;
use super::settings::{self, File, Mistake, Title};
use super::standings::Outcome;

/// Makes [`NAMES`] and the books from one list.
macro_rules! books {
    ($($name:literal => $rules:ty,)+) => {
        /// The names of the built-in rulebooks.
        pub const NAMES: &[&str] = &[$($name),+];

        static BOOKS: &[Book] = &[$(Book {
            name: $name,
            toml: include_str!(concat!("../../rulebooks/", $name, ".toml")),
            wanted: Wanted {
                forms: <$rules>::FORMS,
                graded: <$rules>::GRADED,
                contest: <$rules>::CONTEST,
            },
            read: read::<$rules>,
        }),+];
    };
}

books! {
    "crac" => crac::Crac,
    "shanghai-sheet" => shanghai::Sheet,
    "shanghai-callsigns" => shanghai::Callsigns,
    "shanghai-camp" => shanghai::Camp,
    "shanghai-satellite" => shanghai::Satellite,
    "chongqing" => chongqing::Chongqing,
    "ctarl" => ctarl::Ctarl,
    "thailand" => thailand::Thailand,
}

pub(super) struct Book {
    pub name: &'static str,
    pub toml: &'static str,
    pub wanted: Wanted,
    /// Reads its own file, or an edited copy.
    pub read: fn(&str) -> Result<(Title, Scorer), Mistake>,
}

/// A rulebook's logic with the numbers of one file.
pub(super) type Scorer = Box<dyn Fn(&Tables) -> Outcome + Send + Sync>;

fn read<R: Rules>(text: &str) -> Result<(Title, Scorer), Mistake> {
    let File::<R> { ties, title, rules, .. } = settings::parse(text)?;
    Ok((title, Box::new(move |tables| rules.score(tables, ties))))
}

pub(super) fn find(name: &str) -> Option<&'static Book> {
    BOOKS.iter().find(|book| book.name.eq_ignore_ascii_case(name.trim()))
}
