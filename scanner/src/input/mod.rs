//! [`Input`]: text in memory, or a stream through the two-buffer reader. Engines and layers read
//! all source text through it.

mod characters;
#[cfg(feature = "encodings")]
mod encoding;
mod reader;

use std::borrow::Cow;
use std::io::{self, Read};
use std::ops::Range;
use std::sync::atomic::{AtomicU64, Ordering};

pub use characters::illegal_character;
#[cfg(feature = "encodings")]
pub use encoding::{Decoder, Encoding};
use reader::Reader;
pub use retract_lex::Position;
use retract_lex::internal::Stream;
pub use retract_lex::internal::decode;
pub(crate) use retract_lex::internal::{BYTE_ORDER_MARK, Lines, is_pause, token_too_long};

/// The most bytes in one token, together with the lookahead that decides it: 256 MiB.
pub const MAX_TOKEN_BYTES: usize = retract_lex::internal::MAX_TOKEN_BYTES;

const DEFAULT_HALF_SIZE: usize = 1 << 16;

/// Source text with the textbook's two pointers, `lexeme_begin` and `forward`.
///
/// ```
/// # use retract_scanner::Input;
/// let mut input = Input::stream_with_half_size("<=x".as_bytes(), 2);
/// assert_eq!([input.advance(), input.advance(), input.advance()], [b'<', b'=', b'x'].map(Some));
/// input.retract(1);
/// assert_eq!(*input.lexeme(), *b"<=");
/// ```
pub struct Input<'a> {
    source: Source<'a>,
    lexeme_begin: u64,
    /// Where the text starts: after the byte-order mark, if there is one.
    origin: u64,
    /// Assigned when it is first asked for, since a layer may make an input for each token.
    identity: Option<u64>,
}

enum Source<'a> {
    Memory { text: &'a [u8], forward: usize },
    Stream(Reader<'a>),
}

impl<'a> Input<'a> {
    /// Text in memory, scanned in place.
    pub fn memory(text: &'a (impl AsRef<[u8]> + ?Sized)) -> Self {
        Self::new(Source::Memory { text: text.as_ref(), forward: 0 })
    }

    /// A stream, read into two halves of 64 KiB.
    pub fn stream(source: impl Read + 'a) -> Self {
        Self::stream_with_half_size(source, DEFAULT_HALF_SIZE)
    }

    /// A stream, read into two halves of the given size (at least 1).
    pub fn stream_with_half_size(source: impl Read + 'a, half_size: usize) -> Self {
        Self::new(Source::Stream(Reader::new(Box::new(source), half_size)))
    }

    #[inline]
    fn new(source: Source<'a>) -> Self {
        Self { source, lexeme_begin: 0, origin: 0, identity: None }
    }

    /// Reads the byte at `forward` and moves past it. At the end, gives `None` and stays.
    #[inline(always)]
    pub fn advance(&mut self) -> Option<u8> {
        match &mut self.source {
            Source::Memory { text, forward } => {
                text.get(*forward).copied().inspect(|_| *forward += 1)
            }
            Source::Stream(reader) => reader.advance(),
        }
    }

    /// Gives back the last `count` bytes, or all of the lexeme if it is shorter.
    #[inline]
    pub fn retract(&mut self, count: usize) {
        self.seek(self.offset().saturating_sub(count as u64).max(self.lexeme_begin));
    }

    /// Gives back the whole lexeme.
    #[inline]
    pub fn fail(&mut self) {
        self.seek(self.lexeme_begin);
    }

    /// Starts a new lexeme at `forward`.
    #[inline]
    pub fn begin(&mut self) {
        self.lexeme_begin = self.offset();
    }

    /// The bytes from `lexeme_begin` to `forward`, copied only if they lie in both halves.
    #[inline]
    pub fn lexeme(&self) -> Cow<'_, [u8]> {
        self.slice(self.lexeme_begin..self.offset())
    }

    /// The offset of the lexeme's first byte.
    #[inline]
    pub fn lexeme_begin(&self) -> u64 {
        self.lexeme_begin
    }

    /// The offset of `forward`.
    #[inline]
    pub fn offset(&self) -> u64 {
        match &self.source {
            Source::Memory { forward, .. } => *forward as u64,
            Source::Stream(reader) => reader.offset(),
        }
    }

    /// Some bytes from `forward` on, in one piece. Reads only if none are loaded, and is empty only
    /// at the end of the input.
    #[inline]
    pub fn ahead(&mut self) -> &[u8] {
        match &mut self.source {
            Source::Memory { text, forward } => &text[*forward..],
            Source::Stream(reader) => reader.load(),
        }
    }

    /// Moves `forward` over `count` bytes that are loaded, such as some of [`ahead`](Self::ahead).
    #[inline]
    pub fn skip(&mut self, count: usize) {
        self.seek(self.offset() + count as u64);
    }

    /// The byte at `offset`, reading up to it if need be; `None` past the end. No pointer moves.
    pub fn byte_at(&mut self, offset: u64) -> Option<u8> {
        self.load_until(offset + 1);
        self.loaded().contains(&offset).then(|| self.slice(offset..offset + 1)[0])
    }

    /// Whether the lexeme starts the text or follows a line feed.
    pub fn at_line_start(&self) -> bool {
        let begin = self.lexeme_begin;
        begin == self.origin || self.slice(begin - 1..begin)[0] == b'\n'
    }

    /// Bytes that are still loaded, as all are from the start of the current batch of tokens.
    ///
    /// # Panics
    ///
    /// If some of them are not.
    #[inline]
    pub fn slice(&self, range: Range<u64>) -> Cow<'_, [u8]> {
        match &self.source {
            Source::Memory { text, .. } => {
                Cow::Borrowed(&text[range.start as usize..range.end as usize])
            }
            Source::Stream(reader) => reader.slice(range),
        }
    }

    /// The offset and data of the older half and of the newer; `None` for text in memory.
    pub fn halves(&self) -> Option<[(u64, &[u8]); 2]> {
        match &self.source {
            Source::Memory { .. } => None,
            Source::Stream(reader) => Some(reader.halves()),
        }
    }

    /// Moves `forward` to a byte that is loaded.
    #[inline]
    pub(crate) fn seek(&mut self, offset: u64) {
        match &mut self.source {
            Source::Memory { text, forward } => *forward = (offset as usize).min(text.len()),
            Source::Stream(reader) => reader.seek(offset),
        }
    }

    /// Makes loaded bytes the lexeme.
    pub(crate) fn select(&mut self, lexeme: Range<u64>) {
        self.lexeme_begin = lexeme.start;
        self.seek(lexeme.end);
    }

    /// Starts a new lexeme, and lets the reader overwrite what lies before it.
    #[inline]
    pub(crate) fn release(&mut self) {
        self.begin();
        if let Source::Stream(reader) = &mut self.source {
            // One byte more is kept for `at_line_start`.
            reader.kept = self.lexeme_begin.saturating_sub(1);
        }
    }

    pub(crate) fn loaded(&self) -> Range<u64> {
        match &self.source {
            Source::Memory { text, .. } => 0..text.len() as u64,
            Source::Stream(reader) => reader.loaded(),
        }
    }

    /// Reads until the bytes before `end` are loaded, or the input ends.
    fn load_until(&mut self, end: u64) {
        let forward = self.offset();
        while self.loaded().end < end {
            self.seek(self.loaded().end);
            if self.ahead().is_empty() {
                break;
            }
        }
        self.seek(forward);
    }

    /// At the start of the input, makes a byte-order mark the lexeme, if there is one.
    pub(crate) fn take_byte_order_mark(&mut self) -> bool {
        let found = BYTE_ORDER_MARK.iter().all(|&byte| self.advance() == Some(byte));
        if found {
            self.origin = self.offset();
        } else {
            self.fail();
        }
        found
    }

    /// A number that no other input has, by which a matcher tells whether its memo is of this one.
    #[inline]
    pub(crate) fn identity(&mut self) -> u64 {
        static NEXT: AtomicU64 = AtomicU64::new(0);
        *self.identity.get_or_insert_with(|| NEXT.fetch_add(1, Ordering::Relaxed))
    }

    #[inline]
    pub(crate) fn origin(&self) -> u64 {
        self.origin
    }

    #[inline]
    pub(crate) fn is_stream(&self) -> bool {
        matches!(self.source, Source::Stream(_))
    }

    /// The whole input, from offset 0, for the driver of a generated scanner.
    #[inline(always)]
    pub(crate) fn into_stream(self) -> Stream<'a, Box<dyn Read + 'a>> {
        match self.source {
            Source::Memory { text, .. } => Stream::memory(text),
            Source::Stream(reader) => reader.into_stream(),
        }
    }

    /// Goes back to `offset`, and lets a stream be read again after its error.
    pub(crate) fn resume_from(&mut self, offset: u64) {
        self.select(offset..offset);
        // What a matcher has remembered may rest on the false end.
        self.identity = None;
        if let Source::Stream(reader) = &mut self.source {
            reader.exhausted = false;
        }
    }

    /// Why a stream ended early, if it did.
    #[inline]
    pub(crate) fn take_error(&mut self) -> Option<io::Error> {
        match &mut self.source {
            Source::Memory { .. } => None,
            Source::Stream(reader) => reader.error.take(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use pretty_assertions::assert_eq;

    /// Gives one byte a read, is interrupted before each, and counts the bytes it gave.
    struct Trickle<'a>(&'a [u8], bool, &'a std::cell::Cell<usize>);

    impl Read for Trickle<'_> {
        fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
            self.1 = !self.1;
            if self.1 {
                return Err(io::ErrorKind::Interrupted.into());
            }
            self.2.set(self.2.get() + 1);
            self.0.read(&mut buffer[..1])
        }
    }

    #[test]
    fn a_sentinel_byte_in_the_data_is_data() {
        let text = b"\0a\0\0b\0";
        for half_size in 1..8 {
            let mut input = Input::stream_with_half_size(&text[..], half_size);
            assert_eq!(std::iter::from_fn(|| input.advance()).collect::<Vec<_>>(), text);
            assert_eq!(input.advance(), None);
        }
    }

    #[test]
    fn a_lexeme_longer_than_a_half_is_kept_whole_and_never_read_twice() {
        let text: Vec<u8> = (0..=255).collect();
        for half_size in 1..8 {
            let reads = std::cell::Cell::new(0);
            let mut input = Input::stream_with_half_size(Trickle(&text, false, &reads), half_size);
            for _ in 0..2 {
                input.fail();
                (0..200).for_each(|_| _ = input.advance());
                input.retract(3);
                assert_eq!(*input.lexeme(), text[..197]);
                assert_eq!(reads.get(), 200);
            }
        }
    }

    #[test]
    fn constant_lookahead_needs_constant_memory() {
        let mut input = Input::stream_with_half_size(io::repeat(b'a').take(100_000), 4);
        while input.advance().is_some() {
            input.release();
            input.byte_at(input.offset() + 20);
            assert!(input.loaded().count() < 4096);
        }
        assert_eq!(input.offset(), 100_000);
    }
}
