//! `Random`: the Mersenne Twister MT19937, scaled as Free Pascal 3.2 scales it, so that a seed
//! gives the same numbers there and here.

use crate::ir::{Builtin, Operand, Real, Type};
use crate::run::fault::Result;
use crate::run::machine::Machine;
use crate::run::value::Value;

const WORDS: usize = 624;

pub(in crate::run) struct Random {
    /// `RandSeed`. Free Pascal inverts it at the first number, to notice when it is set again.
    seed: u32,
    /// What `seed` was left as, once `state` has been made from it.
    used: Option<u32>,
    /// The last [`WORDS`] words, in a ring that starts at `next`.
    state: Vec<u32>,
    next: usize,
}

impl Random {
    pub(in crate::run) fn new(seed: u32) -> Self {
        Self { seed, used: None, state: Vec::new(), next: 0 }
    }

    fn word(&mut self) -> u32 {
        if self.used != Some(self.seed) {
            let later = (1..WORDS as u32).scan(self.seed, |word, index| {
                *word = (*word ^ *word >> 30).wrapping_mul(1_812_433_253).wrapping_add(index);
                Some(*word)
            });
            let state = std::iter::once(self.seed).chain(later).collect();
            *self = Self { seed: !self.seed, used: Some(!self.seed), state, next: 0 };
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
    fn toward(&mut self, limit: i64, is_wide: bool) -> i64 {
        let low = i64::from(self.word());
        if is_wide {
            return (low | i64::from(self.word() & 0x7fff_ffff) << 32)
                .checked_rem(limit)
                .unwrap_or(0);
        }
        low.wrapping_mul(limit + i64::from(limit < 0)) >> 32
    }
}

impl Machine<'_, '_> {
    pub(super) fn random_builtin(
        &mut self,
        builtin: Builtin,
        ty: &Type,
        arguments: &[Operand],
    ) -> Result<Value> {
        let is_wide = matches!(ty, Type::Ordinal { bits: 64, .. });
        match (builtin, arguments) {
            (Builtin::Random, &[limit]) => {
                let limit = self.ordinal(limit)?;
                return Ok(self.random.toward(limit, is_wide).into());
            }
            (Builtin::Random, _) => {
                let word = Real::from_integer(self.random.word().into());
                return Ok(Value::Extended(word / Real::from_integer(1 << 32)));
            }
            (Builtin::RandomRange, &[from, to]) => {
                let (from, to) = (self.ordinal(from)?, self.ordinal(to)?);
                // The difference of two `longint`s is an `int64`, so the wide rule always applies.
                let offset = self.random.toward(from.abs_diff(to) as i64, true);
                return Ok(from.min(to).wrapping_add(offset).into());
            }
            (Builtin::SetSeed, &[seed]) => self.random.seed = self.ordinal(seed)? as u32,
            (Builtin::Randomize, _) => {
                self.random.seed = self.options.seed.unwrap_or(super::clock().as_micros() as u32);
            }
            _ => {}
        }
        Ok(i64::from(self.random.seed).into())
    }
}
