//! `retract_scanner::generate`.

use std::error::Error;
use std::fmt::{Debug, Display};
use std::path::Path;
use retract_scanner::generate::{BuildError, Layout, build, build_tables, foreign_code, scanner};
use retract_scanner::spec::{Automata, Diagnostic, Spec};

use crate::checks::*;

implements!(BuildError: Display + Debug + Error + AutoTraits);

fn build_<T1: AsRef<Path>>() {
    let _: fn(T1, Layout) -> Result<(), BuildError> = build;
}
fn build_tables_<T1: AsRef<Path>>() {
    let _: fn(T1) -> Result<(), BuildError> = build_tables;
}

variants!(Layout { Dense, FourArrays });
implements!(Layout: Clone + Copy + Debug + Default + PartialEq + Eq + AutoTraits);

const _: fn(&Spec, &Automata, &str, Layout) -> Result<String, Diagnostic> = scanner;
const _: fn(&Spec) -> Option<Diagnostic> = foreign_code;
