//! Translates the checked tree's types when lowering starts. Each keeps its number, and the types
//! that lowering adds, such as pointers, come after them.

use super::Lowerer;
use crate::checked::{self, Mode, Types};
use crate::ir::{Field, Ordinal, Precision, Type, TypeId, Variant, VariantPart};

impl From<checked::TypeId> for TypeId {
    fn from(id: checked::TypeId) -> Self {
        Self(id.0)
    }
}

pub(super) fn translate(types: &Types) -> Vec<Type> {
    (0..types.count() as u32).map(|id| translate_one(types, checked::TypeId(id))).collect()
}

fn translate_one(types: &Types, id: checked::TypeId) -> Type {
    use checked::Type as Source;
    let ordinal = |of| {
        let (low, high) = types.bounds(id).unwrap_or_default();
        Type::Ordinal { of, low, high, bits: if types.is_int65(id) { 65 } else { types.bits(id) } }
    };
    match types[types.host(id)] {
        Source::Integer { .. } | Source::Subrange { .. } => ordinal(Ordinal::Integer),
        Source::Boolean => ordinal(Ordinal::Boolean),
        Source::Char => ordinal(Ordinal::Char),
        Source::Enumeration(ref names) => ordinal(Ordinal::Enumeration(names.clone())),
        Source::Real(checked::Precision::Single) => Type::Real { precision: Precision::Single },
        Source::Real(checked::Precision::Double) => Type::Real { precision: Precision::Double },
        Source::Real(checked::Precision::Extended) => Type::Real { precision: Precision::Extended },
        Source::String { capacity } => Type::String { capacity },
        Source::Array { index, element, .. } => {
            Type::Array { index: index.into(), element: element.into() }
        }
        Source::Conformant { mut element, .. } | Source::OpenArray { mut element } => {
            while let Source::Conformant { element: inner, .. } = types[element] {
                element = inner;
            }
            Type::Pointer { target: element.into() }
        }
        Source::DynamicArray { element } => Type::DynamicArray { element: element.into() },
        Source::Record(ref record) => {
            let fields = record.fields.iter().zip(types.offsets_of(id)).map(|(field, offset)| {
                Field { name: field.name.clone(), ty: field.ty.into(), variant: None, offset }
            });
            let (mut fields, mut parts) = (fields.collect::<Vec<_>>(), Vec::new());
            list_variants(&record.layout, None, &mut fields, &mut parts);
            Type::Record { name: types.describe(id), fields, parts }
        }
        Source::Set { element, .. } => Type::Set { element: element.into() },
        Source::File { element, .. } => Type::File { element: element.into() },
        Source::Text => Type::Text,
        Source::Pointer(target) => Type::Pointer { target: target.into() },
        Source::Nil => Type::Pointer { target: checked::TypeId::CHAR.into() },
        Source::Routine(_) => Type::Routine,
        Source::Untyped => Type::Untyped,
        Source::Counted => Type::Counted,
    }
}

/// Lists the variant parts of `list`, which lies `within` a variant, and marks each field's variant.
fn list_variants(
    list: &checked::FieldList,
    within: Option<Variant>,
    fields: &mut [Field],
    parts: &mut Vec<VariantPart>,
) {
    let tag = list.variant_part.as_ref().and_then(|part| part.tag);
    for &field in list.fixed.iter().chain(&tag) {
        fields[field].variant = within;
    }
    let Some(source) = &list.variant_part else { return };
    let ranges = |variant: &checked::Variant| {
        variant.labels.iter().map(|range| (*range.start(), *range.end())).collect()
    };
    let part = parts.len();
    parts.push(VariantPart { tag, variants: source.variants.iter().map(ranges).collect(), within });
    for (index, variant) in source.variants.iter().enumerate() {
        list_variants(&variant.fields, Some(Variant { part, index }), fields, parts);
    }
}

impl Lowerer<'_> {
    pub(super) fn intern(&mut self, ty: Type) -> TypeId {
        *self.type_ids.entry(ty).or_insert_with_key(|ty| self.program.add_type(ty.clone()))
    }

    pub(super) fn pointer_to(&mut self, target: TypeId) -> TypeId {
        self.intern(Type::Pointer { target })
    }

    pub(super) fn widest_integer(&mut self) -> TypeId {
        self.intern(Type::Ordinal { of: Ordinal::Integer, low: i64::MIN, high: i64::MAX, bits: 64 })
    }

    pub(super) fn any_string(&mut self) -> TypeId {
        self.intern(Type::String { capacity: None })
    }

    /// The index type of each dimension whose bounds come with the argument.
    pub(super) fn open_indexes(&mut self, mut ty: checked::TypeId) -> Vec<TypeId> {
        if let checked::Type::OpenArray { .. } = self.source[ty] {
            return vec![self.widest_integer()];
        }
        let mut indexes = Vec::new();
        while let checked::Type::Conformant { index, element, .. } = self.source[ty] {
            indexes.push(index.into());
            ty = element;
        }
        indexes
    }

    pub(super) fn is_by_address(&self, mode: Mode, ty: checked::TypeId) -> bool {
        mode == Mode::Var
            || mode == Mode::Const && self.is_structured(ty)
            || self.source[ty] == checked::Type::Untyped
    }

    /// Whether values of the type may be too large to copy needlessly.
    pub(super) fn is_structured(&self, ty: checked::TypeId) -> bool {
        use checked::Type::{Array, Conformant, OpenArray, Record};
        matches!(self.source[ty], Array { .. } | Record(_) | Conformant { .. } | OpenArray { .. })
    }
}
