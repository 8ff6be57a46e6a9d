//! How automata are stored: a DFA as a dense table or as four arrays, and an NFA as edge lists.
//!
//! Generated code builds these from `static` arrays; `pack` builds them from a specification at run
//! time. The drivers in `table::exact` and `table::tuned` read them.

mod cells;
mod dense;
mod four_arrays;
mod nfa;
#[cfg(feature = "generator")]
mod pack;
mod states;

pub use cells::Cells;
pub use dense::Dense;
pub use four_arrays::FourArrays;
pub use nfa::NfaTable;
pub use states::States;

pub(crate) use cells::{Array, Cell, Width};
pub(crate) use states::Table;

use retract_lex::internal::Trailing;

use crate::KindId;

/// What the drivers know of each rule.
#[derive(Clone, Debug)]
pub(crate) struct Rules {
    pub(crate) kinds: Array<u16>,
    /// The rules that have trailing context, in rising order.
    pub(crate) trailing: Array<(u32, Trailing)>,
}

impl Rules {
    #[inline(always)]
    pub(crate) fn kind(&self, rule: usize) -> KindId {
        KindId(self.kinds[rule])
    }

    #[inline(always)]
    pub(crate) fn trailing(&self, rule: usize) -> Trailing {
        let found = self.trailing.binary_search_by_key(&rule, |&(rule, _)| rule as usize);
        found.map_or(Trailing::None, |index| self.trailing[index].1)
    }
}
