//! A Pascal front-end for a teaching compiler: parser, checker, three-address code and interpreter.

pub mod checked;
mod dialect;
pub mod ir;
pub mod run;
mod source;

pub use dialect::Rules;
pub use retract_diagrams::pascal::Dialect;
pub use source::{FileId, SourceFile, Sources, Span};

/// How deep statements, expressions, types and routines may nest.
pub const MAX_NESTING: usize = 256;
