//! Prints automata as Rust, for `generate` and `derive`.

pub(crate) mod direct;
pub(crate) mod four_arrays;
pub(crate) mod writer;
