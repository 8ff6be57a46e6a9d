//! The four operations, comparison and the square root of [`Real`], on 64-bit words. Each gives the
//! bits that the x87 gives. [`Wide`] is the slow reference against which they are tested.

use std::cmp::Ordering;
use std::ops::{Add, Div, Mul, Neg, Sub};

use super::{EXPONENT_LIMIT, Real, Wide};

const HALF: u64 = 1 << 63;

impl Real {
    /// The nearest to `(mantissa + rest / 2^64) × 2^exponent`. The mantissa has its top bit set.
    #[inline(always)]
    pub(super) fn round(negative: bool, mantissa: u64, rest: u64, exponent: i32) -> Self {
        if exponent < -EXPONENT_LIMIT {
            return Self { negative, ..Self::ZERO };
        }
        let (mantissa, carry) = mantissa.overflowing_add(u64::from(rest | mantissa & 1 > HALF));
        let exponent = (exponent + i32::from(carry)).min(EXPONENT_LIMIT) as i16;
        Self { mantissa: mantissa | HALF, exponent, negative }
    }

    /// The square root of its absolute value.
    pub(crate) fn sqrt(self) -> Self {
        if self.is_zero() {
            return Self::ZERO;
        }
        let shift = 64 - (i32::from(self.exponent) & 1);
        let square = u128::from(self.mantissa) << shift;
        // The hardware gives 52 bits, and a step of Newton's method all but the last.
        let estimate = (((square >> 66) as i64) as f64).sqrt() * (1u64 << 33) as f64;
        let error = |root: u64| square.wrapping_sub(u128::from(root).pow(2)) as i128;
        let step = ((error(estimate as u64) >> 32) as i64) as f64 * (1u64 << 31) as f64 / estimate;
        let mut root = (estimate as u64).saturating_add_signed(step as i64);
        while error(root) <= -i128::from(root) {
            root -= 1;
        }
        while error(root) > i128::from(root) {
            root += 1;
        }
        let exponent = ((i32::from(self.exponent) - shift) / 2) as i16;
        Self { mantissa: root, exponent, negative: false }
    }

    /// A key that orders absolute values.
    #[inline(always)]
    fn size(self) -> i128 {
        let exponent = if self.is_zero() { i16::MIN } else { self.exponent };
        i128::from(exponent) << 64 | i128::from(self.mantissa)
    }
}

#[doc(hidden)]
impl Add for Real {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        let (large, small) =
            if self.size() >= other.size() { (self, other) } else { (other, self) };
        if small.is_zero() {
            let negative = large.negative && (small.negative || !large.is_zero());
            return Self { negative, ..large };
        }
        // One bit is left for a carry. Bits that are shifted out leave the lowest one set.
        let distance = (i32::from(large.exponent) - i32::from(small.exponent)) as u32;
        let (left, right) = (u128::from(large.mantissa) << 63, u128::from(small.mantissa) << 63);
        let right = match distance {
            ..64 => right >> distance,
            _ => right >> distance.min(127) | u128::from(right.trailing_zeros() < distance),
        };
        let sum = if large.negative == small.negative { left + right } else { left - right };
        Self::nearest(Wide::new(large.negative && sum != 0, sum, i32::from(large.exponent) - 63))
    }
}

#[doc(hidden)]
impl Sub for Real {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

#[doc(hidden)]
impl Mul for Real {
    type Output = Self;

    #[inline]
    fn mul(self, other: Self) -> Self {
        let negative = self.negative != other.negative;
        let product = u128::from(self.mantissa) * u128::from(other.mantissa);
        if product == 0 {
            return Self { negative, ..Self::ZERO };
        }
        let is_short = product >> 127 == 0;
        let product = if is_short { product << 1 } else { product };
        let exponent = i32::from(self.exponent) + i32::from(other.exponent) - i32::from(is_short);
        Self::round(negative, (product >> 64) as u64, product as u64, exponent + 64)
    }
}

#[doc(hidden)]
impl Div for Real {
    type Output = Self;

    /// The divisor must not be zero.
    #[inline]
    fn div(self, other: Self) -> Self {
        let (negative, divisor) = (self.negative != other.negative, other.mantissa);
        if self.is_zero() {
            return Self { negative, ..Self::ZERO };
        }
        let shift = if self.mantissa >= divisor { 63 } else { 64 };
        let dividend = u128::from(self.mantissa) << shift;
        let quotient = (dividend / u128::from(divisor)) as u64;
        let remainder = (dividend as u64).wrapping_sub(quotient.wrapping_mul(divisor));
        // A quotient of two numbers of 64 bits never lies just half way between two others.
        let rest = if remainder > divisor - remainder { u64::MAX } else { 0 };
        let exponent = i32::from(self.exponent) - i32::from(other.exponent) - shift;
        Self::round(negative, quotient, rest, exponent)
    }
}

#[doc(hidden)]
impl Neg for Real {
    type Output = Self;

    fn neg(self) -> Self {
        Self { negative: !self.negative, ..self }
    }
}

impl Ord for Real {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        match [self, other].map(|real| real.negative && !real.is_zero()) {
            [false, false] => self.size().cmp(&other.size()),
            [true, true] => other.size().cmp(&self.size()),
            [left, right] => right.cmp(&left),
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::super::Precision;
    use super::*;

    /// Mantissas with long runs of ones and zeros meet the ties and the carries.
    fn reals() -> impl Strategy<Value = Real> {
        let runs = (0..64, 0..64, 0..4u64).prop_map(|(a, b, c)| (u64::MAX << a) ^ (1u64 << b) ^ c);
        let mantissa = prop_oneof![4 => any::<u64>(), 4 => runs, 1 => Just(0)];
        let exponent =
            prop_oneof![4 => -70..70, 2 => -2..2, 1 => -1200..1200, 1 => -19_000..19_000];
        (any::<bool>(), mantissa, exponent).prop_map(|(negative, mantissa, exponent)| {
            slowly_rounded(Wide::new(negative, mantissa.into(), exponent))
        })
    }

    fn slowly_rounded(wide: Wide) -> Real {
        let (unit, negative) = (wide.magnitude() - 64, wide.negative);
        if unit < -EXPONENT_LIMIT {
            return Real { negative, ..Real::ZERO };
        }
        let rounded = Wide::new(negative, wide.in_units(unit), unit);
        let exponent = (rounded.exponent + 64).min(EXPONENT_LIMIT) as i16;
        Real { mantissa: (rounded.mantissa >> 64) as u64, exponent, negative }
    }

    proptest! {
        #![proptest_config(ProptestConfig::with_cases(4000))]

        #[test]
        fn the_words_give_the_bits_of_the_reference(a in reals(), b in reals()) {
            let (x, y) = (a.wide(), b.wide());
            let shift = 64 - (i32::from(a.exponent) & 1);
            let square = u128::from(a.mantissa) << shift;
            let root = square.isqrt() + u128::from(square - square.isqrt().pow(2) > square.isqrt());
            let root = Wide::new(false, root, (i32::from(a.exponent) - shift) / 2);
            let mut pairs = vec![(a + b, x + y), (a - b, x - y), (a * b, x * y), (a.sqrt(), root)];
            pairs.extend((!b.is_zero()).then(|| (a / b, x / y)));
            for (ours, reference) in pairs {
                prop_assert_eq!(ours.to_words(), slowly_rounded(reference).to_words());
            }
            let order = match x - y {
                difference if difference.is_zero() => Ordering::Equal,
                difference => if difference.negative { Ordering::Less } else { Ordering::Greater },
            };
            prop_assert_eq!(a.cmp(&b), order);
            if a.rounded(Precision::Double).fits(Precision::Double) {
                let double = Real::from_f64(a.to_f64());
                prop_assert_eq!(double.to_words(), a.rounded(Precision::Double).to_words());
            }
        }
    }
}
