//! The textbook's diagram for white space, with its states 22 to 24.
//! `mod.rs` lists it in the language's one mode.

use super::Kind;

retract_scanner::diagram!(
    pub(super) struct Blanks;

    enum State {
        Start = 22,
        SawBlank = 23,
    }

    fn blanks(&self, state: State, c: Option<u8>) -> Step<State, Kind> {
        match (state, c) {
            (_, Some(b' ' | b'\t' | b'\n' | b'\r')) => Go(SawBlank),
            (Start, _) => Fail,
            (SawBlank, _) => Retract(1, Kind::Whitespace),
        }
    }

    fn accepting_number(&self, _: State, _: Kind) -> Option<u32> {
        Some(24)
    }
);
