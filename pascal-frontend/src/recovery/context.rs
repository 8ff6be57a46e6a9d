//! [`ErrorContext`]: where the parser stopped, with queries on the tokens around that place.
//! `Recovery` makes one for each error, and the other files propose repairs from it.

use crate::Span;
use crate::diagnostic::Wanted;
use crate::parser::ListItem;
use crate::tokens::{END_OF_TEXT, Kind, Kind::*, Token, Tokens};

/// A syntax error: what the parser wanted, and the bracket and list items that were open.
pub(super) struct ErrorContext<'a> {
    pub(super) tokens: &'a Tokens,
    /// The token that does not fit.
    pub(super) at: usize,
    pub(super) wanted: Wanted,
    pub(super) opener: Option<usize>,
    pub(super) items: &'a [ListItem],
}

impl ErrorContext<'_> {
    pub(super) fn in_statement(&self) -> bool {
        self.items.last().is_some_and(|item| item.is_statement)
    }

    /// The nearest `begin`, `case`, `repeat`, `try` or type with members that is still open at a token.
    pub(super) fn open_at(&self, index: usize) -> Option<usize> {
        let mut closers = 0;
        (0..index).rev().find(|&earlier| {
            closers += match self.kind(earlier) {
                End | Until => 1,
                _ if self.opens(earlier) => -1,
                Case if self.in_statement() => -1,
                _ => 0,
            };
            closers < 0
        })
    }

    /// Whether a token, other than `case`, opens what an `end` or `until` closes.
    pub(super) fn opens(&self, index: usize) -> bool {
        let before = self.kind(index.saturating_sub(1));
        match self.kind(index) {
            Begin | Repeat | Try | Asm => true,
            Record => {
                !matches!(self.kind(index + 1), Greater | Semicolon | Comma) || before != Colon
            }
            Class | Object | Interface if matches!(before, Equal | Packed | GreaterEqual) => {
                // `class;`, `class(TParent);` and `class of` have no `end`.
                let closer = || (index..index + 40).find(|&at| self.kind(at) == RightParen);
                let last = if self.kind(index + 1) == LeftParen { closer() } else { None };
                !matches!(self.kind(last.unwrap_or(index) + 1), Semicolon | Of)
            }
            _ => false,
        }
    }

    /// The first token from `from` on that ends a statement or a clause, where parsing could
    /// resume.
    pub(super) fn next_sync_token(&self, from: usize) -> usize {
        const ENDS: &[Kind] =
            &[Semicolon, Then, Do, Of, Else, Begin, End, Until, Procedure, Function, END_OF_TEXT];
        (from..).find(|&index| ENDS.contains(&self.kind(index))).unwrap_or(from)
    }

    fn token(&self, index: usize) -> Token {
        self.tokens.list[index.min(self.tokens.list.len() - 1)]
    }

    pub(super) fn kind(&self, index: usize) -> Kind {
        self.token(index).kind
    }

    pub(super) fn span(&self, index: usize) -> Span {
        self.token(index).span
    }

    pub(super) fn word(&self, index: usize) -> &str {
        let token = self.token(index);
        if token.kind == Identifier { self.tokens.names.get(token.data) } else { "" }
    }

    pub(super) fn describe(&self, index: usize) -> std::string::String {
        match self.kind(index) {
            END_OF_TEXT => "the end of the file".to_owned(),
            _ => format!("`{}`", self.tokens.spell(self.span(index))),
        }
    }

    /// Whether the token at `index` and the next are the same.
    pub(super) fn is_doubled(&self, index: usize) -> bool {
        let text = |index| self.tokens.sources.text(self.span(index));
        self.kind(index) == self.kind(index + 1) && text(index) == text(index + 1)
    }

    /// A name that was seen before is probably declared, so it is not a misspelt keyword.
    pub(super) fn is_first_use(&self, index: usize) -> bool {
        let symbol = self.token(index).data;
        !self.tokens.list[..index]
            .iter()
            .any(|token| token.kind == Identifier && token.data == symbol)
    }

    pub(super) fn starts_line(&self, index: usize) -> bool {
        let Some(before) = index.checked_sub(1).map(|before| self.span(before)) else {
            return true;
        };
        let span = self.span(index);
        let gap = Span { start: before.end, end: span.start.max(before.end), ..span };
        before.file != span.file
            || memchr::memchr2(b'\n', b'\r', self.tokens.sources.text(gap)).is_some()
    }
}
