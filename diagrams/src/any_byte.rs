//! The diagram of last resort.

use retract_scanner::TokenKind;
use retract_scanner::diagram::{Diagram, Step};

/// Accepts any one byte as a token of the given kind, so that a scan always moves on.
pub(crate) struct AnyByte<K>(pub(crate) K);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Start;

impl<K: TokenKind> Diagram for AnyByte<K> {
    type State = Start;
    type Kind = K;
    const NAME: &str = "any_byte";
    const START: Start = Start;

    #[inline(always)]
    fn step(&self, _: Start, c: Option<u8>) -> Step<Start, K> {
        match c {
            Some(_) => Step::Accept(self.0),
            None => Step::Fail,
        }
    }
}
