//! The generator, from patterns to running scanners.

#![cfg(feature = "generator")]

mod support;
mod textbook;
