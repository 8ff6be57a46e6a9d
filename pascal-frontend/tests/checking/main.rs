//! The parser and the checker.

mod depth;
mod dialects;
mod directives;
mod mutation;
mod objects;
mod rules;
mod slips;
mod support;
mod tree;
mod units;
