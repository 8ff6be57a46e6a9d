//! The diagram for Pascal's identifiers. `mod.rs` lists it in each dialect's mode, which then looks
//! the lexeme up among the reserved words.

use crate::bytes::{digit, letter};
use crate::pascal::Kind;
use crate::pascal::dialect::Features;

retract_scanner::diagram!(
    pub(super) struct Identifier(pub(super) Features);

    enum State {
        Start,
        SawAmpersand,
        InWord,
        /// In a word that only another dialect allows.
        InForeignWord,
    }

    fn identifier(&self, state: State, c: Option<u8>) -> Step<State, Kind> {
        let Features { extended, prefixes, .. } = self.0;
        match (state, c) {
            (Start, Some(letter!())) => Go(InWord),
            (Start, Some(b'_')) if extended => Go(InWord),
            (Start, Some(b'_')) => Go(InForeignWord),
            (Start, Some(b'&')) => Go(SawAmpersand),
            (Start, _) => Fail,

            (SawAmpersand, Some(letter!() | b'_')) if prefixes => Go(InWord),
            (SawAmpersand, Some(letter!() | b'_')) => Go(InForeignWord),
            (SawAmpersand, _) => Fail,

            (InWord, Some(letter!() | digit!())) => Go(InWord),
            (InWord, Some(b'_')) if extended => Go(InWord),
            (InWord, Some(b'_')) => Go(InForeignWord),
            (InWord, _) => Retract(1, Kind::Identifier),

            (InForeignWord, Some(letter!() | digit!() | b'_')) => Go(InForeignWord),
            (InForeignWord, _) => Retract(1, Kind::ForeignName),
        }
    }
);
