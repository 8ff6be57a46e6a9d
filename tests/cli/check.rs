//! `retract check`.
