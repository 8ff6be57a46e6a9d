//! [`Lazy`], for the parts of a scanner that most scans never need. With it, making and dropping a
//! scanner take a few instructions, which matters to a program that makes one for each line.

use core::mem::ManuallyDrop;

/// A value that is made on first use.
#[derive(Clone)]
pub struct Lazy<T>(ManuallyDrop<Option<T>>);

impl<T> Lazy<T> {
    /// The value, if it has been made.
    #[inline(always)]
    pub fn get(&self) -> Option<&T> {
        self.0.as_ref()
    }

    /// The value, made now if need be.
    #[inline(always)]
    pub fn get_or_make(&mut self, make: impl FnOnce() -> T) -> &mut T {
        if self.0.is_none() {
            self.set(|| Some(make()));
        }
        self.0.as_mut().expect("it has just been made")
    }

    #[cold]
    #[inline(never)]
    fn set(&mut self, value: impl FnOnce() -> Option<T>) {
        *self.0 = value();
    }
}

impl<T> Default for Lazy<T> {
    #[inline(always)]
    fn default() -> Self {
        Self(ManuallyDrop::new(None))
    }
}

/// One inlined test, where the compiler's own code for an `Option` would be a call.
impl<T> Drop for Lazy<T> {
    #[inline(always)]
    fn drop(&mut self) {
        if self.0.is_some() {
            self.set(|| None);
        }
    }
}
