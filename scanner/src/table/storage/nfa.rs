//! Thompson's NFA as arrays, with the edges of each state listed together. The engine `nfa`
//! simulates it.

use super::{Array, Cells};

/// The bytes in the bitmap of one set of bytes.
const BITMAP_BYTES: usize = 32;

/// Thompson's NFA. All edges of a state have the same label.
#[derive(Clone, Debug)]
pub struct NfaTable {
    pub(crate) entries: Cells,
    /// For each state, the number from 1 of the rule that it accepts, or 0.
    pub(crate) accepts: Cells,
    /// For each state, the number from 1 of the bitmap that labels its edges, or 0 for ε.
    pub(crate) labels: Cells,
    /// The edges of state `s` lead to `targets[first_edge[s]..first_edge[s + 1]]`.
    pub(crate) first_edge: Cells,
    pub(crate) targets: Cells,
    pub(crate) bitmaps: Array<u8>,
}

impl NfaTable {
    /// The memory that it takes.
    pub fn size_in_bytes(&self) -> usize {
        let cells = [&self.entries, &self.accepts, &self.labels, &self.first_edge, &self.targets];
        self.bitmaps.len() + cells.map(Cells::size_in_bytes).iter().sum::<usize>()
    }

    pub(crate) fn targets(&self, state: usize) -> impl Iterator<Item = usize> {
        (self.first_edge.at(state)..self.first_edge.at(state + 1)).map(|edge| self.targets.at(edge))
    }

    /// Whether the edge of `state`, which is no ε-edge, reads `byte`.
    pub(crate) fn reads(&self, state: usize, byte: u8) -> bool {
        let bitmap = (self.labels.at(state) - 1) * BITMAP_BYTES;
        self.bitmaps[bitmap + usize::from(byte / 8)] >> (byte % 8) & 1 == 1
    }
}
