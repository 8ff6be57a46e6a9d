//! The interpreter's pointers: the address of a cell, and a handle that owns a heap block. `memory`
//! hands them out, and values hold them.

use std::cell::RefCell;
use std::rc::Rc;

/// A cell: its block, the generation of that block when the address was made, and its offset.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Address {
    pub(super) block: u32,
    pub(super) generation: u32,
    pub(super) offset: u32,
}

/// A block that lasts as long as this does: a dynamic array's elements, or a file's buffer.
pub(super) struct OwnedBlock {
    pub(super) address: Address,
    /// How many elements it has.
    pub(super) length: u64,
    /// The list of blocks to be freed, which this one joins when it is dropped.
    pub(super) dropped: Rc<RefCell<Vec<u32>>>,
}

impl Address {
    pub(super) fn on_stack(offset: usize) -> Self {
        Self { block: 0, generation: 0, offset: offset as u32 }
    }

    /// The offset saturates, and is then outside every block.
    pub(super) fn plus(self, cells: u64) -> Self {
        let offset = u64::from(self.offset).saturating_add(cells);
        Self { offset: offset.try_into().unwrap_or(u32::MAX), ..self }
    }
}

impl Drop for OwnedBlock {
    fn drop(&mut self) {
        self.dropped.borrow_mut().push(self.address.block);
    }
}
