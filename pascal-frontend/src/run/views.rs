//! Pointers that count in bytes: untyped ones, those into strings, and those that a cast has given
//! another type than their variable's. Memory is cells and not bytes, so such a pointer is a
//! [`View`], and each use converts the variables under it to Free Pascal's bytes and back. A cast
//! back to a type with the same cells gives an ordinary address again.

use std::rc::Rc;

use super::address::Address;
use super::fault::{Fault, Result};
use super::layout::{Layout, length};
use super::machine::Machine;
use super::memory::Raw;
use super::value::{Base, Text, Value, View};
use crate::ir::{Operand, Program, Type, TypeId, VariableId};

impl Machine<'_, '_> {
    /// The operand, if it is a view.
    pub(super) fn viewed(&self, pointer: Operand) -> Option<Rc<View>> {
        match self.slot(self.layout.slot(pointer)) {
            Value::View(view) => Some(view.clone()),
            _ => None,
        }
    }

    /// Any pointer as a view.
    pub(super) fn view(&self, pointer: Operand) -> Result<View> {
        if let Some(view) = self.viewed(pointer) {
            return Ok(View::clone(&view));
        }
        let (address, ty) = (self.address(pointer)?, self.program.target_of(pointer));
        if self.program[ty] == Type::Untyped {
            return Err(unsupported("using the bytes of an object"));
        }
        Ok(View {
            base: Base::Variable(address, innermost(self.program, ty)),
            offset: 0,
            _charge: Default::default(),
        })
    }

    /// `convert` to a pointer to `target`.
    pub(super) fn cast_pointer(&mut self, value: Operand, target: TypeId) -> Result<Value> {
        let view = match (self.value(value)?, self.type_of(value)) {
            (_, Type::String { .. }) => return Ok(Value::view(Base::Text(self.text(value)?), 0)),
            (Value::Counted(counted), _) => return Ok(Value::Address(counted.object)),
            (Value::Ordinal(0), _) => return Ok(Value::Nil),
            (Value::DynamicArray(_, array), &Type::DynamicArray { element }) => {
                let base = Base::Variable(array.address, innermost(self.program, element));
                View { base, offset: 0, _charge: Default::default() }
            }
            (Value::Address(_), &Type::Pointer { target: from })
                if !keeps_address(self.program, self.layout, from, target) =>
            {
                self.view(value)?
            }
            (Value::View(view), _) => View::clone(view),
            (other, _) => return Ok(other.clone()),
        };
        self.pointer_from(view, target)
    }

    /// A view as an ordinary address, if the cells under it are those of `target`.
    fn pointer_from(&mut self, view: View, target: TypeId) -> Result<Value> {
        let wanted = innermost(self.program, target);
        if self.program[target] != Type::Untyped
            && let Ok(Some((address, ty))) = self.variable_under(&view, wanted)
            && has_cells_of(self.program, self.layout, ty, wanted)
        {
            return Ok(Value::Address(address));
        }
        Ok(Value::View(Rc::new(view)))
    }

    /// The variable at whose start a view points. A new block from `GetMem` takes the type `first`.
    pub(super) fn variable_under(
        &mut self,
        view: &View,
        first: TypeId,
    ) -> Result<Option<(Address, TypeId)>> {
        let Some((address, ty)) = self.elements(&view.base, first)? else { return Ok(None) };
        let size = self.byte_size(ty);
        let address = address.shifted(view.offset / size, self.layout.size(ty));
        Ok((view.offset % size == 0).then_some((address, ty)))
    }

    fn elements(&mut self, base: &Base, first: TypeId) -> Result<Option<(Address, TypeId)>> {
        let address = match *base {
            Base::Variable(address, ty) => return Ok(Some((address, ty))),
            Base::Raw(address) => address,
            _ => return Ok(None),
        };
        let Some(Raw { bytes, element }) = self.memory.raw(address)? else {
            return Ok(None);
        };
        if element.is_none() {
            let count = bytes.div_ceil(self.byte_size(first) as u64);
            self.memory.resize(address, count.saturating_mul(self.layout.size(first)))?;
            self.memory.set_raw(address, Raw { bytes, element: Some(first) })?;
        }
        Ok(Some((address, element.unwrap_or(first))))
    }

    pub(super) fn byte_size(&self, ty: TypeId) -> i64 {
        let size = self.program.sizes.get(ty.index()).copied().unwrap_or(8);
        size.clamp(1, i64::MAX as u64) as i64
    }

    /// The pointer so many bytes after a view, for the variable `to`.
    pub(super) fn step_view(&mut self, to: VariableId, view: &View, bytes: i64) -> Result<()> {
        let view = View { offset: view.offset.saturating_add(bytes), ..view.clone() };
        self.set(to, Value::View(Rc::new(view)))
    }

    /// A number for a pointer, such that two pointers into one array differ as in Free Pascal.
    pub(super) fn pointer_number(&self, pointer: Operand) -> Result<i64> {
        let number = |address: Address, cells: u64, bytes: i64| {
            let index = i64::from(address.offset as i32) / cells.clamp(1, u32::MAX.into()) as i64;
            ((i64::from(address.block) + 1) << 32).wrapping_add(index.wrapping_mul(bytes))
        };
        let typed = |address, ty| number(address, self.layout.size(ty), self.byte_size(ty));
        Ok(match self.value(pointer)? {
            &Value::Address(address) => {
                typed(address, innermost(self.program, self.program.target_of(pointer)))
            }
            Value::View(view) => view.offset.wrapping_add(match view.base {
                Base::Variable(address, ty) => typed(address, ty),
                Base::Raw(address) => number(address, 1, 1),
                Base::Characters(address, _) => number(address, 1, 1 << 16),
                Base::Text(_) => 1 << 31,
            }),
            &Value::Ordinal(number) => number,
            Value::Closure(routine, _) => (routine.index() as i64) << 8,
            &Value::Large(number) => number as i64,
            Value::Counted(counted) => number(counted.object, 1, 1),
            _ => 0,
        })
    }

    /// Whether two pointers, of which at least one is a view, are equal.
    pub(super) fn same_pointer(&self, left: Operand, right: Operand) -> Result<bool> {
        let text = |side| match self.viewed(side).as_deref() {
            Some(View { base: Base::Text(text), .. }) => Some(Rc::as_ptr(text)),
            _ => None,
        };
        let start = |side| match self.value(side) {
            Ok(&Value::Address(address)) => Some(address),
            Ok(Value::View(view)) if view.offset == 0 => match view.base {
                Base::Variable(address, _) | Base::Raw(address) => Some(address),
                _ => None,
            },
            _ => None,
        };
        if let (Some(left), Some(right)) = (start(left), start(right)) {
            return Ok(left == right);
        }
        Ok(text(left) == text(right) && self.pointer_number(left)? == self.pointer_number(right)?)
    }

    pub(super) fn read_bytes(&mut self, view: &View, count: u64) -> Result<Vec<u8>> {
        self.memory.require_room(count)?;
        let (text, capacity) = match view.base {
            Base::Text(ref text) => (text.clone(), None),
            Base::Characters(address, capacity) => match self.memory.cell(address)? {
                Value::String(text) => (text.clone(), capacity),
                _ => (Rc::default(), capacity),
            },
            _ => {
                let mut bytes = Vec::new();
                self.each_element(view, count, false, |part| bytes.extend_from_slice(part))?;
                return Ok(bytes);
            }
        };
        let byte = |index: i64| match usize::try_from(index) {
            Ok(index) if index < text.len() || capacity.is_some() => text.byte(index),
            Ok(_) => 0,
            Err(_) => text.len() as u8,
        };
        Ok(characters(&text, capacity, view.offset, count)?.map(byte).collect())
    }

    pub(super) fn write_bytes(&mut self, view: &View, mut bytes: &[u8]) -> Result<()> {
        let count = bytes.len() as u64;
        let (address, capacity) = match view.base {
            Base::Text(_) => {
                return Err(unsupported("changing a string through a copy of its `PChar`"));
            }
            Base::Characters(address, capacity) => (address, capacity),
            _ => {
                return self.each_element(view, count, true, |part| {
                    part.copy_from_slice(bytes.split_off(..part.len()).unwrap_or_default())
                });
            }
        };
        let text = self.text_in(address)?;
        for (index, &byte) in characters(text, capacity, view.offset, count)?.zip(bytes) {
            match usize::try_from(index) {
                Ok(index) => text.set_byte(index, byte),
                Err(_) => text.set_length(byte.into()),
            }
        }
        self.memory.require_room(0)
    }

    /// Gives `visit` the part of each variable's bytes that lies among the `count` from the view on.
    fn each_element(
        &mut self,
        view: &View,
        mut count: u64,
        writes: bool,
        mut visit: impl FnMut(&mut [u8]),
    ) -> Result<()> {
        let (first, ty) =
            self.elements(&view.base, byte(self.program))?.ok_or(Fault::StrayPointer)?;
        if holds_reference(self.program, ty) {
            return Err(unsupported(
                "using the bytes of a pointer, an `ansistring` or a dynamic array",
            ));
        }
        let (size, cells) = (self.byte_size(ty), self.layout.size(ty));
        let mut address = first.shifted(view.offset.div_euclid(size), cells);
        let mut start = view.offset.rem_euclid(size) as usize;
        while count > 0 {
            self.memory.block(address)?;
            self.memory.cells(address, cells).map_err(|_| Fault::StrayPointer)?;
            let mut bytes = self.bytes_of(address, ty)?;
            let taken = count.min(size as u64 - start as u64);
            visit(bytes.get_mut(start..start + taken as usize).ok_or(Fault::StrayPointer)?);
            if writes {
                self.decode(address, ty, &bytes)?;
            }
            (address, start, count) = (address.plus(cells), 0, count - taken);
        }
        Ok(())
    }

    /// The characters from a pointer up to the first `#0`.
    pub(super) fn text_from(&mut self, pointer: Operand) -> Result<Vec<u8>> {
        if let Value::Nil | Value::Undefined = self.value(pointer)? {
            return Ok(Vec::new());
        }
        let (mut view, mut text) = (self.view(pointer)?, Vec::new());
        while let [byte @ 1..=255] = self.read_bytes(&view, 1)?[..] {
            text.push(byte);
            view.offset += 1;
        }
        Ok(text)
    }

    /// `Move`, or the instruction `move`, where either pointer may be a view.
    pub(super) fn move_viewed(
        &mut self,
        source: Operand,
        target: Operand,
        count: u64,
    ) -> Result<()> {
        let (source, target) = (self.view(source)?, self.view(target)?);
        if let Some(from) = self.variable_under(&source, byte(self.program))?
            && let Some(to) = self.variable_under(&target, from.1)?
            && self.program[from.1] == self.program[to.1]
        {
            return self.move_bytes(from, to, count);
        }
        let bytes = self.read_bytes(&source, count)?;
        self.write_bytes(&target, &bytes)
    }

    /// `FillChar` through a view.
    pub(super) fn fill_viewed(&mut self, view: &View, count: u64, value: u8) -> Result<()> {
        if let Base::Raw(address) = view.base
            && let Some(Raw { element: None, .. }) = self.memory.raw(address)?
            && value == 0
        {
            return Ok(());
        }
        if let Some((address, ty)) = self.variable_under(view, byte(self.program))? {
            return self.fill(address, ty, count, value);
        }
        self.memory.require_room(count)?;
        self.write_bytes(view, &vec![value; count as usize])
    }
}

fn byte(program: &Program) -> TypeId {
    program.byte().expect("every program has it")
}

pub(super) fn unsupported(what: &'static str) -> Box<Fault> {
    Fault::Unsupported { what }.into()
}

/// The indexes, from 0, of `count` characters. The length of a short string is at -1, and a long
/// one ends in `#0`.
fn characters(
    text: &Text,
    capacity: Option<u8>,
    first: i64,
    count: u64,
) -> Result<std::ops::Range<i64>> {
    let (low, high) = capacity.map_or((0, text.len() as i64 + 1), |most| (-1, most.into()));
    let end = first.saturating_add_unsigned(count);
    if low <= first && end <= high { Ok(first..end) } else { Err(Fault::StrayPointer.into()) }
}

fn innermost(program: &Program, mut ty: TypeId) -> TypeId {
    while let Type::Array { element, .. } = program[ty] {
        ty = element;
    }
    ty
}

fn holds_reference(program: &Program, ty: TypeId) -> bool {
    match &program[innermost(program, ty)] {
        Type::Record { fields, .. } => {
            fields.iter().any(|field| holds_reference(program, field.ty))
        }
        Type::String { capacity } => capacity.is_none(),
        ty => !matches!(ty, Type::Ordinal { .. } | Type::Real { .. } | Type::Set { .. }),
    }
}

/// Whether a cast from a pointer to `from` into one to `to` leaves an ordinary address as it is.
/// That of an object or a class always stays, so only those are ever untyped.
pub(super) fn keeps_address(program: &Program, layout: &Layout, from: TypeId, to: TypeId) -> bool {
    match &program[from] {
        Type::Untyped => true,
        Type::Record { fields, .. }
            if fields.first().is_some_and(|it| it.name.starts_with('$')) =>
        {
            true
        }
        _ => has_cells_of(program, layout, innermost(program, from), innermost(program, to)),
    }
}

/// Whether the cells of one type, or the first of them, are those of the other.
fn has_cells_of(program: &Program, layout: &Layout, actual: TypeId, wanted: TypeId) -> bool {
    /// Larger parts are not compared, since a type can double in size with each declaration.
    const MAX_CELLS: u64 = 1 << 16;
    let alike = |a: TypeId, b: TypeId| {
        a == b
            || layout.size(a) == layout.size(b)
                && layout.size(a) <= MAX_CELLS
                && has_cells_of(program, layout, a, b)
    };
    match (&program[actual], &program[wanted]) {
        _ if actual == wanted => true,
        (&Type::Ordinal { low: a, bits: m, .. }, &Type::Ordinal { low: b, bits: n, .. }) => {
            m == n && (a < 0) == (b < 0)
        }
        (Type::Pointer { .. }, Type::Pointer { .. })
        | (Type::Set { .. }, Type::Set { .. })
        | (Type::File { .. }, Type::File { .. })
        | (Type::DynamicArray { .. }, Type::DynamicArray { .. }) => true,
        (Type::String { capacity: a }, Type::String { capacity: b }) => a.is_some() == b.is_some(),
        (&Type::Array { index: i, element: a }, &Type::Array { index: j, element: b }) => {
            length(program.bounds(i)) == length(program.bounds(j)) && alike(a, b)
        }
        (Type::Record { fields: a, parts: p, .. }, Type::Record { fields: b, parts: q, .. }) => {
            p == q && a.iter().zip(b).all(|(a, b)| alike(a.ty, b.ty))
        }
        (a, b) => a == b,
    }
}
