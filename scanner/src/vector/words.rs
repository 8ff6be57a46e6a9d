//! Reserved words, by one multiplication and one comparison of 16 bytes.
//!
//! The `phf` table stays the one list of them. This cheaper perfect hash is derived from it.

use crate::KindId;
use crate::diagram::ReservedWords;

/// How many bytes are read at a word, whatever its length.
pub(super) const WIDTH: usize = 16;

/// How many multipliers are tried before the table of slots is doubled.
const TRIES: u64 = 500;

pub(super) struct Words {
    /// For each length up to `WIDTH`, the bits that tell words of that length apart.
    masks: [u128; WIDTH + 1],
    multiplier: u64,
    /// For each hash, an index into `entries`. The length is a power of two.
    slots: Box<[u8]>,
    entries: Box<[(u128, KindId); 256]>,
    identifier: KindId,
}

impl Words {
    /// `None` if the words are too many or too long, or if masks would confuse bytes of a word.
    pub(super) fn new(reserved: &ReservedWords, in_words: impl Fn(u8) -> bool) -> Option<Self> {
        // Clearing one bit makes a letter upper case.
        let kept = if reserved.is_caseless() { !0x20 } else { u8::MAX };
        let confused = |byte: u8| {
            let has_twin = kept != u8::MAX && !byte.is_ascii_alphabetic() && in_words(byte ^ 0x20);
            byte & kept == 0 || has_twin
        };
        let words = reserved.words();
        let is_odd = |word: &str| {
            let is_upper = kept != u8::MAX && word.bytes().any(|byte| byte.is_ascii_uppercase());
            word.len() >= WIDTH || is_upper || !word.bytes().all(&in_words)
        };
        if (0..=u8::MAX).any(|byte| in_words(byte) && confused(byte))
            || words.len() > 255
            || words.iter().any(|(word, _)| is_odd(word))
        {
            return None;
        }
        let masks = std::array::from_fn(|length| {
            u128::from_le_bytes(std::array::from_fn(|n| if n < length { kept } else { 0 }))
        });
        let mut entries = Box::new([(0, reserved.identifier()); 256]);
        for ((word, kind), entry) in words.iter().zip(&mut entries[1..]) {
            let bytes = std::array::from_fn(|n| word.as_bytes().get(n).copied().unwrap_or(0));
            *entry = (u128::from_le_bytes(bytes) & masks[word.len()], *kind);
        }
        let (multiplier, slots) = perfect_hash(&entries[1..=words.len()])?;
        Some(Self { masks, multiplier, slots, entries, identifier: reserved.identifier() })
    }

    /// The kind of the word that is the first `length` of these bytes.
    #[inline(always)]
    pub(super) fn kind_of(&self, bytes: &[u8; WIDTH], length: usize) -> KindId {
        let key = u128::from_le_bytes(*bytes) & self.masks[length.min(WIDTH)];
        let slot = self.slots[hash(key, self.multiplier) & (self.slots.len() - 1)];
        let (word, kind) = self.entries[usize::from(slot)];
        std::hint::select_unpredictable(word == key, kind, self.identifier)
    }
}

#[inline(always)]
fn hash(key: u128, multiplier: u64) -> usize {
    ((key as u64).wrapping_add((key >> 64) as u64).wrapping_mul(multiplier) >> 48) as usize
}

/// A multiplier, and slots that hold the number from 1 of each entry, with no two in one slot.
fn perfect_hash(entries: &[(u128, KindId)]) -> Option<(u64, Box<[u8]>)> {
    let smallest = (entries.len().pow(2) / 8).next_power_of_two().ilog2();
    (smallest..=16).find_map(|bits| {
        (1..=TRIES).find_map(|attempt| {
            let multiplier = 0x9E37_79B9_7F4A_7C15_u64.wrapping_pow(attempt as u32);
            let mut slots = vec![0; 1 << bits].into_boxed_slice();
            let fits = (1..=u8::MAX).zip(entries).all(|(number, &(key, _))| {
                std::mem::replace(&mut slots[hash(key, multiplier) % (1 << bits)], number) == 0
            });
            fits.then_some((multiplier, slots))
        })
    })
}
