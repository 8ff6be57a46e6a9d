//! The diagram that makes one error of a text in double quotes, or of a run of bytes beyond ASCII.
//! `mod.rs` lists it after the diagrams of Pascal's valid tokens.

use crate::pascal::Kind;

retract_scanner::diagram!(
    pub(super) struct Illegal;

    enum State {
        Start,
        InDoubleQuotes,
        BeyondAscii,
    }

    fn illegal(&self, state: State, c: Option<u8>) -> Step<State, Kind> {
        match (state, c) {
            (Start, Some(b'"')) => Go(InDoubleQuotes),
            (Start | BeyondAscii, Some(0x80..)) => Go(BeyondAscii),
            (Start, _) => Fail,
            (BeyondAscii, _) => Retract(1, Kind::IllegalCharacter),

            (InDoubleQuotes, Some(b'"')) => Accept(Kind::DoubleQuotedString),
            (InDoubleQuotes, Some(b'\n' | b'\r') | None) => Fail,
            (InDoubleQuotes, _) => Go(InDoubleQuotes),
        }
    }
);
