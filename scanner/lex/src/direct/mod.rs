//! What directly coded automata call: a view of the text, runs of 16 bytes at a time, and keywords.
//!
//! The generated function `find` is the fast path. It gives [`Found::Deferred`] for anything rare,
//! and the [exact driver](crate::exact) then scans that token with the table.

pub(crate) mod block;
mod keywords;

pub use block::Block;
pub use keywords::{Keywords, padded};

use retract_base::MAX_BACKUP;

/// The last 16 bytes of a window, after zeros if it is shorter. A load that would pass the end of
/// the window reads this copy, so the text needs no padding.
#[derive(Clone, Copy, Default)]
pub(crate) struct LastBytes([u8; 16]);

/// The bytes that are loaded. Positions are indices into them.
#[derive(Clone, Copy)]
pub struct Window<'t> {
    pub(crate) bytes: &'t [u8],
    pub(crate) last: &'t LastBytes,
    /// A scan that gets here needs more input: the length, or `usize::MAX` if there is no more.
    pub(crate) limit: usize,
}

/// The lexeme and the start condition, which `find` moves on.
#[derive(Clone, Default)]
pub struct Place {
    pub(crate) start: usize,
    /// Where the lexeme ends, and the next scan starts.
    pub end: usize,
    /// The index of the start condition.
    pub condition: usize,
}

/// What `find` gives, after any matches that are skipped.
pub enum Found<T> {
    /// The token of an action that only returns a constant. The compiler can then jump from the
    /// automaton straight to the parser's branch for it.
    Token(T),
    /// The number of any other action.
    Action(u16),
    /// The next token is left to the exact driver.
    Deferred,
}

impl Place {
    /// Ends a scan with the lexeme from `start` to `end`.
    #[inline(always)]
    pub fn found<T>(&mut self, start: usize, end: usize, found: Found<T>) -> Found<T> {
        (self.start, self.end) = (start, end);
        found
    }

    /// Leaves the token at `start` to the exact driver.
    #[inline(always)]
    pub fn defer<T>(&mut self, start: usize) -> Found<T> {
        cold();
        self.found(start, start, Found::Deferred)
    }
}

impl Window<'_> {
    /// The byte at `at`, if the window is that long.
    #[inline(always)]
    #[must_use]
    pub fn get(self, at: usize) -> Option<u8> {
        self.bytes.get(at).copied()
    }

    /// Whether `at` starts the input or follows a line feed.
    #[inline(always)]
    #[must_use]
    pub fn starts_line(self, at: usize) -> bool {
        self.get(at.wrapping_sub(1)).is_none_or(|byte| byte == b'\n')
    }

    /// Whether `at` is within a UTF-8 character.
    #[inline(always)]
    #[must_use]
    pub fn splits_character(self, at: usize) -> bool {
        matches!(self.get(at), Some(0x80..=0xBF))
    }

    /// Whether a scan that has reached `at` might go on in input that is not loaded yet.
    #[inline(always)]
    #[must_use]
    pub fn needs_more(self, at: usize) -> bool {
        at >= self.limit
    }

    /// Whether a scan that has reached `at` may end its lexeme at the earlier `end`.
    #[inline(always)]
    #[must_use]
    pub fn may_back_up(self, at: usize, end: usize) -> bool {
        at - end <= MAX_BACKUP
    }

    /// The end of the run of bytes from `at` that pass a test.
    #[inline(always)]
    pub fn run(self, mut at: usize, test: impl Fn(Block) -> Block) -> usize {
        loop {
            let Some(bytes) = block::sixteen(self.bytes, at) else {
                cold();
                let last = Block::load(&self.last.0).pinned();
                return at + test(last).leading_matches_of_last(self.bytes.len() - at);
            };
            let passed = test(Block::load(bytes));
            if !passed.is_all() {
                return at + passed.leading_matches();
            }
            at += 16;
        }
    }

    /// The 16 bytes from `at`, which is before the end, with zeros past the end.
    #[inline(always)]
    fn sixteen(self, at: usize) -> [u8; 16] {
        block::sixteen(self.bytes, at).copied().unwrap_or_else(|| {
            cold();
            let passed = at.wrapping_sub(self.bytes.len()) % 16;
            (u128::from_le_bytes(self.last.0) >> (8 * passed)).to_le_bytes()
        })
    }
}

/// Tells the compiler that the path which calls it is seldom taken.
#[cold]
#[inline(always)]
fn cold() {}

impl LastBytes {
    #[inline(always)]
    pub(crate) fn of(bytes: &[u8]) -> Self {
        Self(bytes.last_chunk().copied().unwrap_or_else(|| Self::of_short(bytes).to_le_bytes()))
    }

    /// The loads overlap, so that few branches depend on the length.
    #[inline]
    fn of_short(bytes: &[u8]) -> u128 {
        let place = |value: u64, from_end: usize| u128::from(value) << (8 * (16 - from_end));
        let length = bytes.len();
        if let (Some(&first), Some(&last)) = (bytes.first_chunk(), bytes.last_chunk()) {
            place(u64::from_le_bytes(first), length) | place(u64::from_le_bytes(last), 8)
        } else if let (Some(&first), Some(&last)) = (bytes.first_chunk(), bytes.last_chunk()) {
            place(u32::from_le_bytes(first).into(), length)
                | place(u32::from_le_bytes(last).into(), 4)
        } else {
            bytes.iter().fold(0, |all, &byte| all >> 8 | place(byte.into(), 1))
        }
    }
}

#[test]
fn a_run_stops_at_the_first_other_byte_or_at_the_end() {
    for length in 0..50 {
        for stop in 0..=length {
            let bytes: std::vec::Vec<u8> = (0..length)
                .map(|at| if at == stop { b'"' } else { b'a' + at as u8 % 26 })
                .collect();
            let window = Window { bytes: &bytes, last: &LastBytes::of(&bytes), limit: usize::MAX };
            for at in 0..=length {
                let end = if at <= stop { stop } else { length };
                assert_eq!(window.run(at, |b| b.within(b'a', b'z')), end);
                assert_eq!(window.run(at, |b| !b.is(b'"')), end);
                let padded = bytes[at..].iter().chain(&[0; 16]).take(16);
                assert!(at == length || padded.eq(&window.sixteen(at)));
            }
        }
    }
}
