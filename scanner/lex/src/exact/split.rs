//! Finds where the lexeme ends in a match of `head/tail`, if both vary in length. `Memo` calls it.
//!
//! It is the longest head that leaves a tail. The longest head alone will not do: it may take bytes
//! that the tail needs, as `p+q*` does before `q+r`. So the tail is matched backwards from the end,
//! which marks each place where it can start, and then the head is matched forwards.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;

use super::trails::Trails;
use super::{Dfa, Match};

/// The long tails that scanning has not passed yet. Later tokens that lie in one may end up with the
/// same match, and must not read it again.
#[derive(Clone, Default)]
pub(super) struct Tails(#[cfg(feature = "alloc")] Vec<Tail>);

#[cfg(feature = "alloc")]
#[derive(Clone)]
struct Tail {
    whole: Match,
    /// The lowest offset for which `starts` is right.
    from: u64,
    /// `starts[n]` tells whether the last `n` bytes match the tail. Beyond its length none do.
    starts: Vec<bool>,
    heads: Trails,
}

impl Tails {
    /// The length of the lexeme in `text`, which is the match `whole`. The head starts at `entry` of
    /// the automaton, and the reversed tail at the next.
    pub(super) fn split(
        &mut self,
        dfa: &impl Dfa,
        entry: usize,
        text: &[u8],
        whole: Match,
    ) -> usize {
        let mut starts = tail_starts(dfa, entry + 1, text).peekable();
        // A `u128` marks where the tail can start. With no heap, a long text is tried in such
        // pieces.
        for last in (0..=text.len()).rev().step_by(128) {
            let marks = (0..128).zip(&mut starts).fold(0, |all, (n, is)| all | u128::from(is) << n);
            if starts.peek().is_some()
                && let Some(length) = self.split_long(dfa, entry, text, whole)
            {
                return length;
            }
            let leaves_tail =
                |length: usize| last - length < 128 && marks >> (last - length) & 1 == 1;
            let length =
                longest_head(dfa, entry, &text[..last], 0, &mut Trails::default(), leaves_tail);
            if length > 0 {
                return length;
            }
        }
        0
    }
}

#[cfg(feature = "alloc")]
impl Tails {
    pub(super) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// As [`Trails::advance`].
    pub(super) fn advance(&mut self, dfa: &impl Dfa, before: &[u8], offset: u64) {
        self.0.retain(|tail| (tail.from..tail.whole.end).contains(&offset));
        self.0.iter_mut().for_each(|tail| tail.heads.advance(dfa, before, offset));
    }

    fn split_long(
        &mut self,
        dfa: &impl Dfa,
        entry: usize,
        text: &[u8],
        whole: Match,
    ) -> Option<usize> {
        let from = whole.end - text.len() as u64;
        let index = self.0.iter().position(|tail| tail.whole == whole).unwrap_or_else(|| {
            let starts = tail_starts(dfa, entry + 1, text).collect();
            self.0.push(Tail { whole, from, starts, heads: Trails::default() });
            self.0.len() - 1
        });
        let Tail { starts, heads, .. } = &mut self.0[index];
        heads.advance(dfa, &[], from);
        let leaves_tail = |length: usize| starts.get(text.len() - length) == Some(&true);
        Some(longest_head(dfa, entry, text, from, heads, leaves_tail))
    }
}

#[cfg(not(feature = "alloc"))]
impl Tails {
    pub(super) fn is_empty(&self) -> bool {
        true
    }

    pub(super) fn advance(&mut self, _: &impl Dfa, _: &[u8], _: u64) {}

    fn split_long(&mut self, _: &impl Dfa, _: usize, _: &[u8], _: Match) -> Option<usize> {
        None
    }
}

/// For each length from 0 until the DFA dies, whether that many of the last bytes match the tail.
fn tail_starts(dfa: &impl Dfa, entry: usize, text: &[u8]) -> impl Iterator<Item = bool> {
    let mut bytes = text.iter().rev();
    let step = move |&state: &usize| Some(dfa.step(state, *bytes.next()?));
    let states = core::iter::successors(Some(dfa.start(entry)), step);
    states.take_while(|&state| state != dfa.dead()).map(|state| dfa.accepts(state).is_some()).fuse()
}

/// The length of the longest head that `leaves_tail`, or 0. `text` and `trails` are at `offset`.
fn longest_head(
    dfa: &impl Dfa,
    entry: usize,
    text: &[u8],
    offset: u64,
    trails: &mut Trails,
    leaves_tail: impl Fn(usize) -> bool,
) -> usize {
    let mut scan = trails.start(dfa.start(entry));
    trails.resume(dfa, &mut scan, text, leaves_tail);
    let length = scan.longest.map_or(0, |head| (head.end - offset) as usize);
    trails.finish(dfa, &scan, length);
    length
}
