//! The `retract` command.

fn main() {}
