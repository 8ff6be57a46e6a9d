//! What is not regular in Fortran, once for all engines: it runs the steps in order, and gives each
//! token its place in the file and its text without blanks.

use std::io;
use std::ops::Range;

use retract_scanner::{Class, KindId, Layer, Problem, Scan, Token, TokenKind, Value};

use super::problems::{self, Note};
use super::source::{Aside, Source, Squeezed, TooLong, is_blank};
use super::statement::{Lexeme, Statements};
use super::strict::Strict;
use super::{Fortran, Kind, MAX_STATEMENT_BYTES, values};

/// A batch ends with the first statement that reaches this far.
const BATCH_BYTES: usize = 8192;

pub(super) struct FortranLayer {
    fortran: Fortran,
    source: Source,
    statements: Statements,
    strict: Option<Strict>,
    output: Output,
    /// Whether the next statement is past the limit.
    too_long: bool,
}

/// What the batch cannot hold about its tokens.
#[derive(Default)]
struct Output {
    trivia: bool,
    /// The squeezed text of all its statements, and each token's part of it. An aside has none.
    text: Vec<u8>,
    parts: Vec<Option<Range<u32>>>,
    /// For some errors, by their index.
    notes: Vec<(usize, Note)>,
    /// The offset up to which tokens cover the file, with trivia.
    covered: u64,
}

impl FortranLayer {
    pub(super) fn new(fortran: Fortran, trivia: bool) -> Self {
        Self {
            fortran,
            source: Source::new(fortran, trivia),
            statements: Statements::new(fortran.form),
            strict: fortran.strict.then(|| Strict::new(fortran.form)),
            output: Output { trivia, ..Output::default() },
            too_long: false,
        }
    }

    /// Pushes the tokens of the logical line and its asides, in the order of their starts.
    fn emit(&mut self, scan: &mut Scan<'_>) {
        let Self { source, statements, strict, output, .. } = self;
        let squeezed = &source.squeezed;
        let shift = output.text.len();
        output.text.extend_from_slice(squeezed.text());
        if source.asides.is_empty() && source.cut.is_none() && strict.is_none() && !output.trivia {
            return output.only_tokens(scan, &statements.lexemes, squeezed, shift);
        }
        let mut asides = source.asides.iter().peekable();
        for (index, lexeme) in statements.lexemes.iter().enumerate() {
            let span = squeezed.span(&lexeme.part);
            while let Some(aside) = asides.next_if(|aside| aside.span.start < span.start) {
                output.aside(scan, aside);
            }
            let part = output.part(lexeme, squeezed.text(), shift);
            output.push(scan, lexeme.kind, span.clone(), Some(part.clone()));
            if let Some(cut) = source.cut.as_ref().filter(|_| lexeme.kind.class() == Class::Error) {
                output.note(Note::Cut(cut.clone()));
            }
            if let Some(strict) = strict
                && let Some(what) = strict.review(&statements.lexemes, index, squeezed.text())
            {
                output.push(scan, Kind::NotFortran77, span, Some(part));
                output.note(Note::Forbidden(what));
            }
        }
        asides.for_each(|aside| output.aside(scan, aside));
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
            self.emit(scan);
            offset = scan.input().offset();
            // Ending white space here, and not with the batch, makes it the same for any reader.
            self.output.cover(scan, offset);
        }
    }

    #[inline]
    fn text(&self, index: usize) -> Option<&[u8]> {
        let part = self.output.parts.get(index)?.as_ref()?;
        Some(&self.output.text[part.start as usize..part.end as usize])
    }

    fn value(&self, kind: KindId, text: &[u8]) -> Option<Value> {
        values::of(Kind::from_id(kind), text)
    }

    fn problem(&self, index: usize, token: Token, text: &[u8]) -> Problem {
        let notes = &self.output.notes;
        let found = notes.binary_search_by_key(&index, |(index, _)| *index).ok();
        problems::describe(token, text, self.fortran.form, found.map(|found| &notes[found].1))
    }
}

impl Output {
    fn clear(&mut self, offset: u64) {
        self.text.clear();
        self.parts.clear();
        self.notes.clear();
        self.covered = offset;
    }

    /// Pushes tokens that have nothing between them and nothing to be said of them, as most have.
    #[inline(never)]
    fn only_tokens(
        &mut self,
        scan: &mut Scan<'_>,
        lexemes: &[Lexeme],
        squeezed: &Squeezed,
        shift: usize,
    ) {
        let text = squeezed.text();
        for lexeme in lexemes {
            let Range { start, end } = squeezed.span(&lexeme.part);
            scan.push(Token { kind: lexeme.kind.id(), start, end });
            let part = self.part(lexeme, text, shift);
            self.parts.push(Some(part));
        }
    }

    /// Where a token's text is, given that `squeezed` was copied to `shift`.
    #[inline(always)]
    fn part(&mut self, lexeme: &Lexeme, squeezed: &[u8], shift: usize) -> Range<u32> {
        let Range { start, end } = lexeme.part;
        if lexeme.has_blanks || lexeme.kind == Kind::Boz {
            return self.copy_without_blanks(&squeezed[start..end]);
        }
        (shift + start) as u32..(shift + end) as u32
    }

    #[inline(never)]
    fn copy_without_blanks(&mut self, text: &[u8]) -> Range<u32> {
        let start = self.text.len();
        self.text.extend(text.iter().filter(|&&byte| !is_blank(byte)));
        start as u32..self.text.len() as u32
    }

    fn aside(&mut self, scan: &mut Scan<'_>, aside: &Aside) {
        // The token that a mark is in covers it.
        if aside.kind != Kind::Continuation || aside.span.start >= self.covered {
            self.push(scan, aside.kind, aside.span.clone(), None);
            aside.note.iter().for_each(|note| self.note(note.clone()));
        }
    }

    #[inline]
    fn push(
        &mut self,
        scan: &mut Scan<'_>,
        kind: Kind,
        span: Range<u64>,
        part: Option<Range<u32>>,
    ) {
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
            self.parts.push(None);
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
