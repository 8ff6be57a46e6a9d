//! The checker: one pass over the syntax tree that resolves names, gives types and builds the
//! checked tree.
//!
//! What is wrong gets the type [`TypeId::UNKNOWN`], which fits everywhere, so that one mistake gives
//! one message.

mod access;
mod builtins;
mod calls;
mod compatible;
mod constants;
mod conversions;
mod declarations;
mod expressions;
mod fold;
mod kinds;
mod labels;
mod loops;
mod numbers;
mod operators;
mod overloads;
mod precedence;
mod predefined;
mod procedures;
mod records;
mod routine_values;
mod routines;
mod scope;
mod selectors;
mod statements;
mod text_io;
mod types;

use std::collections::HashMap;

use crate::checked::{
    Expression, ExpressionKind, Label, Program, Routine, RoutineId, Type, TypeId, Types, Value,
    Variable, VariableId, VariableKind,
};
use crate::diagnostic::{Cause, Diagnostic};
use crate::recovery::Damage;
use crate::syntax::{self, Name};
use crate::tokens::Tokens;
use crate::{Extension, Rules, Span};

/// The checked tree, which means something only if there are no errors among the diagnostics,
/// or among the `earlier` ones of the parser.
pub(crate) fn check(
    program: &syntax::Program,
    tokens: &Tokens,
    damage: &Damage,
    earlier: &[Diagnostic],
) -> (Program, Vec<Diagnostic>) {
    let refused = earlier.iter().filter_map(|diagnostic| match *diagnostic.cause {
        Cause::Extension { extension } => Some(extension),
        _ => None,
    });
    let mut checker = Checker {
        tokens,
        damage,
        rules: tokens.rules,
        diagnostics: Vec::new(),
        refused: refused.collect(),
        types: Types::default(),
        facts: Vec::new(),
        made_types: HashMap::new(),
        fields: HashMap::new(),
        pending_pointers: None,
        names_in_record: None,
        routines: Vec::new(),
        headings: Vec::new(),
        variables: Vec::new(),
        usage: Vec::new(),
        labels: Vec::new(),
        jumps: labels::Jumps::default(),
        scopes: scope::Scopes::new(tokens.names.count()),
        frames: Vec::new(),
        withs: Vec::new(),
        loops: 0,
        standard_files: Vec::new(),
    };
    checker.predefine_types();
    let parameters = checker.program(program);
    let Checker { types, routines, variables, labels, diagnostics, rules, .. } = checker;
    let sources = tokens.sources.clone();
    (Program { sources, rules, types, routines, variables, labels, parameters }, diagnostics)
}

struct Checker<'a> {
    tokens: &'a Tokens,
    damage: &'a Damage,
    rules: Rules,
    diagnostics: Vec<Diagnostic>,
    /// The extensions that have been reported.
    refused: Vec<Extension>,

    types: Types,
    facts: Vec<types::Facts>,
    /// The types that no declaration names, so that each is made once.
    made_types: HashMap<types::Made, TypeId>,
    /// The index of each field, by its record and its name.
    fields: HashMap<(TypeId, u32), usize>,
    /// In a `type` section, the pointers whose targets are looked up at its end.
    pending_pointers: Option<Vec<(TypeId, Name)>>,
    /// In a record type, the names that have been used.
    names_in_record: Option<Vec<Name>>,

    routines: Vec<Routine>,
    headings: Vec<routines::Heading>,
    variables: Vec<Variable>,
    usage: Vec<access::Usage>,
    labels: Vec<Label>,
    jumps: labels::Jumps,

    scopes: scope::Scopes,
    /// The routines that enclose the current place, outermost first.
    frames: Vec<Frame>,
    /// The aliases of the records whose fields are in scope, outermost first.
    withs: Vec<VariableId>,
    /// How many loops enclose the current statement.
    loops: usize,
    /// Those of `input` and `output` that the heading lists, or whose absence has been reported.
    standard_files: Vec<VariableId>,
}

/// A routine whose block is being checked.
struct Frame {
    routine: RoutineId,
    labels: HashMap<u32, crate::checked::LabelId>,
    /// The routines declared `forward` in it.
    forwards: Vec<RoutineId>,
}

impl Checker<'_> {
    /// Reports a diagnostic, unless it may be the effect of a syntax error.
    fn report(&mut self, diagnostic: Diagnostic) {
        if !self.damage.covers(diagnostic.span) {
            self.diagnostics.push(diagnostic);
        }
    }

    fn error(&mut self, span: Span, cause: Cause) {
        self.report(cause.at(span));
    }

    /// Reports an error in an expression, and gives what stands in for it.
    fn wrong(&mut self, span: Span, cause: Cause) -> Expression {
        self.error(span, cause);
        Expression::unknown(span)
    }

    /// Reports that something is absent, unless a syntax error anywhere may have hidden it.
    fn absent(&mut self, diagnostic: Diagnostic) {
        if !self.damage.exists() {
            self.report(diagnostic);
        }
    }

    /// Whether the dialect has an extension. If not, its first use is reported.
    fn allows(&mut self, extension: Extension, span: Span) -> bool {
        if !self.rules.extensions && !self.refused.contains(&extension) {
            self.refused.push(extension);
            self.error(span, Cause::Extension { extension });
        }
        self.rules.extensions
    }

    /// Reports an operation on constants that cannot succeed.
    fn sure_failure(&mut self, span: Span, cause: Cause) {
        let diagnostic = cause.at(span);
        self.report(if self.rules.fails_late { diagnostic.into_warning() } else { diagnostic });
    }

    fn spell(&self, span: Span) -> String {
        self.tokens.spell(span)
    }

    /// A name in full, as it is declared.
    fn spell_name(&self, name: Name) -> String {
        let text = self.tokens.sources.text(name.span);
        String::from_utf8_lossy(text.strip_prefix(b"&").unwrap_or(text)).into_owned()
    }

    /// The type of a value, for a message. Which real or string type it has would only distract.
    fn type_of(&self, value: &Expression) -> String {
        match self.types[value.ty] {
            _ if matches!(value.kind, ExpressionKind::Load(_)) => self.types.describe(value.ty),
            Type::Real(_) => "real".to_owned(),
            Type::String { .. } => "string".to_owned(),
            _ => self.types.describe(value.ty),
        }
    }

    fn routine(&self) -> RoutineId {
        self.frames.last().map_or(RoutineId::MAIN, |frame| frame.routine)
    }

    fn variable(&self, id: VariableId) -> &Variable {
        &self.variables[id.index()]
    }

    /// Makes a variable of the current routine.
    fn add_variable(
        &mut self,
        name: String,
        span: Span,
        ty: TypeId,
        kind: VariableKind,
    ) -> VariableId {
        let (id, routine) = (VariableId(self.variables.len() as u32), self.routine());
        self.variables.push(Variable {
            name,
            span,
            ty,
            routine,
            kind,
            initial: None,
            is_captured: false,
        });
        self.usage.push(access::Usage::default());
        let owner = &mut self.routines[routine.index()];
        match kind {
            VariableKind::Local | VariableKind::Static | VariableKind::Alias => {
                owner.locals.push(id)
            }
            VariableKind::Parameter(_) => owner.parameters.push(id),
            VariableKind::Result => owner.result = Some(id),
            VariableKind::Standard => {}
        }
        id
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
