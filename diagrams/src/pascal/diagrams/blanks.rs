//! Blanks, tabs, line ends, form feeds, and the Ctrl-Z that ends a DOS file.

use retract_scanner::diagram::Diagram;
use retract_scanner::diagram::Step::{self, *};

use crate::pascal::Kind;
use State::*;

pub(super) struct Blanks;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum State {
    Start,
    SawBlank,
}

impl Diagram for Blanks {
    type State = State;
    type Kind = Kind;
    const NAME: &str = "blanks";
    const START: State = Start;

    #[inline(always)]
    fn step(&self, state: State, c: Option<u8>) -> Step<State, Kind> {
        match (state, c) {
            (_, Some(b' ' | b'\t'..=b'\r' | 0x1A)) => Go(SawBlank),
            (Start, _) => Fail,
            (SawBlank, _) => Retract(1, Kind::Whitespace),
        }
    }
}
