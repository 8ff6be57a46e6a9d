//! A Pascal front-end for a teaching compiler: parser, checker, three-address code and interpreter.

pub mod ir;
pub mod run;
