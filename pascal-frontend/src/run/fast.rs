//! The short cuts for the commonest instructions.
//!
//! Each instruction has an [`Op`], with its operands' cells and its types' bounds looked up already.
//! An op does only the usual case. On anything else, such as an overflow or an undefined value, it
//! changes nothing and gives way to [`Machine::execute`], which alone says what instructions mean.

use std::collections::HashMap;

use super::layout::{Layout, Slot, is_structure};
use super::machine::Machine;
use super::memory::Address;
use super::operators::{integer_result, double_result};
use super::value::Value;
use crate::ir::{Binary, Instruction, Label, Operand, Precision, Program, Relation, Type};

/// The ops of every routine, one for each instruction.
pub(super) struct Code {
    pub(super) routines: Vec<Vec<Op>>,
    labels: HashMap<Label, usize>,
}

pub(super) enum Op {
    /// There is no short cut.
    General,
    Copy { to: Slot, from: Slot },
    Add { to: Slot, left: Slot, right: Slot, bounds: (i64, i64) },
    Integer { to: Slot, operator: Binary, left: Slot, right: Slot, bounds: (i64, i64) },
    Double { to: Slot, operator: Binary, left: Slot, right: Slot },
    Address { to: Slot, variable: Slot },
    Index { to: Slot, array: Slot, index: Slot, bounds: (i64, i64), stride: u32 },
    Field { to: Slot, record: Slot, offset: u64 },
    Load { to: Slot, address: Slot },
    Store { address: Slot, from: Slot },
    Check { value: Slot, low: Slot, high: Slot },
    Jump { target: usize },
    Branch { relation: Relation, left: Slot, right: Slot, target: usize },
}

pub(super) fn compile(program: &Program, layout: &Layout) -> Code {
    let mut code = Code { routines: Vec::new(), labels: HashMap::new() };
    for routine in &program.routines {
        let mut next = routine.code.len();
        for (index, instruction) in routine.code.iter().enumerate().rev() {
            match instruction {
                Instruction::Label { label } => _ = code.labels.insert(*label, next),
                _ => next = index,
            }
        }
        let ops = routine.code.iter().map(|instruction| code.op(instruction, program, layout));
        code.routines.push(ops.collect());
    }
    code
}

impl Code {
    /// The index of the first instruction after a label that is not itself a label.
    pub(super) fn after(&self, label: Label) -> usize {
        self.labels[&label]
    }

    fn op(&self, instruction: &Instruction, program: &Program, layout: &Layout) -> Op {
        use Instruction as I;
        let slot = |operand: Operand| layout.slot(operand);
        let is_simple = |operand: Operand| !is_structure(&program[program.type_of(operand)]);
        match *instruction {
            I::Copy { to, value } if is_simple(value) => {
                Op::Copy { to: layout.slot(to), from: slot(value) }
            }
            I::Binary { to, operator, left, right } => {
                let (ty, to) = (&program[program[to].ty], layout.slot(to));
                let (left, right) = (slot(left), slot(right));
                match (ty.bounds(), operator) {
                    (_, Binary::Shl | Binary::Shr | Binary::In) => Op::General,
                    (Some(bounds), Binary::Add) => Op::Add { to, left, right, bounds },
                    (Some(bounds), _) => Op::Integer { to, operator, left, right, bounds },
                    _ if *ty == (Type::Real { precision: Precision::Double }) => {
                        Op::Double { to, operator, left, right }
                    }
                    _ => Op::General,
                }
            }
            I::Address { to, variable } => {
                Op::Address { to: layout.slot(to), variable: layout.slot(variable) }
            }
            I::Index { to, array, index } => match program[program.target_of(array)] {
                Type::Array { index: range, element } => Op::Index {
                    to: layout.slot(to),
                    array: slot(array),
                    index: slot(index),
                    bounds: program.bounds(range),
                    stride: layout.size(element).try_into().unwrap_or(u32::MAX),
                },
                _ => Op::General,
            },
            I::Field { to, record, field, .. } => {
                let ty = program.target_of(record);
                match &program[ty] {
                    Type::Record { fields, .. } if fields[field].variant.is_none() => Op::Field {
                        to: layout.slot(to),
                        record: slot(record),
                        offset: layout.field(ty, field),
                    },
                    _ => Op::General,
                }
            }
            I::Load { to, address } if is_simple(to.into()) => {
                Op::Load { to: layout.slot(to), address: slot(address) }
            }
            I::Store { address, value } if is_simple(value) => {
                Op::Store { address: slot(address), from: slot(value) }
            }
            I::Check { value, low, high, .. } => {
                Op::Check { value: slot(value), low: slot(low), high: slot(high) }
            }
            I::Label { label: target } | I::Jump { target } => {
                Op::Jump { target: self.after(target) }
            }
            I::Branch { relation, left, right, target } => {
                let target = self.after(target);
                Op::Branch { relation, left: slot(left), right: slot(right), target }
            }
            _ => Op::General,
        }
    }
}

impl Machine<'_, '_> {
    /// Does the op at `at` and gives the index of the next, unless it has to give way.
    #[inline(always)]
    pub(super) fn short_cut(&mut self, op: &Op, at: usize) -> Option<usize> {
        match *op {
            Op::General => return None,
            Op::Copy { to, from } => *self.slot_mut(to) = defined(self.slot(from))?,
            Op::Add { to, left, right, bounds } => {
                let sum = self.plain_ordinal(left)?.checked_add(self.plain_ordinal(right)?)?;
                *self.slot_mut(to) = Value::Ordinal(within(sum, bounds)?);
            }
            Op::Integer { to, operator, left, right, bounds } => {
                let (left, right) = (self.plain_ordinal(left)?, self.plain_ordinal(right)?);
                let result = integer_result(operator, left, right)?;
                *self.slot_mut(to) = Value::Ordinal(within(result, bounds)?);
            }
            Op::Double { to, operator, left, right } => {
                let (&Value::Double(left), &Value::Double(right)) = (self.slot(left), self.slot(right))
                else {
                    return None;
                };
                *self.slot_mut(to) = Value::Double(double_result(operator, left, right)?);
            }
            Op::Address { to, variable } => {
                *self.slot_mut(to) = Value::Address(self.slot_address(variable));
            }
            Op::Index { to, array, index, bounds, stride } => {
                let position = within(self.plain_ordinal(index)?, bounds)?.abs_diff(bounds.0);
                let element = self.plain_address(array)?.plus(position.checked_mul(stride.into())?);
                *self.slot_mut(to) = Value::Address(element);
            }
            Op::Field { to, record, offset } => {
                *self.slot_mut(to) = Value::Address(self.plain_address(record)?.plus(offset));
            }
            Op::Load { to, address } => {
                let address = self.plain_address(address)?;
                *self.slot_mut(to) = defined(self.memory.get(address)?)?;
            }
            Op::Store { address, from } => {
                let (address, value) = (self.plain_address(address)?, defined(self.slot(from))?);
                *self.memory.get(address)? = value;
            }
            Op::Check { value, low, high } => {
                let bounds = (self.plain_ordinal(low)?, self.plain_ordinal(high)?);
                within(self.plain_ordinal(value)?, bounds)?;
            }
            Op::Jump { target } => return Some(target),
            Op::Branch { relation, left, right, target } => {
                if relation.holds(self.plain_ordinal(left)?.cmp(&self.plain_ordinal(right)?)) {
                    return Some(target);
                }
            }
        }
        Some(at + 1)
    }

    #[inline(always)]
    fn plain_ordinal(&self, slot: Slot) -> Option<i64> {
        if let Value::Ordinal(value) = *self.slot(slot) { Some(value) } else { None }
    }

    #[inline(always)]
    fn plain_address(&self, slot: Slot) -> Option<Address> {
        if let Value::Address(address) = *self.slot(slot) { Some(address) } else { None }
    }
}

#[inline(always)]
fn defined(value: &Value) -> Option<Value> {
    match *value {
        Value::Ordinal(value) => Some(Value::Ordinal(value)),
        Value::Undefined => None,
        _ => Some(value.clone()),
    }
}

#[inline(always)]
fn within(value: i64, (low, high): (i64, i64)) -> Option<i64> {
    (low <= value && value <= high).then_some(value)
}
