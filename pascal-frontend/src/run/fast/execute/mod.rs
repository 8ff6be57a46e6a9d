//! The inner loop, which runs ops until one gives up.
//!
//! `STRICT` is whether the dialect stops on a variable that has no value. The loop is compiled once
//! for each answer, so that the other dialects pay nothing for that check.

mod calls;
mod other;
mod paths;
mod strings;

use super::functions::{InRegisters, NIL, finite};
use super::op::{Bounds, Jump, Loop, Op, Three};
use super::{Code, NO_OP};
use crate::ir::{Real, Relation};
use crate::run::address::Address;
use crate::run::machine::Machine;
use crate::run::registers::{Register, UNSET};
use crate::run::value::Value;

/// Where the inner loop is.
struct Position {
    /// The index of the next op.
    next: usize,
    /// The steps that are left, plus those of the routine's code before the running instruction,
    /// less those of the longest routine. Code that runs straight on does not change it, and
    /// while it is not negative, such code cannot pass the limit.
    fuel: i64,
}

impl Position {
    #[inline(always)]
    fn jump(&mut self, jump: Jump) -> Option<()> {
        self.go(jump.op, jump.fuel.into())
    }

    #[inline(always)]
    fn jump_if(&mut self, holds: bool, jump: &Jump) -> Option<()> {
        if holds { self.jump(*jump) } else { Some(()) }
    }

    #[inline(always)]
    fn go(&mut self, op: u32, fuel: i64) -> Option<()> {
        self.fuel = Some(self.fuel + fuel).filter(|&left| left >= 0)?;
        self.next = op as usize;
        Some(())
    }
}

impl Machine<'_, '_> {
    /// Runs from the instruction `at` for as long as the fast path can, and takes the steps from
    /// `steps_left`. Gives the next instruction, in the routine of what is then the last frame.
    #[inline]
    pub(in crate::run) fn run_fast(
        &mut self,
        code: &Code,
        at: usize,
        steps_left: &mut u64,
    ) -> usize {
        let routine = &code.routines[self.frame().routine.index()];
        // The fuel has a sign, so it may not take all of the steps at once.
        let taken = (*steps_left).min(1 << 62) as i64;
        let fuel = taken + i64::from(routine.steps_before[at]) - code.longest;
        if routine.starts[at] == NO_OP || fuel < 0 {
            return at;
        }
        let start = Position { next: routine.starts[at] as usize, fuel };
        let Position { next, fuel } = match self.program.rules.stops_on_undefined {
            true => self.run_ops::<true>(code, start),
            false => self.run_ops::<false>(code, start),
        };
        let at = code.origins[next] as usize;
        let steps_before = code.routines[self.frame().routine.index()].steps_before[at];
        *steps_left -= (taken - (fuel + code.longest - i64::from(steps_before))) as u64;
        at
    }

    /// Gives the position of the op that gave up.
    #[inline(never)]
    fn run_ops<const STRICT: bool>(&mut self, code: &Code, mut position: Position) -> Position {
        let ops = &code.ops[..];
        loop {
            let op = &ops[position.next];
            position.next += 1;
            if self.run_op::<STRICT>(op, code, &mut position).is_none() {
                position.next -= 1;
                return position;
            }
        }
    }

    #[inline(always)]
    fn run_op<const STRICT: bool>(
        &mut self,
        op: &Op,
        code: &Code,
        at: &mut Position,
    ) -> Option<()> {
        match *op {
            Op::Slow => return None,
            Op::Blank(to) => self.registers[to] = if STRICT { UNSET } else { 0 },
            Op::Copy { to, from } => self.registers[to] = self.word::<STRICT>(from)?,
            Op::Within { to, from, ref bounds } => {
                self.registers[to] = within(self.word::<STRICT>(from)?, bounds)?;
            }
            Op::Wrap { to, from, width } => {
                self.registers[to] =
                    width.lowered((self.word::<STRICT>(from)? as u64) << width.unused);
            }
            Op::Position { to, value, low, high } => {
                let (value, low) = (self.word::<STRICT>(value)?, self.word::<STRICT>(low)?);
                let is_within = low <= value && value <= self.word::<STRICT>(high)?;
                self.registers[to] = value.checked_sub(low).filter(|_| is_within)?;
            }
            Op::Add(ref it, ref bounds) => self.integers::<STRICT>(it, bounds, i64::checked_add)?,
            Op::Subtract(ref it, ref bounds) => {
                self.integers::<STRICT>(it, bounds, i64::checked_sub)?
            }
            Op::Multiply(ref it, ref bounds) => {
                self.integers::<STRICT>(it, bounds, i64::checked_mul)?
            }
            Op::Div(ref it, ref bounds) => self.integers::<STRICT>(it, bounds, i64::checked_div)?,
            Op::Rem(ref it, ref bounds) => self.integers::<STRICT>(it, bounds, i64::checked_rem)?,
            Op::Mod(ref it, ref bounds) => {
                self.integers::<STRICT>(it, bounds, |x, y| (y > 0).then(|| x.rem_euclid(y)))?;
            }
            Op::And(ref it, ref bounds) => {
                self.integers::<STRICT>(it, bounds, |x, y| Some(x & y))?
            }
            Op::Or(ref it, ref bounds) => {
                self.integers::<STRICT>(it, bounds, |x, y| Some(x | y))?
            }
            Op::Xor(ref it, ref bounds) => {
                self.integers::<STRICT>(it, bounds, |x, y| Some(x ^ y))?
            }
            Op::Shl(ref it, width) => {
                self.integers::<STRICT>(it, &Bounds::ALL, |bits, count| {
                    Some(width.lowered(
                        (bits as u64) << width.unused << (count & i64::from(63 - width.unused)),
                    ))
                })?
            }
            Op::Shr(ref it, width) => {
                self.integers::<STRICT>(it, &Bounds::ALL, |bits, count| {
                    Some(width.lowered(
                        (bits as u64) << width.unused >> (count & i64::from(63 - width.unused)),
                    ))
                })?
            }
            Op::Compare(ref it, relation) => {
                self.integers::<STRICT>(it, &Bounds::ALL, |x, y| {
                    Some(relation.holds(x.cmp(&y)).into())
                })?
            }

            Op::AddDoubles(ref it) => self.doubles(it, |x, y| x + y)?,
            Op::SubtractDoubles(ref it) => self.doubles(it, |x, y| x - y)?,
            Op::MultiplyDoubles(ref it) => self.doubles(it, |x, y| x * y)?,
            Op::DivideDoubles(ref it) => self.doubles(it, |x, y| x / y)?,
            Op::AddProduct(ref it, base) => {
                let base = self.get::<f64>(base);
                self.doubles(it, |x, y| base + x * y)?;
            }
            Op::SubtractProduct(ref it, base) => {
                let base = self.get::<f64>(base);
                self.doubles(it, |x, y| base - x * y)?;
            }
            Op::ToDouble { to, from } => {
                (self.word::<STRICT>(from)? as f64).write(&mut self.registers, to)
            }
            Op::CompareDoubles(Three { to, left, right }, relation) => {
                self.registers[to] = self.relates_doubles(left, relation, right)?.into();
            }
            Op::ComparePointers(Three { to, left, right }, relation) => {
                let [left, right] = [self.get::<Address>(left), self.get(right)];
                if STRICT && !(self.is_alive(left) && self.is_alive(right)) {
                    return None;
                }
                self.registers[to] = ((left == right) == (relation == Relation::Equal)).into();
            }
            Op::Apply(ref three, function) => {
                self.word::<STRICT>(three.left).and(self.word::<STRICT>(three.right))?;
                (function.run)(&mut self.registers, three)?;
            }

            Op::LoadInteger { to, ref path } => {
                self.registers[to] = integer::<STRICT>(self.read(path)?)?
            }
            Op::LoadDouble { to, ref path } => {
                double::<STRICT>(self.read(path)?)?.write(&mut self.registers, to);
            }
            Op::LoadPointer { to, ref path } => {
                pointer::<STRICT>(self.read(path)?)?.write(&mut self.registers, to);
            }
            Op::LoadExtended { to, ref path } => match *self.read(path)? {
                Value::Extended(real) => real.write(&mut self.registers, to),
                ref other => unset::<STRICT, _>(other, Real::ZERO)?.write(&mut self.registers, to),
            },
            Op::Address { is_read, to, ref path, cells } => {
                let (address, found) = self.find_run(path, cells)?;
                if STRICT && is_read && matches!(found, [Value::Undefined]) {
                    return None;
                }
                address.write(&mut self.registers, to);
            }
            Op::Count { to, ref path } => {
                self.registers[to] = match self.read(path)? {
                    Value::DynamicArray(array) => array.length as i64,
                    _ => 0,
                };
            }
            Op::Length { to, ref path } => {
                self.registers[to] = match self.read(path)? {
                    Value::String(text) => text.len() as i64,
                    other => unset::<STRICT, _>(other, 0)?,
                };
            }
            Op::Character { to, index, ref path, capacity } => {
                let Value::String(text) = self.read(path)? else { return None };
                let before = (self.registers[index] as u64).wrapping_sub(1);
                let before = (before < capacity.into()).then_some(before as usize)?;
                self.registers[to] = (*text.get(before)?).into();
            }
            Op::StoreInteger { from, ref path } => {
                let value = self.word::<STRICT>(from)?;
                self.write(path)?.put(Value::Ordinal(value));
            }
            Op::StoreDouble { from, ref path } => {
                let value = f64::from_bits(self.word::<STRICT>(from)? as u64);
                self.write(path)?.put(Value::Double(value));
            }
            Op::StorePointer { from, ref path } => {
                let address = self.get(from);
                put_pointer(self.write(path)?, address);
            }
            Op::StoreExtended { from, ref path } => {
                let real = self.get(from);
                self.write(path)?.put(Value::Extended(real));
            }
            Op::AddToInteger { subtracts, from, ref path, ref bounds } => {
                let (more, cell) = (self.word::<STRICT>(from)?, self.write(path)?);
                let old = integer::<STRICT>(cell)?;
                let new = if subtracts { old.checked_sub(more) } else { old.checked_add(more) };
                cell.put(Value::Ordinal(within(new?, bounds)?));
            }
            Op::AddToDouble { subtracts, from, ref path } => {
                let (more, cell) = (self.get::<f64>(from), self.write(path)?);
                let more = f64::from_bits(more.to_bits() ^ u64::from(subtracts) << 63);
                cell.put(Value::Double(finite(double::<STRICT>(cell)? + more)?));
            }

            Op::Jump(jump) => at.jump(jump)?,
            Op::IfLess { left, right, ref jump } => {
                at.jump_if(self.word::<STRICT>(left)? < self.word::<STRICT>(right)?, jump)?;
            }
            Op::IfLessEqual { left, right, ref jump } => {
                at.jump_if(self.word::<STRICT>(left)? <= self.word::<STRICT>(right)?, jump)?;
            }
            Op::IfEqual { left, right, ref jump } => {
                at.jump_if(self.word::<STRICT>(left)? == self.word::<STRICT>(right)?, jump)?;
            }
            Op::IfNotEqual { left, right, ref jump } => {
                at.jump_if(self.word::<STRICT>(left)? != self.word::<STRICT>(right)?, jump)?;
            }
            Op::IfDoubles { relation, left, right, ref jump } => {
                at.jump_if(self.relates_doubles(left, relation, right)?, jump)?;
            }
            Op::IfCell { relation, right, ref path, ref jump } => {
                let order = integer::<STRICT>(self.read(path)?)?.cmp(&self.word::<STRICT>(right)?);
                at.jump_if(relation.holds(order), jump)?;
            }
            Op::IfNil { is_nil, ref path, ref jump } => match *self.read(path)? {
                Value::Address(address) if !STRICT || self.is_alive(address) => {
                    at.jump_if(!is_nil, jump)?;
                }
                Value::Nil => at.jump_if(is_nil, jump)?,
                ref other => at.jump_if(unset::<STRICT, _>(other, is_nil)?, jump)?,
            },
            Op::LoopUp(ref it) => self.count::<STRICT>(it, 1, at)?,
            Op::LoopDown(ref it) => self.count::<STRICT>(it, -1, at)?,
            Op::Switch { value, ref table } => {
                let value = self.word::<STRICT>(value)?;
                let arm = table.arms.get(table.arms.partition_point(|&(_, high, _)| high < value));
                at.jump(arm.filter(|arm| arm.0 <= value).map(|arm| arm.2).or(table.otherwise)?)?;
            }
            Op::Call(ref call) => self.call_fast::<STRICT>(call, code, at)?,
            Op::Return { ref value, routine, steps } => {
                self.return_fast::<STRICT>(value.as_ref(), routine, steps, code, at)?;
            }
            Op::Other(ref other) => self.run_other::<STRICT>(other)?,
        }
        Some(())
    }

    /// The word of a register, unless it is that of a variable with no value.
    #[inline(always)]
    fn word<const STRICT: bool>(&self, register: Register) -> Option<i64> {
        Some(self.registers[register]).filter(|&word| !STRICT || word != UNSET)
    }

    #[inline(always)]
    fn get<T: InRegisters>(&self, first: Register) -> T {
        T::read(&self.registers, first)
    }

    #[inline(always)]
    fn integers<const STRICT: bool>(
        &mut self,
        three: &Three,
        bounds: &Bounds,
        operator: impl FnOnce(i64, i64) -> Option<i64>,
    ) -> Option<()> {
        let result = operator(self.word::<STRICT>(three.left)?, self.word::<STRICT>(three.right)?);
        self.registers[three.to] = within(result?, bounds)?;
        Some(())
    }

    /// One test of the result finds an overflow, a division by zero, and an operand with no value.
    #[inline(always)]
    fn doubles(&mut self, three: &Three, operator: impl FnOnce(f64, f64) -> f64) -> Option<()> {
        let result = finite(operator(self.get(three.left), self.get(three.right)))?;
        result.write(&mut self.registers, three.to);
        Some(())
    }

    #[inline(always)]
    fn relates_doubles(&self, left: Register, relation: Relation, right: Register) -> Option<bool> {
        Some(relation.holds(self.get::<f64>(left).partial_cmp(&self.get(right))?))
    }

    #[inline(always)]
    fn count<const STRICT: bool>(&mut self, it: &Loop, step: i64, at: &mut Position) -> Option<()> {
        let (counter, last) = (self.word::<STRICT>(it.counter)?, self.word::<STRICT>(it.last)?);
        if if step > 0 { counter >= last } else { counter <= last } {
            return at.jump(it.end);
        }
        let next = within(counter + step, &it.bounds)?;
        at.jump(it.top)?;
        self.registers[it.counter] = next;
        Some(())
    }
}

#[inline(always)]
fn within(value: i64, bounds: &Bounds) -> Option<i64> {
    bounds.holds(value).then_some(value)
}

/// `zero`, if the cell has no value and the dialect reads that as zero.
#[inline(always)]
fn unset<const STRICT: bool, T>(cell: &Value, zero: T) -> Option<T> {
    (!STRICT && matches!(cell, Value::Undefined)).then_some(zero)
}

#[inline(always)]
fn integer<const STRICT: bool>(cell: &Value) -> Option<i64> {
    if let Value::Ordinal(value) = *cell { Some(value) } else { unset::<STRICT, _>(cell, 0) }
}

#[inline(always)]
fn double<const STRICT: bool>(cell: &Value) -> Option<f64> {
    if let Value::Double(value) = *cell { Some(value) } else { unset::<STRICT, _>(cell, 0.0) }
}

#[inline(always)]
fn pointer<const STRICT: bool>(cell: &Value) -> Option<Address> {
    match *cell {
        Value::Address(address) => Some(address),
        Value::Nil => Some(NIL),
        _ => unset::<STRICT, _>(cell, NIL),
    }
}

#[inline(always)]
fn put_pointer(cell: &mut Value, address: Address) {
    if address.block == NIL.block {
        cell.put(Value::Nil)
    } else {
        cell.put(Value::Address(address))
    }
}
