//! Constant folding, as pure functions on checked expressions. `operators` folds each step as it is
//! built, and `constants` evaluates whole expressions.

use super::tables::types::TypeTable;
use crate::checked::{
    Argument, BinaryOperator, Builtin, Call, Callee, Conversion, Expression, ExpressionKind,
    Precision, UnaryOperator, Value,
};
use crate::ir::{self, Real};

/// Strings are joined before the run only up to this length, which constants that each double the
/// last would soon pass.
const MAX_JOINED: usize = 1 << 16;

pub(super) fn members(set: &[u64; 4]) -> impl Iterator<Item = i64> {
    (0..256).filter(|&member| has(set, member))
}

fn has(set: &[u64; 4], member: i64) -> bool {
    (0..256).contains(&member) && set[member as usize / 64] >> (member % 64) & 1 == 1
}

/// Applies an operator to `left`, in place, unless that would fail or is on reals.
pub(super) fn apply(left: &mut Value, operator: BinaryOperator, right: &Value) -> Option<()> {
    use BinaryOperator::*;
    let truth = |holds: bool| Value::Ordinal(holds.into());
    *left = match (&mut *left, right) {
        (&mut Value::Ordinal(a), &Value::Ordinal(b)) => Value::Ordinal(match operator {
            Add => a.checked_add(b)?,
            Subtract => a.checked_sub(b)?,
            Multiply => a.checked_mul(b)?,
            Quotient => a.checked_div(b)?,
            Modulo => a.checked_rem_euclid(b).filter(|_| b > 0)?,
            Remainder => a.checked_rem(b)?,
            And | AndThen => a & b,
            Or | OrElse => a | b,
            Xor => a ^ b,
            ShiftLeft => a.wrapping_shl(b as u32),
            ShiftRight => (a as u64).wrapping_shr(b as u32) as i64,
            _ => compare(operator, &a, &b)?.into(),
        }),
        (Value::String(a), Value::String(b)) if operator == Concatenate => {
            return (a.len() + b.len() <= MAX_JOINED).then(|| a.extend(b));
        }
        (Value::String(a), Value::String(b)) => truth(compare(operator, &*a, b)?),
        (&mut Value::Ordinal(member), Value::Set(set)) => truth(has(set, member)),
        (&mut Value::Set(a), &Value::Set(b)) => {
            let each =
                |join: fn(u64, u64) -> u64| std::array::from_fn(|word| join(a[word], b[word]));
            match operator {
                Union => Value::Set(each(|a, b| a | b)),
                Difference => Value::Set(each(|a, b| a & !b)),
                Intersection => Value::Set(each(|a, b| a & b)),
                SymmetricDifference => Value::Set(each(|a, b| a ^ b)),
                Subset => truth(each(|a, b| a & b) == a),
                Superset => truth(each(|a, b| a & b) == b),
                _ => truth(compare(operator, &a, &b)?),
            }
        }
        _ => return None,
    };
    Some(())
}

fn compare<T: PartialOrd>(operator: BinaryOperator, a: &T, b: &T) -> Option<bool> {
    Some(match operator {
        BinaryOperator::Equal => a == b,
        BinaryOperator::NotEqual => a != b,
        BinaryOperator::Less => a < b,
        BinaryOperator::LessEqual => a <= b,
        BinaryOperator::Greater => a > b,
        BinaryOperator::GreaterEqual => a >= b,
        _ => return None,
    })
}

/// The value of a constant expression, with the arithmetic on reals that the tree leaves undone.
/// Adds the number of its nodes to `size`.
pub(super) fn evaluate(
    expression: &Expression,
    types: &TypeTable,
    size: &mut usize,
) -> Option<Value> {
    Some(match folded(expression, types, size)? {
        Folded::Other(value) => value,
        Folded::Real(real) => {
            let double = real.to_f64();
            let is_extended = types.precision(expression.ty) == Some(Precision::Extended);
            if is_extended && (!double.is_finite() || Real::from_literal(double) != real) {
                Value::Extended(real.to_bytes())
            } else {
                Value::Real(double)
            }
        }
    })
}

enum Folded {
    Real(Real),
    Other(Value),
}

fn folded(expression: &Expression, types: &TypeTable, size: &mut usize) -> Option<Folded> {
    *size += 1;
    let mut inner = |expression| folded(expression, types, size);
    let value = match &expression.kind {
        &ExpressionKind::Constant(Value::Real(double)) => {
            Folded::Real(match types.precision(expression.ty) {
                Some(Precision::Extended) => Real::from_literal(double),
                _ => Real::from_f64(double),
            })
        }
        ExpressionKind::Constant(value) => Folded::Other(value.clone()),
        ExpressionKind::Convert(Conversion::IntegerToReal | Conversion::Precision, operand) => {
            Folded::Real(inner(operand)?.real()?)
        }
        ExpressionKind::Unary(UnaryOperator::Negate, operand) => match inner(operand)? {
            Folded::Real(real) => Folded::Real(-real),
            Folded::Other(_) => return None,
        },
        ExpressionKind::Chain { first, steps } => {
            let mut value = inner(first)?;
            for step in steps {
                match (&mut value, inner(&step.operand)?) {
                    (Folded::Other(left), Folded::Other(right)) => {
                        apply(left, step.operator, &right)?
                    }
                    (left, right) => {
                        *left = on_reals(left.real()?, step.operator, right.real()?)?
                            .rounded(types.precision(step.ty))?;
                    }
                }
            }
            value
        }
        ExpressionKind::Call(Call { callee: Callee::Builtin(builtin), arguments, .. }) => {
            match &arguments[..] {
                [] if *builtin == Builtin::Pi => Folded::Real(Real::pi()),
                [Argument::Value(argument)] if types.precision(argument.ty).is_some() => {
                    of_real(*builtin, inner(argument)?.real()?)?
                }
                _ => return None,
            }
        }
        _ => return None,
    };
    value.rounded(types.precision(expression.ty))
}

impl Folded {
    fn real(&self) -> Option<Real> {
        match *self {
            Self::Real(real) => Some(real),
            Self::Other(Value::Ordinal(number)) => Some(Real::from_integer(number)),
            Self::Other(Value::Large(number)) => Some(Real::from_integer(number)),
            Self::Other(_) => None,
        }
    }

    /// A real in a precision, unless it overflows. Any other value stays as it is.
    fn rounded(self, precision: Option<Precision>) -> Option<Self> {
        let Self::Real(real) = self else { return Some(self) };
        let precision = match precision? {
            Precision::Single => ir::Precision::Single,
            Precision::Double => ir::Precision::Double,
            Precision::Extended => ir::Precision::Extended,
        };
        Some(real.rounded(precision)).filter(|real| real.fits(precision)).map(Self::Real)
    }
}

fn on_reals(a: Real, operator: BinaryOperator, b: Real) -> Option<Folded> {
    Some(Folded::Real(match operator {
        BinaryOperator::Add => a + b,
        BinaryOperator::Subtract => a - b,
        BinaryOperator::Multiply => a * b,
        BinaryOperator::Divide if !b.is_zero() => a / b,
        _ => return Some(Folded::Other(Value::Ordinal(compare(operator, &a, &b)?.into()))),
    }))
}

fn of_real(builtin: Builtin, x: Real) -> Option<Folded> {
    let integer = |x: Real| x.to_integer().map(Value::Ordinal).map(Folded::Other);
    let fraction = x - x.trunc();
    Some(Folded::Real(match builtin {
        Builtin::Trunc => return integer(x.trunc()),
        Builtin::Round => return integer(x.trunc() + (fraction + fraction).trunc()),
        Builtin::RoundToEven => return integer(x),
        Builtin::Abs => x.abs(),
        Builtin::Sqr => x * x,
        Builtin::Sqrt if x >= Real::ZERO => x.sqrt(),
        Builtin::Sin => x.sin(),
        Builtin::Cos => x.cos(),
        Builtin::ArcTan => x.arctan(),
        Builtin::Exp => x.exp(),
        Builtin::Ln if x > Real::ZERO => x.ln(),
        Builtin::Int => x.trunc(),
        Builtin::Frac => fraction,
        _ => return None,
    }))
}
