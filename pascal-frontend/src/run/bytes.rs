//! Converts variables to and from the bytes that Free Pascal would give them. Typed files,
//! `FillChar`, `Move` and variants that share storage call it. References have no bytes here: they
//! are written as zeros, and read as nil.

use super::address::Address;
use super::fault::Result;
use super::layout::length;
use super::machine::Machine;
use super::records::Record;
use super::value::{Members, Text, Value};
use crate::ir::{Precision, Real, Type, TypeId, Variant};

impl Machine<'_, '_> {
    /// Zero bytes, as many as a variable of the type has.
    pub(super) fn blank_bytes(&mut self, ty: TypeId) -> Result<Vec<u8>> {
        let size = self.program.sizes[ty.index()];
        self.memory.require_room(size)?;
        Ok(vec![0; size as usize])
    }

    pub(super) fn bytes_of(&mut self, address: Address, ty: TypeId) -> Result<Vec<u8>> {
        let mut bytes = self.blank_bytes(ty)?;
        self.encode(address, ty, &mut bytes)?;
        Ok(bytes)
    }

    /// Gives a variant's fields the bytes of the variant that is active in its place.
    pub(super) fn reinterpret(&mut self, record: Record, variant: Variant) -> Result<()> {
        let bytes = self.bytes_of(record.address, record.ty)?;
        self.decode_fields(record, Some(variant), &bytes)
    }

    /// `bytes` starts where the variable does, and may go on past it.
    fn encode(&mut self, address: Address, ty: TypeId, bytes: &mut [u8]) -> Result<()> {
        let program = self.program;
        let bytes = &mut bytes[..program.sizes[ty.index()] as usize];
        match program[ty] {
            Type::Array { index, element } => {
                for (cell, byte) in self.element_offsets(index, element) {
                    self.encode(address.plus(cell), element, &mut bytes[byte..])?;
                }
            }
            Type::Record { .. } => self.encode_record(Record::new(program, address, ty), bytes)?,
            ref ty => encode_cell(self.memory.cell(address)?, ty, bytes),
        }
        Ok(())
    }

    fn encode_record(&mut self, record: Record, bytes: &mut [u8]) -> Result<()> {
        let mut active = Vec::new();
        for part in 0..record.parts.len() {
            active.push(self.active(record, part)?);
        }
        for (index, field) in record.fields.iter().enumerate() {
            // With no variant active, all were read from the same bytes, or none has a value.
            let counts = |variant: Variant| active[variant.part].is_none_or(|i| i == variant.index);
            if record.enclosing(field.variant).all(counts) {
                let address = self.field_address(record, index);
                self.encode(address, field.ty, &mut bytes[field.offset as usize..])?;
            }
        }
        Ok(())
    }

    pub(super) fn decode(&mut self, address: Address, ty: TypeId, bytes: &[u8]) -> Result<()> {
        let program = self.program;
        let bytes = &bytes[..program.sizes[ty.index()] as usize];
        match program[ty] {
            Type::Array { index, element } => {
                for (cell, byte) in self.element_offsets(index, element) {
                    self.decode(address.plus(cell), element, &bytes[byte..])?;
                }
            }
            Type::Record { .. } => {
                self.decode_fields(Record::new(program, address, ty), None, bytes)?
            }
            ref ty => *self.memory.cell(address)? = decode_cell(ty, bytes),
        }
        self.memory.require_room(0)
    }

    /// Decodes the fields that lie `within` a variant, or all of them.
    fn decode_fields(
        &mut self,
        record: Record,
        within: Option<Variant>,
        bytes: &[u8],
    ) -> Result<()> {
        let is_wanted =
            |innermost| within.is_none_or(|v| record.enclosing(innermost).any(|o| o == v));
        for (index, field) in record.fields.iter().enumerate() {
            if is_wanted(field.variant) {
                let address = self.field_address(record, index);
                self.decode(address, field.ty, &bytes[field.offset as usize..])?;
            }
        }
        for (index, part) in record.parts.iter().enumerate() {
            if is_wanted(part.within) {
                *self.selector(record, index)? = Value::Undefined;
                if self.program.rules.checks_variants
                    && let Some(variant) =
                        self.tag(record, index)?.and_then(|tag| part.selected_by(tag))
                {
                    *self.selector(record, index)? =
                        Value::Selector { variant: variant as u32, fixed: false };
                }
            }
        }
        Ok(())
    }

    /// `FillChar`. A count past the variable's end goes on into those of its type that follow it, as
    /// in `FillChar(a[1], n, 0)`.
    pub(super) fn fill(
        &mut self,
        mut address: Address,
        ty: TypeId,
        count: u64,
        byte: u8,
    ) -> Result<()> {
        let (size, cells) = (self.program.sizes[ty.index()].max(1), self.layout.size(ty));
        for done in (0..count).step_by(size as usize) {
            if byte == 0 && count - done >= size {
                self.memory.cells(address, cells)?.fill(Value::Undefined);
            } else {
                let mut bytes = self.bytes_of(address, ty)?;
                bytes.iter_mut().take((count - done) as usize).for_each(|old| *old = byte);
                self.decode(address, ty, &bytes)?;
            }
            address = address.plus(cells);
        }
        Ok(())
    }

    /// `Move`, whose count may go on as that of `FillChar` does.
    pub(super) fn move_bytes(
        &mut self,
        (source, source_type): (Address, TypeId),
        (target, target_type): (Address, TypeId),
        count: u64,
    ) -> Result<()> {
        let [from, to] = [source_type, target_type].map(|mut ty| {
            while let Type::Array { element, .. } = self.program[ty] {
                ty = element;
            }
            ty
        });
        let [(from_size, from_cells), (to_size, to_cells)] =
            [from, to].map(|ty| (self.program.sizes[ty.index()].max(1), self.layout.size(ty)));
        // Whole elements of one type are copied as values, so that their references survive.
        if self.program[from] == self.program[to] && count.is_multiple_of(to_size) {
            let cells = count / to_size * to_cells;
            let values = self.memory.cells(source, cells)?.to_vec();
            self.memory.cells(target, cells)?.clone_from_slice(&values);
            return Ok(());
        }
        self.memory.require_room(count)?;
        let mut moved = Vec::new();
        for index in 0..count.div_ceil(from_size) {
            moved.extend(self.bytes_of(source.plus(index * from_cells), from)?);
        }
        moved.truncate(count as usize);
        for (index, part) in (0..).zip(moved.chunks(to_size as usize)) {
            let address = target.plus(index * to_cells);
            let mut bytes = self.bytes_of(address, to)?;
            bytes.iter_mut().zip(part).for_each(|(old, new)| *old = *new);
            self.decode(address, to, &bytes)?;
        }
        Ok(())
    }

    /// The offset of each element of an array, in cells and in bytes.
    fn element_offsets(
        &self,
        index: TypeId,
        element: TypeId,
    ) -> impl Iterator<Item = (u64, usize)> + use<> {
        let (cells, bytes) = (self.layout.size(element), self.program.sizes[element.index()]);
        (0..length(self.program.bounds(index))).map(move |n| (n * cells, (n * bytes) as usize))
    }
}

fn encode_cell(cell: &Value, ty: &Type, bytes: &mut [u8]) {
    let mut put = |source: &[u8]| bytes.iter_mut().zip(source).for_each(|(to, from)| *to = *from);
    match (cell, ty) {
        (Value::Ordinal(value), _) => put(&value.to_le_bytes()),
        (Value::Large(value), _) => put(&value.to_le_bytes()),
        (&Value::Double(value), Type::Real { precision: Precision::Single }) => {
            put(&(value as f32).to_le_bytes());
        }
        (Value::Double(value), _) => put(&value.to_le_bytes()),
        (Value::Extended(value), _) => put(&value.to_bytes()),
        (Value::String(text), &Type::String { capacity: Some(capacity) }) => {
            let length = text.len().min(capacity.into()) as u8;
            let stored = (0..capacity.into()).map(|index| text.byte(index));
            put(&std::iter::once(length).chain(stored).collect::<Vec<_>>());
        }
        (Value::Set(set), _) => {
            let mut bits = [0; 32];
            set.members
                .iter()
                .for_each(|member| bits[usize::from(member / 8)] |= 1 << (member % 8));
            put(&bits);
        }
        _ => {}
    }
}

fn decode_cell(ty: &Type, bytes: &[u8]) -> Value {
    fn padded<const N: usize>(bytes: &[u8]) -> [u8; N] {
        std::array::from_fn(|index| bytes.get(index).copied().unwrap_or(0))
    }
    // No real is infinite or not a number, so such bytes are read as zero.
    let finite = |value: f64| Value::Double(if value.is_finite() { value } else { 0.0 });
    match *ty {
        Type::Ordinal { .. } => Value::wrapped(i64::from_le_bytes(padded(bytes)), ty),
        Type::Real { precision: Precision::Single } => {
            finite(f32::from_le_bytes(padded(bytes)).into())
        }
        Type::Real { precision: Precision::Double } => finite(f64::from_le_bytes(padded(bytes))),
        Type::Real { .. } => Value::Extended(Real::from_bytes(padded(bytes))),
        Type::String { capacity: Some(capacity) } => {
            let mut text = Text::default();
            text.append(&bytes[1..]);
            text.set_length(bytes[0].min(capacity).into());
            Value::String(text.into())
        }
        Type::Set { .. } => {
            let bits: [u8; 32] = padded(bytes);
            Members::from_iter((0..=255).filter(|n| bits[usize::from(n / 8)] >> (n % 8) & 1 == 1))
                .into()
        }
        _ => Value::Undefined,
    }
}
