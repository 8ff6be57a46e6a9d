//! The predefined routines on strings and the indexing of their characters, for `Machine::builtin`
//! and `Machine::helper`. It also parses integers for the other files.

use std::rc::Rc;

use crate::ir::{Builtin, Operand, Type};
use crate::run::address::Address;
use crate::run::fault::{Result, in_range};
use crate::run::machine::Machine;
use crate::run::value::{Base, Text, Value};

impl Machine<'_, '_> {
    pub(super) fn string_builtin(
        &mut self,
        builtin: Builtin,
        arguments: &[Operand],
    ) -> Result<Value> {
        use Builtin as B;
        let first = arguments[0];
        let text = |index: usize| self.text(arguments[index]);
        let number = |index: usize| self.ordinal(arguments[index]);
        let bytes = match builtin {
            B::Length => return Ok((text(0)?.len() as i64).into()),
            B::Pos => {
                let (whole, from) = (text(1)?, arguments.get(2).map_or(Ok(1), |_| number(2))?);
                let rest =
                    usize::try_from(from).ok().and_then(|from| whole.get(from.checked_sub(1)?..));
                let found = find(rest.unwrap_or_default(), &text(0)?);
                return Ok(found.map_or(0, |at| at as i64 + from).into());
            }
            B::CompareStr => return Ok(difference(&text(0)?, &text(1)?).into()),
            B::CompareText => {
                let upper = |index| text(index).map(|text| text.to_ascii_uppercase());
                return Ok(difference(&upper(0)?, &upper(1)?).into());
            }
            B::SameText => return Ok(text(0)?.eq_ignore_ascii_case(&text(1)?).into()),
            B::UpCase | B::LowerCase => {
                let change = match builtin {
                    B::UpCase => u8::to_ascii_uppercase,
                    _ => u8::to_ascii_lowercase,
                };
                if let Type::Ordinal { .. } = self.type_of(first) {
                    return Ok(i64::from(change(&(number(0)? as u8))).into());
                }
                text(0)?.iter().map(change).collect()
            }
            B::Copy => {
                part(&text(0)?, number(1)?, arguments.get(2).map_or(Ok(i64::MAX), |_| number(2))?)
            }
            B::LeftStr => part(&text(0)?, 1, number(1)?),
            B::RightStr => {
                let (text, count) = (text(0)?, number(1)?.max(0));
                part(&text, text.len() as i64 - count + 1, count)
            }
            B::Trim => trim_right(trim_left(&text(0)?)).to_vec(),
            B::TrimLeft => trim_left(&text(0)?).to_vec(),
            B::TrimRight => trim_right(&text(0)?).to_vec(),
            B::QuotedStr => {
                let doubled =
                    text(0)?.split(|&byte| byte == b'\'').collect::<Vec<_>>().join(&b"''"[..]);
                [b"'", &doubled[..], b"'"].concat()
            }
            B::StringOfChar => {
                let (byte, count) = (number(0)? as u8, number(1)?.max(0));
                self.memory.require_room(count as u64)?;
                vec![byte; count as usize]
            }
            B::StringReplace => self.replaced(arguments)?,
            B::SetLength | B::Insert | B::Delete => return self.edit(builtin, arguments),
            B::Space => vec![b' '; usize::from(number(0)? as u8)],
            B::ReverseString => text(0)?.iter().rev().copied().collect(),
            B::DupeString => {
                let (text, count) = (text(0)?, number(1)?.max(0) as u64);
                self.memory.require_room(count.saturating_mul(text.len() as u64))?;
                text.repeat(count as usize)
            }
            B::PadLeft | B::PadRight => {
                let (text, width) = (text(0)?.to_vec(), number(1)?.max(0));
                self.padded(text, width, builtin == B::PadRight)?
            }
            _ => unreachable!("{builtin:?} is not about strings"),
        };
        Ok(bytes.into())
    }

    /// The builtins that change a string variable.
    fn edit(&mut self, builtin: Builtin, arguments: &[Operand]) -> Result<Value> {
        let variable = arguments[usize::from(builtin == Builtin::Insert)];
        let (capacity, number) =
            (self.capacity_at(variable), self.ordinal(arguments[arguments.len() - 1])?);
        if builtin == Builtin::SetLength {
            let length = number.clamp(0, capacity.map_or(i64::MAX, i64::from));
            self.memory.require_room(length as u64)?;
            self.text_at(variable)?.set_length(length as usize);
            return Ok(Value::Undefined);
        }
        let length = self.text_at(variable)?.len() as i64;
        let (range, part) = if builtin == Builtin::Insert {
            let at = number.clamp(1, length + 1) as usize - 1;
            (at..at, self.text(arguments[0])?)
        } else {
            let index = self.ordinal(arguments[1])?;
            let start = if (1..=length).contains(&index) { index - 1 } else { length };
            (start as usize..(start + number.clamp(0, length - start)) as usize, Rc::default())
        };
        let text = self.text_at(variable)?;
        text.replace(range, &part);
        if let Some(capacity) = capacity.map(usize::from).filter(|&most| most < text.len()) {
            text.replace(capacity..text.len(), &[]);
        }
        Ok(Value::Undefined)
    }

    fn replaced(&mut self, arguments: &[Operand]) -> Result<Vec<u8>> {
        let (text, old, new) =
            (self.text(arguments[0])?, self.text(arguments[1])?, self.text(arguments[2])?);
        let flags = self.members(arguments[3])?;
        let folded =
            |text: &[u8]| if flags.holds(1) { text.to_ascii_uppercase() } else { text.to_vec() };
        let (searched, old) = (folded(&text), folded(&old));
        let (mut result, mut done) = (Vec::new(), 0);
        while let Some(at) = find(&searched[done..], &old).filter(|_| done == 0 || flags.holds(0)) {
            result.extend(text[done..done + at].iter().chain(new.iter()));
            self.memory.require_room(result.len() as u64)?;
            done += at + old.len();
        }
        result.extend(&text[done..]);
        Ok(result)
    }

    pub(super) fn get_char(&mut self, string: Operand, index: Operand) -> Result<Value> {
        let index = self.char_index(string, index)?;
        let Value::String(text) = self.target(string)? else {
            return Ok(0.into());
        };
        Ok(if index == 0 { text.len() as i64 } else { text.byte(index - 1).into() }.into())
    }

    /// It may be that of the `#0` after the last character, or of the first where there is none.
    pub(super) fn char_address(&mut self, string: Operand, index: Operand) -> Result<Value> {
        let base = Base::Characters(self.address(string)?, self.capacity_at(string));
        Ok(Value::view(base, self.ordinal(index)?.saturating_sub(1)))
    }

    pub(super) fn set_char(
        &mut self,
        string: Operand,
        index: Operand,
        value: Operand,
    ) -> Result<()> {
        let (index, byte) = (self.char_index(string, index)?, self.ordinal(value)? as u8);
        match (index, self.text_at(string)?) {
            (0, text) => text.set_length(byte.into()),
            (_, text) => text.set_byte(index - 1, byte),
        }
        self.memory.require_room(0)
    }

    /// As in Free Pascal, a string with a capacity may be indexed past its length.
    fn char_index(&mut self, string: Operand, index: Operand) -> Result<usize> {
        let bounds = match (self.capacity_at(string), self.target(string)?) {
            (Some(capacity), _) => (0, capacity.into()),
            (None, Value::String(text)) => (1, text.len() as i64),
            (None, _) => (1, 0),
        };
        let number = self.ordinal(index)?;
        in_range(number, bounds, self.type_of(index), true).map(|()| number as usize)
    }

    fn capacity_at(&self, string: Operand) -> Option<u8> {
        match self.program[self.program.target_of(string)] {
            Type::String { capacity } => capacity,
            _ => None,
        }
    }

    /// The string at an address, which is copied first if it is shared.
    fn text_at(&mut self, string: Operand) -> Result<&mut Text> {
        self.text_in(self.address(string)?)
    }

    pub(in crate::run) fn text_in(&mut self, address: Address) -> Result<&mut Text> {
        let cell = self.memory.cell(address)?;
        if !matches!(cell, Value::String(_)) {
            *cell = Vec::new().into();
        }
        let Value::String(text) = cell else { unreachable!("it was just made a string") };
        Ok(Rc::make_mut(text))
    }
}

/// `count` bytes from `index`, which counts from 1, as far as there are any.
fn part(text: &[u8], index: i64, count: i64) -> Vec<u8> {
    let rest = text.get(index.max(1) as usize - 1..).unwrap_or_default();
    rest[..rest.len().min(count.max(0) as usize)].to_vec()
}

fn find(text: &[u8], wanted: &[u8]) -> Option<usize> {
    memchr::memmem::find(text, wanted).filter(|_| !wanted.is_empty())
}

/// The difference of the first bytes that differ, or else the sign of that of the lengths.
fn difference(left: &[u8], right: &[u8]) -> i64 {
    let mut differences = left.iter().zip(right).map(|(&a, &b)| i64::from(a) - i64::from(b));
    differences.find(|&difference| difference != 0).unwrap_or(left.len().cmp(&right.len()) as i64)
}

pub(super) fn trim_left(text: &[u8]) -> &[u8] {
    &text[text.iter().take_while(|&&byte| byte <= b' ').count()..]
}

pub(super) fn trim_right(text: &[u8]) -> &[u8] {
    &text[..text.iter().rposition(|&byte| byte > b' ').map_or(0, |last| last + 1)]
}

/// Reads an `int64` as Free Pascal's `Val` does. An error is the index of the first bad byte.
pub(super) fn parse_integer(text: &[u8]) -> std::result::Result<i64, usize> {
    parse_bits(text, true).map(|bits| bits as i64)
}

/// The same for a variable of any integer type. A number too large for a narrow type stays too large.
pub(super) fn parse_whole(text: &[u8], ty: &Type) -> std::result::Result<i128, usize> {
    match ty.bounds() {
        Some((0.., _)) if ty.is_large() => parse_bits(text, false).map(i128::from),
        Some((0.., _)) => parse_bits(text, false).map(|bits| (bits as i64).into()),
        _ => parse_integer(text).map(i128::from),
    }
}

fn parse_bits(text: &[u8], is_signed: bool) -> std::result::Result<u64, usize> {
    let mut start = blanks_in(text);
    let negative = text.get(start) == Some(&b'-');
    start += usize::from(matches!(text.get(start), Some(b'+' | b'-')));
    let (radix, prefix) = match text[start..] {
        [b'$' | b'x' | b'X', ..] => (16, 1),
        [b'0', b'x' | b'X', ..] => (16, 2),
        [b'%', ..] => (2, 1),
        [b'&', ..] => (8, 1),
        _ => (10, 0),
    };
    start += prefix;
    if negative && !is_signed {
        return Err(start);
    }
    let most =
        if radix == 10 && is_signed { i64::MAX as u64 + u64::from(negative) } else { u64::MAX };
    let end = text.iter().position(|&byte| byte == 0).unwrap_or(text.len());
    let mut size = 0u64;
    for at in start..end.max(start + 1) {
        let digit = text.get(at).and_then(|&byte| char::from(byte).to_digit(radix)).ok_or(at)?;
        let next = size.checked_mul(radix.into()).and_then(|size| size.checked_add(digit.into()));
        size = next.filter(|&next| next <= most).ok_or(at)?;
    }
    Ok(if negative { size.wrapping_neg() } else { size })
}

pub(super) fn blanks_in(text: &[u8]) -> usize {
    text.iter().take_while(|byte| matches!(byte, b' ' | b'\t')).count()
}
