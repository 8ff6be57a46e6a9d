//! What looks like a token and is none: a text in double quotes, or a run of bytes beyond ASCII.
//! Each is one error, however long.

use retract_scanner::diagram::Diagram;
use retract_scanner::diagram::Step::{self, *};

use crate::pascal::Kind;
use State::*;

pub(super) struct Illegal;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum State {
    Start,
    InDoubleQuotes,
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
            (Start, Some(b'"')) => Go(InDoubleQuotes),
            (Start | BeyondAscii, Some(0x80..)) => Go(BeyondAscii),
            (Start, _) => Fail,
            (BeyondAscii, _) => Retract(1, Kind::IllegalCharacter),

            (InDoubleQuotes, Some(b'"')) => Accept(Kind::DoubleQuotedString),
            (InDoubleQuotes, Some(b'\n' | b'\r') | None) => Fail,
            (InDoubleQuotes, _) => Go(InDoubleQuotes),
        }
    }
}
