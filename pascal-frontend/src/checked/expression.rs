//! The expressions of the checked tree, and its places (l-values). The checker builds them, and
//! `ir::lower` or another back end reads them.

use super::{Builtin, RoutineId, Statement, TypeId, VariableId};
use crate::Span;

/// Something with a value.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Expression {
    /// How the value is found.
    pub kind: ExpressionKind,
    /// Its type.
    pub ty: TypeId,
    /// Where it is written.
    pub span: Span,
}

/// How a value is found.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum ExpressionKind {
    /// It is known already.
    Constant(Value),
    /// It is what a place holds.
    Load(Box<Place>),
    /// It is another value, made fit for this expression's type.
    Convert(Conversion, Box<Expression>),
    /// An operator and its operand.
    Unary(UnaryOperator, Box<Expression>),
    /// Operators applied from left to right: `a - b + c` is `a`, then `- b`, then `+ c`.
    Chain {
        /// The leftmost operand.
        first: Box<Expression>,
        /// At least one.
        steps: Vec<Step>,
    },
    /// A function's result.
    Call(Call),
    /// A set, `[a, b..c]`.
    Set(Vec<SetMember>),
    /// Elements, `[a, b, c]`, as a new value of an open or dynamic array type.
    Array(Vec<Expression>),
    /// A bound of a conformant array parameter.
    Bound {
        /// The parameter.
        array: VariableId,
        /// Which of its dimensions, from 0.
        dimension: usize,
        /// Whether it is the upper bound.
        is_upper: bool,
    },
    /// A routine as a value, to be passed or stored.
    Routine(RoutineId),
    /// A pointer to a place, `@x`.
    Address(Box<Place>),
    /// Statements that run first, and then a value. A virtual call so keeps its object in a
    /// variable, to use it twice.
    Sequence(Vec<Statement>, Box<Expression>),
}

/// A value known before the program runs.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Value {
    /// The number of a value of any ordinal type.
    Ordinal(i64),
    /// A real.
    Real(f64),
    /// A string, or all the characters of an array of `char`.
    String(Vec<u8>),
    /// A set: member `n` is bit `n % 64` of word `n / 64`.
    Set([u64; 4]),
    /// A pointer or routine that refers to nothing, or an empty dynamic array.
    Nil,
    /// Each element of a static or dynamic array. Only in [`Variable::initial`](super::Variable::initial).
    Array(Vec<Value>),
    /// Some fields of a record, by index; the rest are zero. Only as an initial value.
    Record(Vec<(usize, Value)>),
    /// A routine of the main program's block. Only as an initial value.
    Routine(RoutineId),
    /// A `qword` above the greatest `int64`.
    Large(u64),
    /// The address of a variable of the main program, or of a `Static`, such as a class's table.
    Address(VariableId),
    /// The ten bytes of an `extended` whose digits no `double` has. Only as an initial value.
    Extended([u8; 10]),
}

/// A way to make a value fit a type.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Conversion {
    /// An ordinal keeps its number. It is an error if the type lacks it.
    Range,
    /// An ordinal is cast, as in `byte(n)`: see [`Types::wrap`](super::Types::wrap).
    Wrap,
    /// A set stays as it is. It is an error if the type's element type lacks a member.
    Members,
    /// An integer becomes a real.
    IntegerToReal,
    /// A real changes its precision.
    Precision,
    /// A character becomes a string.
    CharToString,
    /// An array of `char` becomes a string, up to its first `chr(0)`.
    ArrayToString,
    /// A string becomes an array of `char`, cut short or filled up with `chr(0)`.
    StringToArray,
    /// A string is cut to the type's capacity.
    Truncate,
    /// A pointer changes its type, or is made from or into an integer. A string becomes a pointer
    /// to its characters, and such a pointer a string. A counted reference becomes a pointer.
    Pointer,
    /// An object stays as it is. It is an error if it has been freed.
    Alive,
}

/// An operator with one operand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum UnaryOperator {
    /// `-` on an integer or a real.
    Negate,
    /// `not` on a `boolean`.
    Not,
    /// `not` on an integer, whose result wraps to its type.
    Complement,
}

/// One operator of a [chain](ExpressionKind::Chain). Its left operand is the value so far.
///
/// Both operands are of one sort: ordinals, reals, strings, arrays of `char` of one length, sets,
/// or references. Only [`In`](BinaryOperator::In) mixes two.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Step {
    /// The operator.
    pub operator: BinaryOperator,
    /// Its right operand.
    pub operand: Expression,
    /// The type of the result. Integer arithmetic that leaves it is an overflow.
    pub ty: TypeId,
    /// The operator in the source.
    pub span: Span,
}

/// An operator with two operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum BinaryOperator {
    /// `+` on integers or reals.
    Add,
    /// `-` on integers or reals.
    Subtract,
    /// `*` on integers or reals.
    Multiply,
    /// `/` on reals.
    Divide,
    /// `div`, which rounds toward zero.
    Quotient,
    /// ISO's `mod`: never negative, and an error unless the right operand is positive.
    Modulo,
    /// Turbo Pascal's `mod`, which has the sign of the left operand.
    Remainder,
    /// `and` on booleans or on the bits of integers. Both operands are evaluated.
    And,
    /// `or`, likewise.
    Or,
    /// `xor`, likewise.
    Xor,
    /// `and` that skips its right operand if the left is false.
    AndThen,
    /// `or` that skips its right operand if the left is true.
    OrElse,
    /// `shl` in the 32 or 64 bits of the result's type, by the count modulo that width.
    ShiftLeft,
    /// `shr`, likewise. It shifts zeros in.
    ShiftRight,
    /// `+` on strings. The result is cut to its type's capacity.
    Concatenate,
    /// `+` on sets.
    Union,
    /// `-` on sets.
    Difference,
    /// `*` on sets.
    Intersection,
    /// `><` on sets.
    SymmetricDifference,
    /// `=` on operands of any sort.
    Equal,
    /// `<>` on operands of any sort.
    NotEqual,
    /// `<` on ordinals, reals, strings or arrays of `char`.
    Less,
    /// `<=`, likewise.
    LessEqual,
    /// `>`, likewise.
    Greater,
    /// `>=`, likewise.
    GreaterEqual,
    /// `<=` on sets.
    Subset,
    /// `>=` on sets.
    Superset,
    /// `in`: an ordinal, which may lie outside 0 to 255, and a set.
    In,
    /// A pointer and an integer: the address so many variables further on, or bytes if it is untyped.
    Offset,
}

/// `first` or `first..last` in a set. It is an error if a member lies outside 0 to 255.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SetMember {
    /// The member, or the least of a range.
    pub first: Expression,
    /// The greatest. The range is empty if this is less than the first.
    pub last: Option<Expression>,
}

/// A call of a procedure or function.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Call {
    /// What is called.
    pub callee: Callee,
    /// One for each parameter.
    pub arguments: Vec<Argument>,
    /// False under `{$I-}`, where a failure of input or output is kept for `IOResult`.
    pub checks_io: bool,
}

/// What a call calls.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Callee {
    /// A routine of the program.
    Routine(RoutineId),
    /// A value of type [`Type::Routine`](super::Type::Routine), such as a procedural parameter.
    Value(Box<Expression>),
    /// A predefined routine.
    Builtin(Builtin),
}

/// An argument. One for a conformant or open array keeps its own type, which gives the bounds.
#[derive(Clone, Debug)]
pub enum Argument {
    /// For a value or `const` parameter.
    Value(Expression),
    /// For a `var` parameter.
    Place(Place),
}

/// A variable, or a part of one.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Place {
    /// How it is found.
    pub kind: PlaceKind,
    /// Its type.
    pub ty: TypeId,
    /// Where it is written.
    pub span: Span,
}

/// How a place is found.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum PlaceKind {
    /// A whole variable. For a `var` parameter or an alias, the place that it stands for.
    Variable(VariableId),
    /// A field, by its index in [`Record::fields`](super::Record::fields).
    Field(Box<Place>, usize),
    /// An element of any array, or a character of a string. The index is not converted: it is an
    /// error if it lies outside the bounds. Character 0 of a string with a capacity is its length.
    Index(Box<Place>, Box<Expression>),
    /// What a pointer points to.
    Target(Box<Expression>),
    /// A file's buffer variable, `f^`.
    Buffer(Box<Place>),
    /// A value held for a moment so that a part can be taken, as in `f(x).y` or `'abc'[i]`.
    Temporary(Box<Expression>),
}
