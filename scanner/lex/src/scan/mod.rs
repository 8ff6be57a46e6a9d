//! The loop of a generated scanner: find a match, run its action, and go on until one gives a token.
//!
//! Both the stand-alone `Scanner` and that of `retract-scanner` implement [`Driven`] and call [`next`].

mod conditions;
mod cursor;
mod input;
mod lazy;
mod slow;

pub use conditions::{Stack, StackFault, Stalls};
pub use cursor::Cursor;
pub(crate) use input::Streamed;
pub use input::{Input, MAX_TOKEN_BYTES};
#[cfg(feature = "std")]
pub use input::{Stream, is_pause, token_too_long};
pub use lazy::Lazy;
pub use slow::{END, Fault, MAX_STALLS};

use crate::direct::Found;
use crate::exact::Dfa;

/// A scanner as [`next`] drives it: its input, its automaton in two forms, and its actions.
pub trait Driven {
    /// What its actions give.
    type Token;
    /// What it gives in place of a token.
    type Error;
    /// What it scans.
    type Input: Input;

    /// Added to the index of a start condition, this gives that of its twin, which has no tentative
    /// match of an empty lexeme. It is 0 if there are no twins.
    const NON_EMPTY: usize;

    /// The cursor and the input.
    fn parts(&mut self) -> (&mut Cursor, &mut Self::Input);

    /// The fast path: the first match from the end of the last that has an action.
    fn find(&mut self) -> Found<Self::Token>;

    /// The automaton for the exact driver.
    fn table() -> impl Dfa;

    /// Runs an action, or with [`END`] the `<<EOF>>` rule.
    fn act(&mut self, kind: u16) -> Result<Option<Self::Token>, Self::Error>;

    /// The error for a fault at the lexeme.
    fn error(&mut self, fault: Fault<<Self::Input as Input>::Error>) -> Self::Error;
}

/// The next token or error of a scanner.
#[inline(always)]
pub fn next<S: Driven>(scanner: &mut S) -> Option<Result<S::Token, S::Error>> {
    loop {
        let kind = 'found: {
            if scanner.parts().0.is_ordinary() {
                match scanner.find() {
                    Found::Token(token) => return Some(Ok(token)),
                    Found::Action(kind) => break 'found kind,
                    Found::Deferred => {}
                }
                let (cursor, input) = scanner.parts();
                if cursor.place.end == input.window().as_ref().len() && input.is_complete() {
                    break 'found cursor.meet_end();
                }
            }
            let (cursor, input) = scanner.parts();
            match cursor.advance(input, &S::table(), S::NON_EMPTY) {
                Ok(Some(kind)) => kind,
                Ok(None) => return None,
                Err(fault) => return Some(Err(scanner.error(fault))),
            }
        };
        let outcome = scanner.act(kind);
        let (cursor, _) = scanner.parts();
        if cursor.needs_review() {
            if cursor.finish_at_end() {
                return outcome.transpose();
            }
            match cursor.review() {
                Ok(true) => {}
                Ok(false) => continue,
                Err(fault) => return Some(Err(scanner.error(fault))),
            }
        }
        match outcome {
            Ok(None) => {}
            Ok(Some(token)) => return Some(Ok(token)),
            Err(error) => return Some(Err(error)),
        }
    }
}
