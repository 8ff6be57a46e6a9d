//! What all the files of a run share: the console, the host, the output limit and `IOResult`.
//! `library::files` reads and writes every byte through it.

use std::cell::RefCell;
use std::io::{BufRead, Write};
use std::path::PathBuf;
use std::rc::{Rc, Weak};

use super::console::{Console, peek};
use super::fault::{FileFault, Limit, Result};
use super::file::Stream;
use super::host::Host;
use super::options::Options;
use super::value::File;
use crate::ir::quoted;

/// What the files of a run share.
pub(super) struct Files<'io> {
    pub(super) console: Console<'io>,
    pub(super) host: &'io mut dyn Host,
    /// The texts on disk that have been opened for writing.
    writers: Vec<Weak<RefCell<File>>>,
    written: u64,
    max_output: u64,
    /// False under `{$I-}`.
    pub(super) stops_on_failure: bool,
    /// What `IOResult` will give. Until it has, calls on files do nothing.
    pub(super) failure: Option<FileFault>,
}

impl<'io> Files<'io> {
    pub(super) fn new(console: Console<'io>, host: &'io mut dyn Host, options: &Options) -> Self {
        Self {
            console,
            host,
            writers: Vec::new(),
            written: 0,
            max_output: options.max_output,
            stops_on_failure: true,
            failure: None,
        }
    }

    /// Flushes every file, and reports the first failure.
    pub(super) fn flush_all(&mut self) -> Result<()> {
        let writers = self.writers.iter().filter_map(Weak::upgrade);
        writers.map(|file| file.borrow_mut().flush()).fold(self.console.flush(), Result::and)
    }

    /// The host's path for a file name that the program gave.
    pub(super) fn resolve(
        &mut self,
        name: &[u8],
        options: &Options,
    ) -> std::result::Result<PathBuf, FileFault> {
        // As in Free Pascal, either slash separates folders.
        match self.host.resolve(&String::from_utf8_lossy(name).replace('\\', "/"), options) {
            Ok(path) => path.ok_or_else(|| FileFault::Outside { name: quoted(name) }),
            Err(error) => Err(FileFault::System { name: quoted(name), kind: error.kind() }),
        }
    }

    /// Has [`Self::flush_all`] flush this file for as long as it exists.
    pub(super) fn add_writer(&mut self, file: &Rc<RefCell<File>>) {
        let file = Rc::downgrade(file);
        self.writers.retain(|other| other.strong_count() > 0 && !other.ptr_eq(&file));
        self.writers.push(file);
    }

    pub(super) fn peek(&mut self, file: &mut File) -> Result<Option<u8>> {
        match &mut file.stream {
            Stream::Console => self.console.peek(),
            Stream::Bytes(text) => Ok(text.items.get(text.position).copied()),
            Stream::Reader(reader) => peek(reader).map_err(|error| file.io_fault(&error)),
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
        written.map_err(|error| file.io_fault(&error))
    }

    pub(super) fn count_output(&mut self, bytes: u64) -> Result<()> {
        self.written = self.written.saturating_add(bytes);
        if self.written > self.max_output {
            Err(Limit::Output(self.max_output).into())
        } else {
            Ok(())
        }
    }
}
