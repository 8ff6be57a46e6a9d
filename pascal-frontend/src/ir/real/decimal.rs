//! Converts reals to and from decimal digits. Lowering uses it for literals, and the interpreter to
//! read and write numbers.

use super::{Real, Wide};

/// The number `0.digits × 10^point`. Zero has no digits.
#[derive(Clone, Debug)]
pub(crate) struct Digits {
    /// In ASCII.
    pub(crate) digits: Vec<u8>,
    pub(crate) point: i32,
}

impl Real {
    /// The first `count` significant digits, at most 30, rounded to the nearest.
    pub(crate) fn digits(self, count: u32) -> Digits {
        if self.is_zero() {
            return Digits { digits: Vec::new(), point: 1 };
        }
        let wide = self.wide();
        // The estimate is right or one too small.
        let mut point =
            (f64::from(wide.magnitude() - 1) * std::f64::consts::LOG10_2).floor() as i32;
        // Free Pascal first multiplies a number under 4 by 10^37, and rounds to 96 bits. That decides which
        // way it goes when it lies exactly halfway.
        let (wide, tens) = if (-100..=2).contains(&wide.magnitude()) {
            let scaled = wide.times_ten_to(37);
            let unit = wide.magnitude() + Wide::ONE.times_ten_to(37).magnitude() - 96;
            (
                Wide::new(
                    false,
                    (scaled.mantissa >> (unit - 1 - scaled.exponent)).div_ceil(2),
                    unit,
                ),
                37,
            )
        } else {
            (wide, 0)
        };
        loop {
            point += 1;
            let whole = wide.times_ten_to(count as i32 - point - tens).in_units(0);
            if whole < 10u128.pow(count) {
                return Digits { digits: whole.to_string().into_bytes(), point };
            }
        }
    }

    /// Digits from which [`Self::parse`] gives the same number again.
    pub(crate) fn in_full(self) -> String {
        let short = format!("{:?}", self.to_f64());
        if Self::parse(short.as_bytes()) == Ok(self) {
            return short;
        }
        let Digits { digits, point } = self.digits(21);
        let digits = String::from_utf8_lossy(&digits);
        let sign = if self.is_sign_negative() { "-" } else { "" };
        format!("{sign}{}.{}e{}", &digits[..1], &digits[1..], point - 1)
    }

    /// The shortest decimal that gives `value`, read again at full precision.
    pub(crate) fn from_literal(value: f64) -> Self {
        Self::parse(format!("{value:e}").as_bytes()).unwrap_or(Self::from_f64(value))
    }

    /// Reads a sign, digits with at most one point, and an exponent. As for Free Pascal's `Val`,
    /// any part may be missing, but an `e` needs a sign or a digit. An error is the index of the first bad byte.
    pub(crate) fn parse(text: &[u8]) -> Result<Self, usize> {
        let sign = |at: usize| match text.get(at) {
            Some(&sign @ (b'+' | b'-')) => (sign == b'-', at + 1),
            _ => (false, at),
        };
        let (negative, start) = sign(0);
        let (mut at, mut mantissa, mut power, mut in_fraction) = (start, 0u128, 0i64, false);
        loop {
            match text.get(at) {
                Some(b'.') if !in_fraction => in_fraction = true,
                Some(digit @ b'0'..=b'9') if mantissa < 10u128.pow(36) => {
                    mantissa = mantissa * 10 + u128::from(digit - b'0');
                    power -= i64::from(in_fraction);
                }
                Some(b'0'..=b'9') => power += i64::from(!in_fraction),
                _ => break,
            }
            at += 1;
        }
        if let Some(b'e' | b'E') = text.get(at) {
            let (down, first) = sign(at + 1);
            at = first + text[first..].iter().take_while(|byte| byte.is_ascii_digit()).count();
            if at == first && !matches!(text[first - 1], b'+' | b'-') {
                return Err(at);
            }
            let size = text[first..at]
                .iter()
                .fold(0, |size, digit| (size * 10 + i64::from(digit - b'0')).min(1 << 40));
            power += if down { -size } else { size };
        }
        if at < text.len() || at == start {
            return Err(at);
        }
        let power = power.clamp(-9_000, 9_000) as i32;
        Ok(Self::nearest(Wide::new(negative, mantissa, 0).times_ten_to(power)))
    }
}

impl Digits {
    /// The digit at `index`, counted from the first significant one; `0` beyond either end.
    pub(crate) fn at(&self, index: i64) -> u8 {
        usize::try_from(index).ok().and_then(|index| self.digits.get(index)).map_or(b'0', |&d| d)
    }

    /// Keeps `count` digits, and adds one to the last if the next was 5 or more.
    pub(crate) fn round(&mut self, count: i64) {
        self.cut(count, self.at(count) >= b'5');
    }

    /// Keeps `count` digits, and adds one to the last if `up`.
    pub(crate) fn cut(&mut self, count: i64, up: bool) {
        self.digits.truncate(count.max(0) as usize);
        if up {
            while self.digits.pop_if(|digit| *digit == b'9').is_some() {}
            match self.digits.last_mut() {
                Some(digit) => *digit += 1,
                None => *self = Self { digits: vec![b'1'], point: self.point + 1 },
            }
        }
    }

    pub(crate) fn drop_trailing_zeros(&mut self) {
        while self.digits.pop_if(|digit| *digit == b'0').is_some() {}
    }
}
