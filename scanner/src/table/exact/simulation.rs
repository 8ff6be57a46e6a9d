//! The textbook's simulation of an NFA by sets of states, as the [`Machine`] that the longest-match
//! loop in `mod.rs` steps for the engine `nfa`.

use std::collections::HashMap;

use super::Machine;
use crate::table::NfaTable;

/// The textbook's simulation: the set of states that the input so far can lead to.
pub(crate) struct Simulation {
    nfa: NfaTable,
    current: StateSet,
    /// The closure of each entry that has been used.
    starts: HashMap<usize, StateSet>,
    pending: Vec<usize>,
    /// The textbook's `alreadyOn`. It holds the number of the closure, so it is never cleared.
    already_on: Vec<u64>,
    closures: u64,
}

/// What matters of an ε-closure: the states that read a byte, and the first rule accepted.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct StateSet {
    reading: Vec<u32>,
    accepts: Option<usize>,
}

impl Simulation {
    pub(crate) fn new(nfa: NfaTable) -> Self {
        let already_on = vec![0; nfa.labels.iter().len()];
        let (current, starts, pending) = Default::default();
        Self { nfa, current, starts, pending, already_on, closures: 0 }
    }

    /// All states of the ε-closure that was worked out last, for a trace.
    #[cfg(feature = "generator")]
    pub(crate) fn last_closure(&self) -> Vec<u32> {
        let states = (0..).zip(&self.already_on);
        states.filter(|&(_, &closure)| closure == self.closures).map(|(state, _)| state).collect()
    }

    /// Makes the ε-closure of the pending states the current set.
    fn epsilon_closure(&mut self) {
        self.closures += 1;
        self.current.reading.clear();
        self.current.accepts = None;
        while let Some(state) = self.pending.pop() {
            if std::mem::replace(&mut self.already_on[state], self.closures) == self.closures {
                continue;
            }
            if let Some(rule) = self.nfa.accepts.at(state).checked_sub(1) {
                self.current.accepts = Some(self.current.accepts.unwrap_or(rule).min(rule));
            }
            match self.nfa.labels.at(state) {
                0 => self.pending.extend(self.nfa.targets(state)),
                _ => self.current.reading.push(state as u32),
            }
        }
    }
}

impl Machine for Simulation {
    type Snapshot = StateSet;

    fn start(&mut self, entry: usize) {
        if let Some(start) = self.starts.get(&entry) {
            self.current.reading.clone_from(&start.reading);
            self.current.accepts = start.accepts;
            return;
        }
        self.pending.push(self.nfa.entries.at(entry));
        self.epsilon_closure();
        self.starts.insert(entry, self.current.clone());
    }

    fn step(&mut self, byte: u8) -> bool {
        for state in self.current.reading.iter().map(|&state| state as usize) {
            if self.nfa.reads(state, byte) {
                self.pending.extend(self.nfa.targets(state));
            }
        }
        let moved = !self.pending.is_empty();
        self.epsilon_closure();
        moved
    }

    fn accepts(&self) -> Option<usize> {
        self.current.accepts
    }

    fn can_move(&self) -> bool {
        !self.current.reading.is_empty()
    }

    fn snapshot(&self) -> StateSet {
        let mut snapshot = self.current.clone();
        snapshot.reading.sort_unstable();
        snapshot
    }
}
