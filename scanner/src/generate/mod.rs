//! Rust source from lex specifications.

mod build;
mod tables;
mod writer;

pub use build::{BuildError, build_tables};
