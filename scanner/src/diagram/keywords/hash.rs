//! A hash table of reserved words, in which a look-up is one multiplication and one comparison of
//! 16 bytes. [`ReservedWords`] derives it from the `phf` table, and asks that only where this
//! cannot tell. With `phf` alone, even the engine `sequential` takes a third more instructions.

use super::ReservedWords;
use crate::KindId;

/// How many bytes are read at a word, whatever its length. Only shorter words are in the table.
pub(crate) const WIDTH: usize = 16;

const HASH_BITS: u32 = 10;
const SLOTS: usize = (1 << HASH_BITS) + WIDTH;

/// The multipliers are powers of this.
const GOLDEN_RATIO: u64 = 0x9E37_79B9_7F4A_7C15;

#[derive(Debug)]
pub(crate) struct WordHash {
    /// For a word of each length, the bits that count. Clearing one makes a letter upper case.
    /// The last is for all longer words, and keeps nothing.
    masks: [[u64; 2]; WIDTH + 1],
    multiplier: u64,
    /// For each slot the number of its word, or 0. The words lie together, in few cache lines.
    numbers: [u8; SLOTS],
    /// Each word as masked.
    keys: [[u64; 2]; 256],
    /// For each word the identifier's kind, and then its own. Indexing this takes no branch,
    /// whereas both `if` and `select_unpredictable` compile to one.
    kinds: [[KindId; 2]; 256],
    /// The kind whose tokens are looked up.
    pub(crate) identifier: KindId,
    /// The slots that two words share, or whose word has no number or has one of `non_letters`.
    ambiguous: [bool; SLOTS],
    /// The bytes of words that the masks confuse with another byte, as they do `_` with DEL.
    non_letters: Vec<u8>,
    pub(super) has_collisions: bool,
    longest: usize,
}

impl WordHash {
    /// Tries so many multipliers in search of one with no collisions.
    pub(super) fn new(reserved: &ReservedWords, tries: u32) -> Box<Self> {
        let significant = if reserved.caseless { !0x20 } else { u8::MAX };
        let masks = std::array::from_fn(|length| {
            halves(&std::array::from_fn(|n| if n < length % WIDTH { significant } else { 0 }))
        });
        let key = |word: &str| {
            halves(&std::array::from_fn(|n| word.as_bytes().get(n).unwrap_or(&0) & significant))
        };
        let short = reserved.entries().filter(|(word, _)| word.len() < WIDTH);
        let words: Vec<_> = short.map(|(word, kind)| (word, key(word), kind)).collect();
        let perfect = (1..=tries).map(|n| GOLDEN_RATIO.wrapping_pow(n)).find(|&multiplier| {
            let mut taken = [false; SLOTS];
            let mut take = |slot: usize| !std::mem::replace(&mut taken[slot], true);
            words.iter().all(|&(word, key, _)| take(slot(key, word.len(), multiplier)))
        });
        let mut hash = Box::new(Self {
            masks,
            multiplier: perfect.unwrap_or(GOLDEN_RATIO),
            numbers: [0; SLOTS],
            keys: [[0; 2]; _],
            kinds: [[reserved.identifier; 2]; _],
            identifier: reserved.identifier,
            ambiguous: [false; SLOTS],
            non_letters: Vec::new(),
            has_collisions: perfect.is_none() || words.len() > 255,
            longest: reserved.entries().map(|(word, _)| word.len()).max().unwrap_or(0),
        });
        let mut taken = [false; SLOTS];
        for (number, (word, key, kind)) in (1..).zip(words) {
            let slot = slot(key, word.len(), hash.multiplier);
            let others = word.bytes().filter(|b| reserved.caseless && !b.is_ascii_lowercase());
            hash.ambiguous[slot] = std::mem::replace(&mut taken[slot], true)
                || others.clone().count() > 0
                || number > 255;
            hash.non_letters.extend(others);
            if number <= 255 {
                (hash.numbers[slot], hash.keys[number], hash.kinds[number][1]) =
                    (number as u8, key, kind);
            }
        }
        hash
    }

    /// Whether [`kind_of`](Self::kind_of) is right for every word whose bytes are all `in_words`.
    pub(crate) fn is_exact(&self, in_words: impl Fn(u8) -> bool) -> bool {
        let confuses = self.non_letters.iter().any(|byte| in_words(byte ^ 0x20));
        !confuses && !self.has_collisions && self.longest < WIDTH
    }

    /// As [`kind_of`](Self::kind_of), but `None` where that could be wrong.
    #[inline(always)]
    pub(super) fn try_kind_of(&self, bytes: &[u8; WIDTH], length: usize) -> Option<KindId> {
        if length >= WIDTH {
            return (length > self.longest).then_some(self.identifier);
        }
        let slot = slot(self.key(bytes, length), length, self.multiplier);
        (!self.ambiguous[slot]).then(|| self.kind_of(bytes, length))
    }

    /// The kind of the word of this length that `bytes` start with.
    #[inline(always)]
    pub(crate) fn kind_of(&self, bytes: &[u8; WIDTH], length: usize) -> KindId {
        let length = length.min(WIDTH);
        let key = self.key(bytes, length);
        let number = usize::from(self.numbers[slot(key, length, self.multiplier)]);
        let word = self.keys[number];
        self.kinds[number][usize::from((key[0] ^ word[0]) | (key[1] ^ word[1]) == 0)]
    }

    #[inline(always)]
    fn key(&self, bytes: &[u8; WIDTH], length: usize) -> [u64; 2] {
        let ([low, high], mask) = (halves(bytes), self.masks[length]);
        [low & mask[0], high & mask[1]]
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
        // A caseless mask confuses a blank with NUL. The last word always collides with the third.
        "a b" => Keyword::only_in(KindId(5), 2),
        "aaaaaaaaaaaaaaaaa" => Keyword::only_in(KindId(6), 2),
        "baaaaaaaa" => Keyword::only_in(KindId(9), 2),
    };

    proptest! {
        #[test]
        fn it_agrees_with_the_table(
            word in "[aA]{1,18}[ab \0]{0,2}|[aA][ \0]b|[ab]a{7}[ab]",
            after: [u8; WIDTH],
            caseless: bool,
            set in 1..=2_u32,
        ) {
            let reserved = ReservedWords::new(&WORDS, KindId(7)).in_set(set);
            let reserved = if caseless { reserved.caseless() } else { reserved };
            assert_eq!(reserved.hash().is_exact(|_| true), set == 1);
            for word in [word.to_lowercase(), word].map(String::into_bytes) {
                let (text, expected) = ([&word[..], &after].concat(), reserved.look_up(&word));
                assert_eq!(reserved.kind_of(&word), expected);
                assert_eq!(reserved.kind_at(&text, 0..word.len()), expected);
                let unchecked = reserved.hash().kind_of(text.first_chunk().unwrap(), word.len());
                assert!(set == 2 || unchecked == expected);
            }
        }
    }

    #[test]
    fn it_is_not_exact_if_a_mask_would_confuse_two_words() {
        static JOINED: phf::Map<&str, Keyword> = phf::phf_map! { "a_b" => Keyword::new(KindId(1)) };
        let reserved = ReservedWords::new(&JOINED, KindId(7)).caseless();
        assert!(!reserved.hash().is_exact(|_| true));
        assert!(reserved.hash().is_exact(|byte| byte.is_ascii_graphic()));
    }
}
