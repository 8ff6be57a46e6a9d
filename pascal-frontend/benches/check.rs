//! Times `check` against Free Pascal.

fn main() {}
