//! [`ByteSet`], a set of bytes as 256 bits. It labels the leaves of a syntax tree and the edges of
//! an automaton.

use std::fmt::{self, Write};
use std::ops::RangeInclusive;

/// A set of bytes. It displays as in a pattern: `a`, `[0-9]`, `[^\n]`.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ByteSet([u64; 4]);

impl ByteSet {
    /// The set of one byte.
    pub fn single(byte: u8) -> Self {
        let mut set = Self::default();
        set.insert(byte);
        set
    }

    /// Adds a byte.
    pub fn insert(&mut self, byte: u8) {
        self.0[usize::from(byte / 64)] |= 1 << (byte % 64);
    }

    /// Whether the byte is in the set.
    pub fn contains(&self, byte: u8) -> bool {
        self.0[usize::from(byte / 64)] >> (byte % 64) & 1 == 1
    }

    /// How many bytes the set holds.
    pub fn len(&self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    /// Whether the set holds no byte.
    pub fn is_empty(&self) -> bool {
        self.0 == [0; 4]
    }

    /// The bytes that are in either set.
    pub fn union(self, other: Self) -> Self {
        Self(std::array::from_fn(|word| self.0[word] | other.0[word]))
    }

    /// The bytes that are not in the set.
    pub fn complement(self) -> Self {
        Self(self.0.map(|word| !word))
    }

    /// The bytes that are in this set and not in the other.
    pub fn without(self, other: Self) -> Self {
        self.complement().union(other).complement()
    }

    /// The bytes in rising order.
    pub fn iter(self) -> impl Iterator<Item = u8> {
        (0..=u8::MAX).filter(move |&byte| self.contains(byte))
    }

    /// The runs of consecutive bytes, in rising order.
    pub fn ranges(self) -> Vec<RangeInclusive<u8>> {
        let mut ranges: Vec<RangeInclusive<u8>> = Vec::new();
        for byte in self.iter() {
            match ranges.last_mut() {
                Some(last) if *last.end() + 1 == byte => *last = *last.start()..=byte,
                _ => ranges.push(byte..=byte),
            }
        }
        ranges
    }
}

impl FromIterator<u8> for ByteSet {
    fn from_iter<I: IntoIterator<Item = u8>>(bytes: I) -> Self {
        let mut set = Self::default();
        bytes.into_iter().for_each(|byte| set.insert(byte));
        set
    }
}

impl fmt::Display for ByteSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let (1, Some(byte)) = (self.len(), self.iter().next()) {
            return write_byte(f, byte, b"\\");
        }
        let negated = (129..256).contains(&self.len());
        f.write_str(if negated { "[^" } else { "[" })?;
        for range in if negated { self.complement() } else { *self }.ranges() {
            let (first, last) = range.into_inner();
            write_byte(f, first, b"\\]^-")?;
            if last - first > 1 {
                f.write_char('-')?;
            }
            if last > first {
                write_byte(f, last, b"\\]^-")?;
            }
        }
        f.write_char(']')
    }
}

impl fmt::Debug for ByteSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

fn write_byte(f: &mut fmt::Formatter<'_>, byte: u8, special: &[u8]) -> fmt::Result {
    match byte {
        _ if special.contains(&byte) => write!(f, "\\{}", char::from(byte)),
        b'!'..=b'~' => f.write_char(char::from(byte)),
        b' ' => f.write_str("\\x20"),
        _ => write!(f, "{}", byte.escape_ascii()),
    }
}
