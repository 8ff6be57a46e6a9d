//! The modes of a [`Lexer`], which lex calls start conditions, and their stack.

use super::{Lex, Lexer};

/// An enum of tokens that has `#[lex(modes(…))]`. `#[derive(Lex)]` implements it.
pub trait Modes<'s>: Lex<'s> {
    /// The enum of its modes: `TokenMode` for `Token`.
    type Mode: Copy + 'static;

    /// All modes, in order.
    #[doc(hidden)]
    const MODES: &'static [Self::Mode];

    /// The place of a mode in that order.
    #[doc(hidden)]
    fn index(mode: Self::Mode) -> usize;
}

impl<'s, T: Modes<'s>> Lexer<'s, T> {
    /// The mode in which the next token is scanned.
    #[inline]
    pub fn mode(&self) -> T::Mode {
        T::MODES[self.state.place.condition]
    }

    /// Changes the mode, and leaves the stack alone.
    #[inline]
    pub fn begin(&mut self, mode: T::Mode) {
        self.state.place.condition = T::index(mode);
    }

    /// Puts the present mode on the stack, and changes to another. False if the stack is full: it holds
    /// 2²⁴ modes, or without the feature `alloc`, 32 runs of equal ones.
    pub fn push_mode(&mut self, mode: T::Mode) -> bool {
        let state = &mut self.state;
        let pushed = state.rare.get_or_make().stack.push(state.place.condition);
        pushed.map(|()| self.begin(mode)).is_ok()
    }

    /// Goes back to the mode on top of the stack. False if the stack is empty.
    pub fn pop_mode(&mut self) -> bool {
        let popped = self.state.rare.get_mut().and_then(|rare| rare.stack.pop().ok());
        popped.map(|index| self.state.place.condition = index).is_some()
    }

    /// How many modes are on the stack.
    pub fn mode_depth(&self) -> usize {
        self.state.rare.get().map_or(0, |rare| rare.stack.depth())
    }
}
