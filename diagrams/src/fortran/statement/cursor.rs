//! [`Cursor`]: a position in one statement. `classify` and `declarations` take tokens from it one
//! at a time, and choose the mode (start condition) in which each is scanned.

use std::ops::Range;

use retract_scanner::{Scan, TokenKind};

use super::Lexeme;
use super::shape::Text;
use crate::fortran::diagrams::{DIGITS, EXPRESSION};
use crate::fortran::source::{Hollerith, is_name_character};
use crate::fortran::{Form, Kind};

/// For each kind, how it changes the number of open brackets.
const NESTING: [i8; Kind::ALL.len()] = {
    use Kind::{LeftBracket, LeftParen, ParenSlash, RightBracket, RightParen, SlashParen};
    let mut table = [0; Kind::ALL.len()];
    (table[LeftParen as usize], table[RightParen as usize]) = (1, -1);
    (table[LeftBracket as usize], table[RightBracket as usize]) = (1, -1);
    (table[ParenSlash as usize], table[SlashParen as usize]) = (1, -1);
    table
};

/// A place in a statement. It never rests on a blank.
pub(super) struct Cursor<'s, 'a> {
    scan: &'s mut Scan<'a>,
    pub(super) text: Text<'s>,
    pub(super) form: Form,
    pub(super) at: usize,
    /// How many brackets are open.
    pub(super) depth: usize,
    /// The Hollerith constants from `at` on.
    holleriths: &'s [Hollerith],
    /// Where an engine must stop: at the first of them, or at the end of the statement.
    limit: usize,
    pub(super) lexemes: &'s mut Vec<Lexeme>,
}

impl<'s, 'a> Cursor<'s, 'a> {
    #[inline]
    pub(super) fn new(
        scan: &'s mut Scan<'a>,
        text: Text<'s>,
        start: usize,
        form: Form,
        lexemes: &'s mut Vec<Lexeme>,
    ) -> Self {
        let (at, holleriths) = (text.skip_blanks(start), text.holleriths);
        let limit = holleriths.first().map_or(text.bytes.len(), |next| next.span.start);
        Self { scan, text, form, at, depth: 0, holleriths, limit, lexemes }
    }

    /// The first byte of the next token.
    #[inline]
    pub(super) fn next_byte(&self) -> Option<u8> {
        self.text.byte(self.at)
    }

    /// Takes the next token if it starts with `byte`.
    pub(super) fn eat(&mut self, byte: u8) -> bool {
        self.next_byte() == Some(byte) && self.token().is_some()
    }

    /// Takes digits, if any come next, and nothing that follows them.
    pub(super) fn digits(&mut self) -> bool {
        self.next_byte().is_some_and(|byte| byte.is_ascii_digit()) && self.take(DIGITS).is_some()
    }

    /// Takes the rest of the statement. Its only keywords are types in array constructors.
    #[inline(never)]
    pub(super) fn rest(&mut self) {
        while self.token_inlined().is_some() {}
    }

    /// Takes a group in round or square brackets, if one comes next.
    pub(super) fn group(&mut self) {
        let depth = self.depth;
        if self.eat(b'(') || self.eat(b'[') {
            self.close(depth);
        }
    }

    /// Takes tokens until only `depth` brackets are open.
    pub(super) fn close(&mut self, depth: usize) {
        while self.depth > depth && self.token_inlined().is_some() {}
    }

    /// Takes one token of an expression, and gives its kind; `None` at the end of the statement.
    pub(super) fn token(&mut self) -> Option<Kind> {
        self.token_inlined()
    }

    /// The body of [`token`](Self::token), inlined only into the two loops that take most tokens.
    #[inline(always)]
    fn token_inlined(&mut self) -> Option<Kind> {
        let kind = self.take(EXPRESSION)?;
        match kind {
            Kind::ParenSlash | Kind::LeftBracket => self.leading_type(),
            Kind::KindPrefix => self.join_string(),
            Kind::True | Kind::False if self.follows_closely(b"_") => self.join_name(kind),
            Kind::String if self.follows_closely(b"BOZXbozx") => self.join_base(),
            // In `a(1::2)` a subscript is left out.
            Kind::DoubleColon if self.depth > 0 => self.split(Kind::Colon),
            _ => {}
        }
        Some(kind)
    }

    /// Takes the longest token of a mode, or the Hollerith constant that comes next.
    #[inline(always)]
    pub(super) fn take(&mut self, mode: usize) -> Option<Kind> {
        if self.at >= self.limit {
            return self.hollerith();
        }
        let (kind, end) = self.longest(mode, &self.text.bytes[..self.limit], self.at);
        self.push(kind, end);
        Some(kind)
    }

    /// Takes an operator of only one byte, where a pair such as `(/` would be wrong.
    pub(super) fn take_one_byte(&mut self) {
        let (kind, end) = self.longest(EXPRESSION, &self.text.bytes[..=self.at], self.at);
        self.push(kind, end);
    }

    /// Runs the engine at `start`, and gives the kind and the end of the token that it finds.
    #[inline(always)]
    pub(super) fn longest(&mut self, mode: usize, text: &[u8], start: usize) -> (Kind, usize) {
        match self.scan.matcher(mode).longest_in(text, start) {
            Some((kind, end)) => (Kind::from_id(kind), end),
            None => (Kind::IllegalCharacter, start + 1),
        }
    }

    /// Makes the text up to `end` a token, and moves on.
    #[inline(always)]
    pub(super) fn push(&mut self, kind: Kind, end: usize) {
        self.depth = self.depth.saturating_add_signed(NESTING[kind as usize].into());
        self.lexemes.push(Lexeme { kind, part: self.at..end, has_blanks: false });
        self.at = self.text.skip_blanks(end);
    }

    /// Changes the kind of the last token.
    pub(super) fn relabel(&mut self, kind: Kind) {
        if let Some(last) = self.lexemes.last_mut() {
            last.kind = kind;
        }
    }

    /// Makes the last token, of two bytes, two tokens of this kind.
    pub(super) fn split(&mut self, kind: Kind) {
        let Range { start, end } = self.take_back();
        self.push(kind, start + 1);
        self.push(kind, end);
    }

    /// Moves back to the start of the last token, which is no bracket.
    fn take_back(&mut self) -> Range<usize> {
        let part = self.lexemes.pop().map_or(self.at..self.at, |last| last.part);
        self.at = part.start;
        part
    }

    fn hollerith(&mut self) -> Option<Kind> {
        let (next, later) = self.holleriths.split_first()?;
        let kind = if next.is_complete { Kind::Hollerith } else { Kind::ShortHollerith };
        self.holleriths = later;
        self.limit = later.first().map_or(self.text.bytes.len(), |next| next.span.start);
        self.push(kind, next.span.end);
        Some(kind)
    }

    /// Whether one of these bytes comes next, with no blank before it.
    fn follows_closely(&self, bytes: &[u8]) -> bool {
        self.next_byte().is_some_and(|byte| bytes.contains(&byte))
            && self.lexemes.last().is_some_and(|last| last.part.end == self.at)
    }

    /// `ucs4_'text'` is one token.
    fn join_string(&mut self) {
        let (kind, end) = self.longest(EXPRESSION, &self.text.bytes[..self.limit], self.at);
        self.take_back();
        self.push(kind, end);
    }

    /// `.true._byte` is one token.
    fn join_name(&mut self, kind: Kind) {
        let end = self.text.name_end(self.at);
        self.take_back();
        self.push(kind, end);
    }

    /// `'FF'X`, an older way to write `X'FF'`, is one token.
    fn join_base(&mut self) {
        let letter = self.at;
        if !self.text.byte(letter + 1).is_some_and(is_name_character) {
            let usual =
                [&self.text.bytes[letter..=letter], &self.text.bytes[self.take_back()]].concat();
            let (kind, length) = self.longest(EXPRESSION, &usual, 0);
            let is_boz = kind == Kind::Boz && length == usual.len();
            self.push(if is_boz { Kind::Boz } else { Kind::MalformedBoz }, letter + 1);
        }
    }
}
