//! The diagram for Pascal's decimal numbers, listed in each dialect's mode by `mod.rs`.
//! It retracts over the point in `1..5`, `(.1.)` and `7.ToString`.

use crate::bytes::{digit, letter};
use crate::pascal::Kind;
use crate::pascal::dialect::Features;

retract_scanner::diagram!(
    pub(super) struct Number(pub(super) Features);

    enum State {
        Start,
        InWhole,
        SawPoint,
        InFraction,
        SawE,
        SawSign,
        InExponent,
        /// After `7.e`, which may be a real or the start of a name.
        SawPointE,
        SawPointSign,
        /// In a word that follows a number where none may.
        InWord,
    }

    fn number(&self, state: State, c: Option<u8>) -> Step<State, Kind> {
        let Features { extended, bare_point, digit_separators, .. } = self.0;
        match (state, c) {
            (Start, Some(digit!())) => Go(InWhole),
            (Start, _) => Fail,

            (InWhole | InFraction | InExponent, Some(digit!())) => Go(state),
            (InWhole | InFraction | InExponent, Some(b'_')) if digit_separators => Go(state),
            (InWhole | InFraction, Some(b'e' | b'E')) => Go(SawE),
            (InWhole | InFraction | InExponent, Some(letter!() | b'_')) if !extended => Go(InWord),
            (InWhole, Some(b'.')) => Go(SawPoint),
            (InWhole, _) => Retract(1, Kind::Integer),
            (InFraction | InExponent, _) => Retract(1, Kind::Real),

            (SawPoint, Some(digit!())) => Go(InFraction),
            (SawPoint, _) if !bare_point => Retract(2, Kind::Integer),
            (SawPoint, Some(b'e' | b'E')) => Go(SawPointE),
            (SawPoint, Some(b'.' | b')' | letter!() | b'_')) => Retract(2, Kind::Integer),
            (SawPoint, _) => Retract(1, Kind::Real),

            (SawE | SawSign | SawPointE | SawPointSign, Some(digit!())) => Go(InExponent),
            (SawPointE, Some(b'+' | b'-')) => Go(SawPointSign),
            (SawPointE, _) => Retract(3, Kind::Integer),
            (SawPointSign, _) => Retract(4, Kind::Integer),

            (SawE, Some(b'+' | b'-')) => Go(SawSign),
            (SawE | InWord, Some(letter!() | digit!() | b'_')) => Go(InWord),
            (SawE | SawSign | InWord, _) => Retract(1, Kind::MalformedNumber),
        }
    }
);
