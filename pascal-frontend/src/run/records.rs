//! Finds the fields, tags and active variants of a record in memory. `variants`, `bytes` and
//! `library::heap` use it.

use super::address::Address;
use super::fault::Result;
use super::machine::Machine;
use super::value::Value;
use crate::ir::{Field, Operand, Program, Type, TypeId, Variant, VariantPart};

/// A record in memory.
#[derive(Clone, Copy)]
pub(super) struct Record<'a> {
    pub(super) address: Address,
    pub(super) ty: TypeId,
    pub(super) fields: &'a [Field],
    pub(super) parts: &'a [VariantPart],
}

impl<'a> Record<'a> {
    /// A type that is no record is treated as one with no fields.
    pub(super) fn new(program: &'a Program, address: Address, ty: TypeId) -> Self {
        match &program[ty] {
            Type::Record { fields, parts, .. } => Self { address, ty, fields, parts },
            _ => Self { address, ty, fields: &[], parts: &[] },
        }
    }

    /// `inner`, and each variant that it lies in.
    pub(super) fn enclosing(self, inner: Option<Variant>) -> impl Iterator<Item = Variant> + 'a {
        std::iter::successors(inner, move |variant| self.parts[variant.part].within)
    }

    /// The variants that the tags of `new` or `dispose` choose, outermost first.
    pub(super) fn selected_by_tags(self, tags: &[i64]) -> Vec<Variant> {
        let mut within = None;
        let choose = |&tag: &i64| {
            let part = self.parts.iter().position(|part| part.within == within)?;
            within = Some(Variant { part, index: self.parts[part].selected_by(tag)? });
            within
        };
        tags.iter().map_while(choose).collect()
    }
}

impl<'a> Machine<'a, '_> {
    /// The record that an operand points to.
    pub(super) fn record_at(&self, pointer: Operand) -> Result<Record<'a>> {
        Ok(Record::new(self.program, self.address(pointer)?, self.program.target_of(pointer)))
    }

    pub(super) fn field_address(&self, record: Record, field: usize) -> Address {
        record.address.plus(self.layout.field(record.ty, field))
    }

    pub(super) fn active(&mut self, record: Record, part: usize) -> Result<Option<usize>> {
        Ok(match *self.selector(record, part)? {
            Value::Selector { variant, .. } => Some(variant as usize),
            _ => None,
        })
    }

    /// The value of a variant part's tag field, if there is one and it is set.
    pub(super) fn tag(&mut self, record: Record, part: usize) -> Result<Option<i64>> {
        let Some(field) = record.parts[part].tag else { return Ok(None) };
        let cell = self.memory.cell(self.field_address(record, field))?;
        Ok(if let Value::Ordinal(tag) = *cell { Some(tag) } else { None })
    }

    pub(super) fn selector(&mut self, record: Record, part: usize) -> Result<&mut Value> {
        let offset = self.layout.selector(record.ty, record.fields.len(), part);
        self.memory.cell(record.address.plus(offset))
    }
}
