//! The predefined routines that turn numbers into strings and back, such as `Str`, `Val` and
//! `IntToStr`. `Machine::builtin` calls them.

use super::format::{self, Style};
use super::strings::{blanks_in, parse_integer, parse_whole, trim_left, trim_right};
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
        let precision = match *self.type_of(first) {
            Type::Real { precision } => precision,
            _ => Precision::Extended,
        };
        Ok(match builtin {
            Builtin::Str => self.formatted(arguments)?,
            Builtin::Format => self.format(&self.text(first)?, &arguments[1..])?,
            Builtin::FormatFloat => {
                format::format_float(&self.text(first)?, self.real(arguments[1])?)
            }
            Builtin::FloatToStr => {
                format::float_to_str_f(self.real(first)?, precision, Style::General, 15, 0)
            }
            Builtin::IntToHex => {
                format::hexadecimal(self.whole(first)? as i64, self.type_of(first), second()?)
            }
            Builtin::FloatToStrF => {
                let [style, digits, decimals] = [1, 2, 3].map(|at| self.ordinal(arguments[at]));
                let style = match style? {
                    ..=0 => Style::General,
                    1 => Style::Exponent,
                    2 => Style::Fixed,
                    _ => Style::Number,
                };
                format::float_to_str_f(self.real(first)?, precision, style, digits?, decimals?)
            }
            Builtin::BinStr | Builtin::OctStr | Builtin::HexStr => {
                let number = self.whole(first)? as i64;
                let is_wide = matches!(self.type_of(first), Type::Ordinal { bits: 64.., .. });
                let bits = match builtin {
                    Builtin::BinStr => 1,
                    Builtin::OctStr => 3,
                    _ => 4,
                };
                last_digits(if is_wide { number } else { (number as u32).into() }, bits, second()?)
            }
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
    pub(super) fn parse_text(
        &mut self,
        builtin: Builtin,
        ty: &Type,
        arguments: &[Operand],
    ) -> Result<Value> {
        let text = self.text(arguments[0])?;
        let invalid =
            |wanted| Fault::Conversion { text: quoted(&text[..text.len().min(80)]), wanted };
        let ty = if builtin == Builtin::TryStrToInt {
            &self.program[self.program.target_of(arguments[1])]
        } else {
            ty
        };
        let is_wide = matches!(ty, Type::Ordinal { bits: 64.., .. });
        let long_integer =
            parse_integer(&text).ok().map(|it| if is_wide { it } else { (it as i32).into() });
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
                } else {
                    let parsed =
                        parse_whole(&text, &self.program[self.program.target_of(variable)]);
                    match Value::whole(parsed.unwrap_or(0)) {
                        Value::Ordinal(number) => self.store_number(variable, number)?,
                        large => *self.target(variable)? = large,
                    }
                    parsed.err()
                };
                if let [code] = *code {
                    self.store_number(code, stop.map_or(0, |at| at as i64 + 1))?;
                }
                Ok(Value::Undefined)
            }
            (Builtin::TryStrToFloat, &[variable]) => {
                if let Type::Real { precision } = self.program[self.program.target_of(variable)]
                    && !text.contains(&b',')
                {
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
    (0..u32::from(count as u8)).rev().map(|place| b"0123456789ABCDEF"[digit(place)]).collect()
}
