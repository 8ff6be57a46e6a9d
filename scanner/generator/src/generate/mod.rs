//! Rust source from lex specifications.
//!
//! A build script needs one call. The crate then has `include!(concat!(env!("OUT_DIR"), "/calc.rs"));`
//! in a module, which defines a `Scanner`.
//!
//! ```no_run
//! use retract_generator::generate::{BuildError, Layout, build};
//!
//! fn main() -> Result<(), BuildError> {
//!     build("src/calc.l", Layout::Dense)
//! }
//! ```

mod build;
mod scanner;
mod tables;
mod user_code;
mod writer;

pub use build::{BuildError, build, build_tables};

use std::collections::HashSet;

use crate::spec::{Automata, Diagnostic, Problem, Spec, code};
use tables::Form;

/// How a generated scanner stores its DFA.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Layout {
    /// A cell for each state and byte class: the faster.
    #[default]
    Dense,
    /// Default, base, next and check: the smaller.
    FourArrays,
}

/// The Rust source of the scanner for `spec`, whose actions are in Rust. Comments in it lead back to
/// the lines of `file_name`. The same arguments always give the same text.
///
/// # Errors
///
/// If an action uses `REJECT`, which has no equivalent.
pub fn scanner(
    spec: &Spec,
    automata: &Automata,
    file_name: &str,
    layout: Layout,
) -> Result<String, Diagnostic> {
    let form = match layout {
        Layout::Dense => Form::Dense,
        Layout::FourArrays => Form::FourArrays,
    };
    scanner::write(spec, automata, form, file_name)
}

/// A warning, if the code in `spec` is plainly C or the pseudo-code of course notes.
pub fn foreign_code(spec: &Spec) -> Option<Diagnostic> {
    const SIGNS: [&str; 7] = ["#include", "#define", ":=", "yytext", "yyleng", "yylval", "printf"];
    let actions = spec.rules.chunk_by(|a, b| a.action.span == b.action.span);
    let spans = spec.code.items().chain(actions.map(|rules| &rules[0].action.span));
    let tokens: Vec<_> = spans.flat_map(|span| code::tokens(&spec.source, span.clone())).collect();
    // Rust code may give itself one of those names.
    let is_declaration = |pair: &&[code::Token]| matches!(pair[0].text, "let" | "mut" | "fn" | ".");
    let own: HashSet<_> =
        tokens.windows(2).filter(is_declaration).map(|pair| pair[1].text).collect();
    tokens.iter().filter(|token| !own.contains(token.text)).find_map(|token| {
        let start = token.span.start;
        let sign = SIGNS.into_iter().find(|&sign| match token.text {
            "#" | ":" => spec.source[start..].starts_with(sign),
            word => word == sign,
        })?;
        Some(Problem::NotRust(sign).at(start..start + sign.len()))
    })
}
