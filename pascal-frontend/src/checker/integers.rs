//! The types in which Free Pascal operates on integers. `operators` and the predefined functions ask here.
//!
//! Free Pascal adds and multiplies unsigned values as `qword`s, so for bytes `a + b - c` is huge where it
//! would be negative. Sums and products here stay exact, and are checked when they are stored, but their
//! types record what Free Pascal has. Where that shows, [`Checker::as_computed`] makes the value the same.
//!
//! | Type here | Its values | In Free Pascal |
//! | --- | --- | --- |
//! | `WIDE` | those of `int64` | `int64` |
//! | `NATURAL` | those of `int64`, but never negative | `qword` |
//! | `UNSIGNED` | those of `int64` | `qword` |
//! | `INT65` | those of `int64` and `qword` | `qword` |
//! | `SIGNED65` | those of `int64` and `qword` | `int64` |

use super::Checker;
use crate::Span;
use crate::checked::{
    BinaryOperator as Op, Conversion, Expression, ExpressionKind, TypeId as T, Value,
};
use crate::diagnostic::Cause;
use crate::syntax::Operator;

const SIGNED_FIRST: [T; 6] = [T::SHORTINT, T::BYTE, T::SMALLINT, T::WORD, T::LONGINT, T::CARDINAL];
const UNSIGNED_FIRST: [T; 6] =
    [T::BYTE, T::SHORTINT, T::WORD, T::SMALLINT, T::CARDINAL, T::LONGINT];

impl Expression {
    /// The number of a constant, which may be beyond `int64`.
    pub(super) fn as_whole(&self) -> Option<i128> {
        match self.kind {
            ExpressionKind::Constant(Value::Large(number)) => Some(number.into()),
            _ => self.as_ordinal().map(i128::from),
        }
    }

    /// A constant that is a `qword` unless it is negative.
    pub(super) fn whole(number: i128, span: Span) -> Self {
        let value = number.try_into().map_or(Value::Large(number as u64), Value::Ordinal);
        Self::constant(value, if number < 0 { T::WIDE } else { T::QWORD }, span)
    }
}

/// Whether a predefined type has no negative values.
fn is_unsigned(ty: T) -> bool {
    matches!(ty, T::BYTE | T::WORD | T::CARDINAL | T::QWORD)
}

impl Checker<'_> {
    /// Whether a type has values beyond `int64`.
    pub(super) fn is_large(&self, ty: T) -> bool {
        matches!(ty, T::INT65 | T::SIGNED65) || self.types.is_qword(ty)
    }

    /// The predefined type, from `shortint` to `qword`, that Free Pascal gives an integer.
    pub(super) fn native_type(&self, value: &Expression) -> T {
        match (value.ty, value.as_ordinal()) {
            (T::INTEGER | T::WIDE, Some(number)) => {
                self.first_holding(SIGNED_FIRST, (number, number))
            }
            (T::NATURAL | T::UNSIGNED | T::INT65, _) => T::QWORD,
            (ty, _) if self.types.is_qword(ty) => T::QWORD,
            (ty, _) => {
                self.first_holding(UNSIGNED_FIRST, self.types.bounds(ty).unwrap_or_default())
            }
        }
    }

    fn first_holding(&self, candidates: [T; 6], bounds: (i64, i64)) -> T {
        candidates.into_iter().find(|&ty| self.types.contains(ty, bounds)).unwrap_or(T::INT64)
    }

    fn is_never_negative(&self, value: &Expression) -> bool {
        value.ty == T::NATURAL || self.value_bounds(value).is_some_and(|(low, _)| low >= 0)
    }

    /// A value as Free Pascal has it: for writing, comparing, dividing or making a real of.
    pub(super) fn as_computed(&self, value: Expression) -> Expression {
        match value.ty {
            T::UNSIGNED | T::INT65 => self.as_qword(value),
            T::SIGNED65 => self.as_int64(value),
            _ => value,
        }
    }

    /// The same, where the size of a constant's type shows too.
    pub(super) fn as_native(&self, value: Expression) -> Expression {
        match value.as_ordinal() {
            Some(_) if self.types.is_integer(value.ty) => {
                Expression { ty: self.native_type(&value), ..value }
            }
            _ => self.as_computed(value),
        }
    }

    fn as_qword(&self, value: Expression) -> Expression {
        match value.as_whole() {
            _ if self.is_never_negative(&value) => value,
            Some(number) => Expression::whole((number as u64).into(), value.span),
            None => value.converted(Conversion::Wrap, T::QWORD),
        }
    }

    pub(super) fn as_int64(&self, value: Expression) -> Expression {
        match value.as_whole() {
            _ if !self.is_large(value.ty) => value,
            Some(number) => Expression::ordinal(number as i64, T::INT64, value.span),
            None => value.converted(Conversion::Wrap, T::INT64),
        }
    }

    /// Applies an arithmetic or bitwise operator to two integers, outside ISO Pascal.
    pub(super) fn on_integers(
        &mut self,
        left: Expression,
        op: Op,
        at: Span,
        right: Expression,
    ) -> Expression {
        let is_shift = matches!(op, Op::ShiftLeft | Op::ShiftRight);
        let is_large = self.is_large(left.ty) || self.is_large(right.ty) && !is_shift;
        if left.as_whole().is_some() && right.as_whole().is_some() {
            return match is_large.then(|| self.fold_large(&left, op, &right)).flatten() {
                Some(folded) => folded,
                None => self.step(left, op, at, self.as_int64(right), T::WIDE),
            };
        }
        let natives = [self.native_type(&left), self.native_type(&right)];
        let ty = match op {
            Op::Quotient | Op::Remainder => return self.divide(left, op, at, right),
            Op::Add | Op::Subtract | Op::Multiply => self.sum_type([&left, &right], op),
            _ if is_shift => match natives[0] {
                T::QWORD if is_large => T::QWORD,
                T::QWORD if op == Op::ShiftRight && self.is_never_negative(&left) => T::NATURAL,
                T::QWORD => T::UNSIGNED,
                T::INT64 if is_large => {
                    return self.step(self.as_int64(left), op, at, right, T::WIDE);
                }
                T::INT64 => T::WIDE,
                narrow if is_unsigned(narrow) => T::CARDINAL,
                _ => T::LONGINT,
            },
            _ => match self.bitwise_type(natives, op) {
                T::QWORD if is_large => T::QWORD,
                T::QWORD => match [&left, &right].map(|value| self.is_never_negative(value)) {
                    [true, true] => T::NATURAL,
                    [true, _] | [_, true] if op == Op::And => T::NATURAL,
                    _ => T::UNSIGNED,
                },
                T::INT64 => {
                    return self.step(self.as_int64(left), op, at, self.as_int64(right), T::WIDE);
                }
                narrow => narrow,
            },
        };
        self.step(left, op, at, right, ty)
    }

    /// The type of a sum, difference or product.
    fn sum_type(&self, operands: [&Expression; 2], op: Op) -> T {
        let natives = operands.map(|value| self.native_type(value));
        let is_qword = !natives.contains(&T::INT64)
            && (natives.contains(&T::QWORD)
                || op != Op::Subtract && natives.into_iter().all(is_unsigned));
        let is_large = operands.iter().any(|value| self.is_large(value.ty))
            || op == Op::Multiply && natives == [T::CARDINAL; 2];
        let is_natural =
            op != Op::Subtract && operands.iter().all(|value| self.is_never_negative(value));
        match (is_qword, is_large) {
            (true, true) => T::INT65,
            (false, true) => T::SIGNED65,
            (true, false) if is_natural => T::NATURAL,
            (true, false) => T::UNSIGNED,
            (false, false) => T::WIDE,
        }
    }

    /// The type of `and`, `or` or `xor`.
    fn bitwise_type(&self, natives: [T; 2], op: Op) -> T {
        let has = |ty| natives.contains(&ty);
        let [a, b] = natives.map(|ty| self.types.bounds(ty).unwrap_or_default());
        match op {
            _ if has(T::QWORD) && (op == Op::And || !has(T::INT64)) => T::QWORD,
            _ if has(T::INT64) => T::INT64,
            Op::And if has(T::CARDINAL) => T::CARDINAL,
            Op::Or | Op::Xor if is_unsigned(natives[0]) != is_unsigned(natives[1]) => T::INT64,
            _ => self.first_holding(SIGNED_FIRST, (a.0.min(b.0), a.1.max(b.1))),
        }
    }

    /// A division is of `qword`s if one operand is that, and the other is unsigned too.
    fn divide(&mut self, left: Expression, op: Op, at: Span, right: Expression) -> Expression {
        let natives = [&left, &right].map(|value| match value.as_whole() {
            Some(0..) if self.native_type(value) != T::QWORD => T::BYTE,
            _ => self.native_type(value),
        });
        if !natives.contains(&T::QWORD) || !natives.into_iter().all(is_unsigned) {
            return self.step(self.as_int64(left), op, at, self.as_int64(right), T::WIDE);
        }
        let [left, right] = [left, right].map(|value| self.as_computed(value));
        let is_large = self.is_large(left.ty) || self.is_large(right.ty);
        self.step(left, op, at, right, if is_large { T::QWORD } else { T::NATURAL })
    }

    /// Two integers as Free Pascal compares them: as `qword`s if one is that, and the other no `int64`.
    pub(super) fn comparable(&self, operands: [Expression; 2], op: Op) -> [Expression; 2] {
        let natives = operands.each_ref().map(|value| match value.as_whole() {
            Some(0..) if self.native_type(value) == T::INT64 => T::BYTE,
            _ => self.native_type(value),
        });
        let is_small_qword =
            |value: &Expression| value.as_ordinal().is_some() && self.is_large(value.ty);
        let is_large = operands.iter().any(|value| self.is_large(value.ty));
        if operands.iter().all(|value| value.as_whole().is_some())
            || !is_large && matches!(op, Op::Equal | Op::NotEqual)
        {
            operands
        } else if natives.contains(&T::QWORD)
            && !natives.contains(&T::INT64)
            && !operands.iter().any(is_small_qword)
        {
            operands.map(|value| self.as_qword(value))
        } else if natives.contains(&T::INT64) {
            operands.map(|value| self.as_int64(value))
        } else {
            operands.map(|value| self.as_computed(value))
        }
    }

    /// `not` on an integer.
    pub(super) fn complement(&mut self, value: Expression, span: Span) -> Expression {
        let ty = match (self.native_type(&value), value.as_whole()) {
            (T::QWORD, _) if self.is_large(value.ty) => {
                let ones = Expression::whole(u64::MAX.into(), span);
                return Expression { span, ..self.binary(ones, Operator::Xor, span, value) };
            }
            (_, Some(number)) => return Expression::ordinal(!number as i64, T::INT64, span),
            (T::QWORD, _) => T::UNSIGNED,
            (T::INT64, _) => T::WIDE,
            (narrow, _) => narrow,
        };
        let operand = Box::new(self.as_int64(value));
        ExpressionKind::Unary(crate::checked::UnaryOperator::Complement, operand).typed(ty, span)
    }

    /// The value of an operation on constants of which one is large.
    fn fold_large(
        &mut self,
        left: &Expression,
        operator: Op,
        right: &Expression,
    ) -> Option<Expression> {
        let (a, b, span) = (left.as_whole()?, right.as_whole()?, left.span.to(right.span));
        let bits = |bits: u64| Some(i128::from(bits));
        let result = match operator {
            Op::Quotient | Op::Remainder if b == 0 => return None,
            Op::Add => a.checked_add(b),
            Op::Subtract => a.checked_sub(b),
            Op::Multiply => a.checked_mul(b),
            Op::Quotient => a.checked_div(b),
            Op::Remainder => a.checked_rem(b),
            Op::And => bits((a & b) as u64),
            Op::Or => bits((a | b) as u64),
            Op::Xor => bits((a ^ b) as u64),
            Op::ShiftLeft => bits((a as u64).wrapping_shl(b as u32)),
            _ => bits((a as u64).wrapping_shr(b as u32)),
        };
        Some(match result.filter(|result| (i64::MIN.into()..=u64::MAX.into()).contains(result)) {
            Some(number) => Expression::whole(number, span),
            None => self.invalid(span, Cause::Overflow),
        })
    }
}
