//! Reserved words, by one multiplication and one comparison of 16 bytes.
//!
//! The `phf` table stays the one list of them. This cheaper perfect hash is derived from it, as is a
//! filter that clears most identifiers, 64 at a time.

use std::hint::select_unpredictable;

use crate::KindId;
use crate::diagram::ReservedWords;
use crate::simd::{BLOCK, Simd};

/// How many bytes are read at a word, whatever its length. A reserved word must have fewer.
pub(super) const WIDTH: usize = 16;

const SLOTS: usize = 1024;

/// How many multipliers are tried. One in eight suits Pascal's 65 words, and some one suits 130.
const TRIES: u32 = 20_000;

/// For each length that a reserved word may have, one of eight bits.
const LENGTH_BITS: [u8; 128] = {
    let (mut bits, mut length) = ([0; 128], 1);
    while length < WIDTH {
        bits[length] = 1 << (length % 8);
        length += 1;
    }
    bits
};

pub(super) struct Words {
    /// The bits of a byte that count. Clearing one bit makes a letter upper case.
    significant: u8,
    /// Those bits, for all bytes of a word of each length.
    masks: [[u64; 2]; WIDTH],
    /// For each hash of two bytes, the [`LENGTH_BITS`] of the words that start with them.
    filter: [u8; 128],
    multiplier: u64,
    /// Each word as masked, with its kind in the last byte.
    slots: Box<[[u64; 2]; SLOTS]>,
    identifier: KindId,
}

impl Words {
    /// `None` if the words do not suit this form, or if masks would confuse the bytes of a word.
    pub(super) fn new(reserved: &ReservedWords, in_words: impl Fn(u8) -> bool) -> Option<Self> {
        let (words, caseless) = (reserved.words(), reserved.is_caseless());
        let significant = if caseless { !0x20 } else { u8::MAX };
        let has_twin = |byte: u8| caseless && !byte.is_ascii_alphabetic() && in_words(byte ^ 0x20);
        if (0..=u8::MAX).any(|byte| in_words(byte) && (byte & significant == 0 || has_twin(byte))) {
            return None;
        }
        let masks = std::array::from_fn(|length| {
            halves(&std::array::from_fn(|n| if n < length { significant } else { 0 }))
        });
        let (mut filter, mut entries) = ([0; 128], Vec::new());
        for (word, kind) in words {
            let is_plain = |byte: u8| in_words(byte) && !(caseless && byte.is_ascii_uppercase());
            if !(2..WIDTH).contains(&word.len()) || !word.bytes().all(is_plain) {
                return None;
            }
            let mut bytes = [0; WIDTH];
            bytes.iter_mut().zip(word.bytes()).for_each(|(to, byte)| *to = byte & significant);
            filter[usize::from(hash_of_two(bytes[0], bytes[1]))] |= LENGTH_BITS[word.len()];
            let key = halves(&bytes);
            bytes[WIDTH - 1] = kind.0.try_into().ok()?;
            entries.push((key, halves(&bytes)));
        }
        let multiplier =
            (1..=TRIES).map(|n| 0x9E37_79B9_7F4A_7C15_u64.wrapping_pow(n)).find(|&m| {
                let mut taken = [false; SLOTS];
                entries.iter().all(|&(key, _)| !std::mem::replace(&mut taken[slot(key, m)], true))
            })?;
        let mut slots = Box::new([[0; 2]; SLOTS]);
        entries.into_iter().for_each(|(key, entry)| slots[slot(key, multiplier)] = entry);
        let identifier = reserved.identifier();
        Some(Self { significant, masks, filter, multiplier, slots, identifier })
    }

    /// Which of 64 words might be reserved, by their first two bytes and their lengths.
    #[inline(always)]
    pub(super) fn suspects(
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

    /// Looks up the suspects, each of which starts at least [`WIDTH`] bytes before the text ends.
    #[inline(never)]
    pub(super) fn look_up(
        &self,
        text: &[u8],
        [starts, ends]: [&[u16]; 2],
        suspects: &[u16],
        kinds: &mut [KindId],
    ) {
        let (starts, ends) = (&starts[..kinds.len()], &ends[..kinds.len()]);
        for index in suspects.iter().map(|&index| usize::from(index)) {
            let (start, end) = (usize::from(starts[index]), usize::from(ends[index]));
            let [low, high] =
                halves(text[start..start + WIDTH].try_into().expect("it is that wide"));
            let mask = self.masks[end.wrapping_sub(start) % WIDTH];
            let key = [low & mask[0], high & mask[1]];
            let word = self.slots[slot(key, self.multiplier)];
            let difference = key[0] ^ word[0] | (key[1] ^ word[1]) << 8;
            let kind = KindId((word[1] >> 56) as u16);
            kinds[index] = select_unpredictable(difference == 0, kind, self.identifier);
        }
    }
}

#[inline(always)]
fn halves(bytes: &[u8; WIDTH]) -> [u64; 2] {
    let whole = u128::from_le_bytes(*bytes);
    [whole as u64, (whole >> 64) as u64]
}

#[inline(always)]
fn hash_of_two(first: u8, second: u8) -> u8 {
    first.wrapping_mul(5).wrapping_add(second) % 128
}

#[inline(always)]
fn slot([low, high]: [u64; 2], multiplier: u64) -> usize {
    (low.wrapping_add(high).wrapping_mul(multiplier) >> (64 - SLOTS.ilog2())) as usize
}
