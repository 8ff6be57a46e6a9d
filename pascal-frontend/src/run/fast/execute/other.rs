//! The ops that are run by a call from the inner loop, which keeps that loop small.

use std::rc::Rc;

use super::unset;
use crate::run::address::Address;
use crate::run::fast::functions::InRegisters;
use crate::run::fast::op::{Other, Path};
use crate::run::machine::Machine;
use crate::run::value::{Members, Value};

impl Machine<'_, '_> {
    #[inline(never)]
    pub(super) fn run_other<const STRICT: bool>(&mut self, other: &Other) -> Option<()> {
        match *other {
            Other::LoadSet { to, ref path } => {
                let members = match self.find(path)?.1 {
                    Value::Set(set) => set.members,
                    other => unset::<STRICT, _>(other, Members::default())?,
                };
                members.write(&mut self.registers, to);
            }
            Other::StoreSet { from, ref path } => {
                let (members, cell) = (self.get(from), self.cell_with_room(path)?);
                match cell {
                    Value::Set(set) if Rc::strong_count(set) == 1 => {
                        Rc::get_mut(set)?.members = members
                    }
                    _ => *cell = members.into(),
                }
            }
            Other::CopyCells { from, ref path, cells: 1 } => {
                let value = self.cell_at(self.get(from))?.clone();
                self.write(path)?.put(value);
            }
            Other::CopyCells { from, ref path, cells } => {
                self.memory.copy(self.find(path)?.0, self.get(from), cells.into()).ok()?;
            }
            Other::Undefine(ref path) => self.write(path)?.put(Value::Undefined),
            Other::SetText { ref path, ref text, takes_first } => {
                self.set_text::<STRICT>(path, text, takes_first)?;
            }
            Other::SetCharacter { ref path, index, from, capacity } => {
                let (index, byte) = (self.registers[index], self.word::<STRICT>(from)? as u8);
                let Value::String(text) = self.cell_with_room(path)? else { return None };
                let before = usize::try_from(index).ok()?.checked_sub(1)?;
                let is_within = before < capacity.map_or(text.len(), usize::from);
                Rc::get_mut(text).filter(|_| is_within)?.set_byte(before, byte);
            }
            Other::CompareTexts { to, relation, ref texts } => {
                let order = self.with_texts::<STRICT, _>(texts, |left, right| left.cmp(right))?;
                self.registers[to] = relation.holds(order).into();
            }
            Other::Find { to, ref texts } => {
                let found = self.with_texts::<STRICT, _>(texts, |part, whole| match *part {
                    [] => None,
                    [byte] => memchr::memchr(byte, whole),
                    _ => memchr::memmem::find(whole, part),
                })?;
                self.registers[to] = found.map_or(0, |before| before as i64 + 1);
            }
            Other::Selects { ref path, variant } => match *self.read(path)? {
                Value::Selector { variant: active, .. } if active == variant => {}
                _ => return None,
            },
            Other::IsAlive(pointer) => self.is_alive(self.get(pointer)).then_some(())?,
            Other::New(ref path, ty) => self.new_variable(self.find(path)?.0, ty, &[]).ok()?,
            Other::Dispose { pointer, is_object, at } => {
                let address = self.get::<Address>(pointer);
                if address.offset != 0 || !self.memory.heap.is_plain_variable(address) {
                    return None;
                }
                self.frame().at = at;
                self.free(address, is_object);
            }
            Other::Hold(ref path) => self.hold(self.find(path)?.0).ok()?,
            Other::Release(count) => {
                let kept = self.frame().holds.saturating_add(count as usize);
                self.release(kept);
            }
            Other::Poll if self.references.may_be_due(&self.memory) => return None,
            Other::Poll => {}
        }
        Some(())
    }

    /// A cell, if there is memory left for a set or a short string to be put in it.
    #[inline(always)]
    fn cell_with_room(&mut self, path: &Path) -> Option<&mut Value> {
        self.memory.has_room(512).then(|| self.write(path))?
    }
}
