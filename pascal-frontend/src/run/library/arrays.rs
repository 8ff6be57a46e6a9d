//! `SetLength`, `Copy`, `Insert` and `Delete` on dynamic arrays, and the copy of an open array that
//! is passed by value. `Machine::builtin` and `Machine::helper` call them.

use std::rc::Rc;

use crate::ir::{Builtin, Operand, TypeId};
use crate::run::address::{Address, OwnedBlock};
use crate::run::fault::{Fault, Result};
use crate::run::machine::Machine;
use crate::run::value::Value;

impl Machine<'_, '_> {
    pub(super) fn array_builtin(
        &mut self,
        builtin: Builtin,
        arguments: &[Operand],
    ) -> Result<Value> {
        let (operands, numbers) =
            arguments.split_at(if builtin == Builtin::Insert { 2 } else { 1 });
        let numbers = self.ordinals(numbers)?;
        let array = operands[operands.len() - 1];
        let ty = self.program.target_of(array);
        match (builtin, &numbers[..]) {
            (Builtin::Insert, &[index]) => {
                let part = elements(self.value(operands[0])?);
                self.splice(self.address(array)?, ty, index.max(0) as u64, 0, part)?;
            }
            (Builtin::Delete, &[index, count]) if index >= 0 && count > 0 => {
                self.splice(self.address(array)?, ty, index as u64, count as u64, None)?;
            }
            (Builtin::Delete, _) => {}
            (Builtin::SetLength, _) => self.set_lengths(self.address(array)?, ty, &numbers)?,
            _ => return self.copy_elements(array, ty, &numbers),
        }
        Ok(Value::Undefined)
    }

    /// At `index` in the array at `place`, puts `part` in, or else takes up to `count` elements out.
    fn splice(
        &mut self,
        place: Address,
        ty: TypeId,
        index: u64,
        count: u64,
        part: Option<Rc<OwnedBlock>>,
    ) -> Result<()> {
        let old = elements(self.memory.cell(place)?);
        let [length, added] = [&old, &part].map(|array| array.as_ref().map_or(0, |it| it.length));
        let [start, end] = [index, index.saturating_add(count)].map(|index| index.min(length));
        let (stride, rest) =
            (self.layout.size(self.program[ty].inner().unwrap_or(ty)), length - end);
        if start == end && added == 0 {
            return Ok(());
        }
        // The old elements are moved where no other variable shares them, so that adding at the
        // end in a loop takes linear time.
        drop(old);
        self.set_lengths(place, ty, &[(length + added) as i64])?;
        let Some(first) = elements(self.memory.cell(place)?).map(|array| array.address) else {
            return Ok(());
        };
        let tail = first.plus(start * stride);
        if let Some(part) = part {
            let cells = self.memory.cells(tail, (added + rest) * stride)?;
            cells.rotate_right((added * stride) as usize);
            return self.memory.copy(tail, part.address, added * stride);
        }
        let cells = self.memory.cells(tail, (length - start) * stride)?;
        cells.rotate_left(((end - start) * stride) as usize);
        self.set_lengths(place, ty, &[(start + rest) as i64])
    }

    /// Gives the dynamic array at `place` elements of its own, so many in each dimension.
    fn set_lengths(&mut self, place: Address, ty: TypeId, lengths: &[i64]) -> Result<()> {
        let (Some((&length, inner)), Some(element)) =
            (lengths.split_first(), self.program[ty].inner())
        else {
            return Ok(());
        };
        let length = u64::try_from(length).map_err(|_| Fault::argument("SetLength", length))?;
        let stride = self.layout.size(element);
        let array = match std::mem::replace(self.memory.cell(place)?, Value::Nil) {
            _ if length == 0 => return Ok(()),
            Value::DynamicArray(_, old) => match Rc::try_unwrap(old) {
                Ok(mut array) => {
                    self.memory.resize(array.address, length.saturating_mul(stride))?;
                    array.length = length;
                    array
                }
                Err(shared) => {
                    let array = self.memory.allocate_owned(length, stride)?;
                    let cells = length.min(shared.length) * stride;
                    self.memory.copy(array.address, shared.address, cells)?;
                    array
                }
            },
            _ => self.memory.allocate_owned(length, stride)?,
        };
        let first = array.address;
        *self.memory.cell(place)? = self.memory.dynamic_array(array);
        for index in 0..if inner.is_empty() { 0 } else { length } {
            self.set_lengths(first.plus(index), element, inner)?;
        }
        Ok(())
    }

    /// `Copy` of a dynamic array, with an index and a count if they are given.
    fn copy_elements(&mut self, array: Operand, element: TypeId, numbers: &[i64]) -> Result<Value> {
        let Value::DynamicArray(_, source) = self.value(array)?.clone() else {
            return Ok(Value::Nil);
        };
        let (start, count) = (numbers.first().copied().unwrap_or(0), numbers.get(1).copied());
        let end = start.saturating_add(count.unwrap_or(i64::MAX));
        let [start, end] = [start, end].map(|index| index.clamp(0, source.length as i64) as u64);
        if start >= end {
            return Ok(Value::Nil);
        }
        let stride = self.layout.size(element);
        let copy = self.memory.allocate_owned(end - start, stride)?;
        let first = source.address.plus(start * stride);
        self.memory.copy(copy.address, first, copy.length * stride)?;
        Ok(self.memory.dynamic_array(copy))
    }

    /// Copies elements to the top of the stack, where they last until the routine returns.
    pub(super) fn duplicate(&mut self, first: Operand, count: Operand) -> Result<Value> {
        let (cells, copy) =
            (self.cells_in(first, count)?, Address::on_stack(self.memory.stack.len()));
        if cells > 0 {
            self.memory.push(cells)?;
            self.memory.copy(copy, self.address(first)?, cells)?;
        }
        Ok(Value::Address(copy))
    }
}

/// The elements of a dynamic array, unless it is empty.
fn elements(array: &Value) -> Option<Rc<OwnedBlock>> {
    if let Value::DynamicArray(_, elements) = array { Some(elements.clone()) } else { None }
}
