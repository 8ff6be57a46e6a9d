//! The ops that join and compare strings. The parts are gathered in one buffer, so a statement such
//! as `s := s + IntToStr(n) + ' '` makes no string on its way, and appends to `s` where it is.

use std::rc::Rc;

use super::unset;
use crate::run::fast::op::{Part, Path, Text};
use crate::run::machine::Machine;
use crate::run::text::{self, SHORT};
use crate::run::value::Value;

/// The buffer is not counted as the program's memory, so longer parts take the general path.
const MAX_GATHERED: usize = 1 << 16;

impl Machine<'_, '_> {
    #[inline(always)]
    pub(super) fn set_text<const STRICT: bool>(
        &mut self,
        path: &Path,
        text: &Text,
        takes_first: bool,
    ) -> Option<()> {
        self.with_buffer(|machine, buffer| machine.join::<STRICT>(path, text, takes_first, buffer))
    }

    #[inline(always)]
    fn join<const STRICT: bool>(
        &mut self,
        path: &Path,
        text: &Text,
        takes_first: bool,
        buffer: &mut Vec<u8>,
    ) -> Option<()> {
        let (to, old) = self.find(path)?;
        // The first part is not copied if it is long, or is the string that is being replaced.
        let head = match text.parts.first() {
            Some(Part::Variable(first)) => match (self.find(first)?, old) {
                ((from, Value::String(head)), _) if from == to || head.len() > SHORT => {
                    Some((from, head.len()))
                }
                _ => None,
            },
            _ => None,
        };
        self.gather::<STRICT>(&text.parts[usize::from(head.is_some())..], buffer)?;
        let length = head.map_or(0, |(_, length)| length) + buffer.len();
        if length > text.limit || !self.memory.has_room((length + SHORT) as u64) {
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
    pub(super) fn with_texts<const STRICT: bool, T>(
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
        match self.find(path)?.1 {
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
