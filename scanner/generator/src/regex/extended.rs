//! [`Extended`], an expression with the operators that a [`Regex`] lacks: lazy repetition, assertions
//! and groups. The builder makes one, and [`resolve`](super::resolve) turns it into plain expressions.

use regex_syntax::hir::Look;

use super::{Node, Regex};

/// A tree in postfix order, as a [`Regex`] is.
#[derive(Clone, Debug)]
pub(crate) struct Extended(pub(super) Vec<Op>);

/// A node of an [`Extended`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(not(feature = "derive"), allow(dead_code))]
pub(super) enum Op {
    Plain(Node),
    /// `r*?`, `r+?` or `r??`
    Lazy(Node),
    /// `$`, `\b` and the like.
    Assert(Look),
    /// A group whose start and end are wanted, by its number.
    Group(u8),
}

impl Op {
    pub(super) fn arity(self) -> usize {
        match self {
            Self::Plain(node) | Self::Lazy(node) => node.arity(),
            Self::Assert(_) => 0,
            Self::Group(_) => 1,
        }
    }
}

impl Extended {
    pub(crate) fn is_lazy(&self) -> bool {
        self.0.iter().any(|op| matches!(op, Op::Lazy(_)))
    }

    pub(crate) fn has_assertions(&self) -> bool {
        self.0.iter().any(|op| matches!(op, Op::Assert(_)))
    }

    /// The expression without its groups, with every repetition greedy and every assertion true.
    pub(crate) fn plain(&self) -> Regex {
        let node = |op: &Op| match *op {
            Op::Plain(node) | Op::Lazy(node) => Some(node),
            Op::Assert(_) => Some(Node::Empty),
            Op::Group(_) => None,
        };
        Regex::from_postfix(self.0.iter().filter_map(node).collect())
    }
}
