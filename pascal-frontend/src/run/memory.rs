//! The stack (block 0) and heap that a `Machine` reads and writes, as blocks of cells. A freed
//! block is used again with a new generation number, by which a dangling address is detected.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::rc::Rc;

use super::address::{Address, OwnedBlock};
use super::charge::Charge;
use super::fault::{Limit, Result, dangling};
use super::value::{CELL_BYTES, Value};

use crate::Span;
use crate::ir::TypeId;

/// Of so many freed variables it is remembered where they were freed.
const HISTORY: usize = 1 << 18;

/// A freed block of up to so many cells keeps their memory for its next use.
const KEPT_CELLS: usize = 16;

/// Offsets have 32 bits.
const MAX_BYTES: u64 = u32::MAX as u64 * CELL_BYTES;

pub(super) struct Memory {
    pub(super) stack: Vec<Value>,
    pub(super) heap: Heap,
    free: Vec<u32>,
    /// The blocks whose [`OwnedBlock`] has been dropped. They are freed when more memory is wanted.
    dropped: Rc<RefCell<Vec<u32>>>,
    limit: u64,
    /// The address that was last looked up here. After a fault it is the one to blame.
    pub(super) last_used: Address,
    /// The latest variables that the program has freed, oldest first.
    history: VecDeque<Freed>,
}

/// A variable that the program has freed, and where it did so.
#[derive(Clone, Copy)]
pub(super) struct Freed {
    pub(super) address: Address,
    pub(super) span: Span,
    pub(super) is_object: bool,
}

/// What is known of a block from `GetMem`, which has no cells until its first use gives it a type.
#[derive(Clone, Copy)]
pub(super) struct Raw {
    pub(super) bytes: u64,
    pub(super) element: Option<TypeId>,
}

/// The first block stands for the stack, and has no cells of its own.
pub(super) struct Heap(Vec<Block>);

#[derive(Default)]
pub(super) struct Block {
    cells: Vec<Value>,
    generation: u32,
    /// How many `var` parameters and `with` statements refer into it.
    pub(super) holds: u32,
    /// How many tags `new` had, if it was `new` that made the block.
    pub(super) tags: Option<u32>,
    pub(super) raw: Option<Box<Raw>>,
    charge: Option<Charge>,
}

impl Memory {
    pub(super) fn new(limit: u64) -> Self {
        Self {
            stack: Vec::new(),
            heap: Heap(vec![Block::default()]),
            free: Vec::new(),
            dropped: Rc::default(),
            limit: limit.min(MAX_BYTES),
            last_used: Address::on_stack(0),
            history: VecDeque::new(),
        }
    }

    /// Fails unless `bytes` more are within the limit. With 0, it checks what is in use already.
    #[inline]
    pub(super) fn require_room(&mut self, bytes: u64) -> Result<()> {
        if !self.has_room(bytes) {
            self.free_dropped();
            if !self.has_room(bytes) {
                return Err(Limit::Memory(self.limit).into());
            }
        }
        Ok(())
    }

    #[inline(always)]
    pub(super) fn has_room(&self, bytes: u64) -> bool {
        bytes.saturating_add(self.stack.len() as u64 * CELL_BYTES + Charge::total()) <= self.limit
    }

    /// Adds cells with no value to the stack.
    pub(super) fn push(&mut self, cells: u64) -> Result<()> {
        self.require_room(cells.saturating_mul(CELL_BYTES))?;
        let length = self.stack.len() + cells as usize;
        grow(&mut self.stack, length)
    }

    /// Takes the cells from `length` on off the stack.
    #[inline(always)]
    pub(super) fn pop(&mut self, length: usize) {
        while self.stack.len() > length
            && let Some(last) = self.stack.last_mut()
        {
            if !last.is_plain() {
                last.clear();
            }
            std::mem::forget(self.stack.pop());
        }
    }

    pub(super) fn allocate(&mut self, cells: u64) -> Result<Address> {
        self.free_dropped();
        self.require_room(cells.saturating_mul(CELL_BYTES))?;
        let block = self.free.pop().unwrap_or_else(|| {
            self.heap.0.push(Block::default());
            self.heap.0.len() as u32 - 1
        });
        let address =
            Address { block, generation: self.heap.0[block as usize].generation, offset: 0 };
        let block = self.block(address)?;
        block.charge = Some(Charge::new(cells * CELL_BYTES));
        grow(&mut block.cells, cells as usize)?;
        Ok(address)
    }

    pub(super) fn allocate_owned(&mut self, length: u64, stride: u64) -> Result<OwnedBlock> {
        let address = self.allocate(length.saturating_mul(stride))?;
        Ok(OwnedBlock { address, length, dropped: self.dropped.clone() })
    }

    /// Changes the size of a heap block.
    pub(super) fn resize(&mut self, address: Address, cells: u64) -> Result<()> {
        let had = self.block(address)?.cells.len() as u64;
        self.require_room(cells.saturating_sub(had).saturating_mul(CELL_BYTES))?;
        let block = self.block(address)?;
        block.charge = Some(Charge::new(cells * CELL_BYTES));
        if cells < had {
            block.cells.truncate(cells as usize);
            if block.cells.capacity() > 4 * cells as usize {
                block.cells.shrink_to(2 * cells as usize);
            }
        }
        grow(&mut block.cells, cells as usize)
    }

    pub(super) fn free(&mut self, index: u32) {
        let block = &mut self.heap.0[index as usize];
        if block.cells.capacity() > KEPT_CELLS {
            block.cells = Vec::new();
        }
        block.cells.iter_mut().filter(|cell| !cell.is_plain()).for_each(Value::clear);
        block.cells.drain(..).for_each(std::mem::forget);
        block.generation = block.generation.wrapping_add(1);
        (block.holds, block.tags, block.raw, block.charge) = (0, None, None, None);
        self.free.push(index);
    }

    /// Frees a variable at the program's request.
    pub(super) fn dispose(&mut self, freed: Freed) {
        self.free(freed.address.block);
        if self.history.len() == HISTORY {
            self.history.pop_front();
        }
        self.history.push_back(freed);
    }

    /// Where the variable that had this address was freed.
    pub(super) fn freed(&self, address: Address) -> Option<Freed> {
        let start = Address { offset: 0, ..address };
        self.history.iter().rev().find(|freed| freed.address == start).copied()
    }

    pub(super) fn has_dropped(&self) -> bool {
        !self.dropped.borrow().is_empty()
    }

    pub(super) fn free_dropped(&mut self) {
        // Freeing one may make more, so the list is not borrowed meanwhile.
        while let Some(block) = { self.dropped.borrow_mut().pop() } {
            self.free(block);
        }
    }

    pub(super) fn block(&mut self, address: Address) -> Result<&mut Block> {
        self.last_used = address;
        let block = &mut self.heap.0[address.block as usize];
        if block.generation == address.generation { Ok(block) } else { Err(dangling()) }
    }

    pub(super) fn cell(&mut self, address: Address) -> Result<&mut Value> {
        self.block_cells(address)
            .and_then(|cells| cells.get_mut(address.offset as usize))
            .ok_or_else(dangling)
    }

    pub(super) fn cells(&mut self, address: Address, count: u64) -> Result<&mut [Value]> {
        let rest =
            self.block_cells(address).and_then(|cells| cells.get_mut(address.offset as usize..));
        rest.and_then(|rest| rest.get_mut(..count.try_into().ok()?)).ok_or_else(dangling)
    }

    /// Runs of cells that overlap are copied from the first cell on.
    pub(super) fn copy(&mut self, to: Address, from: Address, count: u64) -> Result<()> {
        self.cells(to, count)?;
        self.cells(from, count)?;
        let [to_range, from_range] =
            [to, from].map(|start| start.offset as usize..start.offset as usize + count as usize);
        let pair = match [to.block, from.block].map(|block| block as usize) {
            [0, 0] => self.stack.get_disjoint_mut([to_range, from_range]).ok(),
            [0, from] => {
                Some([&mut self.stack[to_range], &mut self.heap.0[from].cells[from_range]])
            }
            [to, 0] => Some([&mut self.heap.0[to].cells[to_range], &mut self.stack[from_range]]),
            [to, from] if to == from => {
                self.heap.0[to].cells.get_disjoint_mut([to_range, from_range]).ok()
            }
            blocks => (self.heap.0.get_disjoint_mut(blocks).ok())
                .map(|[to, from]| [&mut to.cells[to_range], &mut from.cells[from_range]]),
        };
        if let Some([to, from]) = pair {
            to.iter_mut().zip(from).for_each(|(to, from)| to.put_copy(from));
            return Ok(());
        }
        for offset in 0..count {
            let value = self.cell(from.plus(offset))?.clone();
            *self.cell(to.plus(offset))? = value;
        }
        Ok(())
    }

    #[inline]
    fn block_cells(&mut self, address: Address) -> Option<&mut [Value]> {
        self.last_used = address;
        if address.block == 0 { Some(&mut self.stack) } else { self.heap.cells(address) }
    }
}

impl Heap {
    /// All the cells of the block that an address is in, unless that has been freed.
    #[inline(always)]
    pub(super) fn cells(&mut self, address: Address) -> Option<&mut [Value]> {
        let block = self.0.get_mut(address.block as usize)?;
        (block.generation == address.generation).then_some(&mut block.cells)
    }

    /// The cells of a block that has an owner, and so has not been freed.
    #[inline(always)]
    pub(super) fn owned(&self, owner: &OwnedBlock) -> Option<&[Value]> {
        Some(&self.0.get(owner.address.block as usize)?.cells)
    }

    /// Whether an address is in a variable that `new` made with no tags, and that nothing holds.
    pub(super) fn is_plain_variable(&self, address: Address) -> bool {
        self.0.get(address.block as usize).is_some_and(|block| {
            block.generation == address.generation && block.tags == Some(0) && block.holds == 0
        })
    }

    /// As [`Self::cells`], to read them.
    #[inline(always)]
    pub(super) fn read(&self, address: Address) -> Option<&[Value]> {
        let block = self.0.get(address.block as usize)?;
        (block.generation == address.generation).then_some(&block.cells)
    }
}

/// If the machine has less than the limit allows, the limit reported is just under what was wanted.
fn grow(cells: &mut Vec<Value>, length: usize) -> Result<()> {
    let more = length - cells.len();
    let reserved =
        if cells.is_empty() { cells.try_reserve_exact(more) } else { cells.try_reserve(more) };
    let limit = || Limit::Memory((length as u64 * CELL_BYTES).max(Charge::total()) >> 20 << 20);
    reserved.or_else(|_| cells.try_reserve_exact(more)).map_err(|_| limit())?;
    cells.resize_with(length, Value::default);
    Ok(())
}
