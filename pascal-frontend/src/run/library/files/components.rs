//! Reading, writing and seeking in a typed file (`file of T`), for `files/mod.rs`. On disk a
//! component has Free Pascal's bytes; in a temporary file it stays in cells.

use crate::ir::{Builtin, Operand, Type, TypeId, VariableId};
use crate::run::address::Address;
use crate::run::fault::{Fault, FileFault, Result, in_range};
use crate::run::file::{Mode, Stream};
use crate::run::layout::is_structure;
use crate::run::machine::Machine;
use crate::run::value::{File, Value};
use crate::run::views::unsupported;

impl Machine<'_, '_> {
    /// `arguments` are those after the file.
    pub(super) fn component_builtin(
        &mut self,
        file: &mut File,
        ty: TypeId,
        builtin: Builtin,
        to: Option<VariableId>,
        arguments: &[Operand],
    ) -> Result<Value> {
        file.require(match builtin {
            Builtin::Get | Builtin::ReadComponent => Mode::Read,
            Builtin::Put | Builtin::WriteComponent | Builtin::Truncate => Mode::Write,
            _ => Mode::Both,
        })?;
        let (unit, (position, length)) = (self.component_size(file, ty), file.position_and_size()?);
        let is_at_end = position.saturating_add(unit) > length;
        match builtin {
            Builtin::Eof => return Ok(is_at_end.into()),
            Builtin::FilePos => return Ok(((position / unit) as i64).into()),
            Builtin::FileSize => return Ok(((length / unit) as i64).into()),
            Builtin::Get | Builtin::ReadComponent if is_at_end => {
                return Err(FileFault::PastEnd.into());
            }
            Builtin::Get | Builtin::ReadComponent => {
                if let Some(to) = to {
                    self.take_component(file, ty, to)?;
                }
                file.seek(position + unit)?;
            }
            Builtin::Put | Builtin::WriteComponent => {
                let source = match arguments {
                    [value] => self.place_of(*value),
                    _ => self.buffer_of(file, Some(ty))?,
                };
                self.files.count_output(position.saturating_sub(length))?;
                self.put_component(file, ty, source)?;
            }
            Builtin::BlockRead | Builtin::BlockWrite => {
                let left = length.saturating_sub(position) / unit;
                self.files.count_output(position.saturating_sub(length))?;
                return self.transfer_block(file, builtin, arguments, unit, left);
            }
            Builtin::Seek => {
                let index = self.ordinal(arguments[0])?;
                let position = u64::try_from(index).ok().and_then(|index| index.checked_mul(unit));
                file.seek(position.ok_or_else(|| Fault::argument("Seek", index))?)?;
            }
            Builtin::Truncate => {
                self.files.count_output(position.saturating_sub(length))?;
                file.truncate(position)?;
            }
            _ => {}
        }
        self.clear_buffer(file)?;
        // A simple result is stored by the caller, and a structure is in place already.
        Ok(to.map_or(Value::Undefined, |to| self.slot(self.layout.slot(to)).clone()))
    }

    /// `BlockRead` or `BlockWrite`, where `left` components of `unit` bytes are still to be read.
    fn transfer_block(
        &mut self,
        file: &mut File,
        builtin: Builtin,
        arguments: &[Operand],
        unit: u64,
        left: u64,
    ) -> Result<Value> {
        let mut count = self.ordinal(arguments[1])?.max(0) as u64;
        if count == 0 {
            return Ok(0.into());
        }
        let view = self.view(arguments[0])?;
        if builtin == Builtin::BlockWrite {
            let bytes = self.read_bytes(&view, count.saturating_mul(unit))?;
            self.files.write(file, &bytes)?;
        } else if count > left && self.ordinal(arguments[2])? != 0 {
            return Err(FileFault::PastEnd.into());
        } else {
            count = count.min(left);
            self.memory.require_room(count * unit)?;
            let mut bytes = vec![0; (count * unit) as usize];
            file.read_bytes(&mut bytes)?;
            self.write_bytes(&view, &bytes)?;
        }
        Ok((count as i64).into())
    }

    /// The size of a component, in the units of [`File::position_and_size`].
    fn component_size(&self, file: &File, ty: TypeId) -> u64 {
        match file.stream {
            Stream::Cells(_) => self.layout.size(ty),
            _ if self.program[ty] == Type::Untyped => file.record_size.max(1),
            _ => self.program.sizes[ty.index()].max(1),
        }
    }

    fn take_component(&mut self, file: &mut File, ty: TypeId, to: VariableId) -> Result<()> {
        match &file.buffer {
            Some(buffer) if file.is_loaded => self.copy(self.place_of(to), buffer.address, ty),
            _ => self.read_component(file, ty, self.place_of(to)),
        }
    }

    /// Copies the component at the position, if there is one, and stays there.
    pub(super) fn peek_component(
        &mut self,
        file: &mut File,
        ty: TypeId,
        to: Address,
    ) -> Result<()> {
        let (position, length) = file.position_and_size()?;
        if position.saturating_add(self.component_size(file, ty)) <= length {
            self.read_component(file, ty, to)?;
            file.seek(position)?;
        }
        Ok(())
    }

    fn read_component(&mut self, file: &mut File, ty: TypeId, to: Address) -> Result<()> {
        if let Stream::Cells(cells) = &file.stream {
            let target = self.memory.cells(to, self.layout.size(ty))?;
            target.clone_from_slice(&cells.items[cells.position..][..target.len()]);
            return Ok(());
        }
        let mut bytes = self.blank_bytes(ty)?;
        file.read_bytes(&mut bytes)?;
        self.decode(to, ty, &bytes)?;
        match (self.program[ty].bounds(), self.memory.cell(to)?) {
            (Some(bounds), &mut Value::Ordinal(value)) => {
                in_range(value, bounds, &self.program[ty], false)
            }
            _ => Ok(()),
        }
    }

    fn put_component(&mut self, file: &mut File, ty: TypeId, source: Address) -> Result<()> {
        if !is_structure(&self.program[ty]) {
            self.require_defined(source, 1)?;
        }
        if let Stream::Cells(cells) = &mut file.stream {
            let component = self.memory.cells(source, self.layout.size(ty))?;
            // A long chain of files within files would overflow the stack as it was dropped.
            if component.iter().any(|cell| matches!(cell, Value::File(_))) {
                return Err(unsupported("writing a file to a file"));
            }
            cells.write(component);
            return self.memory.require_room(0);
        }
        let bytes = self.bytes_of(source, ty)?;
        self.files.write(file, &bytes)
    }
}
