//! Pascal's preprocessor, which `lex --preprocess` and the front-end share. It drives a lexer over
//! each file and macro, obeys the directives, and gives a [`Listener`] the tokens that are left.
//!
//! All those lexers share one layer, so a caret or an `asm` block is read rightly across an include.
//! That layer ends a batch at each directive, so no text is scanned before it is known to be live.
//!
//! This module serves `retract-pascal`, and may change in any release.

mod consume;
mod declarations;
mod directive;
mod environment;
mod expression;
mod fault;
mod heading;
mod include;
mod layout;
mod names;
mod predefined;
mod steered;
mod switches;
mod words;

use std::ops::{ControlFlow, Range};
use std::path::PathBuf;
use std::sync::Arc;

use retract_scanner::{Input, Lexer, Options, Problem, TokenKind, decode};

use super::{Kind, long_tokens, problems};
use crate::preprocess::{File, Files, Place, Setup, Severity};
pub(super) use consume::run as consume;
use declarations::Declarations;
pub(super) use directive::{Directive, Name};
pub use environment::Environment;
pub use fault::Fault;
pub(super) use heading::{is_in_heading, obey_include};
use include::OpenFile;
pub(super) use names::Scope;
use names::Units;
use steered::Steered;
pub use switches::{Mode, Switches};

/// How deep includes may nest, and likewise macros.
pub const MAX_DEPTH: usize = 32;
/// How many includes there may be in all.
pub const MAX_INCLUSIONS: usize = 10_000;
/// The most bytes in a program, with each file and macro counted as often as it is used.
pub const MAX_BYTES: usize = 1 << 28;
/// The most expansions that one use of a macro may lead to, of at most so many bytes in all.
const MAX_EXPANSIONS: usize = 10_000;
const MAX_EXPANSION_BYTES: usize = 1 << 20;
/// What an expansion counts toward [`MAX_BYTES`] at least, since even an empty one takes time.
const LEAST_EXPANSION_BYTES: usize = 256;

/// What takes the preprocessor's results, in order.
pub trait Listener {
    /// Takes a token, which `lexer` gave last, and says whether to go on.
    fn token(
        &mut self,
        files: &Files,
        kind: Kind,
        place: Place,
        lexer: &mut Lexer<'_>,
    ) -> ControlFlow<()>;

    /// Takes a fault.
    fn fault(&mut self, _files: &Files, _fault: Fault, _place: Place) {}

    /// Takes the mode and the switches that hold from the end of `place` on. It is called at the
    /// start of each file, and after each directive that may have changed them.
    fn settings(&mut self, _files: &Files, _environment: &Environment, _place: Place) {}

    /// The environment variable for `{$I %NAME%}`.
    fn variable(&self, _name: &str) -> Option<String> {
        None
    }
}

/// Preprocesses the main file of `files`.
pub fn run(
    files: Files,
    environment: Environment,
    setup: &Setup,
    options: &Options,
    listener: &mut dyn Listener,
) {
    let units = Units::new(setup, environment.mode.dialect, files.folder(0));
    _ = Preprocessor::new(files, environment, &units, *options, listener).read_main();
}

/// What is wrong with the token that a listener was given, with a span in the file of `place`.
pub fn problem(lexer: &Lexer<'_>, place: &Place) -> Option<Problem> {
    let mut problem = lexer.problem()?;
    // The offsets in a macro's text are not the file's.
    if problem.span.start < place.span.start || problem.span.end > place.span.end {
        problem.span = place.span.clone();
    }
    Some(problem)
}

/// Text that is scanned.
#[derive(Clone)]
enum Text {
    File(Arc<File>),
    Made(Arc<[u8]>),
}

impl Text {
    fn bytes(&self) -> &[u8] {
        match self {
            Self::File(file) => &file.text,
            Self::Made(text) => text,
        }
    }
}

/// Where the tokens of a text are said to come from.
enum Origin {
    File(usize),
    /// The use of a macro, or an `{$I %NAME%}`.
    Use(Place),
}

impl Origin {
    #[inline]
    fn place(&self, span: Range<u64>) -> Place {
        match self {
            Self::File(file) => Place { file: *file, span },
            Self::Use(place) => place.clone(),
        }
    }
}

/// An `{$if}` or its like whose `{$endif}` is still to come.
struct Condition {
    place: Place,
    /// Whether the current branch is read.
    is_live: bool,
    /// Whether no later branch may be: one was chosen, or the whole lies in text that is left out.
    is_settled: bool,
    has_else: bool,
}

/// What the use of a macro has led to so far.
#[derive(Default)]
struct Expansion {
    name: String,
    depth: usize,
    count: usize,
    bytes: usize,
}

struct Preprocessor<'a> {
    files: Files,
    environment: Environment,
    units: &'a Units<'a>,
    options: Options,
    listener: &'a mut dyn Listener,
    language: Arc<Steered>,
    declarations: Declarations,
    /// Outermost first.
    conditions: Vec<Condition>,
    open_files: Vec<OpenFile>,
    include_path: Vec<PathBuf>,
    expansion: Expansion,
    inclusions: usize,
    bytes: usize,
    /// Whether a declaration or a statement has begun, after which the mode is fixed.
    has_begun: bool,
    /// The file, offset and number of the last `%LINE%`, and the time of the first `%DATE%`.
    last_line: Option<(usize, usize, u64)>,
    started: Option<u64>,
}

impl<'a> Preprocessor<'a> {
    fn new(
        files: Files,
        environment: Environment,
        units: &'a Units<'a>,
        options: Options,
        listener: &'a mut dyn Listener,
    ) -> Self {
        Self {
            language: Arc::new(Steered::new(environment.mode.dialect)),
            files,
            environment,
            units,
            options,
            listener,
            declarations: Declarations::default(),
            conditions: Vec::new(),
            open_files: Vec::new(),
            include_path: Vec::new(),
            expansion: Expansion::default(),
            inclusions: 0,
            bytes: 0,
            has_begun: false,
            last_line: None,
            started: None,
        }
    }

    fn read_main(&mut self) -> ControlFlow<()> {
        self.read_file(0, &Place { file: 0, span: 0..0 })?;
        let Some(Condition { place, is_live, .. }) = self.conditions.pop() else {
            return ControlFlow::Continue(());
        };
        self.report(Fault::UnclosedCondition { is_live }, &place)
    }

    fn read_file(&mut self, file: usize, from: &Place) -> ControlFlow<()> {
        let text = self.files.list()[file].clone();
        self.count_bytes(text.text.len(), from)?;
        self.open_files.push(OpenFile {
            file,
            from: from.clone(),
            changes: self.environment.changes,
        });
        self.note_settings(Place { file, span: 0..0 });
        self.read(Text::File(text), &Origin::File(file))?;
        self.open_files.pop();
        ControlFlow::Continue(())
    }

    fn read(&mut self, text: Text, origin: &Origin) -> ControlFlow<()> {
        let number = self.declarations.add_text(text.clone());
        let text = text.bytes();
        self.language.steer(&self.environment, 0);
        let mut lexer: Lexer =
            Lexer::new(self.language.clone(), Input::memory(text), &self.options);
        while let Some(token) = lexer.next() {
            let (kind, mut span) =
                (Kind::from_id(token.kind), token.start as usize..token.end as usize);
            let place = origin.place(token.start..token.end);
            if kind == Kind::Directive {
                span.end = self.end_of_directive(text, span.clone());
                let directive = Directive::parse(&text[span.clone()]);
                if self.options.trivia
                    && !directive.name.is_conditional()
                    && directive.name != Name::Include
                {
                    self.listener.token(&self.files, kind, place.clone(), &mut lexer)?;
                }
                self.directive(directive, &place)?;
            } else if kind == Kind::Identifier
                && self.environment.expands_macros
                && let Some(body) = self.environment.expansion(lexer.text())
                && !body.trim_ascii().eq_ignore_ascii_case(lexer.text())
            {
                self.expand(lexer.text(), body, place)?;
            } else {
                self.note_token(kind, number, token.start..token.end);
                self.listener.token(&self.files, kind, place, &mut lexer)?;
                continue;
            }
            let resume_at = self.skip(text, span.end, origin)?;
            self.language.steer(&self.environment, resume_at as u64);
        }
        match lexer.finish() {
            Ok(()) => ControlFlow::Continue(()),
            Err(error) => {
                self.report(Fault::Unscannable { reason: error.to_string() }, &origin.place(0..0))
            }
        }
    }

    #[inline]
    fn note_token(&mut self, kind: Kind, text: u32, span: Range<u64>) {
        use Kind::*;
        if !matches!(kind, Whitespace | Comment) {
            self.has_begun |=
                matches!(kind, Label | Const | Type | Var | Procedure | Function | Begin);
            self.declarations.record(kind, text, span);
        }
    }

    /// The braces in a macro's text are counted even where comments do not nest.
    fn end_of_directive(&self, text: &[u8], span: Range<usize>) -> usize {
        let directive = Directive::parse(&text[span.clone()]);
        let is_macro = self.environment.expands_macros
            && directive.name == Name::Define
            && directive.argument().1.trim_ascii_start().starts_with(b":=");
        if !is_macro || !directive.rest.contains(&b'{') {
            return span.end;
        }
        let mut input = Input::memory(&text[span.start..]);
        long_tokens::comment(&mut input, true);
        span.start + input.offset() as usize
    }

    /// Passes over text that is left out, obeying its conditionals, and says where live text starts.
    fn skip(&mut self, text: &[u8], mut at: usize, origin: &Origin) -> ControlFlow<(), usize> {
        while !self.is_live() {
            let syntax = self.environment.mode.syntax();
            let Some((kind, span)) = directive::find_next(text, at, syntax) else {
                return ControlFlow::Continue(text.len());
            };
            let place = origin.place(span.start as u64..span.end as u64);
            let directive = Directive::parse(&text[span.clone()]);
            if kind == Kind::UnclosedComment {
                let mut problem =
                    problems::describe(kind, &text[span.clone()], place.span.start, syntax.dialect);
                problem.span.end = problem.span.end.min(place.span.end);
                self.report(Fault::UnclosedComment(problem), &place)?;
            } else if directive.name.is_conditional() {
                self.conditional(&directive, &place)?;
            }
            at = span.end;
        }
        ControlFlow::Continue(at)
    }

    fn is_live(&self) -> bool {
        self.conditions.last().is_none_or(|condition| condition.is_live)
    }

    fn directive(&mut self, directive: Directive<'_>, place: &Place) -> ControlFlow<()> {
        match directive.name {
            name if name.is_conditional() => return self.conditional(&directive, place),
            Name::Include => self.include(&directive, place)?,
            Name::IncludePath => self.add_include_path(&directive, place),
            Name::ModeSwitch if self.has_begun => {}
            Name::Mode if self.has_begun && Mode::named(directive.argument().0).is_some() => {
                let language = |mode: Mode| (mode.dialect, mode.name == "objfpc");
                if Mode::named(directive.argument().0).map(language)
                    != Some(language(self.environment.mode))
                {
                    self.report(Fault::LateMode, place)?;
                }
            }
            name => {
                if name == Name::SetC {
                    self.declarations.catch_up();
                }
                let scope = Scope::new(&self.declarations, self.units);
                if let Err(fault) = self.environment.obey(directive, scope) {
                    self.report(fault, place)?;
                }
            }
        }
        self.note_settings(place.clone());
        ControlFlow::Continue(())
    }

    fn conditional(&mut self, directive: &Directive<'_>, place: &Place) -> ControlFlow<()> {
        let mut open = match directive.name {
            Name::Else | Name::ElseIf | Name::EndIf => {
                let ends = directive.name == Name::EndIf;
                match self.conditions.pop_if(|open| ends || !open.has_else) {
                    Some(_) if ends => return ControlFlow::Continue(()),
                    Some(open) => open,
                    None => {
                        return self.report(
                            Fault::UnopenedCondition { directive: directive.spelling() },
                            place,
                        );
                    }
                }
            }
            _ => Condition {
                place: place.clone(),
                is_live: false,
                is_settled: !self.is_live(),
                has_else: false,
            },
        };
        open.has_else = directive.name == Name::Else;
        open.is_live = false;
        if !open.is_settled {
            if matches!(directive.name, Name::If | Name::ElseIf) {
                self.declarations.catch_up();
            }
            let truth =
                self.environment.test(directive, Scope::new(&self.declarations, self.units));
            if let Some(fault) = truth.fault {
                self.report(fault, place)?;
            }
            (open.is_live, open.is_settled) = (truth.holds, truth.holds);
        }
        self.conditions.push(open);
        ControlFlow::Continue(())
    }

    fn expand(&mut self, name: &[u8], body: Arc<[u8]>, place: Place) -> ControlFlow<()> {
        if self.expansion.depth == 0 {
            self.expansion = Expansion { name: decode(name).into_owned(), ..Expansion::default() };
        }
        let Expansion { name, depth, count, bytes } = &mut self.expansion;
        (*depth, *count, *bytes) = (*depth + 1, *count + 1, *bytes + body.len());
        if *depth > MAX_DEPTH {
            let name = name.clone();
            return self.report(Fault::MacroTooDeep { name }, &place);
        } else if *count > MAX_EXPANSIONS || *bytes > MAX_EXPANSION_BYTES {
            let name = name.clone();
            return self.report(Fault::MacroTooLarge { name }, &place);
        }
        self.count_bytes(body.len().max(LEAST_EXPANSION_BYTES), &place)?;
        self.read(Text::Made(body), &Origin::Use(place))?;
        self.expansion.depth -= 1;
        ControlFlow::Continue(())
    }

    fn count_bytes(&mut self, bytes: usize, place: &Place) -> ControlFlow<()> {
        self.bytes += bytes;
        if self.bytes > MAX_BYTES {
            self.report(Fault::TooLarge, place)
        } else {
            ControlFlow::Continue(())
        }
    }

    fn note_settings(&mut self, place: Place) {
        self.declarations.note_settings(self.environment.mode, self.environment.switches);
        self.listener.settings(&self.files, &self.environment, place);
    }

    /// Stops if the fault is that a limit was passed.
    fn report(&mut self, fault: Fault, place: &Place) -> ControlFlow<()> {
        let stops = fault.severity() == Severity::Limit;
        self.listener.fault(&self.files, fault, place.clone());
        if stops { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    }
}
