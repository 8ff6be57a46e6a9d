//! [`Source`], the two sorts of text: `str` and `[u8]`.

#[cfg(feature = "alloc")]
use alloc::{string::String, vec::Vec};
use core::fmt::Debug;
use core::ops::Range;

/// What a scanner scans and lends to its actions: `str` or `[u8]`.
#[allow(clippy::len_without_is_empty)]
pub trait Source: AsRef<[u8]> + Sealed + 'static {
    /// `&'a str` or `&'a [u8]`.
    type Slice<'a>: Copy + Default + Eq + Debug;

    /// Its length in bytes.
    #[inline(always)]
    fn len(&self) -> usize {
        self.as_ref().len()
    }

    /// A part of it, if both ends are [boundaries](Self::is_boundary).
    fn slice(&self, range: Range<usize>) -> Option<Self::Slice<'_>>;

    /// Whether an offset is within it or at its end, and splits no character of a `str`.
    fn is_boundary(&self, offset: usize) -> bool;

    /// The first boundary from `offset` on, or the end.
    #[inline]
    fn find_boundary(&self, offset: usize) -> usize {
        (offset..self.len()).find(|&at| self.is_boundary(at)).unwrap_or(self.len())
    }

    /// The byte or bytes at `offset`, if there are so many.
    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C> {
        C::from_slice(self.as_ref().get(offset..)?)
    }
}

/// What [`Source::read`] gives: `u8` or `&[u8; N]`.
pub trait Chunk<'a>: Copy + Eq {
    /// The first bytes of a slice, if it is long enough.
    fn from_slice(bytes: &'a [u8]) -> Option<Self>;
}

pub(crate) use sealed::Sealed;

mod sealed {
    /// What only this crate needs of a source.
    pub trait Sealed {
        /// Whether every lexeme must be whole characters.
        const IS_STR: bool;

        /// `&self[range]`. `Index` is no supertrait, since it would clash with the bound
        /// `T::Source: Index<Range<usize>, Output = str>` in code that was written for logos.
        fn part(&self, range: core::ops::Range<usize>) -> &Self;

        /// `String` or `Vec<u8>`.
        #[cfg(feature = "alloc")]
        type Buffer: Default + core::ops::Deref<Target = Self>;

        /// Appends as many of the bytes as are valid, and gives their number.
        #[cfg(feature = "alloc")]
        fn append(buffer: &mut Self::Buffer, bytes: &[u8]) -> usize;

        /// Drops the first bytes.
        #[cfg(feature = "alloc")]
        fn discard(buffer: &mut Self::Buffer, count: usize);
    }
}

impl Source for str {
    type Slice<'a> = &'a str;

    #[inline(always)]
    fn slice(&self, range: Range<usize>) -> Option<&str> {
        self.get(range)
    }

    #[inline(always)]
    fn is_boundary(&self, offset: usize) -> bool {
        self.is_char_boundary(offset)
    }
}

impl Sealed for str {
    const IS_STR: bool = true;

    #[inline(always)]
    fn part(&self, range: Range<usize>) -> &Self {
        &self[range]
    }

    #[cfg(feature = "alloc")]
    type Buffer = String;

    #[cfg(feature = "alloc")]
    fn append(buffer: &mut String, bytes: &[u8]) -> usize {
        let text =
            str::from_utf8(bytes).or_else(|error| str::from_utf8(&bytes[..error.valid_up_to()]));
        let text = text.unwrap_or_default();
        buffer.push_str(text);
        text.len()
    }

    #[cfg(feature = "alloc")]
    fn discard(buffer: &mut String, count: usize) {
        buffer.drain(..count);
    }
}

impl Source for [u8] {
    type Slice<'a> = &'a [u8];

    #[inline(always)]
    fn slice(&self, range: Range<usize>) -> Option<&[u8]> {
        self.get(range)
    }

    #[inline(always)]
    fn is_boundary(&self, offset: usize) -> bool {
        offset <= self.len()
    }
}

impl Sealed for [u8] {
    const IS_STR: bool = false;

    #[inline(always)]
    fn part(&self, range: Range<usize>) -> &Self {
        &self[range]
    }

    #[cfg(feature = "alloc")]
    type Buffer = Vec<u8>;

    #[cfg(feature = "alloc")]
    fn append(buffer: &mut Vec<u8>, bytes: &[u8]) -> usize {
        buffer.extend_from_slice(bytes);
        bytes.len()
    }

    #[cfg(feature = "alloc")]
    fn discard(buffer: &mut Vec<u8>, count: usize) {
        buffer.drain(..count);
    }
}

impl Chunk<'_> for u8 {
    fn from_slice(bytes: &[u8]) -> Option<Self> {
        bytes.first().copied()
    }
}

impl<'a, const N: usize> Chunk<'a> for &'a [u8; N] {
    fn from_slice(bytes: &'a [u8]) -> Option<Self> {
        bytes.first_chunk()
    }
}
