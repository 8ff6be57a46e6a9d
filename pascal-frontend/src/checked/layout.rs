//! The size, alignment and field offsets that Free Pascal gives each type. The checker needs them
//! for `SizeOf` and casts, and `ir::lower` copies them for typed files.

use super::{FieldList, Precision, Record, Type, TypeId, Types};

impl Types {
    /// What is left of `value` in the bits that Free Pascal gives an ordinal type.
    pub fn wrap(&self, value: i64, ty: TypeId) -> i64 {
        let unused = 64 - self.bits(ty);
        if self.bounds(ty).is_some_and(|(low, _)| low < 0) {
            value << unused >> unused
        } else {
            ((value as u64) << unused >> unused) as i64
        }
    }

    /// The width that Free Pascal gives an ordinal type: 8, 16, 32 or 64.
    pub fn bits(&self, ty: TypeId) -> u32 {
        let least = match (&self[self.host(ty)], self.packings[self.host(ty).index()]) {
            (Type::Enumeration(_), 0) => 32,
            (_, bytes) => 8 * u32::from(bytes),
        };
        let (low, high) = self.bounds(ty).unwrap_or((i64::MIN, i64::MAX));
        let fits = |bits: &u32| match low {
            0.. => high < 1 << bits,
            _ => low >= -1 << (bits - 1) && high < 1 << (bits - 1),
        };
        [8, 16, 32].into_iter().find(fits).unwrap_or(64).max(least.min(32))
    }

    /// What `SizeOf` gives: the bytes that Free Pascal uses on a 64-bit machine.
    pub fn size_of(&self, ty: TypeId) -> u64 {
        self.layouts[ty.index()].0
    }

    /// The offset of each of a record's [fields](Record::fields) in those bytes.
    pub fn offsets_of(&self, record: TypeId) -> Vec<u64> {
        let packing = self.packings[record.index()];
        let Type::Record(record) = &self[record] else { return Vec::new() };
        let mut offsets = vec![0; record.fields.len()];
        self.fields_layout((record, packing), &record.layout, &mut offsets);
        offsets
    }

    /// The size and alignment of a type whose parts have theirs.
    pub(super) fn layout(&self, ty: TypeId) -> (u64, u64) {
        let packing = self.packings[ty.index()];
        match self[ty] {
            Type::Real(Precision::Single) => (4, 4),
            Type::Real(Precision::Extended) => (10, 16),
            Type::String { capacity: Some(capacity) } => (u64::from(capacity) + 1, 1),
            Type::Array { index, element, .. } => {
                let (size, alignment) = self.layouts[element.index()];
                (size.saturating_mul(self.values(index)), alignment)
            }
            Type::Record(ref record) => {
                let offsets = &mut vec![0; record.fields.len()];
                let (size, alignment) =
                    self.fields_layout((record, packing), &record.layout, offsets);
                (aligned(size, alignment), alignment)
            }
            Type::Set { element, .. } => match self.bounds(element) {
                // Members are counted from 0 here, which Free Pascal does only for a set that starts below 8.
                Some((..8, high)) if packing > 0 => {
                    let size = (high as u64 / 8 + 1).next_multiple_of(packing.into());
                    let size = if size == 3 { 4 } else { size };
                    (size, size.next_power_of_two().min(8))
                }
                Some((_, ..32)) => (4, 4),
                _ => (32, 8),
            },
            Type::File { .. } => (376, 8),
            Type::Text => (888, 8),
            Type::Untyped => (0, 1),
            _ => (u64::from(self.bits(ty) / 8), u64::from(self.bits(ty) / 8)),
        }
    }

    /// The size and alignment of a list of fields. Sets the offset of each from the list's start.
    fn fields_layout(
        &self,
        (record, packing): (&Record, u8),
        list: &FieldList,
        offsets: &mut [u64],
    ) -> (u64, u64) {
        let (mut end, mut widest) = (0, 1);
        let mut place = |(size, alignment): (u64, u64)| {
            let most = if packing == 0 { u64::MAX } else { packing.into() };
            let alignment = if record.packed { 1 } else { alignment.min(most) };
            let start = aligned(end, alignment);
            (end, widest) = (start.saturating_add(size), alignment.max(widest));
            start
        };
        let part = list.variant_part.as_ref();
        for field in list.fixed.iter().copied().chain(part.and_then(|part| part.tag)) {
            offsets[field] = place(self.layouts[record.fields[field].ty.index()]);
        }
        if let Some(part) = part {
            let layouts = part
                .variants
                .iter()
                .map(|v| self.fields_layout((record, packing), &v.fields, offsets));
            let start = place(layouts.fold((0, 1), |a, b| (a.0.max(b.0), a.1.max(b.1))));
            for variant in &part.variants {
                variant
                    .fields
                    .each(&mut |field| offsets[field] = offsets[field].saturating_add(start));
            }
        }
        (end, widest)
    }
}

impl FieldList {
    /// Visits each field, those of the variants too.
    pub(super) fn each(&self, visit: &mut impl FnMut(usize)) {
        self.fixed.iter().copied().for_each(&mut *visit);
        if let Some(part) = &self.variant_part {
            part.tag.into_iter().for_each(&mut *visit);
            part.variants.iter().for_each(|variant| variant.fields.each(visit));
        }
    }
}

fn aligned(offset: u64, alignment: u64) -> u64 {
    offset.checked_next_multiple_of(alignment).unwrap_or(u64::MAX)
}
