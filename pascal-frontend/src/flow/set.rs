//! [`Set`]: the sets that data-flow equations are solved over.
//!
//! A bit vector for each block takes blocks × variables bits, which is quadratic in a large routine.
//! But neighbouring blocks have nearly the same set. So a set is a Patricia trie with 128 bits in a
//! leaf, and a changed copy shares all its other nodes with the original. An operation skips every
//! node that its operands share, and so costs about as much as they differ.

use std::fmt;
use std::marker::PhantomData;
use std::sync::Arc;

use serde::{Serialize, Serializer};

const LEAF_BITS: usize = u128::BITS as usize;

/// A set of variables or blocks. A clone takes constant time.
#[derive(Clone)]
pub struct Set<T> {
    root: Trie,
    member: PhantomData<T>,
}

/// What has a number, by which a [`Set`] holds it.
pub trait Member: Copy {
    /// Its number.
    fn number(self) -> usize;
    /// The one with this number.
    fn numbered(number: usize) -> Self;
}

type Trie = Option<Arc<Node>>;

/// Some members, never none, from an aligned run of 2<sup>`height`</sup> leaves.
struct Node {
    /// The number of any one leaf in the run.
    leaf: usize,
    height: u32,
    len: usize,
    content: Content,
}

enum Content {
    Bits(u128),
    /// Neither is empty.
    Halves([Trie; 2]),
}

#[derive(Clone, Copy, PartialEq)]
enum Operation {
    Union,
    Intersection,
    Difference,
}

impl<T: Member> Set<T> {
    /// How many members it has.
    pub fn len(&self) -> usize {
        len(&self.root)
    }

    /// Whether it has none.
    pub fn is_empty(&self) -> bool {
        self.root.is_none()
    }

    /// Whether it has this member.
    pub fn contains(&self, member: T) -> bool {
        let (leaf, bit) = (member.number() / LEAF_BITS, member.number() % LEAF_BITS);
        let mut trie = &self.root;
        while let Some(node) = trie {
            match &node.content {
                Content::Bits(bits) => return node.leaf == leaf && bits >> bit & 1 == 1,
                Content::Halves(halves) => trie = &halves[leaf >> (node.height - 1) & 1],
            }
        }
        false
    }

    /// The members, in the order of their numbers.
    pub fn iter(&self) -> impl Iterator<Item = T> {
        let (mut pending, mut first, mut bits) = (Vec::from_iter(&self.root), 0, 0);
        std::iter::from_fn(move || {
            while bits == 0 {
                let node = pending.pop()?;
                match &node.content {
                    Content::Bits(next) => (first, bits) = (node.leaf * LEAF_BITS, *next),
                    Content::Halves(halves) => pending.extend(halves.iter().rev().flatten()),
                }
            }
            let bit = bits.trailing_zeros() as usize;
            bits &= bits - 1;
            Some(T::numbered(first + bit))
        })
    }

    pub(super) fn of(member: T) -> Self {
        let root = leaf(member.number() / LEAF_BITS, 1 << (member.number() % LEAF_BITS));
        Self { root, member: PhantomData }
    }

    pub(super) fn insert(&mut self, member: T) {
        if !self.contains(member) {
            self.add_all(&Self::of(member));
        }
    }

    pub(super) fn remove(&mut self, member: T) {
        if self.contains(member) {
            self.remove_all(&Self::of(member));
        }
    }

    pub(super) fn add_all(&mut self, other: &Self) {
        self.root = combine(&self.root, Operation::Union, &other.root);
    }

    pub(super) fn remove_all(&mut self, other: &Self) {
        self.root = combine(&self.root, Operation::Difference, &other.root);
    }

    pub(super) fn keep_only(&mut self, other: &Self) {
        self.root = combine(&self.root, Operation::Intersection, &other.root);
    }

    /// Becomes `superset`, and says whether that has more members.
    pub(super) fn grow_to(&mut self, superset: Self) -> bool {
        let grows = superset.len() > self.len();
        if grows {
            *self = superset;
        }
        grows
    }
}

fn combine(left: &Trie, operation: Operation, right: &Trie) -> Trie {
    let (a, b) = match (left, operation, right) {
        (Some(a), Operation::Difference, Some(b)) if Arc::ptr_eq(a, b) => return None,
        (Some(a), _, Some(b)) if !Arc::ptr_eq(a, b) => (a, b),
        (None, Operation::Union, _) | (_, Operation::Intersection, None) => return right.clone(),
        _ => return left.clone(),
    };
    let height = a.height.max(b.height).max(usize::BITS - (a.leaf ^ b.leaf).leading_zeros());
    if operation == Operation::Difference && b.len == LEAF_BITS << height {
        return None;
    }
    let result = match (&a.content, operation, &b.content) {
        (Content::Bits(x), Operation::Union, Content::Bits(y)) if height == 0 => {
            leaf(a.leaf, x | y)
        }
        (Content::Bits(x), Operation::Intersection, Content::Bits(y)) if height == 0 => {
            leaf(a.leaf, x & y)
        }
        (Content::Bits(x), _, Content::Bits(y)) if height == 0 => leaf(a.leaf, x & !y),
        _ => {
            let halves = [0, 1].map(|side| {
                combine(half(left, height, side), operation, half(right, height, side))
            });
            match halves {
                [None, only] | [only, None] => only,
                _ => {
                    let (len, content) = (halves.iter().map(len).sum(), Content::Halves(halves));
                    Some(Arc::new(Node { leaf: a.leaf, height, len, content }))
                }
            }
        }
    };
    // A result that equals an operand is that operand, so that they go on sharing.
    match len(&result) {
        len if len == a.len => left.clone(),
        len if len == b.len && operation != Operation::Difference => right.clone(),
        _ => result,
    }
}

/// The members in one half of the run of this height that the trie lies in.
fn half(trie: &Trie, height: u32, side: usize) -> &Trie {
    match trie.as_deref() {
        Some(Node { height: own, content: Content::Halves(halves), .. }) if *own == height => {
            &halves[side]
        }
        Some(node) if node.leaf >> (height - 1) & 1 == side => trie,
        _ => &None,
    }
}

fn leaf(leaf: usize, bits: u128) -> Trie {
    let len = bits.count_ones() as usize;
    (len > 0).then(|| Arc::new(Node { leaf, height: 0, len, content: Content::Bits(bits) }))
}

fn len(trie: &Trie) -> usize {
    trie.as_ref().map_or(0, |node| node.len)
}

impl<T> Default for Set<T> {
    fn default() -> Self {
        Self { root: None, member: PhantomData }
    }
}

impl<T: Member> FromIterator<T> for Set<T> {
    fn from_iter<I: IntoIterator<Item = T>>(members: I) -> Self {
        let numbers = Vec::from_iter(members.into_iter().map(T::number));
        let root =
            numbers.chunk_by(|a, b| a / LEAF_BITS == b / LEAF_BITS).fold(None, |root, run| {
                let bits = run.iter().fold(0, |bits, number| bits | 1 << (number % LEAF_BITS));
                combine(&root, Operation::Union, &leaf(run[0] / LEAF_BITS, bits))
            });
        Self { root, member: PhantomData }
    }
}

impl<T: Member + fmt::Debug> fmt::Debug for Set<T> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_set().entries(self.iter()).finish()
    }
}

impl<T: Member + Serialize> Serialize for Set<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.iter())
    }
}

impl Member for usize {
    fn number(self) -> usize {
        self
    }

    fn numbered(number: usize) -> Self {
        number
    }
}

impl Member for crate::ir::VariableId {
    fn number(self) -> usize {
        self.index()
    }

    fn numbered(number: usize) -> Self {
        Self(number as u32)
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use proptest::prelude::*;

    use super::*;

    /// Runs that are short or long, and near or far apart.
    fn members() -> impl Strategy<Value = BTreeSet<usize>> {
        let run = (prop_oneof![0..1000usize, 0..1usize << 20], prop_oneof![1..3usize, 1..600usize]);
        prop::collection::vec(run, 0..6)
            .prop_map(|runs| runs.into_iter().flat_map(|(first, len)| first..first + len).collect())
    }

    proptest! {
        #[test]
        fn agrees_with_an_ordered_set(a in members(), b in members(), shared in members()) {
            let common = Set::from_iter(shared.iter().copied());
            let [left, right] = [&a, &b].map(|own| {
                let mut set = common.clone();
                set.add_all(&own.iter().copied().collect());
                set
            });
            let (a, b) = (&a | &shared, &b | &shared);
            let operations = [Set::add_all, Set::keep_only, Set::remove_all];
            for (operation, expected) in operations.into_iter().zip([&a | &b, &a & &b, &a - &b]) {
                let mut result = left.clone();
                operation(&mut result, &right);
                prop_assert!(result.iter().eq(expected.iter().copied()));
                prop_assert_eq!(result.len(), expected.len());
                prop_assert!(b.iter().all(|n| result.contains(*n) == expected.contains(n)));
            }
        }
    }
}
