//! How [`Source`] reads a line of free form. An `&` at the end of a line continues it, from after
//! the `&` that may start the next.

use super::text::{Piece, is_blank, strip_caseless};
use super::{LineRole, Source};
use crate::fortran::Kind;

impl Source {
    pub(super) fn free_line(&mut self, line: Piece<'_>, end: u64) -> LineRole {
        let (code, rest) = line.split_at_column(self.fortran.line_length.unwrap_or(usize::MAX));
        let trimmed = code.trim();
        let from = |offset: u64| line.after((offset - line.start) as usize);
        match trimmed.text.first() {
            None => self.add_trivia(Kind::SequenceField, rest),
            Some(b'!') => self.comment_line(from(trimmed.start)),
            Some(b'#') => self.preprocessor_line(from(trimmed.start), end),
            Some(&first) if self.branches.diverts && self.divert(line, first == b'&') => {
                return LineRole::Next;
            }
            Some(_) if self.lines == 0 && is_fixed_form_comment(line) => {
                self.add_layout(Kind::FixedFormComment, line.trim());
            }
            Some(_) => {
                let is_marked = self.lines == 0 && self.is_fixed_form_continuation(line);
                let (mark, unmarked) = trimmed.split_at(usize::from(is_marked));
                self.add_layout(Kind::FixedFormContinuation, mark);
                let body = self.join(unmarked);
                match self.continued_code(body) {
                    Some(comment) => self.add_trivia(Kind::Comment, from(comment)),
                    None => self.overflow(code, rest),
                }
                if self.ampersand.is_none() {
                    return LineRole::Last;
                }
            }
        }
        LineRole::Taken
    }

    /// Whether a line starts in column 6 with a sign, or with a digit after an unfinished statement.
    fn is_fixed_form_continuation(&self, line: Piece<'_>) -> bool {
        match line.text.strip_prefix(b"     ") {
            Some([b'1'..=b'9', ..]) => matches!(self.last_byte, b',' | b'+' | b'-' | b'(' | b'='),
            Some([mark, ..]) => b"$+*.>-/:".contains(mark),
            _ => false,
        }
    }

    /// Joins a line to the one before, and gives what follows its leading `&`.
    fn join<'t>(&mut self, code: Piece<'t>) -> Piece<'t> {
        let is_continuation = self.ampersand.take().is_some();
        (self.lines, self.branches.has_left) = (self.lines + 1, false);
        let (mark, body) = code.split_at(usize::from(code.text.starts_with(b"&")));
        match (is_continuation, mark.text) {
            (true, []) => self.squeezed.separate(),
            (true, _) => self.add_trivia(Kind::Continuation, mark),
            (false, []) if is_labelled_format(body) => self.squeezed.drop_blanks(),
            (false, []) => {}
            (false, _) => self.add_layout(Kind::NothingToContinue, mark),
        }
        // A line with only an `&` continues the statement, and is itself continued.
        if is_continuation && matches!(body.trim_start().text, [] | [b'!', ..]) {
            self.ampersand =
                (!self.squeezed.is_in_constant() || body.text.is_empty()).then(|| mark.span());
        }
        body
    }

    /// Appends code, less the `&` that may end it. Gives the offset of its comment, if it has one.
    fn continued_code(&mut self, code: Piece<'_>) -> Option<u64> {
        let (code, last) = code.split_at(code.text.len() - usize::from(code.text.ends_with(b"&")));
        let comment = self.squeezed.append(code);
        let mark = match comment.map(|at| code.split_at(at).0.trim_end()) {
            None => last,
            Some(before) if before.text.ends_with(b"&") && self.squeezed.take_back_ampersand() => {
                before.after(before.text.len() - 1)
            }
            Some(before) => before.split_at(0).0,
        };
        if !mark.text.is_empty() {
            self.add_trivia(Kind::Continuation, mark);
            self.ampersand = Some(mark.span());
        }
        comment.map(|at| code.start + at as u64)
    }
}

/// Whether a line starts a `FORMAT` statement, in which blanks mean nothing even in free form.
fn is_labelled_format(code: Piece<'_>) -> bool {
    code.text.first().is_some_and(u8::is_ascii_digit) && is_format(code.text)
}

/// Whether `FORMAT (` starts some code, after any label.
pub(super) fn is_format(code: &[u8]) -> bool {
    let label = code.iter().take_while(|&&byte| byte.is_ascii_digit() || is_blank(byte)).count();
    strip_caseless(&code[label..], "format")
        .is_some_and(|rest| rest.trim_ascii_start().starts_with(b"("))
}

/// Whether a line starts as no statement can, and as a comment does in fixed form.
fn is_fixed_form_comment(line: Piece<'_>) -> bool {
    match line.text {
        [b'*', ..] | [b'C' | b'c'] => true,
        [b'C' | b'c', b'-' | b'*' | b'.' | b'+', ..] | [b'C' | b'c', b'=', b'=', ..] => true,
        [b'C' | b'c', second, ..] if is_blank(*second) => {
            let next = line.after(1).trim_start().text.first();
            next.is_none_or(|byte| !b"=(%[:&!".contains(byte))
        }
        _ => false,
    }
}
