//! What the dense table and the four arrays share: start states, accepting states and byte classes,
//! and the trait [`Table`] through which the drivers read either.

use retract_lex::internal::entry;

use super::{Array, Cell, Cells};

/// All of a DFA but its moves. States have the numbers that they have in the minimal DFA, and the
/// dead state comes after them.
#[derive(Clone, Debug)]
pub struct States {
    /// The class of each of the 256 bytes.
    pub(crate) classes: Array<u8>,
    pub(crate) entries: Cells,
    /// For each state, the dead one too, the number from 1 of the rule that it accepts, or 0.
    pub(crate) accepts: Cells,
}

impl States {
    /// The dead state. Its number is also the count of the other states.
    #[inline(always)]
    pub fn dead(&self) -> usize {
        self.accepts.iter().len() - 1
    }

    /// The start state of a start condition.
    #[inline(always)]
    pub fn start(&self, condition: usize, at_line_start: bool) -> usize {
        self.entries.at(entry(condition, at_line_start))
    }

    /// The rule, counted from 0, that a state accepts.
    #[inline(always)]
    pub fn accepts(&self, state: usize) -> Option<usize> {
        self.accepts.at(state).checked_sub(1)
    }

    /// The class of each byte.
    #[inline(always)]
    pub fn classes(&self) -> &[u8; 256] {
        self.classes.first_chunk().expect("each byte has a class")
    }

    /// How many byte classes there are.
    pub fn class_count(&self) -> usize {
        self.classes.iter().max().map_or(0, |&last| usize::from(last) + 1)
    }

    pub(super) fn size_in_bytes(&self) -> usize {
        self.classes.len() + self.entries.size_in_bytes() + self.accepts.size_in_bytes()
    }
}

/// A DFA's moves, however they are stored.
pub(crate) trait Table {
    fn states(&self) -> &States;

    /// The move from a state on a byte.
    fn step(&self, state: usize, byte: u8) -> usize;

    /// The same as `step`, with all that is constant looked up beforehand, if the table holds
    /// its states as `S`.
    fn quick_step<S: Cell>(&self) -> Option<impl Fn(usize, u8) -> usize>;
}
