//! The parser and the checker.

mod depth;
mod dialects;
mod directives;
mod generics;
mod mutation;
mod object_syntax;
mod objects;
mod rules;
mod slips;
mod support;
mod tree;
mod units;
