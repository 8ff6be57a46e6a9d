//! The tests of the `retract` command, which run it as a user would, from the root of the repository.
//! Each subcommand has a file, and `support` starts the process.

mod automata;
mod bench;
mod check;
mod code;
mod draw;
mod encodings;
mod enums;
mod explain;
mod flex;
mod flow;
mod generate;
mod ir;
mod languages;
mod lex;
mod limits;
mod manual;
mod mark;
mod parse;
mod preprocess;
mod released;
mod run;
#[cfg(unix)]
mod safety;
mod slides;
mod support;
mod textbook;
mod trace;
mod verify;
