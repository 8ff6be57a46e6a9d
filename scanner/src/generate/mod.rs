//! Rust source from lex specifications.
//!
//! A build script needs one call. The crate then has `include!(concat!(env!("OUT_DIR"), "/calc.rs"));`
//! in a module, which defines a [`Scanner`](crate::table::Scanner).
//!
//! ```no_run
//! use retract_scanner::generate::{BuildError, Layout, build};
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

use crate::Engine;
use crate::spec::{Automata, Diagnostic, Spec};
use crate::table::Tables;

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
    let engine = match layout {
        Layout::Dense => Engine::Table,
        Layout::FourArrays => Engine::Compressed,
    };
    scanner::write(spec, &Tables::new(spec, automata, &[engine]), file_name)
}
