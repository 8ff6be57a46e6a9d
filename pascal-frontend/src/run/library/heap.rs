//! `new` and `dispose`, with ISO Pascal's checks on their tags, and `GetMem` and its like.
//! `Machine::builtin` calls them.

use crate::ir::{Builtin, Operand, TypeId};
use crate::run::address::Address;
use crate::run::fault::{Fault, Result};
use crate::run::machine::Machine;
use crate::run::memory::{Freed, Raw};
use crate::run::records::Record;
use crate::run::value::{Base, Value, View};

impl Machine<'_, '_> {
    pub(super) fn heap_builtin(
        &mut self,
        builtin: Builtin,
        arguments: &[Operand],
    ) -> Result<Value> {
        let (first, ty) = (arguments[0], self.program.target_of(arguments[0]));
        let numbers = self.ordinals(&arguments[1..])?;
        // Free Pascal takes no notice of the tags of `new` and `dispose`.
        let tags = if self.program.rules.checks_variants { &numbers[..] } else { &[] };
        if builtin == Builtin::New {
            self.new_variable(self.address(first)?, ty, tags)?;
        } else {
            self.dispose(self.record_at(first)?, tags)?;
        }
        Ok(Value::Undefined)
    }

    pub(super) fn memory_builtin(
        &mut self,
        builtin: Builtin,
        arguments: &[Operand],
    ) -> Result<Value> {
        let first = arguments[0];
        let old = match self.value(first)? {
            _ if builtin == Builtin::GetMem => None,
            Value::Nil | Value::Undefined => None,
            Value::View(view) => match view.base {
                Base::Variable(address, _) | Base::Raw(address) if view.offset == 0 => {
                    Some(address)
                }
                _ => return Err(Fault::NotFromNew.into()),
            },
            _ => Some(self.address(first)?),
        };
        if let Some(old) = old
            && (self.memory.block(old)?.tags.is_none() || old.offset != 0)
        {
            return Err(Fault::NotFromNew.into());
        }
        let new = match builtin {
            Builtin::GetMem | Builtin::ReallocMem => {
                let size = self.ordinal(arguments[arguments.len() - 1])?;
                self.get_mem(
                    u64::try_from(size).map_err(|_| Fault::argument("GetMem", size))?,
                    old,
                )?
            }
            _ => Value::Nil,
        };
        if let Some(old) = old {
            self.free(old, builtin == Builtin::FreeObject);
        }
        Ok(new)
    }

    /// A new block, with the contents of any `old` one.
    fn get_mem(&mut self, bytes: u64, old: Option<Address>) -> Result<Value> {
        if bytes == 0 && old.is_some() {
            return Ok(Value::Nil);
        }
        self.memory.require_room(bytes)?;
        let address = self.memory.allocate(0)?;
        self.memory.block(address)?.tags = Some(0);
        self.memory.set_raw(address, Raw { bytes, element: None })?;
        let view = View { base: Base::Raw(address), offset: 0, _charge: Default::default() };
        if let Some(old) = old
            && let Some(Raw { bytes: had, element: Some(ty) }) = self.memory.raw(old)?
        {
            self.variable_under(&view, ty)?;
            let count = bytes.min(had).div_ceil(self.byte_size(ty) as u64);
            self.memory.copy(address, old, count * self.layout.size(ty))?;
        }
        Ok(Value::View(view.into()))
    }

    /// The place that is remembered is the program's own, and not one in the library.
    pub(in crate::run) fn free(&mut self, address: Address, is_object: bool) {
        let mut frames = self.frames.iter().rev();
        let frame = frames.find(|frame| !self.program[frame.routine].is_library);
        let span =
            frame.map(|frame| self.program[frame.routine].spans[frame.at]).unwrap_or_default();
        self.memory.dispose(Freed { address, span, is_object });
    }

    fn new_variable(&mut self, pointer: Address, pointer_type: TypeId, tags: &[i64]) -> Result<()> {
        let ty = self.program[pointer_type].inner().unwrap_or(pointer_type);
        let address = self.memory.allocate_variable(self.layout.size(ty), tag_count(tags))?;
        self.fix_variants(Record::new(self.program, address, ty), tags)?;
        *self.memory.cell(pointer)? = Value::Address(address);
        Ok(())
    }

    fn dispose(&mut self, variable: Record, tags: &[i64]) -> Result<()> {
        let block = self.memory.block(variable.address)?;
        let made_with =
            block.tags.filter(|_| variable.address.offset == 0).ok_or(Fault::NotFromNew)?;
        if block.holds > 0 {
            return Err(Fault::StillReferenced.into());
        }
        // The standard asks for the same tags only if `new` had any.
        let has_other_count = made_with > 0 && made_with != tag_count(tags);
        if has_other_count || !self.has_variants(variable, tags)? {
            return Err(Fault::OtherTags.into());
        }
        self.free(variable.address, false);
        Ok(())
    }
}

fn tag_count(tags: &[i64]) -> u8 {
    tags.len().try_into().unwrap_or(u8::MAX)
}
