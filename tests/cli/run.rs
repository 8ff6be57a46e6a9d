//! `retract run`.
