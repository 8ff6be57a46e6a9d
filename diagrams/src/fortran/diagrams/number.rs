//! The diagram for Fortran's integers and reals, with kind parameters as in `1_8`, in the mode
//! `expression` of `mod.rs`. It retracts over the point in `2.EQ.2`, and keeps that in `2.E0`.

use crate::bytes::{digit, letter};
use crate::fortran::Kind;

retract_scanner::diagram!(
    pub(super) struct Number;

    enum State {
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

    fn number(&self, state: State, c: Option<u8>) -> Step<State, Kind> {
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
);
