//! The trait by which generated code hands its automaton and its actions to a `Scanner`.

use retract_lex::v2::{Dfa, Found, Place, Window};

use super::{Context, find};
use crate::table::Tables;

/// The tables and actions of a generated scanner.
pub trait Actions: Sized {
    /// What actions return.
    type Token;
    /// The user's own state.
    type State;
    /// The enum of start conditions.
    type Condition: Copy + 'static;

    /// The start conditions, in the order of their indices.
    const CONDITIONS: &'static [Self::Condition];

    /// Added to the index of a start condition, this gives that of its twin, which has no tentative
    /// match of an empty lexeme. It is 0 if there are no twins. Since format `v2`.
    const NON_EMPTY: usize = 0;

    /// Whether `find` is direct code. Since format `v2`.
    const IS_DIRECT: bool = false;

    /// The index of a start condition.
    fn index(condition: Self::Condition) -> usize;

    /// The automaton.
    fn tables() -> &'static Tables;

    /// The same, for the exact driver. Since format `v2`, direct code has a form that takes less code.
    #[inline(always)]
    fn table() -> impl Dfa {
        find::TablesDfa(Self::tables())
    }

    /// The first match from the end of the last that has an action. Since format `v2`, the direct code replaces it.
    #[inline(always)]
    fn find(window: Window<'_>, place: &mut Place) -> Found<Self::Token> {
        find::by_table(Self::tables(), window, place)
    }

    /// Runs the action of a rule.
    fn act(rule: u16, yy: &mut Context<'_, Self>, state: &mut Self::State) -> Option<Self::Token>;
}
