//! [`Names`]: the number of each distinct name. A large unit has tens of thousands, so they share one
//! string and get no allocation each.

use std::hash::BuildHasher;

use foldhash::fast::RandomState;

const FIRST_SLOTS: usize = 1024;

/// The distinct names, in lower case.
pub(crate) struct Names {
    /// All of them in a row, and where each starts and the last ends.
    text: String,
    starts: Vec<usize>,
    /// A hash table with linear probing, at most half full. Its length is a power of 2.
    slots: Vec<Slot>,
    hasher: RandomState,
    /// The name being looked up, in lower case.
    folded: Vec<u8>,
}

#[derive(Clone, Copy, Default)]
struct Slot {
    hash: u32,
    /// One more than the symbol; 0 in an empty slot.
    number: u32,
}

impl Names {
    pub(super) fn new() -> Self {
        let (text, hasher, folded) = Default::default();
        let slots = vec![Slot::default(); FIRST_SLOTS];
        let mut names = Self { text, starts: vec![0], slots, hasher, folded };
        for name in ["", "string", "result"] {
            names.intern(name.as_bytes());
        }
        names
    }

    #[inline]
    pub(crate) fn intern(&mut self, name: &[u8]) -> u32 {
        self.folded.clear();
        self.folded.extend(name.iter().map(u8::to_ascii_lowercase));
        let hash = self.hasher.hash_one(&self.folded[..]) as u32;
        let mask = self.slots.len() - 1;
        let mut at = hash as usize & mask;
        while let Some(symbol) = self.slots[at].number.checked_sub(1) {
            if self.slots[at].hash == hash && self.get(symbol).as_bytes() == self.folded {
                return symbol;
            }
            at = (at + 1) & mask;
        }
        match str::from_utf8(&self.folded) {
            Ok(name) => self.text.push_str(name),
            Err(_) => return self.intern_decoded(name),
        }
        self.starts.push(self.text.len());
        let number = self.count() as u32;
        self.slots[at] = Slot { hash, number };
        if 2 * self.count() > self.slots.len() {
            self.grow();
        }
        number - 1
    }

    #[cold]
    fn intern_decoded(&mut self, name: &[u8]) -> u32 {
        self.intern(retract_scanner::decode(name).as_bytes())
    }

    #[cold]
    fn grow(&mut self) {
        let mut slots = vec![Slot::default(); 4 * self.slots.len()];
        let mask = slots.len() - 1;
        for &slot in self.slots.iter().filter(|slot| slot.number > 0) {
            let mut at = slot.hash as usize & mask;
            while slots[at].number > 0 {
                at = (at + 1) & mask;
            }
            slots[at] = slot;
        }
        self.slots = slots;
    }

    #[inline]
    pub(crate) fn get(&self, symbol: u32) -> &str {
        &self.text[self.starts[symbol as usize]..self.starts[symbol as usize + 1]]
    }

    /// The same, unless the symbol is that of a label or a generic.
    pub(crate) fn find(&self, symbol: u32) -> Option<&str> {
        ((symbol as usize) < self.count()).then(|| self.get(symbol))
    }

    pub(crate) fn count(&self) -> usize {
        self.starts.len() - 1
    }
}
