//! [`SpannedIter`], which `Lexer::spanned` gives.

use core::ops::{Deref, DerefMut};

use super::{Lex, Lexer, Span};

/// The tokens of a [`Lexer`], each with its span. It has the lexer's methods too.
pub struct SpannedIter<'s, T: Lex<'s>>(pub(super) Lexer<'s, T>);

impl<'s, T: Lex<'s>> Iterator for SpannedIter<'s, T> {
    type Item = (Result<T, T::Error>, Span);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.0.next().map(|token| (token, self.0.span()))
    }
}

impl<'s, T: Lex<'s, Extras: Clone>> Clone for SpannedIter<'s, T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<'s, T: Lex<'s>> Deref for SpannedIter<'s, T> {
    type Target = Lexer<'s, T>;

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<'s, T: Lex<'s>> DerefMut for SpannedIter<'s, T> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.0
    }
}
