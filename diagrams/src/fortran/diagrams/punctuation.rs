//! The diagram for the delimiters of a Fortran format, in the mode `format` of `mod.rs`.
//! Each is one character: `(//)` is four tokens.

use crate::fortran::Kind;

retract_scanner::diagram!(
    pub(super) struct Punctuation;

    enum State {
        Start,
    }

    fn punctuation(&self, state: State, c: Option<u8>) -> Step<State, Kind> {
        match (state, c) {
            (Start, Some(b',')) => Accept(Kind::Comma),
            (Start, Some(b'(')) => Accept(Kind::LeftParen),
            (Start, Some(b')')) => Accept(Kind::RightParen),
            (Start, Some(b'/')) => Accept(Kind::Slash),
            (Start, Some(b':')) => Accept(Kind::Colon),
            (Start, Some(b'*')) => Accept(Kind::Star),
            (Start, _) => Fail,
        }
    }
);
