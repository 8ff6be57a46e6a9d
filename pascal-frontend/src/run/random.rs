//! The generator behind `Random`, called by `library::math`: the Mersenne Twister MT19937, scaled
//! as in Free Pascal 3.2 so that a seed gives the same numbers.

const WORDS: usize = 624;

pub(super) struct Random {
    /// `RandSeed`. Free Pascal inverts it at the first number, to notice when it is set again.
    pub(super) seed: u32,
    /// The value of `seed` after `state` was made. If it differs, the program has set a new seed.
    last_seed: Option<u32>,
    /// The last [`WORDS`] words, in a ring that starts at `next`.
    state: Vec<u32>,
    next: usize,
}

impl Random {
    pub(super) fn new(seed: u32) -> Self {
        Self { seed, last_seed: None, state: Vec::new(), next: 0 }
    }

    pub(super) fn word(&mut self) -> u32 {
        if self.last_seed != Some(self.seed) {
            let later = (1..WORDS as u32).scan(self.seed, |word, index| {
                *word = (*word ^ *word >> 30).wrapping_mul(1_812_433_253).wrapping_add(index);
                Some(*word)
            });
            let state = std::iter::once(self.seed).chain(later).collect();
            *self = Self { seed: !self.seed, last_seed: Some(!self.seed), state, next: 0 };
        }
        let ahead = |count| self.state[(self.next + count) % WORDS];
        let joined = ahead(0) & 0x8000_0000 | ahead(1) & 0x7fff_ffff;
        let mut word = ahead(397) ^ (joined >> 1) ^ ((joined & 1) * 0x9908_b0df);
        self.state[self.next] = word;
        self.next = (self.next + 1) % WORDS;
        word ^= word >> 11;
        word ^= word << 7 & 0x9d2c_5680;
        word ^= word << 15 & 0xefc6_0000;
        word ^ word >> 18
    }

    /// A number from 0 toward `limit`, by the rule for an `int64` if `is_wide`.
    pub(super) fn below(&mut self, limit: i64, is_wide: bool) -> i64 {
        let low = i64::from(self.word());
        if is_wide {
            return (low | i64::from(self.word() & 0x7fff_ffff) << 32)
                .checked_rem(limit)
                .unwrap_or(0);
        }
        low.wrapping_mul(limit + i64::from(limit < 0)) >> 32
    }
}
