//! `retract-pascal`, one file a module.

mod checked;
mod diagnostic;
mod ir;
mod root;
mod run;
mod syntax;
