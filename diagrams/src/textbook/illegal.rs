//! The diagram for a character that starts no token, which `mod.rs` lists last.
//! A run of bytes beyond ASCII is one error, so that no character is split.

use super::Kind;

retract_scanner::diagram!(
    pub(super) struct Illegal;

    enum State {
        Start,
        BeyondAscii,
    }

    fn illegal(&self, state: State, c: Option<u8>) -> Step<State, Kind> {
        match (state, c) {
            (_, Some(0x80..)) => Go(BeyondAscii),
            (Start, _) => Accept(Kind::IllegalCharacter),
            (BeyondAscii, _) => Retract(1, Kind::IllegalCharacter),
        }
    }
);
