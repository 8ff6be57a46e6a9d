//! Tests of the Fortran scanner, through its public interface.

mod conditionals;
mod dec;
mod errors;
mod fixed;
mod free;
mod gfortran_cpp;
mod layout;
mod outside;
mod preprocess;
mod properties;
mod scanning;
