//! Calls and returns, for `execute`: frames, static links and the display. They use no Rust stack,
//! so only the limits of `Options` bound their depth.

use super::address::Address;
use super::fault::{Fault, Limit, Result, dangling};
use super::layout::is_structure;
use super::machine::{Flow, Frame, Machine};
use super::value::Value;
use crate::ir::{Callee, Operand, RoutineId, VariableId};

impl Machine<'_, '_> {
    pub(super) fn call(
        &mut self,
        to: Option<VariableId>,
        callee: Callee,
        arguments: &[Operand],
    ) -> Result<Flow> {
        let mut object = None;
        let (routine, link) = match callee {
            Callee::Builtin(builtin) => return self.builtin(builtin, to, arguments),
            Callee::Helper(helper) => {
                return self.helper(helper, to, arguments).map(|()| Flow::Next);
            }
            Callee::Routine(routine) => (routine, self.link_for(routine)),
            Callee::Closure(closure) => match self.value(closure)? {
                Value::Method(method) => {
                    object = Some(method.object.clone());
                    (method.routine, 0)
                }
                _ => self.open_closure(closure)?,
            },
        };
        let (base, mut parameters) =
            (self.make_room_for(routine)?, &self.program[routine].parameters[..]);
        if let Some(object) = object {
            self.memory.stack[base] = object;
            parameters = &parameters[1..];
        }
        for (&parameter, &argument) in parameters.iter().zip(arguments) {
            let to = base + self.layout.slot(parameter).offset as usize;
            let ty = self.program[parameter].ty;
            if is_structure(&self.program[ty]) {
                self.copy(Address::on_stack(to), self.place_of(argument), ty)?;
            } else if let Value::Ordinal(value) = *self.value(argument)? {
                self.memory.stack[to].set_ordinal(value);
            } else {
                self.memory.stack[to] = self.value(argument)?.clone();
            }
        }
        self.enter_frame(routine, base, link, to);
        Ok(Flow::To(0))
    }

    /// Calls a procedure of the main program's block before the running instruction.
    pub(super) fn interrupt(&mut self, routine: RoutineId, argument: Value) -> Result<()> {
        let base = self.make_room_for(routine)?;
        self.memory.stack[base] = argument;
        self.enter_frame(routine, base, 0, None);
        self.frame().interrupts = true;
        Ok(())
    }

    /// Adds the cells of a routine's variables to the stack, and gives their start.
    #[inline(always)]
    fn make_room_for(&mut self, routine: RoutineId) -> Result<usize> {
        if self.frames.len() as u64 > self.options.max_depth {
            return Err(Limit::Depth(self.options.max_depth).into());
        }
        let base = self.memory.stack.len();
        self.memory.require_room((self.frames.len() * size_of::<Frame>()) as u64)?;
        self.memory.push(self.layout.frames[routine.index()])?;
        Ok(base)
    }

    #[inline(always)]
    fn enter_frame(
        &mut self,
        routine: RoutineId,
        base: usize,
        link: u32,
        result: Option<VariableId>,
    ) {
        let (holds, handler) = (self.holds.len(), None);
        self.frames.push(Frame {
            routine,
            at: 0,
            base,
            link,
            holds,
            result,
            handler,
            interrupts: false,
        });
        self.update_display();
    }

    pub(super) fn finish_call(&mut self) -> Result<Flow> {
        let &mut Frame { routine, base, holds, result: to, interrupts, .. } = self.frame();
        if routine == RoutineId::MAIN {
            return Ok(Flow::Exit(0));
        }
        let routine = &self.program[routine];
        let result = routine.result.map(|result| (self.place_of(result), self.program[result].ty));
        if let Some(result) = routine.result
            && self.value(result.into()).is_err()
        {
            return Err(Fault::NoResult { function: routine.name.clone() }.into());
        }
        self.frames.pop();
        self.update_display();
        if let (Some(to), Some((from, ty))) = (to, result) {
            match *self.memory.cell(from)? {
                Value::Ordinal(value) if self.layout.size(ty) == 1 => {
                    self.slot_mut(self.layout.slot(to)).set_ordinal(value);
                }
                _ => self.memory.copy(self.place_of(to), from, self.layout.size(ty))?,
            }
        }
        self.release(holds);
        self.memory.stack.truncate(base);
        Ok(Flow::To(self.frame().at + usize::from(!interrupts)))
    }

    /// Ends every call since the visible activation of `routine`.
    pub(super) fn unwind_to(&mut self, routine: RoutineId) {
        self.unwind(self.frame_of(routine) + 1);
        // The label is in no `try`.
        self.frame().handler = None;
    }

    /// Ends all but the first `kept` calls.
    pub(super) fn unwind(&mut self, kept: usize) {
        let Some(&Frame { base, holds, .. }) = self.frames.get(kept) else { return };
        self.frames.truncate(kept);
        self.update_display();
        self.release(holds);
        self.memory.stack.truncate(base);
    }

    /// The static link that a call of `routine` from here would have.
    pub(super) fn link_for(&self, routine: RoutineId) -> u32 {
        self.program[routine].parent.map_or(0, |parent| self.frame_of(parent) as u32)
    }

    /// The index of the frame of `routine`, which is or encloses the running one.
    fn frame_of(&self, routine: RoutineId) -> usize {
        let mut index = if routine == RoutineId::MAIN { 0 } else { self.frames.len() - 1 };
        while self.frames[index].routine != routine {
            index = self.frames[index].link as usize;
        }
        index
    }

    /// Fills the display from the static links of the last frame.
    #[inline]
    fn update_display(&mut self) {
        let mut frame = &self.frames[self.frames.len() - 1];
        for level in (2..self.program[frame.routine].depth as usize + 2).rev() {
            self.display.0[level] = frame.base;
            frame = &self.frames[frame.link as usize];
        }
    }

    fn open_closure(&self, closure: Operand) -> Result<(RoutineId, u32)> {
        let Value::Closure(routine, link) = *self.value(closure)? else {
            return Err(Fault::NilPointer.into());
        };
        // A procedural variable can outlive the call whose variables its routine uses.
        let enclosing = self.frames.get(link as usize).map(|frame| frame.routine);
        if enclosing == self.program[routine].parent {
            Ok((routine, link))
        } else {
            Err(dangling())
        }
    }
}
