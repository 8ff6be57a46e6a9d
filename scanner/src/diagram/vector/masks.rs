//! The first three passes of `vector`: marking a batch's tokens in masks with a bit for each byte,
//! patching those masks where the slow path finds a token, and listing the tokens' starts and ends.

use std::hint::select_unpredictable;

use super::Plan;
use super::fast_path::BlockMasks;
use crate::simd::{BLOCK, Simd, block_at, prefetch};
use crate::{Batch, KindId};

/// The most blocks in a batch.
pub(super) const MAX_BLOCKS: usize = 128;

/// A mask for each block, and spare ones for the neighbours of the first and the last.
type Column = [u64; MAX_BLOCKS + 2];

/// The work on one batch. It is reused for the next only to save allocating.
pub(super) struct Masks {
    /// The bytes in each of the sets, from index 1.
    sets: [Column; 8],
    token_starts: Column,
    /// Whether the token that starts at a byte is left out.
    dropped: Column,
    slow_path_mask: Column,
    /// The position of the first bit of `slow_path_mask` in this block or a later one.
    next_slow: Column,
    /// The bytes of slow-path tokens, less their first. Each end of such a range flips the bits from
    /// there to the end of its block. So `list` must invert a block that starts inside a token.
    inside: Column,
    /// The first bytes of the tokens in the batch, and how many tokens earlier blocks have.
    kept: Column,
    before: Column,
    /// The start and kind of each slow-path token that is kept.
    slow_tokens: Vec<(u16, KindId)>,
    /// How many slow-path tokens there are, kept or not.
    pub(super) slow_count: usize,
}

/// What the last pass needs of each token, in parallel arrays with a block to spare.
#[derive(Default)]
pub(super) struct TokenColumns {
    pub(super) count: usize,
    pub(super) starts: Vec<u16>,
    pub(super) ends: Vec<u16>,
    /// The byte at its start, and the one after that.
    pub(super) bytes: [Vec<u8>; 2],
    /// The index of each word that might be reserved.
    pub(super) candidates: Vec<u16>,
}

impl Masks {
    pub(super) fn new() -> Self {
        let empty = [0; _];
        Self {
            sets: [empty; 8],
            token_starts: empty,
            dropped: empty,
            slow_path_mask: empty,
            next_slow: empty,
            inside: empty,
            kept: empty,
            before: empty,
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
        for first in (0..count).step_by(8) {
            let eight = std::array::from_fn(|n| &blocks[(first + n).min(count - 1)]);
            for (column, masks) in
                self.sets.iter_mut().zip(simd.classify(eight, &plan.fast_path.sets))
            {
                column[1 + first..][..8].copy_from_slice(&masks);
            }
        }
        // No block waits for another, so the compiler does several at once.
        let dropped = if keeps_blanks { 0 } else { u64::MAX };
        for index in 0..count {
            let marks = BlockMasks::new(|set, block| self.sets[set][index + block]);
            (self.token_starts[index], self.slow_path_mask[index]) =
                (marks.token_starts, marks.slow_path_mask);
            (self.dropped[index], self.inside[index]) = (marks.blanks & dropped, 0);
        }
        // A block with an empty mask gives a position beyond all blocks.
        let mut next_slow = u64::MAX;
        self.next_slow[count] = next_slow;
        for index in (0..count).rev() {
            let mask = self.slow_path_mask[index];
            let first = (index * BLOCK) as u64 + u64::from(mask.trailing_zeros());
            next_slow = next_slow.min(first | u64::from(mask == 0) << 31);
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
            let (dropped, is_dropped) = (&mut self.dropped[block(begin)], batch.skips(kind));
            *dropped = *dropped & !bit(begin) | u64::from(is_dropped) << (begin % BLOCK);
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

    /// Pass 3: lists the tokens before `stop`.
    #[inline(always)]
    pub(super) fn list(
        &mut self,
        simd: impl Simd,
        text: &[u8],
        stop: usize,
        out: &mut TokenColumns,
    ) {
        let count = block(stop) + 1;
        self.token_starts[block(stop)] &= bit(stop) | (bit(stop) - 1);
        self.dropped[block(stop)] |= bit(stop);
        let TokenColumns { starts, ends, bytes: [firsts, seconds], .. } = out;
        let size = starts.len().max((count + 1) * BLOCK);
        let (starts, ends) = (sized(starts, size), sized(ends, size));
        let (firsts, seconds) = (sized(firsts, size), sized(seconds, size));
        let blocks = text.as_chunks().0.iter().zip(text[1..].as_chunks().0);

        let (mut started, mut ended, mut inside, mut is_open) = (0, 0, 0, false);
        for (index, (bytes, next_bytes)) in (0..count).zip(blocks) {
            prefetch(bytes, MAX_BLOCKS * BLOCK);
            inside = self.inside[index] ^ (inside as i64 >> 63) as u64;
            let token_starts = self.token_starts[index] & !inside;
            let kept = token_starts & !self.dropped[index];
            // A one added after a token's first byte carries up to the first byte of the next.
            let (sum, carries) = (!token_starts).overflowing_add(kept << 1 | u64::from(is_open));
            is_open = carries | (kept >> 63 == 1);
            simd.positions(kept, (index * BLOCK) as u16, block_at(starts, started));
            simd.compress(kept, bytes, block_at(firsts, started));
            simd.compress(kept, next_bytes, block_at(seconds, started));
            simd.positions(sum & token_starts, (index * BLOCK) as u16, block_at(ends, ended));
            (self.kept[index], self.before[index]) = (kept, started as u64);
            started += kept.count_ones() as usize;
            ended = started - usize::from(is_open);
        }
        out.count = started;
    }

    /// The index in that list and the kind of each slow-path token.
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

#[inline(always)]
fn sized<T: Copy + Default>(items: &mut Vec<T>, size: usize) -> &mut [T] {
    items.resize(size, T::default());
    &mut items[..size]
}
