//! [`Cursor`], the position at which the pattern reader stands in the text, with its ways of moving on.

use super::Span;

/// A byte of the file that is not UTF-8, and the offset of the character that stands for it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Stray {
    pub(crate) offset: usize,
    pub(crate) byte: u8,
}

/// Reads one stretch of a source text. Offsets are those of the whole source.
#[derive(Clone, Copy)]
pub(super) struct Cursor<'s> {
    /// The source, cut off where the stretch ends.
    text: &'s str,
    pub(super) offset: usize,
    pub(super) strays: &'s [Stray],
    /// Whether a CR that no LF follows is a character like any other.
    pub(super) raw_returns: bool,
}

impl<'s> Cursor<'s> {
    pub(super) fn new(source: &'s str, span: Span) -> Self {
        Self { text: &source[..span.end], offset: span.start, strays: &[], raw_returns: false }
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
        if self.at_line_end() { None } else { self.bump() }
    }

    /// Whether a blank or the end of the line comes next.
    pub(super) fn at_blank(&self) -> bool {
        self.at_line_end() || self.rest().starts_with([' ', '\t'])
    }

    fn at_line_end(&self) -> bool {
        match self.rest().as_bytes() {
            [] | [b'\n', ..] | [b'\r', b'\n', ..] | [b'\r', b'\r', b'\n', ..] => true,
            [first, ..] => *first == b'\r' && !self.raw_returns,
        }
    }

    /// The bytes that the file has for `c`, which was read last.
    pub(super) fn bytes_of(&self, c: char) -> Vec<u8> {
        let offset = self.offset.saturating_sub(c.len_utf8());
        match self.strays.binary_search_by_key(&offset, |stray| stray.offset) {
            Ok(index) => vec![self.strays[index].byte],
            Err(_) => c.to_string().into_bytes(),
        }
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
