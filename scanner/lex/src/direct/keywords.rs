//! Keywords as a perfect-hash table. The generated `find` matches a name, and then looks it up
//! here. The generator builds the table with the same [`Hash`].

use retract_base::{Hash, halves};

use super::Window;

/// Keywords of at most 15 bytes. Both sizes are powers of two.
pub struct Keywords<const SLOTS: usize, const BUCKETS: usize> {
    /// The function.
    pub hash: Hash,
    /// What is mixed into the slots of each bucket's words to keep them apart from the others.
    pub displacements: &'static [u16; BUCKETS],
    /// The word in each slot, or zeros.
    pub words: &'static [[u8; 16]; SLOTS],
    /// The number of each slot's action.
    pub kinds: &'static [u16; SLOTS],
}

impl<const SLOTS: usize, const BUCKETS: usize> Keywords<SLOTS, BUCKETS> {
    /// The action of the keyword that lies between `start` and `end`, if one does.
    #[inline(always)]
    #[must_use]
    pub fn get(&self, window: Window<'_>, start: usize, end: usize) -> Option<u16> {
        let word = self.hash.word(&window.sixteen(start), end - start);
        let (bucket, slot) = self.hash.place(word, BUCKETS, SLOTS);
        let slot = (slot ^ usize::from(self.displacements[bucket])) % SLOTS;
        let [low, high] = halves(&self.words[slot]);
        let high = if self.hash.long { high } else { 0 };
        ((low ^ word[0]) | (high ^ word[1]) == 0).then(|| self.kinds[slot])
    }
}

/// The words of a table, each filled up with zeros.
#[must_use]
pub const fn padded<const SLOTS: usize>(words: [&[u8]; SLOTS]) -> [[u8; 16]; SLOTS] {
    let (mut padded, mut slot) = ([[0; 16]; SLOTS], 0);
    while slot < SLOTS {
        padded[slot].split_at_mut(words[slot].len()).0.copy_from_slice(words[slot]);
        slot += 1;
    }
    padded
}
