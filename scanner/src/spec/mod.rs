//! Re-exports lex specifications from `retract-generator`, and adds [`SpecLanguage`], with which
//! `retract lex --spec` scans by one without generating code.

mod derived;
mod language;
mod unmatched;

pub use language::SpecLanguage;
pub use retract_generator::spec::{Action, Automata, Change, Condition, Diagnostic, Rule, Spec};
