//! The diagram for Pascal's strings, listed in each dialect's mode by `mod.rs`. A string is parts
//! such as `'x'`, `#65`, `#$41` and `^G` with nothing between them, so a doubled quote just closes
//! one part and opens the next. Whether a leading `^G` is a string depends on context: `layer.rs`
//! decides.

use crate::bytes::{control_letter, digit};
use crate::pascal::Kind;
use crate::pascal::dialect::Features;

retract_scanner::diagram!(
    pub(super) struct String(pub(super) Features);

    enum State {
        Start,
        InQuotes,
        AfterPart,
        SawCaret,
        /// After the `#` of the first part, or of a later one.
        SawHash {
            first: bool,
        },
        /// After `#$`, `#&` or `#%`.
        SawBase {
            radix: u8,
            first: bool,
        },
        InCode {
            radix: u8,
        },
    }

    fn string(&self, state: State, c: Option<u8>) -> Step<State, Kind> {
        let extended = self.0.extended;
        let is_digit = |c: u8, radix: u8| char::from(c).is_digit(radix.into());
        match (state, c) {
            (Start, Some(b'\'')) => Go(InQuotes),
            (Start, Some(b'#')) => Go(SawHash { first: true }),
            (Start, _) => Fail,

            (InQuotes, Some(b'\'')) => Go(AfterPart),
            (InQuotes, Some(b'\n' | b'\r') | None) => Retract(1, Kind::UnclosedString),
            (InQuotes, _) => Go(InQuotes),

            (SawHash { .. }, Some(digit!())) => Go(InCode { radix: 10 }),
            (SawHash { first }, Some(b'$')) => Go(SawBase { radix: 16, first }),
            (SawHash { first }, Some(b'&')) => Go(SawBase { radix: 8, first }),
            (SawHash { first }, Some(b'%')) => Go(SawBase { radix: 2, first }),
            (SawBase { radix, .. } | InCode { radix }, Some(c)) if is_digit(c, radix) => {
                Go(InCode { radix })
            }
            (SawHash { first: true } | SawBase { first: true, .. }, _) => Fail,
            (SawHash { first: false }, _) => Retract(2, Kind::String),
            (SawBase { first: false, .. }, _) => Retract(3, Kind::String),
            (InCode { .. }, _) if !extended => Retract(1, Kind::ForeignCharacter),

            (AfterPart | InCode { .. }, Some(b'\'')) => Go(InQuotes),
            (AfterPart | InCode { .. }, Some(b'#')) if extended => Go(SawHash { first: false }),
            (AfterPart | InCode { .. }, Some(b'^')) if extended => Go(SawCaret),
            (AfterPart | InCode { .. }, _) => Retract(1, Kind::String),

            (SawCaret, Some(control_letter!())) => Go(AfterPart),
            (SawCaret, _) => Retract(2, Kind::String),
        }
    }
);
