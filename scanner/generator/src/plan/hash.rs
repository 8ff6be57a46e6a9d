//! Finds a perfect hash for the words that `keywords` extracts. `retract_lex` does the look-ups.
//!
//! Up to about 70 words, some multiplier sends each to a slot of its own. With more, words are dealt
//! into buckets, and each bucket gets a displacement that moves its words to free slots.

use std::cmp::Reverse;
use std::collections::HashSet;

use retract_base::Hash;

use crate::automata::RuleId;

/// The longest keyword. A longer name fills all 16 bytes of a word, and so equals none.
pub(super) const MAX_WORD_BYTES: usize = 15;

/// The most slots of a table with one bucket.
const MAX_PLAIN_SLOTS: usize = 256;

/// How many multipliers are tried for a table with one bucket, and for one with more.
const TRIES: [u64; 2] = [40_000, 50];

pub(crate) struct KeywordTable {
    pub(crate) hash: Hash,
    pub(crate) displacements: Vec<u16>,
    /// Each word as [`Hash::word`] gives it, with its rule.
    pub(crate) slots: Vec<Option<Entry>>,
}

type Entry = ([u64; 2], RuleId);

impl KeywordTable {
    pub(super) fn new<'w>(
        keywords: impl Iterator<Item = (&'w [u8], RuleId)> + Clone,
        caseless: bool,
    ) -> Option<Self> {
        let long = keywords.clone().any(|(word, _)| word.len() >= 8);
        let mut hash = Hash { caseless, long, mixes_halves: false, multiplier: 1 };
        let entries: Vec<Entry> = keywords.map(|(text, rule)| (word(hash, text), rule)).collect();
        let count = entries.len();
        hash.mixes_halves =
            entries.iter().map(|(word, _)| word[0]).collect::<HashSet<_>>().len() < count;

        // With `slots` slots, a multiplier works with a chance of about e^(-count² / 2 slots).
        let least = (count * count / 17).max(count).next_power_of_two();
        let plain = [least, 2 * least].into_iter().filter(|&slots| slots <= MAX_PLAIN_SLOTS);
        let displaced = ((count + count / 4).next_power_of_two(), count.next_power_of_two() / 2);
        let sizes = plain.map(|slots| (slots, 1)).chain([displaced]);
        sizes.filter(|&(slots, _)| slots <= 1 << 16).find_map(|(slots, buckets)| {
            (1..=TRIES[usize::from(buckets > 1)]).find_map(|seed| {
                let hash = Hash { multiplier: scramble(seed) | 1, ..hash };
                (buckets > 1 || is_perfect(hash, &entries, slots))
                    .then(|| Self::place(hash, &entries, slots, buckets.max(1)))?
            })
        })
    }

    /// The entry that a look-up of this text finds, in the way of `retract_lex::v2::Keywords::get`.
    pub(super) fn get(&self, text: &[u8]) -> Result<Option<RuleId>, EmptySlot> {
        let word = word(self.hash, text);
        let (bucket, slot) = self.hash.place(word, self.displacements.len(), self.slots.len());
        match self.slots[slot ^ usize::from(self.displacements[bucket])] {
            Some((other, rule)) => Ok((other == word).then_some(rule)),
            None if word == [0, 0] => Err(EmptySlot),
            None => Ok(None),
        }
    }

    /// Places the fullest buckets first, while there is most room.
    fn place(hash: Hash, entries: &[Entry], size: usize, bucket_count: usize) -> Option<Self> {
        let mut buckets: Vec<_> = (0..bucket_count).map(|index| (index, Vec::new())).collect();
        for &entry in entries {
            let (bucket, slot) = hash.place(entry.0, bucket_count, size);
            let members = &mut buckets[bucket].1;
            members.iter().all(|&(other, _)| other != slot).then(|| members.push((slot, entry)))?;
        }
        buckets.sort_by_key(|(_, members)| Reverse(members.len()));
        let (mut slots, mut displacements) = (vec![None; size], vec![0; bucket_count]);
        for (bucket, members) in buckets {
            let fits = |by: &usize| members.iter().all(|(slot, _)| slots[slot ^ by].is_none());
            let by = (0..size).find(fits)?;
            members.iter().for_each(|&(slot, entry)| slots[slot ^ by] = Some(entry));
            displacements[bucket] = by as u16;
        }
        Some(Self { hash, displacements, slots })
    }
}

/// A look-up of NUL bytes has mistaken an empty slot for a keyword.
pub(super) struct EmptySlot;

/// The bytes of a word as it is stored.
pub(crate) fn stored_bytes([low, high]: [u64; 2]) -> [u8; 16] {
    (u128::from(high) << 64 | u128::from(low)).to_le_bytes()
}

fn word(hash: Hash, text: &[u8]) -> [u64; 2] {
    hash.word(&std::array::from_fn(|at| text.get(at).copied().unwrap_or(0)), text.len())
}

fn is_perfect(hash: Hash, entries: &[Entry], slots: usize) -> bool {
    let mut taken = [false; MAX_PLAIN_SLOTS];
    entries
        .iter()
        .all(|&(word, _)| !std::mem::replace(&mut taken[hash.place(word, 1, slots).1], true))
}

/// Spreads the bits of a small number.
fn scramble(seed: u64) -> u64 {
    let round = |bits: u64| (bits ^ bits >> 29).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    round(round(round(seed)))
}
