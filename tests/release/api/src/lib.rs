//! Every public item of release 0.1.0, by each of its paths and with its signature.
//!
//! Nothing here runs. If this crate stops compiling, so does some user's program: mend the library,
//! and leave these files as they are. They were derived from rustdoc's JSON for the release.

#![allow(deprecated, irrefutable_let_patterns, unused, clippy::all)]

#[macro_use]
mod checks;
mod kinds;

#[cfg(feature = "diagrams")]
#[rustfmt::skip]
mod diagrams;
#[cfg(feature = "pascal")]
#[rustfmt::skip]
mod pascal;
#[rustfmt::skip]
mod scanner;
