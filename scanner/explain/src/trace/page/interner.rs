//! A table that stores each distinct value once and names it by its index.
//! The page's moves refer to such tables, which keeps the page small.

use std::collections::HashMap;
use std::hash::Hash;

use serde::{Serialize, Serializer};

pub(super) struct Interner<T>(HashMap<T, usize>);

impl<T> Default for Interner<T> {
    fn default() -> Self {
        Self(HashMap::new())
    }
}

impl<T: Eq + Hash> Interner<T> {
    pub(super) fn intern(&mut self, item: T) -> usize {
        let next = self.0.len();
        *self.0.entry(item).or_insert(next)
    }
}

/// An array with each value at its index.
impl<T: Serialize> Serialize for Interner<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut items = Vec::from_iter(&self.0);
        items.sort_unstable_by_key(|&(_, index)| index);
        serializer.collect_seq(items.into_iter().map(|(item, _)| item))
    }
}
