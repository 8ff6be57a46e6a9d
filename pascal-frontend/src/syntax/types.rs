//! The nodes of the syntax tree for types as they are written. The parser builds them, and the
//! checker resolves them.

use super::{Directive, Expression, Name, Range, Signature, Structure};
use crate::Span;

/// A type.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Type {
    /// Its form.
    pub kind: TypeKind,
    /// Whether `packed` stands before it.
    pub packed: bool,
    /// Where it is written.
    pub span: Span,
    /// The hints and attributes of the definition that gives it a name.
    pub directives: Vec<Directive>,
}

/// The forms of a type.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum TypeKind {
    /// `integer`
    Named(Name),
    /// `(red, green = 5)`
    Enumeration(Vec<(Name, Option<Expression>)>),
    /// `1..9`
    Subrange(Box<Expression>, Box<Expression>),
    /// `string[20]`
    ShortString(Box<Expression>),
    /// `string`
    String {
        /// Whether `{$H+}` is in force.
        is_long: bool,
    },
    /// `array[i, j] of t`. With no index types it is a dynamic or open array.
    Array(Vec<Type>, Box<Type>),
    /// `array[low..high: integer] of t`
    Conformant(Vec<Bounds>, Box<Type>),
    /// `record ... end`
    Record(Box<FieldList>),
    /// `set of t`
    Set(Box<Type>),
    /// `file of t`
    File(Box<Type>),
    /// `^t`
    Pointer(Box<Type>),
    /// `function(x: real): real`
    Routine(Box<Signature>),
    /// A class, object, interface or helper, or a record with more than fields.
    Structure(Box<Structure>),
    /// `class of t`
    ClassOf(Box<Type>),
    /// `Shapes.TPoint`: a name in a unit or in another type.
    Qualified(Box<Type>, Name),
    /// The right side of `generic TList<T> = ...`, with the parameters from the left.
    Generic(Vec<TypeParameters>, Box<Type>),
    /// `specialize TList<integer>`, or the same without the keyword.
    Specialized(Box<Type>, Vec<Type>),
    /// `type integer`, or with a code page `type AnsiString(1252)`.
    Distinct(Box<Type>, Option<Box<Expression>>),
    /// `file`
    UntypedFile,
    /// `array of const`
    ArrayOfConst,
    /// No type is written: for an untyped parameter, or an inline variable that takes its value's.
    Omitted,
    /// A constant as an argument of a generic.
    Constant(Box<Expression>),
}

/// `T, U: constraints` between `<` and `>`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct TypeParameters {
    /// Their names.
    pub names: Vec<Name>,
    /// The types after the colon.
    pub constraints: Vec<Type>,
    /// `class`, `record` or `constructor` after the colon, and `const` before the names.
    pub directives: Vec<Directive>,
}

/// `low..high: index` in a conformant array.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Bounds {
    /// The name of the lower bound.
    pub low: Name,
    /// The name of the upper bound.
    pub high: Name,
    /// The name of their type.
    pub index: Name,
}

/// The inside of a record or a variant.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct FieldList {
    /// The fixed part.
    pub fixed: Vec<Fields>,
    /// What follows `case`.
    pub variant_part: Option<VariantPart>,
}

/// `a, b: type` in a record.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Fields {
    /// Their names.
    pub names: Vec<Name>,
    /// Their type.
    pub ty: Type,
    /// Their hints and attributes.
    pub directives: Vec<Directive>,
}

/// `case tag: type of ...` in a record.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct VariantPart {
    /// The name of the tag field.
    pub tag: Option<Name>,
    /// The type of the tag.
    pub tag_type: Type,
    /// The variants.
    pub variants: Vec<Variant>,
    /// From `case` on.
    pub span: Span,
}

/// `labels: (fields)`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Variant {
    /// The values that select it.
    pub labels: Vec<Range>,
    /// Its fields.
    pub fields: FieldList,
    /// Where it is written.
    pub span: Span,
}

impl TypeKind {
    pub(crate) fn at(self, span: Span) -> Type {
        Type { kind: self, packed: false, span, directives: Vec::new() }
    }
}
