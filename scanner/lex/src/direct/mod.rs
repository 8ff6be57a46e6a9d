//! What directly coded automata call: a view of the text, runs of 16 bytes at a time, and keywords.
//!
//! The generated function `find` is the fast path. It gives [`Found::deferred`] for anything rare,
//! and the [exact driver](crate::exact) then scans that token with the table.

mod block;
mod keywords;

pub use block::Block;
pub use keywords::{Hash, Keywords, padded};

/// A scan that backs up by more bytes than this is deferred, which keeps time linear.
pub(crate) const MAX_BACKUP: usize = 32;

/// The last 16 bytes of the window, and then 16 zeros. A load that would pass the end of the
/// window reads this copy, so the text needs no padding.
pub(crate) type Ending = [u8; 32];

/// The bytes that are loaded. Positions are indices into them.
#[derive(Clone, Copy)]
pub struct Window<'t> {
    pub(crate) bytes: &'t [u8],
    pub(crate) ending: &'t Ending,
    /// A scan that gets here needs more input: the length, or `usize::MAX` if there is no more.
    pub(crate) limit: usize,
}

/// What `find` gives: the next match that has an action.
#[derive(Clone, Copy)]
pub struct Found {
    /// The number of the action.
    pub kind: u16,
    /// Where the lexeme starts, after any matches that were skipped.
    pub start: usize,
    /// Where it ends.
    pub end: usize,
}

impl Found {
    /// The token at `start` is left to the exact driver.
    #[inline(always)]
    #[must_use]
    pub fn deferred(start: usize) -> Self {
        Self { kind: 0, start, end: usize::MAX }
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
        at - end <= MAX_BACKUP && !self.needs_more(at)
    }

    /// The end of the run of bytes from `at` that pass a test.
    #[inline(always)]
    pub fn run(self, mut at: usize, test: impl Fn(Block) -> Block) -> usize {
        // This is known at compile time.
        let passes_zeros = test(Block::load(&[0; 16])).leading_matches() > 0;
        loop {
            let count = test(Block::load(self.sixteen(at))).leading_matches();
            at += count;
            if passes_zeros && at >= self.bytes.len() {
                return self.bytes.len();
            }
            if count < 16 {
                return at;
            }
        }
    }

    /// The 16 bytes from `at`, with zeros past the end.
    #[inline(always)]
    fn sixteen(self, at: usize) -> &'t [u8; 16] {
        let within = self.bytes.get(at..at.wrapping_add(16)).and_then(<[u8]>::first_chunk);
        within.unwrap_or_else(|| {
            let left = self.bytes.len().saturating_sub(at).min(16);
            self.ending[16 - left..].first_chunk().unwrap_or(&[0; 16])
        })
    }
}

/// The [`Ending`] of `bytes`.
#[inline(always)]
pub(crate) fn ending(bytes: &[u8]) -> Ending {
    // Two loads that overlap take the place of a call to `memcpy`.
    fn top<const N: usize>(bytes: &[u8]) -> Option<u128> {
        let widen = |part: &[u8; N]| {
            let mut wide = [0; 16];
            wide[16 - N..].copy_from_slice(part);
            u128::from_le_bytes(wide)
        };
        Some(widen(bytes.last_chunk()?) | widen(bytes.first_chunk()?) >> (8 * (bytes.len() - N)))
    }
    let short = || top::<8>(bytes).or_else(|| top::<4>(bytes)).or_else(|| top::<2>(bytes));
    let last = bytes.last_chunk().copied();
    let last =
        last.unwrap_or_else(|| short().or_else(|| top::<1>(bytes)).unwrap_or(0).to_le_bytes());
    let mut ending = [0; 32];
    ending[..16].copy_from_slice(&last);
    ending
}

#[test]
fn a_run_stops_at_the_first_other_byte_or_at_the_end() {
    for length in 0..50 {
        for stop in 0..=length {
            let bytes: std::vec::Vec<u8> = (0..length)
                .map(|at| if at == stop { b'"' } else { b'a' + at as u8 % 26 })
                .collect();
            let window = Window { bytes: &bytes, ending: &ending(&bytes), limit: usize::MAX };
            for at in 0..=length {
                let end = if at <= stop { stop } else { length };
                assert_eq!(window.run(at, |b| b.within(b'a', b'z')), end);
                assert_eq!(window.run(at, |b| !b.is(b'"')), end);
                assert!(bytes[at..].iter().chain(&[0; 16]).take(16).eq(window.sixteen(at)));
            }
        }
    }
}
