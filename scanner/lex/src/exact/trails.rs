//! Longest match in linear time and bounded memory. `Memo` and `split` run their scans through it.
//!
//! With rules `a` and `a*b`, each `a` of a long run is a token, yet each scan reads to the end of
//! the run. The cure, after Reps (1998), is to stop a scan that is in the same state at the same
//! place as an earlier one, since it must end as that did.
//!
//! The path of an earlier scan is a *trail*. The automaton is deterministic, so one state is enough to
//! remember it: the trail is walked again beside each later scan. Trails that meet are one from
//! there on, so there are never more of them than states.

use retract_base::MAX_BACKUP;

use super::Dfa;
use crate::list::List;

/// How many trails need no heap.
const INLINE_TRAILS: usize = 8;

/// A rule, and the offset at which its match ends, trailing context included.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Match {
    pub(crate) rule: usize,
    pub(crate) end: u64,
}

/// A scan in progress.
#[derive(Clone)]
pub(crate) struct Scan {
    start: usize,
    pub(crate) state: usize,
    /// How many bytes it has read.
    pub(crate) length: usize,
    pub(crate) longest: Option<Match>,
}

/// The earlier scans that read beyond `offset`, which is where the present one starts.
#[derive(Clone, Default)]
pub(super) struct Trails {
    offset: u64,
    list: List<Trail, INLINE_TRAILS>,
}

#[derive(Clone, Copy, Default)]
struct Trail {
    /// Its state at `offset`.
    state: u32,
    /// Its state where the present scan has got to.
    ahead: u32,
    /// The longest match that it found.
    outcome: Option<Match>,
}

impl Trails {
    pub(super) fn is_empty(&self) -> bool {
        self.list.is_empty()
    }

    /// Moves on to `offset`, at which `before` ends, and drops the trails that end or meet on the way.
    pub(super) fn advance(&mut self, dfa: &impl Dfa, before: &[u8], offset: u64) {
        let distance = offset.checked_sub(core::mem::replace(&mut self.offset, offset));
        let from = distance.and_then(|distance| (before.len() as u64).checked_sub(distance));
        let Some(from) = from else { return self.list.truncate(0) };
        let mut kept = 0;
        for index in 0..self.list.len() {
            let trail = self.list[index];
            let state = walk(dfa, trail.state, &before[from as usize..]);
            let is_new = self.list[..kept].iter().all(|other| other.state != state);
            if state as usize != dfa.dead() && is_new {
                self.list[kept] = Trail { state, ..trail };
                kept += 1;
            }
        }
        self.list.truncate(kept);
    }

    pub(super) fn start(&mut self, state: usize) -> Scan {
        self.list.iter_mut().for_each(|trail| trail.ahead = trail.state);
        Scan { start: state, state, length: 0, longest: None }
    }

    /// Reads on in `text`, and notes the last match whose length is `wanted`. The empty string is no
    /// match. Says whether the text ran out before the scan ended.
    pub(super) fn resume(
        &mut self,
        dfa: &impl Dfa,
        scan: &mut Scan,
        text: &[u8],
        wanted: impl Fn(usize) -> bool,
    ) -> bool {
        let (trails, dead) = (&mut *self.list, dfa.dead());
        for &byte in &text[scan.length..] {
            scan.state = dfa.step(scan.state, byte);
            if scan.state == dead {
                return false;
            }
            scan.length += 1;
            let end = self.offset + scan.length as u64;
            if let Some(rule) = dfa.accepts(scan.state).filter(|_| wanted(scan.length)) {
                scan.longest = Some(Match { rule, end });
            }
            for trail in &mut *trails {
                trail.ahead = walk(dfa, trail.ahead, &[byte]);
                if trail.ahead as usize == scan.state {
                    scan.longest = trail.outcome.filter(|later| later.end >= end).or(scan.longest);
                    return false;
                }
            }
        }
        true
    }

    /// Keeps the scan as a trail, if it read far beyond its lexeme of `length` bytes.
    pub(super) fn finish(&mut self, dfa: &impl Dfa, scan: &Scan, length: usize) {
        // Each trail slows every scan. Past the first few, one pays only if it is longer than any
        // path without a loop.
        let far = if self.list.len() < INLINE_TRAILS / 2 { MAX_BACKUP } else { dfa.dead() };
        if scan.length.saturating_sub(length) > far {
            self.list.push(Trail { state: scan.start as u32, ahead: 0, outcome: scan.longest });
        }
    }
}

/// Where a trail is after some bytes. Trails are rare, so all share this one copy of the moves.
#[inline(never)]
pub(super) fn walk(dfa: &impl Dfa, state: u32, bytes: &[u8]) -> u32 {
    bytes.iter().fold(state as usize, |state, &byte| dfa.step(state, byte)) as u32
}
