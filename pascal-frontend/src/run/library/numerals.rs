//! The predefined routines that turn numbers into strings and back, such as `Str`, `Val` and
//! `IntToStr`. `Machine::builtin` calls them.

use super::strings::{blanks_in, parse_integer, parse_large, trim_left, trim_right};
use super::{format, reals};
use crate::ir::{Builtin, Operand, Precision, Real, Type, quoted};
use crate::run::fault::{Fault, Result, in_range};
use crate::run::machine::Machine;
use crate::run::operators::real;
use crate::run::value::Value;

impl Machine<'_, '_> {
    /// The builtins that make a string of other values.
    pub(super) fn stringify(&mut self, builtin: Builtin, arguments: &[Operand]) -> Result<Vec<u8>> {
        let first = arguments[0];
        let second = || arguments.get(1).map_or(Ok(0), |&second| self.ordinal(second));
        Ok(match builtin {
            Builtin::Str => self.formatted(arguments)?,
            Builtin::Format => self.format(&self.text(first)?, &arguments[1..])?,
            Builtin::FormatFloat => {
                format::format_float(&self.text(first)?, self.real(arguments[1])?)
            }
            Builtin::FloatToStr => {
                let value = self.real(first)?;
                match self.type_of(first) {
                    Type::Real { precision: Precision::Single } => reals::general(value, 10, 10),
                    Type::Real { precision: Precision::Double } => reals::general(value, 17, 15),
                    _ => reals::general(value, 21, 15),
                }
            }
            Builtin::IntToHex => {
                format::hexadecimal(self.whole(first)? as i64, self.type_of(first), second()?)
            }
            Builtin::FloatToStrF => {
                let [style, digits, decimals] = [1, 2, 3].map(|at| self.ordinal(arguments[at]));
                format::float_to_str_f(self.real(first)?, style?, digits?, decimals?)
            }
            Builtin::BinStr => last_digits(self.whole(first)? as i64, 1, second()?),
            Builtin::OctStr => last_digits(self.whole(first)? as i64, 3, second()?),
            Builtin::HexStr => last_digits(self.whole(first)? as i64, 4, second()?),
            Builtin::BoolToStr if arguments.len() == 3 => {
                self.text(arguments[if self.ordinal(first)? != 0 { 1 } else { 2 }])?.to_vec()
            }
            Builtin::BoolToStr => {
                let words = if second()? == 0 { ["0", "-1"] } else { ["False", "True"] };
                words[usize::from(self.ordinal(first)? != 0)].into()
            }
            _ => self.whole(first)?.to_string().into(),
        })
    }

    /// The builtins that read a number from a string.
    pub(super) fn parse_text(&mut self, builtin: Builtin, arguments: &[Operand]) -> Result<Value> {
        let text = self.text(arguments[0])?;
        let invalid =
            |wanted| Fault::Conversion { text: quoted(&text[..text.len().min(80)]), wanted };
        let long_integer = parse_integer(&text).ok().map(|number| i64::from(number as i32));
        let number = || Real::parse(trim_right(trim_left(&text))).ok();
        match (builtin, &arguments[1..]) {
            (Builtin::StrToInt, []) => {
                Ok(long_integer.ok_or_else(|| invalid("an integer"))?.into())
            }
            (Builtin::StrToInt, &[default]) => {
                Ok(long_integer.unwrap_or(self.ordinal(default)?).into())
            }
            (Builtin::TryStrToInt, &[variable]) => {
                self.store_number(variable, long_integer.unwrap_or(0))?;
                Ok(long_integer.is_some().into())
            }
            (Builtin::Val, &[variable, ref code @ ..]) => {
                let stop = if let Type::Real { precision } =
                    self.program[self.program.target_of(variable)]
                {
                    let start = blanks_in(&text);
                    let parsed = Real::parse(&text[start..]).map_err(|at| start + at);
                    *self.target(variable)? = real(parsed.unwrap_or(Real::ZERO), precision)?;
                    parsed.err()
                } else if let Some(large) =
                    parse_large(&text, &self.program[self.program.target_of(variable)])
                {
                    *self.target(variable)? = large;
                    None
                } else {
                    let parsed = parse_integer(&text);
                    self.store_number(variable, parsed.unwrap_or(0))?;
                    parsed.err()
                };
                if let [code] = *code {
                    self.store_number(code, stop.map_or(0, |at| at as i64 + 1))?;
                }
                Ok(Value::Undefined)
            }
            (Builtin::TryStrToFloat, &[variable]) => {
                if let Type::Real { precision } = self.program[self.program.target_of(variable)] {
                    *self.target(variable)? = real(number().unwrap_or(Real::ZERO), precision)?;
                }
                Ok(number().is_some().into())
            }
            (_, &[default]) => real(number().unwrap_or(self.real(default)?), Precision::Extended),
            _ => real(number().ok_or_else(|| invalid("a number"))?, Precision::Extended),
        }
    }

    fn store_number(&mut self, variable: Operand, number: i64) -> Result<()> {
        let ty = self.program.target_of(variable);
        in_range(number, self.program.bounds(ty), &self.program[ty], false)?;
        *self.target(variable)? = number.into();
        Ok(())
    }
}

/// The last `count` digits of a number, each of so many bits.
fn last_digits(number: i64, bits: u32, count: i64) -> Vec<u8> {
    let digit = |place| (number as u64).unbounded_shr(place * bits) as usize % (1 << bits);
    (0..count as u32).rev().map(|place| b"0123456789ABCDEF"[digit(place)]).collect()
}
