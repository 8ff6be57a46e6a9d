//! The ops that join and compare strings. The parts are gathered in one buffer, so a statement such
//! as `s := s + IntToStr(n) + ' '` makes no string on its way, and appends to `s` where it is.

use std::rc::Rc;

use super::cells::{SMALL_VALUE_BYTES, unset};
use super::paths::Any;
use super::{Handler, give_up};
use crate::run::address::Address;
use crate::run::fast::op::{Op, Part, Path, Text};
use crate::run::machine::Machine;
use crate::run::text::{self, SHORT};
use crate::run::value::Value;

/// The buffer is not counted as the program's memory, so longer parts take the general path.
const MAX_GATHERED: usize = 1 << 16;

type S = (Any, Any, Any);

pub(super) fn handler<const STRICT: bool>(op: &Op) -> Handler {
    handlers!(op, |m, code| {
        Op::Length { to, ref path } => match m.read::<S>(path)? {
            Value::String(text) => m.registers[to] = text.len() as i64,
            other => m.registers[to] = unset::<STRICT, _>(other, 0)?,
        },
        Op::SetText { ref path, ref text, takes_first } => {
            m.with_buffer(|m, buffer| m.join::<STRICT>(path, text, takes_first, buffer))?;
        },
        Op::Append { ref path, ref text } => {
            m.append_character::<STRICT>(path, text).or_else(|| m.append::<STRICT>(path, text))?;
        },
        Op::SetCharacter { ref path, index, from, capacity } => {
            let (index, byte) = (m.registers[index], m.word::<STRICT>(from)? as u8);
            let cell = m.memory.has_room(SMALL_VALUE_BYTES).then(|| m.write::<S>(path))??;
            let Value::String(text) = cell else { return None };
            let before = usize::try_from(index).ok()?.checked_sub(1)?;
            let is_within = before < capacity.map_or(text.len(), usize::from);
            Rc::get_mut(text).filter(|_| is_within)?.set_byte(before, byte);
        },
        Op::CompareTexts { to, relation, ref texts } => {
            let order = m.with_texts::<STRICT, _>(texts, |left, right| left.cmp(right))?;
            m.registers[to] = relation.holds(order).into();
        },
        Op::Find { to, ref texts } => {
            let found = m.with_texts::<STRICT, _>(texts, |part, whole| match *part {
                [] => None,
                [byte] => memchr::memchr(byte, whole),
                _ => memchr::memmem::find(whole, part),
            })?;
            m.registers[to] = found.map_or(0, |before| before as i64 + 1);
        },
    } else give_up)
}

impl Machine<'_, '_> {
    /// The commonest append: of one character, for which there is room.
    #[inline(always)]
    fn append_character<const STRICT: bool>(&mut self, path: &Path, text: &Text) -> Option<()> {
        let [Part::Character(code)] = *text.parts else { return None };
        let byte = self.word::<STRICT>(code).filter(|_| self.memory.has_room(1))? as u8;
        let Value::String(string) = self.write::<S>(path)? else { return None };
        Rc::get_mut(string).filter(|it| it.len() < text.limit)?.push_within_capacity(byte)
    }

    #[inline(never)]
    fn append<const STRICT: bool>(&mut self, path: &Path, text: &Text) -> Option<()> {
        self.with_buffer(|machine, buffer| {
            machine.gather::<STRICT>(&text.parts, buffer)?;
            let (to, length) = match machine.locate(path)? {
                (to, Value::String(old)) => (to, old.len() + buffer.len()),
                (to, other) => (to, unset::<STRICT, _>(other, buffer.len())?),
            };
            if length > text.limit || !machine.memory.has_room(length as u64 + SMALL_VALUE_BYTES) {
                return None;
            }
            match machine.memory.cell(to).ok()? {
                Value::String(string) => text::Text::join(string, buffer),
                cell => cell.put(buffer.clone().into()),
            }
            Some(())
        })
    }

    /// One copy of the code that follows a path serves all that have more to do than that.
    #[inline(never)]
    fn locate(&self, path: &Path) -> Option<(Address, &Value)> {
        self.find::<S>(path)
    }

    #[inline(always)]
    fn join<const STRICT: bool>(
        &mut self,
        path: &Path,
        text: &Text,
        takes_first: bool,
        buffer: &mut Vec<u8>,
    ) -> Option<()> {
        let (to, old) = self.locate(path)?;
        // The first part is not copied if it is long, or is the string that is being replaced.
        let head = match text.parts.first() {
            Some(Part::Variable(first)) => match (self.locate(first)?, old) {
                ((from, Value::String(head)), _) if from == to || head.len() > SHORT => {
                    Some((from, head.len()))
                }
                _ => None,
            },
            _ => None,
        };
        self.gather::<STRICT>(&text.parts[usize::from(head.is_some())..], buffer)?;
        let length = head.map_or(0, |(_, length)| length) + buffer.len();
        if length > text.limit || !self.memory.has_room(length as u64 + SMALL_VALUE_BYTES) {
            return None;
        }
        match head {
            Some((from, _)) => {
                if from != to {
                    let cell = self.memory.cell(from).ok()?;
                    let head = if takes_first { std::mem::take(cell) } else { cell.clone() };
                    *self.memory.cell(to).ok()? = head;
                }
                if let Value::String(string) = self.memory.cell(to).ok()? {
                    text::Text::join(string, buffer);
                }
            }
            None => match self.memory.cell(to).ok()? {
                Value::String(old) if Rc::strong_count(old) == 1 => {
                    Rc::get_mut(old)?.assign(buffer)
                }
                cell if !STRICT && buffer.is_empty() => cell.put(Value::Undefined),
                cell => cell.put(buffer.clone().into()),
            },
        }
        Some(())
    }

    /// What a function makes of two strings.
    #[inline(always)]
    fn with_texts<const STRICT: bool, T>(
        &mut self,
        [left, right]: &[Text; 2],
        function: impl FnOnce(&[u8], &[u8]) -> T,
    ) -> Option<T> {
        self.with_buffer(|machine, buffer| {
            let left_bytes = machine.held_or_gathered::<STRICT>(left, buffer)?;
            let middle = buffer.len();
            let right_bytes = machine.held_or_gathered::<STRICT>(right, buffer)?;
            let left_bytes = left_bytes.unwrap_or(&buffer[..middle]);
            let right_bytes = right_bytes.unwrap_or(&buffer[middle..]);
            let fit = left_bytes.len() <= left.limit && right_bytes.len() <= right.limit;
            fit.then(|| function(left_bytes, right_bytes))
        })
    }

    /// The bytes of a string that is one variable. Those of any other are added to the buffer.
    #[inline(always)]
    fn held_or_gathered<const STRICT: bool>(
        &self,
        text: &Text,
        buffer: &mut Vec<u8>,
    ) -> Option<Option<&[u8]>> {
        match &*text.parts {
            [Part::Variable(path)] => self.bytes_at::<STRICT>(path).map(Some),
            parts => self.gather::<STRICT>(parts, buffer).map(|()| None),
        }
    }

    #[inline(always)]
    fn with_buffer<T>(&mut self, work: impl FnOnce(&mut Self, &mut Vec<u8>) -> T) -> T {
        let mut buffer = std::mem::take(&mut self.buffer);
        buffer.clear();
        let result = work(self, &mut buffer);
        std::mem::forget(std::mem::replace(&mut self.buffer, buffer));
        result
    }

    fn gather<const STRICT: bool>(&self, parts: &[Part], buffer: &mut Vec<u8>) -> Option<()> {
        for part in parts {
            let bytes = match *part {
                Part::Variable(ref path) => self.bytes_at::<STRICT>(path)?,
                Part::Character(code) => &[self.word::<STRICT>(code)? as u8],
                Part::Number(number) => {
                    push_digits(self.word::<STRICT>(number)?, buffer);
                    continue;
                }
                Part::Slice { ref path, index, count } => {
                    let before =
                        usize::try_from(self.word::<STRICT>(index)?).ok()?.checked_sub(1)?;
                    let count = usize::try_from(self.word::<STRICT>(count)?).ok()?;
                    let rest = self.bytes_at::<STRICT>(path)?.get(before..)?;
                    &rest[..count.min(rest.len())]
                }
            };
            match *bytes {
                [byte] => buffer.push(byte),
                _ if buffer.len() + bytes.len() > MAX_GATHERED => return None,
                _ => buffer.extend_from_slice(bytes),
            }
        }
        Some(())
    }

    #[inline(always)]
    fn bytes_at<const STRICT: bool>(&self, path: &Path) -> Option<&[u8]> {
        match self.locate(path)?.1 {
            Value::String(text) => Some(text),
            other => unset::<STRICT, _>(other, &[][..]),
        }
    }
}

fn push_digits(number: i64, buffer: &mut Vec<u8>) {
    if number < 0 {
        buffer.push(b'-');
    }
    let (start, mut rest) = (buffer.len(), number.unsigned_abs());
    loop {
        buffer.push(b'0' + (rest % 10) as u8);
        rest /= 10;
        if rest == 0 {
            return buffer[start..].reverse();
        }
    }
}
