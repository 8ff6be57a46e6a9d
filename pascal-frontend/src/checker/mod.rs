//! Semantic analysis, called by [`crate::check`]: one pass over the syntax tree that resolves
//! names, checks types and builds the checked tree. Each file adds to `Checker` the methods for
//! some constructs; the state is in `tables`. A wrong construct gets the type [`TypeId::UNKNOWN`],
//! which fits everywhere, so that one mistake gives one message.

mod arrays;
mod builtins;
mod calls;
mod casts;
mod constants;
mod conversions;
mod declarations;
mod exceptions;
mod expressions;
mod fold;
mod generics;
mod imports;
mod integers;
mod members;
mod memory;
mod method_calls;
mod method_tables;
mod methods;
mod operator_overloads;
mod properties;
mod prune;
mod reals;
mod runtime;
mod structures;
mod variables;

mod labels;
mod loops;
mod names;
mod numbers;
mod operators;
mod order;
mod overloads;
mod precedence;
mod predefined;
mod procedures;
mod records;
mod reflection;
mod reporter;
mod routine_values;
mod routines;
mod selectors;
mod statements;
mod support;
mod symbols;
mod tables;
mod text_io;
mod types;
mod units;

use reporter::Reporter;
pub(crate) use support::first_unsupported;
use tables::generics::GenericTable;
use tables::labels::LabelTable;
use tables::routines::RoutineTable;
use tables::scopes::Scopes;
use tables::structures::StructureTable;
use tables::types::TypeTable;
use tables::units::UnitTable;
use tables::variables::VariableTable;

use crate::checked::{
    Expression, ExpressionKind, Place, PlaceKind, Program, RoutineId, Statement, StatementKind,
    Type, TypeId, Value,
};
use crate::diagnostic::{Cause, Diagnostic};
use crate::recovery::Guesses;
use crate::symbols::Symbols;
use crate::syntax::Name;
use crate::tokens::Tokens;
use crate::units::Project;
use crate::{Extension, Rules, Span};

/// Builds the checked tree. It is valid only if neither the diagnostics returned nor the parser's
/// `earlier` ones hold an error.
pub(crate) fn check(project: &Project, earlier: &[Diagnostic], lists_symbols: bool) -> Findings {
    crate::stack::with_room(|| check_here(project, earlier, lists_symbols))
}

type Findings = (Program, Vec<Diagnostic>, Option<Symbols>);

fn check_here(project: &Project, earlier: &[Diagnostic], lists_symbols: bool) -> Findings {
    let Project { tokens, guesses, .. } = project;
    let mut checker = Checker {
        project,
        effects: order::Effects::default(),
        units: UnitTable::default(),
        generics: GenericTable { stack_base: generics::stack_position(), ..Default::default() },
        tokens,
        guesses,
        rules: tokens.rules,
        reporter: Reporter::new(guesses, earlier),
        scopes: Scopes::new(),
        types: TypeTable::new(tokens.rules),
        routines: RoutineTable::default(),
        variables: VariableTable::default(),
        labels: LabelTable::default(),
        structures: StructureTable::default(),
        handling: None,
        class_constructors: Vec::new(),
        class_destructors: Vec::new(),
        has_raw_memory: false,
        own_types: 0,
        wrapped: 0,
        listed: lists_symbols.then(Vec::new),
    };
    let parameters = checker.program(&project.modules[0].tree);
    let symbols = checker.take_symbols();
    let mut program = Program {
        sources: tokens.sources.clone(),
        rules: Rules { uses_crt: project.uses("crt") || project.uses("wincrt"), ..checker.rules },
        types: checker.types.finish(),
        routines: checker.routines.finish(),
        variables: checker.variables.finish(),
        labels: checker.labels.finish(),
        parameters,
    };
    let diagnostics = checker.reporter.finish();
    if !diagnostics.iter().chain(earlier).any(Diagnostic::is_error) {
        prune::prune(&mut program, checker.own_types);
    }
    (program, diagnostics, symbols)
}

/// The checker's inputs, its reporter and its tables.
struct Checker<'a> {
    project: &'a Project,
    units: UnitTable,
    generics: GenericTable,
    tokens: &'a Tokens,
    guesses: &'a Guesses,
    /// The rules of the current unit.
    rules: Rules,
    reporter: Reporter<'a>,
    scopes: Scopes,
    types: TypeTable,
    routines: RoutineTable,
    variables: VariableTable,
    labels: LabelTable,
    effects: order::Effects,
    structures: StructureTable,
    /// The `except` part in which the current statement stands.
    handling: Option<Box<exceptions::Handling>>,
    /// The class constructors that have yet to be given their place in the run.
    class_constructors: Vec<RoutineId>,
    class_destructors: Vec<RoutineId>,
    /// Whether the program has called `GetMem` so far.
    has_raw_memory: bool,
    /// How many types there were before the main file's.
    own_types: usize,
    /// How many operators of the current statement have become calls.
    wrapped: usize,
    /// If symbols are wanted, the scopes that have closed while those around them have not.
    listed: Option<Vec<symbols::Listed>>,
}

impl Checker<'_> {
    fn report(&mut self, diagnostic: Diagnostic) {
        self.reporter.report(diagnostic);
    }

    fn error(&mut self, span: Span, cause: Cause) {
        self.report(cause.at(span));
    }

    /// Reports an error, and gives an expression of unknown type as a placeholder.
    fn invalid(&mut self, span: Span, cause: Cause) -> Expression {
        self.error(span, cause);
        Expression::unknown(span)
    }

    /// Reports what a syntax error anywhere could cause, such as a label that seems to be missing.
    fn report_if_parsed(&mut self, diagnostic: Diagnostic) {
        if !self.guesses.any() {
            self.report(diagnostic);
        }
    }

    /// Whether the dialect has an extension. If not, its first use is reported.
    fn allows(&mut self, extension: Extension, span: Span) -> bool {
        if !self.rules.extensions {
            self.reporter.refuse(extension, span);
        }
        self.rules.extensions
    }

    /// Reports an operation on constants that must fail, such as `1 div 0`.
    fn constant_error(&mut self, span: Span, cause: Cause) {
        let diagnostic = cause.at(span);
        self.report(if self.rules.fails_at_run_time {
            diagnostic.into_warning()
        } else {
            diagnostic
        });
    }

    fn is_library(&self, span: Span) -> bool {
        self.tokens.sources.file(span.file).is_library()
    }

    /// A declaration that a message may point to, which one in the library is not.
    fn own_span(&self, span: Span) -> Span {
        if self.is_library(span) { Span::default() } else { span }
    }

    /// Files are numbered as they are read, so those that a unit includes follow its own.
    fn is_same_unit(&self, a: Span, b: Span) -> bool {
        let files = || self.project.modules.iter().map(|module| module.tree.span.file);
        let unit = |span: Span| files().filter(|&file| file <= span.file).max();
        a.file == b.file || unit(a) == unit(b)
    }

    fn spell(&self, span: Span) -> String {
        self.tokens.spell(span)
    }

    /// A name in full, as it is declared.
    fn spell_name(&self, name: Name) -> String {
        let text = self.tokens.sources.text(name.span);
        String::from_utf8_lossy(text.strip_prefix(b"&").unwrap_or(text)).into_owned()
    }

    /// The type of a value, for a message. A computed real or string is just `real` or `string`.
    fn type_of(&self, value: &Expression) -> String {
        match self.types[value.ty] {
            _ if matches!(value.kind, ExpressionKind::Load(_)) => self.types.describe(value.ty),
            Type::Real(_) => "real".to_owned(),
            Type::String { .. } => "string".to_owned(),
            _ => self.types.describe(value.ty),
        }
    }
}

impl Expression {
    fn unknown(span: Span) -> Self {
        Self::constant(Value::Nil, TypeId::UNKNOWN, span)
    }

    fn constant(value: Value, ty: TypeId, span: Span) -> Self {
        Self { kind: ExpressionKind::Constant(value), ty, span }
    }

    fn ordinal(value: i64, ty: TypeId, span: Span) -> Self {
        Self::constant(Value::Ordinal(value), ty, span)
    }

    fn is_unknown(&self) -> bool {
        self.ty == TypeId::UNKNOWN
    }

    fn as_ordinal(&self) -> Option<i64> {
        match self.kind {
            ExpressionKind::Constant(Value::Ordinal(value)) => Some(value),
            _ => None,
        }
    }
}

impl Place {
    fn load(self) -> Expression {
        Expression { ty: self.ty, span: self.span, kind: ExpressionKind::Load(Box::new(self)) }
    }

    fn unknown(span: Span) -> Self {
        let kind = PlaceKind::Target(Box::new(Expression::unknown(span)));
        Self { kind, ty: TypeId::UNKNOWN, span }
    }
}

impl ExpressionKind {
    fn typed(self, ty: TypeId, span: Span) -> Expression {
        Expression { kind: self, ty, span }
    }
}

impl StatementKind {
    fn at(self, span: Span) -> Statement {
        Statement { kind: self, span }
    }
}
