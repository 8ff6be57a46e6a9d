//! Steps a DFA table a byte at a time, as a [`Machine`]. The longest-match loop in `mod.rs` calls
//! it for the engines `table` and `compressed`.

use super::Machine;
use crate::table::storage::Table;

/// A DFA table and its current state.
pub(crate) struct DfaMachine<T> {
    pub(crate) table: T,
    pub(crate) state: usize,
}

impl<T: Table> Machine for DfaMachine<T> {
    type Snapshot = u32;

    #[inline(always)]
    fn start(&mut self, entry: usize) {
        self.state = self.table.states().entries.at(entry);
    }

    #[inline(always)]
    fn step(&mut self, byte: u8) -> bool {
        self.state = self.table.step(self.state, byte);
        self.state != self.table.states().dead()
    }

    #[inline(always)]
    fn accepts(&self) -> Option<usize> {
        self.table.states().accepts(self.state)
    }

    fn can_move(&self) -> bool {
        (0..=u8::MAX).any(|byte| self.table.step(self.state, byte) != self.table.states().dead())
    }

    #[inline(always)]
    fn snapshot(&self) -> u32 {
        self.state as u32
    }
}
