//! [`Batch`]: the tokens of a few thousand bytes. An engine fills it, the language's `Layer`
//! corrects it, and the `Lexer` hands its tokens out one by one.

use std::ops::Range;

use crate::simd::{BLOCK, Numbers, block_at, convert};
use crate::{Class, Instructions, KindId, KindInfo, Options, Token};

/// Tokens in three parallel arrays, with offsets that count from the start of the batch's text.
///
/// Engines fill a batch at a time so that their loops stay tight, and so that pulling a token is
/// three loads. The arrays may be longer than the batch: SIMD code writes whole vectors to them.
#[derive(Debug)]
pub struct Batch {
    pub(crate) kinds: Vec<KindId>,
    pub(crate) starts: Vec<u32>,
    pub(crate) ends: Vec<u32>,
    pub(crate) len: usize,
    /// The indices of the hidden tokens that the `Lexer` has yet to pass, last first.
    pub(crate) hidden: Vec<usize>,
    /// The offset in the input from which the starts and ends count.
    pub(crate) base: u64,
    /// For each kind, whether an engine may leave it out.
    pub(crate) skipped: Box<[bool]>,
    pub(crate) instructions: Instructions,
}

/// Some tokens in a row, as three slices of one length, from
/// [`Lexer::next_columns`](crate::Lexer::next_columns).
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Columns<'a> {
    /// The kind of each.
    pub kinds: &'a [KindId],
    /// The offset of each one's first byte, less `base`.
    pub starts: &'a [u32],
    /// The offset just past each one's last byte, less `base`.
    pub ends: &'a [u32],
    /// The offset in the input from which those count.
    pub base: u64,
}

impl Columns<'_> {
    /// The same tokens one by one, with offsets in the input.
    #[inline(always)]
    pub fn tokens(self) -> impl Iterator<Item = Token> {
        let Self { kinds, starts, ends, base } = self;
        kinds.iter().zip(starts).zip(ends).map(move |((&kind, &start), &end)| Token {
            kind,
            start: base + u64::from(start),
            end: base + u64::from(end),
        })
    }
}

impl Batch {
    pub(crate) fn new(kinds: &[KindInfo], &Options { trivia, instructions, .. }: &Options) -> Self {
        // Directives are trivia too, but a layer may have to read them first.
        let skips =
            |kind: &KindInfo| !trivia && matches!(kind.class, Class::Whitespace | Class::Comment);
        let skipped = kinds.iter().map(skips).collect();
        let (kinds, starts, ends, hidden) = Default::default();
        Self { kinds, starts, ends, len: 0, hidden, base: 0, skipped, instructions }
    }

    /// The kinds of the tokens, in order.
    #[inline]
    pub fn kinds(&self) -> &[KindId] {
        &self.kinds[..self.len]
    }

    /// The token at `index`.
    #[inline(always)]
    pub fn token(&self, index: usize) -> Token {
        let [start, end] = [self.starts[index], self.ends[index]].map(u64::from);
        Token { kind: self.kinds[index], start: self.base + start, end: self.base + end }
    }

    /// The tokens at these indices.
    #[inline(always)]
    pub(crate) fn columns(&self, range: Range<usize>) -> Columns<'_> {
        let Self { kinds, starts, ends, base, .. } = self;
        let (kinds, starts, ends) = (&kinds[range.clone()], &starts[range.clone()], &ends[range]);
        Columns { kinds, starts, ends, base: *base }
    }

    /// Changes the kind of the token at `index`.
    pub fn relabel(&mut self, index: usize, kind: KindId) {
        self.kinds[index] = kind;
    }

    /// Removes the tokens at the given indices, which ascend.
    pub fn remove(&mut self, indices: &[usize]) {
        for (removed, &index) in indices.iter().enumerate() {
            let after = index + 1..indices.get(removed + 1).copied().unwrap_or(self.len);
            self.kinds.copy_within(after.clone(), index - removed);
            self.starts.copy_within(after.clone(), index - removed);
            self.ends.copy_within(after, index - removed);
        }
        self.len -= indices.len();
    }

    /// Keeps the tokens at the given indices, which ascend, from the lexer's caller. For a few that is
    /// faster than [`remove`](Self::remove), since no token moves. It must be the last change to a batch.
    pub fn hide(&mut self, indices: &[usize]) {
        self.hidden.clear();
        self.hidden.extend(indices.iter().rev());
    }

    /// Whether tokens of this kind are left out.
    #[inline(always)]
    pub(crate) fn skips(&self, kind: KindId) -> bool {
        self.skipped[kind.index()]
    }

    /// Adds a token, unless its kind is left out.
    #[inline(always)]
    pub(crate) fn push(&mut self, kind: KindId, span: Range<usize>) {
        if self.skips(kind) {
            return;
        }
        self.reserve(1);
        self.kinds[self.len] = kind;
        (self.starts[self.len], self.ends[self.len]) = (span.start as u32, span.end as u32);
        self.len += 1;
    }

    /// Adds the first `count` tokens of a block.
    #[inline(always)]
    pub(crate) fn push_block(
        &mut self,
        kinds: &Numbers,
        starts: &Numbers,
        ends: &Numbers,
        count: usize,
    ) {
        self.reserve(BLOCK);
        *block_at(&mut self.kinds, self.len) = convert(kinds, KindId);
        *block_at(&mut self.starts, self.len) = convert(starts, u32::from);
        *block_at(&mut self.ends, self.len) = convert(ends, u32::from);
        self.len += count;
    }

    /// Makes the arrays long enough for `more` tokens.
    #[inline(always)]
    pub(crate) fn reserve(&mut self, more: usize) {
        if self.len + more > self.kinds.len() {
            self.grow(more);
        }
    }

    #[cold]
    fn grow(&mut self, more: usize) {
        let size = (self.len + more).max(2 * self.len).max(64);
        self.kinds.resize(size, KindId::default());
        self.starts.resize(size, 0);
        self.ends.resize(size, 0);
    }
}
