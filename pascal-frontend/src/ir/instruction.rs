//! The instructions of three-address code, with their operands and operators. `lower` emits them,
//! and `run` or another back end executes them.

use std::cmp::Ordering;

use serde::{Deserialize, Serialize, Serializer};

use super::{Builtin, ConstantId, Label, RoutineId, VariableId};

/// What an instruction reads.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Operand {
    /// A variable of the routine, or of one that encloses it.
    Variable(VariableId),
    /// A constant.
    Constant(ConstantId),
}

/// An instruction. `to` is the variable that takes the result.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[serde(tag = "op", rename_all = "snake_case")]
#[non_exhaustive]
#[expect(missing_docs, reason = "each variant's line of code explains its fields")]
pub enum Instruction {
    /// `to = value`, for any type but a file. Ordinal types mix freely.
    Copy { to: VariableId, value: Operand },
    /// `to = convert value`: the same value in the type of `to`.
    ///
    /// Integers and reals become reals. Characters, arrays of them and strings become strings, cut
    /// to the capacity, and strings become arrays. Ordinals keep the low bits that fit. Pointers
    /// change only their type, or become integers and back. A string becomes a pointer to its
    /// characters, and such a pointer a string.
    Convert { to: VariableId, value: Operand },
    /// `to = operator value`. An integer result outside the type of `to` is an overflow.
    Unary { to: VariableId, operator: Unary, value: Operand },
    /// `to = left operator right`. An integer result outside the type of `to` is an overflow.
    Binary { to: VariableId, operator: Binary, left: Operand, right: Operand },
    /// `to = left relation right`, on ordinals, reals, strings, sets or pointers.
    Compare { to: VariableId, relation: Relation, left: Operand, right: Operand },
    /// `to = &variable`.
    Address { to: VariableId, variable: VariableId },
    /// `to = &array[index]`, from the address of an array or a dynamic array. The index is checked.
    Index { to: VariableId, array: Operand, index: Operand },
    /// `to = base offset count`: the address `count` elements after `base`.
    Offset { to: VariableId, base: Operand, count: Operand },
    /// `to = &record.field`, from the address of a record. The field's variant must be active, or
    /// becomes so if `write` is set.
    Field { to: VariableId, record: Operand, field: usize, write: bool },
    /// `to = *address`.
    Load { to: VariableId, address: Operand },
    /// `*address = value`.
    Store { address: Operand, value: Operand },
    /// `move target, source, count`: copies `count` elements from one address to another.
    Move { target: Operand, source: Operand, count: Operand },
    /// `check value in low..high`: stops unless the ordinal, or each member of the set, is in range.
    /// `index` says that the value is an index, for the message.
    Check { value: Operand, low: Operand, high: Operand, index: bool },
    /// `label:`.
    Label { label: Label },
    /// `goto target`.
    Jump { target: Label },
    /// `if left relation right goto target`, on ordinals.
    Branch { relation: Relation, left: Operand, right: Operand, target: Label },
    /// `switch value`: goes to the arm that holds the value, else to `otherwise`, else stops.
    /// The arms are in order and do not overlap.
    Switch { value: Operand, arms: Vec<Arm>, otherwise: Option<Label> },
    /// `leave to routine target`: a `goto` out of routines, to a label of one that encloses them.
    Leave { routine: RoutineId, target: Label },
    /// `to = closure routine`: a routine as a value.
    Closure { to: VariableId, routine: RoutineId },
    /// `to = call callee(arguments)`. Every argument is passed by value.
    Call { to: Option<VariableId>, callee: Callee, arguments: Vec<Operand> },
    /// `return`, with the value of the routine's result variable if it has one.
    Return,
    /// `catch target`, or `catch none`: from now on, an exception or a run-time error in this
    /// activation, or in one that it calls and that catches nothing, goes to the label.
    Catch { target: Option<Label> },
}

/// An arm of a [`Instruction::Switch`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Arm {
    /// The least value.
    pub low: i64,
    /// The greatest value.
    pub high: i64,
    /// Where they go.
    pub target: Label,
}

/// What is called.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Callee {
    /// A routine of the program.
    Routine(RoutineId),
    /// The value of an [`Instruction::Closure`].
    Closure(Operand),
    /// A predefined routine. A `var` argument is an address.
    ///
    /// These are never called, since instructions do their work: `Abs`, `Sqr`, `Odd`, `Ord`, `Chr`,
    /// `Succ`, `Pred`, `Pi`, `Pack` and `Unpack`. `Length` is called only on strings.
    #[serde(serialize_with = "builtin_name")]
    Builtin(Builtin),
    /// A routine that has no name in Pascal.
    Helper(Helper),
}

/// What the run-time library does besides the predefined routines.
///
/// Those from `Undefine` to `CheckAlive` are [checks](Self::is_check).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Helper {
    /// `(&string, index)`: a character. That at 0 is the length, if the string has a capacity.
    GetChar,
    /// `(&string, index, char)`.
    SetChar,
    /// `(&dynamic array)`: its length.
    Count,
    /// `(&dynamic array)`: the address of its first element, or nil.
    Elements,
    /// `(address, count)`: the address of a copy of the elements, which lasts until `return`.
    Duplicate,
    /// `(&file)`: the address of its buffer variable.
    Buffer,
    /// `(boolean)`: whether a failure of input or output stops the program, or is kept for
    /// `IOResult`.
    CheckIo,
    /// `(address)`: the variable no longer has a value.
    Undefine,
    /// `(address, count)`: each of the elements must have a value.
    CheckDefined,
    /// `(pointer)`: the record must not have been made by `new` with tags.
    CheckWhole,
    /// `(&record, field)`: this tag field has been set.
    SelectVariant,
    /// `(address)`: a `var` parameter or a `with` now refers to the variable.
    Hold,
    /// `(count)`: only so many of this activation's holds remain.
    Release,
    /// `(object)`: it must be `nil`, or not have been freed.
    CheckAlive,
    /// `()`: what has just come to the label of an [`Instruction::Catch`], as a pointer for
    /// [`Builtin::Reraise`] and the routines after it.
    Caught,
    /// `(&string, index)`: the address of a character.
    CharAddress,
}

impl Helper {
    /// Whether it serves only to find errors, so that a back end may leave it out.
    pub fn is_check(self) -> bool {
        (Self::Undefine as u8..=Self::CheckAlive as u8).contains(&(self as u8))
    }
}

fn builtin_name<S: Serializer>(builtin: &Builtin, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.serialize_str(&super::spelling::snake_case(builtin))
}

/// An operator with one operand.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Unary {
    /// The negation of an integer or real.
    Negate,
    /// The absolute value of an integer or real.
    Abs,
    /// The opposite of a Boolean, or each bit of an integer inverted.
    Not,
}

/// An operator with two operands. Real operands have the type of the result.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Binary {
    /// A sum, a union of sets, or strings joined and cut to the result's capacity.
    Add,
    /// A difference of numbers or sets.
    Subtract,
    /// A product, or an intersection of sets.
    Multiply,
    /// A quotient of reals.
    Divide,
    /// A quotient of integers, rounded toward zero.
    Div,
    /// ISO's `mod`: the divisor must be positive, and the result is not negative.
    Mod,
    /// Free Pascal's `mod`: the result has the sign of the dividend.
    Rem,
    /// Bitwise or Boolean `and`.
    And,
    /// Bitwise or Boolean `or`.
    Or,
    /// Bitwise or Boolean `xor`, or the symmetric difference of sets.
    Xor,
    /// A shift left within the result's 32 or 64 bits. The count is taken modulo their number.
    Shl,
    /// The same to the right, with zeros shifted in.
    Shr,
    /// The set of the ordinals from `left` to `right`.
    Range,
    /// Whether the set `right` holds the ordinal `left`.
    In,
}

/// How two values compare. For sets, `LessEqual` is "is a subset of".
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Relation {
    /// `<`
    Less = 0b001,
    /// `=`
    Equal = 0b010,
    /// `<=`
    LessEqual = 0b011,
    /// `>`
    Greater = 0b100,
    /// `<>`
    NotEqual = 0b101,
    /// `>=`
    GreaterEqual = 0b110,
}

impl Relation {
    /// Whether it holds of values in this order. Each relation has a bit for each order it accepts.
    pub(crate) fn holds(self, order: Ordering) -> bool {
        (self as u8 >> (order as i8 + 1)) & 1 == 1
    }

    /// The relation that holds of two ordinals when this one does not.
    pub(crate) fn opposite(self) -> Self {
        match self {
            Self::Less => Self::GreaterEqual,
            Self::Equal => Self::NotEqual,
            Self::LessEqual => Self::Greater,
            Self::Greater => Self::LessEqual,
            Self::NotEqual => Self::Equal,
            Self::GreaterEqual => Self::Less,
        }
    }
}

impl Instruction {
    /// The variable that takes the result.
    pub(super) fn result_mut(&mut self) -> Option<&mut VariableId> {
        match self {
            Self::Copy { to, .. }
            | Self::Convert { to, .. }
            | Self::Unary { to, .. }
            | Self::Binary { to, .. }
            | Self::Compare { to, .. }
            | Self::Address { to, .. }
            | Self::Index { to, .. }
            | Self::Offset { to, .. }
            | Self::Field { to, .. }
            | Self::Load { to, .. }
            | Self::Closure { to, .. } => Some(to),
            Self::Call { to, .. } => to.as_mut(),
            _ => None,
        }
    }
}

impl Arm {
    /// The values from `low` to `high` go to `target`.
    pub fn new(low: i64, high: i64, target: Label) -> Self {
        Self { low, high, target }
    }
}

impl From<VariableId> for Operand {
    fn from(variable: VariableId) -> Self {
        Self::Variable(variable)
    }
}
