//! The textbook's two-buffer reader with sentinels, which `Input` uses for a stream.
//!
//! ```text
//!          older half                      newer half
//!   ┌───┬───┬───┬───┬───┬─────┐     ┌───┬───┬───┬─────┬───┬───┐
//!   │ x │ : │ = │ c │ o │ eof │     │ u │ n │ t │ eof │   │   │
//!   └───┴───┴───┴───┴───┴─────┘     └───┴───┴───┴─────┴───┴───┘
//!     ▲           ▲                       ▲
//!    kept    lexeme_begin              forward
//! ```
//!
//! `forward` is the next byte to read, and `kept` the first byte that the scanner may still ask for.
//! A sentinel follows the data of each half, so reading a byte takes one comparison. The sentinel's
//! value may also occur in the data; only its position makes it the end.
//!
//! **Invariant:** the halves hold consecutive bytes of the source, and all from `kept` on that were
//! read. To keep it, a reload that would overwrite `kept` first lets the older half absorb the newer.

#![allow(unsafe_code)]

use std::borrow::Cow;
use std::io::{self, Read};
use std::ops::Range;

use retract_lex::internal::Stream;

use super::{MAX_TOKEN_BYTES, token_too_long};

const SENTINEL: u8 = 0;

/// How many bytes before `kept` survive when a half absorbs the other, for diagnostics to quote.
const CONTEXT_BYTES: u64 = 1024;

pub(super) struct Reader<'a> {
    source: Box<dyn Read + 'a>,
    half_size: usize,
    /// The half that `forward` is in.
    current: Half,
    other: Half,
    /// Whether `current` is the half that was loaded last.
    in_newer: bool,
    /// An index into `current`, at most `current.len`.
    forward: usize,
    pub(super) kept: u64,
    pub(super) exhausted: bool,
    pub(super) error: Option<io::Error>,
}

/// `len` bytes of data, then the sentinel: `bytes.len() > len` and `bytes[len] == SENTINEL`.
struct Half {
    bytes: Vec<u8>,
    len: usize,
    /// The offset in the source of `bytes[0]`.
    offset: u64,
}

impl<'a> Reader<'a> {
    pub(super) fn new(source: Box<dyn Read + 'a>, half_size: usize) -> Self {
        let empty = || Half { bytes: vec![SENTINEL], len: 0, offset: 0 };
        Self {
            source,
            half_size: half_size.clamp(1, MAX_TOKEN_BYTES),
            current: empty(),
            other: empty(),
            in_newer: true,
            forward: 0,
            kept: 0,
            exhausted: false,
            error: None,
        }
    }

    #[inline(always)]
    pub(super) fn advance(&mut self) -> Option<u8> {
        // SAFETY: `forward <= current.len < current.bytes.len()`. Only `seek` and the code below move
        // `forward`, and the sentinel at `current.len` stops the code below.
        let byte = unsafe { *self.current.bytes.get_unchecked(self.forward) };
        if byte == SENTINEL {
            return self.advance_at_sentinel();
        }
        self.forward += 1;
        Some(byte)
    }

    #[cold]
    fn advance_at_sentinel(&mut self) -> Option<u8> {
        let byte = *self.load().first()?;
        self.forward += 1;
        Some(byte)
    }

    /// The bytes from `forward` to the end of its half.
    #[inline]
    pub(super) fn ahead(&self) -> &[u8] {
        &self.current.data()[self.forward..]
    }

    /// As `ahead`, but moves to the next half or reads, if need be. Empty only at the end.
    pub(super) fn load(&mut self) -> &[u8] {
        if self.forward == self.current.len && !self.in_newer {
            self.switch_halves();
            self.forward = 0;
        }
        if self.forward == self.current.len && !self.exhausted {
            // A short read leaves room in the half, and the next read goes on where it stopped.
            let has_room = self.current.len < self.half_size || self.make_room();
            if has_room {
                self.read();
            }
        }
        self.ahead()
    }

    #[inline]
    pub(super) fn offset(&self) -> u64 {
        self.current.offset + self.forward as u64
    }

    /// Moves `forward` to a byte that is loaded. This never reloads a half.
    #[inline]
    pub(super) fn seek(&mut self, offset: u64) {
        if !self.current.reaches(offset) {
            assert!(self.other.reaches(offset), "offset {offset} is in neither half");
            self.switch_halves();
        }
        self.forward = (offset - self.current.offset) as usize;
    }

    /// The offsets of all bytes in the two halves.
    pub(super) fn loaded(&self) -> Range<u64> {
        let [older, newer] = self.in_order();
        older.offset..newer.end()
    }

    /// Loaded bytes, copied only if they lie in both halves.
    #[inline]
    pub(super) fn slice(&self, range: Range<u64>) -> Cow<'_, [u8]> {
        let [older, newer] = self.in_order();
        if range.start >= newer.offset {
            Cow::Borrowed(newer.slice(range))
        } else if range.end <= newer.offset {
            Cow::Borrowed(older.slice(range))
        } else {
            let edge = newer.offset;
            Cow::Owned([older.slice(range.start..edge), newer.slice(edge..range.end)].concat())
        }
    }

    /// The offset and data of the older half, then of the newer.
    pub(super) fn halves(&self) -> [(u64, &[u8]); 2] {
        self.in_order().map(|half| (half.offset, half.data()))
    }

    /// What has been loaded, and then the rest of the source.
    pub(super) fn into_stream(self) -> Stream<'a, Box<dyn Read + 'a>> {
        let loaded = self.slice(self.loaded()).into_owned();
        let rest = if self.exhausted { Box::new(Ended(self.error)) } else { self.source };
        Stream::new(loaded, rest, self.half_size)
    }

    #[inline]
    fn in_order(&self) -> [&Half; 2] {
        if self.in_newer { [&self.other, &self.current] } else { [&self.current, &self.other] }
    }

    fn switch_halves(&mut self) {
        std::mem::swap(&mut self.current, &mut self.other);
        self.in_newer = !self.in_newer;
    }

    /// With `forward` at the end of the full newer half, makes `current` an empty half that follows it.
    fn make_room(&mut self) -> bool {
        let end = self.current.end();
        if end - self.kept > (MAX_TOKEN_BYTES + self.half_size) as u64 {
            self.stop(Some(token_too_long()));
            return false;
        }
        if self.kept < self.current.offset {
            self.other.absorb(self.current.data(), self.kept.saturating_sub(CONTEXT_BYTES));
        } else {
            std::mem::swap(&mut self.current, &mut self.other);
            self.current.bytes.truncate(self.half_size + 1);
            self.current.bytes.shrink_to(self.half_size + 1);
        }
        self.current.offset = end;
        self.current.set_len(0);
        self.forward = 0;
        true
    }

    /// Reads once into the room left in `current`, so that a terminal is never asked for a second line.
    fn read(&mut self) {
        let half = &mut self.current;
        if half.bytes.len() <= self.half_size {
            // Only an empty half is ever too small.
            half.bytes = vec![SENTINEL; self.half_size + 1];
        }
        // Whatever the source does to its slice, even if it panics, the last byte stops `advance`.
        half.bytes[self.half_size] = SENTINEL;
        let result = loop {
            match self.source.read(&mut half.bytes[half.len..self.half_size]) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                result => break result,
            }
        };
        half.set_len(half.len + result.as_ref().map_or(0, |&count| count));
        match result {
            Ok(1..) => {}
            ended => self.stop(ended.err()),
        }
    }

    fn stop(&mut self, error: Option<io::Error>) {
        self.exhausted = true;
        self.error = error;
    }
}

/// A source that has ended, and the error with which it did.
struct Ended(Option<io::Error>);

impl Read for Ended {
    fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
        self.0.take().map_or(Ok(0), Err)
    }
}

impl Half {
    #[inline]
    fn data(&self) -> &[u8] {
        &self.bytes[..self.len]
    }

    #[inline]
    fn end(&self) -> u64 {
        self.offset + self.len as u64
    }

    #[inline]
    fn reaches(&self, offset: u64) -> bool {
        (self.offset..=self.end()).contains(&offset)
    }

    #[inline]
    fn slice(&self, range: Range<u64>) -> &[u8] {
        &self.data()[(range.start - self.offset) as usize..(range.end - self.offset) as usize]
    }

    fn set_len(&mut self, len: usize) {
        self.bytes[len] = SENTINEL;
        self.len = len;
    }

    /// Appends `data`. Bytes before `needed` go once they are the larger part, which keeps both the
    /// size and the copying linear in what is needed.
    fn absorb(&mut self, data: &[u8], needed: u64) {
        self.bytes.truncate(self.len);
        let unneeded = needed.saturating_sub(self.offset) as usize;
        if unneeded > self.len / 2 {
            self.bytes.drain(..unneeded);
            self.offset = needed;
        }
        self.bytes.extend_from_slice(data);
        self.len = self.bytes.len();
        self.bytes.push(SENTINEL);
    }
}
