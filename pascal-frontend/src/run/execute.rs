//! The interpreter's main loop, started by `run_on`. It lets `fast` run as many instructions as it
//! can, and then runs the next itself: `execute` defines what each one means.

use super::address::Address;
use super::fast::Code;
use super::fault::{Fault, Limit, Result, Stop, in_range, out_of_range};
use super::layout::is_structure;
use super::machine::{Flow, Machine};
use super::usage::{changed_at, each_read};
use super::value::{Value, View};
use crate::ir::{Instruction, Operand, RoutineId, Type};

impl Machine<'_, '_> {
    pub(super) fn run(mut self, code: &Code) -> (std::result::Result<i32, Stop>, u64) {
        let limit = self.options.max_steps.unwrap_or(u64::MAX);
        let mut steps_left = limit;
        let result = self.run_steps(code, &mut steps_left);
        let restored = self.restore_screen(result.is_err());
        let flushed = restored.and(self.files.flush_all());
        let result = result.and_then(|status| flushed.map(|()| status));
        (result.map_err(|fault| self.stop(*fault)), limit - steps_left)
    }

    fn run_steps(&mut self, code: &Code, steps_left: &mut u64) -> Result<i32> {
        self.memory.push(self.layout.frames[RoutineId::MAIN.index()].cells)?;
        self.connect_files()?;
        code.constants.iter().for_each(|&(register, word)| self.registers[register] = word);
        let (limit, mut at) = (*steps_left, 0);
        loop {
            if self.references.are_used && self.start_due_call(at)? {
                at = 0;
            }
            at = self.run_fast(code, at, steps_left);
            if self.references.are_used && self.start_due_call(at)? {
                at = 0;
            }
            self.frame().at = at;
            *steps_left = steps_left.checked_sub(1).ok_or(Limit::Steps(limit))?;
            at = match self.step(at, code) {
                Ok(Flow::Next) => at + 1,
                Ok(Flow::To(target)) => target,
                Ok(Flow::Exit(status)) => return Ok(status),
                Err(fault) => code.after(self.catch(fault)?),
            };
        }
    }

    /// Runs one instruction on cells, with the variables that have registers moved there and back.
    fn step(&mut self, at: usize, code: &Code) -> Result<Flow> {
        let routine = &self.program[self.frame().routine];
        let instruction = &routine.code[at];
        // A fault is never blamed on an address that an earlier instruction used.
        self.memory.last_used = Address::on_stack(0);
        if self.registers.handles.need_sweep() {
            self.registers.sweep(self.layout.register_count, &self.saved);
        }
        each_read(instruction, routine, |variable| self.spill(variable));
        let flow = self.execute(instruction, code)?;
        if let Flow::Next = flow {
            let changed = || Some(changed_at(self.program, routine, at)?.1);
            if let Some(variable) = instruction.defines().or_else(changed) {
                self.reload(variable)?;
            }
            self.drop_dead_strings();
        }
        Ok(flow)
    }

    fn execute(&mut self, instruction: &Instruction, code: &Code) -> Result<Flow> {
        use Instruction as I;
        let program = self.program;
        if let Some(view) = pointer_of(instruction).and_then(|pointer| self.viewed(pointer)) {
            return self.execute_on_view(instruction, &view).map(|()| Flow::Next);
        }
        match *instruction {
            I::Copy { to, value } => self.store(self.place_of(to), value)?,
            I::Convert { to, value } => self.convert(to, value)?,
            I::Unary { to, operator, value } => self.unary(to, operator, value)?,
            I::Binary { to, operator, left, right } => self.binary(to, operator, left, right)?,
            I::Compare { to, relation, left, right } => {
                let holds = self.compare(relation, left, right)?;
                self.set(to, holds.into())?;
            }
            I::Address { to, variable } => self.set(to, Value::Address(self.place_of(variable)))?,
            I::Index { to, array, index } => {
                let element = self.element(array, index)?;
                self.set(to, Value::Address(element))?;
            }
            I::Offset { to, base, count } => {
                let stride = self.layout.size(program.target_of(base));
                let address = self.address(base)?.shifted(self.ordinal(count)?, stride);
                self.set(to, Value::Address(address))?;
            }
            I::Field { to, record, field, write } => {
                let field = self.field(self.record_at(record)?, field, write)?;
                self.set(to, Value::Address(field))?;
            }
            I::Load { to, address } => {
                self.copy(self.place_of(to), self.address(address)?, program[to].ty)?
            }
            I::Store { address, value } => self.store(self.address(address)?, value)?,
            I::Move { target, source, count }
                if self.viewed(source).or(self.viewed(target)).is_some() =>
            {
                let size = self.byte_size(program.target_of(source));
                let count = self.ordinal(count)?.saturating_mul(size);
                self.move_viewed(source, target, count.max(0) as u64)?;
            }
            I::Move { target, source, count } => {
                let cells = self.cells_in(source, count)?;
                self.memory.copy(self.address(target)?, self.address(source)?, cells)?;
            }
            I::Check { value, low, high, index } => self.check(value, low, high, index)?,
            I::Label { label: target } | I::Jump { target } => {
                return Ok(Flow::To(code.after(target)));
            }
            I::Branch { relation, left, right, target } => {
                if self.compare(relation, left, right)? {
                    return Ok(Flow::To(code.after(target)));
                }
            }
            I::Switch { value, ref arms, otherwise } => {
                let number = self.ordinal(value)?;
                let arm = arms.get(arms.partition_point(|arm| arm.high < number));
                let target =
                    arm.filter(|arm| arm.low <= number).map(|arm| arm.target).or(otherwise);
                let no_case = || Fault::NoCase { value: self.type_of(value).spell(number) };
                return Ok(Flow::To(code.after(target.ok_or_else(no_case)?)));
            }
            I::Leave { routine, target } => {
                self.unwind_to(routine);
                return Ok(Flow::To(code.after(target)));
            }
            I::Closure { to, routine } => {
                self.set(to, Value::Closure(routine, self.link_for(routine)))?
            }
            I::Call { to, callee, ref arguments } => return self.call(to, callee, arguments),
            I::Return => return self.finish_call(),
            I::Catch { target } => self.frame().handler = target,
        }
        Ok(Flow::Next)
    }

    /// An instruction whose [pointer](pointer_of) counts in bytes.
    #[cold]
    fn execute_on_view(&mut self, instruction: &Instruction, view: &View) -> Result<()> {
        let program = self.program;
        match *instruction {
            Instruction::Load { to, .. } => {
                let bytes = self.read_bytes(view, self.byte_size(program[to].ty) as u64)?;
                self.decode(self.place_of(to), program[to].ty, &bytes)
            }
            Instruction::Store { address, value } => {
                let bytes = self.bytes_of(self.place_of(value), program.target_of(address))?;
                self.write_bytes(view, &bytes)
            }
            Instruction::Offset { to, base, count } => {
                let size = self.byte_size(program.target_of(base));
                self.step_view(to, view, self.ordinal(count)?.saturating_mul(size))
            }
            Instruction::Field { to, record, field, .. } => {
                let Type::Record { fields, .. } = &program[program.target_of(record)] else {
                    unreachable!("only a record has fields")
                };
                self.step_view(to, view, fields[field].offset as i64)
            }
            Instruction::Index { to, array, index } => {
                let Type::Array { index: range, element } = program[program.target_of(array)]
                else {
                    return self.address(array).map(drop);
                };
                let (number, bounds) = (self.ordinal(index)?, program.bounds(range));
                in_range(number, bounds, self.type_of(index), true)?;
                let before = number.saturating_sub(bounds.0);
                self.step_view(to, view, before.saturating_mul(self.byte_size(element)))
            }
            _ => unreachable!("it has no pointer"),
        }
    }

    fn store(&mut self, to: Address, value: Operand) -> Result<()> {
        let ty = self.program.type_of(value);
        if !is_structure(&self.program[ty]) {
            *self.memory.cell(to)? = self.value(value)?.clone();
            return Ok(());
        }
        self.copy(to, self.place_of(value), ty)
    }

    fn element(&mut self, array: Operand, index: Operand) -> Result<Address> {
        let (address, number) = (self.address(array)?, self.ordinal(index)?);
        let ty = &self.program[self.program.target_of(array)];
        let (first, (low, high)) = match *ty {
            Type::Array { index, .. } => (address, self.program.bounds(index)),
            _ => match self.memory.cell(address)? {
                Value::DynamicArray(_, array) => (array.address, (0, array.length as i64 - 1)),
                _ => (address, (0, -1)),
            },
        };
        in_range(number, (low, high), self.type_of(index), true)?;
        let stride = ty.inner().map_or(1, |element| self.layout.size(element));
        Ok(first.plus(number.abs_diff(low).saturating_mul(stride)))
    }

    fn check(&self, value: Operand, low: Operand, high: Operand, index: bool) -> Result<()> {
        let [number, least, most] = [value, low, high].map(|operand| self.whole(operand));
        if let (Ok(number), Ok(least), Ok(most)) = (number, least, most)
            && number.max(most) > i64::MAX.into()
        {
            let is_within = (least..=most).contains(&number);
            return if is_within { Ok(()) } else { Err(out_of_range(number, (least, most))) };
        }
        let bounds = (self.ordinal(low)?, self.ordinal(high)?);
        match *self.type_of(value) {
            Type::Set { element } => self.members(value)?.iter().try_for_each(|member| {
                in_range(member.into(), bounds, &self.program[element], index)
            }),
            _ => {
                let ty = self.type_of(if index { value } else { low });
                in_range(self.ordinal(value)?, bounds, ty, index)
            }
        }
    }
}

/// The one pointer that an instruction follows or steps from.
#[inline(always)]
fn pointer_of(instruction: &Instruction) -> Option<Operand> {
    match *instruction {
        Instruction::Load { address: pointer, .. }
        | Instruction::Store { address: pointer, .. }
        | Instruction::Offset { base: pointer, .. }
        | Instruction::Field { record: pointer, .. }
        | Instruction::Index { array: pointer, .. } => Some(pointer),
        _ => None,
    }
}
