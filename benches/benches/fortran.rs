//! Fortran against gfortran and Pascal.

fn main() {}
