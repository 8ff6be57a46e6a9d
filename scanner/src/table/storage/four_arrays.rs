//! A DFA compressed into the textbook's four arrays: default, base, next and check. The engine
//! `compressed` runs it.

use super::{Cell, Cells, States, Table};

/// A DFA in which each state stores only how it differs from its default state.
///
/// The move from `s` on class `a` is `next[base[s] + a]` if `check[base[s] + a]` is `s`, and
/// otherwise the move from `default[s]`. Every chain of defaults ends at the dead state, which has
/// no cells of its own. Unused cells of `next` and `check` hold the dead state too.
#[derive(Clone, Debug)]
pub struct FourArrays {
    pub(crate) states: States,
    pub(crate) default: Cells,
    pub(crate) base: Cells,
    pub(crate) next: Cells,
    pub(crate) check: Cells,
}

impl FourArrays {
    /// The start states, accepting states and byte classes.
    pub fn states(&self) -> &States {
        &self.states
    }

    /// The arrays with their names: `default`, `base`, `next` and `check`.
    pub fn arrays(&self) -> [(&'static str, &Cells); 4] {
        let Self { default, base, next, check, .. } = self;
        [("default", default), ("base", base), ("next", next), ("check", check)]
    }

    /// The move from a state on a byte.
    #[inline(always)]
    pub fn next_state(&self, mut state: usize, byte: u8) -> usize {
        let class = usize::from(self.states.classes()[usize::from(byte)]);
        while let Some(base) = self.base.get(state) {
            if self.check.get(base + class) == Some(state) {
                return self.next.at(base + class);
            }
            state = self.default.at(state);
        }
        state
    }

    /// The memory that it takes, with its [`States`].
    pub fn size_in_bytes(&self) -> usize {
        let arrays = self.arrays().map(|(_, cells)| cells.size_in_bytes());
        self.states.size_in_bytes() + arrays.iter().sum::<usize>()
    }
}

impl Table for FourArrays {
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
        let (classes, bases) = (self.states.classes(), u16::all(&self.base)?);
        let checks = S::all(&self.check)?;
        // Equal lengths let one comparison guard two arrays.
        let defaults = &S::all(&self.default)?[..bases.len()];
        let nexts = &S::all(&self.next)?[..checks.len()];
        Some(move |mut state: usize, byte: u8| {
            let class = usize::from(classes[usize::from(byte)]);
            while let Some(&base) = bases.get(state) {
                let cell = usize::from(base) + class;
                if checks.get(cell).is_some_and(|&owner| owner.into() == state) {
                    return nexts[cell].into();
                }
                state = defaults[state].into();
            }
            state
        })
    }
}
