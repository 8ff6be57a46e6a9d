//! Identifiers, and the words that the reserved-word table then tells apart from them.

use retract_scanner::diagram::Diagram;
use retract_scanner::diagram::Step::{self, *};

use crate::bytes::{digit, letter};
use crate::pascal::Kind;
use crate::pascal::dialect::Features;
use State::*;

pub(super) struct Identifier(pub(super) Features);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum State {
    Start,
    SawAmpersand,
    InWord,
    /// In a word that only another dialect allows.
    InForeignWord,
}

impl Diagram for Identifier {
    type State = State;
    type Kind = Kind;
    const NAME: &str = "identifier";
    const START: State = Start;

    #[inline(always)]
    fn step(&self, state: State, c: Option<u8>) -> Step<State, Kind> {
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
}
