//! Names, which may hold `_` and `$`. One that ends in `_` before a quote is the kind of a string.

use retract_scanner::diagram::Diagram;
use retract_scanner::diagram::Step::{self, *};

use crate::bytes::{digit, letter};
use crate::fortran::Kind;
use State::*;

pub(super) struct Name;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum State {
    Start,
    InName,
    SawUnderscore,
}

impl Diagram for Name {
    type State = State;
    type Kind = Kind;
    const NAME: &str = "name";
    const START: State = Start;

    #[inline(always)]
    fn step(&self, state: State, c: Option<u8>) -> Step<State, Kind> {
        match (state, c) {
            (_, Some(letter!() | b'$')) => Go(InName),
            (_, Some(b'_')) => Go(SawUnderscore),
            (Start, _) => Fail,
            (InName | SawUnderscore, Some(digit!())) => Go(InName),
            (SawUnderscore, Some(b'\'' | b'"')) => Retract(1, Kind::KindPrefix),
            (InName | SawUnderscore, _) => Retract(1, Kind::Identifier),
        }
    }
}
