//! `retract-diagrams`, one file a module.

mod fortran;
mod pascal;
mod root;
mod textbook;
