//! The diagram for letters between dots in Fortran. `mod.rs` lists it in the mode `expression`,
//! whose reserved words tell `.AND.` from an operator that a program defines.

use crate::bytes::letter;
use crate::fortran::Kind;

retract_scanner::diagram!(
    pub(super) struct Dotted;

    enum State {
        Start,
        SawDot,
        InLetters,
    }

    fn dotted(&self, state: State, c: Option<u8>) -> Step<State, Kind> {
        match (state, c) {
            (Start, Some(b'.')) => Go(SawDot),
            (SawDot, Some(b'.')) => Accept(Kind::DotDot),
            (SawDot | InLetters, Some(letter!())) => Go(InLetters),
            (Start | SawDot, _) => Fail,
            (InLetters, Some(b'.')) => Accept(Kind::DefinedOperator),
            (InLetters, _) => Retract(1, Kind::UnclosedOperator),
        }
    }
);
