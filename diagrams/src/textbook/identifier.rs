//! The textbook's diagram for identifiers and keywords, with its states 9 to 11. `mod.rs` lists it
//! in the language's one mode, which then looks the lexeme up among the reserved words.

use super::Kind;
use crate::bytes::{digit, letter};

retract_scanner::diagram!(
    pub(super) struct Identifier;

    enum State {
        Start = 9,
        InWord = 10,
    }

    fn identifier(&self, state: State, c: Option<u8>) -> Step<State, Kind> {
        match (state, c) {
            (Start, Some(letter!())) => Go(InWord),
            (Start, _) => Fail,
            (InWord, Some(letter!() | digit!())) => Go(InWord),
            (InWord, _) => Retract(1, Kind::Identifier),
        }
    }

    fn accepting_number(&self, _: State, _: Kind) -> Option<u32> {
        Some(11)
    }
);
