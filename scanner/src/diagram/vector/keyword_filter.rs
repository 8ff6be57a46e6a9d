//! Reserved words in `vector`: a filter on two bytes and the length rules out most identifiers, 64
//! at a time, and only the rest are hashed. Without it, `vector` takes 9% more instructions.

use crate::KindId;
use crate::diagram::ReservedWords;
use crate::diagram::keywords::hash::WIDTH;
use crate::simd::{BLOCK, Simd};

/// For each length that a reserved word may have, one of eight bits.
const LENGTH_BITS: [u8; 128] = {
    let (mut bits, mut length) = ([0; 128], 1);
    while length < WIDTH {
        bits[length] = 1 << (length % 8);
        length += 1;
    }
    bits
};

pub(super) struct KeywordFilter {
    /// The bits of a byte that count. Clearing one bit makes a letter upper case.
    significant: u8,
    /// For each hash of two bytes, the [`LENGTH_BITS`] of the words that start with them.
    filter: [u8; 128],
    pub(super) words: ReservedWords,
}

impl KeywordFilter {
    /// `None` if the words do not suit the hash, or are not all made of two or more bytes `in_words`.
    pub(super) fn new(words: ReservedWords, in_words: impl Fn(u8) -> bool) -> Option<Self> {
        words.perfect_hash().is_exact(&in_words).then_some(())?;
        let significant = if words.is_caseless() { !0x20 } else { u8::MAX };
        let mut filter = [0; 128];
        for (word, _) in words.entries() {
            let start = word.as_bytes().first_chunk().filter(|_| word.bytes().all(&in_words))?;
            let [first, second] = start.map(|byte| byte & significant);
            filter[usize::from(hash_of_two(first, second))] |= LENGTH_BITS[word.len()];
        }
        Some(Self { significant, filter, words })
    }

    /// Which of 64 words might be reserved, by their first two bytes and their lengths.
    #[inline(always)]
    pub(super) fn candidates(
        &self,
        simd: impl Simd,
        [firsts, seconds]: [&[u8; BLOCK]; 2],
        lengths: &[u8; BLOCK],
    ) -> u64 {
        let (mut hashes, significant) = ([0; BLOCK], self.significant);
        for n in 0..BLOCK {
            hashes[n] = hash_of_two(firsts[n] & significant, seconds[n] & significant);
        }
        let (mut shared, bits) =
            (simd.look_up(&hashes, &self.filter), simd.look_up(lengths, &LENGTH_BITS));
        for n in 0..BLOCK {
            shared[n] &= bits[n];
        }
        !simd.any_of(&shared, [0; 3])
    }

    /// Looks up the candidates, each of which starts at least [`WIDTH`] bytes before the text ends.
    #[inline(never)]
    pub(super) fn look_up(
        &self,
        text: &[u8],
        [starts, ends]: [&[u16]; 2],
        candidates: &[u16],
        kinds: &mut [KindId],
    ) {
        let hash = self.words.perfect_hash();
        let (starts, ends) = (&starts[..kinds.len()], &ends[..kinds.len()]);
        for index in candidates.iter().map(|&index| usize::from(index)) {
            let (start, end) = (usize::from(starts[index]), usize::from(ends[index]));
            let bytes = text[start..start + WIDTH].try_into().expect("it is that wide");
            kinds[index] = hash.kind_of(bytes, end.wrapping_sub(start));
        }
    }
}

#[inline(always)]
fn hash_of_two(first: u8, second: u8) -> u8 {
    first.wrapping_mul(5).wrapping_add(second) % 128
}
