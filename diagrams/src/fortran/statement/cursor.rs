//! [`Cursor`]: a position in one statement. `classify` and `declarations` take tokens from it one
//! at a time, and choose the mode (start condition) in which each is scanned.

use std::ops::Range;

use retract_scanner::{Scan, TokenKind};

use super::Lexeme;
use super::names::Names;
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

/// The kinds that an engine may give and that their neighbours may change.
const NEEDS_CONTEXT: [bool; Kind::ALL.len()] = {
    let (mut table, mut index) = ([false; Kind::ALL.len()], 0);
    while index < table.len() {
        use Kind::*;
        table[index] = is_dotted(Kind::ALL[index])
            || matches!(
                Kind::ALL[index],
                ParenSlash
                    | LeftBracket
                    | KindPrefix
                    | String
                    | DoubleColon
                    | DefinedOperator
                    | UnclosedOperator
                    | IllegalCharacter
            );
        index += 1;
    }
    table
};

/// The deepest brackets in which an image selector may have specifiers. It bounds the calls.
const DEEPEST_SELECTOR: usize = 16;

/// Whether a kind is one of the language's own words between dots.
const fn is_dotted(kind: Kind) -> bool {
    matches!(kind, Kind::True | Kind::False)
        || kind as u16 >= Kind::DotEq as u16 && kind as u16 <= Kind::Xor as u16
}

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
    pub(super) names: &'s mut Names,
    /// Whether the statement is an assignment.
    pub(super) assigns: bool,
    /// Whether it was taken for the start of a function, or not, only by where it stands.
    pub(super) is_read_by_place: bool,
}

impl<'s, 'a> Cursor<'s, 'a> {
    #[inline]
    pub(super) fn new(
        scan: &'s mut Scan<'a>,
        text: Text<'s>,
        start: usize,
        form: Form,
        lexemes: &'s mut Vec<Lexeme>,
        names: &'s mut Names,
    ) -> Self {
        let (at, holleriths) = (text.skip_blanks(start), text.holleriths);
        let limit = holleriths.first().map_or(text.bytes.len(), |next| next.span.start);
        let (depth, assigns, is_read_by_place) = (0, false, false);
        Self {
            scan,
            text,
            form,
            at,
            depth,
            holleriths,
            limit,
            lexemes,
            names,
            assigns,
            is_read_by_place,
        }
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
        Some(if NEEDS_CONTEXT[kind as usize] { self.in_context(kind) } else { kind })
    }

    /// Corrects the token that was just taken by what surrounds it, and gives its kind.
    #[inline(never)]
    fn in_context(&mut self, kind: Kind) -> Kind {
        match kind {
            Kind::LeftBracket if self.is_image_selector() => self.items(self.depth),
            Kind::ParenSlash | Kind::LeftBracket => self.leading_type(),
            Kind::KindPrefix => self.join_string(),
            Kind::True | Kind::False if self.follows_closely(b"_") => self.join_name(kind),
            Kind::String if self.follows_closely(b"BOZXbozx") => self.join_base(),
            // In `a(1::2)` a subscript is left out.
            Kind::DoubleColon if self.depth > 0 => self.split(Kind::Colon),
            Kind::IllegalCharacter => return self.sign_in_brackets(),
            Kind::DefinedOperator | Kind::UnclosedOperator => return self.dotted(kind),
            Kind::String | Kind::DoubleColon => {}
            _ if self.names.has_records() => return self.dotted(kind),
            _ => {}
        }
        kind
    }

    /// Whether the `[` that was just taken follows a variable, as in `a[1, stat=s]`.
    fn is_image_selector(&self) -> bool {
        self.depth <= DEEPEST_SELECTOR
            && matches!(self.kind_before(), Some(Kind::Identifier | Kind::RightParen))
    }

    /// The kind of the token before the last.
    pub(super) fn kind_before(&self) -> Option<Kind> {
        self.lexemes.iter().nth_back(1).map(|lexeme| lexeme.kind)
    }

    /// Makes an illegal character a token, if it is one where it stands.
    fn sign_in_brackets(&mut self) -> Kind {
        let starts_item = matches!(self.kind_before(), Some(Kind::LeftParen | Kind::Comma));
        let is_before_label = self.next_byte().is_some_and(|byte| byte.is_ascii_digit());
        let kind = match self.last_text() {
            b"?" if self.depth > 0 && !starts_item => Kind::Question,
            b"@" if self.depth > 0 && starts_item => Kind::At,
            b"&" if self.depth > 0 && starts_item && is_before_label => Kind::Ampersand,
            // The blanks in `b . lo` leave the dot on its own.
            b"." => return self.dotted(Kind::IllegalCharacter),
            _ => Kind::IllegalCharacter,
        };
        self.relabel(kind);
        kind
    }

    pub(super) fn last_text(&self) -> &'s [u8] {
        self.lexemes.last().map_or(&[], |last| &self.text.bytes[last.part.clone()])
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
        // Most tokens have no blank after them, and one comparison tells that.
        let is_close = self.text.byte(end).is_none_or(|byte| byte > b' ');
        self.at = if is_close { end } else { self.text.skip_blanks(end) };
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
    pub(super) fn take_back(&mut self) -> Range<usize> {
        let part = self.lexemes.pop().map_or(self.at..self.at, |last| last.part);
        self.at = part.start;
        part
    }

    fn hollerith(&mut self) -> Option<Kind> {
        let (next, later) = self.holleriths.split_first()?;
        self.holleriths = later;
        self.limit = later.first().map_or(self.text.bytes.len(), |next| next.span.start);
        self.push(next.kind, next.span.end);
        Some(next.kind)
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
