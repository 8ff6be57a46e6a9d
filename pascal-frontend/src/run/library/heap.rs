//! `new` and `dispose`, with ISO Pascal's checks on their tags.
//! `Machine::builtin` calls them.

use crate::ir::{Builtin, Operand, TypeId};
use crate::run::address::Address;
use crate::run::fault::{Fault, Result};
use crate::run::machine::Machine;
use crate::run::records::Record;
use crate::run::value::Value;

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

    fn new_variable(&mut self, pointer: Address, pointer_type: TypeId, tags: &[i64]) -> Result<()> {
        let ty = self.program[pointer_type].inner().unwrap_or(pointer_type);
        let address = self.memory.allocate(self.layout.size(ty))?;
        self.memory.block(address)?.tags = Some(tags.len() as u32);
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
        let has_other_count = made_with > 0 && made_with as usize != tags.len();
        if has_other_count || !self.has_variants(variable, tags)? {
            return Err(Fault::OtherTags.into());
        }
        self.memory.free(variable.address.block);
        Ok(())
    }
}
