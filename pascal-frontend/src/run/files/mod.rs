//! Files: naming, opening and closing them.
//!
//! A file variable's cell gets its [`File`] on first use, and the file closes when the cell goes.

mod components;
mod folder;
mod read;
mod stream;
mod text;

use std::cell::RefCell;
use std::fs::{self, OpenOptions};
use std::io::{BufReader, BufWriter};
use std::path::PathBuf;
use std::rc::{Rc, Weak};

use stream::{Stream, Temporary};

use super::Options;
use super::console::Console;
use super::fault::{Fault, FileFault, Result};
use super::machine::Machine;
use super::memory::{Address, Owned};
use super::value::{Charge, Value};
use crate::ir::{Builtin, Operand, Type, TypeId, VariableId, quoted};

/// What the files of a run share.
pub(super) struct Files<'io> {
    pub(super) console: Console<'io>,
    /// The texts on disk that have been opened for writing.
    writers: Vec<Weak<RefCell<File>>>,
    written: u64,
    max_output: u64,
    /// False under `{$I-}`.
    pub(super) stops_on_failure: bool,
    /// What `IOResult` will give. Until it has, calls on files do nothing.
    failure: Option<FileFault>,
}

#[derive(Default)]
pub(super) struct File {
    name: Name,
    mode: Mode,
    stream: Stream,
    /// The buffer variable, `f^`, once the program has used it.
    buffer: Option<Owned>,
    /// Whether the buffer variable holds the component at the position. It is filled lazily.
    is_loaded: bool,
    /// Whether a line of a text has been begun and not ended.
    is_mid_line: bool,
    _charge: Charge,
}

#[derive(Default, PartialEq)]
enum Name {
    #[default]
    None,
    /// A program parameter that is bound to nothing, and so is an empty temporary file.
    Unbound,
    Bound(PathBuf),
    /// The name that `Assign` gave. An empty one means the console.
    Assigned(Vec<u8>),
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Mode {
    #[default]
    Closed,
    Read,
    Write,
    /// A file of components outside ISO Pascal.
    Both,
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

impl File {
    /// Fails unless it is open to be read, or else to be written.
    fn require(&self, wanted: Mode) -> Result<()> {
        match self.mode {
            Mode::Closed => Err(FileFault::NotOpen.into()),
            Mode::Write if wanted == Mode::Read => Err(FileFault::NotReadable.into()),
            Mode::Read if wanted == Mode::Write => Err(FileFault::NotWritable.into()),
            _ => Ok(()),
        }
    }

    /// A temporary file keeps its contents.
    fn close(&mut self) -> Result<()> {
        let flushed = self.flush();
        if !matches!(self.stream, Stream::Bytes(_) | Stream::Cells(_)) {
            self.stream = Stream::None;
        }
        (self.mode, self.is_mid_line) = (Mode::Closed, false);
        flushed
    }
}

impl<'io> Files<'io> {
    pub(super) fn new(console: Console<'io>, options: &Options) -> Self {
        Self {
            console,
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
}

impl Machine<'_, '_> {
    /// Opens the standard files, and names the program's parameters.
    pub(super) fn connect_files(&mut self) -> Result<()> {
        let standard = [
            (Mode::Read, Stream::Console),
            (Mode::Write, Stream::Console),
            (Mode::Write, Stream::Errors),
        ];
        for (id, (mode, stream)) in (0..).map(VariableId).zip(standard) {
            let file = File { name: Name::Assigned(Vec::new()), mode, stream, ..File::default() };
            self.set(id, Value::File(Rc::new(file.into())))?;
        }
        for &id in &self.program.parameters {
            if matches!(self.type_of(id), Type::Text | Type::File { .. }) {
                let path = self.options.files.iter().find(|(bound, _)| *bound == id);
                let name = path.map_or(Name::Unbound, |(_, path)| Name::Bound(path.clone()));
                self.file_at(self.place_of(id))?.borrow_mut().name = name;
            }
        }
        Ok(())
    }

    fn file_at(&mut self, address: Address) -> Result<Rc<RefCell<File>>> {
        let cell = self.memory.cell(address)?;
        let file = if let Value::File(file) = cell { file.clone() } else { Rc::default() };
        *cell = Value::File(file.clone());
        Ok(file)
    }

    /// The type of a file's components, unless it is a text.
    fn component_type(&self, file: Operand) -> Option<TypeId> {
        self.program[self.program.target_of(file)].inner()
    }

    /// A builtin whose first argument is a file. Under `{$I-}` a failure is kept for `IOResult`.
    pub(super) fn file_builtin(
        &mut self,
        builtin: Builtin,
        to: Option<VariableId>,
        arguments: &[Operand],
    ) -> Result<Value> {
        let result = match self.files.failure.clone() {
            Some(earlier) => Err(earlier.into()),
            None => {
                let file = self.file_at(self.address(arguments[0])?)?;
                self.use_file(&file, builtin, to, arguments)
            }
        };
        match result.as_ref().map_err(|fault| &**fault) {
            Err(Fault::File(fault)) if !self.files.stops_on_failure && fault.number().is_some() => {
                self.files.failure = Some(fault.clone());
                let is_test = matches!(
                    builtin,
                    Builtin::Eof | Builtin::Eoln | Builtin::SeekEof | Builtin::SeekEoln
                );
                Ok(if is_test { true.into() } else { Value::Undefined })
            }
            _ => result,
        }
    }

    pub(super) fn io_result(&mut self) -> i64 {
        self.files.failure.take().and_then(|failure| failure.number()).unwrap_or(0)
    }

    fn use_file(
        &mut self,
        shared: &Rc<RefCell<File>>,
        builtin: Builtin,
        to: Option<VariableId>,
        arguments: &[Operand],
    ) -> Result<Value> {
        let (file, component) = (&mut *shared.borrow_mut(), self.component_type(arguments[0]));
        match builtin {
            Builtin::Assign => {
                file.close()?;
                file.stream = Stream::None;
                file.name = Name::Assigned(self.text(arguments[1])?.to_vec());
            }
            Builtin::Reset | Builtin::Rewrite | Builtin::Append => {
                self.open(file, builtin, component.is_none())?;
                if let Stream::Writer(_) = file.stream {
                    let known = Rc::downgrade(shared);
                    self.files
                        .writers
                        .retain(|other| other.strong_count() > 0 && !other.ptr_eq(&known));
                    self.files.writers.push(known);
                }
            }
            Builtin::Close => file.require(Mode::Both).and_then(|()| file.close())?,
            Builtin::Erase => {
                fs::remove_file(self.closed_path(file)?).map_err(|error| file.refused(&error))?;
            }
            Builtin::Rename => {
                let (old, name) = (self.closed_path(file)?, self.text(arguments[1])?.to_vec());
                let new = folder::resolve(&name, self.options)?;
                // A relative link that moved could lead somewhere new, but is tested on each use.
                fs::rename(old, new).map_err(|error| file.refused(&error))?;
                file.name = Name::Assigned(name);
            }
            _ => {
                return match component {
                    Some(ty) => self.component_builtin(file, ty, builtin, to, &arguments[1..]),
                    None => self.text_builtin(file, builtin, to, &arguments[1..]),
                };
            }
        }
        Ok(Value::Undefined)
    }

    fn open(&mut self, file: &mut File, how: Builtin, is_text: bool) -> Result<()> {
        let standard = self.program.rules.standard_files;
        let mode = match how {
            _ if !is_text && !standard => Mode::Both,
            Builtin::Reset => Mode::Read,
            _ => Mode::Write,
        };
        if matches!(file.stream, Stream::Console | Stream::Errors)
            && (standard || file.mode == mode)
        {
            return file.require(mode);
        }
        self.moving(file)?;
        file.close()?;
        file.stream = match (&file.name, std::mem::take(&mut file.stream)) {
            (Name::None, _) if !standard => return Err(FileFault::NotAssigned.into()),
            (Name::None, Stream::None) if how == Builtin::Reset => {
                return Err(FileFault::NotOpen.into());
            }
            (Name::None | Name::Unbound, old) => temporary(old, how, is_text),
            (Name::Assigned(name), _) if name.is_empty() && is_text => Stream::Console,
            _ => self.open_on_disk(file, how, is_text, mode)?,
        };
        file.mode = mode;
        Ok(())
    }

    fn open_on_disk(
        &mut self,
        file: &File,
        how: Builtin,
        is_text: bool,
        mode: Mode,
    ) -> Result<Stream> {
        /// What making a file counts as toward the limit on output.
        const ENTRY_BYTES: u64 = 4096;
        let (path, fresh) = (self.closed_path(file)?, how == Builtin::Rewrite);
        if fresh && !path.exists() {
            self.files.count_output(ENTRY_BYTES)?;
        }
        let mut options = OpenOptions::new();
        options.read(mode != Mode::Write).write(mode != Mode::Read).append(how == Builtin::Append);
        let disk = options.create(fresh).truncate(fresh).open(&path).or_else(|error| match how {
            // A file that cannot be written can still be read.
            Builtin::Reset => fs::File::open(&path),
            _ => Err(error),
        });
        let disk = disk.map_err(|error| file.refused(&error))?;
        Ok(match mode {
            _ if !is_text => Stream::Components(disk),
            Mode::Read => Stream::Reader(BufReader::new(disk)),
            _ => Stream::Writer(BufWriter::new(disk)),
        })
    }

    fn closed_path(&self, file: &File) -> Result<PathBuf> {
        match &file.name {
            _ if file.mode != Mode::Closed => Err(FileFault::StillOpen.into()),
            Name::Bound(path) => Ok(path.clone()),
            Name::Assigned(name) => Ok(folder::resolve(name, self.options)?),
            Name::None | Name::Unbound => Err(FileFault::NotAssigned.into()),
        }
    }

    /// The path of the file with this name, if there is one.
    pub(super) fn existing_file(&self, name: Operand) -> Result<Option<PathBuf>> {
        match folder::resolve(&self.text(name)?, self.options) {
            Err(outside @ FileFault::Outside { .. }) => Err(outside.into()),
            path => Ok(path.ok().filter(|path| path.is_file())),
        }
    }

    /// `f^`.
    pub(super) fn buffer(&mut self, operand: Operand) -> Result<Address> {
        let shared = self.file_at(self.address(operand)?)?;
        let (file, component) = (&mut *shared.borrow_mut(), self.component_type(operand));
        let address = self.buffer_of(file, component)?;
        if matches!(file.mode, Mode::Read | Mode::Both) && !file.is_loaded {
            match component {
                Some(ty) => self.preview_component(file, ty, address)?,
                None => *self.memory.cell(address)? = self.preview_char(file)?,
            }
            file.is_loaded = true;
        }
        Ok(address)
    }

    fn buffer_of(&mut self, file: &mut File, component: Option<TypeId>) -> Result<Address> {
        let buffer = match file.buffer.take() {
            Some(buffer) => buffer,
            None => {
                self.memory.allocate_owned(component.map_or(1, |ty| self.layout.size(ty)), 1)?
            }
        };
        Ok(file.buffer.insert(buffer).address)
    }

    /// Readies a file for a change of position, which takes the value from its buffer variable.
    fn moving(&mut self, file: &mut File) -> Result<()> {
        file.is_loaded = false;
        if let Some(buffer) = &file.buffer {
            if self.memory.block(buffer.address)?.holds > 0 {
                return Err(Fault::StillReferenced.into());
            }
            self.memory.cells(buffer.address, buffer.length)?.fill(Value::Undefined);
        }
        Ok(())
    }
}

fn temporary(old: Stream, how: Builtin, is_text: bool) -> Stream {
    match (old, how) {
        (Stream::Bytes(mut text), Builtin::Reset | Builtin::Append) => {
            text.position = if how == Builtin::Reset { 0 } else { text.items.len() };
            Stream::Bytes(text)
        }
        (Stream::Cells(mut cells), Builtin::Reset) => {
            cells.position = 0;
            Stream::Cells(cells)
        }
        _ if is_text => Stream::Bytes(Temporary::default()),
        _ => Stream::Cells(Temporary::default()),
    }
}
