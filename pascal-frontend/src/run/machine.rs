//! The machine's state, its loop, and what each instruction means.

use std::rc::Rc;

use super::calls::Frame;
use super::console::Console;
use super::fast::{self, Code};
use super::fault::{Fault, Limit, Result};
use super::files::Files;
use super::layout::{Display, Layout, Slot, is_structure};
use super::library::{Random, Screen};
use super::memory::{Address, Memory, gone};
use super::value::{Members, Text, Value};
use super::{Activation, Options, Stop};
use crate::ir::{Instruction, Operand, Program, Real, RoutineId, Type, TypeId, VariableId};

pub(super) struct Machine<'a, 'io> {
    pub(super) program: &'a Program,
    pub(super) layout: &'a Layout,
    pub(super) options: &'a Options,
    pub(super) memory: Memory,
    /// The calls in progress, the main program first.
    pub(super) frames: Vec<Frame>,
    pub(super) display: Display,
    /// What `var` parameters and `with` statements refer to, oldest first.
    pub(super) holds: Vec<Address>,
    pub(super) files: Files<'io>,
    pub(super) random: Random,
    pub(super) screen: Screen,
}

/// Where to go after an instruction.
pub(super) enum Flow {
    Next,
    /// To the instruction with this index, in the routine of the last frame.
    To(usize),
    /// The run ends with this status.
    Exit(i32),
}

impl<'a, 'io> Machine<'a, 'io> {
    pub(super) fn new(
        program: &'a Program,
        layout: &'a Layout,
        options: &'a Options,
        console: Console<'io>,
    ) -> Self {
        let mut memory = Memory::new(options.max_memory);
        let constants = program.constants.iter();
        memory.stack.extend(constants.map(|c| Value::of_literal(&c.value, &program[c.ty])));
        Self {
            program,
            layout,
            options,
            frames: vec![Frame::main(memory.stack.len())],
            display: Display::new(memory.stack.len()),
            memory,
            holds: Vec::new(),
            files: Files::new(console, options),
            random: Random::new(options.seed.unwrap_or(0)),
            screen: Screen::default(),
        }
    }

    pub(super) fn run(mut self, code: &Code) -> std::result::Result<i32, Stop> {
        let result = self.start().and_then(|()| self.steps(code));
        let restored = self.restore_screen(result.is_err());
        let flushed = restored.and(self.files.flush_all());
        result.and_then(|status| flushed.map(|()| status)).map_err(|fault| {
            let activation = |frame: &Frame| Activation {
                routine: frame.routine,
                span: self.program[frame.routine].spans[frame.at],
            };
            Stop { fault: *fault, stack: self.frames.iter().rev().map(activation).collect() }
        })
    }

    fn start(&mut self) -> Result<()> {
        self.memory.push(self.layout.frames[RoutineId::MAIN.index()])?;
        self.connect_files()
    }

    fn steps(&mut self, code: &Code) -> Result<i32> {
        let limit = self.options.max_steps.unwrap_or(u64::MAX);
        let (mut steps_left, mut at) = (limit, 0);
        loop {
            let routine = self.frame().routine;
            let ops = &code.routines[routine.index()][..];
            at = fast::run(ops, at, &mut steps_left, &mut self.memory, &self.display);
            self.frame().at = at;
            steps_left = steps_left.checked_sub(1).ok_or(Limit::Steps(limit))?;
            at = match self.execute(&self.program[routine].code[at], code)? {
                Flow::Next => at + 1,
                Flow::To(target) => target,
                Flow::Exit(status) => return Ok(status),
            };
        }
    }

    fn execute(&mut self, instruction: &Instruction, code: &Code) -> Result<Flow> {
        use Instruction as I;
        let program = self.program;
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
                let cells = self.cells_in(base, count)?;
                self.set(to, Value::Address(self.address(base)?.plus(cells)))?;
            }
            I::Field { to, record, field, write } => {
                let field =
                    self.field(self.address(record)?, program.target_of(record), field, write)?;
                self.set(to, Value::Address(field))?;
            }
            I::Load { to, address } => {
                self.copy(self.place_of(to), self.address(address)?, program[to].ty)?
            }
            I::Store { address, value } => self.store(self.address(address)?, value)?,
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
        }
        Ok(Flow::Next)
    }

    fn store(&mut self, to: Address, value: Operand) -> Result<()> {
        let ty = self.program.type_of(value);
        if !is_structure(&self.program[ty]) {
            *self.memory.cell(to)? = self.value(value)?.clone();
            return Ok(());
        }
        self.copy(to, self.place_of(value), ty)
    }

    pub(super) fn copy(&mut self, to: Address, from: Address, ty: TypeId) -> Result<()> {
        if !is_structure(&self.program[ty]) {
            self.require_defined(from, 1)?;
        }
        self.memory.copy(to, from, self.layout.size(ty))
    }

    pub(super) fn require_defined(&mut self, start: Address, cells: u64) -> Result<()> {
        let undefined = |cell: &Value| matches!(cell, Value::Undefined);
        if self.program.rules.stops_on_undefined
            && self.memory.cells(start, cells)?.iter().any(undefined)
        {
            return Err(Fault::Undefined { name: None }.into());
        }
        Ok(())
    }

    fn element(&mut self, array: Operand, index: Operand) -> Result<Address> {
        let (address, number) = (self.address(array)?, self.ordinal(index)?);
        let ty = &self.program[self.program.target_of(array)];
        let (first, (low, high)) = match (ty, self.memory.cell(address)?) {
            (&Type::Array { index, .. }, _) => (address, self.program.bounds(index)),
            (_, Value::DynamicArray(elements)) => {
                (elements.address, (0, elements.length as i64 - 1))
            }
            _ => (address, (0, -1)),
        };
        in_range(number, (low, high), self.type_of(index), true)?;
        let stride = ty.inner().map_or(1, |element| self.layout.size(element));
        Ok(first.plus(number.abs_diff(low).saturating_mul(stride)))
    }

    fn check(&self, value: Operand, low: Operand, high: Operand, index: bool) -> Result<()> {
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

    /// The cells in `count` of what `address` points to.
    pub(super) fn cells_in(&self, address: Operand, count: Operand) -> Result<u64> {
        let stride = self.layout.size(self.program.target_of(address));
        Ok((self.ordinal(count)?.max(0) as u64).saturating_mul(stride))
    }

    pub(super) fn frame(&mut self) -> &mut Frame {
        self.frames.last_mut().expect("the main program's frame is never left")
    }

    pub(super) fn slot(&self, slot: Slot) -> &Value {
        &self.memory.stack[self.display.index(slot)]
    }

    pub(super) fn slot_mut(&mut self, slot: Slot) -> &mut Value {
        &mut self.memory.stack[self.display.index(slot)]
    }

    /// Where an operand itself is.
    pub(super) fn place_of(&self, operand: impl Into<Operand>) -> Address {
        Address::on_stack(self.display.index(self.layout.slot(operand)))
    }

    pub(super) fn type_of(&self, operand: impl Into<Operand>) -> &'a Type {
        &self.program[self.program.type_of(operand)]
    }

    /// Stores a simple value, which may be a new string or set.
    pub(super) fn set(&mut self, to: VariableId, value: Value) -> Result<()> {
        *self.slot_mut(self.layout.slot(to)) = value;
        self.memory.afford(0)
    }

    /// The value of a simple operand. It is `Undefined` only where that reads as zero.
    #[inline(always)]
    pub(super) fn value(&self, operand: Operand) -> Result<&Value> {
        match (self.slot(self.layout.slot(operand)), operand) {
            (Value::Undefined, Operand::Variable(variable))
                if self.program.rules.stops_on_undefined =>
            {
                Err(self.undefined(variable))
            }
            (value, _) => Ok(value),
        }
    }

    #[cold]
    fn undefined(&self, variable: VariableId) -> Box<Fault> {
        Fault::Undefined { name: self.program[variable].name.clone() }.into()
    }

    // A value of the wrong sort can come only through a pointer to a local variable that is gone.

    pub(super) fn ordinal(&self, operand: Operand) -> Result<i64> {
        match *self.value(operand)? {
            Value::Ordinal(value) => Ok(value),
            Value::Undefined => Ok(0),
            _ => Err(gone()),
        }
    }

    /// Any number, exactly.
    pub(super) fn real(&self, operand: Operand) -> Result<Real> {
        match *self.value(operand)? {
            Value::Extended(value) => Ok(value),
            Value::Double(value) => Ok(Real::from_f64(value)),
            _ => self.ordinal(operand).map(Real::from_integer),
        }
    }

    /// Any number, rounded if need be.
    pub(super) fn double(&self, operand: Operand) -> Result<f64> {
        match *self.value(operand)? {
            Value::Double(value) => Ok(value),
            Value::Extended(value) => Ok(value.to_f64()),
            _ => self.ordinal(operand).map(|value| value as f64),
        }
    }

    /// A string, or a character as one.
    pub(super) fn text(&self, operand: Operand) -> Result<Rc<Text>> {
        let mut text = Text::default();
        match self.value(operand)? {
            Value::String(text) => return Ok(text.clone()),
            Value::Undefined if matches!(self.type_of(operand), Type::String { .. }) => {}
            _ => text.append(&[self.ordinal(operand)? as u8]),
        }
        Ok(Rc::new(text))
    }

    pub(super) fn members(&self, operand: Operand) -> Result<Members> {
        match self.value(operand)? {
            Value::Set(set) => Ok(set.members),
            Value::Undefined => Ok(Members::default()),
            _ => Err(gone()),
        }
    }

    pub(super) fn address(&self, operand: Operand) -> Result<Address> {
        match *self.value(operand)? {
            Value::Address(address) => Ok(address),
            Value::Nil | Value::Undefined => Err(Fault::NilPointer.into()),
            _ => Err(gone()),
        }
    }
}

/// Fails unless `value`, of the ordinal type `ty`, is within the bounds.
pub(super) fn in_range(value: i64, (low, high): (i64, i64), ty: &Type, index: bool) -> Result<()> {
    if (low..=high).contains(&value) {
        return Ok(());
    }
    let [value, low, high] = [value, low, high].map(|number| ty.spell(number));
    Err(Box::new(match index {
        true => Fault::Index { value, low, high },
        false => Fault::Range { value, low, high },
    }))
}
