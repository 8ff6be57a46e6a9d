//! `retract lex --format json`: one object a line for each token. Formatting takes most of the run
//! time, so this writes the bytes directly instead of through serde.

use std::io::Write;

use retract_scanner::{Class, KindId, Language, Lexer, Position, Symbol, Token, Value, decode};

use crate::terminal::is_unprintable;

pub(super) struct Json {
    /// For each kind, its class and the line up to the value of `text`.
    prefixes: Vec<(Class, Vec<u8>)>,
}

impl Json {
    pub(super) fn new(file: &str, language: &dyn Language) -> Self {
        let mut start = b"{\"file\":".to_vec();
        string(file.as_bytes(), &mut start);
        let prefixes = language.kinds().iter().zip(0..).map(|(kind, id)| {
            let mut prefix = [&start, &b",\"kind\":"[..]].concat();
            string(kind.name.as_bytes(), &mut prefix);
            if let Some(rule) = language.rule(KindId(id)) {
                number(b",\"rule\":", rule as u64, &mut prefix);
            }
            prefix
                .extend([b",\"class\":\"", kind.class.name().as_bytes(), b"\",\"text\":"].concat());
            (kind.class, prefix)
        });
        Self { prefixes: prefixes.collect() }
    }

    #[inline]
    pub(super) fn write(
        &self,
        lexer: &mut Lexer<'_>,
        token: Token,
        position: Position,
        symbol: impl FnOnce(&mut Lexer<'_>) -> Option<Symbol>,
        output: &mut Vec<u8>,
    ) {
        let (class, prefix) = &self.prefixes[token.kind.index()];
        output.extend_from_slice(prefix);
        string(lexer.text(), output);
        number(b",\"start\":", token.start, output);
        number(b",\"end\":", token.end, output);
        number(b",\"line\":", position.line, output);
        number(b",\"column\":", position.column, output);
        match class {
            Class::Keyword | Class::Operator => {}
            Class::Identifier => {
                if let Some(symbol) = symbol(lexer) {
                    number(b",\"symbol\":", symbol.index() as u64, output);
                }
            }
            _ => value(lexer.value(), output),
        }
        output.extend_from_slice(b"}\n");
    }
}

fn value(value: Option<Value>, output: &mut Vec<u8>) {
    match value {
        Some(Value::Integer(integer)) => number(b",\"value\":", integer, output),
        // Most readers of JSON refuse a number beyond an `f64`, so such a real has only its text.
        Some(Value::Real(real)) if real.is_finite() => _ = write!(output, ",\"value\":{real:?}"),
        Some(Value::String(text)) => {
            output.extend_from_slice(b",\"value\":");
            string(&text, output);
        }
        _ => {}
    }
}

/// The decimal digits of each number below 10,000, one in each byte and the first in the lowest.
static FOUR_DIGITS: [u32; 10_000] = {
    let (mut table, mut n) = ([0; _], 0);
    while n < 10_000 {
        table[n as usize] = (n / 1000) | (n / 100 % 10) << 8 | (n / 10 % 10) << 16 | (n % 10) << 24;
        n += 1;
    }
    table
};

#[inline(always)]
fn number(key: &[u8], number: u64, output: &mut Vec<u8>) {
    output.extend_from_slice(key);
    if number >= 100_000_000 {
        return output.extend_from_slice(itoa::Buffer::new().format(number).as_bytes());
    }
    // Eight digits with no branch and no copy of unknown length.
    let [high, low] = [number / 10_000, number % 10_000].map(|half| FOUR_DIGITS[half as usize]);
    let digits = u64::from(high) | u64::from(low) << 32;
    let zeros = (digits | 1 << 56).trailing_zeros() as usize / 8;
    output.extend_from_slice(&((digits | 0x3030_3030_3030_3030) >> (8 * zeros)).to_le_bytes());
    output.truncate(output.len() - zeros);
}

#[inline]
fn string(text: &[u8], output: &mut Vec<u8>) {
    output.push(b'"');
    if text.iter().all(|&byte| matches!(byte, b' '..=b'~') && byte != b'"' && byte != b'\\') {
        output.extend_from_slice(text);
    } else {
        decode(text).chars().for_each(|character| escape(character, output));
    }
    output.push(b'"');
}

fn escape(character: char, output: &mut Vec<u8>) {
    match character {
        '"' | '\\' => output.extend([b'\\', character as u8]),
        '\n' => output.extend(b"\\n"),
        '\r' => output.extend(b"\\r"),
        '\t' => output.extend(b"\\t"),
        _ if is_unprintable(character) => _ = write!(output, "\\u{:04x}", u32::from(character)),
        _ => output.extend(character.encode_utf8(&mut [0; 4]).as_bytes()),
    }
}

#[test]
fn numbers_are_written_in_decimal() {
    let edges = (0..20).flat_map(|power| [10_u64.pow(power) - 1, 10_u64.pow(power)]);
    for value in (0..10_000).flat_map(|n| [n, n * 10_001]).chain(edges).chain([u64::MAX]) {
        let mut output = Vec::new();
        number(b":", value, &mut output);
        assert_eq!(output, format!(":{value}").as_bytes());
    }
}
