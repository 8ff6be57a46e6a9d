//! Constant folding, as pure functions on checked expressions. `operators` folds each step as it is
//! built, and `constants` evaluates whole expressions.

use crate::checked::{
    Argument, BinaryOperator, Builtin, Call, Callee, Conversion, Expression, ExpressionKind,
    UnaryOperator, Value,
};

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
pub(super) fn evaluate(expression: &Expression, size: &mut usize) -> Option<Value> {
    *size += 1;
    let value = match &expression.kind {
        ExpressionKind::Constant(value) => value.clone(),
        ExpressionKind::Convert(conversion, operand) => {
            match (conversion, evaluate(operand, size)?) {
                (Conversion::IntegerToReal, Value::Ordinal(number)) => Value::Real(number as f64),
                (Conversion::Precision, real) => real,
                (Conversion::IntegerToReal, Value::Large(number)) => Value::Real(number as f64),
                _ => return None,
            }
        }
        ExpressionKind::Unary(UnaryOperator::Negate, operand) => Value::Real(-real(operand, size)?),
        ExpressionKind::Chain { first, steps } => {
            let mut value = evaluate(first, size)?;
            for step in steps {
                match (&value, evaluate(&step.operand, size)?) {
                    (&Value::Real(a), Value::Real(b)) => value = on_reals(a, step.operator, b)?,
                    (_, right) => apply(&mut value, step.operator, &right)?,
                }
            }
            value
        }
        ExpressionKind::Call(Call { callee: Callee::Builtin(builtin), arguments, .. }) => {
            match &arguments[..] {
                [] if *builtin == Builtin::Pi => Value::Real(std::f64::consts::PI),
                [Argument::Value(argument)] => of_real(*builtin, real(argument, size)?)?,
                _ => return None,
            }
        }
        _ => return None,
    };
    Some(value).filter(|value| !matches!(value, Value::Real(real) if !real.is_finite()))
}

fn real(expression: &Expression, size: &mut usize) -> Option<f64> {
    match evaluate(expression, size)? {
        Value::Real(real) => Some(real),
        _ => None,
    }
}

fn on_reals(a: f64, operator: BinaryOperator, b: f64) -> Option<Value> {
    Some(Value::Real(match operator {
        BinaryOperator::Add => a + b,
        BinaryOperator::Subtract => a - b,
        BinaryOperator::Multiply => a * b,
        BinaryOperator::Divide => a / b,
        _ => return Some(Value::Ordinal(compare(operator, &a, &b)?.into())),
    }))
}

fn of_real(builtin: Builtin, x: f64) -> Option<Value> {
    let place_named = |x: f64| (x.abs() < i64::MAX as f64).then_some(Value::Ordinal(x as i64));
    Some(Value::Real(match builtin {
        Builtin::Trunc => return place_named(x.trunc()),
        Builtin::Round => return place_named(x.round()),
        Builtin::RoundToEven => return place_named(x.round_ties_even()),
        Builtin::Abs => x.abs(),
        Builtin::Sqr => x * x,
        Builtin::Sqrt => x.sqrt(),
        Builtin::Sin => x.sin(),
        Builtin::Cos => x.cos(),
        Builtin::ArcTan => x.atan(),
        Builtin::Exp => x.exp(),
        Builtin::Ln => x.ln(),
        Builtin::Int => x.trunc(),
        Builtin::Frac => x.fract(),
        _ => return None,
    }))
}
