//! The stack (block 0) and heap that a `Machine` reads and writes, as blocks of cells. A freed
//! block is used again with a new generation number, by which a dangling address is detected.
//! Small variables from `new` are in the `slab`, and every other block has a vector of its own.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::rc::Rc;

use super::address::{Address, OwnedBlock};
use super::charge::Charge;
use super::fault::{Limit, Result, dangling};
use super::slab::{FIRST_BLOCK, Slab};
use super::value::{CELL_BYTES, Header, Value};

use crate::Span;
use crate::ir::TypeId;

/// Of so many freed variables it is remembered where they were freed.
const HISTORY: usize = 1 << 18;

/// Offsets have 32 bits.
const MAX_BYTES: u64 = u32::MAX as u64 * CELL_BYTES;

pub(super) struct Memory {
    pub(super) stack: Vec<Value>,
    /// The first stands for the stack, and has no cells of its own.
    blocks: Vec<Block>,
    slab: Slab,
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

#[derive(Default)]
struct Block {
    cells: Vec<Value>,
    header: Header,
    /// If it is a dynamic array, how many elements that has.
    length: u32,
    raw: Option<Box<Raw>>,
    charge: Option<Charge>,
}

impl Memory {
    pub(super) fn new(limit: u64) -> Self {
        Self {
            stack: Vec::new(),
            blocks: vec![Block::default()],
            slab: Slab::new(limit),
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
        let used = self.stack.len() as u64 * CELL_BYTES + self.slab.bytes() + Charge::total();
        bytes.saturating_add(used) <= self.limit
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

    /// A block for `new`, which was given so many tags.
    #[inline]
    pub(super) fn allocate_variable(&mut self, cells: u64, tags: u8) -> Result<Address> {
        self.require_room(cells.saturating_mul(CELL_BYTES))?;
        if let Some(address) = self.slab.allocate(cells, tags) {
            return Ok(address);
        }
        let address = self.allocate(cells)?;
        self.block(address)?.tags = Some(tags);
        Ok(address)
    }

    /// A block that can change its size.
    pub(super) fn allocate(&mut self, cells: u64) -> Result<Address> {
        self.free_dropped();
        self.require_room(cells.saturating_mul(CELL_BYTES))?;
        let block = self.free.pop().unwrap_or_else(|| {
            self.blocks.push(Block::default());
            self.blocks.len() as u32 - 1
        });
        let generation = self.blocks[block as usize].header.generation;
        let address = Address { block, generation, offset: 0 };
        self.resize(address, cells)?;
        Ok(address)
    }

    pub(super) fn allocate_owned(&mut self, length: u64, stride: u64) -> Result<OwnedBlock> {
        let address = self.allocate(length.saturating_mul(stride))?;
        Ok(OwnedBlock { address, length, dropped: self.dropped.clone() })
    }

    /// The value of a dynamic array whose elements these are.
    pub(super) fn dynamic_array(&mut self, elements: OwnedBlock) -> Value {
        let block = elements.address.block;
        self.blocks[block as usize].length = elements.length as u32;
        Value::DynamicArray(block, Rc::new(elements))
    }

    /// The address, length and cells of the dynamic array that has this block.
    #[inline(always)]
    pub(super) fn elements(&self, block: u32) -> Option<(Address, u32, &[Value])> {
        let Block { cells, header, length, .. } = self.blocks.get(block as usize)?;
        Some((Address { block, generation: header.generation, offset: 0 }, *length, cells))
    }

    /// Changes the size of a heap block.
    pub(super) fn resize(&mut self, address: Address, cells: u64) -> Result<()> {
        let had = self.resizable(address)?.cells.len() as u64;
        self.require_room(cells.saturating_sub(had).saturating_mul(CELL_BYTES))?;
        let block = self.resizable(address)?;
        block.charge = Some(Charge::new(cells * CELL_BYTES));
        if cells < had {
            block.cells.truncate(cells as usize);
            if block.cells.capacity() > 4 * cells as usize {
                block.cells.shrink_to(2 * cells as usize);
            }
        }
        grow(&mut block.cells, cells as usize)
    }

    fn free(&mut self, index: u32) {
        let block = &mut self.blocks[index as usize];
        *block = Block { header: block.header.freed(), ..Block::default() };
        self.free.push(index);
    }

    /// Frees a variable at the program's request.
    pub(super) fn dispose(&mut self, freed: Freed) {
        match freed.address.block {
            FIRST_BLOCK.. => self.slab.free(freed.address),
            block => self.free(block),
        }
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

    pub(super) fn block(&mut self, address: Address) -> Result<&mut Header> {
        self.last_used = address;
        match address.block {
            FIRST_BLOCK.. => self.slab.header_mut(address).ok_or_else(dangling),
            _ => Ok(&mut self.resizable(address)?.header),
        }
    }

    fn resizable(&mut self, address: Address) -> Result<&mut Block> {
        self.last_used = address;
        let block = self.blocks.get_mut(address.block as usize);
        block.filter(|block| block.header.generation == address.generation).ok_or_else(dangling)
    }

    /// What is known of a block if `GetMem` made it.
    pub(super) fn raw(&mut self, address: Address) -> Result<Option<Raw>> {
        self.block(address)?;
        Ok(self.blocks.get(address.block as usize).and_then(|block| block.raw.as_deref().copied()))
    }

    pub(super) fn set_raw(&mut self, address: Address, raw: Raw) -> Result<()> {
        self.resizable(address)?.raw = Some(raw.into());
        Ok(())
    }

    #[inline]
    pub(super) fn cell(&mut self, address: Address) -> Result<&mut Value> {
        self.last_used = address;
        self.block_cells_mut(address)
            .and_then(|cells| cells.get_mut(address.offset as usize))
            .ok_or_else(dangling)
    }

    #[inline]
    pub(super) fn cells(&mut self, address: Address, count: u64) -> Result<&mut [Value]> {
        self.last_used = address;
        let rest =
            self.block_cells_mut(address).and_then(|it| it.get_mut(address.offset as usize..));
        rest.and_then(|rest| rest.get_mut(..count.try_into().ok()?)).ok_or_else(dangling)
    }

    /// Runs of cells that overlap are copied from the first cell on.
    pub(super) fn copy(&mut self, to: Address, from: Address, count: u64) -> Result<()> {
        self.cells(to, count)?;
        self.cells(from, count)?;
        let [to_range, from_range] = [to, from].map(|start| {
            let first =
                self.slab.range(start).map_or(0, |range| range.start) + start.offset as usize;
            first..first + count as usize
        });
        let copy = |[to, from]: [&mut [Value]; 2]| {
            to.iter_mut().zip(from).for_each(|(to, from)| to.put_copy(from));
        };
        let mut target = std::mem::take(self.vector(to));
        if to.block.min(FIRST_BLOCK) != from.block.min(FIRST_BLOCK) {
            copy([&mut target[to_range], &mut self.vector(from)[from_range]]);
        } else if let Ok(pair) = target.get_disjoint_mut([to_range.clone(), from_range.clone()]) {
            copy(pair);
        } else {
            to_range.zip(from_range).for_each(|(to, from)| target[to] = target[from].clone());
        }
        *self.vector(to) = target;
        Ok(())
    }

    /// The vector in which a block lies.
    fn vector(&mut self, address: Address) -> &mut Vec<Value> {
        match address.block {
            0 => &mut self.stack,
            FIRST_BLOCK.. => &mut self.slab.cells,
            block => &mut self.blocks[block as usize].cells,
        }
    }

    /// The header of the block that an address is in, unless that has been freed.
    #[inline(always)]
    pub(super) fn header(&self, address: Address) -> Option<&Header> {
        match address.block {
            FIRST_BLOCK.. => self.slab.header(address),
            block => Some(&self.blocks.get(block as usize)?.header)
                .filter(|header| header.generation == address.generation),
        }
    }

    /// All the cells of that block.
    #[inline(always)]
    pub(super) fn block_cells(&self, address: Address) -> Option<&[Value]> {
        match address.block {
            0 => Some(&self.stack),
            FIRST_BLOCK.. => self.slab.cells.get(self.slab.range(address)?),
            _ => self.header(address).and(Some(self.elements(address.block)?.2)),
        }
    }

    #[inline(always)]
    pub(super) fn block_cells_mut(&mut self, address: Address) -> Option<&mut [Value]> {
        match address.block {
            0 => Some(&mut self.stack),
            FIRST_BLOCK.. => self.slab.range(address).and_then(|it| self.slab.cells.get_mut(it)),
            _ => self.header(address).is_some().then(|| self.owned_mut(address))?,
        }
    }

    /// The same for the address of an [`OwnedBlock`], which cannot have been freed.
    #[inline(always)]
    pub(super) fn owned_mut(&mut self, address: Address) -> Option<&mut [Value]> {
        Some(&mut self.blocks.get_mut(address.block as usize)?.cells)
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
