//! The public types of a scanner from `retract generate --standalone`, and the traits that its
//! generated code implements.

mod context;
mod error;
#[cfg(feature = "std")]
mod reader;
mod scanner;

pub use context::Context;
#[cfg(feature = "std")]
pub use error::ReadError;
pub use error::{Cause, Error};
#[cfg(feature = "std")]
pub use reader::Reader;
pub use scanner::{Located, Scanner};

use crate::direct::{Found, Place, Window};
use crate::exact::Dfa;
use crate::scan::Streamed;

/// The patterns of a generated scanner.
pub trait Automaton {
    /// `str` or `[u8]`.
    type Source: Streamed + ?Sized;
    /// The enum of start conditions.
    type Condition: Copy + 'static;

    /// The start conditions, in the order of their indices.
    const CONDITIONS: &'static [Self::Condition];
    /// Added to the index of a start condition, this gives that of its twin, which has no tentative
    /// match of an empty lexeme. It is 0 if there are no twins.
    const NON_EMPTY: usize = 0;

    /// The index of a start condition.
    fn index(condition: Self::Condition) -> usize;

    /// The minimal DFA, for the exact driver.
    fn table() -> impl Dfa;
}

/// The actions of a generated scanner, over text that lives for `'a`.
pub trait Actions<'a>: Automaton + Sized {
    /// What actions return.
    type Token;
    /// What the scanner gives in place of a token.
    type Error: From<Error>;
    /// The user's own state.
    type State;

    /// The minimal DFA as code: the first match from the end of the last that has an action.
    fn find(window: Window<'_>, place: &mut Place) -> Found<Self::Token>;

    /// Runs an action, or with [`END`](crate::scan::END) the `<<EOF>>` rule.
    fn act(
        rule: u16,
        yy: &mut Context<'a, '_, Self>,
        state: &mut Self::State,
    ) -> Result<Option<Self::Token>, Self::Error>;
}

/// What `return` gives in a macro that an action calls. A token is wrapped as the function around the
/// actions needs it. Within a closure of the action, the value stays as it is.
pub trait Returned<To> {
    /// The value, as the function that it returns from needs it.
    fn returned(self) -> To;
}

impl<T> Returned<T> for T {
    #[inline(always)]
    fn returned(self) -> T {
        self
    }
}

impl<T> Returned<Option<T>> for T {
    #[inline(always)]
    fn returned(self) -> Option<T> {
        Some(self)
    }
}

impl<T, E> Returned<Result<Option<T>, E>> for T {
    #[inline(always)]
    fn returned(self) -> Result<Option<T>, E> {
        Ok(Some(self))
    }
}
