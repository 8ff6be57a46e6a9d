//! The delimiters of a format. None joins another: `(//)` is four tokens.

use retract_scanner::diagram::Diagram;
use retract_scanner::diagram::Step::{self, *};

use crate::fortran::Kind;
use State::*;

pub(super) struct Punctuation;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum State {
    Start,
}

impl Diagram for Punctuation {
    type State = State;
    type Kind = Kind;
    const NAME: &str = "punctuation";
    const START: State = Start;

    #[inline(always)]
    fn step(&self, state: State, c: Option<u8>) -> Step<State, Kind> {
        match (state, c) {
            (Start, Some(b',')) => Accept(Kind::Comma),
            (Start, Some(b'(')) => Accept(Kind::LeftParen),
            (Start, Some(b')')) => Accept(Kind::RightParen),
            (Start, Some(b'/')) => Accept(Kind::Slash),
            (Start, Some(b':')) => Accept(Kind::Colon),
            (Start, Some(b'*')) => Accept(Kind::Star),
            (Start, _) => Fail,
        }
    }
}
