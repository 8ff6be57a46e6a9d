//! The diagram for digits that take no exponent. `statement` asks for it, as the mode `digits`, so
//! that `DO 10 E1 = 1, 2` and `REAL*8 D1` hold no real number.

use crate::bytes::digit;
use crate::fortran::Kind;

retract_scanner::diagram!(
    pub(super) struct Digits;

    enum State {
        Start,
        InDigits,
    }

    fn digits(&self, state: State, c: Option<u8>) -> Step<State, Kind> {
        match (state, c) {
            (_, Some(digit!())) => Go(InDigits),
            (Start, _) => Fail,
            (InDigits, _) => Retract(1, Kind::Integer),
        }
    }
);
