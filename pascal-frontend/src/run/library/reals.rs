//! Writes reals in fixed and scientific form, rounded as ISO Pascal or Free Pascal does it.
//! `write`, `format` and `numerals` call it.

use crate::ir::{Digits, Precision, Real};

/// Free Pascal writes a real through a short string.
pub(super) const LONGEST: i64 = 255;

/// As ISO 7185 says, with three digits of exponent. A half is rounded away from zero.
pub(super) fn standard(value: f64, width: i64, decimals: Option<i64>) -> Vec<u8> {
    let mut digits = exact_digits(value);
    if let Some(decimals) = decimals {
        digits.round(i64::from(digits.point) + decimals);
        let is_zero = digits.digits.iter().all(|&digit| digit == b'0');
        return fixed(value < 0.0 && !is_zero, &digits, decimals);
    }
    let count = (width - 7).max(2);
    digits.round(count);
    let sign = if value < 0.0 { "-" } else { " " };
    scientific(sign, &digits, count, &format!("e{:+04}", digits.point - 1))
}

/// As Free Pascal's `write` and `Str` do, before padding.
pub(super) fn free_pascal(
    value: Real,
    precision: Precision,
    width: Option<i64>,
    decimals: Option<i64>,
) -> Vec<u8> {
    let exponent_width = match precision {
        Precision::Single => 2,
        Precision::Double => 3,
        Precision::Extended => 4,
    };
    let most = most_digits(precision);
    let mut digits = value.digits(most);
    if let Some(decimals @ 0..) = decimals {
        let (mut digits, decimals) = (digits.clone(), decimals.min(216));
        let count = i64::from(digits.point) + decimals;
        round_like_fpc(&mut digits, count);
        let text = fixed(value.is_sign_negative(), &digits, decimals);
        if text.len() as i64 <= LONGEST {
            return text;
        }
    }
    let room =
        width.filter(|&width| width > -32_767).map(|width| width - 4 - exponent_width as i64);
    let count = room.map_or(most.into(), |room| room.clamp(2, most.into()));
    round_like_fpc(&mut digits, count);
    let exponent = format!("E{:+01$}", digits.point - 1, exponent_width + 1);
    scientific(if value.is_sign_negative() { "-" } else { " " }, &digits, count, &exponent)
}

/// How many digits Free Pascal finds for a real, before it rounds them to those that it shows.
pub(super) fn most_digits(precision: Precision) -> u32 {
    match precision {
        Precision::Single => 10,
        Precision::Double => 17,
        Precision::Extended => 21,
    }
}

/// Free Pascal also rounds up from `4999…98x` and `4999…99x`, which it takes for a half that lost
/// a little in binary. So 1.005 is written as 1.01.
pub(super) fn round_like_fpc(digits: &mut Digits, count: i64) {
    let dropped = usize::try_from(count).ok().and_then(|count| digits.digits.get(count..));
    let up = match dropped {
        Some([b'4', nines @ .., b'8' | b'9', _]) => {
            !nines.is_empty() && nines.iter().all(|&d| d == b'9')
        }
        _ => digits.at(count) >= b'5',
    };
    digits.cut(count, up);
}

/// As `FloatToStr` does: at most `count` digits, with an exponent only for the large and the small.
/// They are rounded from the `most` that the value's type has.
pub(super) fn general(value: Real, most: u32, count: i64) -> Vec<u8> {
    let mut digits = value.digits(most);
    round_like_fpc(&mut digits, count);
    digits.drop_trailing_zeros();
    let (kept, point) = (digits.digits.len() as i64, i64::from(digits.point));
    let negative = value < Real::ZERO;
    if (-4..=count).contains(&point) {
        return fixed(negative, &digits, (kept - point).max(0));
    }
    scientific(if negative { "-" } else { "" }, &digits, kept, &format!("E{}", point - 1))
}

/// Digits that have been rounded to `decimals` places.
pub(super) fn fixed(negative: bool, digits: &Digits, decimals: i64) -> Vec<u8> {
    let point = i64::from(digits.point);
    let mut text = Vec::from_iter(negative.then_some(b'-'));
    text.extend((0.min(point - 1)..point).map(|index| digits.at(index)));
    text.extend((decimals > 0).then_some(b'.'));
    text.extend((point..point + decimals).map(|index| digits.at(index)));
    text
}

/// Digits that have been rounded to `count`.
pub(super) fn scientific(sign: &str, digits: &Digits, count: i64, exponent: &str) -> Vec<u8> {
    let mut text = sign.as_bytes().to_vec();
    text.push(digits.at(0));
    text.extend((count > 1).then_some(b'.'));
    text.extend((1..count).map(|index| digits.at(index)));
    text.extend(exponent.bytes());
    text
}

/// Every digit of a double.
fn exact_digits(value: f64) -> Digits {
    // Each place after the binary point takes a decimal one, and no double has over 767 digits.
    let places = (53.0 + value.abs().log2().abs()).min(767.0) as usize;
    let text = format!("{:.places$e}", value.abs());
    let (mantissa, exponent) = text.split_once('e').unwrap_or((&text, "0"));
    let digits = mantissa.bytes().filter(u8::is_ascii_digit).collect();
    Digits { digits, point: exponent.parse().unwrap_or(0) + 1 }
}
