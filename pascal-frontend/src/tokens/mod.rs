//! The first stage of `parse` and `check`: runs the scanner over the whole program, obeys its
//! directives, interns its names, and collects the list of tokens for the parser.

mod condition;
mod directives;
mod include;

use std::collections::{HashMap, HashSet};

pub(crate) use retract_diagrams::pascal::Kind;
use retract_diagrams::pascal::Pascal;
use retract_scanner::{Class, Input, Lexer, SymbolTable, Value};

use crate::diagnostic::{Cause, Diagnostic};
use crate::dialect::Switches;
use crate::{FileId, Options, Rules, SourceFile, Sources, Span};

/// The end of the text.
pub(crate) const END_OF_TEXT: Kind = Kind::EndOfText;
/// Stands for tokens that error recovery has skipped.
pub(crate) const SKIPPED: Kind = Kind::Skipped;

/// The symbol of a name that is missing or was malformed. No error is reported about it.
pub(crate) const NO_NAME: u32 = 0;
/// The symbols of `string` and `result`, which every program has.
pub(crate) const STRING: u32 = 1;
pub(crate) const RESULT: u32 = 2;

/// The most bytes in a program, with each file counted as often as it is included.
const MAX_PROGRAM_BYTES: usize = 1 << 28;

/// A text with this many malformed tokens is no Pascal, and more of them are not recorded.
const MAX_ERRORS: usize = 500;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Token {
    pub(crate) kind: Kind,
    /// An identifier's symbol, or a constant's index in [`Tokens::values`].
    pub(crate) data: u32,
    pub(crate) span: Span,
}

/// A whole program as tokens.
pub(crate) struct Tokens {
    /// The last is [`END_OF_TEXT`].
    pub(crate) list: Vec<Token>,
    pub(crate) values: Vec<Value>,
    pub(crate) names: Names,
    pub(crate) sources: Sources,
    pub(crate) rules: Rules,
    /// Each change of the switches in each file, by the place from which it holds.
    switches: Vec<(Span, Switches)>,
    /// The symbols that follow `label` or `goto`.
    pub(crate) labels: HashSet<u32>,
    /// The errors in tokens and directives, each with the index of the token that follows.
    pub(crate) lexical_errors: Vec<(usize, Diagnostic)>,
    /// The index of the token from which an error has left part of the program unread.
    pub(crate) incomplete_from: Option<usize>,
}

/// The distinct names, in lower case.
pub(crate) struct Names {
    table: SymbolTable,
    symbols: Vec<retract_scanner::Symbol>,
}

impl Names {
    fn new() -> Self {
        let mut names = Self { table: SymbolTable::new(true), symbols: Vec::new() };
        for name in ["", "string", "result"] {
            names.intern(name.as_bytes());
        }
        names
    }

    pub(crate) fn intern(&mut self, name: &[u8]) -> u32 {
        let symbol = self.table.install_id(name, Kind::Identifier.id());
        if symbol.index() == self.symbols.len() {
            self.symbols.push(symbol);
        }
        symbol.index() as u32
    }

    pub(crate) fn get(&self, symbol: u32) -> &str {
        str::from_utf8(self.table.name(self.symbols[symbol as usize])).unwrap_or_default()
    }

    /// The same, unless the symbol is that of a label or a generic.
    pub(crate) fn find(&self, symbol: u32) -> Option<&str> {
        ((symbol as usize) < self.count()).then(|| self.get(symbol))
    }

    pub(crate) fn count(&self) -> usize {
        self.symbols.len()
    }
}

impl Tokens {
    pub(crate) fn read(source: SourceFile, options: &Options) -> Self {
        Self::read_with(source, options, Names::new(), Sources::default())
    }

    fn read_with(source: SourceFile, options: &Options, names: Names, sources: Sources) -> Self {
        let rules = Rules::of(options.dialect);
        let mut tokens = Self {
            list: Vec::with_capacity(source.text().len().min(MAX_PROGRAM_BYTES) / 4),
            values: Vec::new(),
            names,
            sources,
            rules,
            switches: Vec::new(),
            labels: HashSet::new(),
            lexical_errors: Vec::new(),
            incomplete_from: None,
        };
        let main = include::normalise(source.name().as_ref());
        let file = tokens.sources.add(source);
        let mut preprocessor = Preprocessor {
            options,
            tokens,
            switches: rules.switches,
            symbols: options.defined.iter().map(|symbol| (symbol.clone(), true)).collect(),
            conditions: Vec::new(),
            files: HashMap::from([(main, file)]),
            open_files: Vec::new(),
            inclusions: 0,
            bytes: 0,
            in_labels: false,
        };
        preprocessor.read_file(file, Span::default());
        preprocessor.finish()
    }

    /// Reads a unit. Its tokens hold the names and sources until [`Self::absorb`] takes them back.
    pub(crate) fn read_next(&mut self, source: SourceFile, options: &Options) -> Self {
        let names = std::mem::replace(&mut self.names, Names::new());
        Self::read_with(source, options, names, std::mem::take(&mut self.sources))
    }

    /// Adds a unit's tokens, once they have been parsed.
    pub(crate) fn absorb(&mut self, unit: Self) {
        (self.names, self.sources) = (unit.names, unit.sources);
        self.list.extend(unit.list);
        self.switches.extend(unit.switches);
    }

    /// The switches in force at a place.
    pub(crate) fn switches_at(&self, span: Span) -> Switches {
        let after = self.switches.partition_point(|(from, _)| *from <= span);
        after.checked_sub(1).map_or(self.rules.switches, |index| self.switches[index].1)
    }

    /// The text of a span for a message, cut short if it is long.
    pub(crate) fn spell(&self, span: Span) -> String {
        let text = self.sources.text(span);
        let line = &text[..memchr::memchr2(b'\n', b'\r', text).unwrap_or(text.len()).min(240)];
        let mut spelling: String = retract_scanner::decode(line).chars().take(60).collect();
        if spelling.len() < text.len() && (line.len() < text.len() || line.len() > 60) {
            spelling.push_str("...");
        }
        spelling
    }
}

struct Preprocessor<'a> {
    options: &'a Options,
    tokens: Tokens,
    switches: Switches,
    /// Whether each symbol that has been mentioned is defined.
    symbols: HashMap<String, bool>,
    /// The conditional directives that are open, outermost first.
    conditions: Vec<directives::Condition>,
    files: HashMap<std::path::PathBuf, FileId>,
    /// The files being read, each with the directive that included it.
    open_files: Vec<(FileId, Span)>,
    inclusions: usize,
    bytes: usize,
    /// Whether the tokens since `label` or `goto` have all been labels and commas.
    in_labels: bool,
}

impl Preprocessor<'_> {
    fn read_file(&mut self, file: FileId, included_at: Span) {
        let source = self.tokens.sources.shared(file);
        self.bytes += source.text().len();
        if self.bytes > MAX_PROGRAM_BYTES {
            return self.report_fatal(
                Cause::ProgramTooLarge { limit: MAX_PROGRAM_BYTES >> 20 }.at(included_at),
            );
        }
        self.open_files.push((file, included_at));
        self.note_switches(Span { file, start: 0, end: 0 });
        let mut base = Some(0);
        while let Some(from) = base {
            base = self.scan(file, source.text(), from);
        }
        self.open_files.pop();
    }

    /// Scans from `base`. Stops early, and says where, if the lexer's dialect may now be wrong: it
    /// obeys each `{$mode}` of its own file, even in a branch that is left out.
    fn scan(&mut self, file: FileId, text: &[u8], base: usize) -> Option<usize> {
        let dialect = self.tokens.rules.dialect;
        let options = self.options.scanner.trivia(true);
        let mut lexer = Pascal::new(dialect).lexer(Input::memory(&text[base..]), &options);
        let offset = |at: u64| (base as u64 + at) as u32;
        let place = |start, end| Span { file, start: offset(start), end: offset(end) };
        while let Some(token) = lexer.next() {
            let span = place(token.start, token.end);
            match token.kind {
                Kind::Whitespace | Kind::Comment => {}
                Kind::Directive => {
                    let is_mode = self.directive(lexer.text(), span);
                    if is_mode || self.tokens.rules.dialect != dialect {
                        return Some(span.end as usize);
                    }
                }
                kind if !self.is_active() && kind != Kind::UnclosedComment => {}
                kind if kind.class() == Class::Error => {
                    if let Some(problem) = lexer.problem() {
                        let at = place(problem.span.start, problem.span.end);
                        let mut error = Cause::Token(problem).at(at);
                        if kind == Kind::DoubleQuotedString {
                            let inside = retract_scanner::decode(lexer.text());
                            let inside = inside.trim_matches('"').replace('\'', "''");
                            error = error.fix(span, format!("'{inside}'"));
                        }
                        self.malformed(kind, lexer.text(), span, error);
                    }
                }
                kind => self.push_token(kind, &lexer, span),
            }
        }
        if let Err(error) = lexer.finish() {
            self.report_fatal(Cause::Unscannable { reason: error.to_string() }.at(place(0, 0)));
        }
        None
    }

    fn push_token(&mut self, mut kind: Kind, lexer: &Lexer<'_, Kind>, mut span: Span) {
        use Kind::*;
        if matches!(kind, As | Class | Dispinterface | Except | Finally | Is | Raise | Try)
            && !self.tokens.rules.reserves_class_words
        {
            kind = Identifier;
        }
        let mut data = 0;
        match kind {
            Identifier => {
                let text = lexer.text();
                data = self.tokens.names.intern(text.strip_prefix(b"&").unwrap_or(text));
                if self.in_labels {
                    self.tokens.labels.insert(data);
                }
            }
            Integer | Real | String => {
                data = self.tokens.values.len() as u32;
                self.tokens.values.extend(lexer.value());
            }
            // Only Free Pascal's scanner has `+=`, but it is never anything else.
            Equal => {
                if let Some(&last) = self.tokens.list.last()
                    && last.span.after() == span.before()
                    && let Some(joined) = with_equal(last.kind)
                {
                    (kind, span) = (joined, last.span.to(span));
                    self.tokens.list.pop();
                }
            }
            _ => {}
        }
        self.in_labels = matches!(kind, Label | Goto)
            || self.in_labels && matches!(kind, Identifier | Integer | Comma);
        self.tokens.list.push(Token { kind, data, span });
    }

    /// Reports an error token, and puts in its place what lets the parser go on.
    fn malformed(&mut self, kind: Kind, text: &[u8], span: Span, error: Diagnostic) {
        let is_repeat = self.tokens.lexical_errors.last().is_some_and(|(_, last)| {
            last.span.file == span.file
                && last.code() == error.code()
                && self.tokens.sources.line(last.span) == self.tokens.sources.line(span)
                && kind == Kind::IllegalCharacter
        });
        if !is_repeat {
            self.report(error);
        }
        let data = match kind {
            Kind::UnclosedComment => return self.note_incomplete(),
            Kind::IllegalCharacter | Kind::ForeignComment => return,
            Kind::ForeignName => self.tokens.names.intern(text),
            _ => NO_NAME,
        };
        self.tokens.list.push(Token { kind: Kind::Identifier, data, span });
    }

    fn report(&mut self, error: Diagnostic) {
        match self.tokens.lexical_errors.len() {
            ..MAX_ERRORS => self.tokens.lexical_errors.push((self.tokens.list.len(), error)),
            _ => self.note_incomplete(),
        }
    }

    fn note_incomplete(&mut self) {
        self.tokens.incomplete_from.get_or_insert(self.tokens.list.len());
    }

    fn report_fatal(&mut self, error: Diagnostic) {
        self.report(error);
        self.note_incomplete();
    }

    fn note_switches(&mut self, from: Span) {
        self.tokens.switches.push((from, self.switches));
    }

    fn finish(mut self) -> Tokens {
        if let Some(span) = self.conditions.last().map(|open| open.span) {
            if !self.is_active() {
                self.note_incomplete();
            }
            // With the index 0 it is reported even if it comes after the program's final dot.

            self.tokens.lexical_errors.push((0, Cause::UnclosedCondition.at(span)));
        }
        let mut tokens = self.tokens;
        tokens.switches.sort_by_key(|&(from, _)| from);
        let span = tokens.list.last().map_or(Span::default(), |last| last.span.after());
        tokens.list.push(Token { kind: END_OF_TEXT, data: 0, span });
        tokens
    }
}

/// The token that an operator and `=` make together.
fn with_equal(operator: Kind) -> Option<Kind> {
    match operator {
        Kind::Plus => Some(Kind::PlusAssign),
        Kind::Minus => Some(Kind::MinusAssign),
        Kind::Star => Some(Kind::StarAssign),
        Kind::Slash => Some(Kind::SlashAssign),
        _ => None,
    }
}
