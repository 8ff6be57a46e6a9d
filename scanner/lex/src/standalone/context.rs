//! [`Context`]: the `yy` that a stand-alone scanner passes to each action, with flex's calls on it.

use core::marker::PhantomData;
use core::ops::Range;

use retract_base::Position;

use super::Automaton;
use crate::scan::Cursor;
use crate::source::Sealed;

/// The match that an action is run for, and the ways in which it can steer the scan. The text lives
/// for `'a`, and the scanner is borrowed for `'s`.
pub struct Context<'a, 's, R: Automaton> {
    window: &'a R::Source,
    cursor: &'s mut Cursor,
    rules: PhantomData<fn() -> R>,
}

impl<'a, 's, R: Automaton> Context<'a, 's, R> {
    #[inline(always)]
    pub(super) fn new(window: &'a R::Source, cursor: &'s mut Cursor) -> Self {
        Self { window, cursor, rules: PhantomData }
    }

    /// The text that was matched, as `&str` or `&[u8]`: flex's `yytext`.
    #[inline(always)]
    #[must_use]
    pub fn text(&self) -> &'a R::Source {
        self.window.part(self.cursor.lexeme())
    }

    /// The bytes that were matched.
    #[inline(always)]
    #[must_use]
    pub fn bytes(&self) -> &'a [u8] {
        &self.window.as_ref()[self.cursor.lexeme()]
    }

    /// The offsets of those bytes in the input.
    #[inline(always)]
    #[must_use]
    pub fn span(&self) -> Range<usize> {
        let span = self.cursor.span();
        span.start as usize..span.end as usize
    }

    /// The line and column at which they start.
    pub fn position(&mut self) -> Position {
        self.cursor.position(self.window.as_ref())
    }

    /// The start condition: flex's `YY_START`.
    #[inline]
    #[must_use]
    pub fn condition(&self) -> R::Condition {
        R::CONDITIONS[self.cursor.condition()]
    }

    /// How many start conditions are on the stack.
    #[must_use]
    pub fn depth(&self) -> usize {
        self.cursor.depth()
    }

    /// Changes the start condition: flex's `BEGIN`.
    #[inline(always)]
    pub fn begin(&mut self, condition: R::Condition) {
        self.cursor.begin(R::index(condition));
    }

    /// Puts the start condition on the stack, and changes it: flex's `yy_push_state`.
    #[inline]
    pub fn push(&mut self, condition: R::Condition) {
        self.cursor.push(R::index(condition));
    }

    /// Goes back to the start condition on top of the stack: flex's `yy_pop_state`. If there is
    /// none, the scanner gives an error in place of the action's token.
    #[inline]
    pub fn pop(&mut self) {
        self.cursor.pop();
    }

    /// Keeps the first `length` bytes, and gives the rest back: flex's `yyless`. It also keeps text
    /// that [`more`](Self::more) carried over, and in a `str` the rest of a character.
    #[inline]
    pub fn less(&mut self, length: usize) {
        self.cursor.less(self.window, length);
    }

    /// Puts this text before that of the next match: flex's `yymore`.
    #[inline]
    pub fn more(&mut self) {
        self.cursor.more();
    }
}
