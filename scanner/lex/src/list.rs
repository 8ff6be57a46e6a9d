//! A list that needs no heap while it is short. The stack of start conditions and the trails of the
//! exact driver are such lists, so that a scanner allocates nothing on ordinary input.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;
use core::ops::{Deref, DerefMut};

/// Up to `N` items in place. More go to the heap, or are refused without the feature `alloc`.
#[derive(Clone)]
pub(crate) enum List<T, const N: usize> {
    Inline([T; N], usize),
    #[cfg(feature = "alloc")]
    Heap(Vec<T>),
}

impl<T: Copy + Default, const N: usize> Default for List<T, N> {
    fn default() -> Self {
        Self::Inline([T::default(); N], 0)
    }
}

impl<T: Copy, const N: usize> List<T, N> {
    /// Adds an item, and says whether there was room for it.
    pub(crate) fn push(&mut self, item: T) -> bool {
        match self {
            Self::Inline(items, length) if *length < N => {
                items[*length] = item;
                *length += 1;
            }
            #[cfg(not(feature = "alloc"))]
            Self::Inline(..) => return false,
            #[cfg(feature = "alloc")]
            Self::Inline(items, _) => {
                *self = Self::Heap(items.to_vec());
                return self.push(item);
            }
            #[cfg(feature = "alloc")]
            Self::Heap(items) => items.push(item),
        }
        true
    }

    /// Keeps the first `kept` items.
    pub(crate) fn truncate(&mut self, kept: usize) {
        match self {
            Self::Inline(_, length) => *length = kept.min(*length),
            #[cfg(feature = "alloc")]
            Self::Heap(items) => items.truncate(kept),
        }
    }
}

impl<T, const N: usize> Deref for List<T, N> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        match self {
            Self::Inline(items, length) => &items[..*length],
            #[cfg(feature = "alloc")]
            Self::Heap(items) => items,
        }
    }
}

impl<T, const N: usize> DerefMut for List<T, N> {
    fn deref_mut(&mut self) -> &mut [T] {
        match self {
            Self::Inline(items, length) => &mut items[..*length],
            #[cfg(feature = "alloc")]
            Self::Heap(items) => items,
        }
    }
}
