//! What directly coded automata call: a view of the text, runs of 16 bytes at a time, and keywords.
//!
//! The generated function `find` is the fast path. It gives [`Found::Deferred`] for anything rare,
//! and the [exact driver](crate::exact) then scans that token with the table.

mod block;
mod keywords;

pub use block::Block;
pub use keywords::{Keywords, padded};

use retract_base::MAX_BACKUP;

/// The last 16 bytes of the window, and then 16 zeros. A load that would pass the end of the
/// window reads this copy, so the text needs no padding.
pub(crate) type PaddedEnd = [[u8; 8]; 4];

/// The bytes that are loaded. Positions are indices into them.
#[derive(Clone, Copy)]
pub struct Window<'t> {
    pub(crate) bytes: &'t [u8],
    pub(crate) padded_end: &'t PaddedEnd,
    /// A scan that gets here needs more input: the length, or `usize::MAX` if there is no more.
    pub(crate) limit: usize,
}

/// The lexeme and the start condition, which `find` moves on.
#[derive(Clone)]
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

impl<'t> Window<'t> {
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
        // This is known at compile time.
        let passes_zeros = test(Block::load(&[0; 16])).leading_matches() > 0;
        loop {
            let Some(bytes) = block::sixteen(self.bytes, at) else {
                cold();
                let end = at + test(Block::load(self.padded(at))).leading_matches();
                return if passes_zeros { end.min(self.bytes.len()) } else { end };
            };
            let passed = test(Block::load(bytes));
            if !passed.is_all() {
                return at + passed.leading_matches();
            }
            at += 16;
        }
    }

    /// The 16 bytes from `at`, with zeros past the end.
    #[inline(always)]
    fn sixteen(self, at: usize) -> &'t [u8; 16] {
        block::sixteen(self.bytes, at).unwrap_or_else(|| {
            cold();
            self.padded(at)
        })
    }

    /// The same, where fewer than 16 are left.
    #[inline(always)]
    fn padded(self, at: usize) -> &'t [u8; 16] {
        let missing = at.wrapping_sub(self.bytes.len()).wrapping_add(15) % 16 + 1;
        self.padded_end.as_flattened()[missing..].first_chunk().unwrap_or(&[0; 16])
    }
}

/// Tells the compiler that the path which calls it is seldom taken.
#[cold]
#[inline(always)]
fn cold() {}

/// The [`PaddedEnd`] of `bytes`. If they are fewer than 16, what comes before them there is never read.
#[inline(always)]
pub(crate) fn padded_end(bytes: &[u8]) -> PaddedEnd {
    let length = bytes.len();
    let byte =
        |from_end: usize| bytes.get(length.saturating_sub(from_end)).map_or(0, |&b| u64::from(b));
    // The loads overlap in a short text, so that few branches depend on its length.
    let halves = if let (Some(last), Some(first)) = (bytes.last_chunk(), bytes.first_chunk()) {
        let before = bytes.get(length.saturating_sub(16)..).and_then(<[u8]>::first_chunk);
        let missing = 16_usize.saturating_sub(length) as u32;
        [
            u64::from_le_bytes(*before.unwrap_or(first)).wrapping_shl(8 * missing),
            u64::from_le_bytes(*last),
        ]
    } else {
        [0, (1..8).fold(0, |all, from_end| all | byte(from_end) << (64 - 8 * from_end))]
    };
    [halves[0], halves[1], 0, 0].map(u64::to_le_bytes)
}

#[test]
fn a_run_stops_at_the_first_other_byte_or_at_the_end() {
    for length in 0..50 {
        for stop in 0..=length {
            let bytes: std::vec::Vec<u8> = (0..length)
                .map(|at| if at == stop { b'"' } else { b'a' + at as u8 % 26 })
                .collect();
            let window =
                Window { bytes: &bytes, padded_end: &padded_end(&bytes), limit: usize::MAX };
            for at in 0..=length {
                let end = if at <= stop { stop } else { length };
                assert_eq!(window.run(at, |b| b.within(b'a', b'z')), end);
                assert_eq!(window.run(at, |b| !b.is(b'"')), end);
                assert!(bytes[at..].iter().chain(&[0; 16]).take(16).eq(window.sixteen(at)));
            }
        }
    }
}
