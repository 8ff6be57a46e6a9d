//! `retract parse`.
