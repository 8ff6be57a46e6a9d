//! Letters between dots. The table of dotted words tells `.AND.` from an operator that a program defines.

use retract_scanner::diagram::Diagram;
use retract_scanner::diagram::Step::{self, *};

use crate::bytes::letter;
use crate::fortran::Kind;
use State::*;

pub(super) struct Dotted;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum State {
    Start,
    SawDot,
    InLetters,
}

impl Diagram for Dotted {
    type State = State;
    type Kind = Kind;
    const NAME: &str = "dotted";
    const START: State = Start;

    #[inline(always)]
    fn step(&self, state: State, c: Option<u8>) -> Step<State, Kind> {
        match (state, c) {
            (Start, Some(b'.')) => Go(SawDot),
            (SawDot, Some(b'.')) => Accept(Kind::DotDot),
            (SawDot | InLetters, Some(letter!())) => Go(InLetters),
            (Start | SawDot, _) => Fail,
            (InLetters, Some(b'.')) => Accept(Kind::DefinedOperator),
            (InLetters, _) => Retract(1, Kind::UnclosedOperator),
        }
    }
}
