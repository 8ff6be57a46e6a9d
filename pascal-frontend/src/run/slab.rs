//! The small variables that `new` makes, side by side in one vector. Each starts with a cell that
//! holds its [`Header`], so following a pointer to a node of a list or tree touches one place in
//! memory, and making or freeing one seldom calls the allocator.

use std::ops::Range;

use super::address::Address;
use super::charge::Charge;
use super::value::{CELL_BYTES, Header, Value};

/// The number of a block here is this plus the index of its header. Other blocks have lower ones.
pub(super) const FIRST_BLOCK: u32 = 1 << 30;

/// The most cells in a variable here.
const MAX_CELLS: usize = 15;

pub(super) struct Slab {
    pub(super) cells: Vec<Value>,
    /// For each size, the indexes of the headers of freed variables, whose cells are undefined.
    free: [Vec<u32>; MAX_CELLS + 1],
    /// Freed cells serve only the same size again and are not charged for, so there is a bound.
    max_length: usize,
    /// The bytes of the variables that have not been freed.
    bytes: u64,
}

impl Slab {
    pub(super) fn new(memory_limit: u64) -> Self {
        let max_length = (memory_limit / CELL_BYTES / 4).min(FIRST_BLOCK.into()) as usize;
        Self { cells: Vec::new(), free: Default::default(), max_length, bytes: 0 }
    }

    #[inline(always)]
    pub(super) fn bytes(&self) -> u64 {
        self.bytes
    }

    /// A new variable, unless it is too large or the slab is full.
    #[inline]
    pub(super) fn allocate(&mut self, cells: u64, tags: u8) -> Option<Address> {
        let size = usize::try_from(cells).ok()?;
        let index = match self.free.get_mut(size)?.pop() {
            Some(index) => index as usize,
            None => self.add(size)?,
        };
        let Value::Header(header) = &mut self.cells[index] else { return None };
        header.tags = Some(tags);
        self.bytes += cells * CELL_BYTES + Charge::OVERHEAD;
        Some(Address {
            block: FIRST_BLOCK + index as u32,
            generation: header.generation,
            offset: 0,
        })
    }

    fn add(&mut self, size: usize) -> Option<usize> {
        let index = self.cells.len();
        if index + size >= self.max_length || self.cells.try_reserve(1 + size).is_err() {
            return None;
        }
        self.cells.push(Value::Header(Header { cells: size as u8, ..Header::default() }));
        self.cells.resize_with(index + 1 + size, Value::default);
        Some(index)
    }

    #[inline]
    pub(super) fn free(&mut self, address: Address) {
        let (Some(range), Some(header)) = (self.range(address), self.header_mut(address)) else {
            return;
        };
        *header = header.freed();
        self.bytes -= range.len() as u64 * CELL_BYTES + Charge::OVERHEAD;
        self.free[range.len()].push(address.block - FIRST_BLOCK);
        self.cells[range].iter_mut().for_each(|cell| cell.put(Value::Undefined));
    }

    /// The header of the variable that an address is in, unless that has been freed.
    #[inline(always)]
    pub(super) fn header(&self, address: Address) -> Option<&Header> {
        match self.cells.get(address.block.wrapping_sub(FIRST_BLOCK) as usize)? {
            Value::Header(header) if header.generation == address.generation => Some(header),
            _ => None,
        }
    }

    #[inline]
    pub(super) fn header_mut(&mut self, address: Address) -> Option<&mut Header> {
        match self.cells.get_mut(address.block.wrapping_sub(FIRST_BLOCK) as usize)? {
            Value::Header(header) if header.generation == address.generation => Some(header),
            _ => None,
        }
    }

    /// Where in `cells` that variable is.
    #[inline(always)]
    pub(super) fn range(&self, address: Address) -> Option<Range<usize>> {
        let start = address.block.wrapping_sub(FIRST_BLOCK) as usize + 1;
        Some(start..start + usize::from(self.header(address)?.cells))
    }
}
