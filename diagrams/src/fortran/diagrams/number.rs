//! Integers and reals, with their kinds. The point in `2.EQ.2` is given back; that in `2.E0` is not.

use retract_scanner::diagram::Diagram;
use retract_scanner::diagram::Step::{self, *};

use crate::bytes::{digit, letter};
use crate::fortran::Kind;
use State::*;

pub(super) struct Number;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum State {
    Start,
    InWhole,
    SawLeadingPoint,
    SawPoint,
    /// After `2.E`, which may be a real or the start of an operator.
    SawPointE,
    InFraction,
    SawE,
    SawSign,
    InExponent,
    SawIntegerUnderscore,
    SawRealUnderscore,
    InIntegerKind,
    InRealKind,
}

impl Diagram for Number {
    type State = State;
    type Kind = Kind;
    const NAME: &str = "number";
    const START: State = Start;

    #[inline(always)]
    fn step(&self, state: State, c: Option<u8>) -> Step<State, Kind> {
        match (state, c) {
            (Start | InWhole, Some(digit!())) => Go(InWhole),
            (Start, Some(b'.')) => Go(SawLeadingPoint),
            (SawLeadingPoint | SawPoint | InFraction, Some(digit!())) => Go(InFraction),
            (Start | SawLeadingPoint, _) => Fail,

            (InWhole | InFraction, Some(b'E' | b'e' | b'D' | b'd' | b'Q' | b'q')) => Go(SawE),
            (InWhole, Some(b'.')) => Go(SawPoint),
            (InWhole, Some(b'_')) => Go(SawIntegerUnderscore),
            (InWhole, _) => Retract(1, Kind::Integer),

            (SawPoint, Some(b'E' | b'e' | b'D' | b'd' | b'Q' | b'q')) => Go(SawPointE),
            (SawPoint, Some(letter!())) => Retract(2, Kind::Integer),

            (SawPointE | SawE | SawSign | InExponent, Some(digit!())) => Go(InExponent),
            (SawPointE | SawE, Some(b'+' | b'-')) => Go(SawSign),
            (SawPointE, _) => Retract(3, Kind::Integer),
            (SawE | SawSign, _) => Retract(1, Kind::MalformedNumber),

            (SawPoint | InFraction | InExponent, Some(b'_')) => Go(SawRealUnderscore),
            (SawPoint | InFraction | InExponent, _) => Retract(1, Kind::Real),

            (SawIntegerUnderscore | InIntegerKind, Some(letter!() | digit!() | b'_' | b'$')) => {
                Go(InIntegerKind)
            }
            (SawRealUnderscore | InRealKind, Some(letter!() | digit!() | b'_' | b'$')) => {
                Go(InRealKind)
            }
            (SawIntegerUnderscore, Some(b'\'' | b'"')) => Retract(1, Kind::KindPrefix),
            (SawIntegerUnderscore | SawRealUnderscore, _) => Retract(1, Kind::MalformedNumber),
            (InIntegerKind, _) => Retract(1, Kind::Integer),
            (InRealKind, _) => Retract(1, Kind::Real),
        }
    }
}
