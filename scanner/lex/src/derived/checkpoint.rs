//! [`Checkpoint`], from which an editor scans again after a change.

use core::fmt;

use retract_base::{Lines, Position};

use super::state::Aside;
use super::{Lex, Lexer};
use crate::scan::Stack;
use crate::source::Source;

/// A [`Lexer`] between two tokens, without its text. `X` is the type of its extras.
#[derive(Clone)]
pub struct Checkpoint<X = ()> {
    lines: Lines,
    /// The offset after the last byte that any token so far depends on.
    reach: u64,
    mode: usize,
    stack: Aside<Stack>,
    extras: X,
}

impl<X> Checkpoint<X> {
    /// Where in the text it is.
    pub fn offset(&self) -> usize {
        self.lines.offset as usize
    }

    /// The line and column there.
    pub fn position(&self) -> Position {
        self.lines.position
    }

    /// Whether it and all tokens before it stay right after a change that starts at `offset`. Being
    /// before the change is not enough: a `/*` that was never closed may have been read as a `/`.
    ///
    /// What a callback reads in `remainder` and does not `bump` over is not counted.
    pub fn survives_change_at(&self, offset: usize) -> bool {
        self.reach <= offset as u64
    }

    /// Whether the modes and extras of both are equal, so that the same text gives the same tokens
    /// after each.
    pub fn has_same_state(&self, other: &Self) -> bool
    where
        X: PartialEq,
    {
        (self.mode, self.stack.get(), &self.extras)
            == (other.mode, other.stack.get(), &other.extras)
    }
}

impl<X: fmt::Debug> fmt::Debug for Checkpoint<X> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Checkpoint")
            .field("offset", &self.offset())
            .field("extras", &self.extras)
            .finish_non_exhaustive()
    }
}

impl<'s, T: Lex<'s, Extras: Clone>> Lexer<'s, T> {
    /// Saves the lexer as it is after the last token.
    pub fn checkpoint(&mut self) -> Checkpoint<T::Extras> {
        let (lines, mode) = (self.lines_at_end(), self.state.place.condition);
        let (rare, mut stack) = (self.state.rare.get_or_make(), Aside::<Stack>::default());
        if rare.stack.depth() > 0 {
            stack.get_or_make().clone_from(&rare.stack);
        }
        let lookahead = if lines.offset == 0 { 0 } else { T::LOOKAHEAD as u64 };
        let reach = rare.reach.max(lines.offset.saturating_add(lookahead));
        Checkpoint { lines, reach, mode, stack, extras: self.extras.clone() }
    }

    /// A lexer that goes on from a checkpoint of the same enum. `source` is the whole text, and
    /// any change in it must be one that the checkpoint [survives](Checkpoint::survives_change_at).
    pub fn resume(source: &'s T::Source, checkpoint: &Checkpoint<T::Extras>) -> Self {
        let mut lexer = Self::with_extras(source, checkpoint.extras.clone());
        let (place, at) = (&mut lexer.state.place, source.find_boundary(checkpoint.offset()));
        (place.start, place.end, place.condition) = (at, at, checkpoint.mode);
        let rare = lexer.state.rare.get_or_make();
        (rare.lines, rare.reach) = (checkpoint.lines, checkpoint.reach);
        rare.lines.offset = at as u64;
        rare.stack = checkpoint.stack.get().cloned().unwrap_or_default();
        lexer
    }
}
