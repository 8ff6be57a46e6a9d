//! `retract draw`.
