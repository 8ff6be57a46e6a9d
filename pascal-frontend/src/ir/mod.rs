//! Three-address code.
