//! The diagram for Fortran's operators and delimiters, in the mode `expression` of `mod.rs`. Where
//! a pair such as `(/` or `::` is two tokens, `statement` splits it.

use crate::fortran::Kind;

retract_scanner::diagram!(
    pub(super) struct Operator;

    enum State {
        Start,
        SawParen,
        SawEqual,
        SawStar,
        SawSlash,
        SawColon,
        SawLess,
        SawGreater,
    }

    fn operator(&self, state: State, c: Option<u8>) -> Step<State, Kind> {
        match (state, c) {
            (Start, Some(b',')) => Accept(Kind::Comma),
            (Start, Some(b')')) => Accept(Kind::RightParen),
            (Start, Some(b'+')) => Accept(Kind::Plus),
            (Start, Some(b'-')) => Accept(Kind::Minus),
            (Start, Some(b'%')) => Accept(Kind::Percent),
            (Start, Some(b'[')) => Accept(Kind::LeftBracket),
            (Start, Some(b']')) => Accept(Kind::RightBracket),
            (Start, Some(b'(')) => Go(SawParen),
            (Start, Some(b'=')) => Go(SawEqual),
            (Start, Some(b'*')) => Go(SawStar),
            (Start, Some(b'/')) => Go(SawSlash),
            (Start, Some(b':')) => Go(SawColon),
            (Start, Some(b'<')) => Go(SawLess),
            (Start, Some(b'>')) => Go(SawGreater),
            (Start, _) => Fail,

            (SawParen, Some(b'/')) => Accept(Kind::ParenSlash),
            (SawParen, _) => Retract(1, Kind::LeftParen),

            (SawEqual, Some(b'=')) => Accept(Kind::EqualEqual),
            (SawEqual, Some(b'>')) => Accept(Kind::Arrow),
            (SawEqual, _) => Retract(1, Kind::Equal),

            (SawStar, Some(b'*')) => Accept(Kind::Power),
            (SawStar, _) => Retract(1, Kind::Star),

            (SawSlash, Some(b'/')) => Accept(Kind::Concatenate),
            (SawSlash, Some(b'=')) => Accept(Kind::NotEqual),
            (SawSlash, Some(b')')) => Accept(Kind::SlashParen),
            (SawSlash, _) => Retract(1, Kind::Slash),

            (SawColon, Some(b':')) => Accept(Kind::DoubleColon),
            (SawColon, _) => Retract(1, Kind::Colon),

            (SawLess, Some(b'=')) => Accept(Kind::LessEqual),
            (SawLess, _) => Retract(1, Kind::Less),

            (SawGreater, Some(b'=')) => Accept(Kind::GreaterEqual),
            (SawGreater, _) => Retract(1, Kind::Greater),
        }
    }
);
