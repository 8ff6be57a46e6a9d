//! Real constants: literals, and the values of constant expressions in the precision of their types.
//! `expressions` and `constants` call it.

use super::Checker;
use crate::Span;
use crate::checked::{BinaryOperator, Conversion, Expression, ExpressionKind, Step, TypeId, Value};
use crate::diagnostic::Cause;
use crate::ir::{Precision, Real};

/// 2<sup>900</sup>, by which a number beyond the range of a `double` is brought into it.
const SCALE: f64 = f64::from_bits((1023 + 900) << 52);

impl Checker<'_> {
    /// A literal, of which the scanner gave the nearest `double`.
    pub(super) fn real_literal(&mut self, double: f64, span: Span) -> Expression {
        let widest = self.widest_real();
        let written = Real::parse(self.tokens.sources.text(span)).ok();
        match written.filter(|_| widest == TypeId::EXTENDED) {
            // Free Pascal gives a literal the narrowest type if that holds it exactly.
            Some(real)
                if real.fits(Precision::Single) && real.rounded(Precision::Single) == real =>
            {
                Expression::constant(Value::Real(double), TypeId::SINGLE, span)
            }
            Some(real) if real.fits(Precision::Extended) => extended(real, span),
            None if double.is_finite() => {
                let is_single = widest == TypeId::EXTENDED && f64::from(double as f32) == double;
                Expression::constant(
                    Value::Real(double),
                    if is_single { TypeId::SINGLE } else { widest },
                    span,
                )
            }
            _ => {
                let largest =
                    if widest == TypeId::EXTENDED { "about 1.19e4932" } else { "about 1.79e308" };
                self.invalid(span, Cause::LargeNumber { largest: largest.to_owned() })
            }
        }
    }
}

/// An `extended` constant. A [`Value::Real`] stands for the shortest decimal that gives its `double`.
/// Any other number is spelt as an exact sum of two `double`s, so back ends need know no other value.
pub(super) fn extended(mut real: Real, span: Span) -> Expression {
    let double = real.to_f64();
    if double.is_finite() && Real::from_literal(double) == real {
        return Expression::constant(Value::Real(double), TypeId::EXTENDED, span);
    }
    let exactly = |double: f64| {
        Expression::constant(Value::Real(double), TypeId::REAL, span)
            .converted(Conversion::Precision, TypeId::EXTENDED)
    };
    let step =
        |operator, double| Step { operator, operand: exactly(double), ty: TypeId::EXTENDED, span };
    let mut steps = Vec::new();
    while !(1.0 / SCALE..SCALE).contains(&real.to_f64().abs()) {
        let factor = if real.abs() > Real::ONE { SCALE } else { 1.0 / SCALE };
        real = real / Real::from_f64(factor);
        steps.push(step(BinaryOperator::Multiply, factor));
    }
    let high = real.to_f64();
    steps.insert(0, step(BinaryOperator::Add, (real - Real::from_f64(high)).to_f64()));
    ExpressionKind::Chain { first: Box::new(exactly(high)), steps }.typed(TypeId::EXTENDED, span)
}
