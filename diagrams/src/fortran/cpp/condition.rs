//! The value of an `#if`, once its macros are expanded: a C expression in 64 bits.

use super::{DEEPEST, Macros, is_in_name, quoted, split_name, trim_start};

/// The binary operators with their precedences. Each comes before any that is its start.
#[rustfmt::skip]
const OPERATORS: [(&str, u8); 20] = [
    ("||", 3), ("&&", 4), ("==", 8), ("!=", 8), ("<=", 9), (">=", 9), ("<<", 10), (">>", 10),
    (",", 1), ("?", 2), ("|", 5), ("^", 6), ("&", 7), ("<", 9), (">", 9),
    ("+", 11), ("-", 11), ("*", 12), ("/", 12), ("%", 12),
];

/// Above that of every binary operator.
const UNARY: u8 = 13;

/// Whether an expression is true, or what is wrong with it.
pub(super) fn evaluate(
    text: &[u8],
    macros: &Macros,
    has_include: &mut dyn FnMut(&[u8]) -> bool,
) -> Result<bool, String> {
    let mut parser = Parser { rest: text, macros, has_include, depth: 0 };
    let value = parser.expression(0, true)?;
    match trim_start(parser.rest) {
        [] => Ok(value.bits != 0),
        _ => Err(parser.expected("an operator")),
    }
}

#[derive(Clone, Copy)]
struct Number {
    bits: u64,
    is_unsigned: bool,
}

impl From<bool> for Number {
    fn from(truth: bool) -> Self {
        Self { bits: truth.into(), is_unsigned: false }
    }
}

struct Parser<'p> {
    rest: &'p [u8],
    macros: &'p Macros,
    has_include: &'p mut dyn FnMut(&[u8]) -> bool,
    depth: usize,
}

impl Parser<'_> {
    /// Takes operators of at least this precedence. Division by zero is a fault only if it `counts`.
    fn expression(&mut self, least: u8, counts: bool) -> Result<Number, String> {
        self.depth += 1;
        if self.depth > DEEPEST {
            return Err(format!("this condition nests deeper than the limit of {DEEPEST}"));
        }
        let mut left = self.operand(counts)?;
        while let Some((operator, precedence)) = self.operator(least) {
            let truth = left.bits != 0;
            left = match operator {
                "?" => {
                    let yes = self.expression(0, counts && truth)?;
                    self.expect(":")?;
                    let no = self.expression(precedence, counts && !truth)?;
                    let is_unsigned = yes.is_unsigned || no.is_unsigned;
                    Number { bits: if truth { yes.bits } else { no.bits }, is_unsigned }
                }
                _ => {
                    let is_settled = operator == if truth { "||" } else { "&&" };
                    let right = self.expression(precedence + 1, counts && !is_settled)?;
                    let value = apply(operator, left, right).or((!counts).then_some(left));
                    value.ok_or("this condition divides by zero")?
                }
            };
        }
        self.depth -= 1;
        Ok(left)
    }

    fn operator(&mut self, least: u8) -> Option<(&'static str, u8)> {
        let rest = trim_start(self.rest);
        let found = OPERATORS.into_iter().find(|(sign, _)| rest.starts_with(sign.as_bytes()));
        found.filter(|&(sign, precedence)| precedence >= least && self.eat(sign))
    }

    fn operand(&mut self, counts: bool) -> Result<Number, String> {
        self.rest = trim_start(self.rest);
        match *self.rest {
            [sign @ (b'+' | b'-' | b'~' | b'!'), ..] => {
                self.rest = &self.rest[1..];
                let value = self.expression(UNARY, counts)?;
                Ok(match sign {
                    b'-' => Number { bits: value.bits.wrapping_neg(), ..value },
                    b'~' => Number { bits: !value.bits, ..value },
                    b'!' => (value.bits == 0).into(),
                    _ => value,
                })
            }
            [b'(', ..] => {
                self.rest = &self.rest[1..];
                let value = self.expression(0, counts)?;
                self.expect(")").map(|()| value)
            }
            [b'\'', character, b'\'', ..] => {
                self.rest = &self.rest[3..];
                Ok(Number { bits: character.into(), is_unsigned: false })
            }
            [b'0'..=b'9', ..] => {
                let digits = self.rest.iter().take_while(|&&byte| is_in_name(byte) || byte == b'.');
                let text;
                (text, self.rest) = self.rest.split_at(digits.count());
                number(text).ok_or_else(|| format!("`{}` is no whole number", quoted(text)))
            }
            _ => self.name().map(Number::from),
        }
    }

    /// A name that is left after expansion is 0.
    fn name(&mut self) -> Result<bool, String> {
        let name;
        (name, self.rest) = split_name(self.rest);
        match name {
            [] => Err(self.expected("a number or a name")),
            b"defined" => {
                let (has_bracket, name) = (self.eat("("), split_name(self.rest));
                if name.0.is_empty() {
                    return Err(self.expected("a name after `defined`"));
                }
                self.rest = name.1;
                if has_bracket {
                    self.expect(")")?;
                }
                Ok(self.macros.get(name.0).is_some())
            }
            b"__has_include" => {
                self.expect("(")?;
                let file;
                (file, self.rest) =
                    self.rest.split_at(memchr::memchr(b')', self.rest).unwrap_or(0));
                self.expect(")").map(|()| (self.has_include)(file))
            }
            _ => Ok(false),
        }
    }

    fn eat(&mut self, sign: &str) -> bool {
        trim_start(self.rest).strip_prefix(sign.as_bytes()).map(|rest| self.rest = rest).is_some()
    }

    fn expect(&mut self, sign: &str) -> Result<(), String> {
        if self.eat(sign) { Ok(()) } else { Err(self.expected(&format!("`{sign}`"))) }
    }

    fn expected(&self, what: &str) -> String {
        match self.rest.trim_ascii() {
            [] => format!("this condition ends where it needs {what}"),
            rest => format!("this condition needs {what} before `{}`", quoted(rest)),
        }
    }
}

/// A constant in any of C's bases, with its suffix. One that is too large loses its high bits.
fn number(text: &[u8]) -> Option<Number> {
    let suffix = text.iter().rev().take_while(|byte| b"uUlL".contains(byte)).count();
    let (text, suffix) = text.split_at(text.len() - suffix);
    let (radix, digits) = match text {
        [b'0', b'x' | b'X', digits @ ..] if !digits.is_empty() => (16, digits),
        [b'0', b'b' | b'B', digits @ ..] if !digits.is_empty() => (2, digits),
        [b'0', digits @ ..] => (8, digits),
        _ => (10, text),
    };
    let bits = digits.iter().try_fold(0_u64, |bits, &digit| {
        Some(
            bits.wrapping_mul(radix.into()).wrapping_add(char::from(digit).to_digit(radix)?.into()),
        )
    })?;
    Some(Number { bits, is_unsigned: suffix.iter().any(|byte| b"uU".contains(byte)) })
}

/// `None` for a division by zero.
fn apply(operator: &str, left: Number, right: Number) -> Option<Number> {
    let widen = |number: Number, is_unsigned| match is_unsigned {
        true => i128::from(number.bits),
        false => i128::from(number.bits as i64),
    };
    let is_shift = matches!(operator, "<<" | ">>");
    let is_unsigned = left.is_unsigned || right.is_unsigned && !is_shift;
    let a = widen(left, is_unsigned);
    let b = widen(right, if is_shift { right.is_unsigned } else { is_unsigned });
    let value = match operator {
        "," => return Some(right),
        "||" => return Some((a != 0 || b != 0).into()),
        "&&" => return Some((a != 0 && b != 0).into()),
        "==" => return Some((a == b).into()),
        "!=" => return Some((a != b).into()),
        "<=" => return Some((a <= b).into()),
        ">=" => return Some((a >= b).into()),
        "<" => return Some((a < b).into()),
        ">" => return Some((a > b).into()),
        // A negative count shifts the other way.
        _ if is_shift && (operator == "<<") == (b >= 0) => a << b.abs().min(64),
        _ if is_shift => a >> b.abs().min(64),
        "|" => a | b,
        "^" => a ^ b,
        "&" => a & b,
        "+" => a + b,
        "-" => a - b,
        "*" => a.wrapping_mul(b),
        "/" => a.checked_div(b)?,
        _ => a.checked_rem(b)?,
    };
    Some(Number { bits: value as u64, is_unsigned })
}
