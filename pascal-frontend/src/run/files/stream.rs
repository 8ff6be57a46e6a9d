//! Where a file's contents are, and the reading and writing of bytes.

use std::fs;
use std::io::{self, BufRead, BufReader, BufWriter, Read, Seek, SeekFrom, Write};

use super::{File, Files};
use crate::run::console::peek;
use crate::run::fault::{Fault, FileFault, Limit, Result};
use crate::run::value::{Charge, Value};

#[derive(Default)]
pub(super) enum Stream {
    #[default]
    None,
    /// Standard input or output, as the file is read or written.
    Console,
    Errors,
    /// A temporary text.
    Bytes(Temporary<u8>),
    /// A temporary file of components, which keep their pointers and undefined parts.
    Cells(Temporary<Value>),
    Reader(BufReader<fs::File>),
    Writer(BufWriter<fs::File>),
    /// A file of components on disk.
    Components(fs::File),
}

#[derive(Default)]
pub(super) struct Temporary<T> {
    pub(super) items: Vec<T>,
    pub(super) position: usize,
    charge: Charge,
}

impl<T: Clone> Temporary<T> {
    pub(super) fn write(&mut self, items: &[T]) {
        self.items.splice(
            self.position..self.items.len().min(self.position + items.len()),
            items.iter().cloned(),
        );
        self.position += items.len();
        self.charge = Charge::new(size_of_val(&self.items[..]) as u64);
    }
}

impl Files<'_> {
    pub(super) fn peek(&mut self, file: &mut File) -> Result<Option<u8>> {
        match &mut file.stream {
            Stream::Console => self.console.peek(),
            Stream::Bytes(text) => Ok(text.items.get(text.position).copied()),
            Stream::Reader(reader) => peek(reader).map_err(|error| file.refused(&error)),
            _ => Ok(None),
        }
    }

    /// Passes the byte that was peeked at.
    pub(super) fn advance(&mut self, file: &mut File) {
        match &mut file.stream {
            Stream::Console => self.console.advance(),
            Stream::Bytes(text) => text.position += 1,
            Stream::Reader(reader) => reader.consume(1),
            _ => {}
        }
    }

    pub(super) fn write(&mut self, file: &mut File, bytes: &[u8]) -> Result<()> {
        if !matches!(file.stream, Stream::Bytes(_)) {
            self.count_output(bytes.len() as u64)?;
        }
        let written = match &mut file.stream {
            Stream::Console => return self.console.write(bytes),
            Stream::Errors => return self.console.write_error(bytes),
            Stream::Bytes(text) => {
                text.write(bytes);
                Ok(())
            }
            Stream::Writer(writer) => writer.write_all(bytes),
            Stream::Components(disk) => disk.write_all(bytes),
            _ => return Err(FileFault::NotWritable.into()),
        };
        written.map_err(|error| file.refused(&error))
    }

    pub(in crate::run) fn count_output(&mut self, bytes: u64) -> Result<()> {
        self.written = self.written.saturating_add(bytes);
        if self.written > self.max_output {
            Err(Limit::Output(self.max_output).into())
        } else {
            Ok(())
        }
    }
}

impl File {
    pub(super) fn flush(&mut self) -> Result<()> {
        let Stream::Writer(writer) = &mut self.stream else { return Ok(()) };
        writer.flush().map_err(|error| self.refused(&error))
    }

    /// The position and the length of a file of components: in bytes on disk, else in cells.
    pub(super) fn extent(&mut self) -> Result<(u64, u64)> {
        match &self.stream {
            Stream::Cells(cells) => Ok((cells.position as u64, cells.items.len() as u64)),
            _ => self.on_disk(|disk| Ok((disk.stream_position()?, disk.metadata()?.len()))),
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
            _ => self.on_disk(|disk| disk.set_len(length))?,
        }
        Ok(())
    }

    pub(super) fn read_bytes(&mut self, bytes: &mut [u8]) -> Result<()> {
        self.on_disk(|disk| disk.read_exact(bytes))
    }

    fn on_disk<T>(&mut self, act: impl FnOnce(&mut fs::File) -> io::Result<T>) -> Result<T> {
        let Stream::Components(disk) = &mut self.stream else {
            return Err(FileFault::NotOpen.into());
        };
        act(disk).map_err(|error| self.refused(&error))
    }

    pub(super) fn refused(&self, error: &io::Error) -> Box<Fault> {
        match error.kind() {
            io::ErrorKind::UnexpectedEof => FileFault::PastEnd.into(),
            kind => FileFault::System { name: self.name.spelt(), kind }.into(),
        }
    }
}
