//! The ops that `emit` makes and `execute` runs. Each checks all that its instructions would, and
//! gives up before it has changed anything but scratch registers.

use super::functions::Function;
use crate::ir::{Label, Relation, RoutineId};
use crate::run::layout::{FrameLayout, Home};
use crate::run::machine::Resume;
use crate::run::registers::Register;

/// `to` takes the result. Every other register is read.
// `repr(u8)` gives a tag of its own, which is quicker to test than one packed into a field.
#[repr(u8)]
#[rustfmt::skip]
pub(super) enum Op {
    /// It has no fast path.
    Slow,
    /// Makes a variable as it is before it has a value.
    Blank(Register),
    Copy { to: Register, from: Register },
    Within { to: Register, from: Register, bounds: Bounds },
    Wrap { to: Register, from: Register, width: Width },
    Position { to: Register, value: Register, low: Register, high: Register },
    Add(Three, Bounds),
    Subtract(Three, Bounds),
    Multiply(Three, Bounds),
    Div(Three, Bounds),
    Rem(Three, Bounds),
    Mod(Three, Bounds),
    And(Three, Bounds),
    Or(Three, Bounds),
    Xor(Three, Bounds),
    Shl(Three, Width),
    Shr(Three, Width),
    Compare(Three, Relation),

    AddDoubles(Three),
    SubtractDoubles(Three),
    MultiplyDoubles(Three),
    DivideDoubles(Three),
    /// `to = base + left * right`, rounded twice.
    AddProduct(Three, Register),
    /// `to = base - left * right`, likewise.
    SubtractProduct(Three, Register),
    ToDouble { to: Register, from: Register },
    CompareDoubles(Three, Relation),
    ComparePointers(Three, Relation),
    Apply(Three, Function),

    LoadInteger { to: Register, path: Path },
    LoadDouble { to: Register, path: Path },
    LoadPointer { to: Register, path: Path },
    LoadExtended { to: Register, path: Path },
    /// The address of a cell. If it `is_read`, it must have a value.
    Address { is_read: bool, to: Register, path: Path },
    /// The address of so many cells.
    Structure { to: Register, path: Path, cells: u32 },
    Count { to: Register, path: Path },
    Length { to: Register, path: Path },
    Character { to: Register, index: Register, path: Path, capacity: u32 },
    StoreInteger { from: Register, path: Path },
    StoreDouble { from: Register, path: Path },
    StorePointer { from: Register, path: Path },
    StoreExtended { from: Register, path: Path },
    /// Adds to an integer in a cell, or subtracts from it.
    AddToInteger { subtracts: bool, from: Register, path: Path, bounds: Bounds },
    AddToDouble { subtracts: bool, from: Register, path: Path },

    Jump(Jump),
    IfLess { left: Register, right: Register, jump: Jump },
    IfLessEqual { left: Register, right: Register, jump: Jump },
    IfEqual { left: Register, right: Register, jump: Jump },
    IfNotEqual { left: Register, right: Register, jump: Jump },
    IfDoubles { relation: Relation, left: Register, right: Register, jump: Jump },
    /// Compares the integer in a cell with a register.
    IfCell { relation: Relation, right: Register, path: Path, jump: Jump },
    /// Jumps if the pointer in a cell is nil, or else if it is not.
    IfNil { is_nil: bool, path: Path, jump: Jump },
    LoopUp(Loop),
    LoopDown(Loop),
    Switch { value: Register, table: Box<Table> },
    Call(Call),
    PlainCall(PlainCall),
    /// `steps` are those of the routine's code up to here, with the return itself. If it `is_plain`,
    /// the frame has no cells, and any value is one word.
    Return { is_plain: bool, value: Option<Passed>, steps: i32, frame: FrameLayout },

    LoadSet { to: Register, path: Path },
    StoreSet { from: Register, path: Path },
    /// From the address in `from`.
    CopyCell { from: Register, path: Path },
    CopyStructure { from: Register, path: Path, cells: u32 },
    Undefine(Path),
    /// If it `takes_first`, the first part is a temporary that nothing reads again.
    SetText { takes_first: bool, path: Path, text: Text },
    /// The same where the first part, which is left out, is the variable itself.
    Append { path: Path, text: Text },
    SetCharacter { capacity: Option<u8>, index: Register, from: Register, path: Path },
    CompareTexts { to: Register, relation: Relation, texts: [Text; 2] },
    Find { to: Register, texts: [Text; 2] },
    Selects { path: Path, variant: u32 },
    IsAlive(Register),
    New { path: Path, cells: u64 },
    /// `at` is the index of the instruction.
    Dispose { pointer: Register, is_object: bool, at: u32 },
    Hold(Path),
    Release(u32),
    Catch(Option<Label>),
    /// Gives up if a counted reference has been lost, since that may call for a routine.
    Poll,
}

/// How the fast path holds a value.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Kind {
    Integer,
    Double,
    Pointer,
    Extended,
    Set,
    /// Any other simple value. It stays in its cell, and registers hold the address.
    Cell,
    /// An array or a record of so many cells, likewise.
    Structure(u32),
}

impl Kind {
    /// How many registers it takes.
    pub(super) fn words(self) -> u16 {
        match self {
            Self::Integer | Self::Double => 1,
            Self::Set => 4,
            _ => 2,
        }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Three {
    pub(super) to: Register,
    pub(super) left: Register,
    pub(super) right: Register,
}

/// The integers from `low` to `low + span`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Bounds {
    low: i64,
    span: u64,
}

impl Bounds {
    pub(super) const ALL: Self = Self { low: i64::MIN, span: u64::MAX };
    pub(super) const NOT_NEGATIVE: Self = Self { low: 0, span: i64::MAX as u64 };

    pub(super) fn new((low, high): (i64, i64)) -> Option<Self> {
        (low <= high).then(|| Self { low, span: high.abs_diff(low) })
    }

    #[inline(always)]
    pub(super) fn holds(self, value: i64) -> bool {
        value.wrapping_sub(self.low) as u64 <= self.span
    }

    #[inline(always)]
    pub(super) fn check(self, value: i64) -> Option<i64> {
        self.holds(value).then_some(value)
    }

    /// How far the value is from the least, if it is among them.
    #[inline(always)]
    pub(super) fn position(self, value: i64) -> Option<u64> {
        self.holds(value).then_some(value.wrapping_sub(self.low) as u64)
    }

    /// Those in both, if there are any.
    pub(super) fn meet(self, other: Self) -> Option<Self> {
        let high = |bounds: Self| bounds.low.wrapping_add_unsigned(bounds.span);
        Self::new((self.low.max(other.low), high(self).min(high(other))))
    }
}

/// An integer type of `64 - unused` bits.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Width {
    pub(super) unused: u8,
    pub(super) is_signed: bool,
}

impl Width {
    /// The bits of a value, at the top of the word.
    #[inline(always)]
    pub(super) fn raised(self, value: i64) -> u64 {
        (value as u64) << self.unused
    }

    /// The count of a shift, modulo the number of bits, which is 32 or 64.
    #[inline(always)]
    pub(super) fn shift(self, count: i64) -> i64 {
        count & i64::from(63 - self.unused)
    }

    /// The value whose bits are at the top of the word.
    #[inline(always)]
    pub(super) fn lowered(self, top: u64) -> i64 {
        if self.is_signed { top as i64 >> self.unused } else { (top >> self.unused) as i64 }
    }
}

/// The way to a cell.
#[derive(Clone, Copy)]
pub(super) struct Path {
    pub(super) start: Start,
    /// A level of the display, and a cell in the frame there.
    pub(super) level: u8,
    pub(super) variable: u32,
    pub(super) pointer: Register,
    /// The cells to go on from a pointer.
    pub(super) offset: u32,
    pub(super) indexes: [Index; 2],
}

#[derive(Clone, Copy)]
pub(super) enum Start {
    /// At the variable.
    Frame,
    /// From the pointer in the variable.
    Via,
    /// From the pointer in registers.
    At,
}

#[derive(Clone, Copy)]
pub(super) struct Index {
    pub(super) indexing: Indexing,
    pub(super) register: Register,
    /// The cells in an element.
    pub(super) stride: u32,
    /// The cells to go on within an element of a dynamic array.
    pub(super) offset: u32,
    /// Those of a fixed array. The position of each, times the stride, fits in 32 bits.
    pub(super) bounds: Bounds,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Indexing {
    None,
    Fixed,
    /// Into the dynamic array in the cell.
    Dynamic,
}

/// Strings joined, which may come to `limit` bytes at most.
pub(super) struct Text {
    pub(super) parts: Box<[Part]>,
    pub(super) limit: usize,
}

pub(super) enum Part {
    Variable(Path),
    Character(Register),
    Number(Register),
    Slice { path: Path, index: Register, count: Register },
}

#[derive(Clone, Copy)]
pub(super) struct Jump {
    /// Until its routine is complete, this is the index of an instruction.
    pub(super) op: u32,
    /// What it adds to the fuel: the steps that it skips, or less those that it will repeat.
    pub(super) fuel: i32,
}

/// Goes to `end` if the counter has reached `last`, and else steps it and goes to `top`.
pub(super) struct Loop {
    pub(super) counter: Register,
    pub(super) last: Register,
    pub(super) bounds: Bounds,
    pub(super) top: Jump,
    pub(super) end: Jump,
}

/// The arms of a `switch`, in order, with the least and greatest value of each.
pub(super) struct Table {
    pub(super) arms: Vec<(i64, i64, Jump)>,
    pub(super) otherwise: Option<Jump>,
}

pub(super) struct Call {
    pub(super) callee: Callee,
    pub(super) arguments: Box<[Passed]>,
    pub(super) site: Site,
}

/// A call of a known routine that has no cells, and only a few registers to set.
pub(super) struct PlainCall {
    /// The first `count` are made all at once, each from one register to another.
    pub(super) moves: [(Register, Register); Self::MAX_MOVES],
    pub(super) count: u8,
    pub(super) links: Option<u32>,
    /// Until all routines are complete, this is 0.
    pub(super) op: u32,
    pub(super) frame: FrameLayout,
    pub(super) site: Site,
}

impl PlainCall {
    pub(super) const MAX_MOVES: usize = 6;
}

pub(super) struct Site {
    /// The index of the instruction.
    pub(super) at: u32,
    pub(super) resume: Resume,
}

pub(super) enum Callee {
    /// The routine's parent is so many static links from the caller.
    Routine {
        routine: RoutineId,
        links: Option<u32>,
    },
    Closure(Box<(Path, Signature)>),
}

/// The kinds of the parameters, as a number that stands for the list, and that of the result.
#[derive(Clone, Copy)]
pub(super) struct Signature {
    pub(super) parameters: u32,
    pub(super) result: Option<Kind>,
}

impl Signature {
    /// Whether a call that has this signature may call a routine that has the other.
    #[inline(always)]
    pub(super) fn fits(self, routine: Self) -> bool {
        self.parameters == routine.parameters
            && (self.result.is_none() || self.result == routine.result)
    }
}

/// An argument or a result on its way.
#[derive(Clone, Copy)]
pub(super) struct Passed {
    pub(super) kind: Kind,
    pub(super) from: Register,
}

/// What a call needs to know of a routine.
pub(super) struct Entry {
    pub(super) op: u32,
    pub(super) parameters: Box<[Home]>,
    /// There is none if the fast path cannot call it.
    pub(super) signature: Option<Signature>,
    pub(super) frame: FrameLayout,
    pub(super) blank: Box<[Register]>,
    /// Whether it is a procedure that only returns, as many of the methods of `TObject` are.
    pub(super) is_empty: bool,
}

impl Op {
    /// The path of an op that is common enough to have a handler for each shape of path.
    pub(super) fn common_path(&self) -> Option<&Path> {
        match self {
            Self::LoadInteger { path, .. }
            | Self::LoadDouble { path, .. }
            | Self::LoadPointer { path, .. }
            | Self::Address { path, .. }
            | Self::Character { path, .. }
            | Self::StoreInteger { path, .. }
            | Self::StoreDouble { path, .. }
            | Self::StorePointer { path, .. }
            | Self::AddToInteger { path, .. }
            | Self::AddToDouble { path, .. }
            | Self::IfCell { path, .. }
            | Self::IfNil { path, .. } => Some(path),
            _ => None,
        }
    }

    pub(super) fn each_jump(&mut self, mut visit: impl FnMut(&mut Jump)) {
        match self {
            Self::Jump(jump)
            | Self::IfLess { jump, .. }
            | Self::IfLessEqual { jump, .. }
            | Self::IfEqual { jump, .. }
            | Self::IfNotEqual { jump, .. }
            | Self::IfDoubles { jump, .. }
            | Self::IfCell { jump, .. }
            | Self::IfNil { jump, .. } => visit(jump),
            Self::LoopUp(it) | Self::LoopDown(it) => {
                [&mut it.top, &mut it.end].into_iter().for_each(visit)
            }
            Self::Switch { table, .. } => {
                let arms = table.arms.iter_mut().map(|(.., jump)| jump);
                arms.chain(&mut table.otherwise).for_each(visit);
            }
            _ => {}
        }
    }
}
