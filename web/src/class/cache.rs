//! What is worked out once for a class exam and then wanted by all its pupils at once.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, PoisonError};

use tokio::sync::OnceCell;

use super::standings::Standings;
use crate::recipe::Rendering;

/// More exams than one room has open at once. Each holds its audio.
const KEPT_CLASSES: usize = 8;

#[derive(Default)]
pub(super) struct Entry {
    pub rendering: OnceCell<Arc<Rendering>>,
    pub standings: tokio::sync::Mutex<Option<Arc<Standings>>>,
}

/// By the class's id, which is never used twice.
#[derive(Default)]
pub struct Cache(Mutex<BTreeMap<i64, Arc<Entry>>>);

impl Cache {
    pub(super) fn entry(&self, id: i64) -> Arc<Entry> {
        let mut entries = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if entries.len() >= KEPT_CLASSES && !entries.contains_key(&id) {
            entries.pop_first();
        }
        entries.entry(id).or_default().clone()
    }
}
