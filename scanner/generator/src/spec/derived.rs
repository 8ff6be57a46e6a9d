//! What a [`Spec`] has beyond lex's rules when it comes from an enum. `derive::toolkit` makes it, and
//! `lex --spec` and the proofs follow it.

use super::{Diagnostic, Spec};
use crate::automata::Dfa;

/// How an enum's lexer differs from a scanner of its rules alone.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Derived {
    /// Whether it scans `str`, so that its input is always UTF-8.
    pub is_utf8: bool,
    /// The matches that only the end of the text can follow, if there are any, as with `$`. Such a
    /// match wins over all others.
    pub at_end: Option<Dfa>,
    /// The rules that can never match.
    pub(crate) hidden: Vec<Diagnostic>,
    /// The callbacks that may change the tokens.
    pub(crate) unfollowed: Vec<Diagnostic>,
}

impl Spec {
    /// Whether its input is always UTF-8.
    #[doc(hidden)]
    pub fn scans_str(&self) -> bool {
        self.derived.as_ref().is_some_and(|derived| derived.is_utf8)
    }
}
