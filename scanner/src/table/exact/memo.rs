//! Keeps the longest-match loop in `mod.rs` linear, after Reps, "Maximal-munch tokenization in
//! linear time" (1998).
//!
//! With rules `a` and `a*b`, each `a` of a long run is a token, yet each scan reads to the end of the
//! run. The cure is to remember what came of being in a state at a position: a later scan that gets
//! there need not go on. Reps remembers failures. Trailing context is read again even after a
//! success, so here the outcome may be a match as well.
//!
//! Only every 32nd position is remembered, and only after a scan has read far beyond its token. So
//! ordinary input leaves the memo empty.

use std::collections::BTreeMap;

/// The distance between positions that are remembered; a power of two.
const STRIDE: u64 = 32;

/// The memo may have this many entries, and one more for each [`STRIDE`] bytes that it covers.
/// Beyond that the stride doubles, which trades a constant factor of time for memory.
const FREE_ENTRIES: u64 = 1 << 18;

/// A rule, and the offset at which its match ends, trailing context included.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Match {
    pub(super) rule: usize,
    pub(super) end: u64,
}

/// For some positions and states, the longest match that a scan finds from there on.
pub(super) struct Memo<S> {
    outcomes: BTreeMap<(u64, S), Option<Match>>,
    /// Where the scan in progress has been.
    visited: Vec<(u64, S)>,
    stride: u64,
    /// No position from here on is remembered.
    horizon: u64,
}

impl<S: Ord> Memo<S> {
    pub(super) fn new() -> Self {
        Self { outcomes: BTreeMap::new(), visited: Vec::new(), stride: STRIDE, horizon: 0 }
    }

    /// Whether anything is known of the input from `offset` on.
    #[inline(always)]
    pub(super) fn reaches(&self, offset: u64) -> bool {
        offset < self.horizon
    }

    /// Notes that the scan is in a state at `offset`, and tells what came of that before.
    #[inline(always)]
    pub(super) fn visit(
        &mut self,
        offset: u64,
        state: impl FnOnce() -> S,
    ) -> Option<Option<Match>> {
        if offset & (self.stride - 1) != 0 {
            return None;
        }
        let place = (offset, state());
        let known = self.outcomes.get(&place).copied();
        self.visited.extend(known.is_none().then_some(place));
        known
    }

    /// Ends a scan that found `longest`. The next will start at `next_start`.
    #[inline]
    pub(super) fn settle(&mut self, longest: Option<Match>, next_start: u64) {
        if self.visited.last().is_some_and(|&(last, _)| last > next_start + STRIDE) {
            self.remember(longest, next_start);
        }
        self.visited.clear();
        while let Some(passed) = self.outcomes.first_entry().filter(|e| e.key().0 <= next_start) {
            passed.remove();
        }
        if self.outcomes.is_empty() {
            self.stride = STRIDE;
        }
    }

    #[cold]
    fn remember(&mut self, longest: Option<Match>, next_start: u64) {
        for (offset, state) in self.visited.drain(..).filter(|&(offset, _)| offset > next_start) {
            self.outcomes.insert((offset, state), longest.filter(|found| found.end >= offset));
            self.horizon = self.horizon.max(offset);
        }
        if self.outcomes.len() as u64 > FREE_ENTRIES + (self.horizon - next_start) / STRIDE {
            self.stride *= 2;
            self.outcomes.retain(|&(offset, _), _| offset & (self.stride - 1) == 0);
        }
    }
}
