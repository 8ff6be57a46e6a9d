//! The values of Fortran's numbers, strings and Hollerith constants, from their text. `layer.rs`
//! calls it when the lexer is asked for a value.

use retract_scanner::Value;

use super::Kind;

/// The value of a token, if it is a constant. An integer that needs more than 64 bits has none.
pub(super) fn of(kind: Kind, text: &[u8]) -> Option<Value> {
    match kind {
        Kind::Integer | Kind::Label | Kind::RepeatCount => {
            without_kind(text)?.parse().ok().map(Value::Integer)
        }
        Kind::Real => {
            without_kind(text)?.replace(['d', 'D', 'q', 'Q'], "e").parse().ok().map(Value::Real)
        }
        Kind::Boz => boz(text).map(Value::Integer),
        Kind::String => string(text).map(Value::String),
        Kind::Hollerith => Some(Value::String(split_hollerith(text).1.to_vec())),
        _ => None,
    }
}

/// The count of a Hollerith constant, and the characters after its `H`.
pub(super) fn split_hollerith(text: &[u8]) -> (&[u8], &[u8]) {
    let digits = text.iter().take_while(|byte| byte.is_ascii_digit()).count();
    (&text[..digits], text.get(digits + 1..).unwrap_or_default())
}

/// The base that the letter before or after the quotes of a BOZ constant names.
pub(super) fn radix(boz: &[u8]) -> u32 {
    match boz {
        [b'B' | b'b', ..] | [b'\'' | b'"', .., b'B' | b'b'] => 2,
        [b'O' | b'o', ..] | [b'\'' | b'"', .., b'O' | b'o'] => 8,
        _ => 16,
    }
}

fn without_kind(number: &[u8]) -> Option<&str> {
    str::from_utf8(number).ok()?.split('_').next()
}

fn boz(text: &[u8]) -> Option<u64> {
    let digits = str::from_utf8(text).ok()?.split(['\'', '"']).nth(1)?;
    u64::from_str_radix(digits, radix(text)).ok()
}

fn string(text: &[u8]) -> Option<Vec<u8>> {
    let (&quote, opened) = text.split_last()?;
    let mut inside = opened[memchr::memchr(quote, opened)? + 1..].iter();
    let mut value = Vec::with_capacity(text.len());
    while let Some(&byte) = inside.next() {
        value.push(byte);
        if byte == quote {
            inside.next();
        }
    }
    Some(value)
}
