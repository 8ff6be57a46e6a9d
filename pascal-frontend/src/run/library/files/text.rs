//! Reads and writes the characters and lines of a text file, for `files/mod.rs`. A line ends with
//! LF, CR LF or CR. In ISO Pascal a line's end reads as a space, and the last line always has one.

use crate::ir::{Builtin, Operand, VariableId};
use crate::run::fault::{FileFault, Result};
use crate::run::file::{Mode, Stream};
use crate::run::machine::Machine;
use crate::run::value::{File, Value};

const FORM_FEED: u8 = 12;

impl Machine<'_, '_> {
    /// `arguments` are those after the file.
    pub(super) fn text_builtin(
        &mut self,
        file: &mut File,
        builtin: Builtin,
        to: Option<VariableId>,
        arguments: &[Operand],
    ) -> Result<Value> {
        use Builtin as B;
        let standard = self.program.rules.standard_files;
        if builtin == B::Eof && standard && file.mode == Mode::Write {
            return Ok(true.into());
        }
        if let B::WriteText | B::WriteLine | B::Put | B::Page | B::Flush = builtin {
            file.require(Mode::Write)?;
            self.write_text(file, builtin, arguments)?;
            return self.clear_buffer(file).map(|()| Value::Undefined);
        }
        file.require(Mode::Read)?;
        if let B::SeekEof | B::SeekEoln = builtin {
            let is_skipped =
                |byte| matches!(byte, b' ' | b'\t') || builtin == B::SeekEof && is_line_end(byte);
            self.skip_while(file, is_skipped)?;
        }
        let next = self.next_char(file)?;
        match builtin {
            B::Eof | B::SeekEof => return Ok(next.is_none().into()),
            _ if standard && next.is_none() => return Err(FileFault::PastEnd.into()),
            B::Eoln | B::SeekEoln => return Ok(next.is_none_or(is_line_end).into()),
            B::ReadLine => {
                self.skip_while(file, |byte| !is_line_end(byte))?;
                self.pass_line_end(file)?;
            }
            B::Get => self.pass_char(file)?,
            _ => {
                let Some(to) = to else { return Ok(Value::Undefined) };
                return self.read_value(file, self.type_of(to));
            }
        }
        Ok(Value::Undefined)
    }

    fn write_text(
        &mut self,
        file: &mut File,
        builtin: Builtin,
        arguments: &[Operand],
    ) -> Result<()> {
        match builtin {
            Builtin::WriteText => {
                let text = self.formatted(arguments)?;
                self.put_bytes(file, &text)
            }
            Builtin::WriteLine => self.put_bytes(file, b"\n"),
            Builtin::Page if file.is_mid_line => self.put_bytes(file, &[b'\n', FORM_FEED]),
            Builtin::Page => self.put_bytes(file, &[FORM_FEED]),
            Builtin::Put => {
                let buffer = self.buffer_of(file, None)?;
                self.require_defined(buffer, 1)?;
                let code =
                    if let Value::Ordinal(code) = *self.memory.cell(buffer)? { code } else { 0 };
                self.put_bytes(file, &[code as u8])
            }
            _ => file.flush().and_then(|()| self.files.console.flush()),
        }
    }

    fn put_bytes(&mut self, file: &mut File, bytes: &[u8]) -> Result<()> {
        file.is_mid_line = bytes.last().map_or(file.is_mid_line, |&last| last != b'\n');
        if let Stream::Console = file.stream {
            if self.program.rules.uses_crt && !self.files.console.is_terminal {
                return self.files.write(file, &self.screen.redirected(bytes));
            }
            self.screen.move_over(bytes);
        }
        self.files.write(file, bytes)?;
        self.memory.require_room(0)
    }

    /// The next byte, which is not passed.
    pub(super) fn next_char(&mut self, file: &mut File) -> Result<Option<u8>> {
        let lacks_end = file.is_mid_line && self.program.rules.standard_files;
        Ok(self.files.peek(file)?.or(lacks_end.then_some(b'\n')))
    }

    /// The value of the buffer variable.
    pub(super) fn buffer_char(&mut self, file: &mut File) -> Result<Value> {
        let shown = |byte| i64::from(if is_line_end(byte) { b' ' } else { byte }).into();
        Ok(self.next_char(file)?.map_or(Value::Undefined, shown))
    }

    /// Passes a character, which in ISO Pascal may be a whole line end.
    pub(super) fn pass_char(&mut self, file: &mut File) -> Result<()> {
        if self.program.rules.standard_files && self.next_char(file)?.is_some_and(is_line_end) {
            return self.pass_line_end(file);
        }
        self.pass_byte(file)
    }

    fn pass_byte(&mut self, file: &mut File) -> Result<()> {
        let byte = self.files.peek(file)?;
        if let Some(byte) = byte {
            self.files.advance(file);
            if matches!(file.stream, Stream::Console) && self.files.console.is_terminal {
                self.screen.move_over(&[byte]);
            }
        }
        file.is_mid_line = byte.is_some_and(|byte| !is_line_end(byte));
        self.clear_buffer(file)
    }

    fn pass_line_end(&mut self, file: &mut File) -> Result<()> {
        let first = self.files.peek(file)?;
        self.pass_byte(file)?;
        if first == Some(b'\r') && self.files.peek(file)? == Some(b'\n') {
            self.pass_byte(file)?;
        }
        Ok(())
    }

    pub(super) fn skip_while(
        &mut self,
        file: &mut File,
        wanted: impl Fn(u8) -> bool,
    ) -> Result<()> {
        while self.next_char(file)?.is_some_and(&wanted) {
            self.pass_byte(file)?;
        }
        Ok(())
    }

    /// Moves wanted bytes from the file to `text`, up to `most` of them. Tells whether there was one.
    pub(super) fn take_while(
        &mut self,
        file: &mut File,
        text: &mut Vec<u8>,
        most: usize,
        wanted: impl Fn(u8) -> bool,
    ) -> Result<bool> {
        let start = text.len();
        while text.len() - start < most
            && let Some(byte) = self.next_char(file)?.filter(|&byte| wanted(byte))
        {
            text.push(byte);
            self.memory.require_room(text.len() as u64)?;
            self.pass_byte(file)?;
        }
        Ok(text.len() > start)
    }
}

pub(super) fn is_line_end(byte: u8) -> bool {
    matches!(byte, b'\n' | b'\r')
}
