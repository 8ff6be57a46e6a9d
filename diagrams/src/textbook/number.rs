//! The textbook's diagram for unsigned numbers, with its states 12 to 21, listed in `mod.rs`.
//! The book leaves out what happens on `1.` and `1E+`. They retract further, to the last whole
//! number, so the states after `E` remember whether that was an integer or a real.

use super::Kind;
use crate::bytes::digit;

retract_scanner::diagram!(
    pub(super) struct Number;

    enum State {
        Start,
        InWhole,
        SawPoint,
        InFraction,
        SawE(Kind),
        SawSign(Kind),
        InExponent,
    }

    fn number(&self, state: State, c: Option<u8>) -> Step<State, Kind> {
        match (state, c) {
            (Start | InWhole, Some(digit!())) => Go(InWhole),
            (Start, _) => Fail,
            (InWhole, Some(b'.')) => Go(SawPoint),
            (InWhole, Some(b'E')) => Go(SawE(Kind::Integer)),
            (InWhole, _) => Retract(1, Kind::Integer),
            (SawPoint | InFraction, Some(digit!())) => Go(InFraction),
            (SawPoint, _) => Retract(2, Kind::Integer),
            (InFraction, Some(b'E')) => Go(SawE(Kind::Real)),
            (InFraction, _) => Retract(1, Kind::Real),
            (SawE(_) | SawSign(_) | InExponent, Some(digit!())) => Go(InExponent),
            (SawE(kind), Some(b'+' | b'-')) => Go(SawSign(kind)),
            (SawE(kind), _) => Retract(2, kind),
            (SawSign(kind), _) => Retract(3, kind),
            (InExponent, _) => Retract(1, Kind::Real),
        }
    }

    fn state_number(&self, state: State) -> Option<u32> {
        Some(match state {
            Start => 12,
            InWhole => 13,
            SawPoint => 14,
            InFraction => 15,
            SawE(_) => 16,
            SawSign(_) => 17,
            InExponent => 18,
        })
    }

    fn accepting_number(&self, from: State, _: Kind) -> Option<u32> {
        match from {
            InExponent => Some(19),
            InWhole => Some(20),
            InFraction => Some(21),
            _ => None,
        }
    }
);
