//! The nodes of the syntax tree for statements and expressions. The parser builds them, and the
//! checker reads them.

use super::{Declaration, Name, Routine, Type, Variables};
use crate::Span;
use crate::checked::Direction;

/// A statement.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Statement {
    /// Its form.
    pub kind: StatementKind,
    /// Where it is written.
    pub span: Span,
}

/// The forms of a statement.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum StatementKind {
    /// Nothing.
    Empty,
    /// `1: statement`
    Labelled(Name, Box<Statement>),
    /// `target := value`, or with an operator `target += value`.
    Assign(Box<Expression>, Option<Operator>, Box<Expression>),
    /// `p` or `p(arguments)`
    Call(Box<Expression>),
    /// `goto 1`
    Goto(Name),
    /// `begin ... end`
    Compound(Vec<Statement>),
    /// `if`, then each `else if`, with what follows the last `else`.
    If(Vec<(Expression, Statement)>, Option<Box<Statement>>),
    /// `case selector of arms else statements end`
    Case(Box<Expression>, Vec<CaseArm>, Option<Vec<Statement>>),
    /// `while condition do statement`
    While(Box<Expression>, Box<Statement>),
    /// `repeat statements until condition`
    Repeat(Vec<Statement>, Box<Expression>),
    /// `for name := first to last do statement`
    For(Name, Box<[Expression; 2]>, Direction, Box<Statement>),
    /// `for name in collection do statement`
    ForIn(Name, Box<Expression>, Box<Statement>),
    /// `with records do statement`
    With(Vec<Expression>, Box<Statement>),
    /// `try statements except ... end`
    TryExcept(Vec<Statement>, Box<Except>),
    /// `try statements finally statements end`
    TryFinally(Vec<Statement>, Vec<Statement>),
    /// `raise`, `raise e` or `raise e at address, frame`
    Raise(Option<Box<Expression>>, Vec<Expression>),
    /// `asm ... end`. Its text is that of the statement's span.
    Asm,
    /// `var x := 1` or `const c = 2` among statements.
    Declaration(Box<Declaration>),
    /// `for var i ...`: the variable, and the loop as it would be without `var`.
    ForVar(Box<Variables>, Box<Statement>),
    /// `for TItem(x) in ...` or `for r.i := ...`: the variable, and the loop with its first name.
    ForPlace(Box<Expression>, Box<Statement>),
}

/// What follows `except`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Except {
    /// Each `on`.
    pub handlers: Vec<Handler>,
    /// What runs for any other exception: the `else` part, or all the statements if there is no `on`.
    pub otherwise: Option<Vec<Statement>>,
}

/// `on name: type do statement`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Handler {
    /// The name for the exception.
    pub name: Option<Name>,
    /// The class that it catches.
    pub ty: Type,
    /// What it runs.
    pub body: Statement,
    /// From `on` on.
    pub span: Span,
}

/// `labels: statement`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct CaseArm {
    /// The values that choose it.
    pub labels: Vec<Range>,
    /// What it runs.
    pub body: Statement,
}

/// `first` or `first..last`, in a set or as a label of `case`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Range {
    /// The only value, or the least.
    pub first: Expression,
    /// The greatest.
    pub last: Option<Expression>,
}

/// An expression.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Expression {
    /// Its form.
    pub kind: ExpressionKind,
    /// Where it is written.
    pub span: Span,
}

/// The forms of an expression.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum ExpressionKind {
    /// `42`
    Integer(u64),
    /// `4.2`
    Real(f64),
    /// `'text'`, with its quotes and codes resolved.
    String(Vec<u8>),
    /// `nil`
    Nil,
    /// `x`
    Name(Name),
    /// `a[i, j]`
    Index(Box<Expression>, Vec<Expression>),
    /// `r.f`
    Field(Box<Expression>, Name),
    /// `p^`
    Target(Box<Expression>),
    /// `f(a, b)`
    Call(Box<Expression>, Vec<Argument>),
    /// `[a, b..c]`
    Set(Vec<Range>),
    /// `(a)`
    Parenthesised(Box<Expression>),
    /// `-a`, `+a`, `not a` or `@a`
    Unary(Operator, Box<Expression>),
    /// `a - b + c`: operators of one precedence, which apply from left to right.
    Chain(Box<Expression>, Vec<Step>),
    /// `(a, b, c)` as the initial value of an array.
    List(Vec<Expression>),
    /// `(x: a; y: b)` as the initial value of a record.
    Record(Vec<(Name, Expression)>),
    /// `inherited` or `inherited Create`. Arguments make it the callee of a `Call`.
    Inherited(Option<Name>),
    /// `specialize Max<integer>`, or the same without the keyword.
    Specialized(Box<Expression>, Vec<Type>),
    /// An anonymous routine.
    Routine(Box<Routine>),
    /// `a[i..j]`
    Slice(Box<Expression>, Box<[Expression; 2]>),
    /// A type that is no name, as in `SizeOf(file)`.
    Type(Box<Type>),
}

/// An operator and its right operand.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Step {
    /// The operator.
    pub operator: Operator,
    /// Where the operator is written.
    pub span: Span,
    /// The operand.
    pub operand: Expression,
}

/// `value`, or in a call of `write`, `value:width:decimals`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Argument {
    /// The value.
    pub value: Expression,
    /// The expressions after colons: at most two.
    pub format: Vec<Expression>,
}

macro_rules! operators {
    ($($name:ident = $spelling:literal,)*) => {
        /// An operator as it is written. What it means depends on its operands.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum Operator {
            $(#[doc = concat!("`", $spelling, "`")] $name,)*
        }

        impl Operator {
            /// How it is written.
            pub fn spelling(self) -> &'static str {
                match self {
                    $(Self::$name => $spelling,)*
                }
            }
        }
    };
}

operators! {
    Equal = "=", NotEqual = "<>", Less = "<", LessEqual = "<=", Greater = ">", GreaterEqual = ">=",
    In = "in", Plus = "+", Minus = "-", Or = "or", Xor = "xor", SymmetricDifference = "><",
    Star = "*", Slash = "/", Div = "div", Mod = "mod", And = "and", Shl = "shl", Shr = "shr",
    Power = "**", Not = "not", At = "@", Is = "is", As = "as",
}

impl Operator {
    /// Whether it compares, and so binds least tightly.
    pub(crate) fn is_comparison(self) -> bool {
        self as u8 <= Self::In as u8 || self == Self::Is
    }
}

impl Range {
    pub(crate) fn span(&self) -> Span {
        self.first.span.to(self.last.as_ref().unwrap_or(&self.first).span)
    }
}

impl Expression {
    /// Whether it has the form of the standard's constants: a literal or a name, perhaps signed.
    pub(crate) fn is_plain_constant(&self) -> bool {
        use ExpressionKind::*;
        let unsigned = match &self.kind {
            Unary(Operator::Plus | Operator::Minus, operand) => &operand.kind,
            kind => kind,
        };
        matches!(unsigned, Integer(_) | Real(_) | String(_) | Name(_))
    }
}
