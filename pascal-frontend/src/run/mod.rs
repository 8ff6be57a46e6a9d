//! The interpreter of three-address code.
