//! [`Machine`]: the state of a running program, with the methods that read and write operands.
//! `execute`, `calls`, `operators` and `library` add the methods that act on it.

use std::rc::Rc;

use super::address::Address;
use super::fault::{Fault, Result, dangling, out_of_range};
use super::files::Files;
use super::layout::{Display, Home, Layout, Slot, is_structure};
use super::memory::Memory;
use super::options::Options;
use super::random::Random;
use super::references::References;
use super::registers::{Register, Registers};
use super::screen::Screen;
use super::value::{Members, Raised, Text, Value};
use crate::ir::{Label, Operand, Program, Real, RoutineId, Type, TypeId, VariableId};

pub(super) struct Machine<'a, 'io> {
    pub(super) program: &'a Program,
    pub(super) layout: &'a Layout,
    pub(super) options: &'a Options,
    pub(super) memory: Memory,
    pub(super) registers: Registers,
    /// For the fast path: the steps that are left, plus those of the routine's code before the
    /// running instruction, less those of the longest routine. Code that runs straight on does not
    /// change it, and while it is not negative, such code cannot pass the limit.
    pub(super) fuel: i64,
    /// With up to so many frames, the fast path may make a call.
    pub(super) checked_depth: usize,
    /// The words that the calls in progress have saved from their routines' registers.
    pub(super) saved: Vec<i64>,
    /// Room for the arguments of a call on their way to registers.
    pub(super) passed: Vec<(Register, i64)>,
    /// Room for a string that the fast path is making.
    pub(super) buffer: Vec<u8>,
    /// The calls in progress, the main program first.
    pub(super) frames: Vec<Frame>,
    pub(super) display: Display,
    /// What `var` parameters and `with` statements refer to, oldest first.
    pub(super) holds: Vec<Address>,
    pub(super) files: Files<'io>,
    pub(super) random: Random,
    pub(super) screen: Screen,
    /// What `raise` has just started, until it comes to a handler.
    pub(super) raising: Option<Raised>,
    /// What has just come to a handler.
    pub(super) caught: Option<Rc<Raised>>,
    pub(super) references: References,
}

/// The activation record of a call in progress. Its variables are on the stack.
pub(super) struct Frame {
    pub(super) routine: RoutineId,
    /// The index of the running instruction. The fast path sets it only for a call.
    pub(super) at: usize,
    /// The start of its cells in the stack.
    pub(super) base: usize,
    /// Its level in the display.
    pub(super) level: u32,
    /// The index of the frame of the enclosing routine: the static link.
    pub(super) link: u32,
    /// How many holds there were when it began.
    pub(super) holds: usize,
    pub(super) resume: Resume,
    /// Where an exception goes.
    pub(super) handler: Option<Label>,
    /// Whether it began between two of its caller's instructions, and not by a call.
    pub(super) interrupts: bool,
}

/// How the fast path goes on after a call that it has made.
#[derive(Clone, Copy, Default)]
pub(super) struct Resume {
    /// The index of the next op, or 0 if the general path made the call.
    pub(super) op: u32,
    /// The steps of the caller's code up to there.
    pub(super) steps: i32,
    /// The variable for the result.
    pub(super) to: Option<Home>,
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
        files: Files<'io>,
    ) -> Self {
        let mut memory = Memory::new(options.max_memory);
        let constants = program.constants.iter();
        memory.stack.extend(constants.map(|c| Value::of_literal(&c.value, &program[c.ty])));
        let mut registers = Registers::new(program.rules.stops_on_undefined);
        let base = layout.fixed_cells;
        memory.stack.resize_with(base, Value::default);
        for &register in &layout.blank[RoutineId::MAIN.index()] {
            registers[register] = registers[Register::BLANK];
        }
        let main = Frame {
            routine: RoutineId::MAIN,
            at: 0,
            base,
            level: 1,
            link: 0,
            holds: 0,
            resume: Resume::default(),
            handler: None,
            interrupts: false,
        };
        Self {
            program,
            layout,
            options,
            frames: vec![main],
            display: Display::new(base),
            memory,
            registers,
            fuel: 0,
            checked_depth: 0,
            saved: Vec::new(),
            passed: Vec::new(),
            buffer: Vec::new(),
            holds: Vec::new(),
            files,
            random: Random::new(options.seed.unwrap_or(0)),
            screen: Screen::default(),
            raising: None,
            caught: None,
            references: References::default(),
        }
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

    /// Notes that a `var` parameter or a `with` refers to the variable, which must then stay.
    pub(super) fn hold(&mut self, address: Address) -> Result<()> {
        self.memory.block(address)?.holds += 1;
        self.holds.push(address);
        Ok(())
    }

    /// Ends all but the first `kept` holds.
    #[inline]
    pub(super) fn release(&mut self, kept: usize) {
        while self.holds.len() > kept {
            if let Some(Ok(block)) = self.holds.pop().map(|address| self.memory.block(address)) {
                block.holds -= 1;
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

    /// Copies a variable from its register, if it has one, to its cell.
    #[inline]
    pub(super) fn spill(&mut self, variable: VariableId) {
        if let Some((register, content)) = self.layout.register(variable) {
            let value = self.registers.value(register, content);
            self.slot_mut(self.layout.slot(variable)).put(value);
        }
    }

    /// Copies a variable from its cell to its register, if it has one.
    #[inline]
    pub(super) fn reload(&mut self, variable: VariableId) -> Result<()> {
        if let Some((first, content)) = self.layout.register(variable) {
            let value = &self.memory.stack[self.display.index(self.layout.slot(variable))];
            let words = self.registers.words(value, content)?;
            content.registers(first).zip(words).for_each(|(it, word)| self.registers[it] = word);
        }
        Ok(())
    }

    /// Empties the temporary strings that the running instruction is the last to read.
    #[inline]
    pub(super) fn drop_dead_strings(&mut self) {
        let (layout, &mut Frame { routine, at, .. }) = (self.layout, self.frame());
        for &variable in layout.usage.dying(routine, at) {
            if Layout::is_emptied(self.program, variable)
                && Some(variable) != self.program[routine].code[at].defines()
            {
                self.slot_mut(layout.slot(variable)).clear();
            }
        }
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
        self.memory.require_room(0)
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

    // A cell holds the wrong kind of value only if a pointer to a dead local variable wrote it.

    pub(super) fn ordinal(&self, operand: Operand) -> Result<i64> {
        match *self.value(operand)? {
            Value::Ordinal(value) => Ok(value),
            Value::Undefined => Ok(0),
            Value::Large(value) => {
                Err(out_of_range(value.into(), (i64::MIN.into(), i64::MAX.into())))
            }
            _ => Err(dangling()),
        }
    }

    /// An ordinal that may be a large `qword`.
    pub(super) fn whole(&self, operand: Operand) -> Result<i128> {
        match *self.value(operand)? {
            Value::Large(value) => Ok(value.into()),
            _ => self.ordinal(operand).map(i128::from),
        }
    }

    pub(super) fn ordinals(&self, operands: &[Operand]) -> Result<Vec<i64>> {
        operands.iter().map(|&operand| self.ordinal(operand)).collect()
    }

    /// Any number, exactly.
    pub(super) fn real(&self, operand: Operand) -> Result<Real> {
        match *self.value(operand)? {
            Value::Extended(value) => Ok(value),
            Value::Double(value) => Ok(Real::from_f64(value)),
            _ => self.whole(operand).map(Real::from_integer),
        }
    }

    /// Any number, rounded if need be.
    pub(super) fn double(&self, operand: Operand) -> Result<f64> {
        match *self.value(operand)? {
            Value::Double(value) => Ok(value),
            Value::Extended(value) => Ok(value.to_f64()),
            _ => self.whole(operand).map(|value| value as f64),
        }
    }

    /// A string, or a character as one.
    pub(super) fn text(&self, operand: Operand) -> Result<Rc<Text>> {
        Ok(match self.value(operand)? {
            Value::String(text) => text.clone(),
            Value::Undefined if matches!(self.type_of(operand), Type::String { .. }) => {
                Rc::default()
            }
            _ => Rc::new(vec![self.ordinal(operand)? as u8].into()),
        })
    }

    pub(super) fn members(&self, operand: Operand) -> Result<Members> {
        match self.value(operand)? {
            Value::Set(set) => Ok(set.members),
            Value::Undefined => Ok(Members::default()),
            _ => Err(dangling()),
        }
    }

    /// The cell that an operand points to.
    pub(super) fn target(&mut self, pointer: Operand) -> Result<&mut Value> {
        self.memory.cell(self.address(pointer)?)
    }

    pub(super) fn address(&self, operand: Operand) -> Result<Address> {
        match *self.value(operand)? {
            Value::Address(address) => Ok(address),
            Value::Nil | Value::Undefined => Err(Fault::NilPointer.into()),
            Value::View(_) => Err(Fault::Unsupported {
                what: "this use of a pointer that was cast to another type",
            }
            .into()),
            Value::Ordinal(_) | Value::Large(_) => Err(Fault::Unsupported {
                what: "following a pointer that was made from an integer",
            }
            .into()),
            _ => Err(dangling()),
        }
    }
}
