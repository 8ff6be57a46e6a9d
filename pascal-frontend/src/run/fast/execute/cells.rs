//! The handlers of the ops that read and write cells.

use std::rc::Rc;

use super::paths::{Any, At, Dynamic, Fixed, Frame, Nothing, Shape};
use super::{Handler, calls, strings};
use crate::ir::Real;
use crate::run::address::Address;
use crate::run::fast::functions::finite;
use crate::run::fast::op::{Indexing, Op, Path, Start};
use crate::run::registers::NIL;
use crate::run::value::{Members, Value};

/// More than a set or a short string is charged.
pub(super) const SMALL_VALUE_BYTES: u64 = 512;

pub(super) fn handler<const STRICT: bool>(op: &Op) -> Handler {
    let Some(Path { start, indexes: [first, second], .. }) = op.common_path() else {
        return unshaped::<STRICT>(op);
    };
    let handler = match (start, first.indexing, second.indexing) {
        (Start::Frame, Indexing::None, _) => shaped::<STRICT, (Frame, Nothing, Nothing)>,
        (Start::At, Indexing::None, _) => shaped::<STRICT, (At, Nothing, Nothing)>,
        (Start::Frame, Indexing::Fixed, Indexing::None) => {
            shaped::<STRICT, (Frame, Fixed, Nothing)>
        }
        (Start::At, Indexing::Fixed, Indexing::None) => shaped::<STRICT, (At, Fixed, Nothing)>,
        (Start::Frame, Indexing::Fixed, Indexing::Fixed) => shaped::<STRICT, (Frame, Fixed, Fixed)>,
        (Start::At, Indexing::Fixed, Indexing::Fixed) => shaped::<STRICT, (At, Fixed, Fixed)>,
        // ISO Pascal has no dynamic arrays.
        _ if STRICT => shaped::<STRICT, (Any, Any, Any)>,
        (Start::Frame, Indexing::Dynamic, Indexing::None) => {
            shaped::<false, (Frame, Dynamic, Nothing)>
        }
        (Start::At, Indexing::Dynamic, Indexing::None) => shaped::<false, (At, Dynamic, Nothing)>,
        (Start::Frame, Indexing::Dynamic, Indexing::Dynamic) => {
            shaped::<false, (Frame, Dynamic, Dynamic)>
        }
        (Start::At, Indexing::Dynamic, Indexing::Dynamic) => {
            shaped::<false, (At, Dynamic, Dynamic)>
        }
        _ => shaped::<false, (Any, Any, Any)>,
    };
    handler(op)
}

/// For the ops that have an [`Op::common_path`].
fn shaped<const STRICT: bool, S: Shape>(op: &Op) -> Handler {
    handlers!(op, |m, code| {
        Op::LoadInteger { to, ref path } => m.registers[to] = integer::<STRICT>(m.read::<S>(path)?)?,
        Op::LoadDouble { to, ref path } => m.registers.set(to, double::<STRICT>(m.read::<S>(path)?)?),
        Op::LoadPointer { to, ref path } => {
            let pointer = match *m.read::<S>(path)? {
                Value::Address(address) => address,
                Value::Nil => NIL,
                ref other => unset::<STRICT, _>(other, NIL)?,
            };
            m.registers.set(to, pointer);
        },
        Op::Address { is_read, to, ref path } => {
            let (address, cell) = m.find::<S>(path)?;
            if STRICT && is_read && matches!(cell, Value::Undefined) {
                return None;
            }
            m.registers.set(to, address);
        },
        Op::Character { to, index, ref path, capacity } => {
            let Value::String(text) = m.read::<S>(path)? else { return None };
            let before = (m.registers[index] as u64).wrapping_sub(1);
            let before = (before < capacity.into()).then_some(before as usize)?;
            m.registers[to] = text.character(before)?.into();
        },
        Op::StoreInteger { from, ref path } => {
            let value = m.word::<STRICT>(from)?;
            m.write::<S>(path)?.put_over_plain(Value::Ordinal(value))?;
        },
        Op::StoreDouble { from, ref path } => {
            let value = f64::from_bits(m.word::<STRICT>(from)? as u64);
            m.write::<S>(path)?.put_over_plain(Value::Double(value))?;
        },
        Op::StorePointer { from, ref path } => {
            let (address, cell) = (m.pointer::<STRICT>(from)?, m.write::<S>(path)?);
            match address.block == NIL.block {
                true => cell.put_over_plain(Value::Nil)?,
                false => cell.put_over_plain(Value::Address(address))?,
            }
        },
        Op::AddToInteger { subtracts, from, ref path, ref bounds } => {
            let (more, cell) = (m.word::<STRICT>(from)?, m.write::<S>(path)?);
            let old = integer::<STRICT>(cell)?;
            let new = if subtracts { old.checked_sub(more) } else { old.checked_add(more) };
            cell.put_over_plain(Value::Ordinal(bounds.check(new?)?))?;
        },
        Op::AddProductOfCell { to, base, factor, ref path } => {
            let product = m.registers.get::<f64>(factor) * double::<STRICT>(m.read::<S>(path)?)?;
            m.registers.set(to, finite(m.registers.get::<f64>(base) + product)?);
        },
        Op::AddToDouble { subtracts, left, right, ref path } => {
            let left = f64::from_bits(m.registers[left] as u64 ^ u64::from(subtracts) << 63);
            let more = left * m.registers.get::<f64>(right);
            let cell = m.write::<S>(path)?;
            cell.put_over_plain(Value::Double(finite(double::<STRICT>(cell)? + more)?))?;
        },
        Op::IfCell { relation, right, ref path, ref jump } => {
            let order = integer::<STRICT>(m.read::<S>(path)?)?.cmp(&m.word::<STRICT>(right)?);
            m.jump_if(relation.holds(order), jump)?
        },
        Op::IfNil { is_nil, ref path, ref jump } => match *m.read::<S>(path)? {
            Value::Address(address) if !STRICT || m.is_alive(address) => m.jump_if(!is_nil, jump)?,
            Value::Nil => m.jump_if(is_nil, jump)?,
            ref other => m.jump_if(unset::<STRICT, _>(other, is_nil)?, jump)?,
        },
    } else unreachable!("no other op has a common path"))
}

fn unshaped<const STRICT: bool>(op: &Op) -> Handler {
    type S = (Any, Any, Any);
    handlers!(op, |m, code| {
        Op::LoadExtended { to, ref path } => match *m.read::<S>(path)? {
            Value::Extended(real) => m.registers.set(to, real),
            ref other => m.registers.set(to, unset::<STRICT, _>(other, Real::ZERO)?),
        },
        Op::StoreExtended { from, ref path } => {
            let real = m.registers.get(from);
            m.write::<S>(path)?.put_over_plain(Value::Extended(real))?;
        },
        Op::LoadSet { to, ref path } => match m.read::<S>(path)? {
            Value::Set(set) => m.registers.set(to, set.members),
            other => m.registers.set(to, unset::<STRICT, _>(other, Members::default())?),
        },
        Op::StoreSet { from, ref path } => {
            let members = m.registers.get(from);
            match m.memory.has_room(SMALL_VALUE_BYTES).then(|| m.write::<S>(path))?? {
                Value::Set(set) if Rc::strong_count(set) == 1 => Rc::get_mut(set)?.members = members,
                cell => cell.put(members.into()),
            }
        },
        Op::Structure { to, ref path, cells } => m.registers.set(to, m.find_run(path, cells)?),
        Op::CopyCell { from, ref path } => {
            let value = m.cell_at(m.registers.get(from))?.clone();
            m.write::<S>(path)?.put(value);
        },
        Op::CopyStructure { from, ref path, cells } => {
            m.memory.copy(m.find::<S>(path)?.0, m.registers.get(from), cells.into()).ok()?;
        },
        Op::Undefine(ref path) => m.write::<S>(path)?.put(Value::Undefined),
        Op::Count { to, ref path } => match m.read::<S>(path)? {
            Value::DynamicArray(_, array) => m.registers[to] = array.length as i64,
            _ => m.registers[to] = 0,
        },
        Op::Selects { ref path, variant } => match *m.read::<S>(path)? {
            Value::Selector { variant: active, .. } if active == variant => {}
            _ => return None,
        },
        Op::IsAlive(pointer) => m.is_alive(m.registers.get(pointer)).then_some(())?,
        Op::New { ref path, cells } => {
            let pointer = m.find::<S>(path)?.0;
            let variable = m.memory.allocate_variable(cells, 0).ok()?;
            m.memory.cell(pointer).ok()?.put(Value::Address(variable));
        },
        Op::NewIn { to, cells } => {
            let variable = m.memory.allocate_variable(cells, 0).ok()?;
            m.registers.set(to, variable);
        },
        Op::Dispose { pointer, is_object, at } => {
            let address: Address = m.registers.get(pointer);
            let header = m.memory.header(address)?;
            if address.offset != 0 || header.tags != Some(0) || header.holds > 0 {
                return None;
            }
            m.frame().at = at as usize;
            m.free(address, is_object);
        },
        Op::Hold(ref path) => m.hold(m.find::<S>(path)?.0).ok()?,
        Op::Release(count) => {
            let kept = m.frame().holds.saturating_add(count as usize);
            m.release(kept);
        },
        Op::Catch(handler) => m.frame().handler = handler,
        Op::Poll => (!m.references.may_be_due(&m.memory)).then_some(())?,
    } else match op {
        Op::Call(_) | Op::PlainCall(_) | Op::Return(_) | Op::PlainReturn(_) => calls::handler::<STRICT>(op),
        _ => strings::handler::<STRICT>(op),
    })
}

/// `zero`, if the cell has no value and the dialect reads that as zero.
#[inline(always)]
pub(super) fn unset<const STRICT: bool, T>(cell: &Value, zero: T) -> Option<T> {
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
