//! What starts with a number in a format: a repeat count, a skip such as `5X`, or a scale factor
//! such as `-1P`.

use retract_scanner::diagram::Diagram;
use retract_scanner::diagram::Step::{self, *};

use crate::bytes::digit;
use crate::fortran::Kind;
use State::*;

pub(super) struct Count;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum State {
    Start,
    InCount,
    SawSign,
    InSigned,
}

impl Diagram for Count {
    type State = State;
    type Kind = Kind;
    const NAME: &str = "count";
    const START: State = Start;

    #[inline(always)]
    fn step(&self, state: State, c: Option<u8>) -> Step<State, Kind> {
        match (state, c) {
            (Start | InCount, Some(digit!())) => Go(InCount),
            (Start, Some(b'+' | b'-')) => Go(SawSign),
            (Start, _) => Fail,

            (InCount, Some(b'X' | b'x')) => Accept(Kind::EditDescriptor),
            (InCount | InSigned, Some(b'P' | b'p')) => Accept(Kind::EditDescriptor),
            (InCount, _) => Retract(1, Kind::RepeatCount),

            (SawSign | InSigned, Some(digit!())) => Go(InSigned),
            (SawSign | InSigned, _) => Retract(1, Kind::UnknownDescriptor),
        }
    }
}
