//! Letters that may be a keyword. The table of keywords decides.

use retract_scanner::diagram::Diagram;
use retract_scanner::diagram::Step::{self, *};

use crate::bytes::letter;
use crate::fortran::Kind;
use State::*;

pub(super) struct Word;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum State {
    Start,
    InWord,
}

impl Diagram for Word {
    type State = State;
    type Kind = Kind;
    const NAME: &str = "word";
    const START: State = Start;

    #[inline(always)]
    fn step(&self, state: State, c: Option<u8>) -> Step<State, Kind> {
        match (state, c) {
            (_, Some(letter!() | b'_')) => Go(InWord),
            (Start, _) => Fail,
            (InWord, _) => Retract(1, Kind::Identifier),
        }
    }
}
