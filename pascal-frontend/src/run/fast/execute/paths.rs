//! Follows a [`Path`] to its cell, with every check that the instructions on the way would make.
//! Where the [`Shape`] of the path is known, no test of its parts is left in the code.

use crate::run::address::Address;
use crate::run::fast::op::{Index, Indexing, Path, Start};
use crate::run::machine::Machine;
use crate::run::registers::NIL;
use crate::run::value::Value;

/// The start of a path and its two indexes, each of which may be [`Any`].
pub(super) trait Shape {
    const START: Option<Start>;
    const INDEXES: [Option<Indexing>; 2];
}

impl<S: Known<Start>, A: Known<Indexing>, B: Known<Indexing>> Shape for (S, A, B) {
    const START: Option<Start> = S::IS;
    const INDEXES: [Option<Indexing>; 2] = [A::IS, B::IS];
}

/// A type that stands for a value.
pub(super) trait Known<T> {
    const IS: Option<T>;
}

pub(super) struct Any;

impl<T> Known<T> for Any {
    const IS: Option<T> = None;
}

macro_rules! known {
    ($($name:ident: $ty:ident::$value:ident),*) => {$(
        pub(super) struct $name;

        impl Known<$ty> for $name {
            const IS: Option<$ty> = Some($ty::$value);
        }
    )*};
}

known!(Frame: Start::Frame, At: Start::At);
known!(Nothing: Indexing::None, Fixed: Indexing::Fixed, Dynamic: Indexing::Dynamic);

/// A place in a block. It may lie past the block's end.
struct Cursor<'a> {
    /// An address in the same block.
    block: Address,
    cells: &'a [Value],
    offset: u64,
}

impl<'a> Cursor<'a> {
    #[inline(always)]
    fn cell(&self) -> Option<&'a Value> {
        self.cells.get(usize::try_from(self.offset).ok()?)
    }

    #[inline(always)]
    fn address(&self) -> Address {
        Address { offset: self.offset as u32, ..self.block }
    }
}

impl Machine<'_, '_> {
    #[inline(always)]
    pub(super) fn read<S: Shape>(&self, path: &Path) -> Option<&Value> {
        self.follow::<S>(path)?.cell()
    }

    #[inline(always)]
    pub(super) fn write<S: Shape>(&mut self, path: &Path) -> Option<&mut Value> {
        let Cursor { block, offset, .. } = match (S::START, S::INDEXES) {
            // No cell is read on the way, so the block is looked up only below.
            (
                Some(Start::At),
                [Some(Indexing::None | Indexing::Fixed), Some(Indexing::None | Indexing::Fixed)],
            ) => {
                let block: Address = self.registers.get(path.pointer);
                let offset = u64::from(block.offset) + u64::from(path.offset);
                self.indexed::<S>(Cursor { block, cells: &[], offset }, path)?
            }
            _ => self.follow::<S>(path)?,
        };
        let cells = match S::INDEXES {
            [Some(Indexing::Dynamic), _] => self.memory.owned_mut(block)?,
            _ => self.memory.block_cells_mut(block)?,
        };
        cells.get_mut(usize::try_from(offset).ok()?)
    }

    #[inline(always)]
    pub(super) fn find<S: Shape>(&self, path: &Path) -> Option<(Address, &Value)> {
        let cursor = self.follow::<S>(path)?;
        Some((cursor.address(), cursor.cell()?))
    }

    /// The address of so many cells, all of which are there.
    #[inline(always)]
    pub(super) fn find_run(&self, path: &Path, count: u32) -> Option<Address> {
        let cursor = self.follow::<(Any, Any, Any)>(path)?;
        (cursor.offset + u64::from(count) <= cursor.cells.len() as u64).then(|| cursor.address())
    }

    #[inline(always)]
    pub(super) fn cell_at(&self, address: Address) -> Option<&Value> {
        self.cursor_at(address, 0)?.cell()
    }

    /// Whether it is nil, or points into a block that has not been freed.
    #[inline(always)]
    pub(super) fn is_alive(&self, pointer: Address) -> bool {
        pointer.block == NIL.block || self.memory.header(pointer).is_some()
    }

    #[inline(always)]
    fn follow<S: Shape>(&self, path: &Path) -> Option<Cursor<'_>> {
        let variable = Cursor {
            block: Address::on_stack(0),
            cells: &self.memory.stack,
            offset: self.display.0[usize::from(path.level)] as u64 + u64::from(path.variable),
        };
        let cursor = match S::START.unwrap_or(path.start) {
            Start::Frame => variable,
            Start::At => self.cursor_at(self.registers.get(path.pointer), path.offset)?,
        };
        self.indexed::<S>(cursor, path)
    }

    #[inline(always)]
    fn indexed<'a, S: Shape>(&'a self, cursor: Cursor<'a>, path: &Path) -> Option<Cursor<'a>> {
        let [first, second] = &path.indexes;
        match S::INDEXES[0].unwrap_or(first.indexing) {
            Indexing::None => Some(cursor),
            indexing => {
                let cursor = self.index(cursor, first, indexing)?;
                self.index(cursor, second, S::INDEXES[1].unwrap_or(second.indexing))
            }
        }
    }

    #[inline(always)]
    fn index<'a>(
        &'a self,
        cursor: Cursor<'a>,
        index: &Index,
        indexing: Indexing,
    ) -> Option<Cursor<'a>> {
        let (value, stride) = (self.registers[index.register], u64::from(index.stride));
        match indexing {
            Indexing::None => Some(cursor),
            Indexing::Fixed => {
                let position = index.bounds.position(value)?;
                Some(Cursor { offset: cursor.offset + position * stride, ..cursor })
            }
            Indexing::Dynamic => {
                let Value::DynamicArray(block, _) = *cursor.cell()? else { return None };
                let (block, length, cells) = self.memory.elements(block)?;
                let position = Some(value as u64).filter(|&position| position < length.into())?;
                Some(Cursor { block, cells, offset: position * stride + u64::from(index.offset) })
            }
        }
    }

    #[inline(always)]
    fn cursor_at(&self, block: Address, offset: u32) -> Option<Cursor<'_>> {
        let cells = self.memory.block_cells(block)?;
        Some(Cursor { block, cells, offset: u64::from(block.offset) + u64::from(offset) })
    }
}
