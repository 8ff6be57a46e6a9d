//! The diagram for Pascal's operators and delimiters. `mod.rs` lists it after the comments, whose
//! openers `(*` and `//` start as operators do.

use crate::pascal::Kind;
use crate::pascal::dialect::Features;

retract_scanner::diagram!(
    pub(super) struct Operator(pub(super) Features);

    enum State {
        Start,
        SawColon,
        SawDot,
        SawParen,
        SawLess,
        SawGreater,
        SawPlus,
        SawMinus,
        SawStar,
        SawSlash,
    }

    fn operator(&self, state: State, c: Option<u8>) -> Step<State, Kind> {
        let Features { extended, more_operators, .. } = self.0;
        match (state, c) {
            (Start, Some(b';')) => Accept(Kind::Semicolon),
            (Start, Some(b',')) => Accept(Kind::Comma),
            (Start, Some(b')')) => Accept(Kind::RightParen),
            (Start, Some(b'[')) => Accept(Kind::LeftBracket),
            (Start, Some(b']')) => Accept(Kind::RightBracket),
            (Start, Some(b'=')) => Accept(Kind::Equal),
            (Start, Some(b'@')) if extended => Accept(Kind::At),
            (Start, Some(b'^' | b'@')) => Accept(Kind::Caret),
            (Start, Some(b':')) => Go(SawColon),
            (Start, Some(b'.')) => Go(SawDot),
            (Start, Some(b'(')) => Go(SawParen),
            (Start, Some(b'<')) => Go(SawLess),
            (Start, Some(b'>')) => Go(SawGreater),
            (Start, Some(b'+')) => Go(SawPlus),
            (Start, Some(b'-')) => Go(SawMinus),
            (Start, Some(b'*')) => Go(SawStar),
            (Start, Some(b'/')) => Go(SawSlash),
            (Start, _) => Fail,

            (SawColon, Some(b'=')) => Accept(Kind::Assign),
            (SawColon, _) => Retract(1, Kind::Colon),

            (SawDot, Some(b'.')) => Accept(Kind::DotDot),
            (SawDot, Some(b')')) => Accept(Kind::RightBracket),
            (SawDot, _) => Retract(1, Kind::Dot),

            (SawParen, Some(b'.')) => Accept(Kind::LeftBracket),
            (SawParen, _) => Retract(1, Kind::LeftParen),

            (SawLess, Some(b'=')) => Accept(Kind::LessEqual),
            (SawLess, Some(b'>')) => Accept(Kind::NotEqual),
            (SawLess, Some(b'<')) if more_operators => Accept(Kind::ShiftLeft),
            (SawLess, _) => Retract(1, Kind::Less),

            (SawGreater, Some(b'=')) => Accept(Kind::GreaterEqual),
            (SawGreater, Some(b'<')) if more_operators => Accept(Kind::SymmetricDifference),
            (SawGreater, Some(b'>')) if more_operators => Accept(Kind::ShiftRight),
            (SawGreater, _) => Retract(1, Kind::Greater),

            (SawPlus, Some(b'=')) if more_operators => Accept(Kind::PlusAssign),
            (SawPlus, _) => Retract(1, Kind::Plus),

            (SawMinus, Some(b'=')) if more_operators => Accept(Kind::MinusAssign),
            (SawMinus, _) => Retract(1, Kind::Minus),

            (SawStar, Some(b'=')) if more_operators => Accept(Kind::StarAssign),
            (SawStar, Some(b'*')) if more_operators => Accept(Kind::StarStar),
            (SawStar, _) => Retract(1, Kind::Star),

            (SawSlash, Some(b'=')) if more_operators => Accept(Kind::SlashAssign),
            (SawSlash, _) => Retract(1, Kind::Slash),
        }
    }
);
