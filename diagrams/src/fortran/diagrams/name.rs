//! The diagram for Fortran's names, which may hold `_` and `$`, in the mode `expression` of `mod.rs`.
//! A name that ends in `_` before a quote, as in `ascii_'x'`, is the string's kind parameter.

use crate::bytes::{digit, letter};
use crate::fortran::Kind;

retract_scanner::diagram!(
    pub(super) struct Name;

    enum State {
        Start,
        InName,
        SawUnderscore,
    }

    fn name(&self, state: State, c: Option<u8>) -> Step<State, Kind> {
        match (state, c) {
            (_, Some(letter!() | b'$')) => Go(InName),
            (_, Some(b'_')) => Go(SawUnderscore),
            (Start, _) => Fail,
            (InName | SawUnderscore, Some(digit!())) => Go(InName),
            (SawUnderscore, Some(b'\'' | b'"')) => Retract(1, Kind::KindPrefix),
            (InName | SawUnderscore, _) => Retract(1, Kind::Identifier),
        }
    }
);
