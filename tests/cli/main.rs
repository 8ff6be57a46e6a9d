//! The `retract` command, run as a user would run it, from the root of the repository.

mod bench;
mod check;
mod draw;
mod explain;
mod generate;
mod ir;
mod lex;
mod limits;
mod manual;
mod parse;
mod released;
mod run;
mod saved;
mod support;
mod textbook;
mod trace;
mod verify;
