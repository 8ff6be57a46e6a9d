//! How [`Source`] reads a line of fixed form, which has the fields of a punched card:
//!
//! ```text
//!   1   5 6 7                                  72 73
//!   label │ code                                │ sequence field
//!         └ continuation mark
//! ```

use retract_scanner::Input;

use super::text::{Piece, could_be_label, count_characters, count_spaces, is_blank};
use super::{LayoutToken, LineRole, Source, TooLong};
use crate::fortran::problems::Note;
use crate::fortran::{Form, Kind};

/// The columns before the code.
const MARGIN: usize = 6;

/// The most continuation lines in a statement of FORTRAN 77.
const STRICT_CONTINUATIONS: usize = 19;

/// The fields of a line.
struct Card<'t> {
    label: Piece<'t>,
    /// Column 6, if it marks a continuation.
    mark: Option<Piece<'t>>,
    code: Piece<'t>,
    rest: Piece<'t>,
}

impl<'t> Card<'t> {
    /// Splits a line that has room for `width` characters of code.
    #[inline]
    fn new(line: Piece<'t>, width: usize) -> Self {
        let (label, mark, body) = match line.text.strip_prefix(&[b' '; MARGIN - 1]) {
            Some([b' ', ..]) => (line.split_at(0).0, None, line.after(MARGIN)),
            Some([b'!'..=b'/' | b'1'..=b'~', ..]) => {
                let (mark, body) = line.after(MARGIN - 1).split_at(1);
                (line.split_at(0).0, Some(mark), body)
            }
            _ => Self::margin(line),
        };
        let (code, rest) = body.split_at_column(width);
        Self { label, mark, code, rest }
    }

    /// The label, the mark, and all that follows them.
    fn margin(line: Piece<'t>) -> (Piece<'t>, Option<Piece<'t>>, Piece<'t>) {
        let (margin, body) = line.split_at_column(MARGIN);
        // A tab leads to column 7, or to column 6 if a digit from 1 to 9 follows.
        if let Some(tab) = margin.text.iter().position(|&byte| byte == b'\t') {
            let (label, body) = (line.split_at(tab).0, line.after(tab + 1));
            let continues = matches!(body.text.first(), Some(b'1'..=b'9'));
            let (mark, body) = body.split_at(usize::from(continues));
            return (label.trim(), continues.then_some(mark), body);
        }
        let (label, mark) = margin.split_at_column(MARGIN - 1);
        let continues = mark.text.first().is_some_and(|&byte| byte != b'0' && !is_blank(byte));
        (label.trim(), continues.then_some(mark), body)
    }

    fn has_numeric_label(&self) -> bool {
        self.label.text.iter().all(|&byte| byte.is_ascii_digit() || is_blank(byte))
    }

    /// The first character, unless it is a continuation mark, and its offset.
    #[inline]
    fn first_character(&self) -> Option<(u8, u64)> {
        let first = match (self.label.text, self.mark) {
            ([], None) => self.code.trim_start(),
            _ => self.label,
        };
        first.text.first().map(|&byte| (byte, first.start))
    }
}

impl Source {
    #[inline(always)]
    pub(super) fn fixed_line(&mut self, line: Piece<'_>, end: u64) -> Result<LineRole, TooLong> {
        let is_marked = is_comment_line(line.text);
        if is_marked && !(self.fortran.d_lines && matches!(line.text[0], b'D' | b'd')) {
            self.comment_line(line);
            if self.fortran.strict && !matches!(line.text[0], b'C' | b'c' | b'*') {
                self.report_extension(
                    "comment lines but those with `C` or `*`",
                    line.split_at(1).0,
                );
            }
            return Ok(LineRole::Taken);
        }
        if line.text.starts_with(b"#") {
            self.preprocessor_line(line, end);
            return Ok(LineRole::Taken);
        }
        let mut card = Card::new(line, self.width().unwrap_or(usize::MAX));
        if is_marked {
            self.report_extension("`D` lines", line.split_at(1).0);
            card.label = card.label.after(1).trim_start();
        }
        let from = |offset: u64| line.after((offset - line.start) as usize);
        // A zero in column 6 starts a statement, even on a line with no code.
        let first = card.first_character();
        let first = if line.text.starts_with(b"     0") { Some((b'0', line.start)) } else { first };
        match (first, card.mark) {
            (None, None) => self.add_trivia(Kind::SequenceField, card.rest),
            (Some((b'!', offset)), _) => self.trailing_comment(from(offset)),
            (Some((b'#', offset)), _) => self.preprocessor_line(from(offset), end),
            (_, None) if self.lines > 0 => return Ok(LineRole::Next),
            (first, _) if self.branches.diverts && self.divert(line, first.is_none()) => {
                return Ok(LineRole::Next);
            }
            (_, None) => self.initial_line(line, &card),
            (None, Some(_)) if self.ended_early => return Err(TooLong),
            (None, Some(mark)) => self.continuation_line(line, &card, mark),
            (Some(_), Some(_)) => return Ok(self.misaligned_line(line, &card)),
        }
        Ok(LineRole::Taken)
    }

    /// Whether the next line plainly starts a fixed-form statement. Most do, and this spares them
    /// being split twice: once to end the statement before, and once for their own.
    #[inline]
    pub(super) fn is_at_statement(&self, input: &mut Input<'_>) -> bool {
        if self.fortran.form != Form::Fixed {
            return false;
        }
        let Some(([label @ .., b' '], body)) = input.ahead().split_first_chunk::<MARGIN>() else {
            return false;
        };
        let code = &body[..body.len().min(self.width().unwrap_or(usize::MAX))];
        (*label == [b' '; MARGIN - 1]
            || label.iter().all(|&byte| byte == b' ' || byte.is_ascii_digit()))
            && code.get(count_spaces(code)).is_some_and(u8::is_ascii_alphabetic)
    }

    /// In a strict scan, reports something that FORTRAN 77 lacks.
    pub(super) fn report_extension(&mut self, what: &'static str, piece: Piece<'_>) {
        if self.fortran.strict {
            let note = Some(Note::Forbidden(what));
            self.layout.push(LayoutToken { kind: Kind::NotFortran77, span: piece.span(), note });
        }
    }

    /// The columns for code.
    fn width(&self) -> Option<usize> {
        self.fortran.line_length.map(|columns| columns - MARGIN)
    }

    #[inline(always)]
    fn initial_line(&mut self, line: Piece<'_>, card: &Card<'_>) {
        self.ended_early = false;
        if !card.has_numeric_label() {
            self.add_layout(Kind::BadLabel, card.label);
        } else if !card.label.text.is_empty() {
            self.squeezed.label(card.label);
        }
        self.code(line, card);
    }

    fn continuation_line(&mut self, line: Piece<'_>, card: &Card<'_>, mark: Piece<'_>) {
        match self.lines {
            0 => self.add_layout(Kind::NothingToContinue, mark),
            _ => self.add_trivia(Kind::Continuation, mark),
        }
        if self.lines == STRICT_CONTINUATIONS + 1 {
            self.report_extension("statements with more than 19 continuation lines", mark);
        }
        self.squeezed.pad(card.code.text.first());
        self.code(line, card);
    }

    /// A line with text both in the label field and in column 6, which is most likely code that
    /// starts too early. It is one error, since any tokens in it would be cut at column 6.
    fn misaligned_line(&mut self, line: Piece<'_>, card: &Card<'_>) -> LineRole {
        if card.has_numeric_label() {
            self.add_layout(Kind::LabelledContinuation, line.trim());
        } else if self.lines > 0 {
            return LineRole::Next;
        } else {
            self.add_layout(Kind::BadLabel, line.trim());
        }
        self.lines += 1;
        LineRole::Taken
    }

    #[inline(always)]
    fn code(&mut self, line: Piece<'_>, card: &Card<'_>) {
        (self.lines, self.branches.has_left) = (self.lines + 1, false);
        let code = card.code.trim_end();
        let comment = self.squeezed.append(code).map(|at| (code.start - line.start) as usize + at);
        if self.fortran.strict {
            let end = comment.unwrap_or((code.span().end - line.start) as usize);
            if let Some(tab) = memchr::memchr(b'\t', &line.text[..end]) {
                self.report_extension("tabs", line.after(tab).split_at(1).0);
            }
        }
        if let Some(comment) = comment {
            self.squeezed.set_padding(1);
            return self.trailing_comment(line.after(comment));
        }
        // Inside a constant the blanks count, and so do those that would fill the card.
        if self.squeezed.is_in_constant() {
            self.squeezed.append(card.code.after(code.text.len()));
            let missing = self.width().map_or(0, |width| width - count_characters(card.code.text));
            self.squeezed.set_padding(missing);
        } else if matches!(code.text.last(), Some(b'\'' | b'"')) {
            // Unless a string ends in the last column, a quote on the next line starts another.
            let is_short =
                self.width().is_some_and(|width| code.split_at_column(width - 1).1.text.is_empty());
            self.squeezed.set_padding(usize::from(is_short));
        }
        self.overflow(card.code, card.rest);
    }

    fn trailing_comment(&mut self, comment: Piece<'_>) {
        self.add_trivia(Kind::Comment, comment);
        self.report_extension("`!` comments", comment.split_at(1).0);
    }
}

/// The code of a line before its byte at `index`, and whether the line is a continuation. `None` if
/// that byte is in a comment line or is the continuation mark.
pub(super) fn code_before(line: Piece<'_>, index: usize) -> Option<(Piece<'_>, bool)> {
    let (card, offset) = (Card::new(line, usize::MAX), line.start + index as u64);
    let is_comment = is_comment_line(line.text) || card.label.text.starts_with(b"!");
    let is_mark = card.label.text.is_empty() && card.mark.is_some_and(|mark| mark.start == offset);
    let code = card.code.split_at(offset.saturating_sub(card.code.start) as usize).0;
    (!is_comment && !is_mark).then_some((code, card.label.text.is_empty() && card.mark.is_some()))
}

/// Whether column 1 makes the line a comment. A `D` marks a line for debugging, which is one too.
#[inline]
pub(super) fn is_comment_line(line: &[u8]) -> bool {
    match line {
        [b'C' | b'c' | b'*' | b'!', ..] => true,
        [b'D' | b'd', rest @ ..] => could_be_label(rest, MARGIN - 2),
        _ => false,
    }
}
