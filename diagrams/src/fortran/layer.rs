//! Fortran's `Layer`: the part of scanning that no automaton can do. The `Lexer` calls it for each
//! batch of tokens. It runs `source` and `statement`, and gives each token its span in the file.

use std::io;
use std::ops::Range;

use retract_scanner::{Class, KindId, Layer, Problem, Scan, Token, TokenKind, Value};

use super::problems::{self, Note};
use super::source::{LayoutToken, Source, Squeezed, TooLong, is_blank};
use super::statement::{Lexeme, Statements};
use super::strict::Strict;
use super::{Cpp, Fortran, Kind, MAX_STATEMENT_BYTES, values};

/// A batch ends with the first statement that reaches this far.
const BATCH_BYTES: usize = 8192;

/// The part of a layout token, whose text is in the file alone. It lies past the end of any text.
const NO_PART: Range<u32> = u32::MAX..u32::MAX;

#[derive(Clone)]
pub(super) struct FortranLayer {
    fortran: Fortran,
    source: Source,
    statements: Statements,
    strict: Option<Strict>,
    output: Output,
    /// Whether the next statement is past the limit.
    too_long: bool,
}

/// What is kept about the batch's tokens beside their kinds and spans.
#[derive(Clone, Default)]
struct Output {
    trivia: bool,
    /// The squeezed text of all its statements, and each token's part of it, or [`NO_PART`].
    text: Vec<u8>,
    parts: Vec<Range<u32>>,
    /// The notes on some error tokens, by the token's index.
    notes: Vec<(usize, Note)>,
    /// If trivia are kept, the offset up to which tokens cover the file.
    covered: u64,
}

impl FortranLayer {
    pub(super) fn new(
        fortran: Fortran,
        trivia: bool,
        defines: &[(String, Option<String>)],
    ) -> Self {
        Self {
            fortran,
            source: Source::new(fortran, trivia, defines),
            statements: Statements::new(fortran.form),
            strict: fortran.strict.then(|| Strict::new(fortran.form)),
            output: Output { trivia, ..Output::default() },
            too_long: false,
        }
    }

    /// Pushes the tokens of the logical line and its layout tokens, in the order of their starts.
    fn emit(&mut self, scan: &mut Scan<'_>) {
        let Self { source, statements, strict, output, .. } = self;
        let squeezed = &source.squeezed;
        let base = output.text.len();
        output.text.extend_from_slice(squeezed.text());
        let is_plain = source.layout.is_empty() && source.lost_code.is_none();
        if is_plain && strict.is_none() && !output.trivia {
            return output.push_plain(scan, &statements.lexemes, squeezed, base);
        }
        let mut layout = source.layout.iter().peekable();
        for (index, lexeme) in statements.lexemes.iter().enumerate() {
            let span = squeezed.span(&lexeme.part);
            while let Some(token) = layout.next_if(|token| token.span.start < span.start) {
                output.add_layout(scan, token);
            }
            let part = output.part(lexeme, squeezed.text(), base);
            output.push(scan, lexeme.kind, span.clone(), part.clone());
            let is_error = lexeme.kind.class() == Class::Error;
            if let Some(lost_code) = source.lost_code.as_ref().filter(|_| is_error) {
                output.note(Note::LostCode(lost_code.clone()));
            }
            if let Some(strict) = strict
                && let Some(what) = strict.check(&statements.lexemes, index, squeezed.text())
            {
                output.push(scan, Kind::NotFortran77, span, part);
                output.note(Note::Forbidden(what));
            }
        }
        layout.for_each(|token| output.add_layout(scan, token));
    }

    /// Warns of what may have been misread in the logical line.
    #[inline(never)]
    fn warn(&mut self, scan: &mut Scan<'_>) {
        let Self { source, statements, .. } = self;
        let mut doubts = std::mem::take(&mut source.doubts);
        doubts.extend(
            statements.doubts.drain(..).map(|(doubt, part)| (doubt, source.squeezed.span(&part))),
        );
        doubts.sort_by_key(|(_, span)| span.start);
        doubts.into_iter().for_each(|(doubt, span)| scan.warn(doubt.describe(span)));
    }
}

impl Layer for FortranLayer {
    fn fill(&mut self, scan: &mut Scan<'_>) {
        if self.too_long {
            return scan.stop(statement_too_long());
        }
        let mut offset = scan.input().offset();
        // No statement is started beyond what is loaded, so that a terminal need not wait.
        let reach = offset + scan.input().ahead().len().min(BATCH_BYTES) as u64;
        self.output.clear(offset);
        while offset < reach {
            if let Err(TooLong) = self.source.read(scan.input()) {
                // The statements before it are good, so the next batch is the one to fail.
                let excess = scan.input().offset() - offset;
                scan.input().retract(excess as usize);
                self.too_long = true;
                break;
            }
            self.statements.scan(scan, &self.source);
            scan.locate(|part| self.source.squeezed.span(part));
            if !self.statements.lexemes.is_empty() || !self.source.layout.is_empty() {
                self.emit(scan);
            }
            if !self.source.doubts.is_empty() || !self.statements.doubts.is_empty() {
                self.warn(scan);
            }
            offset = scan.input().offset();
            // White space ends with the line, so that tokens do not depend on the size of reads.
            self.output.cover(scan, offset);
        }
    }

    #[inline]
    fn text(&self, index: usize) -> Option<&[u8]> {
        let part = self.output.parts.get(index)?;
        self.output.text.get(part.start as usize..part.end as usize)
    }

    fn value(&self, kind: KindId, text: &[u8]) -> Option<Value> {
        values::of(Kind::from_id(kind), text)
    }

    fn problem(&self, index: usize, token: Token, text: &[u8]) -> Problem {
        let notes = &self.output.notes;
        let found = notes.binary_search_by_key(&index, |(index, _)| *index).ok();
        let note = found.map(|found| &notes[found].1);
        let problem = problems::describe(token, text, self.fortran.form, note);
        let follows_directive = self.source.first_directive.is_some_and(|at| at < token.start);
        let may_need_cpp = match self.fortran.cpp {
            Cpp::Unknown => follows_directive,
            Cpp::Expected => true,
            Cpp::Done => false,
        };
        match may_need_cpp && !matches!(note, Some(Note::Forbidden(_))) {
            true => problems::suggest_preprocessing(problem),
            false => problem,
        }
    }

    fn snapshot(&self) -> Option<Box<dyn Layer>> {
        Some(Box::new(self.clone()))
    }
}

impl Output {
    fn clear(&mut self, offset: u64) {
        self.text.clear();
        self.parts.clear();
        self.notes.clear();
        self.covered = offset;
    }

    /// The fast path: pushes the tokens of a line that has no layout tokens and needs no notes.
    #[inline(never)]
    fn push_plain(
        &mut self,
        scan: &mut Scan<'_>,
        lexemes: &[Lexeme],
        squeezed: &Squeezed,
        base: usize,
    ) {
        let span_of = squeezed.spans();
        scan.push_all(lexemes.iter().map(|lexeme| {
            let Range { start, end } = span_of(&lexeme.part);
            Token { kind: lexeme.kind.id(), start, end }
        }));
        let (first, mut has_blanks) = (self.parts.len(), false);
        self.parts.extend(lexemes.iter().map(|lexeme| {
            has_blanks |= lexeme.has_blanks | (lexeme.kind == Kind::Boz);
            (base + lexeme.part.start) as u32..(base + lexeme.part.end) as u32
        }));
        for (index, lexeme) in lexemes.iter().enumerate().take_while(|_| has_blanks) {
            self.parts[first + index] = self.part(lexeme, squeezed.text(), base);
        }
    }

    /// Where a token's text is, given that `squeezed` was copied to `self.text` at `base`.
    #[inline(always)]
    fn part(&mut self, lexeme: &Lexeme, squeezed: &[u8], base: usize) -> Range<u32> {
        let Range { start, end } = lexeme.part;
        if lexeme.has_blanks || lexeme.kind == Kind::Boz {
            return self.copy_without_blanks(&squeezed[start..end]);
        }
        (base + start) as u32..(base + end) as u32
    }

    #[inline(never)]
    fn copy_without_blanks(&mut self, text: &[u8]) -> Range<u32> {
        let start = self.text.len();
        self.text.extend(text.iter().filter(|&&byte| !is_blank(byte)));
        start as u32..self.text.len() as u32
    }

    fn add_layout(&mut self, scan: &mut Scan<'_>, token: &LayoutToken) {
        // A continuation mark in the middle of a token is no token of its own.
        if token.kind != Kind::Continuation || token.span.start >= self.covered {
            self.push(scan, token.kind, token.span.clone(), NO_PART);
            token.note.iter().for_each(|note| self.note(note.clone()));
        }
    }

    #[inline]
    fn push(&mut self, scan: &mut Scan<'_>, kind: Kind, span: Range<u64>, part: Range<u32>) {
        if self.trivia {
            self.cover(scan, span.start);
            self.covered = self.covered.max(span.end);
        }
        scan.push(Token { kind: kind.id(), start: span.start, end: span.end });
        self.parts.push(part);
    }

    /// With trivia, makes white space of whatever lies before `end` and is in no token.
    #[inline]
    fn cover(&mut self, scan: &mut Scan<'_>, end: u64) {
        if self.trivia && self.covered < end {
            scan.push(Token { kind: Kind::Whitespace.id(), start: self.covered, end });
            self.parts.push(NO_PART);
            self.covered = end;
        }
    }

    /// Attaches a note to the last token.
    fn note(&mut self, note: Note) {
        self.notes.push((self.parts.len() - 1, note));
    }
}

fn statement_too_long() -> io::Error {
    let limit = MAX_STATEMENT_BYTES >> 20;
    let message = format!("a statement or line is longer than the limit of {limit} MiB");
    io::Error::new(io::ErrorKind::InvalidData, message)
}
