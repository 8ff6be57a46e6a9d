//! Registers: bare 64-bit words that hold the integers and doubles whose address is never taken.
//!
//! Each such variable has one register for all its activations, so a global, a local, a variable of
//! an enclosing routine and a constant are all read alike, by one load. A call saves those of its
//! routine's registers that an earlier activation may still want, and its return restores them.
//! Each also has a cell, through which its value passes when the general path runs an instruction.

use std::ops::{Index, IndexMut};

use super::address::Address;
use super::fault::{Result, dangling, out_of_range};
use super::value::{Members, Value};
use crate::ir::Real;

/// The number of a register. Every number has one, so none needs a check.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Register(pub(super) u16);

impl Register {
    /// Always 0.
    pub(super) const ZERO: Self = Self(0);
    /// Always what a variable starts with: [`UNSET`] in ISO Pascal, and otherwise 0.
    pub(super) const BLANK: Self = Self(1);
    /// The first of [`ALWAYS_SAVED`] that nothing reads.
    pub(super) const SPARE: Self = Self(2);
    /// The first of those for the values within a statement.
    pub(super) const SCRATCH: Self = Self(2 + ALWAYS_SAVED as u16);
    /// The first of those for variables and constants.
    pub(super) const NAMED: Self = Self(512);

    #[inline(always)]
    pub(super) fn plus(self, count: u16) -> Self {
        Self(self.0.wrapping_add(count))
    }
}

/// The word of a variable that has no value. It is no number as a double, and no type whose
/// variables get registers in ISO Pascal has it as an integer.
pub(super) const UNSET: i64 = 0x7ffc_5e75_e75e_75e7;

/// A frame has room for so many saved registers, and a call fills it without counting.
pub(super) const ALWAYS_SAVED: usize = 4;

/// What the word of a register stands for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Number {
    Integer,
    Double,
}

pub(super) struct Registers(Box<[i64; 1 << u16::BITS]>);

impl Registers {
    pub(super) fn new(has_unset: bool) -> Self {
        let words = vec![0; 1 << u16::BITS].try_into().expect("it has the array's length");
        let mut registers = Self(words);
        registers[Register::BLANK] = if has_unset { UNSET } else { 0 };
        registers
    }

    #[inline(always)]
    pub(super) fn get<T: InRegisters>(&self, first: Register) -> T {
        T::read(self, first)
    }

    #[inline(always)]
    pub(super) fn set(&mut self, first: Register, value: impl InRegisters) {
        value.write(self, first);
    }

    /// What a register holds, as a cell would hold it.
    #[inline]
    pub(super) fn value(&self, register: Register, number: Number) -> Value {
        match (self[register], number) {
            (UNSET, _) if self[Register::BLANK] == UNSET => Value::Undefined,
            (word, Number::Integer) => Value::Ordinal(word),
            (word, Number::Double) => Value::Double(f64::from_bits(word as u64)),
        }
    }

    /// The word for a value. Only a stray pointer or an unchecked copy gives one that has none.
    #[inline]
    pub(super) fn word(&self, value: &Value, number: Number) -> Result<i64> {
        let blank = self[Register::BLANK];
        match (value, number) {
            (Value::Undefined, _) => Ok(blank),
            (&Value::Ordinal(word), Number::Integer) => Ok(word),
            (Value::Double(value), Number::Double) => Ok(value.to_bits() as i64),
            (&Value::Large(value), Number::Integer) => {
                Err(out_of_range(value.into(), (i64::MIN.into(), i64::MAX.into())))
            }
            _ => converted(value, number),
        }
    }
}

/// A number that a cast pointer has given the wrong kind is still read as a real.
#[cold]
fn converted(value: &Value, number: Number) -> Result<i64> {
    let double = match (value, number) {
        (&Value::Ordinal(value), Number::Double) => value as f64,
        (&Value::Large(value), Number::Double) => value as f64,
        (Value::Extended(value), Number::Double) => value.to_f64(),
        _ => f64::NAN,
    };
    if double.is_finite() { Ok(double.to_bits() as i64) } else { Err(dangling()) }
}

impl Index<Register> for Registers {
    type Output = i64;

    #[inline(always)]
    fn index(&self, register: Register) -> &i64 {
        &self.0[usize::from(register.0)]
    }
}

impl IndexMut<Register> for Registers {
    #[inline(always)]
    fn index_mut(&mut self, register: Register) -> &mut i64 {
        &mut self.0[usize::from(register.0)]
    }
}

/// A value that lies in one register, or in several that follow each other.
pub(super) trait InRegisters: Copy {
    const WORDS: u16;

    fn read(registers: &Registers, first: Register) -> Self;

    fn write(self, registers: &mut Registers, first: Register);
}

macro_rules! in_registers {
    ($($ty:ty, $count:literal: |$words:pat_param| $read:expr, |$value:pat_param| $write:expr;)*) => {$(
        impl InRegisters for $ty {
            const WORDS: u16 = $count;

            #[inline(always)]
            fn read(registers: &Registers, first: Register) -> Self {
                let $words: [i64; $count] = std::array::from_fn(|n| registers[first.plus(n as u16)]);
                $read
            }

            #[inline(always)]
            fn write(self, registers: &mut Registers, first: Register) {
                let $value = self;
                let words: [i64; $count] = $write;
                (0..).zip(words).for_each(|(n, word)| registers[first.plus(n)] = word);
            }
        }
    )*};
}

in_registers! {
    i64, 1: |[word]| word, |word| [word];
    f64, 1: |[word]| f64::from_bits(word as u64), |double| [double.to_bits() as i64];
    Real, 2: |words| Real::from_words(words), |real| real.to_words();
    Address, 2:
        |[block, offset]| {
            Address { block: block as u32, generation: (block >> 32) as u32, offset: offset as u32 }
        },
        |it| [i64::from(it.block) | i64::from(it.generation) << 32, it.offset.into()];
    Members, 4:
        |[a, b, c, d]| {
            Members([[a, b], [c, d]].map(|[low, high]| u128::from(low as u64) | (high as u128) << 64))
        },
        |members| members.words();
}
