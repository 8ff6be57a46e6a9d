//! `retract trace`.
