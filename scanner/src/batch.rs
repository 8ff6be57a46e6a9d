//! [`Batch`]: the tokens of a few thousand bytes. An engine fills it, the language's `Layer`
//! corrects it, and the `Lexer` hands its tokens out one by one.

use std::ops::Range;

use crate::{Class, Instructions, KindId, KindInfo, Options, Token};

/// Tokens in two parallel arrays, with offsets that count from the start of the batch's text.
///
/// Engines fill a batch at a time so that their loops stay tight, and so that pulling a token is
/// two loads. The arrays may be longer than the batch: SIMD code writes whole vectors to them.
#[derive(Debug)]
pub struct Batch {
    pub(crate) kinds: Vec<KindId>,
    /// The start and the end of each.
    pub(crate) spans: Vec<[u32; 2]>,
    pub(crate) len: usize,
    /// The offset in the input from which the spans count.
    pub(crate) base: u64,
    /// For each kind, whether an engine may leave it out.
    pub(crate) skipped: Box<[bool]>,
    pub(crate) instructions: Instructions,
}

impl Batch {
    pub(crate) fn new(kinds: &[KindInfo], &Options { trivia, instructions, .. }: &Options) -> Self {
        // Directives are trivia too, but a layer may have to read them first.
        let skips =
            |kind: &KindInfo| !trivia && matches!(kind.class, Class::Whitespace | Class::Comment);
        let skipped = kinds.iter().map(skips).collect();
        Self { kinds: Vec::new(), spans: Vec::new(), len: 0, base: 0, skipped, instructions }
    }

    /// The kinds of the tokens, in order.
    #[inline]
    pub fn kinds(&self) -> &[KindId] {
        &self.kinds[..self.len]
    }

    /// The token at `index`.
    #[inline(always)]
    pub fn token(&self, index: usize) -> Token {
        let [start, end] = self.spans[index].map(u64::from);
        Token { kind: self.kinds[index], start: self.base + start, end: self.base + end }
    }

    /// The tokens from `index` on.
    #[inline(always)]
    pub(crate) fn tokens(&self, index: usize) -> impl Iterator<Item = Token> {
        let (base, spans) = (self.base, &self.spans[index..]);
        self.kinds[index..self.len].iter().zip(spans).map(move |(&kind, &[start, end])| Token {
            kind,
            start: base + u64::from(start),
            end: base + u64::from(end),
        })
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
            self.spans.copy_within(after, index - removed);
        }
        self.len -= indices.len();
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
        self.spans[self.len] = [span.start as u32, span.end as u32];
        self.len += 1;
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
        self.spans.resize(size, [0; 2]);
    }
}
