//! The state of one file variable: its name, its mode and where its contents are. A cell of memory
//! holds it, and `library::files` works on it.

use std::io::{self, BufReader, BufWriter, SeekFrom, Write};
use std::path::PathBuf;

use super::address::OwnedBlock;
use super::charge::Charge;
use super::fault::{Fault, FileFault, Result};
use super::host::HostFile;
use crate::ir::quoted;

/// A file variable. `Cell` is what one cell of memory holds, which a temporary file stores too.
#[derive(Default)]
pub(super) struct FileVariable<Cell> {
    pub(super) name: Name,
    pub(super) mode: Mode,
    pub(super) stream: Stream<Cell>,
    /// The buffer variable, `f^`, once the program has used it.
    pub(super) buffer: Option<OwnedBlock>,
    /// Whether the buffer variable holds the component at the position. It is filled lazily.
    pub(super) is_loaded: bool,
    /// Whether a line of a text has been begun and not ended.
    pub(super) is_mid_line: bool,
    /// The bytes in each component of an untyped file.
    pub(super) record_size: u64,
    pub(super) _charge: Charge,
}

#[derive(Default, PartialEq)]
pub(super) enum Name {
    #[default]
    None,
    /// A program parameter that is bound to nothing, and so is an empty temporary file.
    Unbound,
    Bound(PathBuf),
    /// The name that `Assign` gave. An empty one means the console.
    Assigned(Vec<u8>),
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Mode {
    #[default]
    Closed,
    Read,
    Write,
    /// A file of components outside ISO Pascal.
    Both,
}

#[derive(Default)]
pub(super) enum Stream<Cell> {
    #[default]
    None,
    /// Standard input or output, as the file is read or written.
    Console,
    Errors,
    /// A temporary text.
    Bytes(Temporary<u8>),
    /// A temporary file of components, which keep their pointers and undefined parts.
    Cells(Temporary<Cell>),
    Reader(BufReader<Box<dyn HostFile>>),
    Writer(BufWriter<Box<dyn HostFile>>),
    /// A file of components on disk.
    Components(Box<dyn HostFile>),
}

#[derive(Default)]
pub(super) struct Temporary<T> {
    pub(super) items: Vec<T>,
    pub(super) position: usize,
    charge: Charge,
}

impl<T: Clone> Temporary<T> {
    pub(super) fn write(&mut self, items: &[T]) {
        let end = self.items.len().min(self.position + items.len());
        self.items.splice(self.position..end, items.iter().cloned());
        self.position += items.len();
        self.charge = Charge::new(size_of_val(&self.items[..]) as u64);
    }
}

impl Name {
    fn spelt(&self) -> String {
        match self {
            Self::Bound(path) => quoted(path.as_os_str().as_encoded_bytes()),
            Self::Assigned(name) => quoted(name),
            Self::None | Self::Unbound => quoted(b""),
        }
    }
}

impl<Cell> FileVariable<Cell> {
    /// Fails unless it is open to be read, or else to be written.
    pub(super) fn require(&self, wanted: Mode) -> Result<()> {
        match self.mode {
            Mode::Closed => Err(FileFault::NotOpen.into()),
            Mode::Write if wanted == Mode::Read => Err(FileFault::NotReadable.into()),
            Mode::Read if wanted == Mode::Write => Err(FileFault::NotWritable.into()),
            _ => Ok(()),
        }
    }

    /// A temporary file keeps its contents.
    pub(super) fn close(&mut self) -> Result<()> {
        let flushed = self.flush();
        if !matches!(self.stream, Stream::Bytes(_) | Stream::Cells(_)) {
            self.stream = Stream::None;
        }
        (self.mode, self.is_mid_line) = (Mode::Closed, false);
        flushed
    }

    pub(super) fn flush(&mut self) -> Result<()> {
        let Stream::Writer(writer) = &mut self.stream else { return Ok(()) };
        writer.flush().map_err(|error| self.io_fault(&error))
    }

    /// The position and the length of a file of components: in bytes on disk, else in cells.
    pub(super) fn position_and_size(&mut self) -> Result<(u64, u64)> {
        match &self.stream {
            Stream::Cells(cells) => Ok((cells.position as u64, cells.items.len() as u64)),
            _ => self.on_disk(|disk| Ok((disk.stream_position()?, disk.size()?))),
        }
    }

    pub(super) fn seek(&mut self, position: u64) -> Result<()> {
        match &mut self.stream {
            Stream::Cells(cells) => cells.position = cells.items.len().min(position as usize),
            _ => _ = self.on_disk(|disk| disk.seek(SeekFrom::Start(position)))?,
        }
        Ok(())
    }

    pub(super) fn truncate(&mut self, length: u64) -> Result<()> {
        match &mut self.stream {
            Stream::Cells(cells) => cells.items.truncate(length as usize),
            _ => self.on_disk(|disk| disk.truncate(length))?,
        }
        Ok(())
    }

    pub(super) fn read_bytes(&mut self, bytes: &mut [u8]) -> Result<()> {
        self.on_disk(|disk| disk.read_exact(bytes))
    }

    fn on_disk<T>(&mut self, act: impl FnOnce(&mut dyn HostFile) -> io::Result<T>) -> Result<T> {
        let Stream::Components(disk) = &mut self.stream else {
            return Err(FileFault::NotOpen.into());
        };
        act(&mut **disk).map_err(|error| self.io_fault(&error))
    }

    pub(super) fn io_fault(&self, error: &io::Error) -> Box<Fault> {
        match error.kind() {
            io::ErrorKind::UnexpectedEof => FileFault::PastEnd.into(),
            kind => FileFault::System { name: self.name.spelt(), kind }.into(),
        }
    }
}
