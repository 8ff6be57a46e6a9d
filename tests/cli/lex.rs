//! `retract lex`.
