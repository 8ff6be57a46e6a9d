//! The first step of `layer.rs`. [`Source`] reads a line and those that continue it, sets comments
//! and directives apart, and leaves the code in one piece, as a [`Squeezed`].

mod directives;
mod fixed;
mod free;
mod squeeze;
mod text;

use std::ops::Range;

use retract_scanner::Input;

use super::problems::{LostCode, Note};
use super::{Form, Fortran, Kind, MAX_STATEMENT_BYTES};
pub(super) use directives::Conditional;
pub(super) use squeeze::{Hollerith, Squeezed};
use text::Piece;
pub(super) use text::{count_characters, is_blank, is_name_character};

/// Reads one logical line at a time: a line and all that continue it.
#[derive(Clone)]
pub(super) struct Source {
    fortran: Fortran,
    trivia: bool,
    /// The code of the logical line.
    pub(super) squeezed: Squeezed,
    /// The comments, directives and errors of layout in its lines, in order.
    pub(super) layout: Vec<LayoutToken>,
    /// The `#if` lines and the like that come after its start.
    pub(super) conditionals: Vec<Conditional>,
    /// The first code that was lost beyond the last column.
    pub(super) lost_code: Option<LostCode>,
    /// How many lines of code it has so far.
    lines: usize,
    /// In free form, the `&` that waits for a line.
    ampersand: Option<Range<u64>>,
    /// The last byte of the statement before.
    last_byte: u8,
    /// Whether the last line was for the preprocessor and ended in a backslash.
    in_directive: bool,
    /// Whether so many comments followed the last statement that it was ended to save memory.
    ended_early: bool,
}

/// A token that is no part of any statement: trivia, or an error in the layout.
#[derive(Clone)]
pub(super) struct LayoutToken {
    pub(super) kind: Kind,
    pub(super) span: Range<u64>,
    pub(super) note: Option<Note>,
}

/// A statement or a line is longer than [`MAX_STATEMENT_BYTES`].
pub(super) struct TooLong;

/// What a line means for the logical line that is being read.
enum LineRole {
    Taken,
    /// It was taken, and no line can follow.
    Last,
    /// It starts the next.
    Next,
}

impl Source {
    pub(super) fn new(fortran: Fortran, trivia: bool) -> Self {
        Self {
            fortran,
            trivia,
            squeezed: Squeezed::default(),
            layout: Vec::new(),
            conditionals: Vec::new(),
            lost_code: None,
            lines: 0,
            ampersand: None,
            last_byte: 0,
            in_directive: false,
            ended_early: false,
        }
    }

    /// Reads the next logical line, or one line that holds no code.
    pub(super) fn read(&mut self, input: &mut Input<'_>) -> Result<(), TooLong> {
        let start = input.offset();
        self.squeezed.clear(start, self.fortran.form);
        self.layout.clear();
        self.conditionals.clear();
        (self.lost_code, self.lines) = (None, 0);
        while let Some(span) = next_line(input)? {
            let lines = self.lines;
            let role = self.line(Piece::of_line(&input.slice(span.clone()), span.start))?;
            if let LineRole::Next = role {
                input.retract((input.offset() - span.start) as usize);
                break;
            }
            if self.squeezed.text().len().max((span.end - start) as usize) > MAX_STATEMENT_BYTES {
                self.ended_early = self.lines == lines && self.ampersand.is_none();
                if self.ended_early {
                    break;
                }
                return Err(TooLong);
            }
            if self.lines == 0 || matches!(role, LineRole::Last) || self.is_at_statement(input) {
                break;
            }
        }
        self.finish();
        Ok(())
    }

    fn line(&mut self, line: Piece<'_>) -> Result<LineRole, TooLong> {
        if self.in_directive {
            self.preprocessor_line(line);
            return Ok(LineRole::Taken);
        }
        match self.fortran.form {
            Form::Fixed => self.fixed_line(line),
            Form::Free => Ok(self.free_line(line)),
        }
    }

    fn finish(&mut self) {
        self.squeezed.finish();
        self.last_byte = *self.squeezed.text().trim_ascii_end().last().unwrap_or(&self.last_byte);
        if let Some(span) = self.ampersand.take() {
            self.layout.retain(|token| token.span != span);
            let index = self.layout.partition_point(|token| token.span.start < span.start);
            let kind = Kind::MissingContinuation;
            self.layout.insert(index, LayoutToken { kind, span, note: None });
        }
    }

    #[inline]
    fn add_trivia(&mut self, kind: Kind, piece: Piece<'_>) {
        if self.trivia {
            self.add_layout(kind, piece.trim());
        }
    }

    fn add_layout(&mut self, kind: Kind, piece: Piece<'_>) {
        if !piece.text.is_empty() {
            self.layout.push(LayoutToken { kind, span: piece.span(), note: None });
        }
    }

    /// Notes what a line holds beyond its last column, after `code`.
    #[inline]
    fn overflow(&mut self, code: Piece<'_>, rest: Piece<'_>) {
        self.add_trivia(Kind::SequenceField, rest);
        let is_number = |field: &[u8; 8]| field.iter().all(|&byte| is_name_character(byte));
        if !rest.text.is_empty() && !rest.text.try_into().is_ok_and(is_number) {
            self.check_lost_code(code, rest);
        }
    }

    /// Unlike a sequence number, lost code has punctuation or goes on from the last column.
    fn check_lost_code(&mut self, code: Piece<'_>, rest: Piece<'_>) {
        let (lost, _) = rest.split_at(memchr::memchr(b'!', rest.text).unwrap_or(rest.text.len()));
        let adjoins = [code.text.last(), lost.text.first()].map(|end| end.copied());
        let is_code = lost.text.iter().any(|byte| b"'\"()[]/,=*+&".contains(byte))
            || adjoins.iter().all(|end| end.is_some_and(|byte| !is_blank(byte)));
        if let Some(column) = self.fortran.line_length.filter(|_| is_code) {
            let needed = column + count_characters(lost.trim_end().text);
            let span = lost.trim().span();
            let all = self.lost_code.get_or_insert(LostCode { span, column, needed });
            all.needed = all.needed.max(needed);
        }
    }
}

/// Moves past the next line, and gives its span without the line end.
#[inline]
fn next_line(input: &mut Input<'_>) -> Result<Option<Range<u64>>, TooLong> {
    let start = input.offset();
    loop {
        let ahead = input.ahead();
        let found = memchr::memchr2(b'\n', b'\r', ahead).map(|length| (length, ahead[length]));
        let length = found.map_or(ahead.len(), |(length, _)| length);
        let end = input.offset() + length as u64;
        if end - start > MAX_STATEMENT_BYTES as u64 {
            return Err(TooLong);
        }
        match found {
            Some((_, terminator)) => {
                let is_pair = terminator == b'\r' && input.byte_at(end + 1) == Some(b'\n');
                input.skip(length + 1 + usize::from(is_pair));
                return Ok(Some(start..end));
            }
            None if length == 0 => return Ok((end > start).then_some(start..end)),
            None => input.skip(length),
        }
    }
}
