//! The scanner generator, which `retract generate`, build scripts and `retract-scanner` call.
//!
//! ```text
//! .l file ─► rules ─► NFA ─► DFA ─► minimal DFA ─┬─► tables ─► Rust
//!                                                └─► plan ───► Rust, C
//! ```
//!
//! ```
//! use retract_generator::generate::{self, Layout};
//! use retract_generator::spec::Spec;
//!
//! let spec = Spec::parse("%option token-type=u8\n%%\n[a-z]+  return 1;\n").unwrap();
//! let automata = spec.compile().unwrap();
//! assert_eq!(automata.minimal.state_count(), 2);
//! let code = generate::scanner(&spec, &automata, "words.l", Layout::default()).unwrap();
//! assert!(code.contains("pub type Scanner"));
//! ```

// The derive alone uses only part of what the two front ends share.
#![cfg_attr(not(feature = "spec"), allow(dead_code))]

pub mod automata;
#[cfg(feature = "derive")]
#[doc(hidden)]
pub mod derive;
#[cfg(feature = "spec")]
pub mod generate;
mod plan;
pub mod regex;
mod rust;
#[cfg(feature = "spec")]
pub mod spec;
mod spelling;
#[doc(hidden)]
pub mod tables;
