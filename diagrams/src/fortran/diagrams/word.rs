//! The diagram for letters that may be a Fortran keyword. `mod.rs` lists it in each mode for
//! keywords, which then looks the lexeme up in its own table.

use crate::bytes::letter;
use crate::fortran::Kind;

retract_scanner::diagram!(
    pub(super) struct Word;

    enum State {
        Start,
        InWord,
    }

    fn word(&self, state: State, c: Option<u8>) -> Step<State, Kind> {
        match (state, c) {
            (_, Some(letter!() | b'_')) => Go(InWord),
            (Start, _) => Fail,
            (InWord, _) => Retract(1, Kind::Identifier),
        }
    }
);
