//! The diagram for Pascal's white space: blanks, tabs, line ends, form feeds, and the Ctrl-Z that
//! ends a DOS file. `mod.rs` lists it first in every mode.

use crate::pascal::Kind;

retract_scanner::diagram!(
    pub(super) struct Blanks;

    enum State {
        Start,
        SawBlank,
    }

    fn blanks(&self, state: State, c: Option<u8>) -> Step<State, Kind> {
        match (state, c) {
            (_, Some(b' ' | b'\t'..=b'\r' | 0x1A)) => Go(SawBlank),
            (Start, _) => Fail,
            (SawBlank, _) => Retract(1, Kind::Whitespace),
        }
    }
);
