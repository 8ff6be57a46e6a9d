//! [`Cursor`], the position at which the pattern reader stands in the text, with its ways of moving on.

use super::Span;

/// Reads one stretch of a source text. Offsets are those of the whole source.
#[derive(Clone, Copy)]
pub(super) struct Cursor<'s> {
    /// The source, cut off where the stretch ends.
    text: &'s str,
    pub(super) offset: usize,
}

impl<'s> Cursor<'s> {
    pub(super) fn new(source: &'s str, span: Span) -> Self {
        Self { text: &source[..span.end], offset: span.start }
    }

    pub(super) fn rest(&self) -> &'s str {
        &self.text[self.offset..]
    }

    pub(super) fn peek(&self) -> Option<char> {
        self.rest().chars().next()
    }

    pub(super) fn bump(&mut self) -> Option<char> {
        self.peek().inspect(|c| self.offset += c.len_utf8())
    }

    /// The next character, unless the line ends here.
    pub(super) fn bump_in_line(&mut self) -> Option<char> {
        self.peek().filter(|c| !matches!(c, '\n' | '\r'))?;
        self.bump()
    }

    pub(super) fn eat(&mut self, expected: &str) -> bool {
        let found = self.rest().starts_with(expected);
        if found {
            self.offset += expected.len();
        }
        found
    }

    pub(super) fn eat_while(&mut self, mut wanted: impl FnMut(char) -> bool) -> &'s str {
        let rest = self.rest();
        let length = rest.find(|c| !wanted(c)).unwrap_or(rest.len());
        self.offset += length;
        &rest[..length]
    }

    /// Moves past the next `closer`, if there is one, and returns what came before it.
    pub(super) fn eat_through(&mut self, closer: &str) -> Option<&'s str> {
        let (before, _) = self.rest().split_once(closer)?;
        self.offset += before.len() + closer.len();
        Some(before)
    }

    pub(super) fn since(&self, start: usize) -> Span {
        start..self.offset
    }
}
