//! Values that are kept once and named by their index.

use std::collections::HashMap;
use std::hash::Hash;

use serde::{Serialize, Serializer};

pub(super) struct Pool<T>(HashMap<T, usize>);

impl<T> Default for Pool<T> {
    fn default() -> Self {
        Self(HashMap::new())
    }
}

impl<T: Eq + Hash> Pool<T> {
    pub(super) fn index(&mut self, item: T) -> usize {
        let next = self.0.len();
        *self.0.entry(item).or_insert(next)
    }
}

/// An array with each value at its index.
impl<T: Serialize> Serialize for Pool<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut items = Vec::from_iter(&self.0);
        items.sort_unstable_by_key(|&(_, index)| index);
        serializer.collect_seq(items.into_iter().map(|(item, _)| item))
    }
}
