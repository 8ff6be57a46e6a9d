//! The last pass of `vector`: lists the tokens that the masks mark, and gives each its kind.
//!
//! A token's first two bytes index one table. Its entry holds the kind of a fast-path token that
//! starts so, and the lengths of the reserved words that do. Only words of such a length are hashed,
//! which is about one token in seven.

use std::hint::select_unpredictable;

use super::fast_path::FastPath;
use super::masks::MAX_BLOCKS;
use crate::diagram::ReservedWords;
use crate::diagram::keywords::hash::WIDTH;
use crate::simd::{self, BLOCK, Numbers, Simd, block_at, convert};
use crate::{Batch, KindId};

/// What the first two bytes of a token tell.
pub(super) struct Kinds {
    /// By those bytes as a little-endian number: the kind in the low half, and in the high half a
    /// [`length_bit`] for each reserved word.
    entries: Box<[u16; 1 << 16]>,
    /// The same in tables of 128 bytes, which wide shuffles look up faster: the kinds as [`FastPath`]
    /// has them, and by a [`hash_of_two`] the lengths.
    small: [[u8; 128]; 3],
    second: u8,
    word: u8,
    pub(super) reserved: Option<ReservedWords>,
}

/// The memory in which a batch's tokens are listed.
#[derive(Default)]
pub(super) struct Lists {
    starts: Vec<u16>,
    ends: Vec<u16>,
    /// The entry of each token, and later the index of each word that might be reserved.
    work: Vec<u16>,
    /// Those words as masks.
    candidates: Vec<u64>,
}

impl Kinds {
    /// `None` unless the reserved words suit the hash, and are fast-path words of two or more bytes.
    pub(super) fn new(fast_path: &FastPath, reserved: Option<ReservedWords>) -> Option<Self> {
        let mut entries = Vec::with_capacity(1 << 16);
        for second in 0..=u8::MAX {
            entries.extend(fast_path.kinds[usize::from(second == fast_path.second)].map(u16::from));
            entries.extend([0; 128]);
        }
        let mut lengths = [0; 128];
        if let Some(words) = &reserved {
            let in_words = |byte| fast_path.is_in_words(byte);
            if words.identifier() != fast_path.word || !words.perfect_hash().is_exact(in_words) {
                return None;
            }
            let cases = |byte: u8| {
                [byte, if words.is_caseless() { byte.to_ascii_uppercase() } else { byte }]
            };
            for (word, _) in words.entries() {
                let start = word.as_bytes().first_chunk().filter(|_| word.bytes().all(in_words))?;
                let [firsts, seconds] = start.map(cases);
                for pair in firsts.into_iter().flat_map(|first| seconds.map(|next| [first, next])) {
                    let entry = &mut entries[usize::from(u16::from_le_bytes(pair))];
                    if *entry % 256 == fast_path.word.0 {
                        *entry |= length_bit(word.len() as u16);
                        lengths[usize::from(hash_of_two(pair))] |= (*entry >> 8) as u8;
                    }
                }
            }
        }
        let FastPath { kinds: [alone, paired], second, .. } = *fast_path;
        Some(Self {
            entries: entries.try_into().ok()?,
            small: [alone, paired, lengths],
            second,
            word: fast_path.word.0 as u8,
            reserved,
        })
    }

    /// Puts the tokens with these starts and ends into the empty batch, each with the kind that it
    /// has if it is a fast-path token. [`WIDTH`] bytes of text must follow the masks.
    #[inline(always)]
    pub(super) fn fill<S: Simd>(
        &self,
        simd: S,
        text: &[u8],
        [start_masks, end_masks]: [&[u64]; 2],
        Lists { starts, ends, work, candidates }: &mut Lists,
        batch: &mut Batch,
    ) {
        for list in [&mut *starts, ends, work] {
            list.resize(list.len().max((start_masks.len() + 1) * BLOCK), 0);
        }
        let count = simd.positions(start_masks, starts);
        simd.positions(end_masks, ends);
        *block_at(starts, count) = [0; BLOCK];

        let (entries, blocks) = (&*self.entries, &starts.as_chunks().0[..count.div_ceil(BLOCK)]);
        if S::HAS_WIDE_SHUFFLES {
            list_pairs(simd, text, start_masks, work);
            for pairs in &mut work.as_chunks_mut().0[..blocks.len()] {
                *pairs = self.entries_of(simd, pairs);
            }
        } else {
            for (starts, out) in blocks.iter().zip(work.as_chunks_mut().0) {
                simd::map_pairs(text, starts, out, |pair| {
                    entries[usize::from(u16::from_le_bytes(pair))]
                });
            }
        }
        candidates.clear();
        for ((starts, ends), entries) in
            blocks.iter().zip(ends.as_chunks().0).zip(work.as_chunks().0)
        {
            let mut hits = [0; BLOCK];
            for n in 0..BLOCK {
                hits[n] = (entries[n] & length_bit(ends[n].wrapping_sub(starts[n]))) >> 8;
            }
            let left = count - batch.len;
            candidates.push(!simd.below(&hits, 1) & simd::low_bits(left));
            batch.push_block(&convert(entries, |entry| entry % 256), starts, ends, left.min(BLOCK));
        }
        if let Some(words) = &self.reserved {
            let found = simd.positions(candidates, work);
            look_up(words, text, [starts, ends], &work[..found], &mut batch.kinds[..count]);
        }
    }

    /// The entries for these pairs of bytes, by the small tables. They may have more lengths.
    #[inline(always)]
    fn entries_of(&self, simd: impl Simd, pairs: &Numbers) -> Numbers {
        let (firsts, seconds) =
            (convert(pairs, |it| it as u8), convert(pairs, |it| (it >> 8) as u8));
        let (mut hashes, mut entries) = ([0; BLOCK], [0; BLOCK]);
        for n in 0..BLOCK {
            hashes[n] = hash_of_two([firsts[n], seconds[n]]);
        }
        let (alone, paired) =
            (simd.look_up(&firsts, &self.small[0]), simd.look_up(&firsts, &self.small[1]));
        let lengths = simd.look_up(&hashes, &self.small[2]);
        for n in 0..BLOCK {
            let kind = select_unpredictable(seconds[n] == self.second, paired[n], alone[n]);
            entries[n] =
                u16::from_le_bytes([kind, select_unpredictable(kind == self.word, lengths[n], 0)]);
        }
        entries
    }
}

/// Lists the two bytes at each set bit, as a little-endian number.
#[inline(always)]
fn list_pairs(simd: impl Simd, text: &[u8], masks: &[u64], out: &mut [u16]) {
    let (blocks, mut count) =
        (text.as_chunks::<BLOCK>().0.iter().zip(text[1..].as_chunks::<BLOCK>().0), 0);
    for (&mask, (firsts, seconds)) in masks.iter().zip(blocks) {
        let mut pairs = [0; BLOCK];
        for n in 0..BLOCK {
            pairs[n] = u16::from(firsts[n]) | u16::from(seconds[n]) << 8;
        }
        simd.compress(mask, [&pairs], [block_at(out, count)]);
        count += mask.count_ones() as usize;
    }
}

/// Letter case does not change it.
#[inline(always)]
fn hash_of_two([first, second]: [u8; 2]) -> u8 {
    (first % 32).wrapping_mul(5).wrapping_add(second % 32) % 128
}

/// One of the high eight bits.
#[inline(always)]
fn length_bit(length: u16) -> u16 {
    256 << (length % 8)
}

/// Gives each of the candidates its true kind. It is out of line so that it has all registers.
#[inline(never)]
fn look_up(
    words: &ReservedWords,
    text: &[u8],
    [starts, ends]: [&[u16]; 2],
    candidates: &[u16],
    kinds: &mut [KindId],
) {
    let hash = words.perfect_hash();
    let (starts, ends) = (&starts[..kinds.len()], &ends[..kinds.len()]);
    for index in candidates.iter().map(|&index| usize::from(index)) {
        let (start, end) = (usize::from(starts[index]), usize::from(ends[index]));
        let bytes = text[start..start + WIDTH].try_into().expect("it is that wide");
        // Asking for a later batch's text in this slow loop hides most of the wait for memory.
        simd::prefetch(bytes, 2 * MAX_BLOCKS * BLOCK);
        kinds[index] = hash.kind_of(bytes, end.wrapping_sub(start));
    }
}
