//! The handlers of the ops that use only registers: arithmetic, comparisons and jumps.

use super::{Handler, Next, cells};
use crate::ir::Relation;
use crate::run::address::Address;
use crate::run::fast::functions::finite;
use crate::run::fast::op::{Bounds, Loop, Op, Three};
use crate::run::machine::Machine;
use crate::run::registers::{NIL, Register, UNSET};

/// The handler of any op.
pub(super) fn handler<const STRICT: bool>(op: &Op) -> Handler {
    if let Op::Apply(_, function) = op {
        return function.handler;
    }
    handlers!(op, |m, code| {
        Op::Blank(to) => m.registers[to] = if STRICT { UNSET } else { 0 },
        Op::Copy { to, from } => m.registers[to] = m.word::<STRICT>(from)?,
        Op::CopyPointer { to, from } => {
            let words = (m.word::<STRICT>(from)?, m.registers[from.plus(1)]);
            (m.registers[to], m.registers[to.plus(1)]) = words;
        },
        Op::Cast { to, from } => m.registers.set(to, m.pointer::<STRICT>(from)?),
        Op::Within { to, from, ref bounds } => {
            m.registers[to] = bounds.check(m.word::<STRICT>(from)?)?;
        },
        Op::Wrap { to, from, width } => {
            m.registers[to] = width.lowered(width.raised(m.word::<STRICT>(from)?));
        },
        Op::Position { to, value, low, high } => {
            let (value, low) = (m.word::<STRICT>(value)?, m.word::<STRICT>(low)?);
            let is_within = low <= value && value <= m.word::<STRICT>(high)?;
            m.registers[to] = value.checked_sub(low).filter(|_| is_within)?;
        },
        Op::Add(ref it, ref bounds) => m.integers::<STRICT>(it, bounds, i64::checked_add)?,
        Op::Subtract(ref it, ref bounds) => m.integers::<STRICT>(it, bounds, i64::checked_sub)?,
        Op::Multiply(ref it, ref bounds) => m.integers::<STRICT>(it, bounds, i64::checked_mul)?,
        Op::Div(ref it, ref bounds) => m.integers::<STRICT>(it, bounds, i64::checked_div)?,
        Op::Rem(ref it, ref bounds) => m.integers::<STRICT>(it, bounds, i64::checked_rem)?,
        Op::Mod(ref it, ref bounds) => {
            m.integers::<STRICT>(it, bounds, |x, y| (y > 0).then(|| x.rem_euclid(y)))?;
        },
        Op::And(ref it, ref bounds) => m.integers::<STRICT>(it, bounds, |x, y| Some(x & y))?,
        Op::Or(ref it, ref bounds) => m.integers::<STRICT>(it, bounds, |x, y| Some(x | y))?,
        Op::Xor(ref it, ref bounds) => m.integers::<STRICT>(it, bounds, |x, y| Some(x ^ y))?,
        Op::Shl(ref it, width) => m.integers::<STRICT>(it, &Bounds::ALL, |bits, count| {
            Some(width.lowered(width.raised(bits) << width.shift(count)))
        })?,
        Op::Shr(ref it, width) => m.integers::<STRICT>(it, &Bounds::ALL, |bits, count| {
            Some(width.lowered(width.raised(bits) >> width.shift(count)))
        })?,
        Op::Compare(ref it, relation) => {
            m.integers::<STRICT>(it, &Bounds::ALL, |x, y| Some(relation.holds(x.cmp(&y)).into()))?;
        },

        Op::AddDoubles(ref it) => m.doubles(it, |x, y| x + y)?,
        Op::SubtractDoubles(ref it) => m.doubles(it, |x, y| x - y)?,
        Op::MultiplyDoubles(ref it) => m.doubles(it, |x, y| x * y)?,
        Op::DivideDoubles(ref it) => m.doubles(it, |x, y| x / y)?,
        Op::AddProduct(ref it, base) => {
            let base: f64 = m.registers.get(base);
            m.doubles(it, |x, y| base + x * y)?;
        },
        Op::SubtractProduct(ref it, base) => {
            let base: f64 = m.registers.get(base);
            m.doubles(it, |x, y| base - x * y)?;
        },
        Op::ToDouble { to, from } => m.registers.set(to, m.word::<STRICT>(from)? as f64),
        Op::CompareDoubles(Three { to, left, right }, relation) => {
            m.registers[to] = m.relates_doubles(left, relation, right)?.into();
        },
        Op::ComparePointers(Three { to, left, right }, relation) => {
            let (left, right) = (m.comparable::<STRICT>(left)?, m.comparable::<STRICT>(right)?);
            m.registers[to] = ((left == right) == (relation == Relation::Equal)).into();
        },

        Op::Jump(ref jump) => m.jump(jump)?,
        Op::IfLess { left, right, ref jump } => {
            m.jump_if(m.word::<STRICT>(left)? < m.word::<STRICT>(right)?, jump)?
        },
        Op::IfLessEqual { left, right, ref jump } => {
            m.jump_if(m.word::<STRICT>(left)? <= m.word::<STRICT>(right)?, jump)?
        },
        Op::IfEqual { left, right, ref jump } => {
            m.jump_if(m.word::<STRICT>(left)? == m.word::<STRICT>(right)?, jump)?
        },
        Op::IfNotEqual { left, right, ref jump } => {
            m.jump_if(m.word::<STRICT>(left)? != m.word::<STRICT>(right)?, jump)?
        },
        Op::IfDoubles { relation, left, right, ref jump } => {
            m.jump_if(m.relates_doubles(left, relation, right)?, jump)?
        },
        Op::IfNilIn { is_nil, pointer, ref jump } => {
            m.jump_if((m.comparable::<STRICT>(pointer)?.block == NIL.block) == is_nil, jump)?
        },
        Op::LoopUp(ref it) => m.count::<STRICT>(it, 1)?,
        Op::LoopDown(ref it) => m.count::<STRICT>(it, -1)?,
        Op::Switch { value, ref table } => {
            let value = m.word::<STRICT>(value)?;
            let arm = table.arms.get(table.arms.partition_point(|&(_, high, _)| high < value));
            m.jump(&arm.filter(|arm| arm.0 <= value).map(|arm| arm.2).or(table.otherwise)?)?
        },
    } else cells::handler::<STRICT>(op))
}

impl Machine<'_, '_> {
    #[inline(always)]
    fn integers<const STRICT: bool>(
        &mut self,
        three: &Three,
        bounds: &Bounds,
        operator: impl FnOnce(i64, i64) -> Option<i64>,
    ) -> Option<()> {
        let result = operator(self.word::<STRICT>(three.left)?, self.word::<STRICT>(three.right)?);
        self.registers[three.to] = bounds.check(result?)?;
        Some(())
    }

    /// One test of the result finds an overflow, a division by zero, and an operand with no value.
    #[inline(always)]
    fn doubles(&mut self, three: &Three, operator: impl FnOnce(f64, f64) -> f64) -> Option<()> {
        let result = operator(self.registers.get(three.left), self.registers.get(three.right));
        self.registers.set(three.to, finite(result)?);
        Some(())
    }

    /// A pointer that may be compared. In ISO Pascal its variable must not have been freed.
    #[inline(always)]
    fn comparable<const STRICT: bool>(&self, first: Register) -> Option<Address> {
        self.pointer::<STRICT>(first).filter(|&pointer| !STRICT || self.is_alive(pointer))
    }

    #[inline(always)]
    fn relates_doubles(&self, left: Register, relation: Relation, right: Register) -> Option<bool> {
        let left: f64 = self.registers.get(left);
        Some(relation.holds(left.partial_cmp(&self.registers.get(right))?))
    }

    #[inline(always)]
    fn count<const STRICT: bool>(&mut self, it: &Loop, step: i64) -> Option<Next> {
        let (counter, last) = (self.word::<STRICT>(it.counter)?, self.word::<STRICT>(it.last)?);
        if if step > 0 { counter >= last } else { counter <= last } {
            return self.jump(&it.end);
        }
        let stepped = it.bounds.check(counter + step)?;
        let next = self.jump(&it.top)?;
        self.registers[it.counter] = stepped;
        Some(next)
    }
}
