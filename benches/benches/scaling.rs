//! Each command on ten times the input.

fn main() {}
