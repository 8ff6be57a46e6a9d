//! The instructions for arithmetic, comparison and conversion, with their run-time checks.
//! `execute` calls them, and `library` shares the functions on numbers.

use std::rc::Rc;

use super::fault::{Fault, Result, in_range};
use super::layout::length;
use super::machine::Machine;
use super::value::{Members, Text, Value};
use crate::ir::{Binary, Operand, Precision, Real, Relation, Type, Unary, VariableId};

impl Machine<'_, '_> {
    pub(super) fn unary(&mut self, to: VariableId, operator: Unary, value: Operand) -> Result<()> {
        let ty = self.type_of(to);
        let result = match (ty, operator) {
            (&Type::Real { precision }, Unary::Abs) => real(self.real(value)?.abs(), precision)?,
            (&Type::Real { precision }, _) => real(-self.real(value)?, precision)?,
            (_, Unary::Negate) => whole(Some(-self.whole(value)?), ty)?,
            (_, Unary::Abs) => whole(Some(self.whole(value)?.abs()), ty)?,
            (Type::Ordinal { of: crate::ir::Ordinal::Boolean, .. }, Unary::Not) => {
                (self.ordinal(value)? == 0).into()
            }
            (_, Unary::Not) => Value::wrapped(!self.whole(value)? as i64, ty),
        };
        self.set(to, result)
    }

    pub(super) fn binary(
        &mut self,
        to: VariableId,
        operator: Binary,
        left: Operand,
        right: Operand,
    ) -> Result<()> {
        let result = match *self.type_of(to) {
            Type::String { capacity } => self.concatenate(to, left, right, capacity)?,
            Type::Set { element } if operator == Binary::Range => {
                let (low, high) = (self.ordinal(left)?, self.ordinal(right)?);
                for member in [low, high].into_iter().filter(|_| low <= high) {
                    in_range(member, (0, 255), &self.program[element], false)?;
                }
                Members::from_iter((low..=high).map(|member| member as u8)).into()
            }
            Type::Set { .. } => {
                let bits = |left: u128, right: u128| match operator {
                    Binary::Add => left | right,
                    Binary::Subtract => left & !right,
                    Binary::Multiply => left & right,
                    _ => left ^ right,
                };
                self.members(left)?.combine(self.members(right)?, bits).into()
            }
            Type::Real { precision } => self.real_binary(operator, left, right, precision)?,
            _ if operator == Binary::In => self.members(right)?.holds(self.ordinal(left)?).into(),
            ref ty => integer_binary(operator, self.whole(left)?, self.whole(right)?, ty)?,
        };
        self.set(to, result)
    }

    fn concatenate(
        &mut self,
        to: VariableId,
        left: Operand,
        right: Operand,
        capacity: Option<u8>,
    ) -> Result<Value> {
        let (mut text, more) = (self.text(left)?, self.text(right)?);
        // With its other holders gone, the string grows where it is.
        *self.slot_mut(self.layout.slot(to)) = Value::Undefined;
        self.drop_dead_strings();
        let total = (text.len() + more.len()).min(capacity.map_or(usize::MAX, usize::from));
        self.memory
            .require_room(if Rc::strong_count(&text) == 1 { more.len() } else { total } as u64)?;
        match total.checked_sub(text.len()) {
            Some(room) => Text::join(&mut text, &more[..room]),
            None => Rc::make_mut(&mut text).set_length(total),
        }
        Ok(Value::String(text))
    }

    fn real_binary(
        &self,
        operator: Binary,
        left: Operand,
        right: Operand,
        precision: Precision,
    ) -> Result<Value> {
        if operator == Binary::Divide && self.real(right)?.is_zero() {
            return Err(Fault::DivisionByZero.into());
        }
        if precision == Precision::Extended {
            return real(apply(operator, self.real(left)?, self.real(right)?), precision);
        }
        double(apply(operator, self.double(left)?, self.double(right)?), precision)
    }

    pub(super) fn compare(
        &mut self,
        relation: Relation,
        left: Operand,
        right: Operand,
    ) -> Result<bool> {
        let order = match self.type_of(left) {
            Type::Ordinal { .. } => self.whole(left)?.cmp(&self.whole(right)?),
            Type::Real { precision: Precision::Extended } => {
                self.real(left)?.cmp(&self.real(right)?)
            }
            // Adding zero makes -0 into 0.
            Type::Real { .. } => (self.double(left)? + 0.0).total_cmp(&(self.double(right)? + 0.0)),
            Type::String { .. } => self.text(left)?[..].cmp(&self.text(right)?),
            Type::Set { .. } => {
                let (left, right) = (self.members(left)?, self.members(right)?);
                let common = left.combine(right, |left, right| left & right);
                match (common == left, common == right) {
                    (false, false) => return Ok(relation == Relation::NotEqual),
                    (has_no_more, has_no_fewer) => has_no_fewer.cmp(&has_no_more),
                }
            }
            _ => return Ok(self.same_reference(left, right)? == (relation == Relation::Equal)),
        };
        Ok(relation.holds(order))
    }

    fn same_reference(&mut self, left: Operand, right: Operand) -> Result<bool> {
        for side in [left, right] {
            if let Value::Address(address) = *self.value(side)?
                && self.program.rules.stops_on_undefined
            {
                self.memory.block(address)?;
            }
        }
        Ok(match (self.value(left)?, self.value(right)?) {
            (Value::Nil | Value::Undefined, Value::Nil | Value::Undefined) => true,
            (Value::Address(left), Value::Address(right)) => left == right,
            (Value::View(_), _) | (_, Value::View(_)) => self.same_pointer(left, right)?,
            (Value::Ordinal(left), Value::Ordinal(right)) => left == right,
            (Value::Large(left), Value::Large(right)) => left == right,
            (Value::Method(left), Value::Method(right)) => left.routine == right.routine,
            (Value::Counted(left), Value::Counted(right)) => left.object == right.object,
            (Value::Closure(left, _), Value::Closure(right, _)) => left == right,
            (Value::DynamicArray(_, left), Value::DynamicArray(_, right)) => {
                Rc::ptr_eq(left, right)
            }
            _ => false,
        })
    }

    pub(super) fn convert(&mut self, to: VariableId, value: Operand) -> Result<()> {
        let result = match (self.type_of(to), self.type_of(value)) {
            (ty @ Type::Ordinal { .. }, Type::Pointer { .. } | Type::Routine) => {
                Value::wrapped(self.pointer_number(value)?, ty)
            }
            (ty @ Type::Ordinal { .. }, _) => Value::wrapped(self.whole(value)? as i64, ty),
            (&Type::Pointer { target }, _) => self.cast_pointer(value, target)?,
            (&Type::String { capacity }, Type::Pointer { .. }) => {
                truncated(self.text_from(value)?, capacity)
            }
            (Type::Real { precision: Precision::Double }, _) => {
                double(self.double(value)?, Precision::Double)?
            }
            (&Type::Real { precision }, _) => real(self.real(value)?, precision)?,
            (&Type::String { capacity }, &Type::Array { index, .. }) => {
                truncated(self.characters(value, self.program.bounds(index))?, capacity)
            }
            (&Type::String { capacity }, _) => match self.text(value)? {
                text if capacity.is_some_and(|most| text.len() > most.into()) => {
                    truncated(text.to_vec(), capacity)
                }
                text => Value::String(text),
            },
            (&Type::Array { index, .. }, _) => {
                let (text, place) = (self.text(value)?, self.place_of(to));
                let bytes = text.iter().copied().chain(std::iter::repeat(0));
                let cells = self.memory.cells(place, length(self.program.bounds(index)))?;
                cells.iter_mut().zip(bytes).for_each(|(cell, byte)| *cell = i64::from(byte).into());
                return Ok(());
            }
            _ => self.value(value)?.clone(),
        };
        self.set(to, result)
    }

    /// The characters of an array. As in Free Pascal, `#0` ends one that is indexed from 0.
    fn characters(&mut self, array: Operand, bounds: (i64, i64)) -> Result<Vec<u8>> {
        let (place, count) = (self.place_of(array), length(bounds));
        self.require_defined(place, count)?;
        let bytes = self.memory.cells(place, count)?.iter().map(|cell| match *cell {
            Value::Ordinal(code) => code as u8,
            _ => 0,
        });
        Ok(bytes.take_while(|&byte| byte != 0 || bounds.0 != 0).collect())
    }
}

fn integer_binary(operator: Binary, left: i128, right: i128, ty: &Type) -> Result<Value> {
    let width = if matches!(ty, Type::Ordinal { bits: 64.., .. }) { 64 } else { 32 };
    let (bits, count) = (left as u64 & u64::MAX >> (64 - width), right & (width - 1));
    let result = match operator {
        Binary::Shl => return Ok(Value::wrapped((bits << count) as i64, ty)),
        Binary::Shr => return Ok(Value::wrapped((bits >> count) as i64, ty)),
        Binary::And => return Ok(Value::wrapped((left & right) as i64, ty)),
        Binary::Or => return Ok(Value::wrapped((left | right) as i64, ty)),
        Binary::Xor => return Ok(Value::wrapped((left ^ right) as i64, ty)),
        Binary::Div | Binary::Rem | Binary::Mod if right == 0 => {
            return Err(Fault::DivisionByZero.into());
        }
        Binary::Mod if right < 0 => return Err(Fault::argument("mod", right)),
        Binary::Add => left.checked_add(right),
        Binary::Subtract => left.checked_sub(right),
        Binary::Multiply => left.checked_mul(right),
        Binary::Div => left.checked_div(right),
        Binary::Rem => left.checked_rem(right),
        _ => left.checked_rem_euclid(right),
    };
    whole(result, ty)
}

/// As [`integer`], where the type may be `qword`.
fn whole(result: Option<i128>, ty: &Type) -> Result<Value> {
    let (low, high) = ty.wide_bounds();
    match result {
        Some(result) if (low..=high).contains(&result) => Ok(Value::whole(result)),
        _ if ty.is_large() => Err(Fault::QwordOverflow.into()),
        _ => integer(None, ty),
    }
}

#[inline(always)]
fn apply<T>(operator: Binary, left: T, right: T) -> T
where
    T: std::ops::Add<Output = T> + std::ops::Sub<Output = T>,
    T: std::ops::Mul<Output = T> + std::ops::Div<Output = T>,
{
    match operator {
        Binary::Add => left + right,
        Binary::Subtract => left - right,
        Binary::Multiply => left * right,
        _ => left / right,
    }
}

/// An integer result, which overflows if it is `None` or outside `ty`.
pub(super) fn integer(result: Option<i64>, ty: &Type) -> Result<Value> {
    let (low, high) = ty.bounds().unwrap_or((i64::MIN, i64::MAX));
    let result = result.filter(|result| (low..=high).contains(result));
    Ok(result.ok_or(Fault::Overflow { low, high })?.into())
}

/// A real result, rounded to its precision.
pub(super) fn real(result: Real, precision: Precision) -> Result<Value> {
    match result.rounded(precision) {
        result if !result.fits(precision) => Err(Fault::RealOverflow.into()),
        result if precision == Precision::Extended => Ok(Value::Extended(result)),
        result => Ok(Value::Double(result.to_f64())),
    }
}

/// The same for a `single` or a `double` that the hardware computed.
pub(super) fn double(result: f64, precision: Precision) -> Result<Value> {
    let result = if precision == Precision::Single { (result as f32).into() } else { result };
    if result.is_finite() { Ok(Value::Double(result)) } else { Err(Fault::RealOverflow.into()) }
}

/// A string result, cut to its capacity.
pub(super) fn truncated(mut bytes: Vec<u8>, capacity: Option<u8>) -> Value {
    bytes.truncate(capacity.map_or(usize::MAX, usize::from));
    bytes.into()
}
