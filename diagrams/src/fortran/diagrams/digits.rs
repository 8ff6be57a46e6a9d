//! Digits that take no exponent, so that `DO 10 E1 = 1, 2` and `REAL*8 D1` hold no real.

use retract_scanner::diagram::Diagram;
use retract_scanner::diagram::Step::{self, *};

use crate::bytes::digit;
use crate::fortran::Kind;
use State::*;

pub(super) struct Digits;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum State {
    Start,
    InDigits,
}

impl Diagram for Digits {
    type State = State;
    type Kind = Kind;
    const NAME: &str = "digits";
    const START: State = Start;

    #[inline(always)]
    fn step(&self, state: State, c: Option<u8>) -> Step<State, Kind> {
        match (state, c) {
            (_, Some(digit!())) => Go(InDigits),
            (Start, _) => Fail,
            (InDigits, _) => Retract(1, Kind::Integer),
        }
    }
}
