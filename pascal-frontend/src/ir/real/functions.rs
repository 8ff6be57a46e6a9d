//! `exp`, `ln` and the trigonometric functions on [`Real`], for `run::library::math`. They
//! are summed as series in [`Wide`], and then rounded.

use super::{Precision, Real, Wide};

const PI: Wide = Wide::new(false, 0xc90f_daa2_2168_c234_c4c6_628b_80dc_1cd1, -126);
const LN_2: Wide = Wide::new(false, 0xb172_17f7_d1cf_79ab_c9e3_b398_03f2_f6af, -128);

/// A series stops once its terms are this many bits under its sum.
const ENOUGH_BITS: i32 = 84;

impl Real {
    pub(crate) fn pi() -> Self {
        Self::nearest(PI)
    }

    /// Rounds at the steps where Free Pascal does, since programs truncate `exp(n * ln(x))` and so
    /// see its last bit.
    pub(crate) fn exp(self) -> Self {
        let limit = Self::from_integer(13_000);
        let x = self.clamp(-limit, limit);
        let log2_e = Self::nearest(Wide::ONE / LN_2);
        let twos = (x * log2_e).wide().nearest();
        // ln 2 in two doubles, of which the first has 32 bits.
        let upper = Wide::new(false, LN_2.mantissa >> 96, -32);
        let lower = Self::nearest(LN_2 - upper).rounded(Precision::Double);
        let times = Self::from_integer(twos as i64);
        let fraction = (x - Self::nearest(upper) * times - lower * times) * log2_e;
        let rest = fraction.wide() * LN_2;
        let less_one = series(rest, |term, n| term * rest / Wide::integer(n + 1));
        Self::nearest((Self::nearest(less_one) + Self::ONE).wide().scaled(twos as i32))
    }

    /// It must be positive. As on the x87, this is its logarithm to base 2 times a rounded ln 2.
    pub(crate) fn ln(self) -> Self {
        Self::nearest(self.wide_ln() / LN_2 * Self::nearest(LN_2).wide())
    }

    /// `1 / ln(base)`.
    pub(crate) fn inverse_ln(base: i64) -> Self {
        Self::nearest(Wide::ONE / Self::from_integer(base).wide_ln())
    }

    fn wide_ln(self) -> Wide {
        let x = self.wide();
        // x = m × 2^twos with m between 0.75 and 1.5, and ln m = 2 artanh((m - 1) / (m + 1)).
        let twos = x.magnitude() - i32::from(x.mantissa >> 126 == 0b10);
        let m = x.scaled(-twos);
        let z = (m - Wide::ONE) / (m + Wide::ONE);
        odd_powers(z, z * z).scaled(1) + LN_2 * Wide::integer(twos.into())
    }

    pub(crate) fn sin(self) -> Self {
        Self::nearest(sine(self.wide(), 0))
    }

    pub(crate) fn cos(self) -> Self {
        Self::nearest(sine(self.wide(), 1))
    }

    pub(crate) fn tan(self) -> Self {
        Self::nearest(sine(self.wide(), 0) / sine(self.wide(), 1))
    }

    pub(crate) fn arctan(self) -> Self {
        self.arctan2(Self::ONE)
    }

    /// The angle of the point (`x`, `self`), from -π to π.
    pub(crate) fn arctan2(self, x: Self) -> Self {
        let (rise, run) = (self.abs(), x.abs());
        let (less, more) = (rise.min(run).wide(), rise.max(run).wide());
        let near_zero = |z: Wide| odd_powers(z, -(z * z));
        let mut angle = match less {
            less if less.is_zero() => less,
            less if (less / more).magnitude() < 0 => near_zero(less / more),
            less => PI.scaled(-2) + near_zero((less - more) / (less + more)),
        };
        if rise > run {
            angle = PI.scaled(-1) - angle;
        }
        if x < Self::ZERO {
            angle = PI - angle;
        }
        Self::nearest(if self.negative { -angle } else { angle })
    }
}

/// The sum of `first` and the terms that `next` makes from the one before and a count from 1.
fn series(first: Wide, mut next: impl FnMut(Wide, i128) -> Wide) -> Wide {
    let (mut sum, mut term, mut count) = (first, first, 0);
    while !term.is_zero() && term.magnitude() + ENOUGH_BITS > sum.magnitude() {
        count += 1;
        term = next(term, count);
        sum = sum + term;
    }
    sum
}

/// `z + z·ratio/3 + z·ratio²/5 + ...`
fn odd_powers(z: Wide, ratio: Wide) -> Wide {
    let mut power = z;
    series(z, |_, n| {
        power = power * ratio;
        power / Wide::integer(2 * n + 1)
    })
}

/// The sine of `x` plus so many right angles.
fn sine(mut x: Wide, mut right_angles: i128) -> Wide {
    let right_angle = PI.scaled(-1);
    while x.magnitude() > 0 {
        let excess = (x.magnitude() - 100).max(0);
        let count = (x / right_angle).scaled(-excess).nearest();
        x = x - (right_angle * Wide::integer(count)).scaled(excess);
        right_angles += (count & 3) << excess.min(2);
    }
    let (first, odd) = if right_angles & 1 == 0 { (x, 1) } else { (Wide::ONE, 0) };
    let ratio = -(x * x);
    let sum =
        series(first, |term, n| term * ratio / Wide::integer((2 * n + odd) * (2 * n + odd - 1)));
    if right_angles & 2 == 0 { sum } else { -sum }
}
