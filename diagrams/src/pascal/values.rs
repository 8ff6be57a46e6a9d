//! The values of Pascal's numbers and strings, from their text. `layer.rs` calls it when the lexer
//! is asked for a value, and to find numbers that are too large.

use retract_scanner::{KindId, TokenKind, Value};

use super::long_tokens::multiline_quotes;
use super::{Dialect, Kind};

/// The largest `extended`, the widest real of Turbo and Free Pascal, is 1.1897e4932.
const LARGEST_EXTENDED: (i64, f64) = (4932, 1.189_731_495_357_232);

pub(super) fn of_token(kind: KindId, text: &[u8]) -> Option<Value> {
    match Kind::from_id(kind) {
        Kind::Integer => integer(text).map(Value::Integer),
        Kind::Real => real(text).map(Value::Real),
        Kind::String => Some(Value::String(string(text))),
        _ => None,
    }
}

/// The name that an identifier stands for: `&begin` is `begin`, and `&&x` is `&x`.
pub(super) fn name(identifier: &[u8]) -> &[u8] {
    identifier.strip_prefix(b"&").unwrap_or(identifier)
}

/// The value of `31`, `$1F`, `&37` or `%11111`, unless it needs more than 64 bits.
pub(super) fn integer(text: &[u8]) -> Option<u64> {
    let (radix, digits) = split_radix(text);
    digits.iter().filter(|&&byte| byte != b'_').try_fold(0_u64, |value, &byte| {
        value.checked_mul(radix.into())?.checked_add(char::from(byte).to_digit(radix)?.into())
    })
}

pub(super) fn real(text: &[u8]) -> Option<f64> {
    let text = str::from_utf8(text).ok()?;
    text.parse().or_else(|_| text.replace('_', "").parse()).ok()
}

pub(super) fn is_real(number: &[u8]) -> bool {
    number[0].is_ascii_digit() && number.iter().any(|byte| matches!(byte, b'.' | b'e' | b'E'))
}

/// Whether a well-formed number is beyond every type of the dialect.
pub(super) fn is_too_large(number: &[u8], dialect: Dialect) -> bool {
    if !is_real(number) {
        return integer(number).is_none();
    }
    real(number).is_none_or(f64::is_infinite)
        && (!dialect.features().extended || scientific(number) > LARGEST_EXTENDED)
}

/// The power of ten and the leading digits of a real that is not zero.
fn scientific(number: &[u8]) -> (i64, f64) {
    let text = String::from_utf8_lossy(number).replace('_', "");
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((&text, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let digits = format!("{whole}{fraction}");
    let significant = digits.trim_start_matches('0');
    let power = significant.len() as i64 - fraction.len() as i64 - 1;
    let leading = format!("0.{significant}e1").parse().unwrap_or(f64::MAX);
    (power.saturating_add(exponent.parse().unwrap_or(i64::MAX)), leading)
}

/// The characters of a string. A code up to 255 is one byte; a higher one is UTF-16, stored as UTF-8.
pub(super) fn string(text: &[u8]) -> Vec<u8> {
    if let Some(line_end) = memchr::memchr2(b'\n', b'\r', text)
        && let Some(quotes) = multiline_quotes(&text[..line_end])
    {
        return multiline(&text[line_end..text.len() - quotes]);
    }
    let mut value = Vec::with_capacity(text.len());
    let mut rest = text;
    while let [first, after @ ..] = rest {
        rest = match first {
            b'\'' => quoted(after, &mut value),
            b'#' => codes(rest, &mut value),
            _ => {
                value.extend(after.first().map(|letter| letter.to_ascii_uppercase() ^ 0x40));
                after.get(1..).unwrap_or_default()
            }
        };
    }
    value
}

/// Takes the text up to the closing quote, and returns what follows it.
fn quoted<'t>(text: &'t [u8], value: &mut Vec<u8>) -> &'t [u8] {
    let length = memchr::memchr(b'\'', text).unwrap_or(text.len());
    let rest = text.get(length + 1..).unwrap_or_default();
    let doubled = rest.first() == Some(&b'\'');
    value.extend_from_slice(&text[..length + usize::from(doubled)]);
    rest
}

/// Takes a run of codes such as `#13#10`, and returns what follows it.
fn codes<'t>(mut text: &'t [u8], value: &mut Vec<u8>) -> &'t [u8] {
    let mut high_surrogate = None;
    while let [b'#', after @ ..] = text {
        let length = after
            .iter()
            .position(|byte| matches!(byte, b'#' | b'\'' | b'^'))
            .unwrap_or(after.len());
        let code =
            integer(&after[..length]).and_then(|code| u32::try_from(code).ok()).unwrap_or(u32::MAX);
        text = &after[length..];
        match (high_surrogate.take(), code) {
            (Some(high), 0xDC00..=0xDFFF) => {
                push_character(0x10000 + (high - 0xD800) * 0x400 + (code - 0xDC00), value)
            }
            (unpaired, _) => {
                unpaired.into_iter().for_each(|high| push_character(high, value));
                match code {
                    0..=0xFF => value.push(code as u8),
                    0xD800..=0xDBFF if text.starts_with(b"#") => high_surrogate = Some(code),
                    _ => push_character(code, value),
                }
            }
        }
    }
    text
}

fn push_character(code: u32, value: &mut Vec<u8>) {
    let character = char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER);
    value.extend_from_slice(character.encode_utf8(&mut [0; 4]).as_bytes());
}

/// The lines between the quotes, less the indentation of the closing ones, joined by line feeds.
fn multiline(body: &[u8]) -> Vec<u8> {
    let unix_lines =
        body.split(|&byte| byte == b'\n').map(|line| line.strip_suffix(b"\r").unwrap_or(line));
    let mut lines: Vec<&[u8]> =
        unix_lines.flat_map(|line| line.split(|&byte| byte == b'\r')).skip(1).collect();
    let indentation = lines.pop().map_or(0, <[u8]>::len);
    for line in &mut lines {
        let blanks = line.iter().take(indentation).take_while(|byte| byte.is_ascii_whitespace());
        *line = &line[blanks.count()..];
    }
    lines.join(&b'\n')
}

pub(super) fn split_radix(number: &[u8]) -> (u32, &[u8]) {
    match number {
        [b'$', digits @ ..] => (16, digits),
        [b'&', digits @ ..] => (8, digits),
        [b'%', digits @ ..] => (2, digits),
        digits => (10, digits),
    }
}
