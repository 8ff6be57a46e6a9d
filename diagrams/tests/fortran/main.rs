//! Tests of the Fortran scanner, through its public interface.

mod errors;
mod fixed;
mod free;
mod layout;
mod outside;
mod properties;
mod scanning;
