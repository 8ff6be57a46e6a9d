//! Follows a [`Path`] to its cell, with every check that the instructions on the way would make.

use crate::run::address::Address;
use crate::run::fast::functions::NIL;
use crate::run::fast::op::{Index, Path, Start};
use crate::run::machine::Machine;
use crate::run::value::Value;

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
}

impl Machine<'_, '_> {
    #[inline(always)]
    pub(super) fn read(&self, path: &Path) -> Option<&Value> {
        self.follow(path)?.cell()
    }

    #[inline(always)]
    pub(super) fn write(&mut self, path: &Path) -> Option<&mut Value> {
        let Cursor { block, offset, .. } = self.follow(path)?;
        let cells = match block.block {
            0 => &mut self.memory.stack[..],
            _ => self.memory.heap.cells(block)?,
        };
        cells.get_mut(usize::try_from(offset).ok()?)
    }

    /// The address of so many cells, all of which are there.
    #[inline(always)]
    pub(super) fn find_run(&self, path: &Path, count: u32) -> Option<(Address, &[Value])> {
        let Cursor { block, cells, offset } = self.follow(path)?;
        let cells = cells.get(usize::try_from(offset).ok()?..)?.get(..count as usize)?;
        Some((Address { offset: offset as u32, ..block }, cells))
    }

    /// The same for one cell, as a call: the ops that use it have more to do than this.
    pub(super) fn find(&self, path: &Path) -> Option<(Address, &Value)> {
        let cursor = self.follow(path)?;
        Some((Address { offset: cursor.offset as u32, ..cursor.block }, cursor.cell()?))
    }

    /// The cell at an address that was found a moment ago.
    #[inline(always)]
    pub(super) fn cell_at(&self, address: Address) -> Option<&Value> {
        self.cursor_at(address, 0)?.cell()
    }

    /// Whether it is nil, or points into a block that has not been freed.
    #[inline(always)]
    pub(super) fn is_alive(&self, pointer: Address) -> bool {
        pointer.block == NIL.block || self.memory.heap.read(pointer).is_some()
    }

    #[inline(always)]
    fn follow(&self, path: &Path) -> Option<Cursor<'_>> {
        let stack = &self.memory.stack[..];
        let in_frame = |level: u8, offset: u32| Cursor {
            block: Address::on_stack(0),
            cells: stack,
            offset: self.display.0[usize::from(level)] as u64 + u64::from(offset),
        };
        let mut cursor = match path.start {
            Start::Frame { level, offset } => in_frame(level, offset),
            Start::Via { level, variable, offset } => {
                let Value::Address(pointer) = *in_frame(level, variable).cell()? else {
                    return None;
                };
                self.cursor_at(pointer, offset)?
            }
            Start::At { pointer, offset } => self.cursor_at(self.get(pointer), offset)?,
        };
        for step in &path.indexes {
            match *step {
                Index::None => break,
                Index::Fixed { index, low, span, stride } => {
                    let position = self.registers[index].wrapping_sub(low.into()) as u64;
                    if position > span.into() {
                        return None;
                    }
                    cursor.offset += position * u64::from(stride);
                }
                Index::Dynamic { index, stride, offset } => {
                    let Value::DynamicArray(array) = cursor.cell()? else { return None };
                    let position = self.registers[index] as u64;
                    if position >= array.length {
                        return None;
                    }
                    // A block has under 2^32 cells, so this does not overflow.
                    let offset = position * u64::from(stride) + u64::from(offset);
                    let cells = self.memory.heap.owned(array)?;
                    cursor = Cursor { block: array.address, cells, offset };
                }
            }
        }
        Some(cursor)
    }

    #[inline(always)]
    fn cursor_at(&self, block: Address, offset: u32) -> Option<Cursor<'_>> {
        let cells = match block.block {
            0 => &self.memory.stack[..],
            _ => self.memory.heap.read(block)?,
        };
        Some(Cursor { block, cells, offset: u64::from(block.offset) + u64::from(offset) })
    }
}
