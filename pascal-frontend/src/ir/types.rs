//! The types of three-address code, which `lower` derives from those of the checked tree. Their
//! layout in memory is the back end's choice.

use serde::{Deserialize, Serialize};

use super::TypeId;

/// A type.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize)]
#[serde(tag = "kind", rename_all = "snake_case")]
#[non_exhaustive]
pub enum Type {
    /// The whole numbers from `low` to `high`, which stand for what `of` says.
    Ordinal {
        /// What the numbers stand for.
        of: Ordinal,
        /// The least.
        low: i64,
        /// The greatest.
        high: i64,
        /// The width that Free Pascal gives it, for casts, shifts and files: 8, 16, 32 or 64.
        /// It is 65 for what arithmetic on a `qword` gives. See [`Type::is_large`].
        bits: u32,
    },
    /// A floating-point number.
    Real {
        /// Its size.
        precision: Precision,
    },
    /// Bytes, with a length that varies.
    String {
        /// The greatest length, if there is one.
        capacity: Option<u8>,
    },
    /// A set of ordinals.
    Set {
        /// The type of the members.
        element: TypeId,
    },
    /// The address of a variable, or nil.
    Pointer {
        /// The variable's type.
        target: TypeId,
    },
    /// An array with bounds that are known before the program runs.
    Array {
        /// The ordinal type whose values index it.
        index: TypeId,
        /// The type of the elements.
        element: TypeId,
    },
    /// A counted reference to an array that is indexed from 0, or nil.
    DynamicArray {
        /// The type of the elements.
        element: TypeId,
    },
    /// A record.
    Record {
        /// Its name in the source, or `record`.
        name: String,
        /// Every field, those of variants too, in the order of the source.
        fields: Vec<Field>,
        /// The variant parts, each after the one that it lies in.
        parts: Vec<VariantPart>,
    },
    /// A file of components.
    File {
        /// The type of the components.
        element: TypeId,
    },
    /// A file of lines.
    Text,
    /// A routine, with the activation in which it finds its outer variables.
    Routine,
    /// Bytes of no known type. Only a pointer or a file refers to it.
    Untyped,
    /// A pointer to an object, whose copies are counted: see
    /// [`Builtin::Reference`](super::Builtin::Reference).
    Counted,
}

/// What the numbers of an ordinal type stand for.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Ordinal {
    /// Themselves.
    Integer,
    /// 0 is false, and 1 is true.
    Boolean,
    /// Bytes.
    Char,
    /// These names, from 0.
    Enumeration(Vec<String>),
}

/// The size of a real.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Precision {
    /// 32 bits.
    Single,
    /// 64 bits. It is the only one that ISO programs use.
    Double,
    /// The 80 bits of the x87. A back end may use `Double` instead, and lose the last digits.
    Extended,
}

/// A field of a record.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize)]
#[non_exhaustive]
pub struct Field {
    /// Its name.
    pub name: String,
    /// Its type.
    #[serde(rename = "type")]
    pub ty: TypeId,
    /// The innermost variant that it lies in.
    pub variant: Option<Variant>,
    /// Where Free Pascal puts it, in bytes from the record's start. Files are stored so.
    pub offset: u64,
}

/// A `case` in a record.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize)]
#[non_exhaustive]
pub struct VariantPart {
    /// The index of the tag field.
    pub tag: Option<usize>,
    /// For each variant, the ranges of the tag's values that select it.
    pub variants: Vec<Vec<(i64, i64)>>,
    /// The variant that the part lies in.
    pub within: Option<Variant>,
}

/// One variant of a record.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[non_exhaustive]
pub struct Variant {
    /// The index of its part in the record.
    pub part: usize,
    /// Its index in the part.
    pub index: usize,
}

impl Type {
    /// The least and greatest values of an ordinal type.
    pub fn bounds(&self) -> Option<(i64, i64)> {
        match *self {
            Self::Ordinal { low, high, .. } => Some((low, high)),
            _ => None,
        }
    }

    /// Whether it also has the numbers from 2<sup>63</sup> to 2<sup>64</sup> - 1, which lie past its
    /// [`bounds`](Self::bounds). Only `qword` and `int65` do.
    pub fn is_large(&self) -> bool {
        matches!(
            self,
            Self::Ordinal { low: 0, high: i64::MAX, .. } | Self::Ordinal { bits: 65, .. }
        )
    }

    /// The least and greatest values of an ordinal type, large ones too.
    pub(crate) fn wide_bounds(&self) -> (i128, i128) {
        let (low, high) = self.bounds().unwrap_or((i64::MIN, i64::MAX));
        (low.into(), if self.is_large() { u64::MAX.into() } else { high.into() })
    }

    /// What is left of `value` in the bits of an ordinal type.
    pub(crate) fn wrap(&self, value: i64) -> i64 {
        match *self {
            Self::Ordinal { bits: 64.., .. } => value,
            Self::Ordinal { low: ..0, bits, .. } => value << (64 - bits) >> (64 - bits),
            Self::Ordinal { bits, .. } => value & (u64::MAX >> (64 - bits)) as i64,
            _ => value,
        }
    }

    /// What a pointer points to, or what an array, set or file holds.
    pub fn inner(&self) -> Option<TypeId> {
        match *self {
            Self::Pointer { target: inner }
            | Self::Set { element: inner }
            | Self::Array { element: inner, .. }
            | Self::DynamicArray { element: inner }
            | Self::File { element: inner } => Some(inner),
            _ => None,
        }
    }

    /// A value of an ordinal type as Pascal writes it in source.
    pub(crate) fn spell(&self, value: i64) -> String {
        let Self::Ordinal { of, .. } = self else { return value.to_string() };
        match (of, value) {
            (Ordinal::Boolean, 0 | 1) => (value == 1).to_string(),
            (Ordinal::Char, 0..=255) => super::spelling::quoted(&[value as u8]),
            (Ordinal::Enumeration(names), 0..) if value < names.len() as i64 => {
                names[value as usize].clone()
            }
            _ => value.to_string(),
        }
    }
}

impl VariantPart {
    /// The index of the variant that this value of the tag selects.
    pub fn selected_by(&self, tag: i64) -> Option<usize> {
        let holds = |&(low, high): &(i64, i64)| (low..=high).contains(&tag);
        self.variants.iter().position(|ranges| ranges.iter().any(holds))
    }
}
