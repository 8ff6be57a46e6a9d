//! Lex specifications, from the crate `retract-generator`, and the [`Language`](crate::Language) that
//! scans by one at once.

mod language;
mod unmatched;

pub use language::SpecLanguage;
pub use retract_generator::spec::{Action, Automata, Change, Condition, Diagnostic, Rule, Spec};
