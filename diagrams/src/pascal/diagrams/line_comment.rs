//! Comments from `//` to the end of the line.

use retract_scanner::diagram::Diagram;
use retract_scanner::diagram::Step::{self, *};

use crate::pascal::Kind;
use crate::pascal::dialect::Features;
use State::*;

pub(super) struct LineComment(pub(super) Features);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum State {
    Start,
    SawSlash,
    InComment,
}

impl Diagram for LineComment {
    type State = State;
    type Kind = Kind;
    const NAME: &str = "line_comment";
    const START: State = Start;

    #[inline(always)]
    fn step(&self, state: State, c: Option<u8>) -> Step<State, Kind> {
        match (state, c) {
            (Start, Some(b'/')) => Go(SawSlash),
            (SawSlash, Some(b'/')) => Go(InComment),
            (Start | SawSlash, _) => Fail,

            (InComment, Some(b'\n' | b'\r') | None) if self.0.extended => Retract(1, Kind::Comment),
            (InComment, Some(b'\n' | b'\r') | None) => Retract(1, Kind::ForeignComment),
            (InComment, _) => Go(InComment),
        }
    }
}
