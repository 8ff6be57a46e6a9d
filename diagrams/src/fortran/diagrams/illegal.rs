//! A run of bytes beyond ASCII, which is one error however long.

use retract_scanner::diagram::Diagram;
use retract_scanner::diagram::Step::{self, *};

use crate::fortran::Kind;
use State::*;

pub(super) struct Illegal;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum State {
    Start,
    BeyondAscii,
}

impl Diagram for Illegal {
    type State = State;
    type Kind = Kind;
    const NAME: &str = "illegal";
    const START: State = Start;

    #[inline(always)]
    fn step(&self, state: State, c: Option<u8>) -> Step<State, Kind> {
        match (state, c) {
            (_, Some(0x80..)) => Go(BeyondAscii),
            (Start, _) => Fail,
            (BeyondAscii, _) => Retract(1, Kind::IllegalCharacter),
        }
    }
}
