//! The syntax tree, which [`parse`](crate::parse) returns and the checker reads: a program as it is
//! written, in any dialect, with a span on every node. Where the source has a mistake, the tree has
//! the best guess at what was meant, and a missing [`Name`] is empty.

mod outline;
mod statement;
mod structure;
mod types;

pub use outline::OutlineNode;
pub use statement::{
    Argument, CaseArm, Except, Expression, ExpressionKind, Handler, Operator, Range, Statement,
    StatementKind, Step,
};
pub use structure::{Member, MemberKind, Property, Structure, StructureKind, Visibility};
pub use types::{Bounds, FieldList, Fields, Type, TypeKind, TypeParameters, Variant, VariantPart};

use crate::Span;

/// A whole program, library, package or unit.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Program {
    /// The name in the heading. Of a name with dots, the last part.
    pub name: Option<Name>,
    /// The files that the heading lists.
    pub parameters: Vec<Name>,
    /// The last part of the name of each unit after `uses`.
    pub uses: Vec<Name>,
    /// All the rest. In a unit, the implementation and the statements that initialise it.
    pub block: Block,
    /// From the first token to the final dot.
    pub span: Span,
    /// Which keyword starts it.
    pub kind: ProgramKind,
    /// The parts of its name before the last.
    pub namespace: Vec<Name>,
    /// The hints after its name.
    pub directives: Vec<Directive>,
    /// Each unit or package that it names, in order.
    pub imports: Vec<Import>,
    /// What a unit declares after `interface`.
    pub interface: Vec<Declaration>,
    /// What follows a unit's `finalization`.
    pub finalization: Vec<Statement>,
}

/// The sorts of [`Program`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ProgramKind {
    /// `program`, or no heading.
    Program,
    /// `unit`
    Unit,
    /// `library`
    Library,
    /// `package`
    Package,
}

/// `Generics.Collections`, or `Shapes in 'lib/shapes.pas'`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Import {
    /// The list that it stands in.
    pub clause: Clause,
    /// The parts of its name before the last.
    pub namespace: Vec<Name>,
    /// The last part.
    pub name: Name,
    /// What follows `in`.
    pub path: Option<Expression>,
}

/// The lists that hold an [`Import`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Clause {
    /// `uses`, in a program or a unit's interface.
    Uses,
    /// `uses`, in a unit's implementation.
    ImplementationUses,
    /// `requires`, in a package.
    Requires,
    /// `contains`, in a package.
    Contains,
}

/// A word that qualifies a declaration, with what follows it: `virtual`, `deprecated 'why'`,
/// `absolute x`, `read FCount`.
///
/// Some stand for other syntax: `of object`, `is nested` and `reference to` on a routine's type;
/// `out` and `constref` on parameters; `threadvar`; `inline code` for Turbo's machine code; and `attribute`, for each one in `[...]` before
/// a declaration.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Directive {
    /// The word, in lower case.
    pub word: &'static str,
    /// The expressions after it.
    pub arguments: Vec<Expression>,
    /// Where it is written.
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
    /// A property outside any type.
    Property(Box<Property>),
    /// `exports f name 'g';`
    Exports(Vec<Export>),
}

/// What a library exports.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Export {
    /// Its name, perhaps qualified.
    pub name: Expression,
    /// The parameters that choose among overloaded routines.
    pub parameters: Vec<Parameters>,
    /// `name`, `index` and `resident`.
    pub directives: Vec<Directive>,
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
    /// Its hints.
    pub directives: Vec<Directive>,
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
    /// `absolute`, `external`, hints and the like.
    pub directives: Vec<Directive>,
}

/// A procedure, function, method or operator.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Routine {
    /// Its name. That of an operator or an anonymous routine has the symbol of a missing name.
    pub name: Name,
    /// What it takes and gives.
    pub signature: Signature,
    /// Its block, unless it is `forward`, `external` or only a heading.
    pub block: Option<Block>,
    /// Which keyword starts it.
    pub kind: RoutineKind,
    /// Whether `class` stands before that keyword.
    pub is_class: bool,
    /// The types before its name, as in `TOuter.TInner.Run`, outermost first.
    pub owners: Vec<Owner>,
    /// What stands between `<` and `>` after its name.
    pub type_parameters: Vec<TypeParameters>,
    /// The name that an operator gives to its result.
    pub result_name: Option<Name>,
}

/// The sorts of [`Routine`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum RoutineKind {
    /// `procedure` or `function`
    Plain,
    /// `constructor`
    Constructor,
    /// `destructor`
    Destructor,
    /// `operator`, with its symbol or word in lower case. Delphi's names are translated: `Add` is
    /// `+`, and `Implicit` is `:=`.
    Operator(&'static str),
}

/// A type's name in the heading of one of its methods.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Owner {
    /// The name.
    pub name: Name,
    /// What stands between `<` and `>` after it.
    pub type_parameters: Vec<TypeParameters>,
}

/// A heading without its name.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Signature {
    /// Whether the keyword is `function`, or it is an operator with a result.
    pub is_function: bool,
    /// The groups between the parentheses.
    pub parameters: Vec<Parameters>,
    /// The type after the colon.
    pub result: Option<Type>,
    /// From the keyword on.
    pub span: Span,
    /// `virtual`, `cdecl`, `forward`, `of object`, hints and the like.
    pub directives: Vec<Directive>,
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
    /// `out`, `constref` and attributes.
    pub directives: Vec<Directive>,
}

impl Directive {
    /// The first of `all` that has this word.
    pub fn find<'a>(all: &'a [Self], word: &str) -> Option<&'a Self> {
        all.iter().find(|directive| directive.word == word)
    }
}

impl Import {
    /// Where its whole name is written.
    pub fn span(&self) -> Span {
        self.namespace.first().unwrap_or(&self.name).span.to(self.name.span)
    }
}
