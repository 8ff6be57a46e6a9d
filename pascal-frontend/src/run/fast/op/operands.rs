//! What ops are made of: kinds of value, bounds, paths to cells, strings and jumps.

use crate::run::registers::Register;

/// How the fast path holds a value.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(in crate::run) enum Kind {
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
    /// Whether a variable may hold it in registers.
    pub(in crate::run) fn is_of_variable(self) -> bool {
        matches!(self, Self::Integer | Self::Double | Self::Pointer)
    }

    /// How many registers it takes.
    pub(in crate::run) fn words(self) -> u16 {
        match self {
            Self::Integer | Self::Double => 1,
            Self::Set => 4,
            _ => 2,
        }
    }
}

#[derive(Clone, Copy)]
pub(in crate::run) struct Three {
    pub(in crate::run) to: Register,
    pub(in crate::run) left: Register,
    pub(in crate::run) right: Register,
}

/// The integers from `low` to `low + span`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::run) struct Bounds {
    low: i64,
    span: u64,
}

impl Bounds {
    pub(in crate::run) const ALL: Self = Self { low: i64::MIN, span: u64::MAX };
    pub(in crate::run) const NOT_NEGATIVE: Self = Self { low: 0, span: i64::MAX as u64 };

    pub(in crate::run) fn new((low, high): (i64, i64)) -> Option<Self> {
        (low <= high).then(|| Self { low, span: high.abs_diff(low) })
    }

    #[inline(always)]
    pub(in crate::run) fn holds(self, value: i64) -> bool {
        value.wrapping_sub(self.low) as u64 <= self.span
    }

    #[inline(always)]
    pub(in crate::run) fn check(self, value: i64) -> Option<i64> {
        self.holds(value).then_some(value)
    }

    /// How far the value is from the least, if it is among them.
    #[inline(always)]
    pub(in crate::run) fn position(self, value: i64) -> Option<u64> {
        self.holds(value).then_some(value.wrapping_sub(self.low) as u64)
    }

    /// Those in both, if there are any.
    pub(in crate::run) fn meet(self, other: Self) -> Option<Self> {
        let high = |bounds: Self| bounds.low.wrapping_add_unsigned(bounds.span);
        Self::new((self.low.max(other.low), high(self).min(high(other))))
    }
}

/// An integer type of `64 - unused` bits.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::run) struct Width {
    pub(in crate::run) unused: u8,
    pub(in crate::run) is_signed: bool,
}

impl Width {
    /// The bits of a value, at the top of the word.
    #[inline(always)]
    pub(in crate::run) fn raised(self, value: i64) -> u64 {
        (value as u64) << self.unused
    }

    /// The count of a shift, modulo the number of bits, which is 32 or 64.
    #[inline(always)]
    pub(in crate::run) fn shift(self, count: i64) -> i64 {
        count & i64::from(63 - self.unused)
    }

    /// The value whose bits are at the top of the word.
    #[inline(always)]
    pub(in crate::run) fn lowered(self, top: u64) -> i64 {
        if self.is_signed { top as i64 >> self.unused } else { (top >> self.unused) as i64 }
    }
}

/// The way to a cell.
#[derive(Clone, Copy)]
pub(in crate::run) struct Path {
    pub(in crate::run) start: Start,
    /// A level of the display, and a cell in the frame there.
    pub(in crate::run) level: u8,
    pub(in crate::run) variable: u32,
    pub(in crate::run) pointer: Register,
    /// The cells to go on from a pointer.
    pub(in crate::run) offset: u32,
    pub(in crate::run) indexes: [Index; 2],
}

#[derive(Clone, Copy)]
pub(in crate::run) enum Start {
    /// At the variable.
    Frame,
    /// From the pointer in registers.
    At,
}

#[derive(Clone, Copy)]
pub(in crate::run) struct Index {
    pub(in crate::run) indexing: Indexing,
    pub(in crate::run) register: Register,
    /// The cells in an element.
    pub(in crate::run) stride: u32,
    /// The cells to go on within an element of a dynamic array.
    pub(in crate::run) offset: u32,
    /// Those of a fixed array. The position of each, times the stride, fits in 32 bits.
    pub(in crate::run) bounds: Bounds,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::run) enum Indexing {
    None,
    Fixed,
    /// Into the dynamic array in the cell.
    Dynamic,
}

/// Strings joined, which may come to `limit` bytes at most.
pub(in crate::run) struct Text {
    pub(in crate::run) parts: Box<[Part]>,
    pub(in crate::run) limit: usize,
}

pub(in crate::run) enum Part {
    Variable(Path),
    Character(Register),
    Number(Register),
    Slice { path: Path, index: Register, count: Register },
}

#[derive(Clone, Copy)]
pub(in crate::run) struct Jump {
    /// Until its routine is complete, this is the index of an instruction.
    pub(in crate::run) op: u32,
    /// What it adds to the fuel: the steps that it skips, or less those that it will repeat.
    pub(in crate::run) fuel: i32,
}

/// Goes to `end` if the counter has reached `last`, and else steps it and goes to `top`.
pub(in crate::run) struct Loop {
    pub(in crate::run) counter: Register,
    pub(in crate::run) last: Register,
    pub(in crate::run) bounds: Bounds,
    pub(in crate::run) top: Jump,
    pub(in crate::run) end: Jump,
}

/// The arms of a `switch`, in order, with the least and greatest value of each.
pub(in crate::run) struct Table {
    pub(in crate::run) arms: Vec<(i64, i64, Jump)>,
    pub(in crate::run) otherwise: Option<Jump>,
}
