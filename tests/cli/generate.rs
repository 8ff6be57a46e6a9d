//! `retract generate`, and `--spec`.
