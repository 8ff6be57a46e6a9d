//! `retract_scanner::table::v1`.

use retract_scanner::table::{Cells, Dense, FourArrays, NfaTable, States};
use retract_scanner::table::v1::{
    Actions, Context, END, SKIP, Scanner, Tables, Trailing, bytes, dense, four_arrays, narrow, nfa,
    states, tables, wide,
};

use crate::checks::*;

same_type!(['a, A] Context<'a, A>, retract_scanner::table::Context<'a, A>);
same_type!(['a, A: Actions] Scanner<'a, A>, retract_scanner::table::Scanner<'a, A>);
same_type!(Tables, retract_scanner::table::Tables);
same_type!(Trailing, retract_scanner::table::Trailing);
const _: u16 = SKIP;
const _: u16 = END;

impl<T, ItsToken, ItsState, ItsCondition: Copy + 'static> Actions
    for Own<(T, ItsToken, ItsState, ItsCondition)> where Self: Sized {
    type Token = ItsToken;
    type State = ItsState;
    type Condition = ItsCondition;
    const CONDITIONS: &'static [Self::Condition] = any();
    fn index(_: Self::Condition) -> usize { any() }
    fn tables() -> &'static Tables { any() }
    fn act(_: u16, _: &mut Context<'_, Self>, _: &mut Self::State) -> Option<Self::Token> { any() }
}
implements!([X: Actions] X: Sized);
implements!([X: Actions] X::Condition: Copy + 'static);
fn actions<X: Actions>() {
    let _: &'static [X::Condition] = X::CONDITIONS;
    let _: fn(X::Condition) -> usize = <X as Actions>::index;
    let _: fn() -> &'static Tables = <X as Actions>::tables;
    let _: fn(u16, &mut Context<'_, X>, &mut X::State) -> Option<X::Token> = <X as Actions>::act;
}

const _: fn(&'static [u8]) -> Cells = bytes;
const fn bytes_(cells: &'static [u8]) -> Cells { bytes(cells) }
const _: fn(&'static [u16]) -> Cells = narrow;
const fn narrow_(cells: &'static [u16]) -> Cells { narrow(cells) }
const _: fn(&'static [u32]) -> Cells = wide;
const fn wide_(cells: &'static [u32]) -> Cells { wide(cells) }
const _: fn(&'static [u8; 256], Cells, Cells) -> States = states;
const fn states_(classes: &'static [u8; 256], entries: Cells, accepts: Cells) -> States {
    states(classes, entries, accepts)
}
const _: fn(States, Cells) -> Dense = dense;
const fn dense_(states: States, next: Cells) -> Dense { dense(states, next) }
const _: fn(States, Cells, Cells, Cells, Cells) -> FourArrays = four_arrays;
const fn four_arrays_(states: States, default: Cells, base: Cells, next: Cells, check: Cells)
    -> FourArrays {
    four_arrays(states, default, base, next, check)
}
const _: fn(Cells, Cells, Cells, Cells, Cells, &'static [u8]) -> NfaTable = nfa;
const fn nfa_(entries: Cells, accepts: Cells, labels: Cells, first_edge: Cells, targets: Cells,
    bitmaps: &'static [u8]) -> NfaTable {
    nfa(entries, accepts, labels, first_edge, targets, bitmaps)
}
const _: fn(&'static str, &'static [u16], &'static [(u32, Trailing)], Option<Dense>,
    Option<FourArrays>, Option<NfaTable>) -> Tables =
    tables;
const fn tables_(conditions: &'static str, kinds: &'static [u16], trailing: &'static [(u32,
    Trailing)], dense: Option<Dense>, four_arrays: Option<FourArrays>, nfa: Option<NfaTable>)
        -> Tables {
    tables(conditions, kinds, trailing, dense, four_arrays, nfa)
}
