//! The diagram for Pascal's numbers in other bases: `$1F`, `&17` and `%101`.
//! `mod.rs` lists it in each dialect's mode.

use crate::bytes::{digit, hex_digit};
use crate::pascal::Kind;
use crate::pascal::dialect::Features;

retract_scanner::diagram!(
    pub(super) struct Based(pub(super) Features);

    enum State {
        Start,
        SawDollar,
        SawAmpersand,
        SawPercent,
        InHex,
        InOctal,
        InBinary,
        /// After a digit that the base lacks.
        InMalformed,
        /// After a prefix that the dialect lacks.
        InForeign,
    }

    fn based(&self, state: State, c: Option<u8>) -> Step<State, Kind> {
        let Features { extended, prefixes, digit_separators, .. } = self.0;
        match (state, c) {
            (Start, Some(b'$')) => Go(SawDollar),
            (Start, Some(b'&')) => Go(SawAmpersand),
            (Start, Some(b'%')) => Go(SawPercent),

            (SawAmpersand | SawPercent | InForeign, Some(digit!())) if !prefixes => Go(InForeign),
            (SawDollar | InHex, Some(hex_digit!())) => Go(InHex),
            (SawAmpersand | InOctal, Some(b'0'..=b'7')) => Go(InOctal),
            (SawPercent | InBinary, Some(b'0' | b'1')) => Go(InBinary),
            (SawAmpersand | SawPercent | InOctal | InBinary | InMalformed, Some(digit!())) => {
                Go(InMalformed)
            }
            (Start | SawDollar | SawAmpersand | SawPercent, _) => Fail,

            (_, Some(b'_')) if digit_separators => Go(state),
            (InHex, _) if !extended => Retract(1, Kind::ForeignNumber),
            (InHex | InOctal | InBinary, _) => Retract(1, Kind::Integer),
            (InMalformed, _) => Retract(1, Kind::MalformedNumber),
            (InForeign, _) => Retract(1, Kind::ForeignNumber),
        }
    }
);
