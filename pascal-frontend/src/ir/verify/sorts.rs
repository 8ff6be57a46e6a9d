//! The sorts of type that instructions and the run-time library ask for, and which types can be
//! copied to which.

use std::collections::HashMap;

use crate::ir::{Precision, Program, Type, TypeId, VariantPart};

/// Some types.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Sort {
    Ordinal,
    Real,
    Number,
    String,
    /// A string, or a character, which may be of any ordinal type.
    Characters,
    Printable,
    Set,
    Array,
    DynamicArray,
    Record,
    File,
    Text,
    TypedFile,
    Routine,
    Counted,
    Reference,
    /// Any type that can be copied.
    Value,
    Pointer,
    PointerTo(&'static Sort),
}

impl Sort {
    pub(super) fn has(self, program: &Program, ty: TypeId) -> bool {
        use Type as T;
        match (self, &program[ty]) {
            (
                Self::Ordinal | Self::Number | Self::Characters | Self::Printable,
                T::Ordinal { .. },
            )
            | (Self::Real | Self::Number | Self::Printable, T::Real { .. })
            | (Self::String | Self::Characters | Self::Printable, T::String { .. })
            | (Self::Set, T::Set { .. })
            | (Self::Array, T::Array { .. })
            | (Self::Array | Self::DynamicArray, T::DynamicArray { .. })
            | (Self::Record, T::Record { .. })
            | (Self::File | Self::Text, T::Text)
            | (Self::File | Self::TypedFile, T::File { .. })
            | (Self::Routine, T::Routine)
            | (Self::Counted, T::Counted)
            | (Self::Pointer, T::Pointer { .. }) => true,
            (Self::Reference, ty) => is_reference(ty),
            (Self::Value, ty) => !matches!(ty, T::Text | T::File { .. } | T::Untyped),
            (Self::PointerTo(sort), &T::Pointer { target }) => sort.has(program, target),
            _ => false,
        }
    }

    pub(super) fn describe(self) -> String {
        match self {
            Self::Ordinal => "an ordinal",
            Self::Real => "a real",
            Self::Number => "an ordinal or a real",
            Self::String => "a string",
            Self::Characters => "a string or a character",
            Self::Printable => "an ordinal, a real or a string",
            Self::Set => "a set",
            Self::Array => "an array",
            Self::DynamicArray => "a dynamic array",
            Self::Record => "a record",
            Self::File => "a file",
            Self::Text => "a text",
            Self::TypedFile => "a file that is no text",
            Self::Routine => "a routine",
            Self::Counted => "a counted reference",
            Self::Reference => "a pointer, a routine, a dynamic array or a counted reference",
            Self::Value => "neither a file nor untyped",
            Self::Pointer => "a pointer",
            Self::PointerTo(sort) => return format!("the address of {}", sort.describe()),
        }
        .to_owned()
    }
}

/// Whether `nil` is among a type's values.
pub(super) fn is_reference(ty: &Type) -> bool {
    matches!(ty, Type::Pointer { .. } | Type::DynamicArray { .. } | Type::Routine | Type::Counted)
}

/// A number for each type, which is the same for those whose values have the same form.
pub(super) struct Shapes(Vec<usize>);

/// A type less its names and bounds, with the shapes of its parts.
#[derive(PartialEq, Eq, Hash)]
enum Shape<'p> {
    Simple(std::mem::Discriminant<Type>),
    Real(Precision),
    Array(u64, usize),
    DynamicArray(usize),
    Record(Vec<usize>, &'p [VariantPart]),
}

impl Shapes {
    pub(super) fn new(program: &Program) -> Self {
        let (mut numbers, mut shapes) = (Vec::<usize>::new(), HashMap::new());
        for ty in &program.types {
            let shape = match *ty {
                Type::Real { precision } => Shape::Real(precision),
                Type::Array { index, element } => {
                    let (low, high) = program.bounds(index);
                    Shape::Array(high.abs_diff(low), numbers[element.index()])
                }
                Type::DynamicArray { element } => Shape::DynamicArray(numbers[element.index()]),
                Type::Record { ref fields, ref parts, .. } => Shape::Record(
                    fields.iter().map(|field| numbers[field.ty.index()]).collect(),
                    parts,
                ),
                _ => Shape::Simple(std::mem::discriminant(ty)),
            };
            let next = shapes.len();
            numbers.push(*shapes.entry(shape).or_insert(next));
        }
        Self(numbers)
    }

    /// Whether a value of one type can be copied to the other with no `convert`.
    pub(super) fn mix(&self, program: &Program, first: TypeId, second: TypeId) -> bool {
        let same = |a: TypeId, b: TypeId| self.0[a.index()] == self.0[b.index()];
        match (&program[first], &program[second]) {
            (&Type::Pointer { target: a }, &Type::Pointer { target: b }) => same(a, b),
            _ => same(first, second),
        }
    }
}
