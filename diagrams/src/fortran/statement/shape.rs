//! Looks ahead in a statement, over brackets and constants, before any of it is scanned. So
//! `classify` tells the loop `DO 5 I = 1,25` from the assignment `DO 5 I = 1.25`.

use crate::fortran::source::{Hollerith, is_blank, is_name_character};

/// The brackets and the quotes.
const DELIMITERS: [bool; 256] = {
    let (mut table, mut marks) = ([false; 256], b"()[]'\"".as_slice());
    while let [mark, rest @ ..] = marks {
        (table[*mark as usize], marks) = (true, rest);
    }
    table
};

/// The text of a logical line, up to the end of one statement.
#[derive(Clone, Copy)]
pub(super) struct Text<'s> {
    pub(super) bytes: &'s [u8],
    /// The Hollerith constants of that statement.
    pub(super) holleriths: &'s [Hollerith],
}

/// What the punctuation alone says of a statement.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Shape {
    /// `name: ...`, a construct with a name.
    Named,
    /// `variable = ...` or `variable => ...`. Its first word is a name, whatever its letters.
    Assignment,
    /// Likewise, to the field of a DEC record: `B.LO.X = ...`.
    FieldAssignment,
    /// `DO... = ..., ...`, which only the comma tells from an assignment.
    Loop,
    /// Anything else starts with a keyword.
    Other,
}

impl Text<'_> {
    /// The shape of the statement at `start`.
    #[inline]
    pub(super) fn shape(self, start: usize) -> Shape {
        let mut at = self.skip_blanks(self.name_end(start));
        if at > start && self.byte(at) == Some(b':') && self.byte(at + 1) != Some(b':') {
            return Shape::Named;
        }
        let mut has_dot = false;
        loop {
            let end = match self.byte(at) {
                Some(b'(' | b'[') => self.group_end(at, usize::MAX),
                Some(b'%') => Some(self.name_end(self.skip_blanks(at + 1))),
                Some(b'=') => break,
                _ => self.field_end(at).inspect(|_| has_dot = true),
            };
            let Some(end) = end else { return Shape::Other };
            at = self.skip_blanks(end);
        }
        match self.bytes[start..] {
            [b'D' | b'd', b'O' | b'o', ..] if self.holds_outside_groups(at, b",") => Shape::Loop,
            _ if has_dot => Shape::FieldAssignment,
            _ => Shape::Assignment,
        }
    }

    #[inline]
    pub(super) fn byte(self, at: usize) -> Option<u8> {
        self.bytes.get(at).copied()
    }

    /// The end of the dot and the name at `at`, if they are there.
    #[inline(never)]
    fn field_end(self, at: usize) -> Option<usize> {
        let name = (self.byte(at) == Some(b'.')).then(|| self.skip_blanks(at + 1))?;
        self.starts_name(name).then(|| self.name_end(name))
    }

    pub(super) fn starts_name(self, at: usize) -> bool {
        self.byte(at).is_some_and(|byte| byte.is_ascii_alphabetic())
    }

    #[inline]
    pub(super) fn skip_blanks(self, at: usize) -> usize {
        self.skip_while(at, is_blank)
    }

    #[inline]
    pub(super) fn name_end(self, at: usize) -> usize {
        self.skip_while(at, is_name_character)
    }

    #[inline]
    pub(super) fn skip_while(self, mut at: usize, skips: impl Fn(u8) -> bool) -> usize {
        while self.byte(at).is_some_and(&skips) {
            at += 1;
        }
        at
    }

    /// The end of the group that opens at `at`, unless it is unclosed or nests beyond `most` levels.
    pub(super) fn group_end(self, mut at: usize, most: usize) -> Option<usize> {
        let mut depth = 0_usize;
        loop {
            if self.holleriths.is_empty() {
                at = self.skip_while(at, |byte| !DELIMITERS[usize::from(byte)]);
            }
            let byte = self.byte(at)?;
            depth += usize::from(matches!(byte, b'(' | b'['));
            depth -= usize::from(matches!(byte, b')' | b']'));
            at = self.step(at, byte);
            if depth == 0 || depth > most {
                return (depth == 0).then_some(at);
            }
        }
    }

    /// Whether `wanted` stands anywhere from `at` on, outside brackets and constants.
    pub(super) fn holds_outside_groups(self, mut at: usize, wanted: &[u8]) -> bool {
        while let Some(byte) = self.byte(at) {
            at = match byte {
                b'(' | b'[' => self.group_end(at, usize::MAX).unwrap_or(self.bytes.len()),
                _ if byte == wanted[0] && self.bytes[at..].starts_with(wanted) => return true,
                _ => self.step(at, byte),
            };
        }
        false
    }

    /// The index after the `byte` at `at`, or after the constant that it starts.
    #[inline]
    fn step(self, at: usize, byte: u8) -> usize {
        if !self.holleriths.is_empty()
            && let Ok(index) = self.holleriths.binary_search_by_key(&at, |next| next.span.start)
        {
            return self.holleriths[index].span.end;
        }
        if matches!(byte, b'\'' | b'"') {
            let closer = memchr::memchr(byte, &self.bytes[at + 1..]);
            return closer.map_or(self.bytes.len(), |index| at + index + 2);
        }
        at + 1
    }
}
