//! Reserved words, by one multiplication and one comparison of 16 bytes.
//!
//! The `phf` table stays the one list of them. But hashing a word for it takes as long as scanning
//! several, so this cheaper perfect hash is derived from it.

use super::ReservedWords;
use crate::KindId;

/// How many bytes are read at a word, whatever its length. A reserved word must have fewer.
pub(crate) const WIDTH: usize = 16;

const HASH_BITS: u32 = 10;
const SLOTS: usize = (1 << HASH_BITS) + WIDTH;

/// How many multipliers are tried. One in eight suits Pascal's 65 words, and some one suits 130.
const TRIES: u32 = 20_000;

pub(crate) struct WordHash {
    /// For a word of each length, the bits that count. Clearing one makes a letter upper case.
    masks: [[u64; 2]; WIDTH],
    multiplier: u64,
    /// Each word as masked.
    keys: [[u64; 2]; SLOTS],
    /// For each slot the identifier's kind, and then the word's. To choose by an index takes no
    /// branch, whereas the compiler makes one of `if` and even of `select_unpredictable`.
    kinds: [[KindId; 2]; SLOTS],
    identifier: KindId,
}

impl WordHash {
    /// `None` if the words do not suit this form, or if a mask would confuse one of their bytes
    /// with another that may be `in_words`.
    pub(crate) fn new(
        reserved: &ReservedWords,
        in_words: impl Fn(u8) -> bool,
    ) -> Option<Box<Self>> {
        let (caseless, identifier) = (reserved.is_caseless(), reserved.identifier());
        let significant = if caseless { !0x20 } else { u8::MAX };
        let is_plain = |byte: u8| match byte {
            b'a'..=b'z' => true,
            _ => byte & significant != 0 && !(caseless && in_words(byte ^ 0x20)),
        };
        let masks = std::array::from_fn(|length| {
            halves(&std::array::from_fn(|n| if n < length { significant } else { 0 }))
        });
        let mut words = Vec::new();
        for (word, kind) in reserved.words() {
            if word.len() >= WIDTH || !word.bytes().all(is_plain) {
                return None;
            }
            let mut bytes = [0; WIDTH];
            bytes.iter_mut().zip(word.bytes()).for_each(|(to, byte)| *to = byte & significant);
            words.push((halves(&bytes), word.len(), kind));
        }
        let multiplier =
            (1..=TRIES).map(|n| 0x9E37_79B9_7F4A_7C15_u64.wrapping_pow(n)).find(|&m| {
                let mut taken = [false; SLOTS];
                let mut take = |slot: usize| !std::mem::replace(&mut taken[slot], true);
                words.iter().all(|&(key, length, _)| take(slot(key, length, m)))
            })?;
        let (keys, kinds) = ([[0; 2]; SLOTS], [[identifier; 2]; SLOTS]);
        let mut hash = Box::new(Self { masks, multiplier, keys, kinds, identifier });
        for (key, length, kind) in words {
            let slot = slot(key, length, multiplier);
            (hash.keys[slot], hash.kinds[slot][1]) = (key, kind);
        }
        Some(hash)
    }

    /// The kind whose tokens are looked up.
    #[inline(always)]
    pub(crate) fn identifier(&self) -> KindId {
        self.identifier
    }

    /// The kind of the word of this length that `bytes` start with.
    #[inline(always)]
    pub(crate) fn kind_of(&self, bytes: &[u8; WIDTH], length: usize) -> KindId {
        let ([low, high], mask) = (halves(bytes), self.masks[length % WIDTH]);
        let key = [low & mask[0], high & mask[1]];
        let slot = slot(key, length, self.multiplier);
        let Some(word) = self.keys.get(slot) else { return self.identifier };
        self.kinds[slot][usize::from((key[0] ^ word[0]) | (key[1] ^ word[1]) == 0)]
    }
}

#[inline(always)]
fn halves(bytes: &[u8; WIDTH]) -> [u64; 2] {
    let whole = u128::from_le_bytes(*bytes);
    [whole as u64, (whole >> 64) as u64]
}

/// The length keeps a word apart from a longer one that is masked to the same key.
#[inline(always)]
fn slot([low, high]: [u64; 2], length: usize, multiplier: u64) -> usize {
    (low.wrapping_add(high).wrapping_mul(multiplier) >> (64 - HASH_BITS)) as usize + length
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::diagram::Keyword;
    use proptest::prelude::*;

    static WORDS: phf::Map<&str, Keyword> = phf::phf_map! {
        "a" => Keyword::new(KindId(1)),
        "aa" => Keyword::new(KindId(2)),
        "aaaaaaaab" => Keyword::new(KindId(3)),
        "aaaaaaaaaaaaaaa" => Keyword::new(KindId(4)),
    };

    proptest! {
        /// Some of these bytes are masked to nothing, and a word may be longer than the hash reads.
        #[test]
        fn it_agrees_with_the_table(word in "[aA]{1,18}[ab \0]{0,2}", after: [u8; WIDTH], caseless: bool) {
            let reserved = ReservedWords::new(&WORDS, KindId(7));
            let reserved = if caseless { reserved.caseless() } else { reserved };
            let hash = WordHash::new(&reserved, |_| true).unwrap();
            for word in [word.to_lowercase(), word] {
                let text = [word.as_bytes(), &after].concat();
                let found = hash.kind_of(text.first_chunk().unwrap(), word.len());
                assert_eq!(found, reserved.kind_of(word.as_bytes()));
            }
        }
    }

    #[test]
    fn it_refuses_a_word_that_a_mask_would_confuse_with_another() {
        static JOINED: phf::Map<&str, Keyword> = phf::phf_map! { "a_b" => Keyword::new(KindId(1)) };
        let reserved = ReservedWords::new(&JOINED, KindId(7)).caseless();
        assert!(WordHash::new(&reserved, |_| true).is_none());
        assert!(WordHash::new(&reserved, |byte| byte.is_ascii_graphic()).is_some());
    }
}
