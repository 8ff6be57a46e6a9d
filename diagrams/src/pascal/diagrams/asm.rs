//! The diagram for the text of a Pascal `asm` block, tried in the mode `asm` (see `mod.rs`).
//! It keeps `@end` and `"end"` whole, so that only a real `end` closes the block.

use crate::bytes::{digit, letter};
use crate::pascal::Kind;

retract_scanner::diagram!(
    pub(super) struct Asm;

    enum State {
        Start,
        SawPrefix,
        InWord,
        InSingleQuotes,
        InDoubleQuotes,
        BeyondAscii,
    }

    fn asm(&self, state: State, c: Option<u8>) -> Step<State, Kind> {
        match (state, c) {
            (Start | SawPrefix | InWord, Some(letter!() | digit!() | b'_')) => Go(InWord),
            (Start | BeyondAscii, Some(0x80..)) => Go(BeyondAscii),
            (Start, Some(b'@' | b'.' | b'%' | b'$' | b'&')) => Go(SawPrefix),
            (Start, Some(b'\'')) => Go(InSingleQuotes),
            (Start, Some(b'"')) => Go(InDoubleQuotes),
            (Start, _) => Fail,
            (SawPrefix | InWord | BeyondAscii, _) => Retract(1, Kind::AsmText),

            (InSingleQuotes, Some(b'\'')) | (InDoubleQuotes, Some(b'"')) => Accept(Kind::AsmText),
            (InSingleQuotes | InDoubleQuotes, Some(b'\n' | b'\r') | None) => Fail,
            (InSingleQuotes | InDoubleQuotes, _) => Go(state),
        }
    }
);
