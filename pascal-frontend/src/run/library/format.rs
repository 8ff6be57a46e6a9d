//! The pattern languages of `Format` and `FormatFloat`, and the styles of `FloatToStrF`. `numerals`
//! calls them.

use super::reals;
use super::strings::parse_integer;
use crate::ir::{Operand, Ordinal, Precision, Real, Type, quoted};
use crate::run::fault::{Fault, Result};
use crate::run::machine::Machine;

/// What is left of a pattern, and the values for it.
struct Pattern<'a> {
    rest: &'a [u8],
    values: &'a [Operand],
    /// The index of the next value.
    next: usize,
}

impl Pattern<'_> {
    fn skip(&mut self, byte: u8) -> bool {
        self.rest.strip_prefix(&[byte]).map(|rest| self.rest = rest).is_some()
    }

    fn value(&mut self) -> Option<Operand> {
        self.next += 1;
        self.values.get(self.next - 1).copied()
    }
}

impl Machine<'_, '_> {
    /// Fills in each `%[index:][-][width][.precision]letter`.
    pub(super) fn format(&mut self, whole: &[u8], values: &[Operand]) -> Result<Vec<u8>> {
        let (mut pattern, mut text) = (Pattern { rest: whole, values, next: 0 }, Vec::new());
        while let Some(&byte) = pattern.rest.split_off_first() {
            if byte != b'%' || pattern.skip(b'%') {
                text.push(byte);
                continue;
            }
            let wanted = "a format that suits the values";
            let invalid =
                || Fault::Conversion { text: quoted(&whole[..whole.len().min(80)]), wanted };
            text.extend(self.format_one(&mut pattern)?.ok_or_else(invalid)?);
            self.memory.require_room(text.len() as u64)?;
        }
        Ok(text)
    }

    fn format_one(&mut self, pattern: &mut Pattern<'_>) -> Result<Option<Vec<u8>>> {
        let (mut on_left, mut width) = (pattern.skip(b'-'), self.format_number(pattern)?);
        if pattern.skip(b':') {
            pattern.next = width.unwrap_or(0).clamp(0, pattern.values.len() as i64) as usize;
            (on_left, width) = (pattern.skip(b'-'), self.format_number(pattern)?);
        }
        let precision = if pattern.skip(b'.') {
            self.format_number(pattern)?.filter(|&number| number != -1).or(Some(0))
        } else {
            None
        };
        let (Some(letter), Some(value)) = (pattern.rest.split_off_first(), pattern.value()) else {
            return Ok(None);
        };
        let (ty, least) = (self.type_of(value), precision.unwrap_or(0).clamp(0, 255));
        let text = match (letter.to_ascii_lowercase(), ty) {
            (b'd' | b'u', Type::Ordinal { of: Ordinal::Integer, .. }) => {
                let (bits, is_signed) = (self.whole(value)?, letter.eq_ignore_ascii_case(&b'd'));
                let number: i128 = match (matches!(ty, Type::Ordinal { bits: 64.., .. }), is_signed)
                {
                    (true, true) => (bits as i64).into(),
                    (true, false) => (bits as u64).into(),
                    (false, true) => (bits as i32).into(),
                    (false, false) => (bits as u32).into(),
                };
                format!("{number:00$}", least as usize + usize::from(number < 0)).into()
            }
            (b'x', Type::Ordinal { of: Ordinal::Integer, .. }) => {
                hexadecimal(self.whole(value)? as i64, ty, least)
            }
            (b'p', Type::Ordinal { of: Ordinal::Integer, .. }) => {
                hexadecimal(self.whole(value)? as i64, ty, 16)
            }
            (b's', Type::String { .. } | Type::Ordinal { of: Ordinal::Char, .. }) => {
                let most = precision.and_then(|most| most.try_into().ok()).unwrap_or(usize::MAX);
                self.text(value)?.iter().copied().take(most).collect()
            }
            (letter @ (b'e' | b'f' | b'g' | b'm' | b'n'), Type::Real { .. }) => {
                format_real(letter, self.real(value)?, precision.unwrap_or(-1))
            }
            _ => return Ok(None),
        };
        let width = width.unwrap_or(0);
        self.padded(text, width.saturating_abs(), on_left).map(Some)
    }

    /// Digits, or a `*` that stands for the next value.
    fn format_number(&self, pattern: &mut Pattern<'_>) -> Result<Option<i64>> {
        if pattern.skip(b'*') {
            let value = pattern.value().filter(|&value| self.type_of(value).bounds().is_some());
            return value.map(|value| self.ordinal(value)).transpose();
        }
        let count = pattern.rest.iter().take_while(|byte| byte.is_ascii_digit()).count();
        Ok(pattern.rest.split_off(..count).and_then(|digits| parse_integer(digits).ok()))
    }
}

/// At least `digits` digits. A negative number shows the 32 or 64 bits of its type.
pub(super) fn hexadecimal(number: i64, ty: &Type, digits: i64) -> Vec<u8> {
    let is_wide = matches!(ty, Type::Ordinal { bits: 64.., .. });
    let bits = if is_wide { number as u64 } else { u64::from(number as u32) };
    if bits == 0 && digits < 0 {
        return Vec::new();
    }
    format!("{bits:00$X}", digits.clamp(0, 255) as usize).into()
}

/// The styles of `FloatToStrF`, in the order of their numbers.
#[derive(Clone, Copy)]
pub(super) enum Style {
    General,
    Exponent,
    Fixed,
    Number,
}

/// `FloatToStrF`. For `digits` and `decimals`, -1 asks for the default.
pub(super) fn float_to_str_f(
    value: Real,
    precision: Precision,
    style: Style,
    digits: i64,
    decimals: i64,
) -> Vec<u8> {
    let most = reals::most_digits(precision);
    let count = if digits == -1 { 17 } else { digits }.clamp(2, most.min(17).into());
    let fixed = |most: i64| {
        let decimals = if decimals == -1 { 2 } else { decimals.min(most) };
        reals::free_pascal(value.abs(), precision, Some(0), Some(decimals))
            .trim_ascii_start()
            .to_vec()
    };
    let mut text = match style {
        Style::General => return reals::general(value, most, count),
        Style::Exponent => {
            let mut digits = value.digits(most);
            reals::round_like_fpc(&mut digits, count);
            let exponent = match (digits.point - 1, decimals.clamp(0, 4) as usize) {
                (0, 0) => String::new(),
                (power, places) => format!("E{power:+00$}", places + 1),
            };
            reals::scientific("", &digits, count, &exponent)
        }
        Style::Fixed => fixed(18),
        Style::Number => {
            let mut text = fixed(17);
            let whole = text.iter().take_while(|byte| byte.is_ascii_digit()).count();
            for at in (1..whole).rev().filter(|at| (whole - at) % 3 == 0) {
                text.insert(at, b',');
            }
            text
        }
    };
    if value < Real::ZERO && text.iter().any(|digit| (b'1'..=b'9').contains(digit)) {
        text.insert(0, b'-');
    }
    text
}

fn format_real(letter: u8, value: Real, precision: i64) -> Vec<u8> {
    let (style, digits, decimals) = match letter {
        b'e' => (Style::Exponent, precision, 3),
        b'g' => (Style::General, precision, 3),
        b'f' => (Style::Fixed, -1, precision),
        _ => (Style::Number, -1, precision),
    };
    let mut text = float_to_str_f(value, Precision::Extended, style, digits, decimals);
    if letter == b'm' {
        // Free Pascal leaves the blank for a sign before an amount that needs an exponent.
        text.splice(..0, (text.contains(&b'E') && text[0] != b'-').then_some(b' '));
        text.push(b'$');
    }
    text
}

/// `FormatFloat`, by a picture such as `#,##0.00`, with others after `;` for negatives and zero.
pub(super) fn format_float(pictures: &[u8], value: Real) -> Vec<u8> {
    let symbols = symbols(pictures);
    let sections: Vec<_> = symbols.split(|symbol| *symbol == Symbol::Code(b';')).collect();
    let own = if value.is_zero() { 2 } else { usize::from(value.is_sign_negative()) };
    let own = sections.get(own).filter(|_| own > 0);
    let picture = *own.unwrap_or(&sections[0]);
    if picture.is_empty() || value.digits(17).point >= 18 && !picture.contains(&Symbol::Code(b'E'))
    {
        return reals::general(value, 21, 15);
    }
    let mut text = Vec::from_iter((value < Real::ZERO && own.is_none()).then_some(b'-'));
    let split = |symbols: &'_ [Symbol], code| {
        symbols.iter().position(|symbol| *symbol == Symbol::Code(code)).unwrap_or(symbols.len())
    };
    let (mantissa, exponent) = picture.split_at(split(picture, b'E'));
    let (whole, fraction) = mantissa.split_at(split(mantissa, b'.'));
    let (whole_places, decimals) = (places(whole), places(fraction));

    let mut digits = value.digits(17);
    let kept = if exponent.is_empty() { digits.point.into() } else { whole_places.len() as i64 };
    digits.round(kept + decimals.len() as i64);
    let point = if exponent.is_empty() { digits.point.into() } else { kept };
    digits.drop_trailing_zeros();

    // Places before the point are numbered by their distance from it.
    let significant = if digits.digits.is_empty() && exponent.is_empty() { 0 } else { point };
    let zeros = whole_places.iter().skip_while(|&&place| place == b'#').count() as i64;
    let (mut unwritten, mut place) = (significant.max(zeros), whole_places.len() as i64);
    let mut write_down_to = |text: &mut Vec<u8>, place: i64| {
        while unwritten > place {
            text.push(digits.at(point - unwritten));
            unwritten -= 1;
            let parts = unwritten > 0 && unwritten % 3 == 0 && whole.contains(&Symbol::Code(b','));
            text.extend(parts.then_some(b','));
        }
    };
    for symbol in whole {
        match *symbol {
            Symbol::Code(b'0' | b'#') => {
                place -= 1;
                write_down_to(&mut text, place);
            }
            Symbol::Code(_) => {}
            Symbol::Literal(byte) => text.push(byte),
        }
    }
    let zeros = decimals.iter().rposition(|&place| place == b'0').map_or(0, |last| last as i64 + 1);
    let shown = zeros.max(match digits.digits.len() {
        0 if value.is_zero() => 0,
        0 => decimals.len() as i64,
        count => count as i64 - point,
    });
    for symbol in fraction {
        match *symbol {
            Symbol::Code(b'.') => {
                write_down_to(&mut text, 0);
                text.extend((shown > 0).then_some(b'.'));
            }
            Symbol::Code(b'0' | b'#') => {
                text.extend((place < shown).then(|| digits.at(point + place)));
                place += 1;
            }
            Symbol::Code(_) => {}
            Symbol::Literal(byte) => text.push(byte),
        }
    }
    if let [_, Symbol::Literal(sign), rest @ ..] = exponent {
        let power = if value.is_zero() { 0 } else { i64::from(digits.point) - point };
        let plus = if *sign == b'+' { "+" } else { "" };
        let sign = if power < 0 { "-" } else { plus };
        let letter =
            if pictures.windows(2).any(|it| matches!(it, b"e+" | b"e-")) { 'e' } else { 'E' };
        text.extend(
            format!("{letter}{sign}{:01$}", power.abs(), places(rest).len().min(4)).bytes(),
        );
        text.extend(rest.iter().filter_map(|symbol| {
            if let Symbol::Literal(byte) = symbol { Some(byte) } else { None }
        }));
    }
    text
}

#[derive(Clone, Copy, PartialEq)]
enum Symbol {
    Code(u8),
    Literal(u8),
}

fn symbols(picture: &[u8]) -> Vec<Symbol> {
    let mut quote = None;
    let symbol = |(at, &byte): (usize, &u8)| match byte {
        b'"' | b'\'' if quote.is_none_or(|open| open == byte) => {
            quote = quote.xor(Some(byte));
            None
        }
        b'0' | b'#' | b'.' | b',' | b';' if quote.is_none() => Some(Symbol::Code(byte)),
        b'E' | b'e' if quote.is_none() && matches!(picture.get(at + 1), Some(b'+' | b'-')) => {
            Some(Symbol::Code(b'E'))
        }
        _ => Some(Symbol::Literal(byte)),
    };
    picture.iter().enumerate().filter_map(symbol).collect()
}

/// The marks that stand for digits.
fn places(symbols: &[Symbol]) -> Vec<u8> {
    let place = |symbol: &Symbol| {
        if let Symbol::Code(code @ (b'0' | b'#')) = *symbol { Some(code) } else { None }
    };
    symbols.iter().filter_map(place).collect()
}
