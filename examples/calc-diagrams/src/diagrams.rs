//! The transition diagrams. Each `match` has an arm for each edge of the picture.

use retract_scanner::diagram::Diagram;
use retract_scanner::diagram::Step::{self, *};

use crate::language::Kind;

/// The states of all the diagrams, named for what has been seen.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum State {
    Start,
    InBlanks,
    InName,
    InWhole,
    SawPoint,
    InFraction,
    SawSlash,
    SawStar,
}

use State::*;

pub struct Number;

impl Diagram for Number {
    type State = State;
    type Kind = Kind;
    const NAME: &str = "number";
    const START: State = Start;

    fn step(&self, state: State, c: Option<u8>) -> Step<State, Kind> {
        match (state, c) {
            (Start | InWhole, Some(b'0'..=b'9')) => Go(InWhole),
            (InWhole, Some(b'.')) => Go(SawPoint),
            (SawPoint | InFraction, Some(b'0'..=b'9')) => Go(InFraction),
            (InWhole | InFraction, _) => Retract(1, Kind::Number),
            (SawPoint, _) => Retract(2, Kind::Number),
            _ => Fail,
        }
    }
}

pub struct Name;

impl Diagram for Name {
    type State = State;
    type Kind = Kind;
    const NAME: &str = "name";
    const START: State = Start;

    fn step(&self, state: State, c: Option<u8>) -> Step<State, Kind> {
        match (state, c) {
            (_, Some(b'A'..=b'Z' | b'a'..=b'z' | b'_')) => Go(InName),
            (InName, Some(b'0'..=b'9')) => Go(InName),
            (InName, _) => Retract(1, Kind::Name),
            _ => Fail,
        }
    }
}

pub struct Blanks;

impl Diagram for Blanks {
    type State = State;
    type Kind = Kind;
    const NAME: &str = "blanks";
    const START: State = Start;

    fn step(&self, state: State, c: Option<u8>) -> Step<State, Kind> {
        match (state, c) {
            (_, Some(b' ' | b'\t' | b'\r' | b'\n')) => Go(InBlanks),
            (InBlanks, _) => Retract(1, Kind::Blanks),
            _ => Fail,
        }
    }
}

/// Operators and the opening of a comment. It is tried last, and takes any other byte as illegal.
pub struct Sign;

impl Diagram for Sign {
    type State = State;
    type Kind = Kind;
    const NAME: &str = "sign";
    const START: State = Start;

    fn step(&self, state: State, c: Option<u8>) -> Step<State, Kind> {
        match (state, c) {
            (SawSlash, Some(b'*')) => Accept(Kind::OpenComment),
            (SawSlash, _) => Retract(1, Kind::Operator),
            (_, Some(b'/')) => Go(SawSlash),
            (_, Some(b'-' | b'+' | b'*' | b'=' | b'(' | b')' | b';')) => Accept(Kind::Operator),
            (_, Some(_)) => Accept(Kind::Illegal),
            (_, None) => Fail,
        }
    }
}

/// The pieces of a comment.
pub struct InComment;

impl Diagram for InComment {
    type State = State;
    type Kind = Kind;
    const NAME: &str = "comment";
    const START: State = Start;

    fn step(&self, state: State, c: Option<u8>) -> Step<State, Kind> {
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
}
