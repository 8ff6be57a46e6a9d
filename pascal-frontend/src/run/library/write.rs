//! Formats a value with its width and decimals, by the rules of the dialect. `files::text` calls it
//! for `write`, and `numerals` for `Str`.

use super::reals;
use crate::ir::{Operand, Ordinal, Type};
use crate::run::fault::{Fault, Result, in_range};
use crate::run::machine::Machine;

/// The widths that ISO Pascal leaves to the implementation.
const INTEGER_WIDTH: i64 = 11;
const BOOLEAN_WIDTH: i64 = 5;
const REAL_WIDTH: i64 = 24;

impl Machine<'_, '_> {
    pub(super) fn formatted(&mut self, arguments: &[Operand]) -> Result<Vec<u8>> {
        let number = |index: usize| arguments.get(index).map(|&n| self.ordinal(n)).transpose();
        let (value, width, decimals) = (arguments[0], number(1)?, number(2)?);
        let (text, width) = match self.program.rules.standard_formats {
            true => self.standard_form(value, width, decimals)?,
            false => self.free_pascal_form(value, width, decimals)?,
        };
        self.padded(text, width, false)
    }

    /// Adds spaces up to `width`, after the text if it is `on_left`.
    pub(super) fn padded(
        &mut self,
        mut text: Vec<u8>,
        width: i64,
        on_left: bool,
    ) -> Result<Vec<u8>> {
        let spaces = (width.max(0) as u64).saturating_sub(text.len() as u64);
        self.memory.require_room(spaces)?;
        let at = if on_left { text.len() } else { 0 };
        text.splice(at..at, std::iter::repeat_n(b' ', spaces as usize));
        Ok(text)
    }

    fn standard_form(
        &mut self,
        value: Operand,
        width: Option<i64>,
        decimals: Option<i64>,
    ) -> Result<(Vec<u8>, i64)> {
        for size in [width, decimals].into_iter().flatten() {
            if size < 1 {
                return Err(Fault::argument("write", format!("{size} after a colon")));
            }
            self.memory.require_room(size as u64)?;
        }
        let (mut text, width) = match self.type_of(value) {
            Type::Real { .. } => {
                let width = width.unwrap_or(REAL_WIDTH);
                return Ok((reals::standard(self.double(value)?, width, decimals), width));
            }
            Type::Ordinal { of: Ordinal::Integer, .. } => {
                let digits = self.ordinal(value)?.to_string();
                return Ok((digits.into(), width.unwrap_or(INTEGER_WIDTH)));
            }
            ty @ Type::Ordinal { of: Ordinal::Boolean, .. } => {
                (ty.spell(self.ordinal(value)?).into_bytes(), width.or(Some(BOOLEAN_WIDTH)))
            }
            _ => (self.text(value)?.to_vec(), width),
        };
        text.truncate(width.map_or(usize::MAX, |width| width as usize));
        Ok((text, width.unwrap_or(0)))
    }

    fn free_pascal_form(
        &mut self,
        value: Operand,
        width: Option<i64>,
        decimals: Option<i64>,
    ) -> Result<(Vec<u8>, i64)> {
        let text = match self.type_of(value) {
            &Type::Real { precision } => {
                let text = reals::free_pascal(self.real(value)?, precision, width, decimals);
                return Ok((text, width.unwrap_or(0).min(reals::LONGEST)));
            }
            Type::Ordinal { of: Ordinal::Integer, .. } => self.whole(value)?.to_string().into(),
            Type::Ordinal { of: Ordinal::Boolean, .. } => {
                if self.ordinal(value)? == 0 { "FALSE" } else { "TRUE" }.into()
            }
            ty @ Type::Ordinal { of: Ordinal::Enumeration(names), .. } => {
                let number = self.ordinal(value)?;
                in_range(number, (0, names.len() as i64 - 1), ty, false)?;
                self.padded(ty.spell(number).into(), width.unwrap_or(0), true)?
            }
            _ => self.text(value)?.to_vec(),
        };
        Ok((text, width.unwrap_or(0)))
    }
}
