//! [`Value`]: what one 16-byte cell of `memory` holds, for all of the interpreter. The type of
//! sets is here too. An array or a record is a run of cells.

use std::cell::RefCell;
use std::rc::Rc;

use super::address::{Address, Counted, OwnedBlock};
use super::charge::Charge;
use super::fault::Fault;
use super::file::FileVariable;
pub(super) use super::text::Text;
use super::trail::Trail;
use crate::ir::{Literal, Precision, Real, RoutineId, Type, TypeId};

#[derive(Clone, Default)]
// The variants that own nothing come first, so that one comparison of the tag finds them.
#[repr(u32)]
pub(super) enum Value {
    /// No value, which outside ISO Pascal reads as zero, empty or nil.
    #[default]
    Undefined,
    Ordinal(i64),
    /// A `double`, or a `single` widened.
    Double(f64),
    Extended(Real),
    Nil,
    Address(Address),
    /// A routine, and the index of the frame of the routine that encloses it.
    Closure(RoutineId, u32),
    /// The hidden cell of a variant part. A variant is `fixed` by the long form of `new`.
    Selector {
        variant: u32,
        fixed: bool,
    },
    /// The cell before a variable in the `slab`.
    Header(Header),
    /// Shared until one of its holders changes it.
    String(Rc<Text>),
    Set(Rc<Set>),
    /// The number of the block is here too, which saves a load on the way to an element.
    DynamicArray(u32, Rc<OwnedBlock>),
    File(Rc<RefCell<File>>),
    /// A `qword` above the greatest `int64`. Every smaller one is an `Ordinal`.
    Large(u64),
    /// A pointer that is untyped, or whose type is not that of the cells that it points to.
    View(Rc<View>),
    /// A method, and the object for its first parameter.
    Method(Rc<Method>),
    /// A value of an interface.
    Counted(Rc<Counted>),
    /// What a handler has caught.
    Raised(Rc<Raised>),
}

/// What is known of a block of the heap besides its cells.
#[derive(Clone, Copy, Default)]
pub(super) struct Header {
    pub(super) generation: u32,
    /// How many `var` parameters and `with` statements refer into it.
    pub(super) holds: u32,
    /// How many tags `new` had, if it was `new` that made the block.
    pub(super) tags: Option<u8>,
    /// Its size, if it is in the `slab`.
    pub(super) cells: u8,
}

impl Header {
    /// What it becomes when the block is freed.
    pub(super) fn freed(self) -> Self {
        Self { generation: self.generation.wrapping_add(1), cells: self.cells, ..Self::default() }
    }
}

pub(super) type File = FileVariable<Value>;

pub(super) struct Method {
    pub(super) routine: RoutineId,
    pub(super) object: Value,
    pub(super) _charge: Charge,
}

/// A pointer that counts in bytes.
#[derive(Clone)]
pub(super) struct View {
    pub(super) base: Base,
    pub(super) offset: i64,
    pub(super) _charge: Charge,
}

/// What a [`View`] counts from.
#[derive(Clone)]
pub(super) enum Base {
    /// A variable of a type that is no array, and those of that type beside it.
    Variable(Address, TypeId),
    /// A block from `GetMem`.
    Raw(Address),
    /// The first character of the string variable, which has this capacity.
    Characters(Address, Option<u8>),
    /// The first character of a string that no variable holds.
    Text(Rc<Text>),
}

/// An exception or a run-time error on its way to a handler, or in one.
#[derive(Clone)]
pub(super) struct Raised {
    pub(super) fault: Fault,
    /// Free Pascal's number for the fault.
    pub(super) number: i64,
    pub(super) object: Option<Address>,
    /// The last address that was used before it.
    pub(super) last_used: Address,
    /// The calls that it has come through.
    pub(super) trail: Trail,
    pub(super) _charge: Charge,
}

pub(super) const CELL_BYTES: u64 = size_of::<Value>() as u64;
const _: () = assert!(CELL_BYTES == 16);

impl Value {
    /// Whether it owns nothing, and so needs no dropping.
    #[inline(always)]
    pub(super) fn is_plain(&self) -> bool {
        use Value::*;
        matches!(
            self,
            Undefined | Ordinal(_) | Double(_) | Extended(_) | Nil | Address(_) | Closure(..)
        )
    }

    /// An assignment that calls nothing where the old value is plain.
    #[inline(always)]
    pub(super) fn put(&mut self, new: Self) {
        if !self.is_plain() {
            self.clear();
        }
        std::mem::forget(std::mem::replace(self, new));
    }

    /// An assignment that is made only if the old value is plain. The new one must be.
    #[inline(always)]
    pub(super) fn put_over_plain(&mut self, new: Self) -> Option<()> {
        let new = std::mem::ManuallyDrop::new(new);
        self.is_plain().then(|| {
            std::mem::forget(std::mem::replace(self, std::mem::ManuallyDrop::into_inner(new)));
        })
    }

    /// Copies only the bytes that the value has: a whole cell, read just after a part of it was
    /// written, stalls the processor.
    #[inline(always)]
    pub(super) fn put_copy(&mut self, other: &Self) {
        match *other {
            Self::Ordinal(value) => self.put(Self::Ordinal(value)),
            Self::Double(value) => self.put(Self::Double(value)),
            _ => self.put(other.clone()),
        }
    }

    #[inline(never)]
    pub(super) fn clear(&mut self) {
        *self = Self::Undefined;
    }

    pub(super) fn of_literal(literal: &Literal, ty: &Type) -> Self {
        match (literal, ty) {
            (Literal::Ordinal(value), _) => Self::Ordinal(*value),
            (Literal::Real(real), Type::Real { precision: Precision::Extended }) => {
                Self::Extended(*real)
            }
            (Literal::Real(real), _) => Self::Double(real.to_f64()),
            (Literal::String(bytes), _) => bytes.clone().into(),
            (Literal::Set(members), _) => Members::from_iter(members.iter().copied()).into(),
            (Literal::Nil, _) => Self::Nil,
            (Literal::Large(value), _) => Self::Large(*value),
        }
    }
}

impl From<i64> for Value {
    fn from(value: i64) -> Self {
        Self::Ordinal(value)
    }
}

impl Value {
    /// A number that an `int64` or a `qword` holds.
    pub(super) fn whole(value: i128) -> Self {
        value.try_into().map_or(Self::Large(value as u64), Self::Ordinal)
    }

    /// What is left of these bits in an ordinal type.
    pub(super) fn wrapped(bits: i64, ty: &Type) -> Self {
        if ty.is_large() { Self::whole((bits as u64).into()) } else { ty.wrap(bits).into() }
    }

    pub(super) fn view(base: Base, offset: i64) -> Self {
        Self::View(Rc::new(View { base, offset, _charge: Charge::new(0) }))
    }
}

impl From<bool> for Value {
    fn from(value: bool) -> Self {
        Self::Ordinal(value.into())
    }
}

impl From<Vec<u8>> for Value {
    fn from(bytes: Vec<u8>) -> Self {
        Self::String(Rc::new(bytes.into()))
    }
}

impl From<Members> for Value {
    fn from(members: Members) -> Self {
        Self::Set(Rc::new(Set { members, _charge: Charge::new(0) }))
    }
}

pub(super) struct Set {
    pub(super) members: Members,
    _charge: Charge,
}

/// Member `n` is bit `n % 128` of word `n / 128`.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Members(pub(super) [u128; 2]);

impl Members {
    /// Those from `low` to `high`.
    pub(super) fn range(low: u8, high: u8) -> Self {
        let below = |end: u32| {
            let word = |start| u128::MAX.checked_shl(end.saturating_sub(start)).unwrap_or(0);
            Self([!word(0), !word(128)])
        };
        below(u32::from(high) + 1).combine(below(low.into()), |all, before| all & !before)
    }

    #[inline]
    pub(super) fn holds(self, member: i64) -> bool {
        u8::try_from(member).is_ok_and(|n| self.0[usize::from(n / 128)] >> (n % 128) & 1 == 1)
    }

    /// As four registers hold it.
    pub(super) fn words(self) -> [i64; 4] {
        let [low, high] = self.0;
        [low as i64, (low >> 64) as i64, high as i64, (high >> 64) as i64]
    }

    pub(super) fn iter(self) -> impl Iterator<Item = u8> {
        let mut words = self.0;
        std::iter::from_fn(move || {
            let (start, word) =
                [0, 128].into_iter().zip(&mut words).find(|(_, word)| **word != 0)?;
            let bit = word.trailing_zeros();
            *word &= *word - 1;
            Some(start + bit as u8)
        })
    }

    pub(super) fn combine(self, other: Self, bits: impl Fn(u128, u128) -> u128) -> Self {
        Self([0, 1].map(|word| bits(self.0[word], other.0[word])))
    }
}

impl FromIterator<u8> for Members {
    fn from_iter<I: IntoIterator<Item = u8>>(members: I) -> Self {
        let mut words = [0; 2];
        for member in members {
            words[usize::from(member / 128)] |= 1 << (member % 128);
        }
        Self(words)
    }
}
