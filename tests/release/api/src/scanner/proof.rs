//! `retract_scanner::proof`.

use std::error::Error;
use std::fmt::{Debug, Display};
use retract_scanner::{Engine, Keywords, KindInfo, Language};
use retract_scanner::diagram::{Mode, TooManyStates};
use retract_scanner::proof::{
    Comparison, Difference, Failure, Found, MAX_PAIRS, Origin, Part, Proof, Reading, Stop,
    prove_diagrams, prove_language,
};
use retract_scanner::spec::{Diagnostic, Spec};

use crate::checks::*;

fields!(Difference {
    witness: Vec<u8>, offset: usize, at_line_start: bool, sides: [Reading; 2],
    engines: Vec<(Engine, Keywords)>,
});
const _: fn(&Difference, [&str; 2]) -> String = Difference::describe;
implements!(Difference: Clone + Debug + AutoTraits);
implements!(Failure: From<Difference>);

variants!(Failure {
    Differs(Box<Difference>), OneSided, NoCondition(String), DiagramTooLarge(TooManyStates),
    ProductTooLarge(usize),
});
open_variants!(Failure {
    Table { table: &'static str, place: String },
    Specification { source: String, diagnostics: Vec<Diagnostic> },
});
implements!(Failure: Clone + Error + Display + Debug + AutoTraits);

fields!(Found { length: usize, kind: Option<String>, origin: Origin });
implements!(Found: Clone + Debug + AutoTraits);

exhaustive!(Origin {
    Diagram { name: String }, Rule { number: usize, line: u64, pattern: String, action: String },
});
implements!(Origin: Clone + Debug + PartialEq + Eq + AutoTraits);

fields!(Part {
    modes: [String; 2], diagrams: usize, diagram_states: usize, reserved_words: usize, pairs: usize,
});
implements!(Part: Clone + Debug + Default + AutoTraits);

fields!(Proof { parts: Vec<Part>, left_out: Vec<String>, table_moves: usize });
implements!(Proof: Clone + Debug + Default + AutoTraits);

fields!(Reading { mode: String, token: Option<Found>, stops: Vec<Stop> });
implements!(Reading: Clone + Debug + AutoTraits);

fields!(Stop { diagram: String, state: String, on: Option<u8>, step: String });
implements!(Stop: Clone + Debug + AutoTraits);

const _: usize = MAX_PAIRS;
const _: fn(&dyn Language) -> Result<Proof, Failure> = prove_language;
const _: fn(&[Mode], &[KindInfo], &str) -> Result<Proof, Failure> = prove_diagrams;

const _: fn(Comparison, bool) -> Comparison = Comparison::lengths_only;
const _: fn(Comparison, usize) -> Comparison = Comparison::max_pairs;
const _: fn(Comparison, &dyn Language) -> Result<Proof, Failure> = Comparison::language;
const _: fn(Comparison, &dyn Language, &Spec) -> Result<Proof, Failure> =
    Comparison::language_and_spec;
const _: fn(Comparison, &Spec, &Spec) -> Result<Proof, Failure> = Comparison::specs;
const _: fn(Comparison, &Spec, &Spec) -> Result<Proof, Failure> = Comparison::expressions;
const _: fn(Comparison, &Spec) -> Result<Proof, Failure> = Comparison::constructions;
implements!(Comparison: Clone + Copy + Debug + Default + AutoTraits);
