//! Accounts for the memory limit. Each string, set, file and heap block holds a [`Charge`], and
//! `memory` compares their total with the limit.

use std::cell::Cell;

thread_local! {
    /// The sum of the live charges. A run stays on one thread, and ends with none.
    static CHARGED: Cell<u64> = const { Cell::new(0) };
}

/// The cost of one allocation, which counts toward the memory limit until this is dropped.
pub(super) struct Charge(u64);

impl Charge {
    /// About what the allocator, a reference count and a header add to each allocation.
    pub(super) const OVERHEAD: u64 = 80;

    pub(super) fn new(bytes: u64) -> Self {
        CHARGED.set(CHARGED.get() + bytes + Self::OVERHEAD);
        Self(bytes)
    }

    /// Notes that the allocation now has another size.
    #[inline]
    pub(super) fn set(&mut self, bytes: u64) {
        CHARGED.set(CHARGED.get() + bytes - self.0);
        self.0 = bytes;
    }

    #[inline]
    pub(super) fn total() -> u64 {
        CHARGED.get()
    }
}

impl Default for Charge {
    fn default() -> Self {
        Self::new(0)
    }
}

impl Clone for Charge {
    fn clone(&self) -> Self {
        Self::new(self.0)
    }
}

impl Drop for Charge {
    fn drop(&mut self) {
        CHARGED.set(CHARGED.get() - self.0 - Self::OVERHEAD);
    }
}
