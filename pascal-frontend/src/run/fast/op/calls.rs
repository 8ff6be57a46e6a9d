//! What the ops for calls and returns are made of.

use super::{Kind, Path};
use crate::ir::RoutineId;
use crate::run::layout::{FrameLayout, Home};
use crate::run::machine::Resume;
use crate::run::registers::Register;

pub(in crate::run) struct Call {
    pub(in crate::run) callee: Callee,
    pub(in crate::run) arguments: Box<[Passed]>,
    pub(in crate::run) site: Site,
}

/// A call of a known routine that has no cells, and only a few registers to save and set.
pub(in crate::run) struct PlainCall {
    /// The first `count` are made all at once, each from one register to another.
    pub(in crate::run) moves: [(Register, Register); Self::MAX_MOVES],
    pub(in crate::run) count: u8,
    pub(in crate::run) links: Option<u32>,
    /// Until all routines are complete, this is 0.
    pub(in crate::run) op: u32,
    pub(in crate::run) frame: FrameLayout,
    pub(in crate::run) site: Site,
}

impl PlainCall {
    pub(in crate::run) const MAX_MOVES: usize = 9;
    pub(in crate::run) const MAX_SAVED: u16 = 8;
}

#[derive(Clone, Copy)]
pub(in crate::run) struct Return {
    pub(in crate::run) value: Option<Passed>,
    /// Those of the routine's code up to here, with the return itself.
    pub(in crate::run) steps: i32,
    pub(in crate::run) frame: FrameLayout,
}

pub(in crate::run) struct Site {
    /// The index of the instruction.
    pub(in crate::run) at: u32,
    pub(in crate::run) resume: Resume,
}

pub(in crate::run) enum Callee {
    /// The routine's parent is so many static links from the caller.
    Routine {
        routine: RoutineId,
        links: Option<u32>,
    },
    Closure(Box<(Path, Signature)>),
}

/// The kinds of the parameters, as a number that stands for the list, and that of the result.
#[derive(Clone, Copy)]
pub(in crate::run) struct Signature {
    pub(in crate::run) parameters: u32,
    pub(in crate::run) result: Option<Kind>,
}

impl Signature {
    /// Whether a call that has this signature may call a routine that has the other.
    #[inline(always)]
    pub(in crate::run) fn fits(self, routine: Self) -> bool {
        self.parameters == routine.parameters
            && (self.result.is_none() || self.result == routine.result)
    }
}

/// An argument or a result on its way.
#[derive(Clone, Copy)]
pub(in crate::run) struct Passed {
    pub(in crate::run) kind: Kind,
    pub(in crate::run) from: Register,
}

/// What a call needs to know of a routine.
pub(in crate::run) struct Entry {
    pub(in crate::run) op: u32,
    pub(in crate::run) parameters: Box<[Home]>,
    /// There is none if the fast path cannot call it.
    pub(in crate::run) signature: Option<Signature>,
    pub(in crate::run) frame: FrameLayout,
    pub(in crate::run) blank: Box<[Register]>,
    /// Whether it is a procedure that only returns, as many of the methods of `TObject` are.
    pub(in crate::run) is_empty: bool,
}
