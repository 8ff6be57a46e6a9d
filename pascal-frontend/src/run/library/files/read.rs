//! Reads a number, character, string or enumeration value from a text file, by the rules of the
//! dialect. `text` calls it for `read`.

use super::text::is_line_end;
use crate::ir::{Ordinal, Real, Type, quoted};
use crate::run::fault::{FileFault, Result, in_range};
use crate::run::library::strings::parse_whole;
use crate::run::machine::Machine;
use crate::run::operators::real;
use crate::run::value::{File, Value};

/// What Free Pascal reads as a character at the end of a file.
const CONTROL_Z: u8 = 26;

impl Machine<'_, '_> {
    pub(super) fn read_value(&mut self, file: &mut File, ty: &Type) -> Result<Value> {
        let wanted = match ty {
            Type::Ordinal { of: Ordinal::Char, .. } => return self.read_char(file),
            Type::String { capacity } => {
                let (mut text, most) = (Vec::new(), capacity.map_or(usize::MAX, usize::from));
                self.take_while(file, &mut text, most, |byte| !is_line_end(byte))?;
                return Ok(text.into());
            }
            Type::Ordinal { of: Ordinal::Integer, .. } => "an integer",
            Type::Ordinal { .. } => "the name of a value",
            _ => "a number",
        };
        let is_at_end = self.next_char(file)?.is_none();
        self.skip_while(file, |byte| byte <= b' ')?;
        let mut word = Vec::new();
        let is_whole = if self.program.rules.standard_formats {
            self.next_char(file)?.ok_or(FileFault::PastEnd)?;
            self.take_number(file, &mut word, matches!(ty, Type::Real { .. }))?
        } else if self.take_while(file, &mut word, 255, |byte| byte > b' ')? {
            true
        } else if is_at_end && ty.bounds().is_none() {
            return Err(FileFault::BadInput { found: "its end".to_owned(), wanted }.into());
        } else {
            // Otherwise Free Pascal reads zero at the end of the file.
            return Ok(Value::Undefined);
        };
        if !is_whole {
            self.take_while(file, &mut word, 20, |byte| byte > b' ')?;
        }
        let value = if is_whole { value_of(&word, ty)? } else { None };
        value.ok_or_else(|| FileFault::BadInput { found: quoted(&word), wanted }.into())
    }

    fn read_char(&mut self, file: &mut File) -> Result<Value> {
        let value = match &file.buffer {
            // The program may have assigned to the buffer variable.
            Some(buffer) if file.is_loaded => self.memory.cell(buffer.address)?.clone(),
            _ if self.program.rules.standard_files => self.buffer_char(file)?,
            _ => i64::from(self.next_char(file)?.unwrap_or(CONTROL_Z)).into(),
        };
        self.pass_char(file)?;
        Ok(value)
    }

    /// Takes the longest start of a signed number of ISO Pascal, and tells whether it is a whole one.
    fn take_number(&mut self, file: &mut File, word: &mut Vec<u8>, is_real: bool) -> Result<bool> {
        let mut take =
            |bytes: &[u8], most| self.take_while(file, word, most, |byte| bytes.contains(&byte));
        const DIGITS: &[u8] = b"0123456789";
        take(b"+-", 1)?;
        let mut is_whole = take(DIGITS, usize::MAX)?;
        if is_real && is_whole && take(b".", 1)? {
            is_whole = take(DIGITS, usize::MAX)?;
        }
        if is_real && is_whole && take(b"eE", 1)? {
            take(b"+-", 1)?;
            is_whole = take(DIGITS, usize::MAX)?;
        }
        Ok(is_whole)
    }
}

fn value_of(word: &[u8], ty: &Type) -> Result<Option<Value>> {
    let is_named = |&number: &i64| ty.spell(number).as_bytes().eq_ignore_ascii_case(word);
    let (number, bounds) = match *ty {
        Type::Real { precision } => {
            return Real::parse(word).ok().map(|x| real(x, precision)).transpose();
        }
        Type::Ordinal { ref of, low, high, .. } => {
            let number = match of {
                Ordinal::Enumeration(names) => (0..names.len() as i64).find(is_named),
                Ordinal::Boolean => (0..2).find(is_named),
                _ => match parse_whole(word, ty).map(Value::whole) {
                    Ok(Value::Ordinal(number)) => Some(number),
                    Ok(large) => return Ok(Some(large)),
                    Err(_) => None,
                },
            };
            (number, (low, high))
        }
        _ => return Ok(None),
    };
    let digits = word.strip_prefix(b"-").unwrap_or(word);
    match number {
        Some(number) => in_range(number, bounds, ty, false).map(|()| Some(number.into())),
        None if digits.len() > 18 && digits.iter().all(u8::is_ascii_digit) => {
            let found = String::from_utf8_lossy(&word[..word.len().min(40)]).into_owned();
            Err(FileFault::BadInput { found, wanted: "a smaller integer" }.into())
        }
        None => Ok(None),
    }
}
