//! Calls and returns, for `execute`: frames, static links and the display. They use no Rust stack,
//! so only the limits of `Options` bound their depth.

use super::address::Address;
use super::fault::{Fault, Limit, Result, dangling};
use super::layout::{FrameLayout, LEVELS, is_structure};
use super::machine::{Flow, Frame, Machine, Resume};
use super::registers::Register;
use super::value::{CELL_BYTES, Value};
use super::views::unsupported;
use crate::ir::{Callee, Operand, RoutineId, VariableId};

/// A call that needs no cells takes little memory. After one has been checked here, the fast path
/// may go so much deeper without looking at that limit.
const UNCHECKED_DEPTH: usize = 64;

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
                &Value::Closure(routine, link) => (routine, link),
                _ => return Err(Fault::NilPointer.into()),
            },
        };
        self.begin_call(routine, link, object, arguments)?;
        Ok(Flow::To(0))
    }

    /// Calls a procedure of the main program's block before the running instruction.
    pub(super) fn interrupt(&mut self, routine: RoutineId, argument: Value) -> Result<()> {
        self.begin_call(routine, 0, Some(argument), &[])?;
        self.frame().interrupts = true;
        Ok(())
    }

    /// Starts an activation, with any `first` value passed before the arguments.
    fn begin_call(
        &mut self,
        routine: RoutineId,
        link: u32,
        mut first: Option<Value>,
        arguments: &[Operand],
    ) -> Result<()> {
        let (layout, base) = (&self.layout.frames[routine.index()], self.memory.stack.len());
        // A procedural variable can outlive the call whose variables its routine uses.
        if self.frames.get(link as usize).map(|frame| frame.routine) != self.program[routine].parent
        {
            return Err(dangling());
        }
        if self.frames.len() as u64 > self.options.max_depth {
            return Err(Limit::Depth(self.options.max_depth).into());
        }
        self.memory.require_room(self.bytes_of_calls())?;
        self.memory.push(layout.cells)?;
        let depth = self.checked_depth.max(self.frames.len() + UNCHECKED_DEPTH);
        self.checked_depth = self.options.max_depth.min(depth as u64) as usize;
        // The arguments may be in the registers of the parameters, so these are set last.
        let (mut arguments, mut words) = (arguments.iter(), std::mem::take(&mut self.passed));
        for &parameter in &self.program[routine].parameters {
            let to = base + self.layout.slot(parameter).offset as usize;
            let ty = self.program[parameter].ty;
            let value = match first.take().ok_or_else(|| arguments.next()) {
                Ok(value) => value,
                Err(Some(&argument)) if is_structure(&self.program[ty]) => {
                    self.copy(Address::on_stack(to), self.place_of(argument), ty)?;
                    continue;
                }
                Err(Some(&argument)) => self.value(argument)?.clone(),
                Err(None) => Value::Undefined,
            };
            match self.layout.register(parameter) {
                Some((to, content)) => {
                    words.extend(content.registers(to).zip(self.registers.words(&value, content)?));
                }
                None => self.memory.stack[to] = value,
            }
        }
        self.push_frame(layout, base, link, Resume::default());
        words.drain(..).for_each(|(register, word)| self.registers[register] = word);
        self.passed = words;
        self.blank_registers(&self.layout.blank[routine.index()]);
        self.update_display();
        Ok(())
    }

    /// What the calls in progress take besides their cells.
    #[inline(always)]
    pub(super) fn bytes_of_calls(&self) -> u64 {
        (self.frames.len() * size_of::<Frame>()) as u64 + self.saved.len() as u64 * CELL_BYTES
    }

    /// Saves the routine's registers too, so the arguments are put in them after this.
    #[inline(always)]
    pub(super) fn push_frame(
        &mut self,
        layout: &FrameLayout,
        base: usize,
        link: u32,
        resume: Resume,
    ) {
        let &FrameLayout { routine, level, first_saved, saved: count, .. } = layout;
        self.saved.extend((0..count).map(|index| self.registers[first_saved.plus(index)]));
        let holds = self.holds.len();
        let (at, handler, interrupts) = (0, None, false);
        self.display.0[level as usize % LEVELS] = base;
        self.frames.push(Frame {
            routine,
            at,
            base,
            level,
            link,
            holds,
            resume,
            handler,
            interrupts,
        });
    }

    #[inline(always)]
    pub(super) fn blank_registers(&mut self, registers: &[Register]) {
        registers.iter().for_each(|&it| self.registers[it] = self.registers[Register::BLANK]);
    }

    /// Restores the registers of the last frame's routine, which has this layout, and drops the frame.
    #[inline(always)]
    pub(super) fn pop_frame(&mut self, layout: &FrameLayout) {
        let &FrameLayout { first_saved, saved: count, .. } = layout;
        let kept = self.saved.len().saturating_sub(count.into());
        if let Some(words) = self.saved.get(kept..kept + usize::from(count)) {
            (0..count).zip(words).for_each(|(n, &word)| self.registers[first_saved.plus(n)] = word);
        }
        self.saved.truncate(kept);
        self.frames.truncate(self.frames.len() - 1);
    }

    pub(super) fn finish_call(&mut self) -> Result<Flow> {
        let &mut Frame { routine: id, base, holds, interrupts, .. } = self.frame();
        if self.frames.len() == 1 {
            return Ok(Flow::Exit(0));
        }
        let routine = &self.program[id];
        let result = routine.result.map(|result| (self.place_of(result), self.program[result].ty));
        if let Some(result) = routine.result
            && self.value(result.into()).is_err()
        {
            return Err(Fault::NoResult { function: routine.name.clone() }.into());
        }
        self.pop_frame(&self.layout.frames[id.index()]);
        self.update_display();
        let &mut Frame { routine: caller, at, .. } = self.frame();
        let to = self.program[caller].code[at].defines().filter(|_| !interrupts);
        if let (Some(to), Some((from, ty))) = (to, result) {
            let cells = self.layout.size(ty).min(self.layout.size(self.program[to].ty));
            self.memory.copy(self.place_of(to), from, cells)?;
            self.reload(to)?;
        }
        self.release(holds);
        self.memory.pop(base);
        if !interrupts {
            self.drop_dead_strings();
        }
        Ok(Flow::To(at + usize::from(!interrupts)))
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
        while self.frames.len() > kept {
            let routine = self.frame().routine;
            self.pop_frame(&self.layout.frames[routine.index()]);
        }
        self.update_display();
        self.release(holds);
        self.memory.pop(base);
    }

    /// The static link that a call of `routine` from here would have.
    pub(super) fn link_for(&self, routine: RoutineId) -> u32 {
        self.program[routine].parent.map_or(0, |parent| self.frame_of(parent) as u32)
    }

    /// The index of the frame of `routine`, which is or encloses the running one.
    fn frame_of(&self, routine: RoutineId) -> usize {
        let mut index = if routine == RoutineId::MAIN { 0 } else { self.frames.len() - 1 };
        while index > 0 && self.frames[index].routine != routine {
            index = self.frames[index].link as usize;
        }
        index
    }

    /// Fills the display from the static links of the last frame.
    #[inline]
    pub(super) fn update_display(&mut self) {
        let mut frame = &self.frames[self.frames.len() - 1];
        for level in (2..frame.level as usize + 1).rev() {
            self.display.0[level % LEVELS] = frame.base;
            frame = &self.frames[frame.link as usize];
        }
    }

    /// The routine of a closure, unless that is `nil`, to be called later with no static link.
    pub(super) fn global_routine(&self, closure: Operand) -> Result<Option<RoutineId>> {
        match *self.value(closure)? {
            Value::Closure(routine, _) if self.program[routine].depth == 1 => Ok(Some(routine)),
            Value::Closure(..) => Err(unsupported("using a nested routine as a method")),
            _ => Ok(None),
        }
    }
}
