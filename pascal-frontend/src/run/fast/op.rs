//! The ops that `emit` makes and `execute` runs. Each checks all that its instructions would, and
//! gives up before it has changed anything but scratch registers.

use super::functions::Function;
use crate::ir::{Relation, RoutineId, TypeId};
use crate::run::layout::{FrameLayout, Slot};
use crate::run::registers::Register;

/// `to` takes the result. Every other register is read.
// `repr(u8)` gives a tag of its own, which is quicker to match on than one packed into a field. It
// also keeps the fields in this order.
#[repr(u8)]
pub(super) enum Op {
    /// It has no fast path.
    Slow,
    /// Makes a variable as it is before it has a value.
    Blank(Register),
    Copy {
        to: Register,
        from: Register,
    },
    Within {
        to: Register,
        from: Register,
        bounds: Bounds,
    },
    Wrap {
        to: Register,
        from: Register,
        width: Width,
    },
    Position {
        to: Register,
        value: Register,
        low: Register,
        high: Register,
    },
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
    ToDouble {
        to: Register,
        from: Register,
    },
    CompareDoubles(Three, Relation),
    ComparePointers(Three, Relation),
    Apply(Three, Function),

    LoadInteger {
        to: Register,
        path: Path,
    },
    LoadDouble {
        to: Register,
        path: Path,
    },
    LoadPointer {
        to: Register,
        path: Path,
    },
    LoadExtended {
        to: Register,
        path: Path,
    },
    /// The address of so many cells. If it `is_read`, the first must have a value.
    Address {
        is_read: bool,
        to: Register,
        path: Path,
        cells: u32,
    },
    Count {
        to: Register,
        path: Path,
    },
    Length {
        to: Register,
        path: Path,
    },
    Character {
        to: Register,
        index: Register,
        path: Path,
        capacity: u32,
    },
    StoreInteger {
        from: Register,
        path: Path,
    },
    StoreDouble {
        from: Register,
        path: Path,
    },
    StorePointer {
        from: Register,
        path: Path,
    },
    StoreExtended {
        from: Register,
        path: Path,
    },
    /// Adds to an integer in a cell, or subtracts from it.
    AddToInteger {
        subtracts: bool,
        from: Register,
        path: Path,
        bounds: Bounds,
    },
    AddToDouble {
        subtracts: bool,
        from: Register,
        path: Path,
    },

    Jump(Jump),
    IfLess {
        left: Register,
        right: Register,
        jump: Jump,
    },
    IfLessEqual {
        left: Register,
        right: Register,
        jump: Jump,
    },
    IfEqual {
        left: Register,
        right: Register,
        jump: Jump,
    },
    IfNotEqual {
        left: Register,
        right: Register,
        jump: Jump,
    },
    IfDoubles {
        relation: Relation,
        left: Register,
        right: Register,
        jump: Jump,
    },
    /// Compares the integer in a cell with a register.
    IfCell {
        relation: Relation,
        right: Register,
        path: Path,
        jump: Jump,
    },
    /// Jumps if the pointer in a cell is nil, or else if it is not.
    IfNil {
        is_nil: bool,
        path: Path,
        jump: Jump,
    },
    LoopUp(Loop),
    LoopDown(Loop),
    Switch {
        value: Register,
        table: Box<Table>,
    },
    Call(Call),
    /// `steps` are those of the routine's code up to here, with the return itself.
    Return {
        value: Option<Passed>,
        routine: RoutineId,
        steps: i32,
    },

    /// One that takes long enough for a call not to matter.
    Other(Box<Other>),
}

const _: () = assert!(size_of::<Op>() <= 64);

pub(super) enum Other {
    LoadSet {
        to: Register,
        path: Path,
    },
    StoreSet {
        from: Register,
        path: Path,
    },
    /// From the address in `from`.
    CopyCells {
        from: Register,
        path: Path,
        cells: u32,
    },
    Undefine(Path),
    /// If it `takes_first`, the first part is a temporary that nothing reads again.
    SetText {
        path: Path,
        text: Text,
        takes_first: bool,
    },
    SetCharacter {
        path: Path,
        index: Register,
        from: Register,
        capacity: Option<u8>,
    },
    CompareTexts {
        to: Register,
        relation: Relation,
        texts: [Text; 2],
    },
    Find {
        to: Register,
        texts: [Text; 2],
    },
    Selects {
        path: Path,
        variant: u32,
    },
    IsAlive(Register),
    /// The type is that of the pointer.
    New(Path, TypeId),
    /// `at` is the index of the instruction.
    Dispose {
        pointer: Register,
        is_object: bool,
        at: usize,
    },
    Hold(Path),
    Release(u32),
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
    pub(super) indexes: [Index; 2],
}

/// Each `offset` is in cells.
#[derive(Clone, Copy)]
#[repr(u8)]
pub(super) enum Start {
    /// In the frame at a level of the display.
    Frame { level: u8, offset: u32 },
    /// From the pointer in a variable.
    Via { level: u8, variable: u32, offset: u32 },
    /// From the pointer in two registers.
    At { pointer: Register, offset: u32 },
}

#[derive(Clone, Copy)]
#[repr(u8)]
pub(super) enum Index {
    None,
    /// `span * stride` fits in 32 bits.
    Fixed {
        index: Register,
        low: i32,
        span: u32,
        stride: u32,
    },
    /// Into the dynamic array in the cell, and then `offset` cells on.
    Dynamic {
        index: Register,
        stride: u32,
        offset: u32,
    },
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
    pub(super) to: Option<Home>,
    /// The index of the instruction.
    pub(super) at: u32,
    /// The steps of the routine's code up to here, with the call itself.
    pub(super) steps: i32,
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

/// Where a variable is.
#[derive(Clone, Copy)]
pub(super) enum Home {
    Register(Register),
    Cell(Slot),
}

/// What a call needs to know of a routine.
pub(super) struct Entry {
    pub(super) op: u32,
    pub(super) parameters: Box<[Home]>,
    /// There is none if the fast path cannot call it.
    pub(super) signature: Option<Signature>,
    pub(super) frame: FrameLayout,
}

impl Op {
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
