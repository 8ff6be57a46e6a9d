//! The checked tree, which [`check`](crate::check) returns and from which a back end such as
//! [`ir::lower`](crate::ir::lower) starts: a syntax tree with names resolved and types attached.
//!
//! A [`Program`] exists only if the source has no errors. In it:
//!
//! - Each name is resolved to an id, with which the program can be indexed: `program[variable]`.
//!   Named constants are replaced by their values, and constant expressions are folded,
//!   but for arithmetic on reals, whose precision the back end chooses.
//! - Each [`Expression`] and [`Place`] has a type, and each implicit conversion is a node,
//!   [`ExpressionKind::Convert`]. Where there is none, the value can be stored as it is.
//! - Many constructs become simpler ones: `writeln(a, b)` is three calls of a [`Builtin`],
//!   `Inc(n)` and `n += 1` are assignments, and a function's result is a variable.
//! - A back end may recurse freely. Runs of operators and of `else if` are lists, so the depth of
//!   the tree, and of every type, is bounded through [`MAX_NESTING`](crate::MAX_NESTING).

mod builtin;
mod expression;
mod layout;
mod statement;
mod types;
mod visit;

pub use builtin::Builtin;
pub use expression::{
    Argument, BinaryOperator, Call, Callee, Conversion, Expression, ExpressionKind, Place,
    PlaceKind, SetMember, Step, UnaryOperator, Value,
};
pub use statement::{Branch, CaseArm, Direction, Statement, StatementKind};
pub use types::{
    Field, FieldList, Mode, Parameter, Precision, Record, Signature, Type, TypeId, Types, Variant,
    VariantPart,
};

pub(crate) use visit::Visitor;

use crate::{Rules, Sources, Span};

/// A program that has passed every static check.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Program {
    /// The files that the spans point into.
    pub sources: Sources,
    /// The rules of its dialect, as `{$mode}` left it.
    pub rules: Rules,
    /// Every type.
    pub types: Types,
    /// The main program, at [`RoutineId::MAIN`], then every procedure and function.
    pub routines: Vec<Routine>,
    /// Every variable of every routine.
    pub variables: Vec<Variable>,
    /// Every label.
    pub labels: Vec<Label>,
    /// The variables named in the heading, in order, less `input` and `output`.
    pub parameters: Vec<VariableId>,
}

/// The main program, a procedure or a function.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Routine {
    /// The name as declared. Two routines may have the same.
    pub name: String,
    /// The name in its heading.
    pub span: Span,
    /// The routine in whose block it is declared; `None` for the main program.
    pub parent: Option<RoutineId>,
    /// How many routines enclose it: 0 for the main program.
    pub depth: u32,
    /// The parameters, in order.
    pub parameters: Vec<VariableId>,
    /// The variable whose last value a function returns.
    pub result: Option<VariableId>,
    /// Its other variables, of the kinds `Local`, `Static` and `Alias`.
    pub locals: Vec<VariableId>,
    /// The statements.
    pub body: Vec<Statement>,
    /// The `end` of the body.
    pub end: Span,
    /// Whether it is the front-end's own, such as `TObject.Free`. Only those that are used are here.
    pub is_library: bool,
}

/// Anything with a name that holds a value.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Variable {
    /// The name as declared. One that the checker made has a name such as `with`.
    pub name: String,
    /// The name in its declaration.
    pub span: Span,
    /// Its type.
    pub ty: TypeId,
    /// The routine that it belongs to.
    pub routine: RoutineId,
    /// How it gets its storage.
    pub kind: VariableKind,
    /// The value that a `Local` gets on each entry to its routine, and a `Static` once.
    pub initial: Option<Value>,
    /// Whether a routine nested in its own uses it.
    pub is_captured: bool,
}

/// How a variable gets its storage.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum VariableKind {
    /// Declared with `var`: one for each call. Those of the main program are the globals.
    Local,
    /// A typed constant: one for the whole run, wherever it is declared.
    Static,
    /// A parameter.
    Parameter(Mode),
    /// A function's result.
    Result,
    /// Another name for the place that a [`StatementKind::With`] binds it to.
    Alias,
    /// A text file that is open from the start: [`VariableId::INPUT`], `OUTPUT` or `ERROR`.
    Standard,
}

/// A target of `goto`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Label {
    /// The number or name.
    pub name: String,
    /// Its declaration.
    pub span: Span,
    /// The routine in whose body it stands.
    pub routine: RoutineId,
    /// Whether a nested routine jumps to it. It then marks a statement of the body itself.
    pub is_nonlocal: bool,
}

crate::ids::ids! {
    #[derive(PartialOrd, Ord)]
    RoutineId in routines: Routine, VariableId in variables: Variable, LabelId in labels: Label
}

impl RoutineId {
    /// The main program.
    pub const MAIN: Self = Self(0);
}

impl VariableId {
    /// Standard input. Every program has it, whether or not its text may name it.
    pub const INPUT: Self = Self(0);
    /// Standard output.
    pub const OUTPUT: Self = Self(1);
    /// Standard error, `StdErr`.
    pub const ERROR: Self = Self(2);
}

impl Program {
    /// Every routine with its id, the main program first and each other after its parent.
    pub fn each_routine(&self) -> impl Iterator<Item = (RoutineId, &Routine)> {
        (0..).map(RoutineId).zip(&self.routines)
    }
}

impl std::ops::Index<TypeId> for Program {
    type Output = Type;

    fn index(&self, id: TypeId) -> &Type {
        &self.types[id]
    }
}
