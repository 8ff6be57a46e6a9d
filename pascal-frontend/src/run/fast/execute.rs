//! The inner loop of the fast path, which runs ops on the stack and the heap. The main loop in
//! `run::execute` calls it before each instruction that it runs itself.

use super::{ElementUse, MAX_FUSED, Op};
use crate::ir::Binary;
use crate::run::address::Address;
use crate::run::layout::{Display, Slot};
use crate::run::memory::{Heap, Memory};
use crate::run::operators::{double_result, integer_result};
use crate::run::value::Value;

/// The part of the machine that ops touch, borrowed apart so that it can stay in registers.
struct Cells<'a> {
    stack: &'a mut [Value],
    heap: &'a mut Heap,
    display: &'a Display,
}

/// Runs ops from `at` until one needs the slow path or `steps` runs low, and gives its index.
#[inline(never)]
pub(in crate::run) fn run(
    ops: &[Op],
    mut at: usize,
    steps: &mut u64,
    memory: &mut Memory,
    display: &Display,
) -> usize {
    let mut cells = Cells { stack: &mut memory.stack, heap: &mut memory.heap, display };
    let mut left = *steps;
    while left >= MAX_FUSED as u64
        && let Some((next, done)) = ops.get(at).and_then(|op| cells.run_op(op, at))
    {
        (left, at) = (left - done, next);
    }
    *steps = left;
    at
}

impl Cells<'_> {
    /// Runs the op at `at`. Gives the index of the next op and the number of instructions done, or
    /// `None` if the slow path must run the instruction.
    #[inline(always)]
    fn run_op(&mut self, op: &Op, at: usize) -> Option<(usize, u64)> {
        match *op {
            Op::Slow => return None,
            Op::Copy { to, from } => self.copy(self.place(to), self.place(from))?,
            Op::Integer { to, operator, left, right, bounds } => {
                let result = within(self.arithmetic(operator, left, right)?, bounds)?;
                self.slot(to)?.set_ordinal(result);
            }
            Op::Double { to, operator, left, right } => {
                let result = double_result(operator, self.double(left)?, self.double(right)?)?;
                self.slot(to)?.set_double(result);
            }
            Op::Compare { to, relation, left, right } => {
                let order = match *self.slot(left)? {
                    Value::Ordinal(left) => left.cmp(&self.ordinal(right)?),
                    Value::Double(left) => left.partial_cmp(&self.double(right)?)?,
                    _ => return None,
                };
                self.slot(to)?.set_ordinal(relation.holds(order).into());
            }
            Op::Address { to, variable } => {
                let address = self.place(variable);
                self.slot(to)?.set_address(address);
            }
            Op::Index { to, array, index, bounds, stride } => {
                let position = within(self.ordinal(index)?, bounds)?.wrapping_sub(bounds.0) as u64;
                let element = self.address(array)?.plus(position.checked_mul(stride.into())?);
                self.slot(to)?.set_address(element);
            }
            Op::DynamicIndex { to, array, index, stride } => {
                let (array, index) =
                    (self.address(array)?, u64::try_from(self.ordinal(index)?).ok()?);
                let Value::DynamicArray(elements) = self.cell(array)? else { return None };
                let element =
                    (index < elements.length).then(|| elements.address.plus(index * stride))?;
                self.slot(to)?.set_address(element);
            }
            Op::Field { to, record, offset } => {
                let field = self.address(record)?.plus(offset);
                self.slot(to)?.set_address(field);
            }
            Op::Load { to, address } => {
                let from = self.address(address)?;
                self.copy(self.place(to), from)?;
            }
            Op::Store { address, from } => {
                let to = self.address(address)?;
                self.copy(to, self.place(from))?;
            }
            Op::Check { value, low, high } => {
                within(self.ordinal(value)?, (self.ordinal(low)?, self.ordinal(high)?))?;
            }
            Op::Jump { target } => return Some((target, 1)),
            Op::Branch { relation, left, right, target } => {
                if relation.holds(self.ordinal(left)?.cmp(&self.ordinal(right)?)) {
                    return Some((branch_to(target), 1));
                }
            }
            Op::Element { variable, base, to, index, bounds, stride, then } => {
                let position = within(self.ordinal(index)?, bounds)?.wrapping_sub(bounds.0) as u64;
                let array = self.place(variable);
                let element = Address::on_stack(array.offset as usize + position as usize * stride);
                self.slot(base)?.set_address(array);
                self.slot(to)?.set_address(element);
                match then {
                    ElementUse::Nothing => return Some((at + 2, 2)),
                    ElementUse::Load(to) => self.copy(self.place(to), element)?,
                    ElementUse::Test { to, relation, right, target } => {
                        let Value::Ordinal(value) = *self.cell(element)? else { return None };
                        self.slot(to)?.set_ordinal(value);
                        let holds = relation.holds(value.cmp(&right));
                        return Some((if holds { branch_to(target) } else { at + 4 }, 4));
                    }
                    ElementUse::Store(from) => self.copy(element, self.place(from))?,
                }
                return Some((at + 3, 3));
            }
            Op::Assign { through, operator, left, right, bounds, to } => {
                let result = within(self.arithmetic(operator, left, right)?, bounds)?;
                self.slot(through)?.set_ordinal(result);
                self.slot(to)?.set_ordinal(result);
                return Some((at + 3, 3));
            }
            Op::Count { counter, relation, last, end, step, bounds, top } => {
                let value = self.ordinal(counter)?;
                if relation.holds(value.cmp(&self.ordinal(last)?)) {
                    return Some((branch_to(end), 1));
                }
                self.slot(counter)?.set_ordinal(within(value.checked_add(step)?, bounds)?);
                return Some((top, 3));
            }
        }
        Some((at + 1, 1))
    }

    /// Sums and differences are so common that they share one test, and skip the switch.
    #[inline(always)]
    fn arithmetic(&mut self, operator: Binary, left: Slot, right: Slot) -> Option<i64> {
        let (left, right) = (self.ordinal(left)?, self.ordinal(right)?);
        if operator as u8 > Binary::Subtract as u8 {
            return integer_result(operator, left, right);
        }
        if operator == Binary::Add { left.checked_add(right) } else { left.checked_sub(right) }
    }

    /// Copies only the bytes that the value has: a whole cell, read just after a part of it was
    /// written, stalls the processor.
    #[inline(always)]
    fn copy(&mut self, to: Address, from: Address) -> Option<()> {
        if let Value::Ordinal(value) = *self.cell(from)? {
            self.cell(to)?.set_ordinal(value);
            return Some(());
        }
        match *self.cell(from)? {
            Value::Double(value) => self.cell(to)?.set_double(value),
            Value::Address(address) => self.cell(to)?.set_address(address),
            Value::Undefined => return None,
            ref other => {
                let value = other.clone();
                self.cell(to)?.replace(value);
            }
        }
        Some(())
    }

    #[inline(always)]
    fn place(&self, slot: Slot) -> Address {
        Address::on_stack(self.display.index(slot))
    }

    #[inline(always)]
    fn cell(&mut self, address: Address) -> Option<&mut Value> {
        let cells = if address.block == 0 { &mut *self.stack } else { self.heap.cells(address)? };
        cells.get_mut(address.offset as usize)
    }

    #[inline(always)]
    fn slot(&mut self, slot: Slot) -> Option<&mut Value> {
        self.stack.get_mut(self.display.index(slot))
    }

    #[inline(always)]
    fn ordinal(&mut self, slot: Slot) -> Option<i64> {
        if let Value::Ordinal(value) = *self.slot(slot)? { Some(value) } else { None }
    }

    #[inline(always)]
    fn double(&mut self, slot: Slot) -> Option<f64> {
        if let Value::Double(value) = *self.slot(slot)? { Some(value) } else { None }
    }

    #[inline(always)]
    fn address(&mut self, slot: Slot) -> Option<Address> {
        if let Value::Address(address) = *self.slot(slot)? { Some(address) } else { None }
    }
}

#[inline(always)]
fn within(value: i64, (low, high): (i64, i64)) -> Option<i64> {
    (low <= value && value <= high).then_some(value)
}

/// Keeps a branch from becoming a conditional move, which would hide it from the predictor.
#[inline(always)]
fn branch_to(target: usize) -> usize {
    std::hint::black_box(());
    target
}
