//! The textbook's diagram for the relational operators, with its states 0 to 8.
//! `mod.rs` lists it first in the language's one mode.

use super::Kind;

retract_scanner::diagram!(
    pub(super) struct Relop;

    enum State {
        Start = 0,
        SawLess = 1,
        SawGreater = 6,
    }

    fn relop(&self, state: State, c: Option<u8>) -> Step<State, Kind> {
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
);
