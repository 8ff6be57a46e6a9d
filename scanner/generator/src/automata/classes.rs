//! Byte classes: bytes that an automaton never tells apart share one column of its table. Both
//! constructions of a DFA compute them first, and minimisation merges more.

use std::collections::HashSet;

use crate::regex::ByteSet;

/// A partition of the 256 bytes. Classes are numbered in the order of their lowest bytes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ByteClasses {
    class_of: [u8; 256],
    lowest: Vec<u8>,
}

impl ByteClasses {
    /// How many classes there are.
    pub fn count(&self) -> usize {
        self.lowest.len()
    }

    /// The class of a byte.
    pub fn class_of(&self, byte: u8) -> usize {
        usize::from(self.class_of[usize::from(byte)])
    }

    /// The bytes of a class.
    pub fn bytes(&self, class: usize) -> ByteSet {
        (0..=u8::MAX).filter(|&byte| self.class_of(byte) == class).collect()
    }

    /// A byte to show for a class: a letter or digit if it has one, or else something printable.
    pub fn example(&self, class: usize) -> u8 {
        let rank = |byte: &u8| match byte {
            b'a'..=b'z' => 0,
            b'A'..=b'Z' | b'0'..=b'9' => 1,
            b'!'..=b'~' => 2,
            b' ' | b'\t' | b'\n' => 3,
            _ => 4,
        };
        self.bytes(class).iter().min_by_key(rank).unwrap_or(self.lowest[class])
    }

    /// The coarsest partition in which each of `sets` is a union of classes.
    pub(super) fn separating(sets: impl Iterator<Item = ByteSet>) -> Self {
        let mut classes = Self::by_key(|_| 0);
        let mut seen = HashSet::new();
        for set in sets.filter(|&set| seen.insert(set)) {
            classes =
                Self::by_key(|byte| 2 * classes.class_of(byte) + usize::from(set.contains(byte)));
        }
        classes
    }

    /// Bytes with the same key, which must be under 512, share a class.
    pub(super) fn by_key(key: impl Fn(u8) -> usize) -> Self {
        let mut class_of_key = [None; 512];
        let mut lowest = Vec::new();
        let class_of = std::array::from_fn(|byte| {
            *class_of_key[key(byte as u8)].get_or_insert_with(|| {
                lowest.push(byte as u8);
                (lowest.len() - 1) as u8
            })
        });
        Self { class_of, lowest }
    }

    /// The lowest byte of each class.
    pub(crate) fn lowest(&self) -> &[u8] {
        &self.lowest
    }

    /// The classes that make up `set`.
    pub(super) fn within(&self, set: &ByteSet) -> Vec<u8> {
        let members = self.lowest.iter().filter(|&&byte| set.contains(byte));
        members.map(|&byte| self.class_of[usize::from(byte)]).collect()
    }

    /// The class of each byte.
    pub(crate) fn map(&self) -> [u8; 256] {
        self.class_of
    }
}
