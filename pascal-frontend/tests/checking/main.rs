//! The parser and the checker.

mod depth;
mod dialects;
mod directives;
mod mutation;
mod rules;
mod slips;
mod support;
mod tree;
mod units;
