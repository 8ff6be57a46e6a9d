//! `new`, `dispose` and dynamic arrays.

use std::rc::Rc;

use crate::ir::{Builtin, Operand, TypeId};
use crate::run::fault::{Fault, Result};
use crate::run::machine::Machine;
use crate::run::memory::Address;
use crate::run::value::Value;
use crate::run::variants::Record;

impl Machine<'_, '_> {
    pub(super) fn heap_builtin(
        &mut self,
        builtin: Builtin,
        arguments: &[Operand],
    ) -> Result<Value> {
        let (first, ty) = (arguments[0], self.program.target_of(arguments[0]));
        let numbers =
            arguments[1..].iter().map(|&n| self.ordinal(n)).collect::<Result<Vec<_>>>()?;
        // Free Pascal takes no notice of the tags of `new` and `dispose`.
        let tags = if self.program.rules.checks_variants { &numbers[..] } else { &[] };
        match builtin {
            Builtin::New => self.new_variable(self.address(first)?, ty, tags)?,
            Builtin::Dispose => {
                self.dispose(Record::new(self.program, self.address(first)?, ty), tags)?
            }
            Builtin::SetLength => self.set_lengths(self.address(first)?, ty, &numbers)?,
            _ => return self.copy_elements(first, ty, &numbers),
        }
        Ok(Value::Undefined)
    }

    fn new_variable(&mut self, pointer: Address, pointer_type: TypeId, tags: &[i64]) -> Result<()> {
        let ty = self.program[pointer_type].inner().unwrap_or(pointer_type);
        let address = self.memory.allocate(self.layout.size(ty))?;
        self.memory.block(address)?.tags = Some(tags.len() as u32);
        self.fix_variants(Record::new(self.program, address, ty), tags)?;
        *self.memory.cell(pointer)? = Value::Address(address);
        Ok(())
    }

    fn dispose(&mut self, variable: Record<'_>, tags: &[i64]) -> Result<()> {
        let block = self.memory.block(variable.address)?;
        let made_with =
            block.tags.filter(|_| variable.address.offset == 0).ok_or(Fault::NotFromNew)?;
        if block.holds > 0 {
            return Err(Fault::StillReferenced.into());
        }
        // The standard asks for the same tags only if `new` had any.
        let has_other_count = made_with > 0 && made_with as usize != tags.len();
        if has_other_count || !self.has_variants(variable, tags)? {
            return Err(Fault::OtherTags.into());
        }
        self.memory.free(variable.address.block);
        Ok(())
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
            Value::DynamicArray(old) => match Rc::try_unwrap(old) {
                Ok(mut array) => {
                    self.memory.resize(array.address, length.saturating_mul(stride))?;
                    array.length = length;
                    array
                }
                Err(shared) => {
                    let array = self.memory.allocate_owned(length, stride)?;
                    self.memory.copy(
                        array.address,
                        shared.address,
                        length.min(shared.length) * stride,
                    )?;
                    array
                }
            },
            _ => self.memory.allocate_owned(length, stride)?,
        };
        let first = array.address;
        *self.memory.cell(place)? = Value::DynamicArray(Rc::new(array));
        for index in 0..if inner.is_empty() { 0 } else { length } {
            self.set_lengths(first.plus(index), element, inner)?;
        }
        Ok(())
    }

    /// `Copy` of a dynamic array, with an index and a count if they are given.
    fn copy_elements(&mut self, array: Operand, element: TypeId, numbers: &[i64]) -> Result<Value> {
        let Value::DynamicArray(source) = self.value(array)?.clone() else { return Ok(Value::Nil) };
        let (start, count) = (numbers.first().copied().unwrap_or(0), numbers.get(1).copied());
        let end = start.saturating_add(count.unwrap_or(i64::MAX));
        let [start, end] = [start, end].map(|index| index.clamp(0, source.length as i64) as u64);
        if start >= end {
            return Ok(Value::Nil);
        }
        let stride = self.layout.size(element);
        let copy = self.memory.allocate_owned(end - start, stride)?;
        self.memory.copy(
            copy.address,
            source.address.plus(start * stride),
            copy.length * stride,
        )?;
        Ok(Value::DynamicArray(Rc::new(copy)))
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
