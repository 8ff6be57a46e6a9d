//! [`State`], all that a [`Lexer`](super::Lexer) knows besides its text and its extras. A `Feed` keeps
//! one between the pieces of its input.

#[cfg(feature = "alloc")]
use alloc::boxed::Box;

use retract_base::Lines;

use crate::direct::Place;
use crate::exact::Memo;
use crate::scan::Stack;

#[derive(Clone, Default)]
pub(super) struct State {
    /// The lexeme, as indices into the text at hand, and the mode.
    pub(super) place: Place,
    /// How many bytes of the input come before the text at hand.
    pub(super) base: u64,
    /// Whether the memo knows something, so that every token must go through the exact driver.
    pub(super) has_memo: bool,
    /// Whether the last callback has asked for more input.
    pub(super) waits: bool,
    pub(super) rare: Aside<Rare>,
}

/// What most scans never need.
#[derive(Clone, Default)]
pub(super) struct Rare {
    pub(super) memo: Memo,
    /// The offset after the last byte that the exact driver has looked at.
    pub(super) reach: u64,
    pub(super) stack: Stack,
    /// A position that is not after the lexeme.
    pub(super) lines: Lines,
}

/// A value that is made on first use. It is on the heap if there is one, so that a lexer is a few words.
#[derive(Clone, Default)]
pub(super) struct Aside<T>(
    #[cfg(feature = "alloc")] Option<Box<T>>,
    #[cfg(not(feature = "alloc"))] Option<T>,
);

impl<T: Default> Aside<T> {
    #[inline(always)]
    pub(super) fn get(&self) -> Option<&T> {
        self.0.as_ref().map(core::borrow::Borrow::borrow)
    }

    #[inline(always)]
    pub(super) fn get_mut(&mut self) -> Option<&mut T> {
        self.0.as_mut().map(core::borrow::BorrowMut::borrow_mut)
    }

    pub(super) fn get_or_make(&mut self) -> &mut T {
        self.0.get_or_insert_default()
    }
}

impl State {
    /// Forgets what holds only for one automaton.
    #[inline]
    pub(super) fn change_automaton(&mut self) {
        self.forget_memo();
        self.place.condition = 0;
        self.rare.get_mut().into_iter().for_each(|rare| rare.stack = Stack::default());
    }

    #[inline]
    pub(super) fn forget_memo(&mut self) {
        self.has_memo = false;
        self.rare.get_mut().into_iter().for_each(|rare| rare.memo = Memo::default());
    }

    /// The counter of lines, moved on to index `at` of the text at hand.
    pub(super) fn count_lines(&mut self, text: &[u8], at: usize) -> Lines {
        let lines = &mut self.rare.get_or_make().lines;
        lines.advance(&text[(lines.offset - self.base) as usize..at]);
        *lines
    }
}
