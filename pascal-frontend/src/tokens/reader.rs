//! [`Reader`]: takes the tokens and faults of the preprocessor, and makes [`Tokens`] of them.

use std::ops::{ControlFlow, Range};

use retract_diagrams::pascal::preprocessor::{self, Environment, Fault, Listener};
use retract_diagrams::preprocess::{Files, Place, Setup, Severity};
use retract_scanner::{Class, Lexer, Value, decode};

use super::{END_OF_TEXT, Kind, MAX_TOKENS, NO_NAME, Token, Tokens};
use crate::diagnostic::{Cause, Diagnostic};
use crate::dialect::Switches;
use crate::{Dialect, FileId, Options, Rules, SourceFile, Span};

/// A text with this many malformed tokens is no Pascal, and more of them are not recorded.
const MAX_ERRORS: usize = 500;

pub(super) struct Reader {
    tokens: Tokens,
    /// The id of each of the preprocessor's files.
    ids: Vec<FileId>,
    /// Whether the tokens since `label` or `goto` have all been labels and commas.
    in_labels: bool,
    /// How many tokens there may be.
    room: usize,
}

impl Reader {
    /// Adds the tokens of `source` and of the files that it includes.
    pub(super) fn read(
        mut tokens: Tokens,
        source: SourceFile,
        options: &Options,
        room: usize,
    ) -> Tokens {
        let files = Files::new(source.name(), source.text());
        let ids = vec![tokens.sources.add(source)];
        let loader = options.loader.clone();
        let setup = Setup::default().loader(move |path| loader(path)).define("retract");
        let setup = options.defined.iter().fold(setup, |setup, symbol| setup.define(symbol));
        let setup = options.include_paths.iter().fold(setup, Setup::include_folder);
        let setup = options.unit_paths.iter().fold(setup, Setup::unit_folder);
        let environment = Switches::first_environment(options.dialect, Some(&setup));
        let mut reader = Self { tokens, ids, in_labels: false, room };
        preprocessor::run(files, environment, &setup, &options.scanner.trivia(false), &mut reader);

        let mut tokens = reader.tokens;
        tokens.switches.sort_by_key(|&(from, _)| from);
        let start = Span { file: reader.ids[0], start: 0, end: 0 };
        let span = tokens.list.last().map_or(start, |last| last.span.after());
        tokens.list.push(Token { kind: END_OF_TEXT, data: 0, span });
        tokens
    }

    fn add_files(&mut self, files: &Files) {
        for file in &files.list()[self.ids.len()..] {
            self.ids.push(self.tokens.sources.add(SourceFile::new(&file.name, &file.text[..])));
        }
    }

    fn span(&self, file: usize, bytes: &Range<u64>) -> Span {
        Span { file: self.ids[file], start: bytes.start as u32, end: bytes.end as u32 }
    }

    fn push_token(&mut self, mut kind: Kind, lexer: &Lexer<'_>, mut span: Span) {
        use Kind::*;
        if matches!(kind, As | Class | Dispinterface | Except | Finally | Is | Raise | Try)
            && !self.tokens.rules.reserves_class_words
        {
            kind = Identifier;
        }
        let mut data = 0;
        match kind {
            Identifier => {
                let name = lexer.text().strip_prefix(b"&").unwrap_or(lexer.text());
                data = match name.is_ascii() {
                    true => self.tokens.names.intern(name),
                    false => self.tokens.names.intern(decode(name).to_lowercase().as_bytes()),
                };
                if self.in_labels {
                    self.tokens.labels.insert(data);
                }
            }
            Integer | Real | String => {
                data = self.tokens.values.len() as u32;
                self.tokens.values.extend(lexer.value());
            }
            Equal | Less | Greater | Dot => {
                // The tokens of a macro all have the span of its name.
                if let Some(&last) = self.tokens.list.last()
                    && (last.span.after() == span.before() || last.span == span && kind == Equal)
                    && let Some(joined) = self.join(last, kind, span)
                {
                    (kind, data, span) = (joined, last.data, last.span.to(span));
                    self.tokens.list.pop();
                }
            }
            _ => {}
        }
        self.in_labels = matches!(kind, Label | Goto)
            || self.in_labels && matches!(kind, Identifier | Integer | Comma);
        self.tokens.list.push(Token { kind, data, span });
    }

    /// The token that two make together. Only the scanner of `fpc` has these, but Free Pascal takes
    /// them in other modes too.
    fn join(&mut self, first: Token, second: Kind, span: Span) -> Option<Kind> {
        use Kind::*;
        match (first.kind, second) {
            (Plus, Equal) => Some(PlusAssign),
            (Minus, Equal) => Some(MinusAssign),
            (Star, Equal) => Some(StarAssign),
            (Slash, Equal) => Some(SlashAssign),
            _ if self.tokens.rules.dialect != Dialect::Delphi => None,
            (Less, Less) => Some(ShiftLeft),
            (Greater, Greater) => Some(ShiftRight),
            (Integer, Dot) => {
                let text = self.tokens.sources.file(span.file).text();
                let is_name = |byte: &u8| byte.is_ascii_alphabetic() || b"_&".contains(byte);
                let is_real = text[first.span.start as usize].is_ascii_digit()
                    && !text.get(span.end as usize).is_some_and(is_name);
                let value = self.tokens.values.last_mut().filter(|_| is_real)?;
                let Value::Integer(whole) = *value else { return None };
                *value = Value::Real(whole as f64);
                Some(Real)
            }
            _ => None,
        }
    }

    /// Reports an error token, and puts in its place what lets the parser go on.
    #[cold]
    fn malformed(&mut self, kind: Kind, lexer: &Lexer<'_>, place: &Place) {
        let Some(problem) = preprocessor::problem(lexer, place) else { return };
        let (span, at) = (self.span(place.file, &place.span), self.span(place.file, &problem.span));
        let mut error = Cause::Token(problem).at(at);
        if kind == Kind::DoubleQuotedString {
            let inside = decode(lexer.text()).trim_matches('"').replace('\'', "''");
            error = error.fix(span, format!("'{inside}'"));
        }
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
            Kind::ForeignName => self.tokens.names.intern(lexer.text()),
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

    /// Drops all of a text that has too many tokens, so that no time goes into parsing it.
    #[cold]
    fn refuse(&mut self, place: &Place) {
        let error =
            Cause::TooManyTokens { limit: MAX_TOKENS }.at(self.span(place.file, &place.span));
        (self.tokens.list, self.tokens.values) = (Vec::new(), Vec::new());
        (self.tokens.lexical_errors, self.tokens.incomplete_from) = (vec![(0, error)], Some(0));
    }

    fn note_incomplete(&mut self) {
        self.tokens.incomplete_from.get_or_insert(self.tokens.list.len());
    }

    fn diagnostic(&self, fault: Fault, place: &Place) -> Diagnostic {
        use preprocessor::{MAX_BYTES, MAX_DEPTH, MAX_INCLUSIONS};
        let span = self.span(place.file, &place.span);
        let problem = fault.problem(place);
        let cause = match fault {
            Fault::UnclosedCondition { .. } => Cause::UnclosedCondition,
            Fault::UnopenedCondition { directive } => Cause::UnopenedCondition { directive },
            Fault::UnknownCondition { name: None, .. } => Cause::UnknownCondition,
            Fault::NeedsName { directive } => Cause::DirectiveNeedsName { directive },
            Fault::UnknownMode { name } => Cause::UnknownMode { name },
            Fault::LateMode => Cause::LateMode,
            Fault::Stop { text } => Cause::ErrorDirective { text },
            Fault::IncludeUnreadable { name, reason } => Cause::IncludeUnreadable { name, reason },
            Fault::CircularInclude { name, circle, first } => {
                let first = self.span(first.file, &first.span);
                return Cause::CircularInclude { name, circle }.at(span).related(first);
            }
            Fault::Unscannable { reason } => Cause::Unscannable { reason },
            Fault::TooManyIncludes => {
                Cause::TooManyIncludes { depth: MAX_DEPTH, count: MAX_INCLUSIONS }
            }
            Fault::TooLarge => Cause::ProgramTooLarge { limit: MAX_BYTES >> 20 },
            _ => match fault.severity() {
                Severity::Limit => {
                    Cause::DirectiveLimit { message: problem.message, help: problem.help }
                }
                Severity::Warning => {
                    Cause::DirectiveInDoubt { message: problem.message, help: problem.help }
                }
                _ => {
                    let span = self.span(place.file, &problem.span);
                    return Cause::Token(problem).at(span);
                }
            },
        };
        cause.at(span)
    }
}

impl Listener for Reader {
    fn token(
        &mut self,
        _: &Files,
        kind: Kind,
        place: Place,
        lexer: &mut Lexer<'_>,
    ) -> ControlFlow<()> {
        if self.tokens.list.len() >= self.room {
            self.refuse(&place);
            return ControlFlow::Break(());
        } else if kind.class() == Class::Error {
            self.malformed(kind, lexer, &place);
        } else {
            self.push_token(kind, lexer, self.span(place.file, &place.span));
        }
        ControlFlow::Continue(())
    }

    fn fault(&mut self, files: &Files, fault: Fault, place: Place) {
        self.add_files(files);
        // What is missing may well have defined what a later directive needs.
        if self.tokens.incomplete_from.is_some() && fault.severity() != Severity::Limit {
            return;
        }
        let is_unclosed = matches!(fault, Fault::UnclosedCondition { .. });
        let leaves_text_unread = fault.severity() == Severity::Limit
            || matches!(
                fault,
                Fault::UnclosedCondition { is_live: false }
                    | Fault::IncludeUnreadable { .. }
                    | Fault::CircularInclude { .. }
                    | Fault::UnclosedComment(_)
            );
        let diagnostic = self.diagnostic(fault, &place);
        if !diagnostic.is_error() {
            let has_room = self.tokens.warnings.len() < MAX_ERRORS;
            self.tokens.warnings.extend(has_room.then_some(diagnostic));
        } else if is_unclosed {
            // With the index 0 it is reported even if it comes after the program's final dot.
            self.tokens.lexical_errors.push((0, diagnostic));
        } else {
            self.report(diagnostic);
        }
        if leaves_text_unread {
            self.note_incomplete();
        }
    }

    fn settings(&mut self, files: &Files, environment: &Environment, place: Place) {
        self.add_files(files);
        self.tokens.rules = Rules::of_mode(environment.mode);
        let from = self.span(place.file, &place.span).after();
        self.tokens.switches.push((from, Switches::of(environment)));
    }
}
