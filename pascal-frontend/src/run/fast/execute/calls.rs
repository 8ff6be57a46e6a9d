//! Calls and returns within the inner loop. They make the same frames as those of `run::calls`, so
//! either path can end a call that the other began.

use super::{Position, put_pointer};
use crate::ir::RoutineId;
use crate::run::address::Address;
use crate::run::fast::Code;
use crate::run::fast::op::{Call, Callee, Home, Kind, Op, Passed};
use crate::run::layout::LEVELS;
use crate::run::machine::{Frame, Machine};
use crate::run::value::{CELL_BYTES, Members, Value};

impl Machine<'_, '_> {
    #[inline(always)]
    pub(super) fn call_fast<const STRICT: bool>(
        &mut self,
        call: &Call,
        code: &Code,
        at: &mut Position,
    ) -> Option<()> {
        let (routine, link) = match call.callee {
            Callee::Routine { routine, links: None } => (routine, 0),
            Callee::Routine { routine, links: Some(links) } => {
                let caller = self.frames.len() as u32 - 1;
                (routine, (0..links).fold(caller, |frame, _| self.frames[frame as usize].link))
            }
            Callee::Closure(ref it) => {
                let Value::Closure(routine, 0) = *self.read(&it.0)? else { return None };
                let entry = &code.entries[routine.index()];
                (entry.frame.level == 2 && it.1.fits(entry.signature?)).then_some((routine, 0))?
            }
        };
        let (entry, base) = (&code.entries[routine.index()], self.memory.stack.len());
        let cells = entry.frame.cells;
        if self.frames.len() as u64 > self.options.max_depth
            || cells > (self.memory.stack.capacity() - base) as u64
            || !self.memory.has_room(self.bytes_of_calls() + cells * CELL_BYTES)
            || STRICT && call.arguments.iter().any(|it| self.word::<STRICT>(it.from).is_none())
        {
            return None;
        }
        let (call_op, caller) = (at.next as u32 - 1, self.frames.last_mut()?);
        at.go(entry.op, (-call.steps).into())?;
        caller.at = call.at as usize;
        self.memory.stack.extend((0..cells as usize).map(|_| Value::Undefined));
        self.display.0[entry.frame.level as usize % LEVELS] = base;
        self.save_registers(&entry.frame);
        for (argument, home) in call.arguments.iter().zip(&entry.parameters) {
            self.pass(argument, self.registers[argument.from], home);
        }
        self.push_frame(routine, &entry.frame, base, link, call_op);
        Some(())
    }

    #[inline(always)]
    pub(super) fn return_fast<const STRICT: bool>(
        &mut self,
        value: Option<&Passed>,
        routine: RoutineId,
        steps: i32,
        code: &Code,
        at: &mut Position,
    ) -> Option<()> {
        let word = value.map_or(Some(0), |value| self.word::<STRICT>(value.from))?;
        let [.., ref caller, Frame { base, holds, call_op, .. }] = self.frames[..] else {
            return None;
        };
        let Op::Call(call) = &code.ops[call_op as usize] else { return None };
        at.go(call_op + 1, i64::from(call.steps) - i64::from(steps))?;
        let (level, caller_base) = (caller.level, caller.base);
        self.frames.pop();
        self.restore_registers(&code.entries[routine.index()].frame);
        self.display.0[level as usize % LEVELS] = caller_base;
        if level > 2 {
            self.update_display();
        }
        if let (Some(value), Some(home)) = (value, &call.to) {
            self.pass(value, word, home);
        }
        self.release(holds);
        self.memory.pop(base);
        Some(())
    }

    /// Puts an argument or a result in its variable. `word` is that of its first register.
    #[inline(always)]
    fn pass(&mut self, value: &Passed, word: i64, home: &Home) {
        match (*home, value.kind) {
            (Home::Register(to), _) => self.registers[to] = word,
            (Home::Cell(slot), Kind::Pointer) => {
                let address = self.get(value.from);
                put_pointer(self.slot_mut(slot), address);
            }
            (Home::Cell(slot), _) => self.pass_to_cell(value, word, self.display.index(slot)),
        }
    }

    #[inline(never)]
    fn pass_to_cell(&mut self, value: &Passed, word: i64, to: usize) {
        let new = match value.kind {
            Kind::Integer => Value::Ordinal(word),
            Kind::Double => Value::Double(f64::from_bits(word as u64)),
            Kind::Pointer => unreachable!("`pass` stores a pointer itself"),
            Kind::Extended => Value::Extended(self.get(value.from)),
            Kind::Set => self.get::<Members>(value.from).into(),
            Kind::Cell => self.cell_at(self.get(value.from)).cloned().unwrap_or_default(),
            Kind::Structure(cells) => {
                // The op that found the address has seen that its cells are there.
                let _ = self.memory.copy(Address::on_stack(to), self.get(value.from), cells.into());
                return;
            }
        };
        self.memory.stack[to].put(new);
    }
}
