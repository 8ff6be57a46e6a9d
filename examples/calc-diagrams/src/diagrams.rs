//! The calculator's transition diagrams, which `language.rs` lists in its modes.
//! Each `match` has an arm for each edge of the picture.

use retract_scanner::diagram;

use crate::Kind;

diagram!(
    pub struct Number;

    enum State {
        Start,
        InWhole,
        SawPoint,
        InFraction,
    }

    fn number(&self, state: State, c: Option<u8>) -> Step<State, Kind> {
        match (state, c) {
            (Start | InWhole, Some(b'0'..=b'9')) => Go(InWhole),
            (InWhole, Some(b'.')) => Go(SawPoint),
            (SawPoint | InFraction, Some(b'0'..=b'9')) => Go(InFraction),
            (InWhole | InFraction, _) => Retract(1, Kind::Number),
            (SawPoint, _) => Retract(2, Kind::Number),
            _ => Fail,
        }
    }
);

diagram!(
    pub struct Name;

    enum State {
        Start,
        InName,
    }

    fn name(&self, state: State, c: Option<u8>) -> Step<State, Kind> {
        match (state, c) {
            (_, Some(b'A'..=b'Z' | b'a'..=b'z' | b'_')) => Go(InName),
            (InName, Some(b'0'..=b'9')) => Go(InName),
            (InName, _) => Retract(1, Kind::Name),
            _ => Fail,
        }
    }
);

diagram!(
    pub struct Blanks;

    enum State {
        Start,
        InBlanks,
    }

    fn blanks(&self, state: State, c: Option<u8>) -> Step<State, Kind> {
        match (state, c) {
            (_, Some(b' ' | b'\t' | b'\r' | b'\n')) => Go(InBlanks),
            (InBlanks, _) => Retract(1, Kind::Blanks),
            _ => Fail,
        }
    }
);

diagram!(
    /// Operators and the opening of a comment. It is tried last, and takes any other byte as illegal.
    pub struct Sign;

    enum State {
        Start,
        SawSlash,
    }

    fn sign(&self, state: State, c: Option<u8>) -> Step<State, Kind> {
        match (state, c) {
            (SawSlash, Some(b'*')) => Accept(Kind::OpenComment),
            (SawSlash, _) => Retract(1, Kind::Operator),
            (_, Some(b'/')) => Go(SawSlash),
            (_, Some(b'-' | b'+' | b'*' | b'=' | b'(' | b')' | b';')) => Accept(Kind::Operator),
            (_, Some(_)) => Accept(Kind::Illegal),
            (_, None) => Fail,
        }
    }
);

diagram!(
    /// The pieces of a comment.
    pub struct InComment;

    enum State {
        Start,
        SawSlash,
        SawStar,
    }

    fn comment(&self, state: State, c: Option<u8>) -> Step<State, Kind> {
        match (state, c) {
            (SawSlash, Some(b'*')) => Accept(Kind::OpenComment),
            (SawStar, Some(b'/')) => Accept(Kind::CloseComment),
            (SawSlash | SawStar, _) => Retract(1, Kind::Comment),
            (_, Some(b'/')) => Go(SawSlash),
            (_, Some(b'*')) => Go(SawStar),
            (_, Some(_)) => Accept(Kind::Comment),
            (_, None) => Fail,
        }
    }
);
