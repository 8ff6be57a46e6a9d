//! Pointers that do not fit in registers, such as those that count in bytes. The value is kept here,
//! and the register holds a *handle*: an address in no block, which the fast path may copy to
//! another register but never follows. Values whose handles have all gone are found by a sweep.

use super::address::Address;
use super::charge::Charge;
use super::value::Value;

/// The block of every handle, whose generation is its index.
pub(super) const BLOCK: u32 = u32::MAX - 0x5e75;

#[derive(Default)]
pub(super) struct Handles {
    values: Vec<Value>,
    free: Vec<u32>,
    /// How many have been made since the last sweep.
    recent: usize,
    /// The next sweep is due when there are more than so many, or so many bytes are in use.
    due: (usize, u64),
}

impl Handles {
    pub(super) fn add(&mut self, value: Value) -> Address {
        let index = self.free.pop().unwrap_or_else(|| {
            self.values.push(Value::Undefined);
            self.values.len() as u32 - 1
        });
        self.values[index as usize] = value;
        self.recent += 1;
        Address { block: BLOCK, generation: index, offset: 0 }
    }

    pub(super) fn get(&self, handle: Address) -> Value {
        self.values.get(handle.generation as usize).cloned().unwrap_or_default()
    }

    #[inline]
    pub(super) fn need_sweep(&self) -> bool {
        self.recent > 0 && (self.recent > self.due.0 || Charge::total() > self.due.1)
    }

    /// Drops each value for which there is no handle among these addresses. They may be made from
    /// words that are not pointers at all, which at worst keeps a value longer.
    pub(super) fn sweep(&mut self, addresses: impl Iterator<Item = Address>) {
        let (mut is_held, mut work) = (vec![false; self.values.len()], self.values.len());
        for address in addresses.inspect(|_| work += 1).filter(|it| it.block == BLOCK) {
            is_held.get_mut(address.generation as usize).into_iter().for_each(|it| *it = true);
        }
        self.free = (0..is_held.len() as u32).filter(|&index| !is_held[index as usize]).collect();
        self.free.iter().for_each(|&index| self.values[index as usize].clear());
        (self.recent, self.due) =
            (0, (work / 8, Charge::total() + Charge::total() / 8 + (1 << 16)));
    }
}
