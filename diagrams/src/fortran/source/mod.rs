//! The first step of `layer.rs`. [`Source`] reads a line and those that continue it, sets comments
//! and directives apart, and leaves the code in one piece, as a [`Squeezed`].

mod branches;
mod directives;
mod fixed;
mod free;
mod joins;
mod squeeze;
mod text;

use std::ops::Range;

use retract_scanner::Input;

use super::cpp::{Joined, Macros, Output};
use super::problems::{Doubt, LostCode, Note};
use super::{Cpp, Form, Fortran, Kind, MAX_STATEMENT_BYTES};
use branches::Branches;
pub(super) use branches::Conditional;
pub(super) use squeeze::{Hollerith, Squeezed};
use text::Piece;
pub(super) use text::{count_characters, is_blank, is_name_character};

/// How far the fast paths look for line ends.
const FAST_PATH_BYTES: usize = 4096;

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
    /// Where in its code such lines stood.
    pub(super) boundaries: Vec<usize>,
    /// Whether it takes up a statement that an earlier branch has begun, and whether a later will.
    pub(super) is_resumed: bool,
    pub(super) goes_on: bool,
    /// What may have been misread in its lines.
    pub(super) doubts: Vec<(Doubt, Range<u64>)>,
    /// The offset of the file's first line for the C preprocessor.
    pub(super) first_directive: Option<u64>,
    /// The first code that was lost beyond the last column.
    pub(super) lost_code: Option<LostCode>,
    /// How many lines of code it has so far.
    lines: usize,
    /// In free form, the `&` that waits for a line.
    ampersand: Option<Range<u64>>,
    /// The last byte of the statement before.
    last_byte: u8,
    /// Whether the file's name, or a directive in it, shows that it is meant for the preprocessor.
    pub(super) expects_cpp: bool,
    /// No C comment ends before this offset.
    no_closer_before: u64,
    branches: Branches,
    macros: Macros,
    /// Room to work out an `#if`.
    condition: Option<Box<(Joined, Output)>>,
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
    pub(super) fn new(
        fortran: Fortran,
        trivia: bool,
        defines: &[(String, Option<String>)],
    ) -> Self {
        Self {
            fortran,
            trivia,
            squeezed: Squeezed::default(),
            layout: Vec::new(),
            conditionals: Vec::new(),
            boundaries: Vec::new(),
            is_resumed: false,
            goes_on: false,
            doubts: Vec::new(),
            first_directive: None,
            lost_code: None,
            lines: 0,
            ampersand: None,
            last_byte: 0,
            expects_cpp: fortran.cpp == Cpp::Expected,
            no_closer_before: 0,
            branches: Branches::default(),
            macros: Macros::new(defines).0,
            condition: None,
            ended_early: false,
        }
    }

    /// Reads the next logical line, or one line that holds no code.
    #[inline(never)]
    pub(super) fn read(&mut self, input: &mut Input<'_>) -> Result<(), TooLong> {
        let start = input.offset();
        self.squeezed.clear(start, self.fortran.form);
        self.layout.clear();
        self.conditionals.clear();
        self.boundaries.clear();
        (self.lost_code, self.lines, self.is_resumed, self.goes_on) = (None, 0, false, false);
        self.branches.statement = start;
        loop {
            let (offset, lines, ahead) = (input.offset(), self.lines, input.ahead());
            let ahead = &ahead[..ahead.len().min(FAST_PATH_BYTES)];
            let (end, role) = match joins::plain_line(ahead) {
                Some((length, next)) => {
                    let end = offset + length as u64;
                    let role = self.line(Piece::of_line(&ahead[..length], offset), end)?;
                    if let LineRole::Next = role {
                        break;
                    }
                    let skipped = self.skipped_comments(&ahead[next..]);
                    input.skip(next + skipped);
                    (end, role)
                }
                None => {
                    let Some(span) = next_line(input)? else { break };
                    let role = self.line_with_joins(input, span.clone())?;
                    if let LineRole::Next = role {
                        input.retract((input.offset() - span.start) as usize);
                        break;
                    }
                    // The lines that are tied to this one count too.
                    (span.end.max(input.offset().saturating_sub(2)), role)
                }
            };
            if self.squeezed.text().len().max((end - start) as usize) > MAX_STATEMENT_BYTES {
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
        self.borrow_rest(input);
        self.finish();
        Ok(())
    }

    /// The length of the comment lines and empty lines that start `text`, if no token is wanted
    /// for them and they need no `joins`.
    #[inline(always)]
    fn skipped_comments(&self, text: &[u8]) -> usize {
        if self.trivia || self.fortran.strict {
            return 0;
        }
        let (is_fixed, mut at) = (self.fortran.form == Form::Fixed, 0);
        loop {
            let rest = &text[at..];
            let is_comment =
                |first| first == b'!' || is_fixed & matches!(first, b'C' | b'c' | b'*');
            let length = match rest.first() {
                Some(b'\n') => Some(1),
                Some(&first) if !is_comment(first) => None,
                _ if self.expects_cpp => joins::plain_line(rest).map(|(_, next)| next),
                _ => memchr::memchr2(b'\n', b'\r', rest).map(|length| length + 1),
            };
            let Some(length) = length else { break };
            at += length;
        }
        at
    }

    /// Takes a line, which ends at `end` in the file.
    #[inline(always)]
    fn line(&mut self, line: Piece<'_>, end: u64) -> Result<LineRole, TooLong> {
        match self.fortran.form {
            Form::Fixed => self.fixed_line(line, end),
            Form::Free => Ok(self.free_line(line, end)),
        }
    }

    fn finish(&mut self) {
        self.squeezed.finish();
        if self.fortran.form == Form::Free {
            let last = self.squeezed.text().trim_ascii_end().last();
            self.last_byte = *last.unwrap_or(&self.last_byte);
        }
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
