//! Checks record types and their variant parts, for `types`. The labels of variants follow the
//! rules of those of `case`, so `statements` calls that part too.

use std::collections::{BTreeMap, HashMap};
use std::ops::RangeInclusive;

use super::Checker;
use crate::checked::{Field, FieldList, Record, Type, TypeId, Variant, VariantPart};
use crate::diagnostic::Cause;
use crate::syntax::{self, Name};
use crate::tokens::NO_NAME;
use crate::{Extension, Span};

/// A record as its fields are found.
#[derive(Default)]
struct RecordBuilder {
    fields: Vec<Field>,
    by_name: HashMap<u32, usize>,
    /// The variants that enclose the next field.
    variants: Vec<usize>,
}

/// The labels so far of a `case` or a variant part, as `first -> (last, span)`.
pub(super) type Labels = BTreeMap<i64, (i64, Span)>;

impl Checker<'_> {
    pub(super) fn record(&mut self, list: &syntax::FieldList, packed: bool, span: Span) -> TypeId {
        self.scopes.open_record();
        let mut record = RecordBuilder::default();
        let layout = self.field_list(list, &mut record);

        // In the standard, a field's name means the field throughout its record.
        for name in self.scopes.close_record() {
            match record.by_name.get(&name.symbol) {
                Some(&field) if self.rules.standard_scopes => {
                    self.used_early(name.span, record.fields[field].span);
                }
                _ => self.scopes.note_use_in_record(name),
            }
        }
        let ty =
            self.add_type(Type::Record(Record { fields: record.fields, layout, packed }), span);
        if ty == TypeId::UNKNOWN || self.guesses.covers(span) {
            return TypeId::UNKNOWN;
        }
        self.types.add_fields(ty, record.by_name);
        ty
    }

    /// Adds a variant part to a record with methods, and gives the name and index of each new field.
    pub(super) fn add_variant_part(
        &mut self,
        part: &syntax::VariantPart,
        record: &mut Record,
    ) -> Vec<(Name, usize)> {
        let mut builder = RecordBuilder {
            fields: std::mem::take(&mut record.fields),
            ..RecordBuilder::default()
        };
        record.layout.variant_part = Some(self.variant_part(part, &mut builder));
        record.fields = builder.fields;
        let named = |(symbol, index): (u32, usize)| {
            (Name { symbol, span: record.fields[index].span }, index)
        };
        builder.by_name.into_iter().map(named).collect()
    }

    fn field_list(&mut self, list: &syntax::FieldList, record: &mut RecordBuilder) -> FieldList {
        let mut fixed = Vec::new();
        for syntax::Fields { names, ty, .. } in &list.fixed {
            let ty = self.resolve(ty);
            fixed.extend(names.iter().map(|&name| self.add_field(name, ty, record)));
        }
        let variant_part = list.variant_part.as_ref().map(|part| self.variant_part(part, record));
        FieldList { fixed, variant_part }
    }

    fn add_field(&mut self, name: Name, ty: TypeId, record: &mut RecordBuilder) -> usize {
        let (index, span) = (record.fields.len(), name.span);
        if name.symbol != NO_NAME
            && let Some(first) = record.by_name.insert(name.symbol, index)
        {
            self.duplicate(span, record.fields[first].span);
        }
        let variants = record.variants.clone();
        record.fields.push(Field { name: self.spell_name(name), span, ty, variants });
        index
    }

    fn variant_part(
        &mut self,
        part: &syntax::VariantPart,
        record: &mut RecordBuilder,
    ) -> VariantPart {
        let tag_type = match self.rules.standard_types {
            true => self.resolve_name(&part.tag_type),
            false => self.resolve(&part.tag_type),
        };
        let tag_type = self.require_ordinal(tag_type, part.tag_type.span);
        let tag = part.tag.map(|name| self.add_field(name, tag_type, record));
        let (mut variants, mut seen) = (Vec::new(), Labels::new());
        let mut is_sound = true;
        for variant in &part.variants {
            let labels = self.case_labels(&variant.labels, tag_type, &mut seen);
            is_sound &= labels.len() == variant.labels.len();
            record.variants.push(variants.len());
            variants.push(Variant { labels, fields: self.field_list(&variant.fields, record) });
            record.variants.pop();
        }
        if is_sound {
            self.check_coverage(&seen, tag_type, part.tag_type.span);
        }
        VariantPart { tag, tag_type, variants }
    }

    /// The labels must be values of the tag's type, and in the standard all of them.
    fn check_coverage(&mut self, labels: &Labels, tag_type: TypeId, span: Span) {
        let mut covered = 0_u64;
        for (&first, &(last, span)) in labels {
            if !self.types.contains(tag_type, (first, last)) {
                let value = if self.types.has(tag_type, first) { last } else { first };
                return self.error(span, self.out_of_range(value, tag_type));
            }
            covered = covered.saturating_add(last.abs_diff(first)).saturating_add(1);
        }
        if covered < self.types.values(tag_type) {
            self.allows(Extension::IncompleteVariants, span);
        }
    }

    /// The values of the labels of one variant or one arm of `case`, less those that are wrong.
    pub(super) fn case_labels(
        &mut self,
        labels: &[syntax::Range],
        ty: TypeId,
        seen: &mut Labels,
    ) -> Vec<RangeInclusive<i64>> {
        labels.iter().filter_map(|label| self.case_label(label, ty, seen)).collect()
    }

    fn case_label(
        &mut self,
        label: &syntax::Range,
        ty: TypeId,
        seen: &mut Labels,
    ) -> Option<RangeInclusive<i64>> {
        let span = label.span();
        if ty == TypeId::UNKNOWN {
            self.expression(&label.first);
            return None;
        }
        let (first, _) = self.ordinal_constant(&label.first, Some(ty))?;
        let last = match &label.last {
            Some(last) => self.ordinal_constant(last, Some(ty))?.0,
            None => first,
        };
        if first > last {
            self.error(span, Cause::EmptyRange { range: self.spell(span) });
            return None;
        }
        if let Some((&start, &(end, earlier))) = seen.range(..=last).next_back()
            && end >= first
        {
            let value = self.types.spell(first.max(start), ty);
            if !self.guesses.may_affect(span) {
                self.report(Cause::DuplicateCase { value }.at(span).related(earlier));
            }
            return None;
        }
        seen.insert(first, (last, span));
        Some(first..=last)
    }
}
