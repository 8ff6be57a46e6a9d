//! The `retract` program. All of it is in this package's library, so that a user's own program can
//! offer the same subcommands.

fn main() {
    retract::main()
}
