//! The tokens of a batch as masks, with a bit for each byte.

use std::hint::select_unpredictable;

use super::Plan;
use super::usual::Marks;
use crate::simd::{BLOCK, Simd, prefetch, room};
use crate::{Batch, KindId};

/// The most blocks in a batch.
pub(super) const MAX_BLOCKS: usize = 128;

/// A mask for each block, and spare ones for the neighbours of the first and the last.
type Column = [u64; MAX_BLOCKS + 2];

/// The work on one batch. It is kept from one to the next for its memory only.
pub(super) struct Masks {
    /// The bytes in each of the sets, from index 1.
    sets: [Column; 8],
    firsts: Column,
    /// Whether the token that starts at a byte is left out.
    dropped: Column,
    trouble: Column,
    /// The position of the first trouble in this block or a later one.
    ahead: Column,
    /// The bytes of rare tokens, less their first. Each end of such a range flips the bits from
    /// there to the end of its block, so all are the wrong way round if the block starts in one.
    inside: Column,
    /// The first bytes of the tokens in the batch, and how many tokens earlier blocks have.
    kept: Column,
    before: Column,
    /// The start and kind of each rare token that is kept.
    rare: Vec<(u16, KindId)>,
    /// How many rare tokens there are, kept or not.
    pub(super) mended: usize,
}

/// What the last pass needs of each token, in parallel arrays with a block to spare.
#[derive(Default)]
pub(super) struct Outlines {
    pub(super) count: usize,
    pub(super) starts: Vec<u16>,
    pub(super) ends: Vec<u16>,
    /// The byte at its start, and the one after that.
    pub(super) bytes: [Vec<u8>; 2],
}

impl Masks {
    pub(super) fn new() -> Self {
        let empty = [0; _];
        Self {
            sets: [empty; 8],
            firsts: empty,
            dropped: empty,
            trouble: empty,
            ahead: empty,
            inside: empty,
            kept: empty,
            before: empty,
            rare: Vec::new(),
            mended: 0,
        }
    }

    /// Marks the tokens of the blocks as if all were usual.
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
            for (column, masks) in self.sets.iter_mut().zip(simd.classify(eight, &plan.usual.sets))
            {
                column[1 + first..][..8].copy_from_slice(&masks);
            }
        }
        // No block waits for another, so the compiler does several at once.
        let dropped = if keeps_blanks { 0 } else { u64::MAX };
        for index in 0..count {
            let marks = Marks::new(|set, block| self.sets[set][index + block]);
            (self.firsts[index], self.trouble[index]) = (marks.firsts, marks.trouble);
            (self.dropped[index], self.inside[index]) = (marks.blanks & dropped, 0);
        }
        // A block with no trouble offers a position beyond all blocks.
        let mut ahead = u64::MAX;
        self.ahead[count] = ahead;
        for index in (0..count).rev() {
            let trouble = self.trouble[index];
            let first = (index * BLOCK) as u64 + u64::from(trouble.trailing_zeros());
            ahead = ahead.min(first | u64::from(trouble == 0) << 31);
            self.ahead[index] = ahead;
        }
    }

    /// Runs the diagrams wherever there is trouble in the first `length` bytes, and mends the masks.
    /// Gives the start of the first token that is not known to end in those bytes, with its kind
    /// and its end if the diagrams can tell.
    #[inline(always)]
    pub(super) fn mend(
        &mut self,
        simd: impl Simd,
        plan: &Plan,
        text: &[u8],
        length: usize,
        batch: &Batch,
    ) -> (usize, Option<(KindId, usize)>) {
        self.rare.clear();
        self.mended = 0;
        let mut trouble = self.next_trouble(0);
        while trouble < length {
            let is_first = self.firsts[block(trouble)] & bit(trouble) != 0;
            let begin = if is_first { trouble } else { self.first_at_or_before(trouble) };
            let (kind, end) = match plan.rare_token(simd, text, begin) {
                Some((kind, end)) if end < length => (kind, end),
                last => return (begin, last),
            };
            let (dropped, is_dropped) = (&mut self.dropped[block(begin)], batch.skips(kind));
            *dropped = *dropped & !bit(begin) | u64::from(is_dropped) << (begin % BLOCK);
            self.mended += 1;
            self.rare.push((begin as u16, kind));
            self.rare.truncate(self.rare.len() - usize::from(is_dropped));
            for edge in [begin + 1, end] {
                self.inside[block(edge)] ^= bit(edge).wrapping_neg();
            }
            if self.firsts[block(end)] & bit(end) == 0 {
                // It ends in the middle of what looked like one token, so the rest is suspect too.
                self.firsts[block(end)] |= bit(end);
                trouble = end;
            } else {
                trouble = self.next_trouble(end);
            }
        }
        let begin = self.first_at_or_before(length - 1);
        (begin, plan.rare_token(simd, text, begin))
    }

    /// Lists the tokens before `stop`.
    #[inline(always)]
    pub(super) fn list(&mut self, simd: impl Simd, text: &[u8], stop: usize, out: &mut Outlines) {
        let count = block(stop) + 1;
        self.firsts[block(stop)] &= bit(stop) | (bit(stop) - 1);
        self.dropped[block(stop)] |= bit(stop);
        let Outlines { starts, ends, bytes: [leads, seconds], .. } = out;
        let size = starts.len().max((count + 1) * BLOCK);
        let (starts, ends) = (sized(starts, size), sized(ends, size));
        let (leads, seconds) = (sized(leads, size), sized(seconds, size));
        let blocks = text.as_chunks().0.iter().zip(text[1..].as_chunks().0);

        let (mut started, mut ended, mut inside, mut is_open) = (0, 0, 0, false);
        for (index, (bytes, next_bytes)) in (0..count).zip(blocks) {
            prefetch(bytes, MAX_BLOCKS * BLOCK);
            inside = self.inside[index] ^ (inside as i64 >> 63) as u64;
            let firsts = self.firsts[index] & !inside;
            let kept = firsts & !self.dropped[index];
            // A one added after a token's first byte carries up to the first byte of the next.
            let (sum, carries) = (!firsts).overflowing_add(kept << 1 | u64::from(is_open));
            is_open = carries | (kept >> 63 == 1);
            simd.positions(kept, (index * BLOCK) as u16, room(starts, started));
            simd.pick(kept, bytes, room(leads, started));
            simd.pick(kept, next_bytes, room(seconds, started));
            simd.positions(sum & firsts, (index * BLOCK) as u16, room(ends, ended));
            (self.kept[index], self.before[index]) = (kept, started as u64);
            started += kept.count_ones() as usize;
            ended = started - usize::from(is_open);
        }
        out.count = started;
    }

    /// The index in that list and the kind of each rare token.
    #[inline(always)]
    pub(super) fn rare(&self) -> impl Iterator<Item = (usize, KindId)> {
        self.rare.iter().map(|&(begin, kind)| {
            let (block, earlier) = (block(begin.into()), bit(begin.into()) - 1);
            (self.before[block] as usize + (self.kept[block] & earlier).count_ones() as usize, kind)
        })
    }

    /// The first trouble from `from` on, or a position beyond all blocks.
    #[inline(always)]
    fn next_trouble(&self, from: usize) -> usize {
        let here = self.trouble[block(from)] >> (from % BLOCK);
        let later = self.ahead[block(from) + 1] as usize;
        select_unpredictable(here != 0, from + here.trailing_zeros() as usize, later)
    }

    #[cold]
    fn first_at_or_before(&self, position: usize) -> usize {
        let mut index = block(position);
        let mut firsts = self.firsts[index] & (bit(position) | (bit(position) - 1));
        while firsts == 0 {
            index -= 1;
            firsts = self.firsts[index];
        }
        index * BLOCK + firsts.ilog2() as usize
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
