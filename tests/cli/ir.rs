//! `retract ir`.
