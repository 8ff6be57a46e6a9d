//! How the driver in `retract-lex` runs the tables of a generated scanner: a quick loop for the usual
//! token, and one move at a time for the rest.

use retract_lex::internal::Trailing;
use retract_lex::v2::{Dfa, Found, Place, Window};

use crate::table::Tables;
use crate::table::storage::{Cell, States, Table};

/// The next match that has an action, if it and those that are skipped before it all end
/// where the DFA dies, in a state that accepts a rule with no trailing context.
#[inline(always)]
pub(super) fn by_table<T>(tables: &Tables, window: Window<'_>, place: &mut Place) -> Found<T> {
    let found = match (&tables.dense, &tables.four_arrays) {
        (Some(dense), _) => usual::<u16, T>(tables, dense, window, place),
        (_, Some(arrays)) => usual::<u8, T>(tables, arrays, window, place)
            .or_else(|| usual::<u16, T>(tables, arrays, window, place)),
        (None, None) => None,
    };
    found.unwrap_or_else(|| place.defer(place.end))
}

/// Nothing, unless the table holds its states as `S`.
#[inline(always)]
fn usual<S: Cell, T>(
    tables: &Tables,
    table: &impl Table,
    window: Window<'_>,
    place: &mut Place,
) -> Option<Found<T>> {
    let (step, states) = (table.quick_step::<S>()?, table.states());
    let (entries, accepts) = (u16::all(&states.entries)?, u16::all(&states.accepts)?);
    let (starts, dead) = (&entries[2 * place.condition..][..2], accepts.len() - 1);
    let step = |state, at| window.get(at).map_or(dead, |byte| step(state, byte));
    let mut at = place.end;
    loop {
        let start = at;
        let is_anchored = starts[0] != starts[1] && window.starts_line(at);
        let (mut state, mut next) = (dead, step(usize::from(starts[usize::from(is_anchored)]), at));
        while next != dead {
            state = next;
            // While a state loops on itself no step waits for the one before, so they overlap.
            while next == state {
                at += 1;
                next = step(state, at);
            }
        }
        let rule = usize::from(accepts[state]).checked_sub(1);
        let rule = rule.filter(|&rule| tables.trailing(rule) == Trailing::None);
        match rule.filter(|_| !window.needs_more(at)).map(|rule| tables.rules.kind(rule).0) {
            None => return Some(place.defer(start)),
            Some(0) => {}
            Some(kind) => return Some(place.found(start, at, Found::Action(kind))),
        }
    }
}

/// Tables as the exact driver reads them.
pub(super) struct TablesDfa(pub(super) &'static Tables);

impl TablesDfa {
    #[inline]
    fn states(&self) -> &States {
        let dense = self.0.dense.as_ref().map(Table::states);
        dense.or(self.0.four_arrays.as_ref().map(Table::states)).expect("a scanner has a DFA")
    }
}

impl Dfa for TablesDfa {
    #[inline]
    fn start(&self, entry: usize) -> usize {
        self.states().entries.at(entry)
    }

    #[inline]
    fn step(&self, state: usize, byte: u8) -> usize {
        match (&self.0.dense, &self.0.four_arrays) {
            (Some(dense), _) => dense.next_state(state, byte),
            (_, arrays) => arrays.as_ref().map_or(state, |arrays| arrays.next_state(state, byte)),
        }
    }

    #[inline]
    fn dead(&self) -> usize {
        self.states().dead()
    }

    #[inline]
    fn accepts(&self, state: usize) -> Option<usize> {
        self.states().accepts(state)
    }

    #[inline]
    fn kind(&self, rule: usize) -> u16 {
        self.0.rules.kind(rule).0
    }

    #[inline]
    fn trailing(&self, rule: usize) -> Trailing {
        self.0.rules.trailing(rule)
    }
}
