//! The loop of a generated scanner: find a match, run its action, and go on until one gives a token.
//!
//! Both the stand-alone `Scanner` and that of `retract-scanner` are a [`Host`] for [`next`].

mod conditions;
mod cursor;
mod input;
mod slow;

pub use conditions::{Stack, StackFault, Stalls};
pub use cursor::Cursor;
pub use input::{Input, MAX_TOKEN_BYTES, Source};
#[cfg(feature = "std")]
pub use input::{Stream, token_too_long};
pub use slow::{END, Fault, MAX_STALLS};

use crate::direct::{Found, Window};
use crate::exact::Dfa;

/// A scanner as [`next`] drives it: its input, its automaton in two forms, and its actions.
pub trait Host {
    /// What its actions give.
    type Token;
    /// What it scans.
    type Input: Input;
    /// How its automaton is stored.
    type Table: Dfa + 'static;

    /// What turns a start condition into its twin that has no match of an empty lexeme, when added
    /// to it; 0 if the automaton has no such twins.
    const NON_EMPTY: usize;

    /// Where the scan is, and in what.
    fn parts(&mut self) -> (&mut Cursor, &mut Self::Input);

    /// The fast path: the first match from `at` that has an action.
    fn find(window: Window<'_>, at: usize, condition: usize) -> Found;

    /// The automaton for the exact driver.
    fn table() -> &'static Self::Table;

    /// Runs an action, or with [`END`] the `<<EOF>>` rule.
    fn act(&mut self, kind: u16) -> Option<Self::Token>;
}

/// The next token or fault of a scanner.
#[inline(always)]
#[allow(clippy::type_complexity)]
pub fn next<H: Host>(host: &mut H) -> Option<Result<H::Token, Fault<<H::Input as Input>::Error>>> {
    loop {
        let (cursor, input) = host.parts();
        let (bytes, limit) = (input.window().as_ref(), input.limit());
        let kind = 'found: {
            if cursor.is_ordinary() {
                let window = Window { bytes, ending: &cursor.ending, limit };
                let Found { kind, start, end } = H::find(window, cursor.end, cursor.condition);
                if end < limit {
                    (cursor.start, cursor.end) = (start, end);
                    break 'found kind;
                }
                cursor.end = start;
                if start == bytes.len() && limit == usize::MAX {
                    cursor.start = start;
                    break 'found cursor.meet_end();
                }
            }
            match cursor.advance(input, H::table(), H::NON_EMPTY) {
                Ok(Some(kind)) => kind,
                Ok(None) => return None,
                Err(fault) => return Some(Err(fault)),
            }
        };
        let token = host.act(kind);
        let (cursor, _) = host.parts();
        if cursor.needs_review() {
            if cursor.finish_at_end() {
                return token.map(Ok);
            }
            if let Err(fault) = cursor.review(token.is_some()) {
                return Some(Err(fault));
            }
        }
        if let Some(token) = token {
            return Some(Ok(token));
        }
    }
}
