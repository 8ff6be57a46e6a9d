//! The interpreter's pointers: the address of a cell, and a handle that owns a heap block. `memory`
//! hands them out, and values hold them.

use std::cell::RefCell;
use std::rc::Rc;

use super::charge::Charge;
use crate::ir::RoutineId;

/// A cell: its block, the generation of that block when the address was made, and its offset.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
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

/// The object that the values of an interface share.
pub(super) struct Counted {
    pub(super) object: Address,
    pub(super) release: Option<RoutineId>,
    /// The list of objects that have lost their last reference, which this one joins when dropped.
    pub(super) released: Released,
    pub(super) _charge: Charge,
}

pub(super) type Released = Rc<RefCell<Vec<(Address, Option<RoutineId>)>>>;

impl Drop for Counted {
    fn drop(&mut self) {
        self.released.borrow_mut().push((self.object, self.release));
    }
}

impl Address {
    /// So many variables of `stride` cells further on, or back. Before the start of the block, it
    /// is an address that no block has.
    pub(super) fn shifted(self, count: i64, stride: u64) -> Self {
        let offset = i128::from(self.offset as i32) + i128::from(count) * i128::from(stride);
        match count {
            0.. if self.offset as i32 >= 0 => self.plus((count as u64).saturating_mul(stride)),
            _ => Self { offset: i32::try_from(offset).unwrap_or(i32::MIN) as u32, ..self },
        }
    }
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
