//! All that generated code refers to, in the first version of its format.
//!
//! Generated files outlive the release that wrote them. So these items, and the layout of the
//! arrays that they take, never change: a new layout gets a module `v2`.

use std::borrow::Cow;
use std::sync::OnceLock;

pub use super::generated::Actions;
use super::storage::{Array, Cells, Dense, FourArrays, NfaTable, Rules, States, Width};
pub use super::{Context, Scanner, Tables, Trailing};

/// The kind of a rule whose action is empty. That of any other is the number of its action's rule.
pub const SKIP: u16 = 0;

/// The rule that [`Actions::act`] is given at the end of the input.
pub const END: u16 = retract_lex::v2::END;

/// Cells of one byte.
pub const fn bytes(cells: &'static [u8]) -> Cells {
    Cells(Width::U8(Array::Static(cells)))
}

/// Cells of two bytes.
pub const fn narrow(cells: &'static [u16]) -> Cells {
    Cells(Width::U16(Array::Static(cells)))
}

/// Cells of four bytes.
pub const fn wide(cells: &'static [u32]) -> Cells {
    Cells(Width::U32(Array::Static(cells)))
}

/// See [`States`].
pub const fn states(classes: &'static [u8; 256], entries: Cells, accepts: Cells) -> States {
    States { classes: Array::Static(classes), entries, accepts }
}

/// See [`Dense`].
pub const fn dense(states: States, next: Cells) -> Dense {
    Dense { states, next }
}

/// See [`FourArrays`].
pub const fn four_arrays(
    states: States,
    default: Cells,
    base: Cells,
    next: Cells,
    check: Cells,
) -> FourArrays {
    FourArrays { states, default, base, next, check }
}

/// See [`NfaTable`].
pub const fn nfa(
    entries: Cells,
    accepts: Cells,
    labels: Cells,
    first_edge: Cells,
    targets: Cells,
    bitmaps: &'static [u8],
) -> NfaTable {
    NfaTable { entries, accepts, labels, first_edge, targets, bitmaps: Array::Static(bitmaps) }
}

/// See [`Tables`].
pub const fn tables(
    conditions: &'static str,
    kinds: &'static [u16],
    trailing: &'static [(u32, Trailing)],
    dense: Option<Dense>,
    four_arrays: Option<FourArrays>,
    nfa: Option<NfaTable>,
) -> Tables {
    let rules = Rules { kinds: Array::Static(kinds), trailing: Array::Static(trailing) };
    Tables {
        conditions: Cow::Borrowed(conditions),
        rules,
        dense,
        four_arrays,
        nfa,
        folds: OnceLock::new(),
    }
}
