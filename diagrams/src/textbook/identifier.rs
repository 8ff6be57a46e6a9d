//! Identifiers and keywords: states 9 to 11.

use retract_scanner::diagram::Diagram;
use retract_scanner::diagram::Step::{self, *};

use super::Kind;
use crate::bytes::{digit, letter};
use State::*;

pub(super) struct Identifier;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum State {
    Start = 9,
    InWord = 10,
}

impl Diagram for Identifier {
    type State = State;
    type Kind = Kind;
    const NAME: &str = "identifier";
    const START: State = Start;

    #[inline(always)]
    fn step(&self, state: State, c: Option<u8>) -> Step<State, Kind> {
        match (state, c) {
            (Start, Some(letter!())) => Go(InWord),
            (Start, _) => Fail,
            (InWord, Some(letter!() | digit!())) => Go(InWord),
            (InWord, _) => Retract(1, Kind::Identifier),
        }
    }

    fn state_number(&self, state: State) -> Option<u32> {
        Some(state as u32)
    }

    fn accepting_number(&self, _: State, _: Kind) -> Option<u32> {
        Some(11)
    }
}
