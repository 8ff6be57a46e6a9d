//! The syntax tree, which [`parse`](crate::parse) returns and the checker reads: a program as it is
//! written, in any dialect, with a span on every node. Where the source has a mistake, the tree has
//! the best guess at what was meant, and a missing [`Name`] is empty.

mod outline;
mod statement;
mod types;

pub use outline::OutlineNode;
pub use statement::{
    Argument, CaseArm, Expression, ExpressionKind, Operator, Range, Statement, StatementKind, Step,
};
pub use types::{Bounds, FieldList, Fields, Type, TypeKind, Variant, VariantPart};

use crate::Span;

/// A whole program.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Program {
    /// The name after `program`.
    pub name: Option<Name>,
    /// The files that the heading lists.
    pub parameters: Vec<Name>,
    /// The units after `uses`.
    pub uses: Vec<Name>,
    /// All the rest.
    pub block: Block,
    /// From the first token to the final dot.
    pub span: Span,
}

/// An identifier, or a label. Its spelling is the text of its span.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Name {
    /// A number that is equal for equal names, in any letter case.
    pub symbol: u32,
    /// Where it is written.
    pub span: Span,
}

/// Declarations, and the statements that use them.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Block {
    /// The sections and routines, in order.
    pub declarations: Vec<Declaration>,
    /// What stands between `begin` and `end`.
    pub body: Vec<Statement>,
    /// The `begin`.
    pub begin: Span,
    /// The `end`.
    pub end: Span,
}

/// A section of declarations, or a routine.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Declaration {
    /// What it declares.
    pub kind: DeclarationKind,
    /// From its keyword to its last `;`.
    pub span: Span,
}

/// What a [`Declaration`] declares.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum DeclarationKind {
    /// `label 1, 2;`
    Labels(Vec<Name>),
    /// `const a = 1; b: real = 2;`
    Constants(Vec<Constant>),
    /// `type t = 1..9;`
    Types(Vec<(Name, Type)>),
    /// `var a, b: t;`
    Variables(Vec<Variables>),
    /// A procedure or a function.
    Routine(Box<Routine>),
}

/// `name = value`, or `name: type = value`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Constant {
    /// Its name.
    pub name: Name,
    /// The type of a typed constant.
    pub ty: Option<Type>,
    /// Its value.
    pub value: Expression,
}

/// `a, b: type`, or `a: type = value`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Variables {
    /// Their names.
    pub names: Vec<Name>,
    /// Their type.
    pub ty: Type,
    /// The initial value.
    pub initial: Option<Expression>,
}

/// A procedure or a function.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Routine {
    /// Its name.
    pub name: Name,
    /// What it takes and gives.
    pub signature: Signature,
    /// Its block, unless it is `forward`.
    pub block: Option<Block>,
}

/// A heading without its name.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Signature {
    /// Whether the keyword is `function`.
    pub is_function: bool,
    /// The groups between the parentheses.
    pub parameters: Vec<Parameters>,
    /// The type after the colon.
    pub result: Option<Type>,
    /// From the keyword on.
    pub span: Span,
}

/// A group of parameters. A procedural parameter is one name with a [`TypeKind::Routine`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Parameters {
    /// How they are passed.
    pub mode: crate::checked::Mode,
    /// Their names.
    pub names: Vec<Name>,
    /// Their type.
    pub ty: Type,
    /// The value of an argument that is left out.
    pub default: Option<Expression>,
}
