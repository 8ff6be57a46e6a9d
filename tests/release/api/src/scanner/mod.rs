//! `retract-scanner`, one file a module.

#[cfg(feature = "generator")]
mod automata;
mod diagram;
mod failure;
#[cfg(feature = "generator")]
mod generate;
#[cfg(feature = "generator")]
mod picture;
#[cfg(feature = "generator")]
mod proof;
#[cfg(feature = "generator")]
mod regex;
mod root;
#[cfg(feature = "encodings")]
mod root_with_encodings;
#[cfg(feature = "generator")]
mod spec;
mod table;
mod table_v1;
#[cfg(feature = "generator")]
mod table_with_generator;
#[cfg(feature = "generator")]
mod trace;
