//! [`Text`]: the bytes of a string, with appending in amortised constant time.
//!
//! A string that nothing shares grows where it is. But in `s := s + a + b` the variable still holds
//! the old string while the new one is made, and must keep it in case `b` fails. So joining to a
//! long shared string copies nothing: it notes the *head* and the *tail*. They are put together
//! when the bytes are first wanted. By then the assignment has let go of the head, and its buffer
//! is taken over.

use std::cell::{Cell, OnceCell};
use std::ops::Range;
use std::rc::Rc;

use super::charge::Charge;

/// Copying a string of up to this length costs less than putting off the copy.
pub(super) const SHORT: usize = 255;

/// A string. As in Turbo Pascal, characters may be stored past its length.
#[derive(Default)]
pub(super) struct Text {
    /// Not yet set while there are `halves`.
    bytes: OnceCell<Vec<u8>>,
    halves: Cell<Option<Box<Halves>>>,
    length: usize,
    /// It covers the head too, which may have to be copied at any time.
    charge: Charge,
}

struct Halves {
    /// It has no halves of its own.
    head: Rc<Text>,
    tail: Vec<u8>,
}

impl Text {
    /// The length, which is known without putting the halves together.
    #[inline]
    pub(super) fn len(&self) -> usize {
        self.length
    }

    /// The byte at `index`, from 0, even past the length.
    #[inline]
    pub(super) fn byte(&self, index: usize) -> u8 {
        self.stored().get(index).copied().unwrap_or(0)
    }

    /// The character at `index`, from 0, if there is one and it is at hand.
    #[inline(always)]
    pub(super) fn character(&self, index: usize) -> Option<u8> {
        self.bytes.get()?.get(index).copied().filter(|_| index < self.length)
    }

    /// Appends a byte, if the buffer has room for it.
    #[inline(always)]
    pub(super) fn push_within_capacity(&mut self, byte: u8) -> Option<()> {
        let bytes = self.bytes.get_mut()?;
        if bytes.len() != self.length || bytes.len() == bytes.capacity() {
            return None;
        }
        bytes.push(byte);
        self.length += 1;
        self.charge.set(self.length as u64);
        Some(())
    }

    #[inline]
    pub(super) fn set_byte(&mut self, index: usize, byte: u8) {
        self.with_room(index + 1)[index] = byte;
    }

    pub(super) fn set_length(&mut self, length: usize) {
        self.with_room(length);
        self.length = length;
    }

    #[inline]
    pub(super) fn append(&mut self, more: &[u8]) {
        let (start, end) = (self.length, self.length + more.len());
        self.length = end;
        let bytes = match self.halves.get_mut() {
            Some(halves) => &mut halves.tail,
            None => match self.bytes.get_mut() {
                Some(bytes) if bytes.len() == start => bytes,
                _ => return self.with_room(end)[start..end].copy_from_slice(more),
            },
        };
        match *more {
            [byte] => bytes.push(byte),
            _ => bytes.extend_from_slice(more),
        }
        self.charge.set(end as u64);
    }

    /// Appends to a string that others may hold too. They do not see the change.
    #[inline]
    pub(super) fn join(this: &mut Rc<Self>, more: &[u8]) {
        match Rc::get_mut(this) {
            Some(text) => text.append(more),
            None => *this = Rc::new(Self::joined(this, more)),
        }
    }

    fn joined(head: &Rc<Self>, tail: &[u8]) -> Self {
        let length = head.len() + tail.len();
        if head.stored().len() <= SHORT {
            let mut bytes = Vec::with_capacity(length + 16);
            bytes.extend_from_slice(head);
            bytes.extend_from_slice(tail);
            return bytes.into();
        }
        let halves = Halves { head: head.clone(), tail: tail.to_vec() };
        let (halves, charge) = (Cell::new(Some(Box::new(halves))), Charge::new(length as u64));
        Self { bytes: OnceCell::new(), halves, length, charge }
    }

    /// Puts `new` in place of a range of the characters. The cost is that of the bytes from there on.
    pub(super) fn replace(&mut self, range: Range<usize>, new: &[u8]) {
        let length = self.length;
        let bytes = self.with_room(0);
        bytes.truncate(length);
        bytes.splice(range, new.iter().copied());
        self.length = bytes.len();
        self.trim();
    }

    /// Gives it other contents, in the same buffer.
    #[inline]
    pub(super) fn assign(&mut self, new: &[u8]) {
        match self.bytes.get_mut() {
            Some(bytes) => {
                bytes.clear();
                bytes.extend_from_slice(new);
                self.length = new.len();
                self.trim();
            }
            None => *self = new.to_vec().into(),
        }
    }

    /// Charges only for the length, and gives back most of a buffer that is far longer.
    #[inline]
    fn trim(&mut self) {
        self.charge.set(self.length as u64);
        if let Some(bytes) = self.bytes.get_mut()
            && bytes.capacity() > 4 * self.length + SHORT
        {
            bytes.shrink_to(2 * self.length);
        }
    }

    /// The buffer, with at least `length` bytes stored.
    #[inline]
    fn with_room(&mut self, length: usize) -> &mut Vec<u8> {
        self.stored();
        let bytes = self.bytes.get_mut().expect("the halves have just been put together");
        if bytes.len() < length {
            bytes.resize(length, 0);
            self.charge.set(length as u64);
        }
        bytes
    }

    #[inline]
    fn stored(&self) -> &[u8] {
        self.bytes.get_or_init(|| self.halves.take().map_or(Vec::new(), |halves| halves.whole()))
    }
}

impl Halves {
    fn whole(self) -> Vec<u8> {
        let mut bytes = match Rc::try_unwrap(self.head) {
            Ok(head) => {
                let mut bytes = head.bytes.into_inner().unwrap_or_default();
                bytes.truncate(head.length);
                bytes
            }
            Err(shared) => return [&shared[..], &self.tail].concat(),
        };
        bytes.extend_from_slice(&self.tail);
        bytes
    }
}

impl From<Vec<u8>> for Text {
    fn from(bytes: Vec<u8>) -> Self {
        let charge = Charge::new(bytes.capacity() as u64);
        Self { length: bytes.len(), bytes: bytes.into(), halves: Cell::new(None), charge }
    }
}

impl Clone for Text {
    fn clone(&self) -> Self {
        Self { length: self.length, ..self.stored().to_vec().into() }
    }
}

impl std::ops::Deref for Text {
    type Target = [u8];

    #[inline]
    fn deref(&self) -> &[u8] {
        &self.stored()[..self.length]
    }
}
