//! [`Value`]: what one 16-byte cell of `memory` holds, for all of the interpreter. The string and
//! set types are here too. An array or a record is a run of cells.

use std::cell::RefCell;
use std::rc::Rc;

use super::address::{Address, Counted, OwnedBlock};
use super::charge::Charge;
use super::fault::Fault;
use super::file::FileVariable;
use super::trail::Trail;
use crate::ir::{Literal, Precision, Real, RoutineId, Type, TypeId};

#[derive(Clone, Default)]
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
    /// Shared until one of its holders changes it.
    String(Rc<Text>),
    Set(Rc<Set>),
    DynamicArray(Rc<OwnedBlock>),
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
    /// An assignment, kept out of line since it may drop the old value.
    #[cold]
    #[inline(never)]
    pub(super) fn replace(&mut self, new: Self) {
        *self = new;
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

macro_rules! setters {
    ($($name:ident($variant:ident, $ty:ty)),*) => {
        /// A cell seldom changes its variant, so these usually write only the payload and drop
        /// nothing.
        impl Value {$(
            #[inline(always)]
            pub(super) fn $name(&mut self, new: $ty) {
                match self {
                    Self::$variant(old) => *old = new,
                    Self::Undefined => std::mem::forget(std::mem::replace(self, Self::$variant(new))),
                    _ => self.replace(Self::$variant(new)),
                }
            }
        )*}
    };
}

setters!(set_ordinal(Ordinal, i64), set_double(Double, f64), set_address(Address, Address));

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
        let charge = Charge::new(bytes.capacity() as u64);
        Self::String(Rc::new(Text { length: bytes.len(), bytes, charge }))
    }
}

impl From<Members> for Value {
    fn from(members: Members) -> Self {
        Self::Set(Rc::new(Set { members, _charge: Charge::new(0) }))
    }
}

/// A string. As in Turbo Pascal, characters may be stored past its length.
#[derive(Clone, Default)]
pub(super) struct Text {
    bytes: Vec<u8>,
    length: usize,
    charge: Charge,
}

impl Text {
    /// The byte at `index`, from 0, even past the length.
    pub(super) fn byte(&self, index: usize) -> u8 {
        self.bytes.get(index).copied().unwrap_or(0)
    }

    pub(super) fn set_byte(&mut self, index: usize, byte: u8) {
        self.make_room(index + 1);
        self.bytes[index] = byte;
    }

    pub(super) fn set_length(&mut self, length: usize) {
        self.make_room(length);
        self.length = length;
    }

    pub(super) fn append(&mut self, more: &[u8]) {
        let start = self.length;
        self.set_length(start + more.len());
        self.bytes[start..self.length].copy_from_slice(more);
    }

    fn make_room(&mut self, length: usize) {
        if self.bytes.len() < length {
            self.bytes.resize(length, 0);
            self.charge = Charge::new(length as u64);
        }
    }
}

impl std::ops::Deref for Text {
    type Target = [u8];

    fn deref(&self) -> &[u8] {
        &self.bytes[..self.length]
    }
}

pub(super) struct Set {
    pub(super) members: Members,
    _charge: Charge,
}

/// Member `n` is bit `n % 128` of word `n / 128`.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Members([u128; 2]);

impl Members {
    pub(super) fn holds(self, member: i64) -> bool {
        u8::try_from(member).is_ok_and(|n| self.0[usize::from(n / 128)] >> (n % 128) & 1 == 1)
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
