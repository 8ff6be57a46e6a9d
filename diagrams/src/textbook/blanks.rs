//! White space: states 22 to 24.

use retract_scanner::diagram::Diagram;
use retract_scanner::diagram::Step::{self, *};

use super::Kind;
use State::*;

pub(super) struct Blanks;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum State {
    Start = 22,
    SawBlank = 23,
}

impl Diagram for Blanks {
    type State = State;
    type Kind = Kind;
    const NAME: &str = "blanks";
    const START: State = Start;

    #[inline(always)]
    fn step(&self, state: State, c: Option<u8>) -> Step<State, Kind> {
        match (state, c) {
            (_, Some(b' ' | b'\t' | b'\n' | b'\r')) => Go(SawBlank),
            (Start, _) => Fail,
            (SawBlank, _) => Retract(1, Kind::Whitespace),
        }
    }

    fn state_number(&self, state: State) -> Option<u32> {
        Some(state as u32)
    }

    fn accepting_number(&self, _: State, _: Kind) -> Option<u32> {
        Some(24)
    }
}
