//! [`Console`]: the standard input, output and error that a caller gives to `run`. `files` reads
//! and writes through it, and `library::crt` asks it for keys.

use std::io::{self, BufRead, BufReader, BufWriter, Read, Write};

use super::fault::{Fault, Result};
use super::host::{Host, Keyboard};

/// What a program reads and writes when it names no file.
///
/// Input is read only when the program needs it, and output is flushed before each wait for
/// input, so that prompts appear in time.
pub struct Console<'a> {
    input: BufReader<Box<dyn Read + 'a>>,
    output: BufWriter<Box<dyn Write + 'a>>,
    errors: Box<dyn Write + 'a>,
    keyboard: Option<Box<dyn Keyboard + 'a>>,
    /// Keys that were pressed and not yet read, the next last.
    keys: Vec<u8>,
    /// A terminal would wait again if it were asked after its end.
    has_ended: bool,
    pub(super) is_terminal: bool,
}

impl<'a> Console<'a> {
    /// A console that is no terminal, and that drops what is written to `StdErr`.
    pub fn new(input: impl Read + 'a, output: impl Write + 'a) -> Self {
        Self {
            input: BufReader::new(Box::new(input)),
            output: BufWriter::new(Box::new(output)),
            errors: Box::new(io::sink()),
            keyboard: None,
            keys: Vec::new(),
            has_ended: false,
            is_terminal: false,
        }
    }

    /// Sends `StdErr` to `errors`.
    #[must_use]
    pub fn errors(self, errors: impl Write + 'a) -> Self {
        Self { errors: Box::new(errors), ..self }
    }

    /// Says whether the output is a terminal. If so, each write is shown at once, `crt` moves the
    /// cursor and sets colours, and `Delay` waits.
    #[must_use]
    pub fn terminal(self, is_terminal: bool) -> Self {
        Self { is_terminal, ..self }
    }

    /// Has `ReadKey` and `KeyPressed` ask `keyboard`, and not the [`Host`] or the input.
    #[must_use]
    pub fn keyboard(self, keyboard: impl Keyboard + 'a) -> Self {
        Self { keyboard: Some(Box::new(keyboard)), ..self }
    }

    pub(super) fn peek(&mut self) -> Result<Option<u8>> {
        if self.has_ended {
            return Ok(None);
        }
        if self.input.buffer().is_empty() {
            self.flush()?;
        }
        let byte = peek(&mut self.input).map_err(fault)?;
        self.has_ended = byte.is_none();
        Ok(byte)
    }

    /// Passes the byte that was peeked at.
    pub(super) fn advance(&mut self) {
        self.input.consume(1);
    }

    pub(super) fn write(&mut self, bytes: &[u8]) -> Result<()> {
        self.output.write_all(bytes).map_err(fault)?;
        if self.is_terminal { self.flush() } else { Ok(()) }
    }

    pub(super) fn write_error(&mut self, bytes: &[u8]) -> Result<()> {
        self.flush()?;
        self.errors.write_all(bytes).map_err(fault)
    }

    pub(super) fn flush(&mut self) -> Result<()> {
        self.output.flush().map_err(fault)
    }

    /// Whether a key is ready. Input that is no keyboard always has one.
    pub(super) fn key_is_ready(&mut self, wait: bool, host: &mut dyn Host) -> Result<bool> {
        self.flush()?;
        let keyboard: &mut dyn Keyboard = match (&mut self.keyboard, host.keyboard()) {
            (Some(own), _) => &mut **own,
            (None, Some(hosts)) => hosts,
            (None, None) => return Ok(true),
        };
        if self.keys.is_empty() {
            self.keys = translate(&keyboard.keys(wait).map_err(fault)?);
            self.keys.reverse();
        }
        Ok(!self.keys.is_empty())
    }

    /// The next key, or without a keyboard the next byte. At the end of the input there is none.
    pub(super) fn read_key(&mut self, host: &mut dyn Host) -> Result<Option<u8>> {
        self.key_is_ready(true, host)?;
        if self.keyboard.is_some() || host.keyboard().is_some() {
            return Ok(self.keys.pop());
        }
        let byte = self.peek()?;
        self.advance();
        Ok(byte)
    }
}

pub(super) fn peek(reader: &mut impl BufRead) -> io::Result<Option<u8>> {
    loop {
        match reader.fill_buf() {
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            result => return result.map(|bytes| bytes.first().copied()),
        }
    }
}

/// What a terminal sends, as the keys of Turbo Pascal: an arrow is `#0` and then its scan code.
fn translate(mut typed: &[u8]) -> Vec<u8> {
    let mut keys = Vec::new();
    loop {
        let (key, rest): (&[u8], _) = match typed {
            [] => return keys,
            [27, b'[' | b'O', b'A', rest @ ..] => (&[0, 72], rest),
            [27, b'[' | b'O', b'B', rest @ ..] => (&[0, 80], rest),
            [27, b'[' | b'O', b'C', rest @ ..] => (&[0, 77], rest),
            [27, b'[' | b'O', b'D', rest @ ..] => (&[0, 75], rest),
            [b'\n', rest @ ..] => (b"\r", rest),
            [127, rest @ ..] => (&[8], rest),
            _ => typed.split_at(1),
        };
        keys.extend(key);
        typed = rest;
    }
}

fn fault(error: io::Error) -> Box<Fault> {
    Fault::Console(error.kind()).into()
}
