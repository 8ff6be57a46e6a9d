//! The first three passes of `vector`: marking a batch's tokens in masks with a bit for each byte,
//! patching those masks where the slow path finds a token, and picking the starts and ends to keep.

use std::hint::select_unpredictable;

use super::Plan;
use super::fast_path::BlockMasks;
use crate::simd::{BLOCK, Simd, prefetch};
use crate::{Batch, KindId};

/// The most blocks in a batch.
pub(super) const MAX_BLOCKS: usize = 256;

/// A mask for each block, and spare ones for the neighbours of the first and the last.
type Column = [u64; MAX_BLOCKS + 2];

/// The work on one batch. It is reused for the next only to save allocating.
pub(super) struct Masks {
    /// The bytes in each of the sets, from index 1.
    sets: [Column; 8],
    token_starts: Column,
    /// Whether the token that starts at a byte is left out.
    dropped: Column,
    /// Likewise for the token that ends before it.
    after_dropped: Column,
    slow_path_mask: Column,
    /// The position of the first bit of `slow_path_mask` in this block or a later one.
    next_slow: Column,
    /// The bytes of slow-path tokens, less their first. Each end of such a range flips the bits from
    /// there to the end of its block. So `edges` must invert a block that starts inside a token.
    inside: Column,
    /// The first bytes of the tokens in the batch, and how many tokens earlier blocks have.
    kept: Column,
    before: Column,
    /// The byte after each of those tokens.
    ends: Column,
    /// The start and kind of each slow-path token that is kept.
    slow_tokens: Vec<(u16, KindId)>,
    /// How many slow-path tokens there are, kept or not.
    pub(super) slow_count: usize,
}

impl Masks {
    pub(super) fn new() -> Self {
        let empty = [0; _];
        Self {
            sets: [empty; 8],
            token_starts: empty,
            dropped: empty,
            after_dropped: empty,
            slow_path_mask: empty,
            next_slow: empty,
            inside: empty,
            kept: empty,
            before: empty,
            ends: empty,
            slow_tokens: Vec::new(),
            slow_count: 0,
        }
    }

    /// Pass 1: marks the tokens of the blocks as if all took the fast path.
    #[inline(always)]
    pub(super) fn classify(
        &mut self,
        simd: impl Simd,
        plan: &Plan,
        blocks: &[[u8; BLOCK]],
        keeps_blanks: bool,
    ) {
        let count = blocks.len().min(MAX_BLOCKS);
        for (index, bytes) in blocks[..count].iter().enumerate() {
            for (column, mask) in
                self.sets.iter_mut().zip(simd.classify(bytes, &plan.fast_path.sets))
            {
                column[1 + index] = mask;
            }
        }
        // No block waits for another, so the compiler does several at once.
        let dropped = if keeps_blanks { 0 } else { u64::MAX };
        for index in 0..count {
            let marks = BlockMasks::new(|set, block| self.sets[set][index + block]);
            (self.token_starts[index], self.slow_path_mask[index]) =
                (marks.token_starts, marks.slow_path_mask);
            (self.dropped[index], self.inside[index]) = (marks.blanks & dropped, 0);
            self.after_dropped[index] = marks.after_blanks & dropped;
        }
        self.after_dropped[0] |= 1;
        let mut next_slow = u64::MAX;
        self.next_slow[count] = next_slow;
        for index in (0..count).rev() {
            let mask = self.slow_path_mask[index];
            let first = (index * BLOCK) as u64 + u64::from(mask.trailing_zeros());
            next_slow = select_unpredictable(mask == 0, next_slow, first);
            self.next_slow[index] = next_slow;
        }
    }

    /// Pass 2: takes the slow path where needed in the first `length` bytes, and patches the masks.
    /// Gives the start of the first token that is not known to end in those bytes, with its kind
    /// and its end if the diagrams can tell.
    #[inline(always)]
    pub(super) fn patch(
        &mut self,
        simd: impl Simd,
        plan: &Plan,
        text: &[u8],
        length: usize,
        batch: &Batch,
    ) -> (usize, Option<(KindId, usize)>) {
        self.slow_tokens.clear();
        self.slow_count = 0;
        let mut at = self.next_slow_byte(0);
        while at < length {
            let is_start = self.token_starts[block(at)] & bit(at) != 0;
            let begin = if is_start { at } else { self.start_at_or_before(at) };
            let (kind, end) = match plan.slow_token(simd, text, begin) {
                Some((kind, end)) if end < length => (kind, end),
                last => return (begin, last),
            };
            let is_dropped = batch.skips(kind);
            for (column, at) in [(&mut self.dropped, begin), (&mut self.after_dropped, end)] {
                column[block(at)] =
                    column[block(at)] & !bit(at) | u64::from(is_dropped) << (at % BLOCK);
            }
            self.slow_count += 1;
            self.slow_tokens.push((begin as u16, kind));
            self.slow_tokens.truncate(self.slow_tokens.len() - usize::from(is_dropped));
            for edge in [begin + 1, end] {
                self.inside[block(edge)] ^= bit(edge).wrapping_neg();
            }
            if self.token_starts[block(end)] & bit(end) == 0 {
                // It ends in the middle of what looked like one token, so the rest is slow too.
                self.token_starts[block(end)] |= bit(end);
                at = end;
            } else {
                at = self.next_slow_byte(end);
            }
        }
        let begin = self.start_at_or_before(length - 1);
        (begin, plan.slow_token(simd, text, begin))
    }

    /// Pass 3: gives masks of the starts and of the ends of the tokens before `stop`.
    #[inline(always)]
    pub(super) fn edges(&mut self, text: &[u8], stop: usize) -> [&[u64]; 2] {
        let count = block(stop) + 1;
        self.token_starts[block(stop)] &= bit(stop) | (bit(stop) - 1);
        self.dropped[block(stop)] |= bit(stop);
        let (mut before, mut inside) = (0, 0);
        for index in 0..count {
            prefetch(&text[0], (MAX_BLOCKS + index) * BLOCK);
            inside = self.inside[index] ^ (inside as i64 >> 63) as u64;
            let token_starts = self.token_starts[index] & !inside;
            let kept = token_starts & !self.dropped[index];
            (self.kept[index], self.ends[index]) =
                (kept, token_starts & !self.after_dropped[index]);
            self.before[index] = before;
            before += u64::from(kept.count_ones());
        }
        [&self.kept[..count], &self.ends[..count]]
    }

    /// The index among those and the kind of each slow-path token.
    #[inline(always)]
    pub(super) fn slow_tokens(&self) -> impl Iterator<Item = (usize, KindId)> {
        self.slow_tokens.iter().map(|&(begin, kind)| {
            let (block, earlier) = (block(begin.into()), bit(begin.into()) - 1);
            (self.before[block] as usize + (self.kept[block] & earlier).count_ones() as usize, kind)
        })
    }

    /// The first bit of `slow_path_mask` from `from` on, or a position beyond all blocks.
    #[inline(always)]
    fn next_slow_byte(&self, from: usize) -> usize {
        let here = self.slow_path_mask[block(from)] >> (from % BLOCK);
        let later = self.next_slow[block(from) + 1] as usize;
        select_unpredictable(here != 0, from + here.trailing_zeros() as usize, later)
    }

    #[cold]
    fn start_at_or_before(&self, position: usize) -> usize {
        let mut index = block(position);
        let mut token_starts = self.token_starts[index] & (bit(position) | (bit(position) - 1));
        while token_starts == 0 {
            index -= 1;
            token_starts = self.token_starts[index];
        }
        index * BLOCK + token_starts.ilog2() as usize
    }
}

/// The block that holds a position. The remainder changes nothing, but spares a bounds check.
#[inline(always)]
fn block(position: usize) -> usize {
    position / BLOCK % MAX_BLOCKS
}

/// A position's bit in its block.
#[inline(always)]
fn bit(position: usize) -> u64 {
    1 << (position % BLOCK)
}
