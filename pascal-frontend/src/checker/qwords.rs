//! Integers beyond `int64`. Arithmetic on a `qword` is exact, in a type that holds every `int64` and
//! every `qword`, and its result is checked when it is stored, as that of other integers is.

use super::Checker;
use crate::Span;
use crate::checked::{BinaryOperator as Op, Expression, ExpressionKind, TypeId, Value};
use crate::diagnostic::Cause;
use crate::syntax::Operator;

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
        Self::constant(value, if number < 0 { TypeId::WIDE } else { TypeId::QWORD }, span)
    }
}

impl Checker<'_> {
    /// Whether a type has values beyond `int64`.
    pub(super) fn is_large(&self, ty: TypeId) -> bool {
        ty == TypeId::INT65 || self.types.is_qword(ty)
    }

    /// The operation and its type, if it is one on integers and an operand that counts is large.
    pub(super) fn large_operation(
        &self,
        left: TypeId,
        operator: Operator,
        right: TypeId,
    ) -> Option<(Op, TypeId)> {
        let shifts = matches!(operator, Operator::Shl | Operator::Shr);
        if !(self.is_large(left) || self.is_large(right) && !shifts)
            || !self.types.is_integer(left)
            || !self.types.is_integer(right)
        {
            return None;
        }
        Some(match operator {
            Operator::Plus => (Op::Add, TypeId::INT65),
            Operator::Minus => (Op::Subtract, TypeId::INT65),
            Operator::Star => (Op::Multiply, TypeId::INT65),
            Operator::Div => (Op::Quotient, TypeId::INT65),
            Operator::Mod => (Op::Remainder, TypeId::INT65),
            Operator::And => (Op::And, TypeId::QWORD),
            Operator::Or => (Op::Or, TypeId::QWORD),
            Operator::Xor => (Op::Xor, TypeId::QWORD),
            Operator::Shl => (Op::ShiftLeft, TypeId::QWORD),
            Operator::Shr => (Op::ShiftRight, TypeId::QWORD),
            _ => return None,
        })
    }

    /// The value of such an operation on constants.
    pub(super) fn fold_large(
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
