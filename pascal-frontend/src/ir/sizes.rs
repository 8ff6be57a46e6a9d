//! The bytes that Free Pascal gives the types that are made after checking: by lowering, by a
//! `Builder`, or from JSON. Typed files, `Move` and casts depend on them.

use super::{Ordinal, Precision, Program, Type, TypeId};

/// What untyped memory is read as.
pub(super) const BYTE: Type = Type::Ordinal { of: Ordinal::Integer, low: 0, high: 255, bits: 8 };

impl Program {
    /// Adds a type, with the size that it has if nothing pads or packs it.
    pub(super) fn add_type(&mut self, ty: Type) -> TypeId {
        self.sizes.push(self.plain_size(&ty));
        self.types.push(ty);
        TypeId(self.types.len() as u32 - 1)
    }

    /// The type `byte`, which every program has.
    pub(crate) fn byte(&self) -> Option<TypeId> {
        self.types.iter().position(|ty| *ty == BYTE).map(|index| TypeId(index as u32))
    }

    /// Only a record or a set can have another size. A part that is not in the table counts as empty.
    pub(super) fn plain_size(&self, ty: &Type) -> u64 {
        let size = |id: TypeId| self.sizes.get(id.index()).copied().unwrap_or(0);
        let bounds = |id: TypeId| self.types.get(id.index()).and_then(Type::bounds);
        match *ty {
            Type::Ordinal { bits, .. } => u64::from(bits / 8),
            Type::Real { precision: Precision::Single } => 4,
            Type::Real { precision: Precision::Extended } => 10,
            Type::String { capacity: Some(capacity) } => u64::from(capacity) + 1,
            Type::Set { element } if matches!(bounds(element), Some((_, ..32))) => 4,
            Type::Set { .. } => 32,
            Type::Array { index, element } => {
                let length =
                    bounds(index).map_or(0, |(low, high)| high.abs_diff(low).saturating_add(1));
                size(element).saturating_mul(length)
            }
            Type::Record { ref fields, .. } => fields
                .iter()
                .map(|field| field.offset.saturating_add(size(field.ty)))
                .max()
                .unwrap_or(0),
            Type::File { .. } => 376,
            Type::Text => 888,
            Type::Untyped => 0,
            _ => 8,
        }
    }
}
