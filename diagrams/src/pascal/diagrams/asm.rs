//! The pieces of an `asm` block. Only its `end` matters, which `@end` and `"end"` are not.

use retract_scanner::diagram::Diagram;
use retract_scanner::diagram::Step::{self, *};

use crate::bytes::{digit, letter};
use crate::pascal::Kind;
use State::*;

pub(super) struct Asm;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum State {
    Start,
    SawPrefix,
    InWord,
    InSingleQuotes,
    InDoubleQuotes,
    BeyondAscii,
}

impl Diagram for Asm {
    type State = State;
    type Kind = Kind;
    const NAME: &str = "asm";
    const START: State = Start;

    #[inline(always)]
    fn step(&self, state: State, c: Option<u8>) -> Step<State, Kind> {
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
}
