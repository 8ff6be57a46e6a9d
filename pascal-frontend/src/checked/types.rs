//! The types of the checked tree, and [`Types`], the table that holds them. The checker fills the
//! table, and back ends query it.

use std::ops::RangeInclusive;

use crate::Span;

/// A [`Type`] of a program. Two types are the same if their ids are.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct TypeId(pub(crate) u32);

/// The table of a program's types, indexed by [`TypeId`].
#[derive(Clone, Debug, Default)]
pub struct Types {
    types: Vec<Type>,
    names: Vec<Option<String>>,
    /// The size and alignment of each.
    pub(super) layouts: Vec<(u64, u64)>,
    /// For each, the number of the `{$packrecords}`, `{$packenum}` or `{$packset}` that bears on it, or 0.
    pub(super) packings: Vec<u8>,
}

/// A type. The first five are the ordinal types, whose values are numbers.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Type {
    /// A predefined type of whole numbers.
    Integer {
        /// The least value.
        low: i64,
        /// The greatest.
        high: i64,
    },
    /// `false` and `true`, which are 0 and 1.
    Boolean,
    /// A byte, from 0 to 255.
    Char,
    /// Names for the numbers from 0, as declared.
    Enumeration(Vec<String>),
    /// Some values of another ordinal type.
    Subrange {
        /// That type, which is no subrange.
        host: TypeId,
        /// The least value.
        low: i64,
        /// The greatest.
        high: i64,
    },
    /// A floating-point number.
    Real(Precision),
    /// Bytes with a length that varies, indexed from 1. Assignment copies them.
    String {
        /// The most bytes, or `None` for an `ansistring`, which has no bound.
        capacity: Option<u8>,
    },
    /// An array of one dimension. The strings of ISO Pascal are packed arrays of `char`.
    Array {
        /// An ordinal type.
        index: TypeId,
        /// The type of each element.
        element: TypeId,
        /// Whether it is declared `packed`.
        packed: bool,
    },
    /// A conformant array parameter, whose bounds come with each argument.
    Conformant {
        /// An ordinal type. It is an error if the argument's bounds lie outside it.
        index: TypeId,
        /// The type of each element, which may be conformant too.
        element: TypeId,
        /// Whether it is declared `packed`.
        packed: bool,
    },
    /// An open array parameter, indexed from 0, whose length comes with each argument.
    OpenArray {
        /// The type of each element.
        element: TypeId,
    },
    /// A reference to elements on the heap, indexed from 0. Assignment shares them.
    DynamicArray {
        /// The type of each element.
        element: TypeId,
    },
    /// A record.
    Record(Record),
    /// A set, whose members' numbers lie from 0 to 255.
    Set {
        /// An ordinal type. For the value of an expression it may be wider than 0 to 255.
        element: TypeId,
        /// Whether it is declared `packed`.
        packed: bool,
    },
    /// A file of components.
    File {
        /// The type of each.
        element: TypeId,
        /// Whether it is declared `packed`.
        packed: bool,
    },
    /// A file of characters in lines.
    Text,
    /// A pointer to a variable of this type.
    Pointer(TypeId),
    /// The type of `nil`.
    Nil,
    /// A procedure or function as a value: its code, and the variables that it can see.
    Routine(Signature),
    /// Bytes of no known type: what a `pointer` points to, an untyped parameter, or a component of
    /// an untyped file. It has no values.
    Untyped,
    /// An interface: a pointer to an object, whose copies are counted. See
    /// [`Builtin::Reference`](super::Builtin::Reference).
    Counted,
}

/// The format of a real, narrowest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Precision {
    /// 32 bits.
    Single,
    /// 64 bits: `real` and `double`.
    Double,
    /// 80 bits. A constant of this type stands for the shortest decimal that gives its `f64`.
    Extended,
}

/// The fields of a record.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Record {
    /// Every field, tags and those of variants too, in the order of the source.
    pub fields: Vec<Field>,
    /// How they are arranged.
    pub layout: FieldList,
    /// Whether it is declared `packed`.
    pub packed: bool,
}

/// A field of a record.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Field {
    /// The name as declared.
    pub name: String,
    /// The name in its declaration.
    pub span: Span,
    /// Its type.
    pub ty: TypeId,
    /// The index of each variant that it lies in, outermost first. Empty in the fixed part.
    pub variants: Vec<usize>,
}

/// The fields of a record or of one variant.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct FieldList {
    /// The fixed fields, as indexes in [`Record::fields`].
    pub fixed: Vec<usize>,
    /// What follows `case`.
    pub variant_part: Option<VariantPart>,
}

/// Lists of fields, of which one at a time is active.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct VariantPart {
    /// The tag field, if it has a name, as an index in [`Record::fields`].
    pub tag: Option<usize>,
    /// The ordinal type of the tag.
    pub tag_type: TypeId,
    /// The variants.
    pub variants: Vec<Variant>,
}

/// One variant.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Variant {
    /// The values of the tag that select it.
    pub labels: Vec<RangeInclusive<i64>>,
    /// Its fields.
    pub fields: FieldList,
}

/// What a routine takes and gives.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Signature {
    /// The parameters, in order.
    pub parameters: Vec<Parameter>,
    /// A function's result.
    pub result: Option<TypeId>,
}

/// A parameter in a [`Signature`]. A procedural parameter is a value of type [`Type::Routine`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Parameter {
    /// The name as declared.
    pub name: String,
    /// The name in its declaration.
    pub span: Span,
    /// How it is passed.
    pub mode: Mode,
    /// Its type.
    pub ty: TypeId,
    /// The index of its group in the list: `(a, b: t; c: t)` has two.
    pub section: usize,
}

/// How a parameter is passed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Mode {
    /// As a copy.
    Value,
    /// As a value that the routine does not change, so that no copy need be made.
    Const,
    /// By reference: `var` and `out`.
    Var,
}

impl Types {
    /// How many types there are. Each [`TypeId::index`] is less.
    pub fn count(&self) -> usize {
        self.types.len()
    }

    /// The type of which this is a subrange, or else itself.
    pub fn host(&self, ty: TypeId) -> TypeId {
        match self[ty] {
            Type::Subrange { host, .. } => host,
            _ => ty,
        }
    }

    /// The least and greatest values of an ordinal type.
    pub fn bounds(&self, ty: TypeId) -> Option<(i64, i64)> {
        match &self[ty] {
            &Type::Integer { low, high } | &Type::Subrange { low, high, .. } => Some((low, high)),
            Type::Boolean => Some((0, 1)),
            Type::Char => Some((0, 255)),
            Type::Enumeration(names) => Some((0, names.len() as i64 - 1)),
            _ => None,
        }
    }

    /// The type of the elements of any array, string, set or file.
    pub fn element(&self, ty: TypeId) -> Option<TypeId> {
        match self[ty] {
            Type::Array { element, .. }
            | Type::Conformant { element, .. }
            | Type::OpenArray { element }
            | Type::DynamicArray { element }
            | Type::Set { element, .. }
            | Type::File { element, .. } => Some(element),
            Type::String { .. } | Type::Text => Some(TypeId::CHAR),
            _ => None,
        }
    }

    /// A value of an ordinal type as a program would write it: `7`, `'a'`, `true`, `red`.
    pub fn spell(&self, value: i64, ty: TypeId) -> String {
        match (&self[self.host(ty)], value) {
            (Type::Boolean, 0 | 1) => (value == 1).to_string(),
            (Type::Char, 39) => "''''".to_owned(),
            (Type::Char, 32..=126) => format!("'{}'", value as u8 as char),
            (Type::Char, _) => format!("chr({value})"),
            (Type::Enumeration(names), 0..) if value < names.len() as i64 => {
                names[value as usize].clone()
            }
            _ => value.to_string(),
        }
    }

    /// The type's name, or else how it is written, for a message.
    pub fn describe(&self, ty: TypeId) -> String {
        self.names[ty.index()].clone().unwrap_or_else(|| self.definition(ty))
    }

    /// How a type is written, even if it has a name.
    pub(crate) fn definition(&self, ty: TypeId) -> String {
        let prefix = |packed: bool| if packed { "packed " } else { "" };
        match self[ty] {
            Type::Integer { low, high } | Type::Subrange { low, high, .. } => {
                format!("{}..{}", self.spell(low, ty), self.spell(high, ty))
            }
            Type::Enumeration(ref names) if names.len() > 4 => {
                format!("({}, ...)", names[..3].join(", "))
            }
            Type::Enumeration(ref names) => format!("({})", names.join(", ")),
            Type::String { capacity: Some(capacity) } => format!("string[{capacity}]"),
            Type::Array { index, element, packed } => {
                let (index, element) = (self.describe(index), self.describe(element));
                format!("{}array[{index}] of {element}", prefix(packed))
            }
            Type::Conformant { index, element, packed } => {
                let (index, element) = (self.describe(index), self.describe(element));
                format!("{}array[low..high: {index}] of {element}", prefix(packed))
            }
            Type::OpenArray { element } | Type::DynamicArray { element } => {
                format!("array of {}", self.describe(element))
            }
            Type::Set { element, packed } => {
                format!("{}set of {}", prefix(packed), self.describe(element))
            }
            Type::File { element, packed } => {
                format!("{}file of {}", prefix(packed), self.describe(element))
            }
            Type::Pointer(target) => {
                format!("^{}", self.names[target.index()].as_deref().unwrap_or("..."))
            }
            Type::Routine(Signature { result: Some(_), .. }) => "function".to_owned(),
            Type::Routine(_) => "procedure".to_owned(),
            Type::Record(_) => "record".to_owned(),
            Type::Untyped => "untyped".to_owned(),
            Type::Counted => "interface".to_owned(),
            Type::String { .. } => "string".to_owned(),
            Type::Boolean | Type::Char | Type::Real(_) | Type::Text | Type::Nil => String::new(),
        }
    }

    pub(crate) fn add(&mut self, ty: Type, packing: u8) -> TypeId {
        self.packings.push(packing);
        let id = TypeId(self.types.len() as u32);
        self.types.push(ty);
        self.names.push(None);
        self.layouts.push(self.layout(id));
        id
    }

    /// How many values an ordinal type has, or `u64::MAX` if more.
    pub(crate) fn values(&self, ty: TypeId) -> u64 {
        self.bounds(ty).map_or(0, |(low, high)| high.abs_diff(low).saturating_add(1))
    }

    /// Gives a type its first name.
    pub(crate) fn name(&mut self, ty: TypeId, name: &str) {
        self.names[ty.index()].get_or_insert_with(|| name.to_owned());
    }

    /// Completes a pointer type whose target was declared after it.
    pub(crate) fn replace(&mut self, id: TypeId, ty: Type) {
        self.types[id.index()] = ty;
    }

    /// Keeps only the types that have a new number, after `renumber` has changed what each refers to.
    pub(crate) fn retain(&mut self, is_kept: &[bool], mut renumber: impl FnMut(&mut Type)) {
        let old = std::mem::take(self);
        let all = old
            .types
            .into_iter()
            .zip(old.names)
            .zip(old.layouts.into_iter().zip(old.packings))
            .zip(is_kept);
        for (((mut ty, name), (layout, packing)), _) in all.filter(|(_, is_kept)| **is_kept) {
            renumber(&mut ty);
            self.types.push(ty);
            self.names.push(name);
            self.layouts.push(layout);
            self.packings.push(packing);
        }
    }

    /// Whether it is `qword`, whose values go on past its [`bounds`](Self::bounds) to 2<sup>64</sup> - 1.
    pub fn is_qword(&self, ty: TypeId) -> bool {
        self.bounds(ty) == Some((0, i64::MAX))
    }

    /// Whether it is the type of arithmetic on a `qword`, which holds every `int64` and every `qword`.
    pub fn is_int65(&self, ty: TypeId) -> bool {
        self.names[ty.index()].as_deref() == Some("qword")
            && self.bounds(ty) == Some((i64::MIN, i64::MAX))
    }
}

impl TypeId {
    /// `boolean`.
    pub const BOOLEAN: Self = Self(0);
    /// `char`.
    pub const CHAR: Self = Self(1);
    /// `integer`, whose width depends on the dialect.
    pub const INTEGER: Self = Self(2);
    /// `real`.
    pub const REAL: Self = Self(3);
    /// `text`.
    pub const TEXT: Self = Self(4);

    /// The type's number, from 0. Only a pointer can refer to a type with a higher one.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl std::ops::Index<TypeId> for Types {
    type Output = Type;

    fn index(&self, id: TypeId) -> &Type {
        &self.types[id.index()]
    }
}
