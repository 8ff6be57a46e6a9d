//! `retract lex --preprocess`: prints what a language's preprocessor gives, each token with the file
//! and the place that it came from.

use std::cell::RefCell;

use retract_diagrams::preprocess::{Consumer, Files, Place, Severity as Gravity};
use retract_scanner::{KindId, Language, Lexer, Position, Problem, SymbolTable, Token};

use super::json::Json;
use super::table::Table;
use super::{Format, Job};
use crate::diagnostic::{Diagnostic, Label, Severity};
use crate::files::Source;
use crate::ordered_output::Sink;
use crate::status::Failure;

pub(super) struct Printer<'a, 'q, 'r> {
    job: &'a Job<'a>,
    language: &'a dyn Language,
    sink: &'a RefCell<Sink<'q, 'r>>,
    files: Vec<SeenFile>,
    table: Option<Table>,
    /// One for all the files, so that a name has one number.
    symbols: SymbolTable,
    counts: Vec<u64>,
    /// How many more diagnostics could be shown, and how many errors came after those.
    remaining: usize,
    unshown: u64,
    written: Result<(), Failure>,
}

struct SeenFile {
    source: Source,
    /// Made for the first token, since many included files have none.
    json: Option<Json>,
    /// The offset and position that were asked for last.
    latest: (usize, Position),
}

impl<'a, 'q, 'r> Printer<'a, 'q, 'r> {
    pub(super) fn new(
        job: &'a Job<'a>,
        language: &'a dyn Language,
        sink: &'a RefCell<Sink<'q, 'r>>,
    ) -> Self {
        Self {
            job,
            language,
            sink,
            files: Vec::new(),
            table: None,
            symbols: SymbolTable::new(language.is_caseless()),
            counts: vec![0; language.kinds().len()],
            remaining: job.remaining,
            unshown: 0,
            written: Ok(()),
        }
    }

    pub(super) fn finish(self, name: &str) -> Result<(), Failure> {
        self.job.add_counts(self.language.kinds(), self.counts);
        self.sink.borrow_mut().count_errors(name, self.unshown);
        self.written
    }

    fn see(&mut self, files: &Files) {
        self.files.extend(files.list()[self.files.len()..].iter().map(|file| SeenFile {
            source: Source::new(&file.name, &file.text[..]),
            json: None,
            latest: (0, Position { line: 0, column: 0 }),
        }));
    }
}

impl SeenFile {
    /// Counts on from the last position if it can, so that a long line takes linear time.
    fn position(&mut self, offset: usize) -> Position {
        let offset = offset.min(self.source.text.len());
        let (line, line_start) = self.source.line_of(offset);
        let (from, column) = match self.latest {
            (from, known) if known.line == line && from <= offset => (from, known.column),
            _ => (line_start, 1),
        };
        let passed = Position::of(&self.source.text[from..], offset - from).column - 1;
        self.latest = (offset, Position { line, column: column + passed });
        self.latest.1
    }
}

impl Consumer for Printer<'_, '_, '_> {
    fn token(&mut self, files: &Files, kind: KindId, place: Place, lexer: &mut Lexer<'_>) {
        self.counts[kind.index()] += 1;
        let format = self.job.args.format;
        if format == Format::Count || self.written.is_err() {
            return;
        }
        self.see(files);
        let file = &mut self.files[place.file];
        let token = Token { kind, start: place.span.start, end: place.span.end };
        let position = file.position(token.start as usize);
        let name = &file.source.name;
        let symbol = |lexer: &mut Lexer<'_>| {
            let own = lexer.symbol()?;
            Some(self.symbols.install_id(lexer.symbols().name(own), kind))
        };
        self.written = self.sink.borrow_mut().write(|output| {
            if format == Format::Json {
                let json = file.json.get_or_insert_with(|| Json::new(name, self.language));
                return json.write(lexer, token, position, symbol, output);
            }
            let table = self.table.get_or_insert_with(|| {
                let (main, kinds) = (&files.list()[0].name, self.language.kinds());
                Table::new(self.job.several_files.then_some(main), kinds).with_files(main)
            });
            table.write(lexer, token, (name, position), symbol, output);
        });
    }

    fn problem(&mut self, files: &Files, file: usize, gravity: Gravity, problem: Problem) {
        if self.remaining == 0 && gravity != Gravity::Limit {
            self.unshown += u64::from(gravity == Gravity::Error);
            return;
        }
        self.see(files);
        let span = problem.span.start as usize..problem.span.end as usize;
        let label = Label::new(&self.files[file].source, span, &problem.label);
        let severity =
            if gravity == Gravity::Warning { Severity::Warning } else { Severity::Error };
        let diagnostic = Diagnostic::of_problem(severity, problem, label);
        if gravity == Gravity::Limit {
            return self.sink.borrow_mut().refuse(diagnostic);
        }
        self.remaining -= 1;
        self.sink.borrow_mut().report(diagnostic);
    }
}
