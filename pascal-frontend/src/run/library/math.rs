//! The predefined functions on numbers, called by `Machine::builtin`. Those with an `extended`
//! result are rounded at the same steps as in Free Pascal.

use crate::ir::{Builtin, Operand, Precision, Real, Type, raise};
use crate::run::fault::{Fault, Result};
use crate::run::machine::Machine;
use crate::run::operators::{double, integer, real};
use crate::run::value::Value;

impl Machine<'_, '_> {
    pub(super) fn math_builtin(
        &mut self,
        builtin: Builtin,
        ty: &Type,
        arguments: &[Operand],
    ) -> Result<Value> {
        use Builtin as B;
        // Every integer is exactly a `Real`, so one path serves both.
        let mut numbers = [Real::ZERO; 3];
        for (number, &argument) in numbers.iter_mut().zip(arguments) {
            *number = self.real(argument)?;
        }
        let [x, y, z] = numbers;
        check_domain(builtin, x, y)?;
        if let Type::Real { precision: precision @ (Precision::Single | Precision::Double) } = *ty
            && let Some(function) = in_hardware(builtin)
        {
            return double(function(self.double(arguments[0])?), precision);
        }
        let truth = |holds: bool| Real::from_integer(holds);
        let (two, half_turn) = (Real::from_integer(2), Real::from_integer(180));
        let cos_of_arcsin = || ((Real::ONE - x) * (Real::ONE + x)).sqrt();
        let result = match builtin {
            B::Trunc | B::Int => x.trunc(),
            B::Frac => x - x.trunc(),
            B::RoundToEven => x,
            B::Round => x.trunc() + ((x - x.trunc()) * two).trunc(),
            B::Floor => x.trunc() - truth(x < x.trunc()),
            B::Ceil => x.trunc() + truth(x > x.trunc()),
            B::Sign => truth(x > Real::ZERO) - truth(x < Real::ZERO),
            B::Min => x.min(y),
            B::Max => x.max(y),
            B::InRange => truth(y <= x && x <= z),
            B::EnsureRange => x.max(y).min(z),
            B::Sqrt => x.sqrt(),
            B::Sin => x.sin(),
            B::Cos => x.cos(),
            B::Tan => x.tan(),
            B::Cotan => x.cos() / x.sin(),
            B::Sinh => (x.exp() - Real::ONE / x.exp()) / two,
            B::Cosh => (x.exp() + Real::ONE / x.exp()) / two,
            B::Tanh => {
                let small = (-two * x.abs()).exp();
                let size = (Real::ONE - small) / (Real::ONE + small);
                if x < Real::ZERO { -size } else { size }
            }
            B::RoundTo => {
                let precision = if let Type::Real { precision } = *ty {
                    precision
                } else {
                    Precision::Extended
                };
                let unit = power(Real::from_integer(10), y)?.rounded(precision);
                let count =
                    (!unit.is_zero()).then(|| (x / unit).rounded(precision).to_integer()).flatten();
                let count = count.ok_or_else(|| Fault::argument("RoundTo", x))?;
                Real::from_integer(count).rounded(precision) * unit
            }
            B::ArcTan => x.arctan(),
            B::ArcTan2 => x.arctan2(y),
            B::ArcSin => x.arctan2(cos_of_arcsin()),
            B::ArcCos => cos_of_arcsin().arctan2(x),
            B::Exp => x.exp(),
            B::Ln => x.ln(),
            B::Log2 => x.ln() * Real::inverse_ln(2),
            B::Log10 => x.ln() * Real::inverse_ln(10),
            B::LogN => y.ln() / x.ln(),
            B::Power => power(x, y)?,
            B::Hypot => hypot(x.abs().max(y.abs()), x.abs().min(y.abs())),
            B::DegToRad => x * (Real::pi() / half_turn),
            B::RadToDeg => x * (half_turn / Real::pi()),
            _ => unreachable!("lowering never calls {builtin:?}"),
        };
        match *ty {
            Type::Real { precision } => real(result, precision),
            Type::Ordinal { .. } if ty.is_large() && result > Real::from_integer(i64::MAX) => {
                let excess =
                    (result - Real::from_integer(1_u64 << 63)).to_integer().unwrap_or_default();
                Ok(Value::whole(i128::from(excess) + (1 << 63)))
            }
            Type::Ordinal { .. } => integer(result.to_integer(), ty),
            _ => Ok(Value::Undefined),
        }
    }

    pub(super) fn random_builtin(
        &mut self,
        builtin: Builtin,
        ty: &Type,
        arguments: &[Operand],
    ) -> Result<Value> {
        let is_wide = matches!(ty, Type::Ordinal { bits: 64, .. });
        match (builtin, arguments) {
            (Builtin::Random, &[limit]) => {
                let limit = self.ordinal(limit)?;
                return Ok(self.random.below(limit, is_wide).into());
            }
            (Builtin::Random, _) => {
                let word = Real::from_integer(self.random.word());
                return Ok(Value::Extended(word / Real::from_integer(1_i64 << 32)));
            }
            (Builtin::RandomRange, &[from, to]) => {
                let (from, to) = (self.ordinal(from)?, self.ordinal(to)?);
                // The difference of two `longint`s is an `int64`, so the wide rule always applies.
                let offset = self.random.below(from.abs_diff(to) as i64, true);
                return Ok(from.min(to).wrapping_add(offset).into());
            }
            (Builtin::SetSeed, &[seed]) => self.random.seed = self.ordinal(seed)? as u32,
            (Builtin::Randomize, _) => {
                self.random.seed =
                    self.options.seed.unwrap_or_else(|| self.files.host.random_seed());
            }
            _ => {}
        }
        Ok(i64::from(self.random.seed).into())
    }

    /// The integer with the halves of its bits exchanged, as a value of `ty`.
    pub(super) fn swapped(&self, value: Operand, ty: &Type) -> Result<Value> {
        let number = self.whole(value)? as i64;
        let is_signed = ty.bounds().is_some_and(|(low, _)| low < 0);
        let swapped = match (ty, is_signed) {
            (Type::Ordinal { bits: 16, .. }, true) => (number as i16).rotate_left(8).into(),
            (Type::Ordinal { bits: 16, .. }, false) => (number as u16).rotate_left(8).into(),
            (Type::Ordinal { bits: 32, .. }, true) => (number as i32).rotate_left(16).into(),
            (Type::Ordinal { bits: 32, .. }, false) => (number as u32).rotate_left(16).into(),
            (Type::Ordinal { .. }, _) => return Ok(Value::wrapped(number.rotate_left(32), ty)),
            _ => return Ok(Value::Undefined),
        };
        integer(Some(swapped), ty)
    }
}

fn check_domain(builtin: Builtin, x: Real, y: Real) -> Result<()> {
    let (name, value) = match builtin {
        Builtin::Sqrt if x < Real::ZERO => ("sqrt", x),
        Builtin::Ln if x <= Real::ZERO => ("ln", x),
        Builtin::Log2 if x <= Real::ZERO => ("Log2", x),
        Builtin::Log10 if x <= Real::ZERO => ("Log10", x),
        Builtin::LogN if x <= Real::ZERO || x == Real::ONE => ("LogN", x),
        Builtin::LogN if y <= Real::ZERO => ("LogN", y),
        Builtin::Cotan if x.is_zero() => ("Cotan", x),
        Builtin::ArcSin if x.abs() > Real::ONE => ("ArcSin", x),
        Builtin::ArcCos if x.abs() > Real::ONE => ("ArcCos", x),
        Builtin::Power if x < Real::ZERO && y != y.trunc() => ("Power", x),
        _ => return Ok(()),
    };
    Err(Fault::argument(name, value))
}

fn in_hardware(builtin: Builtin) -> Option<fn(f64) -> f64> {
    Some(match builtin {
        Builtin::Sqrt => f64::sqrt,
        Builtin::Sin => f64::sin,
        Builtin::Cos => f64::cos,
        Builtin::ArcTan => f64::atan,
        Builtin::Exp => f64::exp,
        Builtin::Ln => f64::ln,
        _ => return None,
    })
}

fn power(base: Real, exponent: Real) -> Result<Real> {
    if base.is_zero() && exponent < Real::ZERO {
        return Err(Fault::DivisionByZero.into());
    }
    let Some(times) = exponent.to_integer().filter(|_| exponent == exponent.trunc()) else {
        return Ok(if base.is_zero() { base } else { (exponent * base.abs().ln()).exp() });
    };
    let base = if times < 0 { Real::ONE / base } else { base };
    Ok(raise(Real::ONE, base, times.unsigned_abs()))
}

fn hypot(long: Real, short: Real) -> Real {
    if long.is_zero() {
        return long;
    }
    let slope = short / long;
    long * (Real::ONE + slope * slope).sqrt()
}
