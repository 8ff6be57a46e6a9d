//! Comments and directives in `{ }` and `(* *)`.
//!
//! No diagram can count, so where comments nest this one stops at the second opener and leaves the
//! rest to the layer.

use retract_scanner::diagram::Diagram;
use retract_scanner::diagram::Step::{self, *};

use crate::pascal::Kind;
use crate::pascal::dialect::Features;
use State::*;

pub(super) struct BlockComment(pub(super) Features);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum State {
    Start,
    SawParen,
    OpenedBrace,
    OpenedParen,
    InBraces(Kind),
    InParens(Kind),
    /// After a `*` that may close the comment.
    SawStar(Kind),
    /// After a `(` that may open another.
    SawInnerParen(Kind),
}

impl Diagram for BlockComment {
    type State = State;
    type Kind = Kind;
    const NAME: &str = "block_comment";
    const START: State = Start;

    #[inline(always)]
    fn step(&self, state: State, c: Option<u8>) -> Step<State, Kind> {
        let Features { extended, nested_comments, .. } = self.0;
        match (state, c) {
            // In ISO 7185 the two pairs of brackets are the same.
            (Start, Some(b'{')) | (SawParen, Some(b'*')) if !extended => {
                Go(InParens(Kind::Comment))
            }
            (Start, Some(b'{')) => Go(OpenedBrace),
            (Start, Some(b'(')) => Go(SawParen),
            (SawParen, Some(b'*')) => Go(OpenedParen),
            (Start | SawParen, _) => Fail,
            (_, None) => Retract(1, Kind::UnclosedComment),

            (OpenedBrace, Some(b'$')) => Go(InBraces(Kind::Directive)),
            (OpenedBrace | InBraces(_), Some(b'{')) if nested_comments => {
                Accept(Kind::NestedComment)
            }
            (OpenedBrace, Some(b'}')) => Accept(Kind::Comment),
            (OpenedBrace, _) => Go(InBraces(Kind::Comment)),
            (InBraces(kind), Some(b'}')) => Accept(kind),
            (InBraces(kind), _) => Go(InBraces(kind)),

            (OpenedParen, Some(b'$')) => Go(InParens(Kind::Directive)),
            (OpenedParen, Some(c)) => self.inside_parens(Kind::Comment, c),
            (SawStar(kind), Some(b')')) => Accept(kind),
            (SawInnerParen(_), Some(b'*')) => Accept(Kind::NestedComment),
            (InParens(kind) | SawStar(kind) | SawInnerParen(kind), Some(c)) => {
                self.inside_parens(kind, c)
            }
        }
    }
}

impl BlockComment {
    /// The edges that all states inside `(* *)` share.
    #[inline(always)]
    fn inside_parens(&self, kind: Kind, c: u8) -> Step<State, Kind> {
        match c {
            b'*' => Go(SawStar(kind)),
            b'(' if self.0.nested_comments => Go(SawInnerParen(kind)),
            b'}' if !self.0.extended => Accept(kind),
            _ => Go(InParens(kind)),
        }
    }
}
