//! Registers: bare 64-bit words that hold the integers, doubles and pointers whose address is never
//! taken.
//!
//! Each such variable has one register for all its activations, so a global, a local, a variable of
//! an enclosing routine and a constant are all read alike, by one load. A call saves those of its
//! routine's registers that an earlier activation may still want, and its return restores them.
//! Each also has a cell, through which its value passes when the general path runs an instruction.

use std::ops::{Index, IndexMut};

use super::address::Address;
use super::fault::{Result, dangling, out_of_range};
use super::handles::{self, Handles};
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
    /// The first of two that any op may use for a moment.
    pub(super) const SPARE: Self = Self(2);
    /// The first of those for the values within a statement.
    pub(super) const SCRATCH: Self = Self(4);
    /// The first of those for variables and constants.
    pub(super) const NAMED: Self = Self(512);

    #[inline(always)]
    pub(super) fn plus(self, count: u16) -> Self {
        Self(self.0.wrapping_add(count))
    }
}

/// The word of a variable that has no value. It is no number as a double and in no block as a
/// pointer, and no type whose variables get registers in ISO Pascal has it as an integer.
pub(super) const UNSET: i64 = 0x7ffc_5e75_0e75_e75e;

/// How registers hold nil, as words of 0. No block has its number.
pub(super) const NIL: Address = Address { block: u32::MAX, generation: 0, offset: 0 };

/// What a variable's registers hold.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Content {
    Integer,
    Double,
    /// It takes two.
    Pointer,
}

impl Content {
    /// The registers of a variable that start with this one.
    pub(super) fn registers(self, first: Register) -> impl Iterator<Item = Register> {
        (0..1 + u16::from(self == Self::Pointer)).map(move |index| first.plus(index))
    }
}

pub(super) struct Registers {
    words: Box<[i64; 1 << u16::BITS]>,
    pub(super) handles: Handles,
}

impl Registers {
    pub(super) fn new(has_unset: bool) -> Self {
        let words = vec![0; 1 << u16::BITS].try_into().expect("it has the array's length");
        let mut registers = Self { words, handles: Handles::default() };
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

    /// What a variable's registers hold, as a cell would hold it.
    #[inline]
    pub(super) fn value(&self, first: Register, content: Content) -> Value {
        match (self[first], content) {
            (UNSET, _) if self[Register::BLANK] == UNSET => Value::Undefined,
            (word, Content::Integer) => Value::Ordinal(word),
            (word, Content::Double) => Value::Double(f64::from_bits(word as u64)),
            (_, Content::Pointer) => match self.get(first) {
                NIL => Value::Nil,
                handle @ Address { block: handles::BLOCK, .. } => self.handles.get(handle),
                address => Value::Address(address),
            },
        }
    }

    /// The words for a value. Only a stray pointer or an unchecked copy gives one that has none.
    #[inline]
    pub(super) fn words(&mut self, value: &Value, content: Content) -> Result<[i64; 2]> {
        Ok(match (value, content) {
            (Value::Undefined, _) => [self[Register::BLANK]; 2],
            (&Value::Ordinal(word), Content::Integer) => [word, 0],
            (Value::Double(value), Content::Double) => [value.to_bits() as i64, 0],
            (Value::Nil, Content::Pointer) => pointer_words(NIL),
            (&Value::Address(address), Content::Pointer) => pointer_words(address),
            (_, Content::Pointer) => pointer_words(self.handles.add(value.clone())),
            _ => [converted(value, content)?, 0],
        })
    }

    /// Drops the values of handles that are neither in the first `count` registers nor in `saved`.
    pub(super) fn sweep(&mut self, count: usize, saved: &[i64]) {
        let words = self.words[..count].iter().chain(saved);
        self.handles.sweep(words.map(|&word| pointer_from([word, 0])));
    }
}

/// A number that a cast pointer has given the wrong kind is still read as a real.
#[cold]
fn converted(value: &Value, content: Content) -> Result<i64> {
    let double = match (value, content) {
        (&Value::Large(value), Content::Integer) => {
            return Err(out_of_range(value.into(), (i64::MIN.into(), i64::MAX.into())));
        }
        (&Value::Ordinal(value), Content::Double) => value as f64,
        (&Value::Large(value), Content::Double) => value as f64,
        (Value::Extended(value), Content::Double) => value.to_f64(),
        _ => f64::NAN,
    };
    if double.is_finite() { Ok(double.to_bits() as i64) } else { Err(dangling()) }
}

#[inline(always)]
fn pointer_words(Address { block, generation, offset }: Address) -> [i64; 2] {
    [i64::from(!block) | i64::from(generation) << 32, offset.into()]
}

#[inline(always)]
fn pointer_from([block, offset]: [i64; 2]) -> Address {
    Address { block: !block as u32, generation: (block >> 32) as u32, offset: offset as u32 }
}

impl Index<Register> for Registers {
    type Output = i64;

    #[inline(always)]
    fn index(&self, register: Register) -> &i64 {
        &self.words[usize::from(register.0)]
    }
}

impl IndexMut<Register> for Registers {
    #[inline(always)]
    fn index_mut(&mut self, register: Register) -> &mut i64 {
        &mut self.words[usize::from(register.0)]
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
    Address, 2: |words| pointer_from(words), |address| pointer_words(address);
    Members, 4:
        |[a, b, c, d]| {
            Members([[a, b], [c, d]].map(|[low, high]| u128::from(low as u64) | (high as u128) << 64))
        },
        |members| members.words();
}
