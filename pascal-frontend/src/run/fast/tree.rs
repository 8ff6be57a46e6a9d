//! Expression trees: what `translate` makes of an instruction, `fold` joins, and `emit` turns into
//! ops. An [`Expr`] changes nothing, so it may be found late, twice, or in any order.

use super::functions::Function;
use super::op::{Bounds, Kind, Width};
use crate::ir::{Binary, Label, Relation, RoutineId, TypeId, VariableId};
use crate::run::layout::Slot;
use crate::run::registers::Register;

/// A value. Finding it may fail, and the general path then takes over.
#[derive(Clone, PartialEq)]
pub(super) enum Expr {
    Register(Register),
    /// An integer, or the bits of a double.
    Constant(i64),
    /// A constant of several words.
    Words(Vec<i64>),
    Load(Kind, Place),
    Address(Place),
    /// A pointer that is given another type. That may change one for which there is a handle.
    Cast(Box<Expr>),
    Integer(Binary, Pair, Bounds),
    /// `shl` or `shr`.
    Shift(Binary, Pair, Width),
    Within(Box<Expr>, Bounds),
    /// What is left of an integer in so many bits.
    Wrap(Box<Expr>, Width),
    /// Of a value and the bounds that it must lie in: its distance from the lower.
    Position(Box<[Expr; 3]>),
    /// Of two integers, doubles or pointers.
    Compare(Kind, Relation, Pair),
    Double(Binary, Pair),
    Extended(Binary, Pair),
    /// An integer as a double.
    ToDouble(Box<Expr>),
    /// A double as an extended.
    Widen(Box<Expr>),
    /// An extended as a double.
    Narrow(Box<Expr>),
    Apply(Function, Vec<Expr>),
    /// The length of a dynamic array.
    Count(Place),
    /// The length of a string.
    Length(Place),
    /// A character of a string with this capacity.
    Character(Place, Box<Expr>, Option<u8>),
    Text(Text),
    CompareTexts(Relation, Box<[Text; 2]>),
    /// Where the first string is in the second.
    Find(Box<[Text; 2]>),
    /// No value: the selector of a variant part must choose this variant.
    Selects(Place, u32),
    /// No value: the pointer must be nil, or its variable not freed.
    IsAlive(Box<Expr>),
}

pub(super) type Pair = Box<[Expr; 2]>;

/// A variable, or a part of one.
#[derive(Clone, PartialEq)]
pub(super) struct Place {
    pub(super) root: Root,
    pub(super) steps: Vec<Step>,
}

#[derive(Clone, PartialEq)]
pub(super) enum Root {
    Variable(Slot),
    Target(Box<Expr>),
}

#[derive(Clone, PartialEq)]
pub(super) enum Step {
    /// So many cells on.
    Field(u64),
    /// To an element of an array with these bounds, whose elements have `stride` cells.
    Fixed { index: Expr, low: i64, high: i64, stride: u64 },
    /// To an element of the dynamic array in the cell.
    Dynamic { index: Expr, stride: u64 },
}

/// Strings joined, which would have to be cut if they came to more than `limit`.
#[derive(Clone, PartialEq)]
pub(super) struct Text {
    pub(super) parts: Vec<Part>,
    pub(super) limit: Option<u8>,
}

#[derive(Clone, PartialEq)]
pub(super) enum Part {
    Variable(Place),
    Character(Expr),
    /// The digits of an integer.
    Number(Expr),
    /// Of a string: so many characters from an index.
    Slice(Place, Expr, Expr),
}

/// What a run of instructions does in the end.
#[derive(Clone)]
pub(super) enum Statement {
    /// It has no fast path.
    Slow,
    /// Nothing but the guards.
    Nothing,
    SetRegister(Kind, Register, Expr),
    /// Takes the value from a variable.
    Blank(Register),
    /// A new variable of so many cells, for a pointer in registers.
    NewIn(Register, u64),
    Store(Kind, Place, Expr),
    SetCharacter {
        string: Place,
        index: Expr,
        value: Expr,
        capacity: Option<u8>,
    },
    Undefine(Place),
    New(Place, TypeId),
    Dispose {
        pointer: Expr,
        is_object: bool,
    },
    Hold(Place),
    Release(u32),
    Catch(Option<Label>),
    Jump(Label),
    /// Goes to the label unless the value is 0.
    Branch(Expr, Label),
    /// The end of a `for`: goes to `end` if the counter has reached `last`, else steps and repeats.
    Loop {
        counter: Register,
        last: Expr,
        is_up: bool,
        bounds: Bounds,
        top: Label,
        end: Label,
    },
    /// The arms are those of the instruction.
    Switch(Expr),
    Call {
        callee: Called,
        arguments: Vec<(Kind, Expr)>,
        to: Option<(Kind, VariableId)>,
    },
    Return(Option<(Kind, Expr)>),
}

#[derive(Clone)]
pub(super) enum Called {
    Routine(RoutineId),
    Closure(Place),
}

impl Expr {
    pub(super) fn double(value: f64) -> Self {
        Self::Constant(value.to_bits() as i64)
    }

    /// The same value, which must lie within the bounds.
    pub(super) fn within(self, bounds: Bounds) -> Self {
        match self {
            _ if bounds == Bounds::ALL => self,
            Self::Constant(value) if bounds.holds(value) => self,
            Self::Compare(..) if bounds.holds(0) && bounds.holds(1) => self,
            Self::Character(..) if bounds.holds(0) && bounds.holds(255) => self,
            Self::Integer(operator, pair, own) => match own.meet(bounds) {
                Some(both) => Self::Integer(operator, pair, both),
                None => Self::Within(Self::Integer(operator, pair, own).into(), bounds),
            },
            _ => Self::Within(self.into(), bounds),
        }
    }

    /// A comparison of integers. One of a comparison with `true` or `false` is simplified.
    pub(super) fn compare(relation: Relation, left: Self, right: Self) -> Self {
        match (relation, left, right) {
            (Relation::Equal, left @ (Self::Compare(..) | Self::CompareTexts(..)), right) => {
                match right {
                    Self::Constant(1) => left,
                    Self::Constant(0) => left.negated(),
                    _ => Self::Compare(Kind::Integer, relation, [left, right].into()),
                }
            }
            (_, left, right) => Self::Compare(Kind::Integer, relation, [left, right].into()),
        }
    }

    /// Whether it is 0.
    pub(super) fn negated(self) -> Self {
        match self {
            Self::Compare(kind, relation, pair) => Self::Compare(kind, relation.opposite(), pair),
            Self::CompareTexts(relation, pair) => Self::CompareTexts(relation.opposite(), pair),
            _ => Self::Compare(Kind::Integer, Relation::Equal, [self, Self::Constant(0)].into()),
        }
    }
}

impl Place {
    pub(super) fn variable(slot: Slot) -> Self {
        Self { root: Root::Variable(slot), steps: Vec::new() }
    }

    /// What a pointer points to.
    pub(super) fn target(pointer: Expr) -> Self {
        match pointer {
            Expr::Address(place) => place,
            // No handle is ever followed.
            Expr::Cast(pointer) => Self::target(*pointer),
            _ => Self { root: Root::Target(pointer.into()), steps: Vec::new() },
        }
    }

    pub(super) fn then(mut self, step: Step) -> Self {
        self.steps.push(step);
        self
    }
}
