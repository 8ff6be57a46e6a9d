//! The diagram for Fortran's binary, octal and hexadecimal constants: `B'101'`, `O"17"`, `Z'FF'` and
//! the older `X'FF'`. `mod.rs` lists it before names in the mode `expression`.

use crate::fortran::Kind;

retract_scanner::diagram!(
    pub(super) struct Boz;

    enum State {
        Start,
        SawLetter { radix: u8 },
        SawQuote { radix: u8, quote: char },
        InDigits { radix: u8, quote: char },
        SawWrongDigit { quote: char },
    }

    fn boz(&self, state: State, c: Option<u8>) -> Step<State, Kind> {
        match (state, c) {
            (Start, Some(b'B' | b'b')) => Go(SawLetter { radix: 2 }),
            (Start, Some(b'O' | b'o')) => Go(SawLetter { radix: 8 }),
            (Start, Some(b'Z' | b'z' | b'X' | b'x')) => Go(SawLetter { radix: 16 }),
            (SawLetter { radix }, Some(c @ (b'\'' | b'"'))) => {
                Go(SawQuote { radix, quote: c.into() })
            }
            (Start | SawLetter { .. }, _) => Fail,

            (_, Some(b'\n') | None) => Retract(1, Kind::UnclosedString),
            (InDigits { quote, .. }, Some(c)) if quote == char::from(c) => Accept(Kind::Boz),
            (SawQuote { quote, .. } | SawWrongDigit { quote }, Some(c))
                if quote == char::from(c) =>
            {
                Accept(Kind::MalformedBoz)
            }
            (SawQuote { radix, quote } | InDigits { radix, quote }, Some(c))
                if c == b' ' || char::from(c).is_digit(radix.into()) =>
            {
                Go(InDigits { radix, quote })
            }
            (SawQuote { quote, .. } | InDigits { quote, .. } | SawWrongDigit { quote }, _) => {
                Go(SawWrongDigit { quote })
            }
        }
    }
);
