//! The relational operators: states 0 to 8.

use retract_scanner::diagram::Diagram;
use retract_scanner::diagram::Step::{self, *};

use super::Kind;
use State::*;

pub(super) struct Relop;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum State {
    Start = 0,
    SawLess = 1,
    SawGreater = 6,
}

impl Diagram for Relop {
    type State = State;
    type Kind = Kind;
    const NAME: &str = "relop";
    const START: State = Start;

    #[inline(always)]
    fn step(&self, state: State, c: Option<u8>) -> Step<State, Kind> {
        match (state, c) {
            (Start, Some(b'<')) => Go(SawLess),
            (Start, Some(b'=')) => Accept(Kind::EQ),
            (Start, Some(b'>')) => Go(SawGreater),
            (Start, _) => Fail,
            (SawLess, Some(b'=')) => Accept(Kind::LE),
            (SawLess, Some(b'>')) => Accept(Kind::NE),
            (SawLess, _) => Retract(1, Kind::LT),
            (SawGreater, Some(b'=')) => Accept(Kind::GE),
            (SawGreater, _) => Retract(1, Kind::GT),
        }
    }

    fn state_number(&self, state: State) -> Option<u32> {
        Some(state as u32)
    }

    fn accepting_number(&self, _: State, kind: Kind) -> Option<u32> {
        match kind {
            Kind::LE => Some(2),
            Kind::NE => Some(3),
            Kind::LT => Some(4),
            Kind::EQ => Some(5),
            Kind::GE => Some(7),
            Kind::GT => Some(8),
            _ => None,
        }
    }
}
