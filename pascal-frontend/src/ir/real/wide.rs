//! Floating point with 128 bits of mantissa. Each operation of [`super::Real`] is computed in it,
//! and then rounded to 64 bits.

use std::ops::{Add, Div, Mul, Neg, Sub};

/// The value `mantissa × 2^exponent`.
///
/// The mantissa is zero or has its top bit set. Its lowest bit is sticky: it is set when bits were
/// dropped, so that rounding to 64 bits afterwards is right.
#[derive(Clone, Copy, Debug)]
pub(super) struct Wide {
    pub(super) negative: bool,
    pub(super) mantissa: u128,
    pub(super) exponent: i32,
}

impl Wide {
    pub(super) const ONE: Self = Self::new(false, 1, 0);

    pub(super) const fn new(negative: bool, mantissa: u128, exponent: i32) -> Self {
        if mantissa == 0 {
            return Self { negative, mantissa, exponent: 0 };
        }
        let shift = mantissa.leading_zeros();
        Self { negative, mantissa: mantissa << shift, exponent: exponent - shift as i32 }
    }

    pub(super) const fn integer(value: i128) -> Self {
        Self::new(value < 0, value.unsigned_abs(), 0)
    }

    pub(super) fn is_zero(self) -> bool {
        self.mantissa == 0
    }

    /// The `n` for which `2^(n-1) <= |self| < 2^n`.
    pub(super) fn magnitude(self) -> i32 {
        if self.is_zero() { i32::MIN / 2 } else { self.exponent + 128 }
    }

    /// `self × 2^power`.
    pub(super) fn scaled(self, power: i32) -> Self {
        Self::new(self.negative, self.mantissa, self.exponent + power)
    }

    /// `|self| / 2^unit`, rounded half to even. The result must be under 2^127.
    pub(super) fn in_units(self, unit: i32) -> u128 {
        let shift = unit - self.exponent;
        if self.is_zero() || shift > 128 {
            return 0;
        }
        let kept = self.mantissa.checked_shr(shift as u32).unwrap_or(0);
        let (dropped, half) = (self.mantissa << (128 - shift), 1 << 127);
        kept + u128::from(dropped > half || dropped == half && kept & 1 == 1)
    }

    /// The nearest integer, which must be under 2^127.
    pub(super) fn nearest(self) -> i128 {
        let size = self.in_units(0) as i128;
        if self.negative { -size } else { size }
    }

    /// `self × 10^power`.
    pub(super) fn times_ten_to(self, power: i32) -> Self {
        let factor = raise(Self::ONE, Self::integer(10), power.unsigned_abs().into());
        if power < 0 { self / factor } else { self * factor }
    }
}

impl Neg for Wide {
    type Output = Self;

    fn neg(self) -> Self {
        Self { negative: !self.negative, ..self }
    }
}

impl Add for Wide {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        let size = |wide: Self| (wide.magnitude(), wide.mantissa);
        let (large, small) = if size(self) >= size(other) { (self, other) } else { (other, self) };
        if small.is_zero() {
            let negative = large.negative && (small.negative || !large.is_zero());
            return Self { negative, ..large };
        }
        // One bit is given up to make room for a carry.
        let left = shift_sticky(large.mantissa, 1);
        let right = shift_sticky(small.mantissa, (large.exponent - small.exponent + 1) as u32);
        let sum = if large.negative == small.negative { left + right } else { left - right };
        Self::new(large.negative && sum != 0, sum, large.exponent + 1)
    }
}

impl Sub for Wide {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Mul for Wide {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        let ((a, b), (c, d)) = (halves(self.mantissa), halves(other.mantissa));
        let ((ad_high, ad_low), (bc_high, bc_low)) = (halves(a * d), halves(b * c));
        let (bd_high, bd_low) = halves(b * d);
        let (carry, middle) = halves(ad_low + bc_low + bd_high);
        let high = a * c + ad_high + bc_high + carry;
        let mantissa = high | u128::from(middle | bd_low != 0);
        Self::new(self.negative != other.negative, mantissa, self.exponent + other.exponent + 128)
    }
}

impl Div for Wide {
    type Output = Self;

    /// The divisor must not be zero.
    fn div(self, other: Self) -> Self {
        let (divisor, rest) = halves(other.mantissa);
        // Long division by the divisor's upper half, in two digits of 64 bits.
        let dividend = shift_sticky(self.mantissa, 1);
        let (high, remainder) = (dividend / divisor, (dividend % divisor) << 64);
        let mantissa = (high << 64) | (remainder / divisor) | u128::from(remainder % divisor != 0);
        let exponent = self.exponent - other.exponent - 127;
        let quotient = Self::new(self.negative != other.negative, mantissa, exponent);
        if rest == 0 {
            return quotient;
        }
        // 1/(d + r) = (1/d)(1 - r/d), but for a term in (r/d)², which is under 2^-126.
        quotient - quotient * Self::new(false, (rest << 64) / divisor, -128)
    }
}

fn halves(value: u128) -> (u128, u128) {
    (value >> 64, value & u128::from(u64::MAX))
}

fn shift_sticky(value: u128, shift: u32) -> u128 {
    value.checked_shr(shift).unwrap_or(0) | u128::from(value.trailing_zeros() < shift)
}

/// `product × base^exponent`, by repeated squaring.
pub(crate) fn raise<T: Copy + Mul<Output = T>>(
    mut product: T,
    mut base: T,
    mut exponent: u64,
) -> T {
    while exponent > 0 {
        if exponent & 1 == 1 {
            product = product * base;
        }
        (base, exponent) = (base * base, exponent >> 1);
    }
    product
}
