//! [`Lines`], the position at which `Spec::parse` stands in the text, which it reads mostly line by line.

use super::{Diagnostic, Problem, Style};
use crate::regex::{PatternProblem, Span, Stray};

/// Lines end with LF or CRLF; or with CR, if most of them do. A byte-order mark and a final Ctrl-Z are
/// no part of the text.
#[derive(Clone, Copy)]
pub(super) struct Lines<'s> {
    pub(super) source: &'s str,
    pub(super) offset: usize,
    pub(super) style: Style,
    pub(super) strays: &'s [Stray],
    /// Whether a CR that no LF follows is a character like any other.
    pub(super) has_raw_returns: bool,
}

impl<'s> Lines<'s> {
    pub(super) fn new(source: &'s str) -> Self {
        let returns =
            source.split('\n').map(|line| line.trim_end_matches('\r').matches('\r').count());
        let mut lines = Self {
            source: source.trim_end_matches('\x1a'),
            offset: 0,
            style: Style::default(),
            strays: &[],
            has_raw_returns: returns.sum::<usize>() < source.matches('\n').count(),
        };
        lines.eat("\u{feff}");
        lines
    }

    pub(super) fn rest(&self) -> &'s str {
        &self.source[self.offset..]
    }

    pub(super) fn at_end(&self) -> bool {
        self.rest().is_empty()
    }

    /// The rest of the line, without blanks at its end.
    pub(super) fn line(&self) -> &'s str {
        self.rest()[..self.line_length()].trim_end_matches([' ', '\t', '\r'])
    }

    /// Whether the line has only blanks left.
    pub(super) fn at_line_end(&self) -> bool {
        let rest = self.rest().trim_start_matches([' ', '\t']);
        let rest = if self.has_raw_returns { rest.trim_start_matches('\r') } else { rest };
        rest.is_empty() || rest.starts_with(is_line_end)
    }

    fn line_length(&self) -> usize {
        let ends = |c| c == '\n' || c == '\r' && !self.has_raw_returns;
        self.rest().find(ends).unwrap_or(self.rest().len())
    }

    /// Where [`line`](Self::line) is.
    pub(super) fn line_span(&self) -> Span {
        self.offset..self.offset + self.line().len()
    }

    /// Moves to the start of the next line, and returns the span of what was left of this one.
    pub(super) fn finish_line(&mut self) -> Span {
        let span = self.line_span();
        self.offset += self.line_length();
        self.eat("\r");
        self.eat("\n");
        span
    }

    pub(super) fn eat(&mut self, expected: &str) -> bool {
        let found = self.rest().starts_with(expected);
        self.offset += if found { expected.len() } else { 0 };
        found
    }

    pub(super) fn eat_while(&mut self, wanted: impl Fn(char) -> bool) -> Span {
        let start = self.offset;
        self.offset = self.source.len() - self.rest().trim_start_matches(wanted).len();
        start..self.offset
    }

    /// Skips blanks within the line, and tells whether there were any.
    pub(super) fn skip_blanks(&mut self) -> bool {
        !self.eat_while(|c| matches!(c, ' ' | '\t')).is_empty()
    }

    pub(super) fn name(&mut self) -> Span {
        self.eat_while(|c| c.is_alphanumeric() || matches!(c, '_' | '-'))
    }

    pub(super) fn text(&self, span: &Span) -> &'s str {
        &self.source[span.clone()]
    }

    /// Reads a block from `opener`, which comes next, to `closer`. Returns what is between them.
    pub(super) fn block(&mut self, opener: &str, closer: &'static str) -> Result<Span, Diagnostic> {
        let start = self.offset + opener.len();
        let length = self.source[start..].find(closer);
        let length = length.ok_or_else(|| unclosed(closer, self.offset..start))?;
        self.offset = start + length + closer.len();
        Ok(start..start + length)
    }
}

pub(super) fn is_line_end(c: char) -> bool {
    matches!(c, '\n' | '\r')
}

pub(super) fn unclosed(closer: &'static str, opener: Span) -> Diagnostic {
    Problem::Pattern(PatternProblem::Unclosed(closer)).at(opener)
}
