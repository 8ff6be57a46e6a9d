//! A DFA as a two-dimensional transition table, indexed by state and byte class. The engine `table`
//! runs it.

use super::{Cell, Cells, States, Table};

/// A DFA with a cell for each state and byte class.
#[derive(Clone, Debug)]
pub struct Dense {
    pub(crate) states: States,
    /// Stored class by class. Finding a byte's column does not wait for the state, so that only one
    /// addition and one load lie between a state and the next.
    pub(crate) next: Cells,
}

impl Dense {
    /// The start states, accepting states and byte classes.
    pub fn states(&self) -> &States {
        &self.states
    }

    /// The move from a state on a byte.
    #[inline(always)]
    pub fn next_state(&self, state: usize, byte: u8) -> usize {
        let class = usize::from(self.states.classes()[usize::from(byte)]);
        self.next.at(class * (self.states.dead() + 1) + state)
    }

    /// The memory that it takes, with its [`States`].
    pub fn size_in_bytes(&self) -> usize {
        self.states.size_in_bytes() + self.next.size_in_bytes()
    }
}

impl Table for Dense {
    #[inline(always)]
    fn states(&self) -> &States {
        &self.states
    }

    #[inline(always)]
    fn step(&self, state: usize, byte: u8) -> usize {
        self.next_state(state, byte)
    }

    #[inline(always)]
    fn quick_step<S: Cell>(&self) -> Option<impl Fn(usize, u8) -> usize> {
        let (classes, next) = (self.states.classes(), S::all(&self.next)?);
        let height = self.states.dead() + 1;
        Some(move |state: usize, byte: u8| {
            next[usize::from(classes[usize::from(byte)]) * height + state].into()
        })
    }
}
