//! [`Context`]: the `yy` that a `Scanner` passes to each action, with flex's calls on it.

use std::borrow::Cow;
use std::io::Read;
use std::marker::PhantomData;
use std::ops::Range;

use retract_lex::Position;
use retract_lex::internal::{Cursor, Input, Stream, decode};

use super::Actions;
use super::batches::Batches;

/// The match that an action is run for, and the ways in which it can steer the scan.
pub struct Context<'a, A> {
    pub(super) input: Stream<'a, Box<dyn Read + 'a>>,
    pub(super) cursor: Cursor,
    pub(super) batches: Batches,
    actions: PhantomData<A>,
}

impl<'a, A: Actions> Context<'a, A> {
    /// The text that was matched: flex's `yytext`. Bytes that are not UTF-8 read as Windows-1252.
    #[inline]
    pub fn text(&self) -> Cow<'_, str> {
        decode(self.bytes())
    }

    /// The bytes that were matched.
    #[inline]
    pub fn bytes(&self) -> &[u8] {
        &self.input.window()[self.cursor.lexeme()]
    }

    /// The offsets of those bytes in the input.
    #[inline]
    pub fn span(&self) -> Range<u64> {
        self.cursor.span()
    }

    /// The line and column at which they start.
    pub fn position(&mut self) -> Position {
        self.cursor.position(self.input.window())
    }

    /// The start condition: flex's `YY_START`.
    #[inline]
    pub fn condition(&self) -> A::Condition {
        A::CONDITIONS[self.cursor.condition()]
    }

    /// How many start conditions are on the stack.
    pub fn depth(&self) -> usize {
        self.cursor.depth()
    }

    /// Changes the start condition: flex's `BEGIN`.
    #[inline]
    pub fn begin(&mut self, condition: A::Condition) {
        self.cursor.begin(A::index(condition));
    }

    /// Puts the start condition on the stack, and changes it: flex's `yy_push_state`.
    #[inline]
    pub fn push(&mut self, condition: A::Condition) {
        self.cursor.push(A::index(condition));
    }

    /// Goes back to the start condition on top of the stack: flex's `yy_pop_state`. If there is
    /// none, the scanner gives an error in place of the action's token.
    #[inline]
    pub fn pop(&mut self) {
        self.cursor.pop();
    }

    /// Keeps at most the first `length` bytes, and gives the rest back: flex's `yyless`. Text that
    /// [`more`](Self::more) carried over from an earlier match is always kept.
    #[inline]
    pub fn less(&mut self, length: usize) {
        self.cursor.less(self.input.window(), length);
    }

    /// Puts this text before that of the next match: flex's `yymore`.
    #[inline]
    pub fn more(&mut self) {
        self.cursor.more();
    }

    /// A scan from the index `at` in what is loaded.
    #[inline(always)]
    pub(super) fn new(input: Stream<'a, Box<dyn Read + 'a>>, at: usize) -> Self {
        let cursor = Cursor::new(&input, at);
        Self { input, cursor, batches: Batches::default(), actions: PhantomData }
    }
}
