//! The diagram for Pascal's comments and directives in `{ }` and `(* *)`, listed in every mode by
//! `mod.rs`. A diagram cannot count, so where comments nest it stops at the second opener, and
//! `layer.rs` finds the end.

use crate::pascal::Kind;
use crate::pascal::dialect::Features;

retract_scanner::diagram!(
    pub(super) struct BlockComment(pub(super) Features);

    enum State {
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

    fn block_comment(&self, state: State, c: Option<u8>) -> Step<State, Kind> {
        /// The edges that all states inside `(* *)` share.
        #[inline(always)]
        fn inside_parens(features: &Features, kind: Kind, c: u8) -> Step<State, Kind> {
            match c {
                b'*' => Go(SawStar(kind)),
                b'(' if features.nested_comments => Go(SawInnerParen(kind)),
                b'}' if !features.extended => Accept(kind),
                _ => Go(InParens(kind)),
            }
        }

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
            (OpenedParen, Some(c)) => inside_parens(&self.0, Kind::Comment, c),
            (SawStar(kind), Some(b')')) => Accept(kind),
            (SawInnerParen(_), Some(b'*')) => Accept(Kind::NestedComment),
            (InParens(kind) | SawStar(kind) | SawInnerParen(kind), Some(c)) => {
                inside_parens(&self.0, kind, c)
            }
        }
    }
);
