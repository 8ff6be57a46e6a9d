//! The ops that `emit` makes and `execute` runs. Each checks all that its instructions would, and
//! gives up before it has changed anything but scratch registers.

mod calls;
mod operands;

pub(super) use calls::{Call, Callee, Entry, Passed, PlainCall, Return, Signature, Site};
pub(super) use operands::{
    Bounds, Index, Indexing, Jump, Kind, Loop, Part, Path, Start, Table, Text, Three, Width,
};

use super::functions::Function;
use crate::ir::{Label, Relation};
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
    CopyPointer { to: Register, from: Register },
    /// The same, unless it is a handle.
    Cast { to: Register, from: Register },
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
    /// The same with a product of doubles.
    AddToDouble { subtracts: bool, left: Register, right: Register, path: Path },
    /// `to = base + factor * cell`. With constants, it is also a sum, a difference or a product.
    AddProductOfCell { to: Register, base: Register, factor: Register, path: Path },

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
    /// The same for a pointer in registers.
    IfNilIn { is_nil: bool, pointer: Register, jump: Jump },
    LoopUp(Loop),
    LoopDown(Loop),
    Switch { value: Register, table: Box<Table> },
    Call(Call),
    PlainCall(PlainCall),
    Return(Return),
    /// One from a frame with no cells, with no value but a number or a pointer. Where there is more
    /// to do than usual, it goes on to the next op, which is the same as a [`Self::Return`].
    PlainReturn(Return),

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
    NewIn { to: Register, cells: u64 },
    /// `at` is the index of the instruction.
    Dispose { pointer: Register, is_object: bool, at: u32 },
    Hold(Path),
    Release(u32),
    Catch(Option<Label>),
    /// Gives up if a counted reference has been lost, since that may call for a routine.
    Poll,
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
            | Self::AddProductOfCell { path, .. }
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
            | Self::IfNilIn { jump, .. }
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
