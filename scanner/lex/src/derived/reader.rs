//! Input from a [`Read`] for a derived lexer, by way of a [`Feed`].

use core::marker::PhantomData;
use std::io::{self, Read};

use super::{Feed, Lex, Span, Step};
use crate::source::Source;

/// The most bytes that one read asks for.
const PIECE_BYTES: usize = 16 << 10;

impl<S: Source + ?Sized, X> Feed<S, X> {
    /// Reads once, and pushes what came, or finishes at the end of the input.
    ///
    /// # Errors
    ///
    /// Any but `Interrupted`. Nothing is lost, so after `WouldBlock` it can be called again.
    pub fn read_from(&mut self, mut reader: impl Read) -> io::Result<()> {
        let mut piece = [0; PIECE_BYTES];
        loop {
            match reader.read(&mut piece) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
                Err(error) => return Err(error),
                Ok(0) => self.finish(),
                Ok(count) => self.push(&piece[..count]),
            }
            return Ok(());
        }
    }

    /// The tokens of a reader, for an enum that borrows nothing from the text.
    pub fn read_tokens<T, R: Read>(&mut self, reader: R) -> ReadTokens<'_, T, R, S, X> {
        ReadTokens { feed: self, reader, tokens: PhantomData }
    }
}

/// The iterator of [`Feed::read_tokens`]. An error of the reader is an item, and the iterator can go on
/// after it.
pub struct ReadTokens<'f, T, R, S: Source + ?Sized = str, X = ()> {
    feed: &'f mut Feed<S, X>,
    reader: R,
    tokens: PhantomData<fn() -> T>,
}

impl<T, R: Read, S: Source + ?Sized, X, E> Iterator for ReadTokens<'_, T, R, S, X>
where
    T: for<'s> Lex<'s, Source = S, Extras = X, Error = E>,
{
    type Item = io::Result<(Result<T, E>, Span)>;

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            match self.feed.next_token() {
                Step::Token(token, span) => return Some(Ok((token, span))),
                Step::End => return None,
                Step::NeedMore => {}
            }
            if let Err(error) = self.feed.read_from(&mut self.reader) {
                return Some(Err(error));
            }
        }
    }
}
