//! Counts the references to objects that interfaces hold. A value is counted by its `Rc`, so copies
//! in any variable, array or record cost no instruction. The main loop asks here, between two
//! instructions, for any routine that a new or a lost reference calls for.

use std::collections::HashMap;
use std::rc::{Rc, Weak};

use super::address::{Address, Counted, Released};
use super::charge::Charge;
use super::fault::Result;
use super::machine::Machine;
use super::memory::Memory;
use super::value::Value;
use crate::ir::{Operand, RoutineId};

#[derive(Default)]
pub(super) struct References {
    /// Whether the program has made one yet.
    pub(super) are_used: bool,
    live: HashMap<Address, Weak<Counted>>,
    released: Released,
    /// The calls to be made, the next last. Each waits until there are no more frames than this.
    due: Vec<(usize, RoutineId, Address)>,
}

impl References {
    /// Whether [`Machine::start_due_call`] may have anything to do.
    pub(super) fn may_be_due(&self, memory: &Memory) -> bool {
        self.are_used
            && (!self.due.is_empty() || !self.released.borrow().is_empty() || memory.has_dropped())
    }
}

impl Machine<'_, '_> {
    /// `(object, acquire, release)`.
    pub(super) fn reference(&mut self, arguments: &[Operand]) -> Result<Value> {
        let Ok(object) = self.address(arguments[0]) else { return Ok(Value::Nil) };
        self.memory.block(object)?;
        let (acquire, release) =
            (self.global_routine(arguments[1])?, self.global_routine(arguments[2])?);
        let References { are_used, live, released, due } = &mut self.references;
        if let Some(counted) = live.get(&object).and_then(Weak::upgrade) {
            return Ok(Value::Counted(counted));
        }
        *are_used = true;
        due.extend(acquire.map(|acquire| (self.frames.len(), acquire, object)));
        let released = released.clone();
        let counted = Rc::new(Counted { object, release, released, _charge: Charge::new(0) });
        live.insert(object, Rc::downgrade(&counted));
        Ok(Value::Counted(counted))
    }

    pub(super) fn reference_count(&self, object: Operand) -> Result<Value> {
        let live = self.references.live.get(&self.address(object)?);
        Ok((live.map_or(0, Weak::strong_count) as i64).into())
    }

    /// Starts the next call that is due, before the instruction `at`, and says whether there was one.
    #[cold]
    pub(super) fn start_due_call(&mut self, at: usize) -> Result<bool> {
        self.memory.free_dropped();
        let (depth, References { live, released, due, .. }) =
            (self.frames.len(), &mut self.references);
        // A new reference must be counted before any older one is given up.
        let later = due.len() - usize::from(due.last().is_some_and(|call| call.0 == depth));
        let lost = released.take().into_iter().rev().filter_map(|(object, release)| {
            if live.get(&object).is_some_and(|counted| counted.strong_count() == 0) {
                live.remove(&object);
            }
            Some((depth, release?, object))
        });
        due.splice(later..later, lost);
        let Some((_, routine, object)) = due.pop_if(|call| call.0 >= depth) else {
            return Ok(false);
        };
        self.frame().at = at;
        self.interrupt(routine, Value::Address(object))?;
        Ok(true)
    }
}
