//! The generator, from patterns to running scanners.

#![cfg(feature = "generator")]

mod diagnostics;
mod flex;
mod frozen;
mod generated;
mod patterns;
mod random;
mod reading;
mod reference;
mod scale;
mod specifications;
mod support;
mod textbook;
