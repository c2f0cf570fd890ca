//! The project's copies of what each release stored are the real ones.

use std::fs;

use crate::common::*;

#[test]
fn every_pinned_release_holds_all_that_it_stored_unchanged() {
    for release in releases() {
        let originals = listed(&shared("released").join(release.file_name().unwrap()));
        assert!(!originals.is_empty(), "{}", release.display());
        for original in originals {
            let copy = release.join(original.file_name().unwrap());
            assert!(fs::read(&copy).ok() == Some(fs::read(original).unwrap()), "{copy:?}");
        }
    }
}
