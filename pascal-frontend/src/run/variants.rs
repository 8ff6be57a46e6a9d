//! Switches and checks the active variant of a record, for `execute` and `library`. Setting a tag,
//! or writing a variant's field, makes that variant active. In ISO Pascal a field cannot be written
//! against its tag, and a newly active variant is undefined. Elsewhere fields may be set before the
//! tag, and variants with no tag share their bytes.

use super::address::Address;
use super::fault::{Fault, Result};
use super::machine::Machine;
use super::records::Record;
use super::value::Value;
use crate::ir::Variant;

impl Machine<'_, '_> {
    /// The address of a field, whose variants must be active or be made so.
    pub(super) fn field(&mut self, record: Record, field: usize, write: bool) -> Result<Address> {
        if !self.enter(record, record.fields[field].variant, write)? {
            return Err(Fault::InactiveVariant { field: record.fields[field].name.clone() }.into());
        }
        Ok(self.field_address(record, field))
    }

    /// Whether the variant may be used.
    fn enter(&mut self, record: Record, variant: Option<Variant>, write: bool) -> Result<bool> {
        let Some(variant) = variant else { return Ok(true) };
        let part = &record.parts[variant.part];
        if !self.enter(record, part.within, write)? {
            return Ok(false);
        }
        let (active, strict) =
            (self.active(record, variant.part)?, self.program.rules.checks_variants);
        if active == Some(variant.index) {
            return Ok(true);
        }
        if strict && self.tag(record, variant.part)?.is_some() {
            return Ok(false);
        }
        let shares_bytes = !strict && part.tag.is_none();
        if shares_bytes && active.is_some() {
            self.reinterpret(record, variant)?;
        }
        if write || shares_bytes {
            self.activate(record, variant.part, Some(variant.index))?;
        }
        Ok(write || shares_bytes || active.is_none())
    }

    /// Makes active the variant that a tag field, just set, selects.
    pub(super) fn select_variant(&mut self, record: Record, field: usize) -> Result<()> {
        for (index, part) in record.parts.iter().enumerate() {
            if part.tag == Some(field) {
                let variant = self.tag(record, index)?.and_then(|tag| part.selected_by(tag));
                self.activate(record, index, variant)?;
            }
        }
        Ok(())
    }

    fn activate(&mut self, record: Record, part: usize, variant: Option<usize>) -> Result<()> {
        let old = self.active(record, part)?;
        if old == variant {
            return Ok(());
        }
        if let Value::Selector { fixed: true, .. } = self.selector(record, part)? {
            return Err(Fault::FixedVariant.into());
        }
        if let Some(index) = old.filter(|_| self.program.rules.checks_variants) {
            self.undefine_variant(record, Variant { part, index })?;
        }
        let selector = |variant| Value::Selector { variant: variant as u32, fixed: false };
        *self.selector(record, part)? = variant.map_or(Value::Undefined, selector);
        Ok(())
    }

    /// Makes every field in a variant undefined.
    fn undefine_variant(&mut self, record: Record, variant: Variant) -> Result<()> {
        let lies_in = |innermost| record.enclosing(innermost).any(|outer| outer == variant);
        let is_held = self.memory.block(record.address)?.holds > 0;
        for (index, field) in record.fields.iter().enumerate().filter(|(_, f)| lies_in(f.variant)) {
            let (start, cells) = (self.field_address(record, index), self.layout.size(field.ty));
            let inside = |held: &Address| {
                held.block == start.block
                    && (start.offset..start.plus(cells).offset).contains(&held.offset)
            };
            if is_held && self.holds.iter().any(inside) {
                return Err(Fault::StillReferenced.into());
            }
            self.memory.cells(start, cells)?.fill(Value::Undefined);
        }
        for (index, _) in record.parts.iter().enumerate().filter(|(_, part)| lies_in(part.within)) {
            *self.selector(record, index)? = Value::Undefined;
        }
        Ok(())
    }

    /// Fixes the variants that the tags of `new` choose.
    pub(super) fn fix_variants(&mut self, record: Record, tags: &[i64]) -> Result<()> {
        for Variant { part, index } in record.selected_by_tags(tags) {
            *self.selector(record, part)? = Value::Selector { variant: index as u32, fixed: true };
        }
        Ok(())
    }

    /// Whether the tags of `dispose` agree with the variants that are active.
    pub(super) fn has_variants(&mut self, record: Record, tags: &[i64]) -> Result<bool> {
        for Variant { part, index } in record.selected_by_tags(tags) {
            if self.active(record, part)?.is_some_and(|active| active != index) {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
