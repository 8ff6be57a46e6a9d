//! The input that `scan::next` reads: text in memory, or a window that slides over a reader.

#[cfg(feature = "std")]
use std::{borrow::Cow, io, string::String, vec::Vec};

use crate::source::Source;

/// The most bytes in one token, together with the lookahead that decides it: 256 MiB.
pub const MAX_TOKEN_BYTES: usize = 1 << 28;

/// Input of which one piece, the *window*, is loaded.
pub trait Input {
    /// What the window is: `str` or `[u8]`.
    type Text: Source + ?Sized;
    /// Why reading may fail.
    type Error;

    /// The bytes that are loaded.
    fn window(&self) -> &Self::Text;

    /// The length of the window if more may follow it, and otherwise `usize::MAX`.
    #[inline(always)]
    fn limit(&self) -> usize {
        usize::MAX
    }

    /// Whether the input ends with the window.
    #[inline(always)]
    fn is_complete(&self) -> bool {
        self.limit() == usize::MAX
    }

    /// Drops the first `count` bytes of the window, which end with a character.
    fn discard(&mut self, count: usize);

    /// May drop some of the first `spare` bytes, and reads once. Gives how many it dropped.
    fn refill(&mut self, _spare: usize) -> (usize, Result<(), Self::Error>) {
        (0, Ok(()))
    }

    /// Whether reading may be tried again after an error.
    fn is_pause(_error: &Self::Error) -> bool {
        false
    }
}

/// A [`Source`] that a reader can give.
pub trait Streamed: Source {
    /// Such text from a reader.
    #[cfg(feature = "std")]
    type Stream<R: io::Read>: Input<Text = Self, Error = io::Error> + From<Stream<'static, R>>;
}

impl Streamed for str {
    #[cfg(feature = "std")]
    type Stream<R: io::Read> = Utf8Stream<R>;
}

impl Streamed for [u8] {
    #[cfg(feature = "std")]
    type Stream<R: io::Read> = Stream<'static, R>;
}

impl<S: Source + ?Sized> Input for &S {
    type Text = S;
    type Error = core::convert::Infallible;

    #[inline(always)]
    fn window(&self) -> &S {
        self
    }

    #[inline(always)]
    fn discard(&mut self, count: usize) {
        *self = S::part(self, count..(**self).as_ref().len());
    }
}

/// Bytes that are loaded, and the reader that gives the rest, if there is one.
#[cfg(feature = "std")]
pub struct Stream<'a, R> {
    window: Cow<'a, [u8]>,
    limit: usize,
    reader: Option<R>,
    /// How many bytes one read may ask for at most, and how many the next will.
    read_sizes: (usize, usize),
}

#[cfg(feature = "std")]
impl<'a, R> Stream<'a, R> {
    /// How many bytes a read asks for, unless the program says otherwise.
    pub const READ_SIZE: usize = 1 << 16;

    /// Text that is all in memory.
    #[inline(always)]
    #[must_use]
    pub fn memory(text: &'a [u8]) -> Self {
        Self { window: Cow::Borrowed(text), limit: usize::MAX, reader: None, read_sizes: (0, 0) }
    }

    /// What `reader` gives after the bytes already `loaded` from it.
    pub fn new(loaded: Vec<u8>, reader: R, read_size: usize) -> Self {
        let (limit, read_sizes) = (loaded.len(), (read_size, read_size.min(4096)));
        Self { window: Cow::Owned(loaded), limit, reader: Some(reader), read_sizes }
    }
}

#[cfg(feature = "std")]
impl<R: io::Read> Input for Stream<'_, R> {
    type Text = [u8];
    type Error = io::Error;

    #[inline(always)]
    fn window(&self) -> &[u8] {
        &self.window
    }

    #[inline(always)]
    fn limit(&self) -> usize {
        self.limit
    }

    #[inline]
    fn discard(&mut self, count: usize) {
        match &mut self.window {
            Cow::Borrowed(text) => *text = &text[count..],
            Cow::Owned(bytes) => drop(bytes.drain(..count)),
        }
        self.limit = if self.limit == usize::MAX { usize::MAX } else { self.window.len() };
    }

    fn refill(&mut self, spare: usize) -> (usize, io::Result<()>) {
        let (Some(reader), Cow::Owned(bytes)) = (&mut self.reader, &mut self.window) else {
            return (0, Ok(()));
        };
        if bytes.len() - spare > MAX_TOKEN_BYTES {
            return (0, Err(token_too_long()));
        }
        let dropped = worth_dropping(spare, bytes.len());
        let (kept, (largest, size)) = (bytes.len() - dropped, self.read_sizes);
        if dropped > 0 {
            bytes.copy_within(dropped.., 0);
        }
        bytes.resize(kept + size, 0);
        let result = loop {
            match reader.read(&mut bytes[kept..]) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                result => break result,
            }
        };
        let count = result.as_ref().map_or(0, |&count| count);
        bytes.truncate(kept + count);
        // Room must be zeroed before it is read into, so a reader that gives little is offered little.
        self.read_sizes.1 = count.saturating_mul(2).max(4096).min(largest);
        self.limit = if matches!(result, Ok(0)) { usize::MAX } else { bytes.len() };
        (dropped, result.map(drop))
    }

    fn is_pause(error: &io::Error) -> bool {
        is_pause(error)
    }
}

/// A reader's bytes, checked to be UTF-8.
#[cfg(feature = "std")]
pub struct Utf8Stream<R> {
    window: String,
    /// What has been read and is not in the window: the start of a character, or a fault.
    bytes: Stream<'static, R>,
}

#[cfg(feature = "std")]
impl<R> From<Stream<'static, R>> for Utf8Stream<R> {
    fn from(bytes: Stream<'static, R>) -> Self {
        Self { window: String::new(), bytes }
    }
}

#[cfg(feature = "std")]
impl<R: io::Read> Input for Utf8Stream<R> {
    type Text = str;
    type Error = io::Error;

    #[inline(always)]
    fn window(&self) -> &str {
        &self.window
    }

    #[inline(always)]
    fn limit(&self) -> usize {
        if self.bytes.limit == usize::MAX { usize::MAX } else { self.window.len() }
    }

    fn discard(&mut self, count: usize) {
        self.window.drain(..count);
    }

    fn refill(&mut self, spare: usize) -> (usize, io::Result<()>) {
        let not_utf8 = || io::Error::new(io::ErrorKind::InvalidData, "the input is not UTF-8");
        if str::from_utf8(self.bytes.window()).is_err_and(|error| error.error_len().is_some()) {
            return (0, Err(not_utf8()));
        }
        if self.window.len() - spare > MAX_TOKEN_BYTES {
            return (0, Err(token_too_long()));
        }
        let mut ends = (0..=worth_dropping(spare, self.window.len())).rev();
        let dropped = ends.find(|&end| self.window.is_char_boundary(end)).unwrap_or(0);
        self.discard(dropped);
        let (_, result) = self.bytes.refill(0);
        let read = self.bytes.window();
        let valid = <str as crate::source::Sealed>::append(&mut self.window, read);
        let is_cut_short = self.bytes.limit == usize::MAX && valid < read.len();
        self.bytes.discard(valid);
        (dropped, if is_cut_short { Err(not_utf8()) } else { result })
    }

    fn is_pause(error: &io::Error) -> bool {
        is_pause(error)
    }
}

/// Whether an error only says that the reader has nothing yet.
#[cfg(feature = "std")]
#[inline]
#[must_use]
pub fn is_pause(error: &io::Error) -> bool {
    matches!(error.kind(), io::ErrorKind::WouldBlock | io::ErrorKind::TimedOut)
}

/// The spare bytes, once they are the larger part of the window. That keeps the copying linear.
#[cfg(feature = "std")]
fn worth_dropping(spare: usize, length: usize) -> usize {
    if spare >= length / 2 { spare } else { 0 }
}

/// The error for a token that is longer than [`MAX_TOKEN_BYTES`].
#[cfg(feature = "std")]
#[must_use]
pub fn token_too_long() -> io::Error {
    io::Error::new(io::ErrorKind::InvalidData, "a token is longer than the limit of 256 MiB")
}
