//! The `retract` command, run as a user would run it, from the root of the repository.

mod explain;
mod support;
mod textbook;
mod verify;
