//! The diagram that makes one error of a run of bytes beyond ASCII. `mod.rs` lists it after the
//! diagrams of Fortran's valid tokens.

use crate::fortran::Kind;

retract_scanner::diagram!(
    pub(super) struct Illegal;

    enum State {
        Start,
        BeyondAscii,
    }

    fn illegal(&self, state: State, c: Option<u8>) -> Step<State, Kind> {
        match (state, c) {
            (_, Some(0x80..)) => Go(BeyondAscii),
            (Start, _) => Fail,
            (BeyondAscii, _) => Retract(1, Kind::IllegalCharacter),
        }
    }
);
