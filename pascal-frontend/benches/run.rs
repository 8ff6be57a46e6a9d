//! Times `run` against CPython.

fn main() {}
