//! Strings in either kind of quote. A doubled quote stands for one; a backslash escapes nothing.

use retract_scanner::diagram::Diagram;
use retract_scanner::diagram::Step::{self, *};

use crate::fortran::Kind;
use State::*;

pub(super) struct String;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum State {
    Start,
    InSingleQuotes,
    SawSingleQuote,
    InDoubleQuotes,
    SawDoubleQuote,
}

impl Diagram for String {
    type State = State;
    type Kind = Kind;
    const NAME: &str = "string";
    const START: State = Start;

    #[inline(always)]
    fn step(&self, state: State, c: Option<u8>) -> Step<State, Kind> {
        match (state, c) {
            (Start | SawSingleQuote, Some(b'\'')) => Go(InSingleQuotes),
            (Start | SawDoubleQuote, Some(b'"')) => Go(InDoubleQuotes),
            (Start, _) => Fail,
            (SawSingleQuote | SawDoubleQuote, _) => Retract(1, Kind::String),

            (InSingleQuotes, Some(b'\'')) => Go(SawSingleQuote),
            (InDoubleQuotes, Some(b'"')) => Go(SawDoubleQuote),
            (InSingleQuotes | InDoubleQuotes, Some(b'\n') | None) => {
                Retract(1, Kind::UnclosedString)
            }
            (InSingleQuotes | InDoubleQuotes, _) => Go(state),
        }
    }
}
