//! [`Real`]: 80-bit reals in software, so that every machine gives Free Pascal's digits. Lowering
//! makes constants of it, and the interpreter computes with it.
//!
//! The best crate for this, `rustc_apfloat`, is not used: its four operations give the same bits
//! but take 1.5 times the instructions, its 32-byte numbers do not fit the interpreter's 16-byte
//! cells, and it has no `sqrt`, `sin`, `exp` or `ln`.

mod arithmetic;
mod decimal;
mod functions;
mod wide;

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};

pub(crate) use decimal::Digits;
use serde::{Serialize, Serializer};
use wide::Wide;
pub(crate) use wide::raise;

use super::Precision;

/// A finite real number with 64 bits of mantissa, as Free Pascal's `extended` has on x86-64.
///
/// It holds every `single` and `double` exactly.
#[derive(Clone, Copy)]
// Packing lets one fit in a 16-byte cell of the interpreter, beside the cell's tag.
#[repr(Rust, packed(4))]
pub struct Real {
    /// Zero, or with its top bit set.
    mantissa: u64,
    /// The value is `mantissa × 2^exponent`.
    exponent: i16,
    negative: bool,
}

/// Past this exponent a result has overflowed, and under its negation it is zero.
const EXPONENT_LIMIT: i32 = 20_000;

impl Real {
    /// The same number as an `f64`, unless that is infinite or not a number.
    pub fn new(value: f64) -> Option<Self> {
        value.is_finite().then(|| Self::from_f64(value))
    }

    /// The nearest `f64`.
    #[inline]
    pub fn to_f64(self) -> f64 {
        let field = i32::from(self.exponent) + 1085;
        if self.is_zero() || !(0..2046).contains(&field) {
            return self.to_unusual_f64();
        }
        let (kept, rest) = (self.mantissa >> 11, self.mantissa & 0x7ff);
        // The leading bit carries into the field of the exponent, and so may the rounding.
        let bits = ((field as u64) << 52) + kept + u64::from(rest | kept & 1 > 0x400);
        f64::from_bits(bits | u64::from(self.negative) << 63)
    }

    /// The same where that is zero, subnormal or infinite.
    fn to_unusual_f64(self) -> f64 {
        let wide = self.rounded(Precision::Double).wide();
        if wide.is_zero() || wide.magnitude() > 1024 {
            let size = if wide.is_zero() { 0.0 } else { f64::INFINITY };
            return if self.negative { -size } else { size };
        }
        // A normal number's leading bit carries into the field of the exponent.
        let unit = (wide.magnitude() - 53).max(-1074);
        let bits = (((unit + 1074) as u64) << 52) + wide.in_units(unit) as u64;
        f64::from_bits(bits | u64::from(self.negative) << 63)
    }

    pub(crate) const ZERO: Self = Self { mantissa: 0, exponent: 0, negative: false };
    pub(crate) const ONE: Self = Self { mantissa: 1 << 63, exponent: -63, negative: false };

    #[inline]
    pub(crate) fn from_f64(value: f64) -> Self {
        let (bits, negative) = (value.to_bits(), value.is_sign_negative());
        match (bits >> 52) as i16 & 0x7ff {
            0 => Self::nearest(Wide::new(negative, (bits << 1 >> 1).into(), -1074)),
            field => Self { mantissa: bits << 11 | 1 << 63, exponent: field - 1086, negative },
        }
    }

    /// As two of the interpreter's registers hold it.
    #[inline(always)]
    pub(crate) fn to_words(self) -> [i64; 2] {
        [self.mantissa as i64, i64::from(self.exponent) << 1 | i64::from(self.negative)]
    }

    #[inline(always)]
    pub(crate) fn from_words([mantissa, rest]: [i64; 2]) -> Self {
        Self { mantissa: mantissa as u64, exponent: (rest >> 1) as i16, negative: rest & 1 == 1 }
    }

    /// Whether an `extended` holds it as it is: it is neither too large nor subnormal.
    #[inline(always)]
    pub(crate) fn is_normal_extended(self) -> bool {
        (-16_445..=16_320).contains(&{ self.exponent })
    }

    #[inline]
    pub(crate) fn from_integer(value: impl Into<i128>) -> Self {
        Self::nearest(Wide::integer(value.into()))
    }

    /// From the ten bytes in which the x87 stores a number.
    pub(crate) fn from_bytes(bytes: [u8; 10]) -> Self {
        let [mantissa @ .., low, high] = bytes;
        let exponent = i32::from(u16::from_le_bytes([low, high & 0x7f])) - 16_446;
        Self::nearest(Wide::new(high >= 0x80, u64::from_le_bytes(mantissa).into(), exponent))
    }

    pub(crate) fn to_bytes(self) -> [u8; 10] {
        let field = i32::from(self.exponent) + 16_446;
        let mut bytes = [0; 10];
        if !self.is_zero() && field > 0 {
            bytes[..8].copy_from_slice(&self.mantissa.to_le_bytes());
            bytes[8..].copy_from_slice(&(field as u16).to_le_bytes());
        }
        bytes[9] |= u8::from(self.negative) << 7;
        bytes
    }

    pub(crate) fn is_zero(self) -> bool {
        self.mantissa == 0
    }

    /// True for -0 too.
    pub(crate) fn is_sign_negative(self) -> bool {
        self.negative
    }

    pub(crate) fn abs(self) -> Self {
        Self { negative: false, ..self }
    }

    /// The nearest number with the mantissa of `precision`. It may be too large: see [`Self::fits`].
    pub(crate) fn rounded(self, precision: Precision) -> Self {
        let (bits, least_unit) = match precision {
            Precision::Single => (24, -149),
            Precision::Double => (53, -1074),
            Precision::Extended => (64, -16_445),
        };
        let wide = self.wide();
        let unit = (wide.magnitude() - bits).max(least_unit);
        Self::nearest(Wide::new(self.negative, wide.in_units(unit), unit))
    }

    /// Whether it is within the range of `precision`.
    pub(crate) fn fits(self, precision: Precision) -> bool {
        self.wide().magnitude()
            <= match precision {
                Precision::Single => 128,
                Precision::Double => 1024,
                Precision::Extended => 16_384,
            }
    }

    /// Without its fraction.
    pub(crate) fn trunc(self) -> Self {
        match -i32::from(self.exponent) {
            ..=0 => self,
            shift @ 1..64 => Self { mantissa: self.mantissa >> shift << shift, ..self },
            _ => Self { negative: self.negative, ..Self::ZERO },
        }
    }

    /// The nearest integer, a half going to the even one.
    pub(crate) fn to_integer(self) -> Option<i64> {
        let wide = self.wide();
        (wide.magnitude() <= 64).then(|| wide.nearest().try_into().ok())?
    }

    fn wide(self) -> Wide {
        Wide::new(self.negative, self.mantissa.into(), self.exponent.into())
    }

    #[inline(always)]
    fn nearest(wide: Wide) -> Self {
        let Wide { negative, mantissa, .. } = wide;
        Self::round(negative, (mantissa >> 64) as u64, mantissa as u64, wide.magnitude() - 64)
    }
}

impl PartialOrd for Real {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Real {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Real {}

impl Hash for Real {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.mantissa);
    }
}

/// The fewest digits that read back as the same number: as a `double`, if it is one.
impl fmt::Display for Real {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.to_f64() {
            double if Self::new(double) == Some(*self) => write!(out, "{double:?}"),
            _ => out.write_str(&self.in_full()),
        }
    }
}

impl fmt::Debug for Real {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}

/// As a string, since few readers of JSON keep more than 53 bits of a number.
impl Serialize for Real {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

#[cfg(test)]
mod tests {
    use proptest::num::f64::{NEGATIVE, NORMAL, POSITIVE, SUBNORMAL, ZERO};
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #[test]
        fn holds_every_double(x in POSITIVE | NEGATIVE | NORMAL | SUBNORMAL | ZERO) {
            let real = Real::from_f64(x);
            prop_assert_eq!(real.to_f64().to_bits(), x.to_bits());
            prop_assert_eq!(Real::from_bytes(real.to_bytes()), real);
        }

        /// Rounding twice is harmless when the first keeps over twice the bits of the second.
        #[test]
        fn arithmetic_agrees_with_the_hardware(x in -1e9f32..1e9, y in 1e-9f32..1e9) {
            let (a, b) = (Real::from_f64(x.into()), Real::from_f64(y.into()));
            let pairs = [(a + b, x + y), (a - b, x - y), (a * b, x * y), (a / b, x / y)];
            for (ours, theirs) in pairs.into_iter().chain([(b.sqrt(), y.sqrt())]) {
                prop_assert_eq!(ours.rounded(Precision::Single).to_f64(), f64::from(theirs));
            }
        }

        #[test]
        fn functions_agree_with_the_standard_library(x in -600f64..600.0) {
            let real = Real::from_f64(x);
            for (ours, theirs) in [
                (real.sin(), x.sin()),
                (real.cos(), x.cos()),
                (real.exp(), x.exp()),
                (real.arctan(), x.atan()),
                (real.abs().ln(), x.abs().ln()),
            ] {
                prop_assert!((ours.to_f64() / theirs - 1.0).abs() < 1e-15, "{ours} {theirs}");
            }
        }

        #[test]
        fn twenty_one_digits_read_back(x in POSITIVE | NORMAL) {
            let real = Real::from_f64(x) / Real::from_integer(7);
            let Digits { digits, point } = real.digits(21);
            let text = format!("0.{}e{point}", String::from_utf8_lossy(&digits));
            prop_assert_eq!(Real::parse(text.as_bytes()), Ok(real));
        }
    }
}
