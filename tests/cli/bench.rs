//! `retract bench`.
